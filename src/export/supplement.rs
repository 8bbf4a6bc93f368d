//! The parts of the embedding that an export has only if the theorem of a goal or a case needs them.

use super::Export;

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
    /// The output of a code of norms.
    Output,
}

impl Supplement {
    /// Each comes after those that it imports.
    pub const ALL: [Supplement; 5] = [
        Supplement::Argument,
        Supplement::Frame,
        Supplement::FrameSpace,
        Supplement::Line,
        Supplement::Output,
    ];

    /// That of both assistants' templates.
    pub fn template(self) -> &'static str {
        match self {
            Supplement::Argument => "argument",
            Supplement::Frame => "frame",
            Supplement::FrameSpace => "frame_space",
            Supplement::Line => "line",
            Supplement::Output => "output",
        }
    }

    /// Lake builds a module under `Slanted` when something imports it, so no `lakefile.toml` need list it.
    pub fn lean_module(self) -> String {
        format!("Slanted.{self:?}")
    }

    pub fn isabelle_theory(self) -> String {
        format!("Slanted_{self:?}")
    }

    pub fn serves(self, export: &Export<'_>) -> bool {
        let mut proofs = export.certified().flat_map(|(_, found)| found.proofs());
        let mut refutations = export.certified().filter_map(|(_, found)| found.refutation());
        match self {
            Supplement::Argument => proofs.any(|proof| proof.has_arguments()),
            Supplement::Frame => refutations.any(|it| it.frame().is_some()),
            Supplement::FrameSpace => refutations.any(|it| !it.on_space.is_empty()),
            Supplement::Line => refutations.any(|it| it.line().is_some()),
            Supplement::Output => export.answered().next().is_some(),
        }
    }

    /// Those that any of these need.
    pub fn all_for(exports: &[Export<'_>]) -> Vec<Supplement> {
        Supplement::ALL.into_iter().filter(|it| exports.iter().any(|export| it.serves(export))).collect()
    }
}
