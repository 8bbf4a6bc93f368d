//! Finite models in Isabelle, by their tables. The simplifier evaluates the laws and the sentences by those alone.

use serde_json::{Value, json};

use super::dialect::{Isabelle, derived};
use super::worlds::{Interpretation, Meaning, Regions};
use super::{GROUP_SIZE, MOST_IMPORTS};
use crate::derivation::proof::Fact;
use crate::export::context::{Symbol, symbols};
use crate::export::goals::{Extended, Shared, given, modality_context, nested};
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{Export, ExportError};
use crate::logic::{Base, Connective, Formula, Name};
use crate::model::{Algebra, Element, Model};
use crate::reason::certificate::Table;
use crate::reason::norms::Worlds;
use crate::templates::Renderer;
use crate::theory::Statement;

pub struct Countermodels<'c> {
    isabelle: &'c Isabelle<'c>,
    export: &'c Export<'c>,
    renderer: &'c Renderer,
    algebras: Shared<Algebra>,
    /// The definitions of relations and operators, and the values of all symbols.
    structures: Shared<(String, String)>,
    /// The names of the modal operators' tables.
    modalities: Shared<Name>,
    models: Shared<Vec<String>>,
    regions: Regions<'c>,
}

/// A type with its constructors.
struct Carrier {
    name: Name,
    elements: Vec<Name>,
}

impl Carrier {
    fn table(&self, model: &Model<'_>, arity: usize, cell: &dyn Fn(&[Element]) -> String) -> String {
        let cases = |place: usize, cases: Vec<String>| {
            let arms: Vec<String> = self
                .elements
                .iter()
                .zip(cases)
                .map(|(element, value)| format!("{element} \\<Rightarrow> {value}"))
                .collect();
            format!("(case a{} of {})", place + 1, arms.join(" | "))
        };
        let variables: Vec<String> = (1..=arity).map(|place| format!("a{place}")).collect();
        format!("(\\<lambda>{}. {})", variables.join(" "), nested(model, arity, cell, &cases))
    }

    fn operation(&self, model: &Model<'_>, connective: Connective) -> String {
        self.table(model, connective.arity(), &|args| {
            self.elements[model.apply(connective, args)].to_string()
        })
    }

    fn relation(&self, model: &Model<'_>, holds: &dyn Fn(Element, Element) -> bool) -> String {
        self.table(model, 2, &|args| if holds(args[0], args[1]) { "True" } else { "False" }.into())
    }

    fn function(&self, arity: usize, result: &str) -> String {
        format!("{} \\<Rightarrow> ", self.name).repeat(arity) + result
    }
}

/// Isabelle gives a definition the type as an argument only if it needs one, and `true | false` does not.
fn mentions_the_algebra(formula: &Formula) -> bool {
    formula.atoms().next().is_some() || formula.bound_variables().next().is_some()
}

