//! A proof on points and a search for a small frame, in turns.

use std::cell::Cell;

use super::confirmation::StatedGoal;
use super::hypotheses::{self, Hypothesis, is_on_points};
use super::instantiation::{Core, Problem, Saturation, solve};
use super::language::{Language, NodeId, Signed, Sort, speaks_of_all};
use super::leads::Transcriber;
use super::provenance::Provenance;
use super::shrinking::Witnessed;
use super::standard;
use super::truth::{Assignment, Evaluator};
use crate::derivation::proof::{LeadKind, narrate};
use crate::engine::{self, Preference};
use crate::logic::{Base, Formula, Name};
use crate::model::frame::{Frame, Set};
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::certificate::{Demonstration, UnsoundProof};
use crate::reason::countermodel::OnFrame;
use crate::reason::question::{Question, Symbols};
use crate::theory::{Statement, Theory};

/// The steps of the first turn, and for each node of the sentences. Each turn has four times those of the last.
const FIRST_STEPS: (usize, usize) = (30_000, 400);
/// No turn has more, unless the sentences are large.
const MOST_STEPS: usize = 40_000_000;
pub const TURNS: usize = 6;
/// The frames that are tried in the first turn, by their points; each later turn adds one.
const FIRST_POINTS: u32 = 3;
/// Sentences with more nodes are not solved again just to save one point.
const FEW_NODES: usize = 1_000;
/// With more, a frame is not even shrunk.
const MOST_SHRUNK_NODES: usize = 50_000;
/// For evaluating the law of the involution.
const INVOLUTION_STEPS: usize = 300_000;

pub struct PointProver<'a> {
    theory: &'a Theory,
    language: Language<'a>,
    hypotheses: Vec<Hypothesis<'a>>,
    involution: Option<NodeId>,
    nodes: usize,
}

pub enum Conclusion<'a> {
    Proved(Box<Closed<'a>>),
    Refuted(Box<OnFrame<'a>>),
    /// The hypotheses give the goal in every algebra with two elements or more.
    ProperlyTrue,
    Undecided,
}

/// Sentences that have no model together with a denial of the goal.
pub struct Closed<'a> {
    given: Vec<(Provenance<'a>, Signed)>,
    /// The goal's axiom, if that is what was denied.
    axiom: Option<Signed>,
    /// Unless it could not be found within its bound.
    core: Option<Box<Core>>,
}

impl<'a> Closed<'a> {
    pub fn hypotheses(&self) -> Vec<&'a Statement> {
        self.given.iter().filter_map(|given| given.0.statement()).collect()
    }
}

/// Some hypotheses, and then a denial of the goal.
struct Denial<'a> {
    sentences: Vec<Signed>,
    /// Of all but the last.
    sources: Vec<Provenance<'a>>,
    is_of_axiom: bool,
    /// The places of the hypotheses that say more than the user did.
    strengthened: Vec<usize>,
    /// Whether it has all the hypotheses, so that its models are countermodels.
    is_whole: bool,
    /// Whether further turns can show nothing new.
    is_exhausted: bool,
}

/// The work on one goal.
pub struct Progress<'a> {
    symbols: Symbols,
    /// Of the hypotheses and the goal. The steps of a turn grow with it.
    nodes: usize,
    allows_frames: bool,
    goal: StatedGoal<'a>,
    denials: Vec<Denial<'a>>,
    /// The place of the first that is whole. Frames are sought for it.
    main: usize,
    constants: Vec<u32>,
    /// The one-element algebra, if it is a countermodel.
    pub trivial: Option<OnFrame<'a>>,
    /// No frame with at most this many points is a countermodel, but perhaps the empty one.
    pub cleared: u32,
    /// The last frame that instantiation gave with as many points as it asked for.
    open: Option<Witnessed<'a>>,
    turn: usize,
    /// The steps of the last turn, if they did not suffice.
    spent: Option<usize>,
    /// The other bounds that have been met.
    met: Vec<Bound>,
}

impl Progress<'_> {
    /// Why it is undecided. If it `is_stopped`, further turns would have had more steps.
    pub fn bounds(&self, is_stopped: bool) -> Vec<Bound> {
        let steps = self.spent.map(|steps| Bound::Count(steps, "steps"));
        self.met.iter().copied().chain(if is_stopped { Some(Bound::Time) } else { steps }).collect()
    }

    fn problem(&self, denial: usize, points: u32, fixed: bool) -> Problem<'_> {
        Problem { sentences: &self.denials[denial].sentences, constants: &self.constants, points, fixed }
    }
}

