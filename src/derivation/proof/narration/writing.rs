//! The lines that were kept, as a proof.

use rustc_hash::FxHashMap;

use super::search::{DraftGround, DraftLine, DraftProof};
use super::{Lead, LeadKind};
use crate::derivation::proof::circuit::ClauseOrigin;
use crate::derivation::proof::kernel::{KernelInference, Label, Line, Proof, Turn};
use crate::logic::{Formula, Quantifier};

struct FairCopy<'a> {
    leads: &'a [Lead],
    /// By the number of its line in the draft.
    stated: FxHashMap<usize, Proof>,
    labels: &'a mut Label,
}

pub fn written(
    premises: &[Proof],
    claim: &Formula,
    leads: &[Lead],
    draft: &DraftProof,
    labels: &mut Label,
) -> Proof {
    let mut copy = FairCopy { leads, stated: premises.iter().cloned().enumerate().collect(), labels };
    copy.refuting(claim, premises.len(), draft)
}

impl FairCopy<'_> {
    fn label(&mut self) -> Label {
        *self.labels += 1;
        *self.labels
    }

    fn cited<'s>(&self, sources: impl IntoIterator<Item = &'s ClauseOrigin>) -> Vec<Proof> {
        let mut numbers: Vec<usize> = sources.into_iter().map(|source| source.0).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers.iter().filter_map(|number| self.stated.get(number).cloned()).collect()
    }

    /// The claim, from a draft that refutes its opposite under that number.
    fn refuting(&mut self, claim: &Formula, number: usize, draft: &DraftProof) -> Proof {
        let label = self.label();
        let supposed =
            if let Formula::Not(denied) = claim { (**denied).clone() } else { claim.clone().negated() };
        self.stated.insert(number, Proof::hypothesis(label, supposed.clone()));
        let (last, earlier) =
            draft.lines.split_last().map_or((None, &[][..]), |(last, rest)| (Some(last), rest));
        let lines: Vec<Line> = earlier.iter().map(|line| self.line(line)).collect();
        let falsity = Formula::Truth(false);
        let end = last.map_or_else(
            || Proof::propagated(falsity.clone(), vec![]),
            |last| self.proof(falsity.clone(), last),
        );
        let inference = match claim {
            Formula::Not(_) => KernelInference::Assume(label, supposed, Proof::block(lines, end)),
            _ => KernelInference::ByContradiction(label, Proof::block(lines, end)),
        };
        Proof::new(claim.clone(), inference)
    }

    fn line(&mut self, line: &DraftLine) -> Line {
        let (label, body) = (self.label(), Formula::all(line.conjuncts.iter().map(|it| it.1.clone())));
        let written = match &line.ground {
            DraftGround::Lead(place, _) if let LeadKind::Witness(names) = &self.leads[*place].kind => {
                let source = self.proof(body.clone().bind(Quantifier::Exists, names), line);
                Line::Obtain { source, variables: names.clone(), label, body: body.clone() }
            }
            _ => Line::Have { label, proof: self.proof(body.clone(), line), stated: true },
        };
        self.stated.insert(line.number, Proof::hypothesis(label, body));
        written
    }

    fn proof(&mut self, claim: Formula, line: &DraftLine) -> Proof {
        let (Lead { premises, kind, .. }, sources) = match &line.ground {
            DraftGround::Propagation(sources) => return Proof::propagated(claim, self.cited(sources)),
            DraftGround::Refuted(number, inner) => return self.refuting(&claim, *number, inner),
            DraftGround::Lead(place, sources) => (&self.leads[*place], sources),
        };
        let turn = match kind {
            LeadKind::Logic => Turn::None,
            LeadKind::Instance(values) => Turn::Instance(premises[0].clone(), values.clone()),
            LeadKind::Witness(names) => Turn::Witness(premises[0].clone(), names.len()),
            LeadKind::Fact(fact) => {
                let premise = |(premise, sources): (&Formula, _)| {
                    Proof::propagated(premise.clone(), self.cited(sources))
                };
                return Proof::by_fact(*fact, premises.iter().zip(sources).map(premise).collect(), claim);
            }
        };
        Proof::new(claim, KernelInference::Argument(turn, self.cited(sources.iter().flatten())))
    }
}
