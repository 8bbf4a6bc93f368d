//! Finite lists of worlds that show that something follows for no input, or that nothing more follows.

use crate::logic::Term;
use crate::reason::bound::Bound;
use crate::reason::budget::{Stopped, Timed};
use crate::reason::certificate::Obstacle;
use crate::reason::norms::encoding::Encoding;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::output::permission::Permissions;
use crate::reason::norms::pair::{Counter, Pair};
use crate::reason::norms::proposition::{World, all, any, not, truth};
use crate::reason::sat::Lit;

const MOST_WORLDS: usize = 32;

pub type Justified<T> = Result<T, Obstacle>;

impl From<Stopped> for Obstacle {
    fn from(Stopped: Stopped) -> Obstacle {
        Obstacle::new("its proof is not found within the bounds and the time limit")
    }
}

/// What a wrong answer would come to.
pub fn unconfirmed() -> Obstacle {
    Obstacle::new("internal fault, please report it with your file: an answer is not confirmed")
}

pub fn at_most(count: usize, most: usize, things: &'static str) -> Justified<()> {
    if count <= most { Ok(()) } else { Err(Obstacle::unwritten(Bound::Count(most, things))) }
}

fn solver<'s>(operation: &Operation<'s>) -> Encoding<'s> {
    let mut sat = Encoding::new(&operation.search);
    operation.facts.iter().for_each(|fact| sat.require(fact));
    sat
}

/// A world of the facts and of the `required` term, if there is one, that has as many of the `wished` as it can.
pub fn world<'t>(
    operation: &Operation<'_>,
    required: &Term,
    wished: impl IntoIterator<Item = &'t Term>,
) -> Timed<Option<World>> {
    let mut sat = solver(operation);
    let mut assumed = vec![sat.literal(required)];
    for wish in wished {
        assumed.push(sat.literal(wish));
        if !sat.solve(&assumed)? {
            assumed.pop();
        }
    }
    Ok(sat.solve(&assumed)?.then(|| sat.world(0)))
}

/// Lists of input worlds, such that each world of the output of the `norms` is an output world for one of them.
pub fn inputs_for_output(
    operation: &mut Operation<'_>,
    norms: &[usize],
    given: &Term,
) -> Justified<Vec<Vec<World>>> {
    let (logic, pairs) = (operation.logic, operation.pairs(norms).into_owned());
    // The output world is then the one input world.
    if logic.throughput && logic.by_cases {
        return Ok(vec![Vec::new()]);
    }
    let (mut lists, mut reached): (Vec<Vec<World>>, Vec<Term>) = Default::default();
    while let Err(Counter { mut inputs, .. }) =
        operation.ask(norms, &Pair::new(given, &any(reached.clone())))?
    {
        let fired = |inputs: &[World]| -> Vec<bool> {
            pairs.iter().map(|pair| inputs.iter().all(|world| world.satisfies(&pair.body))).collect()
        };
        if let ([only], true) = (&inputs[..], logic.by_cases) {
            // The fewer norms fire in a case, the more it covers.
            let obeyed = pairs.iter().filter(|_| logic.reusable).map(Pair::conditional);
            let idle = pairs.iter().filter(|pair| !only.satisfies(&pair.body)).map(|pair| not(&pair.body));
            let wished: Vec<Term> = pairs.iter().map(|pair| not(&pair.body)).collect();
            inputs =
                Vec::from_iter(world(operation, &all(obeyed.chain(idle).chain([given.clone()])), &wished)?);
        }
        let firing = fired(&inputs);
        // With no input world at all, the input would have to be inconsistent.
        for index in (1..inputs.len()).rev() {
            let tried = inputs.remove(index);
            if fired(&inputs) != firing {
                inputs.insert(index, tried);
            }
        }
        let heads = pairs.iter().zip(firing).filter(|(_, fires)| *fires).map(|(pair, _)| pair.head.clone());
        reached.push(all(heads.chain(logic.throughput.then(|| given.clone()))));
        lists.push(inputs);
        at_most(lists.len(), MOST_WORLDS, "cases of an input")?;
    }
    Ok(lists)
}

