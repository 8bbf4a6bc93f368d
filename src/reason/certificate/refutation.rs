//! A countermodel, as the assistants are given it to evaluate each sentence in.

use super::frame::{FrameModel, PointList};
use super::line::LineModel;
use super::obstacle::Obstacle;
use crate::logic::{Formula, Name, Quantifier, Signature};
use crate::model::{Element, Model};
use crate::reason::bound::Bound;
use crate::reason::countermodel::Countermodel;
use crate::reason::question::Symbols;
use crate::theory::Statement;

/// The laws of a lattice have three variables, and take the assistants a minute at twice this size.
pub const MOST_LATTICE_ELEMENTS: usize = 16;
/// The instances of one sentence.
const MOST_INSTANCES: usize = 70_000;
/// Past this, a sentence is better evaluated by its condition on the space.
const FEW_INSTANCES: usize = 64;

pub struct Refutation<'a> {
    pub structure: Structure<'a>,
    /// Which conjunct of the goal fails, and how many there are.
    pub conjunct: (usize, usize),
    /// The hypotheses, and perhaps the goal, that are evaluated by their conditions on the space. The export fills it.
    pub on_space: Vec<&'a Statement>,
    /// The number of its elements, as far as that matters.
    size: usize,
}

/// Each comes with values for the leading universal quantifiers of the conjunct that fails.
pub enum Structure<'a> {
    /// On `lattice`, with the symbols that it interprets.
    Tables(Box<Model<'a>>, Symbols, Vec<Element>),
    Frame(FrameModel, Vec<PointList>),
    Line(Box<LineModel>),
}

/// What it takes to evaluate a sentence as it is stated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    Little,
    Much,
    TooMuch,
}

fn instances(sentence: &Formula, size: usize) -> usize {
    let inner = sentence.children().map(|child| instances(child, size)).max().unwrap_or(1);
    if let Formula::Bind(..) = sentence { inner.saturating_mul(size) } else { inner }
}

fn past(most: usize, things: &'static str) -> Obstacle {
    Obstacle::past("its countermodel is too large for the assistants to evaluate", Bound::Count(most, things))
}

impl Effort {
    pub fn obstacle() -> Obstacle {
        past(MOST_INSTANCES, "instances of a sentence that has no condition on the space")
    }
}

/// Which conjunct of the goal has that matrix, how many there are, and the variables of that one.
fn failing<'g>(goal: &'g Statement, matrix: &Formula) -> Result<((usize, usize), Vec<&'g Name>), Obstacle> {
    let whole = std::iter::once(((0, 1), &goal.formula));
    let conjuncts = goal.formula.conjuncts();
    let each = conjuncts.iter().enumerate().map(|(index, &conjunct)| ((index, conjuncts.len()), conjunct));
    let found = each
        .chain(whole)
        .map(|(place, it)| (place, it.unbind(Quantifier::Forall)))
        .find(|(_, it)| it.1 == matrix);
    found
        .map(|(place, it)| (place, it.0))
        .ok_or(Obstacle::new("its countermodel does not say which part of it fails"))
}

/// Of two variables with one name, the outer one is idle.
fn values<T: Clone + Default>(names: &[&Name], known: &[(Name, T)]) -> Vec<T> {
    let value = |name: &&Name| known.iter().rfind(|pair| pair.0 == **name).map(|pair| pair.1.clone());
    names.iter().map(|name| value(name).unwrap_or_default()).collect()
}

impl<'a> Refutation<'a> {
    pub(super) fn of(
        signature: &Signature,
        goal: &Statement,
        found: &Countermodel<'a>,
    ) -> Result<Refutation<'a>, Obstacle> {
        match found {
            Countermodel::Frame(found, _) => {
                // Goals with the same frame up to isomorphism share its proofs.
                let normal = found.in_normal_form();
                let found = normal.as_ref().unwrap_or(found);
                Refutation::on_frame(goal, &found.falsified, FrameModel::of_frame(found))
            }
            Countermodel::Algebra(found) if found.model.signature.base.is_distributive() => {
                Refutation::on_frame(goal, &found.falsified, FrameModel::of_algebra(found))
            }
            Countermodel::Worlds(found, _) if signature.base.is_distributive() => {
                Refutation::on_frame(goal, &found.falsified, FrameModel::of_worlds(signature, found))
            }
            Countermodel::Algebra(_) | Countermodel::Worlds(..) => {
                let tables = found.tables().filter(|it| it.model.algebra.size() <= MOST_LATTICE_ELEMENTS);
                let found = tables.ok_or_else(|| past(MOST_LATTICE_ELEMENTS, "elements of a lattice"))?;
                let (model, size) = (&found.model, found.model.algebra.size());
                let mut operators = found.symbols.operators(model.signature);
                if operators.any(|f| size.saturating_pow(u32::from(f.arity) + 1) > MOST_INSTANCES) {
                    return Err(past(MOST_INSTANCES, "instances of an operator's laws"));
                }
                let (conjunct, names) = failing(goal, &found.falsified)?;
                let structure = Structure::Tables(
                    Box::new(model.clone()),
                    found.symbols.clone(),
                    values(&names, &found.values),
                );
                Ok(Refutation { structure, conjunct, on_space: Vec::new(), size })
            }
            Countermodel::Line(_) => Err(Obstacle::new("its line was not attested")),
        }
    }

    /// The goal's conjunct with this `matrix` fails at the values.
    fn on_frame(
        goal: &Statement,
        matrix: &Formula,
        (model, known): (FrameModel, Vec<(Name, PointList)>),
    ) -> Result<Refutation<'a>, Obstacle> {
        let ((conjunct, names), size) = (failing(goal, matrix)?, model.elements);
        Ok(Refutation {
            structure: Structure::Frame(model, values(&names, &known)),
            conjunct,
            on_space: Vec::new(),
            size,
        })
    }

    /// `conjunct` is of the goal's condition, if the goal is modal.
    pub fn on_line(model: LineModel, conjunct: (usize, usize)) -> Refutation<'a> {
        Refutation {
            structure: Structure::Line(Box::new(model)),
            conjunct,
            on_space: Vec::new(),
            size: usize::MAX,
        }
    }

    pub fn line(&self) -> Option<&LineModel> {
        if let Structure::Line(model) = &self.structure { Some(model) } else { None }
    }

    pub fn frame(&self) -> Option<&FrameModel> {
        if let Structure::Frame(model, _) = &self.structure { Some(model) } else { None }
    }

    pub fn is_on_space(&self, statement: &Statement) -> bool {
        self.on_space.iter().any(|other| other.name == statement.name)
    }

    /// Whether it has many points, or as a lattice many elements.
    pub fn is_large(&self) -> bool {
        let size = self.frame().map(|frame| frame.points.size).or(self.line().map(|it| it.line.cells()));
        size.unwrap_or(self.size) > MOST_LATTICE_ELEMENTS / 2
    }

    /// The part of the goal that is evaluated.
    pub fn matrix<'g>(&self, goal: &'g Statement) -> &'g Formula {
        let conjunct =
            if self.conjunct.1 == 1 { &goal.formula } else { goal.formula.conjuncts()[self.conjunct.0] };
        conjunct.unbind(Quantifier::Forall).1
    }

    pub fn effort(&self, sentence: &Formula) -> Effort {
        match instances(sentence, self.size) {
            count if count > MOST_INSTANCES => Effort::TooMuch,
            count if count > FEW_INSTANCES => Effort::Much,
            _ => Effort::Little,
        }
    }
}
