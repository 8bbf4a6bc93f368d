//! A closed tableau from rules that have no solution: the propositional part of a certificate.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ground::{FactId, GroundRule};
use crate::reason::budget::spend;

/// A rule is applied, and all of its conclusions but at most one are refuted on the spot.
#[derive(Debug)]
pub struct TableauStep {
    pub rule: usize,
    pub refuted: Vec<(FactId, Vec<TableauStep>)>,
    /// `None` in the last step of a branch.
    pub kept: Option<FactId>,
}

pub fn length(steps: &[TableauStep]) -> usize {
    steps.iter().map(|step| 1 + step.refuted.iter().map(|(_, steps)| length(steps)).sum::<usize>()).sum()
}

struct Closer<'r> {
    rules: &'r [GroundRule],
    uses: FxHashMap<FactId, Vec<usize>>,
    holds: FxHashSet<FactId>,
    trail: Vec<FactId>,
    /// The rules with several conclusions whose premises hold.
    choices: Vec<usize>,
    fuel: &'r Cell<usize>,
}

/// The steps, and the facts from before them that they use.
type Closed = (Vec<TableauStep>, FxHashSet<FactId>);

/// `None` if the fuel runs out.
pub fn close(rules: &[GroundRule], roots: &[FactId], fuel: &Cell<usize>) -> Option<Closed> {
    let mut uses: FxHashMap<FactId, Vec<usize>> = FxHashMap::default();
    for (index, rule) in rules.iter().enumerate() {
        rule.premises.iter().for_each(|&premise| uses.entry(premise).or_default().push(index));
    }
    Closer { rules, uses, holds: FxHashSet::default(), trail: Vec::new(), choices: Vec::new(), fuel }
        .refute(roots, true)
}

impl Closer<'_> {
    /// Without `split`, only by rules that leave no choice.
    fn refute(&mut self, assumed: &[FactId], split: bool) -> Option<Closed> {
        let (facts, choices) = (self.trail.len(), self.choices.len());
        let steps = self.steps(assumed, split);
        for fact in self.trail.drain(facts..) {
            self.holds.remove(&fact);
        }
        self.choices.truncate(choices);
        let (mut needed, mut used): Closed = Default::default();
        for (step, inner) in steps?.into_iter().rev() {
            if step.kept.is_none_or(|fact| used.remove(&fact)) {
                used.extend(self.rules[step.rule].premises.iter().copied().chain(inner));
                needed.push(step);
            }
        }
        needed.reverse();
        Some((needed, used))
    }

    fn steps(&mut self, assumed: &[FactId], split: bool) -> Option<Vec<(TableauStep, FxHashSet<FactId>)>> {
        let (rules, mut next, mut steps) = (self.rules, self.trail.len(), Vec::new());
        let plain = |rule: usize, kept: Option<FactId>| {
            (TableauStep { rule, refuted: Vec::new(), kept }, FxHashSet::default())
        };
        self.trail.extend(assumed.iter().filter(|&&fact| self.holds.insert(fact)));
        while spend(self.fuel, 1) {
            if let Some(fact) = self.trail.get(next) {
                for &rule in self.uses.get(fact).into_iter().flatten() {
                    spend(self.fuel, 1);
                    match rules[rule].conclusions[..] {
                        _ if !rules[rule].premises.iter().all(|premise| self.holds.contains(premise)) => {}
                        [] => {
                            steps.push(plain(rule, None));
                            return Some(steps);
                        }
                        [only] if self.holds.insert(only) => {
                            self.trail.push(only);
                            steps.push(plain(rule, Some(only)));
                        }
                        [_] => {}
                        _ => self.choices.push(rule),
                    }
                }
                next += 1;
                continue;
            }
            let (rule, mut open) = split.then(|| self.best_choice()).flatten()?;
            let (kept, mut refuted, mut inner) = (open.pop(), Vec::new(), FxHashSet::default());
            for &fact in rules[rule].conclusions.iter().filter(|&&fact| Some(fact) != kept) {
                let (closing, mut used) = self.refute(&[fact], true)?;
                if !used.remove(&fact) {
                    // The case played no part, so its argument closes the whole branch.
                    steps.extend(closing.into_iter().map(|step| (step, FxHashSet::default())));
                    return Some(self.with_uses(steps));
                }
                inner.extend(used);
                refuted.push((fact, closing));
            }
            steps.push((TableauStep { rule, refuted, kept }, inner));
            let Some(kept) = kept else { return Some(steps) };
            self.holds.insert(kept);
            self.trail.push(kept);
        }
        None
    }

    /// Says for each step which facts its refuted cases use, or more.
    fn with_uses(
        &self,
        steps: Vec<(TableauStep, FxHashSet<FactId>)>,
    ) -> Vec<(TableauStep, FxHashSet<FactId>)> {
        fn collect(rules: &[GroundRule], step: &TableauStep, used: &mut FxHashSet<FactId>) {
            for (case, steps) in &step.refuted {
                let mut inner: FxHashSet<FactId> = FxHashSet::default();
                for step in steps.iter().rev() {
                    step.kept.map(|fact| inner.remove(&fact));
                    inner.extend(&rules[step.rule].premises);
                    collect(rules, step, &mut inner);
                }
                used.extend(inner.into_iter().filter(|fact| fact != case));
            }
        }
        let with = |(step, mut used): (TableauStep, FxHashSet<FactId>)| {
            collect(self.rules, &step, &mut used);
            (step, used)
        };
        steps.into_iter().map(with).collect()
    }

    /// The rule with the fewest conclusions that do not fail at once, and those conclusions.
    fn best_choice(&mut self) -> Option<(usize, Vec<FactId>)> {
        let mut best: Option<(usize, Vec<FactId>)> = None;
        for index in (0..self.choices.len()).rev() {
            let (rule, rules) = (self.choices[index], self.rules);
            if rules[rule].conclusions.iter().any(|fact| self.holds.contains(fact)) {
                continue;
            }
            let open: Vec<FactId> = rules[rule]
                .conclusions
                .iter()
                .copied()
                .filter(|&fact| self.refute(&[fact], false).is_none())
                .collect();
            if open.len() <= 1 {
                return Some((rule, open));
            }
            best = best.filter(|(_, fewest)| fewest.len() <= open.len()).or(Some((rule, open)));
        }
        best
    }
}
