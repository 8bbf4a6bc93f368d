//! The search for a countermodel on a line. It only proposes: the evaluator has the last word.

use std::cell::{Cell, OnceCell};

use super::reading::{Counterclaim, Setting};
use crate::logic::{Formula, Head, Name};
use crate::model::line::{Cut, MOST_NESTED, MOST_TRANSITIONS, NumberLine, Scene, Unevaluated};
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::countermodel::OnLine;
use crate::reason::question::Question;

/// With more, the evaluator is not asked for regions, but only about those of a graph.
const MOST_UNKNOWNS: usize = 8;

/// The lines that are tried, the plainest first. Each has one cell between two special cuts.
fn shapes() -> Vec<NumberLine> {
    let marked = |gaps: usize, arrows: &[(usize, usize)]| {
        let marks = arrows.iter().map(|&(from, to)| from.max(to) + 1).max().unwrap_or(0);
        NumberLine {
            cuts: [vec![Cut::Mark; marks], vec![Cut::Gap; gaps]].concat(),
            arrows: arrows.to_vec(),
            is_scattered: false,
        }
    };
    let arrows: [&[(usize, usize)]; 6] = [
        &[(0, 1)],
        &[(0, 1), (1, 0), (1, 2), (2, 1)],
        &[(0, 1), (1, 0)],
        &[(0, 1), (1, 2)],
        &[(0, 1), (0, 2)],
        &[(0, 2), (1, 2)],
    ];
    let mut all: Vec<NumberLine> = (0..4).map(|gaps| marked(gaps, &[])).collect();
    all.push(NumberLine { is_scattered: true, ..NumberLine::default() });
    all.extend([0, 1].into_iter().flat_map(|gaps| arrows.map(|arrows| marked(gaps, arrows))));
    all
}

/// For each shape, whether the general hypotheses hold on it, once that has been asked.
pub struct Shapes(Vec<(NumberLine, OnceCell<bool>)>);

impl Default for Shapes {
    fn default() -> Shapes {
        Shapes(shapes().into_iter().map(|line| (line, OnceCell::new())).collect())
    }
}

pub struct LineSearch<'s, 'a> {
    pub question: &'s Question<'a>,
    pub setting: &'s Setting<'a>,
    pub shapes: &'s Shapes,
    pub claims: Vec<Counterclaim>,
    pub budget: Budget<'s>,
    /// The first at which the evaluator gave up.
    pub bound: Cell<Option<Bound>>,
}

impl<'a> LineSearch<'_, 'a> {
    fn noting<T>(&self, outcome: Result<T, Unevaluated>) -> Option<T> {
        let bound = |cause| match cause {
            Unevaluated::Foreign => None,
            Unevaluated::TooDeep => Some(Bound::Count(MOST_NESTED, "nested quantifiers on a line")),
            Unevaluated::TooLarge => {
                Some(Bound::Count(MOST_TRANSITIONS, "transitions for evaluating on a line"))
            }
            Unevaluated::Stopped => Some(Bound::Time),
        };
        outcome.map_err(|cause| self.bound.set(self.bound.get().or(bound(cause)))).ok()
    }

    fn truth(&self, scene: &Scene<'_>, formula: &Formula) -> Option<bool> {
        self.noting(scene.truth(formula, &|| self.budget.is_spent()))
    }

    fn is_lawful(&self, (line, known): &(NumberLine, OnceCell<bool>)) -> bool {
        let scene = Scene::empty(self.question.signature(), line.clone());
        let evaluate = || {
            self.setting
                .general
                .iter()
                .try_fold(true, |all, law| Some(all && self.truth(&scene, &law.formula)?))
        };
        known.get().copied().or_else(|| evaluate().map(|holds| *known.get_or_init(|| holds))) == Some(true)
    }

    /// Whether the general hypotheses hold on the plain line, and fail if it has a gap.
    pub fn forbids_gaps(&self) -> bool {
        self.is_lawful(&self.shapes.0[0]) && !self.is_lawful(&self.shapes.0[1])
    }

    /// Each name that needs a region.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let constants = self.question.symbols.constants(self.question.signature()).map(|(_, name)| name);
        let of_goal = self.claims.iter().flat_map(|claim| claim.variables.iter().chain(&claim.witnesses));
        constants.chain(&self.setting.witnesses).chain(of_goal)
    }

    /// The scene as a countermodel, if it is one. If only the goal is in the way, its variables are sought anew.
    pub fn confirmed(&self, mut scene: Scene<'a>) -> Option<OnLine<'a>> {
        let mut hypotheses = self.setting.general.iter().chain(&self.setting.facts);
        hypotheses.all(|given| self.truth(&scene, &given.formula) == Some(true)).then_some(())?;
        if let Some(index) =
            self.claims.iter().position(|claim| self.truth(&scene, &claim.formula) == Some(true))
        {
            return self.described(scene, index);
        }
        let variables: Vec<&Name> =
            self.claims.iter().flat_map(|claim| claim.variables.iter().chain(&claim.witnesses)).collect();
        scene.regions.retain(|name, _| !variables.contains(&name));
        self.completed(&scene, Vec::new())
    }

    /// On the first shape that has one.
    pub fn on_any_shape(&self) -> Option<OnLine<'a>> {
        let facts: Vec<Formula> = self.setting.facts.iter().map(|fact| fact.formula.clone()).collect();
        let mut lawful = self.shapes.0.iter().filter(|shape| self.is_lawful(shape));
        lawful.find_map(|(line, _)| {
            self.completed(&Scene::empty(self.question.signature(), line.clone()), facts.clone())
        })
    }

    /// With regions for the names that have none, so that the facts hold and the goal fails.
    fn completed(&self, scene: &Scene<'a>, facts: Vec<Formula>) -> Option<OnLine<'a>> {
        self.claims.iter().enumerate().find_map(|(index, claim)| {
            let whole = Formula::all(facts.iter().chain([&claim.formula]).cloned());
            let mut unknowns = indexmap::IndexSet::<Name>::from_iter(whole.free_variables());
            whole.visit_terms(|term| {
                if let Head::Constant(name) = term.head() {
                    unknowns.insert(name.clone());
                }
            });
            let unknowns: Vec<Name> =
                unknowns.into_iter().filter(|name| !scene.regions.contains_key(name)).collect();
            if unknowns.len() > MOST_UNKNOWNS {
                self.bound.set(
                    self.bound.get().or(Some(Bound::Count(MOST_UNKNOWNS, "regions to find by evaluation"))),
                );
                return None;
            }
            let mut found = self.noting(scene.example(&whole, &unknowns, &|| self.budget.is_spent()))??;
            let nothing = found.line.select(|_| false);
            for name in self.names() {
                found.regions.entry(name.clone()).or_insert_with(|| nothing.clone());
            }
            self.truth(&found, &whole)?.then(|| self.described(found, index))?
        })
    }

    fn described(&self, scene: Scene<'a>, conjunct: usize) -> Option<OnLine<'a>> {
        let Counterclaim { variables, matrix, witnesses, .. } = &self.claims[conjunct];
        let symbols = self.question.symbols.clone();
        OnLine::new(scene, symbols, (conjunct, matrix), [variables, witnesses], &|| self.budget.is_spent())
    }
}
