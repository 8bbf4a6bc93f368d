//! Inequalities between plain terms that hold by the laws of the base.

use super::glossary::Glossary;
use crate::derivation::proof::AlgebraFact;
use crate::logic::{Connective, Negation, Side, Term};
use crate::reason::norms::proposition::{as_truth, binary, complement};

/// A law, with the values of its variables `a`, `b` and `c`, which have their compounds.
pub type LawInstance = (AlgebraFact, Vec<Term>);

/// It follows from the earlier lemmas that it names and from its instances of laws, by the order alone.
#[derive(Clone)]
pub struct CompoundLemma {
    pub sides: [Term; 2],
    pub from: Vec<usize>,
    pub laws: Vec<LawInstance>,
}

/// A compound that asks for other worlds. The terms are plain.
pub struct Demanding {
    pub atom: Term,
    pub connective: Connective,
    /// Of a residual, what it is taken from and what is taken, as `a` and `b` in `b -> a` and in `a -< b`. Of a join,
    /// its parts.
    pub parts: [Term; 2],
}

impl CompoundLemma {
    /// The first is below the second on the left, and above it on the right.
    pub fn new(side: Side, a: &Term, b: &Term, laws: Vec<LawInstance>) -> CompoundLemma {
        CompoundLemma { sides: side.pick([a, b], [b, a]).map(Term::clone), from: Vec::new(), laws }
    }

    pub fn implication(&self) -> Term {
        binary(Connective::Imp, &self.sides[0], &self.sides[1])
    }
}

impl Demanding {
    pub fn all(glossary: &Glossary) -> Vec<Demanding> {
        let demanding = |(atom, compound): (Term, &Term)| {
            let arg = |place: usize| glossary.plain(&compound.args()[place]);
            let connective = compound.connective()?;
            let parts = match connective {
                Connective::Neg(Negation::Involutive) => return None,
                Connective::Neg(Negation::Heyting) => [Term::trivial(Side::Left), arg(0)],
                Connective::Neg(Negation::Coheyting) => [Term::trivial(Side::Right), arg(0)],
                Connective::Imp => [arg(1), arg(0)],
                _ => [arg(0), arg(1)],
            };
            Some(Demanding { atom, connective, parts })
        };
        glossary.compounds().filter_map(demanding).collect()
    }

    /// Of a residual: left if it looks at the worlds below, and right if at those above.
    pub fn side(&self) -> Side {
        if self.connective.belongs_on(Side::Left) { Side::Left } else { Side::Right }
    }

    /// What it says of the world where it is read.
    pub fn lemmas(&self, glossary: &Glossary) -> Vec<CompoundLemma> {
        let (side, [whole, taken]) = (self.side(), &self.parts);
        if self.connective.is_lattice() {
            let below = |part: &Term| CompoundLemma::new(Side::Left, part, &self.atom, Vec::new());
            return self.parts.iter().map(below).collect();
        }
        let law = (AlgebraFact::Detachment(side, self.connective), self.values(glossary, &[]));
        vec![CompoundLemma::new(side, whole, &binary(side.splitter(), taken, &self.atom), vec![law])]
    }

    /// Of a residual, once `context` with what is taken has been shown to reach the whole.
    pub fn residuation(&self, glossary: &Glossary, context: Term) -> CompoundLemma {
        let law =
            (AlgebraFact::Residuation(self.side(), self.connective), self.values(glossary, &[&context]));
        CompoundLemma::new(self.side(), &self.atom, &context, vec![law])
    }

    fn values(&self, glossary: &Glossary, more: &[&Term]) -> Vec<Term> {
        self.parts.iter().chain(more.iter().copied()).map(|term| glossary.restored(term)).collect()
    }
}

/// On `demorgan`: what each negation of a compound or a bound is equal to, and the contrapositives of the `facts`.
pub fn of_involution(glossary: &Glossary, facts: &[CompoundLemma]) -> Vec<CompoundLemma> {
    let mut lemmas = Vec::new();
    let contraposition =
        |side: Side, a: &Term, b: &Term| (AlgebraFact::Contraposition(side), vec![a.clone(), b.clone()]);
    for (atom, negation) in glossary.compounds() {
        let inner = &negation.args()[0];
        let equal = match (inner.connective(), inner.args(), as_truth(inner)) {
            (_, [twice], _) => twice.clone(),
            (Some(Connective::Meet), [a, b], _) => binary(Connective::Join, &complement(a), &complement(b)),
            (_, [a, b], _) => binary(Connective::Meet, &complement(a), &complement(b)),
            (.., Some(value)) => Term::trivial(if value { Side::Left } else { Side::Right }),
            _ => continue,
        };
        for side in Side::BOTH {
            let parts = inner.args().iter().filter(|_| inner.args().len() == 2);
            let laws = parts
                .map(|part| contraposition(side, part, &equal))
                .chain([contraposition(side, &equal, inner)]);
            lemmas.push(CompoundLemma::new(side, &atom, &glossary.plain(&equal), laws.collect()));
        }
    }
    for (number, CompoundLemma { sides: [low, high], .. }) in facts.iter().enumerate() {
        let sides = glossary.negated(high).zip(glossary.negated(low));
        lemmas.extend(sides.map(|sides| CompoundLemma {
            sides: sides.into(),
            from: vec![number],
            laws: Vec::new(),
        }));
    }
    lemmas
}
