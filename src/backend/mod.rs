//! Everything that turns results into text: reports for people and scripts, and theories for checkers.

pub mod catalog_report;
pub mod export;
pub mod report;
mod templates;

pub use templates::{Renderer, TemplateError, Templates};
