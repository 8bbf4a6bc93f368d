//! Which steps of plain logic the embedding's method `regrouping` is sure to prove.
//!
//! It is a tableau that instantiates each quantifier by the variable of its own name. So it finds
//! whatever the kernel proves in that way, provided that no name is ambiguous.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::derivation::calculation::is_plain;
use crate::derivation::proof::{Inference, Proof};
use crate::logic::{Formula, Junctor, Name, Quantifier, Term};

/// For each bound name, whether it acts as a universal variable.
type Roles<'a> = FxHashMap<&'a Name, bool>;

pub fn is_within_reach(proof: &Proof) -> bool {
    let (Inference::Equivalence(..), Formula::Binary(_, left, right)) =
        (proof.inference(), proof.conclusion())
    else {
        return false;
    };
    let free: FxHashSet<Name> = proof.conclusion().free_variables().into_iter().collect();
    let agree = |(left, right): (Roles<'_>, Roles<'_>)| {
        left.iter().all(|(name, role)| right.get(name).is_none_or(|other| other == role))
            && left.keys().chain(right.keys()).all(|&name| !free.contains(name))
    };
    is_plain(left, right)
        && roles(left, true).zip(roles(right, true)).is_some_and(agree)
        && proof.nodes().all(|node| match node.inference() {
            Inference::Instance(universal, value) => is_own(universal.conclusion(), value),
            Inference::Witness(value, _) => is_own(node.conclusion(), value),
            Inference::Fact(..) => false,
            _ => true,
        })
}

fn is_own(quantified: &Formula, value: &Term) -> bool {
    matches!(quantified, Formula::Bind(_, name, body) if value.as_var() == Some(name) || !body.mentions(name))
}

/// `None` if a name is bound twice, unless as a universal variable of two conjuncts.
fn roles(formula: &Formula, asserted: bool) -> Option<Roles<'_>> {
    match formula {
        Formula::Truth(_) | Formula::Atom(_) => Some(Roles::default()),
        Formula::Not(inner) => roles(inner, !asserted),
        Formula::Bind(quantifier, name, body) => {
            let mut found: Roles<'_> = roles(body, asserted)?;
            found.insert(name, (*quantifier == Quantifier::Forall) == asserted).is_none().then_some(found)
        }
        Formula::Binary(Junctor::Iff, ..) => formula.bound_variables().next().is_none().then(Roles::default),
        Formula::Binary(junctor, a, b) => {
            let (first, mut found) =
                (roles(a, asserted != (*junctor == Junctor::Implies))?, roles(b, asserted)?);
            let conjoins: bool = (*junctor == Junctor::And) == asserted;
            let fits = |(name, role)| found.insert(name, role).is_none_or(|other| conjoins && role && other);
            first.into_iter().all(fits).then_some(found)
        }
    }
}
