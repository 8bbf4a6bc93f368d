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

/// `body` with the algebra's `value` for the free occurrences of `variable`.
pub fn instantiate(body: &Formula, variable: &Name, value: &Term) -> Formula {
    substitute(body, &[(variable.clone(), value.clone())])
}

/// Puts all the values at once. A quantifier that would capture one gets a prime that no user can type.
pub fn substitute(formula: &Formula, values: &[(Name, Term)]) -> Formula {
    let value = |term: &Term| Some(&values.iter().rfind(|pair| Some(&pair.0) == term.as_var())?.1);
    let in_algebra = |term: &Term| term.rewrite(Side::Left, &mut |term, _| value(term).cloned());
    match formula {
        _ if values.iter().all(|(variable, value)| value.as_var() == Some(variable)) => formula.clone(),
        Formula::Atom(atom) if atom.is_in_extension() => formula.rewrite_terms(|term| match term.head() {
            Head::Embed => Some(in_algebra(term)),
            _ => value(term).map(embedded),
        }),
        Formula::Atom(atom) => Formula::Atom(atom.map(in_algebra)),
        Formula::Bind(quantifier, variable, body) => {
            let mut inner: Vec<(Name, Term)> =
                values.iter().filter(|pair| pair.0 != *variable).cloned().collect();
            let captures =
                |name: &Name| inner.iter().any(|(old, new)| new.mentions(name) && body.mentions(old));
            let mut name = variable.clone();
            while captures(&name) || (name != *variable && body.mentions(&name)) {
                name = smol_str::format_smolstr!("{name}′");
            }
            inner.extend((name != *variable).then(|| (variable.clone(), Term::var(&name))));
            substitute(body, &inner).bind(*quantifier, &[name])
        }
        _ => formula.map_children(|_, child| substitute(child, values)),
    }
}

pub fn is_instance<'a>(
    schema: &'a Schema,
    premises: impl ExactSizeIterator<Item = &'a Formula>,
    conclusion: &'a Formula,
) -> bool {
    let mut values = Matched::default();
    premises.len() == schema.premises.len()
        && schema.premises.iter().zip(premises).all(|(pattern, premise)| values.formula(pattern, premise))
        && values.formula(&schema.conclusion, conclusion)
}

/// What the variables of a schema stand for.
#[derive(Default)]
struct Matched<'m> {
    values: SmallVec<[(&'m Name, &'m Term); 6]>,
    /// The schema's bound variables in scope, each with the formula's.
    bound: SmallVec<[(&'m Name, &'m Name); 2]>,
}

impl<'m> Matched<'m> {
    /// A free variable of the schema stands for one term of its own sort, which no quantifier of the schema binds.
    fn bind(&mut self, name: &'m Name, value: &'m Term) -> bool {
        if let Some(depth) = self.bound.iter().rposition(|pair| pair.0 == name) {
            return self.bound.iter().rposition(|pair| Some(pair.1) == value.as_var()) == Some(depth);
        }
        if self.bound.iter().any(|pair| value.mentions(pair.1)) {
            return false;
        }
        if let Some((_, earlier)) = self.values.iter().find(|pair| pair.0 == name) {
            return *earlier == value;
        }
        self.values.push((name, value));
        point::is_name(name) == point::is_point(value)
    }

    fn formula(&mut self, pattern: &'m Formula, formula: &'m Formula) -> bool {
        let same_top = match (pattern, formula) {
            // The commonest atom, without the iterators.
            (Formula::Atom(Atom::Le(p, q)), Formula::Atom(Atom::Le(a, b))) => {
                return self.term(p, a, false) && self.term(q, b, false);
            }
            (Formula::Atom(pattern), Formula::Atom(atom)) => {
                let mut terms = pattern.terms().zip(atom.terms());
                return pattern.has_predicate_of(atom)
                    && terms.all(|(pattern, term)| self.term(pattern, term, atom.is_in_extension()));
            }
            (Formula::Bind(expected, name, pattern), Formula::Bind(quantifier, variable, body)) => {
                self.bound.push((name, variable));
                let fits = expected == quantifier
                    && point::is_name(name) == point::is_name(variable)
                    && self.formula(pattern, body);
                self.bound.pop();
                return fits;
            }
            (Formula::Not(_), Formula::Not(_)) => true,
            (Formula::Truth(expected), Formula::Truth(value)) => expected == value,
            (Formula::Binary(expected, ..), Formula::Binary(junctor, ..)) => expected == junctor,
            _ => false,
        };
        same_top
            && pattern
                .children()
                .zip(formula.children())
                .all(|(pattern, formula)| self.formula(pattern, formula))
    }

    fn term(&mut self, pattern: &'m Term, term: &'m Term, in_extension: bool) -> bool {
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
