//! What `output` says.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Value, json};

use super::countermodel::Row;
use super::reasons::Reason;
use super::view::{Format, JSON_VERSION, prose, row};
use crate::answers::output::{self, Asked, Family, Output, Protection, Topic};
use crate::logic::{Name, Notation, Printer, Term};
use crate::templates::{TemplateError, Templates};

/// A heading, of words and then a formula, with what stands under it.
#[derive(Serialize)]
struct Section {
    words: String,
    formula: Option<String>,
    rows: Vec<Row>,
    reasons: Vec<Reason>,
}

#[derive(Clone, Copy)]
struct View<'a> {
    printer: Printer<'a>,
    format: Format,
    output: &'a Output<'a>,
}

pub fn render(output: &Output<'_>, format: Format, templates: &Templates) -> Result<String, TemplateError> {
    let printer = Printer::new(&output.theory.signature, format.notation());
    let view = View { printer, format, output };
    match format {
        Format::Json => Ok(serde_json::to_string_pretty(&view.json()).unwrap_or_default() + "\n"),
        Format::Latex => {
            let context = json!({"theory": printer.name(&output.theory.name), "base": "boolean", "sections": view.sections()});
            templates.renderer("latex")?.render_owned("output", context)
        }
        Format::Unicode | Format::Ascii => {
            Ok(view.sections().iter().map(Section::text).collect::<Vec<String>>().join("\n"))
        }
    }
}

/// Reasons from `output`, each under a row that says what it shows.
pub fn reasons(
    output: &Output<'_>,
    printer: Printer<'_>,
    format: Format,
    reasons: &[output::Reason],
) -> Vec<Reason> {
    View { printer, format, output }.reasons(reasons)
}

