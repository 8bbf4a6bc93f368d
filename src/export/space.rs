//! A statement's condition on the dual space, with what its proof is made from.

use super::names::{plain_identifier, statement_names, term_names};
use crate::derivation::calculation::{Link, links, links_on_points};
use crate::derivation::proof::{Proof, ProofError, TOO_LONG, prove_step};
use crate::derivation::{Derivation, PointRule, Rule, Step};
use crate::diagnostic::{Diagnostic, Severity};
use crate::engine::{self, Correspondence, Preference, dual};
use crate::logic::{Formula, Name, Signature};
use crate::theory::{Statement, Theory};

#[derive(Clone)]
pub struct Space {
    /// What `dual` prints, with its variables marked as points.
    pub condition: Formula,
    /// From a condition to the axioms that ALBA runs on, unless those are its correspondent.
    pub to_axioms: Option<Derivation>,
    /// From the axioms.
    pub derivation: Derivation,
}

impl Space {
    /// The error is a warning if there is no condition, and a refusal if it is the proof that cannot be had.
    pub fn of(theory: &Theory, statement: &Statement, found: &Correspondence) -> Result<Space, Diagnostic> {
        let signature: &Signature = &theory.signature;
        let note = |refusal: Diagnostic| Diagnostic {
            severity: Severity::Warning,
            message: format!("`{}` gets no space theorem: {}", statement.name, refusal.message),
            ..refusal
        };
        dual::check_language(signature, statement).map_err(note)?;
        let other: Option<(Correspondence, Derivation)> = (!statement.modal)
            .then(|| engine::derive(signature, statement, Preference::Inductive))
            .transpose()?
            .filter(|(other, _)| other.axioms != found.axioms);
        let axioms: &[Formula] = other.as_ref().map_or(&found.axioms, |(other, _)| &other.axioms);
        let mut conditions: Vec<Formula> =
            dual::dual(signature, statement, axioms, false).map_err(note)?.conditions;
        if let Some(rival) = rival(theory, statement) {
            let message =
                format!("the space theorem of `{}` would clash with the name `{rival}`", statement.name);
            return Err(Diagnostic::refusal(statement.span, message).help("rename one of the two"));
        }
        let mut derivation: Derivation = dual::derive(signature, statement, axioms)?;
        // The theorem of a statement about the space goes on to the sentence as it was stated.
        if let Some(sentence) = statement.stated_of_space() {
            let steps = engine::space::agreement(signature, &conditions, sentence);
            derivation.steps.extend(steps.ok_or_else(|| dual::proof_too_large(statement.span))?);
            conditions = vec![sentence.clone()];
        }
        if derivation.steps.iter().any(|step| is_too_long(signature, step)) {
            return Err(dual::proof_too_large(statement.span));
        }
        Ok(Space {
            condition: dual::on_points(&conditions),
            to_axioms: other.map(|(_, steps)| steps),
            derivation,
        })
    }

    /// The calculation, from the condition if there are steps [`Space::to_axioms`], and else from the axiom.
    pub fn links(
        &self,
        signature: &Signature,
        is_brief: fn(&Proof) -> bool,
    ) -> Result<Vec<Link>, ProofError> {
        let mut all: Vec<Link> =
            self.to_axioms.as_ref().map_or(Ok(Vec::new()), |steps| links(signature, steps, is_brief))?;
        all.extend(links_on_points(signature, &self.derivation, is_brief)?);
        Ok(all)
    }
}

/// Of all steps, only a simplification can have a proof that is out of proportion to its formulas.
fn is_too_long(signature: &Signature, step: &Step) -> bool {
    matches!(step.rule, Rule::OnPoints(PointRule::Simplification { .. }))
        && match prove_step(signature, &step.before, step) {
            Ok(proof) => proof.nodes().nth(dual::MOST_PROVED_NODES).is_some(),
            Err(error) => error == TOO_LONG,
        }
}

/// A name of the user's that `NAME_space`, or its theorem or problems, could be mistaken for.
fn rival<'a>(theory: &'a Theory, statement: &Statement) -> Option<&'a Name> {
    let folded = |name: &str| plain_identifier(name).to_lowercase();
    let own = format!("{}_space", folded(&statement.name));
    let clashes = |name: &&Name| {
        name.contains('_') && [own.clone(), format!("{own}_correspondence")].contains(&folded(name))
    };
    statement_names(theory).chain(term_names(theory)).find(clashes)
}
