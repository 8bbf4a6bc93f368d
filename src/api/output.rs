//! What `slanted output` says.

use serde::Serialize;

use super::error::Error;
use super::formula::Formula;
use super::prove::Search;
use super::reason::Reason;
use super::theory::Theory;
use crate::answers::output::{self as inquiry, Rejection, Request};
use crate::limits::with_stack;
use crate::logic::{Name, Term};
use crate::reason::norms;
use crate::report;

/// What [`Theory::output`] is asked. Terms are written as in a theory file.
#[derive(Clone, Debug, Default)]
pub struct Question(Request);

impl Question {
    /// What is the output for the input `top`?
    pub fn new() -> Question {
        Question::default()
    }

    /// As `--given`: the input.
    pub fn given(mut self, term: &str) -> Question {
        self.0.given = Some(term.to_owned());
        self
    }

    /// As `--ask`: is this obligatory, and is it permitted? It may be repeated.
    pub fn ask(mut self, term: &str) -> Question {
        self.0.asks.push(term.to_owned());
        self
    }

    /// As `--constraint`: what the output must be consistent with.
    pub fn constraint(mut self, term: &str) -> Question {
        self.0.constraint = Some(term.to_owned());
        self
    }

    /// As `--did`: what was done. The answer then has [`Output::compliance`].
    pub fn did(mut self, term: &str) -> Question {
        self.0.did = Some(term.to_owned());
        self
    }

    /// As `--case`: one of [`Theory::cases`], which supplies what this question does not state.
    pub fn case(mut self, name: &str) -> Question {
        self.0.case = Some(name.to_owned());
        self
    }

    /// As `--conflicts`. The answer then has [`Output::conflicts`].
    pub fn conflicts(mut self) -> Question {
        self.0.conflicts = true;
        self
    }

    /// One for each case that the command line answers when it is asked this: none, if this asks anything.
    pub fn for_cases(&self, theory: &Theory) -> Vec<Question> {
        self.0.for_cases(&theory.inner).into_iter().map(Question).collect()
    }

    /// As `--of`: the relation, if there are several.
    pub fn of(mut self, relation: &str) -> Question {
        self.0.of = Some(relation.to_owned());
        self
    }
}

/// What norms make obligatory for an input. An answer is `None` if it would pass a bound or the timeout, and then
/// there is a warning.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Output {
    /// The relation's name.
    pub relation: String,
    /// Such as `out3`.
    pub logic: String,
    /// The case that is answered, if one is.
    pub case: Option<String>,
    /// The input.
    pub given: Formula,
    /// What was done, if that is stated.
    pub did: Option<Formula>,
    /// The constraint, if there is one.
    pub constraint: Option<Formula>,
    /// Whether a `prefer` names a permit. The permits are then members of the families, and of the clash.
    pub has_exceptions: bool,
    /// Every family's output holds just the consequences of this.
    pub output: Option<Formula>,
    /// Whether the output of all the norms is consistent, with the constraint if there is one.
    pub is_consistent: Option<bool>,
    /// If it is not: a minimal set of norms whose output is not.
    pub clash: Option<Vec<String>>,
    /// With a constraint, the maximal sets of norms that respect it; otherwise the one set of all norms.
    pub families: Option<Vec<Family>>,
    /// Whether preferences have chosen among the families.
    pub is_preferred: bool,
    /// Whether the base has a negation. If not, [`Answer::negatively_permitted`] is `None`.
    pub has_negative_permission: bool,
    /// Whether that negation contradicts what it negates. If not, [`Answer::dynamically_permitted`] is `None`.
    pub has_dynamic_permission: bool,
    /// One for each [`Question::ask`], in order.
    pub answers: Vec<Answer>,
    /// With [`Output::did`], each norm that fires in the whole code.
    pub compliance: Option<Vec<Duty>>,
    /// With [`Question::conflicts`], the minimal sets of norms that can contradict each other.
    pub conflicts: Option<Vec<Conflict>>,
    /// With [`Search::steps`], why that is the output, and why the norms clash.
    pub reasons: Vec<Reason>,
    /// What a reader should know of the answers.
    pub notes: Vec<String>,
    /// What is missing, and why.
    pub warnings: Vec<String>,
}

/// A set of norms, with its output.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Family {
    /// Their names.
    pub norms: Vec<String>,
    /// Its permits, if the code has exceptions.
    pub permits: Vec<String>,
    /// Its output is the consequences of this.
    pub output: Option<Formula>,
    /// The norms whose bodies follow.
    pub fired: Vec<String>,
    /// Those that count in some cases only.
    pub by_cases: Vec<String>,
}

/// A norm that fires, and what has become of it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Duty {
    /// Its name.
    pub norm: String,
    /// `fulfilled`, `violated`, `open` or `overridden`; or `unknown`, with a warning.
    pub status: &'static str,
    /// The norms and the permit that override it together. There are none if the constraint alone does.
    pub by: Vec<String>,
}

/// Norms whose output can be inconsistent, while that of no fewer can.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Conflict {
    /// Their names.
    pub norms: Vec<String>,
    /// A consistent input under which it is.
    pub input: Formula,
}

