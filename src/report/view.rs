//! What the reports of all commands share: the formats, and a list of items in each.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Value, json};

use crate::answers::Answer;
use crate::logic::{Notation, Printer, Signature};
use crate::templates::{TemplateError, Templates};

/// The version of the JSON that all commands print.
pub const JSON_VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "host", derive(clap::ValueEnum))]
pub enum Format {
    Unicode,
    Ascii,
    /// A whole document
    Latex,
    /// LaTeX without a preamble, to go into a paper
    Fragment,
    /// One object, with formulas in ASCII
    Json,
}

impl Format {
    /// Whether its items stand by themselves, and not in one document.
    pub fn is_text(self) -> bool {
        matches!(self, Format::Unicode | Format::Ascii)
    }

    pub fn notation(self) -> Notation {
        match self {
            Format::Unicode => Notation::Unicode,
            Format::Ascii | Format::Json => Notation::Ascii,
            Format::Latex | Format::Fragment => Notation::Latex,
        }
    }

    /// A whole document, or a fragment.
    pub fn latex(
        self,
        templates: &Templates,
        template: &str,
        mut context: Value,
    ) -> Result<String, TemplateError> {
        let items = context["items"].as_array().into_iter().flatten();
        context["pictures"] = items.clone().any(|item| item.get("picture").is_some()).into();
        context["fragment"] = (self == Format::Fragment).into();
        templates.renderer("latex")?.render_owned(template, context)
    }
}

/// What a command has to say about each statement of a theory. Its text is in one notation.
#[derive(Serialize)]
struct Report<T> {
    version: u32,
    theory: String,
    base: &'static str,
    items: Vec<T>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    interrupted: bool,
}

/// An item of a report.
pub trait Reported: Serialize {
    /// The template under `templates/latex` that shows such items.
    const TEMPLATE: &'static str;

    fn write_text(&self, out: &mut String);
}

/// An item of an answer.
pub trait Viewed {
    type View: Reported;

    fn view(&self, printer: Printer<'_>, format: Format) -> Self::View;
}

/// The item at this place of a report in a text format, with what parts it from the one before.
pub fn item_text<T: Viewed>(signature: &Signature, item: &T, place: usize, format: Format) -> String {
    let mut out = String::from(if place == 0 { "" } else { "\n" });
    item.view(Printer::new(signature, format.notation()), format).write_text(&mut out);
    out
}

pub fn render<T: Viewed>(
    answer: &Answer<'_, T>,
    format: Format,
    templates: &Templates,
) -> Result<String, TemplateError> {
    let printer = Printer::new(&answer.theory.signature, format.notation());
    if format.is_text() {
        let items = answer.items.iter().enumerate();
        return Ok(items.map(|(place, item)| item_text(printer.signature, item, place, format)).collect());
    }
    let report = Report {
        version: JSON_VERSION,
        theory: printer.name(&answer.theory.name),
        base: printer.signature.base.name(),
        items: answer.items.iter().map(|item| item.view(printer, format)).collect(),
        interrupted: answer.interrupted,
    };
    match format {
        Format::Json => Ok(serde_json::to_string_pretty(&report).unwrap_or_default() + "\n"),
        _ => format.latex(templates, T::View::TEMPLATE, json!(report)),
    }
}

/// Prose with `code` in it, for the notation.
pub fn prose(text: &str, notation: Notation) -> String {
    if notation != Notation::Latex {
        return text.to_owned();
    }
    let mut out = String::new();
    for (index, piece) in text.split('`').enumerate() {
        let code = index % 2 == 1;
        out.push_str(if code { "\\texttt{" } else { "" });
        for c in piece.chars() {
            let _ = match c {
                '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' => {
                    write!(out, "\\texttt{{\\symbol{{{}}}}}", c as u8)
                }
                _ if c.is_ascii() => out.write_char(c),
                _ => write!(out, "\\uchar{{{:04X}}}", u32::from(c)),
            };
        }
        out.push_str(if code { "}" } else { "" });
    }
    out
}

/// `1 point`, `2 points`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Writes `label` and `text` as a row of an item.
pub fn row(out: &mut String, label: &str, text: &str) {
    let _ = writeln!(out, "  {label:<10} {text}");
}
