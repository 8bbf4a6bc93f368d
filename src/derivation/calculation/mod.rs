//! A derivation as the proof assistants show it: a chain of a few formulas, with one rule between
//! each and the next. The length of the chain does not grow with the statement.

mod clause;
mod edit;
mod phase;
mod points;
mod region;
mod schedule;

use super::proof::{Proof, ProofError, prove_step};
use super::{Derivation, Regrouping, Rule, Step, translation};
use crate::logic::{Atom, Formula, Junctor, Quantifier, Signature};
use clause::FlatClause;
use phase::{Change, How, Phase};

pub use phase::{ChangeKind, Move, Moves, Rewriting};
pub use points::links_on_points;

/// A proof of an equivalence: congruence down to the parts that change, and a reason for each.
pub enum Congruence {
    Same,
    Moves(Moves),
    /// Each proves an equivalence, from where the one before it ended.
    Proofs(Vec<Proof>),
    /// The formula on the left, and a proof for each of its operands.
    Under(Formula, Vec<Congruence>),
    /// For each inequality in reading order, the fact that rewrites it, if one does. Those of its result come next.
    Reduction(Vec<Option<Proof>>),
}

impl Congruence {
    /// `parts` have their paths reversed.
    fn of(formula: &Formula, mut parts: Vec<(Vec<u8>, Congruence)>) -> Congruence {
        if parts.first().is_none_or(|(path, _)| path.is_empty()) {
            return parts.pop().map_or(Congruence::Same, |(_, reason)| reason);
        }
        let mut by_operand: [Vec<(Vec<u8>, Congruence)>; 2] = Default::default();
        for (mut path, reason) in parts {
            by_operand[usize::from(path.pop().unwrap_or(0))].push((path, reason));
        }
        let operands =
            formula.children().zip(by_operand).map(|(operand, parts)| Congruence::of(operand, parts));
        Congruence::Under(formula.clone(), operands.collect())
    }

    pub fn reassociates(&self) -> bool {
        match self {
            Congruence::Moves(moves) => moves.reassociated,
            Congruence::Under(_, operands) => operands.iter().any(Congruence::reassociates),
            _ => false,
        }
    }

    fn all_proofs(&self, test: fn(&Proof) -> bool) -> bool {
        match self {
            Congruence::Same | Congruence::Moves(_) => true,
            Congruence::Proofs(proofs) => proofs.iter().all(test),
            Congruence::Reduction(facts) => facts.iter().flatten().all(test),
            Congruence::Under(_, operands) => operands.iter().all(|operand| operand.all_proofs(test)),
        }
    }
}

pub struct Link {
    pub kind: ChangeKind,
    pub before: Formula,
    pub after: Formula,
    /// Whether `rule` and `rest` lead from `after` to `before`.
    pub turned: bool,
    /// It says nothing if the link is by rewriting.
    pub rule: Congruence,
    /// The plain logic that is left once the rule has been applied.
    pub rest: Option<Congruence>,
    /// Whether that only drops each `true`.
    pub drops_truth: bool,
}

/// A phase, with the formula before it.
type Placed = (Formula, Phase);

/// The links of the calculation. Plain logic is merged into a neighbour if `is_brief` takes each of its proofs.
pub fn links(
    signature: &Signature,
    derivation: &Derivation,
    is_brief: fn(&Proof) -> bool,
) -> Result<Vec<Link>, ProofError> {
    let builder = Calculator { signature, is_brief };
    let steps: Vec<&Step> = derivation.steps.iter().collect();
    let (mut placed, mut whole): (Vec<Placed>, Formula) = (Vec::new(), derivation.start.clone());
    for phase in region::phases(signature.base, &derivation.start, &steps, 0) {
        let after = phase.apply(&whole);
        let mut next = (std::mem::replace(&mut whole, after), phase);
        if let Some(both) = placed.last().and_then(|last| builder.composed(last, &next)) {
            placed.pop();
            next = both;
        }
        // To a proof assistant a renaming changes nothing, and Isabelle's `also` rejects it.
        if next.1.kind != ChangeKind::Logic || !next.0.is_variant_of(&whole) {
            placed.push(next);
        }
    }
    let mut links: Vec<Link> = Vec::new();
    let mut rest: &[Placed] = &placed;
    while !rest.is_empty() {
        let merged =
            (2..=rest.len().min(3)).rev().find_map(|count| Some((builder.merged(&rest[..count])?, count)));
        let (link, count) = merged.map_or_else(|| builder.link(&rest[0]).map(|link| (link, 1)), Ok)?;
        links.push(link);
        rest = &rest[count..];
    }
    Ok(links)
}

