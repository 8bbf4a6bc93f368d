//! What a proof assistant is given to check a verdict. The exports print these, and never search.

mod obstacle;
mod script;
mod table;

use super::bound::Bound;
use super::countermodel::Countermodel;
use super::norms;
use super::points::ClosedTableau;
use super::points::language::Language;
use crate::theory::{Statement, Theory};

pub use super::points::Provenance;
pub use obstacle::Obstacle;
pub use script::{Lemma, Tableau, TableauLine, TableauProof, TableauScript};
pub use table::Table;

/// A new kind needs an arm in `export/goals.rs`.
pub enum Certificate<'a> {
    /// For `NAME_proved`.
    Tableau(Tableau<'a>),
    /// For `NAME_refuted`.
    Table(Box<Table<'a>>),
    /// For `NAME_proved`, by the rules of input/output logic.
    Derivation(Box<norms::certificate::NormsScript<'a>>),
    /// For `NAME_refuted`, in the algebra of all sets of some worlds.
    Worlds(Box<norms::Worlds>),
}

/// A certificate, or why there is none.
pub type Certified<'a> = Result<Certificate<'a>, Obstacle>;

impl<'a> Certificate<'a> {
    pub(super) fn of_tableau(
        language: &mut Language<'a>,
        sources: &[Provenance<'a>],
        closed: Result<&ClosedTableau, Bound>,
    ) -> Certified<'a> {
        Ok(Certificate::Tableau(script::write(language, sources, closed.map_err(Obstacle::unwritten)?)))
    }

    pub(super) fn of_model(
        theory: &'a Theory,
        goal: &'a Statement,
        found: &Countermodel<'a>,
    ) -> Certified<'a> {
        Ok(Certificate::Table(Box::new(Table::new(theory, goal, found)?)))
    }

    /// The hypotheses from which it proves the goal; `None` if it refutes it.
    pub fn hypotheses(&self) -> Option<Vec<&'a Statement>> {
        match self {
            Certificate::Tableau(tableau) => {
                Some(tableau.roots.iter().filter_map(|root| root.0.statement()).collect())
            }
            Certificate::Derivation(script) => Some(script.hypotheses.clone()),
            Certificate::Table(_) | Certificate::Worlds(_) => None,
        }
    }
}
