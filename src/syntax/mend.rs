//! Syntax errors in words, each with its likely mend.

use lalrpop_util::ParseError;

use super::context::Vocabulary;
use super::keywords;
use super::token::{Fault, Keyword, Lexeme, Token};
use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use crate::logic::Modality;
use crate::source::Span;

type Error = ParseError<usize, Token, ()>;

/// Where the grammar stopped.
struct Standstill<'a> {
    text: &'a str,
    before: &'a [Lexeme],
    /// From the lexeme that it could not take.
    rest: &'a [Lexeme],
    expected: Vec<String>,
}

pub fn explain_declaration(text: &str, lexemes: &[Lexeme], error: Error) -> Diagnostic {
    let stop = Standstill::new(text, lexemes, error);
    let of_norms =
        matches!(lexemes[0].token, Token::Keyword(Keyword::Norms | Keyword::Prefer | Keyword::Individuals));
    stop.own_fault().filter(|_| !of_norms).unwrap_or_else(|| {
        stop.error(None).help(match &lexemes[0].token {
            Token::Keyword(Keyword::Operator) => {
                "write `operator NAME(+, -): diamond`, or `: box`, with a sign for each place".into()
            }
            Token::Keyword(Keyword::Relation) => keywords::usage(Keyword::Relation).into(),
            Token::Keyword(Keyword::Theory | Keyword::Base) => {
                format!("`{}` takes one name", lexemes[0].spelling(text))
            }
            Token::Keyword(Keyword::Define) => {
                "write `define NAME(a, b): ...`, or `define NAME: ...` if it has no parameter".into()
            }
            Token::Keyword(keyword @ (Keyword::Norms | Keyword::Prefer | Keyword::Individuals)) => {
                keywords::usage(*keyword).into()
            }
            Token::Keyword(Keyword::Constants) if stop.open_bracket().is_some() => {
                "write `constants parks(driver) lends(driver, driver)`, with a sort for each place".into()
            }
            Token::Keyword(_) => {
                "names are expected here: letters, digits, `_` and `'`, other than the language's own words"
                    .into()
            }
            _ => keywords::listing(),
        })
    })
}

pub fn explain_formula(
    text: &str,
    heading: &[Lexeme],
    lexemes: &[Lexeme],
    vocabulary: &dyn Vocabulary,
    error: Error,
) -> Diagnostic {
    let stop = Standstill::new(text, lexemes, error);
    if let Some(fault) = stop.own_fault() {
        return fault;
    }
    let error = stop.error(heading.last());
    if heading.is_empty() && lexemes.is_empty() {
        return error.help("write one such as `dia p <= p`");
    }
    let help = (stop.bad_title(heading))
        .or_else(|| stop.other_notation().map(String::from))
        .or_else(|| stop.misspelt_word())
        .or_else(|| stop.glued_relation(vocabulary))
        .or_else(|| stop.forgotten_colon(heading));
    match (help, stop.open_bracket()) {
        (Some(help), _) => error.help(help),
        (None, Some(open)) if stop.rest.is_empty() && stop.expects(")") => {
            error.also(open, "never closed").help("add `)`")
        }
        (None, _) => error.help(stop.missing()),
    }
}

