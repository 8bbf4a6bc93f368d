//! A theory: its signature, and its statements with every name resolved.

pub mod catalog;
pub mod claim;
mod declarations;
mod define;
mod definition;
mod folding;
pub mod laws;
mod lint;
mod mixup;
pub mod norms;
mod read;
mod resolve;
mod scope;
mod sentence;
mod statement;
mod symbols;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Base, Formula, Head, Name, Signature, Term};
use crate::source::{Source, Sources, Span};
use crate::syntax;
use crate::syntax::ast::{Body, Expr, Item, Word};
use norms::{Permit, Priority};
use read::Reader;
use resolve::Resolver;
use scope::Scope;

pub use crate::syntax::ast::Role;
pub use definition::{Definiens, Definition};
pub use folding::Folding;
pub use norms::NormsLaw;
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
    pub warnings: Vec<Diagnostic>,
    /// For terms that come after the file.
    definitions: FxHashMap<Name, Definition>,
}

/// The name of a theory that has none, and of the statement given with `-e`.
const UNNAMED_THEORY: &str = "Theory";
const UNNAMED_STATEMENT: &str = "statement";

impl Theory {
    /// Reads a theory file, whose name without folder and extension is `stem`.
    pub fn read(sources: &Sources, stem: Option<&str>) -> Result<Theory, Vec<Diagnostic>> {
        let source = sources.main();
        let parsed = syntax::parse_file(source.id, &source.text);
        let mut errors = parsed.errors;
        if parsed.items.is_empty() && errors.is_empty() {
            let empty =
                Diagnostic::error(Span::default(), format!("{} is empty: it has no statement", source.name));
            return Err(vec![empty.help("add one, such as `axiom T: dia p <= dia dia p`")]);
        }
        let declared = declarations::collect(&parsed.items, &mut errors);
        let name = declared.theory.unwrap_or_else(|| name_from_stem(stem.unwrap_or(UNNAMED_THEORY)));
        let mut reader = Reader::new(declared.signature);
        if declared.complete && !parsed.lost_declaration {
            reader.read(&source.text, parsed.items, &mut errors);
        } else {
            // After a lost declaration, errors about names would only repeat that fault.
            errors.extend(parsed.items.into_iter().filter_map(|item| match item {
                Item::Statement { body, .. } | Item::Permit { body, .. } => {
                    body.parse(&source.text, &reader.scope).err()
                }
                _ => None,
            }));
        }
        errors.sort_by_key(|error| error.span().start());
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
        let mut reader = Reader::new(declarations::default_signature(base));
        let body: Expr = Body::of_text(source.id, &source.text)?.parse(&source.text, &reader.scope)?;
        let open = sentence::open_formula(&reader.scope, Role::Goal, &body)?;
        let name = Word { text: UNNAMED_STATEMENT.into(), span: body.span };
        reader.add(name, role(&open), &open, body)?;
        Ok(Theory::new(UNNAMED_THEORY.into(), sources, reader))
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
            warnings: reader.lint.warnings(),
            definitions: reader.scope.definitions,
        }
    }

    /// Reads a Boolean term in the theory's constants and abbreviations.
    pub fn proposition(&self, source: &Source) -> Result<Term, Diagnostic> {
        let mut scope = Scope::new(self.signature.clone());
        scope.definitions = self.definitions.clone();
        let body: Expr = Body::of_text(source.id, &source.text)?.parse(&source.text, &scope)?;
        let meaning = Resolver::new(&scope, &body).meaning();
        let term = match meaning.map_err(|error| mixup::junctor_in_term(&body).unwrap_or(error))? {
            Definiens::Abbreviation(term) => term,
            Definiens::Predicate(Formula::Truth(true)) => Term::leaf(Head::Top),
            Definiens::Predicate(Formula::Truth(false)) => Term::leaf(Head::Bot),
            Definiens::Predicate(_) => return Err(mixup::formula_for_term(&body)),
        };
        norms::check_proposition(&self.signature, &term).map(|()| term)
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

    /// The same, or an error if the theory has more constants than the assistants can take.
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
            warnings: Vec::new(),
            definitions: self.definitions.clone(),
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
