//! A countermodel by its points.

use std::collections::BTreeSet;

use enum_map::Enum;
use smol_str::format_smolstr;

use super::data::{AlgebraData, ArrowData, Failing, FrameData, ModelData, OperatorData, RelationData, named};
use super::portrait::Portrait;
use crate::logic::{Atom, Base, Connective, Formula, Laws, Name, Notation, Printer, Term, point};
use crate::model::elements;
use crate::model::frame::{Arrow, Frame, Set, has, relation_accessor, rises};
use crate::reason::OnFrame;
use crate::report::drawing::{Hasse, MOST_DRAWN_POINTS, Marking, Panel, Sketch, label};
use crate::report::row::{Math, Row};
use crate::report::view::counted;

/// More constants that hold nowhere are only counted.
const MOST_NAMED: usize = 40;

/// Past this many up-sets, `size` is null.
const MOST_COUNTED: usize = 1 << 16;

/// A binary relation without the pairs that its form implies.
struct Graph {
    is_reflexive: bool,
    is_symmetric: bool,
    pairs: Vec<(usize, usize)>,
}

impl Graph {
    fn form(&self) -> Option<&'static str> {
        match (self.is_reflexive, self.is_symmetric) {
            (true, true) => Some("reflexive and symmetric"),
            (true, false) => Some("reflexive"),
            (false, true) => Some("symmetric"),
            (false, false) => None,
        }
    }
}

pub struct FramePortrait<'a> {
    found: &'a OnFrame<'a>,
    frame: &'a Frame<'a>,
    /// Of its algebra, if that has tables.
    size: Option<usize>,
    points: Vec<Term>,
    constants: Vec<(Name, Set)>,
}

