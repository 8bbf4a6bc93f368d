//! What atoms say of points: each one demands a point, or two that touch, or denies that there are any.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use crate::logic::{Atom, Connective, Head, Laws, Name, Side, Signature, Term};

/// A [`Trait`] by its number, and whether a point has it.
pub type Having = (usize, bool);
/// A conjunction, in order.
pub type Cube = SmallVec<[Having; 2]>;
pub type CubeId = usize;

/// What a point has or lacks.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Trait {
    Named(Name),
    /// All of these, which come before it.
    All(Cube),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Demand {
    Point(CubeId),
    /// The lesser number first, since contact is symmetric.
    Contact(CubeId, CubeId),
}

#[derive(Default)]
pub struct Lexicon {
    pub traits: IndexSet<Trait, FxBuildHasher>,
    pub cubes: IndexSet<Cube, FxBuildHasher>,
}

impl Lexicon {
    /// The atom as a disjunction of demands, and whether it affirms that. `None` if it has a foreign symbol.
    pub fn atom(&mut self, signature: &Signature, atom: &Atom) -> Option<(bool, SmallVec<[Demand; 2]>)> {
        match atom {
            Atom::Le(a, b) => Some((false, self.excess(a, b)?.into_iter().collect())),
            Atom::Eq(a, b) => {
                Some((false, self.excess(a, b)?.into_iter().chain(self.excess(b, a)?).collect()))
            }
            _ => {
                let (relation, a, b) = atom.as_pair()?;
                let (is_affirmed, signs) = match signature.relation(relation).traits().laws {
                    Laws::Subordination => (false, [true, false]),
                    Laws::Contact(side) => (true, [side == Side::Left; 2]),
                    _ => return None,
                };
                let (a, b) = (self.cube(a, signs[0])?, self.cube(b, signs[1])?);
                Some((is_affirmed, self.contact(a, b).into_iter().collect()))
            }
        }
    }

    /// That a point is in `a` and not in `b`.
    fn excess(&mut self, a: &Term, b: &Term) -> Option<Option<Demand>> {
        let both = [self.cube(a, true)?, self.cube(b, false)?].concat();
        Some(self.point(both.into()))
    }

    /// `None` if it is plain that there is no such point.
    pub fn point(&mut self, cube: Cube) -> Option<Demand> {
        self.number(cube).map(Demand::Point)
    }

    pub fn contact(&mut self, a: Cube, b: Cube) -> Option<Demand> {
        let (a, b) = (self.number(a)?, self.number(b)?);
        Some(Demand::Contact(a.min(b), a.max(b)))
    }

    fn number(&mut self, cube: Cube) -> Option<CubeId> {
        let cube = sorted(cube);
        let is_empty = cube.windows(2).any(|pair| pair[0].0 == pair[1].0)
            || cube.iter().any(|&(id, has)| !has && self.traits[id] == Trait::All(Cube::new()));
        (!is_empty).then(|| self.cubes.insert_full(cube).0)
    }

    pub fn complement(&mut self, cube: Cube) -> Cube {
        match cube[..] {
            [(id, has)] => smallvec![(id, !has)],
            _ => smallvec![(self.traits.insert_full(Trait::All(sorted(cube))).0, false)],
        }
    }

    /// What puts a point in the term, or without `is_in` outside it.
    pub fn cube(&mut self, term: &Term, is_in: bool) -> Option<Cube> {
        let (signs, is_meet): (&[bool], bool) = match term.head() {
            Head::Var(name) | Head::Constant(name) => {
                return Some(smallvec![(self.traits.insert_full(Trait::Named(name.clone())).0, is_in)]);
            }
            Head::Apply(Connective::Neg(_)) => return self.cube(&term.args()[0], !is_in),
            Head::Top => (&[], true),
            Head::Bot => (&[], false),
            Head::Apply(Connective::Meet) => (&[true, true], true),
            Head::Apply(Connective::Coimp) => (&[true, false], true),
            Head::Apply(Connective::Join) => (&[false, false], false),
            Head::Apply(Connective::Imp) => (&[true, false], false),
            _ => return None,
        };
        let mut all = Cube::new();
        for (arg, &sign) in term.args().iter().zip(signs) {
            all.extend(self.cube(arg, sign)?);
        }
        Some(if is_in == is_meet { all } else { self.complement(all) })
    }

    /// The numbers of the traits that are names.
    pub fn names(&self) -> impl Iterator<Item = (usize, &Name)> {
        let named =
            move |id: usize| if let Trait::Named(name) = &self.traits[id] { Some((id, name)) } else { None };
        (0..self.traits.len()).filter_map(named)
    }
}

fn sorted(mut cube: Cube) -> Cube {
    cube.sort_unstable();
    cube.dedup();
    cube
}
