//! The library's public types: thin handles on the internal ones, which are free to change.

use crate::answers::Correspondent;
use crate::diagnostic::Diagnostic;
use crate::engine::{self, Preference};
use crate::limits::{self, with_stack};
use crate::logic::{Formula, Notation, Printer};
use crate::source::Source;
use crate::theory;

/// An axiom of at most this many nodes is safe on any thread's stack, and is spared the cost of a new one.
const SHALLOW_NODES: usize = 100;

/// Bad input, a statement that the method does not reach, or a failed export. It displays as the
/// command line would print it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A theory file, read and checked.
#[derive(Debug)]
pub struct Theory {
    source: Source,
    theory: theory::Theory,
}

/// An axiom or a condition of a [`Theory`].
#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    owner: &'a Theory,
    statement: &'a theory::Statement,
}

/// Modal axioms, and first-order conditions that hold in exactly the same algebras.
#[derive(Debug)]
pub struct Correspondence<'a> {
    statement: Statement<'a>,
    axioms: Vec<Formula>,
    conditions: Vec<Formula>,
}

fn explain<'a>(source: &Source, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Error {
    Error(diagnostics.into_iter().map(|diagnostic| diagnostic.render(source, false)).collect())
}

impl Theory {
    /// Reads the text of a theory file. The error lists every bad statement.
    pub fn parse(text: &str) -> Result<Theory, Error> {
        if text.len() > limits::FILE_BYTES {
            return Err(Error(format!("the text is past the limit of {} MiB", limits::FILE_BYTES >> 20)));
        }
        let source = Source::new("<text>", text);
        let theory =
            with_stack(|| theory::Theory::read(&source, None)).map_err(|errors| explain(&source, &errors))?;
        Ok(Theory { source, theory })
    }

    /// The axioms and conditions, in the file's order.
    pub fn statements(&self) -> impl Iterator<Item = Statement<'_>> {
        self.theory.rules().map(|statement| Statement { owner: self, statement })
    }

    /// Writes the theories under `folder`, as `slanted export` does. Gives the refusals of the
    /// statements that are exported without a correspondent.
    #[cfg(feature = "host")]
    pub fn export(&self, targets: &[crate::Target], folder: &std::path::Path) -> Result<Vec<Error>, Error> {
        use crate::{diagnostic::Severity, export::Export, export::Project, host, templates::Templates};
        with_stack(|| {
            let errors: Vec<Diagnostic> = self.theory.too_large_to_export();
            if !errors.is_empty() {
                return Err(explain(&self.source, &errors));
            }
            let export = Export::new(&self.theory);
            host::folder::write(&Project::of(&export), targets, &Templates::default(), folder, false)
                .map_err(|error| Error(error.to_string()))?;
            let refusals = export.diagnostics().filter(|diagnostic| diagnostic.severity == Severity::Refusal);
            Ok(refusals.map(|refusal| explain(&self.source, [refusal])).collect())
        })
    }
}

impl<'a> Statement<'a> {
    /// The name before the colon.
    pub fn name(&self) -> &'a str {
        &self.statement.name
    }

    /// Computes an axiom's conditions, or a condition's axioms.
    pub fn correspond(&self) -> Result<Correspondence<'a>, Error> {
        let signature = &self.owner.theory.signature;
        let found =
            self.run(|| Correspondent::of(signature, self.statement, Preference::Smallest, false).found);
        let found: engine::Correspondence =
            found.map_err(|refusal| explain(&self.owner.source, [&refusal]))?;
        Ok(Correspondence { statement: *self, axioms: found.axioms, conditions: found.conditions })
    }

    fn run<T>(&self, job: impl FnOnce() -> T) -> T {
        let formula: &Formula = &self.statement.formula;
        // A rule can be deep with few terms.
        if self.statement.modal && formula.is_inequalities() && formula.size() <= SHALLOW_NODES {
            job()
        } else {
            with_stack(job)
        }
    }
}

impl Correspondence<'_> {
    /// Whether some axiom is a rule, such as `box a <= bot => a <= bot`, and no plain inequality.
    pub fn is_rule(&self) -> bool {
        !self.axioms.iter().all(Formula::is_inequalities)
    }

    /// The inequalities or rules; their conjunction is meant.
    pub fn axioms(&self, notation: Notation) -> Vec<String> {
        self.statement.run(|| self.axioms.iter().map(|axiom| self.printer(notation).matrix(axiom)).collect())
    }

    /// The first-order sentences; their conjunction is meant.
    pub fn conditions(&self, notation: Notation) -> Vec<String> {
        self.statement.run(|| {
            self.conditions.iter().map(|condition| self.printer(notation).formula(condition)).collect()
        })
    }

    /// A plainer equivalent of the side that was computed, if one is found; the conjunction is meant.
    pub fn simplified(&self, notation: Notation) -> Option<Vec<String>> {
        let (printer, modal) = (self.printer(notation), self.statement.statement.modal);
        let written =
            |formula: &Formula| if modal { printer.formula(formula) } else { printer.matrix(formula) };
        self.statement.run(|| {
            let answer: &[Formula] = if modal { &self.conditions } else { &self.axioms };
            Some(engine::simplified(printer.signature, answer)?.iter().map(written).collect())
        })
    }

    fn printer(&self, notation: Notation) -> Printer<'_> {
        Printer::new(&self.statement.owner.theory.signature, notation)
    }
}

// Dropping a formula recurses as deep as the formula is.

impl Drop for Theory {
    fn drop(&mut self) {
        with_stack(|| self.theory.statements.clear());
    }
}

impl Drop for Correspondence<'_> {
    fn drop(&mut self) {
        self.statement.run(|| {
            self.axioms.clear();
            self.conditions.clear();
        });
    }
}
