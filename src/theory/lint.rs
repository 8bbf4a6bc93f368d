//! Warnings about free variables that were probably meant as something else.

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Formula, Name, Signature, Term};

pub fn suspect_variables(signature: &Signature, formula: &Formula) -> Vec<Diagnostic> {
    let mut first_uses: FxHashMap<&Name, &Term> = FxHashMap::default();
    formula.visit_terms(|term| {
        if let Some(name) = term.as_var() {
            first_uses.entry(name).or_insert(term);
        }
    });
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for (&name, term) in &first_uses {
        let bound: Option<&str> = match name.as_str() {
            "0" | "Bot" | "bottom" | "Bottom" => Some("bot"),
            "1" | "Top" => Some("top"),
            _ => None,
        };
        let constant = || {
            closest(name, signature.constants.iter().map(Name::as_str).filter(|constant| constant.len() > 1))
        };
        let twin = || {
            let plain: Name = name.contains('_').then(|| name.replace('_', ""))?.into();
            first_uses.get_key_value(&plain).map(|(twin, _)| twin.as_str())
        };
        if let Some(meant) = bound.or_else(constant).or_else(twin) {
            let message = format!("`{name}` is a variable of its own here, and ranges over all elements");
            warnings.push(Diagnostic::warning(term.span(), message).help(format!("did you mean `{meant}`?")));
        }
    }
    warnings.sort_by_key(|warning| warning.span().start());
    warnings
}
