//! The tableau that proves a regrouping, or that a condition on points follows from its simplified form.
//!
//! Nothing is searched for. The two formulas name their variables alike, so a universal variable takes the witness of
//! its own name, or the points that the simplifier put for it. Branches are closed by logic and the order of the space.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::kernel::{KernelInference, Label, Line, LogicRule, Proof, ProofError, Proved};
use super::matching::instantiate;
use super::point_order::Atoms;
use super::prover::ProofBuilder;
use crate::logic::{Atom, Formula, Junctor, Name, Quantifier, Term, point};

/// The tableau ran out of steps.
pub const TOO_LONG: ProofError = ProofError("the proof of the step is too long");
const MOST_STEPS: usize = 200_000;

/// What a step tells the tableau about its two formulas.
#[derive(Clone, Copy, Default)]
pub struct Hints<'a> {
    /// A subformula that counts as an atom.
    pub opaque: Option<&'a Formula>,
    /// The points that were put for variables.
    pub witnesses: &'a [(Name, Term)],
}

/// A hypothesis, and whether it comes of denying the goal.
#[derive(Clone)]
struct Known {
    proof: Proof,
    of_goal: bool,
}

#[derive(Clone, Default)]
struct TableauBranch {
    atoms: Atoms,
    pending: Vec<Known>,
    /// What is known that is not taken apart, and is no atom about points.
    whole: FxHashMap<Formula, Proof>,
    /// Negations, each of which closes the branch once what it denies is proved.
    denials: Vec<Proof>,
    /// Each with the terms that it has been given.
    universals: Vec<(Known, Vec<Term>)>,
    disjunctions: Vec<Known>,
    /// The witnesses that have been taken, by the name of their quantifier.
    witnesses: FxHashMap<Name, Vec<Term>>,
    absurd: Option<Proof>,
    /// What was assumed last, and whether it is of the goal.
    latest: Option<(Formula, bool)>,
}

struct GuidedTableau<'a, 'p> {
    prover: &'a mut ProofBuilder<'p>,
    opaque: Option<&'a Formula>,
    given: FxHashMap<&'a Name, Vec<&'a Term>>,
    /// The variables that get a witness, in this direction.
    existential: FxHashSet<Name>,
    /// Those that are put for another. Their witnesses get new names, or a quantifier could capture them.
    travelling: FxHashSet<Name>,
    steps: usize,
}

impl ProofBuilder<'_> {
    pub(super) fn entail(
        &mut self,
        hypothesis: Proof,
        goal: &Formula,
        Hints { opaque, witnesses }: Hints<'_>,
    ) -> Proved {
        let mut tableau = GuidedTableau {
            prover: self,
            opaque,
            given: FxHashMap::default(),
            existential: FxHashSet::default(),
            travelling: witnesses.iter().filter_map(|(_, value)| variable_of(value).cloned()).collect(),
            steps: 0,
        };
        witnesses.iter().for_each(|(variable, value)| tableau.given.entry(variable).or_default().push(value));
        collect_existential(hypothesis.conclusion(), true, &mut tableau.existential);
        collect_existential(goal, false, &mut tableau.existential);
        let mut branch = TableauBranch::default();
        for free in hypothesis.conclusion().free_variables().into_iter().chain(goal.free_variables()) {
            branch.witnesses.insert(free.clone(), vec![Term::var(&free)]);
            tableau.existential.insert(free);
        }
        branch.assume(hypothesis, false);
        let proved = tableau.scoped(|tableau| tableau.prove(branch, goal, true));
        // Once the steps have run out nothing more is found, and the branch looks open.
        proved.map_err(|error| if tableau.steps > MOST_STEPS { TOO_LONG } else { error })
    }
}

fn variable_of(point: &Term) -> Option<&Name> {
    point.as_var().or_else(|| variable_of(point.args().first()?))
}

fn collect_existential(formula: &Formula, asserted: bool, found: &mut FxHashSet<Name>) {
    if let Formula::Bind(quantifier, variable, _) = formula {
        found.extend(((*quantifier == Quantifier::Exists) == asserted).then(|| variable.clone()));
    }
    for (index, child) in formula.children().enumerate() {
        let flips: bool =
            matches!((formula, index), (Formula::Not(_) | Formula::Binary(Junctor::Implies, ..), 0));
        collect_existential(child, asserted != flips, found);
    }
}

