//! One or more theories over one embedding.

use rustc_hash::FxHashMap;

use super::audit::Audit;
use super::context::Embedding;
use super::isabelle::{self, Isabelle};
use super::lean::{self, Lean};
use super::names::{file_stem, plain_identifier};
use super::{Export, ExportError, Index, Sink, Supplement, Target, norms, tptp};
use crate::logic::Name;
use crate::templates::{Renderer, Templates};
use crate::theory::Theory;

pub struct Project<'a> {
    pub(super) exports: &'a [Export<'a>],
    pub(super) embedding: Embedding,
    /// Whether a theory needs the embedding of the dual space.
    pub(super) on_points: bool,
    /// What the embedding of norms is told, if a theory needs it.
    pub(super) norms: Option<serde_json::Value>,
}

/// Two theories, by their positions, that would be written to one file; or one, and a part of the embedding.
#[derive(Debug)]
pub struct Clash {
    pub first: Option<usize>,
    pub second: usize,
    pub file: String,
}

impl Clash {
    pub fn explain(&self, exports: &[Export<'_>]) -> String {
        let named = |index: usize| {
            let theory = exports[index].theory;
            format!("the theory `{}` of {}", theory.name, theory.sources.main().name)
        };
        format!(
            "{} clashes with {}: both would be written to {}; give it another name with a line `theory NAME`",
            named(self.second),
            self.first.map_or("the embedding".into(), named),
            self.file
        )
    }
}

/// An axiom, a condition, a goal or a case, whose theorems are checked.
pub struct Subject {
    pub name: Name,
    /// Whether it is a goal, and its theorem says that it does not follow.
    pub is_refuted: bool,
}

impl<'a> Project<'a> {
    #[cfg(test)]
    pub fn of(export: &'a Export<'a>) -> Project<'a> {
        let mut embedding = Embedding::of(&[&export.theory.signature]);
        Project {
            exports: std::slice::from_ref(export),
            norms: norms::embedding(std::slice::from_ref(export), &mut embedding),
            embedding,
            on_points: export.on_points,
        }
    }

    /// The first theory gives the Lake package and the Isabelle session their names.
    pub fn new(exports: &'a [Export<'a>]) -> Result<Project<'a>, Clash> {
        let signatures: Vec<_> = exports.iter().map(|export| &export.theory.signature).collect();
        let embedding = Embedding::of(&signatures);
        let mut embedding =
            if exports.iter().all(Export::can_be_slim) { embedding.slim() } else { embedding };
        // Some file systems ignore case.
        let mut owners: FxHashMap<String, Option<usize>> = isabelle::base_theories(&embedding)
            .map(|name| (format!("{name}.thy").to_lowercase(), None))
            .collect();
        let on_points = exports.iter().any(|export| export.on_points);
        if on_points {
            let files = isabelle::space_theories(&embedding).map(|name| format!("{name}.thy"));
            owners.extend(
                files.chain([format!("{}.lean", lean::SPACE)]).map(|file| (file.to_lowercase(), None)),
            );
        }
        let norms = norms::embedding(exports, &mut embedding);
        if norms.is_some() {
            let files = [format!("{}.lean", norms::MODULE), format!("{}.thy", norms::THEORY)];
            let gates = embedding.gates_apart.then(|| format!("{}.thy", norms::GATES));
            owners.extend(files.into_iter().chain(gates).map(|file| (file.to_lowercase(), None)));
        }
        let supplements = Supplement::all_for(exports).into_iter().map(Supplement::isabelle_theory);
        owners.extend(supplements.map(|name| (format!("{name}.thy").to_lowercase(), None)));
        for (second, export) in exports.iter().enumerate() {
            let files = [
                format!("{}.lean", Lean::of(export).module),
                format!("{}.thy", Isabelle::of(export).theory),
                format!("tptp/{}", problem_folder(export.theory)),
            ];
            for file in files {
                if let Some(first) = owners.insert(file.to_lowercase(), Some(second)) {
                    return Err(Clash { first, second, file });
                }
            }
        }
        Ok(Project { exports, embedding, on_points, norms })
    }

    /// The axioms, conditions and certified goals of all theories. With several, each has its theory's name before it.
    pub fn statements(&self) -> Vec<Subject> {
        let subjects = |export: &'a Export<'a>| {
            let theory = export.theory;
            let goals = export.certified().map(|(goal, found)| (goal, found.demonstration().is_none()));
            let statements =
                theory.rules().map(|rule| (rule, false)).chain(goals).map(|it| (&it.0.name, it.1));
            let cases = export.answered().map(|(case, _)| (&case.name, false));
            statements.chain(cases).map(move |(name, is_refuted)| {
                let name: Name = match self.exports {
                    [_] => name.clone(),
                    _ => format!("{}.{name}", theory.name).into(),
                };
                Subject { name, is_refuted }
            })
        };
        self.exports.iter().flat_map(subjects).collect()
    }

    /// Gives `sink` each file of a target, with a path that starts with the target's folder. There is an index for each theory.
    pub fn write(
        &self,
        target: Target,
        templates: &Templates,
        audit: Option<Audit>,
        sink: Sink<'_>,
    ) -> Result<Vec<Index>, ExportError> {
        let renderer = templates.renderer(target.name())?;
        let sink: Sink<'_> = &mut |path, text| sink(&format!("{}/{path}", target.name()), text);
        match (target, self.exports) {
            (Target::Isabelle, _) => isabelle::write(self, &renderer, audit, sink),
            (Target::Lean, _) => lean::write(self, &renderer, audit, sink),
            (Target::Tptp, [export]) => Ok(vec![tptp::write(export, &renderer, sink)?]),
            (Target::Tptp, _) => {
                self.exports.iter().map(|export| problems_apart(export, &renderer, sink)).collect()
            }
        }
    }
}

fn problem_folder(theory: &Theory) -> Name {
    file_stem(&plain_identifier(&theory.name))
}

/// Statements of different theories may share a name, so each theory's problems get a folder.
fn problems_apart(export: &Export<'_>, renderer: &Renderer, sink: Sink<'_>) -> Result<Index, ExportError> {
    let folder = problem_folder(export.theory);
    let mut index = tptp::write(export, renderer, &mut |path, text| sink(&format!("{folder}/{path}"), text))?;
    for problem in index.proofs.iter_mut().flatten().flat_map(|proof| &mut proof.problems) {
        *problem = format!("{folder}/{problem}");
    }
    Ok(index)
}

#[cfg(test)]
impl Export<'_> {
    pub fn write(&self, target: Target, templates: &Templates, sink: Sink<'_>) -> Result<Index, ExportError> {
        Ok(Project::of(self).write(target, templates, None, sink)?.remove(0))
    }
}
