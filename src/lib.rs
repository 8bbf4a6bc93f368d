mod derivation;
mod diagnostic;
mod engine;
mod limits;
mod logic;
mod model;
mod source;
mod syntax;
#[cfg(test)]
mod testing;
mod theory;
