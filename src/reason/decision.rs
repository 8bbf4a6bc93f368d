//! What has been found of a goal, and what was tried for it.

use std::time::Duration;

use super::bound::{Bound, stopped_at};
use super::certificate::{Certificate, Certified, Demonstration, Obstacle};
use super::countermodel::Countermodel;
use super::outside::{Prover, ProverStatus};
use super::regions::Quoted;
use super::search::Halt;
use crate::model::elements;
use crate::theory::Statement;

/// The name that all our own methods have as a prover.
pub const BUILTIN: Prover = "builtin";

#[derive(Default)]
pub enum Finding<'a> {
    Proved {
        prover: Prover,
        /// The hypotheses that it uses, if the method says.
        needed: Option<Vec<&'a Statement>>,
    },
    Refuted {
        model: Box<Countermodel<'a>>,
        /// Whether it is the one-element algebra, and it has been proved that no other will do.
        is_the_only: bool,
    },
    #[default]
    Unknown,
}

/// What a method has to say of its own work.
pub enum Trial {
    /// A method other than the search on algebras decided the goal.
    Decisive,
    /// The method for norms, or one for regions, met this bound.
    Bounded(Bound),
    /// No proof on points was found, and no frame with at most `cleared` points is a countermodel.
    Points {
        cleared: usize,
        bounds: Vec<Bound>,
    },
    /// No algebra with at most `cleared` elements carries a countermodel.
    Algebras {
        cleared: usize,
        halt: Option<Halt>,
    },
    Prover(Prover, ProverStatus),
    /// The goal was kept from the provers, for want of a correspondent.
    Withheld,
}

#[derive(Default)]
pub struct Decision<'a> {
    pub finding: Finding<'a>,
    /// What the assistants can check, or why there is nothing; `None` if the goal is not decided.
    pub certificate: Option<Certified<'a>>,
    /// If it was proved as a network: the relations that cannot hold together.
    pub clash: Vec<Quoted>,
    /// In the order of the methods.
    pub trials: Vec<Trial>,
    pub took: Duration,
}

impl<'a> Finding<'a> {
    pub fn refuted(model: Countermodel<'a>, is_the_only: bool) -> Finding<'a> {
        Finding::Refuted { model: Box::new(model), is_the_only }
    }

    pub fn is_proof(&self) -> bool {
        matches!(self, Finding::Proved { .. })
    }

    pub fn model(&self) -> Option<&Countermodel<'a>> {
        if let Finding::Refuted { model, .. } = self { Some(model) } else { None }
    }
}

impl Trial {
    /// Those at which one of our own methods gave up.
    pub fn bounds(&self) -> Vec<Bound> {
        match *self {
            Trial::Points { ref bounds, .. } => bounds.clone(),
            Trial::Bounded(bound) | Trial::Algebras { halt: Some(Halt::TooLarge(bound)), .. } => vec![bound],
            Trial::Algebras { halt: Some(Halt::Stopped), .. } => vec![Bound::Time],
            _ => Vec::new(),
        }
    }
}

impl<'a> Decision<'a> {
    pub(super) fn undecided(trials: impl IntoIterator<Item = Trial>) -> Decision<'a> {
        Decision { trials: trials.into_iter().collect(), ..Decision::default() }
    }

    pub(super) fn decisive(finding: Finding<'a>, certificate: Option<Certified<'a>>) -> Decision<'a> {
        Decision { finding, certificate, ..Decision::undecided([Trial::Decisive]) }
    }

    /// By a built-in method. The proof says which hypotheses are `needed`, unless writing it has met a bound.
    pub(super) fn proved(
        needed: Vec<&'a Statement>,
        proof: Result<Demonstration<'a>, Bound>,
    ) -> Decision<'a> {
        let needed = Some(proof.as_ref().map_or(needed, Demonstration::hypotheses));
        let certificate = proof.map(Certificate::Proof).map_err(Obstacle::unwritten);
        Decision::decisive(Finding::Proved { prover: BUILTIN, needed }, Some(certificate))
    }

    pub fn bounds(&self) -> Vec<Bound> {
        self.trials.iter().flat_map(Trial::bounds).collect()
    }

    /// Why a goal that is decided gets no theorem.
    pub fn obstacle(&self) -> Option<&Obstacle> {
        self.certificate.as_ref()?.as_ref().err()
    }

    /// Its certificate, or why it has none, for a goal that is undecided too.
    pub fn certified(self) -> Certified<'a> {
        let detail = stopped_at(&self.bounds());
        self.certificate.unwrap_or(Err(Obstacle { reason: "the built-in methods do not decide it", detail }))
    }
}

/// What is known of the models of the axioms, conditions and assumptions.
#[derive(Clone, Copy)]
pub enum Consistency {
    /// One has at least two elements.
    Proper,
    /// The prover showed that `top = bot`.
    OneElement(Prover),
    /// So it did, and the one-element algebra is no model either.
    Contradictory(Prover),
    /// No proper model has at most this many elements.
    Doubtful(usize),
}

impl Consistency {
    /// Why a proof from the assumptions says nothing, if that is known.
    pub fn vacuity(self) -> Option<&'static str> {
        match self {
            Consistency::Contradictory(_) => {
                Some("the assumptions are contradictory: they hold in no algebra")
            }
            Consistency::OneElement(_) => Some("the assumptions hold only in the one-element algebra"),
            Consistency::Proper | Consistency::Doubtful(_) => None,
        }
    }

    /// What the user should be warned of.
    pub fn doubt(self) -> Option<String> {
        let shown = |what: &str, prover: Prover| {
            Some(format!("{}, so every {what} follows (shown by {prover})", self.vacuity()?))
        };
        match self {
            Consistency::Proper => None,
            Consistency::Contradictory(prover) => shown("goal", prover),
            Consistency::OneElement(prover) => shown("inequality", prover),
            Consistency::Doubtful(0 | 1) => {
                Some("no model of the assumptions was found: the search was cut short".into())
            }
            Consistency::Doubtful(size) => Some(format!(
                "the assumptions have no model with 2 to {}, and no larger one was found",
                elements(size)
            )),
        }
    }
}
