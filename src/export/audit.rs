//! The audit that `check` appends to an assistant's theory file. No template has a part in it.
//!
//! For each theorem the assistant writes a line to a report: the statement's mark, and `ok` or an objection.
//! It has to compute the mark from a nonce, so no text that was written earlier, or is only copied, holds one.

use serde_json::{Value, json};

use super::plan::{GoalTheorem, Plan, Sentence, Suffix};
use super::{Index, ProofPlace};
use crate::theory::Statement;

#[derive(Clone, Copy)]
pub struct Audit {
    pub nonce: u64,
}

/// What the report says of a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AuditFinding {
    Confirmed,
    Objection(String),
    /// The assistant did not come to all of its theorems.
    Missing,
}

/// What the audit expects a theorem to say.
pub(super) enum Expected<'a> {
    /// That two of its statement's definitions are equivalent.
    Equivalence(&'a [Sentence; 2]),
    /// That its goal follows from these hypotheses.
    Follows(&'a [&'a Statement]),
    /// That its goal fails in a model of them.
    Fails(&'a [&'a Statement]),
}

impl Audit {
    /// The Isabelle session. Its name is new, so nothing in the user's store is reused or replaced.
    pub fn session(self) -> String {
        format!("Slanted_check_{:016x}", self.nonce)
    }

    /// Beside the theory's file.
    pub fn report_file(theory_file: &str) -> String {
        format!("{theory_file}.audit")
    }

    /// One for each axiom and condition.
    pub fn findings(self, report: &str, index: &Index) -> Vec<AuditFinding> {
        let mut verdicts: Vec<Vec<&str>> = vec![Vec::new(); index.proofs.len()];
        for (mark, verdict) in report.lines().filter_map(|line| line.split_once(' ')) {
            if let Some(known) = self.statement_of(mark).and_then(|statement| verdicts.get_mut(statement)) {
                known.push(verdict);
            }
        }
        let finding = |(proof, verdicts): (&Option<ProofPlace>, Vec<&str>)| match verdicts
            .iter()
            .find(|verdict| **verdict != "ok")
        {
            Some(objection) => AuditFinding::Objection((*objection).to_owned()),
            None if proof.as_ref().is_some_and(|proof| proof.theorems == verdicts.len()) => {
                AuditFinding::Confirmed
            }
            None => AuditFinding::Missing,
        };
        index.proofs.iter().zip(verdicts).map(finding).collect()
    }

    /// A statement's mark is its number plus the square of the nonce.
    fn statement_of(self, mark: &str) -> Option<usize> {
        mark.parse::<u128>().ok()?.checked_sub(u128::from(self.nonce).pow(2))?.try_into().ok()
    }

    /// What both assistants' audits are told. `restate` describes one theorem, as the `cases` are described.
    pub(super) fn context(
        self,
        plan: &Plan<'_>,
        theory_file: &str,
        cases: Vec<Value>,
        restate: impl Fn(&Statement, Suffix, Expected<'_>) -> Value,
    ) -> Value {
        let of_rules = plan.rules().map(|section| {
            let theorems = section.theorems();
            theorems
                .map(|it| restate(section.statement, it.theorem, Expected::Equivalence(&it.sides)))
                .collect()
        });
        let of_goals = plan.goals.iter().map(|theorem| match theorem {
            GoalTheorem::Proved(it) => {
                vec![restate(it.goal, Suffix::Proved, Expected::Follows(&it.hypotheses))]
            }
            GoalTheorem::Refuted(it) => {
                vec![restate(it.goal.statement, Suffix::Refuted, Expected::Fails(&plan.hypotheses))]
            }
        });
        let mut theorems = Vec::new();
        for (number, own) in
            of_rules.chain(of_goals).chain(cases.into_iter().map(|case| vec![case])).enumerate()
        {
            for mut theorem in own {
                theorem["statement"] = number.into();
                theorems.push(theorem);
            }
        }
        json!({"nonce": self.nonce.to_string(), "report": Audit::report_file(theory_file), "theorems": theorems})
    }
}

#[cfg(test)]
#[test]
fn a_statement_needs_a_mark_for_each_of_its_theorems() {
    let place = |theorems| Some(ProofPlace { theorems, ..ProofPlace::default() });
    let index =
        Index { theory_file: String::new(), proofs: vec![place(2), place(2), place(2), place(1), None] };
    let report = "100 ok\n100 ok\n101 ok\n102 ok\n102 it rests on sorry\n3 ok\n10 ok\n999 ok\n103";
    let objection = AuditFinding::Objection("it rests on sorry".into());
    assert_eq!(
        Audit { nonce: 10 }.findings(report, &index),
        [
            AuditFinding::Confirmed,
            AuditFinding::Missing,
            objection,
            AuditFinding::Missing,
            AuditFinding::Missing
        ]
    );
}