impl<'a> FramePortrait<'a> {
    pub fn new(found: &'a OnFrame<'a>, size: Option<usize>) -> FramePortrait<'a> {
        let frame = &found.frame;
        let variables: Vec<&Name> = found.flaw.variables().chain(found.falsified.bound_variables()).collect();
        let point = |x: usize| {
            let mut name = format_smolstr!("w{}", x + 1);
            while frame.signature.declares(&name) || variables.contains(&&name) {
                name = format_smolstr!("{name}'");
            }
            Term::var(&name)
        };
        let constants = found
            .symbols
            .constants(frame.signature)
            .map(|(index, name)| (name.clone(), frame.constants[index]));
        FramePortrait {
            found,
            frame,
            size,
            points: frame.points().map(point).collect(),
            constants: constants.collect(),
        }
    }

    pub fn data(&self) -> ModelData {
        let (found, signature) = (self.found, self.frame.signature);
        let printer = Printer::new(signature, Notation::Ascii);
        let point = |x: usize| printer.term(&self.points[x]);
        let members =
            |set: Set| self.members(set).iter().map(|point| printer.term(point)).collect::<Vec<String>>();
        let element = |set: Set| Math::Set(self.members(set)).printed(printer);
        let arrows = |connective: Connective| ArrowData {
            name: self.relation_name(connective).into(),
            tuples: self
                .frame
                .arrows_of(connective)
                .map(|arrow| arrow.iter().copied().map(point).collect())
                .collect(),
        };
        let at_points =
            found.at_points.iter().map(|(name, x)| (point::unmarked(name).to_owned(), vec![point(*x)]));
        let frame = FrameData {
            points: members(self.frame.everything()),
            covers: self.covers().into_iter().map(|(x, y)| (point(x), point(y))).collect(),
            relations: self.relations().into_iter().map(arrows).collect(),
            constants: named(&self.constants, members),
            values: named(&found.values, members).into_iter().chain(at_points).collect(),
        };
        let relation = |id| {
            let (name, kind) = (signature.relation(id).name.clone(), signature.relation(id).kind.keyword());
            RelationData { name, kind, generators: Vec::new(), pairs: Vec::new() }
        };
        let operator =
            |operator| OperatorData { name: signature.operator_name(operator).clone(), table: Vec::new() };
        let algebra = AlgebraData {
            size: self.frame.up_sets(MOST_COUNTED).map(|sets| sets.len()),
            negation: signature.base.negation().map(|_| Vec::new()),
            relations: found.symbols.relations(signature).map(relation).collect(),
            operators: found.symbols.operators(signature).map(operator).collect(),
            constants: named(&self.constants, element),
            falsified: printer.formula(&found.falsified),
            values: named(&found.values, element),
            ..AlgebraData::default()
        };
        let failing = Failing {
            formula: printer.formula(&found.flaw.formula),
            values: named(&found.flaw.values, element),
            points: Some(named(&found.flaw.values, members)),
        };
        ModelData { algebra: Some(algebra), frame: Some(frame), failing: Some(failing), line: None }
    }

    fn point(&self, x: usize) -> Math {
        Math::Term(self.points[x].clone())
    }

    fn members(&self, set: Set) -> Vec<Term> {
        self.frame.points().filter(|&x| has(set, x)).map(|x| self.points[x].clone()).collect()
    }

    fn relations(&self) -> Vec<Connective> {
        self.found.symbols.accessors(self.frame.signature)
    }

    fn relation_name(&self, connective: Connective) -> &str {
        self.frame.signature.owner(connective).map_or("neg", Name::as_str)
    }

    /// The edges of the order's diagram, each from below.
    fn covers(&self) -> Vec<(usize, usize)> {
        let frame = self.frame;
        let between =
            |x: usize, y: usize| frame.points().filter(|&z| frame.le(x, z) && frame.le(z, y)).count();
        let pairs = frame.points().flat_map(|x| frame.points().map(move |y| (x, y)));
        pairs.filter(|&(x, y)| frame.le(x, y) && between(x, y) == 2).collect()
    }

    fn speaks_of_worlds(&self, connective: Connective) -> bool {
        self.frame.signature.base == Base::Boolean
            && matches!(connective, Connective::Modal(modality, _) if modality.kind().traits().laws == Laws::Subordination)
    }

    /// A form is claimed only where that shortens the list, and where the order implies no pairs of its own.
    fn graph(&self, connective: Connective) -> Graph {
        let all: BTreeSet<(usize, usize)> =
            self.frame.arrows_of(connective).map(|arrow| (arrow[0], arrow[1])).collect();
        let may_have_form = connective.arity() == 1 && self.points.len() > 1 && self.covers().is_empty();
        let is_reflexive = may_have_form && self.frame.points().all(|x| all.contains(&(x, x)));
        let is_symmetric = may_have_form
            && all.iter().any(|(x, y)| x != y)
            && all.iter().all(|&(x, y)| all.contains(&(y, x)));
        let is_implied = |(x, y): (usize, usize)| (is_reflexive && x == y) || (is_symmetric && x > y);
        Graph {
            is_reflexive,
            is_symmetric,
            pairs: all.into_iter().filter(|&pair| !is_implied(pair)).collect(),
        }
    }

    fn relation(&self, connective: Connective) -> Vec<Row> {
        let (frame, name) = (self.frame, self.relation_name(connective));
        if frame.arrows_of(connective).next().is_none() {
            return vec![Row::says("arrows", format!("R[{name}] is empty"))];
        }
        if self.speaks_of_worlds(connective) {
            let of_input = |y: usize| {
                let from_it = frame.arrows_of(connective).filter(|arrow| arrow[1] == y);
                let outputs: Vec<Math> = from_it.map(|arrow| self.point(arrow[0])).collect();
                let count =
                    ["no output world", "the output world", "the output worlds"][outputs.len().min(2)];
                let start =
                    Row::says("worlds", format!("under {name}, the input world ")).inline(self.point(y));
                start.words(format!(" has {count}")).listing(outputs)
            };
            return frame.points().map(of_input).collect();
        }
        let atom = |arrow: &Arrow| {
            Math::atom(Atom::Access(connective, arrow.iter().map(|&x| self.points[x].clone()).collect()))
        };
        let graph = self.graph(connective);
        if let Some(form) = graph.form() {
            let shown = |&(x, y): &(usize, usize)| match graph.is_symmetric {
                true => Math::Edge(self.points[x].clone(), self.points[y].clone()),
                false => atom(&Arrow::from([x, y])),
            };
            let rest = if graph.pairs.is_empty() { "has no other pair" } else { "has" };
            let row = Row::says(
                if graph.is_symmetric { "edges" } else { "arrows" },
                format!("R[{name}] is {form}, and {rest}"),
            );
            return vec![row.listing(graph.pairs.iter().map(shown))];
        }
        let follows = |arrow: &Arrow, from: &Arrow| {
            let moves = |i: usize| {
                if rises(connective, i) { frame.le(from[i], arrow[i]) } else { frame.le(arrow[i], from[i]) }
            };
            arrow != from && (0..arrow.len()).all(moves)
        };
        let is_ordered = !self.covers().is_empty();
        let needed = frame
            .arrows_of(connective)
            .filter(|arrow| !is_ordered || !frame.arrows_of(connective).any(|from| follows(arrow, from)));
        let needed: Vec<Math> = needed.map(atom).collect();
        let is_cut = needed.len() < frame.arrows_of(connective).count();
        vec![Row::says("arrows", if is_cut { "generated, along the order, by" } else { "" }).listing(needed)]
    }

    /// The point, or the two worlds, that make an atom false.
    fn culprit(&self, atom: &Atom) -> Option<Row> {
        let sets: Vec<Set> = atom.terms().map(|term| self.found.value(term)).collect::<Option<_>>()?;
        match atom {
            Atom::Le(..) | Atom::Below(_) => {
                let x = self.frame.points().find(|&x| has(sets[0] & !sets[1], x))?;
                let start = Row::says("since", "the left side holds at ").inline(self.point(x));
                Some(start.words(", and the right side does not"))
            }
            Atom::Related(id, ..) => {
                let connective = Some(relation_accessor(self.frame.signature, *id))
                    .filter(|&c| self.speaks_of_worlds(c))?;
                let arrow = self
                    .frame
                    .arrows_of(connective)
                    .find(|arrow| has(sets[0], arrow[1]) && !has(sets[1], arrow[0]))?;
                let start = Row::says("since", "the input holds in ").inline(self.point(arrow[1]));
                Some(start.words(", and the output fails in its output world ").inline(self.point(arrow[0])))
            }
            _ => None,
        }
    }
}