fn uses(proof: &Proof, label: Label) -> bool {
    proof.nodes().any(|node| matches!(node.inference(), KernelInference::Hypothesis(used) if *used == label))
}

fn absurdity(denial: Proof, proof: Proof) -> Proof {
    Proof::by_logic(LogicRule::Contradiction, [denial, proof], Formula::Truth(false))
}

/// As one block, without the lines that nothing after them needs.
fn trimmed(proof: Proof) -> Proof {
    let (mut lines, mut last): (Vec<&Line>, &Proof) = (Vec::new(), &proof);
    while let KernelInference::Block(more, rest) = last.inference() {
        lines.extend(more);
        last = rest;
    }
    if lines.is_empty() {
        return proof;
    }
    let (mut labels, mut names): (FxHashSet<Label>, FxHashSet<Name>) = Default::default();
    let note = |part: &Proof, labels: &mut FxHashSet<Label>, names: &mut FxHashSet<Name>| {
        for node in part.nodes() {
            match node.inference() {
                KernelInference::Hypothesis(label) => labels.extend([*label]),
                KernelInference::Instance(_, value) | KernelInference::Witness(value, _) => {
                    names.extend(variable_of(value).cloned())
                }
                _ => {}
            }
        }
    };
    note(last, &mut labels, &mut names);
    let mut kept: Vec<Line> = Vec::new();
    for line in lines.into_iter().rev() {
        let (needed, source) = match line {
            Line::Have { label, proof, .. } => (labels.contains(label), proof),
            Line::Obtain { source, variables, label, .. } => {
                (labels.contains(label) || variables.iter().any(|name| names.contains(name)), source)
            }
        };
        if needed {
            note(source, &mut labels, &mut names);
            kept.push(line.clone());
        }
    }
    kept.reverse();
    Proof::block(kept, last.clone())
}

impl TableauBranch {
    fn assume(&mut self, proof: Proof, of_goal: bool) {
        self.latest = Some((proof.conclusion().clone(), of_goal));
        self.pending.push(Known { proof, of_goal });
    }
}

