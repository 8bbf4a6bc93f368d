//! From a file's items to its statements.

use rustc_hash::{FxHashMap, FxHashSet};

use super::case::CaseStatement;
use super::declarations::used_twice;
use super::instances::{Pattern, is_vacuous};
use super::lint::Lint;
use super::norms::Permit;
use super::population::{SortId, instance_name};
use super::priority::{Priority, chains};
use super::scope::Scope;
use super::statement::{SpaceSentence, Statement};
use super::{catalog, define, sentence, space};
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Name};
use crate::source::{Sources, Span};
use crate::syntax::ast::{Body, EntryName, Expr, Item, Kind, Ranking, Role, Word};
use crate::syntax::keyword_meant;

pub struct Reader {
    pub scope: Scope,
    pub statements: Vec<Statement>,
    pub permits: Vec<Permit>,
    pub cases: Vec<CaseStatement>,
    pub priority: Priority,
    pub lint: Lint,
}

/// What an item says, before the instances of any are made.
enum Unnamed {
    Used(Statement),
    /// It speaks of no individuals, so its text need not be kept.
    Plain(Statement),
    /// A permit has no role.
    Stated(Option<Role>, Pattern),
    Case(CaseStatement),
    /// With the role that its axiom gets.
    Space(Role, Formula),
}

/// With its name, and whether the user has chosen that.
type Titled = (Word, bool, Unnamed);

impl Reader {
    pub fn new(scope: Scope) -> Reader {
        let (statements, permits, cases, priority, lint) = Default::default();
        Reader { scope, statements, permits, cases, priority, lint }
    }

