//! The catalogue as a listing, or as JSON.

use serde_json::{Value, json};

use super::view::JSON_VERSION;
use crate::theory::catalog::Entry;

pub fn listing(entries: &[Entry]) -> String {
    let widest = |width: fn(&Entry) -> usize| entries.iter().map(width).max().unwrap_or(0);
    let (names, bases): (usize, usize) =
        (widest(|entry| entry.name.len()), widest(|entry| entry.base.name().len()));
    let line = |entry: &Entry| {
        format!("  {:<names$}  {:<bases$}  {}\n", entry.name, entry.base.name(), entry.meaning)
    };
    let family = |members: &[Entry]| {
        format!("{}\n{}", members[0].family, members.iter().map(line).collect::<String>())
    };
    entries.chunk_by(|a, b| a.family == b.family).map(family).collect::<Vec<String>>().join("\n")
}

pub fn json(entries: &[Entry]) -> String {
    let item = |entry: &Entry| {
        json!({
            "name": entry.name,
            "kind": if entry.is_bundle() { "bundle" } else { "rule" },
            "family": entry.family,
            "meaning": entry.meaning,
            "base": entry.base.name(),
            "rules": entry.rules().iter().map(|rule| rule.name.as_str()).collect::<Vec<&str>>(),
            "text": entry.text(),
        })
    };
    format!(
        "{:#}\n",
        json!({"version": JSON_VERSION, "items": entries.iter().map(item).collect::<Vec<Value>>()})
    )
}
