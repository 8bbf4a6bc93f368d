//! Natural-deduction proofs from the embedding's facts: of the steps of a derivation, and of goals.
//!
//! `check/` reads each proof before anyone else does. The back ends print these proofs; they never search.

mod algebra_fact;
mod check;
mod circuit;
mod elimination;
mod fact;
mod involution;
mod kernel;
mod matching;
mod narration;
mod norms_fact;
mod order;
mod point_fact;
mod point_order;
mod points;
mod prover;
mod reading;
mod replay;
mod tableau;
mod topology;

use super::{Identity, Regrouping, Rule, Step, translation};
use crate::logic::{Atom, Base, Connective, Formula, Inequality, Position, Side, Signature, Term};
use kernel::Proved;
use prover::ProofBuilder;
use tableau::Hints;

pub use algebra_fact::{AlgebraFact, le};
pub use check::check;
pub use fact::{Equation, Fact};
pub use kernel::{KernelInference, Label, Line, LogicRule, Proof, ProofError, Turn, opposite};
pub use matching::{Schema, embedded, is_instance, substitute};
pub use narration::{Lead, LeadKind, MOST_LINES, narrate, narrate_within, premise_label};
pub use norms_fact::{GateRule, NormsFact};
pub use point_fact::PointFact;
pub use reading::{both_ways, opened, said};
pub use replay::replayed;
pub use tableau::TOO_LONG;

/// A proof that `step.before` iff `step.after`. `whole` is a sentence that binds the step's free variables.
pub fn prove_step(signature: &Signature, whole: &Formula, step: &Step) -> Proved {
    let proof = build_step(signature, whole, step)?;
    check::check_step(signature, &proof, &Formula::iff(step.before.clone(), step.after.clone()))?;
    Ok(proof)
}

fn build_step(signature: &Signature, whole: &Formula, step: &Step) -> Proved {
    let mut prover = ProofBuilder::new(signature, whole);
    prover.fresh.avoid(step.after.bound_variables().cloned());
    let (before, after) = (&step.before, &step.after);
    let goal = Formula::iff(before.clone(), after.clone());
    match &step.rule {
        Rule::Renaming => Ok(Proof::by_logic(LogicRule::Reflexivity, [], goal)),
        Rule::Biconditional => Ok(Proof::by_logic(LogicRule::Biconditional, [], goal)),
        Rule::Logic(kind) => {
            let opaque = (*kind == Regrouping::Truth).then(|| untouched(before)).flatten();
            prover.equivalence(
                before,
                after,
                |p, h| p.entail(h, after, Hints { opaque, witnesses: &[] }),
                |p, h| p.entail(h, before, Hints { opaque, witnesses: &[] }),
            )
        }
        Rule::Antisymmetry => prover.fact(
            Fact::Antisymmetry { in_extension: before.atoms().any(Atom::is_in_extension) },
            [],
            goal,
        ),
        Rule::OnPoints(rule) => prover.point_step(rule, before, after),
        Rule::Residuation => prover.residuation(inequality(before)?, inequality(after)?),
        Rule::Splitting(position) => prover.splitting(inequality(before)?, position, after),
        Rule::Simplification(position, law) => {
            prover.simplification(inequality(before)?, position, law, inequality(after)?)
        }
        Rule::Translation => either_way(before.as_inequality().is_some(), before, after, |flat, literal| {
            prover.translation(flat, literal)
        }),
        Rule::Triviality => either_way(before.as_inequality().is_some(), before, after, |valid, truth| {
            let evidence = super::order::evidence(inequality(valid)?)
                .ok_or(ProofError("the inequality is not trivial"))?;
            let proof = prover.by_evidence(inequality(valid)?, &evidence)?;
            Ok(Proof::by_logic(LogicRule::IffTrue, [proof], Formula::iff(valid.clone(), truth.clone())))
        }),
        Rule::Involution => {
            prover.equivalence(before, after, |p, h| p.involution(h, after), |p, h| p.involution(h, before))
        }
        Rule::Elimination(elimination) => {
            prover.elimination(&elimination.bindings, before, after, elimination.introduces)
        }
    }
}

