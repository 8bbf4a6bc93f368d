//! Turns expressions into terms and formulas, with every abbreviation written out.

use smallvec::SmallVec;

use super::definition::{Definiens, Definition};
use super::scope::Scope;
use super::{mixup, symbols};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Atom, Connective, Formula, Head, Junctor, Modality, Name, Quantifier, Term};
use crate::source::Span;
use crate::syntax::Vocabulary;
use crate::syntax::ast::{Binder, Comparator, Compared, Expr, Infix, Kind, Word};

type Resolved<T> = Result<T, Diagnostic>;
type Terms = SmallVec<[Term; 2]>;

/// For one statement or definition. Its order atoms are those of the algebra, whatever their terms.
pub struct Resolver<'a> {
    scope: &'a Scope,
    body: &'a Expr,
    /// Names that are variables here and something else outside, with what they are called.
    shadows: Vec<(Name, Name)>,
    /// The symbols of the atoms so far.
    written: usize,
    /// Whether the result can be nested deeper than what was typed.
    expanded: bool,
}

impl<'a> Resolver<'a> {
    pub fn new(scope: &'a Scope, body: &'a Expr) -> Resolver<'a> {
        Resolver { scope, body, shadows: Vec::new(), written: 0, expanded: false }
    }

    /// The body, as whichever of the two it is.
    pub fn meaning(self) -> Resolved<Definiens> {
        if !self.scope.is_term(self.body) {
            return self.whole_formula().map(Definiens::Predicate);
        }
        let (body, mut resolver) = (self.body, self);
        mixup::glued_atom(resolver.scope, body).map_or(Ok(()), Err)?;
        let term = resolver.term(body)?;
        resolver.check_nesting(|| term_nesting(&term))?;
        Ok(Definiens::Abbreviation(term))
    }

    pub fn whole_formula(mut self) -> Resolved<Formula> {
        let formula: Formula = self.formula(self.body, None)?;
        self.check_nesting(|| nesting(&formula))?;
        Ok(formula)
    }

    /// As for quantified variables; but a parameter is never printed, so it may hide a constant.
    pub fn bind_parameters(&mut self, parameters: &[Word]) -> Resolved<Vec<Name>> {
        let hides = |parameter: &Word| self.scope.signature.constants.contains(&parameter.text);
        let (hiding, others): (Vec<Word>, Vec<Word>) = parameters.iter().cloned().partition(hides);
        self.bind(&others)?;
        self.shadows.extend(hiding.into_iter().map(|word| (word.text.clone(), word.text)));
        Ok(parameters.iter().map(|word| self.shadow(&word.text).unwrap_or(&word.text).clone()).collect())
    }

    fn shadow(&self, name: &Name) -> Option<&Name> {
        self.shadows.iter().rfind(|(typed, _)| typed == name).map(|(_, called)| called)
    }

    /// The names that `variables` have from here on. `0` and `1` get new ones: printed without their
    /// quantifier, they would read back as bounds.
    fn bind(&mut self, variables: &[Word]) -> Resolved<Vec<Name>> {
        let mut names: Vec<Name> = Vec::new();
        for Word { text, span } in variables {
            symbols::check_variable(self.scope, text, *span)?;
            let mut name = text.clone();
            if matches!(text.as_str(), "0" | "1") {
                let taken = |name: &Name| {
                    self.scope.is_declared(name)
                        || self.body.mentions(name)
                        || variables.iter().any(|other| other.text == *name)
                };
                name = (0..)
                    .map(|tries: usize| format!("x{text}{}", "_1".repeat(tries)).into())
                    .find(|name| !taken(name))
                    .unwrap_or(name);
                self.shadows.push((text.clone(), name.clone()));
            }
            names.push(name);
        }
        Ok(names)
    }

    fn formula(&mut self, expr: &Expr, under: Option<Junctor>) -> Resolved<Formula> {
        match &expr.kind {
            _ if self.scope.is_term(expr) => Err(self.misplaced_term(expr, under)),
            Kind::Group => self.formula(&expr.args[0], None),
            Kind::Truth(value) => Ok(Formula::Truth(*value)),
            Kind::Not | Kind::Neg => Ok(self.formula(&expr.args[0], None)?.negated()),
            Kind::Junction(junctor) => {
                // In `p -> (q | r)` the fault is the `|`, which has made the arrow one between formulas.
                if self.scope.is_term(&expr.args[0]) && !self.scope.is_term(&expr.args[1]) {
                    self.formula(&expr.args[1], None)?;
                }
                let a = self.formula(&expr.args[0], Some(*junctor))?;
                let b = self.formula(&expr.args[1], Some(*junctor))?;
                Ok(match (junctor, &expr.args[0].kind) {
                    // A chain or a predicate lends its members to the list that it stands in.
                    (Junctor::And, Kind::Compare(..) | Kind::Call(_) | Kind::Name(_)) => conjoin(&a, b),
                    _ => Formula::binary(*junctor, a, b),
                })
            }
            Kind::Bind(binder) => self.quantified(binder, &expr.args[0]),
            Kind::Compare(..) => self.chain(expr),
            Kind::Pair => {
                let relation = symbols::only_norms(&self.scope.signature, expr.span)?;
                let (body, head) = (self.term(&expr.args[0])?, self.term(&expr.args[1])?);
                self.counted(Atom::related(relation, [body, head]))
            }
            Kind::Name(name) => self.predicate(&Word { text: name.clone(), span: expr.span }, &[], expr.span),
            Kind::Call(name) => {
                let args = self.terms(&expr.args)?;
                self.predicate(name, &args, expr.span)
            }
            Kind::Access(name) => Err(Diagnostic::error(expr.span, "this is a relation of the dual space")
                .help(format!(
                    "this speaks of the algebra, as in `a {} b`; a sentence about points is a `space` statement",
                    name.text
                ))),
            _ => Err(self.misplaced_term(expr, under)),
        }
    }

    fn misplaced_term(&mut self, expr: &Expr, under: Option<Junctor>) -> Diagnostic {
        let unknown = expr.parts().find_map(|part| match &part.kind {
            Kind::Call(name) if !self.scope.is_declared(&name.text) => {
                Some(symbols::unknown_call(self.scope, name, part.args.len(), true))
            }
            _ => None,
        });
        let own_fault = |this: &mut Self| {
            this.term(expr).err().filter(|_| {
                under.is_none() || expr.parts().any(|part| matches!(part.kind, Kind::Junction(_)))
            })
        };
        mixup::glued_atom(self.scope, expr)
            .or(unknown)
            .or_else(|| own_fault(self))
            .unwrap_or_else(|| mixup::term_for_formula(expr, under))
    }

    fn quantified(&mut self, binder: &Binder, scope: &Expr) -> Resolved<Formula> {
        let outer = self.shadows.len();
        let mut bound: Option<(&Comparator, Term)> = None;
        if let Some((comparator, limit)) = binder.bound.as_deref() {
            if let Some(own) = binder.variables.iter().find(|variable| limit.mentions(&variable.text)) {
                let error = Diagnostic::error(limit.span, format!("`{}` stands in its own bound", own.text));
                return Err(error.help("a dot ends a quantifier's variables, as in `forall x y. x <= y`"));
            }
            bound = Some((comparator, self.term(limit)?));
        }
        let names = self.bind(&binder.variables)?;
        let mut guards: Vec<Formula> = Vec::new();
        if let Some((comparator, limit)) = bound {
            for (name, word) in names.iter().zip(&binder.variables) {
                guards.push(self.atom(
                    comparator,
                    Term::new(Head::Var(name.clone()), [], word.span),
                    limit.clone(),
                )?);
            }
        }
        let body: Formula = self.formula(scope, None)?;
        self.shadows.truncate(outer);
        let body = match binder.quantifier {
            Quantifier::Forall => Formula::rule(guards, body),
            Quantifier::Exists => guards.iter().rfold(body, |body, guard| conjoin(guard, body)),
        };
        Ok(body.bind(binder.quantifier, &names))
    }

    /// One comparison, or several that share their middle terms.
    fn chain(&mut self, expr: &Expr) -> Resolved<Formula> {
        let (mut links, mut first): (SmallVec<[(&Comparator, &Expr); 2]>, &Expr) = (SmallVec::new(), expr);
        while let Kind::Compare(comparator) = &first.kind {
            links.push((comparator, &first.args[1]));
            first = &first.args[0];
        }
        // An unknown relation is the likelier fault: it may be a misspelt word of any kind.
        for (comparator, _) in links.iter().rev() {
            if let Compared::Named(name) | Compared::Converse(name) = &comparator.relation
                && self.scope.predicate_places(&name.text).is_none()
            {
                symbols::relation(self.scope, name)?;
            }
        }
        let is_plain = |middle: &Expr| middle.args.is_empty() || matches!(middle.kind, Kind::Group);
        if let Some((_, middle)) = links[1..].iter().rfind(|(_, middle)| !is_plain(middle)) {
            return Err(mixup::unclear_chain(middle));
        }
        let (mut left, mut atoms): (Term, SmallVec<[Formula; 2]>) = (self.term(first)?, SmallVec::new());
        for (comparator, right) in links.into_iter().rev() {
            let right = self.term(right)?;
            atoms.push(self.atom(comparator, std::mem::replace(&mut left, right.clone()), right)?);
        }
        Ok(Formula::all(atoms))
    }

    fn atom(&mut self, comparator: &Comparator, a: Term, b: Term) -> Resolved<Formula> {
        let span = a.span().to(b.span());
        let formula = match &comparator.relation {
            Compared::Named(name) => self.predicate(name, &[a, b], span)?,
            Compared::Converse(name) => self.predicate(name, &[b, a], span)?,
            Compared::Le => self.counted(Atom::Le(a, b))?,
            Compared::Ge => self.counted(Atom::Le(b, a))?,
            Compared::Eq => self.counted(Atom::Eq(a, b))?,
        };
        Ok(if comparator.negated { formula.negated() } else { formula })
    }

    fn predicate(&mut self, name: &Word, args: &[Term], span: Span) -> Resolved<Formula> {
        if let Some(definition) = self.scope.definitions.get(&name.text)
            && let Definiens::Predicate(formula) = self.apply(name, definition, args, span)?
        {
            return Ok(formula);
        }
        let relation = symbols::relation(self.scope, name)?;
        check_arity(name, self.scope.signature.relation(relation).traits().places, args.len(), span)?;
        self.counted(Atom::related(relation, args.iter().cloned()))
    }

    fn terms(&mut self, exprs: &[Expr]) -> Resolved<Terms> {
        // `collect` would take several more frames for each level, and a browser's stack is short.
        let mut terms = Terms::new();
        for expr in exprs {
            terms.push(self.term(expr)?);
        }
        Ok(terms)
    }

    fn term(&mut self, expr: &Expr) -> Resolved<Term> {
        let (scope, span) = (self.scope, expr.span);
        let node = |connective: Connective, args: &[Term]| {
            Term::new(Head::Apply(connective), args.iter().cloned(), span)
        };
        let term = match &expr.kind {
            Kind::Group => return self.term(&expr.args[0]),
            Kind::Top | Kind::Truth(true) => Term::new(Head::Top, [], span),
            Kind::Bot | Kind::Truth(false) => Term::new(Head::Bot, [], span),
            Kind::Name(name) if scope.definitions.contains_key(name) => {
                self.call(&Word { text: name.clone(), span }, expr)?
            }
            Kind::Name(name) => Term::new(self.leaf(name, span)?, [], span),
            Kind::Call(name) => self.call(name, expr)?,
            // The operands come first here: a □ among them knows better which base is wanted.
            Kind::Neg => {
                let args = self.terms(&expr.args)?;
                node(symbols::negation(&scope.signature, span)?, &args)
            }
            Kind::Infix(infix, at) => {
                mixup::check_grouping(*infix, *at, &expr.args[1])?;
                let args = self.terms(&expr.args)?;
                let connective = symbols::infix(&scope.signature, *infix, *at)?;
                if *infix != Infix::Iff {
                    node(connective, &args)
                } else {
                    self.expand_by(args[0].size() + args[1].size(), span)?;
                    let converse = node(connective, &[args[1].clone(), args[0].clone()]);
                    node(Connective::Meet, &[node(connective, &args), converse])
                }
            }
            Kind::Modal(modality, relation) => node(
                symbols::modality(scope, *modality, modality.word(), relation.as_ref(), span)?,
                &self.terms(&expr.args)?,
            ),
            Kind::Dual(modality, relation) => {
                let negation = symbols::dualising_negation(&scope.signature, *modality, span)?;
                let written = if *modality == Modality::Dia { "□" } else { "◆" };
                let modal = symbols::modality(scope, *modality, written, relation.as_ref(), span)?;
                self.expanded = true;
                [negation, modal, negation]
                    .into_iter()
                    .fold(self.term(&expr.args[0])?, |arg, prefix| node(prefix, &[arg]))
            }
            _ => return Err(mixup::formula_for_term(expr)),
        };
        check_size(term.size(), span)?;
        Ok(term)
    }

    fn leaf(&self, name: &Name, span: Span) -> Resolved<Head> {
        if let Some(called) = self.shadow(name) {
            return Ok(Head::Var(called.clone()));
        }
        if self.scope.signature.constants.contains(name) {
            return Ok(Head::Constant(name.clone()));
        }
        symbols::check_variable(self.scope, name, span)?;
        Ok(match name.as_str() {
            "0" => Head::Bot,
            "1" => Head::Top,
            _ => Head::Var(name.clone()),
        })
    }

    /// An operator or an abbreviation, with the arguments of `call`.
    fn call(&mut self, name: &Word, call: &Expr) -> Resolved<Term> {
        let scope = self.scope;
        if let Some(operator) = scope.signature.operator_named(&name.text) {
            check_arity(name, operator.arity.into(), call.args.len(), call.span)?;
            return Ok(Term::new(
                Head::Apply(Connective::Declared(operator)),
                self.terms(&call.args)?,
                call.span,
            ));
        }
        let Some(definition) = scope.definitions.get(&name.text) else {
            return Err(match scope.predicate_places(&name.text) {
                Some(_) => mixup::formula_for_term(call),
                None => symbols::unknown_call(scope, name, call.args.len(), false),
            });
        };
        let args = self.terms(&call.args)?;
        match self.apply(name, definition, &args, call.span)? {
            Definiens::Abbreviation(term) => Ok(term),
            Definiens::Predicate(_) => Err(mixup::formula_for_term(call)),
        }
    }

    fn apply(
        &mut self,
        name: &Word,
        definition: &Definition,
        args: &[Term],
        span: Span,
    ) -> Resolved<Definiens> {
        check_arity(name, definition.parameters.len(), args.len(), span)?;
        let meaning = definition.apply(&self.scope.signature, args, span);
        let (size, passed): (usize, usize) = (meaning.size(), args.iter().map(Term::size).sum());
        self.written += if definition.is_predicate() { size } else { 0 };
        check_size(size.max(self.written), span)?;
        self.expand_by(size.saturating_sub(passed).max(definition.meaning.size()), span)?;
        Ok(meaning)
    }

    fn expand_by(&mut self, symbols: usize, span: Span) -> Resolved<()> {
        self.expanded = true;
        self.scope.expand_by(symbols, span)
    }

    fn counted(&mut self, atom: Atom) -> Resolved<Formula> {
        self.written += 1 + atom.terms().map(Term::size).sum::<usize>();
        check_size(self.written, atom.span())?;
        Ok(Formula::Atom(atom))
    }

    fn check_nesting(&self, nesting: impl FnOnce() -> usize) -> Resolved<()> {
        if !self.expanded || nesting() <= limits::NESTING {
            return Ok(());
        }
        let message = format!("written out, this is nested past the limit of {} levels", limits::NESTING);
        Err(Diagnostic::error(self.body.span, message).help(WRITTEN_OUT))
    }
}

