//! An inequality in the canonical extension, node by node, in terms of filters and ideals.
//!
//! A closed term is a base of the filter of the elements above it, and an open one a base of the ideal of
//! those below. Any term is, on the left, a family of closed elements whose join it is, and dually on the
//! right. Once the definitions are unfolded, an analytic inequality is first-order.

use crate::logic::{Atom, Base, Connective, Side, Term};

/// A symbol that the embedding defines.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Defined {
    /// A connective on closed and open elements.
    Sorted(Connective),
    /// A closed or open element, as its `sort` says, made a family.
    Family { side: Side, sort: Side },
    /// A family of the other side, made one of this side.
    Turned(Side),
    /// A connective on families.
    Skeleton(Side, Connective),
    /// The order on families, with the modal operator that heads its own side if there is one. Asking
    /// whether an element is in that operator's filter or ideal spares a prover a step through `le`.
    Below(Option<Connective>),
}

pub enum Encoded {
    /// A term of the algebra, embedded.
    Element(Term),
    Apply(Defined, Vec<Encoded>),
}

impl Encoded {
    /// The inequalities in the extension whose conjunction the atom is; none if it is about the algebra.
    pub fn of(base: Base, atom: &Atom) -> Vec<Encoded> {
        match atom {
            Atom::Below(inequality) => vec![Encoded::below(base, &inequality.left, &inequality.right)],
            Atom::Same(a, b) => vec![Encoded::below(base, a, b), Encoded::below(base, b, a)],
            _ => Vec::new(),
        }
    }

    fn below(base: Base, left: &Term, right: &Term) -> Encoded {
        let mut sides: [(&Term, Side); 2] = [(left, Side::Left), (right, Side::Right)];
        let mut outermost: Option<Connective> = None;
        for (term, side) in &mut sides {
            if let Some(modal) = term.connective().filter(|c| c.is_modal() && c.belongs_on(*side)) {
                (*term, *side, outermost) = (&term.args()[0], side.under(modal, 0), Some(modal));
                break;
            }
        }
        Encoded::Apply(Defined::Below(outermost), sides.map(|(term, side)| family(base, term, side)).into())
    }

    pub fn visit(&self, visitor: &mut impl FnMut(Defined)) {
        if let Encoded::Apply(defined, args) = self {
            visitor(*defined);
            args.iter().for_each(|arg| arg.visit(visitor));
        }
    }
}

fn sorted(term: &Term) -> Encoded {
    match term.connective().filter(|_| !term.is_clopen()) {
        Some(connective) => {
            Encoded::Apply(Defined::Sorted(connective), term.args().iter().map(sorted).collect())
        }
        None => Encoded::Element(term.clone()),
    }
}

fn family(base: Base, term: &Term, side: Side) -> Encoded {
    if let Some(sort) = [side, side.opposite()].into_iter().find(|&sort| term.fits(sort)) {
        return Encoded::Apply(Defined::Family { side, sort }, vec![sorted(term)]);
    }
    let argument = |(place, arg): (usize, &Term)| family(base, arg, term.side_of(place, side));
    match term.connective().filter(|&it| base.is_skeleton(it, side) || it.ends_skeleton(side)) {
        Some(connective) => Encoded::Apply(
            Defined::Skeleton(side, connective),
            term.args().iter().enumerate().map(argument).collect(),
        ),
        // Every connective is a skeleton node on one side at least.
        None => Encoded::Apply(Defined::Turned(side), vec![family(base, term, side.opposite())]),
    }
}
