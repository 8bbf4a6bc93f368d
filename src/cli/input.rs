//! The theory that a command works on: a file, standard input, or `-e`.

use std::path::{Path, PathBuf};

use super::console::{self, Failure};
use crate::diagnostic::Diagnostic;
use crate::engine;
use crate::export::Extras;
use crate::host::files;
use crate::logic::Base;
use crate::report::Format;
use crate::source::{Sources, decoded};
use crate::theory::Theory;

#[derive(clap::Args)]
pub struct Input {
    /// A theory file (*.spd), or - for standard input
    #[arg(required_unless_present = "text", conflicts_with_all = ["text", "base"])]
    file: Option<PathBuf>,
    /// One statement in place of a file: an axiom if it is a term, an inequality or modal, else a condition
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    /// The base for -e: lattice, distributive (the default), heyting, coheyting, biheyting, demorgan or boolean
    #[arg(long, value_name = "B", value_parser = base)]
    base: Option<Base>,
}

/// As [`Input`], with any number of files.
#[derive(clap::Args)]
pub struct Inputs {
    /// Theory files (*.spd), or - for standard input; several make one project
    #[arg(required_unless_present = "text", conflicts_with_all = ["text", "base"])]
    file: Vec<PathBuf>,
    /// One statement in place of a file: an axiom if it is a term, an inequality or modal, else a condition
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    /// The base for -e: lattice, distributive (the default), heyting, coheyting, biheyting, demorgan or boolean
    #[arg(long, value_name = "B", value_parser = base)]
    base: Option<Base>,
}

impl Inputs {
    /// Reads the theories for their proofs, and prints the errors and warnings of all. One that is too large may be
    /// replaced by its excerpt.
    pub fn load(&self, extras: Extras<'_>) -> Result<Vec<Theory>, Failure> {
        if self.file.iter().filter(|path| *path == Path::new("-")).count() > 1 {
            return Err(Failure::Message(
                "standard input can be read only once, and - is given twice".into(),
            ));
        }
        let files = self.file.iter().cloned().map(Some).chain(self.file.is_empty().then_some(None));
        let fitted = |theory: Theory| {
            let excerpt = extras.excerpt(&theory)?;
            excerpt
                .iter()
                .flat_map(|it| &it.warnings)
                .for_each(|warning| console::report(&theory.sources, warning));
            within(excerpt.unwrap_or(theory), Theory::too_large_to_export)
        };
        let load = |file| {
            let input = Input { file, text: self.text.clone(), base: self.base };
            input.load().and_then(fitted).map_err(|failure| failure.reported(Format::Unicode))
        };
        files.map(load).collect::<Vec<_>>().into_iter().collect()
    }
}

/// Fails with the errors that `excess` finds.
fn within(theory: Theory, excess: fn(&Theory) -> Vec<Diagnostic>) -> Result<Theory, Failure> {
    let errors = excess(&theory);
    if errors.is_empty() { Ok(theory) } else { Err(Failure::Invalid(theory.sources.clone(), errors)) }
}

pub fn base(spelling: &str) -> Result<Base, String> {
    Base::from_spelling(spelling)
        .ok_or_else(|| format!("the bases are {}", Base::ALL.map(Base::name).join(", ")))
}

impl Input {
    pub fn of_file(path: PathBuf) -> Input {
        Input { file: Some(path), text: None, base: None }
    }

    /// As [`Input::load`], for a command that will write the derivations out if `derived`.
    pub fn load_for_proofs(&self, derived: bool) -> Result<Theory, Failure> {
        if derived { within(self.load()?, Theory::too_large_to_prove) } else { self.load() }
    }

    /// Reads the theory, and prints its warnings.
    pub fn load(&self) -> Result<Theory, Failure> {
        self.load_with(Theory::of_statement)
    }

    /// As [`Input::load`], with `read_text` for the text of `-e`. Beside a file, that text is its one goal.
    pub fn load_with(
        &self,
        read_text: fn(&Sources, Base) -> Result<Theory, Diagnostic>,
    ) -> Result<Theory, Failure> {
        let (sources, theory) = match &self.file {
            Some(path) => {
                let piped = path == Path::new("-");
                let name: String = if piped { "<stdin>".into() } else { path.display().to_string() };
                let bytes = files::read_theory(path, piped)
                    .map_err(|error| Failure::Message(format!("cannot read {name}: {error}")))?;
                let mut sources = Sources::new(&name, &decoded(&bytes));
                let theory = Theory::load(&mut sources, (!piped).then_some(path), &mut files::Disk);
                let theory = theory.and_then(|theory| match &self.text {
                    Some(goal) => {
                        sources.add("<-e>", goal);
                        theory.with_goal(&sources).map_err(|error| vec![error])
                    }
                    None => Ok(theory),
                });
                (sources, theory)
            }
            None => {
                let sources = Sources::new("<-e>", self.text.as_deref().unwrap_or_default());
                let theory = read_text(&sources, self.base.unwrap_or_default()).map_err(|error| vec![error]);
                (sources, theory)
            }
        };
        theory
            .iter()
            .flat_map(|theory| &theory.warnings)
            .for_each(|warning| console::report(&sources, warning));
        let mut theory = theory.map_err(|errors| Failure::Invalid(sources, errors))?;
        engine::space::settle(&mut theory);
        Ok(theory)
    }
}