impl<'a> PointProver<'a> {
    /// With `on_space`, a hypothesis about all elements is replaced by its conditions on the space, if it has any.
    pub fn new(theory: &'a Theory, on_space: impl Fn(&Statement) -> bool) -> Option<PointProver<'a>> {
        PointProver::over(theory, &Vec::from_iter(theory.hypotheses()), on_space)
    }

    /// The same with these hypotheses in place of the theory's.
    pub fn over(
        theory: &'a Theory,
        stated: &[&'a Statement],
        on_space: impl Fn(&Statement) -> bool,
    ) -> Option<PointProver<'a>> {
        let base = Some(theory.signature.base).filter(|base| base.is_distributive())?;
        let mut language = Language::new(&theory.signature);
        let hypotheses = hypotheses::read(theory, stated, &mut language, on_space)?;
        let involution = (base == Base::Demorgan).then(|| language.involution_law());
        Some(PointProver {
            nodes: language.nodes.len() + language.terms.len(),
            theory,
            language,
            hypotheses,
            involution,
        })
    }

    /// Whether a hypothesis is instantiated on the algebra, so that a model is seldom found on points.
    pub fn needs_elements(&self) -> bool {
        self.hypotheses.iter().any(|given| given.speaks_of_all && given.on_space.is_none())
    }

    /// All but the laws of the relations that the question does not mention.
    fn hypotheses_of(&self, symbols: &Symbols) -> impl Iterator<Item = &Hypothesis<'a>> {
        let is_mentioned = |id| symbols.contains(&self.theory.signature.relation(id).name);
        self.hypotheses.iter().filter(move |given| given.owner.is_none_or(is_mentioned))
    }

    /// `None` if the goal cannot be said on points.
    pub fn start(&mut self, question: &Question<'a>) -> Option<Progress<'a>> {
        let (signature, statement) = (question.signature(), question.goal);
        is_on_points(signature, &statement.formula).then_some(())?;
        let goal = StatedGoal::new(&mut self.language, statement, question.symbols.clone())?;
        let mut forms = Vec::new();
        // A goal that claims an element is replaced by its axiom, which claims none. That is cited by its name.
        if !statement.modal
            && !statement.name.is_empty()
            && speaks_of_all(&statement.formula, false)
            && let Ok((found, _)) = engine::derive(signature, statement, Preference::Smallest)
        {
            forms.push((self.language.sentence(&found.axiom(), Sort::Element)?, true));
        }
        // The axiom can ask for points without end, where one instance at a hypothesis's witness would do.
        if forms.is_empty() || self.needs_elements() {
            forms.push((self.language.statement(statement)?, false));
        }
        let denials = |is_whole: bool| forms.iter().map(move |&form| (form, is_whole));
        // What the user has stated is tried alone first, so that a proof needs no law that it can do without.
        let has_more = !self.hypotheses_of(&question.symbols).all(Hypothesis::is_plain);
        let denials = denials(false).filter(|_| has_more).chain(denials(true));
        let mut progress = Progress {
            symbols: question.symbols.clone(),
            nodes: self.nodes + statement.formula.size(),
            allows_frames: question.size != Some(0),
            goal,
            denials: denials.map(|(form, is_whole)| self.denial(question, form, is_whole)).collect(),
            main: if has_more { forms.len() } else { 0 },
            constants: question.symbols.constants(signature).map(|(index, _)| index as u32).collect(),
            trivial: None,
            cleared: 0,
            open: None,
            turn: 0,
            spent: None,
            met: Vec::new(),
        };
        let constants = vec![0; signature.constants.len()];
        let empty = Frame { signature, above: Vec::new(), arrows: Default::default(), constants };
        progress.trivial =
            progress.goal.confirm(&self.language, self.hypotheses_of(&question.symbols), empty, &[]).ok();
        Some(progress)
    }

    fn denial(
        &self,
        question: &Question<'a>,
        (denied, is_of_axiom): (NodeId, bool),
        is_whole: bool,
    ) -> Denial<'a> {
        let given =
            || self.hypotheses_of(&question.symbols).filter(move |given| is_whole || given.is_plain());
        let (mut sentences, sources): (Vec<Signed>, _) = given()
            .map(|given| (given.sentence(), given.source))
            .chain(self.involution.map(|law| ((true, law), Provenance::Involution)))
            .unzip();
        sentences.push((false, denied));
        let strengthened = given().enumerate().filter(|(_, given)| given.is_strengthened).map(|pair| pair.0);
        Denial {
            sentences,
            sources,
            is_of_axiom,
            strengthened: strengthened.collect(),
            is_whole,
            is_exhausted: false,
        }
    }

