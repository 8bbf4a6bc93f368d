//! Theories for Isabelle, Lean and TPTP, as paths and texts.

mod abbreviations;
mod audit;
mod cases;
mod context;
mod excerpt;
mod extras;
mod forecast;
mod goals;
mod isabelle;
mod layout;
mod lean;
mod lemma;
pub mod manifest;
mod names;
mod norms;
mod notation;
mod omissions;
mod plan;
mod project;
mod space;
mod supplement;
mod tableau;
#[cfg(test)]
mod tests;
mod theory_file;
pub mod tptp;
mod usage;

use rustc_hash::FxHashMap;

use crate::derivation::Derivation;
use crate::derivation::proof::{AlgebraFact, Fact, KernelInference, Proof, ProofError};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{self, Correspondence, Preference};
use crate::logic::{Formula, Name};
use crate::reason::certificate::Certificate;
use crate::reason::norms::CaseTheorem;
use crate::templates::TemplateError;
use crate::theory::{CaseStatement, Role, Statement, Theory};
use excerpt::Excerpt;
use space::Space;

pub use audit::{Audit, AuditFinding};
pub use extras::{Extras, GOAL_LIMIT};
pub use forecast::Forecast;
pub use names::DEVICE_NAMES;
pub use omissions::Lack;
pub use project::{Project, Subject};
pub use supplement::Supplement;

/// A family of checkers that theories are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "host", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Target {
    /// An Isabelle/HOL session
    Isabelle,
    /// A Lean 4 project
    Lean,
    /// Problems for automatic provers
    Tptp,
}

impl Target {
    pub(crate) const ALL: [Target; 3] = [Target::Isabelle, Target::Lean, Target::Tptp];

    /// Also the name of its folder.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Target::Isabelle => "isabelle",
            Target::Lean => "lean",
            Target::Tptp => "tptp",
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    Template(#[from] TemplateError),
    #[error("internal fault, please report it with your file: no proof of a step of `{statement}`: {error}")]
    Proof { statement: Name, error: ProofError },
    #[error(transparent)]
    Sink(Box<dyn std::error::Error + Send + Sync>),
}

impl ExportError {
    fn of_proof(statement: &Statement) -> impl Fn(ProofError) -> ExportError {
        |error| ExportError::Proof { statement: statement.name.clone(), error }
    }
}

/// Takes a file's path, with `/` between folders, and its text.
pub type Sink<'a> = &'a mut dyn FnMut(&str, &str) -> Result<(), ExportError>;

/// Where, in a target's folder, a theory's proofs are.
#[derive(Clone, Default)]
pub struct Index {
    /// Empty for TPTP, which has none.
    pub theory_file: String,
    /// One for each axiom and condition, and then for each goal and each case with a theorem; `None` for a refused one.
    pub proofs: Vec<Option<ProofPlace>>,
}

#[derive(Clone, Default)]
pub struct ProofPlace {
    /// In the theory's file, from 1.
    pub lines: std::ops::Range<usize>,
    /// How many theorems those lines hold.
    pub theorems: usize,
    pub problems: Vec<String>,
    /// Whether the target has nothing to check, as TPTP has not for a goal's theorem.
    pub is_absent: bool,
}

type Derived = Result<(Correspondence, Derivation), Diagnostic>;

/// A statement, with its correspondent if it needs one. Each norm of a code has an entry, so what few have is boxed.
pub struct ExportEntry<'a> {
    pub statement: &'a Statement,
    pub answer: Option<Derived>,
    /// A plainer form of the correspondent, and the derivation to it from the correspondent.
    simplified: Option<Box<(Formula, Derivation)>>,
    /// Its condition on the dual space, if that was asked for and it has a correspondent.
    space: Option<Box<Result<Space, Diagnostic>>>,
    /// For a goal, if that was asked for.
    certificate: Option<Box<Certificate<'a>>>,
    /// Whether a goal's theorem rests on its correspondence.
    is_cited: bool,
}

impl<'a> ExportEntry<'a> {
    fn of(statement: &'a Statement) -> ExportEntry<'a> {
        ExportEntry {
            statement,
            answer: None,
            simplified: None,
            space: None,
            certificate: None,
            is_cited: false,
        }
    }

    fn derived(&self) -> Option<&(Correspondence, Derivation)> {
        self.answer.as_ref()?.as_ref().ok()
    }

    fn on_space(&self) -> Option<&Space> {
        self.space.as_deref()?.as_ref().ok()
    }

    fn is_rule(&self) -> bool {
        matches!(self.statement.role, Role::Axiom | Role::Condition)
    }

    /// The statement as a sentence about the algebra alone, if it is one or has a correspondent.
    pub fn first_order(&self) -> Option<Formula> {
        if self.statement.modal {
            self.derived().map(|(found, _)| found.condition())
        } else {
            Some(self.statement.formula.clone())
        }
    }
}

/// A theory with its derivations.
pub struct Export<'a> {
    pub theory: &'a Theory,
    pub entries: Vec<ExportEntry<'a>>,
    /// Those of the theory's laws of norms. They are written only if a goal's theorem cites them.
    laws: Vec<ExportEntry<'a>>,
    /// Whether its file speaks of points, and so needs the embedding of the dual space.
    pub on_points: bool,
    /// The hypotheses that were stated of the space and have an axiom.
    with_axiom_of_space: Vec<&'a Statement>,
    /// Whether it is to do without the parts of the embedding that it does not use.
    is_slim: bool,
    /// One for each goal that gets no theorem, and any about the assumptions.
    goal_warnings: Vec<Diagnostic>,
    /// If they were asked for: each case's theorem, or the warning that it has none.
    cases: Vec<(&'a CaseStatement, Result<CaseTheorem, Diagnostic>)>,
    /// The place of each statement's entry. The laws' come after the others.
    places: FxHashMap<&'a Name, usize>,
    /// Why the theory cannot be exported at all, if it cannot.
    excess: Option<String>,
    /// If only an excerpt of it can be exported.
    excerpt: Option<Excerpt<'a>>,
    /// Why a theorem that a goal would cite cannot be written: by its entry's place, and whether it is on the space.
    unwritable: FxHashMap<(usize, bool), String>,
}

impl<'a> Export<'a> {
    pub fn new(theory: &'a Theory) -> Export<'a> {
        let is_taken = names::simplified_is_taken(theory);
        let entry = |statement: &'a Statement| {
            let answer = statement
                .has_correspondent()
                .then(|| engine::derive(&theory.signature, statement, Preference::Smallest));
            let mut entry = ExportEntry { answer, ..ExportEntry::of(statement) };
            let needs_no_axiom = statement.space.is_some() && !entry.is_rule();
            if let (true, Some(Err(refusal))) = (needs_no_axiom, &mut entry.answer) {
                refusal.excuse(&format!("`{}` has no axiom, so TPTP does without it", statement.name));
            }
            if let Some((found, _)) =
                entry.derived().filter(|_| entry.is_rule() && !is_taken(&statement.name))
            {
                entry.simplified =
                    engine::derive_simplified(&theory.signature, found.answer(statement)).map(Box::new);
            }
            entry
        };
        Export { entries: theory.statements.iter().map(entry).collect(), ..Export::underived(theory) }
    }

