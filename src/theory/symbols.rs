//! The connective or relation that a symbol stands for in a theory, or why it stands for none.

use super::scope::Scope;
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Connective, Modality, Name, Negation, Relation, RelationId, RelationKind, Signature};
use crate::source::Span;
use crate::syntax::ast::{Infix, Word};
use crate::syntax::{Vocabulary, keyword_meant};

type Found<T> = Result<T, Diagnostic>;

/// What the catalogue's `RCC8` defines.
pub const RCC8: [&str; 11] = ["P", "PP", "O", "DC", "EC", "PO", "EQ", "TPP", "NTPP", "TPPi", "NTPPi"];

pub fn negation(signature: &Signature, span: Span) -> Found<Connective> {
    let bases: &str = "`heyting`, `coheyting`, `demorgan` or `boolean`";
    signature
        .base
        .negation()
        .map(Connective::Neg)
        .ok_or_else(|| lacks(signature, span, "negation `~`", bases))
}

/// For `<->`, the implication that it is made of.
pub fn infix(signature: &Signature, infix: Infix, span: Span) -> Found<Connective> {
    let with_imp: &str = "`heyting`, `biheyting` or `boolean`";
    match infix {
        Infix::Meet => Ok(Connective::Meet),
        Infix::Join => Ok(Connective::Join),
        Infix::Imp | Infix::Iff if signature.base.has_imp() => Ok(Connective::Imp),
        Infix::Coimp if signature.base.has_coimp() => Ok(Connective::Coimp),
        Infix::Imp => Err(lacks(signature, span, "implication `->`", with_imp)),
        Infix::Iff => Err(lacks(signature, span, "implication, and so no `<->`", with_imp)),
        Infix::Coimp => {
            Err(lacks(signature, span, "co-implication `-<`", "`coheyting`, `biheyting` or `boolean`"))
        }
    }
}

fn lacks(signature: &Signature, span: Span, connective: &str, bases: &str) -> Diagnostic {
    Diagnostic::error(span, format!("the base `{}` has no {connective}", signature.base.name()))
        .help(format!("choose a base that has it: {bases}"))
}

/// The negation that makes □ of `dia`, and ◆ of `box`.
pub fn dualising_negation(signature: &Signature, modality: Modality, span: Span) -> Found<Connective> {
    if signature.base.negation() == Some(Negation::Involutive) {
        return Ok(Connective::Neg(Negation::Involutive));
    }
    let (symbol, what, other) = match modality {
        Modality::Dia => {
            ("□", "the textbook box, the dual of `dia`", "`box` (■) is not it, but the adjoint of `dia`")
        }
        _ => ("◆", "the dual of `box`", "`dia` (◇) is not it, but the adjoint of `box`"),
    };
    let (word, base) = (modality.word(), signature.base.name());
    let message = format!("`{symbol}` is `~{word} ~`, and the base `{base}` has no involutive negation");
    Err(Diagnostic::error(span, message).help(format!(
        "for {what}, choose the base `boolean` or `demorgan`\n{other}: it looks along the converse relation"
    )))
}

