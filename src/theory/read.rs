//! From a file's items to its statements.

use enum_map::EnumMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::used_twice;
use super::lint::Lint;
use super::norms::{Permit, Priority};
use super::scope::Scope;
use super::statement::Statement;
use super::{catalog, define, sentence};
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Name, Signature};
use crate::source::Span;
use crate::syntax::ast::{Body, EntryName, Expr, Item, Kind, Ranking, Role, Word};
use crate::syntax::keyword_meant;

pub struct Reader {
    pub scope: Scope,
    pub statements: Vec<Statement>,
    pub permits: Vec<Permit>,
    pub priority: Priority,
    pub lint: Lint,
}

impl Reader {
    pub fn new(signature: Signature) -> Reader {
        Reader {
            scope: Scope::new(signature),
            statements: Vec::new(),
            permits: Vec::new(),
            priority: Priority::default(),
            lint: Lint::default(),
        }
    }

    /// Definitions come first, the catalogue's and then the file's, since they may stand anywhere.
    pub fn read(&mut self, text: &str, mut items: Vec<Item>, errors: &mut Vec<Diagnostic>) {
        let mut broken = define::Broken::default();
        let mut used = self.use_entries(&items, &mut broken, errors).into_iter();
        define::read(text, &mut items, &mut self.scope, &mut broken, errors);
        let (mut counts, mut unnamed): (EnumMap<Role, usize>, Vec<usize>) = Default::default();
        let mut rankings: Vec<Ranking> = Vec::new();
        for item in items {
            match item {
                _ if self.scope.is_overgrown() => break,
                Item::Use(_) => {
                    for new in used.next().into_iter().flatten() {
                        let same = |old: &Statement| {
                            old.name == new.name && old.role == new.role && old.formula == new.formula
                        };
                        if !self.statements.iter().any(same) {
                            self.statements.push(new);
                        }
                    }
                }
                Item::Statement { role, name, body } => {
                    counts[role] += 1;
                    if body.names().any(|(name, _)| broken.contains(name)) {
                        continue;
                    }
                    let (named, span) = (name.is_some(), body.start());
                    let name: Word = name.unwrap_or_else(|| Word {
                        text: format!("{}{}", role.keyword(), counts[role]).into(),
                        span,
                    });
                    let added = body.parse(text, &self.scope).and_then(|body| {
                        if !named {
                            self.check_not_title(role, &body)?;
                        }
                        self.add(name, role, &sentence::open_formula(&self.scope, role, &body)?, body)
                    });
                    unnamed.extend((added.is_ok() && !named).then(|| self.statements.len() - 1));
                    errors.extend(added.err());
                }
                Item::Permit { body, .. } if body.names().any(|(name, _)| broken.contains(name)) => {}
                Item::Permit { name, body } => errors.extend(self.permit(text, name, body).err()),
                Item::Prefer(ranking) => rankings.push(ranking),
                Item::Constants(names) | Item::Relations(_, names) => self.lint.name_list(text, &names),
                _ => {}
            }
        }
        self.settle_names(&unnamed, errors);
        // A norm that could not be read would be reported again, as unknown.
        if errors.is_empty() {
            match Priority::new(&self.scope.signature, &self.statements, &self.permits, &rankings) {
                Ok(priority) => self.priority = priority,
                Err(faults) => errors.extend(faults),
            }
        }
    }

    /// One without a name gets it from `settle_names`.
    fn permit(&mut self, text: &str, name: Option<Word>, body: Body) -> Result<(), Diagnostic> {
        let name: Word = name.unwrap_or_else(|| Word { text: Name::default(), span: body.start() });
        let body: Expr = body.parse(text, &self.scope)?;
        let formula = sentence::open_formula(&self.scope, Role::Assume, &body)?;
        self.permits.push(Permit::new(&self.scope.signature, name, &formula, body.span)?);
        Ok(())
    }

    pub fn add(&mut self, name: Word, role: Role, open: &Formula, body: Expr) -> Result<(), Diagnostic> {
        let (formula, modal) = sentence::close(&self.scope.signature, role, open, body.span)?;
        self.lint.statement(&self.scope, role, open, &body);
        let folded = sentence::folded(&self.scope, body);
        self.statements.push(Statement { name: name.text, role, formula, modal, folded, span: name.span });
        Ok(())
    }

