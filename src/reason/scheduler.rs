//! Gives a goal to each method in turn, with its share of the time, until one decides it.

use super::budget::Budget;
use super::certificate::{Certificate, Obstacle};
use super::decision::{Consistency, Decision, Finding, Trial};
use super::methods::{Means, Workbench, algebras, degenerate, norms, points, regions, terms};
use super::outside::Trouble;
use super::question::{ABSURDITY, COLLAPSE, Question};
use crate::diagnostic::Diagnostic;
use crate::logic::{Notation, Printer};
use crate::theory::{Statement, Theory};

struct Method {
    decide:
        for<'a, 'm> fn(&mut Workbench<'a, 'm>, &Question<'a>, Budget<'m>) -> Result<Decision<'a>, Trouble>,
    /// It gets the time that is left, divided by this.
    share: u32,
    /// Whether the assumptions are checked before it.
    needs_consistency: bool,
}

/// docs/prove.md tells users of the order and the shares.
const METHODS: [Method; 10] = [
    Method { decide: norms::decide, share: 1, needs_consistency: false },
    Method { decide: regions::decide_network, share: 1, needs_consistency: false },
    Method { decide: points::decide::<0>, share: 2, needs_consistency: false },
    Method { decide: regions::decide, share: 2, needs_consistency: false },
    Method { decide: terms::decide_briefly, share: 4, needs_consistency: false },
    Method { decide: points::decide::<1>, share: 2, needs_consistency: false },
    Method { decide: terms::decide, share: 2, needs_consistency: false },
    Method { decide: points::decide::<2>, share: 2, needs_consistency: false },
    Method { decide: degenerate::decide, share: 1, needs_consistency: true },
    Method { decide: algebras::decide, share: 1, needs_consistency: false },
];

/// The check of the assumptions gets one goal's time, divided by this.
const CONSISTENCY_SHARE: u32 = 4;

pub struct Reasoner<'a, 'm> {
    means: Means<'m>,
    /// Whether `top = bot` follows. The other questions share its hypotheses.
    collapse: Question<'a>,
    bench: Workbench<'a, 'm>,
}

impl<'a, 'm> Reasoner<'a, 'm> {
    pub fn new(theory: &'a Theory, means: Means<'m>) -> Reasoner<'a, 'm> {
        Reasoner {
            means,
            collapse: Question::new(theory, &COLLAPSE),
            bench: Workbench::new(theory, means.provers),
        }
    }

    pub fn decide(&mut self, goal: &'a Statement) -> Result<Decision<'a>, Trouble> {
        let Means { clock, timeout, size, .. } = self.means;
        let start = clock.now();
        let mut decision =
            self.schedule(&Question { size, ..self.collapse.about(goal) }, Budget::new(clock, timeout))?;
        if decision.finding.model().is_some_and(|model| model.is_proper()) {
            self.bench.consistency = Some(Consistency::Proper);
        }
        decision.certificate = decision.certificate.or_else(|| match &decision.finding {
            Finding::Refuted { model, .. } => {
                Some(Certificate::of_model(self.collapse.signature(), goal, model))
            }
            Finding::Proved { .. } => Some(Err(Obstacle::new("it rests on an outside prover"))),
            Finding::Unknown => None,
        });
        Ok(Decision { took: clock.now() - start, ..decision })
    }

    fn schedule(&mut self, question: &Question<'a>, budget: Budget<'m>) -> Result<Decision<'a>, Trouble> {
        let mut trials = Vec::new();
        for method in &METHODS {
            if method.needs_consistency && !question.is_about_collapse() && !budget.is_spent() {
                self.consistency()?;
            }
            let decision = (method.decide)(
                &mut self.bench,
                question,
                budget.at_most(budget.time_left() / method.share),
            )?;
            trials.extend(decision.trials);
            if !matches!(decision.finding, Finding::Unknown) {
                return Ok(Decision { trials, ..decision });
            }
        }
        Ok(Decision::undecided(trials))
    }

    /// Checks the assumptions, once, unless a countermodel has shown that they are consistent.
    pub fn consistency(&mut self) -> Result<Consistency, Trouble> {
        if let Some(known) = self.bench.consistency {
            return Ok(known);
        }
        let budget = Budget::new(self.means.clock, self.means.timeout / CONSISTENCY_SHARE);
        let decision = self.schedule(&self.collapse.about(&COLLAPSE), budget)?;
        self.bench.clash = decision.clash;
        let cleared = |trial: &Trial| if let Trial::Algebras { cleared, .. } = *trial { cleared } else { 0 };
        let found = match decision.finding {
            Finding::Refuted { .. } => Consistency::Proper,
            Finding::Unknown => Consistency::Doubtful(decision.trials.iter().map(cleared).sum()),
            Finding::Proved { prover, .. } => {
                match degenerate::clears_one_element(
                    &mut self.bench,
                    &self.collapse.about(&ABSURDITY),
                    budget,
                ) {
                    true => Consistency::Contradictory(prover),
                    false => Consistency::OneElement(prover),
                }
            }
        };
        Ok(*self.bench.consistency.insert(found))
    }

    /// What the user should be warned of, once the assumptions are checked.
    pub fn doubt(&mut self) -> Result<Option<String>, Trouble> {
        let (doubt, printer) =
            (self.consistency()?.doubt(), Printer::new(self.collapse.signature(), Notation::Ascii));
        let clash: Vec<String> =
            self.bench.clash.iter().map(|relation| format!("`{}`", relation.printed(printer))).collect();
        Ok(doubt.map(|doubt| {
            if clash.is_empty() { doubt } else { format!("{doubt}; these clash: {}", clash.join(", ")) }
        }))
    }

    /// The modal statements that were kept from the provers, with the reasons.
    pub fn withheld(&self) -> &[(&'a Statement, Diagnostic)] {
        &self.bench.withheld
    }
}
