//! What `export` and `check` do first.

use std::time::{Duration, Instant};

use super::console::{self, Failure, Status};
use crate::answers;
use crate::export::{Clash, Export, Project};
use crate::reason::Means;
use crate::reason::certificate::Certified;
use crate::source::Source;
use crate::theory::{Role, Statement, Theory};

/// For each goal. The built-in method counts its steps, so this matters only on a very slow machine, and to the search.
const GOAL_LIMIT: Duration = Duration::from_secs(20);

pub fn derive(theories: &[(Source, Theory)], space: bool, goals: bool) -> Result<Vec<Export<'_>>, Failure> {
    let mut exports: Vec<Export<'_>> = Vec::new();
    for (_, theory) in theories {
        let export = Export::new(theory);
        let export: Export<'_> = if space { export.with_space() } else { export };
        exports.push(if goals { export.with_goals(certificates(theory)?) } else { export });
    }
    Ok(exports)
}

fn certificates(theory: &Theory) -> Result<Vec<(&Statement, Certified<'_>)>, Failure> {
    let means = Means { clock: &Instant::now(), provers: None, size: None, timeout: GOAL_LIMIT };
    let progress = console::progress("proving", theory.with_role(Role::Goal).count());
    let decided = answers::prove(theory, means, &|| progress.inc(1))?.items.into_iter();
    Ok(decided
        .map(|item| {
            (item.goal, item.decision.certificate.unwrap_or(Err("the built-in methods do not decide it")))
        })
        .collect())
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
