//! What an assistant's file defines and proves, and in which order. Lean and Isabelle only print it.

mod citation;
mod refuted;
mod section;
mod shared;
mod suffix;
mod tabulation;

use super::Export;
use crate::reason::certificate::{Certificate, Tableau};
use crate::reason::norms::certificate::NormsScript;
use crate::theory::Statement;
use refuted::Refuter;

pub use citation::Citation;
pub use refuted::{Carrier, Denotation, Denoted, Interpreted, Lowering, Refuted, Region, WorldTypes};
pub use section::{Equivalence, Section, Sentence};
pub use shared::Numbered;
pub use suffix::Suffix;
pub use tabulation::{Tabulated, Tabulation};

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
    pub by: Deduction<'a>,
}

pub enum Deduction<'a> {
    OnPoints(&'a Tableau<'a>),
    ByNorms(&'a NormsScript<'a>),
}

impl<'a> Plan<'a> {
    pub fn of(export: &'a Export<'a>, world_types: WorldTypes) -> Plan<'a> {
        let hypotheses: Vec<&Statement> = export.theory.hypotheses().collect();
        let mut refuter = Refuter::new(&export.theory.signature, hypotheses.clone(), world_types);
        let theorem = |(goal, certificate): (&'a Statement, &'a Certificate<'a>)| {
            let proved = |by: Deduction<'a>| {
                GoalTheorem::Proved(ProvedGoal {
                    goal,
                    hypotheses: certificate.hypotheses().unwrap_or_default(),
                    by,
                })
            };
            match certificate {
                Certificate::Tableau(tableau) => proved(Deduction::OnPoints(tableau)),
                Certificate::Derivation(script) => proved(Deduction::ByNorms(script)),
                Certificate::Table(table) => GoalTheorem::Refuted(refuter.by_table(goal, table)),
                Certificate::Worlds(worlds) => GoalTheorem::Refuted(refuter.by_worlds(goal, worlds)),
            }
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

    pub fn rules(&self) -> impl Iterator<Item = &Section<'a>> {
        self.sections.iter().filter(|section| section.is_rule())
    }
}
