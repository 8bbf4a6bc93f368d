//! Theories for Isabelle, Lean and TPTP.

mod context;
mod folder;
mod isabelle;
mod layout;
mod lean;
mod lemma;
mod names;
mod notation;
#[cfg(test)]
mod tests;
pub mod tptp;

use std::path::{Path, PathBuf};

use super::{TemplateError, Templates};
use crate::derivation::Derivation;
use crate::derivation::proof::ProofError;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{self, Correspondence, Preference};
use crate::logic::{Formula, Name};
use crate::theory::{Role, Statement, Theory};

pub use folder::{Folder, write_file};

/// A family of checkers that theories are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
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
        ["isabelle", "lean", "tptp"][self as usize]
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    Template(#[from] TemplateError),
    #[error("internal fault, please report it with your file: no proof of a step of `{statement}`: {error}")]
    Proof { statement: Name, error: ProofError },
    #[error("cannot {action} {}: {error}", path.display())]
    Io { action: &'static str, path: PathBuf, error: std::io::Error },
    #[error("{} is in the way, and no export wrote it; move it, or choose another folder", .0.display())]
    Foreign(PathBuf),
    #[error("{} has been edited since it was exported; move it, or pass --force to replace it", .0.display())]
    Edited(PathBuf),
    #[error("interrupted")]
    Interrupted,
}

impl ExportError {
    pub fn io(action: &'static str, path: &Path) -> impl FnOnce(std::io::Error) -> ExportError {
        move |error| ExportError::Io { action, path: path.to_owned(), error }
    }
}

/// Takes a file's path, with `/` between folders, and its text.
pub type Sink<'a> = &'a mut dyn FnMut(&str, &str) -> Result<(), ExportError>;

/// Where, in a target's folder, the proofs are.
#[derive(Clone, Default)]
pub struct Index {
    pub theory_file: Option<String>,
    /// One for each axiom and condition; `None` for a refused one.
    pub proofs: Vec<Option<ProofPlace>>,
}

#[derive(Clone, Default)]
pub struct ProofPlace {
    /// In the theory's file, from 1.
    pub lines: std::ops::Range<usize>,
    pub problems: Vec<String>,
}

/// A statement, with its correspondent if it needs one.
pub struct Entry<'a> {
    pub statement: &'a Statement,
    pub answer: Option<Result<(Correspondence, Derivation), Diagnostic>>,
}

impl Entry<'_> {
    fn derived(&self) -> Option<&(Correspondence, Derivation)> {
        self.answer.as_ref()?.as_ref().ok()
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

    fn faulty(&self, error: ProofError) -> ExportError {
        ExportError::Proof { statement: self.statement.name.clone(), error }
    }
}

/// A theory with its derivations.
pub struct Export<'a> {
    pub theory: &'a Theory,
    pub entries: Vec<Entry<'a>>,
}

impl<'a> Export<'a> {
    pub fn new(theory: &'a Theory) -> Export<'a> {
        let entry = |statement: &'a Statement| {
            let needed: bool = statement.modal || statement.role == Role::Condition;
            Entry {
                statement,
                answer: needed.then(|| engine::derive(&theory.signature, statement, Preference::Smallest)),
            }
        };
        Export { theory, entries: theory.statements.iter().map(entry).collect() }
    }

    /// The refusals, and the engine's warnings.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.entries.iter().filter_map(|entry| {
            entry.answer.as_ref()?.as_ref().map_or_else(Some, |(found, _)| found.warning.as_ref())
        })
    }

    pub fn is_complete(&self) -> bool {
        self.diagnostics().all(|diagnostic| diagnostic.severity != Severity::Refusal)
    }

    /// Gives `sink` each file of a target, with a path that starts with the target's folder.
    pub fn write(&self, target: Target, templates: &Templates, sink: Sink<'_>) -> Result<Index, ExportError> {
        let renderer = templates.renderer(target.name())?;
        let sink: Sink<'_> = &mut |path, text| sink(&format!("{}/{path}", target.name()), text);
        match target {
            Target::Isabelle => isabelle::write(self, &renderer, sink),
            Target::Lean => lean::write(self, &renderer, sink),
            Target::Tptp => tptp::write(self, &renderer, sink),
        }
    }

    fn rules(&self) -> impl Iterator<Item = &Entry<'a>> {
        self.entries.iter().filter(|entry| entry.is_rule())
    }

    /// The index of a theory file made of one section for each rule; `sections` are their texts, in order.
    fn index_sections<'s>(&self, file: String, text: &str, sections: impl Iterator<Item = &'s str>) -> Index {
        let (mut rest, mut line): (&str, usize) = (text, 1);
        let mut place = |section: &str| {
            let (before, after) = rest.split_once(section).filter(|_| section.contains("_correspondence"))?;
            let start: usize = line + before.matches('\n').count();
            (rest, line) = (after, start + section.matches('\n').count());
            Some(start..line + 1)
        };
        let proof = |(entry, section): (&Entry<'_>, &str)| {
            entry
                .derived()
                .map(|_| ProofPlace { lines: place(section).unwrap_or_default(), problems: Vec::new() })
        };
        Index { theory_file: Some(file), proofs: self.rules().zip(sections).map(proof).collect() }
    }
}
