//! Finite models in Lean, by their tables. The kernel evaluates the laws and the sentences.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::dialect::{Lean, example};
use super::worlds::{Interpretation, Regions};
use crate::derivation::proof::Fact;
use crate::export::context::{Shape, Symbol, symbols};
use crate::export::goals::{Extended, Shared, given, modality_context, nested};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{Export, ExportError, norms};
use crate::logic::{Base, Connective, Formula, Name, Side};
use crate::model::{Algebra, Element, Model};
use crate::reason::certificate::Table;
use crate::reason::norms::Worlds;
use crate::templates::Renderer;
use crate::theory::Statement;

pub struct Countermodels<'c> {
    lean: &'c Lean<'c>,
    export: &'c Export<'c>,
    renderer: &'c Renderer,
    algebras: Shared<Algebra>,
    /// The definitions of relations and operators, and the values of all symbols.
    structures: Shared<Value>,
    /// The names of the modal operators' tables.
    modalities: Shared<String>,
    models: Shared<Vec<String>>,
    regions: Regions,
}

fn table(model: &Model<'_>, arity: usize, cell: &dyn Fn(&[Element]) -> String) -> String {
    let cases =
        nested(model, arity, cell, &|place, cases| format!("(a{}.pick {})", place + 1, cases.join(" ")));
    wrapped(
        4,
        &format!("fun{} => {cases}", (1..=arity).map(|place| format!(" a{place}")).collect::<String>()),
    )
}

