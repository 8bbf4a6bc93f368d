use super::console::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Options {}

pub fn run(_: &Options) -> Outcome {
    Err(Failure::Message("this command is not available yet".into()))
}
