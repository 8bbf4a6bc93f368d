//! `NAME_proved` in Isabelle.

use serde_json::{Value, json};

use super::dialect::{Isabelle, derived};
use super::norms::derivation;
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::Dialect;
use crate::export::plan::{Citation, Deduction, ProvedGoal, Suffix};
use crate::logic::point;
use crate::reason::certificate::{Lemma, Provenance, Tableau, TableauLine, TableauProof, TableauScript};
use crate::theory::Statement;

/// For `proved.hbs`.
pub fn proved(isabelle: &Isabelle<'_>, ProvedGoal { goal, hypotheses, by }: &ProvedGoal<'_>) -> Value {
    let parts: Vec<String> =
        hypotheses.iter().chain([goal]).map(|statement| isabelle.given(statement)).collect();
    json!({
        "theorem": derived(&isabelle.statements.get(&goal.name), Suffix::Proved),
        "claim": wrapped(2, &format!("\"{}\"", parts.join(" \\<longrightarrow> "))),
        "proof": match by {
            Deduction::OnPoints(tableau) => by_tableau(isabelle, goal, hypotheses, tableau),
            Deduction::ByNorms(script) => derivation(isabelle, goal, script),
        },
    })
}

fn by_tableau(
    isabelle: &Isabelle<'_>,
    goal: &Statement,
    hypotheses: &[&Statement],
    tableau: &Tableau<'_>,
) -> String {
    let mut layout = Layout::new(0);
    layout.push("proof (cases \"has_points TYPE('a)\")");
    layout.line(2, "case points: True");
    layout.line(2, "show ?thesis");
    layout.line(2, &format!("proof ({}rule ccontr)", "rule impI, ".repeat(hypotheses.len())));
    for (index, statement) in hypotheses.iter().enumerate() {
        layout.line(4, &format!("assume given{index}: \"{}\"", isabelle.given(statement)));
    }
    layout.line(4, &format!("assume denial: \"\\<not> {}\"", isabelle.given(goal)));
    let mut index: usize = 0;
    for (source, label, formula) in &tableau.roots {
        let statement = source.statement().unwrap_or(goal);
        let (name, own) = (isabelle.statements.get(&statement.name), isabelle.given(statement));
        let (stated, side) = (format!("iffD1[OF {own}_def given{index}]"), Suffix::sides(statement)[0]);
        let denied = format!("case_against[OF denial {own}_def]");
        let proof: String = match source {
            Provenance::Stated(_) => stated,
            Provenance::Space(_) => {
                format!(
                    "iffD1[OF {name}_space_correspondence iffD2[OF {name}_{side}_def {stated}], unfolded {name}_space_def whole_space[OF points]]"
                )
            }
            Provenance::Law(law) => {
                let (name, relation) =
                    (isabelle.statements.get(&law.statement.name), isabelle.signature.relation(law.relation));
                let by_rule = format!(
                    "intro allI impI; (elim conjE)?; rule {}.{}; assumption",
                    isabelle.name(&relation.name),
                    law.rule
                );
                layout.line(
                    4,
                    &format!(
                        "have law{label}: \"{name}_condition\" unfolding {name}_condition_def by ({by_rule})"
                    ),
                );
                format!(
                    "iffD1[OF {name}_space_correspondence law{label}, unfolded {name}_space_def whole_space[OF points]]"
                )
            }
            Provenance::Involution => "involution_law[OF points]".into(),
            Provenance::Denied => denied,
            Provenance::DeniedAxiom => format!(
                "case_against[OF {denied} {name}_correspondence[unfolded {name}_axiom_def {name}_condition_def, symmetric]]"
            ),
        };
        index += usize::from(source.statement().is_some());
        layout.line(4, &format!("have h{label}: \"{}\" by (rule {proof})", isabelle.formula(formula)));
    }
    script(isabelle, &tableau.script, 4, &mut layout);
    layout.line(2, "qed");
    let definitions: String = hypotheses
        .iter()
        .chain([&goal])
        .map(|statement| format!(" {}_def", isabelle.given(statement)))
        .collect();
    layout.line(0, &format!("qed (unfold{definitions}, empty_space)"));
    layout.finish()
}

fn script(isabelle: &Isabelle<'_>, whole: &TableauScript, indent: usize, layout: &mut Layout) {
    for line in &whole.lines {
        match line {
            TableauLine::Have(label, formula, by) => {
                layout.line(
                    indent,
                    &format!(
                        "have h{label}: \"{}\" by (rule {})",
                        isabelle.formula(formula),
                        proof(isabelle, by)
                    ),
                );
            }
            TableauLine::Refute((label, formula), (case, assumed), inner) => {
                layout.line(indent, &format!("have h{label}: \"{}\"", isabelle.formula(formula)));
                layout.line(
                    indent,
                    if *formula == assumed.clone().negated() {
                        "proof (rule notI)"
                    } else {
                        "proof (rule ccontr)"
                    },
                );
                layout.line(indent + 2, &format!("assume h{case}: \"{}\"", isabelle.formula(assumed)));
                script(isabelle, inner, indent + 2, layout);
                layout.line(indent, "qed");
            }
            TableauLine::Obtain(name, label, formula, by) => {
                let sort = if point::is_name(name) { "'a point" } else { "'a" };
                let (name, formula, by) =
                    (isabelle.name(name), isabelle.formula(formula), proof(isabelle, by));
                layout.line(indent, &format!("obtain {name} :: \"{sort}\" where h{label}: \"{formula}\" by (rule exE[OF {by}], erule that)"));
            }
        }
    }
    layout.line(indent, &format!("show False by (rule {})", proof(isabelle, &whole.contradiction)));
}

fn proof(isabelle: &Isabelle<'_>, whole: &TableauProof) -> String {
    match whole {
        TableauProof::Known(label) => format!("h{label}"),
        TableauProof::By(by, premises) if premises.is_empty() => lemma(isabelle, by),
        TableauProof::By(by, premises) => {
            let (name, premises) = (
                lemma(isabelle, by),
                premises.iter().map(|part| proof(isabelle, part)).collect::<Vec<String>>().join(" "),
            );
            name.strip_suffix(']')
                .map_or(format!("{name}[OF {premises}]"), |open| format!("{open} {premises}]"))
        }
        TableauProof::At(all, term) => {
            format!("spec[where x = \"{}\", OF {}]", isabelle.argument(term), proof(isabelle, all))
        }
    }
}

fn lemma(isabelle: &Isabelle<'_>, lemma: &Lemma) -> String {
    match Citation::of(isabelle.signature, lemma) {
        Citation::Fact(fact) => isabelle.fact(fact),
        Citation::Case(name) => format!("case_{name}"),
        Citation::Involution => "neg_by_relation[OF points]".into(),
        Citation::InvolutionCompatible => "neg_rel_compatible[OF points]".into(),
        Citation::Related(relation) => format!("{}.iff_points[OF points]", isabelle.name(relation)),
        Citation::Order => "le_iff_points[OF points]".into(),
    }
}
