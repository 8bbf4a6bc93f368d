//! What the page asks, and what it is told.

use std::iter::{from_fn, once, once_with};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use slanted::{
    Clock, Comparison, Correspondence, Derivation, Diagnostic, Drawings, Dual, Error, Export, Exporter,
    Formula, Output, Place, Question, Search, Statement, Theory, Verdict,
};

/// More diagnostics than this help nobody, and would slow the editor.
const MOST_DIAGNOSTICS: usize = 100;
/// Later ones are answered when they are chosen.
const MOST_CASES: usize = 20;

/// Wrapped in an object under its kind: reading a tag inside it takes far more code.
#[derive(Deserialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Task {
    /// The output, and the first `most` statements and goals, with `seconds` for each goal.
    Answer {
        most: usize,
        seconds: u32,
        question: Asked,
    },
    Derive {
        algebra: Vec<String>,
        space: Vec<String>,
    },
    /// The drawing of a goal's countermodel, with its caption.
    Draw {
        goal: String,
        seconds: u32,
    },
    Compare {
        seconds: u32,
    },
    Export {
        space: bool,
        goals: bool,
    },
}

#[derive(Deserialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
pub struct Asked {
    given: Option<String>,
    did: Option<String>,
    asks: Vec<String>,
    constraint: Option<String>,
    case: Option<String>,
    of: Option<String>,
    conflicts: bool,
    steps: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Event<'a> {
    Failed {
        diagnostics: Vec<Diagnostic>,
    },
    /// The job has run past its deadline, and ends.
    Cancelled,
    Theory {
        name: &'a str,
        base: &'a str,
        statements: Roll<'a>,
        goals: Roll<'a>,
        /// Those that the page offers to ask about.
        relations: Vec<&'a str>,
        cases: Vec<&'a str>,
        diagnostics: Vec<Diagnostic>,
    },
    Statement {
        name: &'a str,
        place: Option<Place>,
        is_axiom: bool,
        given: Vec<Formula>,
        algebra: Box<Refusable<Correspondence<'a>>>,
        space: Box<Refusable<Dual>>,
    },
    Output {
        output: Box<Refusable<Output>>,
        /// If not, the assumptions need not be meant as norms, and a refusal is no fault.
        is_wanted: bool,
        /// Each case has an event of its own.
        is_first: bool,
    },
    Verdict(Verdict),
    Comparison(Comparison),
    Warnings {
        diagnostics: Vec<Diagnostic>,
    },
    AlgebraSteps {
        name: &'a str,
        steps: Refusable<Derivation>,
    },
    SpaceSteps {
        name: &'a str,
        steps: Refusable<Dual>,
    },
    Export {
        name: &'a str,
        export: Export,
    },
}

/// How many there are, and the names of those that will be answered.
#[derive(Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
pub struct Roll<'a> {
    count: usize,
    names: Vec<&'a str>,
}