impl<'a> Standstill<'a> {
    fn new(text: &'a str, lexemes: &'a [Lexeme], error: Error) -> Standstill<'a> {
        let (start, expected): (Option<usize>, Vec<String>) = match error {
            ParseError::UnrecognizedToken { token, expected } => (Some(token.0), expected),
            ParseError::ExtraToken { token } => (Some(token.0), Vec::new()),
            ParseError::UnrecognizedEof { expected, .. } => (None, expected),
            ParseError::InvalidToken { .. } | ParseError::User { .. } => (None, Vec::new()),
        };
        let at = lexemes.iter().position(|lexeme| Some(lexeme.span.start()) == start);
        let (before, rest) = lexemes.split_at(at.unwrap_or(lexemes.len()));
        Standstill { text, before, rest, expected }
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|name| name.trim_matches('"') == terminal)
    }

    fn found(&self) -> Option<&Token> {
        self.rest.first().map(|found| &found.token)
    }

    fn error(&self, heading_end: Option<&Lexeme>) -> Diagnostic {
        match (self.rest.first(), self.before.last().or(heading_end)) {
            (Some(found), _) => {
                Diagnostic::error(found.span, format!("unexpected `{}`", found.spelling(self.text)))
            }
            (None, Some(last)) => Diagnostic::error(
                last.span,
                format!("the statement ends too early, after `{}`", last.spelling(self.text)),
            ),
            (None, None) => Diagnostic::error(Span::default(), "the statement is empty"),
        }
    }

    /// The error for a token that is wrong wherever it stands.
    fn own_fault(&self) -> Option<Diagnostic> {
        let found = self.rest.first()?;
        let spelling = found.spelling(self.text);
        match found.token {
            Token::Invalid(Fault::Character('^'))
                if self.before.last().is_some_and(|last| last.token.is_modal()) =>
            {
                Some(self.error(None).help("an operator has no powers: repeat it, as in `<><>p`"))
            }
            Token::Invalid(fault) => Some(invalid(fault, found.span, spelling)),
            Token::Keyword(_) => Some(
                Diagnostic::error(found.span, format!("`{spelling}` is reserved: it starts a statement"))
                    .help("choose another name, or finish the statement before it"),
            ),
            _ => None,
        }
    }

    /// `axiom S4.2: ...`
    fn bad_title(&self, heading: &[Lexeme]) -> Option<String> {
        let [keyword] = heading else { return None };
        let mut first_line = self.before.iter().chain(self.rest).take_while(|lexeme| !lexeme.starts_line);
        first_line.any(|lexeme| lexeme.token == Token::Colon).then(|| {
            format!(
                "write `{} NAME: ...`; a name is letters, digits, `_` and `'`",
                keyword.spelling(self.text)
            )
        })
    }

    /// `axiom T dia p <= p`
    fn forgotten_colon(&self, heading: &[Lexeme]) -> Option<String> {
        let mut lexemes = self.before.iter().chain(self.rest);
        let ([_], Token::Name(name), second) = (heading, &lexemes.next()?.token, &lexemes.next()?.token)
        else {
            return None;
        };
        // `a C b` starts as `goal g a ...` does, but then the words do not pair off.
        let words = self
            .before
            .iter()
            .chain(self.rest)
            .take_while(|lexeme| matches!(lexeme.token, Token::Name(_)))
            .count();
        (self.before.len() == 1
            && (second.can_start_term() || matches!(second, Token::Dot | Token::Not | Token::Quantifier(_)))
            || (words.is_multiple_of(2) && words == self.before.len()))
        .then(|| format!("if `{name}` is the statement's name, put a colon after it"))
    }

    /// What other books and programs write.
    fn other_notation(&self) -> Option<&'static str> {
        let (term_due, last) = (self.expects("top"), self.before.last().map(|last| &last.token));
        let has_word =
            |word: &str| self.before.iter().chain(self.rest).any(|lexeme| lexeme.token.is_word(word));
        Some(match self.found() {
            _ if has_word("then") => "write `A => B` for \"if A then B\"",
            _ if has_word("for") || has_word("such") || has_word("there") => {
                "quantifiers are written `forall x. F` and `exists x. F`"
            }
            Some(Token::Minus | Token::Implies) if self.is_long_arrow() => {
                "the arrows are `->` between terms and `=>` between formulas"
            }
            Some(Token::OpenSquare)
                if self.rest.get(1).is_some_and(|next| next.token == Token::CloseSquare) =>
            {
                "write the box `[]` without a space"
            }
            Some(Token::Plus) => "the sum `a + b` is the join, `a \\/ b`",
            Some(Token::Minus) if term_due => {
                "the complement `-a` is written `~a`, and a relation's complement `a !C b`"
            }
            Some(Token::Minus) => {
                "the difference `a - b` is `a /\\ ~b` or `a -< b`, and a relation's complement is `a !C b`"
            }
            Some(Token::Bang) if term_due => "the negation of a term is `~`, and that of a formula `not`",
            Some(Token::And | Token::Or) if self.found() == last => {
                "write it once: `&` and `|` join formulas, `/\\` and `\\/` terms"
            }
            Some(Token::Eq) if last == Some(&Token::Eq) => "equality is a single `=`",
            Some(Token::Modal(_))
                if !term_due && self.rest[0].spelling(self.text) == "<>" && self.before.len() == 1 =>
            {
                "`<>` is the diamond; \"not equal\" is `!=`"
            }
            Some(Token::Le) if last.is_none() => {
                "`⊢` is `<=`, and needs a term on its left; a term alone says that it is valid"
            }
            _ => return None,
        })
    }

    /// `-->` and `==>`
    fn is_long_arrow(&self) -> bool {
        let (before, after) = self.text.split_at(self.rest[0].span.start());
        after.starts_with("-->") || (before.ends_with('=') && after.starts_with("=>"))
    }

    fn misspelt_word(&self) -> Option<String> {
        self.before.iter().rev().take(3).find_map(|lexeme| {
            let Token::Name(name) = &lexeme.token else { return None };
            let words = Modality::WORDS.into_iter().chain(["forall", "exists"]);
            Some(
                match name
                    .eq_ignore_ascii_case("diamond")
                    .then_some("dia")
                    .or_else(|| closest(name, words))?
                {
                    "box" => format!(
                        "for `{name}`, write `[]` if the dual of `dia` is meant, and `box` if its adjoint is"
                    ),
                    meant => format!("did you mean `{meant}` for `{name}`?"),
                },
            )
        })
    }

    /// `(a \/ b)Cc` and `aC~b`
    fn glued_relation(&self, vocabulary: &dyn Vocabulary) -> Option<String> {
        let Token::Name(word) = &self.before.last()?.token else { return None };
        let is_relation = |part: &str| vocabulary.predicate_places(part) == Some(2);
        let mut cuts = word.char_indices().rev().map(|(at, _)| word.split_at(at));
        let (start, end) = match self.expects("top") {
            _ if is_relation(word) => None,
            true => cuts.find(|(start, _)| is_relation(start)),
            false => cuts
                .rfind(|(_, end)| is_relation(end))
                .filter(|_| self.found().is_some_and(Token::can_start_term)),
        }?;
        Some(format!("`{word}` is one name; write `{start} {end}` with a space"))
    }

    fn open_bracket(&self) -> Option<Span> {
        let mut open: Vec<Span> = Vec::new();
        for lexeme in self.before {
            match lexeme.token {
                Token::Open => open.push(lexeme.span),
                Token::Close => drop(open.pop()),
                _ => {}
            }
        }
        open.pop()
    }

    /// Whether the last quantifier has a bound, and neither a dot nor a bracket after that.
    fn lacks_dot(&self) -> bool {
        let mark = self
            .before
            .iter()
            .rfind(|lexeme| matches!(lexeme.token, Token::Bound | Token::Dot | Token::Open | Token::Scope));
        !self.expects("top") && mark.is_some_and(|mark| mark.token == Token::Bound)
    }

    fn missing(&self) -> &'static str {
        let last = self.before.last().map(|last| &last.token);
        match self.found() {
            Some(Token::CloseBrace | Token::OpenBrace) => "this brace has no partner",
            _ if matches!(last, Some(Token::Quantifier(_))) => "a variable is missing here",
            _ if self.expects(".") || last == Some(&Token::Scope) || self.lacks_dot() => {
                "a dot ends a quantifier's variables, as in `forall x y. x <= y` and `exists b != bot. b prec a`"
            }
            Some(Token::Quantifier(_) | Token::Not) if self.expects("top") => {
                "a term is due here; bracket the atom before this, or join the formulas with `&`, `|` or `=>`"
            }
            _ if self.expects("top") => "a term is missing here",
            Some(Token::Close) if self.open_bracket().is_none() => "this bracket closes nothing",
            Some(Token::Comma) if self.open_bracket().is_some() => {
                "a norm `(a, x)` has two terms; formulas are joined by `&`"
            }
            Some(Token::Comma) => "join formulas with `&`, and write `a, b prec c` as two atoms",
            Some(Token::Dot) if self.rest.len() == 1 => "a statement needs no full stop",
            Some(Token::Dot) => "the product `a.b` is the meet, `a /\\ b`",
            Some(Token::Colon) => "a new statement starts with `axiom`, `condition`, `assume` or `goal`",
            _ if self.expects("]") => "close the relation's name with `]`",
            Some(Token::CloseSquare | Token::Close) => "this bracket does not match the one that is open",
            _ => "a connective or a relation is missing before this",
        }
    }
}

