//! Proofs of plain logic. The two formulas name their variables alike, so each quantifier is
//! instantiated with its own variable, and nothing has to be guessed.
//!
//! Goals are taken apart and hypotheses used forwards. Only where that fails is the goal denied
//! and a tableau closed, which is what contraposition and disjunctions need.

use rustc_hash::{FxHashMap, FxHashSet};

use super::kernel::{LogicRule, Proof, ProofError, Proved};
use super::prover::ProofBuilder;
use crate::logic::{Formula, Junctor, Name, Quantifier, Term, point};

const STUCK: ProofError = ProofError("the regrouping does not follow by logic");

/// What is known on one branch of the proof.
#[derive(Clone, Default)]
struct KnownOnBranch {
    /// Everything but conjunctions.
    known: FxHashMap<Formula, Proof>,
    scope: FxHashSet<Name>,
    /// Hypotheses that have not been taken apart.
    pending: Vec<Proof>,
    /// Universal hypotheses that have been given an arbitrary instance.
    guessed: FxHashSet<Formula>,
    /// A subformula that counts as an atom.
    opaque: Option<Formula>,
    /// What comes from the side of the step that is in normal form.
    normal: FxHashSet<Formula>,
    goal_is_normal: bool,
}

/// What a step tells the tableau about its two formulas.
#[derive(Clone, Copy)]
pub struct Hints<'a> {
    /// A subformula that counts as an atom.
    pub opaque: Option<&'a Formula>,
    /// Whether the hypothesis is the one in normal form, and not the goal.
    pub from_normal: bool,
}

impl KnownOnBranch {
    fn is_opaque(&self, formula: &Formula) -> bool {
        self.opaque.as_ref() == Some(formula)
    }

    /// Adds a consequence of `source`.
    fn derive(&mut self, source: &Formula, proof: Proof) {
        if self.normal.contains(source) {
            self.normal.insert(proof.conclusion().clone());
        }
        self.add(proof);
    }

    fn add(&mut self, proof: Proof) {
        if self.is_opaque(proof.conclusion()) {
            self.known.insert(proof.conclusion().clone(), proof);
        } else if matches!(proof.conclusion(), Formula::Binary(Junctor::And, ..)) {
            self.pending.push(proof);
        } else if !self.known.contains_key(proof.conclusion()) {
            self.known.insert(proof.conclusion().clone(), proof.clone());
            self.pending.push(proof);
        }
    }

    /// The term for a quantifier: its own variable once that is in scope, or anything if it is idle.
    fn instance(&self, variable: &Name, body: &Formula) -> Option<Term> {
        if self.scope.contains(variable) {
            Some(Term::var(variable))
        } else {
            (!body.mentions(variable)).then(|| point::arbitrary(variable))
        }
    }

    /// A proof of `goal` that only puts known formulas together.
    fn assemble(&self, goal: &Formula) -> Option<Proof> {
        let either = |rule: LogicRule, part: &Formula| {
            Some(Proof::by_logic(rule, [self.assemble(part)?], goal.clone()))
        };
        match goal {
            _ if self.is_opaque(goal) => self.known.get(goal).cloned(),
            Formula::Truth(true) => Some(Proof::all(Vec::new())),
            Formula::Binary(Junctor::And, a, b) => {
                Some(Proof::conjunction(self.assemble(a)?, self.assemble(b)?))
            }
            Formula::Binary(Junctor::Or, a, b) => {
                either(LogicRule::OrFirst, a).or_else(|| either(LogicRule::OrSecond, b))
            }
            Formula::Bind(Quantifier::Exists, variable, body) => {
                let own = || self.assemble(body)?.witnessing(goal, &self.instance(variable, body)?).ok();
                own().or_else(|| self.known.get(goal).cloned())
            }
            _ => self.known.get(goal).cloned(),
        }
    }

    /// Whether the known literals make `formula` have the truth value `value`.
    fn settles(&self, formula: &Formula, value: bool) -> bool {
        match formula {
            Formula::Truth(truth) => *truth == value,
            Formula::Atom(_) => {
                self.known.contains_key(&if value { formula.clone() } else { formula.clone().negated() })
            }
            Formula::Not(inner) => self.settles(inner, !value),
            Formula::Binary(junctor, a, b) => {
                let first = self.settles(a, value != (*junctor == Junctor::Implies));
                if (*junctor == Junctor::And) == value {
                    first && self.settles(b, value)
                } else {
                    first || self.settles(b, value)
                }
            }
            Formula::Bind(quantifier, variable, body) => {
                ((*quantifier == Quantifier::Exists) == value || !body.mentions(variable))
                    && self.settles(body, value)
            }
        }
    }

    fn contradiction(&self) -> Option<Proof> {
        let closes = |proof: &Proof| match proof.conclusion() {
            Formula::Truth(false) => Some(proof.clone()),
            Formula::Not(inner) => Some(Proof::by_logic(
                LogicRule::Contradiction,
                [proof.clone(), self.assemble(inner)?],
                Formula::Truth(false),
            )),
            _ => None,
        };
        self.pending.iter().find_map(closes)
    }
}

