//! An entry as statements of the user's theory: about its relations, clear of its names, placed at its `use`.

use std::sync::Arc;

use enum_map::EnumMap;
use rustc_hash::FxHashMap;

use super::Entry;
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{
    Atom, Base, Connective, Formula, Fresh, Head, Modality, Name, Notation, Printer, RelationId,
    RelationKind, Signature, Term,
};
use crate::source::Span;
use crate::source::{FileId, Sources};
use crate::syntax::ast::{self, Expr, Item, Word};
use crate::syntax::parse_file;
use crate::theory::declarations::default_signature;
use crate::theory::definition::{Definiens, Definition};
use crate::theory::scope::Scope;
use crate::theory::statement::Statement;
use crate::theory::{define, sentence, symbols};

/// The user's relation for each default one that an entry speaks of.
type RelationChoice = EnumMap<RelationKind, Option<RelationId>>;

/// What one item of a `use` line stands for.
pub struct UsedEntry {
    pub statements: Vec<Statement>,
    pub definitions: Vec<(Name, Definition)>,
}

pub fn instance(signature: &Signature, used: &ast::EntryName) -> Result<UsedEntry, Diagnostic> {
    let Word { text: name, span } = &used.name;
    let entry = super::find(name).ok_or_else(|| {
        Diagnostic::error(*span, format!("unknown catalogue entry `{name}`")).help(super::advice(name))
    })?;
    if !entry.fits(signature.base) {
        return Err(lacks_base(entry, signature.base, *span));
    }
    let mut instance =
        on_defaults(entry, signature.base).map_err(|error| Diagnostic::error(*span, error.message))?;
    let spoken_of = |kind: &RelationKind| {
        instance.statements.iter().any(|statement| speaks_of(&statement.formula, *kind))
    };
    let kinds: Vec<RelationKind> = RelationKind::ALL.into_iter().filter(spoken_of).collect();
    let choice = choose_relations(signature, used, &kinds)?;
    let transplant = |formula: &Formula| Transplant::new(signature, formula, choice, *span).formula(formula);
    for statement in &mut instance.statements {
        statement.name = statement_name(signature, &statement.name, &statement.formula, choice);
        let is_its_own = |&kind: &RelationKind| speaks_of(&statement.formula, kind);
        let mut own = kinds.iter().copied().filter(is_its_own).filter_map(|kind| choice[kind]);
        if let Some(lawless) = own.find(|&id| signature.relation(id).is_lawless()) {
            if statement.modal {
                let message = format!(
                    "`{name}` is modal, and `{}` has no modal operators",
                    signature.relation(lawless).name
                );
                return Err(Diagnostic::error(*span, message)
                    .help("give it a `subordination` or a `precontact`; or state a rule with `assume`"));
            }
            statement.role = ast::Role::Assume;
        }
        let formula = transplant(&statement.formula);
        let mut adjoints = Vec::new();
        formula.visit_terms(|term| {
            adjoints.extend(term.connective().filter(|it| matches!(it, Connective::Modal(Modality::Box, _))))
        });
        for adjoint in adjoints {
            symbols::check_adjoint(signature, adjoint, "box", *span)?;
        }
        // The entry's own text holds only if the user's names are the entry's.
        let shown = |signature: &Signature, formula: &Formula| {
            Printer::new(signature, Notation::Ascii).formula(formula)
        };
        statement.folded.take_if(|_| {
            shown(&default_signature(signature.base), &statement.formula) != shown(signature, &formula)
        });
        (statement.formula, statement.span) = (formula, *span);
    }
    for (_, definition) in &mut instance.definitions {
        if let Definiens::Predicate(formula) = &mut definition.meaning {
            *formula = transplant(formula);
        }
    }
    Ok(instance)
}

