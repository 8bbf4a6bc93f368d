//! The algebra of the finite unions of intervals of a dense line, and the truth of any sentence in it.

mod automaton;
mod evaluate;
mod regions;
#[cfg(test)]
mod tests;
mod words;

pub use automaton::MOST_TRANSITIONS;
pub use evaluate::Scene;
pub use regions::{Cells, Cut, Interval, NumberLine, ends};
pub use words::{MOST_NESTED, Unevaluated};
