//! Conditions on the space in negation normal form, which is the form that is simplified.
//!
//! The laws used here take the space to have a point; the empty space is seen to when a condition is written.

use smallvec::{SmallVec, smallvec};

use crate::derivation::meaning;
use crate::logic::{Connective, Quantifier};

/// No two quantifiers bind the same one, so substitution captures nothing.
pub type Variable = u32;

/// A variable, or its image under the order-reversing involution that De Morgan negation gives the space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub variable: Variable,
    pub starred: bool,
}

impl Point {
    pub fn plain(variable: Variable) -> Point {
        Point { variable, starred: false }
    }

    pub fn star_if(self, wanted: bool) -> Point {
        Point { starred: self.starred != wanted, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointPredicate {
    Order,
    Equal,
    Access(Connective),
    /// The constant with this place in the signature is true at the point.
    Constant(usize),
}

impl PointPredicate {
    pub fn is_comparison(self) -> bool {
        matches!(self, PointPredicate::Order | PointPredicate::Equal)
    }
}

/// The points that were put for variables which are gone. A proof of the simplification needs them.
pub type Witnesses = Vec<(Variable, Point)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub positive: bool,
    pub predicate: PointPredicate,
    pub points: SmallVec<[Point; 2]>,
}

impl Literal {
    /// Whether it stays true when the point at `place` moves up; if not, it does when the point moves down.
    /// This is the relations' compatibility with the order. Equality arises only where no point can move.
    pub fn rises(&self, place: usize) -> bool {
        let atom_rises = match self.predicate {
            PointPredicate::Access(connective) => meaning::rises(connective, place),
            PointPredicate::Order | PointPredicate::Equal => place == 1,
            PointPredicate::Constant(_) => true,
        };
        atom_rises == self.positive
    }

    pub fn negated_if(&self, wanted: bool) -> Literal {
        Literal { positive: self.positive != wanted, ..self.clone() }
    }
}

/// `exists variables` over the conjunction of the parts, or `forall variables` over their disjunction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub quantifier: Quantifier,
    pub variables: Vec<Variable>,
    pub parts: Vec<Condition>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Literal(Literal),
    Block(Block),
}

/// The quantifier of the block that is a conjunction if `conjunctive`, and a disjunction if not.
pub fn quantifier(conjunctive: bool) -> Quantifier {
    if conjunctive { Quantifier::Exists } else { Quantifier::Forall }
}

impl Block {
    pub fn is_conjunctive(&self) -> bool {
        self.quantifier == Quantifier::Exists
    }

    pub fn map(self, change: impl FnMut(Condition) -> Condition) -> Condition {
        Condition::block(self.quantifier, self.variables, self.parts.into_iter().map(change))
    }
}

impl Condition {
    pub fn truth(value: bool) -> Condition {
        Condition::Block(Block { quantifier: quantifier(value), variables: Vec::new(), parts: Vec::new() })
    }

    /// A comparison gets one spelling: `x* <= y*` is `y <= x`, and `y* <= x` is `x* <= y`.
    pub fn literal(positive: bool, predicate: PointPredicate, mut points: SmallVec<[Point; 2]>) -> Condition {
        if let (PointPredicate::Order | PointPredicate::Equal, &[a, b]) = (predicate, &points[..]) {
            if a == b {
                return Condition::truth(positive);
            }
            let ordered = predicate == PointPredicate::Order;
            let mirrored = match ordered && a.starred == b.starred {
                true => a.starred,
                false => a.variable > b.variable,
            };
            if mirrored {
                points = smallvec![b.star_if(ordered), a.star_if(ordered)];
            }
        }
        Condition::Literal(Literal { positive, predicate, points })
    }

    /// Merges the parts that are blocks of the same kind, and so removes `true` and `false`.
    pub fn block(
        quantifier: Quantifier,
        variables: Vec<Variable>,
        parts: impl IntoIterator<Item = Condition>,
    ) -> Condition {
        let mut block = Block { quantifier, variables, parts: Vec::new() };
        for part in parts {
            match part {
                Condition::Block(mut inner) if inner.quantifier == quantifier => {
                    block.variables.append(&mut inner.variables);
                    block.parts.append(&mut inner.parts);
                }
                Condition::Block(ref inner) if inner.parts.is_empty() => return part,
                _ => block.parts.push(part),
            }
        }
        match block.parts.len() {
            0 => Condition::truth(block.is_conjunctive()),
            1 if block.variables.is_empty() => block.parts.swap_remove(0),
            _ => Condition::Block(block),
        }
    }

    pub fn as_literal(&self) -> Option<&Literal> {
        if let Condition::Literal(literal) = self { Some(literal) } else { None }
    }

    pub fn negated_if(&self, wanted: bool) -> Condition {
        match self {
            Condition::Literal(literal) => Condition::Literal(literal.negated_if(wanted)),
            Condition::Block(block) => Condition::Block(Block {
                quantifier: quantifier(block.is_conjunctive() != wanted),
                variables: block.variables.clone(),
                parts: block.parts.iter().map(|part| part.negated_if(wanted)).collect(),
            }),
        }
    }

    pub fn substitute(&self, variable: Variable, value: Point) -> Condition {
        match self {
            Condition::Literal(literal) => {
                let new =
                    |&old: &Point| if old.variable == variable { value.star_if(old.starred) } else { old };
                Condition::literal(
                    literal.positive,
                    literal.predicate,
                    literal.points.iter().map(new).collect(),
                )
            }
            Condition::Block(block) => {
                let parts = block.parts.iter().map(|part| part.substitute(variable, value));
                Condition::block(block.quantifier, block.variables.clone(), parts)
            }
        }
    }

    /// Whether `test` holds of some literal and a place in it.
    pub fn any_place(&self, test: &mut impl FnMut(&Literal, usize) -> bool) -> bool {
        match self {
            Condition::Literal(literal) => (0..literal.points.len()).any(|place| test(literal, place)),
            Condition::Block(block) => block.parts.iter().any(|part| part.any_place(test)),
        }
    }

    pub fn mentions(&self, variable: Variable) -> bool {
        self.any_place(&mut |literal, place| literal.points[place].variable == variable)
    }

    /// Literals and bound variables.
    pub fn size(&self) -> usize {
        match self {
            Condition::Literal(_) => 1,
            Condition::Block(block) => block.variables.len() + size_of(&block.parts),
        }
    }
}

pub fn size_of(parts: &[Condition]) -> usize {
    parts.iter().map(Condition::size).sum()
}
