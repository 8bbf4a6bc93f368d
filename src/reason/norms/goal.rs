//! Decides goals about norms: those that combine norms and facts in any way, with no quantifier but at the start.

use rustc_hash::FxHashSet;

use super::argument::{Argument, Case, Examiner};
use super::code::{Code, Origin, is_readable};
use super::derive::MOST_CASES;
use super::explanation::{Explanation, Grounds};
use super::pair::Counter;
use super::sat::{Deadline, Stopped, Timed};
use super::script::{Proof, Script, Shape};
use super::tableau::{MOST_WRITTEN, Outcome, Tableau};
use super::worlds::Worlds;
use crate::logic::{Atom, Formula, Junctor, Name, Quantifier};
use crate::reason::bound::Bound;
use crate::theory::{Statement, Theory};

pub enum Verdict<'a> {
    Proved {
        needed: Vec<&'a Statement>,
        /// Or the bound that writing it out has met.
        script: Result<Box<Script<'a>>, Bound>,
        reasons: Vec<Explanation>,
    },
    Refuted(Worlds),
}

pub struct Decider<'a, 's> {
    examiner: Examiner<'a, 's>,
    pub deadline: Deadline<'s>,
}

fn shape<'a>(code: &Code<'a>, goal: &'a Formula) -> Option<Shape<'a>> {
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
        .then_some(Shape { variables, premises, conclusion })
}

impl<'a, 's> Decider<'a, 's> {
    /// The theory's base is `boolean`.
    pub fn new(theory: &'a Theory, deadline: Deadline<'s>) -> Decider<'a, 's> {
        Decider { examiner: Examiner::new(Code::of(theory), deadline), deadline }
    }

    /// `None` if the goal is of another form, or fails by the hypotheses that can be read and there are others.
    pub fn decide(&mut self, goal: &'a Statement) -> Result<Option<Verdict<'a>>, Bound> {
        let Some(shape) = shape(&self.examiner.code, &goal.formula) else { return Ok(None) };
        self.examiner.deadline = self.deadline;
        let mut with_premises: Option<Examiner<'a, 's>> = (!shape.premises.is_empty()).then(|| {
            let mut code: Code<'a> = self.examiner.code.clone();
            for (number, premise) in shape.premises.iter().enumerate() {
                code.read(Origin::new(goal, Some(number)), (true, premise), Some("premise"));
            }
            Examiner::new(code, self.deadline)
        });
        let examiner: &mut Examiner<'a, 's> = with_premises.as_mut().unwrap_or(&mut self.examiner);
        Ok(match settle(examiner, goal, &shape).map_err(|Stopped| Bound::Time)? {
            Outcome::Closed(case) => Some(proved(shape, case, self.deadline)),
            Outcome::Abandoned(bound) => return Err(bound),
            Outcome::Open(model) if examiner.code.unread.is_empty() => Some(Verdict::Refuted(Worlds {
                variables: shape.variables.into_iter().cloned().collect(),
                falsified: goal.formula.unbind(Quantifier::Forall).1.clone(),
                ..model
            })),
            _ => None,
        })
    }

    /// Whether the hypotheses have a model with two elements or more, and whether they have any; `None` if they
    /// cannot all be read, or have too many cases.
    pub fn consistency(&mut self) -> Timed<Option<[bool; 2]>> {
        if !self.examiner.code.unread.is_empty() {
            return Ok(None);
        }
        self.examiner.deadline = self.deadline;
        Ok(match Tableau::new(0).close(&mut self.examiner, None)? {
            Outcome::Open(_) => Some([true, true]),
            Outcome::Collapsed => Some([false, true]),
            Outcome::Closed(_) => Some([false, false]),
            Outcome::Abandoned(_) => None,
        })
    }
}

/// A closed case proves the conclusion, and an open one refutes it.
fn settle<'a>(examiner: &mut Examiner<'a, '_>, goal: &'a Statement, shape: &Shape<'a>) -> Timed<Outcome<'a>> {
    let mut tableau = Tableau::new(shape.premises.len());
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
            return Ok(Outcome::Closed(examiner.case(&arguments, &mut tableau.allowance, |_, proofs| {
                conjoined(conclusion, &mut proofs.into_iter())
            })));
        }
        if examiner.code.choices.is_empty() {
            return tableau.close(examiner, refuted);
        }
    }
    Ok(match tableau.suppose(examiner, &Origin::new(goal, None), None, &[(false, conclusion)])? {
        (Outcome::Closed(case), true) => {
            let proof = case.proof.map(|(lines, end)| (lines, Proof::Lemma("stable", vec![end])));
            Outcome::Closed(Case { proof, ..case })
        }
        (outcome, _) => outcome,
    })
}

fn proved<'a>(
    shape: Shape<'a>,
    Case { cited, reasons, proof }: Case<'a>,
    deadline: Deadline<'_>,
) -> Verdict<'a> {
    let mut needed: Vec<&'a Statement> =
        cited.iter().filter(|origin| origin.premise.is_none()).map(|origin| origin.statement).collect();
    // They are members of one list, so this is the order of the file.
    needed.sort_unstable_by_key(|&statement| std::ptr::from_ref(statement));
    needed.dedup_by_key(|statement| &statement.name);
    let script = proof.map(|(lines, end)| Box::new(Script { hypotheses: needed.clone(), shape, lines, end }));
    let bound = || match reasons.iter().any(|reason| matches!(reason.grounds, Grounds::TooLong(_))) {
        _ if deadline.has_passed() => Bound::Time,
        true => Bound::Count(MOST_CASES, "cases of a derivation"),
        false => Bound::Count(MOST_WRITTEN, "symbols and lemmas"),
    };
    Verdict::Proved { needed, script: script.ok_or_else(bound), reasons }
}

/// The proof of a conjunction, from those of its atoms.
fn conjoined(formula: &Formula, proofs: &mut impl Iterator<Item = Proof>) -> Option<Proof> {
    match formula {
        Formula::Atom(_) => proofs.next(),
        _ => Some(Proof::Lemma(
            "pair",
            formula.children().map(|part| conjoined(part, proofs)).collect::<Option<_>>()?,
        )),
    }
}
