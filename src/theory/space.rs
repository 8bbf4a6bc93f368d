//! Reads a sentence about the points of the dual space, in the language that `dual` prints.

use super::scope::Scope;
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Base, Connective, Formula, Head, Junctor, Negation, Quantifier, Term};
use crate::syntax::ast::{Comparator, Compared, Expr, Kind, Word};

const LANGUAGE: &str =
    "of points one can say `R[prec](x, y)`, `x <= y`, `x = y`, and `k(x)` for a constant `k`";
/// In symbols, with `<=>` written out.
const LARGEST_SENTENCE: usize = 2_000;

pub fn has_relation_on_points(body: &Expr) -> bool {
    body.parts().any(|part| matches!(part.kind, Kind::Access(_)))
}

/// Its free points are universal.
pub fn sentence(scope: &Scope, body: &Expr) -> Result<Formula, Diagnostic> {
    if !scope.signature.base.is_distributive() {
        return Err(Diagnostic::error(body.span, "only a distributive lattice has a dual space")
            .help("choose another base than `lattice`"));
    }
    formula(scope, body).map(Formula::closure)
}

fn formula(scope: &Scope, expr: &Expr) -> Result<Formula, Diagnostic> {
    let part = |place: usize| formula(scope, &expr.args[place]);
    let points = || expr.args.iter().map(|arg| point(scope, arg)).collect::<Result<Vec<Term>, _>>();
    let read = match &expr.kind {
        Kind::Truth(value) => Formula::Truth(*value),
        Kind::Group => part(0)?,
        Kind::Not | Kind::Neg => part(0)?.negated(),
        Kind::Junction(Junctor::Iff) => {
            let (a, b) = (part(0)?, part(1)?);
            Formula::all(
                [(a.clone(), b.clone()), (b, a)].map(|(a, b)| Formula::binary(Junctor::Implies, a, b)),
            )
        }
        Kind::Junction(junctor) => Formula::binary(*junctor, part(0)?, part(1)?),
        Kind::Bind(binder) => {
            let guard = if binder.quantifier == Quantifier::Forall { Junctor::Implies } else { Junctor::And };
            let mut body = part(0)?;
            for word in binder.variables.iter().rev() {
                let variable = named_point(scope, word)?;
                if let Some((comparator, limit)) = binder.bound.as_deref() {
                    body =
                        Formula::binary(guard, compared(comparator, variable, point(scope, limit)?)?, body);
                }
                body = body.bind(binder.quantifier, std::slice::from_ref(&word.text));
            }
            body
        }
        Kind::Compare(comparator) => {
            compared(comparator, point(scope, &expr.args[0])?, point(scope, &expr.args[1])?)?
        }
        Kind::Access(name) => {
            let connective = owner(scope, name)?;
            if expr.args.len() != connective.arity() + 1 {
                let message = format!("`R[{}]` relates {} points", name.text, connective.arity() + 1);
                return Err(Diagnostic::error(expr.span, message).help("give a point for each of its places"));
            }
            Formula::Atom(Atom::Access(connective, points()?))
        }
        Kind::Call(name) if expr.args.len() == 1 && scope.signature.constants.contains(&name.text) => {
            Formula::Atom(Atom::Holds(
                points()?.remove(0),
                Term::new(Head::Constant(name.text.clone()), [], name.span),
            ))
        }
        _ => return Err(Diagnostic::error(expr.span, "this says nothing of points").help(LANGUAGE)),
    };
    if read.size() > LARGEST_SENTENCE {
        let message =
            format!("this sentence about the space is past the limit of {LARGEST_SENTENCE} symbols");
        return Err(Diagnostic::error(expr.span, message).help("split it into several statements"));
    }
    Ok(read)
}

fn compared(Comparator { relation, negated }: &Comparator, a: Term, b: Term) -> Result<Formula, Diagnostic> {
    let atom = match relation {
        Compared::Le => Atom::Le(a, b),
        Compared::Ge => Atom::Le(b, a),
        Compared::Eq => Atom::Eq(a, b),
        Compared::Named(name) | Compared::Converse(name) => {
            let message =
                format!("`{}` relates elements of the algebra, and this sentence is about points", name.text);
            return Err(Diagnostic::error(name.span, message).help(LANGUAGE));
        }
    };
    Ok(Formula::Atom(atom).signed(!negated))
}

fn point(scope: &Scope, expr: &Expr) -> Result<Term, Diagnostic> {
    match &expr.kind {
        Kind::Name(text) => named_point(scope, &Word { text: text.clone(), span: expr.span }),
        _ => Err(Diagnostic::error(expr.span, "a point is due here, and this is no variable").help(LANGUAGE)),
    }
}

fn named_point(scope: &Scope, Word { text, span }: &Word) -> Result<Term, Diagnostic> {
    match scope.is_declared(text) || scope.population.has(text) {
        true => {
            Err(Diagnostic::error(*span, format!("`{text}` is declared, and cannot be a point"))
                .help(LANGUAGE))
        }
        false => Ok(Term::new(Head::Var(text.clone()), [], *span)),
    }
}

/// The connective whose relation `R[name]` is.
fn owner(scope: &Scope, name: &Word) -> Result<Connective, Diagnostic> {
    let signature = &scope.signature;
    let modal = signature.relation_named(&name.text).filter(|&id| signature.relation(id).traits().is_modal);
    let of_relation = modal.map(|id| Connective::Modal(signature.relation(id).kind.modalities()[0], id));
    let negation = (name.text == "neg" && signature.base == Base::Demorgan)
        .then_some(Connective::Neg(Negation::Involutive));
    of_relation.or(signature.operator_named(&name.text).map(Connective::Declared)).or(negation).ok_or_else(
        || {
            Diagnostic::error(name.span, format!("`{}` has no relation on the space", name.text))
                .help("a subordination, a precontact, a dual precontact and an operator each have one")
        },
    )
}
