//! Whether one atom follows from a code's norms and facts, and why.

use rustc_hash::FxHashMap;

use crate::derivation::proof::{Line, Proof};
use crate::logic::{Atom, Formula, Name, RelationId, Term};
use crate::reason::budget::{Budget, Stopped, Timed};
use crate::reason::norms::certificate::Allowance;
use crate::reason::norms::certificate::of_derivation::Scribe;
use crate::reason::norms::code::{Code, Given, Origin, implications};
use crate::reason::norms::derivation::explanation::{Explanation, Grounds};
use crate::reason::norms::derivation::search::derive;
use crate::reason::norms::derivation::step::{DerivedPair, NormsRule};
use crate::reason::norms::encoding::WorldSearch;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::pair::{Counter, Pair};
use crate::reason::norms::pool::Pool;

/// Why an atom follows.
pub enum Argument {
    /// The norms that suffice, and the derivation unless it is too long.
    Derived(RelationId, Vec<usize>, Option<Vec<DerivedPair>>),
    /// The facts for each of its implications.
    Entailed(Vec<Vec<usize>>),
}

/// Arguments that establish something together.
pub struct Case<'a> {
    pub cited: Vec<Origin<'a>>,
    pub reasons: Vec<Explanation>,
    /// Its lines and its end, unless they would be too long.
    pub proof: Option<(Vec<Line>, Proof)>,
}

/// A code, with what has been built to ask it.
pub struct Examiner<'a, 's> {
    pub code: Code<'a>,
    operations: FxHashMap<RelationId, Operation<'s>>,
    pub search: WorldSearch<'s>,
    /// The terms beside the code's that it may be asked about. On `boolean` it may be asked about any.
    pub asked: Vec<&'a Term>,
}

impl<'a, 's> Examiner<'a, 's> {
    pub fn new(code: Code<'a>, asked: Vec<&'a Term>, budget: Budget<'s>) -> Examiner<'a, 's> {
        Examiner { search: code.search(&asked, &[], budget), code, operations: FxHashMap::default(), asked }
    }

    pub fn examine(&mut self, atom: &Atom) -> Timed<Result<Argument, Counter>> {
        let (search, plain) = (&self.search, atom.map(|term| self.search.glossary.plain(term)));
        let Some((relation, body, head)) = plain.as_pair() else {
            let (facts, mut needed) = (Pool::new(self.code.fact_terms(search), search), Vec::new());
            for implication in implications(&plain) {
                needed.push(match (facts.support(&implication)?, &search.realiser) {
                    (Ok(places), None) => places,
                    (Ok(_), Some(realiser)) => {
                        let sides = [0, 1].map(|side| implication.args()[side].clone());
                        realiser.borrow_mut().grounds(sides, search.budget)?.0
                    }
                    (Err(output), _) => {
                        return Ok(Err(Counter {
                            inputs: Vec::new(),
                            output,
                            glossary: search.glossary.clone(),
                        }));
                    }
                });
            }
            return Ok(Ok(Argument::Entailed(needed)));
        };
        let operation =
            self.operations.entry(relation).or_insert_with(|| self.code.operation(relation, search));
        operation.search.budget = search.budget;
        let (all, asked) = (operation.everything(), Pair::new(body, head));
        Ok(match operation.ask(&all, &asked)? {
            Ok(sufficient) => {
                let steps = derive(operation, &all, &sufficient, &asked).ok();
                Ok(Argument::Derived(relation, sufficient, steps))
            }
            // The evaluator has the last word on a countermodel.
            Err(counter) if !counter.refutes(operation.logic, &operation.norms, &operation.facts, &asked) => {
                return Err(Stopped);
            }
            Err(counter) => {
                Err(counter.tidied(operation.logic, &operation.norms, &operation.facts, &asked, search))
            }
        })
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
                let norm = |step: &DerivedPair| {
                    if let NormsRule::Norm(number) = step.rule { Some(&norms[number].given) } else { None }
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

    /// Writes the arguments out. `end` joins their proofs.
    pub fn case(
        &self,
        arguments: &[(&Atom, Argument)],
        allowance: &mut Allowance<'a>,
        end: impl FnOnce(&mut Scribe<'_, 'a, 's>, Vec<Proof>) -> Option<Proof>,
    ) -> Case<'a> {
        let mut scribe = Scribe { code: &self.code, search: &self.search, lines: Vec::new(), allowance };
        let proofs: Option<Vec<Proof>> =
            arguments.iter().map(|(atom, argument)| written(&mut scribe, atom, argument)).collect();
        let cited = arguments.iter().flat_map(|(_, argument)| self.cited(argument));
        Case {
            cited: cited.map(|given| given.origin.clone()).collect(),
            reasons: arguments.iter().map(|(atom, argument)| self.explain(atom, argument)).collect(),
            proof: proofs.and_then(|proofs| end(&mut scribe, proofs)).map(|end| (scribe.lines, end)),
        }
    }
}

fn written(scribe: &mut Scribe<'_, '_, '_>, atom: &Atom, argument: &Argument) -> Option<Proof> {
    match argument {
        Argument::Derived(relation, _, steps) => scribe.derivation(*relation, steps.as_ref()?),
        Argument::Entailed(facts) => {
            let half = |(whole, facts): (Term, &Vec<usize>)| {
                scribe.inequality([&whole.args()[0], &whole.args()[1]], facts)
            };
            let mut halves: Vec<Proof> =
                implications(atom).into_iter().zip(facts).map(half).collect::<Option<_>>()?;
            if halves.len() == 1 {
                halves.pop()
            } else {
                scribe.state(Proof::propagated(Formula::Atom(atom.clone()), halves))
            }
        }
    }
}
