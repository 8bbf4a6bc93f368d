//! Which steps of plain logic the embedding's method `regrouping` is sure to prove.
//!
//! It is a tableau that instantiates each quantifier by the variable of its own name. So it finds
//! whatever the kernel proves in that way, provided that no name is ambiguous.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::derivation::calculation::is_plain;
use crate::derivation::proof::{KernelInference, Proof};
use crate::logic::{Formula, Junctor, Name, Quantifier, Term};

/// For each bound name, whether it acts as a universal variable.
type Universality<'a> = FxHashMap<&'a Name, bool>;

pub fn is_within_reach(proof: &Proof) -> bool {
    let (KernelInference::Equivalence(..), Formula::Binary(_, left, right)) =
        (proof.inference(), proof.conclusion())
    else {
        return false;
    };
    let free: FxHashSet<Name> = proof.conclusion().free_variables().into_iter().collect();
    let agree = |(left, right): (Universality<'_>, Universality<'_>)| {
        left.iter().all(|(name, role)| right.get(name).is_none_or(|other| other == role))
            && left.keys().chain(right.keys()).all(|&name| !free.contains(name))
    };
    is_plain(left, right)
        && roles(left, true).zip(roles(right, true)).is_some_and(agree)
        && proof.nodes().all(|node| match node.inference() {
            KernelInference::Instance(universal, value) => is_own(universal.conclusion(), value),
            KernelInference::Witness(value, _) => is_own(node.conclusion(), value),
            KernelInference::Fact(..) => false,
            _ => true,
        })
}

fn is_own(quantified: &Formula, value: &Term) -> bool {
    matches!(quantified, Formula::Bind(_, name, body) if value.as_var() == Some(name) || !body.mentions(name))
}

/// `None` if a name is bound twice, unless as a universal variable of two conjuncts.
fn roles(formula: &Formula, asserted: bool) -> Option<Universality<'_>> {
    match formula {
        Formula::Truth(_) | Formula::Atom(_) => Some(Universality::default()),
        Formula::Not(inner) => roles(inner, !asserted),
        Formula::Bind(quantifier, name, body) => {
            let mut found = roles(body, asserted)?;
            found.insert(name, (*quantifier == Quantifier::Forall) == asserted).is_none().then_some(found)
        }
        Formula::Binary(Junctor::Iff, ..) => {
            formula.bound_variables().next().is_none().then(Universality::default)
        }
        Formula::Binary(junctor, a, b) => {
            let (first, mut found) =
                (roles(a, asserted != (*junctor == Junctor::Implies))?, roles(b, asserted)?);
            let conjoins = (*junctor == Junctor::And) == asserted;
            let fits = |(name, role)| found.insert(name, role).is_none_or(|other| conjoins && role && other);
            first.into_iter().all(fits).then_some(found)
        }
    }
}
