//! Atoms about points that follow from others by the order, and the relations' compatibility with it.

use super::fact::Fact;
use super::kernel::{Proof, Proved};
use super::point_fact::{PointFact, order};
use super::prover::ProofBuilder;
use crate::derivation::meaning::{NEGATION, rises};
use crate::logic::point::star;
use crate::logic::{Atom, Base, Formula, Head, Side, Term};

/// The atoms that are known on a branch.
#[derive(Clone, Default)]
pub struct Atoms {
    all: Vec<Proof>,
    /// Comparisons, of points that have at most one star.
    edges: Vec<Proof>,
}

fn ends(proof: &Proof) -> (&Term, &Term) {
    match proof.conclusion() {
        Formula::Atom(Atom::Le(low, high)) => (low, high),
        _ => unreachable!("only comparisons are chained"),
    }
}

fn without_two_stars(point: &Term) -> Option<&Term> {
    let unstarred = |point: &Term| *point.head() == Head::Star;
    (unstarred(point) && unstarred(&point.args()[0])).then(|| &point.args()[0].args()[0])
}

impl ProofBuilder<'_> {
    pub(super) fn on_points(
        &mut self,
        fact: PointFact,
        premises: impl IntoIterator<Item = Proof>,
        conclusion: Formula,
    ) -> Proved {
        self.fact(Fact::OnPoints(fact), premises, conclusion)
    }

    fn through(&mut self, first: Proof, second: Proof) -> Proved {
        let ((a, b), (c, d)) = (ends(&first), ends(&second));
        match (a == b, c == d) {
            (true, _) => Ok(second),
            (_, true) => Ok(first),
            _ => {
                let goal = order(a, d);
                self.on_points(PointFact::Transitivity, [first, second], goal)
            }
        }
    }

    /// That `point` is below (left) or above itself without its pairs of stars.
    fn unstarred(&mut self, point: &Term, side: Side) -> Proved {
        let Some(inner) = without_two_stars(point) else {
            return self.on_points(PointFact::Reflexivity, [], order(point, point));
        };
        let outer = self.on_points(
            PointFact::StarTwice(side),
            [],
            side.pick(order(point, inner), order(inner, point)),
        )?;
        let rest = self.unstarred(inner, side)?;
        if side == Side::Left { self.through(outer, rest) } else { self.through(rest, outer) }
    }

    fn add_edge(&mut self, atoms: &mut Atoms, edge: Proof) -> Proved {
        let (low, high) = ends(&edge);
        let (before, after) = (self.unstarred(low, Side::Right)?, self.unstarred(high, Side::Left)?);
        let edge = self.through(before, edge)?;
        let edge = self.through(edge, after)?;
        atoms.edges.push(edge.clone());
        Ok(edge)
    }

    /// Adds `proof`, which is of an atom.
    pub(super) fn learn(&mut self, atoms: &mut Atoms, proof: Proof) -> Proved {
        atoms.all.push(proof.clone());
        let edge = match proof.conclusion() {
            Formula::Atom(Atom::Le(..)) => proof,
            Formula::Atom(Atom::Eq(x, y)) => {
                self.on_points(PointFact::OfEquation, [proof.clone()], order(x, y))?
            }
            related @ Formula::Atom(Atom::Access(NEGATION, points)) => {
                let meaning = Formula::iff(related.clone(), order(&star(&points[0]), &points[1]));
                self.on_points(PointFact::NegationRelation, [], meaning)?.rewrite(proof.clone())?
            }
            _ => return Ok(proof),
        };
        let edge = self.add_edge(atoms, edge)?;
        let (low, high) = ends(&edge);
        let mirrored = match self.signature.base {
            Base::Boolean => self.on_points(PointFact::Symmetric, [edge.clone()], order(high, low))?,
            Base::Demorgan => {
                self.on_points(PointFact::StarAntitone, [edge.clone()], order(&star(high), &star(low)))?
            }
            _ => return Ok(edge),
        };
        self.add_edge(atoms, mirrored)
    }

    fn is_below(&mut self, atoms: &Atoms, low: &Term, high: &Term) -> Option<Proof> {
        if low == high {
            return self.on_points(PointFact::Reflexivity, [], order(low, high)).ok();
        }
        let last = self.unstarred(high, Side::Right).ok()?;
        let (mut paths, mut next): (Vec<Proof>, usize) = (vec![self.unstarred(low, Side::Left).ok()?], 0);
        while let Some(path) = paths.get(next).cloned() {
            if ends(&path).1 == ends(&last).0 {
                return self.through(path, last).ok();
            }
            for edge in atoms.edges.iter().filter(|edge| ends(edge).0 == ends(&path).1) {
                if paths.iter().all(|known| ends(known).1 != ends(edge).1) {
                    paths.push(self.through(path.clone(), edge.clone()).ok()?);
                }
            }
            next += 1;
        }
        None
    }

    /// A proof of `atom` from those known.
    pub(super) fn recall(&mut self, atoms: &Atoms, atom: &Atom) -> Option<Proof> {
        let goal = Formula::Atom(atom.clone());
        if let Some(known) = atoms.all.iter().find(|known| *known.conclusion() == goal) {
            return Some(known.clone());
        }
        match atom {
            Atom::Le(x, y) => self.is_below(atoms, x, y),
            Atom::Eq(x, y) => {
                let below = self.is_below(atoms, x, y)?;
                self.on_points(PointFact::Discrete, [below], goal).ok()
            }
            Atom::Access(NEGATION, points) => {
                let below = self.is_below(atoms, &star(&points[0]), &points[1])?;
                let meaning = Formula::iff(goal, below.conclusion().clone());
                self.on_points(PointFact::NegationRelation, [], meaning)
                    .ok()?
                    .symmetric()
                    .ok()?
                    .rewrite(below)
                    .ok()
            }
            _ => atoms.all.iter().find_map(|known| self.moved(atoms, known, atom)),
        }
    }

    /// `wanted`, by moving the points of `known`.
    fn moved(&mut self, atoms: &Atoms, known: &Proof, wanted: &Atom) -> Option<Proof> {
        let mut premises = vec![known.clone()];
        let fact: PointFact = match (known.conclusion(), wanted) {
            (Formula::Atom(Atom::Holds(x, u)), Atom::Holds(y, v)) if u == v => {
                premises.push(self.is_below(atoms, x, y)?);
                PointFact::Persistent
            }
            (Formula::Atom(Atom::Access(given, old)), Atom::Access(connective, new))
                if given == connective =>
            {
                for (place, (old, new)) in old.iter().zip(new).enumerate() {
                    let (low, high) = if rises(*connective, place) { (old, new) } else { (new, old) };
                    premises.push(self.is_below(atoms, low, high)?);
                }
                PointFact::Compatible(*connective)
            }
            _ => return None,
        };
        self.on_points(fact, premises, Formula::Atom(wanted.clone())).ok()
    }
}
