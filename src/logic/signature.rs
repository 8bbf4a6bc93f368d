//! What a theory declares.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Atom, Base, Connective, Formula, Head, Name, Operator, Relation, RelationId, RelationKind};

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
        let related = |atom: &Atom| match atom {
            Atom::Related(id, ..) => Some(&self.relation(*id).name),
            Atom::Access(connective, _) => self.owner(*connective),
            _ => None,
        };
        let mut used: FxHashSet<&Name> = formula.atoms().filter_map(related).collect();
        formula.visit_terms(|term| used.extend(self.symbol_at(term.head())));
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

    /// Every connective: the base's, the declared operators, then the modal operators.
    pub fn connectives(&self) -> Vec<Connective> {
        let declared = self.operators.iter().map(|&(_, operator)| Connective::Declared(operator));
        let modal = self
            .relation_ids()
            .filter(|&id| self.relation(id).traits().is_modal)
            .flat_map(|id| self.relation(id).kind.modalities().map(|m| Connective::Modal(m, id)));
        self.base.connectives().into_iter().chain(declared).chain(modal).collect()
    }
}
