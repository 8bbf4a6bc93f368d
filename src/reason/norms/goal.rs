//! Decides goals about norms.
//!
//! The laws are Horn sentences. So where the hypotheses are atoms and denied atoms, a goal `premises => atoms`
//! holds iff each of its atoms, or else one denied atom, can be derived; and if not, the worlds that refute those
//! make one model together.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{Code, Given, implications, is_plain};
use super::derivation::{Rule, Step};
use super::derive::derive;
use super::explanation::{Explanation, Grounds};
use super::operation::Operation;
use super::pair::{Counter, Pair};
use super::pool::Pool;
use super::proposition::truth;
use super::sat::{Deadline, Stopped, Timed};
use super::scribe::Scribe;
use super::script::{Proof, Script, Shape};
use super::worlds::Worlds;
use crate::logic::{Atom, Formula, Junctor, Name, Quantifier, RelationId, Term};
use crate::theory::{Statement, Theory};

pub enum Verdict<'a> {
    Proved {
        needed: Vec<&'a Statement>,
        /// Unless it would be too long.
        script: Option<Box<Script<'a>>>,
        reasons: Vec<Explanation>,
    },
    Refuted(Worlds),
}

/// Why an atom follows.
enum Argument {
    /// The norms that suffice, and the derivation unless it is too long.
    Derived(RelationId, Vec<usize>, Option<Vec<Step>>),
    /// The facts for each of its implications.
    Entailed(Vec<Vec<usize>>),
}

/// A code, with what has been built to ask it.
pub struct Decider<'a, 's> {
    code: Code<'a>,
    operations: FxHashMap<RelationId, Operation<'s>>,
    pub deadline: Deadline<'s>,
}

fn shape<'a>(code: &Code<'a>, goal: &'a Formula) -> Option<Shape<'a>> {
    let (variables, mut rest) = goal.unbind(Quantifier::Forall);
    let mut premises: Vec<&Formula> = Vec::new();
    while let Formula::Binary(Junctor::Implies, premise, conclusion) = rest {
        premises.push(premise);
        rest = conclusion;
    }
    let conclusion: Option<&Formula> = match rest {
        Formula::Not(denied) => {
            premises.push(denied);
            None
        }
        _ => Some(rest),
    };
    let fits = |part: &Formula| match part {
        Formula::Atom(atom) => is_plain(code.signature, atom),
        _ => matches!(part, Formula::Binary(Junctor::And, ..)),
    };
    let distinct: FxHashSet<&Name> = variables.iter().copied().collect();
    (distinct.len() == variables.len() && conclusion.is_none_or(|whole| whole.subformulas().all(fits)))
        .then_some(Shape { variables, premises, conclusion })
}

impl<'a, 's> Decider<'a, 's> {
    /// The theory's base is `boolean`.
    pub fn new(theory: &'a Theory, deadline: Deadline<'s>) -> Decider<'a, 's> {
        Decider { code: Code::of(theory), operations: FxHashMap::default(), deadline }
    }

