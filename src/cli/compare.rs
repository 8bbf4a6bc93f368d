//! `slanted compare`.

use std::path::Path;

use super::console::{self, Failure, Outcome, Status};
use super::prove::{ProveOptions, locate};
use crate::answers::Comparison;
use crate::host::gallery::Gallery;
use crate::host::process;
use crate::logic::Name;
use crate::report::compare::{MOST_DRAWN_CLASSES, render, svg};
use crate::templates::Templates;

const DRAWING: Name = Name::new_static("implications");

pub fn run(options: &ProveOptions, templates: &Templates) -> Outcome {
    let theory = options.theory()?;
    let mut comparison =
        Comparison::of(&theory).map_err(|error| Failure::Invalid(theory.sources.clone(), vec![error]))?;
    let gallery =
        options.draw.as_deref().map(|folder: &Path| Gallery::open(folder, [DRAWING].iter())).transpose()?;
    options.with_means(locate(&options.with)?, templates, |means| {
        let progress = console::progress("comparing", 2 * comparison.goals.len());
        Ok(comparison.decide(means, &|| progress.inc(1))?)
    })?;
    if process::is_interrupted() {
        return Err(Failure::Interrupted);
    }
    comparison.doubt.iter().for_each(|doubt| console::note(&format!("warning: {doubt}")));
    console::print(&render(&comparison, options.format, templates)?)?;
    if let Some(gallery) = gallery {
        console::note(&match svg(&templates.renderer("svg")?, &comparison)? {
            Some(drawing) => format!("note: drew {}", gallery.hang(&DRAWING, &drawing)?.display()),
            None => {
                format!("warning: nothing is drawn, since there are more than {MOST_DRAWN_CLASSES} classes")
            }
        });
    }
    Ok(Status::of(comparison.is_complete()))
}
