//! A goal as a problem about the points of the dual space. Only `prove` writes it, for the provers that it runs.

use std::fmt::Write;

use crate::logic::{Atom, Connective, Formula, Head, Quantifier, Term};

/// The sentences have no model iff the conjecture follows from them.
pub fn frame_problem(sentences: &[Formula]) -> String {
    let mut text = String::new();
    for (index, sentence) in sentences.iter().enumerate() {
        let _ = writeln!(text, "fof(given{index}, axiom, {}).", formula(sentence));
    }
    text + "fof(conjecture, conjecture, $false).\n"
}

fn name(term: &Term) -> &str {
    if let Head::Var(name) | Head::Constant(name) = term.head() { name } else { "" }
}

fn formula(whole: &Formula) -> String {
    match whole {
        Formula::Truth(value) => format!("${value}"),
        Formula::Not(inner) => format!("(~ {})", formula(inner)),
        Formula::Binary(junctor, a, b) => {
            format!("({} {} {})", formula(a), junctor.pick(["&", "|", "=>", "<=>"]), formula(b))
        }
        Formula::Bind(quantifier, variable, body) => {
            format!(
                "({} [{variable}] : {})",
                if *quantifier == Quantifier::Forall { '!' } else { '?' },
                formula(body)
            )
        }
        Formula::Atom(Atom::Eq(x, y)) => format!("({} = {})", name(x), name(y)),
        Formula::Atom(Atom::Holds(x, predicate)) => format!("{}({})", name(predicate), name(x)),
        Formula::Atom(atom) => {
            let predicate: String = match atom {
                Atom::Access(Connective::Modal(_, relation), _) => format!("relation{}", relation.0),
                Atom::Access(Connective::Declared(operator), _) => format!("operator{}", operator.index),
                Atom::Access(..) => "negation".into(),
                _ => "le".into(),
            };
            format!("{predicate}({})", atom.terms().map(name).collect::<Vec<&str>>().join(", "))
        }
    }
}