impl ProofBuilder<'_> {
    pub(super) fn entail(&mut self, given: Proof, goal: &Formula, hints: Hints<'_>) -> Proved {
        let mut branch = KnownOnBranch {
            opaque: hints.opaque.cloned(),
            goal_is_normal: !hints.from_normal,
            ..KnownOnBranch::default()
        };
        branch.normal.extend(hints.from_normal.then(|| given.conclusion().clone()));
        branch.scope.extend(given.conclusion().free_variables().into_iter().chain(goal.free_variables()));
        branch.add(given);
        self.reach(branch, goal)
    }

    fn reach(&mut self, mut branch: KnownOnBranch, goal: &Formula) -> Proved {
        self.saturate(&mut branch, false)?;
        if let Some(proof) = branch.assemble(goal) {
            return Ok(proof);
        }
        match goal {
            _ if branch.is_opaque(goal) => self.reach_literal(branch, goal),
            Formula::Binary(Junctor::And, a, b) => {
                let first = self.scoped(|prover| prover.reach(branch.clone(), a))?;
                Ok(Proof::conjunction(first, self.scoped(|prover| prover.reach(branch, b))?))
            }
            Formula::Binary(Junctor::Implies, a, b) => self.assume(a, |prover, given| {
                branch.add(given);
                prover.reach(branch, b)
            }),
            Formula::Bind(Quantifier::Forall, variable, body) => {
                if !branch.scope.insert(variable.clone()) {
                    return Err(STUCK);
                }
                self.fix(variable, |prover| prover.reach(branch, body))
            }
            _ => self.reach_literal(branch, goal),
        }
    }

    /// Proves a goal that is not taken apart.
    fn reach_literal(&mut self, mut branch: KnownOnBranch, goal: &Formula) -> Proved {
        self.saturate(&mut branch, true)?;
        match (branch.assemble(goal), branch.contradiction()) {
            (Some(proof), _) => Ok(proof),
            (_, Some(absurd)) => Ok(Proof::by_logic(LogicRule::Falsity, [absurd], goal.clone())),
            _ => self.by_contradiction(goal, |prover, denial| {
                if branch.goal_is_normal {
                    branch.normal.insert(denial.conclusion().clone());
                }
                branch.add(denial);
                prover.refute(branch)
            }),
        }
    }

    /// Takes conjunctions apart, and if `fully`, whatever else needs no case distinction.
    fn saturate(&mut self, branch: &mut KnownOnBranch, fully: bool) -> Result<(), ProofError> {
        let mut progress = true;
        while std::mem::take(&mut progress) {
            let mut waiting: Vec<Proof> = Vec::new();
            while let Some(proof) = branch.pending.pop() {
                let used = (fully || matches!(proof.conclusion(), Formula::Binary(Junctor::And, ..)))
                    && self.expand(branch, &proof)?;
                progress |= used && fully;
                waiting.extend((!used).then_some(proof));
            }
            waiting.reverse();
            branch.pending = waiting;
        }
        Ok(())
    }

    /// Adds the consequences of a hypothesis, if they exhaust it.
    fn expand(&mut self, branch: &mut KnownOnBranch, proof: &Proof) -> Result<bool, ProofError> {
        let consequence: Proof = match proof.conclusion() {
            Formula::Binary(Junctor::And, ..) => {
                let (first, second) = self.have(proof.clone()).conjuncts()?;
                branch.derive(proof.conclusion(), first);
                second
            }
            Formula::Binary(Junctor::Implies, a, _) => match branch.assemble(a) {
                Some(antecedent) => proof.clone().modus_ponens(antecedent)?,
                None => return Ok(false),
            },
            Formula::Bind(Quantifier::Forall, ..) => {
                let mut instance = proof.clone();
                let mut count: usize = 0;
                while let Formula::Bind(Quantifier::Forall, variable, body) = instance.conclusion()
                    && !branch.is_opaque(instance.conclusion())
                    && let Some(term) = branch.instance(variable, body)
                {
                    (instance, count) = (instance.instance(&term)?, count + 1);
                }
                if count == 0 {
                    return Ok(false);
                }
                instance
            }
            Formula::Bind(Quantifier::Exists, first, body) => {
                let variables = if branch.is_opaque(body) {
                    vec![first]
                } else {
                    proof.conclusion().unbind(Quantifier::Exists).0
                };
                let count = variables
                    .into_iter()
                    .take_while(|&variable| branch.scope.insert(variable.clone()))
                    .count();
                // The name is taken if another instance of this formula has given its witness.
                if count == 0 { self.obtain_anew(proof.clone())? } else { self.obtain(proof.clone(), count)? }
            }
            Formula::Not(inner) => match push_negation(inner).filter(|_| !branch.is_opaque(inner)) {
                Some((rule, pushed)) => Proof::by_logic(rule, [proof.clone()], pushed),
                None => return Ok(false),
            },
            _ => return Ok(false),
        };
        branch.derive(proof.conclusion(), consequence);
        Ok(true)
    }

    /// Proves `false`.
    fn refute(&mut self, mut branch: KnownOnBranch) -> Proved {
        if let Some(absurd) = branch.contradiction() {
            return Ok(absurd);
        }
        self.saturate(&mut branch, true)?;
        if let Some(absurd) = branch.contradiction() {
            return Ok(absurd);
        }
        let Some(index) = best_disjunction(&branch) else { return self.guess(branch) };
        let source = branch.pending.remove(index);
        let split = source.conclusion().clone();
        let source = match source.conclusion() {
            Formula::Binary(Junctor::Implies, a, b) => {
                let or = Formula::binary(Junctor::Or, (**a).clone().negated(), (**b).clone());
                Proof::by_logic(LogicRule::ImpliesOr, [source.clone()], or)
            }
            _ => source,
        };
        let mut case = |index: u8| {
            self.assume(source.conclusion().at(&[index]), |prover, given| {
                let mut branch = branch.clone();
                branch.derive(&split, given);
                prover.refute(branch)
            })
        };
        let cases: [Proof; 2] = [case(0)?, case(1)?];
        source.cases(cases)
    }

    /// A universal hypothesis whose variable never comes into scope may still be needed, for the part without it.
    fn guess(&mut self, mut branch: KnownOnBranch) -> Proved {
        let universal = |proof: &&Proof| matches!(proof.conclusion(), Formula::Bind(Quantifier::Forall, ..));
        let candidate = branch
            .pending
            .iter()
            .filter(universal)
            .find(|proof| branch.guessed.insert(proof.conclusion().clone()));
        let candidate = candidate.ok_or(STUCK)?.clone();
        let value = point::arbitrary(candidate.conclusion().bound_variables().next().ok_or(STUCK)?);
        let instance = candidate.instance(&value)?;
        branch.add(instance);
        self.refute(branch)
    }
}

