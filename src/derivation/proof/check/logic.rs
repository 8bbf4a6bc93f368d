//! The rules of logic that bind nothing.

use crate::derivation::proof::kernel::LogicRule;
use crate::logic::Formula::{Binary, Bind, Not, Truth};
use crate::logic::Junctor::{And, Iff, Implies, Or};
use crate::logic::{Atom, Formula, Junctor, Quantifier};

pub fn follows(rule: LogicRule, premises: &[&Formula], claim: &Formula) -> bool {
    let same = |a: &Formula, b: &Formula| a.is_variant_of(b);
    let join = |junctor: Junctor, a: &Formula, b: &Formula| Formula::binary(junctor, a.clone(), b.clone());
    let not = |a: &Formula| a.clone().negated();
    match (rule, premises, claim) {
        (LogicRule::Truth, [], Truth(true)) => true,
        (LogicRule::Contradiction, [Not(a), b], Truth(false)) => same(a, b),
        (LogicRule::Conjunction, [a, b], Binary(And, c, d)) => same(a, c) && same(b, d),
        (LogicRule::First, [Binary(And, a, _)], _) | (LogicRule::Second, [Binary(And, _, a)], _) => {
            same(a, claim)
        }
        (LogicRule::OrFirst, [a], Binary(Or, b, _)) | (LogicRule::OrSecond, [a], Binary(Or, _, b)) => {
            same(a, b)
        }
        (LogicRule::ModusPonens, [Binary(Implies, a, b), c], _)
        | (LogicRule::Forwards, [Binary(Iff, a, b), c], _)
        | (LogicRule::Backwards, [Binary(Iff, b, a), c], _) => same(a, c) && same(b, claim),
        (LogicRule::Symmetry, [Binary(Iff, a, b)], Binary(Iff, c, d)) => same(a, d) && same(b, c),
        (LogicRule::Reflexivity, [], Binary(Iff, a, b)) => same(a, b),
        (LogicRule::Identity, [], Formula::Atom(Atom::Eq(a, b) | Atom::Same(a, b))) => a == b,
        (LogicRule::IffTrue, [a], _) => same(claim, &join(Iff, a, &Truth(true))),
        (LogicRule::Biconditional, [], Binary(Iff, whole, halves)) => {
            matches!(&**whole, Binary(Iff, a, b) if same(halves, &join(And, &join(Implies, a, b), &join(Implies, b, a))))
        }
        (_, [Not(denied)], _) => {
            let pushed = match (rule, &**denied) {
                (LogicRule::NotNot, Not(a)) => (**a).clone(),
                (LogicRule::NotAnd, Binary(And, a, b)) => join(Implies, a, &not(b)),
                (LogicRule::NotOr, Binary(Or, a, b)) => join(And, &not(a), &not(b)),
                (LogicRule::NotImplies, Binary(Implies, a, b)) => join(And, a, &not(b)),
                (LogicRule::NotForall, Bind(Quantifier::Forall, x, a)) => {
                    Bind(Quantifier::Exists, x.clone(), not(a).into())
                }
                (LogicRule::NotExists, Bind(Quantifier::Exists, x, a)) => {
                    Bind(Quantifier::Forall, x.clone(), not(a).into())
                }
                _ => return false,
            };
            same(claim, &pushed)
        }
        _ => false,
    }
}
