//! Writes out what an expression says of individuals, before its names are resolved.

use std::borrow::Cow;

use super::population::{SortId, instance_name};
use super::scope::Scope;
use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use crate::logic::{Junctor, Name, Quantifier};
use crate::source::Span;
use crate::syntax::ast::{Binder, Comparator, Compared, Expr, Infix, Kind, Word};
use crate::syntax::check_nesting;

/// An expression whose sorts have been checked.
pub struct Pattern {
    pub body: Expr,
    /// The free variables that stand for individuals, from the left, and their sorts.
    pub variables: Vec<Word>,
    pub sorts: Vec<SortId>,
    /// The symbols of one instance, or 0 if it says nothing of individuals.
    pub size: usize,
    /// The sort of each quantified variable that has one, by its place.
    bound: Vec<(Span, SortId)>,
}

/// What is known of a variable: where it first stands for an individual, and where for an element.
struct VariableUse {
    word: Word,
    as_individual: Option<(SortId, Span)>,
    as_element: Option<Span>,
}

struct Sorter<'a> {
    scope: &'a Scope,
    /// The free variables, and the quantified ones that are in scope.
    free: Vec<VariableUse>,
    open: Vec<VariableUse>,
    bound: Vec<(Span, SortId)>,
    has_individuals: bool,
}

/// The name that an expression applies to its arguments.
fn applied(expr: &Expr) -> Option<&Word> {
    match &expr.kind {
        Kind::Call(name) | Kind::Compare(Comparator { relation: Compared::Named(name), .. }) => Some(name),
        _ => None,
    }
}

fn as_name(expr: &Expr) -> Option<&Name> {
    if let Kind::Name(name) = &expr.kind { Some(name) } else { None }
}

/// The two names of `a = b` or `a != b`.
fn equated(expr: &Expr) -> Option<[&Name; 2]> {
    let Kind::Compare(Comparator { relation: Compared::Eq, .. }) = expr.kind else { return None };
    Some([as_name(&expr.args[0])?, as_name(&expr.args[1])?])
}

impl VariableUse {
    fn new(word: Word) -> VariableUse {
        VariableUse { word, as_individual: None, as_element: None }
    }

    fn check(&self) -> Result<(), Diagnostic> {
        let (Some((_, individual)), Some(element)) = (self.as_individual, self.as_element) else {
            return Ok(());
        };
        Err(Diagnostic::error(
            element,
            format!("`{}` stands for an individual, and a term is due here", self.word.text),
        )
        .also(individual, "an individual here")
        .help("put it in a place of a constant, or rename one of the two"))
    }
}

