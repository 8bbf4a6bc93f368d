//! The library's public types. The internal ones behind them are free to change.

mod catalog;
mod clock;
mod compare;
mod correspond;
mod countermodel;
mod dual;
mod editing;
mod error;
mod export;
mod formula;
mod output;
mod proof;
mod prove;
mod reason;
mod theory;

pub use crate::answers::Implied;
pub use crate::report::prove::Attempt;
pub use crate::source::Place;
pub use catalog::{Entry, catalog};
pub use clock::Clock;
pub use compare::Comparison;
pub use correspond::{Correspondence, Derivation, Role, Step};
pub use countermodel::{Algebra, Countermodel, Diagram, Drawings, Frame, Line};
pub use dual::{Dual, Property, Run};
pub use editing::{Mend, Spelling, decode, spellings};
pub use error::{Diagnostic, Error, Mark};
pub use export::{Export, Exporter, Omission};
pub use formula::{Formula, Row};
pub use output::{Answer, Conflict, Duty, Family, Output, Question};
pub use proof::ProofLine;
pub use prove::{Finding, Search, Verdict, Verdicts};
pub use reason::{Inference, Reason};
pub use theory::{Statement, Theory};
