//! A theory: its signature, and its statements with every name resolved.

mod case;
pub mod catalog;
pub mod claim;
mod declarations;
mod define;
mod definition;
mod folding;
pub mod include;
mod instances;
pub mod laws;
mod lint;
mod mixup;
pub mod norms;
mod population;
mod priority;
mod problem;
mod read;
mod resolve;
mod scope;
mod sentence;
mod space;
mod statement;
mod symbols;
#[cfg(test)]
mod tests;

use std::path::Path;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use crate::logic::{Base, Formula, Name, Signature};
use crate::source::{Sources, Span, normalised};
use crate::syntax::ast::{Body, Expr, Item, Word};
use crate::syntax::{Macros, rio};
use include::Shelf;
use norms::Permit;
use population::Population;
use read::Reader;
use scope::Scope;

pub use crate::syntax::ast::Role;
pub use case::{CaseStatement, Conjectures, TermReader};
pub use definition::{Definiens, Definition};
pub use folding::Folding;
pub use norms::NormsLaw;
pub use population::stem;
pub use priority::Priority;
pub use statement::Statement;

#[derive(Debug)]
pub struct Theory {
    pub name: Name,
    pub sources: Sources,
    pub signature: Signature,
    pub statements: Vec<Statement>,
    /// Of each `norms` relation.
    pub laws: Vec<NormsLaw>,
    pub permits: Vec<Permit>,
    pub priority: Priority,
    pub cases: Vec<CaseStatement>,
    pub warnings: Vec<Diagnostic>,
    /// For terms that come after the file.
    definitions: FxHashMap<Name, Definition>,
    population: Population,
    macros: Macros,
}

/// The name of a theory that has none, and of the statement given with `-e`.
const UNNAMED_THEORY: &str = "Theory";
const UNNAMED_STATEMENT: &str = "statement";

impl Theory {
    /// Reads a text that includes nothing.
    #[cfg(test)]
    pub fn read(sources: &Sources, path: Option<&Path>) -> Result<Theory, Vec<Diagnostic>> {
        Theory::load(&mut sources.clone(), path, &mut include::NoFiles)
    }

    /// Reads a theory file, or one of rio's problems. What it includes joins the `sources`.
    pub fn load(
        sources: &mut Sources,
        path: Option<&Path>,
        shelf: &mut dyn Shelf,
    ) -> Result<Theory, Vec<Diagnostic>> {
        let stem = path.and_then(Path::file_stem).map(|stem| normalised(&stem.to_string_lossy()));
        let unnamed = name_from_stem(stem.as_deref().unwrap_or(UNNAMED_THEORY));
        if rio::is_tptp(sources.main()) {
            let problem = rio::parse(sources.main()).map_err(|error| vec![error])?;
            return Ok(Theory::new(unnamed, sources, problem::read(problem)?));
        }
        let parsed = include::parse_all(sources, path.unwrap_or(Path::new("")), shelf);
        let source = sources.main();
        let mut errors = parsed.errors;
        if parsed.items.is_empty() && errors.is_empty() {
            let empty =
                Diagnostic::error(Span::default(), format!("{} is empty: it has no statement", source.name));
            return Err(vec![empty.help("add one, such as `axiom T: dia p <= dia dia p`")]);
        }
        let declared = declarations::collect(&parsed.items, &mut errors);
        let name = declared.theory.unwrap_or(unnamed);
        let mut reader = Reader::new(Scope::new(declared.signature));
        (reader.scope.population, reader.scope.macros) = (declared.population, parsed.macros);
        if declared.complete && !parsed.lost_declaration {
            reader.read(sources, parsed.items, &mut errors);
        } else {
            // After a lost declaration, errors about names would only repeat that fault.
            errors.extend(parsed.items.into_iter().filter_map(|item| match item {
                Item::Statement { body, .. } | Item::Permit { body, .. } => {
                    let text = sources.text(body.start());
                    body.parse(text, &reader.scope).err()
                }
                _ => None,
            }));
        }
        errors.sort_by_key(|error| error.span().position());
        if errors.is_empty() { Ok(Theory::new(name, sources, reader)) } else { Err(errors) }
    }

    /// Reads one statement: an axiom if it is a term, is made of inequalities or has a modal operator, and a
    /// condition otherwise.
    pub fn of_statement(sources: &Sources, base: Base) -> Result<Theory, Diagnostic> {
        Theory::of_one(sources, base, sentence::evident_role)
    }

    /// Reads one goal, which may be any sentence.
    pub fn of_goal(sources: &Sources, base: Base) -> Result<Theory, Diagnostic> {
        // Inequalities are shown as axioms are, even with no modal operator.
        let role = |open: &Formula| if sentence::is_inequalities(open) { Role::Axiom } else { Role::Goal };
        let mut theory = Theory::of_one(sources, base, role)?;
        theory.statements[0].role = Role::Goal;
        Ok(theory)
    }

    fn of_one(sources: &Sources, base: Base, role: impl Fn(&Formula) -> Role) -> Result<Theory, Diagnostic> {
        let source = sources.main();
        let mut reader = Reader::new(Scope::new(declarations::default_signature(base)));
        let body: Expr = Body::of_text(source.id, &source.text, &reader.scope.macros)?
            .parse(&source.text, &reader.scope)?;
        let name = Word { text: UNNAMED_STATEMENT.into(), span: body.span };
        if space::has_relation_on_points(&body) {
            reader.add_space(name, Role::Axiom, space::sentence(&reader.scope, &body)?);
        } else {
            let open = sentence::open_formula(&reader.scope, Role::Goal, &body)?;
            reader.add(name, role(&open), &open, &body)?;
        }
        Ok(Theory::new(UNNAMED_THEORY.into(), sources, reader))
    }

