//! Syntax errors in words, each with its likely mend.

use lalrpop_util::ParseError;

use super::token::{self, Fault, KEYWORDS, Keyword, Lexeme, Token};
use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use crate::logic::Modality;
use crate::source::Span;

pub fn can_end_statement(lexeme: &Lexeme) -> bool {
    use Token::*;
    matches!(lexeme.token, Name(_) | Top | Bot | True | False | Close | CloseSquare | CloseBrace)
}

/// The error and the keyword that was meant, if the lexeme at `at` looks like a statement's misspelt start.
pub fn misspelt_keyword(lexemes: &[Lexeme], at: usize) -> Option<(Diagnostic, Keyword)> {
    let [first, second, rest @ ..] = &lexemes[at..] else { return None };
    let (Token::Name(word), Token::Name(_), true, false) =
        (&first.token, &second.token, first.starts_line, second.starts_line)
    else {
        return None;
    };
    let synonym: Option<&str> = match word.to_lowercase().as_str() {
        "assumption" | "norm" => Some("assume"),
        "rule" => Some("condition"),
        "theorem" | "lemma" | "conjecture" => Some("goal"),
        _ => None,
    };
    let titled: bool = rest.first().is_some_and(|third| third.token == Token::Colon);
    let meant: &str = closest(word, KEYWORDS.map(|pair| pair.0))
        .or(synonym.filter(|_| titled))
        .or(titled.then_some("axiom"))?;
    let Token::Keyword(keyword) = token::word(meant) else { return None };
    // A line of a formula may well start with a variable such as `case`.
    let in_formula: bool = at > 0 && matches!(lexemes[0].token, Token::Keyword(Keyword::Statement(_)));
    if matches!(keyword, Keyword::Statement(_)) != titled
        || (in_formula && !can_end_statement(&lexemes[at - 1]))
    {
        return None;
    }
    let error = Diagnostic::error(first.span, format!("`{word}` does not start a statement"));
    Some((error.help(format!("did you mean `{meant}`?")), keyword))
}

pub fn explain(text: &str, lexemes: &[Lexeme], error: ParseError<usize, Token, ()>) -> Diagnostic {
    let spelling = |lexeme: &Lexeme| &text[lexeme.span.start()..lexeme.span.end()];
    let (start, expected): (Option<usize>, Vec<String>) = match error {
        ParseError::UnrecognizedToken { token, expected } => (Some(token.0), expected),
        ParseError::ExtraToken { token } => (Some(token.0), Vec::new()),
        ParseError::UnrecognizedEof { expected, .. } => (None, expected),
        ParseError::InvalidToken { .. } | ParseError::User { .. } => (None, Vec::new()),
    };
    let expects = |terminal: &str| expected.iter().any(|name| name.trim_matches('"') == terminal);
    let at: usize =
        lexemes.iter().position(|lexeme| Some(lexeme.span.start()) == start).unwrap_or(lexemes.len());
    let (before, found): (&[Lexeme], Option<&Lexeme>) = (&lexemes[..at], lexemes.get(at));
    let error: Diagnostic = match (found, before.last()) {
        (Some(found @ Lexeme { token: Token::Invalid(fault), .. }), _) => {
            return invalid(*fault, found.span, spelling(found));
        }
        (Some(found @ Lexeme { token: Token::Keyword(_), .. }), _) => {
            let message = format!("`{}` is reserved: it starts a statement", spelling(found));
            return Diagnostic::error(found.span, message)
                .help("choose another name, or finish the statement before it");
        }
        (Some(found), _) => Diagnostic::error(found.span, format!("unexpected `{}`", spelling(found))),
        (None, Some(last)) => {
            Diagnostic::error(last.span, format!("the statement ends too early, after `{}`", spelling(last)))
        }
        (None, None) => {
            return Diagnostic::error(Span::default(), "the statement is empty")
                .help("write one such as `dia p <= p`");
        }
    };
    let misspelt_modal = before.iter().rev().take(3).find_map(|lexeme| match &lexeme.token {
        Token::Name(name) if name.eq_ignore_ascii_case("diamond") => Some((name, "dia")),
        Token::Name(name) => {
            Some((name, closest(name, Modality::WORDS.into_iter().chain(["forall", "exists"]))?))
        }
        _ => None,
    });
    let in_formula: bool = before.iter().any(|lexeme| lexeme.token == Token::Colon)
        || !matches!(lexemes[0].token, Token::Keyword(_));
    let binder: bool = before
        .iter()
        .rev()
        .find(|lexeme| !matches!(lexeme.token, Token::Name(_) | Token::Comma))
        .is_some_and(|lexeme| matches!(lexeme.token, Token::Quantifier(_)));
    let token: Option<&Token> = found.map(|found| &found.token);
    let help: String = match (&lexemes[0].token, token) {
        _ if expects("theory") => {
            format!("a statement starts with one of: {}", KEYWORDS.map(|pair| pair.0).join(", "))
        }
        (Token::Keyword(Keyword::Operator), _) => {
            "write `operator NAME(+, -): diamond`, or `: box`, with a sign for each place".into()
        }
        (Token::Keyword(Keyword::Statement(role)), _) if !in_formula => {
            format!("write `{} NAME: ...`; a name is letters, digits, `_` and `'`", role.keyword())
        }
        (Token::Keyword(Keyword::Theory | Keyword::Base), _) => {
            format!("`{}` takes one name", spelling(&lexemes[0]))
        }
        _ if !in_formula => {
            "names are expected here: letters, digits, `_` and `'`, other than the language's own words"
                .into()
        }
        _ if binder => "a dot ends a quantifier's variables, as in `forall x y. x <= y`".into(),
        _ if let Some((name, meant)) = misspelt_modal => format!("did you mean `{meant}` for `{name}`?"),
        (_, Some(Token::CloseBrace | Token::OpenBrace)) => "this brace has no partner".into(),
        _ if expects("top") => "a term is missing here".into(),
        (_, Some(Token::Close)) => "this bracket closes nothing".into(),
        (_, None) if let Some(open) = unclosed_bracket(before) => {
            return error.also(open, "never closed").help("add `)`");
        }
        (_, Some(Token::Comma)) => "join formulas with `&`".into(),
        (_, Some(Token::Dot)) => "a statement needs no full stop".into(),
        (_, Some(Token::Colon)) => {
            "a new statement starts with `axiom`, `condition`, `assume` or `goal`".into()
        }
        _ if expects("]") => "close the relation's name with `]`".into(),
        _ => "a connective or a relation is missing before this".into(),
    };
    error.help(help)
}

