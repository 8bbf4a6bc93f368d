//! What `slanted catalog` says.

use serde::Serialize;

use crate::theory::catalog as built_in;

/// A rule or a bundle of the catalogue.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Entry {
    /// What `use` calls it.
    pub name: &'static str,
    /// The heading that it is listed under.
    pub family: &'static str,
    /// What it says, in words.
    pub meaning: &'static str,
    /// The least base that has its connectives.
    pub base: &'static str,
    /// Whether it only collects rules and definitions.
    pub is_bundle: bool,
    /// The names of the rules that `use` brings.
    pub rules: Vec<&'static str>,
    /// The same as lines of a theory file, under two comments.
    pub text: String,
}

/// The built-in rules and bundles, family by family.
pub fn catalog() -> Vec<Entry> {
    let entry = |entry: &'static built_in::Entry| Entry {
        name: &entry.name,
        family: entry.family,
        meaning: entry.meaning,
        base: entry.base.name(),
        is_bundle: entry.is_bundle(),
        rules: entry.rules().into_iter().map(|rule| rule.name.as_str()).collect(),
        text: entry.text(),
    };
    built_in::entries().iter().map(entry).collect()
}
