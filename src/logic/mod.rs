//! Terms, formulas and signatures: the data that every later stage shares.

mod base;
mod connective;
mod formula;
mod fresh;
mod inequality;
pub mod latex;
mod output;
pub mod point;
mod print;
mod relation;
mod side;
mod signature;
mod term;

pub use base::Base;
pub use connective::{Connective, Negation, Operator};
pub use formula::{Atom, Formula, Junctor, Quantifier};
pub use fresh::Fresh;
pub use inequality::{Inequality, Occurrence, Position};
pub use output::{Logic, NormsRule};
pub use print::{Notation, Printer, clings};
pub use relation::{Laws, MOST_PLACES, Modality, Relation, RelationId, RelationKind};
pub use side::Side;
pub use signature::Signature;
pub use term::{Head, Term};

pub type Name = smol_str::SmolStr;
