//! A theory and its statements.

use std::fmt::Display;
use std::path::Path;

use super::error::{Diagnostic, Error};
use super::formula::Formula;
use crate::limits::{self, with_stack};
use crate::logic::{self, Quantifier, Signature};
use crate::source::{Place, Sources};
use crate::theory::include::{NoFiles, Shelf, tidied};
use crate::{diagnostic, engine, theory};

/// An axiom of at most this many nodes is safe on any thread's stack, and is spared the cost of a new one.
const SHALLOW_NODES: usize = 100;

/// A theory file, read and checked.
#[derive(Debug)]
pub struct Theory {
    pub(super) inner: theory::Theory,
}

/// An axiom or a condition of a [`Theory`].
#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub(super) owner: &'a Theory,
    pub(super) inner: &'a theory::Statement,
}

impl Theory {
    /// Reads the text of a theory file, or of one of rio's problems. The error lists every bad statement, and an
    /// `include` is one.
    pub fn parse(text: &str) -> Result<Theory, Error> {
        Theory::read(None, text, &mut NoFiles)
    }

    /// As [`Theory::parse`], for the `text` of the file at `path`, which is not opened. The path appears in errors,
    /// and names a theory that has no `theory` line.
    pub fn parse_file(path: &Path, text: &str) -> Result<Theory, Error> {
        Theory::read(Some(path), text, &mut NoFiles)
    }

    /// As [`Theory::parse_file`], for a file that may `include` others. The `resolver` is asked once for the text of
    /// each. Its path is relative to where `path` is, and has no `.` and no needless `..`.
    pub fn parse_including<E: Display>(
        path: &Path,
        text: &str,
        resolver: impl FnMut(&Path) -> Result<String, E>,
    ) -> Result<Theory, Error> {
        struct Resolver<F>(F);
        impl<E: Display, F: FnMut(&Path) -> Result<String, E>> Shelf for Resolver<F> {
            fn text(&mut self, path: &Path) -> Result<String, String> {
                self.0(&tidied(path)).map_err(|cause| cause.to_string())
            }
        }
        Theory::read(Some(path), text, &mut Resolver(resolver))
    }

    fn read(path: Option<&Path>, text: &str, shelf: &mut dyn Shelf) -> Result<Theory, Error> {
        Theory::check_length(text)?;
        let mut sources =
            Sources::new(&path.map_or("<text>".into(), |path| path.display().to_string()), text);
        let mut inner = with_stack(|| theory::Theory::load(&mut sources, path, shelf))
            .map_err(|errors| Error::with_mends(&sources, &errors))?;
        with_stack(|| engine::space::settle(&mut inner));
        Ok(Theory { inner })
    }

    pub(super) fn check_length(text: &str) -> Result<(), Error> {
        if text.len() > limits::FILE_BYTES {
            return Err(Error::plain(format!(
                "the text is past the limit of {} MiB",
                limits::FILE_BYTES >> 20
            )));
        }
        Ok(())
    }

    /// The name that its exports get.
    pub fn name(&self) -> &str {
        &self.inner.name
    }

    /// The variety of its algebras, such as `heyting`.
    pub fn base(&self) -> &'static str {
        self.inner.signature.base.name()
    }

    /// What is legal in the text, but probably not meant.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        Diagnostic::with_mends(&self.inner.sources, &self.inner.warnings)
    }

    /// The axioms and conditions, in the file's order.
    pub fn statements(&self) -> impl Iterator<Item = Statement<'_>> {
        self.inner.rules().map(|inner| Statement { owner: self, inner })
    }

    /// The names of the assumptions, norms among them, in the file's order.
    pub fn assumptions(&self) -> impl Iterator<Item = &str> {
        self.inner.with_role(theory::Role::Assume).map(|given| given.name.as_str())
    }

    /// The names of the goals, in the file's order.
    pub fn goals(&self) -> impl Iterator<Item = &str> {
        self.inner.with_role(theory::Role::Goal).map(|goal| goal.name.as_str())
    }

    /// The names of the cases, in the file's order.
    pub fn cases(&self) -> impl Iterator<Item = &str> {
        self.inner.cases.iter().map(|case| case.name.as_str())
    }
}

// Dropping a formula recurses as deep as the formula is.
impl Drop for Theory {
    fn drop(&mut self) {
        with_stack(|| self.inner.statements.clear());
    }
}

impl<'a> Statement<'a> {
    /// The name before the colon.
    pub fn name(&self) -> &'a str {
        &self.inner.name
    }

    /// The file that it is in: the theory's own, or one that is included.
    pub fn file(&self) -> &'a str {
        &self.owner.inner.sources.get(self.inner.span.file).name
    }

    /// Where it is named, in that file.
    pub fn place(&self) -> Option<Place> {
        self.owner.inner.sources.place(self.inner.span)
    }

    /// Whether it is an axiom, and not a condition.
    pub fn is_axiom(&self) -> bool {
        self.inner.modal
    }

    /// Whether it was stated of the dual space. If it has an axiom it counts as that, which [`Statement::formulas`] gives.
    pub fn is_about_space(&self) -> bool {
        self.inner.space.is_some()
    }

    /// The statement as it was read, with its definitions written out; the conjunction is meant.
    pub fn formulas(&self) -> Vec<Formula> {
        if self.inner.refusal().is_some() {
            return Vec::new();
        }
        self.run(|| {
            let Statement { inner: theory::Statement { formula, modal, .. }, .. } = self;
            self.written(*modal, if *modal { formula.conjuncts() } else { vec![formula] })
        })
    }

    /// The statement as it was typed, if [`Statement::formulas`] has written out a definition, `<->`, □ or ◆, or if it
    /// [is about the space](Statement::is_about_space).
    pub fn typed(&self) -> Option<Formula> {
        let differs = self.inner.folded.is_some() || self.inner.space.is_some();
        differs
            .then(|| with_stack(|| Formula::written(self.signature(), |printer| self.inner.typed(printer))))
    }

    pub(super) fn written<'f>(
        &self,
        are_axioms: bool,
        formulas: impl IntoIterator<Item = &'f logic::Formula>,
    ) -> Vec<Formula> {
        let bare = |formula: &'f logic::Formula| {
            if are_axioms { formula.unbind(Quantifier::Forall).1 } else { formula }
        };
        formulas.into_iter().map(|formula| Formula::of(self.signature(), bare(formula))).collect()
    }

    pub(super) fn signature(&self) -> &'a Signature {
        &self.owner.inner.signature
    }

    pub(super) fn refusal(&self, refusal: &diagnostic::Diagnostic) -> Error {
        Error::at(&self.owner.inner.sources, std::slice::from_ref(refusal))
    }

    pub(super) fn check_size_for_steps(&self) -> Result<(), Error> {
        Error::check(&self.owner.inner.sources, with_stack(|| self.inner.too_large_to_prove()).as_slice())
    }

    pub(super) fn run<T>(&self, job: impl FnOnce() -> T) -> T {
        let formula = &self.inner.formula;
        // A rule can be deep with few terms.
        if self.inner.modal && formula.is_inequalities() && formula.size() <= SHALLOW_NODES {
            job()
        } else {
            with_stack(job)
        }
    }
}
