//! Simplification, as far as work linear in the condition takes it. Stopping early leaves it right, only longer.

use super::bounds::Quota;
use super::compatibility::eliminate;
use super::condition::{Block, Condition, Variable, Witnesses};
use super::redundancy::Context;
use crate::logic::{Base, Quantifier};

/// For each literal and variable, and for each of the two kinds of simplification.
const STEPS_EACH: usize = 400;

/// Conditions whose conjunction is `condition`.
pub fn simplify(base: Base, mut condition: Condition, witnesses: &mut Witnesses) -> Vec<Condition> {
    let mut fuel = Quota(STEPS_EACH * condition.size());
    let mut context = Context::new(base == Base::Demorgan, fuel);
    loop {
        let before = condition.size();
        condition = eliminate(condition, &mut fuel, witnesses);
        if condition.size() == before {
            condition = context.prune(condition);
            witnesses.append(&mut context.witnesses);
        }
        if condition.size() >= before || !fuel.spend(before) {
            return conjuncts(condition, &mut fuel)
                .into_iter()
                .map(|part| eliminate(part, &mut fuel, witnesses))
                .collect();
        }
    }
}

/// `forall x. A & B` is two conditions, unless `A` and `B` share a witness.
fn conjuncts(condition: Condition, fuel: &mut Quota) -> Vec<Condition> {
    let (universals, body): (&[Variable], &Block) = match &condition {
        Condition::Block(block) if block.is_conjunctive() => (&[], block),
        Condition::Block(Block { variables, parts, .. }) if let [Condition::Block(body)] = &parts[..] => {
            (variables, body)
        }
        _ => return vec![condition],
    };
    if !fuel.spend(condition.size() * (universals.len() + body.variables.len())) {
        return vec![condition];
    }
    let mut groups = body.parts.clone();
    for &witness in &body.variables {
        let Some(first) = groups.iter().position(|group| group.mentions(witness)) else { continue };
        let sharing: Vec<Condition> = groups.extract_if(first.., |group| group.mentions(witness)).collect();
        groups.insert(first, Condition::block(Quantifier::Exists, vec![witness], sharing));
    }
    let closed = |group: Condition| {
        let used = universals.iter().copied().filter(|&variable| group.mentions(variable));
        Condition::block(Quantifier::Forall, used.collect(), [group])
    };
    if groups.len() == 1 { vec![condition] } else { groups.into_iter().map(closed).collect() }
}
