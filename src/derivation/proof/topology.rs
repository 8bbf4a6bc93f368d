//! Proofs by compactness and denseness: trading a closed or open term for elements of the algebra.

use super::fact::Fact;
use super::kernel::{Proof, ProofError, Proved};
use super::matching::embedded;
use super::point_fact::PointFact;
use super::prover::ProofBuilder;
use crate::derivation::meaning::residual_sign;
use crate::logic::{Atom, Connective, Formula, Head, Inequality, Name, Position, Quantifier, Side, Term};

/// An element of the algebra that stands in for a variable's value at one occurrence.
#[derive(Clone)]
pub struct Approximant {
    pub variable: Name,
    pub element: Term,
    /// That it satisfies the variable's bound.
    pub bound: Proof,
}

impl ProofBuilder<'_> {
    /// That `term` is closed (left) or open (right).
    fn sorted(&mut self, term: &Term, side: Side) -> Proved {
        let goal = Formula::Atom(Atom::Sorted(side, term.clone()));
        match term.head() {
            Head::Var(_) | Head::Constant(_) | Head::Embed => self.fact(Fact::EmbedSorted(side), [], goal),
            Head::Point(sort) => self.on_points(PointFact::Sorted(*sort), [], goal),
            &Head::Residual(connective, place) => {
                let argument =
                    |(i, arg): (usize, &Term)| self.sorted(arg, residual_sign(connective, place.into(), i));
                let arguments: Vec<Proof> =
                    term.args().iter().enumerate().map(argument).collect::<Result<_, _>>()?;
                self.on_points(PointFact::ResidualSorted(connective, place), arguments, goal)
            }
            Head::Apply(connective) if connective.keeps_sort(side) => {
                let arguments = self.arguments_sorted(term, side)?;
                self.fact(Fact::Sorted(*connective, side), arguments, goal)
            }
            _ => {
                let value = self.value(term)?;
                self.fact(Fact::ValueSorted(side), [value], goal)
            }
        }
    }

    fn arguments_sorted(&mut self, term: &Term, side: Side) -> Result<Vec<Proof>, ProofError> {
        term.args()
            .iter()
            .enumerate()
            .map(|(place, arg)| self.sorted(arg, term.side_of(place, side)))
            .collect()
    }

    /// `given` proves `pattern` with values for some variables. Proves it with an approximant,
    /// added to `found`, in place of each occurrence of a value.
    pub(super) fn compact(
        &mut self,
        given: Proof,
        pattern: &Inequality,
        found: &mut Vec<Approximant>,
    ) -> Proved {
        Side::BOTH
            .into_iter()
            .try_fold(given, |proof, side| self.compact_side(proof, pattern.side(side), side, found))
    }

    pub(super) fn compact_side(
        &mut self,
        given: Proof,
        pattern: &Term,
        side: Side,
        found: &mut Vec<Approximant>,
    ) -> Proved {
        let inequality = given.inequality()?.clone();
        let (term, other) = (inequality.side(side), inequality.side(side.opposite()));
        if term == pattern {
            return Ok(given);
        }
        let Some(connective) = pattern.connective() else {
            let premises = [
                self.sorted(&inequality.left, Side::Left)?,
                self.sorted(&inequality.right, Side::Right)?,
                given,
            ];
            let halves = |e: &Term| {
                Side::BOTH.map(|side| Inequality::oriented(side, inequality.side(side).clone(), e.clone()))
            };
            let (element, lower, upper) = self.interpolate(Fact::Compactness, premises.into(), halves)?;
            let (bound, rest) = if side == Side::Left { (lower, upper) } else { (upper, lower) };
            found.extend(pattern.as_var().map(|variable| Approximant {
                variable: variable.clone(),
                element,
                bound,
            }));
            return Ok(rest);
        };
        if connective == side.splitter() {
            let mut asides: Vec<Proof> = Vec::new();
            let first = self.display(given, &Position { side, path: vec![0] }, Some(&mut asides))?;
            let second = asides.pop().ok_or(ProofError("half of a split is missing"))?;
            let first = self.compact_side(first, &pattern.args()[0], side, found)?;
            let second = self.compact_side(second, &pattern.args()[1], side, found)?;
            return self.both(side, first, second);
        }
        let sign = side.opposite();
        if *other.head() == Head::Point(sign)
            && !pattern.fits(side)
            && self.signature.base.is_skeleton(connective, sign)
        {
            return match connective == sign.splitter() {
                true => self.compact_either(given, pattern, sign, found),
                false => self.compact_by_points(given, connective, pattern, sign, found),
            };
        }
        self.compact_arguments(given, connective, pattern, (side, other), found)
    }

    /// The compactness lemma at each place that has a value in it, then the same further down.
    fn compact_arguments(
        &mut self,
        mut proof: Proof,
        connective: Connective,
        pattern: &Term,
        (side, other): (Side, &Term),
        found: &mut Vec<Approximant>,
    ) -> Proved {
        let mut term = proof.inequality()?.side(side).clone();
        let (mut result, mut leaves): (Term, Vec<Proof>) = (term.clone(), Vec::new());
        for (place, part) in pattern.args().iter().enumerate() {
            if *part == term.args()[place] {
                continue;
            }
            let sign = side.under(connective, place);
            let premises =
                [self.arguments_sorted(&term, side)?, vec![self.sorted(other, side.opposite())?, proof]]
                    .concat();
            let halves = |e: &Term| {
                [
                    Inequality::oriented(sign, term.args()[place].clone(), e.clone()),
                    Inequality::oriented(side, term.with_arg(place, e.clone()), other.clone()),
                ]
            };
            let (element, bound, rest) =
                self.interpolate(Fact::Compact(connective, side, place as u8), premises, halves)?;
            (term, proof) = (term.with_arg(place, element.clone()), rest);
            if let Some(variable) = part.as_var() {
                result = result.with_arg(place, element.clone());
                found.push(Approximant { variable: variable.clone(), element, bound });
            } else {
                let leaf = self.compact_side(bound, part, sign, found)?;
                result = result.with_arg(place, leaf.inequality()?.side(sign).clone());
                leaves.push(leaf);
            }
        }
        self.weaken(&proof, &Inequality::oriented(side, result, other.clone()), &leaves)
    }

    /// Takes the element that `fact` provides, with the two inequalities about it.
    fn interpolate(
        &mut self,
        fact: Fact,
        premises: Vec<Proof>,
        halves: impl FnOnce(&Term) -> [Inequality; 2],
    ) -> Result<(Term, Proof, Proof), ProofError> {
        let name = self.fresh.variable('e');
        let element = Term::var(&name);
        let conclusion =
            Formula::all(halves(&element).map(|half| half.formula())).bind(Quantifier::Exists, &[name]);
        let source = self.fact(fact, premises, conclusion)?;
        let (first, second) = self.obtain(source, 1)?.conjuncts()?;
        Ok((element, first, second))
    }

    /// Proves `goal`, which has an open term at a skeleton `position` of sign left (or dually), from
    /// `each`: a proof of it with any element `name` under that term instead.
    pub(super) fn approximate(
        &mut self,
        goal: &Inequality,
        position: &Position,
        (name, sign): (&Name, Side),
        each: &mut dyn FnMut(&mut Self, Proof) -> Proved,
    ) -> Proved {
        let (value, element) = (goal.at(position), Term::var(name));
        let bound = Inequality::oriented(sign, element.clone(), value.clone()).formula();
        // A diamond that ends the skeleton has no residual, so it is displayed with its argument.
        let last =
            goal.branch(position).last().map(|node| node.0).filter(|connective| !connective.is_normal());
        let depth = position.path.len() - usize::from(last.is_some());
        let position = &Position { side: position.side, path: position.path[..depth].to_vec() };
        let mut asides: Vec<Proof> = Vec::new();
        let mut shared: Option<Proof> = None;
        // What is split off on the way down does not have the term in it, so any one element proves it.
        if goal.branch(position).any(|(connective, side, _)| connective == side.splitter()) {
            let all = self.fix(name, |prover| prover.assume(&bound, &mut *each))?;
            let all = self.have(all);
            let least = self.combined(sign, value, &[])?.1;
            let least = all.clone().instance(&Term::trivial(sign))?.modus_ponens(least)?;
            self.display(least, position, Some(&mut asides))?;
            shared = Some(all);
        }
        let displayed = |prover: &mut Self, bound: Proof| {
            let instance: Proof = match shared {
                Some(all) => all.instance(&element)?.modus_ponens(bound)?,
                None => each(prover, bound)?,
            };
            prover.display(instance, position, None)
        };
        let all = self.fix(name, |prover| prover.assume(&bound, displayed))?;
        let premises = [self.sorted(value, sign.opposite())?, all];
        let dense = self.fact(
            last.map_or(Fact::Denseness(sign), Fact::OnOpen),
            premises,
            self.displayed(goal, position)?.formula(),
        )?;
        self.undisplay(dense, goal, position, asides)
    }

    /// The join of approximants under `value` (left), or dually: the element, that it is under
    /// `value`, and that each approximant is under it.
    pub(super) fn combined(
        &mut self,
        side: Side,
        value: &Term,
        parts: &[Approximant],
    ) -> Result<(Term, Proof, Vec<Proof>), ProofError> {
        let Some((first, others)) = parts.split_first() else {
            let least = Term::trivial(side);
            let (embedding, bound) = (
                self.towards_embedded(side.opposite(), &least)?,
                self.below(Fact::Bound(side), [], side, &least, value)?,
            );
            return Ok((least, self.chain(side, embedding, bound)?, Vec::new()));
        };
        let (mut element, mut bound, mut leaves) = (first.element.clone(), first.bound.clone(), Vec::new());
        let mut inclusions: Vec<(Proof, Proof)> = Vec::new();
        for part in others {
            let pair = Term::combine(side, [embedded(&element), part.element.clone()]);
            element = Term::combine(side, [element, part.element.clone()]);
            let equation = self.fact(
                Fact::Embed(side.splitter()),
                [],
                Formula::Atom(Atom::Same(pair.clone(), embedded(&element))),
            )?;
            let mut inclusion = |place: usize| {
                let (inner, outer) =
                    (self.part(&pair, side, place)?, self.half_of_equation(side, &equation)?);
                self.chain(side, inner, outer)
            };
            inclusions.push((inclusion(0)?, inclusion(1)?));
            let (embedding, joined) = (
                self.half_of_equation(side.opposite(), &equation)?,
                self.both(side, bound, part.bound.clone())?,
            );
            bound = self.chain(side, embedding, joined)?;
        }
        let mut above = self.below(Fact::Reflexivity, [], side, &embedded(&element), &embedded(&element))?;
        for (earlier, latest) in inclusions.into_iter().rev() {
            leaves.push(self.chain(side, latest, above.clone())?);
            above = self.chain(side, earlier, above)?;
        }
        leaves.push(above);
        Ok((element, bound, leaves))
    }
}
