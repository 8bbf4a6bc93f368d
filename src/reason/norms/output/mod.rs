//! What a code makes obligatory and permits, for one input: its output, its families and its permissions.

mod basis;
mod families;
mod independence;
mod maximal;
mod permission;
mod shorten;

pub use basis::{Basis, MOST_SYMBOLS, basis};
pub use families::{Families, MOST_FAMILIES};
pub use permission::Permissions;
