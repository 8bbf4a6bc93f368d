//! A formula in every notation.

use serde::Serialize;

use crate::logic::{self, Notation, Printer, Signature};
use crate::report::row;

/// A formula or a term, written out. It displays in Unicode.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
pub struct Formula {
    unicode: String,
    ascii: String,
    latex: String,
}

impl Formula {
    pub(super) const NOTATIONS: [Notation; 3] = [Notation::Unicode, Notation::Ascii, Notation::Latex];

    /// From its texts in the [`Formula::NOTATIONS`].
    pub(super) fn in_order([unicode, ascii, latex]: [String; 3]) -> Formula {
        Formula { unicode, ascii, latex }
    }

    pub(super) fn written(signature: &Signature, write: impl Fn(Printer<'_>) -> String) -> Formula {
        Formula::in_order(Formula::NOTATIONS.map(|notation| write(Printer::new(signature, notation))))
    }

    pub(super) fn of(signature: &Signature, formula: &logic::Formula) -> Formula {
        Formula::written(signature, |printer| printer.formula(formula))
    }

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
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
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
    pub(super) fn list(signature: &Signature, rows: impl IntoIterator<Item = row::Row>) -> Vec<Row> {
        let written = |math: &row::Math| Formula::written(signature, |printer| math.printed(printer));
        let of = |row: row::Row| Row {
            label: row.label,
            words: row.prose(Printer::new(signature, Notation::Unicode)),
            formulas: row.formulas.iter().map(written).collect(),
        };
        rows.into_iter().map(of).collect()
    }
}
