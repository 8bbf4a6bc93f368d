//! What `export` and `check` do first.

use super::console::{self, Failure, Status};
use crate::export::{Clash, Export, Project};
use crate::source::Source;
use crate::theory::Theory;

pub fn derive(theories: &[(Source, Theory)], space: bool) -> Vec<Export<'_>> {
    let exports = theories.iter().map(|(_, theory)| Export::new(theory));
    exports.map(|export| if space { export.with_space() } else { export }).collect()
}

/// Puts the theories' exports together, and prints their refusals.
pub fn assemble<'a>(
    theories: &[(Source, Theory)],
    exports: &'a [Export<'a>],
) -> Result<(Project<'a>, Status), Failure> {
    let project = Project::new(exports).map_err(|clash| Failure::Message(explain(theories, &clash)))?;
    for ((source, _), export) in theories.iter().zip(exports) {
        export.diagnostics().for_each(|diagnostic| console::report(source, diagnostic));
    }
    Ok((project, Status::of(exports.iter().all(Export::is_complete))))
}

fn explain(theories: &[(Source, Theory)], Clash { first, second, file }: &Clash) -> String {
    let named =
        |(source, theory): &(Source, Theory)| format!("the theory `{}` of {}", theory.name, source.name);
    let other: String = first.map_or("the embedding".into(), |first| named(&theories[first]));
    format!(
        "{} clashes with {other}: both would be written to {file}; give it another name with a line `theory NAME`",
        named(&theories[*second])
    )
}
