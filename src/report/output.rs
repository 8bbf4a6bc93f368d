//! What `output` says.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Value, json};

use super::reasons::PrintedReason;
use super::row::{Math, PrintedRow, Row, printed};
use super::view::{Format, JSON_VERSION};
use crate::answers::output::{self, Asked, Family, Output, Protection, Topic};
use crate::logic::{Name, Printer, Term};
use crate::reason::norms::Grounds;
use crate::templates::{TemplateError, Templates};

/// A heading, of words and then a formula, with what stands under it.
#[derive(Serialize)]
struct Paragraph {
    words: String,
    formula: Option<String>,
    rows: Vec<PrintedRow>,
    reasons: Vec<PrintedReason>,
}

#[derive(Clone, Copy)]
struct OutputView<'a> {
    printer: Printer<'a>,
    format: Format,
    output: &'a Output<'a>,
}

pub fn render(output: &Output<'_>, format: Format, templates: &Templates) -> Result<String, TemplateError> {
    let printer = Printer::new(&output.theory.signature, format.notation());
    let view = OutputView { printer, format, output };
    match format {
        Format::Json => Ok(serde_json::to_string_pretty(&view.json()).unwrap_or_default() + "\n"),
        Format::Latex => {
            let context = json!({"theory": printer.name(&output.theory.name), "base": "boolean", "sections": view.paragraphs()});
            templates.renderer("latex")?.render_owned("output", context)
        }
        Format::Unicode | Format::Ascii => {
            Ok(view.paragraphs().iter().map(Paragraph::text).collect::<Vec<String>>().join("\n"))
        }
    }
}

/// The row above a reason, which says what that shows.
pub fn why(output::Reason { about, family, explanation }: &output::Reason) -> Row {
    let row =
        Row::says("why", topic(*about).1[usize::from(matches!(explanation.grounds, Grounds::Refuted(_)))]);
    match family {
        None => row,
        Some(family) if family.is_empty() => row.words(", in the family").listing([Math::Set(Vec::new())]),
        Some(family) => row.words(", in the family").naming(family),
    }
}

impl Paragraph {
    fn text(&self) -> String {
        let mut out = String::new();
        let _ = writeln!(
            out,
            "{}",
            format!("{} {}", self.words, self.formula.as_deref().unwrap_or_default()).trim()
        );
        self.rows.iter().for_each(|line| line.write_text(&mut out));
        self.reasons.iter().for_each(|reason| reason.write_text(&mut out));
        out
    }
}

/// Its field in the JSON, and what a derivation and a refutation each show.
fn topic(topic: Topic) -> (&'static str, [&'static str; 2]) {
    match topic {
        Topic::Output => ("output", ["that is the output", ""]),
        Topic::Clash => ("clash", ["the norms clash", ""]),
        Topic::Obligatory => ("obligatory", ["it is obligatory", "it is not obligatory"]),
        Topic::Credulous => ("credulous", ["it is in some family's output", ""]),
        Topic::NegativelyPermitted => ("negatively_permitted", ["it is forbidden", ""]),
        Topic::StaticallyPermitted => ("statically_permitted", ["it is statically permitted", ""]),
    }
}

fn word(answer: Option<bool>) -> &'static str {
    answer.map_or("unknown", |known| if known { "yes" } else { "no" })
}

fn term_row(label: &'static str, term: &Option<Term>) -> Row {
    Row::says(label, if term.is_some() { "" } else { "not written out" })
        .listing(term.clone().map(Math::Term))
}

fn names_row(label: &'static str, names: &[Name]) -> Row {
    Row::says(label, if names.is_empty() { "none" } else { "" }).naming(names)
}

fn firing_rows(family: &Family) -> impl Iterator<Item = Row> {
    let fired =
        (family.output.is_some() || !family.fired.is_empty()).then(|| names_row("fired", &family.fired));
    fired.into_iter().chain((!family.by_cases.is_empty()).then(|| names_row("by cases", &family.by_cases)))
}

fn by_permit(row: Row, permit: &Option<Name>) -> Row {
    permit.iter().fold(row, |row, permit| row.words(", by ").inline(Math::Name(permit.clone())))
}