impl<'a> Roll<'a> {
    fn of(mut names: Vec<&'a str>, most: usize) -> Roll<'a> {
        let count: usize = names.len();
        names.truncate(most);
        Roll { count, names }
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Refusable<T> {
    Found(T),
    Refused(Vec<Diagnostic>),
}

pub type Events<'a> = Box<dyn Iterator<Item = Event<'a>> + 'a>;

fn first(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    diagnostics.iter().take(MOST_DIAGNOSTICS).cloned().collect()
}

impl<T> From<Result<T, Error>> for Refusable<T> {
    fn from(result: Result<T, Error>) -> Refusable<T> {
        result.map_or_else(|error| Refusable::Refused(first(error.diagnostics())), Refusable::Found)
    }
}

impl<'a> Event<'a> {
    pub fn failed(error: &Error) -> Event<'a> {
        if error.is_cancelled() {
            Event::Cancelled
        } else {
            Event::Failed { diagnostics: first(error.diagnostics()) }
        }
    }

    fn of<T>(result: Result<T, Error>, event: impl FnOnce(T) -> Event<'a>) -> Event<'a> {
        result.map_or_else(|error| Event::failed(&error), event)
    }

    fn statement(statement: Statement<'a>) -> Event<'a> {
        Event::Statement {
            name: statement.name(),
            place: statement.place(),
            is_axiom: statement.is_axiom(),
            given: statement.typed().map_or_else(|| statement.formulas(), |typed| vec![typed]),
            algebra: Box::new(statement.correspond().into()),
            space: Box::new(statement.dual().into()),
        }
    }
}

impl Asked {
    /// About the chosen relation and case if the theory still has them, and else about the first and about none.
    fn question(&self, relations: &[&str], cases: &[&str]) -> Option<Question> {
        let of: &str =
            self.of.as_deref().filter(|of| relations.contains(of)).or(relations.first().copied())?;
        let question: Question = self.given.iter().fold(Question::new().of(of), |all, term| all.given(term));
        let question: Question = self.constraint.iter().fold(question, |all, term| all.constraint(term));
        let question: Question = self.did.iter().fold(question, |all, term| all.did(term));
        let case = self.case.as_deref().filter(|case| cases.contains(case));
        let question: Question = case.into_iter().fold(question, Question::case);
        let question: Question = if self.conflicts { question.conflicts() } else { question };
        Some(self.asks.iter().fold(question, |all, term| all.ask(term)))
    }
}

impl Task {
    pub fn search(&self, clock: Clock) -> Search {
        let within = |seconds: u32| Search::new(clock).timeout(Duration::from_secs(seconds.into()));
        match *self {
            Task::Answer { seconds, ref question, .. } => {
                let search = within(seconds).drawings(Drawings::Diagram);
                if question.steps { search.steps() } else { search }
            }
            Task::Draw { seconds, .. } | Task::Compare { seconds } => within(seconds),
            _ => Search::new(clock),
        }
    }

    pub fn events<'a>(self, theory: &'a Theory, search: &'a Search, clock: Clock) -> Events<'a> {
        match self {
            Task::Answer { most, question, .. } => answers(theory, search, most, question),
            Task::Derive { algebra, space } => derivations(theory, algebra, space),
            Task::Draw { goal, .. } => {
                Box::new(theory.prove(search).only(&goal).map(|it| Event::of(it, Event::Verdict)))
            }
            Task::Compare { .. } => {
                Box::new(once_with(|| Event::of(theory.compare(search), Event::Comparison)))
            }
            Task::Export { space, goals } => {
                let exporter: Exporter = if space { Exporter::new().space() } else { Exporter::new() };
                let exporter: Exporter = if goals { exporter.goals(clock) } else { exporter };
                Box::new(once_with(move || {
                    Event::of(exporter.export(&[theory]), |export| Event::Export {
                        name: theory.name(),
                        export,
                    })
                }))
            }
        }
    }
}

fn answers<'a>(theory: &'a Theory, search: &'a Search, most: usize, asked: Asked) -> Events<'a> {
    let cases: Vec<&str> = theory.cases().take(most).collect();
    let is_wanted: bool = theory.declares_norms()
        || [&asked.given, &asked.did, &asked.constraint].iter().any(|term| term.is_some())
        || !cases.is_empty()
        || !asked.asks.is_empty();
    let may_have_norms: bool = is_wanted || theory.assumptions().next().is_some();
    let relations: Vec<&str> = if may_have_norms { theory.output_relations() } else { Vec::new() };
    let questions = asked.question(&relations, &cases).into_iter().flat_map(|question| {
        Some(question.for_cases(theory)).filter(|each| !each.is_empty()).unwrap_or(vec![question])
    });
    let output = questions.take(MOST_CASES).enumerate().map(move |(at, question)| {
        match theory.output(&question, search) {
            Err(error) if error.is_cancelled() => Event::Cancelled,
            output => Event::Output { output: Box::new(output.into()), is_wanted, is_first: at == 0 },
        }
    });
    let goals: usize = theory.goals().count();
    let outline = Event::Theory {
        name: theory.name(),
        base: theory.base(),
        statements: Roll::of(theory.statements().map(|statement| statement.name()).collect(), most),
        goals: Roll::of(theory.goals().collect(), most),
        relations,
        cases,
        diagnostics: first(&theory.warnings()),
    };
    let (mut verdicts, mut turns) = (theory.prove(search), (0..=goals.min(most)).rev());
    // The turn after the last goal is for the warnings.
    let decided = from_fn(move || match turns.next().filter(|_| goals > 0)? {
        0 => Some(Event::of(verdicts.warnings(), |found| Event::Warnings { diagnostics: first(&found) })),
        _ => Some(Event::of(verdicts.next()?, Event::Verdict)),
    });
    let statements = theory.statements().take(most).map(Event::statement);
    Box::new(once(outline).chain(statements).chain(output).chain(decided))
}

fn derivations(theory: &Theory, algebra: Vec<String>, space: Vec<String>) -> Events<'_> {
    let named = |names: Vec<String>| {
        theory.statements().filter(move |statement| names.iter().any(|name| name == statement.name()))
    };
    let on_algebra =
        named(algebra).map(|it| Event::AlgebraSteps { name: it.name(), steps: it.derive().into() });
    let on_space =
        named(space).map(|it| Event::SpaceSteps { name: it.name(), steps: it.derive_dual().into() });
    Box::new(on_algebra.chain(on_space))
}
