//! The derivation of a statement's conditions on the space, and the lines that `--steps` shows of it.

use super::bounds::Quota;
use super::cases::split;
use super::critical::Critical;
use super::sequent::Sequent;
use crate::derivation::{Derivation, Identity, Log, PointRule, Rule, Step, conjunct_path, points};
use crate::logic::{Atom, Base, Connective, Formula, Inequality, Junctor, Name, Side, Term, point};

/// How one inequality or rule was solved.
#[derive(Clone, Debug)]
pub struct Run {
    /// As it was stated.
    pub(super) given: Sequent,
    /// What ALBA ran on: the same, or its form without arrows.
    pub sequent: Sequent,
    /// Each variable with the sign that is solved for, in the order of elimination. Left is the paper's 1.
    pub order_type: Vec<(Name, Side)>,
    /// The dependency order is their transitive closure.
    pub dependencies: Vec<(Name, Name)>,
    pub(super) cases: Vec<SolvedSequent>,
    /// What `--steps` shows of the cases' derivations.
    pub steps: Vec<RunStep>,
}

#[derive(Clone, Debug)]
pub struct SolvedSequent {
    pub sequent: Sequent,
    /// From the sequent's closure.
    pub derivation: Derivation,
    /// The translation as it is written, and its simplified form. `None` if the steps were cut short before them.
    pub ends: Option<[Formula; 2]>,
}

#[derive(Clone, Debug)]
pub struct RunStep {
    pub rule: &'static str,
    /// The whole case after the step, in the extended language or the space's.
    pub formula: Formula,
}

impl Run {
    /// The paper's steps, without the quantifiers and the plain logic between them, as far as there is `room`.
    pub(super) fn lines(&self, room: &mut Quota) -> Vec<RunStep> {
        let mut lines: Vec<RunStep> = Vec::new();
        let mut show = |rule: &'static str, formula: &dyn Fn() -> Formula| {
            let Some(formula) = (!room.is_spent()).then(formula) else { return };
            if lines.last().is_none_or(|last| last.formula != formula) && room.spend(formula.size()) {
                lines.push(RunStep { rule, formula });
            }
        };
        show("given", &|| self.sequent.formula());
        show("splitting", &|| Formula::all(self.cases.iter().map(|case| case.sequent.formula())));
        for case in &self.cases {
            show("case", &|| case.sequent.formula());
            let system = |whole: &Formula| {
                Formula::rule(whole.atoms().cloned().map(Formula::Atom).collect(), Formula::Truth(false))
            };
            let earlier = case.sequent.conclusions.len().saturating_sub(1);
            for (step, whole) in
                case.derivation.lines().skip(earlier).take_while(|(step, _)| stage(step) == 0)
            {
                if !matches!(step.rule, Rule::Logic(_)) {
                    show(step.rule.name().text(), &|| system(&whole));
                }
            }
            for (rule, end) in ["translation", "simplification"].into_iter().zip(case.ends.iter().flatten()) {
                show(rule, &|| end.clone());
            }
        }
        lines
    }

    /// Logs the steps from the closure of the sequent to the conjunction of its cases.
    fn prepare(&self, base: Base, log: &mut Log, room: usize) {
        let binders = self.given.formula().free_variables().len();
        let (premises, conclusions) = (&self.given.premises, &self.given.conclusions);
        if self.given != self.sequent {
            for (index, premise) in premises.iter().enumerate() {
                log.within(
                    || conjunct_path(binders + 1, index, premises.len()),
                    |log| drop_arrows(premise.clone(), log),
                );
            }
            for (index, conclusion) in conclusions.iter().enumerate() {
                log.within(
                    || self.given.conclusion_path(binders, index),
                    |log| drop_arrows(conclusion.clone(), log),
                );
            }
        }
        let mut critical = Critical::new(&self.order_type);
        for (index, conclusion) in self.sequent.conclusions.iter().enumerate() {
            log.within(
                || self.given.conclusion_path(binders, index),
                |log| split(base, conclusion, &mut critical, log, room),
            );
        }
        log.by_logic(|| Formula::all(self.cases.iter().map(|case| case.derivation.start.clone())));
    }
}

/// ALBA's steps, then the translation, then the simplification.
fn stage(step: &Step) -> u8 {
    match step.rule {
        Rule::OnPoints(PointRule::Translation(_)) => 1,
        Rule::OnPoints(PointRule::Simplification { .. }) | Rule::Renaming => 2,
        _ => 0,
    }
}

