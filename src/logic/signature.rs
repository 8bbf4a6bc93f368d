//! What a theory declares.

use super::{Base, Connective, Name, Operator, RelationId, RelationKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub name: Name,
    pub kind: RelationKind,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    pub base: Base,
    pub relations: Vec<Relation>,
    pub operators: Vec<(Name, Operator)>,
    pub constants: Vec<Name>,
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

    pub fn operator_named(&self, name: &str) -> Option<Operator> {
        self.operators.iter().find(|(declared, _)| declared == name).map(|&(_, operator)| operator)
    }

    pub fn operator_name(&self, operator: Operator) -> &Name {
        &self.operators[usize::from(operator.index)].0
    }

    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let relations = self.relations.iter().map(|relation| &relation.name);
        relations.chain(self.operators.iter().map(|(name, _)| name)).chain(&self.constants)
    }

    /// Every connective: the base's, the declared operators, then the modal operators.
    pub fn connectives(&self) -> Vec<Connective> {
        let declared = self.operators.iter().map(|&(_, operator)| Connective::Declared(operator));
        let modal = self
            .relation_ids()
            .flat_map(|id| self.relation(id).kind.modalities().map(|m| Connective::Modal(m, id)));
        self.base.connectives().into_iter().chain(declared).chain(modal).collect()
    }
}
