//! What is defined and proved of one statement.

use super::suffix::Suffix;
use crate::derivation::Derivation;
use crate::derivation::calculation::{Link, links};
use crate::derivation::proof::{Proof, ProofError};
use crate::export::ExportEntry;
use crate::export::space::Space;
use crate::logic::{Formula, Signature};
use crate::theory::{Role, Statement};

#[derive(Clone)]
pub struct Sentence {
    pub suffix: Suffix,
    pub formula: Formula,
}

pub struct Section<'a> {
    pub statement: &'a Statement,
    /// An assumption or a goal whose correspondence is cited has a second section, as an axiom or a condition.
    pub role: Role,
    /// The definition that states it as the user did.
    pub given: Suffix,
    /// That one, or both sides of the correspondence.
    pub definitions: Vec<Sentence>,
    pub correspondence: Option<Equivalence<'a>>,
    pub simplified: Option<Equivalence<'a>>,
    pub space: Option<Equivalence<'a>>,
}

/// A theorem that two of a statement's definitions are equivalent.
pub struct Equivalence<'a> {
    pub theorem: Suffix,
    pub sides: [Sentence; 2],
    /// The definition that comes with it, if it has one of its own.
    pub defines: Option<Sentence>,
    /// The definitions at the ends of its calculation. The correspondence bridges any gap to the `sides`.
    pub ends: [Suffix; 2],
    steps: Steps<'a>,
}

enum Steps<'a> {
    OnAlgebra(&'a Derivation),
    OnPoints(&'a Space),
}

impl Sentence {
    pub fn given(statement: &Statement) -> Sentence {
        Sentence { suffix: Suffix::given(statement), formula: statement.formula.clone() }
    }
}

impl Equivalence<'_> {
    /// Whether its calculation may take the space to have a point.
    pub fn is_on_points(&self) -> bool {
        matches!(self.steps, Steps::OnPoints(_))
    }

    /// Plain logic is merged into a neighbouring link if `is_brief` takes each of its proofs.
    pub fn links(
        &self,
        signature: &Signature,
        is_brief: fn(&Proof) -> bool,
    ) -> Result<Vec<Link>, ProofError> {
        match self.steps {
            Steps::OnAlgebra(derivation) => links(signature, derivation, is_brief),
            Steps::OnPoints(space) => space.links(signature, is_brief),
        }
    }
}

impl<'a> Section<'a> {
    pub fn of(entry: &'a ExportEntry<'a>) -> Section<'a> {
        if entry.is_rule() { Section::of_rule(entry) } else { Section::stating(entry.statement) }
    }

    fn stating(statement: &'a Statement) -> Section<'a> {
        Section {
            statement,
            role: statement.role,
            given: Suffix::given(statement),
            definitions: vec![Sentence::given(statement)],
            correspondence: None,
            simplified: None,
            space: None,
        }
    }

    /// As an axiom or a condition, whatever its role.
    pub fn of_rule(entry: &'a ExportEntry<'a>) -> Section<'a> {
        let statement = entry.statement;
        let Some((found, derivation)) = entry.derived() else { return Section::stating(statement) };
        let [given, computed] = Suffix::sides(statement);
        let sides = [
            Sentence { suffix: Suffix::Axiom, formula: found.axiom() },
            Sentence { suffix: Suffix::Condition, formula: found.condition() },
        ];
        let simplified = entry.simplified.as_deref().map(|(formula, derivation)| {
            let plainer = Sentence { suffix: Suffix::Simplified, formula: formula.clone() };
            Equivalence {
                theorem: Suffix::SimplifiedCorrespondence,
                sides: sides.clone().map(|side| if side.suffix == computed { plainer.clone() } else { side }),
                defines: Some(plainer),
                ends: [computed, Suffix::Simplified],
                steps: Steps::OnAlgebra(derivation),
            }
        });
        let space = entry.on_space().map(|space| {
            let condition = Sentence { suffix: Suffix::Space, formula: space.condition.clone() };
            Equivalence {
                theorem: Suffix::SpaceCorrespondence,
                sides: [sides[usize::from(!statement.modal)].clone(), condition.clone()],
                defines: Some(condition),
                ends: [
                    if space.to_axioms.is_some() { Suffix::Condition } else { Suffix::Axiom },
                    Suffix::Space,
                ],
                steps: Steps::OnPoints(space),
            }
        });
        Section {
            statement,
            role: if statement.modal { Role::Axiom } else { Role::Condition },
            given,
            definitions: sides.to_vec(),
            correspondence: Some(Equivalence {
                theorem: Suffix::Correspondence,
                sides,
                defines: None,
                ends: [given, computed],
                steps: Steps::OnAlgebra(derivation),
            }),
            simplified,
            space,
        }
    }

    pub fn is_rule(&self) -> bool {
        matches!(self.role, Role::Axiom | Role::Condition)
    }

    pub fn theorems(&self) -> impl Iterator<Item = &Equivalence<'a>> {
        [&self.correspondence, &self.simplified, &self.space].into_iter().flatten()
    }

    /// All that it defines.
    pub fn sentences(&self) -> impl Iterator<Item = &Sentence> {
        self.definitions.iter().chain(self.theorems().filter_map(|theorem| theorem.defines.as_ref()))
    }
}
