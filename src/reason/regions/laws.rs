//! The laws of contact, said with a relation of any kind.

use crate::logic::{Atom, Connective, Formula, Laws, Name, Negation, RelationId, Side, Signature, Term};

/// A relation, read as contact: `a prec b` says that `a` does not touch `~b`.
#[derive(Clone, Copy)]
pub struct Touching<'t> {
    pub signature: &'t Signature,
    pub relation: RelationId,
}

pub fn complement(term: &Term) -> Term {
    match term.connective() {
        Some(Connective::Neg(_)) => term.args()[0].clone(),
        _ => Term::apply(Connective::Neg(Negation::Involutive), [term.clone()]),
    }
}

pub fn differs(term: &Term, bound: Side) -> Formula {
    Formula::Atom(Atom::Eq(term.clone(), Term::trivial(bound))).negated()
}

/// Variables that the signature does not declare.
pub fn variables<const N: usize>(signature: &Signature) -> [Term; N] {
    let primed = (0..).flat_map(|primes| {
        ['a', 'b', 'c'].map(|letter| Name::from(format!("{letter}{}", "'".repeat(primes))))
    });
    let mut free = primed.filter(|name| !signature.declares(name));
    std::array::from_fn(|_| Term::var(&free.next().unwrap_or_default()))
}

impl Touching<'_> {
    /// That they touch, or without `truth` that they do not.
    pub fn says(self, truth: bool, a: &Term, b: &Term) -> Formula {
        let (is_affirmed, terms) = match self.signature.relation(self.relation).traits().laws {
            Laws::Contact(Side::Left) => (true, [a.clone(), b.clone()]),
            Laws::Contact(Side::Right) => (true, [complement(a), complement(b)]),
            _ => (false, [a.clone(), complement(b)]),
        };
        let atom = Formula::Atom(Atom::related(self.relation, terms));
        if is_affirmed == truth { atom } else { atom.negated() }
    }

    pub fn reflexive(self) -> Formula {
        let [a] = variables(self.signature);
        Formula::rule(vec![differs(&a, Side::Left)], self.says(true, &a, &a)).closure()
    }

    pub fn symmetric(self) -> Formula {
        let [a, b] = variables(self.signature);
        Formula::rule(vec![self.says(true, &a, &b)], self.says(true, &b, &a)).closure()
    }

    pub fn connected(self) -> Formula {
        let [a] = variables(self.signature);
        let is_proper = vec![differs(&a, Side::Left), differs(&a, Side::Right)];
        Formula::rule(is_proper, self.says(true, &a, &complement(&a))).closure()
    }

    pub fn same_as(self, other: Touching<'_>) -> Formula {
        let [a, b] = variables(self.signature);
        Formula::iff(self.says(true, &a, &b), other.says(true, &a, &b)).closure()
    }
}