    /// `None` if the goal is of another form, or fails by the hypotheses that can be read and there are others.
    pub fn decide(&mut self, goal: &'a Statement) -> Timed<Option<Verdict<'a>>> {
        let Some(shape) = shape(&self.code, &goal.formula) else { return Ok(None) };
        let mut code: Cow<'_, Code<'a>> = Cow::Borrowed(&self.code);
        for (number, premise) in shape.premises.iter().enumerate() {
            code.to_mut().read(goal, Some(number), premise);
        }
        match code {
            Cow::Borrowed(_) => self.settle(goal, shape),
            Cow::Owned(code) => Decider { code, operations: FxHashMap::default(), deadline: self.deadline }
                .settle(goal, shape),
        }
    }

    /// Whether the hypotheses have a model with two elements or more, and whether they have any; `None` if they
    /// cannot all be read.
    pub fn consistency(&mut self) -> Timed<Option<[bool; 2]>> {
        if !self.code.unread.is_empty() {
            return Ok(None);
        }
        for denial in self.code.denials.clone() {
            if self.examine(denial.atom)?.is_ok() {
                return Ok(Some([false, false]));
            }
        }
        Ok(Some([self.examine(&Atom::Le(truth(true), truth(false)))?.is_err(), true]))
    }

    fn examine(&mut self, atom: &Atom) -> Timed<Result<Argument, Counter>> {
        let Atom::Related(relation, body, head) = atom else {
            let (facts, mut needed) = (Pool::new(self.code.fact_terms(), self.deadline), Vec::new());
            for (_, implication) in implications(atom) {
                match facts.support(&implication)? {
                    Ok(places) => needed.push(places),
                    Err(output) => return Ok(Err(Counter { inputs: Vec::new(), output })),
                }
            }
            return Ok(Ok(Argument::Entailed(needed)));
        };
        let operation =
            self.operations.entry(*relation).or_insert_with(|| self.code.operation(*relation, self.deadline));
        operation.deadline = self.deadline;
        let (all, asked): (Vec<usize>, Pair) = (operation.everything(), Pair::new(body, head));
        Ok(match operation.ask(&all, &asked)? {
            Ok(sufficient) => {
                let steps: Option<Vec<Step>> = derive(operation, &all, &sufficient, &asked).ok();
                Ok(Argument::Derived(*relation, sufficient, steps))
            }
            // The evaluator has the last word on a countermodel.
            Err(counter) if !counter.refutes(operation.logic, &operation.norms, &operation.facts, &asked) => {
                return Err(Stopped);
            }
            Err(counter) => Err(counter.tidied(operation.logic, &operation.norms, &operation.facts, &asked)),
        })
    }

    fn settle(&mut self, goal: &'a Statement, shape: Shape<'a>) -> Timed<Option<Verdict<'a>>> {
        let (mut arguments, mut counters): (Vec<(&Atom, Argument)>, Vec<(&Atom, Counter)>) =
            Default::default();
        for atom in shape.conclusion.into_iter().flat_map(Formula::atoms) {
            match self.examine(atom)? {
                Ok(argument) => arguments.push((atom, argument)),
                Err(counter) => {
                    counters.push((atom, counter));
                    break;
                }
            }
        }
        if shape.conclusion.is_some() && counters.is_empty() {
            return Ok(Some(self.proved(shape, &arguments, None)));
        }
        for denial in self.code.denials.clone() {
            match self.examine(denial.atom)? {
                Ok(argument) => {
                    return Ok(Some(self.proved(shape, &[(denial.atom, argument)], Some(&denial))));
                }
                Err(counter) => counters.push((denial.atom, counter)),
            }
        }
        let collapse = Atom::Le(truth(true), truth(false));
        if counters.is_empty() {
            counters.extend(self.examine(&collapse)?.err().map(|counter| (&collapse, counter)));
        }
        if counters.is_empty() || !self.code.unread.is_empty() {
            return Ok(None);
        }
        let variables: Vec<Name> = shape.variables.into_iter().cloned().collect();
        let falsified: Formula = goal.formula.unbind(Quantifier::Forall).1.clone();
        let mut model =
            Worlds { worlds: Vec::new(), exceptions: Vec::new(), variables, falsified, reasons: Vec::new() };
        for (atom, counter) in &counters {
            match atom {
                Atom::Related(relation, ..) => model.except(*relation, self.code.logic(*relation), counter),
                _ => drop(model.add(&counter.output)),
            }
        }
        let explained = |(atom, counter): (&Atom, Counter)| Explanation {
            claim: atom.clone(),
            grounds: Grounds::Refuted(counter),
        };
        Ok(Some(Verdict::Refuted(Worlds { reasons: counters.into_iter().map(explained).collect(), ..model })))
    }