const WRITTEN_OUT: &str =
    "definitions, `<->`, `□` and `◆` are written out wherever they are used: nest fewer of them";

fn check_size(size: usize, span: Span) -> Resolved<()> {
    if size <= limits::STATEMENT_SYMBOLS {
        return Ok(());
    }
    let message =
        format!("written out, this statement is past the limit of {} symbols", limits::STATEMENT_SYMBOLS);
    Err(Diagnostic::error(span, message).help(WRITTEN_OUT))
}

fn check_arity(name: &Word, places: usize, given: usize, span: Span) -> Resolved<()> {
    if places == given {
        return Ok(());
    }
    let message = format!("`{}` takes {places} argument(s), and is given {given}", name.text);
    Err(Diagnostic::error(span, message).help("give one argument for each of its places"))
}

/// `first & rest`, as one list.
fn conjoin(first: &Formula, rest: Formula) -> Formula {
    match first {
        Formula::Binary(Junctor::And, a, b) => Formula::binary(Junctor::And, (**a).clone(), conjoin(b, rest)),
        _ => Formula::binary(Junctor::And, first.clone(), rest),
    }
}

/// As `limits::NESTING` counts it: a list, or a run of quantifiers, is one level.
fn nesting(formula: &Formula) -> usize {
    let level = |child: &Formula| match (formula, child) {
        (Formula::Binary(outer @ (Junctor::And | Junctor::Or), ..), Formula::Binary(inner, ..))
            if outer == inner =>
        {
            nesting(child)
        }
        (Formula::Bind(outer, ..), Formula::Bind(inner, ..)) if outer == inner => nesting(child),
        _ => nesting(child) + 1,
    };
    match formula {
        Formula::Atom(atom) => 1 + atom.terms().map(term_nesting).max().unwrap_or(0),
        _ => formula.children().map(level).max().unwrap_or(0),
    }
}

fn term_nesting(term: &Term) -> usize {
    term.args().iter().map(|arg| term_nesting(arg) + 1).max().unwrap_or(0)
}
