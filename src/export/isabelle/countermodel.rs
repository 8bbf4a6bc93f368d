//! `NAME_refuted` in Isabelle. The sentences are evaluated by the model's definitions alone.

use serde_json::{Value, json};

use super::dialect::{Isabelle, derived};
use super::line::{IsabelleLine, REGION, region};
use super::parameter::{Parameter, groups};
use crate::export::context::{DeclaredSymbol, symbols};
use crate::export::layout::wrapped;
use crate::export::notation::{Dialect, list, on_points, pairs};
use crate::export::plan::{
    Carrier, Denotation, Denoted, Evaluation, Interpreted, Lowering, Numbered, Refuted, Suffix, Tabulated,
    Tabulation,
};
use crate::export::theory_file::{joined, modality_fields};
use crate::logic::{Base, Connective, Formula, Modality, Name};
use crate::model::Model;
use crate::reason::certificate::{OnPoints, PointList};
use crate::theory::{Role, Statement};

struct IsabelleModel<'m> {
    isabelle: &'m Isabelle<'m>,
    /// A type, and the facts that evaluate its operations.
    carrier: String,
    tables: String,
    /// Its constructors, if it is a datatype.
    elements: Vec<Name>,
    /// The method that evaluates a sentence by the facts that follow it.
    evaluator: &'static str,
    line: IsabelleLine<'m>,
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
    let (mut model, goal) = (IsabelleModel::over(isabelle, &theorem.carrier), theorem.goal.statement);
    let arguments: Vec<SymbolValue> =
        theorem.symbols.iter().map(|symbol| model.symbol(symbol, &theorem.model)).collect();
    let structures: Vec<&SymbolValue> =
        arguments.iter().filter(|argument| !argument.laws.is_empty()).collect();
    let (name, is_model) = (format!("model{}", theorem.model.number), isabelle.name(&"#spd_model".into()));
    let terms: Vec<&str> = arguments.iter().map(|argument| argument.term.as_str()).collect();
    let holds = format!("{is_model} {}", terms.join(" "));
    if theorem.model.is_new {
        let own: String = arguments.iter().map(|argument| argument.table.as_str()).collect();
        let tables = format!("{}{}{own}", model.tables, derived_operations(isabelle.signature.base));
        let mut evaluations: Vec<String> = structures.iter().map(|it| format!("rule {}", it.laws)).collect();
        for given in &theorem.model.thing {
            let (start, simplification) = model.evaluation(given, &name, &theorem.symbols, &arguments);
            evaluations.push(wrapped(4, &format!("({start}, {simplification})[1]")));
        }
        let fields = json!({
            "name": name,
            "algebra": wrapped(2, &format!("\"spd_algebra{}\"", structures.iter().map(|it| format!(" {}", it.term)).collect::<String>())),
            "introduction": wrapped(2, &introduction(&structures)),
            "tables": wrapped(2, &tables),
            "holds": wrapped(2, &format!("\"{holds}\"")),
            "evaluations": evaluations,
        });
        model.parts.push(("model", fields));
    }
    let (index, count) = theorem.conjunct;
    let part = "drule conjunct2, ".repeat(index) + if index + 1 < count { "drule conjunct1, " } else { "" };
    let at: String = theorem
        .variables
        .iter()
        .map(|value| format!("drule spec[of _ \"{}\"], ", model.value(value)))
        .collect();
    let (start, simplification) = model.evaluation(&theorem.goal, &name, &theorem.symbols, &arguments);
    let names: Vec<Name> = theorem.symbols.iter().map(|symbol| isabelle.name(symbol.name)).collect();
    let (own, rest_of_type) =
        (isabelle.statements.get(&goal.name), Parameter::all(isabelle).remove(0).rest_of_type);
    let typed = format!("({} :: {}{})", names[0], model.carrier, rest_of_type.replace("'a", &model.carrier));
    let bound = [typed.as_str()]
        .into_iter()
        .chain(names[1..].iter().map(Name::as_str))
        .collect::<Vec<&str>>()
        .join(" ");
    let (fails, follows) =
        (applied(isabelle, goal, &terms, &model.carrier), applied(isabelle, goal, &names, &model.carrier));
    let corollary = format!(
        "\"\\<not> (\\<forall>{bound}. {is_model} {} \\<longrightarrow> {follows})\"",
        names.join(" ")
    );
    let fields = json!({
        "theorem": derived(&own, Suffix::Refuted),
        "name": own,
        "model": name,
        "claim": wrapped(2, &format!("\"{holds} \\<and> \\<not> {fails}\"")),
        "refutation": wrapped(2, &format!("by (rule refutation[OF {name}], {start}, {part}{at}{simplification})")),
        "corollary": wrapped(0, &format!("{}: {corollary}", isabelle.name(&format!("#{own}_not_follows").into()))),
    });
    if theorem.is_first {
        model.parts.insert(0, ("refutations", refutations(isabelle, hypotheses, &is_model)));
    }
    model.parts.push(("refuted", fields));
    model.parts
}

