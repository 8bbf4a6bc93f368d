//! The methods that decide goals. Each takes a question and a budget, and gives a decision.

pub mod algebras;
pub mod degenerate;
pub mod norms;
pub mod points;
pub mod regions;
pub mod terms;

use std::time::Duration;

use super::bound::Bound;
use super::budget::Clock;
use super::decision::Consistency;
use super::norms::Decider;
use super::outside::{FirstOrderForm, Provers};
use super::points::{PointProver, Progress};
use super::regions::{Lemmas, Quoted, Setting, Shapes};
use crate::diagnostic::Diagnostic;
use crate::model::Census;
use crate::theory::{Statement, Theory};

/// What deciding goals may spend, and who helps.
#[derive(Clone, Copy)]
pub struct Means<'m> {
    pub clock: &'m dyn Clock,
    pub provers: Option<&'m dyn Provers>,
    /// The most elements of a countermodel, if the user has bounded them.
    pub size: Option<usize>,
    /// For each goal.
    pub timeout: Duration,
}

/// What the methods keep from one goal of a theory to the next. Each part is made when it is first needed.
pub struct Workbench<'a, 'm> {
    provers: Option<&'m dyn Provers>,
    norms: Option<Option<Decider<'a, 'm>>>,
    points: Option<Option<PointProver<'a>>>,
    /// Where the method on points left the present goal undecided.
    progress: Option<Progress<'a>>,
    setting: Option<Option<Setting<'a>>>,
    shapes: Shapes,
    lemmas: Lemmas,
    census: Census,
    /// The hypotheses, for the provers.
    first_order: Option<Vec<FirstOrderForm<'a>>>,
    /// The modal statements that were kept from the provers, with the reasons.
    pub withheld: Vec<(&'a Statement, Diagnostic)>,
    pub consistency: Option<Consistency>,
    /// The relations that make the assumptions degenerate, if they are a network.
    pub clash: Vec<Quoted>,
}

impl<'a, 'm> Workbench<'a, 'm> {
    pub fn new(theory: &'a Theory, provers: Option<&'m dyn Provers>) -> Workbench<'a, 'm> {
        Workbench {
            provers,
            norms: None,
            points: None,
            progress: None,
            setting: None,
            shapes: Shapes::default(),
            lemmas: Lemmas::default(),
            clash: Vec::new(),
            census: Census::new(theory.signature.base),
            first_order: None,
            withheld: Vec::new(),
            consistency: theory.hypotheses().next().is_none().then_some(Consistency::Proper),
        }
    }
}

fn size_bound(size: usize) -> Bound {
    Bound::Count(size, "elements for a countermodel")
}
