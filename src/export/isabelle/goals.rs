//! `NAME_proved` in Isabelle.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::dialect::{Isabelle, derived};
use super::proof::IsarWriter;
use crate::derivation::meaning::NEGATION;
use crate::derivation::points::Reading;
use crate::derivation::proof::{Fact, Label, PointFact, Proof};
use crate::export::layout::{Layout, wrapped};
use crate::export::notation::Dialect;
use crate::export::plan::{ProvedGoal, Suffix};
use crate::logic::{Base, RelationKind, Side};
use crate::reason::certificate::{Premise, Provenance};
use crate::theory::Statement;

/// For `proved.hbs`.
pub fn proved(isabelle: &Isabelle<'_>, theorem: &ProvedGoal<'_>) -> Value {
    let ProvedGoal { goal, hypotheses, is_first_to_read_points, .. } = theorem;
    let parts: Vec<String> =
        hypotheses.iter().chain([goal]).map(|statement| isabelle.given(statement)).collect();
    json!({
        "readings": is_first_to_read_points.then(|| wrapped(2, &readings(isabelle).join(" "))),
        "theorem": derived(&isabelle.statements.get(&goal.name), Suffix::Proved),
        "claim": wrapped(2, &format!("\"{}\"", parts.join(" \\<longrightarrow> "))),
        "proof": proof(isabelle, theorem),
    })
}

/// What the atoms of the signature say of points.
pub fn readings(isabelle: &Isabelle<'_>) -> Vec<String> {
    let signature = isabelle.signature;
    let of = |reading: Reading| {
        isabelle.fact(Fact::OnPoints(PointFact::Reading(reading))).replace("[OF points]", "")
    };
    let embedded = |fact: Fact| format!("point_of_eq[OF {}]", isabelle.fact(fact));
    let mut all = vec!["le_iff_points".into(), of(Reading::Inequality)];
    all.extend(
        Side::BOTH.into_iter().flat_map(|side| [of(Reading::Bound(side)), embedded(Fact::EmbedBound(side))]),
    );
    for connective in signature.connectives().into_iter().filter(|connective| connective.is_normal()) {
        let is_involution = connective == NEGATION && signature.base == Base::Demorgan;
        all.push(if is_involution { "neg_by_relation".into() } else { of(Reading::Connective(connective)) });
        all.extend((!connective.is_modal()).then(|| embedded(Fact::Embed(connective))));
    }
    let modal = signature.relations.iter().filter(|relation| relation.traits().is_modal);
    all.extend(modal.map(|relation| format!("{}.iff_points", isabelle.name(&relation.name))));
    all
}

fn proof(isabelle: &Isabelle<'_>, ProvedGoal { goal, hypotheses, by, .. }: &ProvedGoal<'_>) -> String {
    let (name, own) = (isabelle.statements.get(&goal.name), isabelle.given(goal));
    let mut rules = vec!["rule impI".to_owned(); hypotheses.len()];
    let unbounded = if goal.only_of_space().is_some() { "unfolded whole_space[OF points], " } else { "" };
    rules.push(format!("rule {own}_def[{unbounded}THEN iffD2]"));
    rules.extend(by.is_of_axiom().then(|| {
        format!(
            "rule {name}_correspondence[unfolded {name}_axiom_def {name}_condition_def, THEN iffD{}]",
            1 + u8::from(goal.modal)
        )
    }));
    let premises = |indent: usize, layout: &mut Layout| {
        for statement in hypotheses {
            layout.line(
                indent,
                &format!("assume {}: {}", assumed(isabelle, statement), quoted(isabelle, statement)),
            );
        }
        by.premises()
            .iter()
            .map(|premise| (premise.label, stated(isabelle, premise, indent, layout)))
            .collect()
    };
    let definitions = hypotheses.iter().chain([goal]).map(|it| format!(" {}_def", isabelle.given(it)));
    let unfolding = by.is_on_points().then(|| {
        let statements = hypotheses.iter().chain([goal]);
        format!("unfold{}, {}", definitions.collect::<String>(), insertion_of_top(isabelle, statements))
    });
    argument(isabelle, by.proof(), unfolding, rules, premises)
}

