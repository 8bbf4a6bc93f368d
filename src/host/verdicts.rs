//! What a run of a checker shows about each statement.

use std::time::Duration;

use super::assistant::{BuildOutcome, error_lines};
use crate::answers::Cell;
use crate::export::{AuditFinding, Index};
use crate::reason::ProverStatus;

/// How much of a checker's output a complaint repeats.
const COMPLAINT_LINES: usize = 30;

#[derive(Default)]
pub struct Verdicts {
    /// By the statement's number in the project.
    pub cells: Vec<(usize, Cell)>,
    pub complaints: Vec<String>,
}

pub fn of_prover(verdict: ProverStatus, statement: usize, problem: &str) -> Verdicts {
    let (cell, why): (Cell, String) = match verdict {
        ProverStatus::Theorem => return Verdicts::default(),
        ProverStatus::Undecided => (Cell::TimedOut, "no proof within the limit".into()),
        ProverStatus::GaveUp(status) => (Cell::Unchecked, format!("gave up: {status}")),
        ProverStatus::ContradictoryAxioms => (Cell::Failed, "the axioms are contradictory".into()),
        ProverStatus::CounterSatisfiable => (Cell::Failed, "the step does not follow".into()),
        ProverStatus::Failed(words) => (Cell::Failed, words),
    };
    Verdicts { cells: vec![(statement, cell)], complaints: vec![format!("{problem}: {why}")] }
}

/// `findings` are the audit's, one for each statement. The error says why the assistant could not start.
pub fn of_assistant(
    outcome: BuildOutcome,
    indices: &[Index],
    findings: Vec<AuditFinding>,
    limit: Duration,
) -> Result<Verdicts, String> {
    let output: &str = match &outcome {
        BuildOutcome::Unstarted(cause) => return Err(excerpt(cause)),
        BuildOutcome::TimedOut => {
            return Ok(Verdicts {
                cells: (0..findings.len()).map(|statement| (statement, Cell::TimedOut)).collect(),
                complaints: vec![format!("stopped after {} s; raise --timeout", limit.as_secs_f64())],
            });
        }
        BuildOutcome::Accepted => "",
        BuildOutcome::Rejected(output) | BuildOutcome::Crashed(output) => output,
    };
    let errors: Vec<Vec<usize>> =
        indices.iter().map(|index| error_lines(output, &index.theory_file)).collect();
    // Then it is the embedding or the project that was rejected, and every theorem needs those.
    let all_fail = matches!(outcome, BuildOutcome::Rejected(_)) && errors.iter().all(Vec::is_empty);
    let mut verdicts = Verdicts::default();
    verdicts.complaints.extend((!matches!(outcome, BuildOutcome::Accepted)).then(|| excerpt(output)));
    let proofs = indices
        .iter()
        .zip(&errors)
        .flat_map(|(index, lines)| index.proofs.iter().map(move |proof| (index, proof, lines)));
    for (statement, ((index, proof, errors), finding)) in proofs.zip(findings).enumerate() {
        let Some(proof) = proof else { continue };
        let cell = match finding {
            _ if all_fail || errors.iter().any(|line| proof.lines.contains(line)) => Cell::Failed,
            AuditFinding::Confirmed => Cell::Confirmed,
            AuditFinding::Missing => Cell::Unchecked,
            AuditFinding::Objection(objection) => {
                verdicts.complaints.push(format!("audit of {}: {objection}", index.theory_file));
                Cell::Failed
            }
        };
        verdicts.cells.push((statement, cell));
    }
    if matches!(outcome, BuildOutcome::Accepted)
        && verdicts.cells.iter().any(|(_, cell)| *cell == Cell::Unchecked)
    {
        verdicts.complaints.push("it reported no error, but did not run the audit to its end".into());
    }
    Ok(verdicts)
}

fn excerpt(output: &str) -> String {
    let lines: Vec<&str> = output.lines().take(COMPLAINT_LINES).collect();
    if lines.is_empty() { "it failed without a word".into() } else { lines.join("\n") }
}
