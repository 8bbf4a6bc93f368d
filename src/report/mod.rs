//! Views of the answers: text, LaTeX, JSON and SVG.

pub mod catalog;
pub mod check;
pub mod compare;
pub mod correspond;
pub mod drawing;
pub mod dual;
pub mod errors;
pub mod export;
pub mod model;
pub mod output;
pub mod proof;
pub mod prove;
pub mod reasons;
pub mod row;
mod view;

pub use view::{Format, Viewed, item_text, render};
