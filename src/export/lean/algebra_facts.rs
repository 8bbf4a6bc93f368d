//! The facts about the algebra itself, as terms that take their premises.

use crate::derivation::proof::AlgebraFact::{self, *};
use crate::derivation::proof::Fact;
use crate::export::lemma::of_the_order;
use crate::export::notation::Dialect;
use crate::logic::{Connective, Operator, RelationId, Signature};

pub fn cited(
    lean: &impl Dialect,
    signature: &Signature,
    fact: AlgebraFact,
    of_order: impl Fn(Fact) -> String,
) -> String {
    let relation = |id: RelationId| lean.name(&signature.relation(id).name);
    let operator = |operator: Operator| lean.name(signature.operator_name(operator));
    let sign =
        |operator: Operator, place: u8| operator.side.under(Connective::Declared(operator), place.into());
    match fact {
        Reflexivity | Transitivity | Part(..) | Both(_) => {
            of_the_order(fact).map(of_order).unwrap_or_default()
        }
        Detachment(side, _) => side.pick("(sdiff_le_iff.1 le_rfl)", "(le_himp_iff.1 le_rfl)").into(),
        Residuation(side, _) => side.pick("sdiff_le_iff.2", "le_himp_iff.2").into(),
        Contraposition(side) => side.pick("compl_le_comm.1", "le_compl_comm.1").into(),
        Monotone(Connective::Declared(f)) => format!("{}.map_mono", operator(f)),
        Monotone(_) => "compl_le_compl".into(),
        Normal(f, place) => {
            format!("({}.map_{}{} ..)", operator(f), sign(f, place).pick("bot", "top"), place + 1)
        }
        Additive(f, place) => {
            format!("({}.map_{}{} ..)", operator(f), sign(f, place).pick("sup", "inf"), place + 1)
        }
        Bound(id, side) => format!("{}.S1.{}", relation(id), side.pick(1, 2)),
        Combination(id, _) => format!("{}.{} _ _ _", relation(id), fact.name()),
        Widening(id) => format!("{}.S4 _ _ _ _", relation(id)),
        Proper(id, _) => format!("{}.{} _ _", relation(id), fact.name()),
        Choice(id, ..) => format!("({}.{} _ _ _).1", relation(id), fact.name()),
        Growth(id, _, place) => format!("{}.weaken{}", relation(id), place + 1),
        Congruence(id, places) => {
            let equations: String = (1..=places).map(|place| format!(" _e{place}")).collect();
            let first = format!("(_root_.congrArg {} _e1)", relation(id));
            let whole = (2..=places).fold(first, |whole, place| format!("(_root_.congr {whole} _e{place})"));
            format!("(fun{equations} => _root_.Eq.mp {whole})")
        }
    }
}
