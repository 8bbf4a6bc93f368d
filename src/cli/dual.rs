use super::console::{Failure, Outcome};
pub fn run(_: &super::correspond::Options, _: &crate::backend::Templates) -> Outcome {
    Err(Failure::Message("this command is not available yet".into()))
}