/// The statement's definition outside the locale, with these values for all the symbols.
fn applied(
    isabelle: &Isabelle<'_>,
    statement: &Statement,
    values: &[impl AsRef<str>],
    carrier: &str,
) -> String {
    let mentioned = isabelle.signature.symbols_in(&statement.formula);
    let own = symbols(isabelle.signature).zip(values).filter(|(symbol, _)| mentioned.contains(symbol.0));
    let mut given: String = own.map(|(_, value)| format!(" {}", value.as_ref())).collect();
    if given.is_empty() && mentions_the_algebra(&statement.formula) {
        given = format!(" TYPE({carrier})");
    }
    format!("spd_algebra.{}{given}", isabelle.given(statement))
}

/// For `refutations.hbs`, which comes before the first.
fn refutations(isabelle: &Isabelle<'_>, hypotheses: &[&Statement], name: &str) -> Value {
    let parameters = Parameter::all(isabelle);
    let names: Vec<&str> = parameters.iter().map(|it| it.term.as_str()).collect();
    let laws = parameters.iter().filter(|it| it.has_laws()).map(|it| format!("{} {}", it.locale, it.term));
    let parts: Vec<String> =
        laws.chain(hypotheses.iter().map(|given| applied(isabelle, given, &names, "'a"))).collect();
    let typed = |(place, it): (usize, &Parameter)| {
        format!(
            "({} :: 'a{}{})",
            it.term,
            if place == 0 { format!("::{}", isabelle.sort()) } else { String::new() },
            it.rest_of_type
        )
    };
    let bound: Vec<String> = parameters.iter().enumerate().map(typed).collect();
    let equation = format!("\"{name} \\<equiv> \\<lambda>{}. {}\"", bound.join(" "), parts.join(" \\<and> "));
    json!({"name": name, "equation": wrapped(2, &equation)})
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

/// The relation that has this `truth` value at just those tuples.
fn by_tuples(
    places: usize,
    truth: bool,
    tuples: &[Vec<PointList>],
    up_set: impl Fn(&PointList) -> String,
) -> String {
    let equation = |(place, points): (usize, &PointList)| format!("a{} = {}", place + 1, up_set(points));
    let case =
        |tuple: &Vec<PointList>| Vec::from_iter(tuple.iter().enumerate().map(equation)).join(" \\<and> ");
    let cases = if tuples.is_empty() {
        "False".into()
    } else {
        Vec::from_iter(tuples.iter().map(case)).join(" \\<or> ")
    };
    let variables = Vec::from_iter((1..=places).map(|place| format!("a{place}"))).join(" ");
    format!("(\\<lambda>{variables}. {})", if truth { cases } else { format!("\\<not> ({cases})") })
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
        let (elements, parts) = Default::default();
        let (number, base) = (carrier.number(), isabelle.signature.base);
        let name = format!("{}{number}", if let Carrier::Tables(_) = carrier { "finite" } else { "frame" });
        let (tables, carrier_name) = (format!("{name}_tables"), name.clone());
        let mut model = IsabelleModel {
            isabelle,
            carrier: carrier_name,
            tables,
            elements,
            evaluator: "simp only:",
            line: IsabelleLine { isabelle, number },
            parts,
        };
        match carrier {
            Carrier::Line(Numbered { is_new, thing, .. }) => {
                model.parts.extend(is_new.then(|| ("line_layout", model.line.layout(thing))));
                (model.carrier, model.tables) =
                    (REGION.into(), format!("line_cells {}_def", model.line.name()));
            }
            Carrier::Tables(Numbered { is_new, thing, .. }) => {
                model.elements = thing
                    .algebra
                    .elements()
                    .map(|a| isabelle.name(&format!("#E{number}_{a}").into()))
                    .collect();
                let fields = || json!({"name": name, "is_first": number == 1, "extension": isabelle.has_extension, "elements": model.elements, "operations": model.operations(thing)});
                model.parts.extend(is_new.then(fields).map(|fields| ("finite_algebra", fields)));
            }
            Carrier::Frame(Numbered { is_new, thing, .. }) => {
                let moves: Vec<String> = thing.moves.iter().map(|(x, y)| format!("{x} := {y}")).collect();
                let fields = json!({
                    "name": name,
                    "class": match base {
                        Base::Boolean => "discrete_frame",
                        Base::Demorgan => "involutive_frame",
                        _ => "frame",
                    },
                    "points": wrapped(2, &list(1..=thing.size)),
                    "order": wrapped(2, &pairs(&thing.order)),
                    "star": if moves.is_empty() { "id".into() } else { wrapped(2, &format!("id({})", moves.join(", "))) },
                });
                model.parts.extend(is_new.then_some(("finite_frame", fields)));
                (model.carrier, model.tables, model.evaluator) =
                    (format!("{name} upset"), format!("{name}_defs"), "evaluate");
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

    /// The name, type and equation of each operation of a lattice.
    fn operations(&self, model: &Model<'_>) -> Vec<Value> {
        let algebra = &model.algebra;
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
        let lattice = [("inf", Connective::Meet), ("sup", Connective::Join)];
        operations.extend(
            lattice.map(|(name, connective)| tabulated(name, Tabulation::operation(model, connective))),
        );
        operations
    }

    fn value(&self, value: &Denoted<'_>) -> String {
        match value {
            Denoted::Element(element) => self.elements[*element].to_string(),
            Denoted::UpSet(points) => format!("upset {}", list(*points)),
            Denoted::Region(cells) => region(cells),
        }
    }

    /// After its definition, if that is new.
    fn symbol(
        &mut self,
        Interpreted { name, symbol, denotation }: &Interpreted<'_>,
        model: &Numbered<Vec<Evaluation<'_>>>,
    ) -> SymbolValue {
        let Parameter { locale, example, lemma, rest_of_type, .. } =
            Parameter::of(self.isabelle, name, *symbol, &self.carrier);
        let (name, definition) = match denotation {
            Denotation::Constant(Denoted::Region(cells)) => {
                // Its cells are computed once, and not in each hypothesis.
                let name = self.isabelle.name(&format!("#model{}_{name}", model.number).into());
                let fields = || json!({"name": name, "equation": wrapped(2, &format!("\"{name} = {}\"", region(cells)))});
                self.parts.extend(model.is_new.then(|| ("line_constant", fields())));
                return SymbolValue {
                    term: name.to_string(),
                    table: format!(" {name}_cells"),
                    ..SymbolValue::default()
                };
            }
            Denotation::Contact(_) => {
                let (term, laws) = (
                    format!("(line_{locale} {})", self.line.name()),
                    format!("line_{locale}_laws[of {}]", self.line.name()),
                );
                return SymbolValue { term, locale, laws, table: String::new() };
            }
            Denotation::Constant(value) => {
                return SymbolValue {
                    term: format!("({} :: {})", self.value(value), self.carrier),
                    ..SymbolValue::default()
                };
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
                    is_new.then(|| ("finite_structure", self.table(thing), fields)),
                )
            }
            Denotation::OnPoints(Numbered { number, is_new, thing }) => {
                let is_norms = matches!(symbol, DeclaredSymbol::Norms(_));
                let maker = if is_norms { "Slanted_Norms.unless".into() } else { format!("{locale}_of") };
                let up_set = |points: &PointList| format!("upset {}", list(points));
                let value = match (thing, symbol) {
                    (OnPoints::Tuples(truth, tuples), DeclaredSymbol::Relation(kind)) => {
                        by_tuples(kind.traits().places, *truth, tuples, up_set)
                    }
                    _ => format!("{maker} {}", on_points(thing, up_set)),
                };
                let typed = format!("'a{rest_of_type}").replace("'a", &self.carrier);
                let fields = json!({"type": typed, "is_norms": is_norms, "tables": self.tables});
                (format!("#arrows{number}"), is_new.then_some(("frame_structure", value, fields)))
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
            table: format!(" {name}_table"),
        }
    }

    /// The methods that unfold a statement in the model of that name, and the one that then evaluates it.
    fn evaluation(
        &mut self,
        evaluation @ Evaluation { statement, is_on_space, lowerings, evidence }: &Evaluation<'_>,
        model: &str,
        symbols: &[Interpreted<'_>],
        arguments: &[SymbolValue],
    ) -> (String, String) {
        let (isabelle, side) = (self.isabelle, Suffix::sides(statement)[0]);
        let fact = |suffix: Suffix, ending: &str, more: &str| {
            format!("spd_algebra.{}{ending}[OF {model}_algebra{more}]", isabelle.defined(statement, suffix))
        };
        let mut start = format!("unfold {}", fact(Suffix::given(statement), "_def", ""));
        let mut lemmas = vec![format!("{model}_tables")];
        if let Some([theorem, other]) = evaluation.bridge() {
            let equations = [
                fact(theorem, "", &format!(", unfolded {}", fact(side, "_def", ""))),
                fact(other, "_def", ""),
            ];
            let given = fact(Suffix::given(statement), "_def", "");
            start = format!("unfold trans[OF {given} {}] {}", equations[0], equations[1]);
        }
        lemmas.extend(is_on_space.then(|| "on_frame_points".into()));
        if let Some(evidence) = evidence {
            return (
                start,
                self.line.methods(evidence, (model, statement.role == Role::Goal), &mut self.parts),
            );
        }
        lemmas.extend(lowerings.iter().map(|lowering| self.lemma(lowering, symbols, arguments)));
        (start, format!("{} {}", self.evaluator, lemmas.join(" ")))
    }

    fn lemma(
        &mut self,
        lowering: &Lowering,
        symbols: &[Interpreted<'_>],
        arguments: &[SymbolValue],
    ) -> String {
        // A logic has the facts of its diamond only inside its locale.
        let home = |place: usize| match symbols[place].symbol {
            DeclaredSymbol::Norms(logic) if logic.is_subordination() => "subordination",
            DeclaredSymbol::Norms(_) => "output_relation",
            _ => &arguments[place].locale,
        };
        let laws = |place: usize| match &arguments[place] {
            SymbolValue { locale, laws, .. } if locale != home(place) => {
                format!("{locale}.is_{}[OF {laws}]", home(place))
            }
            argument => argument.laws.clone(),
        };
        match *lowering {
            Lowering::Fact(fact) => self.isabelle.fact(fact),
            Lowering::Equation => "inj_eq[OF inj_embed]".into(),
            Lowering::Access(Some(place), Connective::Modal(modality, _)) => {
                format!("{}_related[OF _ _ {}]", modality.word(), laws(place))
            }
            Lowering::Operator(place, _) | Lowering::Access(Some(place), _) => {
                format!("{}.ext_embed[OF {}]", arguments[place].locale, laws(place))
            }
            Lowering::Access(None, _) => String::new(),
            Lowering::Modality(place, Modality::MonotoneDia, None) => format!(
                "closed_upset[OF output_relation.out_closed[OF {0} embed_closed] output_relation.out_iff[OF {0}]]",
                laws(place)
            ),
            Lowering::Modality(place, modality, None) => {
                format!("{}_upset[OF {1} {1}]", modality.word(), laws(place))
            }
            Lowering::Modality(place, modality, Some(ref values)) => {
                let (term, locale, laws) = (&arguments[place].term, home(place), laws(place));
                let name = self.isabelle.name(&format!("#{term}_{}", modality.stem()).into());
                if values.is_new {
                    let equation = wrapped(2, &format!("\"{name} = {}\"", self.table(&values.thing)));
                    let own = json!({"name": name, "equation": equation, "algebra": self.carrier, "locale": locale, "laws": laws});
                    self.parts.push(("finite_modality", joined(modality_fields(modality, term), own)));
                }
                format!("{name}_embed {name}_table")
            }
        }
    }
}
