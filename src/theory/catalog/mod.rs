//! The built-in rules, and bundles of them.
//!
//! A file under `entries/` is a heading and then one paragraph for each entry: its meaning as a comment,
//! its least base, and either a condition on the default relations or a name and a `use` line.

mod instance;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::diagnostic::closest;
use crate::logic::{Base, Name};
use crate::syntax::ast::{Expr, Item, Role};
use crate::syntax::parse_file;

pub(super) use instance::statements;

const FILES: [&str; 5] = [
    include_str!("entries/obligation.spd"),
    include_str!("entries/permission.spd"),
    include_str!("entries/subordination.spd"),
    include_str!("entries/contact.spd"),
    include_str!("entries/bundles.spd"),
];

/// Rules of input/output logic that S1 to S4 include.
const BUILT_INTO_SUBORDINATION: [&str; 8] = ["SI", "WO", "AND", "OR", "S1", "S2", "S3", "S4"];

pub struct Entry {
    pub name: Name,
    pub family: &'static str,
    pub meaning: &'static str,
    /// The least base.
    pub base: Base,
    content: Content,
}

enum Content {
    Rule { line: &'static str, body: Expr },
    Bundle(Vec<Name>),
}

pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| FILES.into_iter().flat_map(read_file).collect());
    &ENTRIES
}

pub fn find(name: &str) -> Option<&'static Entry> {
    entries().iter().find(|entry| entry.name == name)
}

/// What to tell someone who asked for `name`, which is no entry.
pub fn advice(name: &str) -> String {
    if BUILT_INTO_SUBORDINATION.contains(&name) {
        return format!("every subordination satisfies {name}, so it needs no entry");
    }
    let names = || entries().iter().map(|entry| entry.name.as_str());
    let one_edit_away = || names().find(|known| name.len() > 1 && strsim::osa_distance(name, known) == 1);
    let with_prefix = || names().find(|known| known.split_once('_').is_some_and(|(_, rest)| rest == name));
    match closest(name, names()).or_else(with_prefix).or_else(one_edit_away) {
        Some(meant) => format!("did you mean `{meant}`? `slanted catalog` lists the entries"),
        None => "`slanted catalog` lists the entries".into(),
    }
}

impl Entry {
    pub fn is_bundle(&self) -> bool {
        matches!(self.content, Content::Bundle(_))
    }

    /// The entry itself, or a bundle's members.
    pub fn rules(&self) -> Vec<&Entry> {
        match &self.content {
            Content::Rule { .. } => vec![self],
            Content::Bundle(names) => names.iter().filter_map(|name| find(name)).collect(),
        }
    }

    /// Lines for a theory file. The base is only a comment, since the file has its own.
    pub fn text(&self) -> String {
        let lines = self.rules().into_iter().filter_map(|rule| match rule.content {
            Content::Rule { line, .. } => Some(format!("{line}\n")),
            Content::Bundle(_) => None,
        });
        format!("# {}\n# Least base: {}.\n{}", self.meaning, self.base.name(), lines.collect::<String>())
    }

    /// Whether `base` has the laws and the connectives of the entry's least base.
    pub fn fits(&self, base: Base) -> bool {
        match self.base {
            Base::Lattice => true,
            Base::Distributive => base.is_distributive(),
            Base::Heyting => base.has_imp(),
            Base::Coheyting => base.has_coimp(),
            Base::Biheyting => base.has_imp() && base.has_coimp(),
            Base::Demorgan => matches!(base, Base::Demorgan | Base::Boolean),
            Base::Boolean => base == Base::Boolean,
        }
    }
}

fn read_file(text: &'static str) -> impl Iterator<Item = Entry> {
    // By lines, so that a checkout with CRLF reads the same.
    let lines: Vec<&str> = text.lines().collect();
    let family: &str = lines.first().map_or("", |heading| heading.trim_start_matches("# "));
    let paragraphs = lines.split(|line| line.is_empty()).skip(1);
    paragraphs.filter_map(|lines| read_entry(family, lines)).collect::<Vec<Entry>>().into_iter()
}

fn read_entry(family: &'static str, lines: &[&'static str]) -> Option<Entry> {
    let (mut name, mut base, mut content): (Option<Name>, Option<Base>, Option<Content>) = (None, None, None);
    for item in parse_file(&lines.join("\n")).items {
        match item {
            Item::Theory(word) => name = Some(word.text),
            Item::Base(word) => base = Base::from_spelling(&word.text),
            Item::Statement { role: Role::Condition, name: word, body } => {
                (name, content) = (Some(word.text), Some(Content::Rule { line: lines.last()?, body }));
            }
            Item::Use(members) => {
                content = Some(Content::Bundle(members.into_iter().map(|member| member.name.text).collect()));
            }
            _ => return None,
        }
    }
    Some(Entry {
        name: name?,
        family,
        meaning: lines.first()?.strip_prefix("# ")?,
        base: base?,
        content: content?,
    })
}
