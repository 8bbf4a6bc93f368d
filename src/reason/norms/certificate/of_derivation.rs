//! Writes derivations out as a script.

use super::of_inequality::{self, Allowance};
use super::{NormsLine, NormsProof};
use crate::logic::{Atom, Formula, RelationId, Term};
use crate::reason::norms::code::{Code, Norm, Origin};
use crate::reason::norms::derivation::step::{DerivedPair, NormsRule};

pub struct Scribe<'c, 'a> {
    pub code: &'c Code<'a>,
    pub lines: Vec<NormsLine>,
    pub allowance: &'c mut Allowance,
}

/// Each method that gives `None` has passed the bound on the work.
impl<'a> Scribe<'_, 'a> {
    pub fn given(&mut self, Origin { statement, premise, path }: &Origin<'a>) -> Option<NormsProof> {
        let whole =
            premise.map_or_else(|| NormsProof::Hypothesis(statement.name.clone()), NormsProof::Premise);
        self.allowance.spend(path.len())?;
        Some(path.iter().fold(whole, |proof, lemma| NormsProof::Lemma(lemma, vec![proof])))
    }

    fn state(&mut self, atom: Atom, proof: NormsProof) -> Option<NormsProof> {
        let (label, formula) = (self.allowance.label(), Formula::Atom(atom));
        self.allowance.spend(formula.size())?;
        self.lines.push(NormsLine::Have(label, formula, proof));
        Some(NormsProof::Line(label))
    }

    pub fn inequality(&mut self, sides: [&Term; 2], facts: &[usize]) -> Option<NormsProof> {
        let mut stated: Vec<(Term, NormsProof)> = Vec::new();
        for fact in facts.iter().map(|&number| &self.code.facts[number]) {
            let (whole, parts) = (self.given(&fact.given.origin)?, fact.term.args());
            let proof = match fact.given.atom {
                Atom::Eq(..) => {
                    NormsProof::Lemma(if fact.is_turned { "backwards" } else { "forwards" }, vec![whole])
                }
                _ => whole,
            };
            stated
                .push((fact.term.clone(), self.state(Atom::Le(parts[0].clone(), parts[1].clone()), proof)?));
        }
        self.allowance.spend(2 * (sides[0].size() + sides[1].size()))?;
        let proof = of_inequality::prove(sides, stated, self.allowance)?;
        let label = self.allowance.label();
        self.lines.push(NormsLine::Below(label, Box::new(proof)));
        Some(NormsProof::Line(label))
    }

    pub fn derivation(&mut self, relation: RelationId, steps: &[DerivedPair]) -> Option<NormsProof> {
        let (norms, mut proofs): (Vec<&Norm<'a>>, Vec<NormsProof>) =
            (self.code.norms_of(relation), Vec::new());
        for step in steps {
            let mut premises: Vec<NormsProof> =
                step.premises.iter().map(|&premise| proofs[premise].clone()).collect();
            if let Some(sides) = step.inequality(steps) {
                premises.push(self.inequality(sides, &step.facts)?);
            }
            let proof = match step.rule {
                NormsRule::Norm(number) => self.given(&norms[number].given.origin)?,
                rule => NormsProof::Rule(relation, rule.name(), premises),
            };
            proofs.push(
                self.state(Atom::related(relation, [step.pair.body.clone(), step.pair.head.clone()]), proof)?,
            );
        }
        proofs.pop()
    }
}
