//! A countermodel by its input and output worlds.

use enum_map::Enum;
use indexmap::IndexSet;

use super::portrait::Portrait;
use crate::logic::{Atom, Formula, Notation, Printer, Signature};
use crate::reason::norms::proposition::{World, truth};
use crate::reason::norms::{Explanation, Grounds, Worlds};
use crate::report::drawing::{Hasse, MOST_DRAWN_POINTS, Marking, Panel, Sketch};
use crate::report::reasons::{self, has_throughput, true_atoms};
use crate::report::row::{Math, Row};
use crate::report::view::counted;

const MOST_PANELS: usize = 6;

pub struct WorldsPortrait<'a> {
    pub signature: &'a Signature,
    pub model: &'a Worlds,
}

impl Portrait for WorldsPortrait<'_> {
    fn whereabouts(&self) -> String {
        format!("on {}", counted(self.model.worlds.len(), "world"))
    }

    /// The atoms that fail, with their worlds, and the atoms of the goal that hold.
    fn rows(&self) -> Vec<Row> {
        let (atoms, mut shown): (IndexSet<&Atom>, Vec<Row>) =
            (self.model.falsified.atoms().collect(), Vec::new());
        for reason in &self.model.reasons {
            let mut own = reasons::rows(self.signature, reason);
            match &reason.claim {
                claim if atoms.contains(claim) => {}
                // That only says that there is a world.
                claim if *claim == Atom::Le(truth(true), truth(false)) => drop(own.remove(0)),
                _ => own[0].label = "denied",
            }
            shown.extend(own);
        }
        let Worlds { worlds, glossary, reasons, .. } = self.model;
        let counters = reasons
            .iter()
            .filter_map(|it| if let Grounds::Refuted(counter) = &it.grounds { Some(counter) } else { None });
        let named: Vec<&World> =
            counters.flat_map(|counter| counter.inputs.iter().chain([&counter.output])).collect();
        let others = worlds.iter().filter(|world| !named.contains(world));
        shown.extend(others.map(|world| reasons::world_row("also", self.signature, glossary, world)));
        let holding = atoms
            .into_iter()
            .map(|atom| Formula::Atom(atom.clone()))
            .filter(|atom| self.model.satisfies(atom));
        shown.extend(Some(Row::lists("true", holding.map(Math::Formula))).filter(|row| !row.is_empty()));
        shown
    }

    /// A panel for each pair that fails.
    fn sketch(&self) -> Sketch {
        let panel = |Explanation { claim, grounds }: &Explanation| {
            let (Atom::Related(id, ..), Grounds::Refuted(counter)) = (claim, grounds) else { return None };
            let output = Some(counter.inputs.len()).filter(|&count| count < MOST_DRAWN_POINTS)?;
            let printer = Printer::new(self.signature, Notation::Unicode);
            let listed = |atoms: Vec<Math>| {
                Vec::from_iter(atoms.iter().map(|atom| {
                    if let Math::Name(name) = atom { name.to_string() } else { atom.printed(printer) }
                }))
                .join(", ")
            };
            let marking = |(place, world): (usize, &World)| Marking {
                name: if place < output { "in" } else { "out" }.into(),
                label: listed(true_atoms(self.signature, &counter.glossary, world)),
                falsifies: false,
            };
            let markings: Vec<Marking> =
                counter.inputs.iter().chain([&counter.output]).enumerate().map(marking).collect();
            let hasse = Hasse::of_frame(markings.len(), &[], Marking::spacing(&markings));
            let inputs = output + usize::from(has_throughput(self.signature, claim));
            let arrows: Vec<_> = (0..inputs).map(|input| (input, output)).collect();
            let heading = Math::atom(claim.clone()).printed(printer);
            Some((
                heading,
                self.signature.relation(*id).kind.into_usize(),
                Panel::new(&hasse, &markings, &arrows),
            ))
        };
        Sketch {
            panels: self.model.reasons.iter().filter_map(panel).take(MOST_PANELS).collect(),
            bars: None,
            key: "Arrows: from input to output worlds. Beside a world: what is true there.".into(),
        }
    }
}
