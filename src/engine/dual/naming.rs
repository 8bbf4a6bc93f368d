//! Names a sentence's points x, y, z, ... as they appear, so that sentences alike but for names become equal.

use rustc_hash::FxHashMap;

use crate::derivation::meaning::NEGATION;
use crate::logic::{Atom, Formula, Fresh, Name, Signature, Term};

const LETTERS: [char; 6] = ['x', 'y', 'z', 'u', 'v', 'w'];

/// No variable of `sentence` is bound twice.
pub fn named(signature: &Signature, sentence: &Formula) -> Formula {
    arrange(signature, sentence, true)
}

/// The variant of [`named`] in which the variables keep their names.
pub fn arranged(signature: &Signature, sentence: &Formula) -> Formula {
    arrange(signature, sentence, false)
}

fn arrange(signature: &Signature, sentence: &Formula, renames: bool) -> Formula {
    let mut appearance: FxHashMap<&Name, usize> = FxHashMap::default();
    for (index, variable) in sentence.atoms().flat_map(Atom::terms).filter_map(Term::as_var).enumerate() {
        appearance.entry(variable).or_insert(index);
    }
    let fresh = Fresh::new(signature, &Formula::Truth(true));
    Namer { fresh, renames, names: Vec::new(), appearance, levels: FxHashMap::default() }.formula(sentence, 0)
}

struct Namer<'a> {
    fresh: Fresh<'a>,
    renames: bool,
    /// By level: the number of variables bound further out.
    names: Vec<Name>,
    appearance: FxHashMap<&'a Name, usize>,
    levels: FxHashMap<&'a Name, usize>,
}

impl<'a> Namer<'a> {
    fn formula(&mut self, formula: &'a Formula, level: usize) -> Formula {
        match formula {
            Formula::Truth(_) => formula.clone(),
            Formula::Atom(atom) => Formula::Atom(self.atom(atom)),
            Formula::Not(inner) => self.formula(inner, level).negated(),
            Formula::Binary(junctor, a, b) => {
                Formula::binary(*junctor, self.formula(a, level), self.formula(b, level))
            }
            Formula::Bind(quantifier, ..) => {
                let (mut variables, body) = formula.unbind(*quantifier);
                let inner = level + variables.len();
                variables.sort_by_key(|variable| self.appearance.get(variable));
                self.levels.extend(variables.iter().copied().zip(level..));
                if !self.renames {
                    self.names.truncate(level);
                    self.names.extend(variables.into_iter().cloned());
                }
                while self.names.len() < inner {
                    self.names.push(self.fresh.variable(LETTERS[self.names.len() % LETTERS.len()]));
                }
                self.formula(body, inner).bind(*quantifier, &self.names[level..inner])
            }
        }
    }

    /// A symmetric relation takes its points in the order of their names.
    fn atom(&self, atom: &Atom) -> Atom {
        let level = |point: &Term| self.levels.get(point.as_var()?).copied();
        let mut points: Vec<&Term> = atom.terms().collect();
        if matches!(atom, Atom::Eq(..) | Atom::Access(NEGATION, _)) {
            points.sort_by_key(|point| level(point));
        }
        let mut names = points.into_iter().map(|point| level(point).map(|level| &self.names[level]));
        atom.map(|point| names.next().flatten().map_or_else(|| point.clone(), Term::var))
    }
}
