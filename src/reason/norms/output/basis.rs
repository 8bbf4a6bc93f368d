//! The whole output for an input, as one term, and the norms that give it.

use indexmap::IndexMap;

use super::shorten::shorten;
use crate::logic::Term;
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::Encoding;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::operation::detachment::with_bot;
use crate::reason::norms::operation::firing::{Fired, fire};
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{Classes, all, any, conjuncts, not, restrict, truth};
use crate::reason::sat::Lit;

/// The symbols of an output that is found case by case. Without OR, an output is never longer than the norms.
pub const MOST_SYMBOLS: usize = 10_000;

#[derive(Clone, Default)]
pub struct Basis {
    /// The output is what follows from it; `None` if it would pass the bound.
    pub term: Option<Term>,
    /// The norms whose bodies follow, and those that count in some cases only.
    pub fired: Vec<usize>,
    pub by_cases: Vec<usize>,
}

/// Whether the input world is the output world, so that each norm gives its conditional.
fn has_one_world(operation: &Operation<'_>) -> bool {
    operation.logic.by_cases && operation.logic.throughput && operation.is_classical()
}

/// The norms that it names give the whole output by themselves.
pub fn basis(operation: &Operation<'_>, active: &[usize], given: &Term) -> Timed<Basis> {
    let (mut found, logic) = (outline(operation, active, given)?, operation.logic);
    // In out4 a norm may count only by ruling out the cases that violate it.
    if let Some(term) =
        found.term.as_ref().filter(|_| logic.by_cases && logic.reusable && !has_one_world(operation))
    {
        let (asked, mut named) = (Pair::new(given, term), [&found.fired[..], &found.by_cases].concat());
        named.sort_unstable();
        let others: Vec<usize> =
            active.iter().copied().filter(|norm| named.binary_search(norm).is_err()).collect();
        let mut alone = operation.part(&named);
        if !others.is_empty() && alone.ask(&alone.everything(), &asked)?.is_err() {
            found.by_cases.extend(operation.minimal(&others, &named, &asked)?);
            found.by_cases.sort_unstable();
        }
    }
    Ok(found)
}

/// The places of the `norms` whose bodies follow, in order, with the one after them for BOT; and what they follow
/// from, heads aside.
pub fn firing(operation: &Operation<'_>, norms: &[Pair], given: &Term) -> Timed<(Vec<usize>, Vec<Term>)> {
    let Operation { logic, ref facts, ref search, .. } = *operation;
    let mut premises: Vec<Term> = std::iter::once(given).chain(facts).cloned().collect();
    if (logic.by_cases && logic.reusable) || has_one_world(operation) {
        premises.extend(norms.iter().map(Pair::conditional));
    }
    let Fired { mut order, .. } =
        fire(&with_bot(logic, norms), &premises, logic.reusable && !logic.by_cases, search)?;
    order.sort_unstable();
    Ok((order, premises))
}

/// The output, with just the norms whose heads are in it.
pub fn outline(operation: &Operation<'_>, active: &[usize], given: &Term) -> Timed<Basis> {
    let Operation { logic, ref facts, ref search, .. } = *operation;
    let (mut norms, has_one_world) = (operation.pairs(active).into_owned(), has_one_world(operation));
    // Otherwise each atom of the input world passes to the output world, as if by a norm of its own.
    let passing = search.glossary.atoms().filter(|_| logic.by_cases && logic.throughput);
    norms.extend(passing.map(|(_, atom)| Pair::new(atom, atom)));
    let (pairs, (order, premises)) = (with_bot(logic, &norms), firing(operation, &norms, given)?);
    let input = logic.throughput.then(|| given.clone());
    let mut parts: Vec<Term> =
        input.into_iter().chain(order.iter().map(|&norm| pairs[norm].head.clone())).collect();
    let mut open: Option<Vec<usize>> = Some(Vec::new());
    if logic.by_cases {
        let denied: Vec<Pair> = norms.iter().map(|norm| Pair::new(&not(&norm.body), &truth(true))).collect();
        let mut is_settled = vec![false; pairs.len()];
        // With one world, a norm counts even where it is its own conditional that excludes its body.
        let known = if has_one_world { &premises[..=facts.len()] } else { &premises };
        order
            .iter()
            .chain(&fire(&denied, known, false, search)?.order)
            .for_each(|&norm| is_settled[norm] = true);
        let unsettled: Vec<usize> = (0..norms.len()).filter(|&norm| !is_settled[norm]).collect();
        open = match has_one_world {
            true => {
                parts.extend(unsettled.iter().map(|&norm| norms[norm].conditional()));
                Some(unsettled)
            }
            false => by_cases(operation, &norms, &unsettled, &premises, &mut parts)?,
        };
    }
    let numbered = |places: &[usize]| places.iter().filter_map(|&place| active.get(place)).copied().collect();
    Ok(Basis {
        term: open.as_ref().map(|_| shorten(&parts, facts, search)).transpose()?,
        fired: numbered(&order),
        by_cases: numbered(&open.unwrap_or_default()),
    })
}