fn unclosed_bracket(lexemes: &[Lexeme]) -> Option<Span> {
    let mut open: Vec<Span> = Vec::new();
    for lexeme in lexemes {
        match lexeme.token {
            Token::Open => open.push(lexeme.span),
            Token::Close => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}

fn invalid(fault: Fault, span: Span, spelling: &str) -> Diagnostic {
    let spelling: String = spelling.chars().take(40).collect();
    let ambiguous = format!("`{spelling}` means different things in different papers");
    let (message, help): (String, &str) = match fault {
        Fault::WhiteBox => (
            ambiguous,
            "write `box` (■) for the join of all b with `b prec a`; on a Boolean base, `~dia ~a` is the dual of `dia`",
        ),
        Fault::BlackDiamond => (
            ambiguous,
            "write `dia` (◇) for the meet of all b with `a prec b`; on a Boolean base, `~box ~a` is the dual of `box`",
        ),
        Fault::Encoding => (
            "this byte is not UTF-8 text".into(),
            "save the file as UTF-8; only comments may be in another encoding",
        ),
        Fault::Command => (
            format!("unknown LaTeX command `{spelling}`"),
            "macros are not expanded; join is `\\/`, meet is `/\\`",
        ),
        Fault::LongName => {
            (format!("this name is past the limit of {} characters", limits::NAME_LENGTH), "shorten it")
        }
        Fault::Character => (
            format!(
                "unexpected character `{}` (U+{:04X})",
                spelling.escape_debug(),
                spelling.chars().next().map_or(0, u32::from)
            ),
            match spelling.as_str() {
                "<" | ">" => {
                    "the order is `<=` or `>=`, a subordination `prec`, and `<=>` joins equivalent formulas"
                }
                "^" | "*" => "meet is `/\\`",
                "%" | "/" => "a comment starts with `#`, and meet is `/\\`",
                ";" => "statements need no separator",
                "↔" | "≡" => "`<=>` joins equivalent formulas",
                "≻" => "swap the sides and write `≺`",
                _ => "remove it, or put it in a comment after `#`",
            },
        ),
    };
    Diagnostic::error(span, message).help(help)
}
