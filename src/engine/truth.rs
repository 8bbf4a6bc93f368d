//! Removes `true`, `false`, double negations and idle quantifiers from a formula.

use crate::derivation::{Log, Regrouping, Rule};
use crate::logic::{Formula, Junctor};

/// Simplifies the outermost connective of `formula`, whose operands are settled. The log is at it.
pub fn settled(formula: Formula, log: &mut Log) -> Formula {
    use {Formula::Truth, Junctor::*};
    let plainer: Formula = match &formula {
        Formula::Not(inner) => match &**inner {
            Truth(value) => Truth(!value),
            Formula::Not(twice) => (**twice).clone(),
            _ => return formula,
        },
        Formula::Bind(_, variable, body) if !body.mentions(variable) => (**body).clone(),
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
