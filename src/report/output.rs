//! What `output` says.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Value, json};

use super::reasons::PrintedReason;
use super::row::{Math, PrintedRow, Row, printed};
use super::view::{Format, JSON_VERSION};
use crate::answers::output::{self, Asked, Family, Output, Protection, Topic};
use crate::logic::{Name, Printer, Term};
use crate::reason::norms::{Grounds, NormConflict, Standing};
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

/// Of one question, or of each of the file's cases if `are_cases`. There is at least one.
pub fn render(
    outputs: &[Output<'_>],
    are_cases: bool,
    format: Format,
    templates: &Templates,
) -> Result<String, TemplateError> {
    let theory = outputs[0].theory;
    let printer = Printer::new(&theory.signature, format.notation());
    let views = || outputs.iter().map(|output| OutputView { printer, format, output });
    let paragraphs = || views().flat_map(OutputView::paragraphs);
    match format {
        Format::Json => {
            let mut answers: Vec<Value> = views().map(OutputView::json).collect();
            let whole = match are_cases {
                true => Value::from_iter([
                    ("version", json!(JSON_VERSION)),
                    ("theory", json!(theory.name)),
                    ("cases", answers.into()),
                ]),
                false => answers.swap_remove(0),
            };
            Ok(serde_json::to_string_pretty(&whole).unwrap_or_default() + "\n")
        }
        Format::Latex | Format::Fragment => {
            let context = json!({"theory": printer.name(&theory.name), "base": theory.signature.base.name(), "sections": paragraphs().collect::<Vec<_>>()});
            format.latex(templates, "output", context)
        }
        Format::Unicode | Format::Ascii => {
            let file = &theory.sources.main().name;
            let conjectures = outputs
                .iter()
                .flat_map(|output| &output.answers)
                .filter_map(|asked| asked.conjecture.as_ref());
            let statuses: String = conjectures
                .map(|(name, status)| format!("% SZS status {status} for {file}: {name}\n"))
                .collect();
            let texts = paragraphs()
                .map(|paragraph| paragraph.text())
                .chain((!statuses.is_empty()).then_some(statuses));
            Ok(texts.collect::<Vec<String>>().join("\n"))
        }
    }
}

/// Violations come first, since they are what a reader looks for.
fn compliance_rows(compliance: &[(Name, Standing<Name>)]) -> Vec<Row> {
    let with = |wanted: Standing<Name>| {
        let names = compliance.iter().filter(|(_, standing)| *standing == wanted).map(|(name, _)| name);
        Some(Row::says(wanted.word(), "").naming(names)).filter(|row| !row.is_empty())
    };
    let overridden = compliance.iter().filter_map(|(name, standing)| {
        let Standing::Overridden(by) = standing else { return None };
        let row = Row::says(standing.word(), "").inline(Math::Name(name.clone()));
        Some(row.words(if by.is_empty() { ", by the constraint" } else { ", by" }).naming(by))
    });
    let others = [Standing::Unknown, Standing::Open, Standing::Fulfilled].into_iter().filter_map(with);
    let idle = compliance.is_empty().then(|| Row::says("", "no norm fires"));
    with(Standing::Violated).into_iter().chain(overridden).chain(others).chain(idle).collect()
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
        rows.extend(self.output.did.is_some().then(|| term_row("did", &self.output.did)));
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
        let case = |case: &Name| Row::says("", "case ").inline(Math::Name(case.clone())).words(": ");
        let heading = self
            .output
            .case
            .as_ref()
            .map_or_else(|| Row::says("", ""), case)
            .inline(name)
            .words(format!(" in {logic}"))
            .prose(self.printer);
        let family = |(family, number): (&Family, usize)| {
            let mut rows = vec![names_row("norms", &family.norms)];
            rows.extend(self.output.has_exceptions.then(|| names_row("permits", &family.permits)));
            rows.push(term_row("output", &family.output));
            rows.extend(firing_rows(family));
            self.paragraph(format!("family {number}"), &rows, &[])
        };
        let first = self.paragraph(heading, &rows, &self.output.reasons);
        let asked = self.output.answers.iter().map(|asked| self.asked(asked));
        let compliance = self
            .output
            .compliance
            .iter()
            .map(|norms| self.paragraph("compliance".into(), &compliance_rows(norms), &[]));
        let whole =
            std::iter::once(first).chain(listed.iter().zip(1..).map(family)).chain(asked).chain(compliance);
        whole.chain(self.output.conflicts.iter().flat_map(|conflicts| self.conflicts(conflicts))).collect()
    }

    fn conflicts(self, conflicts: &[NormConflict<Name>]) -> Vec<Paragraph> {
        if conflicts.is_empty() {
            let words = if self.output.warnings.is_empty() {
                "no consistent input makes the output inconsistent"
            } else {
                "found"
            };
            return vec![self.paragraph("conflicts".into(), &[Row::says("none", words)], &[])];
        }
        let conflict = |(NormConflict { norms, input }, number): (&NormConflict<Name>, usize)| {
            let rows = [names_row("norms", norms), Row::lists("input", [Math::Term(input.clone())])];
            self.paragraph(format!("conflict {number}"), &rows, &[])
        };
        conflicts.iter().zip(1..).map(conflict).collect()
    }

    fn asked(self, asked: &Asked) -> Paragraph {
        let mut rows = vec![Row::says("obligatory", word(asked.obligatory))];
        rows.extend(self.output.constraint.is_some().then(|| Row::says("credulous", word(asked.credulous))));
        let [negatively, statically, dynamically] =
            [asked.negatively_permitted, asked.statically_permitted, asked.dynamically_permitted].map(word);
        let [has_negative, _, has_dynamic] = self.output.senses();
        let first = if has_negative { format!("negatively: {negatively}; ") } else { String::new() };
        let last = if has_dynamic { format!("; dynamically: {dynamically}") } else { String::new() };
        let permitted = Row::says("permitted", format!("{first}statically: {statically}"));
        rows.push(by_permit(permitted, &asked.permit).words(last));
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
        let family = |family: &Family| {
            let mut fields = json!({"norms": family.norms, "output": self.term(&family.output), "fired": family.fired, "by_cases": family.by_cases});
            if output.has_exceptions {
                fields["permits"] = json!(family.permits);
            }
            fields
        };
        let answer = |asked: &Asked| {
            let mut fields = json!({
                "term": self.printer.term(&asked.term),
                "obligatory": asked.obligatory,
                "credulous": asked.credulous,
                "negatively_permitted": asked.negatively_permitted,
                "statically_permitted": asked.statically_permitted,
                "dynamically_permitted": asked.dynamically_permitted,
            });
            if let Some((name, status)) = &asked.conjecture {
                (fields["name"], fields["szs"]) = (json!(name), json!(status));
            }
            if let Some(permit) = &asked.permit {
                fields["permit"] = json!(permit);
            }
            if let Some(Protection { input, permit, is_old }) = &asked.protection {
                fields["protection"] =
                    json!({"input": self.printer.term(input), "permit": permit, "already": is_old});
            }
            with_reasons(fields, &asked.reasons)
        };
        let mut fields = json!({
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
        let standing = |(norm, standing): &(Name, Standing<Name>)| match standing {
            Standing::Overridden(by) => json!({"norm": norm, "status": standing.word(), "by": by}),
            _ => json!({"norm": norm, "status": standing.word()}),
        };
        let conflict =
            |it: &NormConflict<Name>| json!({"norms": it.norms, "input": self.printer.term(&it.input)});
        if let Some(case) = &output.case {
            fields["name"] = json!(case);
        }
        if output.did.is_some() {
            fields["did"] = json!(self.term(&output.did));
            fields["compliance"] =
                output.compliance.as_ref().map_or(Value::Null, |norms| norms.iter().map(standing).collect());
        }
        if let Some(conflicts) = &output.conflicts {
            fields["conflicts"] = conflicts.iter().map(conflict).collect();
        }
        with_reasons(fields, &output.reasons)
    }
}
