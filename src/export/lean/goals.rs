//! `NAME_proved` in Lean.

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::dialect::{Lean, example};
use super::proof::tactics;
use crate::export::context::symbols;
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::Dialect;
use crate::export::plan::{ProvedGoal, Suffix};
use crate::logic::{Name, Quantifier};
use crate::reason::certificate::{Demonstration, Premise, Provenance};
use crate::theory::{NormsLaw, Statement};

/// For `proved.hbs`.
pub fn proved(lean: &Lean<'_>, theorem: &ProvedGoal<'_>) -> Value {
    let ProvedGoal { goal, hypotheses, by, is_illustrated, .. } = theorem;
    let mentioned =
        lean.signature.symbols_in_all(hypotheses.iter().chain([goal]).map(|given| &given.formula));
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
        "proof": proof(lean, goal, by, &mentioned),
        "model": is_illustrated.then_some(if arguments.is_empty() { "_" } else { &model }),
        "arguments": wrapped(4, &format!("{}{arguments}", lean.carrier)),
    })
}

fn proof(lean: &Lean<'_>, goal: &Statement, by: &Demonstration<'_>, bound: &FxHashSet<&Name>) -> String {
    let mut layout = Layout::new(2);
    layout.push("by");
    // An instance may be taken at a term of a hypothesis that proved idle. Any value of its symbols does.
    let met = by.proof().symbols(lean.signature);
    for (name, symbol) in symbols(lean.signature).filter(|it| met.contains(it.0) && !bound.contains(it.0)) {
        let value = if lean.signature.constants.contains(name) {
            "⊤".into()
        } else {
            example(symbol, &lean.carrier)
        };
        layout.line(2, &format!("have {} : {} := {value}", lean.name(name), lean.type_of(symbol)));
    }
    if by.is_of_axiom() {
        layout.line(
            2,
            &format!(
                "apply ({}).{}",
                lean.proposition(goal, Suffix::Correspondence),
                1 + u8::from(goal.modal)
            ),
        );
    }
    let mut named = |Premise { source, label, .. }: &Premise<'_>| {
        let on_space = |given: &Statement, proof: &str| {
            (
                given.name.clone(),
                format!("({}).1 {proof}", lean.proposition(given, Suffix::SpaceCorrespondence)),
            )
        };
        let (name, proof) = match *source {
            Provenance::Stated(given) => return (*label, lean.hypothesis(given)),
            Provenance::Space(given) => on_space(given, &lean.hypothesis(given)),
            Provenance::Condition(given) => {
                let name = lean.name(&format!("#{}_as_condition", given.name).into());
                let theorem = lean.proposition(given, Suffix::Correspondence);
                layout.line(2, &format!("have {name} := ({theorem}).1 {}", lean.hypothesis(given)));
                return (*label, name);
            }
            Provenance::Law(law) => on_space(&law.statement, &by_rule(lean, law)),
            Provenance::Involution => {
                ("involution".into(), format!("involution_law (A := {})", lean.carrier))
            }
        };
        let name = lean.name(&format!("#{name}_on_points").into());
        layout.line(2, &format!("have {name} := {proof}"));
        (*label, name)
    };
    let premises = by.premises().iter().map(&mut named).collect();
    tactics(lean, by.proof(), premises, &mut layout);
    layout.finish()
}

/// The law, from the rule of the relation's structure.
fn by_rule(lean: &Lean<'_>, law: &NormsLaw) -> String {
    let (variables, rule) = law.statement.formula.unbind(Quantifier::Forall);
    let premises: Vec<Name> =
        (1..rule.atoms().count()).map(|number| lean.name(&format!("#k{number}").into())).collect();
    let pattern = if premises.is_empty() { String::new() } else { format!(" ⟨{}⟩", premises.join(", ")) };
    let relation = lean.name(&lean.signature.relation(law.relation).name);
    format!("fun{}{pattern} => {relation}.{} {}", " _".repeat(variables.len()), law.rule, premises.join(" "))
}
