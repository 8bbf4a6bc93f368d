//! Proofs on the algebra itself, for every base and every kind of relation.
//!
//! A SAT solver chooses truth values for the atoms so far. The order among them gives each term in sight a value, and
//! the laws and hypotheses are instantiated where those values do not make them true, the plainest instances first.

mod instances;
mod lattice;
mod order;
mod prover;
mod sets;
#[cfg(test)]
mod tests;
mod valuation;

pub use prover::TermProver;
