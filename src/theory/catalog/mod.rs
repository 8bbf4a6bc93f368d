//! The built-in rules, and bundles of them.
//!
//! A file under `entries/` is a heading and then one paragraph for each entry: its meaning as a comment,
//! its least base, and either one statement on the default relations, or a name, a `use` line and any
//! definitions, one to a line.

mod instance;
mod recognise;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::diagnostic::closest;
use crate::logic::{Base, Name};
use crate::source::FileId;
use crate::syntax::ast::{Item, Role};
use crate::syntax::{keyword_meant, parse_file};

pub(super) use instance::instance;
pub use recognise::recognise;

const FILES: [&str; 6] = [
    include_str!("entries/obligation.spd"),
    include_str!("entries/permission.spd"),
    include_str!("entries/subordination.spd"),
    include_str!("entries/contact.spd"),
    include_str!("entries/modal.spd"),
    include_str!("entries/bundles.spd"),
];

pub struct Entry {
    pub name: Name,
    pub family: &'static str,
    pub meaning: &'static str,
    /// The least base.
    pub base: Base,
    content: Content,
}

enum Content {
    Rule { line: &'static str, role: Role },
    Bundle { members: Vec<Name>, definitions: Vec<(Name, &'static str)> },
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
    match name {
        "S1" | "S2" | "S3" => return format!("every subordination satisfies {name}, so it needs no entry"),
        "S4" => {
            return "every subordination satisfies S4; the modal logic of that name is `use modal_T 4`"
                .into();
        }
        "M" => return "the modal axiom T, or M, is `modal_T`".into(),
        _ => {}
    }
    if let Some(bundle) = entries().iter().find(|entry| entry.defined_names().any(|defined| defined == name))
    {
        return format!("`{name}` is one of the definitions of `{}`", bundle.name);
    }
    let names = || entries().iter().map(|entry| entry.name.as_str());
    let one_edit_away = || names().find(|known| name.len() > 1 && strsim::osa_distance(name, known) == 1);
    let with_prefix = || names().find(|known| known.split_once('_').is_some_and(|(_, rest)| rest == name));
    match closest(name, names()).or_else(with_prefix).or_else(one_edit_away) {
        Some(meant) => format!("did you mean `{meant}`? `slanted catalog` lists the entries"),
        None if let Some(keyword) = keyword_meant(name) => {
            format!("did you mean to start a statement with `{keyword}`?")
        }
        None => "`slanted catalog` lists the entries".into(),
    }
}

impl Entry {
    pub fn is_bundle(&self) -> bool {
        matches!(self.content, Content::Bundle { .. })
    }

    /// Unless it is a bundle.
    pub fn role(&self) -> Option<Role> {
        if let Content::Rule { role, .. } = self.content { Some(role) } else { None }
    }

    pub fn is_axiom(&self) -> bool {
        self.role() == Some(Role::Axiom)
    }

    /// The entry itself, or the rules of a bundle's members.
    pub fn rules(&self) -> Vec<&Entry> {
        self.parts().into_iter().filter(|part| !part.is_bundle()).collect()
    }

    pub fn defined_names(&self) -> impl Iterator<Item = &Name> {
        self.definitions().map(|(name, _)| name)
    }

    fn definitions(&self) -> impl Iterator<Item = &(Name, &'static str)> {
        self.parts().into_iter().flat_map(|part| match &part.content {
            Content::Rule { .. } => &[][..],
            Content::Bundle { definitions, .. } => definitions,
        })
    }

    /// The entry, and all that it uses.
    fn parts(&self) -> Vec<&Entry> {
        let mut parts = vec![self];
        if let Content::Bundle { members, .. } = &self.content {
            parts.extend(members.iter().filter_map(|name| find(name)).flat_map(Entry::parts));
        }
        parts
    }

    /// Lines for a theory file. The base is only a comment, since the file has its own.
    pub fn text(&self) -> String {
        let rules = self.parts().into_iter().filter_map(|part| match part.content {
            Content::Rule { line, .. } => Some(line),
            Content::Bundle { .. } => None,
        });
        let lines = rules.chain(self.definitions().map(|&(_, line)| line));
        let heading = format!("# {}\n# Least base: {}.\n", self.meaning, self.base.name());
        lines.fold(heading, |text, line| text + line + "\n")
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
    let family = lines.first().map_or("", |heading| heading.trim_start_matches("# "));
    let paragraphs = lines.split(|line| line.is_empty()).skip(1);
    paragraphs.filter_map(|lines| read_entry(family, lines)).collect::<Vec<Entry>>().into_iter()
}

fn read_entry(family: &'static str, lines: &[&'static str]) -> Option<Entry> {
    let (mut name, mut base, mut content): (Option<Name>, Option<Base>, Option<Content>) = (None, None, None);
    for &line in lines {
        match (parse_file(FileId::default(), line).items.pop(), &mut content) {
            (None, _) if line.starts_with('#') => {}
            (Some(Item::Theory(word)), _) => name = Some(word.text),
            (Some(Item::Base(word)), _) => base = Base::from_spelling(&word.text),
            (Some(Item::Statement { role, name: word, .. }), None) => {
                (name, content) = (Some(word?.text), Some(Content::Rule { line, role }));
            }
            (Some(Item::Use(members)), None) => {
                let members: Vec<Name> = members.into_iter().map(|member| member.name.text).collect();
                content = Some(Content::Bundle { members, definitions: Vec::new() });
            }
            (Some(Item::Definition { name, .. }), Some(Content::Bundle { definitions, .. })) => {
                definitions.push((name.text, line))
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
