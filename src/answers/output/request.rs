//! What `output` is asked, checked against the theory.

use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Logic, Relation, RelationId, RelationKind, Signature, Term};
use crate::reason::norms::Code;
use crate::reason::norms::proposition::{all, truth};
use crate::source::{Sources, Span, normalised};
use crate::theory::norms::foreign_part;
use crate::theory::{CaseStatement, Role, Statement, Theory, catalog, stem};

/// More hypotheses that cannot be taken into account are counted, and not shown.
const MOST_SHOWN: usize = 20;

/// The terms are as the user typed them. All but the `asks` may be sets, which stand for their meets.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The relation; it may be left out if there is one `norms` relation, or else one subordination.
    pub of: Option<String>,
    /// The file's case that supplies what the other fields leave open.
    pub case: Option<String>,
    pub given: Option<String>,
    pub did: Option<String>,
    pub constraint: Option<String>,
    pub asks: Vec<String>,
    pub conflicts: bool,
    /// Whether each answer comes with its reasons.
    pub steps: bool,
    /// Whether an error calls its term `<--ask 2>`, and not `<--ask>`.
    pub numbers_asks: bool,
}

/// Errors in the theory or in the terms, which the `sources` have too.
pub struct Rejection {
    pub sources: Sources,
    pub errors: Vec<Diagnostic>,
}

pub struct Query<'a> {
    pub code: Code<'a>,
    pub relation: RelationId,
    pub case: Option<&'a CaseStatement>,
    pub given: Term,
    pub did: Option<Term>,
    pub constraint: Option<Term>,
    pub asks: Vec<Term>,
    /// Whether the `asks` are the case's.
    pub keeps_asks: bool,
}

impl Request {
    /// One for each of the theory's cases, if this asks nothing and they are not one of rio's problems.
    pub fn for_cases(&self, theory: &Theory) -> Vec<Request> {
        let stated = [&self.case, &self.given, &self.did, &self.constraint];
        let asks_nothing =
            stated.iter().all(|text| text.is_none()) && self.asks.is_empty() && !self.conflicts;
        let cases = theory.cases.iter().filter(|case| asks_nothing && case.conjectures.is_none());
        cases.map(|case| Request { case: Some(case.name.to_string()), ..self.clone() }).collect()
    }

    fn chosen_case<'a>(&self, theory: &'a Theory) -> Result<Option<&'a CaseStatement>, Diagnostic> {
        let Some(name) = &self.case else {
            return Ok(theory.cases.first().filter(|case| case.conjectures.is_some()));
        };
        let names: Vec<&str> = theory.cases.iter().map(|case| case.name.as_str()).collect();
        let help = || match closest(name, names.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if names.is_empty() => {
                "the theory has none; write one, as in `case monday: given a; ask x`".into()
            }
            None => format!("the cases are {}", names.join(", ")),
        };
        let found = theory.cases.iter().find(|case| case.name == normalised(name));
        found
            .map(Some)
            .ok_or_else(|| Diagnostic::error(Span::default(), format!("unknown case `{name}`")).help(help()))
    }

    pub(super) fn read<'a>(&self, theory: &'a Theory) -> Result<Query<'a>, Rejection> {
        let (mut sources, signature) = (theory.sources.clone(), &theory.signature);
        let about = self.chosen_case(theory).and_then(|case| {
            let stated = case.and_then(|case| case.relation).map(|id| signature.relation(id).name.as_str());
            Ok((case, relation(signature, stated.or(self.of.as_deref()))?))
        });
        let (case, relation) = match about {
            Ok(about) => about,
            Err(error) => return Err(Rejection { sources, errors: vec![error] }),
        };
        let code = Code::of(theory);
        let (mut errors, mut reader) = (left_out(theory, &code, relation), None);
        let mut terms = |option: &str, number: Option<usize>, text: &str| {
            let number =
                number.filter(|_| self.numbers_asks).map(|number| format!(" {number}")).unwrap_or_default();
            let source = sources.add(&format!("<--{option}{number}>"), text);
            let read = match source.text.trim().is_empty() {
                true => Err(Diagnostic::error(Span::default(), format!("the term of `--{option}` is empty"))
                    .help("write one such as `a /\\ ~b`, or `top` for none")),
                false => reader.get_or_insert_with(|| theory.term_reader()).read(source),
            };
            read.unwrap_or_else(|mut error| {
                // One that has no place is still about this term.
                error.marks[0].0.file = source.id;
                errors.push(error);
                Vec::new()
            })
        };
        let blank = CaseStatement::default();
        let kept = case.unwrap_or(&blank);
        let mut set = |option: &str, text: &Option<String>, kept: &Option<Vec<Term>>| match text {
            Some(text) => Some(all(members(text).into_iter().flat_map(|text| terms(option, None, text)))),
            None => kept.clone().map(all),
        };
        let given = set("given", &self.given, &kept.given).unwrap_or(truth(true));
        let did = set("did", &self.did, &kept.did);
        let constraint = set("constraint", &self.constraint, &kept.constraint);
        let (keeps_asks, typed) = (self.asks.is_empty(), self.asks.iter().zip(1..));
        let asks = if keeps_asks {
            kept.asks.clone()
        } else {
            typed.flat_map(|(text, number)| terms("ask", Some(number), text)).collect()
        };
        if errors.is_empty() {
            Ok(Query { code, relation, case, given, did, constraint, asks, keeps_asks })
        } else {
            Err(Rejection { sources, errors })
        }
    }
}

