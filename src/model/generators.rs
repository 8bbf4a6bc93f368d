//! The few pairs and values that determine a relation or an operator.

use super::{Algebra, Element, Model};
use crate::logic::{Connective, Laws, Modality, RelationId, Side};

/// Every way to take one member of each list, in lexicographic order.
pub fn tuples(places: &[Vec<Element>]) -> Vec<Vec<Element>> {
    places.iter().fold(vec![Vec::new()], |starts, members| {
        starts
            .iter()
            .flat_map(|start| members.iter().map(move |&last| [&start[..], &[last]].concat()))
            .collect()
    })
}

impl Algebra {
    /// For each place of a diamond (left) or a box (right), the irreducibles at which its values determine it.
    pub fn generating_places(&self, connective: Connective, side: Side) -> Vec<Vec<Element>> {
        (0..connective.arity()).map(|place| self.irreducibles(side.under(connective, place))).collect()
    }
}

impl Model<'_> {
    /// The relation is the least of its kind that has these pairs: each join-irreducible with the least
    /// element that it is subordinate to, a precontact's minimal pairs, or a dual precontact's maximal ones.
    /// For norms, each input with its least output, unless SI and AND give that.
    pub fn generating_pairs(&self, relation: RelationId) -> Vec<(Element, Element)> {
        let algebra = &self.algebra;
        let side: Side = match self.signature.relation(relation).traits().laws {
            Laws::Subordination => {
                let pair = |a: Element| (a, self.modal(Modality::Dia, relation, a));
                return algebra.irreducibles(Side::Left).into_iter().map(pair).collect();
            }
            Laws::OfLogic => {
                let output = |a: Element| self.modal(Modality::Dia, relation, a);
                let above = |a: Element| algebra.elements().filter(move |&b| b != a && algebra.le(a, b));
                let is_needed = |&a: &Element| output(a) != algebra.meet_all(above(a).map(output));
                return algebra.elements().filter(is_needed).map(|a| (a, output(a))).collect();
            }
            Laws::None => return self.pairs(relation),
            Laws::Contact(side) => side,
        };
        let pairs = self.pairs(relation);
        let implies = |(a, b): (Element, Element), (c, d): (Element, Element)| {
            algebra.le_on(side, a, c) && algebra.le_on(side, b, d)
        };
        let is_needed =
            |&pair: &(Element, Element)| pairs.iter().all(|&other| other == pair || !implies(other, pair));
        pairs.iter().copied().filter(is_needed).collect()
    }

    pub fn pairs(&self, relation: RelationId) -> Vec<(Element, Element)> {
        let pair = |args: Vec<Element>| if let [a, b] = args[..] { Some((a, b)) } else { None };
        self.extension(relation, true).into_iter().filter_map(pair).collect()
    }

    /// The truth value that the relation has at fewer tuples, and those.
    pub fn briefly(&self, relation: RelationId) -> (bool, Vec<Vec<Element>>) {
        let [held, failed] = [true, false].map(|truth| (truth, self.extension(relation, truth)));
        if held.1.len() <= failed.1.len() { held } else { failed }
    }

    /// The tuples at which the relation has this truth value.
    pub fn extension(&self, relation: RelationId, truth: bool) -> Vec<Vec<Element>> {
        let places = self.signature.relation(relation).traits().places;
        let mut all = tuples(&vec![self.algebra.elements().collect(); places]);
        all.retain(|args| self.related(relation, args) == truth);
        all
    }
}