impl Sorter<'_> {
    fn variable(&mut self, name: &Name, span: Span) -> &mut VariableUse {
        if let Some(place) = self.open.iter().rposition(|open| open.word.text == *name) {
            return &mut self.open[place];
        }
        let place = self.free.iter().position(|free| free.word.text == *name).unwrap_or(self.free.len());
        self.free
            .extend((place == self.free.len()).then(|| VariableUse::new(Word { text: name.clone(), span })));
        &mut self.free[place]
    }

    fn place(&mut self, arg: &Expr, sort: SortId, owner: &str) -> Result<(), Diagnostic> {
        let (population, span) = (&self.scope.population, arg.span);
        let Some(name) = as_name(arg).filter(|name| !self.scope.is_declared(name)) else {
            let due = population.sort_name(sort);
            return Err(Diagnostic::error(
                span,
                format!(
                    "this place of `{owner}` takes an individual of the sort `{due}`, and this is a term"
                ),
            )
            .help(format!("write a variable, or an individual such as `{}`", population.members(sort)[0])));
        };
        if population.has(name) {
            return population.check_member(&Word { text: name.clone(), span }, sort, owner);
        }
        match *self.variable(name, span).as_individual.get_or_insert((sort, span)) {
            (own, first) if own != sort => {
                let [own, due] = [own, sort].map(|sort| population.sort_name(sort));
                Err(Diagnostic::error(
                    span,
                    format!(
                        "`{name}` is of the sort `{own}`, and this place of `{owner}` takes the sort `{due}`"
                    ),
                )
                .also(first, format!("of the sort `{own}` here"))
                .help("use another variable"))
            }
            _ => Ok(()),
        }
    }

    /// The symbols that it has when its quantifiers are written out.
    fn visit(&mut self, expr: &Expr) -> Result<usize, Diagnostic> {
        let population = &self.scope.population;
        let named = as_name(expr).or(applied(expr).map(|word| &word.text));
        let places = named.and_then(|name| Some((name, &population.schemas.get(name)?.places)));
        let mut size: usize = 1;
        match (&expr.kind, places) {
            (_, Some((name, places))) if places.len() != expr.args.len() => {
                let message =
                    format!("`{name}` takes {} argument(s), and is given {}", places.len(), expr.args.len());
                return Err(
                    Diagnostic::error(expr.span, message).help("give one argument for each of its places")
                );
            }
            (_, Some((name, places))) => {
                self.has_individuals = true;
                for (arg, place) in expr.args.iter().zip(places) {
                    match place {
                        Some(sort) => self.place(arg, *sort, name)?,
                        None => size = size.saturating_add(self.visit(arg)?),
                    }
                }
            }
            (Kind::Name(name), _) if population.has(name) => {
                return Err(Diagnostic::error(
                    expr.span,
                    format!("`{name}` is an individual, and a term is due here"),
                )
                .help(format!("put it in a place of a constant, as in `parks({name})`")));
            }
            (Kind::Name(name), _) if !self.scope.is_declared(name) => {
                self.variable(name, expr.span).as_element.get_or_insert(expr.span);
            }
            (Kind::Bind(binder), _) => return self.quantified(binder, &expr.args[0]),
            // Which of the two kinds it compares is seen when the instances are made.
            _ if let Some(names) = equated(expr) => {
                self.has_individuals |= names.iter().any(|name| population.has(name));
                size = 3;
            }
            _ => {
                for arg in &expr.args {
                    size = size.saturating_add(self.visit(arg)?);
                }
            }
        }
        Ok(size)
    }

    fn quantified(&mut self, binder: &Binder, scope: &Expr) -> Result<usize, Diagnostic> {
        let (population, outer) = (&self.scope.population, self.open.len());
        if let Some(Word { text, span }) = binder.variables.iter().find(|word| population.has(&word.text)) {
            return Err(Diagnostic::error(
                *span,
                format!("`{text}` is an individual, and cannot be a variable too"),
            )
            .help("rename the variable"));
        }
        self.open.extend(binder.variables.iter().cloned().map(VariableUse::new));
        let mut size = self.visit(scope)?;
        let variables = self.open.split_off(outer);
        for variable in &variables {
            variable.check()?;
            if let Some((sort, _)) = variable.as_individual {
                self.bound.push((variable.word.span, sort));
                size = size.saturating_add(1).saturating_mul(population.members(sort).len());
            }
        }
        let ranging = variables.iter().filter(|variable| variable.as_individual.is_some()).count();
        match binder.bound.as_deref() {
            Some((_, limit)) if ranging == 0 => Ok(size.saturating_add(self.visit(limit)?)),
            Some((comparator, limit))
                if ranging < variables.len()
                    || !matches!(comparator.relation, Compared::Eq)
                    || as_name(limit).is_none() =>
            {
                Err(Diagnostic::error(limit.span, "a quantifier over individuals cannot have this bound")
                    .help("it may leave out one individual, as in `forall e != d. ...`"))
            }
            _ => Ok(size),
        }
    }
}

impl Pattern {
    /// If `opens`, a `forall` at its start is dropped, so that its individuals each get an instance.
    pub fn new(scope: &Scope, mut body: Expr, opens: bool) -> Result<Pattern, Diagnostic> {
        let (free, open, bound) = Default::default();
        let mut sorter = Sorter { scope, free, open, bound, has_individuals: false };
        let size = if scope.population.is_empty() { 0 } else { sorter.visit(&body)? };
        sorter.free.iter().try_for_each(VariableUse::check)?;
        if let Kind::Bind(Binder { quantifier: Quantifier::Forall, variables, bound: None, .. }) = &body.kind
            && opens
            && variables.iter().all(|word| sorter.bound.iter().any(|bound| bound.0 == word.span))
        {
            return Pattern::new(scope, body.args.swap_remove(0), opens);
        }
        if sorter.has_individuals && size > limits::STATEMENT_SYMBOLS {
            let message = format!(
                "written out for its individuals, this is past the limit of {} symbols",
                limits::STATEMENT_SYMBOLS
            );
            return Err(Diagnostic::error(body.span, message)
                .help("leave a variable free, and each individual gets a statement of its own"));
        }
        let sorted =
            |free: VariableUse| free.as_individual.map(|(sort, span)| (Word { span, ..free.word }, sort));
        let (variables, sorts) = sorter.free.into_iter().filter_map(sorted).unzip();
        Ok(Pattern {
            body,
            variables,
            sorts,
            size: if sorter.has_individuals { size } else { 0 },
            bound: sorter.bound,
        })
    }