/// What norms say of a term.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Answer {
    /// The term.
    pub term: Formula,
    /// If it is a conjecture of one of rio's problems: its name, and its SZS status.
    pub conjecture: Option<(String, &'static str)>,
    /// It is in every family's output.
    pub obligatory: Option<bool>,
    /// It is in some family's output.
    pub credulous: Option<bool>,
    /// Its negation is not obligatory.
    pub negatively_permitted: Option<bool>,
    /// It is in the output of the norms together with at most one `permit`; with exceptions, in each family.
    pub statically_permitted: Option<bool>,
    /// That `permit`, if one is needed.
    pub permit: Option<String>,
    /// To forbid it would, for some consistent input, forbid something that is statically permitted.
    pub dynamically_permitted: Option<bool>,
    /// With [`Search::steps`], such an input.
    pub protected_input: Option<Formula>,
    /// With [`Search::steps`], the reasons for the other answers.
    pub reasons: Vec<Reason>,
}

impl Theory {
    /// The relations that have an output: those declared by `norms`, and then the subordinations.
    /// On `lattice`, only those of a logic without OR.
    pub fn output_relations(&self) -> Vec<&str> {
        inquiry::relations(&self.inner.signature)
    }

    /// Whether it declares a relation by `norms`.
    pub fn declares_norms(&self) -> bool {
        self.inner.signature.norms().next().is_some()
    }

    /// Answers a question about the norms. Of `search`, the size and the provers do not count. A fault in a term
    /// has its place in that term, and the file `<--given>`, `<--did>`, `<--constraint>`, or `<--ask N>` for the Nth
    /// one asked.
    pub fn output(&self, question: &Question, search: &Search) -> Result<Output, Error> {
        let request = Request { steps: search.steps, numbers_asks: true, ..question.0.clone() };
        request
            .given
            .iter()
            .chain(&request.did)
            .chain(&request.constraint)
            .chain(&request.asks)
            .try_for_each(|term| Theory::check_length(term))?;
        with_stack(|| match inquiry::output(&self.inner, &request, &search.watch, search.timeout, &|| ()) {
            Ok(found) => search.watch.check().map(|()| Output::of(&found)),
            Err(Rejection { sources, errors }) => Err(Error::at(&sources, &errors)),
        })
    }
}

fn names(names: &[Name]) -> Vec<String> {
    names.iter().map(Name::to_string).collect()
}

impl Output {
    fn of(found: &inquiry::Output<'_>) -> Output {
        let signature = &found.theory.signature;
        let written = |term: &Term| Formula::written(signature, |printer| printer.term(term));
        let reason = |reason: &inquiry::Reason| {
            Reason::of(signature, Some(report::output::why(reason)), &reason.explanation)
        };
        let reasons = |reasons: &[inquiry::Reason]| reasons.iter().map(reason).collect();
        let family = |family: &inquiry::Family| Family {
            norms: names(&family.norms),
            permits: names(&family.permits),
            output: family.output.as_ref().map(written),
            fired: names(&family.fired),
            by_cases: names(&family.by_cases),
        };
        let answer = |asked: &inquiry::Asked| Answer {
            term: written(&asked.term),
            conjecture: asked.conjecture.as_ref().map(|(name, status)| (name.to_string(), *status)),
            obligatory: asked.obligatory,
            credulous: asked.credulous,
            negatively_permitted: asked.negatively_permitted,
            statically_permitted: asked.statically_permitted,
            permit: asked.permit.as_ref().map(Name::to_string),
            dynamically_permitted: asked.dynamically_permitted,
            protected_input: asked.protection.as_ref().map(|protection| written(&protection.input)),
            reasons: reasons(&asked.reasons),
        };
        let duty = |(norm, standing): &(Name, norms::Standing<Name>)| Duty {
            norm: norm.to_string(),
            status: standing.word(),
            by: names(standing.overriders()),
        };
        let conflict =
            |it: &norms::NormConflict<Name>| Conflict { norms: names(&it.norms), input: written(&it.input) };
        let [has_negative_permission, _, has_dynamic_permission] = found.senses();
        Output {
            has_negative_permission,
            has_dynamic_permission,
            case: found.case.as_ref().map(Name::to_string),
            did: found.did.as_ref().map(written),
            has_exceptions: found.has_exceptions,
            compliance: found.compliance.as_ref().map(|norms| norms.iter().map(duty).collect()),
            conflicts: found.conflicts.as_ref().map(|conflicts| conflicts.iter().map(conflict).collect()),
            relation: signature.relation(found.relation).name.to_string(),
            logic: found.logic.to_string(),
            given: written(&found.given),
            constraint: found.constraint.as_ref().map(written),
            output: found.output.as_ref().map(written),
            is_consistent: found.is_consistent,
            clash: found.clash.as_deref().map(names),
            families: found.families.as_ref().map(|families| families.iter().map(family).collect()),
            is_preferred: found.is_preferred,
            answers: found.answers.iter().map(answer).collect(),
            reasons: reasons(&found.reasons),
            notes: found.notes.clone(),
            warnings: found.warnings.clone(),
        }
    }
}
