//! What a theory declares.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{
    Atom, Base, Connective, Formula, Head, Logic, Modality, Name, Operator, Relation, RelationId,
    RelationKind,
};
use crate::source::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    pub base: Base,
    pub relations: Vec<Relation>,
    pub operators: Vec<(Name, Operator)>,
    pub constants: IndexSet<Name, FxBuildHasher>,
    /// Defined names, and those of constants with places. They occur in no formula, but no variable may have one.
    pub definitions: Vec<Name>,
}

impl Signature {
    pub fn relation(&self, id: RelationId) -> &Relation {
        &self.relations[usize::from(id.0)]
    }

    pub fn relation_ids(&self) -> impl Iterator<Item = RelationId> + use<> {
        (0..self.relations.len() as u16).map(RelationId)
    }

    pub fn relation_named(&self, name: &str) -> Option<RelationId> {
        self.relation_ids().find(|&id| self.relation(id).name == name)
    }

    pub fn relations_of(&self, kind: RelationKind) -> impl Iterator<Item = RelationId> {
        self.relation_ids().filter(move |&id| self.relation(id).kind == kind)
    }

    /// The relations that were declared by `norms`.
    /// The logic whose output operation the relation is. Worlds tell what OR gives only on a distributive base.
    pub fn output_logic(&self, id: RelationId) -> Option<Logic> {
        self.relation(id).output_logic().filter(|logic| self.base.is_distributive() || !logic.by_cases)
    }

    pub fn norms(&self) -> impl Iterator<Item = RelationId> {
        self.relation_ids().filter(|&id| self.relation(id).logic.is_some())
    }

    pub fn operator_named(&self, name: &str) -> Option<Operator> {
        self.operators.iter().find(|(declared, _)| declared == name).map(|&(_, operator)| operator)
    }

    pub fn operator_name(&self, operator: Operator) -> &Name {
        &self.operators[usize::from(operator.index)].0
    }

    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let relations = self.relations.iter().map(|relation| &relation.name);
        relations
            .chain(self.operators.iter().map(|(name, _)| name))
            .chain(&self.constants)
            .chain(&self.definitions)
    }

    /// Whether it is among the [names](Signature::names), which may be too many to go through.
    pub fn declares(&self, name: &str) -> bool {
        self.constants.contains(name)
            || self.relation_named(name).is_some()
            || self.operator_named(name).is_some()
            || self.definitions.iter().any(|defined| defined == name)
    }

    /// The relation or declared operator that a connective belongs to.
    pub fn owner(&self, connective: Connective) -> Option<&Name> {
        match connective {
            Connective::Modal(_, relation) => Some(&self.relation(relation).name),
            Connective::Declared(operator) => Some(self.operator_name(operator)),
            _ => None,
        }
    }

    /// The names of the relations, operators and constants in a formula.
    pub fn symbols_in<'a>(&'a self, formula: &'a Formula) -> FxHashSet<&'a Name> {
        self.symbols_in_all([formula])
    }

    pub fn symbols_in_all<'a>(
        &'a self,
        formulas: impl IntoIterator<Item = &'a Formula>,
    ) -> FxHashSet<&'a Name> {
        let related = |atom: &Atom| match atom {
            Atom::Related(id, ..) => Some(&self.relation(*id).name),
            Atom::Access(connective, _) => self.owner(*connective),
            _ => None,
        };
        let mut used = FxHashSet::default();
        for formula in formulas {
            used.extend(formula.atoms().filter_map(related));
            formula.visit_terms(|term| used.extend(self.symbol_at(term.head())));
        }
        used
    }

    /// The declared symbol that a term with this head uses there.
    pub fn symbol_at<'a>(&'a self, head: &'a Head) -> Option<&'a Name> {
        match head {
            Head::Constant(name) => Some(name),
            Head::Apply(connective) => self.owner(*connective),
            _ => None,
        }
    }

    /// A relation of the formula whose diamond is only monotone, with a place where it or that diamond stands.
    pub fn monotone_in(&self, formula: &Formula) -> Option<(RelationId, Span)> {
        self.relations_of(RelationKind::Norms).next()?;
        let related = |atom: &Atom| atom.as_pair().map(|pair| (pair.0, atom.span()));
        let mut found = formula
            .atoms()
            .filter_map(related)
            .find(|&(id, _)| self.relation(id).kind == RelationKind::Norms);
        formula.visit_terms(|term| {
            if let Some(Connective::Modal(Modality::MonotoneDia, id)) = term.connective() {
                found.get_or_insert((id, term.span()));
            }
        });
        found
    }

    /// The same signature, if each `norms` relation were a subordination.
    pub fn strengthened(&self) -> Signature {
        let mut signature = self.clone();
        self.norms().for_each(|id| signature.relations[usize::from(id.0)].kind = RelationKind::Subordination);
        signature
    }

    /// Those that a bare operator of this kind, or an entry about one, may mean. Where there is no subordination, any
    /// `norms` relation stands in for it.
    pub fn meant_by(&self, kind: RelationKind) -> impl Iterator<Item = RelationId> {
        let stands_in = kind == RelationKind::Subordination && self.relations_of(kind).next().is_none();
        self.relations_of(if stands_in { RelationKind::Norms } else { kind })
    }

    /// The relation's operator that is written as this one.
    pub fn operator(&self, modality: Modality, id: RelationId) -> Connective {
        let is_monotone = modality == Modality::Dia && self.relation(id).kind == RelationKind::Norms;
        Connective::Modal(if is_monotone { Modality::MonotoneDia } else { modality }, id)
    }

    /// Whether the operator needs its relation beside it. A bare `dia` is of a subordination, if there is one.
    pub fn is_indexed(&self, modality: Modality) -> bool {
        let rivals =
            self.relations_of(RelationKind::Subordination).filter(|_| modality == Modality::MonotoneDia);
        self.relations_of(modality.kind()).chain(rivals).nth(1).is_some()
    }

    /// Every connective: the base's, the declared operators, then the modal operators.
    pub fn connectives(&self) -> Vec<Connective> {
        let declared = self.operators.iter().map(|&(_, operator)| Connective::Declared(operator));
        let operators = |id: RelationId| {
            let Relation { kind, .. } = self.relation(id);
            let count = if kind.traits().is_modal { 2 } else { usize::from(*kind == RelationKind::Norms) };
            kind.modalities().into_iter().take(count).map(move |modality| Connective::Modal(modality, id))
        };
        let modal = self.relation_ids().flat_map(operators);
        self.base.connectives().into_iter().chain(declared).chain(modal).collect()
    }
}
