//! Each goal: proved, refuted or unknown.

use std::time::Duration;

use super::Answer;
use crate::diagnostic::{Diagnostic, Severity};
use crate::logic::Base;
use crate::model::elements;
use crate::reason::norms::{Deadline, Decider, Explanation, Verdict, Worlds};
use crate::reason::{Clock, Consistency, Decision, Finding, Means, Reasoner, Trouble};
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

/// Adds the steps of each goal.
pub fn explain<'a>(answer: &mut Answer<'a, Decided<'a>>, clock: &dyn Clock, timeout: Duration) {
    let mut explainer = Explainer::new(answer.theory, clock, timeout);
    for item in answer.items.iter_mut() {
        item.steps = Some(explainer.steps(item.goal, &item.decision.finding));
    }
}

/// Calls `done` after each goal. An interrupt leaves the later goals out.
pub fn prove<'a>(
    theory: &'a Theory,
    means: Means<'_>,
    done: &dyn Fn(),
) -> Result<Answer<'a, Decided<'a>>, Trouble> {
    let (mut answer, mut reasoner) = (Answer::new(theory), Reasoner::new(theory, means));
    for goal in theory.with_role(Role::Goal).take_while(|_| !means.clock.is_interrupted()) {
        let decision: Decision<'a> = reasoner.decide(goal)?;
        answer.complete &= matches!(decision.finding, Finding::Proved(_));
        answer.items.push(Decided { goal, decision, vacuity: None, steps: None });
        done();
    }
    let caveats = Caveats::of(&mut reasoner)?;
    answer.warnings.extend(caveats.doubt);
    answer.items.iter_mut().for_each(|item| item.vacuity = caveats.vacuity);
    answer.diagnostics.extend(caveats.withheld);
    Ok(answer)
}

/// What must be said of the theory once its goals are decided.
pub struct Caveats {
    /// A warning about the assumptions.
    pub doubt: Option<String>,
    vacuity: Option<&'static str>,
    /// A warning for each statement that was kept from the provers.
    pub withheld: Vec<Diagnostic>,
}

impl Caveats {
    pub fn of(reasoner: &mut Reasoner<'_, '_>) -> Result<Caveats, Trouble> {
        let (doubt, vacuity) = doubts(reasoner.consistency()?).unzip();
        let warning = |(statement, refusal): &(&Statement, Diagnostic)| {
            let help: &str = match statement.role {
                Role::Goal => {
                    "no prover can be asked about this goal on the algebra, but a countermodel can refute it"
                }
                _ => "the provers do without this axiom; a countermodel must still satisfy it",
            };
            Diagnostic { severity: Severity::Warning, ..refusal.clone() }.help(help)
        };
        Ok(Caveats {
            doubt,
            vacuity: vacuity.flatten(),
            withheld: reasoner.withheld.iter().map(warning).collect(),
        })
    }
}

/// A warning about the assumptions, and the reason why a proof from them says nothing, if one is known.
fn doubts(consistency: Consistency) -> Option<(String, Option<&'static str>)> {
    const DOUBT: &str = "they may be contradictory, or hold only in the one-element algebra";
    Some(match consistency {
        Consistency::Proper => return None,
        Consistency::Contradictory(prover) => {
            let vacuity: &str = "the assumptions are contradictory: they hold in no algebra";
            (format!("{vacuity}, so every goal follows (shown by {prover})"), Some(vacuity))
        }
        Consistency::OneElement(prover) => {
            let vacuity: &str = "the assumptions hold only in the one-element algebra";
            (format!("{vacuity}, so every inequality follows (shown by {prover})"), Some(vacuity))
        }
        Consistency::Doubtful(0 | 1) => {
            (format!("the search for a model of the assumptions was cut short; {DOUBT}"), None)
        }
        Consistency::Doubtful(size) => {
            (format!("the assumptions have no model with 2 to {}; {DOUBT}", elements(size)), None)
        }
    })
}
