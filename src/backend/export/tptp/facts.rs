//! Chooses the axioms of a problem: the facts that its proof uses, and no others.

use std::collections::BTreeSet;

use super::syntax::{Language, Tptp, lower_word};
use crate::backend::export::layout::wrapped;
use crate::backend::export::lemma::lemma;
use crate::backend::export::names::Names;
use crate::derivation::Step;
use crate::derivation::proof::{Fact, Inference, Proof};
use crate::logic::{Formula, Junctor};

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
        if let Inference::Fact(fact, _) = node.inference() { Some(plain(*fact)) } else { None }
    })
}

fn statement(tptp: &Tptp<'_>, fact: Fact) -> Formula {
    let schema = fact.schema(tptp.signature.base);
    Formula::rule(schema.premises, schema.conclusion)
}

fn named(tptp: &Tptp<'_>, facts: impl IntoIterator<Item = (Fact, Formula)>) -> Vec<(String, String)> {
    let names: Names = Names::new(lower_word, ["conjecture"]);
    let axiom = |(fact, formula): (Fact, Formula)| {
        let (owner, name) = lemma(tptp.signature, fact);
        let name: String = owner.map_or(name.clone(), |owner| format!("{}_{name}", tptp.symbol(owner)));
        (names.fresh(&name).into(), wrapped(2, &tptp.sentence(&formula.closure(), Language::Fof)))
    };
    facts.into_iter().map(axiom).collect()
}

fn general(tptp: &Tptp<'_>, facts: &BTreeSet<Fact>) -> Vec<(String, String)> {
    named(tptp, facts.iter().map(|&fact| (fact, statement(tptp, fact))))
}

pub fn for_step(tptp: &Tptp<'_>, proof: &Proof) -> Vec<(String, String)> {
    let mode = std::env::var("TPTP_MODE").unwrap_or_default();
    if mode == "instances" {
        let mut seen = rustc_hash::FxHashSet::default();
        let instances = proof.nodes().filter_map(|node| match node.inference() {
            Inference::Fact(fact, _)
                if plain(*fact) != *fact
                    || matches!(fact, Fact::Embed(_) | Fact::Sorted(..) | Fact::EmbedSorted(_)) =>
            {
                Some((plain(*fact), statement(tptp, plain(*fact))))
            }
            Inference::Fact(fact, premises) => Some((
                *fact,
                Formula::rule(
                    premises.iter().map(|p| p.conclusion().clone()).collect(),
                    node.conclusion().clone(),
                ),
            )),
            _ => None,
        });
        return named(tptp, instances.filter(|pair| seen.insert(pair.1.clone())));
    }
    general(tptp, &facts_of(proof).collect())
}

/// The facts that a derivation needs from its start to its end, and the other way.
#[derive(Default)]
pub struct Needs([BTreeSet<Fact>; 2]);

impl Needs {
    /// `whole` is the formula before the step.
    pub fn add(&mut self, whole: &Formula, step: &Step, proof: &Proof) {
        // In a premise or under a negation, a step is used the other way round; under `<=>`, both ways.
        let (mut formula, mut flipped, mut both): (&Formula, bool, bool) = (whole, false, false);
        for &index in &step.path {
            flipped ^=
                matches!((formula, index), (Formula::Not(_), _) | (Formula::Binary(Junctor::Implies, ..), 0));
            both |= matches!(formula, Formula::Binary(Junctor::Iff, ..));
            formula = formula.at(&[index]);
        }
        let halves: [&Proof; 2] = match proof.inference() {
            Inference::Equivalence(forwards, backwards) if !both => {
                if flipped {
                    [backwards, forwards]
                } else {
                    [forwards, backwards]
                }
            }
            _ => [proof, proof],
        };
        self.0.iter_mut().zip(halves).for_each(|(facts, half)| facts.extend(facts_of(half)));
    }

    pub fn axioms(&self, tptp: &Tptp<'_>, from_start: bool) -> Vec<(String, String)> {
        general(tptp, &self.0[usize::from(!from_start)])
    }
}