/// Adds to `parts` what the `open` norms give by OR, and says which of them count. Norms whose bodies have nothing
/// to do with each other give a part each, where together they would multiply the cases.
fn by_cases(
    operation: &Operation<'_>,
    norms: &[Pair],
    open: &[usize],
    premises: &[Term],
    parts: &mut Vec<Term>,
) -> Timed<Option<Vec<usize>>> {
    let mut sat = Encoding::new(&operation.search);
    premises.iter().for_each(|premise| sat.require(premise));
    sat.settle();
    let rest = |term: &Term| restrict(term, &|atom| sat.settled_value(atom));
    let bodies = open.iter().map(|&norm| rest(&norms[norm].body));
    let terms: Vec<Term> =
        bodies.chain(premises.iter().flat_map(|premise| conjuncts(&rest(premise)))).collect();
    let (mut classes, mut counting, mut room): (Classes, Vec<usize>, usize) =
        (Classes::default(), Vec::new(), MOST_SYMBOLS);
    terms.iter().for_each(|term| _ = classes.add([term]));
    for group in classes.groups().into_iter().filter(|group| group[0] < open.len()) {
        let (own, constraints) = group.split_at(group.partition_point(|&place| place < open.len()));
        let (mut sat, mut by_head): (Encoding<'_>, IndexMap<&Term, Vec<usize>>) =
            (Encoding::new(&operation.search), IndexMap::new());
        constraints.iter().for_each(|&place| sat.require(&terms[place]));
        own.iter().for_each(|&place| by_head.entry(&norms[open[place]].head).or_default().push(place));
        let fires = |places: &Vec<usize>| sat.literal(&any(places.iter().map(|&place| terms[place].clone())));
        let heads: Vec<Lit> = by_head.values().map(fires).collect();
        let mut cases: Vec<(Vec<usize>, Term)> = Vec::new();
        while let Some(least) = least_true(&mut sat, &heads)? {
            sat.add(least.iter().map(|&head| !heads[head]));
            let case = all(least.iter().filter_map(|&head| Some(Term::clone(by_head.get_index(head)?.0))));
            let Some(left) = room.checked_sub(if least.is_empty() { 0 } else { case.size() + 1 }) else {
                return Ok(None);
            };
            room = left;
            counting.extend(least.iter().flat_map(|&head| &by_head[head]).map(|&place| open[place]));
            cases.push((least, case));
        }
        cases.sort_by(|a, b| a.0.cmp(&b.0));
        parts.push(any(cases.into_iter().map(|case| case.1)));
    }
    counting.sort_unstable();
    counting.dedup();
    Ok(Some(counting))
}

/// The places of the literals that are true in a solution that makes as few true as can be.
fn least_true(sat: &mut Encoding<'_>, literals: &[Lit]) -> Timed<Option<Vec<usize>>> {
    if !sat.solve(&[])? {
        return Ok(None);
    }
    let values =
        |sat: &Encoding<'_>| literals.iter().map(|&literal| sat.is_true(literal)).collect::<Vec<bool>>();
    let mut is_true = values(sat);
    for tried in 0..literals.len() {
        if is_true[tried] {
            let others = (0..literals.len()).filter(|&place| !is_true[place]);
            if sat.solve(
                &std::iter::once(tried).chain(others).map(|place| !literals[place]).collect::<Vec<Lit>>(),
            )? {
                is_true = values(sat);
            }
        }
    }
    Ok(Some((0..literals.len()).filter(|&place| is_true[place]).collect()))
}
