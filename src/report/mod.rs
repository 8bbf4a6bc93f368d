//! Views of the answers: text, LaTeX, JSON and SVG.

pub mod catalog;
pub mod check;
mod correspond;
mod countermodel;
pub mod drawing;
mod dual;
pub mod export;
mod frame;
mod prove;
mod view;

pub use view::{Format, Viewed, render};