impl<'c> Countermodels<'c> {
    pub fn new(
        isabelle: &'c Isabelle<'c>,
        export: &'c Export<'c>,
        renderer: &'c Renderer,
    ) -> Countermodels<'c> {
        Countermodels {
            isabelle,
            export,
            renderer,
            algebras: Shared::new(),
            structures: Shared::new(),
            modalities: Shared::new(),
            models: Shared::new(),
            regions: Regions::new(isabelle, renderer),
        }
    }

    /// The theorem, after whatever it is the first to need.
    pub fn refuted(&mut self, goal: &Statement, found: &Table<'_>) -> Result<String, ExportError> {
        let (isabelle, mut text) = (self.isabelle, String::new());
        let carrier: Carrier = self.algebra(&found.model, &mut text)?;
        let mut meanings: Vec<(&Name, Meaning)> = Vec::new();
        for (name, symbol) in symbols(isabelle.signature) {
            meanings.push((name, self.meaning(found, &carrier, name, symbol, &mut text)?));
        }
        let model = Interpretation {
            tables: format!("{}_tables", carrier.name),
            carrier: carrier.name.to_string(),
            symbols: meanings,
            variables: found.values.iter().map(|&a| carrier.elements[a].to_string()).collect(),
            variable_tables: String::new(),
        };
        Ok(text + &self.theorem(goal, found.conjunct, model, Some((&found.model, &carrier)))?)
    }

    pub fn refuted_on_worlds(&mut self, goal: &Statement, found: &Worlds) -> Result<String, ExportError> {
        let mut text = String::new();
        let model: Interpretation<'_> = self.regions.interpret(found, &mut text)?;
        Ok(text + &self.theorem(goal, (0, 1), model, None)?)
    }

    /// The goal has `count` conjuncts, and the one at `index` fails. Only a `tabulated` model has modal sentences.
    fn theorem(
        &mut self,
        goal: &Statement,
        (index, count): (usize, usize),
        model: Interpretation<'_>,
        tabulated: Option<(&Model<'_>, &Carrier)>,
    ) -> Result<String, ExportError> {
        let mut text = String::new();
        let (isabelle, Interpretation { carrier, tables, symbols: meanings, variables, variable_tables }) =
            (self.isabelle, model);
        let (number, is_new) = self.models.number(meanings.iter().map(|pair| pair.1.term.clone()).collect());
        let model = format!("countermodel{number}");
        let applied = |statement: &Statement| {
            let mentioned = isabelle.signature.symbols_in(&statement.formula);
            let mut arguments: String = meanings
                .iter()
                .filter(|pair| mentioned.contains(pair.0))
                .map(|pair| format!(" {}", pair.1.term))
                .collect();
            if arguments.is_empty() && mentions_the_algebra(&statement.formula) {
                arguments = format!(" TYPE({carrier})");
            }
            format!(
                "spd_algebra.{}_{}{arguments}",
                isabelle.statements.get(&statement.name),
                given(statement).0
            )
        };
        let unfolding = |statement: &Statement| {
            let name: Name = isabelle.statements.get(&statement.name);
            format!("unfold spd_algebra.{name}_{}_def[OF {model}_algebra]", given(statement).0)
        };
        let hypotheses: Vec<&Statement> = self.export.hypotheses().map(|entry| entry.statement).collect();
        let structures: Vec<&Meaning> =
            meanings.iter().map(|pair| &pair.1).filter(|meaning| !meaning.laws.is_empty()).collect();
        let laws = structures.iter().map(|meaning| format!("{} {}", meaning.locale, meaning.term));
        let parts: Vec<String> = laws
            .chain(hypotheses.iter().map(|statement| applied(statement)))
            .chain(["True".into()])
            .collect();
        let holds: String = parts.join(" \\<and> ");
        let algebra: String =
            structures.iter().fold("spd_algebra".into(), |all, meaning| format!("{all} {}", meaning.term));
        let mut introduction: String = "rule spd_algebra.intro".into();
        for (index, meaning) in structures.iter().enumerate() {
            if structures.len() > MOST_IMPORTS && index % GROUP_SIZE == 0 {
                introduction += &format!(", rule spd_group{}.intro", index / GROUP_SIZE);
            }
            introduction += &format!(", rule {}", meaning.laws);
        }
        let base: Base = isabelle.signature.base;
        let derived_operations: &str = match base {
            Base::Boolean => " himp_def coimp_def",
            Base::Heyting | Base::Biheyting => " neg_eq_himp",
            Base::Coheyting => " neg_eq_coimp",
            _ => "",
        };
        let mut evaluation = |formula: &Formula| {
            let lemmas = tabulated.map_or(Ok(String::new()), |(model, carrier)| {
                self.lowering(model, formula, carrier, &meanings, &mut text)
            });
            lemmas.map(|lemmas| format!("simp only: {model}_tables{lemmas}"))
        };
        let part: String =
            "drule conjunct2, ".repeat(index) + if index + 1 < count { "drule conjunct1, " } else { "" };
        let at: String = variables.iter().map(|value| format!("drule spec[where x = {value}], ")).collect();
        let mut evaluations: Vec<String> =
            structures.iter().map(|meaning| format!("rule {}", meaning.laws)).collect();
        for statement in hypotheses.iter().filter(|_| is_new) {
            evaluations.push(wrapped(
                4,
                &format!("({}, {})[1]", unfolding(statement), evaluation(&statement.formula)?),
            ));
        }
        let evaluate = evaluation(goal.formula.conjuncts()[index])? + &variable_tables;
        let context = json!({
            "theorem": derived(&isabelle.statements.get(&goal.name), "refuted"),
            "name": isabelle.statements.get(&goal.name),
            "model": model,
            "is_new": is_new,
            "algebra": wrapped(2, &format!("\"{algebra}\"")),
            "introduction": wrapped(2, &introduction),
            "tables": wrapped(2, &format!("{tables}{derived_operations}{}", structures.iter().map(|meaning| meaning.table.as_str()).collect::<String>())),
            "holds": wrapped(2, &format!("\"{holds}\"")),
            "evaluations": evaluations,
            "claim": wrapped(2, &format!("\"({holds}) \\<and> \\<not> {}\"", applied(goal))),
            "refutation": wrapped(2, &format!("by ({}, {part}{at}{evaluate})", unfolding(goal))),
        });
        Ok(text + &self.renderer.render_owned("refuted", context)?)
    }

    /// The lemmas that take a formula from the extension to the algebra, each after a space.
    fn lowering(
        &mut self,
        model: &Model<'_>,
        formula: &Formula,
        carrier: &Carrier,
        meanings: &[(&Name, Meaning)],
        text: &mut String,
    ) -> Result<String, ExportError> {
        let (isabelle, mut lemmas) = (self.isabelle, String::new());
        for part in Extended::all_in(formula) {
            let lemma: String = match part {
                Extended::Inequality => isabelle.fact(Fact::Translation(None)),
                Extended::Equation => "inj_eq[OF inj_embed]".into(),
                Extended::Bound(side) => isabelle.fact(Fact::EmbedBound(side)),
                Extended::Connective(connective) => {
                    let owner: Option<&Name> = isabelle.signature.owner(connective);
                    match (connective, meanings.iter().find(|pair| Some(pair.0) == owner)) {
                        (_, None) => isabelle.fact(Fact::Embed(connective)),
                        (Connective::Modal(modality, id), Some((_, meaning))) => {
                            let name: Name =
                                isabelle.name(&format!("#{}_{}", meaning.term, modality.word()).into());
                            if self.modalities.number(name.clone()).1 {
                                let mut context: Value = modality_context(modality, &meaning.term);
                                let equation =
                                    format!("\"{name} = {}\"", carrier.operation(model, connective));
                                context["name"] = name.as_str().into();
                                context["equation"] = wrapped(2, &equation).into();
                                context["algebra"] = carrier.name.as_str().into();
                                let Meaning { locale, laws, .. } = meaning;
                                // A logic has the facts of a subordination only inside its locale.
                                let is_logic: bool = isabelle.signature.relation(id).logic.is_some();
                                context["locale"] = json!(if is_logic { "subordination" } else { locale });
                                context["laws"] = match is_logic {
                                    true => json!(format!("{locale}.is_subordination[OF {laws}]")),
                                    false => json!(laws),
                                };
                                *text += &self.renderer.render_owned("finite_modality", context)?;
                            }
                            format!("{name}_embed {name}_table")
                        }
                        (_, Some((_, meaning))) => {
                            format!("{}.ext_embed[OF {}]", meaning.locale, meaning.laws)
                        }
                    }
                }
            };
            lemmas += &format!(" {lemma}");
        }
        Ok(lemmas)
    }

    fn algebra(&mut self, model: &Model<'_>, text: &mut String) -> Result<Carrier, ExportError> {
        let (isabelle, algebra): (&Isabelle<'_>, &Algebra) = (self.isabelle, &model.algebra);
        let ((number, is_new), base) = (self.algebras.number(algebra.clone()), isabelle.signature.base);
        let element = |a: Element| isabelle.name(&format!("#E{number}_{a}").into());
        let carrier = Carrier {
            name: format!("finite{number}").into(),
            elements: algebra.elements().map(element).collect(),
        };
        if !is_new {
            return Ok(carrier);
        }
        let mut operations: Vec<(&str, String, String)> = vec![
            ("less_eq", carrier.function(2, "bool"), carrier.relation(model, &|a, b| algebra.le(a, b))),
            (
                "less",
                carrier.function(2, "bool"),
                carrier.relation(model, &|a, b| a != b && algebra.le(a, b)),
            ),
            ("top", carrier.name.to_string(), carrier.elements[algebra.top()].to_string()),
            ("bot", carrier.name.to_string(), carrier.elements[algebra.bot()].to_string()),
        ];
        for connective in base.connectives() {
            let name: &str = match (connective, base) {
                (Connective::Meet, _) => "inf",
                (Connective::Join, _) => "sup",
                (Connective::Neg(_), Base::Boolean | Base::Demorgan) => "uminus",
                (Connective::Coimp, Base::Boolean) => "minus",
                (Connective::Coimp, _) => "coimp",
                (Connective::Imp, Base::Heyting | Base::Biheyting) => "himp",
                _ => continue,
            };
            operations.push((
                name,
                carrier.function(connective.arity(), &carrier.name),
                carrier.operation(model, connective),
            ));
        }
        let defined = |(name, typed, table): (&str, String, String)| {
            json!([name, typed, wrapped(2, &format!("\"{name}_{} = {table}\"", carrier.name))])
        };
        let operations: Vec<Value> = operations.into_iter().map(defined).collect();
        let context = json!({"name": carrier.name, "is_first": number == 1, "sort": isabelle.sort(), "elements": carrier.elements, "operations": operations});
        *text += &self.renderer.render_owned("finite_algebra", context)?;
        Ok(carrier)
    }

    fn meaning(
        &mut self,
        found: &Table<'_>,
        carrier: &Carrier,
        name: &Name,
        symbol: Symbol,
        text: &mut String,
    ) -> Result<Meaning, ExportError> {
        let (model, signature, parameter) =
            (&found.model, self.isabelle.signature, self.isabelle.parameter(name, symbol));
        let field = |name: &str| parameter[name].as_str().unwrap_or_default().to_owned();
        let (typed, table): (String, String) = match (symbol, signature.relation_named(name)) {
            (Symbol::Constant, _) => {
                let index: usize = signature.constants.get_index_of(name).unwrap_or_default();
                return Ok(Meaning {
                    term: carrier.elements[model.constants[index]].to_string(),
                    ..Meaning::default()
                });
            }
            _ if !found.symbols.contains(name) => return Ok(Meaning::example(&parameter, &carrier.name)),
            (Symbol::Operator(operator), _) => (
                carrier.function(operator.arity.into(), &carrier.name),
                carrier.operation(model, Connective::Declared(operator)),
            ),
            (_, id) => (
                carrier.function(2, "bool"),
                carrier.relation(model, &|a, b| id.is_some_and(|id| model.related(id, a, b))),
            ),
        };
        let (number, is_new) = self.structures.number((field("locale"), table.clone()));
        let name: Name = self.isabelle.name(&format!("#structure{number}").into());
        if is_new {
            let equation: String = wrapped(2, &format!("\"{name} = {table}\""));
            let context = json!({"name": name, "type": typed, "equation": equation, "algebra": carrier.name, "locale": field("locale"), "extends_subordination": matches!(symbol, Symbol::Norms(logic) if logic.is_subordination())});
            *text += &self.renderer.render_owned("finite_structure", context)?;
        }
        Ok(Meaning {
            term: name.to_string(),
            locale: field("locale"),
            laws: format!("{name}_laws"),
            table: format!(" {name}_table"),
        })
    }
}
