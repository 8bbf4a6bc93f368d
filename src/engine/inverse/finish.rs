//! Puts an axiom in its most readable form, and ranks competing ones.

use super::{Inverse, Preference};
use crate::derivation::residuation::residuate;
use crate::derivation::{Log, Rule};
use crate::engine::clause::{Clause, Half};
use crate::engine::dual::{is_inductive, is_within_reach};
use crate::logic::{Base, Connective, Formula, Inequality, Modality, Name, Side, Term};

/// How many modal operators are tried on the other side of `<=`, in each direction.
const MOST_MOVES: usize = 16;

#[derive(Default)]
pub struct FoundAxioms {
    pub axioms: Vec<Inequality>,
    pub cut_short: bool,
}

impl FoundAxioms {
    pub fn formulas(&self) -> Vec<Formula> {
        self.axioms.iter().map(|axiom| axiom.formula().closure()).collect()
    }

    pub fn extend(&mut self, other: FoundAxioms) {
        self.axioms.extend(other.axioms);
        self.cut_short |= other.cut_short;
    }
}

impl Inverse<'_> {
    /// Lower is better.
    pub(super) fn rank(&self, solution: &FoundAxioms) -> [usize; 5] {
        let total = |measure: &dyn Fn(&Inequality) -> usize| solution.axioms.iter().map(measure).sum();
        let size: usize = total(&Inequality::size);
        let not_inductive = total(&|axiom| usize::from(!is_inductive(self.signature.base, axiom))).min(1);
        let looks: [usize; 3] = [0, 1, 2].map(|index| total(&|axiom| looks(axiom)[index]));
        match self.preference {
            Preference::Smallest => [size, not_inductive, looks[0], looks[1], looks[2]],
            Preference::Inductive => {
                let beyond = total(&|axiom| usize::from(!is_within_reach(self.signature.base, axiom))).min(1);
                [not_inductive + beyond, size, looks[0], looks[1], looks[2]]
            }
        }
    }

    /// `clause` has no premise left. Each of `copies` takes back the name of the variable that it came from.
    pub(super) fn finish(&self, mut clause: Clause, copies: &[(Name, Name)], log: &mut Log) -> FoundAxioms {
        let base = self.signature.base;
        let original =
            |name: &Name| copies.iter().find(|(copy, _)| copy == name).map(|(_, original)| original);
        clause.universals =
            clause.universals.iter().map(|name| original(name).unwrap_or(name).clone()).collect();
        clause
            .conclusions
            .iter_mut()
            .for_each(|goal| *goal = goal.rewrite(|term, _| original(term.as_var()?).map(Term::var)));
        log.step(|| (Rule::Renaming, clause.formula()));
        clause.clean(base, log);
        if !clause.conclusions.is_empty() {
            clause.conclusions[0] =
                clause.at_atom(Half::Conclusions, 0, log, |axiom, log| balance(base, axiom, log));
            clause.clean(base, log);
        }
        log.regroup(|| Formula::all(clause.conclusions.iter().map(|axiom| axiom.formula().closure())));
        FoundAxioms { axioms: clause.conclusions, cut_short: false }
    }
}

/// How uneven the sides are, how many different modal operators occur, and how many of those are black.
pub fn looks(axiom: &Inequality) -> [usize; 3] {
    let mut operators: Vec<Connective> = Vec::new();
    axiom.visit(|term, _| {
        operators.extend(term.connective().filter(|c| c.is_modal() && !operators.contains(c)))
    });
    let is_black = |operator: &&Connective| {
        matches!(operator, Connective::Modal(Modality::Box | Modality::Brtri | Modality::Bltri, _))
    };
    [
        axiom.left.size().abs_diff(axiom.right.size()),
        operators.len(),
        operators.iter().filter(is_black).count(),
    ]
}

/// Moves outermost modal operators across `<=`, to prefer `dia a <= dia dia a` to `a <= box dia dia a`.
fn balance(base: Base, axiom: &Inequality, log: &mut Log) -> Inequality {
    let moves = |start: Side| {
        let next = |(current, side): &(Inequality, Side)| {
            let term = Some(current.side(*side)).filter(|term| term.is_modal())?;
            Some((residuate(base, current, *side, 0)?, term.side_of(0, *side)))
        };
        std::iter::successors(Some((axiom.clone(), start)), next)
            .take(MOST_MOVES + 1)
            .map(|(form, _)| form)
            .collect()
    };
    let ways: [Vec<Inequality>; 2] = Side::BOTH.map(moves);
    let routes = ways.iter().flat_map(|forms| (1..=forms.len()).map(move |length| &forms[..length]));
    let route: &[Inequality] =
        routes.min_by_key(|route| (route.last().map(looks), route.len())).unwrap_or_default();
    route.iter().for_each(|form| log.step(|| (Rule::Residuation, form.formula())));
    route.last().unwrap_or(axiom).clone()
}
