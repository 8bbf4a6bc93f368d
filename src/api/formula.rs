//! A formula in every notation, put together from the reports' views of an answer.

use serde::Serialize;

use crate::logic::{Notation, Printer, Signature};
use crate::report::{self, Format, Viewed};

/// A formula or a term, written out. It displays in Unicode.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Formula {
    unicode: String,
    ascii: String,
    latex: String,
}

impl Formula {
    /// As the command line prints it.
    pub fn text(&self, notation: Notation) -> &str {
        match notation {
            Notation::Unicode => &self.unicode,
            Notation::Ascii => &self.ascii,
            Notation::Latex => &self.latex,
        }
    }
}

impl std::fmt::Display for Formula {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(&self.unicode)
    }
}

/// A line that describes a countermodel or a reason.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// Such as `points` or `false`.
    pub label: &'static str,
    /// What is said before the formulas; it may be empty.
    pub words: String,
    /// A list, which may be empty.
    pub formulas: Vec<Formula>,
}

impl Row {
    pub(super) fn of(row: &Views<&report::countermodel::Row>) -> Row {
        Row {
            label: row.unicode().label,
            words: row.unicode().words.clone(),
            formulas: row.formulas(|row| &row.formulas),
        }
    }
}

/// One thing in Unicode, ASCII and LaTeX.
pub struct Views<T>([T; 3]);

impl<T> Views<T> {
    pub fn new(signature: &Signature, view: impl Fn(Printer<'_>, Format) -> T) -> Views<T> {
        let formats: [Format; 3] = [Format::Unicode, Format::Ascii, Format::Latex];
        Views(formats.map(|format| view(Printer::new(signature, format.notation()), format)))
    }

    pub fn of(signature: &Signature, answer: &impl Viewed<View = T>) -> Views<T> {
        Views::new(signature, |printer, format| answer.view(printer, format))
    }

    /// For what is not a formula.
    pub fn unicode(&self) -> &T {
        &self.0[0]
    }

    pub fn part<'a, U: ?Sized>(&'a self, part: impl Fn(&'a T) -> &'a U) -> Views<&'a U> {
        Views(self.0.each_ref().map(part))
    }

    pub fn each<'a, U: 'a, I: IntoIterator<Item = &'a U>>(
        &'a self,
        list: impl Fn(&'a T) -> I,
    ) -> impl Iterator<Item = Views<&'a U>> {
        let [unicode, ascii, latex] = self.0.each_ref().map(list);
        unicode
            .into_iter()
            .zip(ascii)
            .zip(latex)
            .map(|((unicode, ascii), latex)| Views([unicode, ascii, latex]))
    }

    pub fn formula<'a>(&'a self, text: impl Fn(&'a T) -> &'a String) -> Formula {
        let [unicode, ascii, latex] = self.0.each_ref().map(|view| text(view).clone());
        Formula { unicode, ascii, latex }
    }

    pub fn formulas<'a, I: IntoIterator<Item = &'a String>>(
        &'a self,
        list: impl Fn(&'a T) -> I,
    ) -> Vec<Formula> {
        self.each(list).map(|views| views.formula(|text| text)).collect()
    }
}