    /// `axiom T` is a name that lacks its formula, not the claim that a variable is valid.
    fn check_not_title(&self, role: Role, body: &Expr) -> Result<(), Diagnostic> {
        match &body.kind {
            Kind::Name(name) if !self.scope.is_declared(name) && !matches!(name.as_str(), "0" | "1") => {
                let error = Diagnostic::error(body.span, format!("`{name}` has no formula"));
                Err(error.help(format!(
                    "write `{} {name}: ...`, or `use {name}` for an entry of the catalogue",
                    role.keyword()
                )))
            }
            _ => Ok(()),
        }
    }

    /// The statements of each `use` line.
    fn use_entries(
        &mut self,
        items: &[Item],
        broken: &mut define::Broken,
        errors: &mut Vec<Diagnostic>,
    ) -> Vec<Vec<Statement>> {
        let mut asked: FxHashSet<Vec<&Name>> = FxHashSet::default();
        let mut lines: Vec<Vec<Statement>> = Vec::new();
        for item in items {
            let Item::Use(entries) = item else { continue };
            self.lint.use_line(entries);
            let mut line: Vec<Statement> = Vec::new();
            for entry in entries {
                if !asked.insert(
                    std::iter::once(&entry.name).chain(&entry.relations).map(|word| &word.text).collect(),
                ) {
                    continue;
                }
                match self.use_entry(entry) {
                    Ok(statements) => line.extend(statements),
                    // The rest is another statement, under a misspelt keyword.
                    Err(error)
                        if catalog::find(&entry.name.text).is_none()
                            && keyword_meant(&entry.name.text).is_some() =>
                    {
                        errors.push(error);
                        break;
                    }
                    Err(error) => {
                        errors.push(error);
                        broken.extend(
                            catalog::find(&entry.name.text)
                                .into_iter()
                                .flat_map(catalog::Entry::defined_names)
                                .cloned(),
                        );
                    }
                }
            }
            lines.push(line);
        }
        lines
    }

    fn use_entry(&mut self, entry: &EntryName) -> Result<Vec<Statement>, Diagnostic> {
        let instance = catalog::instance(&self.scope.signature, entry)?;
        for (name, definition) in instance.definitions {
            if self.scope.signature.declares(&name) {
                self.lint.shadowed(&name, &entry.name);
            } else if *self.scope.definitions.entry(name.clone()).or_insert_with(|| definition.clone())
                != definition
            {
                let error = Diagnostic::error(
                    entry.name.span,
                    format!("`{name}` is already defined for another relation"),
                );
                return Err(error.help(format!(
                    "`slanted catalog {}` prints the definitions; paste and rename them",
                    entry.name.text
                )));
            }
        }
        Ok(instance.statements)
    }

    /// A name that was made up gives way to the user's own.
    fn settle_names(&mut self, unnamed: &[usize], errors: &mut Vec<Diagnostic>) {
        let mut first_use: FxHashMap<Name, Span> = FxHashMap::default();
        let named =
            self.statements.iter().enumerate().filter(|(index, _)| unnamed.binary_search(index).is_err());
        let permits = self.permits.iter().filter(|permit| !permit.name.is_empty());
        let named = named.map(|(_, statement)| (&statement.name, statement.span));
        for (name, span) in named.chain(permits.map(|permit| (&permit.name, permit.span))) {
            match first_use.get(name) {
                Some(&first) => errors.push(used_twice(name, span, first)),
                None => drop(first_use.insert(name.clone(), span)),
            }
        }
        let give_way = |name: &mut Name| {
            let mut candidates = std::iter::once(name.clone())
                .chain((1..).map(|number: usize| format!("{name}_{number}").into()));
            *name = candidates.find(|candidate| !first_use.contains_key(candidate)).unwrap_or_default();
        };
        unnamed.iter().for_each(|&index| give_way(&mut self.statements[index].name));
        for (index, permit) in
            self.permits.iter_mut().enumerate().filter(|(_, permit)| permit.name.is_empty())
        {
            permit.name = format!("permit{}", index + 1).into();
            give_way(&mut permit.name);
        }
    }
}
