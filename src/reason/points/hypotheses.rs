//! A theory's hypotheses, as the prover on points reads them.

use super::language::{Language, NodeId, Signed, Sort, speaks_of_all};
use super::provenance::Provenance;
use crate::engine::{self, Preference, dual};
use crate::logic::{Atom, Formula, Quantifier, RelationId, Signature};
use crate::theory::{Statement, Theory};

pub struct Hypothesis<'a> {
    pub source: Provenance<'a>,
    pub as_stated: NodeId,
    pub speaks_of_all: bool,
    /// Its conditions on the space.
    pub on_space: Option<NodeId>,
    /// If it is a law, whose it is.
    pub owner: Option<RelationId>,
    /// Whether it takes norms that are no subordination for one. That says more than the user did: a model of it is
    /// a model, but a proof from it is no proof.
    pub is_strengthened: bool,
}

impl Hypothesis<'_> {
    /// As it is instantiated.
    pub fn sentence(&self) -> Signed {
        (true, self.on_space.unwrap_or(self.as_stated))
    }

    /// Whether the user has stated it, and it is read as it was meant.
    pub fn is_plain(&self) -> bool {
        self.owner.is_none() && !self.is_strengthened
    }
}

/// Whether each relation in it is one on points.
pub fn is_on_points(signature: &Signature, formula: &Formula) -> bool {
    formula
        .atoms()
        .all(|atom| !matches!(atom, Atom::Related(id, ..) if !signature.relation(*id).traits().is_modal))
}

/// Those that are `stated`, and then the laws that a `norms` relation has beyond a subordination's. With `on_space`, one about all
/// elements is replaced by its conditions on the space, if it has any.
pub fn read<'a>(
    theory: &'a Theory,
    stated: &[&'a Statement],
    language: &mut Language<'a>,
    on_space: impl Fn(&Statement) -> bool,
) -> Option<Vec<Hypothesis<'a>>> {
    let signature = &theory.signature;
    let is_lawless =
        |atom: &Atom| matches!(atom, Atom::Related(id, _) if signature.relation(*id).is_lawless());
    (!stated.iter().any(|given| given.formula.atoms().any(is_lawless))).then_some(())?;
    let strengthened = signature.norms().next().map(|_| signature.strengthened());
    let laws = theory.laws.iter().filter(|law| !law.holds_of_subordinations);
    let all = stated.iter().map(|&given| (given, None)).chain(laws.map(|law| (&law.statement, Some(law))));
    all.map(|(statement, law)| {
        let as_stated = language.statement(statement)?;
        let speaks_of_all = statement.only_of_space().is_none() && speaks_of_all(&statement.formula, true);
        let conditions = (speaks_of_all && (law.is_some() || on_space(statement)))
            .then(|| space_conditions(strengthened.as_ref().unwrap_or(signature), statement))
            .flatten();
        let on_space =
            conditions.and_then(|conditions| language.sentence(&Formula::all(conditions), Sort::Point));
        let source = match (law, on_space) {
            (Some(law), _) => on_space.map(|_| Provenance::Law(law))?,
            (None, Some(_)) => Provenance::Space(statement),
            (None, None) => Provenance::Stated(statement),
        };
        let is_strengthened = strengthened.is_some() && !is_on_points(signature, &statement.formula);
        Some(Hypothesis {
            source,
            as_stated,
            speaks_of_all,
            on_space,
            owner: law.map(|law| law.relation),
            is_strengthened,
        })
    })
    .collect()
}

/// The conditions that `dual` gives a statement.
fn space_conditions(signature: &Signature, statement: &Statement) -> Option<Vec<Formula>> {
    // Its theorem in the exports ends at the sentence as it was stated.
    if let Some(sentence) = statement.stated_of_space() {
        return Some(vec![sentence.clone()]);
    }
    let is_rule = |conjunct: &Formula| {
        let matrix = conjunct.unbind(Quantifier::Forall).1;
        matrix.bound_variables().next().is_none() && matrix.atoms().all(Atom::is_in_extension)
    };
    // A modal assumption may be any sentence, and ALBA takes only what an axiom may be.
    if statement.modal && !statement.formula.conjuncts().into_iter().all(is_rule) {
        return None;
    }
    dual::check_language(signature, statement).ok()?;
    let axioms = engine::correspond(signature, statement, Preference::Inductive).ok()?.axioms;
    Some(dual::dual(signature, statement, &axioms, false).ok()?.conditions)
}
