//! The links of a derivation that speaks of points. Each step is taken as early as the formula allows.

use super::phase::{Change, ChangeKind, How, Move, Moves, Phase, Rewriting};
use super::{Calculator, Congruence, Link, is_conjunctive};
use crate::derivation::proof::{Proof, ProofError, prove_step};
use crate::derivation::{Binding, Derivation, PointRule, Rule, RuleName, Step};
use crate::logic::{Formula, Quantifier, Signature};

const TRANSLATION: ChangeKind = ChangeKind::Rewriting(Rewriting::OnPoints);
/// Approximation, splitting and residuation, at any depth. Its changes may lie inside earlier ones.
const REDUCTION: ChangeKind = ChangeKind::Steps(RuleName::Reduction);
const ACKERMANN: ChangeKind = ChangeKind::Elimination { rule: RuleName::AckermannOnPoints, turned: false };
const SIMPLIFICATION: ChangeKind = ChangeKind::Steps(RuleName::Simplification);

/// Plain logic is merged into a reduction before it if `is_brief` takes each of its proofs.
pub fn links_on_points(
    signature: &Signature,
    derivation: &Derivation,
    is_brief: fn(&Proof) -> bool,
) -> Result<Vec<Link>, ProofError> {
    let mut phases: Vec<Phase> = Vec::new();
    let mut whole = derivation.start.clone();
    for (step, after) in derivation.lines() {
        let before = std::mem::replace(&mut whole, after);
        let (kind, how) = match &step.rule {
            Rule::OnPoints(PointRule::Translation(_)) => {
                prove_step(signature, &Formula::Truth(true), step)?;
                phases.pop_if(|last| last.kind == TRANSLATION);
                phases.push(Phase::at_root(TRANSLATION, whole.clone(), How::Rewriting));
                continue;
            }
            Rule::OnPoints(PointRule::Ackermann(binding))
                if let Some(moves) = moves(binding, &step.before) =>
            {
                prove_step(signature, &before, step)?;
                (ACKERMANN, How::Moves(moves))
            }
            _ => as_it_stands(step),
        };
        place(&mut phases, kind, Change { path: step.path.clone(), after: step.after.clone(), how });
    }
    let builder = Calculator { signature, is_brief: |_| true };
    let (mut links, mut whole): (Vec<Link>, Formula) = (Vec::new(), derivation.start.clone());
    for phase in phases {
        let after = phase.apply(&whole);
        let before = std::mem::replace(&mut whole, after);
        // To a proof assistant a renaming changes nothing, and Isabelle's `also` rejects it.
        if !before.is_variant_of(&whole) {
            links.push(if phase.kind == REDUCTION {
                reduction(signature, before, &phase)?
            } else {
                builder.link(&(before, phase))?
            });
        }
    }
    let mut merged: Vec<Link> = Vec::new();
    for mut link in links {
        match merged.last_mut() {
            Some(last) if takes_in(last, &link, is_brief) => {
                (last.after, last.rest) = (link.after, Some(link.rule));
            }
            _ => {
                link.rule = hoisted(link.rule);
                merged.push(link);
            }
        }
    }
    Ok(merged)
}

/// Whether the rule of `link` determines its result, which then need not be stated before the logic that is `next`.
fn takes_in(link: &Link, next: &Link, is_brief: fn(&Proof) -> bool) -> bool {
    link.rest.is_none()
        && match link.kind {
            REDUCTION => next.kind == ChangeKind::Logic && next.rule.all_proofs(is_brief),
            TRANSLATION => matches!(next.kind, ChangeKind::Logic | SIMPLIFICATION),
            _ => false,
        }
}

/// The tactic for Ackermann's rule passes the negation and the quantifiers before a system by itself.
fn hoisted(congruence: Congruence) -> Congruence {
    let Congruence::Under(formula, operands) = congruence else { return congruence };
    let operands: Vec<Congruence> = operands.into_iter().map(hoisted).collect();
    match (&formula, &operands[..]) {
        (Formula::Not(_), [Congruence::Moves(moves)]) => Congruence::Moves(moves.clone()),
        (Formula::Bind(Quantifier::Exists, ..), [Congruence::Moves(moves)]) => {
            let mut moves = moves.clone();
            moves.count_outer_variable();
            Congruence::Moves(moves)
        }
        _ => Congruence::Under(formula, operands),
    }
}

