//! Finds the clauses that a derivation works on, makes phases of each one's steps, and runs the
//! phases of different clauses side by side.

use super::clause::FlatClause;
use super::edit::{Edit, is_editable};
use super::phase::{Change, ChangeKind, How, Move, Moves, Phase, Rewriting};
use super::schedule::{RESIDUATION, Schedule, Stage};
use crate::derivation::{Rule, RuleName, Step};
use crate::logic::{Base, Formula, Name, Quantifier, Side};

/// The phases of `steps`, whose paths lead in `depth` levels to `start`.
pub fn phases(base: Base, start: &Formula, steps: &[&Step], depth: usize) -> Vec<Phase> {
    let is_here = |step: &&Step| step.path.len() == depth;
    if !steps.iter().any(is_here) {
        return inside(base, start, steps, depth);
    }
    let mut wholes = vec![start.clone()];
    let (mut editable, mut last): (Vec<bool>, Option<FlatClause>) = (Vec::new(), FlatClause::of(start));
    for step in steps {
        let whole = wholes[wholes.len() - 1].replace_at(&step.path[depth..], &step.after);
        let next = FlatClause::of(&whole);
        editable
            .push(last.as_ref().zip(next.as_ref()).is_some_and(|(last, next)| is_editable(step, last, next)));
        wholes.push(whole);
        last = next;
    }
    let (mut found, mut done, mut at): (Vec<Phase>, usize, usize) = (Vec::new(), 0, 0);
    // `steps[done..at]` are all further in, and wait to be taken together.
    while at < steps.len() {
        let end = at + editable[at..].iter().take_while(|&&editable| editable).count();
        let run = &steps[at..end];
        let planned =
            run.iter().any(is_here).then(|| of_clause(base, run, &wholes[at..=end], depth)).flatten();
        let (taken, count): (Option<Vec<Phase>>, usize) = match planned {
            Some(phases) => (Some(phases), run.len()),
            None if is_here(&steps[at]) => (Some(vec![Phase::of_step(steps[at], depth)]), 1),
            None => (None, run.iter().take_while(|step| !is_here(step)).count().max(1)),
        };
        if let Some(phases) = taken {
            found.extend(inside(base, &wholes[done], &steps[done..at], depth).into_iter().chain(phases));
            done = at + count;
        }
        at += count;
    }
    found.extend(inside(base, &wholes[done], &steps[done..], depth));
    found
}

/// As [`phases`], for steps that are all inside the operands of `start`.
fn inside(base: Base, start: &Formula, steps: &[&Step], depth: usize) -> Vec<Phase> {
    let of_operand = |(index, operand): (u8, &Formula)| {
        let own: Vec<&Step> = steps.iter().copied().filter(|step| step.path[depth] == index).collect();
        let mut phases: Vec<Phase> =
            if own.is_empty() { Vec::new() } else { phases(base, operand, &own, depth + 1) };
        for change in phases.iter_mut().flat_map(|phase| &mut phase.changes) {
            match (start, &mut change.how) {
                // A clause takes in the quantifiers in front of it.
                (Formula::Bind(Quantifier::Forall, ..), How::Moves(moves)) if change.path.is_empty() => {
                    moves.count_outer_variable();
                    change.after = start.replace_at(&[0], &change.after);
                }
                _ => change.path.insert(0, index),
            }
        }
        phases
    };
    (0..).zip(start.children()).map(of_operand).reduce(side_by_side).unwrap_or_default()
}

/// The shortest sequence that has both in their order.
fn side_by_side(first: Vec<Phase>, second: Vec<Phase>) -> Vec<Phase> {
    // How many phases the rests of the two can share.
    let mut shared = vec![vec![0; second.len() + 1]; first.len() + 1];
    for (i, a) in first.iter().enumerate().rev() {
        for (j, b) in second.iter().enumerate().rev() {
            shared[i][j] = if a.kind == b.kind {
                shared[i + 1][j + 1] + 1
            } else {
                shared[i + 1][j].max(shared[i][j + 1])
            };
        }
    }
    let (mut merged, mut j): (Vec<Phase>, usize) = (Vec::new(), 0);
    let mut second = second.into_iter().peekable();
    for (i, mut phase) in first.into_iter().enumerate() {
        while let Some(other) =
            second.next_if(|other| other.kind == phase.kind || shared[i][j + 1] > shared[i + 1][j])
        {
            j += 1;
            if other.kind == phase.kind {
                phase.changes.extend(other.changes);
                break;
            }
            merged.push(other);
        }
        merged.push(phase);
    }
    merged.extend(second);
    merged
}

