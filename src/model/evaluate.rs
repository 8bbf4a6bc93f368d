//! Tarski's truth definition. A quantifier is cut short once the values so far decide its body.

use smallvec::SmallVec;

use super::{Element, Model};
use crate::logic::{Atom, Formula, Head, Junctor, Name, Quantifier, Term};

/// Innermost last; `None` for a variable that has no value yet.
type Environment<'f> = Vec<(&'f Name, Option<Element>)>;

/// Whether quantified variables run through the algebra, and if so, when to give up.
type Quantification<'s> = Option<&'s dyn Fn() -> bool>;

fn assignment(values: &[(Name, Element)]) -> Environment<'_> {
    values.iter().map(|(name, value)| (name, Some(*value))).collect()
}

impl Model<'_> {
    /// Whether a sentence about the algebra, modal or not, is true.
    #[cfg_attr(not(test), allow(dead_code))]
    pub fn satisfies(&self, sentence: &Formula) -> bool {
        self.holds_under(sentence, &[])
    }

    /// Whether a formula is true when its free variables have these values.
    pub fn holds_under(&self, formula: &Formula, values: &[(Name, Element)]) -> bool {
        self.decide(formula, values, &|| false) == Some(true)
    }

    /// The truth of a formula under these values; `None` if `stop` ends the work first.
    pub fn decide(
        &self,
        formula: &Formula,
        values: &[(Name, Element)],
        stop: &dyn Fn() -> bool,
    ) -> Option<bool> {
        self.truth(formula, &mut assignment(values), Some(stop))
    }

    pub fn value_under(&self, term: &Term, values: &[(Name, Element)]) -> Option<Element> {
        self.value(term, &assignment(values))
    }

    fn value(&self, term: &Term, assignment: &Environment<'_>) -> Option<Element> {
        match term.head() {
            Head::Var(name) => assignment.iter().rfind(|(bound, _)| *bound == name)?.1,
            Head::Constant(name) => Some(self.constants[self.signature.constants.get_index_of(name)?]),
            Head::Top => Some(self.algebra.top()),
            Head::Bot => Some(self.algebra.bot()),
            Head::Apply(connective) => {
                let args: SmallVec<[Element; 4]> =
                    term.args().iter().map(|arg| self.value(arg, assignment)).collect::<Option<_>>()?;
                Some(self.apply(*connective, &args))
            }
            Head::Embed
            | Head::Residual(..)
            | Head::Element(_)
            | Head::Point(_)
            | Head::Star
            | Head::Defined(_)
            | Head::AnyPoint => None,
        }
    }

    fn atom(&self, atom: &Atom, assignment: &Environment<'_>) -> Option<bool> {
        let values: SmallVec<[Element; 4]> =
            atom.terms().map(|term| self.value(term, assignment)).collect::<Option<_>>()?;
        match (atom, &values[..]) {
            (Atom::Le(..) | Atom::Below(_), &[a, b]) => Some(self.algebra.le(a, b)),
            (Atom::Eq(..) | Atom::Same(..), &[a, b]) => Some(a == b),
            (Atom::Related(relation, _), args) => Some(self.related(*relation, args)),
            _ => None,
        }
    }

    /// In three values. Without `search`, quantified variables get no value, which is quick.
    fn truth<'f>(
        &self,
        formula: &'f Formula,
        assignment: &mut Environment<'f>,
        search: Quantification<'_>,
    ) -> Option<bool> {
        match formula {
            Formula::Truth(value) => Some(*value),
            Formula::Atom(atom) => self.atom(atom, assignment),
            Formula::Not(inner) => self.truth(inner, assignment, search).map(|value| !value),
            Formula::Binary(Junctor::Iff, a, b) => {
                Some(self.truth(a, assignment, search)? == self.truth(b, assignment, search)?)
            }
            Formula::Binary(junctor, a, b) => {
                let decisive = *junctor != Junctor::And;
                let first =
                    self.truth(a, assignment, search).map(|value| value != (*junctor == Junctor::Implies));
                if first == Some(decisive) {
                    return first;
                }
                self.truth(b, assignment, search).filter(|&second| second == decisive || first.is_some())
            }
            Formula::Bind(quantifier, variable, body) => {
                let slot = assignment.len();
                assignment.push((variable, None));
                let mut result: Option<bool> = self.truth(body, assignment, None);
                if result.is_none() && search.is_some_and(|stop| !stop()) {
                    let decisive = *quantifier == Quantifier::Exists;
                    let instances = self.algebra.elements().map(|element| {
                        assignment[slot].1 = Some(element);
                        self.truth(body, assignment, search)
                    });
                    result = instances
                        .into_iter()
                        .find(|&value| value != Some(!decisive))
                        .unwrap_or(Some(!decisive));
                }
                assignment.pop();
                result
            }
        }
    }
}
