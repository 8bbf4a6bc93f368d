//! Terms. They share their subterms, and each node knows its sorts from the moment it is built.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use enum_map::EnumMap;
use smallvec::SmallVec;

use super::{Connective, Name, Side};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// Ranges over the algebra, wherever it stands.
    Var(Name),
    Constant(Name),
    Top,
    Bot,
    Apply(Connective),
    /// In proofs only: a term computed in the algebra and then embedded.
    Embed,
    /// In proofs only: the residual, in the canonical extension, of a connective at a place.
    Residual(Connective, u8),
    /// In the statements of facts only: a variable that ranges over the canonical extension.
    Element(Name),
    /// In proofs only: a point as an element of the extension (left), or its κ.
    Point(Side),
    /// In proofs only: a point's image under the involution of a De Morgan algebra's space.
    Star,
    /// In proofs only: a point, no matter which.
    AnyPoint,
    /// In what is shown only: an abbreviation that the user has defined.
    Defined(Name),
}

#[derive(Debug)]
struct TermData {
    head: Head,
    args: SmallVec<[Term; 2]>,
    clopen: bool,
    is_ground: bool,
    /// Closed, then open.
    sorts: EnumMap<Side, bool>,
    /// Whether a modal operator heads every part that splitting leaves, on the left and on the right.
    modal_parts: EnumMap<Side, bool>,
    size: u32,
    hash: u32,
    span: Span,
}

/// Equality ignores spans.
#[derive(Clone, Debug)]
pub struct Term(Arc<TermData>);

impl Term {
    /// A term at `span`, or else at the span of its arguments.
    pub fn new(head: Head, args: impl IntoIterator<Item = Term>, span: Span) -> Term {
        // For so few, `collect` is slower.
        let (given, mut args) = (args, SmallVec::<[Term; 2]>::new());
        given.into_iter().for_each(|arg| args.push(arg));
        let (clopen, sorts, modal_parts) = match head {
            Head::Apply(connective) if connective.is_modal() || !args.iter().all(Term::is_clopen) => {
                let fits =
                    |side: Side| args.iter().enumerate().all(|(i, arg)| arg.fits(side.under(connective, i)));
                let parts = |side: Side| {
                    connective == side.splitter() && args.iter().all(|arg| arg.has_modal_parts(side))
                };
                let sorts = EnumMap::from_fn(|side| connective.keeps_sort(side) && fits(side));
                (false, sorts, EnumMap::from_fn(|side| connective.is_modal() || parts(side)))
            }
            Head::Point(side) => (false, EnumMap::from_fn(|sort: Side| sort == side), EnumMap::default()),
            Head::Residual(..) | Head::Element(_) => (false, EnumMap::default(), EnumMap::default()),
            _ => (true, EnumMap::from_fn(|_| true), EnumMap::default()),
        };
        // A nominal is written as its point.
        let own = u32::from(head != Head::Point(Side::Left));
        let size = args.iter().fold(own, |size, arg| size.saturating_add(arg.0.size));
        let hash = rustc_hash::FxBuildHasher.hash_one((&head, &args)) as u32;
        let span =
            if span.is_nowhere() { args.iter().fold(span, |all, arg| all.to(arg.span())) } else { span };
        let is_ground = !matches!(head, Head::Var(_) | Head::AnyPoint) && args.iter().all(Term::is_ground);
        Term(Arc::new(TermData { head, args, clopen, is_ground, sorts, modal_parts, size, hash, span }))
    }

    pub fn leaf(head: Head) -> Term {
        Term::new(head, [], Span::default())
    }

    pub fn var(name: &Name) -> Term {
        Term::leaf(Head::Var(name.clone()))
    }

    pub fn apply(connective: Connective, args: impl IntoIterator<Item = Term>) -> Term {
        Term::new(Head::Apply(connective), args, Span::default())
    }

    /// The bound that makes an inequality true when it is all of this side: bottom on the left.
    pub fn trivial(side: Side) -> Term {
        Term::leaf(side.pick(Head::Bot, Head::Top))
    }

