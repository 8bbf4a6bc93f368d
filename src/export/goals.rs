//! The goals that get a theorem, and the lemmas that those rest on.

use super::Export;
use super::space::Space;
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{self, Preference};
use crate::reason::certificate::{Certificate, Certified, Obstacle, Provenance};
use crate::theory::Statement;

impl<'a> Export<'a> {
    /// Adds `NAME_proved` or `NAME_refuted`, or else a warning that says why not.
    pub(super) fn add_goal(&mut self, goal: &'a Statement, certified: Certified<'a>) {
        let certificate = match self.admit(goal, certified) {
            Ok(certificate) => certificate,
            Err(obstacle) => {
                let message = format!("`{}` gets no theorem: {obstacle}", goal.name);
                return self.goal_warnings.push(Diagnostic::warning(goal.span, message));
            }
        };
        self.on_points |= matches!(certificate, Certificate::Tableau(_));
        let entry = &mut self.entries[self.places[&goal.name]];
        entry.certificate = Some(certificate);
        if let Some(Err(refusal)) = &mut entry.answer {
            refusal.severity = Severity::Warning;
            refusal.message =
                format!("`{}` has its theorem, but no TPTP problem: {}", goal.name, refusal.message);
        }
    }

    /// Decides whether a goal gets its theorem, for `prove` and the exports alike. It derives what that cites.
    pub(super) fn admit(&mut self, goal: &'a Statement, certified: Certified<'a>) -> Certified<'a> {
        let certificate = certified?;
        if self.excess.is_some() {
            return Err(Obstacle {
                reason: "the theory is too large to export",
                detail: self.excess.clone(),
            });
        }
        for (statement, on_space) in self.lemmas(goal, &certificate) {
            let lemma = (self.places[&statement.name], on_space);
            if !self.unwritable.contains_key(&lemma)
                && let Err(cause) = self.prepare(lemma.0, on_space)
            {
                self.unwritable.insert(lemma, cause);
            }
            if let Some(cause) = self.unwritable.get(&lemma) {
                let reason = "a theorem that its proof rests on cannot be written";
                return Err(Obstacle { reason, detail: Some(cause.clone()) });
            }
        }
        Ok(certificate)
    }

    /// The statements whose correspondence a certificate cites, and whether it cites that with the space.
    fn lemmas(&self, goal: &'a Statement, certificate: &Certificate<'a>) -> Vec<(&'a Statement, bool)> {
        match certificate {
            Certificate::Tableau(tableau) => {
                let lemma = |source: Provenance<'a>| match source {
                    Provenance::Space(statement) => Some((statement, true)),
                    Provenance::Law(law) => Some((&law.statement, true)),
                    Provenance::DeniedAxiom => Some((goal, false)),
                    _ => None,
                };
                tableau.roots.iter().filter_map(|root| lemma(root.0)).collect()
            }
            Certificate::Table(_) | Certificate::Derivation(_) | Certificate::Worlds(_) => Vec::new(),
        }
    }

    /// The error says why the statement's theorem cannot be written.
    fn prepare(&mut self, index: usize, on_space: bool) -> Result<(), String> {
        let (theory, stated) = (self.theory, self.entries.len());
        let entry = if index < stated { &mut self.entries[index] } else { &mut self.laws[index - stated] };
        let statement = entry.statement;
        let name = format!("`{}`", statement.name);
        let cause = |fault: &Diagnostic| match fault.message.contains(&name) {
            true => fault.message.clone(),
            false => format!("{name}: {}", fault.message),
        };
        let (found, _) = match &mut entry.answer {
            Some(answer) => answer,
            none => {
                let derived = engine::derive(&theory.signature, statement, Preference::Smallest);
                none.insert(Ok(derived.map_err(|fault| cause(&fault))?))
            }
        }
        .as_ref()
        .map_err(cause)?;
        match &entry.space {
            Some(Err(fault)) if on_space => return Err(cause(fault)),
            None if on_space => {
                entry.space = Some(Ok(Space::of(theory, statement, found).map_err(|fault| cause(&fault))?));
            }
            _ => {}
        }
        entry.is_cited = true;
        Ok(())
    }

    /// The goals that have a theorem.
    pub(super) fn certified(&self) -> impl Iterator<Item = (&Statement, &Certificate<'a>)> {
        self.entries.iter().filter_map(|entry| Some((entry.statement, entry.certificate.as_ref()?)))
    }
}
