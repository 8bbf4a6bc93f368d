//! `NAME_refuted` in Lean. The kernel evaluates the sentences.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::dialect::{Lean, example, structure};
use super::line::{LeanLine, REGION, region};
use crate::export::context::{DeclaredSymbol, Shape, symbols};
use crate::export::layout::wrapped;
use crate::export::norms;
use crate::export::notation::{Dialect, list, on_points, pairs};
use crate::export::plan::{
    Carrier, Denotation, Denoted, Evaluation, Interpreted, Lowering, Numbered, Refuted, Suffix, Tabulated,
    Tabulation,
};
use crate::export::theory_file::{joined, modality_fields};
use crate::logic::{Base, Connective, Modality, Name, RelationKind, Side};
use crate::model::{Element, Model};
use crate::reason::certificate::{OnPoints, PointList};
use crate::theory::{Role, Statement};

struct LeanModel<'m> {
    lean: &'m Lean<'m>,
    /// The name of the carrier.
    algebra: Name,
    is_frame: bool,
    line: LeanLine<'m>,
    /// Of the symbols.
    values: Vec<String>,
    /// What has been defined for it, as templates with their fields.
    parts: Vec<(&'static str, Value)>,
}

pub fn refuted(
    lean: &Lean<'_>,
    hypotheses: &[&Statement],
    theorem: &Refuted<'_>,
) -> Vec<(&'static str, Value)> {
    let (mut model, goal) = (LeanModel::over(lean, theorem), theorem.goal.statement);
    model.values = theorem.symbols.iter().map(|symbol| model.symbol(symbol)).collect();
    let named: FxHashMap<&Name, String> =
        theorem.symbols.iter().map(|it| it.name).zip(model.values.clone()).collect();
    let algebra = model.algebra.clone();
    let here = |statement: &Statement, suffix: Suffix| {
        format!(
            "{} {}",
            lean.derived(statement, suffix),
            lean.arguments(statement, &|name, _| named[name].clone(), &algebra)
        )
    };
    let is_model = |algebra: &str, symbols: &[String]| {
        format!("{} {algebra} {}", lean.name(&"#IsModel".into()), symbols.join(" "))
    };
    let (name, values) = (lean.name(&format!("#model{}", theorem.model.number).into()), model.values.clone());
    if theorem.model.is_new && !hypotheses.is_empty() {
        let mut holds = |given: &Evaluation<'_>| match (given.bridge(), model.evaluation(given, true)) {
            (Some([theorem, _]), proof) => {
                format!("(({}).2 {proof})", wrapped(4, &here(given.statement, theorem)))
            }
            (None, proof) => proof,
        };
        let mut holds: Vec<String> = theorem.model.thing.iter().map(&mut holds).collect();
        // With no conjunction to take apart, Lean would leave the claim folded.
        if let [only] = hypotheses {
            holds[0] = format!("show {} from {}", wrapped(4, &here(only, Suffix::given(only))), holds[0]);
        }
        let fields = json!({"name": name, "claim": wrapped(4, &is_model(&algebra, &values)), "holds": holds});
        model.parts.push(("model", fields));
    }
    let (index, count) = theorem.conjunct;
    let at: String = theorem.variables.iter().map(|value| format!(" {}", model.value(value))).collect();
    let whole =
        theorem.goal.bridge().map_or("h".into(), |[theorem, _]| format!("(({}).1 h)", here(goal, theorem)));
    let instance = format!("{whole}{}{}{at}", ".2".repeat(index), if index + 1 < count { ".1" } else { "" });
    let (own, refutation) =
        (lean.statements.get(&goal.name), model.evaluation(&theorem.goal, instance == whole));
    // The theorem of the model names the algebra and the symbols.
    let witnesses: Vec<String> = match hypotheses {
        [] => [algebra.to_string(), "_".into()].into_iter().chain(values).collect(),
        _ => std::iter::repeat_n("_".into(), values.len() + 2).chain([name.to_string()]).collect(),
    };
    let fields = json!({
        "name": own,
        "claim": wrapped(4, &failure(lean, hypotheses, Some(goal), &lean.proposition(goal, Suffix::Goal))),
        "witnesses": wrapped(4, &witnesses.join(", ")),
        "instance": wrapped(4, &if instance == whole { instance } else { format!("({instance})") }),
        "refutation": refutation,
        "corollary": lean.name(&format!("#{own}_not_follows").into()),
        "algebras": every_algebra(lean),
        "carrier": lean.carrier,
        "lemma": lean.name(&"#not_follows".into()),
    });
    if theorem.is_first {
        model.parts.insert(0, ("refutations", refutations(lean, hypotheses)));
    }
    model.parts.push(("refuted", fields));
    model.parts
}