impl<'c> Countermodels<'c> {
    pub fn new(lean: &'c Lean<'c>, export: &'c Export<'c>, renderer: &'c Renderer) -> Countermodels<'c> {
        Countermodels {
            lean,
            export,
            renderer,
            algebras: Shared::new(),
            structures: Shared::new(),
            modalities: Shared::new(),
            models: Shared::new(),
            regions: Regions::new(),
        }
    }

    /// The theorem, after whatever it is the first to need.
    pub fn refuted(&mut self, goal: &Statement, found: &Table<'_>) -> Result<String, ExportError> {
        let (lean, mut text) = (self.lean, String::new());
        let algebra: Name = self.algebra(&found.model, &mut text)?;
        let mut values: Vec<String> = Vec::new();
        for (name, symbol) in symbols(lean.signature) {
            values.push(self.value(found, &algebra, name, symbol, &mut text)?);
        }
        let variables: Vec<String> = found.values.iter().map(|a| format!("{algebra}.e{a}")).collect();
        Ok(text
            + &self.theorem(
                goal,
                found.conjunct,
                Interpretation { algebra, symbols: values, variables },
                Some(&found.model),
            )?)
    }

    pub fn refuted_on_worlds(&mut self, goal: &Statement, found: &Worlds) -> Result<String, ExportError> {
        let mut text = String::new();
        let model: Interpretation = self.regions.interpret(self.lean, self.renderer, found, &mut text)?;
        Ok(text + &self.theorem(goal, (0, 1), model, None)?)
    }

    /// The goal has `count` conjuncts, and the one at `index` fails. Only a `tabulated` model has modal sentences.
    fn theorem(
        &mut self,
        goal: &Statement,
        (index, count): (usize, usize),
        model: Interpretation,
        tabulated: Option<&Model<'_>>,
    ) -> Result<String, ExportError> {
        let mut text = String::new();
        let (lean, Interpretation { algebra, symbols: values, variables }) = (self.lean, model);
        let named: FxHashMap<&Name, &String> =
            symbols(lean.signature).map(|pair| pair.0).zip(&values).collect();
        let here = |statement: &Statement, suffix: &str| {
            lean.applied(statement, suffix, &|name| named[name].clone(), &algebra)
        };
        let anywhere = |statement: &Statement| {
            lean.applied(statement, given(statement).0, &|name| lean.name(name).into(), &lean.carrier)
        };
        let hypotheses: Vec<&Statement> = self.export.hypotheses().map(|entry| entry.statement).collect();
        let all = |write: &dyn Fn(&Statement) -> String| {
            hypotheses.iter().map(|&given| write(given) + " ∧ ").collect::<String>() + "True"
        };
        let (number, is_new) = self.models.number([&values[..], &[algebra.to_string()]].concat());
        let model: Name = lean.name(&format!("#model{number}").into());
        let mut evaluation = |formula: &Formula| {
            tabulated.map_or(Ok("decide +kernel".into()), |model| {
                self.evaluation(model, formula, &algebra, &named, &mut text)
            })
        };
        let mut evaluations: Vec<String> = Vec::new();
        for statement in hypotheses.iter().filter(|_| is_new) {
            let (name, suffix) = (lean.statements.get(&statement.name), given(statement).0);
            evaluations
                .push(format!("by\n    unfold {name}_{suffix}\n    {}", evaluation(&statement.formula)?));
        }
        let refutation: String = evaluation(goal.formula.conjuncts()[index])?;
        let at: String = variables.iter().map(|value| format!(" {value}")).collect();
        let binders: String = symbols(lean.signature)
            .map(|(name, symbol)| format!(" ({} : {})", lean.name(name), lean.type_of(symbol)))
            .collect();
        let context = json!({
            "name": lean.statements.get(&goal.name),
            "model": model,
            "is_new": is_new,
            "holds": wrapped(4, &all(&|statement| here(statement, given(statement).0))),
            "evaluations": evaluations,
        "refutation": refutation,
            "claim": wrapped(4, &format!("∃ ({0} : Type) (_ : {1} {0}){binders}, ({2}) ∧ ¬{3}", lean.carrier, lean.class(), all(&anywhere), anywhere(goal))),
            "witnesses": wrapped(4, &[&[algebra.to_string(), "inferInstance".into()], &values[..]].concat().join(", ")),
            "goal": wrapped(4, &here(goal, "goal")),
            "unfolded": (count == 1 && at.is_empty()).then(|| format!("{}_goal", lean.statements.get(&goal.name))),
            "instance": wrapped(4, &format!("h{}{}{at}", ".2".repeat(index), if index + 1 < count { ".1" } else { "" })),
        });
        Ok(text + &self.renderer.render_owned("refuted", context)?)
    }

    /// The tactic that decides a formula in the model, whose symbols have these `values`.
    fn evaluation(
        &mut self,
        model: &Model<'_>,
        formula: &Formula,
        algebra: &str,
        values: &FxHashMap<&Name, &String>,
        text: &mut String,
    ) -> Result<String, ExportError> {
        let mut lemmas: Vec<String> = Vec::new();
        for part in Extended::all_in(formula) {
            lemmas.push(match part {
                Extended::Inequality => self.lean.fact(Fact::Translation(None)),
                Extended::Equation => format!("{algebra}.embed_eq_iff"),
                Extended::Bound(side) => self.lean.fact(Fact::EmbedBound(side)),
                Extended::Connective(connective @ Connective::Modal(modality, id)) => {
                    let structure: &str = values[&self.lean.signature.relation(id).name];
                    let name = format!("{structure}_{}", modality.word());
                    if self.modalities.number(name.clone()).1 {
                        let mut context: Value = modality_context(modality, structure);
                        context["algebra"] = algebra.into();
                        context["table"] =
                            table(model, 1, &|args| format!(".e{}", model.apply(connective, args))).into();
                        *text += &self.renderer.render_owned("finite_modality", context)?;
                    }
                    name + "_embed"
                }
                Extended::Connective(Connective::Declared(operator)) => {
                    format!("{}.ext_embed", Shape::of(operator).type_name)
                }
                Extended::Connective(connective) => self.lean.fact(Fact::Embed(connective)),
            });
        }
        lemmas.sort();
        lemmas.dedup();
        Ok(match lemmas.is_empty() {
            true => "decide +kernel".into(),
            false => wrapped(4, &format!("simp only [{}] <;> decide +kernel", lemmas.join(", "))),
        })
    }

    fn algebra(&mut self, model: &Model<'_>, text: &mut String) -> Result<Name, ExportError> {
        let (base, algebra): (Base, &Algebra) = (self.lean.signature.base, &model.algebra);
        let (number, is_new) = self.algebras.number(algebra.clone());
        let name: Name = self.lean.name(&format!("#Finite{number}").into());
        if is_new {
            let of = |connective: Connective| {
                table(model, connective.arity(), &|args| format!(".e{}", model.apply(connective, args)))
            };
            let boolean: bool = base == Base::Boolean;
            let context = json!({
                "name": name,
                "is_first": number == 1,
                "class": self.lean.class(),
                "elements": algebra.elements().collect::<Vec<Element>>(),
                "top": algebra.top(),
                "bot": algebra.bot(),
                "le": table(model, 2, &|args| algebra.le(args[0], args[1]).to_string()),
                "inf": of(Connective::Meet),
                "sup": of(Connective::Join),
                "distributive": base.is_distributive(),
                "boolean": boolean,
                "himp": (base.has_imp() && !boolean).then(|| of(Connective::Imp)),
                "sdiff": (base.has_coimp() && !boolean).then(|| of(Connective::Coimp)),
                "compl": base.negation().filter(|_| boolean || base == Base::Demorgan).map(|negation| of(Connective::Neg(negation))),
            });
            *text += &self.renderer.render_owned("finite_algebra", context)?;
        }
        Ok(name)
    }

    fn value(
        &mut self,
        found: &Table<'_>,
        algebra: &str,
        name: &Name,
        symbol: Symbol,
        text: &mut String,
    ) -> Result<String, ExportError> {
        let (model, signature) = (&found.model, self.lean.signature);
        let mut context: Value = match (symbol, signature.relation_named(name)) {
            (Symbol::Constant, _) => {
                let index: usize = signature.constants.get_index_of(name).unwrap_or_default();
                return Ok(format!("{algebra}.e{}", model.constants[index]));
            }
            _ if !found.symbols.contains(name) => {
                return Ok(format!("({})", example(symbol).replace("Bool", algebra)));
            }
            (Symbol::Operator(operator), _) => {
                let connective = Connective::Declared(operator);
                let law = |place: usize| match operator.side.under(connective, place) {
                    Side::Left => ["bot", "sup"].map(|name| format!("map_{name}{}", place + 1)),
                    Side::Right => ["top", "inf"].map(|name| format!("map_{name}{}", place + 1)),
                };
                json!({
                    "type": Shape::of(operator).type_name,
                    "table": table(model, connective.arity(), &|args| format!(".e{}", model.apply(connective, args))),
                    "laws": (0..connective.arity()).flat_map(law).collect::<Vec<String>>(),
                })
            }
            (Symbol::Norms(logic), id) => json!({
                "type": norms::structure(logic),
                "table": table(model, 2, &|args| id.is_some_and(|id| model.related(id, args)).to_string()),
            }),
            (Symbol::Relation(kind), id) => json!({
                "type": kind.traits().title,
                "letter": kind.traits().letter,
                "table": table(model, 2, &|args| id.is_some_and(|id| model.related(id, args)).to_string()),
            }),
        };
        context["algebra"] = algebra.into();
        let (number, is_new) = self.structures.number(context.clone());
        let name = format!("{algebra}.structure{number}");
        if is_new {
            context["name"] = name.as_str().into();
            let template: &str =
                if let Symbol::Norms(_) = symbol { "norms_relation" } else { "finite_structure" };
            *text += &self.renderer.render_owned(template, context)?;
        }
        Ok(name)
    }
}
