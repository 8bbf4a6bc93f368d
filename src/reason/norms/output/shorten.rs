//! A short term for a conjunction.

use indexmap::{IndexMap, IndexSet};

use crate::logic::{Name, Side, Term};
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::{Encoding, WorldSearch};
use crate::reason::norms::proposition::{Classes, all, any, as_atom, atoms, conjuncts, not, restrict, truth};
use crate::reason::sat::Lit;

/// Parts that share atoms are left as they are if they have more occurrences of atoms than this.
const MOST_REWRITTEN: usize = 2_000;
/// No normal form with more is looked for.
const LONGEST_NORMAL_FORM: usize = 200;

/// A term that is equivalent to the conjunction of `parts`, or `bot` if that contradicts the facts.
pub fn shorten(parts: &[Term], facts: &[Term], search: &WorldSearch<'_>) -> Timed<Term> {
    if !search.glossary.is_classical() {
        return without_idle_parts(parts, facts, search);
    }
    let mut sat = Encoding::new(search);
    parts.iter().for_each(|part| sat.require(part));
    sat.settle();
    let mut short: IndexSet<Term> = IndexSet::new();
    for part in parts {
        let literal =
            |leaf: &Term| Some(if sat.settled_value(as_atom(leaf)?)? { leaf.clone() } else { not(leaf) });
        short.extend(leaves(part).into_iter().filter_map(literal));
        short.extend(conjuncts(&restrict(part, &|atom| sat.settled_value(atom))));
    }
    facts.iter().for_each(|fact| sat.require(fact));
    if !sat.solve(&[])? {
        return Ok(truth(false));
    }
    let (mut classes, mut whole): (Classes, Vec<Term>) = Default::default();
    short.iter().for_each(|part| _ = classes.add([part]));
    for group in classes.groups() {
        whole.extend(conjuncts(&shortest(
            group.into_iter().map(|place| short[place].clone()).collect(),
            search,
        )?));
    }
    Ok(all(whole))
}

/// With no complement there are no normal forms to try, and it only leaves out the conjuncts that the others give.
fn without_idle_parts(parts: &[Term], facts: &[Term], search: &WorldSearch<'_>) -> Timed<Term> {
    let parts: IndexSet<Term> = parts.iter().flat_map(conjuncts).collect();
    let (mut classes, mut whole): (Classes, Vec<Term>) = Default::default();
    parts.iter().chain(facts).for_each(|term| _ = classes.add([term]));
    for group in classes.groups() {
        let (own, known) = group.split_at(group.partition_point(|&thing| thing < parts.len()));
        let (mut sat, own) =
            (Encoding::new(search), Vec::from_iter(own.iter().map(|&place| parts[place].clone())));
        known.iter().for_each(|&thing| sat.require(&facts[thing - parts.len()]));
        let literals: Vec<Lit> = own.iter().map(|part| sat.literal(part)).collect();
        if !sat.solve(&literals)? {
            return Ok(truth(false));
        }
        whole.extend(if own.len() > MOST_REWRITTEN { own } else { needed(&mut sat, own)? });
    }
    Ok(all(whole))
}

/// Each atom once, from the left.
fn leaves(term: &Term) -> Vec<&Term> {
    let mut found: IndexMap<&Name, &Term> = IndexMap::new();
    term.visit(Side::Left, &mut |part, _| found.extend(as_atom(part).map(|atom| (atom, part))));
    found.into_values().collect()
}

/// The shortest of the conjunction without its idle parts, and its two normal forms.
fn shortest(parts: Vec<Term>, search: &WorldSearch<'_>) -> Timed<Term> {
    let whole = all(parts.iter().cloned());
    let length = atoms(&whole).len();
    if length == leaves(&whole).len() || length > MOST_REWRITTEN {
        return Ok(whole);
    }
    let mut sat = Encoding::new(search);
    let mut best = all(needed(&mut sat, parts)?);
    let most = (2 * length).min(LONGEST_NORMAL_FORM);
    let clause = |cube: Vec<Term>| any(cube.iter().map(not));
    let conjunctive = cover(&mut sat, &not(&whole), most)?.map(|cubes| all(cubes.into_iter().map(clause)));
    let disjunctive = cover(&mut sat, &whole, most)?.map(|cubes| any(cubes.into_iter().map(all)));
    for form in conjunctive.into_iter().chain(disjunctive) {
        if atoms(&form).len() < atoms(&best).len() {
            best = form;
        }
    }
    Ok(best)
}

/// The parts that do not follow from the others.
fn needed(sat: &mut Encoding<'_>, mut parts: Vec<Term>) -> Timed<Vec<Term>> {
    let mut literals: Vec<Lit> = parts.iter().map(|part| sat.literal(part)).collect();
    for place in (0..parts.len()).rev() {
        literals[place] = !literals[place];
        if sat.solve(&literals)? {
            literals[place] = !literals[place];
        } else {
            literals.remove(place);
            parts.remove(place);
        }
    }
    Ok(parts)
}

/// Prime implicants, each a list of literals, whose join is the term; `None` if they have more than `most`.
fn cover(sat: &mut Encoding<'_>, term: &Term, most: usize) -> Timed<Option<Vec<Vec<Term>>>> {
    let (holds, uncovered, leaves) = (sat.literal(term), sat.fresh(), leaves(term));
    let mut cubes: Vec<Vec<(usize, Term)>> = Vec::new();
    while sat.solve(&[holds, uncovered])? {
        let signed = |&leaf: &&Term| {
            if as_atom(leaf).is_some_and(|atom| sat.value(atom)) { leaf.clone() } else { not(leaf) }
        };
        let world: Vec<Term> = leaves.iter().map(signed).collect();
        let literals: Vec<Lit> = world.iter().map(|literal| sat.literal(literal)).collect();
        let prime: Vec<usize> = sat.core(&[!holds], &literals)?.unwrap_or_default();
        sat.add(prime.iter().map(|&place| !literals[place]).chain([!uncovered]));
        cubes.push(prime.into_iter().map(|place| (place, world[place].clone())).collect());
        if cubes.iter().map(Vec::len).sum::<usize>() > most {
            return Ok(None);
        }
    }
    cubes.sort_by_key(|cube| (cube.len(), cube.iter().map(|literal| literal.0).collect::<Vec<usize>>()));
    let excluded = |cube: Vec<(usize, Term)>| not(&all(cube.into_iter().map(|literal| literal.1)));
    let kept: Vec<Term> = needed(sat, cubes.into_iter().map(excluded).collect())?;
    Ok(Some(kept.iter().map(|excluded| conjuncts(&not(excluded))).collect()))
}