/// The phases of steps between `wholes` that are all clauses, if the tactics can take them.
fn of_clause<'a>(base: Base, steps: &[&'a Step], wholes: &[Formula], depth: usize) -> Option<Vec<Phase>> {
    // The order of literals and variables is taken from the end that has the most of them.
    let backwards = steps.iter().any(|step| match &step.rule {
        Rule::Elimination(rule) => rule.introduces && !rule.bindings[0].value.is_clopen(),
        Rule::Translation => step.before.as_inequality().is_some(),
        _ => false,
    });
    let edit =
        |(&step, pair): (&&'a Step, &[Formula])| Edit::of(step, depth, [&pair[0], &pair[1]], backwards);
    let mut edits: Vec<Edit<'a>> = steps.iter().zip(wholes.windows(2)).map(edit).collect::<Option<_>>()?;
    let (start, end) = (wholes.first()?, wholes.last()?);
    if backwards {
        edits.reverse();
    }
    let schedule =
        Schedule::of(base, FlatClause::of(if backwards { end } else { start })?, &edits, !backwards)?;
    let mut pairs: Vec<&[Stage]> = schedule.stages.windows(2).collect();
    if backwards {
        pairs.reverse();
    }
    let first =
        schedule.clause(if backwards { schedule.stages.last()? } else { &schedule.stages[0] }).formula();
    let mut phases = vec![Phase::regrouping(first)];
    for pair in pairs {
        phases.push(between(base, &schedule, [&pair[0], &pair[1]], backwards)?);
    }
    phases.push(Phase::regrouping(end.clone()));
    let mut whole = start.clone();
    phases.retain(|phase| {
        let after = phase.apply(&whole);
        std::mem::replace(&mut whole, after) != whole
    });
    Some(phases)
}

/// The phase that leads to the second stage, or from it if `backwards`.
fn between(base: Base, schedule: &Schedule, stages: [&Stage; 2], backwards: bool) -> Option<Phase> {
    let (clauses, stage) = (stages.map(|stage| schedule.clause(stage)), stages[1]);
    let after = &clauses[usize::from(!backwards)];
    match stage.kind {
        ChangeKind::Logic => Some(Phase::regrouping(after.formula())),
        ChangeKind::Rewriting(Rewriting::Splitting(side))
            if clauses[0].split(side) != clauses[1].split(side) =>
        {
            None
        }
        ChangeKind::Rewriting(_) => Some(Phase::at_root(stage.kind, after.formula(), How::Rewriting)),
        ChangeKind::Elimination { rule, turned: introduces } => {
            let (larger, smaller) = (&clauses[usize::from(introduces)], &clauses[usize::from(!introduces)]);
            let mut order: Vec<&(Name, Side)> = stage.variables.iter().collect();
            if introduces {
                order.reverse();
            }
            // The tactics are quickest from the innermost variable outwards.
            let mut outwards = order.clone();
            outwards.sort_by_cached_key(|(name, _)| {
                larger.variables.iter().flatten().rev().position(|bound| bound == name)
            });
            let moves = [outwards, order]
                .iter()
                .find_map(|order| moves(base, larger, smaller, order, rule == RuleName::Ackermann))?;
            let kind = ChangeKind::Elimination { rule, turned: introduces != backwards };
            Some(Phase::at_root(kind, after.formula(), How::Moves(moves)))
        }
        ChangeKind::Steps(_) => {
            let rule = if stage.kind == RESIDUATION { Rule::Residuation } else { Rule::Triviality };
            let mut changes: Vec<Change> = Vec::new();
            for (half, slots) in schedule.slots.iter().enumerate() {
                let present = slots.iter().filter_map(|&slot| {
                    Some((slot, stages[0].literals[slot].clone()?, stage.literals[slot].clone()?))
                });
                for (index, (slot, old, new)) in present.enumerate().filter(|(_, (_, old, new))| old != new) {
                    let mut forms =
                        [vec![old], stage.forms.get(&slot).cloned().unwrap_or(vec![new])].concat();
                    if backwards {
                        forms.reverse();
                    }
                    let steps = forms[1..].iter().map(|form| (rule.clone(), form.clone())).collect();
                    changes.push(Change {
                        path: after.path(half, index),
                        after: forms.pop()?,
                        how: How::Steps(steps),
                    });
                }
            }
            Some(Phase { kind: stage.kind, changes })
        }
    }
}

/// The moves that eliminate variables in that order, if they lead from the one clause to the other.
fn moves(
    base: Base,
    larger: &FlatClause,
    smaller: &FlatClause,
    order: &[&(Name, Side)],
    ackermann: bool,
) -> Option<Moves> {
    let mut clause = larger.clone();
    let made = |(name, side): &&(Name, Side)| {
        Some(Move { number: clause.eliminate(base, name, *side, ackermann)?, side: *side, in_algebra: false })
    };
    let variables = order.iter().map(made).collect::<Option<_>>()?;
    let reassociated = clause != *smaller;
    (!reassociated || clause.reassociated() == smaller.reassociated())
        .then_some(Moves { variables, reassociated })
}