/// The entry as it is written, about the default relations.
pub(super) fn on_defaults(entry: &Entry, base: Base) -> Result<UsedEntry, Diagnostic> {
    let (text, mut scope, mut errors) = (entry.text(), Scope::new(default_signature(base)), Vec::new());
    let mut items: Vec<Item> = parse_file(FileId::default(), &text).items;
    define::read(
        &Sources::new("", &text),
        &mut items,
        &mut scope,
        &mut define::Broken::default(),
        &mut errors,
    );
    errors.pop().map_or(Ok(()), Err)?;
    let mut statements: Vec<Statement> = Vec::new();
    for item in items {
        let Item::Statement { role, name: Some(name), body } = item else { continue };
        let body: Expr = body.parse(&text, &scope)?;
        let open = sentence::open_formula(&scope, role, &body)?;
        statements.push(sentence::statement(&scope, name, role, &open, &body)?);
    }
    let definitions = entry.defined_names().filter_map(|name| scope.definitions.remove_entry(name)).collect();
    Ok(UsedEntry { statements, definitions })
}

fn kind_of_default(relation: RelationId) -> RelationKind {
    RelationKind::ALL[usize::from(relation.0)]
}

fn speaks_of(sentence: &Formula, kind: RelationKind) -> bool {
    let mut found: bool =
        sentence.atoms().any(|atom| matches!(atom, Atom::Related(id, ..) if kind_of_default(*id) == kind));
    sentence.visit_terms(|term| {
        found |= matches!(term.connective(), Some(Connective::Modal(modality, _)) if modality.kind() == kind)
    });
    found
}

fn lacks_base(entry: &Entry, base: Base, span: Span) -> Diagnostic {
    let fitting = Base::ALL.into_iter().filter(|&base| entry.fits(base));
    let fitting: Vec<String> = fitting.map(|base| format!("`{}`", base.name())).collect();
    let message = format!(
        "`{}` needs at least the base `{}`, and the theory's is `{}`",
        entry.name,
        entry.base.name(),
        base.name()
    );
    Diagnostic::error(span, message).help(format!("choose a base that has it: {}", fitting.join(", ")))
}

fn choose_relations(
    signature: &Signature,
    used: &ast::EntryName,
    kinds: &[RelationKind],
) -> Result<RelationChoice, Diagnostic> {
    let Word { text: entry, span } = &used.name;
    let mut choice = RelationChoice::default();
    // One with no laws takes the place that the others leave.
    let mut words = Vec::from_iter(&used.relations);
    words.sort_by_key(|word| {
        signature.relation_named(&word.text).is_some_and(|id| signature.relation(id).is_lawless())
    });
    for word in words {
        let id = signature.relation_named(&word.text).ok_or_else(|| unknown(signature, word))?;
        let is_free = |kind: &&RelationKind| choice[**kind].is_none();
        let kind = match (signature.relation(id).kind, kinds.iter().find(is_free).or(kinds.first())) {
            (RelationKind::Lawless(2), Some(&wanted)) => wanted,
            (RelationKind::Norms, _) => RelationKind::Subordination,
            (own, _) => own,
        };
        let fault = if let RelationKind::Lawless(places @ (1 | 3..)) = kind {
            format!("`{entry}` speaks of relations of two places, and `{}` has {places}", word.text)
        } else if !kinds.contains(&kind) {
            format!(
                "`{}` is a {}, and `{entry}` speaks of none",
                word.text,
                if signature.relation(id).logic.is_some() { "`norms` relation" } else { kind.keyword() }
            )
        } else if choice[kind].replace(id).is_some() {
            format!("`{entry}` speaks of one {}, and this is a second", kind.keyword())
        } else {
            continue;
        };
        let wanted: Vec<String> = kinds.iter().map(|kind| format!("one {}", kind.keyword())).collect();
        let help = format!("give it {}; `use` it again for another", wanted.join(" and "));
        return Err(Diagnostic::error(word.span, fault).help(help));
    }
    for &kind in kinds {
        let (keyword, mut candidates) = (kind.keyword(), signature.meant_by(kind));
        choice[kind] = match (choice[kind], candidates.next(), candidates.next()) {
            (Some(chosen), ..) | (None, Some(chosen), None) => Some(chosen),
            (None, None, _) => {
                let message = format!("`{entry}` needs a {keyword}, and the theory declares none");
                let help: String = match signature.relations_of(RelationKind::Lawless(2)).next() {
                    Some(id) => {
                        format!(
                            "name a relation with no laws in brackets, as in `use {entry}[{}]`",
                            signature.relation(id).name
                        )
                    }
                    None => format!("add `{keyword} {}`", kind.default_name()),
                };
                return Err(Diagnostic::error(*span, message).help(help));
            }
            (None, Some(first), Some(second)) => {
                let [first, second] = [first, second].map(|id| {
                    let given = used.relations.iter().map(|word| word.text.as_str());
                    given.chain([signature.relation(id).name.as_str()]).collect::<Vec<&str>>().join(", ")
                });
                let message = format!("`{entry}` is ambiguous: there is more than one {keyword}");
                return Err(Diagnostic::error(*span, message)
                    .help(format!("pick one, as in `use {entry}[{first}]` or `use {entry}[{second}]`")));
            }
        };
    }
    Ok(choice)
}

