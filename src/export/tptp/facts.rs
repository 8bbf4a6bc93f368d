//! Chooses the axioms of a problem: the facts that its proof uses, and no others.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::syntax::{Tptp, lower_word};
use crate::derivation::Step;
use crate::derivation::proof::{Fact, KernelInference, Proof, embedded};
use crate::export::layout::wrapped;
use crate::export::lemma::lemma;
use crate::export::names::Names;
use crate::logic::{Atom, Formula, Head, Junctor, Name, Term};

/// Instances grow with the square of a step. Past this size a problem has the general facts instead.
const MOST_INSTANCE_NODES: usize = 20_000;
const MOST_PROLIFIC_INSTANCES: usize = 100;

/// A prover reasons with equality itself, so it gets the plain forms of the facts that spell that out.
fn plain(fact: Fact) -> Fact {
    match fact {
        Fact::Flat(operator) => Fact::Translation(operator),
        Fact::Value(connective) => Fact::Embed(connective),
        Fact::ValueSorted(side) => Fact::EmbedSorted(side),
        Fact::HalfOfEquation(_) => Fact::Reflexivity,
        _ => fact,
    }
}

fn facts_of(proof: &Proof) -> impl Iterator<Item = Fact> {
    proof.nodes().filter_map(|node| {
        if let KernelInference::Fact(fact, _) = node.inference() { Some(plain(*fact)) } else { None }
    })
}

fn statement(tptp: &Tptp<'_>, fact: Fact) -> Formula {
    let schema = fact.schema(tptp.signature.base);
    Formula::rule(schema.premises, schema.conclusion)
}

fn named(tptp: &Tptp<'_>, facts: impl IntoIterator<Item = (Fact, Formula)>) -> Vec<(String, String)> {
    let names = Names::new(lower_word, ["conjecture"]);
    let axiom = |(fact, formula): (Fact, Formula)| {
        let (owner, name) = lemma(tptp.signature, fact);
        let name = owner.map_or(name.clone(), |owner| format!("{}_{name}", tptp.symbol(owner)));
        (names.fresh(&name).into(), wrapped(2, &tptp.sentence(&formula.closure())))
    };
    facts.into_iter().map(axiom).collect()
}

fn general(tptp: &Tptp<'_>, facts: &BTreeSet<Fact>) -> Vec<(String, String)> {
    named(tptp, facts.iter().map(|&fact| (fact, statement(tptp, fact))))
}

/// The axioms and the conjecture for a proof of a step, or of one direction of it.
///
/// Given general facts, a prover drowns in their small consequences before it reaches the step's
/// large terms. So it gets the instances that the proof uses, and the step's free variables
/// become constants, which keeps each instance from applying anywhere else.
pub fn for_step(tptp: &Tptp<'_>, proof: &Proof) -> (Vec<(String, String)>, Formula) {
    let free: FxHashSet<Name> = proof.conclusion().free_variables().into_iter().collect();
    let constant = |term: &Term| Some(Term::leaf(Head::Constant(free.get(term.as_var()?)?.clone())));
    let fixed = |formula: &Formula| formula.rewrite_terms(constant);
    let mut instances: Vec<(Fact, Formula)> = Vec::new();
    let (mut seen, mut size): (FxHashSet<Formula>, usize) = Default::default();
    // That a clopen term is closed is given outright: the equations behind it would multiply the search.
    let is_outright =
        |node: &Proof| matches!(node.inference(), KernelInference::Fact(Fact::ValueSorted(_), _));
    for node in proof.nodes_down_to(is_outright) {
        let KernelInference::Fact(fact, premises) = node.inference() else { continue };
        let instance = match (plain(*fact), node.conclusion()) {
            (_, conclusion) if is_outright(node) => fixed(conclusion),
            (Fact::Embed(_), Formula::Atom(Atom::Same(term, value))) => fixed(&Formula::Atom(Atom::Same(
                term.with_args(term.args().iter().map(embedded)),
                value.clone(),
            ))),
            (small @ (Fact::Reflexivity | Fact::EmbedSorted(_) | Fact::Translation(_)), _) => {
                statement(tptp, small)
            }
            _ => fixed(&instance_at(premises, node)),
        };
        if seen.insert(instance.clone()) {
            size += instance.size();
            instances.push((if is_outright(node) { *fact } else { plain(*fact) }, instance));
        }
        if size > MOST_INSTANCE_NODES {
            return (general(tptp, &facts_of(proof).collect()), fixed(proof.conclusion()));
        }
    }
    (named(tptp, instances), fixed(proof.conclusion()))
}

