//! The parts of the embedding that an export has only if the theorem of a goal needs them.

use super::Export;
use crate::reason::certificate::Certificate;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Supplement {
    /// The tactics that close the lines of a proof.
    Argument,
    /// The algebra of a finite frame.
    Frame,
    /// That the frame is the dual space of that algebra.
    FrameSpace,
    /// The algebra of the finite unions of intervals of a line.
    Line,
}

impl Supplement {
    /// Each comes after those that it imports.
    pub const ALL: [Supplement; 4] =
        [Supplement::Argument, Supplement::Frame, Supplement::FrameSpace, Supplement::Line];

    /// That of both assistants' templates.
    pub fn template(self) -> &'static str {
        match self {
            Supplement::Argument => "argument",
            Supplement::Frame => "frame",
            Supplement::FrameSpace => "frame_space",
            Supplement::Line => "line",
        }
    }

    /// Lake builds a module under `Slanted` when something imports it, so no `lakefile.toml` need list it.
    pub fn lean_module(self) -> String {
        format!("Slanted.{self:?}")
    }

    pub fn isabelle_theory(self) -> String {
        format!("Slanted_{self:?}")
    }

    fn serves(self, certificate: &Certificate<'_>) -> bool {
        match self {
            Supplement::Argument => certificate.proofs().any(|proof| proof.has_arguments()),
            Supplement::Line => certificate.refutation().is_some_and(|it| it.line().is_some()),
            Supplement::Frame => certificate.refutation().is_some_and(|it| it.frame().is_some()),
            Supplement::FrameSpace => certificate.refutation().is_some_and(|it| !it.on_space.is_empty()),
        }
    }

    /// Those that any of these need.
    pub fn all_for(exports: &[Export<'_>]) -> Vec<Supplement> {
        let certificates = || exports.iter().flat_map(Export::certified);
        Supplement::ALL.into_iter().filter(|it| certificates().any(|(_, found)| it.serves(found))).collect()
    }
}
