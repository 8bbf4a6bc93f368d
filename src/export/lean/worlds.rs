//! A countermodel about norms in Lean: the sets of some worlds, on which the kernel evaluates each sentence.

use serde_json::{Value, json};

use super::dialect::{Lean, example};
use crate::export::context::{Symbol, symbols};
use crate::export::goals::Shared;
use crate::export::layout::wrapped;
use crate::export::notation::Dialect;
use crate::export::{ExportError, norms};
use crate::logic::{Name, RelationId};
use crate::reason::norms::{Exception, Worlds};
use crate::templates::Renderer;

/// The definitions that countermodels share.
pub struct Regions {
    algebras: Shared<usize>,
    relations: Shared<Value>,
}

/// An algebra, and in it the values of the symbols and of the goal's variables.
pub struct Interpretation {
    pub algebra: Name,
    pub symbols: Vec<String>,
    pub variables: Vec<String>,
}

impl Regions {
    pub fn new() -> Regions {
        Regions { algebras: Shared::new(), relations: Shared::new() }
    }

    /// Adds to `text` the definitions that the model is the first to need.
    pub fn interpret(
        &mut self,
        lean: &Lean<'_>,
        renderer: &Renderer,
        found: &Worlds,
        text: &mut String,
    ) -> Result<Interpretation, ExportError> {
        let count: usize = found.worlds.len();
        let (algebra, (number, is_new)): (Name, _) =
            (lean.name(&format!("#Worlds{count}").into()), self.algebras.number(count));
        if is_new {
            *text += &renderer.render_owned(
                "norms_worlds",
                json!({"name": algebra, "count": count, "is_first": number == 1}),
            )?;
        }
        let set = |members: Vec<bool>| {
            format!(
                "({algebra}.of 0b{})",
                members.into_iter().rev().map(|has| if has { '1' } else { '0' }).collect::<String>()
            )
        };
        let mut values: Vec<String> = Vec::new();
        for (name, symbol) in symbols(lean.signature) {
            let id: Option<RelationId> = lean.signature.relation_named(name);
            let Some((id, logic)) = id.and_then(|id| Some((id, lean.signature.relation(id).output_logic()?)))
            else {
                values.push(match symbol {
                    Symbol::Constant => set(found.region(name)),
                    _ => format!("({})", example(symbol).replace("Bool", &algebra)),
                });
                continue;
            };
            let listed = |worlds: &[usize]| set((0..count).map(|world| worlds.contains(&world)).collect());
            let pair =
                |case: &Exception| format!("({}, {})", listed(&case.premises), listed(&case.conclusions));
            let exceptions: Vec<String> = found.exceptions_of(id).map(pair).collect();
            let mut context: Value = json!({
                "algebra": algebra,
                "type": if let Symbol::Norms(logic) = symbol { norms::structure(logic) } else { "Subordination".into() },
                "flags": norms::flags(logic),
                "exceptions": wrapped(2, &format!("[{}]", exceptions.join(", "))),
            });
            let (number, is_new) = self.relations.number(context.clone());
            let name = format!("{algebra}.relation{number}");
            if is_new {
                context["name"] = name.as_str().into();
                *text += &renderer.render_owned("norms_relation", context)?;
            }
            values.push(name);
        }
        let variables: Vec<String> =
            found.variables.iter().map(|variable| set(found.region(variable))).collect();
        Ok(Interpretation { algebra, symbols: values, variables })
    }
}
