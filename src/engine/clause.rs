//! The shape that both directions work on: `forall xs. premises => exists ds. conclusions`.
//! Each method expects the clause's formula at the log's position, and leaves the new one there.

use rustc_hash::FxHashSet;

use super::tidy::tidy;
use crate::derivation::{Binding, Elimination, Log, Rule, conjunct_path, order};
use crate::logic::{Base, Formula, Inequality, Junctor, Name, Quantifier, Side, Term};

/// The two halves of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Premises,
    Conclusions,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clause {
    pub universals: Vec<Name>,
    pub premises: Vec<Inequality>,
    pub existentials: Vec<Name>,
    pub conclusions: Vec<Inequality>,
}

/// A variable's value, and the atoms of its half that display it.
pub struct Solved {
    pub half: Half,
    pub variable: Name,
    pub side: Side,
    pub value: Term,
    pub bounds: Vec<usize>,
}

fn formulas<'a>(atoms: impl IntoIterator<Item = &'a Inequality>) -> Vec<Formula> {
    atoms.into_iter().map(Inequality::formula).collect()
}

impl Clause {
    /// The clause that `formula` is, if it has that shape.
    pub fn of(formula: &Formula) -> Option<Clause> {
        let atoms = |all: &Formula| {
            all.conjuncts().into_iter().map(|atom| atom.as_inequality().cloned()).collect::<Option<_>>()
        };
        let (universals, matrix) = formula.unbind(Quantifier::Forall);
        let (premises, conclusion): (Vec<Inequality>, &Formula) = match matrix {
            Formula::Binary(Junctor::Implies, premises, conclusion) => (atoms(premises)?, conclusion),
            _ => (Vec::new(), matrix),
        };
        let (existentials, conclusions) = conclusion.unbind(Quantifier::Exists);
        let [universals, existentials] =
            [universals, existentials].map(|names| names.into_iter().cloned().collect());
        Some(Clause { universals, premises, existentials, conclusions: atoms(conclusions)? })
    }

    pub fn atoms(&self, half: Half) -> &Vec<Inequality> {
        if half == Half::Premises { &self.premises } else { &self.conclusions }
    }

    pub fn atoms_mut(&mut self, half: Half) -> &mut Vec<Inequality> {
        if half == Half::Premises { &mut self.premises } else { &mut self.conclusions }
    }

    /// The variables that are bound in a half: universals in the premises, existentials in the conclusions.
    pub fn variables(&self, half: Half) -> &Vec<Name> {
        if half == Half::Premises { &self.universals } else { &self.existentials }
    }

    pub fn size(&self) -> usize {
        self.premises.iter().chain(&self.conclusions).map(Inequality::size).sum()
    }

    pub fn formula(&self) -> Formula {
        self.formula_by(Inequality::formula)
    }

    pub fn formula_by(&self, write: impl Fn(&Inequality) -> Formula) -> Formula {
        let conclusion =
            Formula::all(self.conclusions.iter().map(&write)).bind(Quantifier::Exists, &self.existentials);
        Formula::rule(self.premises.iter().map(&write).collect(), conclusion)
            .bind(Quantifier::Forall, &self.universals)
    }

    fn conclusion(&self) -> Formula {
        Formula::all(formulas(&self.conclusions)).bind(Quantifier::Exists, &self.existentials)
    }

    /// The path to the atom at `index`, were there `count` atoms in its half.
    fn path_among(&self, half: Half, index: usize, count: usize) -> Vec<u8> {
        let mut path: Vec<u8> = vec![0; self.universals.len()];
        match half {
            Half::Premises => path.extend(conjunct_path(1, index, count)),
            Half::Conclusions => {
                path.extend((!self.premises.is_empty()).then_some(1));
                path.extend(conjunct_path(self.existentials.len(), index, count));
            }
        }
        path
    }

    /// Runs `work` with the log at an atom.
    pub fn at_atom<T>(
        &self,
        half: Half,
        index: usize,
        log: &mut Log,
        work: impl FnOnce(&Inequality, &mut Log) -> T,
    ) -> T {
        let atoms: &[Inequality] = self.atoms(half);
        log.within(|| self.path_among(half, index, atoms.len()), |log| work(&atoms[index], log))
    }

    /// Replaces each atom by the atoms that `change` gives for it.
    pub fn replace_atoms<I: IntoIterator<Item = Inequality>>(
        &mut self,
        log: &mut Log,
        mut change: impl FnMut(Half, &Inequality, &mut Log) -> I,
    ) {
        [self.premises, self.conclusions] = [Half::Premises, Half::Conclusions].map(|half| {
            let replace = |index: usize| self.at_atom(half, index, log, |atom, log| change(half, atom, log));
            (0..self.atoms(half).len()).flat_map(replace).collect()
        });
        log.regroup(|| self.formula());
    }

    /// Logs the translation of each atom, in whichever direction `write` goes.
    pub fn translate(&self, log: &mut Log, write: impl Fn(&Inequality) -> Formula) {
        for half in [Half::Premises, Half::Conclusions] {
            for index in 0..self.atoms(half).len() {
                self.at_atom(half, index, log, |atom, log| log.step(|| (Rule::Translation, write(atom))));
            }
        }
    }