    /// The join (left) or meet (right) of `parts`.
    pub fn combine(side: Side, parts: impl IntoIterator<Item = Term>) -> Term {
        let pair = |a: Term, b: Term| Term::apply(side.splitter(), [a, b]);
        parts.into_iter().reduce(pair).unwrap_or_else(|| Term::trivial(side))
    }

    pub fn head(&self) -> &Head {
        &self.0.head
    }

    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The number of nodes, written out.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    pub fn connective(&self) -> Option<Connective> {
        if let Head::Apply(connective) = self.head() { Some(*connective) } else { None }
    }

    pub fn as_var(&self) -> Option<&Name> {
        if let Head::Var(name) = self.head() { Some(name) } else { None }
    }

    pub fn is_trivial(&self, side: Side) -> bool {
        *self.head() == side.pick(Head::Bot, Head::Top)
    }

    /// Whether the signature alone gives it a value: it has no variable and no arbitrary point.
    pub fn is_ground(&self) -> bool {
        self.0.is_ground
    }

    /// Whether no modal operator occurs in it.
    pub fn is_clopen(&self) -> bool {
        self.0.clopen
    }

    /// Whether it is closed (left) or open (right).
    pub fn fits(&self, side: Side) -> bool {
        self.0.sorts[side]
    }

    pub fn is_modal(&self) -> bool {
        self.connective().is_some_and(Connective::is_modal)
    }

    /// Whether a modal operator heads every part that splitting on this side leaves.
    pub fn has_modal_parts(&self, side: Side) -> bool {
        self.0.modal_parts[side]
    }

    /// The side on which the argument at `place` counts when this term is on `side`.
    pub fn side_of(&self, place: usize, side: Side) -> Side {
        self.connective().map_or(side, |connective| side.under(connective, place))
    }

    pub fn with_args(&self, args: impl IntoIterator<Item = Term>) -> Term {
        Term::new(self.head().clone(), args, self.span())
    }

    pub fn with_arg(&self, place: usize, new: Term) -> Term {
        let mut args = self.0.args.clone();
        args[place] = new;
        self.with_args(args)
    }

    pub fn at(&self, path: &[u8]) -> &Term {
        path.iter().fold(self, |term, &place| &term.args()[usize::from(place)])
    }

    pub fn replace_at(&self, path: &[u8], new: Term) -> Term {
        match path.split_first() {
            None => new,
            Some((&place, rest)) => {
                self.with_arg(place.into(), self.args()[usize::from(place)].replace_at(rest, new))
            }
        }
    }

    /// Replaces the outermost subterms for which `replace` has a replacement. `side` is this term's.
    pub fn rewrite(&self, side: Side, replace: &mut impl FnMut(&Term, Side) -> Option<Term>) -> Term {
        if let Some(new) = replace(self, side) {
            return new;
        }
        let rewritten =
            self.args().iter().enumerate().map(|(i, arg)| arg.rewrite(self.side_of(i, side), replace));
        let args: SmallVec<[Term; 2]> = rewritten.collect();
        let unchanged = args.iter().zip(self.args()).all(|(new, old)| Arc::ptr_eq(&new.0, &old.0));
        if unchanged { self.clone() } else { self.with_args(args) }
    }

    pub fn substitute(&self, variable: &Name, value: &Term) -> Term {
        self.rewrite(Side::Left, &mut |term, _| (term.as_var() == Some(variable)).then(|| value.clone()))
    }

    /// Visits every subterm, outermost and leftmost first, with the side on which it counts.
    pub fn visit<'a>(&'a self, side: Side, visitor: &mut impl FnMut(&'a Term, Side)) {
        visitor(self, side);
        for (place, arg) in self.args().iter().enumerate() {
            arg.visit(self.side_of(place, side), visitor);
        }
    }

    pub fn mentions(&self, variable: &Name) -> bool {
        !self.is_ground()
            && (self.as_var() == Some(variable) || self.args().iter().any(|arg| arg.mentions(variable)))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.head() == other.head() && self.args() == other.args())
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.hash);
    }
}
