//! Proofs of the two equivalences in [`crate::derivation::Elimination`].

use super::fact::Fact;
use super::inequality;
use super::kernel::{Proof, ProofError, Proved};
use super::matching::instantiate;
use super::prover::ProofBuilder;
use super::topology::Approximant;
use crate::derivation::Binding;
use crate::logic::{Formula, Inequality, Junctor, Name, Position, Quantifier, Side, Term};

/// The side of an elimination that has the variables: `bounds & uses`, and perhaps `=> goal`.
struct Quantified<'a> {
    bindings: &'a [Binding],
    whole: &'a Formula,
    atoms: Vec<&'a Formula>,
    /// How many of the atoms are bounds.
    bounds: usize,
    goal: Option<&'a Formula>,
}

/// Elements for the variables, and the inequalities that relate them to what they replace.
#[derive(Default)]
struct Valuation {
    elements: Vec<Term>,
    /// Proofs of the bounds, for these elements.
    bounds: Vec<Proof>,
    leaves: Vec<Proof>,
}

impl<'a> Quantified<'a> {
    fn new(bindings: &'a [Binding], whole: &'a Formula) -> Quantified<'a> {
        let matrix = whole.at(&vec![0; bindings.len()]);
        let (atoms, goal): (Vec<&Formula>, Option<&Formula>) = match (whole, matrix) {
            (_, Formula::Binary(Junctor::Implies, premises, goal)) => (premises.conjuncts(), Some(goal)),
            (Formula::Bind(Quantifier::Forall, ..), goal) => (Vec::new(), Some(goal)),
            (_, Formula::Truth(true)) => (Vec::new(), None),
            (_, atoms) => (atoms.conjuncts(), None),
        };
        Quantified {
            bindings,
            whole,
            atoms,
            bounds: bindings.iter().map(|binding| binding.bounds).sum(),
            goal,
        }
    }

    fn uses(&self) -> &[&'a Formula] {
        &self.atoms[self.bounds..]
    }

    fn is_clopen(&self) -> bool {
        self.bindings.iter().all(|binding| binding.value.is_clopen())
    }

    /// `formula` with the variables' values.
    fn solved(&self, formula: &Formula) -> Formula {
        let value =
            |term: &Term| self.bindings.iter().find(|binding| term.as_var() == Some(&binding.variable));
        formula.rewrite_terms(|term| Some(value(term)?.value.clone()))
    }

    /// `formula` with elements for the variables.
    fn chosen(&self, formula: &Formula, elements: &[Term]) -> Formula {
        self.bindings.iter().zip(elements).fold(formula.clone(), |formula, (binding, element)| {
            instantiate(&formula, &binding.variable, element)
        })
    }

    /// Each binding with the range of its bounds among the atoms.
    fn ranges(&self) -> impl Iterator<Item = (&'a Binding, std::ops::Range<usize>)> {
        self.bindings.iter().scan(0, |start, binding| {
            *start += binding.bounds;
            Some((binding, *start - binding.bounds..*start))
        })
    }
}

/// The side on which a bound has its variable alone; only an equation's second half differs from the binding's.
fn side_in(bound: &Formula, binding: &Binding) -> Side {
    let alone = bound
        .as_inequality()
        .is_some_and(|bound| bound.side(binding.side).as_var() == Some(&binding.variable));
    if alone { binding.side } else { binding.side.opposite() }
}

