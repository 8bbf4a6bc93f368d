//! A clause with any number of conclusions: `forall xs. premises => A1 | A2 | ...`.
//! Each method expects the sequent's formula at the log's position, and leaves the new one there.

use rustc_hash::FxHashSet;

use crate::derivation::{Log, conjunct_path};
use crate::engine::clause::{Half, unless_trivial};
use crate::engine::tidy::tidy;
use crate::logic::{Base, Formula, Inequality, Name, Quantifier};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleSequent {
    pub variables: Vec<Name>,
    pub premises: Vec<Inequality>,
    pub alternatives: Vec<Inequality>,
    /// Whether its negation is written: `exists xs. premises & not A1 & not A2 & ...`.
    pub denied: bool,
}

pub fn formulas(atoms: &[Inequality]) -> Vec<Formula> {
    atoms.iter().map(Inequality::formula).collect()
}

/// What says that all of `sequents` hold, or if they are `denied`, that one fails.
pub fn together(sequents: &[RuleSequent], denied: bool) -> Formula {
    let parts = sequents.iter().map(RuleSequent::formula);
    if denied { Formula::any(parts) } else { Formula::all(parts) }
}

/// Without those that hold by logic, and those that another implies by having only some of their atoms.
pub fn strongest(sequents: Vec<RuleSequent>) -> Vec<RuleSequent> {
    type Literals<'a> = FxHashSet<(&'a Inequality, bool)>;
    fn literals(sequent: &RuleSequent) -> Literals<'_> {
        sequent.atoms().enumerate().map(|(index, atom)| (atom, index < sequent.premises.len())).collect()
    }
    let all: Vec<Literals<'_>> = sequents.iter().map(literals).collect();
    let is_needed = |index: &usize| {
        let own = &all[*index];
        let implies = |(other, theirs): (usize, &Literals<'_>)| {
            (theirs.len(), other) < (own.len(), *index) && theirs.is_subset(own)
        };
        !own.iter().any(|&(atom, premise)| own.contains(&(atom, !premise)))
            && !all.iter().enumerate().any(implies)
    };
    (0..all.len()).filter(is_needed).map(|index| sequents[index].clone()).collect()
}

impl RuleSequent {
    pub fn atoms(&self) -> impl Iterator<Item = &Inequality> {
        self.premises.iter().chain(&self.alternatives)
    }

    pub fn size(&self) -> usize {
        self.atoms().map(Inequality::size).sum()
    }

    pub fn formula(&self) -> Formula {
        self.formula_with(formulas(&self.premises), formulas(&self.alternatives))
    }

    /// The formula, with these in place of the atoms.
    pub fn formula_with(&self, premises: Vec<Formula>, alternatives: Vec<Formula>) -> Formula {
        if self.denied {
            let literals = premises.into_iter().chain(alternatives.into_iter().map(Formula::negated));
            return Formula::all(literals).bind(Quantifier::Exists, &self.variables);
        }
        let matrix = match alternatives.is_empty() && !premises.is_empty() {
            true => Formula::all(premises).negated(),
            false => Formula::rule(premises, Formula::any(alternatives)),
        };
        matrix.bind(Quantifier::Forall, &self.variables)
    }

    pub fn path(&self, half: Half, index: usize) -> Vec<u8> {
        self.path_among(half, index, [self.premises.len(), self.alternatives.len()])
    }

    /// The path to a member of a half, were there so many premises and alternatives.
    pub fn path_among(&self, half: Half, index: usize, [premises, alternatives]: [usize; 2]) -> Vec<u8> {
        let depth = self.variables.len();
        match (self.denied, half) {
            (true, Half::Premises) => conjunct_path(depth, index, premises + alternatives),
            (true, Half::Conclusions) => {
                [conjunct_path(depth, premises + index, premises + alternatives), vec![0]].concat()
            }
            (false, Half::Premises) => conjunct_path(depth + 1, index, premises),
            (false, Half::Conclusions) => {
                [vec![0; depth], vec![1; premises.min(1)], conjunct_path(0, index, alternatives)].concat()
            }
        }
    }

    /// What `change` gives for each atom of a half, with the log at that atom.
    pub fn at_each<T>(
        &self,
        half: Half,
        log: &mut Log,
        mut change: impl FnMut(&Inequality, &mut Log) -> T,
    ) -> Vec<T> {
        let atoms = if half == Half::Premises { &self.premises } else { &self.alternatives };
        let changed = |(index, atom)| log.within(|| self.path(half, index), |log| change(atom, log));
        atoms.iter().enumerate().map(changed).collect()
    }

    /// Tidies the atoms, and drops trivial premises, repeats and idle variables. `None` if it plainly holds.
    pub fn cleaned(mut self, base: Base, log: &mut Log) -> Option<RuleSequent> {
        let [premises, alternatives] = [Half::Premises, Half::Conclusions]
            .map(|half| self.at_each(half, log, |atom, log| unless_trivial(tidy(base, atom, log), log)));
        let mut seen: FxHashSet<Inequality> = FxHashSet::default();
        self.premises = premises.into_iter().flatten().filter(|atom| seen.insert(atom.clone())).collect();
        if alternatives.iter().any(|atom| atom.as_ref().is_none_or(|atom| seen.contains(atom))) {
            log.by_logic(|| Formula::Truth(!self.denied));
            return None;
        }
        self.alternatives =
            alternatives.into_iter().flatten().filter(|atom| seen.insert(atom.clone())).collect();
        let mut used: FxHashSet<&Name> = FxHashSet::default();
        seen.iter().for_each(|atom| atom.visit(|term, _| used.extend(term.as_var())));
        self.variables.retain(|variable| used.contains(variable));
        log.by_logic(|| self.formula());
        Some(self)
    }
}
