//! The familiar properties of a binary relation, recognised however a condition spells them.
//!
//! Each is a sentence `forall points. atoms => some of several lists of atoms, for some more points`. A
//! condition of that form has the property if a short forward search derives each from the other.

use super::bounds::Quota;
use crate::logic::{Atom, Connective, Formula, Junctor, Name, Quantifier};

/// A name, and `universals: premises > alternative | ...`, where `xy` relates x to y.
type NamedProperty = (&'static str, &'static str);

const OF_A_RELATION: [NamedProperty; 11] = [
    ("reflexive", "x: > xx"),
    ("symmetric", "xy: xy > yx"),
    ("transitive", "xyz: xy yz > xz"),
    ("dense", "xy: xy > xz zy"),
    ("serial", "x: > xy"),
    ("Euclidean", "xyz: xy xz > yz"),
    ("confluent", "xyz: xy xz > yu zu"),
    ("functional", "xyz: xy xz > y=z"),
    ("universal", "xy: > xy"),
    ("connected", "xyz: xy xz > yz | zy"),
    ("weakly connected", "xyz: xy xz > yz | y=z | zy"),
];

const OF_THE_ORDER: [NamedProperty; 3] =
    [("connected", "xyz: xy xz > yz | zy"), ("confluent", "xyz: xy xz > yu zu"), ("total", "xy: > xy | yx")];

/// A longer condition, or one with more points, is not looked at.
const MOST_ATOMS: usize = 12;
const MOST_POINTS: usize = 5;
/// Assignments tried in one derivation.
const MOST_TRIES: usize = 20_000;

/// What a condition with a name speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PropertyBearer {
    Relation(Connective),
    Order,
}

pub fn property(condition: &Formula) -> Option<(PropertyBearer, &'static str)> {
    let subject_of = |atom: &Atom| match atom {
        Atom::Access(connective, _) => Some(PropertyBearer::Relation(*connective)),
        Atom::Le(..) => Some(PropertyBearer::Order),
        _ => None,
    };
    let subject = condition.atoms().find_map(subject_of)?;
    let fits = |atom: &Atom| atom.terms().count() == 2 && subject_of(atom).is_none_or(|own| own == subject);
    if condition.atoms().count() > MOST_ATOMS || !condition.atoms().all(fits) {
        return None;
    }
    let (given, is_order) = (PropertySentence::read(condition)?, subject == PropertyBearer::Order);
    let definitions: &[NamedProperty] = if is_order { &OF_THE_ORDER } else { &OF_A_RELATION };
    let says_the_same = |(_, text): &&NamedProperty| {
        let known = PropertySentence::defined(text);
        known.implies(&given, is_order) && given.implies(&known, is_order)
    };
    definitions.iter().find(says_the_same).map(|&(name, _)| (subject, name))
}

/// Two points, by number, that are related or equal.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Edge {
    equal: bool,
    points: [usize; 2],
}

/// The points from `universals` up to `points` are existential.
struct PropertySentence {
    universals: usize,
    points: usize,
    premises: Vec<Edge>,
    alternatives: Vec<Vec<Edge>>,
}

impl PropertySentence {
    fn new(universals: usize, premises: Vec<Edge>, alternatives: Vec<Vec<Edge>>) -> PropertySentence {
        let used = alternatives.iter().flatten().flat_map(|link| link.points);
        PropertySentence {
            universals,
            points: used.fold(universals, |count, point| count.max(point + 1)),
            premises,
            alternatives,
        }
    }

    fn defined(text: &str) -> PropertySentence {
        let link = |word: &str| {
            let mut points = word.chars().filter_map(|letter| "xyzu".find(letter));
            Edge { equal: word.contains('='), points: [(); 2].map(|()| points.next().unwrap_or_default()) }
        };
        let mut parts = text.split([':', '>', '|']);
        let universals = parts.next().map_or(0, str::len);
        let mut lists = parts.map(|list| list.split_whitespace().map(link).collect::<Vec<Edge>>());
        PropertySentence::new(universals, lists.next().unwrap_or_default(), lists.collect())
    }

