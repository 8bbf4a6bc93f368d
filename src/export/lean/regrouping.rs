//! Plain logic between two ways to deny that the same points and elements have the same properties.
//!
//! Each side is written once as the patterns of a function, and once as the arguments of the other's.

use super::dialect::{Lean, hypothesis};
use crate::derivation::proof::Label;
use crate::export::notation::Dialect;
use crate::logic::{Formula, Junctor, Name, Quantifier, point};

/// A formula as a function that ends in `False`.
struct Denial {
    arguments: Vec<String>,
    /// The hypothesis that its conclusion is false, unless that is `False` already.
    conclusion: Option<String>,
}

/// Names what the sides are made of.
struct Parts<'a> {
    lean: &'a Lean<'a>,
    /// Those of both sides, in the order of their numbers.
    claims: Vec<Formula>,
    /// The names that the current side has used.
    used: Vec<String>,
}

impl Parts<'_> {
    fn take(&mut self, name: String) -> String {
        self.used.push(name.clone());
        name
    }

    fn variable(&mut self, name: &Name) -> String {
        self.take(self.lean.name(name).into())
    }

    fn claim(&mut self, claim: &Formula) -> String {
        let known: Option<usize> = self.claims.iter().position(|other| other == claim);
        self.claims.extend(known.is_none().then(|| claim.clone()));
        self.take(hypothesis(known.map_or(self.claims.len(), |index| index + 1) as Label))
    }

    /// Witnesses and conjuncts that are nested to the right share one pair of angle brackets.
    fn pattern(&mut self, mut formula: &Formula) -> String {
        let mut members: Vec<String> = Vec::new();
        loop {
            let (first, rest): (String, &Formula) = match formula {
                Formula::Bind(Quantifier::Exists, name, body) => (self.variable(name), body),
                Formula::Binary(Junctor::And, first, rest) => (self.pattern(first), rest),
                _ if members.is_empty() => return self.claim(formula),
                _ => return format!("⟨{}, {}⟩", members.join(", "), self.claim(formula)),
            };
            members.push(first);
            formula = rest;
        }
    }

    /// With the names that it uses, in their order.
    fn denial(&mut self, mut formula: &Formula) -> (Denial, Vec<String>) {
        let mut arguments: Vec<String> = Vec::new();
        let conclusion: Option<String> = loop {
            let (argument, rest): (String, &Formula) = match formula {
                Formula::Bind(Quantifier::Forall, name, body) => (self.variable(name), body),
                Formula::Binary(Junctor::Implies, premise, rest) => (self.pattern(premise), rest),
                Formula::Not(denied) => (self.pattern(denied), &Formula::Truth(false)),
                Formula::Truth(false) => break None,
                _ => break Some(self.claim(&formula.clone().negated())),
            };
            arguments.push(argument);
            formula = rest;
        };
        self.used.sort();
        (Denial { arguments, conclusion }, std::mem::take(&mut self.used))
    }
}

impl Denial {
    fn implies(&self, goal: &Denial) -> String {
        let applied = |denial: &Denial| {
            denial.arguments.iter().fold(hypothesis(0), |all, next| format!("{all} {next}"))
        };
        let contradiction: String =
            self.conclusion.as_ref().map_or(applied(self), |denied| format!("{denied} ({})", applied(self)));
        let indirect: String =
            goal.conclusion.iter().map(|denied| format!("Logic.of_not_not fun {denied} => ")).collect();
        format!("fun {} => {indirect}{contradiction}", applied(goal))
    }
}

/// The proofs of the two directions of an equivalence about points, if it is of this kind.
pub fn by_patterns(lean: &Lean<'_>, equivalence: &Formula) -> Option<[String; 2]> {
    let Formula::Binary(Junctor::Iff, left, right) = equivalence else { return None };
    let free: Vec<Name> = equivalence.free_variables();
    if !left.bound_variables().any(|name| point::is_name(name))
        || equivalence.bound_variables().any(|name| free.contains(name))
    {
        return None;
    }
    let mut parts = Parts { lean, claims: Vec::new(), used: Vec::new() };
    let [(left, names), (right, others)] = [left, right].map(|side| parts.denial(side));
    (names == others && names.windows(2).all(|pair| pair[0] != pair[1]))
        .then(|| [left.implies(&right), right.implies(&left)])
}
