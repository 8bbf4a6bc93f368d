//! The names under which the embeddings prove the facts.

use crate::derivation::points::Reading;
use crate::derivation::proof::{AlgebraFact, Equation, Fact, GateRule, NormsFact, PointFact};
use crate::logic::{Connective, Name, Side, Signature};

/// How the names of a connective's lemmas begin.
pub fn stem(connective: Connective) -> &'static str {
    match connective {
        Connective::Meet => "meet",
        Connective::Join => "join",
        Connective::Imp => "himp",
        Connective::Coimp => "coimp",
        Connective::Neg(_) => "neg",
        Connective::Modal(modality, _) => modality.stem(),
        Connective::Declared(_) => "ext",
    }
}

/// A fact's owner, which qualifies the name, and its name in Lean. Isabelle has its own for the order.
pub fn lemma(signature: &Signature, fact: Fact) -> (Option<&Name>, String) {
    let of = |connective: Connective, suffix: &str| {
        (signature.owner(connective), format!("{}_{suffix}", stem(connective)))
    };
    let word = |side: Side| side.pick("left", "right");
    let name: &str = match fact {
        Fact::OnPoints(fact) => return point_lemma(signature, fact),
        Fact::OfNorms(fact) => return norms_lemma(signature, fact),
        Fact::OfAlgebra(fact) => {
            return of_the_order(fact).map_or((None, String::new()), |fact| lemma(signature, fact));
        }
        Fact::Reflexivity => "le_rfl",
        Fact::Transitivity => "le_trans",
        Fact::Bound(side) => side.pick("bot_le", "le_top"),
        Fact::Part(side, 0) => side.pick("le_sup_left", "inf_le_left"),
        Fact::Part(side, _) => side.pick("le_sup_right", "inf_le_right"),
        Fact::Both(side) => side.pick("sup_le", "le_inf"),
        Fact::Splitting(side) => side.pick("sup_le_iff", "le_inf_iff"),
        Fact::Antisymmetry { .. } => "le_antisymm_iff",
        Fact::HalfOfEquation(side) => side.pick("le_of_eq", "ge_of_eq"),
        Fact::EmbedSorted(side) => side.pick("embed_closed", "embed_open"),
        Fact::ValueSorted(side) => side.pick("closed_of_eq", "open_of_eq"),
        Fact::Compactness => "compactness",
        Fact::Denseness(side) => side.pick("open_dense", "closed_dense"),
        Fact::EmbedBound(side) => side.pick("bot_embed", "top_embed"),
        Fact::Translation(None) => "embed_le_iff",
        Fact::Flat(None) => "le_flat",
        Fact::Equation(Equation::TopImp) => "top_himp",
        Fact::Equation(Equation::ImpBot) => "himp_bot",
        Fact::Equation(Equation::CoimpBot) => "coimp_bot",
        Fact::Equation(Equation::TopCoimp) => "top_coimp",
        Fact::Equation(Equation::NegNeg) => "neg_neg",
        Fact::Translation(Some(connective)) => return of(connective, "iff"),
        Fact::Flat(Some(connective)) => return of(connective, "flat"),
        Fact::Monotone(connective) => return of(connective, "mono"),
        Fact::Sorted(connective, side) => return of(connective, side.pick("closed", "open")),
        Fact::Compact(connective, side, place) => {
            return of(connective, &format!("compact_{}{}", word(side), place + 1));
        }
        Fact::OnOpen(connective) => return of(connective, "on_open"),
        Fact::Embed(connective) => return of(connective, "embed"),
        Fact::Value(connective) => return of(connective, "value"),
        Fact::Residual(connective, side, place) => {
            return match connective {
                Connective::Meet if signature.base.has_imp() => {
                    of(Connective::Imp, &format!("adjoint{}", place + 1))
                }
                Connective::Join if signature.base.has_coimp() => {
                    of(Connective::Coimp, &format!("adjoint{}", place + 1))
                }
                Connective::Imp | Connective::Coimp => of(connective, "swap"),
                Connective::Neg(_) => of(connective, &format!("swap_{}", word(side))),
                Connective::Modal(..) => of(connective, "adjoint"),
                _ => of(connective, &format!("residual_{}{}", word(side), place + 1)),
            };
        }
    };
    (None, name.to_owned())
}

