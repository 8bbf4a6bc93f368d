//! `NAME_refuted` in Isabelle. The simplifier evaluates the laws and the sentences, by the model's definitions alone.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::dialect::{Isabelle, derived};
use super::parameter::{Parameter, groups};
use crate::export::context::DeclaredSymbol;
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::plan::{
    Carrier, Denotation, Denoted, Interpreted, Lowering, Numbered, Refuted, Region, Suffix, Tabulated,
    Tabulation,
};
use crate::export::theory_file::{joined, modality_fields};
use crate::logic::{Base, Connective, Formula, Name};
use crate::model::Model;
use crate::theory::Statement;

struct IsabelleModel<'m> {
    isabelle: &'m Isabelle<'m>,
    /// A type, and the facts that evaluate its operations.
    carrier: String,
    tables: String,
    /// Its constructors, if it is a datatype.
    elements: Vec<Name>,
    /// The definitions of the sets of worlds that have been mentioned, each after a space.
    regions: IndexSet<String>,
    /// What has been defined for it, as templates with their fields.
    parts: Vec<(&'static str, Value)>,
}

/// A symbol's value. All but a constant have a locale, and a proof of its laws.
#[derive(Default)]
struct SymbolValue {
    term: String,
    locale: String,
    laws: String,
    /// The fact that evaluates it, after a space.
    table: String,
}

pub fn refuted(
    isabelle: &Isabelle<'_>,
    hypotheses: &[&Statement],
    theorem: &Refuted<'_>,
) -> Vec<(&'static str, Value)> {
    let (mut model, goal) = (IsabelleModel::over(isabelle, &theorem.carrier), theorem.goal);
    let arguments: Vec<SymbolValue> = theorem.symbols.iter().map(|symbol| model.symbol(symbol)).collect();
    let structures: Vec<&SymbolValue> =
        arguments.iter().filter(|argument| !argument.laws.is_empty()).collect();
    let name = format!("countermodel{}", theorem.model.number);
    let tables = format!(
        "{}{}{}{}",
        model.tables,
        model.regions.drain(..).collect::<String>(),
        derived_operations(isabelle.signature.base),
        structures.iter().map(|structure| structure.table.as_str()).collect::<String>()
    );
    // Goals that share a model differ in the sets of their variables.
    let at: String = theorem
        .variables
        .iter()
        .map(|value| format!("drule spec[where x = {}], ", model.value(value)))
        .collect();
    let own_regions: String = model.regions.drain(..).collect();
    let definition = |statement: &Statement| format!("spd_algebra.{}", isabelle.given(statement));
    let unfolding =
        |statement: &Statement| format!("unfold {}_def[OF {name}_algebra]", definition(statement));
    let mut evaluation = |lowerings: &[Lowering]| {
        let lemmas = lowerings
            .iter()
            .map(|lowering| format!(" {}", model.lemma(lowering, &theorem.symbols, &arguments)));
        format!("simp only: {name}_tables{}", lemmas.collect::<String>())
    };
    let mut evaluations: Vec<String> =
        structures.iter().map(|structure| format!("rule {}", structure.laws)).collect();
    for (given, lowerings) in &theorem.model.thing {
        evaluations.push(wrapped(4, &format!("({}, {})[1]", unfolding(given), evaluation(lowerings))));
    }
    let (index, count) = theorem.conjunct;
    let part = "drule conjunct2, ".repeat(index) + if index + 1 < count { "drule conjunct1, " } else { "" };
    let refutation =
        format!("by ({}, {part}{at}{}{own_regions})", unfolding(goal), evaluation(&theorem.lowerings));
    let applied = |statement: &Statement| {
        let mentioned = isabelle.signature.symbols_in(&statement.formula);
        let own =
            theorem.symbols.iter().zip(&arguments).filter(|(symbol, _)| mentioned.contains(symbol.name));
        let mut given: String = own.map(|(_, argument)| format!(" {}", argument.term)).collect();
        if given.is_empty() && mentions_the_algebra(&statement.formula) {
            given = format!(" TYPE({})", model.carrier);
        }
        definition(statement) + &given
    };
    let laws = structures.iter().map(|structure| format!("{} {}", structure.locale, structure.term));
    let holds = laws
        .chain(hypotheses.iter().map(|given| applied(given)))
        .map(|part| part + " \\<and> ")
        .collect::<String>()
        + "True";
    let terms: String = structures.iter().map(|structure| format!(" {}", structure.term)).collect();
    let fields = json!({
        "theorem": derived(&isabelle.statements.get(&goal.name), Suffix::Refuted),
        "name": isabelle.statements.get(&goal.name),
        "model": name,
        "is_new": theorem.model.is_new,
        "algebra": wrapped(2, &format!("\"spd_algebra{terms}\"")),
        "introduction": wrapped(2, &introduction(&structures)),
        "tables": wrapped(2, &tables),
        "holds": wrapped(2, &format!("\"{holds}\"")),
        "evaluations": evaluations,
        "claim": wrapped(2, &format!("\"({holds}) \\<and> \\<not> {}\"", applied(goal))),
        "refutation": wrapped(2, &refutation),
    });
    model.parts.push(("refuted", fields));
    model.parts
}

