//! Decides goals: `scheduler.rs` gives each to the `methods/`, which call on `norms/`, `points/`, `regions/` and `search/`.

mod bound;
mod budget;
pub mod certificate;
mod countermodel;
mod decision;
mod learning;
mod methods;
pub mod norms;
mod outside;
mod points;
mod question;
mod regions;
mod sat;
mod scheduler;
mod search;
mod skeleton;
mod terms;
#[cfg(test)]
mod tests;

pub use bound::{Bound, stopped_at};
pub use budget::{Budget, Clock, Stop, Stopped, Timed};
pub use countermodel::{Countermodel, OnAlgebra, OnFrame, OnLine};
pub use decision::{BUILTIN, Decision, Finding, Trial};
pub use methods::Means;
pub use outside::{Entailment, FirstOrderForm, Prover, ProverStatus, Provers, Trouble};
pub use regions::Quoted;
pub use scheduler::Reasoner;
pub use search::Halt;
