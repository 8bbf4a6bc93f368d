//! Inequalities in the canonical extension, and places in them.

use super::{Connective, Name, Side, Term};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Inequality {
    pub left: Term,
    pub right: Term,
}

/// A subterm's address: a side, then the places that lead down to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position {
    pub side: Side,
    pub path: Vec<u8>,
}

/// An occurrence of a variable.
#[derive(Clone, Debug)]
pub struct Occurrence {
    pub variable: Name,
    pub position: Position,
    /// The side on which it counts: on the left, the inequality gets harder as it grows.
    pub sign: Side,
    pub span: Span,
}

impl Inequality {
    /// The inequality with `here` on `side` and `there` opposite.
    pub fn oriented(side: Side, here: Term, there: Term) -> Inequality {
        let (left, right) = if side == Side::Left { (here, there) } else { (there, here) };
        Inequality { left, right }
    }

    /// `bot <= top`.
    pub fn trivial() -> Inequality {
        Inequality { left: Term::trivial(Side::Left), right: Term::trivial(Side::Right) }
    }

    pub fn side(&self, side: Side) -> &Term {
        side.pick(&self.left, &self.right)
    }

    pub fn map(&self, mut change: impl FnMut(&Term, Side) -> Term) -> Inequality {
        Inequality { left: change(&self.left, Side::Left), right: change(&self.right, Side::Right) }
    }

    pub fn rewrite(&self, mut replace: impl FnMut(&Term, Side) -> Option<Term>) -> Inequality {
        self.map(|term, side| term.rewrite(side, &mut replace))
    }

    pub fn substitute(&self, variable: &Name, value: &Term) -> Inequality {
        self.map(|term, _| term.substitute(variable, value))
    }

    pub fn visit<'a>(&'a self, mut visitor: impl FnMut(&'a Term, Side)) {
        self.left.visit(Side::Left, &mut visitor);
        self.right.visit(Side::Right, &mut visitor);
    }

    pub fn at(&self, position: &Position) -> &Term {
        self.side(position.side).at(&position.path)
    }

    pub fn replace_at(&self, position: &Position, new: Term) -> Inequality {
        let side: Side = position.side;
        Inequality::oriented(
            side,
            self.side(side).replace_at(&position.path, new),
            self.side(side.opposite()).clone(),
        )
    }

    /// The connectives above `position`, from the root down, each with its side and the place taken.
    pub fn branch<'a>(
        &'a self,
        position: &'a Position,
    ) -> impl Iterator<Item = (Connective, Side, usize)> + 'a {
        let start: (&Term, Side) = (self.side(position.side), position.side);
        position.path.iter().scan(start, |(term, side), &place| {
            let node = (term.connective()?, *side, usize::from(place));
            (*term, *side) = (&term.args()[node.2], side.under(node.0, node.2));
            Some(node)
        })
    }

    /// The outermost subterms that `wanted` picks, left to right, each with the side on which it counts.
    pub fn find(&self, mut wanted: impl FnMut(&Term, Side) -> bool) -> Vec<(Position, Side)> {
        type Wanted<'a> = &'a mut dyn FnMut(&Term, Side) -> bool;
        fn search(
            term: &Term,
            sign: Side,
            at: &mut Position,
            wanted: Wanted<'_>,
            found: &mut Vec<(Position, Side)>,
        ) {
            if wanted(term, sign) {
                return found.push((at.clone(), sign));
            }
            for (place, arg) in term.args().iter().enumerate() {
                at.path.push(place as u8);
                search(arg, term.side_of(place, sign), at, wanted, found);
                at.path.pop();
            }
        }
        let mut found: Vec<(Position, Side)> = Vec::new();
        for side in Side::BOTH {
            search(self.side(side), side, &mut Position { side, path: Vec::new() }, &mut wanted, &mut found);
        }
        found
    }

    /// The occurrence at a place that [`Inequality::find`] gave, if a variable stands there.
    pub fn occurrence(&self, (position, sign): (Position, Side)) -> Option<Occurrence> {
        let term: &Term = self.at(&position);
        Some(Occurrence { variable: term.as_var()?.clone(), span: term.span(), position, sign })
    }

    pub fn occurrences(&self) -> Vec<Occurrence> {
        self.find(|term, _| term.as_var().is_some())
            .into_iter()
            .filter_map(|found| self.occurrence(found))
            .collect()
    }

    pub fn mentions(&self, variable: &Name) -> bool {
        self.left.mentions(variable) || self.right.mentions(variable)
    }

    pub fn is_clopen(&self) -> bool {
        self.left.is_clopen() && self.right.is_clopen()
    }

    pub fn is_closed_below_open(&self) -> bool {
        self.left.fits(Side::Left) && self.right.fits(Side::Right)
    }

    pub fn size(&self) -> usize {
        self.left.size() + self.right.size()
    }

    pub fn span(&self) -> Span {
        self.left.span().to(self.right.span())
    }
}
