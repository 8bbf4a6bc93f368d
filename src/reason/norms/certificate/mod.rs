//! A proof for the assistants: lines, each by lemmas that both embeddings have under one name.

pub(super) mod of_derivation;
pub(super) mod of_inequality;

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Name, RelationId, Term};
use crate::theory::Statement;

pub type Label = usize;

/// The element that stands for the worlds in which an inequality is supposed to fail.
pub const CONTEXT: Name = Name::new_static("#c");

#[derive(Clone)]
pub enum Proof {
    Line(Label),
    Hypothesis(Name),
    /// By its place among the goal's premises, or by a later number if it is supposed.
    Premise(usize),
    /// Of the embedding of norms.
    Lemma(&'static str, Vec<Proof>),
    /// A rule of a relation's logic.
    Rule(RelationId, &'static str, Vec<Proof>),
}

pub enum Line {
    Have(Label, Formula, Proof),
    Below(Label, Box<Inequality>),
    Not(Label, Box<Supposition>),
}

/// A proof that the formula is false: with it as one more premise, the lines end in falsity.
pub struct Supposition {
    pub premise: usize,
    pub formula: Formula,
    pub lines: Vec<Line>,
    pub end: Proof,
}

/// A proof that whatever [`CONTEXT`] is below `lower` and below the complement of `upper` is below `bot`.
pub struct Inequality {
    pub lower: Term,
    pub upper: Term,
    pub supposed: [(Label, Formula); 2],
    pub lines: Vec<Line>,
    pub end: (Formula, Proof),
}

/// A goal as `forall variables. premises => conclusion`.
#[derive(Clone)]
pub struct Shape<'a> {
    pub variables: Vec<&'a Name>,
    pub premises: Vec<&'a Formula>,
    /// `None` if the goal ends by denying its last premise.
    pub conclusion: Option<&'a Formula>,
}

pub struct Script<'a> {
    pub hypotheses: Vec<&'a Statement>,
    pub shape: Shape<'a>,
    pub lines: Vec<Line>,
    /// Of the conclusion, or of falsity if there is none.
    pub end: Proof,
}

impl Script<'_> {
    /// The place of each hypothesis, by its name.
    pub fn places(&self) -> FxHashMap<&Name, usize> {
        self.hypotheses.iter().map(|statement| &statement.name).zip(0..).collect()
    }
}
