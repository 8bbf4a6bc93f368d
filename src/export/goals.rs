//! The goals that get a theorem, and the lemmas that those rest on.

use super::Export;
use super::space::Space;
use crate::derivation::proof::Proof;
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Preference};
use crate::reason::certificate::{
    Certificate, Certified, Demonstration, Effort, Obstacle, Premise, Provenance,
};
use crate::theory::Statement;

/// Whether it was stated of the space, and has an axiom.
pub(super) fn has_axiom_of_space(statement: &Statement) -> bool {
    statement.space.is_some() && statement.only_of_space().is_none()
}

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
        self.on_points |= certificate.demonstration().is_some_and(Demonstration::is_on_points)
            || certificate.proofs().any(Proof::is_on_points)
            || certificate.refutation().is_some_and(|refutation| !refutation.on_space.is_empty());
        // A condition on the space may be `false`, and then nothing in the proof shows where it came from.
        self.on_points |= self.lemmas(goal, &certificate).iter().any(|&(_, on_space)| on_space);
        self.on_points |= has_axiom_of_space(goal) || !self.with_axiom_of_space.is_empty();
        let entry = &mut self.entries[self.places[&goal.name]];
        entry.certificate = Some(Box::new(certificate));
        if let (None, Some(Err(refusal))) = (&goal.space, &mut entry.answer) {
            refusal.excuse(&format!("`{}` has its theorem, but no TPTP problem", goal.name));
        }
    }

    /// Decides whether a goal gets its theorem, for `prove` and the exports alike. It derives what that cites.
    pub(super) fn admit(&mut self, goal: &'a Statement, certified: Certified<'a>) -> Certified<'a> {
        let mut certificate = certified?;
        if self.excess.is_some() {
            return Err(Obstacle {
                reason: "the theory is too large to export",
                detail: self.excess.clone(),
            });
        }
        // The theorem speaks of their axioms, so it needs those that say what these axioms mean.
        let of_space =
            self.with_axiom_of_space.iter().copied().chain(has_axiom_of_space(goal).then_some(goal));
        let mut lemmas = self.lemmas(goal, &certificate);
        lemmas.extend(of_space.map(|statement| (statement, true)));
        for (statement, on_space) in lemmas {
            if let Err(cause) = self.cite(statement, on_space) {
                let reason = "a theorem that its proof rests on cannot be written";
                return Err(Obstacle { reason, detail: Some(cause) });
            }
        }
        self.excerpt.as_mut().map_or(Ok(()), |excerpt| excerpt.admit(goal, &certificate))?;
        if let Certificate::Model(refutation) = &mut certificate
            && refutation.line().is_none()
        {
            let hypotheses = self.theory.hypotheses().map(|given| (given, &given.formula));
            for (statement, sentence) in hypotheses.chain([(goal, refutation.matrix(goal))]) {
                match refutation.effort(sentence) {
                    _ if statement.only_of_space().is_some() => refutation.on_space.push(statement),
                    Effort::Little => {}
                    _ if refutation.frame().is_some() && self.cite(statement, true).is_ok() => {
                        refutation.on_space.push(statement)
                    }
                    Effort::Much => {}
                    Effort::TooMuch => return Err(Effort::obstacle()),
                }
            }
        }
        Ok(certificate)
    }

    /// Has its correspondence written, with the space or not, or says why that cannot be.
    fn cite(&mut self, statement: &Statement, on_space: bool) -> Result<(), String> {
        let lemma = (self.places[&statement.name], on_space);
        if let Some(cause) = self.unwritable.get(&lemma) {
            return Err(cause.clone());
        }
        self.prepare(lemma.0, on_space)
            .inspect_err(|cause| drop(self.unwritable.insert(lemma, cause.clone())))
    }

    /// The statements whose correspondence a certificate cites, and whether it cites that with the space.
    fn lemmas(&self, goal: &'a Statement, certificate: &Certificate<'a>) -> Vec<(&'a Statement, bool)> {
        if certificate.refutation().is_some_and(|refutation| refutation.line().is_some()) {
            return self
                .theory
                .hypotheses()
                .chain([goal])
                .filter(|it| it.modal)
                .map(|it| (it, false))
                .collect();
        }
        let Some(proof) = certificate.demonstration() else { return Vec::new() };
        let lemma = |premise: &Premise<'a>| match premise.source {
            Provenance::Space(statement) => Some((statement, true)),
            Provenance::Condition(statement) => Some((statement, false)),
            Provenance::Law(law) => Some((&law.statement, true)),
            Provenance::Stated(_) | Provenance::Involution => None,
        };
        proof
            .premises()
            .iter()
            .filter_map(lemma)
            .chain(proof.is_of_axiom().then_some((goal, false)))
            .collect()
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
        match entry.space.as_deref() {
            Some(Err(fault)) if on_space => return Err(cause(fault)),
            None if on_space => {
                entry.space =
                    Some(Box::new(Ok(Space::of(theory, statement, found).map_err(|fault| cause(&fault))?)));
            }
            _ => {}
        }
        entry.is_cited = true;
        Ok(())
    }

    /// The goals that have a theorem.
    pub(super) fn certified(&self) -> impl Iterator<Item = (&Statement, &Certificate<'a>)> {
        self.entries.iter().filter_map(|entry| Some((entry.statement, entry.certificate.as_deref()?)))
    }
}