    /// Sentences about points that have no model only if the goal follows. A prover's domain is never empty, so there
    /// are none if the one-element algebra is a countermodel.
    pub fn on_space(&mut self, progress: &Progress<'a>) -> Option<Vec<Formula>> {
        let relations = progress.symbols.accessors(self.language.signature);
        let denial = &progress.denials[progress.main];
        (progress.trivial.is_none() && denial.strengthened.is_empty())
            .then(|| standard::sentences(&mut self.language, &denial.sentences, &relations))
    }

    /// Takes the turns up to `last`. No frame is looked for if the question allows none.
    pub fn run(&mut self, progress: &mut Progress<'a>, last: usize, budget: Budget<'_>) -> Conclusion<'a> {
        let nodes = progress.nodes;
        while progress.turn < last && !budget.is_spent() {
            let steps = ((FIRST_STEPS.0 + FIRST_STEPS.1 * nodes) << (2 * progress.turn))
                .min(MOST_STEPS.max(FIRST_STEPS.1 * nodes));
            let mut most = FIRST_POINTS + progress.turn as u32;
            (progress.turn, progress.spent) = (progress.turn + 1, None);
            let mut found = None;
            for denial in 0..progress.denials.len() {
                match self.saturate(progress, denial, steps, budget) {
                    Conclusion::Undecided => continue,
                    Conclusion::Refuted(frame) => found = Some(*frame),
                    proved => return proved,
                }
                break;
            }
            if let Some(count) = found.as_ref().map(|found| found.frame.above.len() as u32) {
                most =
                    if count <= 2 && nodes > FEW_NODES { 0 } else { count.saturating_sub(1).min(most + 2) };
            }
            let smaller = progress.allows_frames.then(|| self.least_frame(progress, most, steps, budget));
            if let Some(found) = smaller
                .flatten()
                .or_else(|| found.map(|found| self.shrunk(progress, budget).unwrap_or(found)))
            {
                return Conclusion::Refuted(Box::new(found));
            }
        }
        Conclusion::Undecided
    }

    /// The proof, unless it is too long.
    pub fn demonstrate(
        &mut self,
        goal: &'a Statement,
        closed: &Closed<'a>,
    ) -> Option<Result<Demonstration<'a>, UnsoundProof>> {
        let mut transcriber = Transcriber::new(&mut self.language, closed.core.as_ref()?);
        let stated = |&(source, sentence): &(Provenance<'a>, Signed)| match source {
            Provenance::Stated(statement) => statement.formula.clone(),
            _ => transcriber.sentence(sentence),
        };
        let premises: Vec<Formula> = closed.given.iter().map(stated).collect();
        let claim = closed.axiom.map_or_else(|| goal.formula.clone(), |axiom| transcriber.sentence(axiom));
        let folding = self.theory.folding(closed.hypotheses().into_iter().chain([goal]));
        let is_named = |formula: &Formula| folding.predicate(formula).is_some();
        let mut leads = transcriber.leads();
        for lead in leads.iter_mut().filter(|lead| matches!(lead.kind, LeadKind::Witness(_))) {
            lead.cases[0] = folding.grouped(&lead.cases[0], Some(true));
        }
        let proof = narrate(&self.theory.signature, &premises, &claim, &leads, &is_named)?;
        let premises = closed.given.iter().map(|given| given.0).zip(premises);
        Some(Demonstration::checked(
            &self.theory.signature,
            goal,
            premises,
            closed.axiom.map(|_| claim),
            proof,
        ))
    }

    /// Instantiates one denial, with as many points as it asks for.
    fn saturate(
        &mut self,
        progress: &mut Progress<'a>,
        place: usize,
        steps: usize,
        budget: Budget<'_>,
    ) -> Conclusion<'a> {
        if progress.denials[place].is_exhausted {
            return Conclusion::Undecided;
        }
        let has_trivial = progress.trivial.is_some();
        let saturation =
            solve(&mut self.language, progress.problem(place, has_trivial.into(), false), steps, budget);
        let denial = &mut progress.denials[place];
        match saturation {
            Saturation::Closed(..) if has_trivial && denial.strengthened.is_empty() => {
                return Conclusion::ProperlyTrue;
            }
            Saturation::Closed(needed, core)
                if !has_trivial
                    && needed.iter().all(|place| denial.strengthened.binary_search(place).is_err()) =>
            {
                let given = |place: usize| Some((*denial.sources.get(place)?, denial.sentences[place]));
                let axiom =
                    denial.sentences.last().filter(|_| denial.is_of_axiom).map(|denied| (true, denied.1));
                let given = needed.into_iter().filter_map(given).collect();
                return Conclusion::Proved(Box::new(Closed { given, axiom, core }));
            }
            Saturation::Open(open) if denial.is_whole => {
                let found = self.confirm(progress, &open);
                progress.open = Some(open);
                return found.map_or(Conclusion::Undecided, |found| Conclusion::Refuted(Box::new(found)));
            }
            Saturation::Closed(..) | Saturation::Open(..) => denial.is_exhausted = true,
            Saturation::Unfinished(Some(bound)) => progress.met.push(bound),
            Saturation::Unfinished(None) => progress.spent = Some(steps),
        }
        Conclusion::Undecided
    }

    /// Goes on from the numbers of points that are cleared, to `most`.
    fn least_frame(
        &mut self,
        progress: &mut Progress<'a>,
        most: u32,
        steps: usize,
        budget: Budget<'_>,
    ) -> Option<OnFrame<'a>> {
        while progress.cleared < most && !progress.denials[progress.main].is_exhausted {
            let problem = progress.problem(progress.main, progress.cleared + 1, true);
            match solve(&mut self.language, problem, steps, budget) {
                Saturation::Closed(..) => progress.cleared += 1,
                Saturation::Open(open) => return self.confirm(progress, &open),
                Saturation::Unfinished(bound) => {
                    progress.met.extend(bound);
                    break;
                }
            }
        }
        None
    }

    fn shrunk(&self, progress: &mut Progress<'a>, budget: Budget<'_>) -> Option<OnFrame<'a>> {
        // Without some of its points, a frame may be no frame of the base.
        let is_lawful = |frame: &Frame<'a>| {
            let fuel = Cell::new(INVOLUTION_STEPS);
            let evaluator =
                Evaluator { language: &self.language, frame, witnesses: &[], elements: &[], fuel: &fuel };
            self.involution
                .is_none_or(|law| evaluator.truth((true, law), &mut Assignment::new(), true) == Some(true))
        };
        let open = progress.open.take().filter(|_| self.nodes <= MOST_SHRUNK_NODES)?;
        open.shrunk(progress.cleared as usize + 1, |smaller| {
            (!budget.is_spent() && is_lawful(&smaller.frame))
                .then(|| self.confirm(progress, smaller))
                .flatten()
        })
    }

    /// A frame from elsewhere, if it is a countermodel. `values` are for the goal's variables and for witnesses.
    pub fn confirmed(
        &mut self,
        question: &Question<'a>,
        frame: Frame<'a>,
        values: impl Iterator<Item = (Name, Set)>,
    ) -> Option<OnFrame<'a>> {
        let witnesses = values.map(|(name, set)| (NodeId::MAX, name, set)).collect();
        let mut progress = self.start(question)?;
        self.confirm(&mut progress, &Witnessed { frame, witnesses })
    }

    fn confirm(
        &self,
        progress: &mut Progress<'a>,
        Witnessed { frame, witnesses }: &Witnessed<'a>,
    ) -> Option<OnFrame<'a>> {
        let confirmed = progress.goal.confirm(
            &self.language,
            self.hypotheses_of(&progress.symbols),
            frame.clone(),
            witnesses,
        );
        confirmed.map_err(|bound| progress.met.extend(bound)).ok()
    }
}
