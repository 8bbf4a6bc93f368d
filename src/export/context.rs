//! What the templates are told about a signature.

use serde::Serialize;

use crate::derivation::Round;
use crate::logic::{Base, Connective, Name, Negation, Operator, RelationKind, Side, Signature};

/// The suffixes that turn a statement's name into the names of its definitions and theorems.
pub const SUFFIXES: [&str; 7] =
    ["axiom", "condition", "correspondence", "assumption", "goal", "holds", "follows"];

#[derive(Serialize)]
pub struct Embedding {
    base: BaseFlags,
    pub shapes: Vec<Shape>,
    /// The places of the built-in connectives, by order type.
    order: std::collections::BTreeMap<&'static str, Vec<Place>>,
}

#[derive(Serialize)]
struct BaseFlags {
    name: &'static str,
    distributive: bool,
    himp: bool,
    coimp: bool,
    neg_box: bool,
    neg_diamond: bool,
    involutive: bool,
}

/// A family and an order type. The embeddings prove their lemmas once for each.
#[derive(PartialEq, Serialize)]
pub struct Shape {
    /// `diamond_pn`.
    pub name: String,
    /// `DiamondPN`.
    pub type_name: String,
    diamond: bool,
    arity: usize,
    places: Vec<Place>,
}

#[derive(PartialEq, Serialize)]
struct Place {
    /// From 1.
    n: usize,
    index: usize,
    positive: bool,
}

fn places(order: &str) -> Vec<Place> {
    order
        .chars()
        .enumerate()
        .map(|(index, sign)| Place { n: index + 1, index, positive: sign == 'p' })
        .collect()
}

impl Shape {
    pub fn of(operator: Operator) -> Shape {
        let connective = Connective::Declared(operator);
        let order: String = (0..connective.arity())
            .map(|place| if connective.is_monotone(place) { 'p' } else { 'n' })
            .collect();
        Shape {
            name: format!("{}_{order}", operator.side.pick("diamond", "box")),
            type_name: format!("{}{}", operator.side.pick("Diamond", "Box"), order.to_uppercase()),
            diamond: operator.side == Side::Left,
            arity: order.len(),
            places: places(&order),
        }
    }
}

impl Embedding {
    pub fn of(signature: &Signature) -> Embedding {
        let base: Base = signature.base;
        let mut shapes: Vec<Shape> =
            signature.operators.iter().map(|&(_, operator)| Shape::of(operator)).collect();
        shapes.sort_by(|a, b| (a.arity, &a.name).cmp(&(b.arity, &b.name)));
        shapes.dedup();
        Embedding {
            base: BaseFlags {
                name: base.name(),
                distributive: base.is_distributive(),
                himp: base.has_imp(),
                coimp: base.has_coimp(),
                neg_box: base.negation_on(Side::Right).is_some(),
                neg_diamond: base.negation_on(Side::Left).is_some(),
                involutive: base.negation() == Some(Negation::Involutive),
            },
            shapes,
            order: ["p", "n", "pp", "np", "pn"].into_iter().map(|order| (order, places(order))).collect(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Relation(RelationKind),
    Operator(Operator),
    Constant,
}

/// The relations, operators and constants, in that order.
pub fn symbols(signature: &Signature) -> impl Iterator<Item = (&Name, Symbol)> {
    let relations =
        signature.relations.iter().map(|relation| (&relation.name, Symbol::Relation(relation.kind)));
    let operators = signature.operators.iter().map(|(name, operator)| (name, Symbol::Operator(*operator)));
    relations.chain(operators).chain(signature.constants.iter().map(|name| (name, Symbol::Constant)))
}

/// The names of a round's rules, each once.
pub fn rule_names(round: &Round<'_>) -> String {
    let mut names: Vec<&str> = Vec::new();
    for name in round.steps.iter().map(|step| step.rule.name()) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    names.join(", ")
}
