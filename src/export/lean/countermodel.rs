//! `NAME_refuted` in Lean. The kernel evaluates the laws and the sentences.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::dialect::{Lean, example, structure};
use crate::export::context::{DeclaredSymbol, Shape};
use crate::export::layout::wrapped;
use crate::export::norms;
use crate::export::notation::Dialect;
use crate::export::plan::{
    Carrier, Denotation, Denoted, Interpreted, Lowering, Numbered, Refuted, Region, Suffix, Tabulated,
    Tabulation,
};
use crate::export::theory_file::{joined, modality_fields};
use crate::logic::{Base, Connective, Name, Side};
use crate::model::{Element, Model};
use crate::theory::Statement;

struct LeanModel<'m> {
    lean: &'m Lean<'m>,
    /// The name of the carrier.
    algebra: Name,
    /// How many worlds it has, if it has them.
    worlds: usize,
    /// What has been defined for it, as templates with their fields.
    parts: Vec<(&'static str, Value)>,
}

pub fn refuted(
    lean: &Lean<'_>,
    hypotheses: &[&Statement],
    theorem: &Refuted<'_>,
) -> Vec<(&'static str, Value)> {
    let (mut model, goal) = (LeanModel::over(lean, &theorem.carrier), theorem.goal);
    let values: Vec<String> = theorem.symbols.iter().map(|symbol| model.symbol(symbol)).collect();
    let mut evaluations = Vec::new();
    for (given, lowerings) in &theorem.model.thing {
        let definition = lean.derived(given, Suffix::given(given));
        evaluations
            .push(format!("by\n    unfold {definition}\n    {}", model.evaluation(lowerings, &values)));
    }
    let refutation = model.evaluation(&theorem.lowerings, &values);
    let named: FxHashMap<&Name, &String> =
        theorem.symbols.iter().map(|symbol| symbol.name).zip(&values).collect();
    let here = |statement: &Statement| {
        let arguments = lean.arguments(statement, &|name, _| named[name].clone(), &model.algebra);
        format!("{} {arguments}", lean.derived(statement, Suffix::given(statement)))
    };
    let anywhere = |statement: &Statement| lean.proposition(statement, Suffix::given(statement));
    let all = |write: &dyn Fn(&Statement) -> String| {
        hypotheses.iter().map(|given| write(given) + " ∧ ").collect::<String>() + "True"
    };
    let binder = |it: &Interpreted<'_>| format!(" ({} : {})", lean.name(it.name), lean.type_of(it.symbol));
    let binders: String = theorem.symbols.iter().map(binder).collect();
    let at: String = theorem.variables.iter().map(|value| format!(" {}", model.value(value))).collect();
    let (index, count) = theorem.conjunct;
    let fields = json!({
        "name": lean.statements.get(&goal.name),
        "model": lean.name(&format!("#model{}", theorem.model.number).into()),
        "is_new": theorem.model.is_new,
        "holds": wrapped(4, &all(&here)),
        "evaluations": evaluations,
        "refutation": refutation,
        "claim": wrapped(4, &format!("∃ ({0} : Type) (_ : {1} {0}){binders}, ({2}) ∧ ¬{3}", lean.carrier, lean.class(), all(&anywhere), anywhere(goal))),
        "witnesses": wrapped(4, &[&[model.algebra.to_string(), "inferInstance".into()], &values[..]].concat().join(", ")),
        "goal": wrapped(4, &here(goal)),
        "unfolded": (count == 1 && at.is_empty()).then(|| lean.derived(goal, Suffix::Goal)),
        "instance": wrapped(4, &format!("h{}{}{at}", ".2".repeat(index), if index + 1 < count { ".1" } else { "" })),
    });
    model.parts.push(("refuted", fields));
    model.parts
}

fn table(table: &Tabulation) -> String {
    let cell = |cell: Tabulated| match cell {
        Tabulated::Element(element) => format!(".e{element}"),
        Tabulated::Truth(holds) => holds.to_string(),
    };
    let cases = table.nested(cell, |place, cases| format!("(a{place}.pick {})", cases.join(" ")));
    let variables: String = (1..=table.arity).map(|place| format!(" a{place}")).collect();
    wrapped(4, &format!("fun{variables} => {cases}"))
}

/// For `finite_algebra.hbs`.
fn operations(lean: &Lean<'_>, model: &Model<'_>) -> Value {
    let (base, algebra) = (lean.signature.base, &model.algebra);
    let of = |connective: Connective| table(&Tabulation::operation(model, connective));
    let boolean = base == Base::Boolean;
    json!({
        "class": lean.class(),
        "elements": algebra.elements().collect::<Vec<Element>>(),
        "top": algebra.top(),
        "bot": algebra.bot(),
        "le": table(&Tabulation::relation(model, 2, |args| algebra.le(args[0], args[1]))),
        "inf": of(Connective::Meet),
        "sup": of(Connective::Join),
        "distributive": base.is_distributive(),
        "boolean": boolean,
        "himp": (base.has_imp() && !boolean).then(|| of(Connective::Imp)),
        "sdiff": (base.has_coimp() && !boolean).then(|| of(Connective::Coimp)),
        "compl": base.negation().filter(|_| boolean || base == Base::Demorgan).map(|negation| of(Connective::Neg(negation))),
    })
}