fn every_algebra(lean: &Lean<'_>) -> String {
    format!("∀ ({0} : Type) [{1} {0}]", lean.carrier, lean.class())
}

/// That the `claim` fails in some model. It is that of the `goal`, or else it mentions every symbol.
fn failure(lean: &Lean<'_>, hypotheses: &[&Statement], goal: Option<&Statement>, claim: &str) -> String {
    let (carrier, names) = (&lean.carrier, model_symbols(lean).join(" "));
    let symbols = match hypotheses {
        [] => format!("{},", symbol_binders(lean, goal)),
        _ => format!(", ∃ {names}, {} {carrier} {names} ∧", lean.name(&"#IsModel".into())),
    };
    format!("∃ ({carrier} : Type) (_ : {} {carrier}){symbols} ¬{claim}", lean.class())
}

fn model_symbols(lean: &Lean<'_>) -> Vec<String> {
    symbols(lean.signature).map(|(name, _)| lean.name(name).into()).collect()
}

/// Each after a space. Lean warns of a named one that is not used, as only those of the statement `alone` are.
fn symbol_binders(lean: &Lean<'_>, alone: Option<&Statement>) -> String {
    let used = alone.map(|statement| lean.signature.symbols_in(&statement.formula));
    let shown = |name: &Name| {
        if used.as_ref().is_none_or(|used| used.contains(name)) { lean.name(name) } else { "_".into() }
    };
    symbols(lean.signature)
        .map(|(name, symbol)| format!(" ({} : {})", shown(name), lean.type_of(symbol)))
        .collect()
}

/// For `refutations.hbs`, which comes before the first.
fn refutations(lean: &Lean<'_>, hypotheses: &[&Statement]) -> Value {
    let stated: Vec<String> =
        hypotheses.iter().map(|given| lean.proposition(given, Suffix::given(given))).collect();
    let proofs: Vec<Name> = hypotheses.iter().map(|given| lean.hypothesis(given)).collect();
    let (binders, names) = (symbol_binders(lean, None), model_symbols(lean));
    let (property, model) = (lean.name(&"#P".into()), lean.name(&"#M".into()));
    let of = |values: &[String]| format!("{property} {} {}", lean.carrier, values.join(" "));
    let fields: Vec<String> = names.iter().map(|name| format!("{model}.{name}")).collect();
    json!({
        "lemma": lean.name(&"#not_follows".into()),
        "property": wrapped(4, &format!("{property} : {}{}, Prop", every_algebra(lean), binders)),
        "failure": wrapped(6, &failure(lean, hypotheses, None, &of(&names))),
        "validity": wrapped(6, &format!("{} ({model} : Model {}), {}", every_algebra(lean), lean.carrier, of(&fields))),
        "all": lean.name(&"#all".into()),
        "names": names,
        "name": (!hypotheses.is_empty()).then(|| lean.name(&"#IsModel".into())),
        "carrier": lean.carrier,
        "binders": wrapped(4, &format!("{}{binders}", lean.algebra_binders())),
        "implicit": wrapped(4, &binders.replace('(', "{").replace(')', "}")),
        "arguments": wrapped(4, &names.join(" ")),
        "symbols": wrapped(4, &names.join(", ")),
        "body": wrapped(2, &stated.join(" ∧ ")),
        "proof": lean.name(&"#h".into()),
        "last": proofs.last(),
        "parts": proofs.split_last().map(|split| split.1),
        "proofs": wrapped(4, &proofs.join(", ")),
    })
}

