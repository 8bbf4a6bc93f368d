//! The rules that need a context: facts, hypotheses, witnesses and named results.

use rustc_hash::FxHashMap;

use super::fact::Fact;
use super::kernel::{KernelInference, Label, Line, LogicRule, Proof, ProofError, Proved};
use super::matching::{self, Schema};
use crate::logic::{Formula, Fresh, Name, Quantifier, Signature, Term};

/// Builds one proof: it hands out labels and names, and collects the lines of the innermost block.
pub struct ProofBuilder<'a> {
    pub signature: &'a Signature,
    pub fresh: Fresh<'a>,
    lines: Vec<Line>,
    labels: Label,
    schemas: FxHashMap<Fact, Schema>,
}

impl<'a> ProofBuilder<'a> {
    pub fn new(signature: &'a Signature, sentence: &Formula) -> ProofBuilder<'a> {
        ProofBuilder {
            signature,
            fresh: Fresh::new(signature, sentence),
            lines: Vec::new(),
            labels: 0,
            schemas: FxHashMap::default(),
        }
    }

    pub(super) fn hypothesis(&mut self, formula: &Formula) -> (Label, Proof) {
        self.labels += 1;
        (self.labels, Proof::hypothesis(self.labels, formula.clone()))
    }

    /// The instance of `fact` with these premises and this conclusion.
    pub fn fact(
        &mut self,
        fact: Fact,
        premises: impl IntoIterator<Item = Proof>,
        conclusion: Formula,
    ) -> Proved {
        let premises: Vec<Proof> = premises.into_iter().collect();
        let schema = self.schemas.entry(fact).or_insert_with(|| fact.schema(self.signature.base));
        if !matching::is_instance(schema, premises.iter().map(Proof::conclusion), &conclusion) {
            return Err(ProofError("a fact does not apply"));
        }
        Ok(Proof::new(conclusion, KernelInference::Fact(fact, premises)))
    }

    /// The first of `facts`, which have no premises, that proves `goal`.
    pub fn any_fact(&mut self, facts: impl IntoIterator<Item = Fact>, goal: &Formula) -> Proved {
        facts
            .into_iter()
            .find_map(|fact| self.fact(fact, [], goal.clone()).ok())
            .ok_or(ProofError("no fact applies"))
    }

    /// Keeps the lines that `work` adds inside the proof that it gives.
    pub fn scoped(&mut self, work: impl FnOnce(&mut Self) -> Proved) -> Proved {
        let outer = self.open_block();
        let result = work(self);
        self.close_block(outer, result)
    }

    /// Gives the lines of the block around the new one.
    pub(super) fn open_block(&mut self) -> Vec<Line> {
        std::mem::take(&mut self.lines)
    }

    pub(super) fn close_block(&mut self, outer: Vec<Line>, result: Proved) -> Proved {
        let (lines, last) = (std::mem::replace(&mut self.lines, outer), result?);
        Ok(Proof::block(lines, last))
    }

    pub fn assume(&mut self, formula: &Formula, work: impl FnOnce(&mut Self, Proof) -> Proved) -> Proved {
        let (label, given) = self.hypothesis(formula);
        let body = self.scoped(|prover| work(prover, given))?;
        // A proof that only passes the assumption on to an implication is that implication.
        if let KernelInference::Logic(LogicRule::ModusPonens, parts) = body.inference()
            && matches!(parts[1].inference(), KernelInference::Hypothesis(used) if *used == label)
            && parts[0].root_hypothesis().is_some_and(|other| other != label)
        {
            return Ok(parts[0].clone());
        }
        Ok(Proof::new(
            Formula::rule(vec![formula.clone()], body.conclusion().clone()),
            KernelInference::Assume(label, formula.clone(), body),
        ))
    }

    /// Proves `goal` from a proof of `false` under its denial: its negation, or what it negates.
    pub fn by_contradiction(
        &mut self,
        goal: &Formula,
        work: impl FnOnce(&mut Self, Proof) -> Proved,
    ) -> Proved {
        let denied: Option<&Formula> = if let Formula::Not(inner) = goal { Some(inner) } else { None };
        let (label, given) = self.hypothesis(&denied.cloned().unwrap_or_else(|| goal.clone().negated()));
        let body = self.scoped(|prover| work(prover, given))?.expect(&Formula::Truth(false))?;
        let inference: KernelInference = match denied {
            Some(denied) => KernelInference::Assume(label, denied.clone(), body),
            None => KernelInference::ByContradiction(label, body),
        };
        Ok(Proof::new(goal.clone(), inference))
    }

    /// Proves `forall variable. ...`, with the lines that `work` adds under the quantifier.
    pub fn fix(&mut self, variable: &Name, work: impl FnOnce(&mut Self) -> Proved) -> Proved {
        Ok(self.scoped(work)?.generalised(variable))
    }

    pub fn equivalence(
        &mut self,
        a: &Formula,
        b: &Formula,
        forwards: impl FnOnce(&mut Self, Proof) -> Proved,
        backwards: impl FnOnce(&mut Self, Proof) -> Proved,
    ) -> Proved {
        let forwards = self.assume(a, |prover, given| forwards(prover, given)?.expect(b))?;
        let backwards = self.assume(b, |prover, given| backwards(prover, given)?.expect(a))?;
        Ok(Proof::new(Formula::iff(a.clone(), b.clone()), KernelInference::Equivalence(forwards, backwards)))
    }

    /// Names a result, so that using it again repeats no text. A short path to a hypothesis is left as it is.
    pub fn have(&mut self, proof: Proof) -> Proof {
        let is_hypothesis = |proof: &Proof| matches!(proof.inference(), KernelInference::Hypothesis(_));
        let is_projection = |proof: &Proof| {
            matches!(proof.inference(), KernelInference::Logic(LogicRule::First | LogicRule::Second, _))
        };
        let path: Vec<&Proof> = proof.nodes().take(3).collect();
        if path.iter().all(|step| is_hypothesis(step) || is_projection(step))
            && path.iter().any(|step| is_hypothesis(step))
        {
            return proof;
        }
        let stated = !proof.is_determined();
        let (label, named) = self.hypothesis(proof.conclusion());
        self.lines.push(Line::Have { label, proof, stated });
        named
    }

    /// Takes witnesses, named as they are bound, for the first `count` quantifiers of `source`.
    pub fn obtain(&mut self, source: Proof, count: usize) -> Proved {
        let variables: Vec<Name> =
            source.conclusion().unbind(Quantifier::Exists).0.into_iter().take(count).cloned().collect();
        if variables.len() != count {
            return Err(ProofError("an existential formula was expected"));
        }
        if count == 0 {
            return Ok(source);
        }
        let body = source.conclusion().at(&vec![0; count]).clone();
        let (label, named) = self.hypothesis(&body);
        self.lines.push(Line::Obtain { source, variables, label, body });
        Ok(named)
    }

    /// Takes witnesses, under these names, for the first quantifiers of `source`.
    pub fn obtain_as(&mut self, source: Proof, variables: Vec<Name>) -> Proved {
        let mut body = source.conclusion().clone();
        for name in &variables {
            let Formula::Bind(Quantifier::Exists, variable, inner) = &body else {
                return Err(ProofError("an existential formula was expected"));
            };
            body = matching::instantiate(inner, variable, &Term::var(name));
        }
        let (label, named) = self.hypothesis(&body);
        self.lines.push(Line::Obtain { source, variables, label, body });
        Ok(named)
    }

    /// The `count` members of a conjunction that is nested to the right.
    pub fn unpack(&mut self, all: Proof, count: usize) -> Result<Vec<Proof>, ProofError> {
        let (mut members, mut rest): (Vec<Proof>, Proof) = (Vec::new(), all);
        for _ in 1..count {
            let (first, others) = self.have(rest).conjuncts()?;
            members.push(first);
            rest = others;
        }
        members.extend((count > 0).then_some(rest));
        Ok(members)
    }
}
