//! A countermodel whose elements are the finite unions of intervals of a line.

use super::flaw::Flaw;
use crate::logic::{Formula, Name};
use crate::model::line::{Cells, Scene};
use crate::reason::budget::Stop;
use crate::reason::question::Symbols;

pub struct OnLine<'a> {
    /// With a region for each constant, variable and witness.
    pub scene: Scene<'a>,
    /// What it interprets. Each relation is the line's contact, read as its kind reads it.
    pub symbols: Symbols,
    /// Which conjunct of the goal fails, or of its correspondent if it is modal.
    pub conjunct: usize,
    /// What makes it false. Its values are places in `palette`.
    pub flaw: Flaw<usize>,
    palette: Vec<Cells>,
}

impl<'a> OnLine<'a> {
    pub fn new(
        scene: Scene<'a>,
        symbols: Symbols,
        (conjunct, falsified): (usize, &Formula),
        [variables, witnesses]: [&[Name]; 2],
        stop: Stop<'_>,
    ) -> Option<OnLine<'a>> {
        let regions = variables.iter().chain(witnesses).map(|name| scene.regions.get(name).cloned());
        let mut palette: Vec<Cells> = regions.collect::<Option<_>>()?;
        palette.extend([false, true].map(|has| scene.line.select(|_| has)));
        let is_visible = |(index, name): &(usize, &Name)| !variables[index + 1..].contains(name);
        let values =
            variables.iter().enumerate().filter(is_visible).map(|(index, name)| (name.clone(), index));
        let flaw = Flaw { formula: falsified.clone(), values: values.collect() };
        let mut found = OnLine { scene, symbols, conjunct, flaw, palette };
        let judge =
            |formula: &Formula, values: &[(Name, usize)]| found.under(values).truth(formula, stop).ok();
        let candidates: Vec<usize> =
            (variables.len()..found.palette.len()).chain(0..variables.len()).collect();
        found.flaw = found.flaw.clone().narrowed(found.scene.signature, &candidates, &judge);
        Some(found)
    }

    /// The scene in which some variables have these values.
    pub fn under(&self, values: &[(Name, usize)]) -> Scene<'a> {
        let mut scene = self.scene.clone();
        scene.regions.extend(values.iter().map(|(name, value)| (name.clone(), self.palette[*value].clone())));
        scene
    }
}