fn up_set(points: &PointList) -> String {
    format!("upset{}", list(points))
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
fn operations(model: &Model<'_>) -> Value {
    let (algebra, of) =
        (&model.algebra, |connective: Connective| table(&Tabulation::operation(model, connective)));
    json!({
        "elements": algebra.elements().collect::<Vec<Element>>(),
        "top": algebra.top(),
        "bot": algebra.bot(),
        "le": table(&Tabulation::relation(model, 2, |args| algebra.le(args[0], args[1]))),
        "inf": of(Connective::Meet),
        "sup": of(Connective::Join),
    })
}

/// What `finite_structure.hbs` needs to know of the laws of a symbol.
fn laws(symbol: DeclaredSymbol) -> Value {
    match symbol {
        DeclaredSymbol::Operator(operator) => {
            let connective = Connective::Declared(operator);
            let of_place = |place: usize| match operator.side.under(connective, place) {
                Side::Left => ["bot", "sup"].map(|name| format!("map_{name}{}", place + 1)),
                Side::Right => ["top", "inf"].map(|name| format!("map_{name}{}", place + 1)),
            };
            json!({"laws": (0..connective.arity()).flat_map(of_place).collect::<Vec<String>>()})
        }
        DeclaredSymbol::Relation(RelationKind::Lawless(_)) => json!({}),
        DeclaredSymbol::Relation(kind) => json!({"letter": kind.traits().letter}),
        DeclaredSymbol::Norms(logic) => json!({"flags": norms::flags(logic)}),
        DeclaredSymbol::Constant => json!({}),
    }
}

impl<'m> LeanModel<'m> {
    fn over(lean: &'m Lean<'m>, theorem: &Refuted<'_>) -> LeanModel<'m> {
        let line = LeanLine { lean, number: theorem.carrier.number() };
        let (stem, definition) = match &theorem.carrier {
            Carrier::Line(Numbered { is_new, thing, .. }) => {
                let parts = Vec::from_iter(is_new.then(|| ("line_layout", line.layout(thing))));
                return LeanModel {
                    lean,
                    parts,
                    algebra: REGION.into(),
                    is_frame: false,
                    line,
                    values: Vec::new(),
                };
            }
            Carrier::Tables(model) => {
                ("Finite", model.is_new.then(|| ("finite_algebra", operations(model.thing))))
            }
            Carrier::Frame(Numbered { is_new, thing, number }) => {
                let base = lean.signature.base;
                let fields = || {
                    json!({
                        "frame": lean.name(&format!("#frame{number}").into()),
                        "size": thing.size,
                        "order": (!thing.order.is_empty()).then(|| wrapped(4, &pairs(&thing.order))),
                        "moves": (base == Base::Demorgan).then(|| wrapped(4, &pairs(&thing.moves))),
                    })
                };
                ("UpSets", is_new.then(|| ("finite_frame", fields())))
            }
        };
        let algebra = lean.name(&format!("#{stem}{}", theorem.carrier.number()).into());
        let parts = definition.map(|(template, fields)| (template, joined(fields, json!({"name": algebra}))));
        let is_frame = matches!(theorem.carrier, Carrier::Frame(_));
        LeanModel { lean, parts: Vec::from_iter(parts), algebra, is_frame, line, values: Vec::new() }
    }

    fn value(&self, value: &Denoted<'_>) -> String {
        match value {
            Denoted::Element(element) => format!("{}.e{element}", self.algebra),
            Denoted::UpSet(points) => up_set(points),
            Denoted::Region(cells) => region(cells),
        }
    }

    /// The term for a symbol, after its definition if that is new.
    fn symbol(&mut self, Interpreted { symbol, denotation, .. }: &Interpreted<'_>) -> String {
        let (name, definition) = match denotation {
            Denotation::Constant(Denoted::UpSet(points)) => {
                return format!("({} : {})", up_set(points), self.algebra);
            }
            Denotation::Constant(value) => return self.value(value),
            Denotation::Contact(kind) => return self.line.contact(*kind),
            Denotation::Example => return format!("({})", example(*symbol, &self.algebra)),
            Denotation::Table(Numbered { number, is_new, thing }) => {
                let fields = || joined(laws(*symbol), json!({"table": table(thing)}));
                (
                    format!("{}.structure{number}", self.algebra),
                    is_new.then(|| ("finite_structure", fields())),
                )
            }
            Denotation::OnPoints(Numbered { number, is_new, thing }) => {
                let flags =
                    if let DeclaredSymbol::Norms(logic) = symbol { Some(norms::flags(*logic)) } else { None };
                let arrows = || wrapped(2, &on_points(thing, up_set));
                let fields = || json!({"flags": flags, "arrows": arrows(), "is_denied": matches!(thing, OnPoints::Tuples(false, _))});
                (
                    self.lean.name(&format!("#arrows{number}").into()).into(),
                    is_new.then(|| ("frame_structure", fields())),
                )
            }
        };
        if let Some((template, fields)) = definition {
            let places = if let DeclaredSymbol::Relation(RelationKind::Lawless(places)) = *symbol {
                places
            } else {
                0
            };
            let places = Vec::from_iter(1..=places);
            let common =
                json!({"name": name, "algebra": self.algebra, "type": structure(*symbol), "places": places});
            self.parts.push((template, joined(common, fields)));
        }
        name
    }

    fn lemmas(&mut self, lowering: &Lowering) -> Vec<String> {
        let of_shape = |operator, name: &str| format!("{}.{name}", Shape::of(operator).type_name);
        vec![match *lowering {
            Lowering::Fact(fact) => self.lean.fact(fact),
            Lowering::Equation => "embed_eq_iff".into(),
            Lowering::Operator(_, operator) => of_shape(operator, "ext_embed"),
            Lowering::Modality(place, Modality::MonotoneDia, None) => {
                format!(
                    "fun a => UpSet.closed_eq ({0}.out_closed (embed_closed (a := a))) fun _ => {0}.out_iff",
                    self.values[place]
                )
            }
            Lowering::Modality(_, modality, None) => format!("UpSet.{}_eq", modality.word()),
            Lowering::Modality(place, modality, Some(ref values)) => {
                if values.is_new {
                    let own = json!({"algebra": self.algebra, "table": table(&values.thing)});
                    self.parts.push((
                        "finite_modality",
                        joined(modality_fields(modality, &self.values[place]), own),
                    ));
                }
                format!("{}_{}_embed", self.values[place], modality.stem())
            }
            Lowering::Access(_, Connective::Modal(modality, _)) => {
                format!("UpSet.{}_related", modality.word())
            }
            Lowering::Access(_, Connective::Declared(it)) => {
                return vec![of_shape(it, "R"), of_shape(it, "ext_embed")];
            }
            Lowering::Access(..) => "negR_iff".into(),
        }]
    }

    /// A term that decides a sentence in the model. If it `is_whole`, the sentence is still its definition.
    fn evaluation(&mut self, evaluation: &Evaluation<'_>, is_whole: bool) -> String {
        let Evaluation { statement, is_on_space, lowerings, evidence, .. } = evaluation;
        let mut lemmas: Vec<String> = lowerings.iter().flat_map(|lowering| self.lemmas(lowering)).collect();
        lemmas.extend(
            (*is_on_space && self.lean.signature.base == Base::Demorgan).then(|| "UpSet.star_point".into()),
        );
        lemmas.sort();
        lemmas.dedup();
        let suffix = evaluation.bridge().map_or(Suffix::given(statement), |[_, sentence]| sentence);
        let own = is_whole.then(|| self.lean.derived(statement, suffix));
        if let Some(evidence) = evidence {
            let is_goal = statement.role == Role::Goal;
            return wrapped(
                4,
                &self.line.term(evidence, (own.as_deref(), is_goal), &self.values, &mut self.parts),
            );
        }
        let mut tactics = Vec::from_iter(own.map(|own| format!("unfold {own}")));
        let decide = if self.is_frame { "evaluate" } else { "decide +kernel" };
        match (is_on_space, &lemmas[..]) {
            (true, _) => tactics.push(format!("by_points {}", list(lemmas))),
            (_, []) => tactics.push(decide.into()),
            _ => tactics.extend([format!("simp only {}", list(lemmas)), format!("all_goals {decide}")]),
        }
        match &tactics[..] {
            [only] => format!("(by {only})"),
            _ => format!(
                "(by{})",
                tactics.iter().map(|it| format!("\n    {}", wrapped(4, it))).collect::<String>()
            ),
        }
    }
}