struct Calculator<'a> {
    signature: &'a Signature,
    is_brief: fn(&Proof) -> bool,
}

impl Calculator<'_> {
    fn link(&self, placed: &Placed) -> Result<Link, ProofError> {
        self.oriented(placed, matches!(placed.1.kind, ChangeKind::Elimination { turned: true, .. }))
    }

    fn oriented(&self, (before, phase): &Placed, turned: bool) -> Result<Link, ProofError> {
        let after = phase.apply(before);
        let mut parts: Vec<(Vec<u8>, Congruence)> = Vec::new();
        for Change { path, how, .. } in &phase.changes {
            let reason: Congruence = match how {
                How::Rewriting => continue,
                How::Moves(moves) => Congruence::Moves(moves.clone()),
                How::Steps(steps) => {
                    let (mut proofs, mut last): (Vec<Proof>, &Formula) = (Vec::new(), before.at(path));
                    for (rule, next) in steps {
                        let step = Step {
                            rule: rule.clone(),
                            path: path.clone(),
                            before: last.clone(),
                            after: next.clone(),
                        };
                        let proof = prove_step(self.signature, before, &step)?;
                        proofs.insert(
                            if turned { 0 } else { proofs.len() },
                            if turned { proof.symmetric()? } else { proof },
                        );
                        last = next;
                    }
                    Congruence::Proofs(proofs)
                }
            };
            parts.push((path.iter().rev().copied().collect(), reason));
        }
        let rule = Congruence::of(if turned { &after } else { before }, parts);
        Ok(Link {
            kind: phase.kind,
            before: before.clone(),
            after,
            turned,
            rule,
            rest: None,
            drops_truth: false,
        })
    }

    /// Two phases of logic as one, if the kernel can take that in one step.
    fn composed(&self, first: &Placed, second: &Placed) -> Option<Placed> {
        let single = |(_, phase): &Placed| phase.kind == ChangeKind::Logic && phase.changes.len() == 1;
        if !single(first) || !single(second) || first.1.apply(&first.0) != second.0 {
            return None;
        }
        let (a, b) = (&first.1.changes[0].path, &second.1.changes[0].path);
        let path: Vec<u8> = a.iter().zip(b).take_while(|(a, b)| a == b).map(|(&index, _)| index).collect();
        let after = second.1.apply(&second.0).at(&path).clone();
        if !is_plain(first.0.at(&path), &after) {
            return None;
        }
        let mut phase = Phase::regrouping(after);
        phase.changes[0].path = path;
        let both = (first.0.clone(), phase);
        self.link(&both).is_ok().then_some(both)
    }

    /// One link for a rule and the logic beside it.
    fn merged(&self, phases: &[Placed]) -> Option<Link> {
        let mut rules = phases.iter().enumerate().filter(|(_, placed)| placed.1.kind != ChangeKind::Logic);
        let (index, rule) = rules.next().filter(|_| rules.next().is_none())?;
        let (last, before) = (phases.last()?, phases[0].0.clone());
        let after = last.1.apply(&last.0);
        let (link, logic): (Link, Link) = match (rule.1.kind, phases) {
            (ChangeKind::Rewriting(Rewriting::Translation), _) => {
                // Rewriting leaves both sides about the algebra, and the logic is done there.
                let (from, to) = (in_algebra(&before)?, in_algebra(&after)?);
                let link = Link { before, after, ..self.link(rule).ok()? };
                if from.is_variant_of(&to) {
                    return Some(link);
                }
                let mut step = Step {
                    rule: Rule::Logic(Regrouping::Reordering),
                    path: Vec::new(),
                    before: from.clone(),
                    after: to,
                };
                super::log::narrow(&mut step);
                if !is_plain(&step.before, &step.after) {
                    return None;
                }
                (link, self.link(&(from, Phase::of_step(&step, 0))).ok()?)
            }
            (_, [first, second]) if computes(rule, index == 1) => {
                let (turned, logic) = if index == 1 { (true, first) } else { (false, second) };
                (
                    Link { before, after, ..self.oriented(rule, turned).ok()? },
                    self.oriented(logic, turned).ok()?,
                )
            }
            _ => return None,
        };
        let drops_truth = without_truth(&logic.before) == without_truth(&logic.after);
        logic.rule.all_proofs(self.is_brief).then_some(Link { rest: Some(logic.rule), drops_truth, ..link })
    }
}

