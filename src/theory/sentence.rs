//! What each kind of statement may say, and the sentence that it stands for.

use std::sync::Arc;

use super::definition::Definiens;
use super::resolve::Resolver;
use super::scope::Scope;
use super::statement::Statement;
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Formula, Head, Inequality, Junctor, Quantifier, Signature, Term};
use crate::source::Span;
use crate::syntax::ast::{Binder, Comparator, Compared, Expr, Infix, Kind, Role, Word};

/// The formula with its free variables. As an axiom or a goal, a term says that it is valid.
pub fn open_formula(scope: &Scope, role: Role, body: &Expr) -> Result<Formula, Diagnostic> {
    let resolver = Resolver::new(scope, body);
    if matches!(role, Role::Condition | Role::Assume) {
        return resolver.whole_formula();
    }
    Ok(match resolver.meaning()? {
        Definiens::Predicate(formula) => formula,
        Definiens::Abbreviation(term) => Formula::Atom(Atom::Le(Term::new(Head::Top, [], body.span), term)),
    })
}

/// `open` is what `body` says.
pub fn statement(
    scope: &Scope,
    name: Word,
    role: Role,
    open: &Formula,
    body: &Expr,
) -> Result<Statement, Diagnostic> {
    let (formula, modal) = close(&scope.signature, role, open, body.span)?;
    Ok(Statement {
        name: name.text,
        role,
        formula,
        modal,
        folded: folded(scope, body),
        span: name.span,
        space: None,
    })
}

/// The statement as it was typed, if its formula writes out a definition, `<->`, □ or ◆.
fn folded(scope: &Scope, body: &Expr) -> Option<Arc<Expr>> {
    let is_folded = |part: &Expr| match &part.kind {
        Kind::Name(name)
        | Kind::Call(Word { text: name, .. })
        | Kind::Compare(Comparator { relation: Compared::Named(Word { text: name, .. }), .. }) => {
            scope.definitions.contains_key(name)
        }
        Kind::Bind(Binder { bound: Some(bound), .. }) => {
            matches!(&bound.0.relation, Compared::Named(name) if scope.definitions.contains_key(&name.text))
        }
        kind => matches!(kind, Kind::Dual(..) | Kind::Infix(Infix::Iff, _)),
    };
    body.parts().any(is_folded).then(|| Arc::new(body.clone()))
}

pub fn is_inequalities(open: &Formula) -> bool {
    open.subformulas().all(|part| {
        matches!(part, Formula::Binary(Junctor::And, ..) | Formula::Atom(Atom::Le(..) | Atom::Eq(..)))
    })
}

/// The role of a statement that states none.
pub fn evident_role(open: &Formula) -> Role {
    if is_inequalities(open) || modal_term(open.atoms().flat_map(Atom::terms)).is_some() {
        Role::Axiom
    } else {
        Role::Condition
    }
}

/// The sentence, and whether it is modal. `span` is that of the whole formula.
pub fn close(
    signature: &Signature,
    role: Role,
    open: &Formula,
    span: Span,
) -> Result<(Formula, bool), Diagnostic> {
    if role == Role::Condition {
        open.atoms().try_for_each(|atom| check_laws(signature, atom))?;
    }
    match (role, modal_term(open.atoms().flat_map(Atom::terms))) {
        (Role::Axiom, _) => {}
        (_, None) => return Ok((open.clone().closure(), false)),
        (Role::Condition, Some(term)) => {
            return Err(Diagnostic::error(term.span(), "a modal operator cannot stand in a `condition`")
                .help("state it as an `axiom`, or use the relation: `dia a <= b` is `a prec b`"));
        }
        _ => {}
    }
    open.atoms().try_for_each(|atom| check_elements(signature, atom))?;
    let formula = open.map_atoms(&mut in_extension);
    let mut parts: Vec<Formula> = Vec::new();
    universal_parts(&formula, &mut parts);
    if parts.iter().all(|part| matches!(part, Formula::Atom(atom) if atom.is_in_extension())) {
        return Ok((Formula::all(parts.into_iter().map(Formula::closure)), true));
    }
    if role != Role::Axiom {
        return Ok((formula.closure(), true));
    }
    let rule = Formula::all(parts);
    check_rule(&rule, span)?;
    Ok((rule.closure(), true))
}

/// The first subterm that a modal operator heads.
fn modal_term<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Option<&'a Term> {
    let mut term = terms.into_iter().find(|term| !term.is_clopen())?;
    while !term.is_modal() {
        term = term.args().iter().find(|arg| !arg.is_clopen())?;
    }
    Some(term)
}

fn in_extension(atom: &Atom) -> Atom {
    match atom.clone() {
        Atom::Le(left, right) => Atom::Below(Inequality { left, right }),
        Atom::Eq(a, b) => Atom::Same(a, b),
        other => other,
    }
}

fn check_laws(signature: &Signature, atom: &Atom) -> Result<(), Diagnostic> {
    let Atom::Related(id, ..) = atom else { return Ok(()) };
    let relation = signature.relation(*id);
    if !relation.is_lawless() {
        return Ok(());
    }
    let message =
        format!("a `condition` asks for a modal axiom, and `{}` has no modal operators", relation.name);
    Err(Diagnostic::error(atom.span(), message)
        .help("state it with `assume`; or declare a `subordination` or a `precontact`, which has them"))
}

/// A modal operator's value lies in the canonical extension, where the relations are not defined.
fn check_elements(signature: &Signature, atom: &Atom) -> Result<(), Diagnostic> {
    let (Atom::Related(relation, ..), Some(term)) = (atom, modal_term(atom.terms())) else { return Ok(()) };
    let name = &signature.relation(*relation).name;
    Err(Diagnostic::error(term.span(), format!("`{name}` relates elements of the algebra, and this need not be one"))
        .help("a modal operator's value lies in the canonical extension: compare it by `<=` or `=`, as in `dia a <= b`"))
}

/// The members of a conjunction, without the universal quantifiers that a statement has anyway.
fn universal_parts(formula: &Formula, parts: &mut Vec<Formula>) {
    match formula {
        Formula::Binary(Junctor::And, ..) | Formula::Bind(Quantifier::Forall, ..) => {
            formula.children().for_each(|child| universal_parts(child, parts));
        }
        _ => parts.push(formula.clone()),
    }
}

fn check_rule(rule: &Formula, whole: Span) -> Result<(), Diagnostic> {
    for part in rule.subformulas() {
        let fault = match part {
            Formula::Bind(..) => "is under a quantifier",
            Formula::Atom(Atom::Related(..)) => "is a relation",
            _ => continue,
        };
        let span = part.atoms().map(Atom::span).reduce(Span::to).unwrap_or(whole);
        return Err(Diagnostic::error(span, format!("an axiom is made of inequalities, and this {fault}"))
            .help("state a first-order rule with `condition`; an `assume` or a `goal` may be any sentence"));
    }
    Ok(())
}