fn drop_arrows(mut inequality: Inequality, log: &mut Log) {
    let is_arrow = |term: &Term, _| matches!(term.connective(), Some(Connective::Imp | Connective::Coimp));
    while let Some((position, _)) = inequality.find(is_arrow).into_iter().next() {
        inequality = inequality.replace_at(&position, points::without_arrow(inequality.at(&position)));
        log.step(|| (Rule::Simplification(position, Identity::Equation), inequality.formula()));
    }
}

/// Writes each equation and equivalence in `formula` with its two halves.
fn unfold(formula: &Formula, log: &mut Log, room: usize) {
    let implies = |a: &Formula, b: &Formula| Formula::binary(Junctor::Implies, a.clone(), b.clone());
    let (rule, halves): (Rule, [Formula; 2]) = match formula {
        _ if log.weight() > room => return,
        Formula::Atom(Atom::Same(a, b)) => (
            Rule::Antisymmetry,
            Side::BOTH.map(|side| Inequality::oriented(side, a.clone(), b.clone()).formula()),
        ),
        Formula::Binary(Junctor::Iff, a, b) => (Rule::Biconditional, [implies(a, b), implies(b, a)]),
        _ => {
            let children = (0..).zip(formula.children());
            return children
                .for_each(|(index, child)| log.within(|| vec![index], |log| unfold(child, log, room)));
        }
    };
    let both = Formula::all(halves);
    log.step(|| (rule, both.clone()));
    unfold(&both, log, room);
}

/// Reads each atom of `formula` down to points, order and relations. `names` has the new points in reading order.
pub(super) fn read_out(
    base: Base,
    formula: &Formula,
    names: &mut dyn FnMut() -> Name,
    log: &mut Log,
    room: usize,
) {
    if let Formula::Atom(atom) = formula
        && log.weight() <= room
        && let Some((reading, said)) = points::read(base, atom, names)
    {
        log.step(|| (Rule::OnPoints(PointRule::Translation(reading)), said.clone()));
        return read_out(base, &said, names, log, room);
    }
    for (index, child) in (0..).zip(formula.children()) {
        log.within(|| vec![index], |log| read_out(base, child, names, log, room));
    }
}

/// The conjunction of `conditions`, with its variables marked as points.
pub fn on_points(conditions: &[Formula]) -> Formula {
    point::renamed(&Formula::all(conditions.iter().cloned()), &|name| point::name(name))
}

/// From the conjunction of the `axioms` to that of the `conditions`. Each of the conjuncts of an axiom has its runs.
/// `None` if the steps have more than `room` nodes.
pub(super) fn derivation(
    base: Base,
    axioms: &[Formula],
    runs: &[Vec<Run>],
    conditions: &[Formula],
    room: usize,
) -> Option<Derivation> {
    let mut log = Log::recording(&Formula::all(axioms.iter().cloned()));
    let mut placed: Vec<(Vec<u8>, &Step)> = Vec::new();
    let mut runs = runs.iter();
    for (index, axiom) in axioms.iter().enumerate() {
        let parts = axiom.conjuncts();
        for (number, (part, runs)) in parts.iter().zip(runs.by_ref()).enumerate() {
            let path: Vec<u8> =
                [conjunct_path(0, index, axioms.len()), conjunct_path(0, number, parts.len())].concat();
            log.within(
                || path.clone(),
                |log| {
                    unfold(part, log, room);
                    log.by_logic(|| Formula::all(runs.iter().map(|run| run.given.formula().closure())));
                },
            );
            for (number, run) in runs.iter().enumerate() {
                let path: Vec<u8> = [path.clone(), conjunct_path(0, number, runs.len())].concat();
                log.within(|| path.clone(), |log| run.prepare(base, log, room));
                for (number, case) in run.cases.iter().enumerate() {
                    let path: Vec<u8> = [path.clone(), conjunct_path(0, number, run.cases.len())].concat();
                    case.ends.as_ref()?;
                    placed.extend(
                        case.derivation.steps.iter().map(|step| ([&path[..], &step.path].concat(), step)),
                    );
                }
            }
        }
    }
    // The cases are translated together, so that one link of a calculation does it.
    placed.sort_by_key(|(_, step)| stage(step));
    for (path, step) in placed {
        log.within(|| path, |log| log.step(|| (step.rule.clone(), step.after.clone())));
    }
    log.by_logic(|| on_points(conditions));
    (log.weight() <= room).then(|| log.finish()).flatten()
}
