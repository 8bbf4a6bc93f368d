//! Decides goals about norms: those that combine norms and facts in any way, with no quantifier but at the start.

mod argument;
mod tableau;
mod worlds;

use rustc_hash::FxHashSet;

use super::certificate::Allowance;
use super::code::{Code, Origin, is_readable};
use super::derivation::explanation::{Explanation, Grounds};
use super::derivation::search::MOST_CASES;
use super::pair::Counter;
use crate::derivation::proof::{KernelInference, Label, Line, Proof};
use crate::logic::{Atom, Formula, Junctor, Name, Quantifier};
use crate::reason::bound::Bound;
use crate::reason::budget::{Budget, Stopped, Timed};
use crate::theory::norms::foreign_part;
use crate::theory::{Statement, Theory};
use argument::{Argument, Case, Examiner};
use tableau::{CaseSplitter, Closure, MOST_WRITTEN};
pub use worlds::Worlds;

pub enum Ruling<'a> {
    Proved {
        needed: Vec<&'a Statement>,
        /// Or the bound that writing it out has met.
        proof: Result<NormsProof<'a>, Bound>,
        reasons: Vec<Explanation>,
    },
    Refuted(Worlds),
}

/// It cites the hypotheses by their places.
pub struct NormsProof<'a> {
    pub hypotheses: Vec<&'a Statement>,
    pub proof: Proof,
}

/// A goal as `forall variables. premises => conclusion`.
struct GoalShape<'a> {
    variables: Vec<&'a Name>,
    premises: Vec<&'a Formula>,
    /// `None` if the goal ends by denying its last premise.
    conclusion: Option<&'a Formula>,
}

pub struct Decider<'a, 's> {
    examiner: Examiner<'a, 's>,
}

fn shape<'a>(code: &Code<'a>, goal: &'a Formula) -> Option<GoalShape<'a>> {
    let (variables, mut rest) = goal.unbind(Quantifier::Forall);
    let mut premises: Vec<&Formula> = Vec::new();
    while let Formula::Binary(Junctor::Implies, premise, conclusion) = rest {
        premises.push(premise);
        rest = conclusion;
    }
    let conclusion: Option<&Formula> = match rest {
        Formula::Not(denied) => {
            premises.push(denied);
            None
        }
        _ => Some(rest),
    };
    let distinct: FxHashSet<&Name> = variables.iter().copied().collect();
    (distinct.len() == variables.len() && conclusion.is_none_or(|whole| is_readable(code.signature, whole)))
        .then_some(GoalShape { variables, premises, conclusion })
}

impl<'a, 's> Decider<'a, 's> {
    pub fn new(theory: &'a Theory, budget: Budget<'s>) -> Decider<'a, 's> {
        Decider { examiner: Examiner::new(Code::of(theory), Vec::new(), budget) }
    }

    /// `None` if the goal is of another form, or fails by the hypotheses that can be read and there are others.
    pub fn decide(&mut self, goal: &'a Statement, budget: Budget<'s>) -> Result<Option<Ruling<'a>>, Bound> {
        let Some(shape) = shape(&self.examiner.code, &goal.formula).filter(|_| goal.space.is_none()) else {
            return Ok(None);
        };
        self.examiner.search.budget = budget;
        let needs_own = !shape.premises.is_empty() || !self.examiner.search.glossary.is_classical();
        let mut own = needs_own.then(|| {
            let mut code = self.examiner.code.clone();
            for (number, premise) in shape.premises.iter().enumerate() {
                code.read(Origin::new(goal, Some(number), premise), (true, premise), Some("premise"));
            }
            let terms = goal.formula.atoms().flat_map(Atom::terms);
            Examiner::new(code, terms.filter(|term| foreign_part(term, true).is_none()).collect(), budget)
        });
        let examiner = own.as_mut().unwrap_or(&mut self.examiner);
        let mut tableau = CaseSplitter::new(shape.premises.len());
        let labels: Vec<Label> =
            (0..shape.premises.len()).map(|number| tableau.allowance.suppose(number)).collect();
        Ok(match settle(examiner, &mut tableau, goal, &shape).map_err(|Stopped| Bound::Time)? {
            Closure::Closed(mut case) => {
                let proof =
                    case.proof.take().and_then(|proof| shape.proved(&labels, proof, &mut tableau.allowance));
                Some(proved(case, proof, budget))
            }
            Closure::Abandoned(bound) => return Err(bound),
            Closure::Open(model) if examiner.code.unread.is_empty() => Some(Ruling::Refuted(Worlds {
                variables: shape.variables.into_iter().cloned().collect(),
                falsified: goal.formula.unbind(Quantifier::Forall).1.clone(),
                ..model
            })),
            _ => None,
        })
    }

    /// Whether each hypothesis is made of norms and facts.
    pub fn reads_all(&self) -> bool {
        self.examiner.code.unread.is_empty()
    }
}

