//! What an assistant's file defines and proves, and in which order. Lean and Isabelle only print it.

mod refuted;
mod section;
mod shared;
mod suffix;
mod tabulation;

use super::Export;
use crate::reason::certificate::{Certificate, Demonstration};
use crate::theory::{Role, Statement};
use refuted::Refuter;

pub use refuted::{Carrier, Denotation, Denoted, Evaluation, Interpreted, Lowering, Refuted};
pub use section::{Equivalence, Section, Sentence};
pub use shared::Numbered;
pub use suffix::Suffix;
pub use tabulation::{Tabulated, Tabulation};

/// Past this many goals, an assistant's cost for each definition outweighs the rest of a file.
const FEW_GOALS: usize = 32;

pub struct Plan<'a> {
    pub export: &'a Export<'a>,
    /// One for each statement.
    pub sections: Vec<Section<'a>>,
    /// The correspondences of assumptions and goals that the theorems of goals cite.
    pub cited: Vec<Section<'a>>,
    /// The axioms, conditions and assumptions.
    pub hypotheses: Vec<&'a Statement>,
    /// One for each goal that has a certificate.
    pub goals: Vec<GoalTheorem<'a>>,
}

pub enum GoalTheorem<'a> {
    Proved(ProvedGoal<'a>),
    Refuted(Refuted<'a>),
}

pub struct ProvedGoal<'a> {
    pub goal: &'a Statement,
    /// Those that it needs.
    pub hypotheses: Vec<&'a Statement>,
    pub by: &'a Demonstration<'a>,
    /// Whether its proof has lines that read atoms on points, and none before it in the file has.
    pub is_first_to_read_points: bool,
    /// Whether an example shows how it applies to a model. Among many goals, the first few do.
    pub is_illustrated: bool,
}

impl GoalTheorem<'_> {
    pub fn is_heavy(&self) -> bool {
        matches!(self, GoalTheorem::Refuted(refuted) if refuted.is_heavy)
    }
}

impl<'a> Plan<'a> {
    pub fn of(export: &'a Export<'a>) -> Plan<'a> {
        let hypotheses: Vec<&Statement> = export.theory.hypotheses().collect();
        let mut refuter = Refuter::new(export, hypotheses.clone());
        let (mut has_read_points, mut proved) = (false, 0);
        let theorem = |(goal, certificate): (&'a Statement, &'a Certificate<'a>)| match certificate {
            Certificate::Proof(by) => {
                let reads_points = by.is_on_points() && by.proof().has_arguments();
                let is_first_to_read_points = reads_points && !std::mem::replace(&mut has_read_points, true);
                proved += 1;
                let (hypotheses, is_illustrated) = (by.hypotheses(), proved <= FEW_GOALS);
                GoalTheorem::Proved(ProvedGoal {
                    goal,
                    hypotheses,
                    by,
                    is_first_to_read_points,
                    is_illustrated,
                })
            }
            Certificate::Model(found) => GoalTheorem::Refuted(refuter.refuted(goal, found)),
        };
        let cited =
            export.entries.iter().chain(&export.laws).filter(|entry| entry.is_cited && !entry.is_rule());
        Plan {
            export,
            sections: export.entries.iter().map(Section::of).collect(),
            cited: cited.map(Section::of_rule).collect(),
            goals: export.certified().map(theorem).collect(),
            hypotheses,
        }
    }

    pub fn stated_goals(&self) -> impl Iterator<Item = &Section<'a>> {
        self.sections.iter().filter(|section| section.role == Role::Goal)
    }

    pub fn has_many_goals(&self) -> bool {
        self.stated_goals().nth(FEW_GOALS).is_some()
    }

    pub fn rules(&self) -> impl Iterator<Item = &Section<'a>> {
        self.sections.iter().filter(|section| section.is_rule())
    }
}
