//! The facts about the algebra itself, as rules. One that ends in a bracket takes its premises before that.

use crate::derivation::proof::AlgebraFact::{self, *};
use crate::derivation::proof::Fact;
use crate::export::lemma::of_the_order;
use crate::export::notation::Dialect;
use crate::logic::{Connective, Operator, RelationId, Side, Signature};

pub fn cited(
    isabelle: &impl Dialect,
    signature: &Signature,
    fact: AlgebraFact,
    of_order: impl Fn(Fact) -> String,
) -> String {
    let relation = |id: RelationId| isabelle.name(&signature.relation(id).name);
    let operator = |operator: Operator| isabelle.name(signature.operator_name(operator));
    let adjunction = |side: Side, connective: Connective| match connective {
        Connective::Neg(_) => side.pick(
            "coimp_le_iff[of \\<top>, folded neg_eq_coimp]",
            "le_himp_iff[of _ _ \\<bottom>, folded neg_eq_himp]",
        ),
        _ => side.pick("coimp_le_iff", "le_himp_iff"),
    };
    match fact {
        Reflexivity | Transitivity | Part(..) | Both(_) => {
            of_the_order(fact).map(of_order).unwrap_or_default()
        }
        Detachment(side, connective) => format!("iffD1[OF {} order_refl]", adjunction(side, connective)),
        Residuation(side, connective) => format!("iffD2[OF {}]", adjunction(side, connective)),
        Contraposition(side) => side.pick("iffD1[OF neg_le_commute]", "iffD1[OF le_neg_commute]").into(),
        Monotone(Connective::Declared(f)) => format!("{}.map_mono", operator(f)),
        Monotone(_) => "neg_antitone".into(),
        Normal(f, place) => format!("{}.bound{}", operator(f), place + 1),
        Additive(f, place) => format!("{}.distrib{}", operator(f), place + 1),
        Bound(id, side) => format!("{}.S1({})", relation(id), side.pick(1, 2)),
        Combination(id, _) | Widening(id) | Proper(id, _) => format!("{}.{}", relation(id), fact.name()),
        Choice(id, ..) => format!("iffD1[OF {}.{}]", relation(id), fact.name()),
        Growth(id, _, place) => format!("{}.weaken({})", relation(id), place + 1),
        Congruence(id, places) => {
            let inner = (1..places)
                .fold(format!("refl[of \"{}\"]", relation(id)), |inner, _| format!("cong[OF {inner}]"));
            format!("cong[OF {inner}, THEN iffD1, OF]")
        }
    }
}