/// The terms of `a, b` or of `{a, b}`.
fn members(text: &str) -> Vec<&str> {
    let split = |text| {
        let mut depth: isize = 0;
        let separates = |c: char| {
            depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
            c == ',' && depth == 0
        };
        str::split(text, separates).collect::<Vec<&str>>()
    };
    let inside = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    match inside.filter(|inside| !inside.contains(['{', '}'])) {
        Some(inside) if inside.trim().is_empty() => Vec::new(),
        Some(inside) => split(inside),
        None => split(text),
    }
}

/// The names of the relations that have an output, those declared by `norms` first.
pub fn relations(signature: &Signature) -> Vec<&str> {
    let ids = signature.relation_ids().filter(|&id| signature.output_logic(id).is_some());
    let mut relations: Vec<_> = ids.map(|id| signature.relation(id)).collect();
    relations.sort_by_key(|relation| relation.logic.is_none());
    relations.into_iter().map(|relation| relation.name.as_str()).collect()
}

fn relation(signature: &Signature, wanted: Option<&str>) -> Result<RelationId, Diagnostic> {
    let error = |message: String| Diagnostic::error(Span::default(), message);
    let mut candidates: Vec<RelationId> = signature.norms().collect();
    if candidates.is_empty() || wanted.is_some() {
        candidates =
            signature.relation_ids().filter(|&id| signature.relation(id).output_logic().is_some()).collect();
    }
    let names: Vec<&str> = candidates.iter().map(|&id| signature.relation(id).name.as_str()).collect();
    let choose: String = match names.is_empty() {
        true => "declare one, as in `norms O: out3`".into(),
        false => format!("choose with `--of` among {}", names.join(", ")),
    };
    let id: RelationId =
        match (wanted, wanted.and_then(|name| signature.relation_named(name)), &candidates[..]) {
            (_, Some(id), _) if candidates.contains(&id) => id,
            (Some(name), Some(id), _) => {
                let kind = signature.relation(id).kind.keyword();
                return Err(error(format!("`{name}` is a {kind}, which has no output")).help(choose));
            }
            (Some(name), None, _) => {
                let help = closest(name, names).map_or(choose, |meant| format!("did you mean `{meant}`?"));
                return Err(error(format!("unknown relation `{name}`")).help(help));
            }
            (None, _, [only]) => *only,
            (None, _, []) => {
                return Err(
                    error("the theory has no `norms` relation and no subordination".into()).help(choose)
                );
            }
            (None, ..) => {
                return Err(
                    error("the theory has more than one relation that has an output".into()).help(choose)
                );
            }
        };
    if signature.output_logic(id).is_none() {
        let name = &signature.relation(id).name;
        return Err(error(format!(
            "`{name}` has the rule OR, so `output` needs a distributive base, and the theory's is `lattice`"
        ))
        .help(format!("write `base distributive`, or `norms {name}: out1`; or ask `prove` with a `goal`")));
    }
    Ok(id)
}

/// An error for each hypothesis that is not made of norms and facts.
fn left_out(theory: &Theory, code: &Code<'_>, relation: RelationId) -> Vec<Diagnostic> {
    let denials = code.denials.iter().map(|given| &given.origin);
    let origins = denials.chain(code.choices.iter().map(|choice| &choice.origin));
    let mut statements: Vec<&Statement> =
        code.unread.iter().copied().chain(origins.map(|origin| origin.statement)).collect();
    statements.sort_by_key(|statement| (statement.span.position(), &statement.name));
    statements.dedup_by_key(|statement| stem(&statement.name));
    let error = |statement: &&Statement| {
        Diagnostic::error(statement.span, format!("`output` cannot take `{}` into account", statement.name))
            .help(advice(&theory.signature, statement, theory.signature.relation(relation)))
    };
    let mut errors: Vec<Diagnostic> = statements.iter().take(MOST_SHOWN).map(error).collect();
    if statements.len() > MOST_SHOWN {
        let message = format!("nor can it take {} more hypotheses", statements.len() - MOST_SHOWN);
        errors.push(Diagnostic::error(Span::default(), message));
    }
    errors
}

fn advice(signature: &Signature, statement: &Statement, relation: &Relation) -> String {
    let (name, logic) = (&relation.name, relation.output_logic().unwrap_or(Logic::SUBORDINATION));
    let is_rule = statement.role == Role::Condition && relation.kind == RelationKind::Subordination;
    let wider: Option<Logic> =
        match is_rule.then(|| catalog::recognise(signature, &statement.formula)).flatten().as_deref() {
            Some("T" | "CT" | "MCT" | "ACT") => Some(Logic { reusable: true, ..logic }),
            Some("ID") => Some(Logic { throughput: true, ..logic }),
            _ => None,
        };
    let mut terms = statement.formula.atoms().flat_map(|atom| atom.terms());
    match (wider, terms.find_map(|term| foreign_part(term, false)?.as_var())) {
        (Some(wider), _) => {
            format!("a logic has this rule built in: drop it, and declare `norms {name}: {wider}`")
        }
        (_, Some(variable)) if statement.role == Role::Assume => {
            format!(
                "`{variable}` is a variable, so this speaks of all elements; a norm speaks of declared constants"
            )
        }
        _ => format!(
            "it reads norms `a {name} x` and facts `a <= b` or `a = b` between terms with no operator; `prove` takes any hypothesis"
        ),
    }
}
