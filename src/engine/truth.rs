//! Rewrites the atoms of a formula, and removes the `true`, `false`, double negations and idle quantifiers left.

use std::convert::Infallible;

use rustc_hash::FxHashSet;

use crate::derivation::{Log, Regrouping, Rule};
use crate::logic::{Formula, Inequality, Junctor, Name};

/// Replaces each atom by what `change` gives for it, with the log at that atom.
pub fn map_atoms<E>(
    formula: &Formula,
    log: &mut Log,
    change: &mut dyn FnMut(&Formula, &mut Log) -> Result<Formula, E>,
) -> Result<Formula, E> {
    match formula {
        Formula::Atom(_) => change(formula, log),
        Formula::Bind(quantifier, ..) => {
            let (variables, body) = formula.unbind(*quantifier);
            let body: Formula =
                log.within(|| vec![0; variables.len()], |log| map_atoms(body, log, change))?;
            let mut used: FxHashSet<&Name> = FxHashSet::default();
            body.visit_terms(|term| used.extend(term.as_var()));
            Ok(variables.into_iter().enumerate().rfold(body.clone(), |scope, (depth, variable)| {
                if used.contains(variable) {
                    return scope.bind(*quantifier, std::slice::from_ref(variable));
                }
                log.within(
                    || vec![0; depth],
                    |log| log.step(|| (Rule::Logic(Regrouping::Truth), scope.clone())),
                );
                scope
            }))
        }
        _ => {
            let inside = formula.try_map_children(|index, child| {
                log.within(|| vec![index], |log| map_atoms(child, log, change))
            });
            Ok(settled(inside?, log))
        }
    }
}

/// As [`map_atoms`], for the inequalities; `None` is `true`.
pub fn map_inequalities(
    formula: &Formula,
    log: &mut Log,
    change: impl Fn(&Inequality, &mut Log) -> Option<Inequality>,
) -> Formula {
    let Ok(changed) = map_atoms::<Infallible>(formula, log, &mut |atom, log| {
        let changed = |inequality| change(inequality, log).map_or(Formula::Truth(true), |new| new.formula());
        Ok(atom.as_inequality().map_or_else(|| atom.clone(), changed))
    });
    changed
}

/// Simplifies the outermost connective of `formula`, whose operands are settled. The log is at it.
pub fn settled(formula: Formula, log: &mut Log) -> Formula {
    use {Formula::Truth, Junctor::*};
    let plainer: Formula = match &formula {
        Formula::Not(inner) => match &**inner {
            Truth(value) => Truth(!value),
            Formula::Not(twice) => (**twice).clone(),
            _ => return formula,
        },
        Formula::Binary(junctor, a, b) => match (junctor, &**a, &**b) {
            (And, Truth(true), other) | (And, other, Truth(true)) => other.clone(),
            (Or, Truth(false), other) | (Or, other, Truth(false)) | (Implies, Truth(true), other) => {
                other.clone()
            }
            (And, Truth(false), _) | (And, _, Truth(false)) => Truth(false),
            (Or | Implies, _, Truth(true)) | (Or, Truth(true), _) | (Implies, Truth(false), _) => Truth(true),
            (Implies, other, Truth(false)) => other.clone().negated(),
            (Iff, Truth(_), _) | (Iff, _, Truth(_)) => {
                let both = Formula::all(
                    [(a, b), (b, a)].map(|(a, b)| Formula::Binary(Implies, a.clone(), b.clone())),
                );
                log.step(|| (Rule::Biconditional, both.clone()));
                both.map_children(|index, half| log.within(|| vec![index], |log| settled(half.clone(), log)))
            }
            _ => return formula,
        },
        _ => return formula,
    };
    log.step(|| (Rule::Logic(Regrouping::Truth), plainer.clone()));
    settled(plainer, log)
}
