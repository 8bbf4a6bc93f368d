//! Everything that turns results into text: reports for people and scripts, and theories for checkers.

pub mod catalog_report;
mod countermodel;
pub mod drawing;
pub mod export;
pub mod prove_report;
pub mod report;
pub mod space_report;
mod templates;

pub use templates::{Renderer, TemplateError, Templates};
