//! The built-in method for the distributive bases: a proof on points and a search for a small frame, in turns.

use std::cell::Cell;

use super::bound::Bound;
use super::certificate::Source;
use super::flaw::Flaw;
use super::outside::Stop;
use super::points::language::{Language, Node, NodeId, Signed, Sort, speaks_of_all};
use super::points::truth::{Assignment, Evaluator, spend};
use super::points::{self, Argument, Outcome, Problem};
use super::question::Question;
use super::refutation::OnFrame;
use crate::engine::{self, Preference, dual};
use crate::logic::{Atom, Base, Formula, Name, Quantifier, Signature};
use crate::model::frame::{Frame, Set};
use crate::theory::{Role, Statement, Theory};

/// The steps of the first turn, and for each node of the sentences. Each turn has four times those of the last.
const FIRST_STEPS: (usize, usize) = (30_000, 400);
/// No turn has more, unless the sentences are large.
const MOST_STEPS: usize = 40_000_000;
pub const TURNS: usize = 6;
/// The frames that are tried in the first turn, by their points; each later turn adds one.
const FIRST_POINTS: u32 = 3;
/// Sentences with more nodes are not solved again just to save one point.
const FEW_NODES: usize = 1_000;
/// The evaluator runs through at most so many elements, and takes at most so many steps for a sentence.
const MOST_CHECKED: (usize, usize) = (4_096, 300_000);
/// For finding the part of a goal that fails, which evaluates the goal's parts again.
const NARROWING_STEPS: usize = 4 * MOST_CHECKED.1;

struct Given {
    as_stated: NodeId,
    speaks_of_all: bool,
    /// Its conditions on the space.
    on_space: Option<NodeId>,
}

pub struct Builtin<'a> {
    pub language: Language<'a>,
    given: Vec<Given>,
    /// The hypotheses as they are instantiated.
    sentences: Vec<(Signed, Source<'a>)>,
    nodes: usize,
    /// Whether a hypothesis cannot be said on points. The others may prove a goal, and no frame refutes one.
    is_partial: bool,
}

pub enum Verdict<'a> {
    /// From these sentences, with which the tableau's roots are listed if there is one.
    Proved(Vec<Source<'a>>, Option<Box<Argument>>),
    Refuted(Box<OnFrame<'a>>),
    /// The hypotheses give the goal in every algebra with two elements or more.
    ProperlyTrue,
    Undecided,
}

struct Denial<'a> {
    /// The hypotheses, and then the denial.
    sentences: Vec<Signed>,
    source: Source<'a>,
}

/// The work on one goal.
pub struct Attempt<'a, 'q> {
    question: &'q Question<'a>,
    /// Each conjunct as it was stated.
    conjuncts: Vec<(&'a Formula, NodeId)>,
    first_node: NodeId,
    /// The ways to deny the goal. Frames are sought for the first.
    denials: Vec<Denial<'a>>,
    constants: Vec<u32>,
    /// The one-element algebra, if it is a countermodel.
    pub trivial: Option<OnFrame<'a>>,
    /// No frame with at most this many points is a countermodel, but perhaps the empty one.
    pub cleared: u32,
    turn: usize,
    /// The steps of the last turn, if they did not suffice.
    spent: Option<usize>,
    /// The other bounds that have been met.
    met: Vec<Bound>,
}

impl Attempt<'_, '_> {
    /// Why it is undecided. If it `is_stopped`, further turns would have had more steps.
    pub fn bounds(&self, is_stopped: bool) -> Vec<Bound> {
        let steps: Option<Bound> = self.spent.map(|steps| Bound::Count(steps, "steps"));
        self.met.iter().copied().chain(if is_stopped { Some(Bound::Time) } else { steps }).collect()
    }

    fn problem<'p>(&'p self, denial: &'p Denial<'_>) -> Problem<'p> {
        Problem { sentences: &denial.sentences, constants: &self.constants, points: 0, fixed: false }
    }
}

