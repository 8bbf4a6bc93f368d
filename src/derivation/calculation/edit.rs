//! A step of a derivation, seen as what it does to the literals of a clause.

use super::clause::{CONCLUSIONS, FlatClause, PREMISES};
use super::phase::Rewriting;
use crate::derivation::{Binding, Rule, RuleName, Step};
use crate::logic::{Connective, Formula, Head, Junctor, Side, Term};

pub enum Edit<'a> {
    /// The whole clause is put in another order, and may lose or gain what is idle in it.
    Regrouping(FlatClause),
    Local {
        action: Action<'a>,
        old: FlatClause,
        new: FlatClause,
    },
}

pub enum Action<'a> {
    Rewriting(Rewriting),
    Residuation,
    Triviality,
    Elimination { rule: RuleName, bindings: &'a [Binding], introduces: bool },
}

impl<'a> Edit<'a> {
    /// The step between the two `wholes`, which its path enters after `depth` levels, or its undoing
    /// if `backwards`. `None` if the tactics cannot take it.
    pub fn of(step: &'a Step, depth: usize, wholes: [&Formula; 2], backwards: bool) -> Option<Edit<'a>> {
        let action = match &step.rule {
            Rule::Logic(_) => return FlatClause::of(wholes[usize::from(!backwards)]).map(Edit::Regrouping),
            _ => action(step, backwards)?,
        };
        let (mut inside, mut half) = (wholes[0], CONCLUSIONS);
        for &index in &step.path[depth..] {
            match (inside, index) {
                (Formula::Binary(Junctor::Implies, ..), 0) => half = PREMISES,
                (Formula::Not(_), _) => return None,
                _ => {}
            }
            inside = inside.at(&[index]);
        }
        let (before, after) =
            (FlatClause::within(&step.before, half)?, FlatClause::within(&step.after, half)?);
        let (old, new) = if backwards { (after, before) } else { (before, after) };
        Some(Edit::Local { action, old, new })
    }
}

/// Whether the step, between two clauses, may be part of a phase.
pub fn is_editable(step: &Step, before: &FlatClause, after: &FlatClause) -> bool {
    match step.rule {
        // Clause form may turn a literal round.
        Rule::Logic(_) => [(before, after), (after, before)].into_iter().any(|(larger, smaller)| {
            smaller
                .literals
                .iter()
                .zip(&larger.literals)
                .all(|(some, all)| some.iter().all(|one| all.contains(one)))
        }),
        _ => action(step, false).is_some(),
    }
}

fn action(step: &Step, backwards: bool) -> Option<Action<'_>> {
    Some(match &step.rule {
        Rule::Translation => Action::Rewriting(Rewriting::Translation),
        Rule::Splitting(position) if position.path.is_empty() => {
            Action::Rewriting(Rewriting::Splitting(position.side))
        }
        Rule::Simplification(position, _)
            if is_law(
                step.before.as_inequality()?.at(position),
                step.after.as_inequality()?.at(position),
            ) =>
        {
            Action::Rewriting(Rewriting::Simplification)
        }
        Rule::Residuation => Action::Residuation,
        Rule::Triviality => Action::Triviality,
        Rule::Elimination(elimination) => {
            let with_variables = if elimination.introduces { &step.after } else { &step.before };
            // The tactics find bounds on one side only, so not the two halves of an equation.
            let mut bounds = with_variables.atoms();
            let one_sided = |binding: &Binding| {
                let is_bound = |atom: &crate::logic::Atom| {
                    atom.terms().nth(binding.side.pick(0, 1)).and_then(Term::as_var)
                        == Some(&binding.variable)
                };
                bounds.by_ref().take(binding.bounds).all(is_bound)
            };
            elimination.bindings.iter().all(one_sided).then_some(Action::Elimination {
                rule: Some(step.rule.name())
                    .filter(|&name| name != RuleName::Monotonicity)
                    .unwrap_or(RuleName::Ackermann),
                bindings: &elimination.bindings,
                introduces: elimination.introduces != backwards,
            })?
        }
        _ => return None,
    })
}

/// Whether the embeddings' `simplification` has a law that takes `old` to `new`.
fn is_law(old: &Term, new: &Term) -> bool {
    let Some(connective) = old.connective() else { return false };
    let absorbed =
        |side: Side| new.is_trivial(side) && crate::derivation::order::absorbing_place(old, side).is_some();
    let negates = |arg: &Term| matches!(new.connective(), Some(Connective::Neg(_))) && new.args()[0] == *arg;
    let unit = if connective == Connective::Meet { &Head::Top } else { &Head::Bot };
    Side::BOTH.into_iter().any(absorbed)
        || match (connective, old.args()) {
            (Connective::Meet | Connective::Join, [a, b]) => [(a, b), (b, a)]
                .into_iter()
                .any(|(kept, idle)| kept == new && (idle == kept || idle.head() == unit)),
            (Connective::Imp, [a, b]) => {
                (*a.head() == Head::Top && b == new) || (*b.head() == Head::Bot && negates(a))
            }
            (Connective::Coimp, [a, b]) => {
                (*b.head() == Head::Bot && a == new) || (*a.head() == Head::Top && negates(b))
            }
            (Connective::Neg(_), [inner]) => inner.head() == old.head() && inner.args()[0] == *new,
            _ => false,
        }
}
