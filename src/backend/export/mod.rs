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
mod usage;

use std::path::{Path, PathBuf};

use super::{TemplateError, Templates};
use crate::derivation::Derivation;
use crate::derivation::proof::ProofError;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{self, Correspondence, Preference};
use crate::logic::{Formula, Name};
use crate::theory::{Role, Statement, Theory};

pub use folder::{DEVICE_NAMES, Folder, digest, write_file};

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

type Answer = Result<(Correspondence, Derivation), Diagnostic>;

/// A statement, with its correspondent if it needs one.
pub struct Entry<'a> {
    pub statement: &'a Statement,
    pub answer: Option<Answer>,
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
        let derive =
            |statement: &Statement| engine::derive(&theory.signature, statement, Preference::Smallest);
        Export::by(theory, |statement| statement.has_correspondent().then(|| derive(statement)))
    }

    /// Enough for the goals' problems, and not for [`Export::write`]: conditions stay as they are,
    /// and derivations are empty.
    pub fn for_goals(theory: &'a Theory) -> Export<'a> {
        let answer = |statement: &Statement| {
            let found: Correspondence =
                engine::correspond(&theory.signature, statement, Preference::Smallest)?;
            Ok((found, Derivation { start: statement.formula.clone(), steps: Vec::new() }))
        };
        Export::by(theory, |statement| statement.modal.then(|| answer(statement)))
    }

    fn by(theory: &'a Theory, answer: impl Fn(&Statement) -> Option<Answer>) -> Export<'a> {
        Export {
            theory,
            entries: theory
                .statements
                .iter()
                .map(|statement| Entry { statement, answer: answer(statement) })
                .collect(),
        }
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

    /// Puts the rules' `sections` where the theory's `frame` has their [`placeholders`], and says on which lines each is.
    fn assemble(&self, file: String, frame: &str, sections: Vec<String>) -> (String, Index) {
        let mut text: String =
            String::with_capacity(frame.len() + sections.iter().map(String::len).sum::<usize>());
        let (mut lines, mut line): (Vec<std::ops::Range<usize>>, usize) = (vec![0..0; sections.len()], 1);
        for (index, piece) in frame.split(PLACEHOLDER_MARK).enumerate() {
            let section: Option<usize> =
                piece.parse().ok().filter(|&number| index % 2 == 1 && number < sections.len());
            let (piece, start): (&str, usize) = (section.map_or(piece, |number| &sections[number]), line);
            text.push_str(piece);
            line += piece.matches('\n').count();
            // A replaced template may have left the theorem out.
            if let Some(number) = section.filter(|_| piece.contains("_correspondence")) {
                lines[number] = start..line;
            }
        }
        let proof = |(entry, lines): (&Entry<'_>, _)| {
            entry.derived().map(|_| ProofPlace { lines, problems: Vec::new() })
        };
        (text, Index { theory_file: Some(file), proofs: self.rules().zip(lines).map(proof).collect() })
    }
}

const PLACEHOLDER_MARK: char = '\0';

/// What a theory's template is given for its rules. Their text can be very large, and is not copied through it.
fn placeholders(count: usize) -> Vec<String> {
    (0..count).map(|number| format!("{PLACEHOLDER_MARK}{number}{PLACEHOLDER_MARK}")).collect()
}
