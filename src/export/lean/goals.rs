//! `NAME_proved` in Lean.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::dialect::Lean;
use super::norms::derivation;
use crate::export::context::symbols;
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::Dialect;
use crate::export::plan::{Citation, Deduction, ProvedGoal, Suffix};
use crate::logic::{Formula, Name, Quantifier};
use crate::reason::certificate::{Lemma, Provenance, Tableau, TableauLine, TableauProof, TableauScript};
use crate::theory::Statement;

/// For `proved.hbs`.
pub fn proved(lean: &Lean<'_>, ProvedGoal { goal, hypotheses, by }: &ProvedGoal<'_>) -> Value {
    let mentioned: FxHashSet<&Name> =
        hypotheses.iter().chain([goal]).flat_map(|given| lean.signature.symbols_in(&given.formula)).collect();
    let used = || symbols(lean.signature).filter(|(name, _)| mentioned.contains(name));
    let mut binders = vec![lean.algebra_binders()];
    binders.extend(used().map(|(name, symbol)| format!("({} : {})", lean.name(name), lean.type_of(symbol))));
    binders.extend(hypotheses.iter().map(|given| {
        format!("({} : {})", lean.hypothesis(given), lean.proposition(given, Suffix::given(given)))
    }));
    let fields = used()
        .map(|(name, _)| lean.name(name).into())
        .chain(hypotheses.iter().map(|given| lean.derived(given, Suffix::Holds)));
    let model = lean.name(&"#M".into());
    let arguments: String = fields.map(|field: String| format!(" {model}.{field}")).collect();
    json!({
        "name": lean.statements.get(&goal.name),
        "carrier": lean.carrier,
        "binders": wrapped(4, &binders.join(" ")),
        "goal": wrapped(4, &lean.proposition(goal, Suffix::Goal)),
        "proof": match by {
            Deduction::OnPoints(tableau) => by_tableau(lean, goal, tableau),
            Deduction::ByNorms(script) => derivation(lean, script),
        },
        "model": if arguments.is_empty() { "_" } else { &model },
        "arguments": wrapped(4, &format!("{}{arguments}", lean.carrier)),
    })
}

fn by_tableau(lean: &Lean<'_>, goal: &Statement, tableau: &Tableau<'_>) -> String {
    let (mut layout, denial) = (Layout::new(2), lean.name(&"#denial".into()));
    layout.push(&format!("Logic.of_not_not fun {denial} =>"));
    for (source, label, formula) in &tableau.roots {
        let proof: String = match *source {
            Provenance::Stated(given) => lean.hypothesis(given).into(),
            Provenance::Space(given) => {
                format!(
                    "({}).1 {}",
                    lean.proposition(given, Suffix::SpaceCorrespondence),
                    lean.hypothesis(given)
                )
            }
            Provenance::Law(law) => {
                let (variables, rule) = law.statement.formula.unbind(Quantifier::Forall);
                let premises: Vec<Name> =
                    (1..rule.atoms().count()).map(|number| lean.label(format!("_law{number}"))).collect();
                let pattern = if premises.is_empty() {
                    String::new()
                } else {
                    format!(" ⟨{}⟩", premises.join(", "))
                };
                format!(
                    "({}).1 fun{}{pattern} => {}.{} {}",
                    lean.proposition(&law.statement, Suffix::SpaceCorrespondence),
                    " _".repeat(variables.len()),
                    lean.name(&lean.signature.relation(law.relation).name),
                    law.rule,
                    premises.join(" ")
                )
            }
            Provenance::Involution => "involution_law".into(),
            Provenance::Denied => denial.to_string(),
            Provenance::DeniedAxiom => {
                format!("mt ({}).1 {denial}", lean.proposition(goal, Suffix::Correspondence))
            }
        };
        let is_inferred = matches!(source, Provenance::Denied) && asks_for_witness(formula);
        let stated: String =
            if is_inferred { String::new() } else { format!(" : {}", lean.formula(formula)) };
        layout.line(2, &format!("have {}{stated} := {proof}", lean.label(*label)));
    }
    script(lean, &tableau.script, 2, &mut layout);
    layout.finish()
}

fn script(lean: &Lean<'_>, whole: &TableauScript, indent: usize, layout: &mut Layout) {
    for line in &whole.lines {
        match line {
            TableauLine::Have(label, formula, by) => {
                layout.line(
                    indent,
                    &format!(
                        "have {} : {} := {}",
                        lean.label(*label),
                        lean.formula(formula),
                        proof(lean, by)
                    ),
                );
            }
            TableauLine::Refute((label, formula), (case, assumed), inner) => {
                let classical = if *formula == assumed.clone().negated() { "" } else { "Logic.of_not_not " };
                layout.line(
                    indent,
                    &format!(
                        "have {} : {} := {classical}fun {} =>",
                        lean.label(*label),
                        lean.formula(formula),
                        lean.label(*case)
                    ),
                );
                script(lean, inner, indent + 2, layout);
            }
            TableauLine::Obtain(name, label, formula, by) => {
                let (name, label) = (lean.name(name), lean.label(*label));
                let stated: String = if asks_for_witness(formula) {
                    label.into()
                } else {
                    format!("({label} : {})", lean.formula(formula))
                };
                layout.line(indent, &format!("Exists.elim{} fun {name} {stated} =>", argument(lean, by)));
            }
        }
    }
    layout.line(indent, &proof(lean, &whole.contradiction));
}

/// Lean infers such a formula faster than it reads it, and the reader meets it again with its witnesses.
fn asks_for_witness(formula: &Formula) -> bool {
    match formula {
        Formula::Not(denied) => matches!(**denied, Formula::Bind(Quantifier::Forall, ..)),
        _ => matches!(formula, Formula::Bind(Quantifier::Exists, ..)),
    }
}

/// With a space before it.
fn argument(lean: &Lean<'_>, part: &TableauProof) -> String {
    let text = proof(lean, part);
    if text.contains(' ') { format!(" ({text})") } else { format!(" {text}") }
}

fn proof(lean: &Lean<'_>, whole: &TableauProof) -> String {
    match whole {
        TableauProof::Known(label) => lean.label(*label).into(),
        TableauProof::By(by, premises) => {
            lemma(lean, by) + &premises.iter().map(|part| argument(lean, part)).collect::<String>()
        }
        TableauProof::At(all, term) => format!("{} {}", proof(lean, all), lean.argument(term)),
    }
}

fn lemma(lean: &Lean<'_>, lemma: &Lemma) -> String {
    match Citation::of(lean.signature, lemma) {
        Citation::Fact(fact) => lean.fact(fact),
        Citation::Case(name) => format!("Cases.{name}"),
        Citation::Involution => "neg_by_relation".into(),
        Citation::InvolutionCompatible => "negR_compatible".into(),
        Citation::Related(relation) => format!("{}.iff_points", lean.name(relation)),
        Citation::Order => "Slanted.le_iff_points".into(),
    }
}
