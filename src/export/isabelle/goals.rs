//! `NAME_proved` and `NAME_refuted` in Isabelle.

use serde_json::json;

use super::countermodel::Countermodels;
use super::dialect::{Isabelle, derived};
use crate::derivation::points::Reading;
use crate::derivation::proof::{Fact, PointFact};
use crate::export::goals::{given, sides};
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::Dialect;
use crate::export::{Entry, Export, ExportError};
use crate::logic::{Base, Connective, Head, Name, Side, point};
use crate::model::frame::INVOLUTION;
use crate::reason::certificate::{Certificate, Lemma, Line, Proof, Script, Source, Tableau};
use crate::templates::Renderer;
use crate::theory::Statement;

/// One for each goal that has a certificate, with whether it stands in the locale of the signature.
pub fn sections(
    isabelle: &Isabelle<'_>,
    export: &Export<'_>,
    renderer: &Renderer,
) -> Result<Vec<(String, bool)>, ExportError> {
    let mut countermodels = Countermodels::new(isabelle, export, renderer);
    let section = |(goal, certificate): (&Entry<'_>, &Certificate<'_>)| match certificate {
        Certificate::Tableau(tableau) => {
            let hypotheses: Vec<&Statement> = certificate.hypotheses().unwrap_or_default();
            let proof: String = by_tableau(isabelle, goal.statement, &hypotheses, tableau);
            Ok((proved(isabelle, renderer, goal.statement, &hypotheses, &proof)?, true))
        }
        Certificate::Table(table) => Ok((countermodels.refuted(goal.statement, table)?, false)),
    };
    export.certified().map(section).collect()
}

fn constant(isabelle: &Isabelle<'_>, statement: &Statement) -> String {
    format!("{}_{}", isabelle.statements.get(&statement.name), given(statement).0)
}

fn proved(
    isabelle: &Isabelle<'_>,
    renderer: &Renderer,
    goal: &Statement,
    hypotheses: &[&Statement],
    proof: &str,
) -> Result<String, ExportError> {
    let parts: Vec<String> =
        hypotheses.iter().chain([&goal]).map(|statement| constant(isabelle, statement)).collect();
    let context = json!({
        "theorem": derived(&isabelle.statements.get(&goal.name), "proved"),
        "claim": wrapped(2, &format!("\"{}\"", parts.join(" \\<longrightarrow> "))),
        "proof": proof,
    });
    Ok(renderer.render_owned("proved", context)?)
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
        layout.line(4, &format!("assume given{index}: \"{}\"", constant(isabelle, statement)));
    }
    layout.line(4, &format!("assume denial: \"\\<not> {}\"", constant(isabelle, goal)));
    let mut index: usize = 0;
    for (source, label, formula) in &tableau.roots {
        let statement: &Statement = source.statement().unwrap_or(goal);
        let (name, own): (Name, String) =
            (isabelle.statements.get(&statement.name), constant(isabelle, statement));
        let (stated, side): (String, &str) =
            (format!("iffD1[OF {own}_def given{index}]"), sides(statement)[0]);
        let denied = format!("case_against[OF denial {own}_def]");
        let proof: String = match source {
            Source::Stated(_) => stated,
            Source::Space(_) => {
                format!(
                    "iffD1[OF {name}_space_correspondence iffD2[OF {name}_{side}_def {stated}], unfolded {name}_space_def whole_space[OF points]]"
                )
            }
            Source::Involution => "involution_law[OF points]".into(),
            Source::Denied => denied,
            Source::DeniedAxiom => format!(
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
        .map(|statement| format!(" {}_def", constant(isabelle, statement)))
        .collect();
    layout.line(0, &format!("qed (unfold{definitions}, empty_space)"));
    layout.finish()
}

fn script(isabelle: &Isabelle<'_>, whole: &Script, indent: usize, layout: &mut Layout) {
    for line in &whole.lines {
        match line {
            Line::Have(label, formula, by) => {
                layout.line(
                    indent,
                    &format!(
                        "have h{label}: \"{}\" by (rule {})",
                        isabelle.formula(formula),
                        proof(isabelle, by)
                    ),
                );
            }
            Line::Refute((label, formula), (case, assumed), inner) => {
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
            Line::Obtain(name, label, formula, by) => {
                let sort: &str = if point::is_name(name) { "'a point" } else { "'a" };
                let (name, formula, by) =
                    (isabelle.name(name), isabelle.formula(formula), proof(isabelle, by));
                layout.line(indent, &format!("obtain {name} :: \"{sort}\" where h{label}: \"{formula}\" by (rule exE[OF {by}], erule that)"));
            }
        }
    }
    layout.line(indent, &format!("show False by (rule {})", proof(isabelle, &whole.contradiction)));
}

fn proof(isabelle: &Isabelle<'_>, whole: &Proof) -> String {
    match whole {
        Proof::Known(label) => format!("h{label}"),
        Proof::By(by, premises) if premises.is_empty() => lemma(isabelle, by),
        Proof::By(by, premises) => {
            let (name, premises) = (
                lemma(isabelle, by),
                premises.iter().map(|part| proof(isabelle, part)).collect::<Vec<String>>().join(" "),
            );
            name.strip_suffix(']')
                .map_or(format!("{name}[OF {premises}]"), |open| format!("{open} {premises}]"))
        }
        Proof::At(all, term) => {
            format!("spec[where x = \"{}\", OF {}]", isabelle.argument(term), proof(isabelle, all))
        }
    }
}

fn lemma(isabelle: &Isabelle<'_>, lemma: &Lemma) -> String {
    isabelle.fact(match lemma {
        Lemma::Case(name) => return format!("case_{name}"),
        Lemma::Points(Head::Apply(INVOLUTION)) if isabelle.signature.base == Base::Demorgan => {
            return "neg_by_relation[OF points]".into();
        }
        Lemma::Compatibility(INVOLUTION) => return "neg_rel_compatible[OF points]".into(),
        Lemma::Related(id) => {
            return format!(
                "{}.iff_points[OF points]",
                isabelle.name(&isabelle.signature.relation(*id).name)
            );
        }
        Lemma::Inequality { in_extension } => {
            return if *in_extension { "le_points[OF points]" } else { "le_iff_points[OF points]" }.into();
        }
        Lemma::Points(Head::Apply(Connective::Meet)) => return "meet_points".into(),
        Lemma::Points(Head::Apply(Connective::Join)) => return "join_points[OF points]".into(),
        Lemma::Points(Head::Apply(connective)) => {
            Fact::OnPoints(PointFact::Reading(Reading::Connective(*connective)))
        }
        Lemma::Points(head) => {
            return if *head == Head::Top { "top_points" } else { "bot_points[OF points]" }.into();
        }
        Lemma::Embed(Head::Apply(connective)) => Fact::Embed(*connective),
        Lemma::Embed(head) => Fact::EmbedBound(if *head == Head::Bot { Side::Left } else { Side::Right }),
        &Lemma::Antisymmetry { in_extension } => Fact::Antisymmetry { in_extension },
        Lemma::Reflexivity => Fact::OnPoints(PointFact::Reflexivity),
        Lemma::Transitivity => Fact::OnPoints(PointFact::Transitivity),
        Lemma::Symmetry => Fact::OnPoints(PointFact::Symmetric),
        Lemma::Persistence => Fact::OnPoints(PointFact::Persistent),
        Lemma::Compatibility(connective) => Fact::OnPoints(PointFact::Compatible(*connective)),
    })
}