/// The facts that a derivation needs from its start to its end, and the other way.
#[derive(Default)]
pub struct NeededFacts([Need; 2]);

#[derive(Default)]
struct Need {
    facts: BTreeSet<Fact>,
    instances: Vec<(Fact, Formula)>,
    /// The compactness lemmas that are used against anything but a variable or a constant.
    against_terms: BTreeSet<Fact>,
}

impl Need {
    fn add(&mut self, proof: &Proof) {
        self.facts.extend(facts_of(proof).filter(|&fact| !is_prolific(fact)));
        for node in proof.nodes() {
            if let KernelInference::Fact(fact @ Fact::Compact(_, side, _), premises) = node.inference()
                && let Some(given) = premises.last().and_then(|last| last.conclusion().as_inequality())
                && embedded(given.side(side.opposite())) != *given.side(side.opposite())
            {
                self.against_terms.insert(*fact);
            }
            if let KernelInference::Fact(fact, premises) = node.inference()
                && is_prolific(plain(*fact))
            {
                if self.instances.len() == MOST_PROLIFIC_INSTANCES {
                    self.facts.insert(plain(*fact));
                    continue;
                }
                let instance = (*fact, canonical(&instance_at(premises, node)));
                if !self.instances.contains(&instance) {
                    self.instances.push(instance);
                }
            }
        }
    }
}

/// In general these would have a prover list all closed terms, or all terms. So they are given for
/// the terms that occur.
fn is_prolific(fact: Fact) -> bool {
    matches!(fact, Fact::Sorted(..) | Fact::Reflexivity)
}

fn instance_at(premises: &[Proof], node: &Proof) -> Formula {
    Formula::rule(
        premises.iter().map(|premise| premise.conclusion().clone()).collect(),
        node.conclusion().clone(),
    )
}

/// The same formula with variables `a1`, `a2`, ..., so that variants compare equal.
fn canonical(formula: &Formula) -> Formula {
    let free = formula.free_variables();
    let numbered = |term: &Term| {
        Some(Term::var(&format!("a{}", 1 + free.iter().position(|name| term.as_var() == Some(name))?).into()))
    };
    formula.rewrite_terms(numbered)
}

impl NeededFacts {
    /// `whole` is the formula before the step.
    pub fn add(&mut self, whole: &Formula, step: &Step, proof: &Proof) {
        // In a premise or under a negation, a step is used the other way round; under `<=>`, both ways.
        let (mut formula, mut flipped, mut both) = (whole, false, false);
        for &index in &step.path {
            flipped ^=
                matches!((formula, index), (Formula::Not(_), _) | (Formula::Binary(Junctor::Implies, ..), 0));
            both |= matches!(formula, Formula::Binary(Junctor::Iff, ..));
            formula = formula.at(&[index]);
        }
        let halves = match proof.inference() {
            KernelInference::Equivalence(forwards, backwards) if !both => {
                if flipped {
                    [backwards, forwards]
                } else {
                    [forwards, backwards]
                }
            }
            _ => [proof, proof],
        };
        self.0.iter_mut().zip(halves).for_each(|(need, half)| need.add(half));
    }

    pub fn axioms(&self, tptp: &Tptp<'_>, from_start: bool) -> Vec<(String, String)> {
        let need = &self.0[usize::from(!from_start)];
        let state = |&fact: &Fact| match fact {
            Fact::Compact(..) if !need.against_terms.contains(&fact) => {
                (fact, against_element(&statement(tptp, fact)))
            }
            _ => (fact, statement(tptp, fact)),
        };
        named(tptp, need.facts.iter().map(state).chain(need.instances.iter().cloned()))
    }
}

/// A compactness lemma with an element of the algebra on the other side, which applies less often.
fn against_element(lemma: &Formula) -> Formula {
    let element = |term: &Term| {
        matches!(term.head(), Head::Element(name) if name == "w").then(|| Term::var(&"b".into()))
    };
    lemma.rewrite_terms(element)
}
