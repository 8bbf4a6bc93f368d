//! The library's public types. The internal ones behind them are free to change.

mod catalog;
mod correspond;
mod countermodel;
mod dual;
mod editing;
mod error;
mod export;
mod formula;
mod output;
mod prove;
mod reason;
mod text;
mod theory;

pub use catalog::{Entry, catalog};
pub use correspond::{Correspondence, Derivation, Role, Step};
pub use countermodel::{Algebra, Countermodel, Diagram, Frame};
pub use dual::{Dual, Property, Run};
pub use editing::{Mend, Spelling, decode, spellings};
pub use error::{Diagnostic, Error, Mark};
pub use export::{Export, Exporter, Omission};
pub use formula::{Formula, Row};
pub use output::{Answer, Family, Output, Question};
pub use prove::{Attempt, Clock, Finding, Search, Verdict, Verdicts};
pub use reason::{Inference, Reason};
pub use text::Place;
pub use theory::{Statement, Theory};
