//! What the page looks things up in.

use serde::Serialize;
use slanted::{Entry, Notation, Spelling, Statement, Theory};

#[derive(Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
pub struct Reference {
    entries: Vec<Described>,
    spellings: Vec<Spelling>,
}

/// An entry, with what else a rule is known by.
#[derive(Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
struct Described {
    entry: Entry,
    /// In Unicode.
    correspondents: Vec<String>,
    /// Of the relation on the space.
    properties: Vec<&'static str>,
}

impl Reference {
    pub fn new() -> Reference {
        Reference {
            entries: slanted::catalog().into_iter().map(described).collect(),
            spellings: slanted::spellings(),
        }
    }
}

fn described(entry: Entry) -> Described {
    // Only a distributive lattice has a space.
    let base: &str = if entry.base == "lattice" { "distributive" } else { entry.base };
    let theory: Option<Theory> = Theory::parse(&format!("base {base} use {}", entry.name)).ok();
    let rules = || theory.iter().filter(|_| !entry.is_bundle).flat_map(Theory::statements);
    let duals = rules().filter_map(|rule| rule.dual().ok());
    Described {
        correspondents: rules().filter_map(correspondents).flatten().collect(),
        properties: duals.flat_map(|dual| dual.properties).map(|property| property.name).collect(),
        entry,
    }
}

fn correspondents(rule: Statement<'_>) -> Option<Vec<String>> {
    let found = rule.correspond().ok()?;
    Some(found.simplified(Notation::Unicode).unwrap_or_else(|| match rule.is_axiom() {
        true => found.conditions(Notation::Unicode),
        false => found.axioms(Notation::Unicode),
    }))
}