    /// Puts the goal that the last of the `sources` states in the place of the theory's own.
    pub fn with_goal(mut self, sources: &Sources) -> Result<Theory, Diagnostic> {
        let (source, mut reader) = (sources.last(), Reader::new(self.scope()));
        self.statements.retain(|statement| statement.role != Role::Goal);
        let mut names =
            std::iter::successors(Some(UNNAMED_STATEMENT.to_owned()), |name| Some(format!("{name}_1")));
        let name = names
            .find(|name| self.statements.iter().all(|given| stem(&given.name) != name))
            .unwrap_or_default();
        let body = Body::of_text(source.id, &source.text, &self.macros)?;
        let name = Word { text: name.into(), span: body.start() };
        reader.add_goal(sources, name, body)?;
        self.statements.append(&mut reader.statements);
        self.warnings.extend(reader.lint.warnings());
        self.sources = sources.clone();
        Ok(self)
    }

    /// The same hypotheses with these goals among them, and nothing else.
    pub fn supposing<'s>(&'s self, goals: impl IntoIterator<Item = &'s Statement>) -> Theory {
        let mut reader = Reader::new(self.scope());
        let supposed = goals.into_iter().map(|goal| Statement { role: Role::Assume, ..goal.clone() });
        reader.statements = self.hypotheses().cloned().chain(supposed).collect();
        Theory::new(self.name.clone(), &self.sources, reader)
    }

    /// Drops the goals that are not named, unless none is.
    pub fn keep_goals(&mut self, names: &[String]) -> Result<(), Diagnostic> {
        let is_named = |goal: &Statement, name: &String| {
            let name = normalised(name).replace(' ', "");
            goal.name.replace(' ', "") == name || stem(&goal.name) == name
        };
        if let Some(name) =
            names.iter().find(|name| !self.with_role(Role::Goal).any(|goal| is_named(goal, name)))
        {
            let error = Diagnostic::error(Span::default(), format!("unknown goal `{name}`"));
            let meant = closest(name, self.with_role(Role::Goal).map(|goal| goal.name.as_str()));
            return Err(error.help(meant.map_or("give the name of a `goal` of the file".into(), |meant| {
                format!("did you mean `{meant}`?")
            })));
        }
        let is_kept = |it: &Statement| {
            it.role != Role::Goal || names.is_empty() || names.iter().any(|name| is_named(it, name))
        };
        self.statements.retain(is_kept);
        Ok(())
    }

    fn new(name: Name, sources: &Sources, reader: Reader) -> Theory {
        Theory {
            name,
            sources: sources.clone(),
            laws: NormsLaw::all(&reader.scope.signature, &reader.statements),
            signature: reader.scope.signature,
            statements: reader.statements,
            permits: reader.permits,
            priority: reader.priority,
            cases: reader.cases,
            population: reader.scope.population,
            macros: reader.scope.macros,
            warnings: reader.lint.warnings(),
            definitions: reader.scope.definitions,
        }
    }

    /// The names that text after the file can use.
    fn scope(&self) -> Scope {
        let mut scope = Scope::new(self.signature.clone());
        (scope.definitions, scope.population) = (self.definitions.clone(), self.population.clone());
        scope.macros = self.macros.clone();
        scope
    }

    pub fn term_reader(&self) -> TermReader {
        TermReader(self.scope())
    }

    /// The axioms, conditions and assumptions.
    pub fn hypotheses(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| statement.role != Role::Goal)
    }

    /// The axioms and conditions: the statements that have a correspondent.
    pub fn rules(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| matches!(statement.role, Role::Axiom | Role::Condition))
    }

    /// An error for each statement that is too large for its derivation to be written out.
    pub fn too_large_to_prove(&self) -> Vec<Diagnostic> {
        self.statements.iter().filter_map(Statement::too_large_to_prove).collect()
    }

    /// The statements that are too large to prove, or an error if the theory has more constants than the assistants can take.
    pub fn too_large_to_export(&self) -> Vec<Diagnostic> {
        let (count, limit) = (self.signature.constants.len(), limits::EXPORTED_CONSTANTS);
        if count <= limit {
            return self.too_large_to_prove();
        }
        let message =
            format!("`{}` has {count} constants, past the limit of {limit} for an export", self.name);
        vec![
            Diagnostic::error(Span::default(), message).help(
                "with `--goals`, the part that the proved goals need is exported; `prove` takes it whole",
            ),
        ]
    }

    /// With only these statements and constants.
    pub fn excerpt(
        &self,
        has_statement: impl Fn(&Name) -> bool,
        has_constant: impl Fn(&Name) -> bool,
    ) -> Theory {
        let mut signature = self.signature.clone();
        signature.constants.retain(has_constant);
        Theory {
            name: self.name.clone(),
            sources: self.sources.clone(),
            signature,
            statements: self.statements.iter().filter(|it| has_statement(&it.name)).cloned().collect(),
            laws: self.laws.clone(),
            permits: Vec::new(),
            priority: Priority::default(),
            cases: Vec::new(),
            warnings: Vec::new(),
            definitions: self.definitions.clone(),
            population: Population::default(),
            macros: Macros::default(),
        }
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(move |statement| statement.role == role)
    }
}

/// `my-axioms` gives `my_axioms`.
fn name_from_stem(stem: &str) -> Name {
    let words: Vec<&str> =
        stem.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() {
        UNNAMED_THEORY.into()
    } else {
        words.join("_").chars().take(limits::NAME_LENGTH).collect()
    }
}
