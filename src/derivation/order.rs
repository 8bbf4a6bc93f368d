//! A quick, incomplete test for inequalities that hold in every algebra.

use crate::logic::{Connective, Inequality, Side, Term};

/// Why an inequality holds.
#[derive(Clone, Debug)]
pub enum Evidence {
    Same,
    /// That side is bottom (left) or top (right).
    Trivial(Side),
    /// Both parts of the join (left) or meet (right) do it.
    Both(Side, Box<[Evidence; 2]>),
    /// This part of the meet (left) or join (right) does it.
    Part(Side, usize, Box<Evidence>),
    /// The sides have one connective, and their arguments compare.
    Monotone(Vec<Evidence>),
    /// The normal operator on that side has a bound at this place, and so is a bound itself.
    Absorbed(Side, usize),
}

/// Takes time linear in the inequality, and gives up after that.
pub fn evidence(inequality: &Inequality) -> Option<Evidence> {
    compare(&inequality.left, &inequality.right, &mut (4 * inequality.size() + 32))
}

/// The place at which `term`, on `side`, has an argument that makes it trivial there.
pub fn absorbing_place(term: &Term, side: Side) -> Option<usize> {
    let connective: Connective =
        term.connective().filter(|connective| connective.belongs_on(side) && connective.is_normal())?;
    (0..connective.arity()).find(|&place| term.args()[place].is_trivial(side.under(connective, place)))
}

fn compare(left: &Term, right: &Term, fuel: &mut usize) -> Option<Evidence> {
    *fuel = fuel.checked_sub(1)?;
    if left == right {
        return Some(Evidence::Same);
    }
    let sides: [(Side, &Term); 2] = [(Side::Left, left), (Side::Right, right)];
    let with = |side: Side, part: &Term, fuel: &mut usize| {
        compare(side.pick(part, left), side.pick(right, part), fuel)
    };
    if let Some(&(side, _)) = sides.iter().find(|(side, term)| term.is_trivial(*side)) {
        return Some(Evidence::Trivial(side));
    }
    if let Some(&(side, term)) = sides.iter().find(|(side, term)| term.connective() == Some(side.splitter()))
    {
        return Some(Evidence::Both(
            side,
            Box::new([with(side, &term.args()[0], fuel)?, with(side, &term.args()[1], fuel)?]),
        ));
    }
    for (side, term) in sides {
        if term.connective() == Some(side.opposite().splitter()) {
            for place in [1, 0] {
                if let Some(part) = with(side, &term.args()[place], fuel) {
                    return Some(Evidence::Part(side, place, Box::new(part)));
                }
            }
        } else if let Some(place) = absorbing_place(term, side) {
            return Some(Evidence::Absorbed(side, place));
        }
    }
    let connective: Connective = left.connective().filter(|_| left.head() == right.head())?;
    let argument = |place: usize| {
        let (a, b) = (&left.args()[place], &right.args()[place]);
        if connective.is_monotone(place) { compare(a, b, fuel) } else { compare(b, a, fuel) }
    };
    (0..connective.arity()).map(argument).collect::<Option<Vec<Evidence>>>().map(Evidence::Monotone)
}
