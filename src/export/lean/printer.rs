//! The parts of a plan, in Lean.

use serde_json::{Value, json};

use super::dialect::{Lean, example};
use super::{calculation, countermodel, goals};
use crate::derivation::proof::ProofError;
use crate::export::cases::{CasePrinter, CaseWords};
use crate::export::context::{DeclaredSymbol, symbols};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::plan::{Equivalence, GoalTheorem, Plan, ProvedGoal, Refuted, Sentence, Suffix};
use crate::export::theory_file::PlanPrinter;
use crate::export::{ExportError, Supplement};
use crate::logic::{Formula, Junctor, Name};
use crate::templates::Renderer;
use crate::theory::{Definiens, Definition, Role, Statement};

/// Past this, the lemmas that Lean derives for a structure take longer than all the proofs.
const FEW_FIELDS: usize = 32;

impl Lean<'_> {
    /// The parameters of a statement's definition. Lean warns of one that the `body` does not use.
    fn binders(&self, statement: &Statement, body: &Formula) -> String {
        let used = self.signature.symbols_in(body);
        let binder = |name: &Name, symbol: DeclaredSymbol| {
            let mark = if used.contains(name) { "" } else { "_" };
            format!("({mark}{} : {})", self.name(name), self.type_of(symbol))
        };
        self.arguments(statement, &binder, &self.algebra_binders())
    }

    /// A predicate that lends its members to a list can keep its name only where the file has `flat%`.
    fn body(&self, statement: &Statement, formula: &Formula) -> String {
        let is_bracketed_left = |part: &Formula| matches!(part, Formula::Binary(Junctor::And, left, _) if matches!(**left, Formula::Binary(Junctor::And, ..)));
        let can_flatten = self.has_arguments
            && statement.role == Role::Goal
            && !formula.subformulas().any(is_bracketed_left);
        match can_flatten.then(|| self.abbreviations.folding.grouped(formula, None)) {
            Some(grouped) if grouped != *formula => format!("flat% {}", self.folded(&grouped)),
            _ => self.folded(formula),
        }
    }

    fn own_arguments(&self, statement: &Statement) -> String {
        self.arguments(statement, &|name, _| self.name(name).into(), &self.carrier)
    }
}

impl PlanPrinter for Lean<'_> {
    fn file(&self) -> String {
        format!("{}.lean", self.module)
    }

    fn import(&self, supplement: Supplement, frame: &mut String) {
        let last = frame.rfind("\nimport ").map_or(0, |place| place + 1);
        let end = frame[last..].find('\n').map_or(0, |length| last + length + 1);
        frame.insert_str(end, &format!("import {}\n", supplement.lean_module()));
    }

    fn abbreviations(&self) -> Vec<Value> {
        let abbreviation = |(name, definition, meaning): (&Name, &Definition, Definiens)| {
            let mentioned = self.abbreviations.symbols(name);
            let binder = |name: &Name, symbol| format!("({} : {})", self.name(name), self.type_of(symbol));
            let mut binders =
                self.among_symbols(&|it| mentioned.contains(it), &binder, &self.algebra_binders());
            if !definition.parameters.is_empty() {
                let parameters: Vec<Name> = definition.parameters.iter().map(|it| self.name(it)).collect();
                binders += &format!(" ({} : {})", parameters.join(" "), self.carrier);
            }
            let (result, body) = match &meaning {
                Definiens::Abbreviation(term) => (self.carrier.as_str(), self.term(term)),
                Definiens::Predicate(formula) => ("Prop", self.formula(formula)),
            };
            json!({"name": self.name(name), "binders": binders, "type": result, "body": wrapped(2, &body)})
        };
        self.abbreviations.all().map(abbreviation).collect()
    }

    fn unhurried(&self, text: String) -> String {
        format!("section\nset_option maxHeartbeats 0\n\n{}\n\nend\n", text.trim_end())
            + if text.ends_with("\n\n") { "\n" } else { "" }
    }

    fn statement_name(&self, statement: &Statement) -> Name {
        self.statements.get(&statement.name)
    }

    fn parameters(&self, statement: &Statement) -> Value {
        json!({
            "carrier": self.carrier,
            "binders": self.binders(statement, &statement.formula),
            "arguments": self.own_arguments(statement),
            "fields": self.arguments(statement, &|name, _| format!("M.{}", self.name(name)), &self.carrier),
        })
    }

    fn stated(&self, statement: &Statement, suffix: Suffix) -> String {
        self.proposition(statement, suffix)
    }

    fn definition(&self, statement: &Statement, Sentence { suffix, formula }: &Sentence) -> Value {
        json!({"suffix": suffix.text(), "binders": self.binders(statement, formula), "body": wrapped(2, &self.body(statement, formula))})
    }

    fn rounds(&self, statement: &Statement, theorem: &Equivalence<'_>) -> Result<Vec<Value>, ProofError> {
        let [start, end] = theorem.ends.map(|suffix| self.derived(statement, suffix));
        let (links, arguments) = (theorem.links(self.signature, |_| true)?, self.own_arguments(statement));
        Ok(calculation::chain(self, &links, [&start, &end], &arguments, theorem.is_on_points()))
    }

    fn cases(&self) -> CasePrinter<'_, impl Dialect> {
        const WORDS: CaseWords = CaseWords {
            capitalises_predicates: true,
            truth: ["false", "true"],
            option: ["none", "some"],
            constructor: ".mk",
            types: ["Output.Worlds", "Output.Code Output.Worlds", "Output.Case Output.Worlds"],
            bind: |[name, of_type, value], body| format!("(fun ({name} : {of_type}) => {body}) ({value})"),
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
        _: &Renderer,
        rules: Vec<String>,
        goals: Vec<String>,
    ) -> Result<Value, ExportError> {
        let symbol = |(name, symbol): (&Name, DeclaredSymbol)| json!({"name": self.name(name), "type": self.type_of(symbol), "example": example(symbol, "Bool")});
        Ok(json!({
            "theory": self.namespace,
            "many_fields": self.signature.names().count() + plan.hypotheses.len() > FEW_FIELDS,
            "in_turn": plan.has_many_goals() && !plan.goals.iter().any(GoalTheorem::is_heavy),
            "carrier": self.carrier,
            "class": self.class(),
            "symbols": symbols(self.signature).map(symbol).collect::<Vec<Value>>(),
            "rules": rules,
            "verdicts": goals,
        }))
    }
}