/// The norms among the members, alone and with each of the permits.
fn variants(code: &Permissions<'_>, members: &[usize]) -> Vec<Vec<Pair>> {
    let (norms, permits) = code.split(members);
    permits
        .chunks(1)
        .chain([&[][..]])
        .map(|permit| code.operation.pairs(&[permit, norms].concat()).into())
        .collect()
}

/// For each input world and permit: it, or one of these, is in the output both with that permit and with the
/// prohibition. So the prohibition never forbids what is permitted.
pub fn against_protection(code: &Permissions<'_>, prohibition: &Pair) -> Justified<Vec<World>> {
    let (operation, mut found) = (&code.operation, Vec::new());
    let logic = operation.logic;
    let forbidding = [&operation.norms[..code.count], std::slice::from_ref(prohibition)].concat();
    for permitting in variants(code, &operation.everything()) {
        // The input worlds for which this world is in the output of the pairs.
        let reaches = |pairs: &[Pair], output: &World| {
            let has_every_head = pairs.iter().all(|pair| output.satisfies(&pair.head));
            let own = |pair: &Pair| match output.satisfies(&pair.head) {
                false => not(&pair.body),
                true if logic.reusable && (logic.has_bot() || !has_every_head) => pair.conditional(),
                true => truth(true),
            };
            all(pairs.iter().map(own))
        };
        let (mut sat, both) = (solver(operation), [&permitting, &forbidding]);
        sat.require(&not(&all(both.into_iter().flatten().map(Pair::conditional))));
        for next in 0.. {
            if next == found.len() {
                if !sat.solve(&[])? {
                    break;
                }
                let input = sat.world(0);
                let due = |pairs: &Vec<Pair>| {
                    let explodes =
                        logic.reusable && pairs.iter().any(|it| !input.satisfies(&it.conditional()));
                    all(pairs
                        .iter()
                        .filter(|it| explodes || input.satisfies(&it.body))
                        .map(|it| it.head.clone()))
                };
                let heads = both.into_iter().flatten().map(|pair| &pair.head);
                found.push(world(operation, &all(both.map(due)), heads)?.ok_or_else(unconfirmed)?);
                at_most(found.len(), MOST_WORLDS, "worlds")?;
            }
            sat.require(&not(&all(both.map(|pairs| reaches(pairs, &found[next])))));
        }
    }
    Ok(found)
}

/// Worlds against the head of `asked`. Whichever of the members have bodies that can hold with its body, and heads
/// that can hold with its head, one of these worlds has those heads.
pub fn against_prospect(code: &Permissions<'_>, members: &[usize], asked: &Pair) -> Justified<Vec<World>> {
    let (operation, mut found) = (&code.operation, Vec::<World>::new());
    for pairs in variants(code, members) {
        let mut sat = solver(operation);
        sat.require(&asked.body);
        operation.facts.iter().chain([&asked.head]).for_each(|term| sat.require_in(1, term));
        let counts = |pair: &Pair| {
            let both = [sat.literal(&pair.body), sat.literal_in(1, &pair.head)];
            sat.and(&both)
        };
        let counts: Vec<Lit> = pairs.iter().map(counts).collect();
        let heads = || pairs.iter().map(|pair| &pair.head);
        for next in 0.. {
            if next == found.len() {
                if !sat.solve(&[])? {
                    break;
                }
                let due =
                    heads().zip(&counts).filter(|(_, counts)| sat.is_true(**counts)).map(|it| it.0.clone());
                let required = all(due.chain([not(&asked.head)]));
                found.push(world(operation, &required, heads())?.ok_or_else(unconfirmed)?);
                at_most(found.len(), MOST_WORLDS, "worlds")?;
            }
            sat.add(heads().zip(&counts).filter(|(head, _)| !found[next].satisfies(head)).map(|it| *it.1));
        }
    }
    Ok(found)
}
