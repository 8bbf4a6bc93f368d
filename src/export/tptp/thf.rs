//! What `thf.hbs` and `embedding.hbs` need: the algebra's laws, and the definitions that terms are encoded with.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::encoding::{Defined, Encoded};
use super::syntax::{Tptp, lower_word};
use crate::engine::Correspondence;
use crate::export::context::{DeclaredSymbol, symbols};
use crate::export::layout::wrapped;
use crate::export::names::Names;
use crate::logic::{Connective, Formula, Name, Side};
use crate::theory::laws::{Law, laws};

/// The type of a closed or open element.
const BASE: &str = "((element > $o) > $o)";

/// The whole signature, for a conjecture of the user's own.
pub fn embedding(tptp: &Tptp<'_>, file: &str) -> Value {
    let mut defined: BTreeSet<Defined> = Side::BOTH.map(Defined::Turned).into();
    for connective in tptp.signature.connectives() {
        let sides = Side::BOTH.into_iter().filter(|&side| tptp.signature.base.is_skeleton(connective, side));
        defined.extend(sides.map(|side| Defined::Skeleton(side, connective)));
        defined.insert(Defined::Sorted(connective));
        defined.extend(connective.is_modal().then_some(Defined::Below(Some(connective))));
    }
    context(tptp, file, |_| true, &defined)
}

/// A conjecture about an axiom and its condition, over the symbols that they use.
pub fn problem(
    tptp: &Tptp<'_>,
    file: &str,
    title: &str,
    found: &Correspondence,
    conjecture: &Formula,
) -> Value {
    let used = tptp.signature.symbols_in(conjecture);
    let mut defined: BTreeSet<Defined> = BTreeSet::new();
    for inequality in conjecture.atoms().flat_map(|atom| Encoded::of(tptp.signature.base, atom)) {
        inequality.visit(&mut |symbol| {
            defined.insert(symbol);
            if let Defined::Skeleton(side, connective) = symbol
                && connective != side.splitter()
            {
                defined.insert(Defined::Sorted(connective));
            }
        });
    }
    let mut context = context(tptp, file, |name| used.contains(name), &defined);
    context["title"] = title.into();
    context["axiom"] = tptp.comment(&found.axiom()).into();
    context["condition"] = tptp.comment(&found.condition()).into();
    context["conjecture"] = wrapped(2, &tptp.sentence(conjecture)).into();
    context
}

fn context(
    tptp: &Tptp<'_>,
    file: &str,
    wanted: impl Fn(&Name) -> bool,
    defined: &BTreeSet<Defined>,
) -> Value {
    let signature = tptp.signature;
    let declaration = |name: &str, arity: usize, result: &str| json!({"name": name, "type": format!("{}{result}", "element > ".repeat(arity))});
    let mut declarations: Vec<Value> = signature
        .base
        .connectives()
        .into_iter()
        .map(|c| declaration(&tptp.connective(c, false), c.arity(), "element"))
        .collect();
    declarations.extend(symbols(signature).filter(|(name, _)| wanted(name)).map(
        |(name, symbol)| match symbol {
            DeclaredSymbol::Relation(kind) => declaration(&tptp.symbol(name), kind.traits().places, "$o"),
            DeclaredSymbol::Norms(_) => declaration(&tptp.symbol(name), 2, "$o"),
            DeclaredSymbol::Operator(operator) => {
                declaration(&tptp.symbol(name), operator.arity.into(), "element")
            }
            DeclaredSymbol::Constant => declaration(&tptp.symbol(name), 0, "element"),
        },
    ));
    let names = Names::new(lower_word, [""; 0]);
    let law = |law: Law| {
        (names.fresh(&format!("{}_law", law.full_name())), wrapped(2, &tptp.sentence(&law.sentence)))
    };
    let family = |side: Side, sort: Side| json!({"name": tptp.defined(Defined::Family { side, sort }), "whole": side == sort});
    json!({
        "file": file,
        "base": BASE,
        "ext": format!("(({BASE} > $o) > $o)"),
        "families": Side::BOTH.map(|side| [side, side.opposite()].map(|sort| family(side, sort))).concat(),
        "turns": defined.iter().any(|symbol| matches!(symbol, Defined::Turned(_))),
        "declarations": declarations,
        "laws": laws(signature, wanted).into_iter().map(law).collect::<Vec<_>>(),
        "operators": defined.iter().filter_map(|&symbol| operator(tptp, symbol)).collect::<Vec<Value>>(),
    })
}

/// For `operator.hbs`. The symbols that belong to no connective are in `extension.hbs`.
fn operator(tptp: &Tptp<'_>, symbol: Defined) -> Option<Value> {
    let (kind, connective): (&str, Connective) = match symbol {
        Defined::Sorted(connective) => ("sorted", connective),
        Defined::Skeleton(side, connective) if connective == side.splitter() => ("splitter", connective),
        Defined::Skeleton(_, connective) => ("skeleton", connective),
        Defined::Below(modal) => ("order", modal?),
        Defined::Family { .. } | Defined::Turned(_) => return None,
    };
    let slanted: Option<Value> = match connective {
        Connective::Modal(modality, _) => Some(json!({
            "word": modality.word(),
            "diamond": modality.side() == Side::Left,
            "negated": !modality.is_monotone(),
            "first": modality.takes_first(),
        })),
        _ => None,
    };
    Some(json!({
        "name": tptp.defined(symbol),
        "kind": kind,
        "sorted": tptp.defined(Defined::Sorted(connective)),
        "on_algebra": tptp.connective(connective, false),
        "slanted": slanted,
        "places": (1..=connective.arity()).collect::<Vec<usize>>(),
    }))
}