    fn read(condition: &Formula) -> Option<PropertySentence> {
        let (mut scope, body) = condition.unbind(Quantifier::Forall);
        let universals = scope.len();
        let (premise, conclusion): (&Formula, &Formula) = match body {
            Formula::Binary(Junctor::Implies, premise, conclusion) => (premise, conclusion),
            _ => (&Formula::Truth(true), body),
        };
        let [premises]: [Vec<Edge>; 1] = alternatives(premise, &mut scope)?.try_into().ok()?;
        if scope.len() > universals {
            return None;
        }
        let sentence = PropertySentence::new(universals, premises, alternatives(conclusion, &mut scope)?);
        (sentence.points <= MOST_POINTS).then_some(sentence)
    }

    /// Whether the goal's conclusion follows from its premises by instances of `self` at the goal's points.
    fn implies(&self, goal: &PropertySentence, is_order: bool) -> bool {
        let world = PartialFrame { points: goal.universals, links: goal.premises.clone(), is_order };
        world.reaches(goal, self, &mut Quota(MOST_TRIES))
    }
}

/// The disjunctive normal form of a formula of atoms, `&`, `|` and `exists`. Its points join the `scope`.
fn alternatives<'a>(formula: &'a Formula, scope: &mut Vec<&'a Name>) -> Option<Vec<Vec<Edge>>> {
    match formula {
        Formula::Truth(true) => Some(vec![Vec::new()]),
        Formula::Atom(atom) => {
            let mut points =
                atom.terms().map(|point| scope.iter().rposition(|&name| Some(name) == point.as_var()));
            let points = [points.next()??, points.next()??];
            Some(vec![vec![Edge { equal: matches!(atom, Atom::Eq(..)), points }]])
        }
        Formula::Bind(Quantifier::Exists, witness, body) => {
            scope.push(witness);
            alternatives(body, scope)
        }
        Formula::Binary(Junctor::Or, a, b) => {
            Some([alternatives(a, scope)?, alternatives(b, scope)?].concat())
        }
        Formula::Binary(Junctor::And, a, b) => {
            let (first, second) = (alternatives(a, scope)?, alternatives(b, scope)?);
            Some(first.iter().flat_map(|a| second.iter().map(move |b| [&a[..], b].concat())).collect())
        }
        _ => None,
    }
}

/// What is known of some points.
#[derive(Clone)]
struct PartialFrame {
    points: usize,
    links: Vec<Edge>,
    is_order: bool,
}

/// Each list of `length` points below `count`, after `start`.
fn assignments(start: &[usize], length: usize, count: usize) -> impl Iterator<Item = Vec<usize>> {
    let digits = move |code: usize| (0..length as u32).map(move |place| code / count.pow(place) % count);
    (0..count.pow(length as u32)).map(move |code| start.iter().copied().chain(digits(code)).collect())
}

impl PartialFrame {
    fn holds(&self, links: &[Edge], values: &[usize]) -> bool {
        links.iter().all(|link| {
            let ([a, b], equal) = (link.points.map(|point| values[point]), link.equal);
            let known = |points: [usize; 2]| self.links.contains(&Edge { equal, points });
            known([a, b]) || (equal && known([b, a])) || (a == b && (equal || self.is_order))
        })
    }

    /// Whether the conclusion is known for these universals. Not if the fuel is spent.
    fn concludes(&self, sentence: &PropertySentence, universals: &[usize], fuel: &mut Quota) -> bool {
        assignments(universals, sentence.points - sentence.universals, self.points)
            .take_while(|_| fuel.spend(1))
            .any(|values| sentence.alternatives.iter().any(|links| self.holds(links, &values)))
    }

    fn reaches(&self, goal: &PropertySentence, rule: &PropertySentence, fuel: &mut Quota) -> bool {
        if self.concludes(goal, &(0..goal.universals).collect::<Vec<usize>>(), fuel) {
            return true;
        }
        let unmet =
            |values: &Vec<usize>| self.holds(&rule.premises, values) && !self.concludes(rule, values, fuel);
        let Some(mut values) = assignments(&[], rule.universals, goal.universals).find(unmet) else {
            return false;
        };
        let points = self.points + rule.points - rule.universals;
        values.extend(self.points..points);
        !fuel.is_spent()
            && rule.alternatives.iter().all(|links| {
                let new =
                    links.iter().map(|link| Edge { points: link.points.map(|point| values[point]), ..*link });
                let links: Vec<Edge> = self.links.iter().copied().chain(new).collect();
                PartialFrame { points, links, ..*self }.reaches(goal, rule, fuel)
            })
    }
}
