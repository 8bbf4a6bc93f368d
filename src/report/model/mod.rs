//! A countermodel in words, as a drawing, and as data. Each kind of model has a file.

mod algebra;
pub mod data;
mod frame;
mod line;
mod portrait;
mod worlds;

use super::drawing;
use super::row::{Row, printed};
use crate::logic::{Notation, Printer, Signature};
use crate::reason::Countermodel;
use crate::templates::{Renderer, TemplateError};
use crate::theory::Statement;
use algebra::AlgebraPortrait;
use data::ModelData;
use frame::FramePortrait;
use line::LinePortrait;
use portrait::Portrait;
use worlds::WorldsPortrait;

/// The form in which it is shown.
pub fn portrait<'p>(signature: &'p Signature, model: &'p Countermodel<'p>) -> Box<dyn Portrait + 'p> {
    match model {
        Countermodel::Algebra(tables) => Box::new(AlgebraPortrait::new(tables)),
        // Its frame has no point.
        Countermodel::Frame(_, Some(tables)) if !model.is_proper() => Box::new(AlgebraPortrait::new(tables)),
        Countermodel::Frame(frame, _) => Box::new(FramePortrait::new(frame, model.size())),
        Countermodel::Line(line) => Box::new(LinePortrait::new(line)),
        Countermodel::Worlds(worlds, _) => Box::new(WorldsPortrait { signature, model: worlds }),
    }
}

pub fn data(model: &Countermodel<'_>) -> ModelData {
    if let Countermodel::Line(line) = model {
        return ModelData { line: Some(LinePortrait::new(line).data()), ..ModelData::default() };
    }
    let of_frame =
        model.frame().map(|frame| FramePortrait::new(frame, model.size()).data()).unwrap_or_default();
    let Some(tables) = model.tables() else { return of_frame };
    let (algebra, mut failing) = AlgebraPortrait::new(tables).data();
    failing.points = of_frame.failing.and_then(|failing| failing.points);
    ModelData { algebra: Some(algebra), frame: of_frame.frame, failing: Some(failing), line: None }
}

/// The drawing under its title, and above the model in words.
pub fn svg(
    renderer: &Renderer,
    signature: &Signature,
    goal: &Statement,
    model: &Countermodel<'_>,
) -> Result<String, TemplateError> {
    let portrait = portrait(signature, model);
    let printer = Printer::new(signature, Notation::Unicode);
    let mut caption = vec![Row::says("goal", goal.typed(printer))];
    caption.extend(portrait.caption());
    let title = format!("{}: refuted {}", goal.name, portrait.whereabouts());
    drawing::svg(renderer, &title, &portrait.sketch(), &printed(printer, &caption))
}
