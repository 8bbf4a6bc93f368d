//! Derivations and inequalities, written out as proofs.

pub(super) mod of_derivation;
pub(super) mod of_inequality;

use indexmap::IndexMap;

use super::code::Origin;
use crate::derivation::proof::{Label, Line, Proof, premise_label};
use crate::logic::Name;
use crate::theory::Statement;

/// What is left of the work that a proof may take, and the labels that it has used.
pub struct Allowance<'a> {
    work: usize,
    labels: Label,
    /// Of the goal's premises and of the cases that are supposed, by their numbers.
    supposed: IndexMap<usize, Label>,
    /// The hypotheses that have been cited.
    pub cited: IndexMap<&'a Name, &'a Statement>,
}

impl<'a> Allowance<'a> {
    pub fn new(work: usize) -> Allowance<'a> {
        Allowance { work, labels: 0, supposed: IndexMap::new(), cited: IndexMap::new() }
    }

    pub fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels
    }

    /// A new label for the premise or case with this number.
    pub fn suppose(&mut self, number: usize) -> Label {
        let label = self.label();
        self.supposed.insert(number, label);
        label
    }

    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.work.checked_sub(work).map(|left| self.work = left)
    }

    pub fn cite(&mut self, Origin { statement, premise, whole }: &Origin<'a>) -> Proof {
        let label = match premise.and_then(|number| self.supposed.get(&number)) {
            Some(&label) => label,
            None => premise_label(self.cited.insert_full(&statement.name, statement).0),
        };
        Proof::hypothesis(label, whole.clone())
    }

    /// Gives the proof a line, and cites that. `None` if the work runs out.
    pub fn state(&mut self, proof: Proof, lines: &mut Vec<Line>) -> Option<Proof> {
        self.spend(proof.conclusion().size())?;
        let label = self.label();
        let cited = Proof::hypothesis(label, proof.conclusion().clone());
        lines.push(Line::Have { label, proof, stated: true });
        Some(cited)
    }
}
