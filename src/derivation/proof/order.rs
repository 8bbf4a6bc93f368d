//! Proofs about the order: monotonicity, residuation, and the values of clopen terms.

use super::fact::Fact;
use super::kernel::{LogicRule, Proof, ProofError, Proved};
use super::matching::embedded;
use super::prover::ProofBuilder;
use crate::derivation::order::Evidence;
use crate::derivation::residuation::residuate_in_extension;
use crate::logic::{Atom, Connective, Formula, Head, Inequality, Position, Side, Term};

impl ProofBuilder<'_> {
    /// `here <= there` by `fact`, or the converse on the right.
    pub(super) fn below(
        &mut self,
        fact: Fact,
        premises: impl IntoIterator<Item = Proof>,
        side: Side,
        here: &Term,
        there: &Term,
    ) -> Proved {
        self.fact(fact, premises, Inequality::oriented(side, here.clone(), there.clone()).formula())
    }

    /// Transitivity, from `side` outwards: on the left, `first <= ... <= second`.
    pub(super) fn chain(&mut self, side: Side, first: Proof, second: Proof) -> Proved {
        let (lower, upper) = if side == Side::Left { (first, second) } else { (second, first) };
        let (a, b) = (lower.inequality()?.clone(), upper.inequality()?.clone());
        match (a.left == a.right, b.left == b.right) {
            (true, _) if a.right == b.left => Ok(upper),
            (_, true) if a.right == b.left => Ok(lower),
            _ => self.below(Fact::Transitivity, [lower, upper], Side::Left, &a.left, &b.right),
        }
    }

    /// That the argument at `place` is below the join `node` (left), or above the meet.
    pub(super) fn part(&mut self, node: &Term, side: Side, place: usize) -> Proved {
        self.below(Fact::Part(side, place as u8), [], side, &node.args()[place], node)
    }

    /// Joins the left sides of two inequalities that share their right side, or dually.
    pub(super) fn both(&mut self, side: Side, first: Proof, second: Proof) -> Proved {
        let (a, b) = (first.inequality()?.clone(), second.inequality()?.clone());
        let joined = Term::combine(side, [a.side(side).clone(), b.side(side).clone()]);
        self.below(Fact::Both(side), [first, second], side, &joined, a.side(side.opposite()))
    }

    pub(super) fn half_of_equation(&mut self, side: Side, equation: &Proof) -> Proved {
        let Formula::Atom(Atom::Same(a, b)) = equation.conclusion() else {
            return Err(ProofError("an equation was expected"));
        };
        self.below(Fact::HalfOfEquation(side), [equation.clone()], side, a, b)
    }

    /// That a clopen term has the same value in the extension as in the algebra.
    pub(super) fn value(&mut self, term: &Term) -> Proved {
        let goal = Formula::Atom(Atom::Same(term.clone(), embedded(term)));
        match term.head() {
            Head::Top | Head::Bot => self.any_fact(Side::BOTH.map(Fact::EmbedBound), &goal),
            Head::Apply(connective) if term.args().iter().all(|arg| embedded(arg) == *arg) => {
                self.fact(Fact::Embed(*connective), [], goal)
            }
            Head::Apply(connective) => {
                let values: Vec<Proof> =
                    term.args().iter().map(|arg| self.value(arg)).collect::<Result<_, _>>()?;
                self.fact(Fact::Value(*connective), values, goal)
            }
            _ => Ok(Proof::by_logic(LogicRule::Identity, [], goal)),
        }
    }

    /// `term <= embedded(term)` on the left, and the converse on the right.
    pub(super) fn towards_embedded(&mut self, side: Side, term: &Term) -> Proved {
        if embedded(term) == *term {
            return self.below(Fact::Reflexivity, [], side, term, term);
        }
        let value = self.value(term)?;
        self.half_of_equation(side, &value)
    }

    /// `lower <= upper`, for terms that differ only where one of `leaves` compares them.
    fn monotone(&mut self, lower: &Term, upper: &Term, leaves: &[Proof]) -> Proved {
        if lower == upper {
            return self.below(Fact::Reflexivity, [], Side::Left, lower, upper);
        }
        let compares =
            |leaf: &&Proof| leaf.inequality().is_ok_and(|leaf| leaf.left == *lower && leaf.right == *upper);
        if let Some(leaf) = leaves.iter().find(compares) {
            return Ok(leaf.clone());
        }
        let connective = lower
            .connective()
            .filter(|_| lower.head() == upper.head())
            .ok_or(ProofError("terms do not compare"))?;
        let argument = |(place, (a, b)): (usize, (&Term, &Term))| {
            if connective.is_monotone(place) {
                self.monotone(a, b, leaves)
            } else {
                self.monotone(b, a, leaves)
            }
        };
        let arguments: Vec<Proof> =
            lower.args().iter().zip(upper.args()).enumerate().map(argument).collect::<Result<_, _>>()?;
        self.below(Fact::Monotone(connective), arguments, Side::Left, lower, upper)
    }

    /// From an inequality, one that `leaves` show to be easier.
    pub(super) fn weaken(&mut self, given: &Proof, goal: &Inequality, leaves: &[Proof]) -> Proved {
        let known = given.inequality()?;
        let (left, right) = (
            self.monotone(&goal.left, &known.left, leaves)?,
            self.monotone(&known.right, &goal.right, leaves)?,
        );
        let widened = self.chain(Side::Left, given.clone(), right)?;
        self.chain(Side::Left, left, widened)
    }

    /// The equivalence of two inequalities that one residuation leads between.
    pub(super) fn residuation(&mut self, before: &Inequality, after: &Inequality) -> Proved {
        let candidates = |inequality: &Inequality| {
            let roots = Side::BOTH
                .map(|side| (inequality.side(side).connective().filter(|c| c.belongs_on(side)), side));
            let places = |(connective, side): (Connective, Side)| {
                let stated = (0..connective.arity())
                    .filter(move |&place| Fact::states_residual(connective, side, place));
                stated.map(move |place| Fact::Residual(connective, side, place as u8))
            };
            roots.into_iter().filter_map(|(connective, side)| Some((connective?, side))).flat_map(places)
        };
        self.any_fact(candidates(before), &Formula::iff(before.formula(), after.formula())).or_else(|_| {
            self.any_fact(candidates(after), &Formula::iff(after.formula(), before.formula()))?.symmetric()
        })
    }

    /// One step of displaying: the inequality about the argument at `place` of the skeleton node on `side`.
    fn descend(&self, inequality: &Inequality, side: Side, place: usize) -> Result<Inequality, ProofError> {
        let term = inequality.side(side);
        if term.connective() == Some(side.splitter()) {
            return Ok(Inequality::oriented(
                side,
                term.args()[place].clone(),
                inequality.side(side.opposite()).clone(),
            ));
        }
        residuate_in_extension(self.signature.base, inequality, side, place)
            .ok_or(ProofError("a branch is not skeleton"))
    }

    /// What `inequality` says about the subterm at `position`, which has a skeleton branch.
    pub(super) fn displayed(
        &self,
        inequality: &Inequality,
        position: &Position,
    ) -> Result<Inequality, ProofError> {
        inequality
            .branch(position)
            .try_fold(inequality.clone(), |current, (_, side, place)| self.descend(&current, side, place))
    }

    /// Proves [`ProofBuilder::displayed`]. The halves that are split off on the way go to `asides`.
    pub(super) fn display(
        &mut self,
        given: Proof,
        position: &Position,
        mut asides: Option<&mut Vec<Proof>>,
    ) -> Proved {
        let start = given.inequality()?.clone();
        let mut proof = given;
        for (connective, side, place) in start.branch(position) {
            let current = proof.inequality()?.clone();
            if connective != side.splitter() {
                proof = self.residuation(&current, &self.descend(&current, side, place)?)?.rewrite(proof)?;
                continue;
            }
            let halves = Formula::all([
                self.descend(&current, side, 0)?.formula(),
                self.descend(&current, side, 1)?.formula(),
            ]);
            proof = self
                .fact(Fact::Splitting(side), [], Formula::iff(current.formula(), halves))?
                .rewrite(proof)?;
            if asides.is_some() {
                proof = self.have(proof);
            }
            let (first, second) = proof.conjuncts()?;
            let (kept, aside) = if place == 0 { (first, second) } else { (second, first) };
            asides.iter_mut().for_each(|asides| asides.push(aside.clone()));
            proof = kept;
        }
        Ok(proof)
    }

    /// The converse of [`ProofBuilder::display`].
    pub(super) fn undisplay(
        &mut self,
        displayed: Proof,
        goal: &Inequality,
        position: &Position,
        mut asides: Vec<Proof>,
    ) -> Proved {
        let mut stages: Vec<(Inequality, Side, usize)> = Vec::new();
        let mut current = goal.clone();
        for (_, side, place) in goal.branch(position) {
            let next = self.descend(&current, side, place)?;
            stages.push((std::mem::replace(&mut current, next), side, place));
        }
        stages.into_iter().rev().try_fold(displayed, |proof, (stage, side, place)| {
            if stage.side(side).connective() != Some(side.splitter()) {
                return self.residuation(proof.inequality()?, &stage)?.rewrite(proof);
            }
            let aside = asides.pop().ok_or(ProofError("half of a split is missing"))?;
            if place == 0 { self.both(side, proof, aside) } else { self.both(side, aside, proof) }
        })
    }

    pub(super) fn by_evidence(&mut self, goal: &Inequality, evidence: &Evidence) -> Proved {
        let with_part = |side: Side, place: usize| {
            Inequality::oriented(
                side,
                goal.side(side).args()[place].clone(),
                goal.side(side.opposite()).clone(),
            )
        };
        match evidence {
            Evidence::Same => self.fact(Fact::Reflexivity, [], goal.formula()),
            Evidence::Trivial(side) => self.fact(Fact::Bound(*side), [], goal.formula()),
            Evidence::Both(side, parts) => {
                let (first, second) = (
                    self.by_evidence(&with_part(*side, 0), &parts[0])?,
                    self.by_evidence(&with_part(*side, 1), &parts[1])?,
                );
                self.both(*side, first, second)
            }
            Evidence::Part(side, place, inner) => {
                let (part, rest) = (
                    self.part(goal.side(*side), side.opposite(), *place)?,
                    self.by_evidence(&with_part(*side, *place), inner)?,
                );
                self.chain(*side, part, rest)
            }
            Evidence::Monotone(arguments) => {
                let connective = goal.left.connective().ok_or(ProofError("terms do not compare"))?;
                let argument = |(place, evidence): (usize, &Evidence)| {
                    let (a, b) = (goal.left.args()[place].clone(), goal.right.args()[place].clone());
                    self.by_evidence(
                        &Inequality::oriented(Side::Left.under(connective, place), a, b),
                        evidence,
                    )
                };
                let arguments: Vec<Proof> =
                    arguments.iter().enumerate().map(argument).collect::<Result<_, _>>()?;
                self.fact(Fact::Monotone(connective), arguments, goal.formula())
            }
            Evidence::Absorbed(side, place) => {
                let displayed = self.descend(goal, *side, *place)?;
                let bound = self.any_fact(Side::BOTH.map(Fact::Bound), &displayed.formula())?;
                self.residuation(&displayed, goal)?.rewrite(bound)
            }
        }
    }
}
