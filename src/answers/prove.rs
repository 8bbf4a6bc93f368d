//! Each goal: proved, refuted or unknown.

use std::time::Duration;

use super::Answer;
use crate::diagnostic::{Diagnostic, Severity};
use crate::logic::Base;
use crate::model::elements;
use crate::reason::norms::{Deadline, Decider, Explanation, Verdict, Worlds};
use crate::reason::{Clock, Consistency, Decision, Finding, Prover, Reasoner, Trouble};
use crate::theory::{Role, Statement, Theory};

pub struct Decided<'a> {
    pub goal: &'a Statement,
    pub decision: Decision<'a>,
    /// Why a proof from the assumptions says nothing, if that is known.
    pub vacuity: Option<&'static str>,
    /// If they were asked for: its derivation or its worlds, or nothing if the method for norms does not reach it.
    pub steps: Option<Vec<Explanation>>,
}

/// Finds the steps of goals about norms, a subordination's on `boolean` too.
pub struct Explainer<'a, 's> {
    decider: Decider<'a, 's>,
    base: Base,
    clock: &'s dyn Clock,
    timeout: Duration,
}

impl<'a, 's> Explainer<'a, 's> {
    pub fn new(theory: &'a Theory, clock: &'s dyn Clock, timeout: Duration) -> Self {
        let decider = Decider::new(theory, Deadline::after(clock, timeout));
        Explainer { decider, base: theory.signature.base, clock, timeout }
    }

    pub fn steps(&mut self, goal: &'a Statement, finding: &Finding<'_>) -> Vec<Explanation> {
        self.decider.deadline = Deadline::after(self.clock, self.timeout);
        let is_reached: bool = self.base == Base::Boolean && !matches!(finding, Finding::Unknown);
        match is_reached.then(|| self.decider.decide(goal)) {
            Some(Ok(Some(Verdict::Proved { reasons, .. } | Verdict::Refuted(Worlds { reasons, .. })))) => {
                reasons
            }
            _ => Vec::new(),
        }
    }
}

impl<'a> Answer<'a, Decided<'a>> {
    /// The goals that have been decided. There are no `caveats` if an interrupt has ended the work.
    pub fn of_goals(theory: &'a Theory, items: Vec<Decided<'a>>, caveats: Option<Caveats>) -> Self {
        let is_proved = |item: &Decided<'_>| matches!(item.decision.finding, Finding::Proved(_));
        let (complete, interrupted): (bool, bool) = (items.iter().all(is_proved), caveats.is_none());
        let Caveats { doubt, withheld } = caveats.unwrap_or_default();
        Answer {
            theory,
            items,
            diagnostics: withheld,
            warnings: Vec::from_iter(doubt),
            complete,
            interrupted,
        }
    }
}

/// What must be said of the theory once its goals are decided.
#[derive(Default)]
pub struct Caveats {
    /// A warning about the assumptions.
    pub doubt: Option<String>,
    /// A warning for each statement that was kept from the provers.
    pub withheld: Vec<Diagnostic>,
}

impl Caveats {
    pub fn of(reasoner: &mut Reasoner<'_, '_>) -> Result<Caveats, Trouble> {
        let doubt: Option<String> = doubt(reasoner.consistency()?);
        let warning = |(statement, refusal): &(&Statement, Diagnostic)| {
            let help: &str = match statement.role {
                Role::Goal => {
                    "no prover can be asked about this goal on the algebra, but a countermodel can refute it"
                }
                _ => "the provers do without this axiom; a countermodel must still satisfy it",
            };
            Diagnostic { severity: Severity::Warning, ..refusal.clone() }.help(help)
        };
        Ok(Caveats { doubt, withheld: reasoner.withheld.iter().map(warning).collect() })
    }
}

/// Why a proof from the assumptions says nothing, if that is known.
pub fn vacuity(consistency: Consistency) -> Option<&'static str> {
    match consistency {
        Consistency::Contradictory(_) => Some("the assumptions are contradictory: they hold in no algebra"),
        Consistency::OneElement(_) => Some("the assumptions hold only in the one-element algebra"),
        Consistency::Proper | Consistency::Doubtful(_) => None,
    }
}

fn doubt(consistency: Consistency) -> Option<String> {
    let shown = |what: &str, prover: Prover| {
        Some(format!("{}, so every {what} follows (shown by {prover})", vacuity(consistency)?))
    };
    match consistency {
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