impl ProofBuilder<'_> {
    pub(super) fn elimination(
        &mut self,
        bindings: &[Binding],
        before: &Formula,
        after: &Formula,
        introduces: bool,
    ) -> Proved {
        let shape = Quantified::new(bindings, if introduces { after } else { before });
        let eliminate = |prover: &mut Self, given: Proof| match shape.goal {
            Some(goal) => prover.universal_out(&shape, goal, given),
            None => prover.existential_out(&shape, given),
        };
        let introduce = |prover: &mut Self, given: Proof| match shape.goal {
            Some(goal) => prover.universal_in(&shape, goal, given),
            None => prover.existential_in(&shape, given),
        };
        if introduces {
            self.equivalence(before, after, introduce, eliminate)
        } else {
            self.equivalence(before, after, eliminate, introduce)
        }
    }

    /// From `exists xs. bounds & uses`, the uses with the values: by monotonicity.
    fn existential_out(&mut self, shape: &Quantified<'_>, given: Proof) -> Proved {
        let atoms = self.obtain(given, shape.bindings.len())?;
        Ok(Proof::all(self.solve_uses(shape, Some(atoms))?.0))
    }

    /// The converse: by compactness, or by taking a clopen value itself.
    fn existential_in(&mut self, shape: &Quantified<'_>, given: Proof) -> Proved {
        let (uses, found) = self.approach_uses(shape, Some(given))?;
        let choice = self.choose(shape, &found)?;
        let mut proof = Proof::all(self.chosen_atoms(shape, &uses, &choice)?);
        for count in (0..shape.bindings.len()).rev() {
            let goal = shape.chosen(shape.whole.at(&vec![0; count]), &choice.elements[..count]);
            proof = proof.witnessing(&goal, &choice.elements[count])?;
        }
        Ok(proof)
    }

    /// From the rule about the value, the rule about every `x` within its bounds: by monotonicity.
    fn universal_in(&mut self, shape: &Quantified<'_>, goal: &Formula, given: Proof) -> Proved {
        self.fix(&shape.bindings[0].variable, |prover| {
            prover.assume_all(shape.atoms.iter().copied().cloned().collect(), |prover, atoms| {
                let (uses, leaves) = prover.solve_uses(shape, atoms)?;
                prover.transport(apply(given, uses)?, goal, &leaves)
            })
        })
    }

    /// The converse: by compactness in the premises and denseness in the conclusion.
    fn universal_out(&mut self, shape: &Quantified<'_>, goal: &Formula, given: Proof) -> Proved {
        let (binding, solved) = (&shape.bindings[0], shape.solved(goal));
        self.assume_all(shape.uses().iter().map(|atom| shape.solved(atom)).collect(), |prover, uses| {
            let (uses, mut found) = prover.approach_uses(shape, uses)?;
            let mut conclude = |prover: &mut Self, goal: &Formula, found: &[Approximant]| {
                let choice = prover.choose(shape, found)?;
                let instance = apply(
                    given.clone().instance(&choice.elements[0])?,
                    prover.chosen_atoms(shape, &uses, &choice)?,
                )?;
                prover.transport(instance, goal, &choice.leaves)
            };
            if shape.is_clopen() {
                return conclude(prover, &solved, &[]);
            }
            let positions = inequality(goal)?.find(|term, _| term.as_var() == Some(&binding.variable));
            prover.approximate_each(
                inequality(&solved)?,
                &positions,
                &binding.variable,
                &mut found,
                &mut conclude,
            )
        })
    }

    fn approximate_each(
        &mut self,
        goal: &Inequality,
        positions: &[(Position, Side)],
        variable: &Name,
        found: &mut Vec<Approximant>,
        conclude: &mut dyn FnMut(&mut Self, &Formula, &[Approximant]) -> Proved,
    ) -> Proved {
        let Some(((position, sign), later)) = positions.split_first() else {
            return conclude(self, &goal.formula(), found);
        };
        let name =
            if found.is_empty() && later.is_empty() { variable.clone() } else { self.fresh.variable('e') };
        self.approximate(goal, position, (&name, *sign), &mut |prover, bound| {
            found.push(Approximant { variable: variable.clone(), element: Term::var(&name), bound });
            prover.approximate_each(
                &goal.replace_at(position, Term::var(&name)),
                later,
                variable,
                found,
                conclude,
            )
        })
    }

    /// As [`Formula::rule`]: with no premises there is no implication.
    fn assume_all(
        &mut self,
        premises: Vec<Formula>,
        work: impl FnOnce(&mut Self, Option<Proof>) -> Proved,
    ) -> Proved {
        if premises.is_empty() {
            work(self, None)
        } else {
            self.assume(&Formula::all(premises), |prover, all| work(prover, Some(all)))
        }
    }

    fn unpack_all(&mut self, all: Option<Proof>, count: usize) -> Result<Vec<Proof>, ProofError> {
        all.map_or(Ok(Vec::new()), |all| self.unpack(all, count))
    }

    /// From the atoms, the uses with the values, and the inequalities between variables and values.
    fn solve_uses(
        &mut self,
        shape: &Quantified<'_>,
        atoms: Option<Proof>,
    ) -> Result<(Vec<Proof>, Vec<Proof>), ProofError> {
        let atoms = self.unpack_all(atoms, shape.atoms.len())?;
        let mut leaves: Vec<Proof> = Vec::new();
        for (binding, range) in shape.ranges() {
            let (own, converses): (Vec<Proof>, Vec<Proof>) = atoms[range]
                .iter()
                .cloned()
                .partition(|bound| side_in(bound.conclusion(), binding) == binding.side);
            let side = binding.side.opposite();
            let mut own = own.into_iter();
            let merged: Proof = match own.next() {
                Some(first) => own.try_fold(first, |all, next| self.both(side, all, next))?,
                None => {
                    self.below(Fact::Bound(side), [], side, &binding.value, &Term::var(&binding.variable))?
                }
            };
            leaves.push(if binding.bounds > 1 { self.have(merged) } else { merged });
            leaves.extend(converses);
        }
        let solve = |atom: &Proof| self.transport(atom.clone(), &shape.solved(atom.conclusion()), &leaves);
        Ok((atoms[shape.bounds..].iter().map(solve).collect::<Result<_, _>>()?, leaves))
    }

    /// From the uses with the values, the same with an approximant at each occurrence of a modal value.
    fn approach_uses(
        &mut self,
        shape: &Quantified<'_>,
        uses: Option<Proof>,
    ) -> Result<(Vec<Proof>, Vec<Approximant>), ProofError> {
        let (mut uses, mut found): (Vec<Proof>, Vec<Approximant>) =
            (self.unpack_all(uses, shape.uses().len())?, Vec::new());
        for (proof, pattern) in uses.iter_mut().zip(shape.uses()).filter(|_| !shape.is_clopen()) {
            *proof = self.compact(proof.clone(), inequality(pattern)?, &mut found)?;
        }
        Ok((uses, found))
    }

    fn choose(&mut self, shape: &Quantified<'_>, found: &[Approximant]) -> Result<Valuation, ProofError> {
        let mut choice = Valuation::default();
        for (binding, range) in shape.ranges() {
            let (side, value) = (binding.side, &binding.value);
            let (element, mut within, leaves): (Term, Proof, Vec<Proof>) = if shape.is_clopen() {
                let (outwards, inwards) =
                    (self.towards_embedded(side, value)?, self.towards_embedded(side.opposite(), value)?);
                (value.clone(), inwards.clone(), vec![outwards, inwards])
            } else {
                let own: Vec<Approximant> =
                    found.iter().filter(|part| part.variable == binding.variable).cloned().collect();
                self.combined(side, value, &own)?
            };
            // The value is the meet of the bounds, nested to the left: they come off last first.
            let mut bounds: Vec<Proof> = Vec::new();
            for index in range.clone().rev() {
                if side_in(shape.atoms[index], binding) != side {
                    bounds.push(leaves[0].clone());
                } else if index == range.start {
                    bounds.push(within.clone());
                } else {
                    within = self.have(within);
                    let limit = within.inequality()?.side(side.opposite()).clone();
                    let (rest, last) =
                        (self.part(&limit, side.opposite(), 0)?, self.part(&limit, side.opposite(), 1)?);
                    bounds.push(self.chain(side, within.clone(), last)?);
                    within = self.chain(side, within, rest)?;
                }
            }
            choice.bounds.extend(bounds.into_iter().rev());
            choice.leaves.extend(leaves);
            choice.elements.push(element);
        }
        Ok(choice)
    }

    /// All the atoms, for the chosen elements.
    fn chosen_atoms(
        &mut self,
        shape: &Quantified<'_>,
        uses: &[Proof],
        choice: &Valuation,
    ) -> Result<Vec<Proof>, ProofError> {
        let mut atoms = choice.bounds.clone();
        for (proof, pattern) in uses.iter().zip(shape.uses()) {
            atoms.push(self.transport(
                proof.clone(),
                &shape.chosen(pattern, &choice.elements),
                &choice.leaves,
            )?);
        }
        Ok(atoms)
    }

    /// [`ProofBuilder::weaken`] for `exists ds. atoms`.
    fn transport(&mut self, given: Proof, goal: &Formula, leaves: &[Proof]) -> Proved {
        if given.conclusion() == goal {
            return Ok(given);
        }
        let (variables, matrix) = goal.unbind(Quantifier::Exists);
        let (known, wanted) = (self.obtain(given, variables.len())?, matrix.conjuncts());
        let known = self.unpack(known, wanted.len())?;
        let weakened =
            known.iter().zip(wanted).map(|(known, wanted)| self.weaken(known, inequality(wanted)?, leaves));
        let all = Proof::all(weakened.collect::<Result<_, _>>()?);
        let witness = |proof: Proof, (depth, variable): (usize, &Name)| {
            proof.witnessing(goal.at(&vec![0; depth]), &Term::var(variable))
        };
        variables.into_iter().enumerate().rev().try_fold(all, witness)
    }
}

/// Modus ponens for [`Formula::rule`].
fn apply(rule: Proof, premises: Vec<Proof>) -> Proved {
    if premises.is_empty() { Ok(rule) } else { rule.modus_ponens(Proof::all(premises)) }
}
