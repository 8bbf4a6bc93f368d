//! What `thf.hbs` needs to define the embedding for one correspondence.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::syntax::{Language, Tptp, lower_word};
use crate::engine::Correspondence;
use crate::export::context::{Symbol, symbols};
use crate::export::layout::wrapped;
use crate::export::names::Names;
use crate::logic::{Connective, Formula, RelationKind, Side, Term};
use crate::theory::laws::{Law, laws};

pub fn context(tptp: &Tptp<'_>, file: &str, name: &str, found: &Correspondence) -> Value {
    let (signature, axiom) = (tptp.signature, found.axiom());
    let conjecture = Formula::iff(axiom.clone(), found.condition());
    let used = signature.symbols_in(&conjecture);
    let declaration = |name: &str, arity: usize, result: &str| json!({"name": name, "type": format!("{}{result}", "element > ".repeat(arity))});
    let mut declarations: Vec<Value> = signature
        .base
        .connectives()
        .into_iter()
        .map(|c| declaration(&tptp.connective(c, false), c.arity(), "element"))
        .collect();
    declarations.extend(symbols(signature).filter(|(name, _)| used.contains(name)).map(|(name, symbol)| {
        match symbol {
            Symbol::Relation(_) => declaration(&tptp.symbol(name), 2, "$o"),
            Symbol::Operator(operator) => declaration(&tptp.symbol(name), operator.arity.into(), "element"),
            Symbol::Constant => declaration(&tptp.symbol(name), 0, "element"),
        }
    }));
    let mut extended: BTreeSet<Connective> = BTreeSet::new();
    axiom.visit_terms(|term: &Term| {
        extended.extend(term.connective().filter(|connective| !connective.is_lattice()))
    });
    let names = Names::new(lower_word, [""; 0]);
    let law = |law: Law| {
        (
            names.fresh(&format!("{}_law", law.full_name())),
            wrapped(2, &tptp.sentence(&law.sentence, Language::Thf)),
        )
    };
    json!({
        "file": file,
        "name": name,
        "ext": "((element > $o) > $o)",
        "declarations": declarations,
        "laws": laws(signature, |name| used.contains(name)).into_iter().map(law).collect::<Vec<_>>(),
        "operators": extended.into_iter().map(|connective| operator(tptp, connective)).collect::<Vec<Value>>(),
        "conjecture": wrapped(2, &tptp.sentence(&conjecture, Language::Thf)),
    })
}

/// A connective whose σ-extension (for a diamond) or π-extension is to be defined.
fn operator(tptp: &Tptp<'_>, connective: Connective) -> Value {
    let side: Side = if connective.belongs_on(Side::Left) { Side::Left } else { Side::Right };
    let place = |place: usize| json!({"n": place + 1, "closed": side.under(connective, place) == Side::Left});
    let slanted: Option<Value> = match connective {
        Connective::Modal(modality, _) => Some(
            json!({"negated": modality.kind() != RelationKind::Subordination, "first": modality.takes_first()}),
        ),
        _ => None,
    };
    json!({
        "name": tptp.connective(connective, true),
        "on_algebra": tptp.connective(connective, false),
        "diamond": side == Side::Left,
        "slanted": slanted,
        "places": (0..connective.arity()).map(place).collect::<Vec<Value>>(),
    })
}