impl Section {
    fn text(&self) -> String {
        let mut out = String::new();
        let _ = writeln!(
            out,
            "{}",
            format!("{} {}", self.words, self.formula.as_deref().unwrap_or_default()).trim()
        );
        self.rows.iter().for_each(|line| row(&mut out, line.label, &line.text()));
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

impl View<'_> {
    fn names(self, names: &[Name]) -> Vec<String> {
        names.iter().map(|name| self.printer.name(name)).collect()
    }

    fn term(self, term: &Option<Term>) -> Option<String> {
        term.as_ref().map(|term| self.printer.term(term))
    }

    fn row(self, label: &'static str, words: &str, formulas: Vec<String>) -> Row {
        Row { label, words: prose(words, self.printer.notation), formulas }
    }

    fn term_row(self, label: &'static str, term: &Option<Term>) -> Row {
        self.row(
            label,
            if term.is_some() { "" } else { "not written out" },
            self.term(term).into_iter().collect(),
        )
    }

    fn names_row(self, label: &'static str, names: &[Name]) -> Row {
        self.row(label, if names.is_empty() { "none" } else { "" }, self.names(names))
    }

    /// A name among words.
    fn inline(self, name: &str) -> String {
        let name: String = self.printer.name(name);
        if self.printer.notation == Notation::Latex { format!("${name}$") } else { name }
    }

    fn reasons(self, reasons: &[output::Reason]) -> Vec<Reason> {
        let shown = |output::Reason { about, family, explanation }: &output::Reason| {
            let mut reason = Reason::new(self.printer, self.format, explanation);
            let (field, shows) = topic(*about);
            reason.about = Some(field);
            reason.family = family.as_ref().map(|family| self.names(family));
            if self.format != Format::Json {
                let shows: &str = shows[usize::from(!reason.follows)];
                let words: String =
                    if family.is_some() { format!("{shows}, in the family") } else { shows.into() };
                let names =
                    |family: &Vec<String>| if family.is_empty() { vec!["{}".into()] } else { family.clone() };
                reason.rows.insert(
                    0,
                    self.row("why", &words, reason.family.as_ref().map(names).unwrap_or_default()),
                );
            }
            reason
        };
        reasons.iter().map(shown).collect()
    }

    fn firing(self, family: &Family) -> Vec<Row> {
        let by_cases: Option<Row> =
            (!family.by_cases.is_empty()).then(|| self.names_row("by cases", &family.by_cases));
        let fired: Option<Row> = (family.output.is_some() || !family.fired.is_empty())
            .then(|| self.names_row("fired", &family.fired));
        fired.into_iter().chain(by_cases).collect()
    }

    fn sections(self) -> Vec<Section> {
        let Output { relation, logic, given, constraint, clash, families, output, .. } = self.output;
        let mut rows: Vec<Row> = vec![self.row("given", "", vec![self.printer.term(given)])];
        rows.extend(constraint.is_some().then(|| self.term_row("constraint", constraint)));
        rows.push(self.term_row("output", output));
        let mut listed: &[Family] = families.as_deref().unwrap_or_default();
        if constraint.is_none() {
            rows.extend(std::mem::take(&mut listed).iter().flat_map(|family| self.firing(family)));
        } else {
            let count: String = match (
                families.as_ref().map(Vec::len),
                if self.output.is_preferred { "preferred" } else { "maximal" },
            ) {
                (None, _) => "not listed".into(),
                (Some(count @ (0 | 1)), kind) => format!("{count} {kind}"),
                (Some(count), kind) => {
                    format!("{count} {kind}; the output above is the sceptical one, which all share")
                }
            };
            rows.push(self.row("families", &count, Vec::new()));
        }
        rows.extend(
            clash.iter().filter(|clash| !clash.is_empty()).map(|clash| self.names_row("clash", clash)),
        );
        rows.extend(self.output.notes.iter().map(|note| self.row("note", note, Vec::new())));
        let words = format!("{} in {logic}", self.inline(&self.printer.signature.relation(*relation).name));
        let family = |(family, number): (&Family, usize)| {
            let mut rows: Vec<Row> =
                vec![self.names_row("norms", &family.norms), self.term_row("output", &family.output)];
            rows.extend(self.firing(family));
            Section { words: format!("family {number}"), formula: None, rows, reasons: Vec::new() }
        };
        let first = Section { words, formula: None, rows, reasons: self.reasons(&self.output.reasons) };
        let asked = self.output.answers.iter().map(|asked| self.asked(asked));
        std::iter::once(first).chain(listed.iter().zip(1..).map(family)).chain(asked).collect()
    }

    fn asked(self, asked: &Asked) -> Section {
        let plain = |label: &'static str, words: String| Row { label, words, formulas: Vec::new() };
        let by = |permit: &Option<Name>| {
            permit.as_ref().map(|permit| format!(", by {}", self.inline(permit))).unwrap_or_default()
        };
        let mut rows: Vec<Row> = vec![plain("obligatory", word(asked.obligatory).into())];
        rows.extend(
            self.output.constraint.is_some().then(|| plain("credulous", word(asked.credulous).into())),
        );
        rows.push(plain(
            "permitted",
            format!(
                "negatively: {}; statically: {}{}; dynamically: {}",
                word(asked.negatively_permitted),
                word(asked.statically_permitted),
                by(&asked.permit),
                word(asked.dynamically_permitted)
            ),
        ));
        if let Some(Protection { input, permit, is_old }) = &asked.protection {
            let culprit: &str =
                if *is_old { "the norms as they are forbid" } else { "to forbid it would forbid" };
            let words =
                format!("it is dynamically permitted: {culprit} what is permitted{}, given", by(permit));
            rows.push(Row { label: "why", words, formulas: vec![self.printer.term(input)] });
        }
        Section {
            words: "ask".into(),
            formula: Some(self.printer.term(&asked.term)),
            rows,
            reasons: self.reasons(&asked.reasons),
        }
    }

    fn json(self) -> Value {
        let output: &Output<'_> = self.output;
        let with_reasons = |mut fields: Value, reasons: &[output::Reason]| {
            if !reasons.is_empty() {
                fields["reasons"] = json!(self.reasons(reasons));
            }
            fields
        };
        let family = |family: &Family| json!({"norms": family.norms, "output": self.term(&family.output), "fired": family.fired, "by_cases": family.by_cases});
        let answer = |asked: &Asked| {
            let mut fields: Value = json!({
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
        let fields: Value = json!({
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
