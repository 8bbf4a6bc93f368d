//! A countermodel by its intervals.

use indexmap::IndexMap;

use super::data::{LineArrow, LineData};
use super::portrait::Portrait;
use crate::logic::{Atom, Formula, Laws, Name, Notation, Printer, Side, Term};
use crate::model::line::{Cells, Cut, Interval, NumberLine, Scene};
use crate::reason::OnLine;
use crate::report::drawing::{Bars, Sketch};
use crate::report::row::{Math, Row};

pub struct LinePortrait<'a> {
    found: &'a OnLine<'a>,
    /// With the values of the flaw.
    scene: Scene<'a>,
}

impl<'a> LinePortrait<'a> {
    pub fn new(found: &'a OnLine<'a>) -> LinePortrait<'a> {
        LinePortrait { found, scene: found.under(&found.flaw.values) }
    }

    fn line(&self) -> &NumberLine {
        &self.scene.line
    }

    fn constants(&self) -> impl Iterator<Item = (&Name, &Cells)> {
        let names = self.found.symbols.constants(self.scene.signature);
        names.filter_map(|(_, name)| self.scene.regions.get_key_value(name))
    }

    fn values(&self) -> impl Iterator<Item = (&Name, &Cells)> {
        self.found.flaw.values.iter().filter_map(|(name, _)| self.scene.regions.get_key_value(name))
    }

    pub fn data(&self) -> LineData {
        let line = self.line();
        let intervals =
            |regions: &mut dyn Iterator<Item = (&Name, &Cells)>| -> IndexMap<String, Vec<Interval>> {
                regions.map(|(name, region)| (name.to_string(), line.intervals(region))).collect()
            };
        let gap = |at: Option<usize>| LineArrow {
            kind: if at.is_some() { "gap" } else { "gaps" },
            from: at,
            to: at,
        };
        let gaps =
            line.is_scattered.then_some(None).into_iter().chain(line.places(Cut::Gap).map(Some)).map(gap);
        let arrow = |(from, to)| LineArrow { kind: "arrow", from: Some(from), to: Some(to) };
        LineData {
            values: intervals(&mut self.values()),
            constants: intervals(&mut self.constants()),
            arrows: gaps.chain(line.placed_arrows().into_iter().map(arrow)).collect(),
            falsified: Printer::new(self.scene.signature, Notation::Ascii).formula(&self.found.flaw.formula),
        }
    }

    /// What makes the line other than the real one.
    fn oddities(&self) -> Vec<Row> {
        let line = self.line();
        let gaps: Vec<String> = line.places(Cut::Gap).map(|place| place.to_string()).collect();
        let arrows = line.placed_arrows();
        let arrow = |&(from, to): &(usize, usize)| match arrows.contains(&(to, from)) {
            true => (from < to).then(|| format!("between {from} and {to}, both ways")),
            false => Some(format!("from {from} to {to}")),
        };
        let arrows: Vec<String> = arrows.iter().filter_map(arrow).collect();
        let rows = [
            line.is_scattered.then(|| Row::says("gaps", "everywhere: only regions that overlap touch")),
            (!gaps.is_empty())
                .then(|| Row::says("gaps", format!("at {}; nothing touches across a gap", gaps.join(", ")))),
            (!arrows.is_empty()).then(|| Row::says("arrows", arrows.join("; "))),
        ];
        rows.into_iter().flatten().collect()
    }

    fn meanings(&self) -> impl Iterator<Item = Row> {
        let signature = self.scene.signature;
        let touch = match self.line().arrows.is_empty() {
            true => "",
            false => "; a region also touches one to which an arrow leads from it",
        };
        self.found.symbols.relations(signature).map(move |id| {
            let relation = signature.relation(id);
            let meaning = match relation.traits().laws {
                Laws::Contact(Side::Left) => "regions that touch, if only at an end",
                Laws::Contact(Side::Right) => "regions whose complements touch, if only at an end",
                _ => "a region and one whose complement it does not touch, even at an end",
            };
            Row::says("relation", "")
                .inline(Math::Name(relation.name.clone()))
                .words(format!(" holds of {meaning}{touch}"))
        })
    }

    /// The place that makes an atom false.
    fn culprit(&self, formula: &Formula) -> Option<Row> {
        let line = self.line();
        let atom = match formula {
            Formula::Atom(atom) => atom,
            Formula::Not(inner) if let Formula::Atom(atom @ Atom::Related(..)) = &**inner => atom,
            _ => return None,
        };
        if let Atom::Le(a, b) = atom {
            let excess = &self.scene.value(a)? & &line.complement(&self.scene.value(b)?);
            let start = Row::says("since", "the left side has ")
                .inline(Math::Region(None, vec![*line.intervals(&excess).first()?]));
            return Some(start.words(", and the right side does not"));
        }
        let (_, [a, b]) = self.scene.contact(atom)?;
        let sides = match self.scene.signature.relation(atom.as_pair()?.0).traits().laws {
            Laws::Contact(Side::Left) => "the two sides",
            Laws::Contact(Side::Right) => "the complements of the two sides",
            _ => "the left side and the complement of the right",
        };
        let has = |(from, to): &(usize, usize)| line.reaches(&a, *from) && line.reaches(&b, *to);
        let joints =
            (1..line.cells()).filter(|&place| !line.is_scattered && line.cuts[place - 1] != Cut::Gap);
        let start = |how: String| Row::says("since", format!("{sides} {how}"));
        Some(
            match (
                line.intervals(&(&a & &b)).first(),
                joints.map(|place| (place, place)).chain(line.placed_arrows()).find(has),
            ) {
                (Some(&shared), _) => start("share ".into()).inline(Math::Region(None, vec![shared])),
                (_, Some((from, to))) if from == to => start(format!("touch at {from}")),
                (_, Some((from, to))) => start(format!("are joined by the arrow from {from} to {to}")),
                _ => start("do not touch".into()),
            },
        )
    }
}

