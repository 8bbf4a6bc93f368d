//! A theory: its signature, and its statements with every name resolved.

pub mod catalog;
mod declarations;
pub mod laws;
mod lint;
mod resolve;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Base, Formula, Name, Signature};
use crate::source::{Source, Span};
use crate::syntax::{self, ast::Expr, ast::Item, ast::Word};
use resolve::Resolver;

pub use crate::syntax::ast::Role;

#[derive(Clone, Debug)]
pub struct Statement {
    pub name: Name,
    pub role: Role,
    /// A sentence. The order atoms of a modal one are those of the canonical extension. An axiom is
    /// [inequalities](Formula::is_inequalities), or else a rule: the universal closure of a formula with no
    /// relation and no quantifier.
    pub formula: Formula,
    /// True of axioms, and of assumptions and goals with a modal operator.
    pub modal: bool,
    /// Where it is named.
    pub span: Span,
}

impl Statement {
    /// Whether the engine has anything to compute for it.
    pub fn has_correspondent(&self) -> bool {
        self.modal || self.role == Role::Condition
    }
}

#[derive(Debug)]
pub struct Theory {
    pub name: Name,
    pub signature: Signature,
    pub statements: Vec<Statement>,
    pub warnings: Vec<Diagnostic>,
}

/// The name of a theory that has none, and of the statement given with `-e`.
const UNNAMED_THEORY: &str = "Theory";
const UNNAMED_STATEMENT: &str = "statement";

impl Theory {
    /// Reads a theory file, whose name without folder and extension is `stem`.
    pub fn read(source: &Source, stem: Option<&str>) -> Result<Theory, Vec<Diagnostic>> {
        let parsed = syntax::parse_file(&source.text);
        let mut errors: Vec<Diagnostic> = parsed.errors;
        if parsed.items.is_empty() && errors.is_empty() {
            let empty =
                Diagnostic::error(Span::default(), format!("{} is empty: it has no statement", source.name));
            return Err(vec![empty.help("add one, such as `axiom T: dia p <= dia dia p`")]);
        }
        let declared = declarations::collect(&parsed.items, &mut errors);
        let name: Name = declared.theory.unwrap_or_else(|| name_from_stem(stem.unwrap_or(UNNAMED_THEORY)));
        let mut theory =
            Theory { name, signature: declared.signature, statements: Vec::new(), warnings: Vec::new() };
        // After a lost declaration, errors about names would only repeat that fault.
        if declared.complete && !parsed.lost_declaration {
            for item in parsed.items {
                errors.extend(theory.add(item).err());
            }
            errors.extend(theory.names_used_twice());
        }
        errors.sort_by_key(|error| error.span().start());
        if errors.is_empty() { Ok(theory) } else { Err(errors) }
    }

    /// Reads one statement: an axiom if it is made of inequalities or has a modal operator, and a condition otherwise.
    pub fn of_statement(source: &Source, base: Base) -> Result<Theory, Diagnostic> {
        let body: Expr = syntax::parse_formula(&source.text)?;
        let signature =
            Signature { base, relations: declarations::default_relations(), ..Signature::default() };
        let mut theory =
            Theory { name: UNNAMED_THEORY.into(), signature, statements: Vec::new(), warnings: Vec::new() };
        let role: Role =
            if body.is_inequalities() || body.has_modality() { Role::Axiom } else { Role::Condition };
        theory.add(Item::Statement {
            role,
            name: Word { text: UNNAMED_STATEMENT.into(), span: body.span },
            body,
        })?;
        Ok(theory)
    }

    /// The axioms and conditions: the statements that have a correspondent.
    pub fn rules(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| matches!(statement.role, Role::Axiom | Role::Condition))
    }

    /// An error for each statement that is too large for its derivation to be written out.
    pub fn too_large_to_prove(&self) -> Vec<Diagnostic> {
        let message =
            format!("this statement is past the limit of {} symbols for a proof", limits::PROVED_NODES);
        let large = |statement: &&Statement| {
            statement.has_correspondent() && statement.formula.size() > limits::PROVED_NODES
        };
        let help: &str =
            "a proof grows with the square of its statement: split it, or use `correspond` without `--steps`";
        self.statements
            .iter()
            .filter(large)
            .map(|statement| Diagnostic::error(statement.span, &message).help(help))
            .collect()
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(move |statement| statement.role == role)
    }

    fn add(&mut self, item: Item) -> Result<(), Diagnostic> {
        match item {
            Item::Statement { role, name, body } => {
                let (formula, modal) = Resolver::new(&self.signature).statement(role, &body)?;
                self.warnings.extend(lint::suspect_variables(&self.signature, &formula));
                self.statements.push(Statement { name: name.text, role, formula, modal, span: name.span });
            }
            Item::Use(entries) => {
                for entry in &entries {
                    for new in catalog::statements(&self.signature, entry)? {
                        let same = |old: &Statement| {
                            old.name == new.name && old.role == new.role && old.formula == new.formula
                        };
                        if !self.statements.iter().any(same) {
                            self.statements.push(new);
                        }
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn names_used_twice(&self) -> Vec<Diagnostic> {
        let mut first_use: FxHashMap<&Name, Span> = FxHashMap::default();
        let mut errors: Vec<Diagnostic> = Vec::new();
        for statement in &self.statements {
            match first_use.get(&statement.name) {
                Some(&first) => errors.push(declarations::used_twice(&statement.name, statement.span, first)),
                None => drop(first_use.insert(&statement.name, statement.span)),
            }
        }
        errors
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
