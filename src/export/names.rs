//! One injective renaming for each of a target's name spaces. A name that is good there is left alone.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::latex::greek_command;
use crate::logic::{Name, point};
use crate::theory::Theory;

/// File names that Windows keeps for devices, whatever their extension.
pub const DEVICE_NAMES: [&str; 30] = [
    "con", "prn", "aux", "nul", "com0", "com1", "com2", "com3", "com4", "com5", "com6", "com7", "com8",
    "com9", "com¹", "com²", "com³", "lpt0", "lpt1", "lpt2", "lpt3", "lpt4", "lpt5", "lpt6", "lpt7", "lpt8",
    "lpt9", "lpt¹", "lpt²", "lpt³",
];

pub struct Names {
    /// Makes a name lexically legal.
    spell: fn(&str) -> String,
    /// Whether names that differ in case collide, as file names may.
    folds_case: bool,
    given: RefCell<FxHashMap<Name, Name>>,
    taken: RefCell<FxHashSet<String>>,
}

impl Names {
    pub fn new<S: AsRef<str>>(spell: fn(&str) -> String, reserved: impl IntoIterator<Item = S>) -> Names {
        Names::with_case(spell, false, reserved)
    }

    pub fn for_files<S: AsRef<str>>(
        spell: fn(&str) -> String,
        reserved: impl IntoIterator<Item = S>,
    ) -> Names {
        Names::with_case(spell, true, reserved)
    }

    fn with_case<S: AsRef<str>>(
        spell: fn(&str) -> String,
        folds_case: bool,
        reserved: impl IntoIterator<Item = S>,
    ) -> Names {
        let names = Names { spell, folds_case, given: RefCell::default(), taken: RefCell::default() };
        for word in reserved {
            names.take(word.as_ref());
        }
        names
    }

    /// Lets the good ones among `names` keep their spelling, before a renamed one can take it.
    pub fn keeping<'a>(self, names: impl IntoIterator<Item = &'a Name>) -> Names {
        for name in names {
            if !self.given.borrow().contains_key(name) && (self.spell)(name) == *name && self.take(name) {
                self.given.borrow_mut().insert(name.clone(), name.clone());
            }
        }
        self
    }

    pub fn get(&self, name: &str) -> Name {
        if let Some(known) = self.given.borrow().get(name) {
            return known.clone();
        }
        let new: Name = self.fresh(name);
        self.given.borrow_mut().insert(name.into(), new.clone());
        new
    }

    /// A name like `wish` that nothing else has or will get.
    pub fn fresh(&self, wish: &str) -> Name {
        let stem: String = (self.spell)(point::unmarked(wish));
        let mut candidates =
            std::iter::once(stem.clone()).chain((1..).map(|number: usize| format!("{stem}_{number}")));
        candidates.find(|candidate| self.take(candidate)).unwrap_or_default().into()
    }

    fn take(&self, name: &str) -> bool {
        self.taken.borrow_mut().insert(if self.folds_case { name.to_lowercase() } else { name.to_owned() })
    }
}

/// The stem of the file for a module or theory called `name`.
pub fn file_stem(name: &str) -> Name {
    Names::for_files(plain_identifier, DEVICE_NAMES).get(name)
}

/// The user's names for relations, operators, constants and variables.
pub fn term_names(theory: &Theory) -> impl Iterator<Item = &Name> {
    theory.signature.names().chain(variable_names(theory))
}

pub fn variable_names(theory: &Theory) -> impl Iterator<Item = &Name> {
    theory.statements.iter().flat_map(|statement| statement.formula.bound_variables())
}

pub fn statement_names(theory: &Theory) -> impl Iterator<Item = &Name> {
    theory
        .statements
        .iter()
        .map(|statement| &statement.name)
        .chain(theory.cases.iter().map(|case| &case.name))
}

/// Whether a name of the user's could be mistaken for a statement's `NAME_simplified`. The user's comes first.
pub fn simplified_is_taken(theory: &Theory) -> impl Fn(&str) -> bool + use<> {
    let folded = |name: &str| plain_identifier(name).to_lowercase();
    let alike = term_names(theory).chain(statement_names(theory)).filter(|name| name.contains('_'));
    let alike: Vec<String> =
        alike.map(|name| folded(name)).filter(|name| name.contains("_simplified")).collect();
    move |statement| alike.iter().any(|name| name.starts_with(&format!("{}_", folded(statement))))
}

/// ASCII letters, digits, `_` and `'`, from a letter on and not ending in `_`; and whatever `keep` allows.
pub fn identifier(name: &str, keep: fn(char) -> bool) -> String {
    const LONGEST: usize = 120;
    let mut spelt = String::new();
    for c in name.chars() {
        match greek_command(c) {
            _ if c.is_ascii_alphanumeric() || c == '_' || c == '\'' || keep(c) => spelt.push(c),
            // `lends(kim, lou)` is `lends_kim_lou`.
            _ if c == '(' || c == ',' => spelt.push('_'),
            Some(command) => spelt.push_str(command.trim_start_matches("var")),
            None => spelt.extend(
                deunicode::deunicode_char(c).unwrap_or("x").chars().filter(char::is_ascii_alphanumeric),
            ),
        }
    }
    let spelt: String = spelt.chars().take(LONGEST).collect();
    let start: &str = if spelt.starts_with(char::is_alphabetic) { "" } else { "x" };
    format!("{start}{}", spelt.trim_end_matches('_'))
}

pub fn ascii_identifier(name: &str) -> String {
    identifier(name, |_| false)
}

/// Letters, digits and `_` alone.
pub fn plain_identifier(name: &str) -> String {
    ascii_identifier(&name.replace('\'', "_prime"))
}