impl Portrait for LinePortrait<'_> {
    fn whereabouts(&self) -> String {
        let gaps = match self.line().places(Cut::Gap).count() {
            _ if self.line().is_scattered => Some("gaps everywhere"),
            0 => None,
            1 => Some("a gap"),
            _ => Some("gaps"),
        };
        let odd: Vec<&str> =
            gaps.into_iter().chain((!self.line().arrows.is_empty()).then_some("marked points")).collect();
        let with = if odd.is_empty() { String::new() } else { format!(" with {}", odd.join(" and ")) };
        format!("on a line{with}, whose regions are finite unions of intervals")
    }

    fn rows(&self) -> Vec<Row> {
        let value = |(name, region): (&Name, &Cells)| {
            Math::Region(Some(Term::var(name)), self.line().intervals(region))
        };
        let side = |term: &Term| {
            Some(Math::Region(Some(term.clone()), self.line().intervals(&self.scene.value(term)?)))
        };
        let flaw = &self.found.flaw;
        let mut rows = self.oddities();
        rows.extend(self.meanings());
        let labels = std::iter::once("constants").chain(std::iter::repeat(""));
        rows.extend(
            self.constants().zip(labels).map(|(constant, label)| Row::lists(label, [value(constant)])),
        );
        rows.push(Row::lists("false", [Math::Formula(flaw.formula.clone())]));
        rows.push(Row::lists("at", self.values().map(value)));
        rows.push(Row::lists("where", flaw.compound_sides().into_iter().filter_map(side)));
        rows.extend(self.culprit(&flaw.formula));
        rows.retain(|row| !row.is_empty());
        rows
    }

    /// The bars show the constants.
    fn caption(&self) -> Vec<Row> {
        let is_drawn = !self.sketch().is_empty();
        self.rows().into_iter().filter(|row| !is_drawn || !["constants", ""].contains(&row.label)).collect()
    }

    fn sketch(&self) -> Sketch {
        let line = self.line();
        let regions = self
            .values()
            .map(|value| (value, true))
            .chain(self.constants().map(|constant| (constant, false)));
        let regions: Vec<_> = regions
            .map(|((name, region), is_variable)| (name, line.intervals(region), is_variable))
            .collect();
        let gaps = if line.cuts.contains(&Cut::Gap) { " Dashed: a gap." } else { "" };
        let arrows = if line.arrows.is_empty() { "" } else { " Arrows: contact between points." };
        let key = format!("Bars: regions. A pointed end goes on for ever.{gaps}{arrows}");
        Sketch { panels: Vec::new(), bars: Bars::new(line, &regions), key }
    }
}
