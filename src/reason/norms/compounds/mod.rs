//! The bases other than `boolean`. There a world is a prime filter, or on `lattice` a filter, and it does not settle
//! a term such as `a -> b` by its parts. Each such *compound* counts as one more atom, so that the methods for
//! `boolean` apply. Lemmas say how the compounds hang together, and more are learnt whenever a solver proposes a world
//! that no algebra has.

mod glossary;
mod lemma;
mod realiser;

pub use glossary::Glossary;
pub use realiser::Realiser;
