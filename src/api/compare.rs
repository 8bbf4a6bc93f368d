//! What `slanted compare` says.

use serde::Serialize;

use super::countermodel::Drawings;
use super::error::Error;
use super::prove::Search;
use super::theory::Theory;
use crate::answers::{self, Implied};
use crate::limits::with_stack;
use crate::report::{self, Format};
use crate::templates::Templates;

/// Which of a theory's goals imply which, under its hypotheses.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Comparison {
    /// Their names, in the file's order, which is that of the other lists too.
    pub goals: Vec<String>,
    /// Whether the goal of a row, added to the hypotheses, gives that of a column.
    pub table: Vec<Vec<Implied>>,
    /// Whether all the other goals give it. If that is refuted, it is independent.
    pub from_others: Vec<Implied>,
    /// The table, to go into a LaTeX document.
    pub latex: String,
    /// A drawing of the implications between classes of equivalent goals, unless none is wanted or they are too many.
    pub svg: Option<String>,
    /// A warning about the hypotheses.
    pub warning: Option<String>,
}

impl Theory {
    /// Compares the goals, of which there must be two at least. The timeout is for each cell.
    pub fn compare(&self, search: &Search) -> Result<Comparison, Error> {
        with_stack(|| {
            let refusal = |error| Error::at(&self.inner.sources, &[error]);
            let (mut found, templates) =
                (answers::Comparison::of(&self.inner).map_err(refusal)?, Templates::default());
            found.decide(search.means(), &|| ()).map_err(Error::plain)?;
            search.watch.check()?;
            let drawn = || report::compare::svg(&templates.renderer("svg")?, &found);
            Ok(Comparison {
                goals: found.goals.iter().map(|goal| goal.name.to_string()).collect(),
                latex: report::compare::render(&found, Format::Fragment, &templates).map_err(Error::plain)?,
                svg: if search.drawings == Drawings::None { None } else { drawn().map_err(Error::plain)? },
                table: found.table,
                from_others: found.from_others,
                warning: found.doubt,
            })
        })
    }
}
