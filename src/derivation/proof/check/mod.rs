//! The checker. It trusts the statements of the facts and what atoms say of points, and nothing that builds a proof.

mod argument;
mod logic;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fact::Fact;
use super::kernel::{KernelInference, Label, Line, Proof, ProofError, Turn};
use super::matching::{Schema, instantiate, is_instance};
use super::reading::is_value_for;
use crate::logic::{Formula, Head, Junctor, Name, Quantifier, Signature, Term};

type Soundness = Result<(), ProofError>;

struct InScope {
    formula: Formula,
    /// How many variables had been taken when it was stated.
    taken: usize,
    free: OnceCell<FxHashSet<Name>>,
}

struct ProofChecker<'a> {
    signature: &'a Signature,
    hypotheses: FxHashMap<Label, InScope>,
    /// The arbitrary elements and the witnesses in scope.
    taken: Vec<Name>,
    schemas: FxHashMap<Fact, Schema>,
    /// Whether only those may be spoken of. The space may be empty, so a point must come from somewhere.
    is_closed: bool,
}

/// Whether `proof` proves an equivalence between formulas of a derivation, whatever their free variables stand for.
/// One that speaks of points takes the space to have some.
pub fn check_step(signature: &Signature, proof: &Proof, claim: &Formula) -> Soundness {
    ProofChecker::new(signature, false).proves(proof, claim)
}

/// Whether `proof` proves the sentence `claim` from the `premises`, in the one-element algebra too.
pub fn check<'p>(
    signature: &Signature,
    premises: impl IntoIterator<Item = (Label, &'p Formula)>,
    proof: &Proof,
    claim: &Formula,
) -> Soundness {
    let mut checker = ProofChecker::new(signature, true);
    premises.into_iter().try_for_each(|(label, formula)| checker.state(label, formula))?;
    checker.proves(proof, claim)
}

fn require(holds: bool, fault: &'static str) -> Soundness {
    holds.then_some(()).ok_or(ProofError(fault))
}

fn operands(formula: &Formula, expected: Junctor) -> Result<(&Formula, &Formula), ProofError> {
    match formula {
        Formula::Binary(junctor, a, b) if *junctor == expected => Ok((a, b)),
        _ => Err(ProofError("a rule is applied to the wrong connective")),
    }
}

fn body_at(formula: &Formula, expected: Quantifier, value: &Term) -> Result<Formula, ProofError> {
    match formula {
        Formula::Bind(quantifier, variable, body) if *quantifier == expected => {
            require(is_value_for(variable, value), "a variable gets a value of another sort")?;
            Ok(instantiate(body, variable, value))
        }
        _ => Err(ProofError("a rule is applied to the wrong quantifier")),
    }
}

fn implication(a: &Formula, b: &Formula) -> Formula {
    Formula::binary(Junctor::Implies, a.clone(), b.clone())
}

fn is_free(variable: &Name, formula: &Formula) -> bool {
    match formula {
        Formula::Atom(_) => formula.mentions(variable),
        Formula::Bind(_, bound, _) if bound == variable => false,
        _ => formula.children().any(|child| is_free(variable, child)),
    }
}

impl<'a> ProofChecker<'a> {
    fn new(signature: &'a Signature, is_closed: bool) -> ProofChecker<'a> {
        let (hypotheses, taken, schemas) = Default::default();
        ProofChecker { signature, hypotheses, taken, schemas, is_closed }
    }

    fn is_in_scope(&self, term: &Term) -> bool {
        term.is_ground()
            || match term.head() {
                Head::Var(name) => self.taken.iter().rev().any(|taken| taken == name),
                head => *head != Head::AnyPoint && term.args().iter().all(|arg| self.is_in_scope(arg)),
            }
    }

    fn speaks_within_scope(&mut self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(atom) => atom.terms().all(|term| self.is_in_scope(term)),
            Formula::Bind(_, variable, body) => {
                self.taken.push(variable.clone());
                let is_within = self.speaks_within_scope(body);
                self.taken.pop();
                is_within
            }
            _ => formula.children().all(|child| self.speaks_within_scope(child)),
        }
    }

    fn proves(&mut self, proof: &Proof, claim: &Formula) -> Soundness {
        require(proof.conclusion().is_variant_of(claim), "a proof has the wrong conclusion")?;
        self.inference(proof)
    }

    fn state(&mut self, label: Label, formula: &Formula) -> Soundness {
        let stated = InScope { formula: formula.clone(), taken: self.taken.len(), free: OnceCell::new() };
        require(self.hypotheses.insert(label, stated).is_none(), "a label is used twice")
    }

    fn supposing(&mut self, label: Label, supposed: &Formula, proof: &Proof, claim: &Formula) -> Soundness {
        self.state(label, supposed)?;
        self.proves(proof, claim)?;
        self.hypotheses.remove(&label);
        Ok(())
    }

