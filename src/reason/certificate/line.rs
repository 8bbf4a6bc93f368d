//! A countermodel on a line, and how the assistants are shown what holds there.

use std::rc::Rc;

use indexmap::IndexMap;

use crate::derivation::proof::{Label, Proof};
use crate::logic::{Formula, Name};
use crate::model::line::{Cells, NumberLine};
use crate::reason::question::Symbols;

pub struct LineModel {
    pub line: NumberLine,
    /// Each relation among them is the line's contact.
    pub symbols: Symbols,
    pub constants: IndexMap<Name, Cells>,
    /// Of each hypothesis. A modal statement is read as its condition.
    pub hypotheses: Vec<LineEvidence>,
    /// That the goal fails.
    pub denial: LineEvidence,
}

pub enum LineEvidence {
    /// It is computed, with these regions for the leading quantifiers.
    Computed(Vec<Cells>),
    Law(LineLaw),
    /// By the lemma, at these regions. What that asks of them is computed.
    Lemma(Rc<LineLemma>, Vec<Cells>),
}

/// What the embeddings prove of a line, once.
#[derive(Clone, PartialEq)]
pub struct LineLaw {
    pub name: &'static str,
    /// Whether that asks something of the gaps or the arrows.
    pub is_conditional: bool,
    pub sentence: Formula,
}

/// In any Boolean algebra: if the laws hold, then for all regions, what is seen of them gives a sentence.
pub struct LineLemma {
    /// Each with the label by which the proof cites it.
    pub laws: Vec<(LineLaw, Label)>,
    /// The checker has accepted it. It concludes the part from "for all" on.
    pub proof: Proof,
}

impl LineLemma {
    /// With each law as a premise of its own.
    pub fn whole(&self) -> Formula {
        let under =
            |claim: Formula, (law, _): &(LineLaw, Label)| Formula::rule(vec![law.sentence.clone()], claim);
        self.laws.iter().rev().fold(self.proof.conclusion().clone(), under)
    }

    /// One for each law. Two relations can have the same.
    pub fn law_names(&self) -> impl Iterator<Item = String> {
        let name = |(place, (law, _)): (usize, &(LineLaw, Label))| match self.laws[..place]
            .iter()
            .filter(|earlier| earlier.0.name == law.name)
            .count()
        {
            0 => format!("is_{}", law.name),
            count => format!("is_{}_{}", law.name, count + 1),
        };
        self.laws.iter().enumerate().map(name)
    }
}

impl LineModel {
    pub fn lemmas(&self) -> impl Iterator<Item = &LineLemma> {
        let all = self.hypotheses.iter().chain([&self.denial]);
        all.filter_map(
            |evidence| if let LineEvidence::Lemma(lemma, _) = evidence { Some(&**lemma) } else { None },
        )
    }
}