impl GuidedTableau<'_, '_> {
    /// Whether it is known only by being stated.
    fn is_whole(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(atom) => !atom.terms().next().is_some_and(point::is_point),
            _ => self.opaque == Some(formula) || matches!(formula, Formula::Binary(Junctor::Iff, ..)),
        }
    }

    fn spend(&mut self) -> Result<(), ProofError> {
        self.steps += 1;
        if self.steps > MOST_STEPS { Err(TOO_LONG) } else { Ok(()) }
    }

    fn scoped(&mut self, work: impl FnOnce(&mut Self) -> Proved) -> Proved {
        let outer = self.prover.open_block();
        let result = work(self);
        self.prover.close_block(outer, result).map(trimmed)
    }

    /// A proof of `goal` on the branch with `assumed`, and the label of that.
    fn under(
        &mut self,
        mut branch: TableauBranch,
        assumed: &Formula,
        of_goal: bool,
        goal: &Formula,
    ) -> Result<(Label, Proof), ProofError> {
        let (label, hypothesis) = self.prover.hypothesis(assumed);
        branch.assume(hypothesis, of_goal);
        Ok((label, self.scoped(|tableau| tableau.prove(branch, goal, of_goal))?))
    }

    /// The name for a new witness of `variable`.
    fn witness(&mut self, branch: &mut TableauBranch, variable: &Name) -> Name {
        let known: &mut Vec<Term> = branch.witnesses.entry(variable.clone()).or_default();
        let is_free = known.is_empty() && !self.travelling.contains(variable);
        let name = match is_free {
            true => variable.clone(),
            false if point::is_name(variable) => point::name(self.prover.fresh.variable('e')),
            false => self.prover.fresh.variable('e'),
        };
        // An element has one witness that counts: its name may be bound again, and further ones would feed each other.
        let counts = point::is_name(variable) || known.iter().all(|value| value.as_var().is_none());
        known.extend(counts.then(|| Term::var(&name)));
        name
    }

    /// The terms for a universal variable, as far as their witnesses have been taken.
    fn values(&self, branch: &TableauBranch, variable: &Name) -> Vec<Term> {
        let mut values: Vec<Term> = branch.witnesses.get(variable).cloned().unwrap_or_default();
        if self.existential.contains(variable) {
            return values;
        }
        let Some(given) = self.given.get(variable) else { return vec![point::arbitrary(variable)] };
        for (value, name) in given.iter().filter_map(|value| Some((value, variable_of(value)?))) {
            for inner in self.values(branch, name) {
                let value = value.substitute(name, &inner);
                values.extend((!values.contains(&value)).then_some(value));
            }
        }
        values
    }

    /// The same for a variable that has no witness here: one conjunct may keep what another does without.
    fn stand_ins(&self, branch: &TableauBranch, variable: &Name, seen: &mut FxHashSet<Name>) -> Vec<Term> {
        let mut values = self.values(branch, variable);
        if values.is_empty() && seen.insert(variable.clone()) {
            let given = self.given.get(variable).into_iter().flatten();
            for (value, name) in given.filter_map(|value| Some((value, variable_of(value)?))) {
                values.extend(
                    self.stand_ins(branch, name, seen).iter().map(|inner| value.substitute(name, inner)),
                );
            }
        }
        values
    }

    fn instances(&self, branch: &TableauBranch, variable: &Name, body: &Formula) -> Vec<Term> {
        if body.mentions(variable) { self.values(branch, variable) } else { vec![point::arbitrary(variable)] }
    }

    /// A proof of `goal` that assumes nothing more.
    fn assemble(&mut self, branch: &TableauBranch, goal: &Formula) -> Option<Proof> {
        self.spend().ok()?;
        match goal {
            _ if self.is_whole(goal) => branch.whole.get(goal).cloned(),
            Formula::Truth(value) => value.then(|| Proof::all(Vec::new())),
            Formula::Atom(atom) => self.prover.recall(&branch.atoms, atom),
            Formula::Not(_) => branch.denials.iter().find(|denial| denial.conclusion() == goal).cloned(),
            Formula::Binary(Junctor::And, a, b) => {
                Some(Proof::conjunction(self.assemble(branch, a)?, self.assemble(branch, b)?))
            }
            Formula::Binary(Junctor::Or, a, b) => {
                [(LogicRule::OrFirst, a), (LogicRule::OrSecond, b)].into_iter().find_map(|(rule, part)| {
                    Some(Proof::by_logic(rule, [self.assemble(branch, part)?], goal.clone()))
                })
            }
            Formula::Bind(Quantifier::Exists, variable, body) => {
                self.instances(branch, variable, body).iter().find_map(|value| {
                    self.assemble(branch, &instantiate(body, variable, value))?.witnessing(goal, value).ok()
                })
            }
            _ => None,
        }
    }

    fn prove(&mut self, mut branch: TableauBranch, goal: &Formula, of_goal: bool) -> Proved {
        self.spend()?;
        let falsity = Formula::Truth(false);
        match goal {
            _ if self.is_whole(goal) => self.saturate(&mut branch)?,
            Formula::Truth(true) => return Ok(Proof::all(Vec::new())),
            Formula::Bind(Quantifier::Forall, variable, body) => {
                let name = self.witness(&mut branch, variable);
                let body = instantiate(body, variable, &Term::var(&name));
                let inner = self.scoped(|tableau| tableau.prove(branch, &body, of_goal))?;
                return Ok(Proof::new(goal.clone(), KernelInference::Fix(name, inner)));
            }
            Formula::Binary(Junctor::Implies, assumed, rest) => {
                let (label, inner) = self.under(branch, assumed, of_goal, rest)?;
                return Ok(Proof::new(
                    goal.clone(),
                    KernelInference::Assume(label, (**assumed).clone(), inner),
                ));
            }
            _ => self.saturate(&mut branch)?,
        }
        if let Some(proof) = self.assemble(&branch, goal) {
            return Ok(proof);
        }
        match goal {
            Formula::Truth(_) => self.refute(branch),
            Formula::Not(denied) => {
                let (label, inner) = self.under(branch, denied, of_goal, &falsity)?;
                Ok(Proof::new(goal.clone(), KernelInference::Assume(label, (**denied).clone(), inner)))
            }
            Formula::Binary(Junctor::And, a, b) if !self.is_whole(goal) => {
                let first = self.scoped(|tableau| tableau.prove(branch.clone(), a, of_goal))?;
                Ok(Proof::conjunction(first, self.scoped(|tableau| tableau.prove(branch, b, of_goal))?))
            }
            _ => {
                let (label, inner) = self.under(branch, &goal.clone().negated(), of_goal, &falsity)?;
                Ok(Proof::new(goal.clone(), KernelInference::ByContradiction(label, inner)))
            }
        }
    }

    /// Draws the consequences that need no case distinction.
    fn saturate(&mut self, branch: &mut TableauBranch) -> Result<(), ProofError> {
        loop {
            while let Some(known) = branch.pending.pop() {
                self.spend()?;
                self.expand(branch, known)?;
            }
            for index in 0..branch.universals.len() {
                let (Known { proof, of_goal }, done) = branch.universals[index].clone();
                let Formula::Bind(_, variable, body) = proof.conclusion() else { continue };
                for value in
                    self.instances(branch, variable, body).into_iter().filter(|value| !done.contains(value))
                {
                    branch.pending.push(Known { proof: proof.clone().instance(&value)?, of_goal });
                    branch.universals[index].1.push(value);
                }
            }
            for index in (0..branch.disjunctions.len()).rev() {
                let Known { proof, of_goal } = branch.disjunctions[index].clone();
                if let Formula::Binary(Junctor::Implies, premise, _) = proof.conclusion()
                    && let Some(premise) = self.assemble(branch, premise)
                {
                    branch.disjunctions.remove(index);
                    branch.pending.push(Known { proof: proof.modus_ponens(premise)?, of_goal });
                }
            }
            if branch.pending.is_empty() {
                return Ok(());
            }
        }
    }

    fn expand(&mut self, branch: &mut TableauBranch, known: Known) -> Result<(), ProofError> {
        let Known { proof, of_goal } = known.clone();
        let consequences: Vec<Proof> = match proof.conclusion() {
            whole if self.is_whole(whole) => {
                branch.whole.entry(whole.clone()).or_insert(proof);
                return Ok(());
            }
            Formula::Truth(value) => {
                branch.absurd = branch.absurd.take().or((!value).then_some(proof));
                return Ok(());
            }
            Formula::Atom(_) => return self.prover.learn(&mut branch.atoms, proof).map(drop),
            Formula::Binary(Junctor::And, ..) => {
                let (first, second) = self.prover.have(proof).conjuncts()?;
                vec![first, second]
            }
            Formula::Binary(..) => {
                branch.disjunctions.push(known);
                Vec::new()
            }
            Formula::Bind(Quantifier::Forall, ..) => {
                branch.universals.push((known, Vec::new()));
                Vec::new()
            }
            Formula::Bind(Quantifier::Exists, ..) => {
                let mut variables = proof.conclusion().unbind(Quantifier::Exists).0;
                variables.truncate(if self.is_whole(proof.conclusion().at(&[0])) { 1 } else { usize::MAX });
                let names: Vec<Name> =
                    variables.into_iter().map(|variable| self.witness(branch, variable)).collect();
                vec![self.prover.obtain_as(proof, names)?]
            }
            Formula::Not(inner) => {
                branch.denials.push(proof.clone());
                push_negation(inner)
                    .filter(|_| !self.is_whole(inner))
                    .map(|(rule, pushed)| Proof::by_logic(rule, [proof.clone()], pushed))
                    .into_iter()
                    .collect()
            }
        };
        branch.pending.extend(consequences.into_iter().map(|proof| Known { proof, of_goal }));
        Ok(())
    }

    /// Proves `false` on a saturated branch.
    fn refute(&mut self, mut branch: TableauBranch) -> Proved {
        let closing = |denial: &Proof| {
            Some(absurdity(denial.clone(), self.assemble(&branch, denial.conclusion().at(&[0]))?))
        };
        if let Some(absurd) = branch.absurd.clone().or_else(|| branch.denials.iter().find_map(closing)) {
            return Ok(absurd);
        }
        let ranks: Vec<_> = branch.disjunctions.iter().map(|known| self.rank(&branch, known)).collect();
        let best =
            ranks.into_iter().enumerate().filter_map(|(index, rank)| Some((rank?, Reverse(index)))).min();
        let falsity = Formula::Truth(false);
        let Some((_, Reverse(index))) = best else {
            // The part of a universal hypothesis that does without its variable may still be needed.
            let waiting = branch.universals.iter().find(|(_, done)| done.is_empty());
            let variable = waiting.and_then(|(known, _)| known.proof.conclusion().bound_variables().next());
            let mut variable = variable.ok_or(ProofError("the step does not follow by logic"))?.clone();
            while let Some(value) =
                self.given.get(&variable).filter(|_| !self.existential.contains(&variable))
            {
                variable = variable_of(value[0]).ok_or(TOO_LONG)?.clone();
            }
            let mut values: Vec<Term> = self.stand_ins(&branch, &variable, &mut FxHashSet::default());
            values.extend(values.is_empty().then(|| point::arbitrary(&variable)));
            branch.witnesses.entry(variable).or_default().extend(values);
            return self.prove(branch, &falsity, true);
        };
        let Known { proof: source, of_goal } = branch.disjunctions.remove(index);
        let [first, second] = [0, 1].map(|index| source.conclusion().at(&[index]).clone());
        let (label, last) = self.under(branch.clone(), &second, of_goal, &falsity)?;
        if !uses(&last, label) {
            return Ok(last);
        }
        if matches!(source.conclusion(), Formula::Binary(Junctor::Implies, ..)) {
            branch.latest = Some((first.clone(), of_goal));
            let premise = self.scoped(|tableau| tableau.prove(branch, &first, of_goal))?;
            let line = Line::Have { label, proof: source.modus_ponens(premise)?, stated: true };
            return Ok(Proof::new(falsity, KernelInference::Block(vec![line], last)));
        }
        let (own, other) = self.under(branch, &first, of_goal, &falsity)?;
        if !uses(&other, own) {
            return Ok(other);
        }
        let case = |label: Label, assumed: Formula, proof: Proof| {
            Proof::new(
                Formula::rule(vec![assumed.clone()], falsity.clone()),
                KernelInference::Assume(label, assumed, proof),
            )
        };
        source.cases([case(own, first, other), case(label, second, last)])
    }

    /// Whether the known atoms give `formula` that truth value.
    fn settles(&mut self, branch: &TableauBranch, formula: &Formula, value: bool) -> bool {
        match formula {
            Formula::Truth(truth) => *truth == value,
            _ if self.is_whole(formula) || matches!(formula, Formula::Atom(_)) => match value {
                true => self.assemble(branch, formula).is_some(),
                false => branch.denials.iter().any(|denial| denial.conclusion().at(&[0]) == formula),
            },
            Formula::Not(inner) => self.settles(branch, inner, !value),
            Formula::Binary(junctor, a, b) => {
                let first = self.settles(branch, a, value != (*junctor == Junctor::Implies));
                match (*junctor == Junctor::And) == value {
                    true => first && self.settles(branch, b, value),
                    false => first || self.settles(branch, b, value),
                }
            }
            _ => false,
        }
    }

    /// Least for the disjunction to split next: one that does not branch, or else the counterpart of what was assumed last.
    fn rank(&mut self, branch: &TableauBranch, known: &Known) -> Option<(bool, bool, usize)> {
        let whole = known.proof.conclusion();
        let Formula::Binary(junctor, a, b) = whole else { return None };
        if self.settles(branch, whole, true) && whole.bound_variables().next().is_none() {
            return None;
        }
        let branches =
            !self.settles(branch, a, *junctor == Junctor::Implies) && !self.settles(branch, b, false);
        let (latest, of_goal) = branch.latest.as_ref()?;
        let near: FxHashSet<&Atom> = latest.atoms().collect();
        let foreign = whole.atoms().filter(|atom| !near.contains(atom)).count();
        Some((branches, known.of_goal == *of_goal, 100 * foreign / whole.atoms().count().max(1)))
    }
}

/// What the negation of `formula` says, one level down.
fn push_negation(formula: &Formula) -> Option<(LogicRule, Formula)> {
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