/// The tableau for points gives the shorter proofs, so it takes over what logic it can.
fn as_it_stands(step: &Step) -> (ChangeKind, How) {
    let kind = match &step.rule {
        Rule::Logic(_) | Rule::Renaming => ChangeKind::Logic,
        Rule::Residuation | Rule::OnPoints(PointRule::FirstApproximation | PointRule::Approximation(..)) => {
            REDUCTION
        }
        Rule::Splitting(position) if position.path.is_empty() => REDUCTION,
        rule => ChangeKind::Steps(rule.name()),
    };
    let rule: Rule = match &step.rule {
        Rule::Logic(_) if is_conjunctive(&step.before, false) && is_conjunctive(&step.after, false) => {
            Rule::OnPoints(PointRule::Simplification { witnesses: Vec::new() })
        }
        rule => rule.clone(),
    };
    (kind, How::Steps(vec![(rule, step.after.clone())]))
}

fn reduction(signature: &Signature, before: Formula, phase: &Phase) -> Result<Link, ProofError> {
    let (mut proofs, mut whole): (Vec<(&[u8], Proof)>, Formula) = (Vec::new(), before.clone());
    for Change { path, after, how } in &phase.changes {
        let How::Steps(steps) = how else { continue };
        let step = Step {
            rule: steps[0].0.clone(),
            path: path.clone(),
            before: whole.at(path).clone(),
            after: after.clone(),
        };
        proofs.push((path, prove_step(signature, &Formula::Truth(true), &step)?));
        whole = whole.replace_at(path, after);
    }
    let mut facts: Vec<Option<Proof>> = Vec::new();
    list_facts(&before, &proofs, &mut facts);
    while facts.pop_if(|fact| fact.is_none()).is_some() {}
    let rule = Congruence::Reduction(facts);
    Ok(Link { kind: REDUCTION, before, after: whole, turned: false, rule, rest: None, drops_truth: false })
}

/// `proofs` are of steps at their paths, each before those inside its result.
fn list_facts(formula: &Formula, proofs: &[(&[u8], Proof)], facts: &mut Vec<Option<Proof>>) {
    if let [([], first), rest @ ..] = proofs {
        facts.push(Some(first.clone()));
        return list_facts(first.conclusion().at(&[1]), rest, facts);
    }
    facts.extend(formula.as_inequality().map(|_| None));
    for (index, operand) in (0..).zip(formula.children()) {
        let inside =
            proofs.iter().filter_map(|(path, proof)| Some((path.strip_prefix(&[index])?, proof.clone())));
        list_facts(operand, &inside.collect::<Vec<(&[u8], Proof)>>(), facts);
    }
}

/// `None` if the tactics would find another value: they drop a bound that is `bot` or `top`.
fn moves(binding: &Binding, before: &Formula) -> Option<Moves> {
    let atoms = before.at(&[0]).conjuncts();
    let is_idle = |atom: &&Formula| {
        atom.as_inequality().is_some_and(|atom| {
            atom.side(binding.side).as_var() == Some(&binding.variable)
                && atom.side(binding.side.opposite()).is_trivial(binding.side.opposite())
        })
    };
    let is_used = atoms.iter().filter(|atom| atom.mentions(&binding.variable)).count() > binding.bounds;
    let only = Move { number: 1, side: binding.side, in_algebra: binding.value.is_clopen() };
    (!atoms.iter().any(is_idle))
        .then(|| Moves { variables: vec![only], reassociated: is_used && binding.bounds > 2 })
}

/// Puts the change into the first phase of its kind that comes after all that it depends on.
fn place(phases: &mut Vec<Phase>, kind: ChangeKind, change: Change) {
    let overlaps = |other: &Change| other.path.iter().zip(&change.path).all(|(a, b)| a == b);
    let last = phases.iter().rposition(|phase| phase.changes.iter().any(overlaps));
    if let Some(phase) = last.map(|index| &mut phases[index]).filter(|phase| phase.kind == kind) {
        if kind == REDUCTION {
            return phase.changes.push(change);
        }
        if phase
            .changes
            .iter_mut()
            .find(|other| overlaps(other))
            .is_some_and(|earlier| continues(earlier, &change))
        {
            return;
        }
    }
    match phases[last.map_or(0, |index| index + 1)..].iter_mut().find(|phase| phase.kind == kind) {
        Some(phase) => phase.changes.push(change),
        None => phases.push(Phase { kind, changes: vec![change] }),
    }
}

/// Whether `next` eliminates the variable that is bound just before those of `earlier`, which has then taken it in.
fn continues(earlier: &mut Change, next: &Change) -> bool {
    let (How::Moves(moves), How::Moves(more)) = (&mut earlier.how, &next.how) else { return false };
    if moves.reassociated || earlier.path.len() != next.path.len() + 1 {
        return false;
    }
    moves.count_outer_variable();
    moves.variables.extend(&more.variables);
    moves.reassociated = more.reassociated;
    (earlier.path, earlier.after) = (next.path.clone(), next.after.clone());
    true
}
