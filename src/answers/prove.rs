//! Each goal: proved, refuted or unknown.

use super::Answer;
use crate::diagnostic::{Diagnostic, Severity};
use crate::export::Forecast;
use crate::logic::Base;
use crate::reason::certificate::{Certificate, Demonstration};
use crate::reason::norms::{Decider, Explanation, Ruling, Worlds};
use crate::reason::{Budget, Countermodel, Decision, Finding, Means, Reasoner, Trouble};
use crate::theory::{Role, Statement, Theory};

pub struct Decided<'a> {
    pub goal: &'a Statement,
    /// Its certificate is gone, since proofs are large. Any obstacle to one stays.
    pub decision: Decision<'a>,
    pub is_certified: bool,
    /// Why a proof from the assumptions says nothing, if that is known.
    pub vacuity: Option<&'static str>,
    /// If they were asked for: its derivation or its worlds. There are none if the method for norms does not reach
    /// it, or if the countermodel has them.
    pub steps: Option<Vec<Explanation>>,
    /// If steps were asked for, and a built-in method has written its proof out.
    pub proof: Option<Demonstration<'a>>,
    pub theory: &'a Theory,
}

/// What must be said of the theory once its goals are decided.
#[derive(Default)]
pub struct Caveats {
    /// A warning about the assumptions.
    pub doubt: Option<String>,
    /// A warning for each statement that was kept from the provers.
    pub withheld: Vec<Diagnostic>,
}

/// Answers a theory's goals, one at a time.
pub struct Proving<'a, 'm> {
    theory: &'a Theory,
    means: Means<'m>,
    reasoner: Reasoner<'a, 'm>,
    forecast: Forecast<'a, 'm>,
    with_steps: bool,
    /// Finds the steps of goals about norms, a plain subordination's too.
    explainer: Option<Decider<'a, 'm>>,
}

impl<'a, 'm> Proving<'a, 'm> {
    pub fn new(theory: &'a Theory, means: Means<'m>, with_steps: bool) -> Proving<'a, 'm> {
        let (reasoner, forecast) = (Reasoner::new(theory, means), Forecast::new(theory, means));
        Proving { theory, means, reasoner, forecast, with_steps, explainer: None }
    }

    /// The check of the assumptions may take long, so the answer does not wait for its [`Proving::vacuity`].
    pub fn decide(&mut self, goal: &'a Statement) -> Result<Decided<'a>, Trouble> {
        let mut decision = self.reasoner.decide(goal)?;
        let certificate = decision.certificate.iter().flatten().next().filter(|_| self.with_steps);
        let proof = certificate.and_then(Certificate::demonstration).cloned();
        self.forecast.settle(goal, &mut decision)?;
        let is_certified = decision.certificate.take_if(|certified| certified.is_ok()).is_some();
        let steps = self.with_steps.then(|| self.steps(goal, &decision.finding));
        Ok(Decided { goal, decision, is_certified, vacuity: None, steps, proof, theory: self.theory })
    }

    fn steps(&mut self, goal: &'a Statement, finding: &Finding<'_>) -> Vec<Explanation> {
        let has_worlds = matches!(finding.model(), Some(Countermodel::Worlds(..)));
        let is_about_norms =
            self.theory.signature.base == Base::Boolean || self.theory.signature.norms().next().is_some();
        if !is_about_norms || matches!(finding, Finding::Unknown) || has_worlds {
            return Vec::new();
        }
        let budget = Budget::new(self.means.clock, self.means.timeout);
        match self.explainer.get_or_insert_with(|| Decider::new(self.theory, budget)).decide(goal, budget) {
            Ok(Some(Ruling::Proved { reasons, .. } | Ruling::Refuted(Worlds { reasons, .. }))) => reasons,
            _ => Vec::new(),
        }
    }

    /// Why a proof from the assumptions says nothing, if that can be shown.
    pub fn vacuity(&mut self) -> Result<Option<&'static str>, Trouble> {
        Ok(self.reasoner.consistency()?.vacuity())
    }

    pub fn caveats(&mut self) -> Result<Caveats, Trouble> {
        let doubt = self.reasoner.doubt()?;
        let warning = |(statement, refusal): &(&Statement, Diagnostic)| {
            let help = match statement.role {
                Role::Goal => {
                    "no prover can be asked about this goal on the algebra, but a countermodel can refute it"
                }
                _ => "the provers do without this axiom; a countermodel must still satisfy it",
            };
            Diagnostic { severity: Severity::Warning, ..refusal.clone() }.help(help)
        };
        // The provers get a sentence about the space as it is.
        let withheld = self.reasoner.withheld().iter().filter(|(statement, _)| statement.space.is_none());
        Ok(Caveats { doubt, withheld: withheld.map(warning).collect() })
    }
}

impl<'a> Answer<'a, Decided<'a>> {
    /// The goals that have been decided. There are no `caveats` if an interrupt has ended the work.
    pub fn of_goals(theory: &'a Theory, items: Vec<Decided<'a>>, caveats: Option<Caveats>) -> Self {
        let (complete, interrupted) =
            (items.iter().all(|item| item.decision.finding.is_proof()), caveats.is_none());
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
