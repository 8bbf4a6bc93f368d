//! The parts of a plan, in Isabelle.

use serde_json::{Value, json};

use super::dialect::{Isabelle, derived, outer};
use super::parameter::{Parameter, groups};
use super::regrouping::is_within_reach;
use super::space::Bounded;
use super::{calculation, countermodel, goals};
use crate::derivation::proof::ProofError;
use crate::export::cases::{CasePrinter, CaseWords};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::plan::{Equivalence, GoalTheorem, Plan, ProvedGoal, Refuted, Section, Sentence, Suffix};
use crate::export::theory_file::PlanPrinter;
use crate::export::{ExportError, Supplement};
use crate::logic::Name;
use crate::templates::Renderer;
use crate::theory::{Definiens, Definition, Statement};

impl Isabelle<'_> {
    /// Once a locale has notation, Isabelle builds its grammar anew for each definition. So many goals come before
    /// the notation if they, and the user's definitions, can be written without it.
    fn goals_need_notation(&self, plan: &Plan<'_>, notations: &[Value]) -> bool {
        let modal = notations.iter().filter_map(|notation| notation["symbol"].as_str());
        let symbols: Vec<&str> = modal.chain([Self::SYMBOLS.embed[0], "\\<prec>"]).collect();
        let of_goals = plan.stated_goals().flat_map(|section| {
            section.definitions.iter().map(|sentence| self.definition(section.statement, sentence))
        });
        self.abbreviations().into_iter().chain(of_goals).any(|definition| {
            definition["equation"].as_str().is_some_and(|text| symbols.iter().any(|it| text.contains(it)))
        })
    }
}

impl PlanPrinter for Isabelle<'_> {
    fn file(&self) -> String {
        format!("{}.thy", self.theory)
    }

    fn import(&self, supplement: Supplement, frame: &mut String) {
        let imports = frame.find("imports").unwrap_or(0);
        let end =
            frame[imports..].find("begin").map_or(0, |length| frame[..imports + length].trim_end().len());
        // It may import another base. A name means what the last import says, so the theory's own base must follow.
        let place =
            if supplement == Supplement::FrameSpace { end.min(imports + "imports".len()) } else { end };
        frame.insert_str(place, &format!(" {}", supplement.isabelle_theory()));
    }

    fn abbreviations(&self) -> Vec<Value> {
        let abbreviation = |(name, definition, meaning): (&Name, &Definition, Definiens)| {
            let left: Vec<Name> =
                [name].into_iter().chain(&definition.parameters).map(|it| self.name(it)).collect();
            let (result, right) = match &meaning {
                Definiens::Abbreviation(term) => ("'a", self.term(term)),
                Definiens::Predicate(formula) => ("bool", self.formula(formula)),
            };
            json!({
                "name": outer(&left[0]),
                // Otherwise Isabelle would show each such atom by that name.
                "is_input": matches!(&meaning, Definiens::Predicate(formula) if formula.atoms().nth(1).is_none()),
                "type": "'a \\<Rightarrow> ".repeat(definition.parameters.len()) + result,
                "equation": wrapped(2, &format!("\"{} \\<equiv> {right}\"", left.join(" "))),
            })
        };
        self.abbreviations.all().map(abbreviation).collect()
    }

    fn statement_name(&self, statement: &Statement) -> Name {
        self.statements.get(&statement.name)
    }

    /// The locale has them.
    fn parameters(&self, _: &Statement) -> Value {
        json!({})
    }

    fn stated(&self, statement: &Statement, suffix: Suffix) -> String {
        self.defined(statement, suffix)
    }

    fn definition(&self, statement: &Statement, Sentence { suffix, formula }: &Sentence) -> Value {
        let equation = format!(
            "\"{} \\<longleftrightarrow> {}\"",
            self.defined(statement, *suffix),
            Bounded(self).operand(&self.abbreviations.folding.formula(formula))
        );
        json!({
            "suffix": suffix.text(),
            "constant": derived(&self.statement_name(statement), *suffix),
            "equation": wrapped(2, &equation),
        })
    }

    fn rounds(&self, statement: &Statement, theorem: &Equivalence<'_>) -> Result<Vec<Value>, ProofError> {
        let [start, end] = theorem.ends.map(|suffix| self.defined(statement, suffix));
        let links = theorem.links(self.signature, is_within_reach)?;
        Ok(calculation::chain(self, &links, [&start, &end], theorem.is_on_points()))
    }

    fn cases(&self) -> CasePrinter<'_, impl Dialect> {
        const WORDS: CaseWords = CaseWords {
            capitalises_predicates: false,
            truth: ["False", "True"],
            option: ["None", "Some"],
            constructor: "",
            types: ["int set set", "int set set Output.code", "int set set Output.question"],
            bind: |[name, of_type, value], body| format!("(\\<lambda>{name} :: {of_type}. {body}) ({value})"),
        };
        CasePrinter { dialect: self, words: &WORDS, signature: self.signature, statements: &self.statements }
    }

    fn proved(&self, theorem: &ProvedGoal<'_>) -> Value {
        goals::proved(self, theorem)
    }

    fn refuted(&self, plan: &Plan<'_>, theorem: &Refuted<'_>) -> Vec<(&'static str, Value)> {
        countermodel::refuted(self, &plan.hypotheses, theorem)
    }

    fn frame(
        &self,
        plan: &Plan<'_>,
        renderer: &Renderer,
        mut rules: Vec<String>,
        goals: Vec<String>,
    ) -> Result<Value, ExportError> {
        let notations = self.notations();
        let goals_lead = plan.has_many_goals() && !self.goals_need_notation(plan, &notations);
        let leading = usize::from(goals_lead && self.abbreviations.all().next().is_some());
        // The notation comes with the first rule, so that no replaced `theory.hbs` is left without it.
        let notation = renderer.render("notation", &json!({"notations": notations}))?;
        match rules.get_mut(leading) {
            _ if notation.trim().is_empty() => {}
            Some(first) => *first = format!("{notation}\n{first}"),
            None => rules.push(notation),
        }
        // A refutation is about one algebra, and so stands outside the locale.
        let with_verdict = |follows: bool| -> Vec<&String> {
            let all = goals.iter().zip(&plan.goals);
            all.filter(|(_, theorem)| matches!(theorem, GoalTheorem::Proved(_)) == follows)
                .map(|pair| pair.0)
                .collect()
        };
        let parameters = Parameter::all(self);
        let structures: Vec<&Parameter> =
            parameters.iter().filter(|parameter| parameter.has_laws()).collect();
        let mut sentences = plan.sections.iter().flat_map(Section::sentences);
        let unanchored = sentences.any(|sentence| self.signature.symbols_in(&sentence.formula).is_empty());
        Ok(json!({
            "theory": outer(&self.theory),
            "sort": self.sort(),
            "parameters": parameters,
            "structures": structures,
            "groups": groups(&structures),
            "unanchored": unanchored || !plan.cited.is_empty() || self.abbreviations.all().next().is_some(),
            "goals_lead": goals_lead.then(|| json!({"before": rules[..leading], "after": rules[leading..]})),
            "rules": rules,
            "proved": with_verdict(true),
            "refuted": with_verdict(false),
        }))
    }
}
