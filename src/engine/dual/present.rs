//! Writes a condition as a textbook does: with premises rather than negations, and paths read forwards.

use smol_str::format_smolstr;

use super::condition::{Block, Condition, Literal, PointPredicate, Variable, quantifier};
use crate::logic::{Atom, Formula, Head, Junctor, Name, Quantifier, Signature, Term};

/// The parts of a longer block stay in the order of the axiom.
const MOST_ARRANGED_PARTS: usize = 64;

/// Sentences whose variables are numerals, still to be named. The conjunction of `parts` is right for a space
/// with a point; theirs also has the given truth in the empty one.
pub fn sentences(signature: &Signature, parts: &[Condition], holds_if_empty: bool) -> Vec<Formula> {
    let sentence = |part: &Condition| {
        let [Phrasing { formula, .. }, _] = phrases(signature, part);
        match formula {
            Formula::Truth(true) | Formula::Bind(Quantifier::Forall, ..) => formula,
            _ if holds_if_empty => formula.bind(Quantifier::Forall, &[numeral(Variable::MAX)]),
            _ => formula,
        }
    };
    let mut sentences: Vec<Formula> = parts.iter().map(sentence).collect();
    if !holds_if_empty && parts.iter().all(is_true_if_empty) {
        sentences.push(Formula::Truth(true).bind(Quantifier::Exists, &[numeral(Variable::MAX)]));
    }
    sentences
}

fn is_true_if_empty(sentence: &Condition) -> bool {
    match sentence {
        Condition::Block(block) if !block.variables.is_empty() => !block.is_conjunctive(),
        Condition::Block(block) if block.is_conjunctive() => block.parts.iter().all(is_true_if_empty),
        Condition::Block(block) => block.parts.iter().any(is_true_if_empty),
        // A sentence has its literals under quantifiers.
        Condition::Literal(_) => false,
    }
}

#[derive(Clone)]
struct Phrasing {
    formula: Formula,
    negations: usize,
}

pub fn numeral(variable: Variable) -> Name {
    format_smolstr!("{variable}")
}

/// The condition, and its negation.
fn phrases(signature: &Signature, condition: &Condition) -> [Phrasing; 2] {
    match condition {
        Condition::Literal(literal) => [true, false].map(|plain| match literal.positive == plain {
            true => Phrasing { formula: atom(signature, literal), negations: 0 },
            false => Phrasing { formula: atom(signature, literal).negated(), negations: 1 },
        }),
        Condition::Block(block) => {
            let parts: Vec<[Phrasing; 2]> =
                arranged(block).into_iter().map(|part| phrases(signature, part)).collect();
            let variables: Vec<Name> = block.variables.iter().copied().map(numeral).collect();
            [0, 1].map(|reading| {
                let conjunctive = block.is_conjunctive() == (reading == 0);
                let body: Phrasing = match conjunctive {
                    true => joined(Junctor::And, parts.iter().map(|part| &part[reading]).collect()),
                    false => implication(&parts, reading),
                };
                Phrasing { formula: body.formula.bind(quantifier(conjunctive), &variables), ..body }
            })
        }
    }
}

fn atom(signature: &Signature, literal: &Literal) -> Formula {
    let point = |place: usize| Term::var(&numeral(literal.points[place].variable));
    Formula::Atom(match literal.predicate {
        PointPredicate::Order => Atom::Le(point(0), point(1)),
        PointPredicate::Equal => Atom::Eq(point(0), point(1)),
        PointPredicate::Constant(index) => {
            Atom::Holds(point(0), Term::leaf(Head::Constant(signature.constants[index].clone())))
        }
        PointPredicate::Access(connective) => {
            Atom::Access(connective, (0..literal.points.len()).map(point).collect())
        }
    })
}

fn joined(junctor: Junctor, parts: Vec<&Phrasing>) -> Phrasing {
    let formulas = parts.iter().rev().map(|part| part.formula.clone());
    let formula = formulas.reduce(|rest, part| Formula::binary(junctor, part, rest));
    Phrasing {
        formula: formula.unwrap_or(Formula::Truth(junctor == Junctor::And)),
        negations: parts.iter().map(|part| part.negations).sum(),
    }
}

/// A disjunction, in which each part that reads better negated is a premise.
fn implication(parts: &[[Phrasing; 2]], reading: usize) -> Phrasing {
    let (mut premises, mut conclusions): (Vec<&[Phrasing; 2]>, Vec<&[Phrasing; 2]>) =
        parts.iter().partition(|part| part[1 - reading].negations < part[reading].negations);
    if conclusions.is_empty() {
        conclusions.extend(premises.pop());
    }
    let conclusion: Phrasing = joined(Junctor::Or, conclusions.iter().map(|part| &part[reading]).collect());
    if premises.is_empty() {
        return conclusion;
    }
    let premise: Phrasing = joined(Junctor::And, premises.iter().map(|part| &part[1 - reading]).collect());
    Phrasing {
        negations: premise.negations + conclusion.negations,
        formula: Formula::binary(Junctor::Implies, premise.formula, conclusion.formula),
    }
}

/// Literals first, with `R(x, y)` before `R(y, z)`.
fn arranged(block: &Block) -> Vec<&Condition> {
    let leads_to = |first: &Condition, second: &Condition| match (first.as_literal(), second.as_literal()) {
        (Some(first), Some(second)) => {
            [first, second].iter().all(|literal| matches!(literal.predicate, PointPredicate::Access(_)))
                && first.positive == second.positive
                && first.points[1..].contains(&second.points[0])
        }
        _ => false,
    };
    if block.parts.len() > MOST_ARRANGED_PARTS {
        return block.parts.iter().collect();
    }
    let mut parts: Vec<&Condition> = Vec::new();
    for part in &block.parts {
        let start = parts.iter().rposition(|earlier| leads_to(earlier, part)).map_or(0, |last| last + 1);
        let place = (start..parts.len()).find(|&index| leads_to(part, parts[index]));
        parts.insert(place.unwrap_or(parts.len()), part);
    }
    parts.sort_by_key(|part| part.as_literal().is_none());
    parts
}
