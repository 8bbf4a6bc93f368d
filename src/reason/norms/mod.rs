//! Input/output logic: goals about norms, and what a code makes obligatory. docs/norms.md has the method.

mod basis;
mod cases;
mod code;
mod conflict;
mod derivation;
mod derive;
mod detachment;
mod explanation;
mod families;
mod firing;
mod goal;
mod independence;
mod inequality;
mod operation;
mod pair;
mod permission;
mod pool;
pub mod proposition;
mod sat;
mod scribe;
pub mod script;
mod shorten;
mod worlds;

pub use basis::{Basis, MOST_SYMBOLS, basis};
pub use code::Code;
pub use conflict::{Families, MOST_FAMILIES};
pub use derivation::{Rule, Step};
pub use derive::derive;
pub use explanation::{Explanation, Grounds};
pub use goal::{Decider, Verdict};
pub use operation::Operation;
pub use pair::{Counter, Pair};
pub use permission::Permissions;
pub use sat::{Deadline, Stopped, Timed};
pub use worlds::{Exception, Worlds};