/// The template that proves the laws of a symbol with a table, and what it needs to know of them.
fn laws(symbol: DeclaredSymbol) -> (&'static str, Value) {
    match symbol {
        DeclaredSymbol::Operator(operator) => {
            let connective = Connective::Declared(operator);
            let of_place = |place: usize| match operator.side.under(connective, place) {
                Side::Left => ["bot", "sup"].map(|name| format!("map_{name}{}", place + 1)),
                Side::Right => ["top", "inf"].map(|name| format!("map_{name}{}", place + 1)),
            };
            (
                "finite_structure",
                json!({"laws": (0..connective.arity()).flat_map(of_place).collect::<Vec<String>>()}),
            )
        }
        DeclaredSymbol::Relation(kind) => ("finite_structure", json!({"letter": kind.traits().letter})),
        DeclaredSymbol::Norms(_) | DeclaredSymbol::Constant => ("norms_relation", json!({})),
    }
}

impl<'m> LeanModel<'m> {
    fn over(lean: &'m Lean<'m>, carrier: &Carrier<'_>) -> LeanModel<'m> {
        let (name, worlds, number, definition) = match carrier {
            Carrier::Tables(Numbered { number, is_new, thing }) => (
                format!("#Finite{number}"),
                0,
                number,
                is_new.then(|| ("finite_algebra", operations(lean, thing))),
            ),
            Carrier::Worlds(Numbered { number, is_new, thing: count }) => (
                format!("#Worlds{count}"),
                *count,
                number,
                is_new.then(|| ("norms_worlds", json!({"count": count}))),
            ),
        };
        let algebra = lean.name(&name.into());
        let named = |(template, fields)| {
            (template, joined(fields, json!({"name": algebra, "is_first": *number == 1})))
        };
        LeanModel { lean, parts: definition.map(named).into_iter().collect(), algebra, worlds }
    }

    fn region(&self, region: &Numbered<Region>) -> String {
        let bits = region.thing.members(self.worlds).rev().map(|has| if has { '1' } else { '0' });
        format!("({}.of 0b{})", self.algebra, bits.collect::<String>())
    }

    fn value(&self, value: &Denoted) -> String {
        match value {
            Denoted::Element(element) => format!("{}.e{element}", self.algebra),
            Denoted::Region(region) => self.region(region),
        }
    }

    /// The term for a symbol, after its definition if that is new.
    fn symbol(&mut self, Interpreted { symbol, denotation, .. }: &Interpreted<'_>) -> String {
        let (name, definition) = match denotation {
            Denotation::Constant(value) => return self.value(value),
            Denotation::Example => return format!("({})", example(*symbol, &self.algebra)),
            Denotation::Table(Numbered { number, is_new, thing }) => {
                let (template, laws) = laws(*symbol);
                (
                    format!("structure{number}"),
                    is_new.then(|| (template, joined(laws, json!({"table": table(thing)})))),
                )
            }
            Denotation::Unless(logic, Numbered { number, is_new, thing }) => {
                let pair = |[premises, conclusions]: &[Numbered<Region>; 2]| {
                    format!("({}, {})", self.region(premises), self.region(conclusions))
                };
                let listed = || {
                    wrapped(2, &format!("[{}]", thing.iter().map(pair).collect::<Vec<String>>().join(", ")))
                };
                let fields = || json!({"flags": norms::flags(*logic), "exceptions": listed()});
                (format!("relation{number}"), is_new.then(|| ("norms_relation", fields())))
            }
        };
        let name = format!("{}.{name}", self.algebra);
        if let Some((template, fields)) = definition {
            let common = json!({"name": name, "algebra": self.algebra, "type": structure(*symbol)});
            self.parts.push((template, joined(common, fields)));
        }
        name
    }

    /// The tactic that decides a sentence in the model, whose symbols have these `values`.
    fn evaluation(&mut self, lowerings: &[Lowering], values: &[String]) -> String {
        let lemma = |lowering: &Lowering| match lowering {
            Lowering::Fact(fact) => self.lean.fact(*fact),
            Lowering::Equation => format!("{}.embed_eq_iff", self.algebra),
            Lowering::Operator(_, operator) => format!("{}.ext_embed", Shape::of(*operator).type_name),
            Lowering::Modality(place, modality, values_of) => {
                if values_of.is_new {
                    let own = json!({"algebra": self.algebra, "table": table(&values_of.thing)});
                    self.parts
                        .push(("finite_modality", joined(modality_fields(*modality, &values[*place]), own)));
                }
                format!("{}_{}_embed", values[*place], modality.word())
            }
        };
        let mut lemmas: Vec<String> = lowerings.iter().map(lemma).collect();
        lemmas.sort();
        lemmas.dedup();
        match lemmas.is_empty() {
            true => "decide +kernel".into(),
            false => wrapped(4, &format!("simp only [{}] <;> decide +kernel", lemmas.join(", "))),
        }
    }
}