/// A closed case proves the conclusion, and an open one refutes it.
fn settle<'a>(
    examiner: &mut Examiner<'a, '_>,
    tableau: &mut CaseSplitter<'a>,
    goal: &'a Statement,
    shape: &GoalShape<'a>,
) -> Timed<Closure<'a>> {
    let Some(conclusion) = shape.conclusion else { return tableau.close(examiner, None) };
    // A list of atoms is derived directly, where that can be done.
    if conclusion.conjuncts().into_iter().all(|part| matches!(part, Formula::Atom(_))) {
        let mut arguments: Vec<(&Atom, Argument)> = Vec::new();
        let mut refuted: Option<(&Atom, Counter)> = None;
        for atom in conclusion.atoms() {
            match examiner.examine(atom)? {
                Ok(argument) => arguments.push((atom, argument)),
                Err(counter) => {
                    refuted = Some((atom, counter));
                    break;
                }
            }
        }
        if refuted.is_none() {
            return Ok(Closure::Closed(
                examiner.case(&arguments, &mut tableau.allowance, |_, proofs| Some(Proof::all(proofs))),
            ));
        }
        if examiner.code.choices.is_empty() {
            return tableau.close(examiner, refuted);
        }
    }
    Ok(tableau.suppose(examiner, goal, None, &[(false, conclusion)])?.0)
}

impl GoalShape<'_> {
    /// The goal, from lines that end in its conclusion or in `false`. The premises have these `labels`.
    fn proved<'a>(
        &self,
        labels: &[Label],
        (mut lines, mut end): (Vec<Line>, Proof),
        allowance: &mut Allowance<'a>,
    ) -> Option<NormsProof<'a>> {
        if let Some(conclusion) = self.conclusion.filter(|&conclusion| conclusion != end.conclusion()) {
            end = Proof::propagated(conclusion.clone(), vec![allowance.state(end, &mut lines)?]);
        }
        let (mut proof, mut premises) = (Proof::block(lines, end), self.premises.iter().zip(labels).rev());
        if self.conclusion.is_none() {
            let (&denied, &label) = premises.next()?;
            proof =
                Proof::new(denied.clone().negated(), KernelInference::Assume(label, denied.clone(), proof));
        }
        proof = premises.fold(proof, |proof, (premise, &label)| proof.discharging(label, premise));
        proof = self.variables.iter().rfold(proof, |proof, variable| proof.generalised(variable));
        Some(NormsProof { hypotheses: allowance.cited.values().copied().collect(), proof })
    }
}

fn proved<'a>(
    Case { cited, reasons, .. }: Case<'a>,
    proof: Option<NormsProof<'a>>,
    budget: Budget<'_>,
) -> Ruling<'a> {
    let mut needed: Vec<&'a Statement> =
        cited.iter().filter(|origin| origin.premise.is_none()).map(|origin| origin.statement).collect();
    // They are members of one list, so this is the order of the file.
    needed.sort_unstable_by_key(|&statement| std::ptr::from_ref(statement));
    needed.dedup_by_key(|statement| &statement.name);
    let bound = || match reasons.iter().any(|reason| matches!(reason.grounds, Grounds::TooLong(_))) {
        _ if budget.is_spent() => Bound::Time,
        true => Bound::Count(MOST_CASES, "cases of a derivation"),
        false => Bound::Count(MOST_WRITTEN, "symbols and lemmas"),
    };
    Ruling::Proved { needed, proof: proof.ok_or_else(bound), reasons }
}
