//! What the library's tests share.

#[path = "../../tests/common/cases.rs"]
pub mod cases;
pub mod inductive;
pub mod kracht;
pub mod models;
#[path = "../../tests/common/random.rs"]
pub mod random;
pub mod space;
pub mod thf;
#[path = "../../tests/common/tools.rs"]
pub mod tools;

pub use random::rounds;

use crate::logic::{Formula, Notation, Printer};
use crate::source::Sources;
use crate::theory::Theory;

pub fn theory(text: &str) -> Theory {
    let source = Sources::new("test.spd", text);
    let mut theory =
        Theory::read(&source, None).unwrap_or_else(|errors| panic!("{}", errors[0].render(&source, false)));
    crate::engine::space::settle(&mut theory);
    theory
}

pub fn ascii(theory: &Theory, formula: &Formula) -> String {
    Printer::new(&theory.signature, Notation::Ascii).formula(formula)
}