    /// The individual that the variable in this place is one slip away from.
    pub fn meant<'s>(&self, scope: &'s Scope, place: usize) -> Option<&'s str> {
        closest(
            &self.variables[place].text,
            scope.population.members(self.sorts[place]).iter().map(Name::as_str),
        )
    }

    /// The expression with these individuals for its variables.
    pub fn instance(&self, scope: &Scope, individuals: &[Name]) -> Result<Cow<'_, Expr>, Diagnostic> {
        if self.size == 0 {
            return Ok(Cow::Borrowed(&self.body));
        }
        let values =
            self.variables.iter().map(|word| word.text.clone()).zip(individuals.iter().cloned().map(Some));
        let instance = Filler { scope, bound: &self.bound, values: values.collect() }.fill(&self.body)?;
        check_nesting(&instance).map(|()| Cow::Owned(instance))
    }
}

struct Filler<'a> {
    scope: &'a Scope,
    bound: &'a [(Span, SortId)],
    /// The variables in scope, the innermost last; `None` for one that stands for an element.
    values: Vec<(Name, Option<Name>)>,
}

fn truth(span: Span, value: bool) -> Expr {
    Expr::new(span, Kind::Truth(value), Vec::new())
}

fn as_truth(expr: &Expr) -> Option<bool> {
    match expr.kind {
        Kind::Truth(value) => Some(value),
        Kind::Group => as_truth(&expr.args[0]),
        _ => None,
    }
}

/// An equation between individuals is true or false, and `d != e => ...` should leave just a norm.
fn junction(junctor: Junctor, a: Expr, b: Expr) -> Expr {
    match (junctor, as_truth(&a), as_truth(&b)) {
        (Junctor::And | Junctor::Implies, Some(true), _) | (Junctor::Or, Some(false), _) => b,
        (Junctor::And, _, Some(false)) | (Junctor::Or | Junctor::Implies, _, Some(true)) => b,
        (Junctor::And | Junctor::Or, Some(_), _) | (Junctor::And | Junctor::Or, _, Some(_)) => a,
        (Junctor::Implies, Some(false), _) => truth(a.span, true),
        _ => Expr::junction(junctor, a, b),
    }
}

fn grouped(expr: Expr) -> Expr {
    if expr.args.is_empty() || matches!(expr.kind, Kind::Group) {
        expr
    } else {
        Expr::new(expr.span, Kind::Group, vec![expr])
    }
}

