//! The proof of a goal, line by line.

use serde::Serialize;

use super::formula::Formula;
use crate::answers::Decided;
use crate::logic::Printer;
use crate::report::proof::PrintedProofLine;

/// A line of a proof, as `slanted prove --steps` prints it. The first has the number 1.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ProofLine {
    /// `given`, `fix`, `suppose`, `witness`, `instance`, `rule`, `logic` or `case`.
    pub kind: &'static str,
    /// How many cases are being supposed at it.
    pub depth: usize,
    /// What it states; `false` for a contradiction.
    pub formula: Formula,
    /// The numbers of the earlier lines that it rests on.
    pub from: Vec<usize>,
    /// The names of the hypotheses that it rests on.
    pub cites: Vec<String>,
    /// The line in words, in Unicode.
    pub text: String,
    /// Its reason, likewise. A supposition has none.
    pub reason: String,
}

impl ProofLine {
    pub(super) fn list(decided: &Decided<'_>) -> Vec<ProofLine> {
        let printer = |notation| Printer::new(&decided.theory.signature, notation);
        let [unicode, ascii, latex] =
            Formula::NOTATIONS.map(|notation| decided.proof_lines(printer(notation)));
        let line = |((line, ascii), latex): ((PrintedProofLine, PrintedProofLine), PrintedProofLine)| {
            let PrintedProofLine { kind, depth, formula, from, cites, text, reason, .. } = line;
            let formula = Formula::in_order([formula, ascii.formula, latex.formula]);
            ProofLine { kind, depth, formula, from, cites, text, reason }
        };
        unicode.into_iter().zip(ascii).zip(latex).map(line).collect()
    }
}