    /// Tidies the atoms, and drops trivial ones, repeated ones and idle variables.
    pub fn clean(&mut self, base: Base, log: &mut Log) {
        self.replace_atoms(log, |_, atom, log| unless_trivial(tidy(base, atom, log), log));
        self.drop_repeats(log);
    }

    pub fn drop_repeats(&mut self, log: &mut Log) {
        let mut seen: FxHashSet<Inequality> = FxHashSet::with_capacity_and_hasher(
            self.premises.len() + self.conclusions.len(),
            Default::default(),
        );
        self.premises.retain(|atom| seen.insert(atom.clone()));
        self.conclusions.retain(|atom| seen.insert(atom.clone()));
        if self.conclusions.is_empty() {
            self.premises.clear();
        }
        let mut used: FxHashSet<&Name> = FxHashSet::with_capacity_and_hasher(
            self.universals.len() + self.existentials.len(),
            Default::default(),
        );
        for atom in self.premises.iter().chain(&self.conclusions) {
            atom.visit(|term, _| used.extend(term.as_var()));
        }
        self.universals.retain(|variable| used.contains(variable));
        self.existentials.retain(|variable| used.contains(variable));
        log.regroup(|| self.formula());
    }

    /// Gathers the atoms with the variable under its quantifier, and puts its value for it.
    pub fn eliminate(&mut self, solved: &Solved, log: &mut Log) {
        let Solved { half, variable, value, .. } = solved;
        let atoms: Vec<Inequality> = std::mem::take(self.atoms_mut(*half));
        let others = atoms
            .iter()
            .enumerate()
            .filter(|(index, _)| !solved.bounds.contains(index))
            .map(|(_, atom)| atom);
        let (users, rest): (Vec<&Inequality>, Vec<&Inequality>) =
            others.partition(|atom| atom.mentions(variable));
        let reaches_goal: bool =
            *half == Half::Premises && self.conclusions.iter().any(|atom| atom.mentions(variable));
        self.universals.retain(|other| other != variable);
        self.existentials.retain(|other| other != variable);
        let gathered =
            || formulas(solved.bounds.iter().map(|&index| &atoms[index]).chain(users.iter().copied()));
        let substituted: Vec<Inequality> =
            users.iter().map(|atom| atom.substitute(variable, value)).collect();
        let rule = |role: char| {
            let bounds: usize = solved.bounds.len();
            let binding =
                Binding { variable: variable.clone(), side: solved.side, value: value.clone(), bounds, role };
            Rule::Elimination(Elimination { bindings: vec![binding], introduces: false })
        };
        let binder: &[Name] = std::slice::from_ref(variable);
        if reaches_goal {
            log.regroup(|| {
                let inner = Formula::rule(gathered(), self.conclusion()).bind(Quantifier::Forall, binder);
                Formula::rule(formulas(rest.iter().copied()), inner)
                    .bind(Quantifier::Forall, &self.universals)
            });
            self.conclusions = self.conclusions.iter().map(|atom| atom.substitute(variable, value)).collect();
            let path = || {
                std::iter::repeat_n(0, self.universals.len()).chain((!rest.is_empty()).then_some(1)).collect()
            };
            let step = || {
                (rule(solved.side.pick('a', 'b')), Formula::rule(formulas(&substituted), self.conclusion()))
            };
            log.within(path, |log| log.step(step));
        } else {
            if log.is_recording() {
                // Any atom will do to hold the place of the gathered ones.
                *self.atoms_mut(*half) = rest.iter().copied().chain(atoms.first()).cloned().collect();
            }
            let path = || self.path_among(*half, rest.len(), rest.len() + 1);
            log.regroup(|| {
                self.formula().replace_at(&path(), &Formula::all(gathered()).bind(Quantifier::Exists, binder))
            });
            let role: char = if *half == Half::Premises { 'c' } else { 'd' };
            log.within(path, |log| log.step(|| (rule(role), Formula::all(formulas(&substituted)))));
        }
        *self.atoms_mut(*half) = rest.into_iter().cloned().chain(substituted).collect();
        log.regroup(|| self.formula());
    }

    /// Ackermann's rule backwards: `variable`, which the atoms now have in some places of the
    /// clopen `value`, gets the bound `variable <= value` (or its dual) as first premise.
    pub fn introduce(&mut self, variable: &Name, side: Side, value: &Term, log: &mut Log) {
        self.premises.insert(0, Inequality::oriented(side, Term::var(variable), value.clone()));
        let depth: usize = self.universals.len();
        self.universals.push(variable.clone());
        let step = || {
            let binding = Binding {
                variable: variable.clone(),
                side,
                value: value.clone(),
                bounds: 1,
                role: side.pick('a', 'b'),
            };
            let rule = Rule::Elimination(Elimination { bindings: vec![binding], introduces: true });
            (rule, self.formula().at(&vec![0; depth]).clone())
        };
        log.within(|| vec![0; depth], |log| log.step(step));
    }
}

/// The log's position is the inequality's.
pub fn unless_trivial(inequality: Inequality, log: &mut Log) -> Option<Inequality> {
    if order::evidence(&inequality).is_none() {
        return Some(inequality);
    }
    log.step(|| (Rule::Triviality, Formula::Truth(true)));
    None
}