    /// Definitions come first, the catalogue's and then the file's, since they may stand anywhere.
    pub fn read(&mut self, sources: &Sources, mut items: Vec<Item>, errors: &mut Vec<Diagnostic>) {
        let mut broken = define::Broken::default();
        let mut used = self.use_entries(&items, &mut broken, errors).into_iter();
        define::read(sources, &mut items, &mut self.scope, &mut broken, errors);
        let is_broken = |body: &Body| body.names().any(|(name, _)| broken.contains(name));
        let (mut pending, mut rankings): (Vec<Titled>, Vec<Ranking>) = Default::default();
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        let mut title = |keyword: &'static str, name: Option<Word>, span: Span| {
            let number = *counts.entry(keyword).and_modify(|count| *count += 1).or_insert(1);
            let is_own = name.is_some();
            (name.unwrap_or_else(|| Word { text: format!("{keyword}{number}").into(), span }), is_own)
        };
        for item in items {
            let (role, name, body) = match item {
                _ if self.scope.is_overgrown() => break,
                Item::Statement { role, name, body } => (Some(role), name, body),
                Item::Permit { name, body } => (None, name, body),
                other => {
                    match other {
                        Item::Use(_) => {
                            used.next().into_iter().flatten().for_each(|new| add_used(&mut pending, new))
                        }
                        Item::Case { clauses, .. }
                            if clauses.iter().flat_map(|it| &it.members).any(is_broken) => {}
                        Item::Case { name, start, clauses } => {
                            let (name, is_own) = title("case", name, start);
                            match CaseStatement::read(sources, &mut self.scope, name.clone(), clauses) {
                                Ok(case) => pending.push((name, is_own, Unnamed::Case(case))),
                                Err(error) => errors.push(error),
                            }
                        }
                        Item::Space { name, body } => {
                            let (name, is_own) = title("space", name, body.start());
                            let body = body.parse(sources.text(name.span), &self.scope);
                            match body.and_then(|body| space::sentence(&self.scope, &body)) {
                                Ok(sentence) => {
                                    pending.push((name, is_own, Unnamed::Space(Role::Axiom, sentence)))
                                }
                                Err(error) => errors.push(error),
                            }
                        }
                        Item::Prefer(ranking) => rankings.push(ranking),
                        Item::Constants(list) => self.lint.name_list(sources, list.iter().map(|it| &it.name)),
                        Item::Relations(_, names) | Item::Individuals { names, .. } => {
                            self.lint.name_list(sources, names.iter())
                        }
                        _ => {}
                    }
                    continue;
                }
            };
            let (name, is_own) = title(role.map_or("permit", Role::keyword), name, body.start());
            if !is_broken(&body) {
                match self.pending(sources, role, is_own, body) {
                    Ok(said) => pending.push((name, is_own, said)),
                    Err(error) => errors.push(error),
                }
            }
        }
        settle_names(&mut pending, errors);
        let mut schemas: FxHashMap<Name, Vec<SortId>> = FxHashMap::default();
        for (name, _, said) in pending {
            match said {
                _ if self.scope.is_overgrown() => break,
                Unnamed::Used(statement) => self.statements.push(statement),
                Unnamed::Plain(statement) => self.add_plain(name, statement),
                Unnamed::Case(case) => self.cases.push(CaseStatement { name: name.text, ..case }),
                Unnamed::Space(role, sentence) => self.add_space(name, role, sentence),
                Unnamed::Stated(role, pattern) => {
                    errors.extend(self.add_instances(&name, role, &pattern).err());
                    schemas.extend((!pattern.sorts.is_empty()).then_some((name.text, pattern.sorts)));
                }
            }
        }
        // A norm that could not be read would be reported again, as unknown.
        if errors.is_empty() {
            errors.extend(self.rank(&schemas, &rankings).err().into_iter().flatten());
        }
    }

    /// Adds the one goal of a text that comes after the file.
    pub fn add_goal(&mut self, sources: &Sources, name: Word, body: Body) -> Result<(), Diagnostic> {
        match self.pending(sources, Some(Role::Goal), true, body)? {
            Unnamed::Space(role, sentence) => self.add_space(name, role, sentence),
            Unnamed::Plain(statement) => self.add_plain(name, statement),
            Unnamed::Stated(role, pattern) => self.add_instances(&name, role, &pattern)?,
            Unnamed::Used(_) | Unnamed::Case(_) => {}
        }
        Ok(())
    }

    pub fn add_space(&mut self, name: Word, role: Role, sentence: Formula) {
        let space = Some(Box::new(SpaceSentence { sentence, refusal: None }));
        let unsettled = Statement::assumed(name.text, Statement::as_axiom(&[]), name.span);
        self.statements.push(Statement { role, modal: true, space, ..unsettled });
    }

    fn pending(
        &mut self,
        sources: &Sources,
        role: Option<Role>,
        is_named: bool,
        body: Body,
    ) -> Result<Unnamed, Diagnostic> {
        let text = sources.text(body.start());
        let body = body.parse(text, &self.scope)?;
        role.filter(|_| !is_named).map_or(Ok(()), |role| self.check_not_title(role, &body))?;
        if let Some(role) = role.filter(|_| space::has_relation_on_points(&body)) {
            let role = if role == Role::Condition { Role::Axiom } else { role };
            return Ok(Unnamed::Space(role, space::sentence(&self.scope, &body)?));
        }
        let pattern = Pattern::new(&self.scope, body, matches!(role, None | Some(Role::Assume)))?;
        self.scope.population.allow(&pattern.sorts, pattern.size, pattern.body.span)?;
        self.lint.pattern(&self.scope, &pattern);
        let Some(role) = role.filter(|_| pattern.size == 0) else {
            return Ok(Unnamed::Stated(role, pattern));
        };
        let (body, nameless) = (&pattern.body, Word { text: Name::default(), span: Span::default() });
        let open = sentence::open_formula(&self.scope, role, body)?;
        let statement = sentence::statement(&self.scope, nameless, role, &open, body)?;
        self.lint.statement(&self.scope, role, &open, body);
        Ok(Unnamed::Plain(statement))
    }

    fn add_plain(&mut self, name: Word, statement: Statement) {
        self.statements.push(Statement { name: name.text, span: name.span, ..statement });
    }

    fn add_instances(
        &mut self,
        name: &Word,
        role: Option<Role>,
        pattern: &Pattern,
    ) -> Result<(), Diagnostic> {
        let earlier = self.statements.len();
        for number in 0..self.scope.population.count(&pattern.sorts) {
            let tuple = self.scope.population.tuple(&pattern.sorts, number);
            let body = pattern.instance(&self.scope, &tuple)?;
            if !tuple.is_empty() && role != Some(Role::Goal) && is_vacuous(&body) {
                continue;
            }
            let name = Word { text: instance_name(&name.text, &tuple), span: name.span };
            let open = sentence::open_formula(&self.scope, role.unwrap_or(Role::Assume), &body)?;
            match role {
                None => self.permits.push(Permit::new(&self.scope.signature, name, &open, body.span)?),
                // The warnings of one instance are those of all.
                Some(role) if self.statements.len() > earlier => self.push(name, role, &open, &body)?,
                Some(role) => self.add(name, role, &open, &body)?,
            }
        }
        Ok(())
    }

    fn rank(
        &mut self,
        schemas: &FxHashMap<Name, Vec<SortId>>,
        rankings: &[Ranking],
    ) -> Result<(), Vec<Diagnostic>> {
        let mut all = Vec::new();
        for ranking in rankings {
            all.extend(chains(&mut self.scope.population, schemas, ranking).map_err(|error| vec![error])?);
        }
        self.priority = Priority::new(&self.scope.signature, &self.statements, &self.permits, &all)?;
        Ok(())
    }

    pub fn add(&mut self, name: Word, role: Role, open: &Formula, body: &Expr) -> Result<(), Diagnostic> {
        self.push(name, role, open, body)?;
        self.lint.statement(&self.scope, role, open, body);
        Ok(())
    }

    fn push(&mut self, name: Word, role: Role, open: &Formula, body: &Expr) -> Result<(), Diagnostic> {
        self.statements.push(sentence::statement(&self.scope, name, role, open, body)?);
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
}

/// Two entries of the catalogue may share a statement.
fn add_used(pending: &mut Vec<Titled>, new: Statement) {
    let same = |(_, _, old): &Titled| matches!(old, Unnamed::Used(old) if old.name == new.name && old.role == new.role && old.formula == new.formula);
    if !pending.iter().any(same) {
        pending.push((Word { text: new.name.clone(), span: new.span }, true, Unnamed::Used(new)));
    }
}

/// A name that was made up gives way to the user's own.
fn settle_names(pending: &mut [Titled], errors: &mut Vec<Diagnostic>) {
    let mut first_use: FxHashMap<Name, Span> = FxHashMap::default();
    for (Word { text, span }, ..) in pending.iter().filter(|titled| titled.1) {
        match first_use.get(text) {
            Some(&first) => errors.push(used_twice(text, *span, first)),
            None => drop(first_use.insert(text.clone(), *span)),
        }
    }
    for (Word { text: name, .. }, ..) in pending.iter_mut().filter(|titled| !titled.1) {
        let mut candidates =
            std::iter::once(name.clone()).chain((1..).map(|number: usize| format!("{name}_{number}").into()));
        *name = candidates.find(|candidate| !first_use.contains_key(candidate)).unwrap_or_default();
    }
}