    /// The norms and facts that an argument cites.
    fn cited(&self, argument: &Argument) -> Vec<&Given<'a>> {
        let fact = |&number: &usize| &self.code.facts[number].given;
        match argument {
            Argument::Entailed(facts) => facts.iter().flatten().map(fact).collect(),
            Argument::Derived(relation, sufficient, steps) => {
                let norms = self.code.norms_of(*relation);
                let Some(steps) = steps else {
                    let facts = self.code.facts.iter().map(|fact| &fact.given);
                    return sufficient.iter().map(|&number| &norms[number].given).chain(facts).collect();
                };
                let norm = |step: &Step| {
                    if let Rule::Norm(number) = step.rule { Some(&norms[number].given) } else { None }
                };
                steps
                    .iter()
                    .flat_map(|step| norm(step).into_iter().chain(step.facts.iter().map(fact)))
                    .collect()
            }
        }
    }

    fn explain(&self, atom: &Atom, argument: &Argument) -> Explanation {
        let names =
            || self.cited(argument).into_iter().map(|given| given.name.clone()).collect::<Vec<Name>>();
        let grounds: Grounds = match argument {
            Argument::Entailed(_) => Grounds::Entailed(names()),
            Argument::Derived(_, _, None) => Grounds::TooLong(names()),
            Argument::Derived(relation, _, Some(steps)) => {
                let (norms, facts) = (self.code.norms_of(*relation), &self.code.facts);
                Grounds::derived(
                    steps,
                    |norm| norms[norm].given.name.clone(),
                    |fact| facts[fact].given.name.clone(),
                )
            }
        };
        Explanation { claim: atom.clone(), grounds }
    }

    /// The `arguments` are for the atoms of the conclusion, or for the atom of a `denial`.
    fn proved(
        &self,
        shape: Shape<'a>,
        arguments: &[(&Atom, Argument)],
        denial: Option<&Given<'a>>,
    ) -> Verdict<'a> {
        let cited = arguments.iter().flat_map(|(_, argument)| self.cited(argument)).chain(denial);
        let mut needed: Vec<&'a Statement> =
            cited.filter(|given| given.premise.is_none()).map(|given| given.statement).collect();
        // They are members of one list, so this is the order of the file.
        needed.sort_unstable_by_key(|&statement| std::ptr::from_ref(statement));
        needed.dedup_by_key(|statement| &statement.name);
        let script: Option<Script<'a>> = self.script(shape, &needed, arguments, denial);
        let reasons = arguments.iter().map(|(atom, argument)| self.explain(atom, argument)).collect();
        Verdict::Proved { needed, script: script.map(Box::new), reasons }
    }

    fn script(
        &self,
        shape: Shape<'a>,
        needed: &[&'a Statement],
        arguments: &[(&Atom, Argument)],
        denial: Option<&Given<'a>>,
    ) -> Option<Script<'a>> {
        let (mut scribe, mut proofs): (Scribe<'_, 'a>, Vec<Proof>) =
            (Scribe::new(&self.code, needed), Vec::new());
        for (atom, argument) in arguments {
            proofs.push(match argument {
                Argument::Derived(relation, _, steps) => scribe.derivation(*relation, steps.as_ref()?)?,
                Argument::Entailed(facts) => {
                    let half = |((_, whole), facts): ((bool, Term), &Vec<usize>)| {
                        scribe.inequality([&whole.args()[0], &whole.args()[1]], facts)
                    };
                    let mut halves: Vec<Proof> =
                        implications(atom).into_iter().zip(facts).map(half).collect::<Option<_>>()?;
                    if halves.len() == 1 { halves.pop()? } else { Proof::Lemma("antisym", halves) }
                }
            });
        }
        let end: Proof = match (denial, shape.conclusion) {
            (Some(denial), _) => Proof::Lemma("absurd", vec![scribe.given(denial)?, proofs.pop()?]),
            (None, conclusion) => conjoined(conclusion?, &mut proofs.into_iter())?,
        };
        Some(scribe.finish(shape, end))
    }
}

/// The proof of a conjunction, from those of its atoms.
fn conjoined(formula: &Formula, proofs: &mut impl Iterator<Item = Proof>) -> Option<Proof> {
    match formula {
        Formula::Atom(_) => proofs.next(),
        _ => Some(Proof::Lemma(
            "pair",
            formula.children().map(|part| conjoined(part, proofs)).collect::<Option<_>>()?,
        )),
    }
}
