//! Input/output logic: goals about norms, and what a code makes obligatory. docs/norms.md has the method.

mod certificate;
mod code;
mod compounds;
mod derivation;
mod encoding;
mod goals;
mod operation;
mod output;
mod pair;
mod pool;
pub mod proposition;

pub use code::Code;
pub use compounds::Glossary;
pub use derivation::explanation::{Explanation, Grounds};
pub use derivation::search::derive;
pub use derivation::step::{DerivedPair, NormsRule};
pub use encoding::WorldSearch;
pub use goals::{Decider, NormsProof, Ruling, Worlds};
pub use output::{
    Basis, CaseLine, CasePremise, CaseTheorem, Claims, Compliance, Datum, Families, MOST_CONFLICTS,
    MOST_FAMILIES, MOST_SYMBOLS, NormConflict, Permissions, ProtectedInput, Standing, Wanted, basis,
    compliance, conflicts, justify,
};
pub use pair::{Counter, Pair};
pub use pool::Pool;