    fn inference(&mut self, proof: &Proof) -> Soundness {
        let (claim, falsity) = (proof.conclusion(), &Formula::Truth(false));
        let values = match proof.inference() {
            KernelInference::Instance(_, value) | KernelInference::Witness(value, _) => {
                std::slice::from_ref(value)
            }
            KernelInference::Argument(Turn::Instance(_, values), _) => values,
            _ => &[],
        };
        require(
            !self.is_closed || values.iter().all(|value| self.is_in_scope(value)),
            "a value is not in scope",
        )?;
        match proof.inference() {
            KernelInference::Hypothesis(label) => self.hypothesis(*label, claim),
            KernelInference::Fact(fact, premises) => {
                let schema = match self.schemas.entry(*fact) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => {
                        require(fact.holds_in(self.signature), "a fact is not one of this signature")?;
                        place.insert(fact.schema(self.signature.base))
                    }
                };
                require(
                    is_instance(schema, premises.iter().map(Proof::conclusion), claim),
                    "a fact does not apply",
                )?;
                self.each(premises)
            }
            KernelInference::Logic(rule, premises) => {
                let given: Vec<&Formula> = premises.iter().map(Proof::conclusion).collect();
                require(logic::follows(*rule, &given, claim), "a rule of logic does not apply")?;
                self.each(premises)
            }
            KernelInference::Argument(turn, premises) => {
                argument::check(self.signature, turn, premises.iter().map(Proof::conclusion), claim)?;
                self.each(premises)
            }
            KernelInference::Instance(all, value) => {
                let instance = body_at(all.conclusion(), Quantifier::Forall, value)?;
                require(instance.is_variant_of(claim), "it is not that instance")?;
                self.inference(all)
            }
            KernelInference::Witness(value, inner) => {
                self.proves(inner, &body_at(claim, Quantifier::Exists, value)?)
            }
            KernelInference::Fix(variable, inner) => {
                let is_own = matches!(claim, Formula::Bind(_, bound, _) if bound == variable);
                require(
                    is_own || !is_free(variable, claim),
                    "an arbitrary element is free in the conclusion",
                )?;
                self.taken.push(variable.clone());
                self.proves(inner, &body_at(claim, Quantifier::Forall, &Term::var(variable))?)?;
                self.taken.pop();
                Ok(())
            }
            KernelInference::Assume(label, supposed, inner) => {
                let (antecedent, consequent) = match claim {
                    Formula::Not(denied) => (&**denied, falsity),
                    _ => operands(claim, Junctor::Implies)?,
                };
                require(antecedent.is_variant_of(supposed), "something else is supposed")?;
                self.supposing(*label, supposed, inner, consequent)
            }
            KernelInference::ByContradiction(label, inner) => {
                self.supposing(*label, &claim.clone().negated(), inner, falsity)
            }
            KernelInference::Equivalence(forwards, backwards) => {
                let (a, b) = operands(claim, Junctor::Iff)?;
                self.proves(forwards, &implication(a, b))?;
                self.proves(backwards, &implication(b, a))
            }
            KernelInference::Cases(source, [first, second]) => {
                let (a, b) = operands(source.conclusion(), Junctor::Or)?;
                self.inference(source)?;
                self.proves(first, &implication(a, claim))?;
                self.proves(second, &implication(b, claim))
            }
            KernelInference::Block(lines, last) => self.block(lines, last, claim),
        }
    }

    fn each(&mut self, premises: &[Proof]) -> Soundness {
        premises.iter().try_for_each(|premise| self.inference(premise))
    }

    /// A variable that is taken anew hides the old one of its name, and so whatever was known of that.
    fn hypothesis(&self, label: Label, claim: &Formula) -> Soundness {
        let known = self.hypotheses.get(&label).ok_or(ProofError("a hypothesis is not in scope"))?;
        require(known.formula.is_variant_of(claim), "a hypothesis says something else")?;
        let free = || known.free.get_or_init(|| known.formula.free_variables().into_iter().collect());
        let is_hidden = self.taken[known.taken..].iter().any(|variable| free().contains(variable));
        require(!is_hidden, "a new variable is free in a hypothesis")
    }

    fn block(&mut self, lines: &[Line], last: &Proof, claim: &Formula) -> Soundness {
        let outer = self.taken.len();
        for line in lines {
            match line {
                Line::Have { label, proof, .. } => {
                    let is_known = !self.is_closed || self.speaks_within_scope(proof.conclusion());
                    require(is_known, "a line speaks of something that is not in scope")?;
                    self.inference(proof)?;
                    self.state(*label, proof.conclusion())?;
                }
                Line::Obtain { source, variables, label, body } => {
                    self.inference(source)?;
                    let is_new = |(place, variable): (usize, &Name)| {
                        !is_free(variable, source.conclusion())
                            && !is_free(variable, claim)
                            && !variables[..place].contains(variable)
                    };
                    require(variables.iter().enumerate().all(is_new), "a witness is not new")?;
                    let stated = body.clone().bind(Quantifier::Exists, variables);
                    require(stated.is_variant_of(source.conclusion()), "it is not a witness of that")?;
                    self.taken.extend_from_slice(variables);
                    self.state(*label, body)?;
                }
            }
        }
        self.proves(last, claim)?;
        self.taken.truncate(outer);
        for Line::Have { label, .. } | Line::Obtain { label, .. } in lines {
            self.hypotheses.remove(label);
        }
        Ok(())
    }
}
