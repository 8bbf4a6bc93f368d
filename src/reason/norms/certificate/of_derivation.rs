//! Writes derivations out as lines of a proof.

use super::{Allowance, of_inequality};
use crate::derivation::proof::{Fact, Line, NormsFact, Proof, le};
use crate::logic::{Atom, Formula, RelationId, Term};
use crate::reason::norms::code::{Code, Origin};
use crate::reason::norms::derivation::step::{DerivedPair, NormsRule};
use crate::reason::norms::encoding::WorldSearch;
use crate::reason::terms::TermProver;

pub struct Scribe<'c, 'a, 's> {
    pub code: &'c Code<'a>,
    pub search: &'c WorldSearch<'s>,
    pub lines: Vec<Line>,
    pub allowance: &'c mut Allowance<'a>,
}

/// Each method that gives `None` has passed the bound on the work.
impl<'a> Scribe<'_, 'a, '_> {
    /// A line for a part of what `origin` says.
    fn given(&mut self, origin: &Origin<'a>, part: Atom) -> Option<Proof> {
        self.allowance.spend(origin.whole.atoms().count() - 1)?;
        let whole = self.allowance.cite(origin);
        self.state(Proof::propagated(Formula::Atom(part), vec![whole]))
    }

    pub fn state(&mut self, proof: Proof) -> Option<Proof> {
        self.allowance.state(proof, &mut self.lines)
    }

    pub fn inequality(&mut self, sides: [&Term; 2], facts: &[usize]) -> Option<Proof> {
        let mut stated: Vec<(Term, Proof)> = Vec::new();
        for fact in facts.iter().map(|&number| &self.code.facts[number]) {
            let half = Atom::Le(fact.term.args()[0].clone(), fact.term.args()[1].clone());
            stated.push((fact.term.clone(), self.given(&fact.given.origin, half)?));
        }
        self.allowance.spend(sides[0].size() + sides[1].size())?;
        let proof = match self.search.glossary.is_classical() {
            true => of_inequality::prove(sides, stated, self.allowance)?,
            false => self.by_the_order(sides, stated.into_iter().map(|fact| fact.1).collect())?,
        };
        self.state(proof)
    }

    /// The prover on the algebra is told which instances of the base's laws it needs, and so has only the order to see to.
    fn by_the_order(&mut self, sides: [&Term; 2], facts: Vec<Proof>) -> Option<Proof> {
        let WorldSearch { budget, glossary, realiser, .. } = self.search;
        let (_, laws) =
            realiser.as_ref()?.borrow_mut().grounds(sides.map(|side| glossary.plain(side)), *budget).ok()?;
        let premises: Vec<Formula> = facts.iter().map(|fact| fact.conclusion().clone()).collect();
        let claim = le(sides[0], sides[1]);
        let mut prover = TermProver::new(self.code.signature, &premises, &claim, *budget);
        laws.into_iter().for_each(|(law, values)| prover.suggest(law, values));
        let proof =
            prover.run().ok()??.told_within(self.code.signature, &facts, &mut self.allowance.labels)?;
        self.allowance.spend(proof.nodes().count()).map(|()| proof)
    }

    pub fn derivation(&mut self, relation: RelationId, steps: &[DerivedPair]) -> Option<Proof> {
        let (norms, mut proofs) = (self.code.norms_of(relation), Vec::<Proof>::new());
        for step in steps {
            let mut premises: Vec<Proof> =
                step.premises.iter().map(|&premise| proofs[premise].clone()).collect();
            if let Some(sides) = step.inequality(steps) {
                premises.push(self.inequality(sides, &step.facts)?);
            }
            let pair = Atom::related(relation, [step.pair.body.clone(), step.pair.head.clone()]);
            proofs.push(match step.rule {
                NormsRule::Norm(number) => self.given(&norms[number].given.origin, pair)?,
                rule => {
                    let fact = Fact::OfNorms(NormsFact::Rule(relation, rule));
                    self.state(Proof::by_fact(fact, premises, Formula::Atom(pair)))?
                }
            });
        }
        proofs.pop()
    }
}
