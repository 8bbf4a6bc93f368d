//! The proof that a network is inconsistent: the composition table as a few lemmas, and then what a SAT solver learns.

use std::cell::Cell;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::laws::{Touching, complement, differs, variables};
use super::triangles::{COMPOSITIONS, Tie, make_chordal};
use crate::derivation::proof::{
    KernelInference, Label, Line, Proof, le, premise_label, replayed, substitute,
};
use crate::logic::{Connective, Formula, Head, Name, Quantifier, Side, Term};
use crate::reason::budget::Budget;
use crate::reason::learning::learnt;
use crate::reason::terms::TermProver;

/// Of the method on the algebra, for one lemma.
const LEMMA_STEPS: usize = 100_000;
/// The proofs of the lemmas have smaller labels of their own.
const FIRST_LABEL: Label = 100;
/// With more, the table has too many instances.
const MOST_REGIONS: usize = 48;

type TableRule = Box<dyn Fn(Touching<'_>, [&Term; 3]) -> Formula>;

fn tied(contact: Touching<'_>, tie: Tie, a: &Term, b: &Term) -> Formula {
    match tie {
        Tie::Exceeds => le(a, b).negated(),
        Tie::Overlaps => differs(&Term::apply(Connective::Meet, [a.clone(), b.clone()]), Side::Left),
        Tie::Touches => contact.says(true, a, b),
        Tie::Borders => contact.says(true, a, &complement(b)),
    }
}

/// Each with the number of its regions.
fn rules() -> Vec<(usize, TableRule)> {
    use Tie::*;
    let gives = |premise: Formula, conclusion: Formula| Formula::rule(vec![premise], conclusion);
    let mut all: Vec<(usize, TableRule)> = Vec::new();
    for (first, second) in [(Exceeds, Borders), (Overlaps, Touches)] {
        all.push((2, Box::new(move |it, [a, b, _]| gives(tied(it, first, a, b), tied(it, second, a, b)))));
    }
    for tie in [Overlaps, Touches] {
        all.push((2, Box::new(move |it, [a, b, _]| gives(tied(it, tie, a, b), tied(it, tie, b, a)))));
    }
    for tie in [Touches, Borders] {
        all.push((2, Box::new(move |it, [a, b, _]| gives(tied(it, tie, a, b), differs(a, Side::Left)))));
    }
    let either = |it: Touching<'_>, a: &Term, b: &Term| {
        Formula::any([Exceeds, Overlaps].map(|tie| tied(it, tie, a, b)))
    };
    all.push((2, Box::new(move |it, [a, b, _]| gives(differs(a, Side::Left), either(it, a, b)))));
    for [whole, first, second] in COMPOSITIONS {
        let rule = move |it: Touching<'_>, [a, b, c]: [&Term; 3]| {
            gives(tied(it, whole, a, c), Formula::any([tied(it, first, a, b), tied(it, second, b, c)]))
        };
        all.push((3, Box::new(rule)));
    }
    all
}

/// The two or three regions at which a rule is taken: those of each edge and triangle of a chordal graph.
fn places(clash: &[&Formula]) -> Option<Vec<Vec<Term>>> {
    let (mut regions, mut pairs) = (IndexSet::<Term>::new(), Vec::new());
    for atom in clash.iter().flat_map(|fact| fact.atoms()) {
        let mut own = Vec::new();
        let mut note = |term: &Term, _| {
            own.extend(
                matches!(term.head(), Head::Var(_) | Head::Constant(_))
                    .then(|| regions.insert_full(term.clone()).0),
            )
        };
        atom.terms().for_each(|term| term.visit(Side::Left, &mut note));
        pairs.extend(
            own.windows(2)
                .filter(|pair| pair[0] != pair[1])
                .flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]),
        );
    }
    let count = Some(regions.len()).filter(|&count| count <= MOST_REGIONS)?;
    let mut neighbours = vec![FixedBitSet::with_capacity(count); count];
    pairs.into_iter().for_each(|(a, b)| neighbours[a].insert(b));
    make_chordal(&mut neighbours);
    let mut all = Vec::new();
    for (a, b) in (0..count).flat_map(|a| neighbours[a].ones().map(move |b| (a, b))) {
        all.push(vec![a, b]);
        all.extend(neighbours[a].intersection(&neighbours[b]).map(|c| vec![a, b, c]));
    }
    Some(
        all.into_iter()
            .map(|place| place.into_iter().map(|region| regions[region].clone()).collect())
            .collect(),
    )
}

