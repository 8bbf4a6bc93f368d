//! Standard output, standard error and the exit status.

use std::io::{IsTerminal, Write};
use std::process::ExitCode;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::answers::Answer;
use crate::diagnostic::Diagnostic;
use crate::host::process;
use crate::report::{self, Format, Viewed};
use crate::source::{Sources, Span};
use crate::templates::Templates;

/// How a command that ran to its end went. The worse of two is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done,
    /// A statement was refused, a check failed, or a goal was not proved.
    Partial,
}

impl Status {
    pub fn of(complete: bool) -> Status {
        if complete { Status::Done } else { Status::Partial }
    }
}

#[derive(Debug)]
pub enum Failure {
    /// Its diagnostics have been printed.
    Reported,
    /// Bad input.
    Invalid(Sources, Vec<Diagnostic>),
    Message(String),
    Interrupted,
}

pub type Outcome = Result<Status, Failure>;

impl<E: std::fmt::Display> From<E> for Failure {
    fn from(error: E) -> Failure {
        if process::is_interrupted() { Failure::Interrupted } else { Failure::Message(error.to_string()) }
    }
}

impl Failure {
    /// Prints what is wrong, and as JSON too if that is the `format`.
    pub fn reported(self, format: Format) -> Failure {
        let json = match &self {
            Failure::Invalid(sources, errors) => {
                errors.iter().for_each(|error| report(sources, error));
                report::errors::json(Some(sources), errors)
            }
            Failure::Message(message) => {
                note(&format!("error: {message}"));
                report::errors::json(None, &[Diagnostic::error(Span::default(), message)])
            }
            Failure::Reported | Failure::Interrupted => return self,
        };
        // Standard output may be what has failed.
        let _ = (format == Format::Json).then(|| print(&json));
        Failure::Reported
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(match outcome.map_err(|failure| failure.reported(Format::Unicode)) {
        Ok(Status::Done) => 0,
        Ok(Status::Partial) => 1,
        Err(Failure::Interrupted) => 130,
        Err(_) => 2,
    })
}

/// A reader that has gone, as `head` does, has had all it wanted: the command ends as it would have.
pub fn written(result: std::io::Result<()>) -> Result<(), Failure> {
    match result {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::Message(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    written(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// A line on standard error. If that cannot be written, there is nowhere left to say so.
pub fn note(line: &str) {
    let _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn report(sources: &Sources, diagnostic: &Diagnostic) {
    let wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    note(&diagnostic.render(sources, wanted && std::io::stderr().is_terminal()));
}

pub fn warn<T>(answer: &Answer<'_, T>) {
    answer.diagnostics.iter().for_each(|diagnostic| report(&answer.theory.sources, diagnostic));
    answer.warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
}

/// Prints an answer's diagnostics, and then its report.
pub fn present<T: Viewed>(answer: &Answer<'_, T>, format: Format, templates: &Templates) -> Outcome {
    warn(answer);
    print(&report::render(answer, format, templates)?)?;
    Ok(Status::of(answer.complete))
}

/// A bar on a terminal's standard error, which goes when it is dropped.
pub fn progress(doing: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} {bar:30} {pos}/{len} {elapsed}");
    let bar = ProgressBar::new(steps as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_prefix(doing)
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

/// Reads a number of seconds from the command line.
pub fn seconds(text: &str) -> Result<Duration, String> {
    const YEAR: f64 = 365.0 * 24.0 * 3600.0;
    let seconds: f64 =
        text.parse().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number of seconds")?;
    Ok(Duration::from_secs_f64(seconds.min(YEAR)))
}
