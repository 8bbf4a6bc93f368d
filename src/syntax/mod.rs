//! From text to syntax trees, one statement at a time, so that every bad statement is reported.

pub mod ast;
mod context;
mod edits;
mod keywords;
mod latex;
mod lexer;
mod macros;
mod mend;
mod parse;
pub mod rio;
mod spellings;
#[cfg(test)]
mod tests;
mod token;
mod typed;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/spd.rs"
);

pub use context::Vocabulary;
pub use edits::{Mender, TextEdit};
pub use keywords::keyword_meant;
pub use latex::latex_command;
pub use macros::Macros;
pub use parse::{FileParser, Parsed, check_nesting, parse_file};
pub use spellings::spellings;
#[cfg(test)]
pub use tests::parse_formula;
