//! Slanted.

mod backend;
mod checkers;
mod cli;
mod derivation;
mod diagnostic;
mod engine;
mod limits;
mod logic;
mod model;
mod prove;
mod source;
mod syntax;
#[cfg(test)]
mod testing;
mod theory;

pub use cli::run as run_command_line;
