//! Removes the parts of a condition that the literals around them decide.

use super::bounds::Quota;
use super::condition::{Block, Condition, Literal, Point, PointPredicate, Variable, Witnesses, size_of};

/// A sound prover, which gives up when its fuel is spent.
pub struct Context {
    facts: Vec<Literal>,
    /// The variables that may serve as witnesses.
    scope: Vec<Variable>,
    /// Whether their starred points may too.
    has_star: bool,
    fuel: Quota,
    pub witnesses: Witnesses,
}

impl Context {
    pub fn new(has_star: bool, fuel: Quota) -> Context {
        Context { facts: Vec::new(), scope: Vec::new(), has_star, fuel, witnesses: Vec::new() }
    }

    /// One pass, from the outside in.
    pub fn prune(&mut self, condition: Condition) -> Condition {
        if self.fuel.is_spent() {
            return condition;
        }
        if let Some(value) = [true, false].into_iter().find(|&value| self.decides(&condition, value)) {
            return Condition::truth(value);
        }
        let Condition::Block(mut block) = condition else { return condition };
        let neutral = Condition::truth(block.is_conjunctive());
        // One part at a time, so that two parts never justify each other's removal. Of two alike the first stays.
        for index in (0..block.parts.len()).rev() {
            if !self.fuel.spend(block.parts.len() + block.variables.len()) {
                break;
            }
            let part = std::mem::replace(&mut block.parts[index], neutral.clone());
            if !block.parts.contains(&part) {
                block.parts[index] = self.inside(&block, |context| context.prune(part));
            }
        }
        for index in (0..block.variables.len()).rev() {
            if self.fuel.is_spent() || !self.fuel.spend(size_of(&block.parts)) {
                break;
            }
            self.drop_if_idle(&mut block, index);
        }
        block.map(|part| part)
    }

    /// Drops a variable and the parts that mention it if another point does its job: `z` in `R(x, y) & R(x, z)`.
    fn drop_if_idle(&mut self, block: &mut Block, index: usize) {
        let mut rest = block.clone();
        let variable = rest.variables.remove(index);
        let own = rest.parts.extract_if(.., |part| part.mentions(variable));
        let own = Condition::block(block.quantifier, vec![variable], own.collect::<Vec<Condition>>());
        if self.inside(&rest, |context| context.decides(&own, block.is_conjunctive())) {
            *block = rest;
        }
    }

    /// Runs `job` assuming that the block's literals leave its truth open.
    fn inside<T>(&mut self, block: &Block, job: impl FnOnce(&mut Context) -> T) -> T {
        let (facts, scope) = (self.facts.len(), self.scope.len());
        let literals = block.parts.iter().filter_map(Condition::as_literal);
        self.facts.extend(literals.map(|literal| literal.negated_if(!block.is_conjunctive())));
        self.scope.extend(&block.variables);
        let result = job(self);
        self.facts.truncate(facts);
        self.scope.truncate(scope);
        result
    }

    fn decides(&mut self, condition: &Condition, value: bool) -> bool {
        self.fuel.spend(condition.size()) && self.proves(&condition.negated_if(!value))
    }

    fn proves(&mut self, goal: &Condition) -> bool {
        let earlier = self.witnesses.len();
        let proved = match goal {
            Condition::Literal(literal) => self.proves_literal(literal),
            Condition::Block(block) if block.is_conjunctive() => self.finds(&block.variables, &block.parts),
            Condition::Block(block) => {
                self.fuel.spend(block.parts.len() + block.variables.len())
                    && self.inside(block, |context| block.parts.iter().any(|part| context.proves(part)))
            }
        };
        if !proved {
            self.witnesses.truncate(earlier);
        }
        proved
    }

    /// Whether some points in scope, put for `unknowns`, make all of `parts` provable.
    fn finds(&mut self, unknowns: &[Variable], parts: &[Condition]) -> bool {
        let Some((&unknown, others)) = unknowns.split_first() else {
            return parts.iter().all(|part| self.proves(part));
        };
        let cost = size_of(parts);
        if !self.fuel.spend(cost.saturating_mul(unknowns.len())) {
            return false;
        }
        let (later, now): (Vec<&Condition>, Vec<&Condition>) =
            parts.iter().partition(|part| others.iter().any(|&other| part.mentions(other)));
        let stars = 1 + usize::from(self.has_star);
        for choice in 0..self.scope.len() * stars {
            if !self.fuel.spend(cost + 1) {
                return false;
            }
            let witness = Point { variable: self.scope[choice / stars], starred: choice % stars == 1 };
            let earlier = self.witnesses.len();
            let instance = |part: &&Condition| part.substitute(unknown, witness);
            if now.iter().all(|part| self.proves(&instance(part)))
                && self.finds(others, &later.iter().map(instance).collect::<Vec<Condition>>())
            {
                self.witnesses.push((unknown, witness));
                return true;
            }
            self.witnesses.truncate(earlier);
        }
        false
    }

    fn proves_literal(&mut self, goal: &Literal) -> bool {
        if goal.positive && goal.predicate.is_comparison() {
            return self.is_below(goal.points[0], goal.points[1]);
        }
        self.fuel.spend(self.facts.len() + 1)
            && (0..self.facts.len()).any(|index| {
                (self.facts[index].positive, self.facts[index].predicate) == (goal.positive, goal.predicate)
                    && (0..goal.points.len()).all(|place| {
                        let (known, wanted) = (self.facts[index].points[place], goal.points[place]);
                        if goal.rises(place) {
                            self.is_below(known, wanted)
                        } else {
                            self.is_below(wanted, known)
                        }
                    })
            })
    }

    /// By a chain of known comparisons.
    fn is_below(&mut self, low: Point, high: Point) -> bool {
        let (mut above, mut next): (Vec<Point>, usize) = (vec![low], 0);
        while let Some(&point) = above.get(next) {
            if point == high {
                return true;
            }
            if !self.fuel.spend(self.facts.len() + above.len()) {
                return false;
            }
            for fact in self.facts.iter().filter(|fact| fact.positive) {
                let (PointPredicate::Order | PointPredicate::Equal, &[a, b]) =
                    (fact.predicate, &fact.points[..])
                else {
                    continue;
                };
                let ordered = fact.predicate == PointPredicate::Order;
                for (from, to) in [(a, b), (b.star_if(ordered), a.star_if(ordered))] {
                    above.extend((from == point && !above.contains(&to)).then_some(to));
                }
            }
            next += 1;
        }
        false
    }
}