/// The open disjunction to split: one that fails at once, if there is one. Otherwise the clauses of a normal
/// form wait: each closes one branch of the other formula, and to split them earlier multiplies the branches.
fn best_disjunction(branch: &KnownOnBranch) -> Option<usize> {
    let rank = |proof: &Proof| match proof.conclusion() {
        whole @ Formula::Binary(junctor @ (Junctor::Or | Junctor::Implies), a, b)
            if !branch.settles(whole, true) =>
        {
            let open = usize::from(!branch.settles(a, *junctor == Junctor::Implies))
                + usize::from(!branch.settles(b, false));
            let turn = match branch.normal.contains(whole) {
                _ if open == 0 => 0,
                true if !is_clause(whole, true) => 1,
                false => 2,
                true => 3,
            };
            Some((turn, open))
        }
        _ => None,
    };
    branch
        .pending
        .iter()
        .enumerate()
        .filter_map(|(index, proof)| Some((rank(proof)?, index)))
        .min()
        .map(|(_, index)| index)
}

/// Whether `formula`, or its negation if it is not `asserted`, is a disjunction of literals.
fn is_clause(formula: &Formula, asserted: bool) -> bool {
    match formula {
        Formula::Truth(_) | Formula::Atom(_) => true,
        Formula::Not(inner) => is_clause(inner, !asserted),
        Formula::Binary(junctor, a, b) => {
            (*junctor == Junctor::And) != asserted
                && is_clause(a, asserted != (*junctor == Junctor::Implies))
                && is_clause(b, asserted)
        }
        Formula::Bind(..) => false,
    }
}

/// What the negation of `formula` says, one level down.
pub(super) fn push_negation(formula: &Formula) -> Option<(LogicRule, Formula)> {
    let not = |part: &Formula| part.clone().negated();
    Some(match formula {
        Formula::Not(inner) => (LogicRule::NotNot, (**inner).clone()),
        Formula::Binary(Junctor::And, a, b) => {
            (LogicRule::NotAnd, Formula::rule(vec![(**a).clone()], not(b)))
        }
        Formula::Binary(Junctor::Or, a, b) => (LogicRule::NotOr, Formula::all([not(a), not(b)])),
        Formula::Binary(Junctor::Implies, a, b) => {
            (LogicRule::NotImplies, Formula::all([(**a).clone(), not(b)]))
        }
        Formula::Bind(Quantifier::Forall, x, body) => {
            (LogicRule::NotForall, not(body).bind(Quantifier::Exists, std::slice::from_ref(x)))
        }
        Formula::Bind(Quantifier::Exists, x, body) => {
            (LogicRule::NotExists, not(body).bind(Quantifier::Forall, std::slice::from_ref(x)))
        }
        _ => return None,
    })
}
