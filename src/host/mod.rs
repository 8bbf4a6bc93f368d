//! All that touches files, processes, clocks, threads and signals.

pub mod assistant;
pub mod atp;
pub mod clock;
pub mod error;
pub mod files;
pub mod folder;
pub mod gallery;
pub mod house_style;
pub mod lean_cache;
pub mod process;
pub mod provers;
pub mod session;
mod verdicts;
