//! The questions that a file keeps for `output`, and the terms of any question.

use super::definition::Definiens;
use super::instances::Pattern;
use super::mixup;
use super::norms::check_proposition;
use super::resolve::Resolver;
use super::scope::Scope;
use super::symbols;
use crate::diagnostic::Diagnostic;
use crate::logic::{Formula, Head, Name, RelationId, Term};
use crate::source::{Source, Sources, Span};
use crate::syntax::ast::{Body, CaseClause, Expr, Kind, Word};

/// A list is `None` if it is not stated. It stands for its meet, and each of `asks` for itself.
#[derive(Clone, Debug, Default)]
pub struct CaseStatement {
    pub name: Name,
    /// Where it is named.
    pub span: Span,
    pub relation: Option<RelationId>,
    pub given: Option<Vec<Term>>,
    pub did: Option<Vec<Term>>,
    pub constraint: Option<Vec<Term>>,
    pub asks: Vec<Term>,
    /// If the file is one of rio's, and this its question.
    pub conjectures: Option<Conjectures>,
}

#[derive(Clone, Debug)]
pub struct Conjectures {
    /// One for each of the `asks`.
    pub names: Vec<Name>,
    /// Whether one family's output is enough to make a theorem.
    pub is_credulous: bool,
}

/// Reads Boolean terms in a theory's constants and abbreviations.
pub struct TermReader(pub(super) Scope);

impl TermReader {
    /// One term, or one for each individual if it has a variable.
    pub fn read(&mut self, source: &Source) -> Result<Vec<Term>, Diagnostic> {
        let body = Body::of_text(source.id, &source.text, &self.0.macros)?.parse(&source.text, &self.0)?;
        propositions(&mut self.0, body)
    }
}

pub(super) fn propositions(scope: &mut Scope, body: Expr) -> Result<Vec<Term>, Diagnostic> {
    let pattern = Pattern::new(scope, body, false)?;
    // Or a misspelt individual would speak of everyone.
    let is_long = |word: &Word| {
        word.text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'').chars().count() != 1
    };
    if let Some(place) = pattern.variables.iter().position(is_long) {
        let (Word { text, span }, sort) =
            (&pattern.variables[place], scope.population.sort_name(pattern.sorts[place]));
        let help = match pattern.meant(scope, place) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => {
                format!("list it under `individuals {sort}`; a variable in a question is a single letter")
            }
        };
        return Err(
            Diagnostic::error(*span, format!("`{text}` is no individual of the sort `{sort}`")).help(help)
        );
    }
    scope.population.allow(&pattern.sorts, pattern.size, pattern.body.span)?;
    let instance = |number| {
        proposition(scope, &*pattern.instance(scope, &scope.population.tuple(&pattern.sorts, number))?)
    };
    (0..scope.population.count(&pattern.sorts)).map(instance).collect()
}

pub(super) fn proposition(scope: &Scope, body: &Expr) -> Result<Term, Diagnostic> {
    let meaning = Resolver::new(scope, body).meaning();
    let term = match meaning.map_err(|error| mixup::junctor_in_term(body).unwrap_or(error))? {
        Definiens::Abbreviation(term) => term,
        Definiens::Predicate(Formula::Truth(true)) => Term::leaf(Head::Top),
        Definiens::Predicate(Formula::Truth(false)) => Term::leaf(Head::Bot),
        Definiens::Predicate(_) => return Err(mixup::formula_for_term(body)),
    };
    check_proposition(&scope.signature, &term).map(|()| term)
}

impl CaseStatement {
    pub(super) fn read(
        sources: &Sources,
        scope: &mut Scope,
        name: Word,
        clauses: Vec<CaseClause>,
    ) -> Result<CaseStatement, Diagnostic> {
        let mut case = CaseStatement { name: name.text, span: name.span, ..CaseStatement::default() };
        for CaseClause { word, members } in clauses {
            let parsed = members.into_iter().map(|member| member.parse(sources.text(word.span), scope));
            let members = parsed.collect::<Result<Vec<Expr>, Diagnostic>>()?;
            let terms = match word.text.as_str() {
                "given" => case.given.get_or_insert_default(),
                "did" => case.did.get_or_insert_default(),
                "constraint" => case.constraint.get_or_insert_default(),
                "ask" => &mut case.asks,
                _ => {
                    let ([Expr { kind: Kind::Name(text), span, .. }], None) = (&members[..], case.relation)
                    else {
                        return Err(Diagnostic::error(word.span, "a case is about one relation")
                            .help("write `of O`, once"));
                    };
                    case.relation =
                        Some(symbols::relation(scope, &Word { text: text.clone(), span: *span })?);
                    continue;
                }
            };
            for member in members {
                terms.extend(propositions(scope, member)?);
            }
        }
        Ok(case)
    }
}
