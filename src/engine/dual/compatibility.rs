//! Removes quantifiers by the relations' compatibility with the order.
//!
//! If `P(y)` stays true as `y` moves down, `exists y. a <= y & P(y)` is `P(a)`. So it is with the order reversed,
//! with `forall` and `=>`, and for any `P` if the order is equality.

use rustc_hash::FxHashSet;

use super::bounds::Quota;
use super::condition::{Block, Condition, Literal, Point, PointPredicate, Variable, Witnesses, size_of};

/// One pass, from the inside out.
pub fn eliminate(condition: Condition, fuel: &mut Quota, witnesses: &mut Witnesses) -> Condition {
    let Condition::Block(block) = condition else { return condition };
    let mut block = match block.map(|part| eliminate(part, fuel, witnesses)) {
        Condition::Block(block) => block,
        literal => return literal,
    };
    if block.variables.is_empty() || fuel.is_spent() {
        return Condition::Block(block);
    }
    let cost = size_of(&block.parts);
    let (used, compared) = occurring(&block.parts);
    block.variables.retain(|variable| used.contains(variable));
    fuel.spend(cost);
    for index in (0..block.variables.len()).rev() {
        let variable = block.variables[index];
        if compared.contains(&variable) && fuel.spend(cost) && remove(&mut block, variable, witnesses) {
            block.variables.remove(index);
        }
    }
    block.map(|part| part)
}

/// The variables that occur, and those that occur in a comparison.
fn occurring(parts: &[Condition]) -> (FxHashSet<Variable>, FxHashSet<Variable>) {
    let (mut used, mut compared): (FxHashSet<Variable>, FxHashSet<Variable>) = Default::default();
    for part in parts {
        part.any_place(&mut |literal, place| {
            let variable = literal.points[place].variable;
            used.insert(variable);
            compared.extend(literal.predicate.is_comparison().then_some(variable));
            false
        });
    }
    (used, compared)
}

/// A point that a block's variable is assumed to be above, below or equal to.
#[derive(Clone, Copy, PartialEq, Eq)]
struct PointBound {
    value: Point,
    /// Whether the rest of the block must stay true as the variable moves up, or down; for an equation, neither.
    rest_rises: Option<bool>,
}

impl PointBound {
    fn read(literal: &Literal, variable: Variable, conjunctive: bool) -> Option<PointBound> {
        if !literal.predicate.is_comparison() || literal.positive != conjunctive {
            return None;
        }
        let place = literal.points.iter().position(|point| point.variable == variable)?;
        let (own, other) = (literal.points[place], literal.points[1 - place]);
        let rest_rises =
            (literal.predicate == PointPredicate::Order).then_some(literal.rises(place) == own.starred);
        (other.variable != variable).then_some(PointBound { value: other.star_if(own.starred), rest_rises })
    }

    fn suits(self, rest: &Condition, variable: Variable) -> bool {
        self.rest_rises.is_none_or(|rises| {
            !rest.any_place(&mut |literal, place| {
                let point = literal.points[place];
                point.variable == variable && (literal.rises(place) != point.starred) != rises
            })
        })
    }
}

/// Whether the block's parts could be rid of `variable`.
fn remove(block: &mut Block, variable: Variable, witnesses: &mut Witnesses) -> bool {
    let conjunctive = block.is_conjunctive();
    let parts = &mut block.parts;
    let users: Vec<usize> = (0..parts.len()).filter(|&index| parts[index].mentions(variable)).collect();
    let read =
        |&index: &usize| Some((index, PointBound::read(parts[index].as_literal()?, variable, conjunctive)?));
    let bounds: Vec<(usize, PointBound)> = users.iter().filter_map(read).collect();
    // A second bound on the same side does not suit the first, so only the first on each side can work.
    let first = |rest_rises: Option<bool>| bounds.iter().find(|(_, bound)| bound.rest_rises == rest_rises);
    let works = |(own, bound): &&(usize, PointBound)| {
        let opposite = PointBound { rest_rises: bound.rest_rises.map(|rises| !rises), ..*bound };
        bounds.iter().any(|(_, other)| *other == opposite)
            || users.iter().all(|index| index == own || bound.suits(&parts[*index], variable))
    };
    let working = [None, Some(false), Some(true)].into_iter().filter_map(first).filter(works);
    if let Some(&(_, bound)) = working.min_by_key(|(_, bound)| bound.value.starred) {
        users.iter().for_each(|&index| parts[index] = parts[index].substitute(variable, bound.value));
        witnesses.push((variable, bound.value));
        return true;
    }
    let &[a, b] = &users[..] else { return users.is_empty() };
    for (rest, choice) in [(a, b), (b, a)] {
        let mut values = Witnesses::new();
        if parts[rest].as_literal().is_some()
            && let Some(chosen) = distribute(&parts[rest], &parts[choice], variable, conjunctive, &mut values)
        {
            witnesses.append(&mut values);
            (parts[rest], parts[choice]) = (Condition::truth(conjunctive), chosen);
            return true;
        }
    }
    false
}

/// The same over a choice of bounds: `exists y. P(y) & (a <= y | b <= y)` is `P(a) | P(b)`.
fn distribute(
    rest: &Condition,
    choice: &Condition,
    variable: Variable,
    conjunctive: bool,
    values: &mut Witnesses,
) -> Option<Condition> {
    let block = match choice {
        Condition::Literal(literal) => {
            let bound = PointBound::read(literal, variable, conjunctive)?;
            values.push((variable, bound.value));
            return bound.suits(rest, variable).then(|| rest.substitute(variable, bound.value));
        }
        Condition::Block(block) => block,
    };
    let mut parts: Vec<Condition> = Vec::new();
    if block.is_conjunctive() == conjunctive {
        let user = block.parts.iter().position(|part| part.mentions(variable))?;
        if block.parts[user + 1..].iter().any(|part| part.mentions(variable)) {
            return None;
        }
        let chosen = distribute(rest, &block.parts[user], variable, conjunctive, values)?;
        parts.extend(block.parts[..user].iter().cloned().chain([chosen]));
        parts.extend_from_slice(&block.parts[user + 1..]);
    } else if block.variables.is_empty() {
        for part in &block.parts {
            parts.push(distribute(rest, part, variable, conjunctive, values)?);
        }
    } else {
        return None;
    }
    Some(Condition::block(block.quantifier, block.variables.clone(), parts))
}