pub fn invalid(fault: Fault, span: Span, spelling: &str) -> Diagnostic {
    let spelling: String = spelling.chars().take(40).collect();
    let (message, help): (String, &str) = match fault {
        Fault::Encoding => (
            "this byte is not UTF-8 text".into(),
            "save the file as UTF-8; only comments may be in another encoding",
        ),
        Fault::Command => (
            format!("unknown LaTeX command `{spelling}`"),
            "define it by `\\newcommand` before its use, or `include` your preamble; join is `\\/`, meet is `/\\`",
        ),
        Fault::Definition => (
            "this definition of a macro cannot be read".into(),
            "write `\\newcommand{\\NAME}[2]{... #1 ... #2}` or `\\def\\NAME#1#2{...}`, and close each brace",
        ),
        Fault::Arguments => (format!("`{spelling}` lacks an argument"), "put each between braces"),
        Fault::Expansion => (
            format!(
                "`{spelling}` takes macros past the limit of {} levels, or of {} MiB in all",
                limits::MACRO_DEPTH,
                limits::MACRO_BYTES >> 20
            ),
            "a macro cannot use itself",
        ),
        Fault::Meaning => (
            format!("`{spelling}` stands for LaTeX that is no part of a formula"),
            "say what it means after your preamble, as in `\\renewcommand{\\NAME}{\\Diamond}`",
        ),
        Fault::LongName => {
            (format!("this name is past the limit of {} characters", limits::NAME_LENGTH), "shorten it")
        }
        Fault::Character(c) if spelling.starts_with('\\') => {
            (format!("unexpected `{spelling}`"), instead_of(c))
        }
        Fault::Character(c) => (
            format!("unexpected character `{}` (U+{:04X})", spelling.escape_debug(), u32::from(c)),
            instead_of(c),
        ),
    };
    Diagnostic::error(span, message).help(help)
}

