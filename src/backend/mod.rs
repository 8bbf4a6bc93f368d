//! Everything that turns results into text: reports for people and scripts, and theories for checkers.

pub mod export;
pub mod report;
pub mod space_report;
mod templates;

pub use templates::{Renderer, TemplateError, Templates};
