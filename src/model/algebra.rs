//! Finite bounded lattices, with the arrows and negations that they carry.

use crate::logic::{Base, Negation, Side};

/// Elements are numbered from 0.
pub type Element = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebra {
    size: usize,
    meets: Vec<Element>,
    joins: Vec<Element>,
    bot: Element,
    top: Element,
    /// Empty unless the base is De Morgan or Boolean.
    involution: Vec<Element>,
}

impl Algebra {
    /// The lattice with this partial order, if it is one.
    pub fn from_order(size: usize, le: impl Fn(Element, Element) -> bool) -> Option<Algebra> {
        let greatest = |le: &dyn Fn(Element, Element) -> bool, among: &dyn Fn(Element) -> bool| {
            (0..size).find(|&x| among(x) && (0..size).all(|y| !among(y) || le(y, x)))
        };
        let table = |le: &dyn Fn(Element, Element) -> bool| -> Option<Vec<Element>> {
            (0..size * size).map(|pair| greatest(le, &|x| le(x, pair / size) && le(x, pair % size))).collect()
        };
        let ge = |a: Element, b: Element| le(b, a);
        let (top, bot) = (greatest(&le, &|_| true)?, greatest(&ge, &|_| true)?);
        Some(Algebra { size, meets: table(&le)?, joins: table(&ge)?, bot, top, involution: Vec::new() })
    }

    /// The algebras of `base` on this lattice: none, one, or one for each involution.
    pub fn expansions(&self, base: Base) -> Vec<Algebra> {
        if base.is_distributive() && !self.is_distributive() {
            return Vec::new();
        }
        let with = |involution: Vec<Element>| Algebra { involution, ..self.clone() };
        match base {
            Base::Boolean => {
                let complements: Vec<Element> = self.elements().map(|a| self.imp(a, self.bot)).collect();
                let boolean: bool = self.elements().all(|a| self.join(a, complements[a]) == self.top);
                boolean.then(|| with(complements)).into_iter().collect()
            }
            Base::Demorgan => self.involutions(Vec::new()).into_iter().map(with).collect(),
            _ => vec![self.clone()],
        }
    }

    pub fn with_involution(self, involution: Vec<Element>) -> Algebra {
        Algebra { involution, ..self }
    }

    /// The order-reversing involutions that begin with the values `start`.
    fn involutions(&self, start: Vec<Element>) -> Vec<Vec<Element>> {
        let a: Element = start.len();
        if a == self.size {
            return vec![start];
        }
        let count = |side: Side, a: Element| self.elements().filter(|&b| self.le_on(side, b, a)).count();
        let fits = |&image: &Element| {
            count(Side::Left, a) == count(Side::Right, image)
                && start.iter().enumerate().all(|(b, &other)| {
                    self.le(a, b) == self.le(other, image)
                        && self.le(b, a) == self.le(image, other)
                        && (other == a) == (image == b)
                })
        };
        self.elements()
            .filter(fits)
            .flat_map(|image| self.involutions([&start[..], &[image]].concat()))
            .collect()
    }

    pub fn is_distributive(&self) -> bool {
        let law = |a, b, c| self.meet(a, self.join(b, c)) == self.join(self.meet(a, b), self.meet(a, c));
        self.elements().all(|a| self.elements().all(|b| self.elements().all(|c| law(a, b, c))))
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn elements(&self) -> std::ops::Range<Element> {
        0..self.size
    }

    pub fn bot(&self) -> Element {
        self.bot
    }

    pub fn top(&self) -> Element {
        self.top
    }

    pub fn le(&self, a: Element, b: Element) -> bool {
        self.meet(a, b) == a
    }

    /// `a <= b` on the left, and the converse on the right.
    pub fn le_on(&self, side: Side, a: Element, b: Element) -> bool {
        self.le(side.pick(a, b), side.pick(b, a))
    }

    /// The edges of the Hasse diagram, each from below.
    pub fn covers(&self) -> Vec<(Element, Element)> {
        let interval =
            |a: Element, b: Element| self.elements().filter(|&c| self.le(a, c) && self.le(c, b)).count();
        let pairs = self.elements().flat_map(|a| self.elements().map(move |b| (a, b)));
        pairs.filter(|&(a, b)| interval(a, b) == 2).collect()
    }

    /// The join-irreducible elements (left), or the meet-irreducible ones.
    pub fn irreducibles(&self, side: Side) -> Vec<Element> {
        let under = |a: Element| self.elements().filter(move |&b| b != a && self.le_on(side, b, a));
        self.elements().filter(|&a| self.combine(side, under(a)) != a).collect()
    }

    /// The join (left) or the meet of `members`.
    pub fn combine(&self, side: Side, members: impl IntoIterator<Item = Element>) -> Element {
        if side == Side::Left { self.join_all(members) } else { self.meet_all(members) }
    }

    pub fn meet(&self, a: Element, b: Element) -> Element {
        self.meets[a * self.size + b]
    }

    pub fn join(&self, a: Element, b: Element) -> Element {
        self.joins[a * self.size + b]
    }

    pub fn meet_all(&self, members: impl IntoIterator<Item = Element>) -> Element {
        members.into_iter().fold(self.top, |all, a| self.meet(all, a))
    }

    pub fn join_all(&self, members: impl IntoIterator<Item = Element>) -> Element {
        members.into_iter().fold(self.bot, |all, a| self.join(all, a))
    }

    /// Meaningful on a distributive lattice, as is [`Algebra::coimp`].
    pub fn imp(&self, a: Element, b: Element) -> Element {
        self.join_all(self.elements().filter(|&c| self.le(self.meet(c, a), b)))
    }

    pub fn coimp(&self, a: Element, b: Element) -> Element {
        self.meet_all(self.elements().filter(|&c| self.le(a, self.join(b, c))))
    }

    pub fn neg(&self, negation: Negation, a: Element) -> Element {
        match negation {
            Negation::Heyting => self.imp(a, self.bot),
            Negation::Coheyting => self.coimp(self.top, a),
            Negation::Involutive => self.involution[a],
        }
    }
}
