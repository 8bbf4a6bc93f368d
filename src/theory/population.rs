//! A theory's individuals, and the names that have places for them.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, closest};
use crate::limits::{INSTANCE_SYMBOLS, INSTANCES};
use crate::logic::Name;
use crate::source::Span;
use crate::syntax::ast::Word;

/// By its place among the declared ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SortId(usize);

/// A constant or a definition that takes individuals. Each of its instances is declared by its own name.
#[derive(Clone, Debug)]
pub struct ConstantSchema {
    /// `None` where a definition takes an element.
    pub places: Vec<Option<SortId>>,
    pub is_predicate: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Population {
    sorts: IndexMap<Name, IndexSet<Name, FxBuildHasher>>,
    individuals: FxHashSet<Name>,
    pub schemas: FxHashMap<Name, ConstantSchema>,
    /// The instances that have been allowed, and their symbols.
    instances: usize,
    symbols: usize,
}

/// `pay(kim, lou)`, or `pay` if there is no individual.
pub fn instance_name<'n>(stem: &str, individuals: impl IntoIterator<Item = &'n Name>) -> Name {
    let mut name = String::from(stem);
    for individual in individuals {
        name += if name.len() == stem.len() { "(" } else { ", " };
        name += individual;
    }
    name.extend((name.len() > stem.len()).then_some(')'));
    name.into()
}

/// The name of what this is an instance of, or else the name itself.
pub fn stem(name: &str) -> &str {
    name.split_once('(').map_or(name, |cut| cut.0)
}

impl Population {
    pub fn is_empty(&self) -> bool {
        self.sorts.is_empty()
    }

    /// False if the sort has it already.
    pub fn admit(&mut self, sort: &Name, individual: &Name) -> bool {
        self.individuals.insert(individual.clone());
        self.sorts.entry(sort.clone()).or_default().insert(individual.clone())
    }

    pub fn has(&self, individual: &str) -> bool {
        self.individuals.contains(individual)
    }

    pub fn members(&self, sort: SortId) -> &IndexSet<Name, FxBuildHasher> {
        &self.sorts[sort.0]
    }

    pub fn sort_name(&self, sort: SortId) -> &str {
        self.sorts.get_index(sort.0).map_or("", |entry| entry.0)
    }

    pub fn sort(&self, name: &Word) -> Result<SortId, Diagnostic> {
        self.sorts.get_index_of(&name.text).map(SortId).ok_or_else(|| {
            let help = match closest(&name.text, self.sorts.keys().map(Name::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("list its members, as in `individuals {}: kim lou`", name.text),
            };
            Diagnostic::error(name.span, format!("unknown sort `{}`", name.text)).help(help)
        })
    }

    /// The error, unless the individual is of the sort that a place of `owner` takes.
    pub fn check_member(&self, individual: &Word, sort: SortId, owner: &str) -> Result<(), Diagnostic> {
        let Word { text, span } = individual;
        if self.members(sort).contains(text) {
            return Ok(());
        }
        let due = self.sort_name(sort);
        let own = self.sorts.iter().find(|(_, members)| members.contains(text)).map_or("", |entry| entry.0);
        let message =
            format!("`{text}` is of the sort `{own}`, and this place of `{owner}` takes the sort `{due}`");
        Err(Diagnostic::error(*span, message)
            .help(format!("if it is of both, list it under `individuals {due}` too")))
    }

    /// How many ways there are to fill places of these sorts.
    pub fn count(&self, sorts: &[SortId]) -> usize {
        sorts.iter().map(|&sort| self.members(sort).len()).fold(1, usize::saturating_mul)
    }

    /// The way with this number, in the order of a dictionary.
    pub fn tuple(&self, sorts: &[SortId], mut number: usize) -> Vec<Name> {
        let mut tuple = vec![Name::default(); sorts.len()];
        for (place, members) in sorts.iter().map(|&sort| self.members(sort)).enumerate().rev() {
            tuple[place] = members[number % members.len()].clone();
            number /= members.len();
        }
        tuple
    }

    /// Counts the instances, of `size` symbols each, of what stands at `span`, before they are made.
    pub fn allow(&mut self, sorts: &[SortId], size: usize, span: Span) -> Result<(), Diagnostic> {
        let count = self.count(sorts);
        self.instances = self.instances.saturating_add(if sorts.is_empty() { 0 } else { count });
        self.symbols = self.symbols.saturating_add(count.saturating_mul(size));
        if !self.is_overgrown() {
            return Ok(());
        }
        let own = match count {
            usize::MAX => "too many instances to count".into(),
            1 => "one instance".into(),
            _ => format!("{count} instances"),
        };
        let limit = match self.instances > INSTANCES {
            true => format!("{INSTANCES} instances"),
            false => format!("{INSTANCE_SYMBOLS} symbols in its instances"),
        };
        Err(Diagnostic::error(
            span,
            format!("this has {own}, which takes the theory past the limit of {limit}"),
        )
        .help("use fewer variables together, or fewer individuals"))
    }

    pub fn is_overgrown(&self) -> bool {
        self.instances > INSTANCES || self.symbols > INSTANCE_SYMBOLS
    }
}
