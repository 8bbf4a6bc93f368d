//! A line that describes an answer. It has no notation until it is printed.

use serde::Serialize;

use super::view::{prose, row};
use crate::logic::{Atom, Formula, Name, Notation, Printer, Side, Term};
use crate::model::line::Interval;
use crate::reason::Quoted;

pub enum Math {
    Formula(Formula),
    Term(Term),
    Name(Name),
    /// `a < b < c`
    Chain(Vec<Term>),
    /// `a -- b`
    Edge(Term, Term),
    /// `{a, b}`
    Set(Vec<Term>),
    /// `a = {w1, w2}`
    Value(Term, Vec<Term>),
    /// `a = [1, 2] \/ [3, inf)`, or its right side alone.
    Region(Option<Term>, Vec<Interval>),
    Quoted(Quoted),
}

enum Phrase {
    /// With `code` between backticks.
    Words(String),
    Math(Math),
}

/// A label, prose, and then a list of formulas.
pub struct Row {
    pub label: &'static str,
    phrases: Vec<Phrase>,
    pub formulas: Vec<Math>,
}

#[derive(Serialize)]
pub struct PrintedRow {
    pub label: &'static str,
    words: String,
    formulas: Vec<String>,
}

impl Math {
    pub fn atom(atom: Atom) -> Math {
        Math::Formula(Formula::Atom(atom))
    }

    pub fn printed(&self, printer: Printer<'_>) -> String {
        let terms = |terms: &[Term]| terms.iter().map(|term| printer.term(term)).collect::<Vec<String>>();
        let set = |members: &[Term]| {
            let escape = if printer.notation == Notation::Latex { "\\" } else { "" };
            format!(
                "{escape}{{{}{escape}}}",
                terms(members).join(printer.spell([", ", ", ", ",\\allowbreak "]))
            )
        };
        match self {
            Math::Formula(formula) => printer.formula(formula),
            Math::Term(term) => printer.term(term),
            Math::Name(name) => printer.name(name),
            Math::Chain(links) => terms(links).join(" < "),
            Math::Edge(a, b) => {
                let dash = printer.spell([" -- ", " — ", " \\mathbin{\\textrm{---}} "]);
                format!("{}{dash}{}", printer.term(a), printer.term(b))
            }
            Math::Region(term, intervals) => {
                let start = term.as_ref().map(|term| printer.term(term) + " = ").unwrap_or_default();
                start + &union(printer, intervals)
            }
            Math::Quoted(quoted) => quoted.printed(printer),
            Math::Set(members) => set(members),
            Math::Value(term, members) => format!("{} = {}", printer.term(term), set(members)),
        }
    }
}

fn union(printer: Printer<'_>, intervals: &[Interval]) -> String {
    let [start, end] =
        [["(-inf", "(−∞", "(-\\infty"], ["inf)", "∞)", "\\infty)"]].map(|end| printer.spell(end));
    let interval = |[from, to]: &Interval| {
        format!(
            "{}, {}",
            from.map_or(start.into(), |from| format!("[{from}")),
            to.map_or(end.into(), |to| format!("{to}]"))
        )
    };
    match intervals {
        [] => printer.term(&Term::trivial(Side::Left)),
        _ => intervals
            .iter()
            .map(interval)
            .collect::<Vec<String>>()
            .join(printer.spell([" \\/ ", " ∪ ", " \\cup "])),
    }
}

impl Row {
    pub fn says(label: &'static str, words: impl Into<String>) -> Row {
        Row { label, phrases: Vec::new(), formulas: Vec::new() }.words(words)
    }

    pub fn lists(label: &'static str, formulas: impl IntoIterator<Item = Math>) -> Row {
        Row { label, phrases: Vec::new(), formulas: formulas.into_iter().collect() }
    }

    pub fn words(mut self, words: impl Into<String>) -> Row {
        self.phrases.extend(Some(words.into()).filter(|words| !words.is_empty()).map(Phrase::Words));
        self
    }

    /// Goes on with mathematics among the words.
    pub fn inline(mut self, math: Math) -> Row {
        self.phrases.push(Phrase::Math(math));
        self
    }

    pub fn listing(self, formulas: impl IntoIterator<Item = Math>) -> Row {
        Row { formulas: formulas.into_iter().collect(), ..self }
    }

    pub fn naming<'n>(self, names: impl IntoIterator<Item = &'n Name>) -> Row {
        self.listing(names.into_iter().cloned().map(Math::Name))
    }

    pub fn is_empty(&self) -> bool {
        self.phrases.is_empty() && self.formulas.is_empty()
    }

    pub fn prose(&self, printer: Printer<'_>) -> String {
        let phrase = |phrase: &Phrase| match phrase {
            Phrase::Words(words) => prose(words, printer.notation),
            Phrase::Math(math) if printer.notation == Notation::Latex => {
                format!("${}$", math.printed(printer))
            }
            Phrase::Math(math) => math.printed(printer),
        };
        self.phrases.iter().map(phrase).collect()
    }

    pub fn printed(&self, printer: Printer<'_>) -> PrintedRow {
        let formulas = self.formulas.iter().map(|math| math.printed(printer)).collect();
        PrintedRow { label: self.label, words: self.prose(printer), formulas }
    }
}

pub fn printed(printer: Printer<'_>, rows: &[Row]) -> Vec<PrintedRow> {
    rows.iter().map(|row| row.printed(printer)).collect()
}

impl PrintedRow {
    pub fn text(&self) -> String {
        format!("{} {}", self.words, self.formulas.join(", ")).trim().to_owned()
    }

    pub fn write_text(&self, out: &mut String) {
        row(out, self.label, &self.text());
    }
}
