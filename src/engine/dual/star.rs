//! Says with `R[neg]` what a condition says with the De Morgan involution: `R[neg](x, y)` is `x* <= y`.

use smallvec::smallvec;

use super::condition::{Condition, Point, PointPredicate, Variable, Witnesses, quantifier};
use crate::derivation::meaning::NEGATION;

/// `next` and the variables after it are unused.
pub fn without_stars(condition: Condition, next: &mut Variable, witnesses: &mut Witnesses) -> Condition {
    let mut literal = match condition {
        Condition::Block(block) => return block.map(|part| without_stars(part, next, witnesses)),
        Condition::Literal(literal) => literal,
    };
    let Some(place) = literal.points.iter().position(|point| point.starred) else {
        return Condition::Literal(literal);
    };
    let x = literal.points[place].star_if(true);
    if literal.predicate == PointPredicate::Order && place == 0 {
        return related(literal.positive, x, literal.points[1]);
    }
    // `x*` is the least point related to `x`: what rises holds of it iff of them all, and what falls iff of some.
    let (y, some) = (Point::plain(*next), !literal.rises(place));
    *next += 1;
    witnesses.push((y.variable, literal.points[place]));
    literal.points[place] = y;
    let parts = [related(some, x, y), without_stars(Condition::Literal(literal), next, witnesses)];
    Condition::block(quantifier(some), vec![y.variable], parts)
}

fn related(positive: bool, x: Point, y: Point) -> Condition {
    Condition::literal(positive, PointPredicate::Access(NEGATION), smallvec![x, y])
}
