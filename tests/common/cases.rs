//! The tables under `tests/cases`. The library's own tests include this file too.
#![allow(dead_code)]

pub struct Pair {
    pub name: &'static str,
    pub base: &'static str,
    pub condition: &'static str,
    pub axiom: &'static str,
}

pub struct Refused {
    pub name: &'static str,
    pub base: &'static str,
    pub kind: &'static str,
    pub statement: &'static str,
}

fn rows(table: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

pub fn pairs() -> Vec<Pair> {
    rows(include_str!("../cases/pairs.tsv")).map(pair).collect()
}

/// The conditions that have a rule and no inequality.
pub fn rules() -> Vec<Pair> {
    rows(include_str!("../cases/rules.tsv")).map(pair).collect()
}

fn pair(row: Vec<&'static str>) -> Pair {
    Pair { name: row[0], base: row[1], condition: row[2], axiom: row[3] }
}

pub fn refused() -> Vec<Refused> {
    let refused =
        |row: Vec<&'static str>| Refused { name: row[0], base: row[1], kind: row[2], statement: row[3] };
    rows(include_str!("../cases/refused.tsv")).map(refused).collect()
}

/// The statements of every pair and rule on `base`: `NAME` from its axiom and `NAME_back` from its condition.
pub fn pair_statements(base: &str) -> String {
    let both = |pair: &Pair| {
        format!("axiom {0}: {1}\ncondition {0}_back: {2}\n", pair.name, pair.axiom, pair.condition)
    };
    pairs().iter().chain(&rules()).filter(|pair| pair.base == base).map(both).collect()
}

/// A goal on `lattice` that the built-in methods leave open at once: its least countermodel has nine elements.
pub fn no_long_chain() -> String {
    let links: Vec<String> = (1..9).map(|i| format!("a{i} <= a{0} & a{i} != a{0}", i + 1)).collect();
    format!("not ({})", links.join(" & "))
}

/// It holds of any subordination, and has too many instances for the built-in methods on `lattice`.
pub const WIDE: &str = "assume wide: x0 \\/ x1 \\/ x2 \\/ x3 \\/ x4 \\/ x5 \\/ x6 \\/ x7 \\/ x8 \\/ x9 \\/ xa \\/ xb \\/ xc \\/ xd \\/ xe \\/ xf \\/ xg \\/ xh prec top";