/// Isabelle gives a definition the type as an argument only if it needs one, and `true | false` does not.
fn mentions_the_algebra(formula: &Formula) -> bool {
    formula.atoms().next().is_some() || formula.bound_variables().next().is_some()
}

/// The definitions of the connectives that the base's class does not have, each after a space.
fn derived_operations(base: Base) -> &'static str {
    match base {
        Base::Boolean => " himp_def coimp_def",
        Base::Heyting | Base::Biheyting => " neg_eq_himp",
        Base::Coheyting => " neg_eq_coimp",
        _ => "",
    }
}

/// The methods that prove `spd_algebra` of the structures.
fn introduction(structures: &[&SymbolValue]) -> String {
    let rules = |group: &[&SymbolValue]| {
        group.iter().map(|structure| format!(", rule {}", structure.laws)).collect::<String>()
    };
    let grouped = groups(structures).into_iter().enumerate();
    let grouped: String =
        grouped.map(|(number, group)| format!(", rule spd_group{number}.intro{}", rules(group))).collect();
    format!("rule spd_algebra.intro{}", if grouped.is_empty() { rules(structures) } else { grouped })
}

impl<'m> IsabelleModel<'m> {
    fn over(isabelle: &'m Isabelle<'m>, carrier: &Carrier<'_>) -> IsabelleModel<'m> {
        let (elements, regions, parts) = Default::default();
        let mut model = IsabelleModel {
            isabelle,
            carrier: "nat set".into(),
            tables: "norms_worlds".into(),
            elements,
            regions,
            parts,
        };
        if let Carrier::Tables(Numbered { number, is_new, thing }) = carrier {
            (model.carrier, model.tables) = (format!("finite{number}"), format!("finite{number}_tables"));
            model.elements =
                thing.algebra.elements().map(|a| isabelle.name(&format!("#E{number}_{a}").into())).collect();
            if *is_new {
                let fields = json!({
                    "name": model.carrier,
                    "is_first": *number == 1,
                    "sort": isabelle.sort(),
                    "elements": model.elements,
                    "operations": model.operations(thing),
                });
                model.parts.push(("finite_algebra", fields));
            }
        }
        model
    }

    fn table(&self, table: &Tabulation) -> String {
        let cell = |cell: Tabulated| match cell {
            Tabulated::Element(element) => self.elements[element].to_string(),
            Tabulated::Truth(holds) => if holds { "True" } else { "False" }.into(),
        };
        let cases = |place: usize, cases: &[String]| {
            let arms = self
                .elements
                .iter()
                .zip(cases)
                .map(|(element, value)| format!("{element} \\<Rightarrow> {value}"));
            format!("(case a{place} of {})", arms.collect::<Vec<String>>().join(" | "))
        };
        let variables: Vec<String> = (1..=table.arity).map(|place| format!("a{place}")).collect();
        format!("(\\<lambda>{}. {})", variables.join(" "), table.nested(cell, cases))
    }

    fn type_of(&self, table: &Tabulation) -> String {
        format!("{} \\<Rightarrow> ", self.carrier).repeat(table.arity)
            + if table.is_relation() { "bool" } else { &self.carrier }
    }

    /// The name, type and equation of each operation of the base's class.
    fn operations(&self, model: &Model<'_>) -> Vec<Value> {
        let (base, algebra) = (self.isabelle.signature.base, &model.algebra);
        let defined = |name: &str, typed: &str, value: &str| {
            json!([name, typed, wrapped(2, &format!("\"{name}_{} = {value}\"", self.carrier))])
        };
        let tabulated =
            |name: &str, table: Tabulation| defined(name, &self.type_of(&table), &self.table(&table));
        let mut operations = vec![
            tabulated("less_eq", Tabulation::relation(model, 2, |args| algebra.le(args[0], args[1]))),
            tabulated(
                "less",
                Tabulation::relation(model, 2, |args| args[0] != args[1] && algebra.le(args[0], args[1])),
            ),
            defined("top", &self.carrier, &self.elements[algebra.top()]),
            defined("bot", &self.carrier, &self.elements[algebra.bot()]),
        ];
        for connective in base.connectives() {
            let name = match (connective, base) {
                (Connective::Meet, _) => "inf",
                (Connective::Join, _) => "sup",
                (Connective::Neg(_), Base::Boolean | Base::Demorgan) => "uminus",
                (Connective::Coimp, Base::Boolean) => "minus",
                (Connective::Coimp, _) => "coimp",
                (Connective::Imp, Base::Heyting | Base::Biheyting) => "himp",
                _ => continue,
            };
            operations.push(tabulated(name, Tabulation::operation(model, connective)));
        }
        operations
    }

    fn region(&mut self, Numbered { number, is_new, thing }: &Numbered<Region>) -> String {
        let name = self.isabelle.name(&format!("#region{number}").into());
        if *is_new {
            let world = |&has: &bool| format!("(Slanted_Norms.world {} ", if has { "True" } else { "False" });
            let (worlds, closing) =
                (thing.listed.iter().map(world).collect::<String>(), ")".repeat(thing.listed.len()));
            let rest = if thing.has_rest { "\\<top>" } else { "\\<bottom>" };
            let equation = wrapped(2, &format!("\"{name} = {worlds}{rest}{closing}\""));
            self.parts.push(("norms_region", json!({"name": name, "equation": equation})));
        }
        self.regions.insert(format!(" {name}_def"));
        name.into()
    }

    fn value(&mut self, value: &Denoted) -> String {
        match value {
            Denoted::Element(element) => self.elements[*element].to_string(),
            Denoted::Region(region) => self.region(region),
        }
    }

    /// After its definition, if that is new.
    fn symbol(&mut self, Interpreted { name, symbol, denotation }: &Interpreted<'_>) -> SymbolValue {
        let Parameter { locale, example, lemma, .. } =
            Parameter::of(self.isabelle, name, *symbol, &self.carrier);
        let (name, table, definition) = match denotation {
            Denotation::Constant(value) => {
                return SymbolValue { term: self.value(value), ..SymbolValue::default() };
            }
            Denotation::Example => {
                return SymbolValue {
                    term: format!("({example})"),
                    locale,
                    laws: lemma,
                    table: String::new(),
                };
            }
            Denotation::Table(Numbered { number, is_new, thing }) => {
                let extends = matches!(symbol, DeclaredSymbol::Norms(logic) if logic.is_subordination());
                let fields = json!({"type": self.type_of(thing), "algebra": self.carrier, "extends_subordination": extends});
                (
                    format!("#structure{number}"),
                    "table",
                    is_new.then(|| ("finite_structure", self.table(thing), fields)),
                )
            }
            Denotation::Unless(_, Numbered { number, is_new, thing }) => {
                let pair = |[premises, conclusions]: &[Numbered<Region>; 2]| {
                    format!("({}, {})", self.region(premises), self.region(conclusions))
                };
                let value = format!(
                    "Slanted_Norms.unless [{}]",
                    thing.iter().map(pair).collect::<Vec<String>>().join(", ")
                );
                let fields = json!({"regions": self.regions.iter().cloned().collect::<String>()});
                (format!("#relation{number}"), "def", is_new.then_some(("norms_relation", value, fields)))
            }
        };
        let name = self.isabelle.name(&name.into());
        if let Some((template, value, fields)) = definition {
            let common = json!({"name": name, "locale": locale, "equation": wrapped(2, &format!("\"{name} = {value}\""))});
            self.parts.push((template, joined(common, fields)));
        }
        SymbolValue {
            term: name.to_string(),
            locale,
            laws: format!("{name}_laws"),
            table: format!(" {name}_{table}"),
        }
    }

    fn lemma(
        &mut self,
        lowering: &Lowering,
        symbols: &[Interpreted<'_>],
        arguments: &[SymbolValue],
    ) -> String {
        match lowering {
            Lowering::Fact(fact) => self.isabelle.fact(*fact),
            Lowering::Equation => "inj_eq[OF inj_embed]".into(),
            Lowering::Operator(place, _) => {
                format!("{}.ext_embed[OF {}]", arguments[*place].locale, arguments[*place].laws)
            }
            Lowering::Modality(place, modality, values) => {
                let SymbolValue { term, locale, laws, .. } = &arguments[*place];
                let name = self.isabelle.name(&format!("#{term}_{}", modality.word()).into());
                if values.is_new {
                    // A logic has the facts of a subordination only inside its locale.
                    let (locale, laws) = match symbols[*place].symbol {
                        DeclaredSymbol::Norms(_) => {
                            ("subordination", format!("{locale}.is_subordination[OF {laws}]"))
                        }
                        _ => (locale.as_str(), laws.clone()),
                    };
                    let equation = wrapped(2, &format!("\"{name} = {}\"", self.table(&values.thing)));
                    let own = json!({"name": name, "equation": equation, "algebra": self.carrier, "locale": locale, "laws": laws});
                    self.parts.push(("finite_modality", joined(modality_fields(*modality, term), own)));
                }
                format!("{name}_embed {name}_table")
            }
        }
    }
}
