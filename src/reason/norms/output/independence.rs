//! Splits norms into parts that have no bearing on each other. A family is then any choice of one family of each
//! part, so thirty separate conflicts are thirty small searches.

use rustc_hash::FxHashSet;

use crate::logic::Term;
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::Encoding;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::operation::detachment::with_bot;
use crate::reason::norms::operation::firing::fire;
use crate::reason::norms::pair::Pair;
use crate::reason::norms::pool::Pool;
use crate::reason::norms::proposition::{Classes, as_truth, atoms, conjuncts, not, restrict};

pub struct Split {
    /// Each norm is the thing of its own number.
    pub classes: Classes,
    /// The norms that fire under no part of the code.
    pub is_idle: Vec<bool>,
    /// Whether each class needs only its [`Surroundings`](super::surroundings::Surroundings).
    pub is_local: bool,
}

/// `violation` is the input with the negation of the constraint.
pub fn split(operation: &Operation<'_>, violation: &Pair) -> Timed<Split> {
    let Operation { logic, ref norms, ref facts, ref search, .. } = *operation;
    let (given, constraint) = (&violation.body, not(&violation.head));
    let premises: Vec<Term> = std::iter::once(given).chain(facts).cloned().collect();
    let mut input = Encoding::new(search);
    premises.iter().for_each(|premise| input.require(premise));
    input.settle();
    let is_local = input.solve(&[])? && has_no_hidden_explosion(operation, given, &constraint)?;
    // What the input settles links nothing. A head is never read so: the output need not agree with the input.
    let rest = |term: &Term| restrict(term, &|atom| input.settled_value(atom));
    let bodies: Vec<Term> = norms.iter().map(|norm| rest(&norm.body)).collect();
    let mut is_idle: Vec<bool> =
        bodies.iter().map(|body| !logic.by_cases || is_local && as_truth(body) == Some(false)).collect();
    if !logic.by_cases {
        let fired = fire(&with_bot(logic, norms), &premises, logic.reusable, search)?.order;
        fired.into_iter().filter(|&norm| norm < norms.len()).for_each(|norm| is_idle[norm] = false);
    }
    let mut classes = Classes::default();
    for (norm, body) in bodies.iter().enumerate() {
        classes.add([body, &norms[norm].head].into_iter().filter(|_| !is_idle[norm]));
    }
    let links =
        conjuncts(&rest(given)).into_iter().chain(conjuncts(&constraint)).chain(facts.iter().cloned());
    links.for_each(|link| _ = classes.add([&link]));
    if !is_local {
        let everything = classes.add(norms.iter().map(|norm| &norm.head).chain([&constraint]).chain(facts));
        (0..everything).for_each(|thing| classes.join(thing, everything));
    }
    Ok(Split { classes, is_idle, is_local })
}

/// With CT and without BOT, heads that contradict the input fire every norm of every part. That does no harm if
/// they then contradict the constraint too.
fn has_no_hidden_explosion(operation: &Operation<'_>, given: &Term, constraint: &Term) -> Timed<bool> {
    if !operation.logic.reusable || operation.logic.has_bot() {
        return Ok(true);
    }
    let (parts, mut classes): (Vec<Term>, Classes) = (conjuncts(given), Classes::default());
    parts.iter().chain(&operation.facts).for_each(|term| _ = classes.add([term]));
    let in_heads = operation.norms.iter().flat_map(|norm| atoms(&norm.head));
    let exposed: FxHashSet<usize> = in_heads.filter_map(|atom| classes.class_of(atom)).collect();
    let pool =
        Pool::new(std::iter::once(constraint).chain(&operation.facts).cloned().collect(), &operation.search);
    for (place, part) in parts.iter().enumerate() {
        if exposed.contains(&classes.class(place)) && pool.support(part)?.is_err() {
            return Ok(false);
        }
    }
    Ok(true)
}