impl Filler<'_> {
    fn individual<'n>(&'n self, name: &'n Name) -> Option<&'n Name> {
        match self.values.iter().rfind(|value| value.0 == *name) {
            Some((_, value)) => value.as_ref(),
            None => self.scope.population.has(name).then_some(name),
        }
    }

    fn fill(&mut self, expr: &Expr) -> Result<Expr, Diagnostic> {
        let is_denied = matches!(expr.kind, Kind::Compare(Comparator { negated: true, .. }));
        if let Some([a, b]) = equated(expr) {
            match (self.individual(a), self.individual(b)) {
                (Some(a), Some(b)) => return Ok(truth(expr.span, (a == b) != is_denied)),
                (None, None) => {}
                (first, _) => return Err(no_individual(&expr.args[usize::from(first.is_some())])),
            }
        }
        if let Kind::Bind(binder) = &expr.kind {
            return self.quantified(expr.span, binder, &expr.args[0]);
        }
        let schema =
            applied(expr).and_then(|name| Some((name, self.scope.population.schemas.get(&name.text)?)));
        let is_element = |place: usize| schema.is_none_or(|(_, schema)| schema.places[place].is_none());
        let mut args = Vec::new();
        for (_, arg) in expr.args.iter().enumerate().filter(|&(place, _)| is_element(place)) {
            args.push(self.fill(arg)?);
        }
        let Some((name, _)) = schema else {
            return Ok(match (&expr.kind, args.first().and_then(as_truth)) {
                (Kind::Not, Some(value)) => truth(expr.span, !value),
                (Kind::Junction(junctor), _) => junction(*junctor, args.remove(0), args.remove(0)),
                (kind, _) => Expr::new(expr.span, kind.clone(), args),
            });
        };
        let placed = expr.args.iter().enumerate().filter(|&(place, _)| !is_element(place));
        let text = instance_name(&name.text, placed.filter_map(|(_, arg)| self.individual(as_name(arg)?)));
        let kind =
            if args.is_empty() { Kind::Name(text) } else { Kind::Call(Word { text, span: name.span }) };
        let instance = Expr::new(expr.span, kind, args);
        Ok(if is_denied { Expr::new(expr.span, Kind::Not, vec![instance]) } else { instance })
    }

    /// The variables that range over individuals go inside the others, which is the same under one quantifier.
    fn quantified(&mut self, span: Span, binder: &Binder, scope: &Expr) -> Result<Expr, Diagnostic> {
        let sort = |word: &Word| self.bound.iter().find(|bound| bound.0 == word.span).map(|bound| bound.1);
        let (ranging, variables): (Vec<Word>, Vec<Word>) =
            binder.variables.iter().cloned().partition(|word| sort(word).is_some());
        let sorts: Vec<SortId> = ranging.iter().filter_map(sort).collect();
        let (mut bound, mut exception) = (None, None);
        match binder.bound.as_deref() {
            Some((comparator, limit)) if ranging.is_empty() => {
                bound = Some(Box::new((comparator.clone(), self.fill(limit)?)))
            }
            Some((comparator, limit)) => {
                let other = as_name(limit)
                    .and_then(|name| self.individual(name))
                    .ok_or_else(|| no_individual(limit))?;
                exception = Some((other.clone(), comparator.negated));
            }
            None => {}
        }
        let (outer, mut parts, mut is_term) = (self.values.len(), Vec::new(), false);
        for number in 0..self.scope.population.count(&sorts) {
            let tuple = self.scope.population.tuple(&sorts, number);
            let counts =
                exception.iter().all(|(other, negated)| tuple.iter().all(|own| (own == other) != *negated));
            self.values.extend(variables.iter().map(|word| (word.text.clone(), None)));
            self.values.extend(ranging.iter().map(|word| word.text.clone()).zip(tuple.into_iter().map(Some)));
            let part = self.fill(scope)?;
            self.values.truncate(outer);
            is_term |= self.scope.is_term(&part);
            parts.extend(counts.then_some(part));
        }
        let is_universal = binder.quantifier == Quantifier::Forall;
        let pair = |a: Expr, b: Expr| match is_term {
            true => {
                Expr::infix(a, Kind::Infix(if is_universal { Infix::Meet } else { Infix::Join }, span), b)
            }
            false => junction(if is_universal { Junctor::And } else { Junctor::Or }, a, b),
        };
        if !ranging.is_empty() {
            parts = parts.into_iter().map(grouped).collect();
        }
        // A list of formulas is one level of nesting however long it is. A long one of terms needs brackets.
        while is_term && parts.len() > LONGEST_CHAIN {
            let chain = |chunk: &[Expr]| chunk.iter().cloned().reduce(pair).map(grouped);
            parts = parts.chunks(LONGEST_CHAIN).filter_map(chain).collect();
        }
        let whole = if is_term {
            parts.into_iter().reduce(pair)
        } else {
            parts.into_iter().rev().reduce(|b, a| pair(a, b))
        };
        let whole = whole.unwrap_or_else(|| truth(span, is_universal));
        Ok(match variables.is_empty() {
            true => grouped(whole),
            false => Expr::bind(
                span,
                Binder { variables, bound, dotless: binder.dotless && ranging.is_empty(), ..*binder },
                whole,
            ),
        })
    }
}

const LONGEST_CHAIN: usize = 100;

fn no_individual(compared: &Expr) -> Diagnostic {
    Diagnostic::error(compared.span, "this is compared with an individual, and stands for none")
        .help("a variable stands for an individual if it is in a place of a constant")
}

/// Whether nothing is left of it, as of `d != e => ...` for one individual.
pub fn is_vacuous(instance: &Expr) -> bool {
    as_truth(instance) == Some(true)
}
