//! An entry as statements of the user's theory: about its relations, clear of its names, placed at its `use`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Content, Entry};
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Atom, Base, Formula, Fresh, Head, Name, RelationId, RelationKind, Signature, Term};
use crate::source::Span;
use crate::syntax::ast::{self, Role, Word};
use crate::theory::Statement;
use crate::theory::declarations::default_relations;
use crate::theory::resolve::Resolver;

/// The user's relation for each default one that an entry speaks of. Both are in the order of the kinds.
type Choice = [Option<RelationId>; 3];

/// The conditions that one item of a `use` line stands for.
pub fn statements(signature: &Signature, used: &ast::Entry) -> Result<Vec<Statement>, Diagnostic> {
    let Word { text: name, span } = &used.name;
    let entry: &Entry = super::find(name).ok_or_else(|| {
        Diagnostic::error(*span, format!("unknown catalogue entry `{name}`")).help(super::advice(name))
    })?;
    if !entry.fits(signature.base) {
        return Err(lacks_base(entry, signature.base, *span));
    }
    let defaults = Signature { base: signature.base, relations: default_relations(), ..Signature::default() };
    let mut rules: Vec<(&Name, Formula)> = Vec::new();
    for rule in entry.rules() {
        if let Content::Rule { body, .. } = &rule.content {
            let resolved = Resolver::new(&defaults).statement(Role::Condition, body);
            rules.push((&rule.name, resolved.map_err(|error| Diagnostic::error(*span, error.message))?.0));
        }
    }
    let spoken_of = |kind: &RelationKind| rules.iter().any(|(_, sentence)| speaks_of(sentence, *kind));
    let kinds: Vec<RelationKind> = RelationKind::ALL.into_iter().filter(spoken_of).collect();
    let choice: Choice = choose_relations(signature, used, &kinds)?;
    let statement = |(name, sentence): &(&Name, Formula)| Statement {
        name: statement_name(signature, name, sentence, choice),
        role: Role::Condition,
        formula: Transplant::new(signature, sentence, choice, *span).formula(sentence),
        modal: false,
        span: *span,
    };
    Ok(rules.iter().map(statement).collect())
}

fn speaks_of(sentence: &Formula, kind: RelationKind) -> bool {
    sentence.atoms().any(|atom| matches!(atom, Atom::Related(id, ..) if id.0 == kind as u16))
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
    used: &ast::Entry,
    kinds: &[RelationKind],
) -> Result<Choice, Diagnostic> {
    let Word { text: entry, span } = &used.name;
    let mut choice: Choice = [None; 3];
    for word in &used.relations {
        let id: RelationId = signature.relation_named(&word.text).ok_or_else(|| unknown(signature, word))?;
        let kind: RelationKind = signature.relation(id).kind;
        let fault: String = if !kinds.contains(&kind) {
            format!("`{}` is a {}, and `{entry}` speaks of none", word.text, kind.keyword())
        } else if choice[kind as usize].replace(id).is_some() {
            format!("`{entry}` speaks of one {}, and this is a second", kind.keyword())
        } else {
            continue;
        };
        let wanted: Vec<String> = kinds.iter().map(|kind| format!("one {}", kind.keyword())).collect();
        let help = format!("give it {}; `use` it again for another", wanted.join(" and "));
        return Err(Diagnostic::error(word.span, fault).help(help));
    }
    for &kind in kinds {
        let (keyword, mut candidates) = (kind.keyword(), signature.relations_of(kind));
        choice[kind as usize] = match (choice[kind as usize], candidates.next(), candidates.next()) {
            (Some(chosen), ..) | (None, Some(chosen), None) => Some(chosen),
            (None, None, _) => {
                let message = format!("`{entry}` needs a {keyword}, and the theory declares none");
                return Err(Diagnostic::error(*span, message)
                    .help(format!("add `{keyword} {}`", kind.default_name())));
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
fn statement_name(signature: &Signature, rule: &str, sentence: &Formula, choice: Choice) -> Name {
    let telling = RelationKind::ALL
        .into_iter()
        .filter(|&kind| speaks_of(sentence, kind) && signature.relations_of(kind).nth(1).is_some())
        .filter_map(|kind| Some(signature.relation(choice[kind as usize]?).name.as_str()));
    std::iter::once(rule).chain(telling).collect::<Vec<&str>>().join("_").into()
}

/// Moves a sentence about the default relations into the user's theory.
struct Transplant {
    choice: Choice,
    /// New names for the variables whose own the user has declared.
    renamed: FxHashMap<Name, Name>,
    span: Span,
}

impl Transplant {
    fn new(signature: &Signature, sentence: &Formula, choice: Choice, span: Span) -> Transplant {
        let mut fresh = Fresh::new(signature, sentence);
        let taken = sentence.bound_variables().filter(|&name| signature.names().any(|other| other == name));
        Transplant { choice, renamed: taken.map(|name| (name.clone(), fresh.variant(name))).collect(), span }
    }

    fn variable(&self, name: &Name) -> Name {
        self.renamed.get(name).unwrap_or(name).clone()
    }

    fn term(&self, term: &Term) -> Term {
        let head: Head = term.as_var().map_or(term.head().clone(), |name| Head::Var(self.variable(name)));
        Term::new(head, term.args().iter().map(|arg| self.term(arg)), self.span)
    }

    fn formula(&self, formula: &Formula) -> Formula {
        match formula {
            Formula::Atom(Atom::Related(default, a, b)) => {
                let relation: RelationId = self.choice[usize::from(default.0)].unwrap_or(*default);
                Formula::Atom(Atom::Related(relation, self.term(a), self.term(b)))
            }
            Formula::Atom(atom) => Formula::Atom(atom.map(|term| self.term(term))),
            Formula::Bind(quantifier, variable, body) => {
                Formula::Bind(*quantifier, self.variable(variable), Arc::new(self.formula(body)))
            }
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }
}
