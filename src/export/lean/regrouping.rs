//! Plain logic between two ways to deny that the same points and elements have the same properties.

use crate::logic::{Formula, Junctor, Name, Quantifier};

/// What the failure of a formula gives, as Lean's tactic finds it.
#[derive(Default)]
struct FailureParts<'a> {
    variables: Vec<&'a Name>,
    claims: Vec<Formula>,
}

impl<'a> FailureParts<'a> {
    fn hold(&mut self, formula: &'a Formula) {
        match formula {
            Formula::Bind(Quantifier::Exists, name, body) => {
                self.variables.push(name);
                self.hold(body);
            }
            Formula::Binary(Junctor::And, first, second) => {
                self.hold(first);
                self.hold(second);
            }
            _ => self.claims.push(formula.clone()),
        }
    }

    fn fail(&mut self, formula: &'a Formula) {
        match formula {
            Formula::Bind(Quantifier::Forall, name, body) => {
                self.variables.push(name);
                self.fail(body);
            }
            Formula::Binary(Junctor::Implies, premise, rest) => {
                self.hold(premise);
                self.fail(rest);
            }
            Formula::Not(denied) => self.hold(denied),
            Formula::Truth(false) => {}
            _ => self.claims.push(formula.clone().negated()),
        }
    }

    /// Whether the other side has all of these, and no name stands for two variables.
    fn is_within(&self, other: &FailureParts<'_>) -> bool {
        self.claims.iter().all(|claim| other.claims.contains(claim))
            && self
                .variables
                .iter()
                .all(|name| other.variables.iter().filter(|same| *same == name).count() == 1)
    }
}

/// The tactic that proves an equivalence about points, if it is of this kind.
pub fn regrouping(equivalence: &Formula) -> Option<String> {
    let Formula::Binary(Junctor::Iff, left, right) = equivalence else { return None };
    let free = equivalence.free_variables();
    if !left.binds_points() || equivalence.bound_variables().any(|name| free.contains(name)) {
        return None;
    }
    let [left, right]: [FailureParts<'_>; 2] = [left, right].map(|side| {
        let mut parts = FailureParts::default();
        parts.fail(side);
        parts
    });
    let number = |name: &&Name| left.variables.iter().take_while(|other| *other != name).count() + 1;
    let order = right.variables.iter().filter(|_| left.variables != right.variables).map(number);
    (left.is_within(&right) && right.is_within(&left))
        .then(|| order.fold("regrouping".into(), |tactic, number| format!("{tactic} {number}")))
}
