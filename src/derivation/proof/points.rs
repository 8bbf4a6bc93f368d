//! Proofs of the steps that speak of points.

use super::kernel::{Proof, ProofError, Proved};
use super::matching::embedded;
use super::point_fact::PointFact;
use super::prover::ProofBuilder;
use super::tableau::Hints;
use super::topology::Approximant;
use crate::derivation::{Binding, PointRule, points};
use crate::logic::{Connective, Formula, Inequality, Position, Quantifier, Side, Term, point};

impl ProofBuilder<'_> {
    pub(super) fn point_step(&mut self, rule: &PointRule, before: &Formula, after: &Formula) -> Proved {
        let fact = match rule {
            PointRule::FirstApproximation => PointFact::FirstApproximation,
            PointRule::Approximation(side, place) => {
                let connective = super::inequality(before)?.side(side.opposite()).connective();
                PointFact::Approximation(
                    connective.ok_or(ProofError("a connective was expected"))?,
                    *side,
                    *place,
                )
            }
            PointRule::Translation(reading) => PointFact::Reading(*reading),
            PointRule::Ackermann(binding) => return self.ackermann(binding, before, after),
            PointRule::Simplification { witnesses } => {
                return self.equivalence(
                    before,
                    after,
                    |p, h| p.entail(h, after, Hints { opaque: None, witnesses }),
                    |p, h| p.entail(h, before, Hints { opaque: None, witnesses }),
                );
            }
        };
        self.on_points(fact, [], Formula::iff(before.clone(), after.clone()))
    }

    /// The elimination of a witness, once its bounds have been put first.
    fn ackermann(&mut self, binding: &Binding, before: &Formula, after: &Formula) -> Proved {
        let is_bound = |atom: &&Formula| {
            atom.as_inequality()
                .is_some_and(|atom| atom.side(binding.side).as_var() == Some(&binding.variable))
        };
        let (bounds, others): (Vec<&Formula>, Vec<&Formula>) =
            before.at(&[0]).conjuncts().into_iter().partition(is_bound);
        let arranged = Formula::all(bounds.into_iter().chain(others).cloned())
            .bind(Quantifier::Exists, std::slice::from_ref(&binding.variable));
        let rule = self.elimination(std::slice::from_ref(binding), &arranged, after, false)?;
        if arranged == *before {
            return Ok(rule);
        }
        let forwards = |prover: &mut Self, given: Proof| {
            let (rule, given) =
                (prover.have(rule.clone()), prover.scoped(|p| p.entail(given, &arranged, Hints::default()))?);
            rule.rewrite(given)
        };
        let backwards = |prover: &mut Self, given: Proof| {
            let found = prover.have(rule.clone()).symmetric()?.rewrite(given)?;
            prover.entail(found, before, Hints::default())
        };
        self.equivalence(before, after, forwards, backwards)
    }

    /// [`ProofBuilder::compact_side`] for a skeleton node against a point on side `sign`: a new point goes under it.
    pub(super) fn compact_by_points(
        &mut self,
        mut proof: Proof,
        connective: Connective,
        pattern: &Term,
        sign: Side,
        found: &mut Vec<Approximant>,
    ) -> Proved {
        for (place, part) in pattern.args().iter().enumerate() {
            let known = proof.inequality()?.clone();
            let term = known.side(sign.opposite());
            if *part == term.args()[place] {
                continue;
            }
            let name = point::name(self.fresh.variable('e'));
            let halves = points::approximation(&known, sign, place, &name).map(|half| half.formula());
            let rule = Formula::iff(known.formula(), Formula::all(halves).bind(Quantifier::Exists, &[name]));
            let rule = self.on_points(PointFact::Approximation(connective, sign, place as u8), [], rule)?;
            let source = rule.rewrite(proof)?;
            let (outer, inner) = self.obtain(source, 1)?.conjuncts()?;
            let side = sign.under(connective, place).opposite();
            let leaf = self.compact_side(inner, part, side, found)?;
            let easier = term.with_arg(place, leaf.inequality()?.side(side).clone());
            proof =
                self.weaken(&outer, &Inequality::oriented(sign, known.side(sign).clone(), easier), &[leaf])?;
        }
        Ok(proof)
    }

    /// The same for a join. The point is below one argument, and either gives an element that serves.
    pub(super) fn compact_either(
        &mut self,
        given: Proof,
        pattern: &Term,
        sign: Side,
        found: &mut Vec<Approximant>,
    ) -> Proved {
        let known = given.inequality()?.clone();
        let against = |part: &Term| Inequality::oriented(sign, known.side(sign).clone(), part.clone());
        let (general, term) = (against(pattern), known.side(sign.opposite()));
        let replaced = |(position, side): &(Position, Side)| {
            Some((general.at(position).as_var()?.clone(), known.at(position), *side))
                .filter(|found| found.1 != general.at(position))
        };
        let (variable, value, side) = general
            .find(|term, _| term.as_var().is_some())
            .iter()
            .find_map(replaced)
            .ok_or(ProofError("a value was expected"))?;
        let (name, side) = (self.fresh.variable('e'), side.opposite());
        let element = Term::var(&name);
        let claims = [
            Inequality::oriented(side, element.clone(), value.clone()),
            against(&pattern.substitute(&variable, &element)),
        ];
        let goal = Formula::all(claims.map(|claim| claim.formula())).bind(Quantifier::Exists, &[name]);
        let mut case = |place: usize| {
            self.assume(&against(&term.args()[place]).formula(), |prover, half| {
                let mut own: Vec<Approximant> = Vec::new();
                let half = prover.compact_side(half, &pattern.args()[place], sign.opposite(), &mut own)?;
                let (chosen, bound, leaves) = prover.combined(side, value, &own)?;
                let whole = pattern.substitute(&variable, &embedded(&chosen));
                let half = prover.weaken(&half, &against(&whole.args()[place]), &leaves)?;
                let part = prover.part(&whole, sign, place)?;
                Proof::conjunction(bound, prover.chain(sign, half, part)?).witnessing(&goal, &chosen)
            })
        };
        let cases: [Proof; 2] = [case(0)?, case(1)?];
        let either = Formula::any(term.args().iter().map(|part| against(part).formula()));
        let source = self.on_points(PointFact::Prime(sign), [given], either)?.cases(cases)?;
        let source = self.have(source);
        let (bound, rest) = self.obtain(source, 1)?.conjuncts()?;
        found.push(Approximant { variable, element, bound });
        Ok(rest)
    }
}