/// The conditions that `dual` gives a statement.
fn space_conditions(signature: &Signature, statement: &Statement) -> Option<Vec<Formula>> {
    let is_rule = |conjunct: &Formula| {
        let matrix: &Formula = conjunct.unbind(Quantifier::Forall).1;
        matrix.bound_variables().next().is_none() && matrix.atoms().all(Atom::is_in_extension)
    };
    // A modal assumption may be any sentence, and ALBA takes only what an axiom may be.
    if statement.modal && !statement.formula.conjuncts().into_iter().all(is_rule) {
        return None;
    }
    dual::check_language(signature, statement).ok()?;
    let axioms: Vec<Formula> = engine::correspond(signature, statement, Preference::Inductive).ok()?.axioms;
    Some(dual::dual(signature, statement, &axioms, false).ok()?.conditions)
}

impl<'a> Builtin<'a> {
    /// With `on_space`, a hypothesis about all elements is replaced by its conditions on the space, if it has any.
    pub fn new(theory: &'a Theory, on_space: &dyn Fn(&Statement) -> bool) -> Option<Builtin<'a>> {
        let signature: &Signature =
            Some(&theory.signature).filter(|signature| signature.base.is_distributive())?;
        let (mut language, mut given, mut sentences) = (Language::new(signature), Vec::new(), Vec::new());
        let mut is_partial: bool = false;
        for statement in theory.statements.iter().filter(|statement| statement.role != Role::Goal) {
            let Some(as_stated) = language.sentence(&statement.formula, Sort::Element) else {
                is_partial = true;
                continue;
            };
            let speaks_of_all: bool = speaks_of_all(&statement.formula, true);
            let conditions =
                (speaks_of_all && on_space(statement)).then(|| space_conditions(signature, statement));
            let whole: Option<NodeId> = conditions
                .flatten()
                .and_then(|conditions| language.sentence(&Formula::all(conditions), Sort::Point));
            sentences.push(match whole {
                Some(node) => ((true, node), Source::Space(statement)),
                None => ((true, as_stated), Source::Stated(statement)),
            });
            given.push(Given { as_stated, speaks_of_all, on_space: whole });
        }
        if signature.base == Base::Demorgan {
            sentences.push(((true, language.involution_law()), Source::Involution));
        }
        let nodes: usize = language.nodes.len() + language.terms.len();
        Some(Builtin { nodes, language, given, sentences, is_partial })
    }

    /// Whether a hypothesis is instantiated on the algebra, so that a model is seldom found on points.
    pub fn needs_elements(&self) -> bool {
        self.given.iter().any(|given| given.speaks_of_all && given.on_space.is_none())
    }

    /// A goal that claims an element is replaced by its axioms, which claim none.
    pub fn start<'q>(
        &mut self,
        question: &'q Question<'a>,
        statement: Option<&'a Statement>,
    ) -> Option<Attempt<'a, 'q>> {
        let (signature, first_node) = (question.signature, self.language.nodes.len() as NodeId);
        let stated =
            |conjunct: &'a Formula| Some((conjunct, self.language.sentence(conjunct, Sort::Element)?));
        let conjuncts: Vec<(&Formula, NodeId)> =
            question.goal.conjuncts().into_iter().map(stated).collect::<Option<_>>()?;
        let axiom: Option<Formula> = statement
            .filter(|goal| !goal.modal && speaks_of_all(&goal.formula, false))
            .and_then(|goal| engine::derive(signature, goal, Preference::Smallest).ok())
            .map(|(found, _)| found.axiom());
        let mut forms: Vec<(&Formula, Source<'a>)> =
            Vec::from_iter(axiom.as_ref().map(|axiom| (axiom, Source::DeniedAxiom)));
        // The axiom can ask for points without end, where one instance at a hypothesis's witness would do.
        if forms.is_empty() || self.needs_elements() {
            forms.push((question.goal, Source::Denied));
        }
        let denial = |(formula, source): (&Formula, Source<'a>)| {
            let denied: NodeId = self.language.sentence(formula, Sort::Element)?;
            Some(Denial {
                sentences: self.sentences.iter().map(|pair| pair.0).chain([(false, denied)]).collect(),
                source,
            })
        };
        let denials: Vec<Denial<'a>> = forms.into_iter().map(denial).collect::<Option<_>>()?;
        let mut attempt = Attempt {
            question,
            conjuncts,
            first_node,
            denials,
            constants: question.symbols.constants(signature).map(|(index, _)| index as u32).collect(),
            trivial: None,
            cleared: 0,
            turn: 0,
            spent: None,
            met: Vec::new(),
        };
        let constants: Vec<Set> = vec![0; signature.constants.len()];
        attempt.trivial = self
            .confirm(
                &attempt,
                Frame { signature, above: Vec::new(), arrows: Default::default(), constants },
                &[],
            )
            .ok();
        Some(attempt)
    }

    /// Sentences about points that have no model if the goal follows. A prover's domain is never empty, so there are
    /// none if the one-element algebra is a countermodel, or may be.
    pub fn on_space(&mut self, attempt: &Attempt<'a, '_>) -> Option<Vec<Formula>> {
        let relations = attempt.question.symbols.accessors(self.language.signature);
        (attempt.trivial.is_none() && !self.is_partial).then(|| {
            points::standard::sentences(&mut self.language, &attempt.denials[0].sentences, &relations)
        })
    }

    /// Takes the turns up to `last`. Without `refute`, no frame is looked for.
    pub fn run(
        &mut self,
        attempt: &mut Attempt<'a, '_>,
        last: usize,
        refute: bool,
        stop: Stop<'_>,
    ) -> Verdict<'a> {
        let nodes: usize = self.nodes + attempt.question.goal.size();
        while attempt.turn < last && !stop() {
            let steps: usize = ((FIRST_STEPS.0 + FIRST_STEPS.1 * nodes) << (2 * attempt.turn))
                .min(MOST_STEPS.max(FIRST_STEPS.1 * nodes));
            let (mut found, mut most): (Option<OnFrame<'a>>, u32) =
                (None, FIRST_POINTS + attempt.turn as u32);
            (attempt.turn, attempt.spent) = (attempt.turn + 1, None);
            for denial in &attempt.denials {
                let problem = Problem { points: attempt.trivial.is_some().into(), ..attempt.problem(denial) };
                match points::solve(&mut self.language, problem, steps, stop) {
                    Outcome::Closed(..) if attempt.trivial.is_some() => return Verdict::ProperlyTrue,
                    Outcome::Closed(needed, argument) => {
                        let source = |position: usize| {
                            self.sentences.get(position).map_or(denial.source, |pair| pair.1)
                        };
                        return Verdict::Proved(needed.into_iter().map(source).collect(), argument);
                    }
                    Outcome::Open(..) if self.is_partial => return Verdict::Undecided,
                    Outcome::Open(frame, witnesses) => {
                        let confirmed = self.confirm(attempt, frame, &witnesses);
                        found = confirmed.map_err(|bound| attempt.met.extend(bound)).ok();
                    }
                    Outcome::Unfinished(Some(bound)) => attempt.met.push(bound),
                    Outcome::Unfinished(None) => attempt.spent = Some(steps),
                }
                if let Some(count) = found.as_ref().map(|found| found.frame.above.len() as u32) {
                    most = if count <= 2 && nodes > FEW_NODES {
                        0
                    } else {
                        count.saturating_sub(1).min(most + 2)
                    };
                    break;
                }
            }
            while refute && !self.is_partial && attempt.cleared < most {
                let problem = Problem {
                    points: attempt.cleared + 1,
                    fixed: true,
                    ..attempt.problem(&attempt.denials[0])
                };
                match points::solve(&mut self.language, problem, steps, stop) {
                    Outcome::Closed(..) => attempt.cleared += 1,
                    Outcome::Open(frame, witnesses) => {
                        let confirmed = self.confirm(attempt, frame, &witnesses);
                        found = confirmed.map_err(|bound| attempt.met.extend(bound)).ok().or(found);
                        break;
                    }
                    Outcome::Unfinished(bound) => {
                        attempt.met.extend(bound);
                        break;
                    }
                }
            }
            if let Some(found) = found {
                return Verdict::Refuted(Box::new(found));
            }
        }
        Verdict::Undecided
    }

    /// The evaluator's word on a candidate. It reads each hypothesis as it was stated, unless the frame has too
    /// many up-sets for that and the hypothesis has conditions on the space. The error is the bound that kept it from
    /// a word, if one did.
    fn confirm(
        &self,
        attempt: &Attempt<'a, '_>,
        mut frame: Frame<'a>,
        witnesses: &[(NodeId, Name, Set)],
    ) -> Result<OnFrame<'a>, Option<Bound>> {
        (!self.is_partial).then_some(()).ok_or(None)?;
        let all: Option<Vec<Set>> = frame.up_sets(MOST_CHECKED.0);
        let elements: Vec<Set> =
            all.clone().unwrap_or_else(|| witnesses.iter().map(|witness| witness.2).collect());
        let fuel: Cell<usize> = Cell::new(0);
        let evaluator = Evaluator {
            language: &self.language,
            frame: &frame,
            witnesses: &[],
            elements: &elements,
            fuel: &fuel,
        };
        let ran_out: Cell<bool> = Cell::new(false);
        let truth = |signed: Signed, mut assignment: Assignment| {
            fuel.set(MOST_CHECKED.1);
            let value: Option<bool> = evaluator.truth(signed, &mut assignment, true);
            ran_out.set(ran_out.get() || value.is_none());
            value
        };
        let bound = || match all {
            None => Some(Bound::Count(MOST_CHECKED.0, "elements for confirming a frame")),
            Some(_) => ran_out.get().then_some(Bound::Count(MOST_CHECKED.1, "steps for confirming a frame")),
        };
        let falsify = |&(conjunct, node): &(&'a Formula, NodeId)| {
            let (names, matrix) = conjunct.unbind(Quantifier::Forall);
            let body: NodeId = match self.language.node(node) {
                Node::Bind(Quantifier::Forall, .., body) => *body,
                _ => node,
            };
            let hint = |name: &&Name| {
                let named = witnesses
                    .iter()
                    .find(|(binder, other, _)| *binder >= attempt.first_node && other == *name);
                named.map_or(0, |witness| witness.2)
            };
            let mut values: Vec<Set> = names.iter().map(hint).collect();
            if all.is_none() && speaks_of_all(matrix, false) {
                return None;
            }
            if truth((false, body), values.iter().copied().map(Some).collect()) != Some(true) {
                let mut found: Option<Vec<Set>> = None;
                fuel.set(if names.is_empty() { 0 } else { MOST_CHECKED.1 });
                evaluator.examples((false, node), &mut Assignment::new(), &mut |tuple| {
                    found = Some(tuple.iter().map(|&a| elements[a]).collect());
                    false
                });
                ran_out.set(ran_out.get() || (!names.is_empty() && fuel.get() == 0));
                values = found.filter(|_| !names.is_empty())?;
            }
            let mut named: Vec<(Name, Set)> = Vec::new();
            for (index, name) in
                names.iter().enumerate().filter(|(index, name)| !names[index + 1..].contains(name))
            {
                named.push(((*name).clone(), values[index]));
            }
            Some((matrix.clone(), named))
        };
        let (falsified, values) = attempt.conjuncts.iter().find_map(falsify).ok_or_else(bound)?;
        let holds = |given: &Given| {
            let as_stated = (all.is_some() || !given.speaks_of_all)
                .then(|| truth((true, given.as_stated), Assignment::new()));
            let on_space = |node: NodeId| truth((true, node), Assignment::new()) == Some(true);
            as_stated.flatten().unwrap_or_else(|| given.on_space.is_some_and(on_space))
        };
        if !self.given.iter().all(holds) {
            return Err(bound());
        }
        let symbols = attempt.question.symbols.clone();
        for connective in symbols.accessors(frame.signature) {
            frame.arrows.entry(connective).or_default();
        }
        let flaw: Flaw<Set> =
            narrowed(Flaw { formula: falsified.clone(), values: values.clone() }, &frame, &elements);
        Ok(OnFrame { frame, symbols, falsified, values, flaw })
    }
}

/// If `elements` are only the witnesses, the formula's failure claims nothing of all elements, so they are enough.
fn narrowed(whole: Flaw<Set>, frame: &Frame<'_>, elements: &[Set]) -> Flaw<Set> {
    let fuel: Cell<usize> = Cell::new(NARROWING_STEPS);
    let judge = |formula: &Formula, values: &[(Name, Set)]| {
        spend(&fuel, formula.size()).then_some(())?;
        let mut language = Language::new(frame.signature);
        let node: NodeId =
            language.formula(formula, Sort::Element, &mut values.iter().map(|pair| &pair.0).collect())?;
        let evaluator = Evaluator { language: &language, frame, witnesses: &[], elements, fuel: &fuel };
        evaluator.truth((true, node), &mut values.iter().map(|pair| Some(pair.1)).collect(), true)
    };
    whole.narrowed(frame.signature, elements, &judge)
}