impl OutputView<'_> {
    fn term(self, term: &Option<Term>) -> Option<String> {
        term.as_ref().map(|term| self.printer.term(term))
    }

    fn reasons(self, reasons: &[output::Reason]) -> Vec<PrintedReason> {
        let shown = |reason: &output::Reason| {
            let mut shown = PrintedReason::new(self.printer, self.format, &reason.explanation);
            shown.about = Some(topic(reason.about).0);
            shown.family = reason
                .family
                .as_ref()
                .map(|family| family.iter().map(|name| self.printer.name(name)).collect());
            if self.format != Format::Json {
                shown.rows.insert(0, why(reason).printed(self.printer));
            }
            shown
        };
        reasons.iter().map(shown).collect()
    }

    fn paragraph(self, words: String, rows: &[Row], reasons: &[output::Reason]) -> Paragraph {
        Paragraph { words, formula: None, rows: printed(self.printer, rows), reasons: self.reasons(reasons) }
    }

    fn paragraphs(self) -> Vec<Paragraph> {
        let Output { relation, logic, given, constraint, clash, families, output, .. } = self.output;
        let mut rows = vec![Row::lists("given", [Math::Term(given.clone())])];
        rows.extend(constraint.is_some().then(|| term_row("constraint", constraint)));
        rows.push(term_row("output", output));
        let mut listed = families.as_deref().unwrap_or_default();
        if constraint.is_none() {
            rows.extend(std::mem::take(&mut listed).iter().flat_map(firing_rows));
        } else {
            let kind = if self.output.is_preferred { "preferred" } else { "maximal" };
            let count = match families.as_ref().map(Vec::len) {
                None => "not listed".into(),
                Some(count @ (0 | 1)) => format!("{count} {kind}"),
                Some(count) => {
                    format!("{count} {kind}; the output above is the sceptical one, which all share")
                }
            };
            rows.push(Row::says("families", count));
        }
        rows.extend(clash.iter().filter(|clash| !clash.is_empty()).map(|clash| names_row("clash", clash)));
        rows.extend(self.output.notes.iter().map(|note| Row::says("note", note)));
        let name = Math::Name(self.printer.signature.relation(*relation).name.clone());
        let heading = Row::says("", "").inline(name).words(format!(" in {logic}")).prose(self.printer);
        let family = |(family, number): (&Family, usize)| {
            let mut rows = vec![names_row("norms", &family.norms), term_row("output", &family.output)];
            rows.extend(firing_rows(family));
            self.paragraph(format!("family {number}"), &rows, &[])
        };
        let first = self.paragraph(heading, &rows, &self.output.reasons);
        let asked = self.output.answers.iter().map(|asked| self.asked(asked));
        std::iter::once(first).chain(listed.iter().zip(1..).map(family)).chain(asked).collect()
    }

    fn asked(self, asked: &Asked) -> Paragraph {
        let mut rows = vec![Row::says("obligatory", word(asked.obligatory))];
        rows.extend(self.output.constraint.is_some().then(|| Row::says("credulous", word(asked.credulous))));
        let [negatively, statically, dynamically] =
            [asked.negatively_permitted, asked.statically_permitted, asked.dynamically_permitted].map(word);
        let permitted = Row::says("permitted", format!("negatively: {negatively}; statically: {statically}"));
        rows.push(by_permit(permitted, &asked.permit).words(format!("; dynamically: {dynamically}")));
        if let Some(Protection { input, permit, is_old }) = &asked.protection {
            let culprit = if *is_old { "the norms as they are forbid" } else { "to forbid it would forbid" };
            let why = Row::says("why", format!("it is dynamically permitted: {culprit} what is permitted"));
            rows.push(by_permit(why, permit).words(", given").listing([Math::Term(input.clone())]));
        }
        let formula = Some(self.printer.term(&asked.term));
        Paragraph { formula, ..self.paragraph("ask".into(), &rows, &asked.reasons) }
    }

    fn json(self) -> Value {
        let output = self.output;
        let with_reasons = |mut fields: Value, reasons: &[output::Reason]| {
            if !reasons.is_empty() {
                fields["reasons"] = json!(self.reasons(reasons));
            }
            fields
        };
        let family = |family: &Family| json!({"norms": family.norms, "output": self.term(&family.output), "fired": family.fired, "by_cases": family.by_cases});
        let answer = |asked: &Asked| {
            let mut fields = json!({
                "term": self.printer.term(&asked.term),
                "obligatory": asked.obligatory,
                "credulous": asked.credulous,
                "negatively_permitted": asked.negatively_permitted,
                "statically_permitted": asked.statically_permitted,
                "dynamically_permitted": asked.dynamically_permitted,
            });
            if let Some(permit) = &asked.permit {
                fields["permit"] = json!(permit);
            }
            if let Some(Protection { input, permit, is_old }) = &asked.protection {
                fields["protection"] =
                    json!({"input": self.printer.term(input), "permit": permit, "already": is_old});
            }
            with_reasons(fields, &asked.reasons)
        };
        let fields = json!({
            "version": JSON_VERSION,
            "theory": output.theory.name,
            "relation": self.printer.signature.relation(output.relation).name,
            "logic": output.logic.to_string(),
            "given": self.printer.term(&output.given),
            "constraint": self.term(&output.constraint),
            "output": self.term(&output.output),
            "consistent": output.is_consistent,
            "clash": output.clash,
            "families": output.families.as_ref().map(|families| families.iter().map(family).collect::<Value>()),
            "answers": output.answers.iter().map(answer).collect::<Value>(),
            "notes": output.notes,
            "warnings": output.warnings,
        });
        with_reasons(fields, &output.reasons)
    }
}
