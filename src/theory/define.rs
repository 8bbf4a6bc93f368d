//! Reads a file's definitions, each after those that it uses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::used_twice;
use super::definition::{Definiens, Definition};
use super::instances::Pattern;
use super::population::{ConstantSchema, instance_name};
use super::resolve::Resolver;
use super::scope::Scope;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Atom, Formula, Name};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Body, Expr, Item, Word};

/// The names of definitions that have an error. What uses one is passed over, since it would only repeat that.
pub type Broken = FxHashSet<Name>;

struct Definer<'a> {
    sources: &'a Sources,
    scope: &'a mut Scope,
    unread: FxHashMap<Name, (Vec<Word>, Body)>,
    /// Each is waiting for the next.
    waiting: Vec<Name>,
    broken: &'a mut Broken,
    errors: &'a mut Vec<Diagnostic>,
}

/// Takes the definitions out of `items`, and adds them to `scope`.
pub fn read(
    sources: &Sources,
    items: &mut Vec<Item>,
    scope: &mut Scope,
    broken: &mut Broken,
    errors: &mut Vec<Diagnostic>,
) {
    let mut reader =
        Definer { sources, scope, unread: FxHashMap::default(), waiting: Vec::new(), broken, errors };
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
        let outcome = match circle {
            None if !hopeless => self.define(name, &parameters, body).map_err(Some),
            error => Err(error),
        };
        if let Err(error) = outcome {
            self.errors.extend(error);
            self.broken.insert(name.clone());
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

    /// One that takes individuals gives a definition for each of its instances.
    fn define(&mut self, name: &Name, parameters: &[Word], body: Body) -> Result<(), Diagnostic> {
        if let Some(extra) = parameters.get(limits::ARITY) {
            let message = format!("`{name}` is past the limit of {} places", limits::ARITY);
            return Err(Diagnostic::error(extra.span, message).help("compose definitions of fewer places"));
        }
        for (place, again) in parameters.iter().enumerate() {
            if let Some(first) = parameters[..place].iter().find(|first| first.text == again.text) {
                return Err(used_twice(&again.text, again.span, first.span));
            }
        }
        let text = self.sources.text(body.start());
        let pattern = Pattern::new(self.scope, body.parse(text, self.scope)?, false)?;
        let place = |word: &Word| pattern.variables.iter().position(|variable| variable.text == word.text);
        if let Some(stray) =
            pattern.variables.iter().find(|free| parameters.iter().all(|word| word.text != free.text))
        {
            return Err(Diagnostic::error(
                stray.span,
                format!("`{}` is no parameter of `{name}`", stray.text),
            )
            .help("make it one, quantify it, or list it among the `individuals`"));
        }
        let elements: Vec<Word> = parameters.iter().filter(|word| place(word).is_none()).cloned().collect();
        self.scope.population.allow(&pattern.sorts, pattern.size, pattern.body.span)?;
        let mut is_predicate = false;
        for number in 0..self.scope.population.count(&pattern.sorts) {
            let tuple = self.scope.population.tuple(&pattern.sorts, number);
            let definition = self.resolve(name, &elements, &*pattern.instance(self.scope, &tuple)?)?;
            is_predicate = definition.is_predicate();
            let individuals = parameters.iter().filter_map(place).map(|place| &tuple[place]);
            self.scope.definitions.insert(instance_name(name, individuals), definition);
        }
        if !pattern.sorts.is_empty() {
            let places =
                parameters.iter().map(|word| place(word).map(|place| pattern.sorts[place])).collect();
            self.scope.population.schemas.insert(name.clone(), ConstantSchema { places, is_predicate });
        }
        Ok(())
    }

    fn resolve(&self, name: &Name, parameters: &[Word], body: &Expr) -> Result<Definition, Diagnostic> {
        let mut resolver = Resolver::new(self.scope, body);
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
