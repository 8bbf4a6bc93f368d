//! The parts of `NAME_refuted` in Lean that are about a line.

use serde_json::{Value, json};

use super::dialect::Lean;
use super::proof::tactics;
use crate::export::context::symbols;
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::{Dialect, list, pairs};
use crate::export::plan::Numbered;
use crate::logic::{Formula, Name, RelationKind};
use crate::model::line::{Cells, Cut, NumberLine, ends};
use crate::reason::certificate::{LineEvidence, LineLaw, LineLemma};

pub const REGION: &str = "Line.Region";

/// Writes the proofs of what holds on one line.
pub struct LeanLine<'l> {
    pub lean: &'l Lean<'l>,
    pub number: usize,
}

pub fn region(cells: &Cells) -> String {
    let (first, ends) = ends(cells);
    format!("(Line.region {first} {})", list(ends))
}

impl LeanLine<'_> {
    fn name(&self) -> Name {
        self.lean.name(&format!("#line{}", self.number).into())
    }

    /// For `line_layout.hbs`.
    pub fn layout(&self, line: &NumberLine) -> Value {
        let (gaps, arrows) = (list(line.places(Cut::Gap)), pairs(&line.placed_arrows()));
        json!({"name": self.name(), "gaps": wrapped(4, &gaps), "scattered": line.is_scattered, "arrows": arrows})
    }

    pub fn contact(&self, kind: RelationKind) -> String {
        let (first, rest) = kind.traits().title.split_at(1);
        format!("{}.{}{rest}", self.name(), first.to_lowercase())
    }

    /// What a tactic writes out: the user's definitions, and perhaps a statement's `own`.
    fn definitions(&self, own: Option<&str>) -> String {
        let defined = self
            .lean
            .abbreviations
            .folding
            .definitions()
            .iter()
            .map(|definition| self.lean.name(definition.0));
        list(own.map(Name::from).into_iter().chain(defined))
    }

    fn law(&self, law: &LineLaw, own: Option<&str>) -> String {
        let condition = if law.is_conditional { " (by decide)" } else { "" };
        format!("(by by_law {} ({}.{}{condition}))", self.definitions(own), self.name(), law.name)
    }

    /// The term that proves a hypothesis; or that the goal, or its instance, fails. That may still be the definition
    /// `own`. The symbols have these `values`.
    pub fn term(
        &self,
        (evidence, lemma): &(&LineEvidence, Option<Numbered<&LineLemma>>),
        (own, is_goal): (Option<&str>, bool),
        values: &[String],
        parts: &mut Vec<(&'static str, Value)>,
    ) -> String {
        let computed = |own: Option<&str>| format!("(by on_cells {})", self.definitions(own));
        let regions = |all: &[Cells]| Vec::from_iter(all.iter().map(region));
        match (evidence, lemma) {
            (LineEvidence::Law(law), _) => self.law(law, own),
            (LineEvidence::Computed(witnesses), _) if !is_goal && !witnesses.is_empty() => {
                format!("⟨{}, {}⟩", regions(witnesses).join(", "), computed(None))
            }
            (LineEvidence::Lemma(_, arguments), Some(Numbered { number, is_new, thing: lemma })) => {
                let (lean, name) = (self.lean, self.lean.name(&format!("#line_lemma{number}").into()));
                parts.extend(is_new.then(|| ("line_lemma", self.lemma(&name, lemma))));
                let whole = lemma.whole();
                let mentioned = lean.signature.symbols_in(&whole);
                let used =
                    symbols(lean.signature).zip(values).filter(|(symbol, _)| mentioned.contains(symbol.0));
                let laws = lemma.laws.iter().map(|(law, _)| self.law(law, None));
                let all =
                    Vec::from_iter(used.map(|pair| pair.1.clone()).chain(laws).chain(regions(arguments)));
                format!("({name} {REGION} {} {})", all.join(" "), computed(None))
            }
            _ => computed(own),
        }
    }

    /// For `line_lemma.hbs`.
    fn lemma(&self, name: &str, lemma: &LineLemma) -> Value {
        let (lean, whole): (_, Formula) = (self.lean, lemma.whole());
        let mentioned = lean.signature.symbols_in(&whole);
        let mut binders = vec![lean.algebra_binders()];
        let used = symbols(lean.signature).filter(|symbol| mentioned.contains(symbol.0));
        binders
            .extend(used.map(|(name, symbol)| format!("({} : {})", lean.name(name), lean.type_of(symbol))));
        let names = Vec::from_iter(lemma.law_names().map(|name| lean.name(&format!("#{name}").into())));
        binders.extend(
            lemma
                .laws
                .iter()
                .zip(&names)
                .map(|((law, _), name)| format!("({name} : {})", lean.formula(&law.sentence))),
        );
        let mut layout = Layout::new(2);
        layout.push("by");
        tactics(lean, &lemma.proof, lemma.laws.iter().map(|law| law.1).zip(names).collect(), &mut layout);
        let claim = wrapped(4, &lean.folded(lemma.proof.conclusion()));
        json!({"name": name, "binders": wrapped(4, &binders.join(" ")), "claim": claim, "proof": layout.finish()})
    }
}