/// Whether a tableau for the equivalence stays small: it may branch on every atom, unless both are clauses.
pub fn is_plain(a: &Formula, b: &Formula) -> bool {
    const MOST_ATOMS: usize = 12;
    [a, b].iter().all(|side| side.atoms().count() <= MOST_ATOMS)
        || [a, b].iter().all(|side| FlatClause::of(side).is_some())
        || [a, b].iter().all(|side| is_conjunctive(side, false))
}

/// Whether to give `formula` that truth value is to assert some literals of some witnesses.
fn is_conjunctive(formula: &Formula, value: bool) -> bool {
    match formula {
        Formula::Truth(_) | Formula::Atom(_) => true,
        Formula::Not(inner) => is_conjunctive(inner, !value),
        Formula::Binary(Junctor::Iff, ..) => false,
        Formula::Binary(junctor, a, b) => {
            (*junctor == Junctor::And) == value
                && is_conjunctive(a, value != (*junctor == Junctor::Implies))
                && is_conjunctive(b, value)
        }
        Formula::Bind(quantifier, _, body) => {
            (*quantifier == Quantifier::Exists) == value && is_conjunctive(body, value)
        }
    }
}

/// Whether a checker can work out the end of the phase from its start, or the other way if `turned`.
fn computes((before, phase): &Placed, turned: bool) -> bool {
    phase.changes.iter().all(|change| match &change.how {
        How::Rewriting => false,
        How::Moves(moves) => {
            !moves.reassociated
                && matches!(phase.kind, ChangeKind::Elimination { turned: own, .. } if own == turned)
        }
        How::Steps(steps) => steps.iter().all(|(rule, _)| match rule {
            Rule::Residuation => true,
            Rule::Antisymmetry | Rule::Biconditional => !turned,
            Rule::Triviality => before.at(&change.path).as_inequality().is_some() != turned,
            _ => false,
        }),
    })
}

/// What the tactic `translation` makes of a formula whose inequalities are flat. It would also take
/// `a = a` and `P <=> P` for `true`, so those connectives are kept from it.
fn in_algebra(formula: &Formula) -> Option<Formula> {
    match formula {
        Formula::Atom(Atom::Below(atom)) => translation::is_flat(atom).then(|| translation::to_literal(atom)),
        Formula::Atom(Atom::Same(..) | Atom::Eq(..)) | Formula::Binary(Junctor::Iff, ..) => None,
        _ => formula.try_map_children(|_, child| in_algebra(child).ok_or(())).ok(),
    }
}

fn without_truth(formula: &Formula) -> Formula {
    const TRUE: Formula = Formula::Truth(true);
    match formula.map_children(|_, child| without_truth(child)) {
        Formula::Binary(Junctor::And | Junctor::Implies, a, b) if *a == TRUE => (*b).clone(),
        Formula::Binary(Junctor::And, a, b) if *b == TRUE => (*a).clone(),
        Formula::Binary(Junctor::Implies, _, b) | Formula::Bind(Quantifier::Forall, _, b) if *b == TRUE => {
            TRUE
        }
        other => other,
    }
}
