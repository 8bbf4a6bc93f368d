//! What a code of norms makes obligatory, and what it permits, for one input.

mod inquiry;
mod request;
mod rio;
mod theorem;

use std::time::Duration;

use crate::logic::{Logic, Name, RelationId, Term};
use crate::reason::norms::{Explanation, NormConflict, Standing};
use crate::reason::{Budget, Clock};
use crate::theory::Theory;

pub use request::{Rejection, Request, relations};
pub use theorem::case_theorem;

/// Wherever an answer is `None`, it would pass a bound or the time limit, and a warning says so; or it is of a
/// sense of permission that the base lacks.
pub struct Output<'a> {
    pub theory: &'a Theory,
    pub relation: RelationId,
    pub logic: Logic,
    pub case: Option<Name>,
    pub given: Term,
    pub did: Option<Term>,
    pub constraint: Option<Term>,
    /// Whether a `prefer` names a permit. The permits are then members of the families, and of a clash.
    pub has_exceptions: bool,
    /// Whether the output of all the norms is consistent, with the constraint if there is one.
    pub is_consistent: Option<bool>,
    /// If it is not: a minimal set of norms whose output is not.
    pub clash: Option<Vec<Name>>,
    /// Whether preferences have chosen among the families.
    pub is_preferred: bool,
    pub families: Option<Vec<Family>>,
    /// Every family's output holds just the consequences of this.
    pub output: Option<Term>,
    pub reasons: Vec<Reason>,
    pub answers: Vec<Asked>,
    /// With `did`: each norm that fires in the whole code.
    pub compliance: Option<Vec<(Name, Standing<Name>)>>,
    /// If they are asked for.
    pub conflicts: Option<Vec<NormConflict<Name>>>,
    /// What a reader should know of the answers.
    pub notes: Vec<String>,
    /// What is missing, and why.
    pub warnings: Vec<String>,
}

pub struct Family {
    pub norms: Vec<Name>,
    pub permits: Vec<Name>,
    pub output: Option<Term>,
    /// The norms whose bodies follow, and those that count in some cases only.
    pub fired: Vec<Name>,
    pub by_cases: Vec<Name>,
}

pub struct Asked {
    pub term: Term,
    /// If it is a conjecture of one of rio's problems: its name, and its SZS status.
    pub conjecture: Option<(Name, &'static str)>,
    /// It is in every family's output; in some.
    pub obligatory: Option<bool>,
    pub credulous: Option<bool>,
    pub negatively_permitted: Option<bool>,
    pub statically_permitted: Option<bool>,
    /// The permit that the static permission needs, if it needs one.
    pub permit: Option<Name>,
    pub dynamically_permitted: Option<bool>,
    /// If reasons were asked for: why it is dynamically permitted.
    pub protection: Option<Protection>,
    pub reasons: Vec<Reason>,
}

/// An input under which the norms, with the term forbidden, would forbid what is statically permitted.
pub struct Protection {
    pub input: Term,
    pub permit: Option<Name>,
    /// Whether they do so as they are.
    pub is_old: bool,
}

pub struct Reason {
    pub about: Topic,
    /// The norms that it takes as the code, unless those are all.
    pub family: Option<Vec<Name>>,
    pub explanation: Explanation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Output,
    Clash,
    Obligatory,
    Credulous,
    NegativelyPermitted,
    StaticallyPermitted,
}

impl Output<'_> {
    /// Whether the base gives a meaning to negative, to static and to dynamic permission.
    pub fn senses(&self) -> [bool; 3] {
        let base = self.theory.signature.base;
        [base.negation().is_some(), true, base.has_pseudocomplement()]
    }
}

impl Request {
    /// How often [`output`] calls `done`.
    pub const STAGES: usize = 5;
}

/// `timeout` is for each stage: the clash, the families, their outputs, each question about a term, the compliance
/// and the conflicts.
pub fn output<'a>(
    theory: &'a Theory,
    request: &Request,
    clock: &dyn Clock,
    timeout: Duration,
    done: &dyn Fn(),
) -> Result<Output<'a>, Rejection> {
    let query = request.read(theory)?;
    let mut output = inquiry::Inquiry::new(theory, &query, request, clock, timeout).answer(done);
    if let Some(conjectures) = query.case.and_then(|case| case.conjectures.as_ref()) {
        rio::annotate(&mut output, conjectures, query.keeps_asks, Budget::new(clock, timeout));
    }
    Ok(output)
}
