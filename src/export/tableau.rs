//! The instances that the embeddings' `tableau` is given. They are those of the kernel's proof, so it finds one too.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::derivation::proof::{Fact, KernelInference, Line, PointFact, Proof};
use crate::logic::{Formula, Head, Junctor, Name, Quantifier, Term};

/// A universal variable, and a value in which each witness has the name of its quantifier.
type Instantiation<'a> = (&'a Name, Term);

/// The names of the quantifiers and a list of instances for each direction, as `name` and `value` spell them.
/// `None` if the proof needs more than logic and the order, or other terms.
pub fn arguments(
    proof: &Proof,
    name: impl Fn(&Name) -> String,
    value: impl Fn(&Term) -> String,
) -> Option<String> {
    let (KernelInference::Equivalence(forwards, backwards), Formula::Binary(_, left, right)) =
        (proof.inference(), proof.conclusion())
    else {
        return None;
    };
    let is_iff = |part: &Formula| matches!(part, Formula::Binary(Junctor::Iff, ..));
    if left.subformulas().chain(right.subformulas()).any(is_iff) || !proof.nodes().all(is_about_order) {
        return None;
    }
    let lists = [used(forwards, left, right)?, used(backwards, right, left)?];
    let shown = |(variable, given): &Instantiation<'_>| format!("{} = {}", name(variable), value(given));
    let needed = lists.iter().rposition(|list| !list.is_empty()).map_or(0, |last| last + 1);
    let list = |list: &Vec<Instantiation<'_>>| {
        format!(" ({})", list.iter().map(shown).collect::<Vec<String>>().join(", "))
    };
    let names = proof.conclusion().bound_variables().map(|bound| format!(" {}", name(bound)));
    Some(names.chain(lists[..needed].iter().map(list)).collect())
}

fn is_about_order(node: &Proof) -> bool {
    use PointFact::*;
    match node.inference() {
        KernelInference::Fact(Fact::OnPoints(fact), _) => matches!(
            fact,
            Reflexivity
                | Transitivity
                | Compatible(_)
                | Persistent
                | OfEquation
                | Discrete
                | Symmetric
                | StarAntitone
                | StarTwice(_)
                | NegationRelation
        ),
        KernelInference::Fact(..) => false,
        _ => true,
    }
}

/// The instances in a proof of `goal` from `hypothesis`, other than those that the method takes by itself.
fn used<'a>(proof: &'a Proof, hypothesis: &'a Formula, goal: &'a Formula) -> Option<Vec<Instantiation<'a>>> {
    let mut quantifiers: FxHashMap<&Name, &Name> = FxHashMap::default();
    let mut taken: Vec<(&Formula, &Term)> = Vec::new();
    for node in proof.nodes() {
        let witnesses: Vec<(&Name, &Name)> = match node.inference() {
            KernelInference::Fix(witness, _) => {
                [witness].into_iter().zip(node.conclusion().bound_variables()).collect()
            }
            KernelInference::Block(lines, _) => lines.iter().flat_map(obtained).collect(),
            KernelInference::Instance(universal, value) => {
                taken.push((universal.conclusion(), value));
                continue;
            }
            KernelInference::Witness(value, _) => {
                taken.push((node.conclusion(), value));
                continue;
            }
            _ => continue,
        };
        for (witness, name) in witnesses {
            quantifiers.insert(witness, name).is_none_or(|other| other == name).then_some(())?;
        }
    }
    let mut scopes = Scopes::default();
    scopes.collect(hypothesis, true, &mut Vec::new());
    scopes.collect(goal, false, &mut Vec::new());
    let mut found: Vec<Instantiation<'_>> = Vec::new();
    for (quantified, value) in taken {
        let Formula::Bind(_, variable, body) = quantified else { return None };
        if !body.mentions(variable) {
            continue;
        }
        let base = unstarred(value);
        let value: Term = match base.head() {
            Head::Var(witness) => {
                let name = quantifiers.get(witness).filter(|name| scopes.above.contains_key(**name))?;
                scopes.given.entry(variable).or_default().push(name);
                value.substitute(witness, &Term::var(name))
            }
            Head::AnyPoint | Head::Top => value.clone(),
            _ => return None,
        };
        if value.as_var() != Some(variable) && !found.contains(&(variable, value.clone())) {
            found.push((variable, value));
        }
    }
    scopes.are_well_founded().then_some(found)
}

fn obtained(line: &Line) -> Vec<(&Name, &Name)> {
    match line {
        Line::Obtain { source, variables, .. } => {
            variables.iter().zip(source.conclusion().bound_variables()).collect()
        }
        Line::Have { .. } => Vec::new(),
    }
}

fn unstarred(value: &Term) -> &Term {
    if *value.head() == Head::Star { unstarred(&value.args()[0]) } else { value }
}

/// Which witnesses give rise to which.
#[derive(Default)]
struct Scopes<'a> {
    /// For each variable that gets a witness, the universal ones above it.
    above: FxHashMap<&'a Name, Vec<&'a Name>>,
    /// For each universal variable, the witnesses that it takes beside those of its name.
    given: FxHashMap<&'a Name, Vec<&'a Name>>,
}

impl<'a> Scopes<'a> {
    fn collect(&mut self, formula: &'a Formula, asserted: bool, universals: &mut Vec<&'a Name>) {
        let depth = universals.len();
        match formula {
            Formula::Bind(quantifier, name, _) if (*quantifier == Quantifier::Exists) == asserted => {
                self.above.entry(name).or_default().extend(&*universals);
            }
            Formula::Bind(_, name, _) => universals.push(name),
            _ => {}
        }
        for (index, child) in formula.children().enumerate() {
            let flips: bool =
                matches!((formula, index), (Formula::Not(_) | Formula::Binary(Junctor::Implies, ..), 0));
            self.collect(child, asserted != flips, universals);
        }
        universals.truncate(depth);
    }

    /// Whether no witness leads to another of its own name, as the method might go on for ever then.
    fn are_well_founded(&self) -> bool {
        let mut open: FxHashSet<&Name> = self.above.keys().copied().collect();
        while !open.is_empty() {
            let waits = |universal: &&Name| {
                open.contains(universal)
                    || self.given.get(universal).into_iter().flatten().any(|name| open.contains(name))
            };
            let later: FxHashSet<&Name> =
                open.iter().copied().filter(|name| self.above[name].iter().any(waits)).collect();
            if later.len() == open.len() {
                return false;
            }
            open = later;
        }
        true
    }
}
