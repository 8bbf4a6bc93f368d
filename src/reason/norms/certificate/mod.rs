//! A proof for the assistants: lines, each by lemmas that both embeddings have under one name.

pub(super) mod of_derivation;
pub(super) mod of_inequality;

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Name, RelationId, Term};
use crate::theory::Statement;

pub type NormsLabel = usize;

/// The element that stands for the worlds in which an inequality is supposed to fail.
pub const CONTEXT: Name = Name::new_static("#c");

#[derive(Clone)]
pub enum NormsProof {
    Line(NormsLabel),
    Hypothesis(Name),
    /// By its place among the goal's premises, or by a later number if it is supposed.
    Premise(usize),
    /// Of the embedding of norms.
    Lemma(&'static str, Vec<NormsProof>),
    /// A rule of a relation's logic.
    Rule(RelationId, &'static str, Vec<NormsProof>),
}

pub enum NormsLine {
    Have(NormsLabel, Formula, NormsProof),
    Below(NormsLabel, Box<InequalityProof>),
    Not(NormsLabel, Box<Supposition>),
}

/// A proof that the formula is false: with it as one more premise, the lines end in falsity.
pub struct Supposition {
    pub premise: usize,
    pub formula: Formula,
    pub lines: Vec<NormsLine>,
    pub end: NormsProof,
}

/// A proof that whatever [`CONTEXT`] is below `lower` and below the complement of `upper` is below `bot`.
pub struct InequalityProof {
    pub lower: Term,
    pub upper: Term,
    pub supposed: [(NormsLabel, Formula); 2],
    pub lines: Vec<NormsLine>,
    pub end: (Formula, NormsProof),
}

/// A goal as `forall variables. premises => conclusion`.
#[derive(Clone)]
pub struct GoalShape<'a> {
    pub variables: Vec<&'a Name>,
    pub premises: Vec<&'a Formula>,
    /// `None` if the goal ends by denying its last premise.
    pub conclusion: Option<&'a Formula>,
}

pub struct NormsScript<'a> {
    pub hypotheses: Vec<&'a Statement>,
    pub shape: GoalShape<'a>,
    pub lines: Vec<NormsLine>,
    /// Of the conclusion, or of falsity if there is none.
    pub end: NormsProof,
}

impl NormsScript<'_> {
    /// The place of each hypothesis, by its name.
    pub fn places(&self) -> FxHashMap<&Name, usize> {
        self.hypotheses.iter().map(|statement| &statement.name).zip(0..).collect()
    }
}
