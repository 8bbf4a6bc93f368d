//! Turns the instances that refute some sentences into an argument that a person can follow.
//!
//! Each line is a witness, an instance, a fact or a case. What propagation gives is left unsaid.

mod search;
mod writing;

use super::circuit::{SignedWire, Wiring};
use super::fact::Fact;
use super::kernel::{Label, Proof, opposite};
use crate::logic::{Formula, Name, Signature, Term};
use search::Narrator;

/// The most lines of an argument.
pub const MOST_LINES: usize = 5_000;

/// Something to try: if the premises hold, so does one of the cases.
pub struct Lead {
    pub premises: Vec<Formula>,
    pub cases: Vec<Formula>,
    pub kind: LeadKind,
}

pub enum LeadKind {
    /// Propagation draws it, so it only suggests cases.
    Logic,
    /// Of the first premise.
    Instance(Vec<Term>),
    /// For the first premise. The only case is what holds of them.
    Witness(Vec<Name>),
    Fact(Fact),
}

/// The label of the premise at this place. The lines of a proof count up from 1, so they never have it.
pub fn premise_label(place: usize) -> Label {
    Label::MAX - place as Label
}

/// A proof of `claim` from the `premises`, unless it is too long or the leads do not suffice. A formula that
/// `is_named` is not taken apart in a line.
pub fn narrate(
    signature: &Signature,
    premises: &[Formula],
    claim: &Formula,
    leads: &[Lead],
    is_named: &dyn Fn(&Formula) -> bool,
) -> Option<Proof> {
    let cited =
        |(place, premise): (usize, &Formula)| Proof::hypothesis(premise_label(place), premise.clone());
    let premises: Vec<Proof> = premises.iter().enumerate().map(cited).collect();
    narrate_within(signature, &premises, claim, leads, is_named, &mut 0)
}

/// The same as a part of a longer proof, which has the premises and has used so many labels.
pub fn narrate_within(
    signature: &Signature,
    premises: &[Proof],
    claim: &Formula,
    leads: &[Lead],
    is_named: &dyn Fn(&Formula) -> bool,
    labels: &mut Label,
) -> Option<Proof> {
    let (mut wiring, denial) = (Wiring::new(signature), opposite(claim));
    let given: Vec<SignedWire> =
        premises.iter().map(Proof::conclusion).chain([&denial]).map(|it| wiring.add(it)).collect();
    let refutation = Narrator::new(wiring, leads, is_named).refute(&given)?;
    Some(writing::written(premises, claim, leads, &refutation, labels))
}