/// The embeddings prove these of any lattice, and so of the algebra as of its extension.
pub fn of_the_order(fact: AlgebraFact) -> Option<Fact> {
    match fact {
        AlgebraFact::Reflexivity => Some(Fact::Reflexivity),
        AlgebraFact::Transitivity => Some(Fact::Transitivity),
        AlgebraFact::Part(side, place) => Some(Fact::Part(side, place)),
        AlgebraFact::Both(side) => Some(Fact::Both(side)),
        _ => None,
    }
}

fn point_lemma(signature: &Signature, fact: PointFact) -> (Option<&Name>, String) {
    let of = |connective: Connective, suffix: &str| {
        (signature.owner(connective), format!("{}_{suffix}", stem(connective)))
    };
    let name: &str = match fact {
        PointFact::FirstApproximation => "Point.first_approximation",
        PointFact::Sorted(side) => side.pick("Point.closed", "Point.kappa_open"),
        PointFact::Prime(side) => side.pick("Point.val_prime", "Point.kappa_prime"),
        PointFact::Reflexivity => "Point.refl",
        PointFact::Transitivity => "Point.trans",
        PointFact::Persistent => "Point.mem_mono",
        PointFact::OfEquation => "Point.le_of_eq",
        PointFact::Discrete => "point_eq",
        PointFact::Symmetric => "point_symm",
        PointFact::StarAntitone => "star_mono",
        PointFact::StarTwice(side) => side.pick("star_star_le", "le_star_star"),
        PointFact::NegationRelation => "negR_iff",
        PointFact::Reading(Reading::Against(side)) => side.pick("Point.val_le", "Point.le_kappa"),
        PointFact::Reading(Reading::Inequality) => "Point.le_iff_mem",
        PointFact::Reading(Reading::Bound(side)) => side.pick("Point.mem_bot", "Point.mem_top"),
        PointFact::Reading(Reading::Approximant(side)) => side.pick("Point.mem_val", "Point.mem_kappa"),
        PointFact::Reading(Reading::Connective(Connective::Meet)) => "Point.mem_meet",
        PointFact::Reading(Reading::Connective(Connective::Join)) => "Point.mem_join",
        PointFact::Reading(Reading::Connective(connective)) => return of(connective, "points"),
        PointFact::Reading(Reading::AtPoints(connective)) => return of(connective, "at_points"),
        PointFact::Reading(Reading::Residual(connective, place)) => {
            return of(connective, &format!("res{}_points", place + 1));
        }
        PointFact::ResidualSorted(connective, place) => {
            return of(connective, &format!("res{}_sorted", place + 1));
        }
        PointFact::Arrow(arrow) => return of(arrow, "eq"),
        PointFact::Compatible(Connective::Neg(_)) => "negR_compatible",
        PointFact::Compatible(connective) => return (signature.owner(connective), "R_mono".into()),
        PointFact::Approximation(connective, side, place) => {
            return of(connective, &format!("approximation_{}{}", side.pick("left", "right"), place + 1));
        }
    };
    (None, name.to_owned())
}

/// Each assistant puts a prefix of its own before a name that has no owner. A gate's rule also takes the lemma for
/// its [connective](gate_lemma).
fn norms_lemma(signature: &Signature, fact: NormsFact) -> (Option<&Name>, String) {
    let name = match fact {
        NormsFact::Rule(id, rule) => return (Some(&signature.relation(id).name), rule.name().into()),
        NormsFact::Below => "below",
        NormsFact::Clash => "clash",
        NormsFact::Deny => "deny",
        NormsFact::Supposed => "supposed",
        NormsFact::Weaken => "weaken",
        NormsFact::Top => "top",
        NormsFact::NotBot => "not_bot",
        NormsFact::Implication => "fact",
        NormsFact::NotNot => "not_not",
        NormsFact::Consequent => "consequent",
        NormsFact::Antecedent => "antecedent",
        NormsFact::ExcludedMiddle => "excluded_middle",
        NormsFact::Gate(GateRule::Left, _) => "left",
        NormsFact::Gate(GateRule::Right, _) => "right",
        NormsFact::Gate(GateRule::NotLeft, _) => "not_left",
        NormsFact::Gate(GateRule::NotRight, _) => "not_right",
        NormsFact::Gate(GateRule::OnlyLeft, _) => "only_left",
        NormsFact::Gate(GateRule::OnlyRight, _) => "only_right",
        NormsFact::Gate(GateRule::Both, _) => "both",
    };
    (None, name.into())
}

pub fn gate_lemma(fact: NormsFact) -> Option<&'static str> {
    let NormsFact::Gate(_, connective) = fact else { return None };
    Some(if connective == Connective::Imp { "imp" } else { stem(connective) })
}
