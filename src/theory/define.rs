//! Reads a file's definitions, each after those that it uses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::used_twice;
use super::definition::{Definiens, Definition};
use super::resolve::Resolver;
use super::scope::Scope;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Atom, Formula, Name};
use crate::source::Span;
use crate::syntax::ast::{Body, Expr, Item, Word};

/// The names of definitions that have an error. What uses one is passed over, since it would only repeat that.
pub type Broken = FxHashSet<Name>;

struct Definer<'a> {
    text: &'a str,
    scope: &'a mut Scope,
    unread: FxHashMap<Name, (Vec<Word>, Body)>,
    /// Each is waiting for the next.
    waiting: Vec<Name>,
    broken: &'a mut Broken,
    errors: &'a mut Vec<Diagnostic>,
}

/// Takes the definitions out of `items`, and adds them to `scope`.
pub fn read(
    text: &str,
    items: &mut Vec<Item>,
    scope: &mut Scope,
    broken: &mut Broken,
    errors: &mut Vec<Diagnostic>,
) {
    let mut reader =
        Definer { text, scope, unread: FxHashMap::default(), waiting: Vec::new(), broken, errors };
    let mut names: Vec<Name> = Vec::new();
    for item in items.extract_if(.., |item| matches!(item, Item::Definition { .. })) {
        let Item::Definition { name, parameters, body } = item else { continue };
        reader.unread.entry(name.text.clone()).or_insert((parameters, body));
        names.push(name.text);
    }
    names.iter().for_each(|name| reader.read(name));
}

impl Definer<'_> {
    fn read(&mut self, name: &Name) {
        let Some((parameters, body)) = self.unread.remove(name) else { return };
        self.waiting.push(name.clone());
        let mut circle: Option<Diagnostic> = None;
        for (used, span) in body.names() {
            self.read(used);
            circle = circle.or_else(|| self.circle(used, span));
        }
        self.waiting.pop();
        let hopeless = self.scope.is_overgrown() || body.names().any(|(used, _)| self.broken.contains(used));
        let definition: Result<Definition, Option<Diagnostic>> = match circle {
            None if !hopeless => self.resolve(name, &parameters, body).map_err(Some),
            error => Err(error),
        };
        match definition {
            Ok(definition) => drop(self.scope.definitions.insert(name.clone(), definition)),
            Err(error) => {
                self.errors.extend(error);
                self.broken.insert(name.clone());
            }
        }
    }

    fn circle(&self, used: &Name, span: Span) -> Option<Diagnostic> {
        let through: String = match &self.waiting[self.waiting.iter().position(|name| name == used)?..] {
            [_, next, ..] => format!(", through `{next}`"),
            _ => String::new(),
        };
        let error = Diagnostic::error(span, format!("`{used}` is defined by itself{through}"));
        Some(error.help(
            "a definition cannot be recursive; declare an operator or a relation, and `assume` its laws",
        ))
    }

    fn resolve(&self, name: &Name, parameters: &[Word], body: Body) -> Result<Definition, Diagnostic> {
        if let Some(extra) = parameters.get(limits::ARITY) {
            let message = format!("`{name}` is past the limit of {} places", limits::ARITY);
            return Err(Diagnostic::error(extra.span, message).help("compose definitions of fewer places"));
        }
        for (place, again) in parameters.iter().enumerate() {
            if let Some(first) = parameters[..place].iter().find(|first| first.text == again.text) {
                return Err(used_twice(&again.text, again.span, first.span));
            }
        }
        let body: Expr = body.parse(self.text, self.scope)?;
        let mut resolver = Resolver::new(self.scope, &body);
        let parameters = resolver.bind_parameters(parameters)?;
        let meaning = resolver.meaning()?;
        let open = match &meaning {
            Definiens::Abbreviation(term) => Formula::Atom(Atom::Eq(term.clone(), term.clone())),
            Definiens::Predicate(formula) => formula.clone(),
        };
        let Some(stray) = open.free_variables().into_iter().find(|variable| !parameters.contains(variable))
        else {
            return Ok(Definition { parameters, meaning });
        };
        let mut span: Option<Span> = None;
        open.visit_terms(|term| span = span.or((term.as_var() == Some(&stray)).then(|| term.span())));
        let error =
            Diagnostic::error(span.unwrap_or(body.span), format!("`{stray}` is no parameter of `{name}`"));
        Err(error.help(format!("make it one, quantify it, or add `constants {stray}`")))
    }
}
