//! Other people's provers, which the host runs.

use std::time::Duration;

use super::budget::Stop;
use crate::logic::Formula;
use crate::theory::{Statement, Theory};

/// A prover's name, as on the command line.
pub type Prover = &'static str;

/// The provers could not be asked at all, or one of our own proofs is wrong.
pub type Trouble = Box<dyn std::error::Error + Send + Sync>;

pub trait Provers {
    /// Sets all the provers on `question`, and on refuting the sentences `on_space`, and does `meanwhile`. That is
    /// told to stop once there is a proof, and stops the provers by giving `true`.
    fn race(
        &self,
        question: Option<&Entailment<'_>>,
        on_space: Option<&[Formula]>,
        limit: Duration,
        meanwhile: &mut dyn FnMut(Stop<'_>) -> bool,
    ) -> Result<Vec<(Prover, ProverStatus)>, Trouble>;
}

/// A statement, and the same about the algebra alone unless it was refused.
pub type FirstOrderForm<'a> = (&'a Statement, Option<Formula>);

/// Whether a first-order goal follows from a theory.
#[derive(Clone, Copy)]
pub struct Entailment<'a> {
    pub theory: &'a Theory,
    pub hypotheses: &'a [FirstOrderForm<'a>],
    pub goal: &'a Formula,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProverStatus {
    Theorem,
    /// The axioms have no model, so the proof says nothing about the conjecture.
    ContradictoryAxioms,
    CounterSatisfiable,
    /// Out of time, or stopped.
    Undecided,
    /// It ended its search for another reason, which it names.
    GaveUp(String),
    /// The prover gave no verdict; its last words.
    Failed(String),
}

impl ProverStatus {
    /// Contradictory axioms prove any conjecture.
    pub fn is_proof(&self) -> bool {
        matches!(self, ProverStatus::Theorem | ProverStatus::ContradictoryAxioms)
    }
}