fn unknown(signature: &Signature, relation: &Word) -> Diagnostic {
    let known: Vec<&str> = signature.relations.iter().map(|relation| relation.name.as_str()).collect();
    let help: String = match closest(&relation.text, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the relations are {}", known.join(", ")),
    };
    Diagnostic::error(relation.span, format!("unknown relation `{}`", relation.text)).help(help)
}

/// `T`, or `T_O` where the theory has other subordinations than `O`.
fn statement_name(signature: &Signature, rule: &str, sentence: &Formula, choice: RelationChoice) -> Name {
    let telling = RelationKind::ALL
        .into_iter()
        .filter(|&kind| speaks_of(sentence, kind))
        .filter(|&kind| {
            let is_of_norms =
                choice[kind].is_some_and(|id| signature.relation(id).kind == RelationKind::Norms);
            signature
                .relations_of(kind)
                .chain(signature.relations_of(RelationKind::Lawless(2)))
                .chain(signature.relations_of(RelationKind::Norms).filter(|_| is_of_norms))
                .nth(1)
                .is_some()
        })
        .filter_map(|kind| Some(signature.relation(choice[kind]?).name.as_str()));
    std::iter::once(rule).chain(telling).collect::<Vec<&str>>().join("_").into()
}

/// Moves a sentence about the default relations into the user's theory.
struct Transplant<'s> {
    signature: &'s Signature,
    choice: RelationChoice,
    /// New names for the variables whose own the user has declared.
    renamed: FxHashMap<Name, Name>,
    span: Span,
}

impl<'s> Transplant<'s> {
    fn new(signature: &'s Signature, sentence: &Formula, choice: RelationChoice, span: Span) -> Self {
        let mut fresh = Fresh::new(signature, sentence);
        let taken = sentence.bound_variables().filter(|&name| signature.declares(name));
        Transplant {
            signature,
            choice,
            renamed: taken.map(|name| (name.clone(), fresh.variant(name))).collect(),
            span,
        }
    }

    fn variable(&self, name: &Name) -> Name {
        self.renamed.get(name).unwrap_or(name).clone()
    }

    fn relation(&self, default: RelationId) -> RelationId {
        self.choice[kind_of_default(default)].unwrap_or(default)
    }

    fn term(&self, term: &Term) -> Term {
        let head: Head = match term.head() {
            Head::Var(name) => Head::Var(self.variable(name)),
            Head::Apply(Connective::Modal(modality, default)) => {
                Head::Apply(self.signature.operator(*modality, self.relation(*default)))
            }
            other => other.clone(),
        };
        Term::new(head, term.args().iter().map(|arg| self.term(arg)), self.span)
    }

    fn formula(&self, formula: &Formula) -> Formula {
        match formula {
            Formula::Atom(Atom::Related(default, terms)) => Formula::Atom(Atom::related(
                self.relation(*default),
                terms.iter().map(|term| self.term(term)),
            )),
            Formula::Atom(atom) => Formula::Atom(atom.map(|term| self.term(term))),
            Formula::Bind(quantifier, variable, body) => {
                Formula::Bind(*quantifier, self.variable(variable), Arc::new(self.formula(body)))
            }
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }
}