/// `written` is how the user's symbol is quoted.
pub fn modality(
    scope: &Scope,
    modality: Modality,
    written: &str,
    relation: Option<&Word>,
    span: Span,
) -> Found<Connective> {
    let (signature, kind) = (&scope.signature, modality.kind().keyword());
    let name = |id: RelationId| &signature.relation(id).name;
    let mut candidates = signature.meant_by(modality.kind());
    let id: RelationId = match (relation, candidates.next(), candidates.next()) {
        (Some(relation), ..) => self::relation(scope, relation)?,
        (None, Some(only), None) => only,
        (None, Some(first), Some(second)) => {
            let error = Diagnostic::error(
                span,
                format!(
                    "`{written}` is ambiguous: there is more than one {}",
                    if signature.relation(first).kind == RelationKind::Norms {
                        "`norms` relation"
                    } else {
                        kind
                    }
                ),
            );
            return Err(error.help(format!(
                "pick one, as in `{written}[{}]` or `{written}[{}]`",
                name(first),
                name(second)
            )));
        }
        (None, None, _)
            if let Some(id) = signature.relation_ids().find(|&id| signature.relation(id).is_lawless()) =>
        {
            id
        }
        (None, None, _) => {
            let error =
                Diagnostic::error(span, format!("`{written}` needs a {kind}, and the theory declares none"));
            return Err(error.help(format!("add `{kind} {}`", modality.kind().default_name())));
        }
    };
    let declared: RelationKind = signature.relation(id).kind;
    if (declared, modality.kind()) == (RelationKind::Norms, RelationKind::Subordination) {
        let operator = signature.operator(modality, id);
        return check_adjoint(signature, operator, written, span).map(|()| operator);
    }
    if signature.relation(id).is_lawless() {
        let message = format!("`{}` has no modal operators: it is a relation with no laws", name(id));
        return Err(Diagnostic::error(span, message)
            .help(format!("`{written}` needs a {kind}: declare one, as in `{kind} {}`", name(id))));
    }
    if declared != modality.kind() {
        let [first, second] = declared.modalities().map(Modality::word);
        let (own, help) = match declared {
            RelationKind::Norms => {
                ("`norms` relation", format!("the operator of `{}` is `{first}`", name(id)))
            }
            _ => {
                (declared.keyword(), format!("the operators of `{}` are `{first}` and `{second}`", name(id)))
            }
        };
        let message = format!("`{written}` needs a {kind}, and `{}` is a {own}", name(id));
        return Err(Diagnostic::error(span, message).help(help));
    }
    Ok(Connective::Modal(modality, id))
}

/// The error, if the operator is the `box` of a logic that has none.
pub fn check_adjoint(signature: &Signature, operator: Connective, written: &str, span: Span) -> Found<()> {
    let Connective::Modal(Modality::Box, id) = operator else { return Ok(()) };
    let Relation { name, kind: RelationKind::Norms, logic: Some(logic) } = signature.relation(id) else {
        return Ok(());
    };
    let lacking = if logic.by_cases { format!("`bot {name} bot`") } else { "the rule OR".into() };
    let message = format!(
        "`{name}` has no `{written}`: `{logic}` is no subordination, so its `dia` is only monotone, with no adjoint"
    );
    Err(Diagnostic::error(span, message).help(format!(
        "it lacks {lacking}; out2 and out4 are subordinations with `causal` before them or `+` after them"
    )))
}

/// The relation of a norm that is written `(a, x)`.
pub fn only_norms(signature: &Signature, span: Span) -> Found<RelationId> {
    let (mut all, name) = (signature.norms(), |id: RelationId| &signature.relation(id).name);
    match (all.next(), all.next()) {
        (Some(only), None) => Ok(only),
        (Some(first), Some(second)) => {
            Err(Diagnostic::error(span, "this pair is ambiguous: there is more than one `norms` relation")
                .help(format!("write `a {} x` or `a {} x`", name(first), name(second))))
        }
        (None, _) => {
            Err(Diagnostic::error(span, "a pair needs a `norms` relation, and the theory declares none")
                .help("a norm `(a, x)` is written `a prec x`; or declare its logic, as in `norms O: out3`"))
        }
    }
}

pub fn relation(scope: &Scope, name: &Word) -> Found<RelationId> {
    let text: &str = &name.text;
    scope.signature.relation_named(text).ok_or_else(|| match described(scope, text) {
        Some((what, usage)) => {
            Diagnostic::error(name.span, format!("`{text}` is {what}, and a declared relation is due here"))
                .help(usage)
        }
        None => Diagnostic::error(name.span, format!("unknown relation `{text}`"))
            .help(relation_meant(scope, text)),
    })
}

fn relation_meant(scope: &Scope, name: &str) -> String {
    let (known, signature) = (scope.infixes(), &scope.signature);
    let contact: Option<RelationId> = signature.relations_of(RelationKind::Precontact).next();
    match (name, closest(name, known.iter().copied()).or_else(|| keyword_meant(name)), contact) {
        _ if RCC8.contains(&name) && known.iter().all(|other| !other.eq_ignore_ascii_case(name)) => {
            format!("declare it, as in `subordination {name}`; or add `use RCC8`, which defines it")
        }
        (_, Some(meant), _) => format!("did you mean `{meant}`?"),
        ("v" | "V", ..) => "the join is `\\/` or `∨`".into(),
        ("prec", _, Some(contact)) => {
            format!(
                "declare `subordination prec`, or `define prec(a, b): a !{} ~b`",
                signature.relation(contact).name
            )
        }
        _ => format!(
            "declare it, as in `subordination {name}` or `precontact {name}`; the relations are {}",
            known.join(", ")
        ),
    }
}

