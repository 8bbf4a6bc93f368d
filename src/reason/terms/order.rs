//! What some inequalities say of the terms in sight.

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::derivation::proof::{AlgebraFact, Fact, Lead, LeadKind, Schema, substitute};
use crate::logic::{Formula, Name, Term};

/// The terms in sight, each after its subterms. An instance at terms of little weight is tried early.
pub type Sight = IndexMap<Term, usize, FxBuildHasher>;

/// Two terms, by their places in the sight.
pub type PlacePair = (usize, usize);

/// A clause for the solver, and the leads by which a proof can tell it.
pub struct Advance {
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
    pub leads: Vec<Lead>,
}

impl Advance {
    pub fn by(fact: Fact, premises: Vec<Formula>, conclusion: Formula) -> Advance {
        let lead =
            Lead { premises: premises.clone(), cases: vec![conclusion.clone()], kind: LeadKind::Fact(fact) };
        Advance { premises, conclusion, leads: vec![lead] }
    }

    pub fn instance(fact: Fact, schema: &Schema, values: &[(Name, Term)]) -> Advance {
        let premises = schema.premises.iter().map(|premise| substitute(premise, values)).collect();
        Advance::by(fact, premises, substitute(&schema.conclusion, values))
    }

    /// An instance of the claim, or what holds of its witnesses.
    pub fn of_quantifier(claim: Formula, body: Formula, kind: LeadKind) -> Advance {
        let lead = Lead { premises: vec![claim.clone()], cases: vec![body.clone()], kind };
        Advance { premises: vec![claim], conclusion: body, leads: vec![lead] }
    }

    pub fn of_algebra(fact: AlgebraFact, premises: Vec<Formula>, conclusion: Formula) -> Advance {
        Advance::by(Fact::OfAlgebra(fact), premises, conclusion)
    }
}

/// A lattice of sets in which the inequalities hold. Its order is inclusion, and its meet is intersection.
pub struct Sets {
    /// Of each term in sight.
    pub values: Vec<FixedBitSet>,
    /// If a set has the first two, it must include the third. Without these a join is a union.
    pub closures: Vec<(usize, usize, FixedBitSet)>,
}

/// Either some inequalities that are denied follow from the others, or there is a model.
pub type Ordered = Result<Sets, Vec<Advance>>;

impl Sets {
    pub fn join(&self, a: &FixedBitSet, b: &FixedBitSet) -> FixedBitSet {
        let mut all = a | b;
        while let Some((.., more)) =
            self.closures.iter().find(|(x, y, more)| all[*x] && all[*y] && !more.is_subset(&all))
        {
            all.union_with(more);
        }
        all
    }
}
