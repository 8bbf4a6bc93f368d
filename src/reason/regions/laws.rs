//! The laws of contact, said with a relation of any kind.

use crate::derivation::proof::le;
use crate::logic::{
    Atom, Connective, Formula, Fresh, Laws, Name, Negation, Quantifier, RelationId, Side, Signature, Term,
};
use crate::model::line::{Cut, NumberLine};
use crate::reason::certificate::LineLaw;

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

    /// That a region parts the two.
    pub fn separable(self, a: &Term, b: &Term) -> Formula {
        let mut fresh = Fresh::new(self.signature, &le(a, b).closure());
        let name = fresh.variable('c');
        let c = Term::var(&name);
        Formula::all([self.says(false, a, &c), self.says(false, &complement(&c), b)])
            .bind(Quantifier::Exists, &[name])
    }

    pub fn same_as(self, other: Touching<'_>) -> Formula {
        let [a, b] = variables(self.signature);
        Formula::iff(self.says(true, &a, &b), other.says(true, &a, &b)).closure()
    }
}

/// What the embeddings prove of this line. A subordination's laws are stated as the catalogue has them.
pub fn laws_of(signature: &Signature, line: &NumberLine, relations: &[Touching<'_>]) -> Vec<LineLaw> {
    let ([a, b, c], arrows) = (&variables(signature), &line.arrows);
    let some = |variable: &Term, parts: Vec<Formula>| {
        Formula::all(parts).bind(Quantifier::Exists, &Vec::from_iter(variable.as_var().cloned()))
    };
    let rule = |premise: Formula, conclusion: Formula| Formula::rule(vec![premise], conclusion).closure();
    let (nonempty, not) = (|a: &Term| differs(a, Side::Left), complement);
    let is_symmetric = arrows.iter().all(|&(from, to)| arrows.contains(&(to, from)));
    let onwards = |&(from, by): &(usize, usize)| {
        arrows.iter().filter(move |next| next.0 == by).map(move |next| (from, next.1))
    };
    let is_transitive = arrows.iter().flat_map(onwards).all(|way| way.0 == way.1 || arrows.contains(&way));
    let part = vec![nonempty(b), le(b, a), Formula::Atom(Atom::Eq(b.clone(), a.clone())).negated()];
    let mut all = Vec::new();
    for &contact in relations {
        let apart = |a: &Term, b: &Term| contact.says(false, a, b);
        let inside = |a: &Term, b: &Term| apart(a, &not(b));
        all.extend([
            ("S5", None, rule(inside(a, b), le(a, b))),
            ("remainder", None, rule(le(a, b).negated(), some(c, vec![nonempty(c), le(c, a), apart(c, b)]))),
            ("S8", None, rule(nonempty(a), some(b, vec![nonempty(b), inside(b, a)]))),
        ]);
        all.extend(match signature.relation(contact.relation).traits().laws {
            Laws::Subordination => vec![
                ("S6", Some(is_symmetric), rule(inside(a, b), inside(&not(b), &not(a)))),
                ("S7", Some(is_transitive), rule(inside(a, b), some(c, vec![inside(a, c), inside(c, b)]))),
            ],
            _ => vec![
                ("reflexive", None, contact.reflexive()),
                ("symmetric", Some(is_symmetric), contact.symmetric()),
                ("normal", Some(is_transitive), rule(apart(a, b), contact.separable(a, b))),
            ],
        });
        let overlap = nonempty(&Term::apply(Connective::Meet, [a.clone(), b.clone()]));
        all.extend([
            ("extensional", None, rule(differs(a, Side::Right), some(b, vec![nonempty(b), apart(a, b)]))),
            ("connected", Some(!line.is_scattered && !line.cuts.contains(&Cut::Gap)), contact.connected()),
            ("overlapping", Some(line.is_scattered), rule(contact.says(true, a, b), overlap)),
        ]);
    }
    all.extend(relations.iter().skip(1).map(|other| ("same", None, other.same_as(relations[0]))));
    all.push(("atomless", None, rule(nonempty(a), some(b, part))));
    let lawful = all.into_iter().filter(|law| law.1 != Some(false));
    lawful
        .map(|(name, condition, sentence)| LineLaw { name, is_conditional: condition.is_some(), sentence })
        .collect()
}
