//! A countermodel about norms in Isabelle: sets of natural numbers, on which the simplifier evaluates each sentence.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::dialect::Isabelle;
use crate::export::ExportError;
use crate::export::context::{Symbol, symbols};
use crate::export::goals::Shared;
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::logic::{Name, RelationId};
use crate::reason::norms::Worlds;
use crate::templates::Renderer;

/// What a symbol means in a model: a term, the proof of its laws, and the name of its table.
#[derive(Default)]
pub struct Meaning {
    pub term: String,
    pub locale: String,
    pub laws: String,
    pub table: String,
}

/// A type with the facts that evaluate its operations, and in it the values of the symbols and of the goal's
/// variables.
pub struct Interpretation<'i> {
    pub carrier: String,
    pub tables: String,
    pub symbols: Vec<(&'i Name, Meaning)>,
    pub variables: Vec<String>,
    /// The facts that evaluate the variables, each after a space. Goals that share a model differ in these.
    pub variable_tables: String,
}

/// The definitions that countermodels share.
pub struct Regions<'c> {
    isabelle: &'c Isabelle<'c>,
    renderer: &'c Renderer,
    sets: IndexSet<String>,
    relations: Shared<(String, String)>,
    /// The definitions of the sets that the model at hand has.
    used: IndexSet<String>,
}

impl Meaning {
    /// Of a symbol that nothing mentions.
    pub fn example(parameter: &Value, carrier: &str) -> Meaning {
        let field = |name: &str| parameter[name].as_str().unwrap_or_default().to_owned();
        let term = format!("({})", field("example").replace("bool", carrier));
        Meaning { term, locale: field("locale"), laws: field("lemma"), table: String::new() }
    }
}

impl<'c> Regions<'c> {
    pub fn new(isabelle: &'c Isabelle<'c>, renderer: &'c Renderer) -> Regions<'c> {
        Regions { isabelle, renderer, sets: IndexSet::new(), relations: Shared::new(), used: IndexSet::new() }
    }

    /// The name of the set that has these worlds, and all later ones if it has the `rest`.
    fn set(&mut self, members: &[bool], rest: bool, text: &mut String) -> Result<String, ExportError> {
        let count: usize = members.iter().rposition(|&has| has != rest).map_or(0, |last| last + 1);
        let world = |&has: &bool| format!("(Slanted_Norms.world {} ", if has { "True" } else { "False" });
        let end: &str = if rest { "\\<top>" } else { "\\<bottom>" };
        let value =
            format!("{}{end}{}", members[..count].iter().map(world).collect::<String>(), ")".repeat(count));
        let (number, is_new) = self.sets.insert_full(value);
        let name: Name = self.isabelle.name(&format!("#region{}", number + 1).into());
        if is_new {
            let equation: String = wrapped(2, &format!("\"{name} = {}\"", self.sets[number]));
            *text +=
                &self.renderer.render_owned("norms_region", json!({"name": name, "equation": equation}))?;
        }
        self.used.insert(format!(" {name}_def"));
        Ok(name.into())
    }

    /// The worlds after the model's own are copies of its first.
    fn region(&mut self, found: &Worlds, atom: &Name, text: &mut String) -> Result<String, ExportError> {
        let members: Vec<bool> = found.region(atom);
        self.set(&members, members[0], text)
    }

    fn relation(
        &mut self,
        found: &Worlds,
        id: RelationId,
        locale: String,
        text: &mut String,
    ) -> Result<Meaning, ExportError> {
        let mut exceptions: Vec<String> = Vec::new();
        for case in found.exceptions_of(id) {
            let mut listed = |worlds: &[usize]| {
                self.set(
                    &(0..found.worlds.len()).map(|world| worlds.contains(&world)).collect::<Vec<bool>>(),
                    false,
                    text,
                )
            };
            exceptions.push(format!("({}, {})", listed(&case.premises)?, listed(&case.conclusions)?));
        }
        let value = format!("Slanted_Norms.unless [{}]", exceptions.join(", "));
        let (number, is_new) = self.relations.number((locale.clone(), value.clone()));
        let name: Name = self.isabelle.name(&format!("#relation{number}").into());
        if is_new {
            let (equation, regions): (String, String) =
                (wrapped(2, &format!("\"{name} = {value}\"")), self.used.iter().cloned().collect());
            let context = json!({"name": name, "equation": equation, "locale": locale, "regions": regions});
            *text += &self.renderer.render_owned("norms_relation", context)?;
        }
        Ok(Meaning {
            term: name.to_string(),
            locale,
            laws: format!("{name}_laws"),
            table: format!(" {name}_def"),
        })
    }

    /// Adds to `text` the definitions that the model is the first to need.
    pub fn interpret(
        &mut self,
        found: &Worlds,
        text: &mut String,
    ) -> Result<Interpretation<'c>, ExportError> {
        const CARRIER: &str = "nat set";
        let (signature, mut meanings) = (self.isabelle.signature, Vec::new());
        for (name, symbol) in symbols(signature) {
            let example = || Meaning::example(&self.isabelle.parameter(name, symbol), CARRIER);
            let id: Option<RelationId> =
                signature.relation_named(name).filter(|&id| signature.relation(id).output_logic().is_some());
            let meaning: Meaning = match (symbol, id) {
                (Symbol::Constant, _) => {
                    Meaning { term: self.region(found, name, text)?, ..Meaning::default() }
                }
                (_, Some(id)) => self.relation(found, id, example().locale, text)?,
                _ => example(),
            };
            meanings.push((name, meaning));
        }
        let tables = format!("norms_worlds{}", self.used.drain(..).collect::<String>());
        let variables = found.variables.iter().map(|variable| self.region(found, variable, text));
        let variables: Vec<String> = variables.collect::<Result<_, _>>()?;
        let variable_tables = self.used.drain(..).collect();
        Ok(Interpretation { carrier: CARRIER.into(), tables, symbols: meanings, variables, variable_tables })
    }
}
