//! A derivation as a `calc` chain: each link is a formula, and the tactic or term that names its rule.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::dialect::Lean;
use super::proof::write_congruence;
use crate::derivation::calculation::{ChangeKind, Congruence, Link, Rewriting};
use crate::export::layout::{Layout, fits, wrapped};
use crate::export::notation::Dialect;
use crate::logic::{Atom, Connective, Formula, Junctor, Side};

/// The links from the definition `start` to the definition `end`, which both take `arguments`. If `on_points`, the
/// space is known to have one.
pub fn chain(
    lean: &Lean<'_>,
    links: &[Link],
    [start, end]: [&str; 2],
    arguments: &str,
    on_points: bool,
) -> Vec<Value> {
    if links.is_empty() {
        return vec![shown("renaming", &format!("{end} {arguments}"), "Iff.rfl".into())];
    }
    let link = |(index, link): (usize, &Link)| {
        let ends = [(index == 0).then_some(start), (index + 1 == links.len()).then_some(end)];
        let formula = match &link.after {
            _ if ends[1].is_some() => format!("{end} {arguments}"),
            Formula::Binary(Junctor::Iff, ..) => lean.operand(&link.after),
            after => lean.formula(after),
        };
        shown(link.kind.name().text(), &formula, justification(lean, link, ends, on_points))
    };
    links.iter().enumerate().map(link).collect()
}

fn shown(rule: &str, formula: &str, proof: String) -> Value {
    let formula = wrapped(4, &format!("_ ↔ {formula} :="));
    let named = proof.starts_with("by") && proof.contains(&rule.to_lowercase());
    let last_line: String =
        formula.rsplit_once('\n').map_or(format!("    {formula}"), |(_, last)| last.into());
    let inline: bool = named && fits(&format!("{last_line} {}", proof.lines().next().unwrap_or_default()));
    json!({"rules": rule.replace('_', " "), "named": named, "inline": inline, "formula": formula, "proof": proof})
}

/// `ends` are the definitions that stand for the link's two formulas, if any do.
fn justification(lean: &Lean<'_>, link: &Link, ends: [Option<&str>; 2], on_points: bool) -> String {
    let mut out = Layout::new(6);
    // A term sees through a definition, and a tactic must be shown what it works on.
    let unfold: String = match link.kind {
        ChangeKind::Rewriting(Rewriting::OnPoints) => unfolding(ends[0]),
        ChangeKind::Rewriting(_) => unfolding(ends.into_iter().flatten()),
        ChangeKind::Elimination { .. } if link.rule.reassociates() => unfolding(ends.into_iter().flatten()),
        ChangeKind::Elimination { .. } => unfolding(ends[usize::from(link.turned)]),
        _ => String::new(),
    };
    let turn = if link.turned { "Iff.symm <| " } else { "" };
    let write_rest = |before: &str, bracket: bool, out: &mut Layout| {
        let Some(rest) = &link.rest else { return };
        out.push(before);
        match link.drops_truth && !matches!(link.kind, ChangeKind::Rewriting(_)) {
            true => match ends[usize::from(!link.turned)] {
                // On a line of their own, a break between the tactics leaves them in one column.
                Some(end) => out.line(out.indent() + 2, &format!("(by {}drop_true)", unfolding([end]))),
                None => out.push("(by drop_true)"),
            },
            false => write_congruence(lean, rest, ChangeKind::Logic, on_points, bracket, out),
        }
    };
    match (link.kind, &link.rule) {
        (ChangeKind::Rewriting(rewriting), _) => {
            out.push(&(unfold + &rewriting_tactic(lean, link, rewriting)));
            write_rest(" using ", false, &mut out);
        }
        (kind, Congruence::Moves(moves)) => {
            out.push(&(unfold + &lean.elimination(kind, moves, link.turned)));
            write_rest(" using ", false, &mut out);
        }
        (kind, rule @ Congruence::Reduction(_)) => {
            write_congruence(lean, rule, kind, on_points, false, &mut out);
            write_rest(" using ", false, &mut out);
        }
        // The tactics in the rule must have run before the rest can be read.
        (kind @ ChangeKind::Elimination { .. }, rule) if link.rest.is_some() || !unfold.is_empty() => {
            out.push(&format!("{unfold}refine {turn}Iff.trans "));
            write_congruence(lean, rule, kind, on_points, true, &mut out);
            out.push(if link.rest.is_some() { " ?_" } else { " .rfl" });
            write_rest("; exact ", false, &mut out);
        }
        (kind, rule) => {
            out.push(&format!("{turn}{}", if link.rest.is_some() { "Iff.trans " } else { "" }));
            write_congruence(lean, rule, kind, on_points, link.rest.is_some(), &mut out);
            write_rest(" ", true, &mut out);
            return out.finish();
        }
    }
    let tactics = out.finish();
    // Later lines must be further in than the first tactic.
    if fits(&format!("      by {tactics}")) && !tactics.contains('\n') {
        format!("by {tactics}")
    } else {
        format!("by\n      {tactics}")
    }
}

fn unfolding<'a>(definitions: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<&str> = definitions.into_iter().collect();
    if names.is_empty() { String::new() } else { format!("unfold {}; ", names.join(" ")) }
}

fn rewriting_tactic(lean: &Lean<'_>, link: &Link, rewriting: Rewriting) -> String {
    match rewriting {
        Rewriting::Splitting(side) => format!("splitting_{}", side.pick("joins", "meets")),
        Rewriting::OnPoints => "on_points".into(),
        Rewriting::Simplification => simplification(lean, link),
        _ => link.kind.name().text().into(),
    }
}

/// The tactic, with the laws of the link's connectives beyond those that every base has.
fn simplification(lean: &Lean<'_>, link: &Link) -> String {
    let mut connectives: BTreeSet<Connective> = BTreeSet::new();
    let atoms = link.before.atoms().chain(link.after.atoms()).filter(|atom| atom.is_in_extension());
    for term in atoms.flat_map(Atom::terms) {
        term.visit(Side::Left, &mut |term, _| {
            connectives.extend(
                term.connective().filter(|connective| !connective.is_lattice() && !connective.is_modal()),
            )
        });
    }
    let lemma = |connective: Connective| match connective {
        Connective::Declared(operator) => format!(
            "{}.ext_absorbs_{}",
            lean.name(lean.signature.operator_name(operator)),
            operator.side.pick("left", "right")
        ),
        _ => "base_laws".into(),
    };
    let mut lemmas: Vec<String> = connectives.into_iter().map(lemma).collect();
    lemmas.dedup();
    if lemmas.is_empty() {
        "simplification".into()
    } else {
        format!("simplification [{}]", lemmas.join(", "))
    }
}