impl Portrait for FramePortrait<'_> {
    fn whereabouts(&self) -> String {
        let algebra =
            self.size.map(|size| format!(", in an algebra of {}", elements(size))).unwrap_or_default();
        format!("on a frame of {}{algebra}", counted(self.points.len(), "point"))
    }

    fn rows(&self) -> Vec<Row> {
        let cover =
            |(x, y): (usize, usize)| Math::Chain(vec![self.points[x].clone(), self.points[y].clone()]);
        let value = |(name, set): &(Name, Set)| Math::Value(Term::var(name), self.members(*set));
        let side = |term: &Term| Some(Math::Value(term.clone(), self.members(self.found.value(term)?)));
        let (somewhere, nowhere): (Vec<_>, Vec<_>) = self.constants.iter().partition(|pair| pair.1 != 0);
        let flaw = &self.found.flaw;
        let mut rows = vec![
            Row::lists("points", self.frame.points().map(|x| self.point(x))),
            Row::lists("order", self.covers().into_iter().map(cover)),
        ];
        rows.extend(self.relations().into_iter().flat_map(|connective| self.relation(connective)));
        rows.push(Row::lists("constants", somewhere.into_iter().map(value)));
        rows.push(match nowhere.len() {
            count if count > MOST_NAMED => Row::says("nowhere", format!("{count} other constants")),
            _ => Row::says("nowhere", "").naming(nowhere.iter().map(|pair| &pair.0)),
        });
        rows.push(Row::lists("false", [Math::Formula(flaw.formula.clone())]));
        let at_point =
            |(name, x): &(Name, usize)| Math::atom(Atom::Eq(Term::var(name), self.points[*x].clone()));
        rows.push(Row::lists(
            "at",
            flaw.values.iter().map(value).chain(self.found.at_points.iter().map(at_point)),
        ));
        rows.push(Row::lists("where", flaw.compound_sides().into_iter().filter_map(side)));
        if let Formula::Atom(atom) = &flaw.formula {
            rows.extend(self.culprit(atom));
        }
        rows.retain(|row| !row.is_empty());
        rows
    }

    fn sketch(&self) -> Sketch {
        let binary = || self.relations().into_iter().filter(|connective| connective.arity() == 1);
        let graphs: Vec<(Connective, Graph)> =
            binary().map(|connective| (connective, self.graph(connective))).collect();
        let marks = match graphs.iter().filter(|pair| pair.1.is_symmetric).count() {
            0 => "Lines: the order. Arrows: R(x, y), from x to y.",
            count if count == graphs.len() => "Edges: R(x, y) and R(y, x).",
            _ => "Arrows: R(x, y), from x to y. Edges: both ways.",
        };
        let key = format!("{marks} Beside a point: what holds there.");
        if self.points.len() > MOST_DRAWN_POINTS {
            return Sketch { panels: Vec::new(), bars: None, key };
        }
        let valuation = || self.found.flaw.values.iter().chain(&self.constants);
        let marking = |x: usize| Marking {
            name: self.point(x).printed(Printer::new(self.frame.signature, Notation::Unicode)),
            label: label(valuation().filter(|pair| has(pair.1, x)).map(|pair| &pair.0)),
            falsifies: false,
        };
        let markings: Vec<Marking> = self.frame.points().map(marking).collect();
        let hasse = Hasse::of_frame(markings.len(), &self.covers(), Marking::spacing(&markings));
        let of_relation = |(connective, graph): &(Connective, Graph)| {
            let colour = if let Connective::Modal(modality, _) = connective {
                modality.kind().into_usize()
            } else {
                0
            };
            let loops = if graph.is_reflexive { ", reflexive" } else { "" };
            let panel = if graph.is_symmetric { Panel::of_graph } else { Panel::new };
            let heading = format!("R[{}]{loops}", self.relation_name(*connective));
            (heading, colour, panel(&hasse, &markings, &graph.pairs))
        };
        let mut panels: Vec<_> = graphs.iter().map(of_relation).collect();
        if panels.is_empty() {
            panels.push(("points".into(), 0, Panel::new(&hasse, &markings, &[])));
        }
        Sketch { panels, bars: None, key }
    }
}
