//! What `slanted export` writes.

use std::collections::BTreeMap;

use serde::Serialize;

use super::clock::{Cancel, Clock, Stopwatch};
use super::error::{Diagnostic, Error};
use super::theory::Theory;
use crate::export::manifest::{self, Manifest};
use crate::export::{self, Extras, Lack, Project, Target};
use crate::limits::with_stack;
use crate::templates::Templates;
use crate::{answers, reason};

/// The options of an export.
#[derive(Clone, Debug)]
pub struct Exporter {
    targets: Vec<Target>,
    space: bool,
    slim: bool,
    goals: Option<Clock>,
    cancel: Cancel,
}

/// An export, in memory.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Export {
    /// The texts by their paths, with `/` between folders: the bytes that `slanted export` writes into an empty
    /// folder, `.slanted-files` among them.
    pub files: BTreeMap<String, String>,
    /// The refusals of statements that are exported without a theorem, and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The theorems that it lacks, in the order of the statements.
    pub omissions: Vec<Omission>,
}

/// A theorem that an [`Export`] lacks.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Omission {
    /// The statement's name.
    pub name: String,
    /// Which of its theorems.
    pub lack: Lack,
    /// One of the export's diagnostics, or `None` if the theorem was not asked for.
    pub cause: Option<Diagnostic>,
}

impl Default for Exporter {
    fn default() -> Exporter {
        Exporter {
            targets: Target::ALL.to_vec(),
            space: false,
            slim: false,
            goals: None,
            cancel: Cancel::default(),
        }
    }
}

impl Exporter {
    /// As `slanted export` with no option: all three targets.
    pub fn new() -> Exporter {
        Exporter::default()
    }

    /// As `--to`.
    pub fn targets(self, targets: &[Target]) -> Exporter {
        Exporter {
            targets: Target::ALL.into_iter().filter(|target| targets.contains(target)).collect(),
            ..self
        }
    }

    /// As `--space`.
    pub fn space(self) -> Exporter {
        Exporter { space: true, ..self }
    }

    /// As `--slim`.
    pub fn slim(self) -> Exporter {
        Exporter { slim: true, ..self }
    }

    /// As `--goals`.
    pub fn goals(self, clock: Clock) -> Exporter {
        Exporter { goals: Some(clock), ..self }
    }

    /// As [`Search::cancel_when`](crate::Search::cancel_when), for the deciding of the [goals](Exporter::goals).
    pub fn cancel_when(self, is_cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Exporter {
        Exporter { cancel: Cancel::when(is_cancelled), ..self }
    }

    /// Exports the theories as one project.
    pub fn export(&self, theories: &[&Theory]) -> Result<Export, Error> {
        self.with_project(theories, |project, exports| {
            let mut files: BTreeMap<String, String> = BTreeMap::new();
            for &target in &self.targets {
                let written = project.write(target, &Templates::default(), None, &mut |path, text| {
                    files.insert(path.to_owned(), text.to_owned());
                    Ok(())
                });
                written.map_err(Error::plain)?;
            }
            let digests: Manifest =
                files.iter().map(|(path, text)| (path.clone(), manifest::digest(text.as_bytes()))).collect();
            files.insert(manifest::FILE.to_owned(), manifest::text(&digests));
            let diagnostics = theories.iter().zip(exports).flat_map(|(theory, export)| {
                export.diagnostics().map(|found| Diagnostic::at(&theory.inner.sources, found))
            });
            let omissions = theories.iter().zip(exports).flat_map(|(theory, export)| {
                export.omissions().map(|(name, lack, cause)| Omission {
                    name: name.to_string(),
                    lack,
                    cause: cause.map(|cause| Diagnostic::at(&theory.inner.sources, cause)),
                })
            });
            Ok(Export { files, diagnostics: diagnostics.collect(), omissions: omissions.collect() })
        })
    }

    fn with_project<T>(
        &self,
        theories: &[&Theory],
        job: impl FnOnce(&Project<'_>, &[export::Export<'_>]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if theories.is_empty() {
            return Err(Error::plain("there is no theory to export"));
        }
        with_stack(|| {
            let watch = self.goals.map(|clock| Stopwatch::new(clock, self.cancel.clone()));
            let extras = Extras {
                space: self.space,
                slim: self.slim,
                goals: watch.as_ref().map(|watch| watch as &dyn reason::Clock),
            };
            let excerpts = theories.iter().map(|theory| extras.excerpt(&theory.inner).map_err(Error::plain));
            let excerpts: Vec<_> = excerpts.collect::<Result<_, _>>()?;
            let mut exports: Vec<export::Export<'_>> = Vec::new();
            for (theory, excerpt) in theories.iter().zip(&excerpts) {
                let theory = excerpt.as_ref().unwrap_or(&theory.inner);
                Error::check(&theory.sources, &theory.too_large_to_export())?;
                let export = answers::export(theory, extras, &|| ()).map_err(Error::plain)?;
                exports.push(export.warning_of(excerpt.iter().flat_map(|excerpt| &excerpt.warnings)));
                watch.iter().try_for_each(Stopwatch::check)?;
            }
            job(&Project::new(&exports).map_err(|clash| Error::plain(clash.explain(&exports)))?, &exports)
        })
    }
}

impl Theory {
    /// Writes the theories under `folder`, as `slanted export` does. Gives the refusals of the
    /// statements that are exported without a correspondent.
    #[cfg(feature = "host")]
    pub fn export(&self, targets: &[Target], folder: &std::path::Path) -> Result<Vec<Error>, Error> {
        use crate::{diagnostic::Severity, host};
        Exporter::new().with_project(&[self], |project, exports| {
            host::folder::write(project, targets, &Templates::default(), folder, false)
                .map_err(Error::plain)?;
            let refusals = exports[0].diagnostics().filter(|found| found.severity == Severity::Refusal);
            Ok(refusals
                .map(|refusal| Error::at(&self.inner.sources, std::slice::from_ref(refusal)))
                .collect())
        })
    }
}