/// A `norms` relation that is no subordination holds in the one-element algebra by TOP, which `empty_space` must be given.
fn insertion_of_top<'s>(
    isabelle: &Isabelle<'_>,
    statements: impl Iterator<Item = &'s &'s Statement>,
) -> String {
    let signature = isabelle.signature;
    let mentioned = signature.symbols_in_all(statements.map(|statement| &statement.formula));
    let names = signature.relations_of(RelationKind::Norms).map(|id| &signature.relation(id).name);
    let insertion = |name| format!("insert {}.TOP, ", isabelle.name(name));
    names.filter(|name| mentioned.contains(name)).map(insertion).collect()
}

/// If it is on points, the space may have none; then `unfolding` has the methods that write the claim out.
pub fn argument(
    isabelle: &Isabelle<'_>,
    proof: &Proof,
    unfolding: Option<String>,
    rules: Vec<String>,
    premises: impl FnOnce(usize, &mut Layout) -> FxHashMap<Label, String>,
) -> String {
    let mut layout = Layout::new(0);
    if unfolding.is_some() {
        layout.push("proof (cases \"has_points TYPE('a)\")");
        layout.line(2, "case points: True");
        layout.line(2, "show ?thesis");
    }
    IsarWriter::new(isabelle, &mut layout).goal(
        proof,
        if unfolding.is_some() { 2 } else { 0 },
        rules,
        premises,
    );
    if let Some(unfolding) = unfolding {
        layout.line(0, &format!("qed ({unfolding}empty_space)"));
    }
    layout.finish()
}

fn assumed(isabelle: &Isabelle<'_>, statement: &Statement) -> String {
    format!("{}_given", isabelle.statements.get(&statement.name))
}

fn quoted(isabelle: &Isabelle<'_>, statement: &Statement) -> String {
    format!("\"{}\"", isabelle.given(statement))
}

/// Notes the premise, and gives its name.
fn stated(isabelle: &Isabelle<'_>, premise: &Premise<'_>, indent: usize, layout: &mut Layout) -> String {
    let name = |statement: &Statement| isabelle.statements.get(&statement.name);
    let unfolded_with = |given: &Statement, attribute: &str| {
        format!("iffD1[OF {}_def {}{attribute}]", isabelle.given(given), assumed(isabelle, given))
    };
    let unfolded = |given: &Statement| unfolded_with(given, "");
    let on_space = |statement: &Statement, proof: String| {
        let name = name(statement);
        // A condition such as `False` has no points, and then the proof need not suppose that there are any.
        let unbounded = if premise.formula.binds_points() { " whole_space[OF points]" } else { "" };
        let fact =
            format!("iffD1[OF {name}_space_correspondence {proof}, unfolded {name}_space_def{unbounded}]");
        (format!("{name}_on_points"), fact)
    };
    let (name, fact) = match premise.source {
        Provenance::Stated(given) if given.only_of_space().is_some() => {
            (format!("{}_stated", name(given)), unfolded_with(given, ", unfolded whole_space[OF points]"))
        }
        Provenance::Stated(given) => (format!("{}_stated", name(given)), unfolded(given)),
        Provenance::Space(given) if Suffix::given(given) == Suffix::sides(given)[0] => {
            on_space(given, assumed(isabelle, given))
        }
        Provenance::Space(given) => on_space(
            given,
            format!("iffD2[OF {}_def {}]", isabelle.defined(given, Suffix::sides(given)[0]), unfolded(given)),
        ),
        Provenance::Condition(given) => {
            let name = name(given);
            let theorem = format!("{name}_correspondence[unfolded {name}_axiom_def {name}_condition_def]");
            (format!("{name}_as_condition"), format!("iffD1[OF {theorem} {}]", unfolded(given)))
        }
        Provenance::Law(law) => {
            let (condition, given) =
                (isabelle.defined(&law.statement, Suffix::Condition), assumed(isabelle, &law.statement));
            let rule =
                format!("{}.{}", isabelle.name(&isabelle.signature.relation(law.relation).name), law.rule);
            layout.line(indent, &format!("have {given}: \"{condition}\" unfolding {condition}_def"));
            layout
                .go_on(indent + 2, &format!("by (intro allI impI; (elim conjE)?; rule {rule}; assumption)"));
            on_space(&law.statement, given)
        }
        Provenance::Involution => ("involution".into(), "involution_law[OF points]".into()),
    };
    layout.line(indent, &format!("note {name} = {fact}"));
    name
}
