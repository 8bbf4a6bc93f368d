//! Regions and contact. Facts about some regions are decided on a finite graph, which is then laid along a line.

mod argument;
mod bridges;
mod demands;
mod evidence;
mod facts;
mod graph;
mod laws;
mod lines;
mod network;
mod pairs;
mod reading;
mod triangles;
mod walk;

pub use argument::argued;
pub use evidence::{Lemmas, attested};
pub use facts::{NetworkFact, Quoted};
pub use graph::ContactGraph;
pub use laws::Touching;
pub use lines::{LineSearch, Shapes};
pub use network::{Network, Settled};
pub use reading::{Setting, first_order};
pub use walk::laid_out;