/// A proof of the goal from the premises. The first `laws` of those give the laws of contact. `clash` has the parts
/// of the others, and of the goal's denial, that cannot hold together.
pub fn argued(
    contact: Touching<'_>,
    (premises, laws): (&[Formula], usize),
    (goal, clash): (&Formula, &[&Formula]),
    budget: Budget<'_>,
) -> Option<Proof> {
    let (signature, (fixed, matrix)) = (contact.signature, goal.unbind(Quantifier::Forall));
    let mut given = Vec::from_iter(premises.iter().cloned().chain([matrix.clone().negated()]));
    let (rules, mut instances) = (rules(), Vec::new());
    let places = places(clash)?;
    for place in &places {
        for (number, (_, rule)) in rules.iter().enumerate().filter(|(_, rule)| rule.0 == place.len()) {
            given.push(rule(contact, [&place[0], &place[1], &place[place.len() - 1]]));
            instances.push((number, place));
        }
    }
    let (mut lemmas, mut lines) = (vec![None; rules.len()], Vec::new());
    let mut lemma = |number: usize| -> Option<Proof> {
        if lemmas[number].is_none() {
            let (names, (count, rule)) = (variables::<3>(signature), &rules[number]);
            let bound: Vec<Name> = names[..*count].iter().filter_map(Term::as_var).cloned().collect();
            let (claim, left) =
                (rule(contact, names.each_ref()).bind(Quantifier::Forall, &bound), Cell::new(LEMMA_STEPS));
            let outline = TermProver::new(signature, &premises[..laws], &claim, budget.with_steps(&left))
                .run()
                .ok()??;
            let label = FIRST_LABEL + 1 + lines.len() as Label;
            lines.push(Line::Have { label, proof: outline.told(signature, &|_| false)?, stated: true });
            lemmas[number] = Some(Proof::hypothesis(label, claim));
        }
        lemmas[number].clone()
    };
    let mut cite = |place: usize| match place.checked_sub(premises.len() + 1) {
        Some(instance) => instances[instance].1.iter().try_fold(lemma(instances[instance].0)?, at),
        None => Some(Proof::hypothesis(
            if place < premises.len() { premise_label(place) } else { FIRST_LABEL },
            given[place].clone(),
        )),
    };
    let labels = (FIRST_LABEL + rules.len() as Label, &mut cite as &mut dyn FnMut(usize) -> Option<Proof>);
    let (exclusions, end) = replayed(signature, (&given, &learnt(signature, &given, budget)?), labels)?;
    let refuted = Proof::new(
        matrix.clone(),
        KernelInference::ByContradiction(FIRST_LABEL, Proof::block(exclusions, end)),
    );
    let fix = |inner: Proof, name: &&Name| {
        Proof::new(
            inner.conclusion().clone().bind(Quantifier::Forall, &[(*name).clone()]),
            KernelInference::Fix((*name).clone(), inner),
        )
    };
    Some(Proof::block(lines, fixed.iter().rev().fold(refuted, fix)))
}

fn at(all: Proof, value: &Term) -> Option<Proof> {
    let Formula::Bind(_, variable, body) = all.conclusion() else { return None };
    Some(Proof::new(
        substitute(body, &[(variable.clone(), value.clone())]),
        KernelInference::Instance(all.clone(), value.clone()),
    ))
}
