//! What a code makes obligatory and permits, for one input: its output, its families and its permissions. Also whether
//! it was kept, and whether it can contradict itself.

mod basis;
mod compliance;
mod conflicts;
mod defeat;
mod extreme;
mod families;
mod independence;
mod maximal;
mod permission;
mod shorten;
mod surroundings;
mod theorem;

pub use basis::{Basis, MOST_SYMBOLS, basis};
pub use compliance::{Compliance, Standing, compliance};
pub use conflicts::{MOST_CONFLICTS, NormConflict, conflicts};
pub use families::{Families, MOST_FAMILIES};
pub use maximal::Wanted;
pub use permission::{Permissions, ProtectedInput};
pub use theorem::{CaseLine, CasePremise, CaseTheorem, Claims, Datum, justify};
