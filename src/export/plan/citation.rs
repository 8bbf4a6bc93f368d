//! The lemmas of the embeddings that a proof on points cites.

use crate::derivation::meaning::NEGATION;
use crate::derivation::points::Reading;
use crate::derivation::proof::{Fact, PointFact};
use crate::logic::{Base, Head, Name, Side, Signature};
use crate::reason::certificate::Lemma;

/// Where the embeddings prove a lemma of a tableau: as a fact of the kernel, or for tableaux alone.
pub enum Citation<'a> {
    Fact(Fact),
    Case(&'a str),
    /// What De Morgan negation says of points, by its relation.
    Involution,
    InvolutionCompatible,
    /// What the relation of this name says of points.
    Related(&'a Name),
    /// What the order of the algebra says of points.
    Order,
}

impl<'a> Citation<'a> {
    pub fn of(signature: &'a Signature, lemma: &'a Lemma) -> Citation<'a> {
        let bound = |head: &Head| if *head == Head::Bot { Side::Left } else { Side::Right };
        let reading = |reading: Reading| Fact::OnPoints(PointFact::Reading(reading));
        Citation::Fact(match lemma {
            Lemma::Case(name) => return Citation::Case(name),
            Lemma::Points(Head::Apply(NEGATION)) if signature.base == Base::Demorgan => {
                return Citation::Involution;
            }
            Lemma::Compatibility(NEGATION) => return Citation::InvolutionCompatible,
            Lemma::Related(id) => return Citation::Related(&signature.relation(*id).name),
            Lemma::Inequality { in_extension: false } => return Citation::Order,
            Lemma::Inequality { .. } => reading(Reading::Inequality),
            Lemma::Points(Head::Apply(connective)) => reading(Reading::Connective(*connective)),
            Lemma::Points(head) => reading(Reading::Bound(bound(head))),
            Lemma::Embed(Head::Apply(connective)) => Fact::Embed(*connective),
            Lemma::Embed(head) => Fact::EmbedBound(bound(head)),
            &Lemma::Antisymmetry { in_extension } => Fact::Antisymmetry { in_extension },
            Lemma::Reflexivity => Fact::OnPoints(PointFact::Reflexivity),
            Lemma::Transitivity => Fact::OnPoints(PointFact::Transitivity),
            Lemma::Symmetry => Fact::OnPoints(PointFact::Symmetric),
            Lemma::Persistence => Fact::OnPoints(PointFact::Persistent),
            Lemma::Compatibility(connective) => Fact::OnPoints(PointFact::Compatible(*connective)),
        })
    }
}
