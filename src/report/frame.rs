//! A countermodel's frame in words for people, and in full for scripts.

use serde_json::{Map, Value, json};
use smol_str::format_smolstr;

use super::countermodel::Row;
use super::view::prose;
use crate::logic::{Atom, Base, Connective, Formula, Name, Notation, Printer, RelationKind, Term};
use crate::model::frame::{Arrow, Set, has, relation_accessor, rises};
use crate::reason::OnFrame;

/// More constants that hold nowhere are only counted.
const MOST_NAMED: usize = 40;

/// Past this many up-sets, `size` is null.
const MOST_COUNTED: usize = 1 << 16;

pub struct Picture<'a> {
    pub found: &'a OnFrame<'a>,
    printer: Printer<'a>,
    points: Vec<Term>,
    /// The goal's variables and witnesses, then the constants.
    pub valuation: Vec<(Name, Set)>,
}

impl<'a> Picture<'a> {
    pub fn new(printer: Printer<'a>, found: &'a OnFrame<'a>) -> Picture<'a> {
        let variables: Vec<&Name> = found.flaw.variables().chain(found.falsified.bound_variables()).collect();
        let point = |x: usize| {
            let mut name = format_smolstr!("w{}", x + 1);
            while printer.signature.declares(&name) || variables.contains(&&name) {
                name = format_smolstr!("{name}'");
            }
            Term::var(&name)
        };
        let constants = found
            .symbols
            .constants(printer.signature)
            .map(|(index, name)| (name.clone(), found.frame.constants[index]));
        let valuation: Vec<(Name, Set)> = found.flaw.values.iter().cloned().chain(constants).collect();
        Picture { found, printer, points: found.frame.points().map(point).collect(), valuation }
    }

    pub fn point(&self, x: usize) -> String {
        self.printer.term(&self.points[x])
    }

    fn constants(&self) -> &[(Name, Set)] {
        &self.valuation[self.found.flaw.values.len()..]
    }

    pub fn relations(&self) -> Vec<Connective> {
        self.found.symbols.accessors(self.printer.signature)
    }

    pub fn relation_name(&self, connective: Connective) -> &str {
        self.printer.signature.owner(connective).map_or("neg", Name::as_str)
    }

    /// The edges of the order's diagram, each from below.
    pub fn covers(&self) -> Vec<(usize, usize)> {
        let frame = &self.found.frame;
        let between =
            |x: usize, y: usize| frame.points().filter(|&z| frame.le(x, z) && frame.le(z, y)).count();
        let pairs = frame.points().flat_map(|x| frame.points().map(move |y| (x, y)));
        pairs.filter(|&(x, y)| frame.le(x, y) && between(x, y) == 2).collect()
    }

    pub fn rows(&self) -> Vec<Row> {
        let (frame, printer) = (&self.found.frame, self.printer);
        let row = |label: &'static str, formulas: Vec<String>| Row { label, words: String::new(), formulas };
        let cover = |(x, y): (usize, usize)| format!("{} < {}", self.point(x), self.point(y));
        let mut rows: Vec<Row> = vec![
            row("points", frame.points().map(|x| self.point(x)).collect()),
            row("order", self.covers().into_iter().map(cover).collect()),
        ];
        self.relations().into_iter().for_each(|connective| self.relation(connective, &mut rows));
        let (flaw, constants) = (&self.found.flaw, self.constants());
        let equations = |named: &[(Name, Set)]| {
            named.iter().map(|(name, set)| self.equation(&Term::var(name), *set)).collect()
        };
        let is_somewhere = |pair: &&(Name, Set)| pair.1 != 0;
        rows.push(row(
            "constants",
            equations(&constants.iter().filter(is_somewhere).cloned().collect::<Vec<_>>()),
        ));
        let nowhere: Vec<String> = constants
            .iter()
            .filter(|pair| !is_somewhere(pair))
            .map(|pair| printer.term(&Term::var(&pair.0)))
            .collect();
        rows.push(match nowhere.len() {
            count if count > MOST_NAMED => {
                self.says("nowhere", format!("{count} other constants"), Vec::new())
            }
            _ => row("nowhere", nowhere),
        });
        rows.push(row("false", vec![printer.formula(&flaw.formula)]));
        rows.push(row("at", equations(&flaw.values)));
        let side = |term: &Term| Some(self.equation(term, self.found.value(term)?));
        rows.push(row("where", flaw.compound_sides().into_iter().filter_map(side).collect()));
        if let Formula::Atom(atom) = &flaw.formula {
            rows.extend(self.culprit(atom));
        }
        rows.retain(|row| !row.words.is_empty() || !row.formulas.is_empty());
        rows
    }

    fn says(&self, label: &'static str, words: String, formulas: Vec<String>) -> Row {
        Row { label, words: prose(&words, self.printer.notation), formulas }
    }

    /// A point among words.
    fn inline(&self, x: usize) -> String {
        if self.printer.notation == Notation::Latex { format!("${}$", self.point(x)) } else { self.point(x) }
    }

    fn speaks_of_worlds(&self, connective: Connective) -> bool {
        self.printer.signature.base == Base::Boolean
            && matches!(connective, Connective::Modal(modality, _) if modality.kind() == RelationKind::Subordination)
    }

    fn relation(&self, connective: Connective, rows: &mut Vec<Row>) {
        let (frame, name) = (&self.found.frame, self.relation_name(connective));
        if frame.arrows_of(connective).next().is_none() {
            return rows.push(self.says("arrows", format!("R[{name}] is empty"), Vec::new()));
        }
        if self.speaks_of_worlds(connective) {
            for y in frame.points() {
                let outputs: Vec<String> = frame
                    .arrows_of(connective)
                    .filter(|arrow| arrow[1] == y)
                    .map(|arrow| self.point(arrow[0]))
                    .collect();
                let count: &str =
                    ["no output world", "the output world", "the output worlds"][outputs.len().min(2)];
                let (name, input): (String, String) = (prose(name, self.printer.notation), self.inline(y));
                let words = format!("under {name}, the input world {input} has {count}");
                rows.push(Row { label: "worlds", words, formulas: outputs });
            }
            return;
        }
        let atom =
            |arrow: &Arrow| Atom::Access(connective, arrow.iter().map(|&x| self.points[x].clone()).collect());
        let follows = |arrow: &Arrow, from: &Arrow| {
            let moves = |i: usize| {
                if rises(connective, i) { frame.le(from[i], arrow[i]) } else { frame.le(arrow[i], from[i]) }
            };
            arrow != from && (0..arrow.len()).all(moves)
        };
        let is_ordered: bool = !self.covers().is_empty();
        let needed = frame
            .arrows_of(connective)
            .filter(|arrow| !is_ordered || !frame.arrows_of(connective).any(|from| follows(arrow, from)));
        let formulas: Vec<String> =
            needed.map(|arrow| self.printer.formula(&Formula::Atom(atom(arrow)))).collect();
        let is_cut: bool = formulas.len() < frame.arrows_of(connective).count();
        rows.push(self.says(
            "arrows",
            if is_cut { "generated, along the order, by".into() } else { String::new() },
            formulas,
        ));
    }

    /// The point, or the two worlds, that make an atom false.
    fn culprit(&self, atom: &Atom) -> Option<Row> {
        let sets: Vec<Set> = atom.terms().map(|term| self.found.value(term)).collect::<Option<_>>()?;
        let name = |x: usize| self.inline(x);
        let words: String = match atom {
            Atom::Le(..) | Atom::Below(_) => {
                let x: usize = self.found.frame.points().find(|&x| has(sets[0] & !sets[1], x))?;
                format!("the left side holds at {}, and the right side does not", name(x))
            }
            Atom::Related(id, ..) => {
                let connective = Some(relation_accessor(self.printer.signature, *id))
                    .filter(|&c| self.speaks_of_worlds(c))?;
                let arrow = self
                    .found
                    .frame
                    .arrows_of(connective)
                    .find(|arrow| has(sets[0], arrow[1]) && !has(sets[1], arrow[0]))?;
                format!(
                    "the input holds in {}, and the output fails in its output world {}",
                    name(arrow[1]),
                    name(arrow[0])
                )
            }
            _ => return None,
        };
        Some(Row { label: "since", words, formulas: Vec::new() })
    }

    fn members(&self, set: Set) -> Vec<String> {
        self.found.frame.points().filter(|&x| has(set, x)).map(|x| self.point(x)).collect()
    }

    fn set(&self, set: Set) -> String {
        let escape: &str = if self.printer.notation == Notation::Latex { "\\" } else { "" };
        format!("{escape}{{{}{escape}}}", self.members(set).join(", "))
    }

    fn equation(&self, term: &Term, set: Set) -> String {
        format!("{} = {}", self.printer.term(term), self.set(set))
    }

    pub fn named_points(&self, values: &[(Name, Set)]) -> Map<String, Value> {
        values.iter().map(|(name, set)| (name.to_string(), self.members(*set).into())).collect()
    }

    /// Each element is written as its set.
    pub fn named_elements(&self, values: &[(Name, Set)]) -> Map<String, Value> {
        values.iter().map(|(name, set)| (name.to_string(), self.set(*set).into())).collect()
    }

    pub fn json(&self) -> Value {
        let frame = &self.found.frame;
        let names = |points: &[usize]| points.iter().map(|&x| self.point(x)).collect::<Value>();
        let relation = |connective: Connective| json!({"name": self.relation_name(connective), "tuples": frame.arrows_of(connective).map(|arrow| names(arrow)).collect::<Value>()});
        json!({
            "points": self.members(frame.everything()),
            "covers": self.covers().into_iter().map(|(x, y)| names(&[x, y])).collect::<Value>(),
            "relations": self.relations().into_iter().map(relation).collect::<Value>(),
            "constants": self.named_points(self.constants()),
            "values": self.named_points(&self.found.values),
        })
    }

    /// The fields of `model` for an algebra whose tables are too large. An element is written as its set.
    pub fn model_json(&self) -> Value {
        let (signature, symbols) = (self.printer.signature, &self.found.symbols);
        let relation = |id| json!({"name": signature.relation(id).name, "kind": signature.relation(id).kind.keyword(), "generators": [], "pairs": []});
        json!({
            "size": self.found.frame.up_sets(MOST_COUNTED).map(|sets| sets.len()),
            "elements": [],
            "covers": [],
            "negation": signature.base.negation().map(|_| json!([])),
            "relations": symbols.relations(signature).map(relation).collect::<Value>(),
            "operators": symbols.operators(signature).map(|f| json!({"name": signature.operator_name(f), "table": []})).collect::<Value>(),
            "constants": self.named_elements(self.constants()),
            "falsified": self.printer.formula(&self.found.falsified),
            "values": self.named_elements(&self.found.values),
        })
    }
}