    /// A statement is derived only when a goal's theorem cites it.
    fn underived(theory: &'a Theory) -> Export<'a> {
        let excess =
            |large: &Statement| Some(format!("`{}`: {}", large.name, large.too_large_to_prove()?.message));
        let excess = theory.statements.iter().find_map(excess);
        let laws = || theory.laws.iter().map(|law| &law.statement);
        Export {
            theory,
            entries: theory.statements.iter().map(ExportEntry::of).collect(),
            laws: laws().map(ExportEntry::of).collect(),
            on_points: theory.statements.iter().any(|statement| statement.only_of_space().is_some()),
            with_axiom_of_space: theory.hypotheses().filter(|it| goals::has_axiom_of_space(it)).collect(),
            is_slim: false,
            goal_warnings: Vec::new(),
            cases: Vec::new(),
            places: theory
                .statements
                .iter()
                .chain(laws())
                .map(|statement| &statement.name)
                .zip(0..)
                .collect(),
            excess,
            excerpt: Excerpt::of(theory),
            unwritable: FxHashMap::default(),
        }
    }

    /// Adds the condition on the dual space of each axiom and condition that `dual` answers.
    pub fn with_space(mut self) -> Export<'a> {
        for entry in self.entries.iter_mut().filter(|entry| entry.is_rule()) {
            entry.space =
                entry.derived().map(|(found, _)| Box::new(Space::of(self.theory, entry.statement, found)));
        }
        Export { on_points: self.theory.signature.base.is_distributive(), ..self }
    }

    pub fn warning_of<'w>(mut self, warnings: impl Iterator<Item = &'w Diagnostic>) -> Export<'a> {
        self.goal_warnings.extend(warnings.cloned());
        self
    }

    /// The refusals, and the engine's warnings.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.entries
            .iter()
            .flat_map(|entry| {
                let own = entry.answer.iter().filter_map(|answer| {
                    answer.as_ref().map_or_else(Some, |(found, _)| found.warning.as_ref())
                });
                own.chain(entry.space.as_deref().and_then(|space| space.as_ref().err()))
            })
            .chain(&self.goal_warnings)
            .chain(self.cases.iter().filter_map(|(_, theorem)| theorem.as_ref().err()))
    }

    pub fn is_complete(&self) -> bool {
        self.diagnostics().all(|diagnostic| diagnostic.severity != Severity::Refusal)
    }

    /// Whether it may, and does, do without the canonical extension.
    fn can_be_slim(&self) -> bool {
        let uses_it = |entry: &ExportEntry<'_>| entry.is_rule() || entry.is_cited || entry.statement.modal;
        // The embeddings prove by the extension that an operator is monotone.
        let is_monotonicity = |node: &Proof| {
            matches!(node.inference(), KernelInference::Fact(Fact::OfAlgebra(AlgebraFact::Monotone(_)), _))
        };
        let mut proofs = self.certified().flat_map(|(_, certificate)| certificate.proofs());
        self.is_slim
            && !self.on_points
            && !proofs.any(|proof| proof.nodes().any(is_monotonicity))
            && !self.entries.iter().any(uses_it)
    }

    /// Whether a statement or a theorem of it has the diamond of a logic that is no subordination.
    fn has_monotone_diamond(&self) -> bool {
        let has_it = |entry: &ExportEntry<'_>| {
            (entry.is_rule() || entry.is_cited || entry.statement.modal)
                && self.theory.signature.monotone_in(&entry.statement.formula).is_some()
        };
        self.entries.iter().any(has_it)
    }

    /// Whether its file needs the embedding of norms.
    fn needs_norms(&self) -> bool {
        let is_by_norms =
            |(_, found): (_, &Certificate<'_>)| found.demonstration().is_some_and(|it| it.is_by_norms());
        self.theory.signature.norms().next().is_some() || self.certified().any(is_by_norms)
    }

    fn rules(&self) -> impl Iterator<Item = &ExportEntry<'a>> {
        self.entries.iter().filter(|entry| entry.is_rule())
    }
}
