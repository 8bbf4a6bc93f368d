//! Derivations by the rules of input/output logic.

use rustc_hash::FxHashMap;

pub use crate::logic::NormsRule;
use crate::logic::{Connective, Term};
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{binary, truth};

#[derive(Clone, Debug)]
pub struct DerivedPair {
    pub rule: NormsRule,
    /// Earlier steps.
    pub premises: Vec<usize>,
    pub pair: Pair,
    /// The facts that the inequality of SI or WO rests on.
    pub facts: Vec<usize>,
}

impl DerivedPair {
    /// For SI and WO, the two sides of the inequality that it needs.
    pub fn inequality<'d>(&'d self, steps: &'d [DerivedPair]) -> Option<[&'d Term; 2]> {
        let premise = &steps[*self.premises.first()?].pair;
        match self.rule {
            NormsRule::Si => Some([&self.pair.body, &premise.body]),
            NormsRule::Wo => Some([&premise.head, &self.pair.head]),
            _ => None,
        }
    }
}

/// Each method applies a rule and gives the number of the step. No pair is derived twice.
#[derive(Default)]
pub struct Inferences {
    steps: Vec<DerivedPair>,
    known: FxHashMap<Pair, usize>,
}

impl Inferences {
    pub fn pair(&self, step: usize) -> Pair {
        self.steps[step].pair.clone()
    }

    pub fn add(&mut self, rule: NormsRule, premises: &[usize], pair: Pair) -> usize {
        *self.known.entry(pair.clone()).or_insert_with(|| {
            self.steps.push(DerivedPair { rule, premises: premises.to_vec(), pair, facts: Vec::new() });
            self.steps.len() - 1
        })
    }

    pub fn bound(&mut self, value: bool) -> usize {
        self.add(
            if value { NormsRule::Top } else { NormsRule::Bot },
            &[],
            Pair::new(&truth(value), &truth(value)),
        )
    }

    pub fn id(&mut self, term: &Term) -> usize {
        self.add(NormsRule::Id, &[], Pair::new(term, term))
    }

    pub fn si(&mut self, step: usize, body: &Term) -> usize {
        self.add(NormsRule::Si, &[step], Pair { body: body.clone(), ..self.pair(step) })
    }

    pub fn wo(&mut self, step: usize, head: &Term) -> usize {
        self.add(NormsRule::Wo, &[step], Pair { head: head.clone(), ..self.pair(step) })
    }

    /// From `(a, x)` and a pair whose body follows from `a /\ x`.
    pub fn ct(&mut self, first: usize, second: usize) -> usize {
        let Pair { body, head } = self.pair(first);
        let second = self.si(second, &binary(Connective::Meet, &body, &head));
        self.add(NormsRule::Ct, &[first, second], Pair { body, ..self.pair(second) })
    }

    /// AND or OR over the steps, of which there is one at least. A long list is halved, to keep the text short.
    pub fn combine(&mut self, rule: NormsRule, steps: &[usize]) -> usize {
        let (left, right) = steps.split_at(if steps.len() <= 4 { steps.len() - 1 } else { steps.len() / 2 });
        if left.is_empty() {
            return right[0];
        }
        let both = [self.combine(rule, left), self.combine(rule, right)];
        let [a, b] = both.map(|step| self.pair(step));
        let pair = match rule {
            NormsRule::Or => Pair { body: binary(Connective::Join, &a.body, &b.body), ..a },
            _ => Pair { head: binary(Connective::Meet, &a.head, &b.head), ..a },
        };
        self.add(rule, &both, pair)
    }

    /// Derives `goal` from steps whose bodies follow from its body, and whose heads together give its head.
    pub fn conclude(&mut self, steps: &[usize], goal: &Pair) -> usize {
        let steps = if steps.is_empty() { vec![self.bound(true)] } else { steps.to_vec() };
        let strengthened: Vec<usize> = steps.into_iter().map(|step| self.si(step, &goal.body)).collect();
        let all = self.combine(NormsRule::And, &strengthened);
        self.wo(all, &goal.head)
    }

    /// The steps that `last` rests on, each after its premises and as late as can be.
    pub fn finish(self, last: usize) -> Vec<DerivedPair> {
        let (mut numbers, mut kept): (Vec<Option<usize>>, Vec<DerivedPair>) =
            (vec![None; self.steps.len()], Vec::new());
        let mut path = vec![last];
        while let Some(&index) = path.last() {
            let step = &self.steps[index];
            if let Some(&open) = step.premises.iter().find(|&&premise| numbers[premise].is_none()) {
                path.push(open);
                continue;
            }
            let premises: Vec<usize> = step.premises.iter().filter_map(|&premise| numbers[premise]).collect();
            numbers[index] = Some(kept.len());
            kept.push(DerivedPair { premises, ..step.clone() });
            path.pop();
        }
        kept
    }
}
