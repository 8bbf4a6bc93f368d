//! Instances of facts, and of quantified formulas.

use smallvec::SmallVec;

use crate::logic::{Atom, Formula, Head, Name, Side, Term, point};
use crate::source::Span;

/// A rule whose free variables are universal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Schema {
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
}

/// A term of the algebra as an element of the extension. Variables and constants need no mark.
pub fn embedded(term: &Term) -> Term {
    match term.head() {
        Head::Var(_) | Head::Constant(_) => term.clone(),
        _ if point::is_point(term) => term.clone(),
        _ => Term::new(Head::Embed, [term.clone()], Span::default()),
    }
}

/// `body` with the algebra's `value` for `variable`. The caller sees to it that nothing is captured.
pub fn instantiate(body: &Formula, variable: &Name, value: &Term) -> Formula {
    if value.as_var() == Some(variable) {
        return body.clone();
    }
    let in_extension = |term: &Term| {
        term.rewrite(Side::Left, &mut |term, _| match term.head() {
            Head::Embed => Some(term.substitute(variable, value)),
            Head::Var(name) if name == variable => Some(embedded(value)),
            _ => None,
        })
    };
    body.map_atoms(&mut |atom| {
        if atom.is_in_extension() {
            atom.map(in_extension)
        } else {
            atom.map(|term| term.substitute(variable, value))
        }
    })
}

pub fn is_instance<'a>(
    schema: &Schema,
    premises: impl ExactSizeIterator<Item = &'a Formula>,
    conclusion: &Formula,
) -> bool {
    let mut values = Matched::default();
    premises.len() == schema.premises.len()
        && schema.premises.iter().zip(premises).all(|(pattern, premise)| values.formula(pattern, premise))
        && values.formula(&schema.conclusion, conclusion)
}

/// What the variables of a schema stand for.
#[derive(Default)]
struct Matched(SmallVec<[(Name, Term); 6]>);

impl Matched {
    fn bind(&mut self, name: &Name, value: &Term) -> bool {
        match self.0.iter().find(|(bound, _)| bound == name) {
            Some((_, earlier)) => earlier == value,
            None => {
                self.0.push((name.clone(), value.clone()));
                true
            }
        }
    }

    fn formula(&mut self, pattern: &Formula, formula: &Formula) -> bool {
        let same_top = match (pattern, formula) {
            (Formula::Atom(pattern), Formula::Atom(atom)) => return self.atom(pattern, atom),
            (Formula::Not(_), Formula::Not(_)) => true,
            (Formula::Truth(expected), Formula::Truth(value)) => expected == value,
            (Formula::Binary(expected, ..), Formula::Binary(junctor, ..)) => expected == junctor,
            (Formula::Bind(expected, name, _), Formula::Bind(quantifier, variable, _)) => {
                expected == quantifier && self.bind(name, &Term::var(variable))
            }
            _ => false,
        };
        same_top
            && pattern
                .children()
                .zip(formula.children())
                .all(|(pattern, formula)| self.formula(pattern, formula))
    }

    fn atom(&mut self, pattern: &Atom, atom: &Atom) -> bool {
        let same_predicate = match (pattern, atom) {
            (Atom::Related(expected, ..), Atom::Related(relation, ..)) => expected == relation,
            (Atom::Access(expected, _), Atom::Access(connective, _)) => expected == connective,
            (Atom::Sorted(expected, _), Atom::Sorted(side, _)) => expected == side,
            _ => std::mem::discriminant(pattern) == std::mem::discriminant(atom),
        };
        same_predicate
            && pattern
                .terms()
                .zip(atom.terms())
                .all(|(pattern, term)| self.term(pattern, term, atom.is_in_extension()))
    }

    fn term(&mut self, pattern: &Term, term: &Term, in_extension: bool) -> bool {
        match (pattern.head(), term.head()) {
            (Head::Element(name), _) | (Head::Var(name), Head::Var(_) | Head::Constant(_)) => {
                self.bind(name, term)
            }
            (Head::Var(name), Head::Embed) => self.bind(name, &term.args()[0]),
            (Head::Var(name), _) => !in_extension && self.bind(name, term),
            (expected, head) => {
                let in_extension = in_extension && *head != Head::Embed;
                expected == head
                    && pattern
                        .args()
                        .iter()
                        .zip(term.args())
                        .all(|(pattern, arg)| self.term(pattern, arg, in_extension))
            }
        }
    }
}
