//! Running other people's provers.

pub mod assistant;
pub mod atp;
pub mod process;
pub mod session;