fn instead_of(symbol: char) -> &'static str {
    match symbol {
        '<' | '>' => {
            "the order is `<=` or `>=`, a subordination `prec` or `<<`, and `<=>` joins equivalent formulas"
        }
        '*' | '∗' | '⋆' => "the complement `a*` is written `~a`, and the product `a * b` is `a /\\ b`",
        '^' => "a complement such as `a^*` or `a^c` is written `~a`, and meet is `/\\`",
        '‾' | '¯' => "the complement of a term is `~a`, and that of a relation `a !C b`",
        '·' | '⋅' | '∙' | '•' | '×' => "the product `a · b` is the meet, `a /\\ b`",
        '∩' | '∪' | '⊆' | '⊂' | '∅' | '∖' => {
            "elements need not be sets: write `/\\`, `\\/`, `<=`, `bot` and `-<`"
        }
        '⊃' => "implication is `->` between terms and `=>` between formulas; the order is `>=`",
        '∈' | '∉' => {
            "a variable ranges over the algebra without `∈`, and `(a, x) ∈ N` is written `a N x`"
        }
        '%' => "a comment starts with `#`",
        '/' => "meet is `/\\`, \"not equal\" is `!=`, a rule is `A & B => C`, and a comment starts with `#`",
        ';' => "statements need no separator",
        '≡' => "write `=` or `<->` between terms, and `<=>` between formulas",
        _ => "remove it, or put it in a comment after `#`",
    }
}