/// The error for `name(...)` with `count` arguments, if nothing has that name.
pub fn unknown_call(scope: &Scope, name: &Word, count: usize, formula_due: bool) -> Diagnostic {
    let text: &str = &name.text;
    let known = scope
        .signature
        .operators
        .iter()
        .map(|(name, _)| name.as_str())
        .chain(scope.signature.definitions.iter().map(Name::as_str));
    let meant: Option<&str> = closest(text, known.chain(scope.infixes()).chain(Modality::WORDS));
    let places: String = vec!["+"; count.min(4)].join(", ");
    let help: String = match (unglued(scope, &format!("{text}x")), meant) {
        (Some([a, relation, _]), _) if text.ends_with(&relation) => {
            format!("`{text}` is one name; write `{a} {relation} (...)` with a space")
        }
        _ if count == 2 && RCC8.contains(&text) => "add `use RCC8`, which defines it; or declare it".into(),
        (_, Some("box")) => "write `[]` if the dual of `dia` is meant, and `box` if its adjoint is".into(),
        (_, Some(meant)) => format!("did you mean `{meant}`?"),
        _ if !formula_due => format!("declare it: `operator {text}({places}): diamond`"),
        _ if count == 2 => format!("declare it, as in `subordination {text}`, or `define {text}(a, b): ...`"),
        _ => format!("define it: `define {text}(...): ...`; or declare it: `relation {text}: {count}`"),
    };
    let what: &str = if formula_due { "predicate" } else { "operator" };
    Diagnostic::error(name.span, format!("unknown {what} `{text}`")).help(help)
}

/// What a declared name is, and how it is used.
pub fn described(scope: &Scope, name: &str) -> Option<(&'static str, String)> {
    let (signature, call) = (&scope.signature, || format!("give its arguments, as in `{name}(...)`"));
    let places: Option<usize> = scope.definitions.get(name).map(|definition| definition.parameters.len());
    Some(match places {
        Some(0) => ("a definition", "write it alone, with no arguments".into()),
        Some(_) => ("a definition", call()),
        None if signature.operator_named(name).is_some() => ("an operator", call()),
        None if signature.constants.contains(name) => ("a constant", "write it as a term".into()),
        None if scope.predicate_places(name).is_some_and(|places| places != 2) => ("a relation", call()),
        None if signature.relation_named(name).is_some() => {
            ("a relation", format!("write it between two terms, as in `a {name} b`"))
        }
        None if signature.definitions.iter().any(|defined| defined == name) => ("a definition", call()),
        None => return None,
    })
}

pub fn check_variable(scope: &Scope, name: &Name, span: Span) -> Found<()> {
    let Some((what, usage)) = described(scope, name) else { return Ok(()) };
    let is_leaf: bool = scope.signature.constants.contains(name)
        || scope.definitions.get(name).is_some_and(|definition| definition.parameters.is_empty());
    let help: String =
        if is_leaf { "rename the variable".into() } else { format!("{usage}, or rename the variable") };
    Err(Diagnostic::error(span, format!("`{name}` is {what}, and cannot be a variable too")).help(help))
}

/// The parts of a name such as `aCb`, which looks like an atom without its spaces.
pub fn unglued(scope: &Scope, name: &str) -> Option<[String; 3]> {
    let is_term = |part: &str| {
        let mut letters =
            part.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'' || c == '_').chars();
        matches!((letters.next(), letters.next()), (Some(letter), None) if letter.is_lowercase())
            || matches!(part, "0" | "1")
            || scope.signature.constants.contains(part)
    };
    // A short relation in lower case would be found in ordinary words.
    let is_relation = |part: &str| {
        (part.len() > 2 || part.starts_with(char::is_uppercase)) && scope.predicate_places(part) == Some(2)
    };
    let cuts = || name.char_indices().skip(1).map(|(at, _)| at);
    cuts().filter(|&start| is_term(&name[..start])).find_map(|start| {
        let end: usize =
            cuts().find(|&end| end > start && is_relation(&name[start..end]) && is_term(&name[end..]))?;
        Some([&name[..start], &name[start..end], &name[end..]].map(String::from))
    })
}