/// The operand, without its negations, that a step by [`Regrouping::Truth`] does not look into.
fn untouched(formula: &Formula) -> Option<&Formula> {
    let operand = formula.children().find(|child| !matches!(child, Formula::Truth(_)))?;
    if let Formula::Not(_) = operand { untouched(operand) } else { Some(operand) }
}

fn inequality(formula: &Formula) -> Result<&Inequality, ProofError> {
    formula.as_inequality().ok_or(ProofError("an inequality was expected"))
}

/// Proves `before` iff `after` by a rule that is stated from left to right if `forwards`, and else the other way.
fn either_way(
    forwards: bool,
    before: &Formula,
    after: &Formula,
    rule: impl FnOnce(&Formula, &Formula) -> Proved,
) -> Proved {
    if forwards { rule(before, after) } else { rule(after, before)?.symmetric() }
}

impl ProofBuilder<'_> {
    fn translation(&mut self, flat: &Formula, literal: &Formula) -> Proved {
        let goal = Formula::iff(flat.clone(), literal.clone());
        let operator = translation::operator(inequality(flat)?).map(|(connective, _)| connective);
        let terms: Vec<_> = literal.atoms().flat_map(Atom::terms).collect();
        if terms.iter().all(|term| matching::embedded(term) == **term) {
            return self.fact(Fact::Translation(operator), [], goal);
        }
        let values: Vec<Proof> = terms.into_iter().map(|term| self.value(term)).collect::<Result<_, _>>()?;
        self.fact(Fact::Flat(operator), values, goal)
    }

    fn splitting(&mut self, whole: &Inequality, position: &Position, both: &Formula) -> Proved {
        let node = whole.at(position);
        let sign = if node.connective() == Some(Connective::Join) { Side::Left } else { Side::Right };
        if position.path.is_empty() {
            return self.fact(Fact::Splitting(sign), [], Formula::iff(whole.formula(), both.clone()));
        }
        let apart = |prover: &mut Self, given: Proof| {
            let mut half = |place: usize| {
                let part = prover.part(node, sign, place)?;
                prover.weaken(&given, &whole.replace_at(position, node.args()[place].clone()), &[part])
            };
            Ok(Proof::conjunction(half(0)?, half(1)?))
        };
        let together = |prover: &mut Self, given: Proof| {
            let (first, second) = given.conjuncts()?;
            let (first, second) =
                (prover.display(first, position, None)?, prover.display(second, position, None)?);
            let joined = prover.both(sign, first, second)?;
            prover.undisplay(joined, whole, position, Vec::new())
        };
        self.equivalence(&whole.formula(), both, apart, together)
    }

    fn simplification(
        &mut self,
        before: &Inequality,
        position: &Position,
        law: &Identity,
        after: &Inequality,
    ) -> Proved {
        let (old, new) = (before.at(position), after.at(position));
        let [down, up] = Side::BOTH.map(|side| Inequality::oriented(side, old.clone(), new.clone()));
        let leaves = match law {
            Identity::Order(evidence) => {
                [self.by_evidence(&down, &evidence[0])?, self.by_evidence(&up, &evidence[1])?]
            }
            Identity::Equation => {
                let is_boolean = |arrow: &Connective| {
                    self.signature.base == Base::Boolean
                        && matches!(arrow, Connective::Imp | Connective::Coimp)
                };
                let arrow =
                    old.connective().filter(is_boolean).map(|arrow| Fact::OnPoints(PointFact::Arrow(arrow)));
                let mut stated = |a: &Term, b: &Term| {
                    self.any_fact(
                        Fact::equations(self.signature.base).into_iter().chain(arrow),
                        &Formula::Atom(Atom::Same(a.clone(), b.clone())),
                    )
                };
                let equation = stated(old, new).or_else(|_| stated(new, old))?;
                [
                    self.half_of_equation(Side::Left, &equation)?,
                    self.half_of_equation(Side::Right, &equation)?,
                ]
            }
        };
        self.equivalence(
            &before.formula(),
            &after.formula(),
            |p, h| p.weaken(&h, after, &leaves),
            |p, h| p.weaken(&h, before, &leaves),
        )
    }
}
