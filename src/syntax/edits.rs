//! The edits that carry out a diagnostic's help. They are read off its words, so that the two cannot disagree.

use std::cell::OnceCell;
use std::ops::Range;

use super::ast::{Item, Role};
use super::keywords::keyword_meant;
use super::lexer::Lexer;
use super::parse::parse_file;
use super::token::{Lexeme, Token, UNRESERVED};
use crate::diagnostic::{Diagnostic, Severity};
use crate::logic::Base;
use crate::source::FileId;
use crate::source::Span;

/// Puts `text` in place of `bytes`. The `lead` and the `label` make a sentence.
pub struct TextEdit {
    pub lead: &'static str,
    pub label: String,
    pub bytes: Range<usize>,
    pub text: String,
}

pub struct Mender<'a> {
    text: &'a str,
    heading: OnceCell<Heading>,
    strays: OnceCell<Vec<Stray>>,
}

/// The `theory` and `base` lines.
struct Heading {
    /// Where the base is named.
    base: Option<Span>,
    /// Where a declaration goes: under them, or else above the first statement.
    end: usize,
    /// What must stand before and after it there.
    breaks: [&'static str; 2],
}

/// A line that may be a formula with no keyword, since the statement before it could have ended.
struct Stray {
    /// The line's, since LaTeX's `$` may stand before its first lexeme.
    start: usize,
    /// Where the errors that it causes are.
    reach: Range<usize>,
    is_named: bool,
}

impl<'a> Mender<'a> {
    pub fn new(text: &'a str) -> Mender<'a> {
        Mender { text, heading: OnceCell::new(), strays: OnceCell::new() }
    }

    pub fn edits(&self, diagnostic: &Diagnostic) -> Vec<TextEdit> {
        let mut edits = self.keywords(diagnostic);
        let help: &str = diagnostic.help.as_deref().and_then(|help| help.lines().next()).unwrap_or_default();
        let pieces: Vec<&str> = help.split('`').collect();
        let quotes = pieces.as_chunks::<2>().0.iter();
        edits
            .extend(quotes.filter_map(|[before, quoted]| self.edit(diagnostic.span(), help, before, quoted)));
        edits.retain(|edit| self.text.get(edit.bytes.clone()).is_some_and(|old| old != edit.text));
        edits
    }

    /// For a piece of `help` that is `quoted` after the words `before`.
    fn edit(&self, place: Span, help: &str, before: &str, quoted: &str) -> Option<TextEdit> {
        let says = |phrases: &[&str]| phrases.iter().any(|phrase| help.contains(phrase));
        let at_place = |lead: &'static str, bytes: Range<usize>| {
            (!place.is_nowhere()).then(|| TextEdit { lead, label: quoted.into(), bytes, text: quoted.into() })
        };
        if before == "did you mean " && help.starts_with(&format!("{before}`{quoted}`?")) {
            return at_place("Write", place.start()..place.end());
        }
        if help == "add `)`" {
            return at_place("Add", place.end()..place.end());
        }
        let listed = says(&["choose a base", "choose the base", "on the base"]).then_some(quoted);
        if let Some(base) = quoted.strip_prefix("base ").or(listed).and_then(Base::from_spelling) {
            return Some(self.choose(base));
        }
        let is_advised = before.ends_with("add ") || says(&["declare it", "declare `"]);
        let is_whole = || !quoted.contains("...") && parse_file(FileId::default(), quoted).errors.is_empty();
        (is_advised && is_whole()).then(|| self.declare("Add", quoted.into()))
    }

    fn choose(&self, base: Base) -> TextEdit {
        let added = self.declare("Choose", format!("base {}", base.name()));
        match self.heading().base {
            Some(old) => TextEdit { bytes: old.start()..old.end(), text: base.name().into(), ..added },
            None => added,
        }
    }

    fn declare(&self, lead: &'static str, line: String) -> TextEdit {
        let &Heading { end, breaks: [before, after], .. } = self.heading();
        TextEdit { lead, text: format!("{before}{line}{after}"), label: line, bytes: end..end }
    }

    fn heading(&self) -> &Heading {
        self.heading.get_or_init(|| Heading::of(self.text))
    }

    /// Those who come from other tools type a formula alone.
    fn keywords(&self, diagnostic: &Diagnostic) -> Vec<TextEdit> {
        if diagnostic.severity != Severity::Error || diagnostic.span().is_nowhere() {
            return Vec::new();
        }
        let (strays, at) = (self.strays.get_or_init(|| strays(self.text)), diagnostic.span().start());
        let last = strays[..strays.partition_point(|stray| stray.reach.start <= at)].last();
        let Some(stray) = last.filter(|stray| stray.reach.contains(&at)) else { return Vec::new() };
        let edit = |role: Role| TextEdit {
            lead: "If the line is a formula, read it as",
            label: role.keyword().into(),
            bytes: stray.start..stray.start,
            text: format!("{}{} ", role.keyword(), if stray.is_named { "" } else { ":" }),
        };
        [Role::Axiom, Role::Condition, Role::Goal].map(edit).into()
    }
}

impl Heading {
    fn of(text: &str) -> Heading {
        let (mut base, mut last): (Option<Span>, Option<usize>) = (None, None);
        for item in parse_file(FileId::default(), text).items {
            match item {
                Item::Theory(name) => last = Some(name.span.end()),
                Item::Base(name) => (base, last) = (Some(name.span), Some(name.span.end())),
                _ => {}
            }
        }
        let Some(end) = last else {
            let first: usize =
                Lexer::new(FileId::default(), text).next().map_or(0, |first| first.span.start());
            return Heading { base, end: line_start(text, first), breaks: ["", "\n"] };
        };
        let rest: &str = text[end..].split('\n').next().unwrap_or_default();
        match Lexer::new(FileId::default(), rest).next() {
            Some(_) => Heading { base, end, breaks: ["\n", "\n"] },
            None => Heading { base, end: end + rest.len(), breaks: ["\n", ""] },
        }
    }
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
}

fn strays(text: &str) -> Vec<Stray> {
    let (mut strays, mut previous, mut depth): (Vec<Stray>, Option<Lexeme>, usize) = Default::default();
    let mut lexemes = Lexer::new(FileId::default(), text).peekable();
    while let Some(lexeme) = lexemes.next() {
        let start = lexeme.span.start();
        let is_keyword = is_meant_as_keyword(&lexeme);
        // `out3+` ends a statement too.
        let could_end = |last: &Lexeme| last.token.can_end_statement() || last.token == Token::Plus;
        let is_stray = !is_keyword
            && lexeme.starts_line
            && depth == 0
            && can_start_formula(&lexeme.token)
            && previous.as_ref().is_none_or(could_end);
        if let Some(last) = strays.last_mut().filter(|_| is_keyword || is_stray) {
            last.reach.end = last.reach.end.min(start);
        }
        if is_stray {
            // A bracket turns the name before it into an unknown operator.
            let called = previous.as_ref().filter(|_| lexeme.token == Token::Open);
            let reach = called.map_or(start, |name| name.span.start())..text.len();
            let is_named = lexemes.peek().is_some_and(|next| next.token == Token::Colon);
            strays.push(Stray { start: line_start(text, start), reach, is_named });
        }
        depth = match lexeme.token {
            _ if is_keyword => 0,
            Token::Open => depth + 1,
            Token::Close => depth.saturating_sub(1),
            _ => depth,
        };
        previous = Some(lexeme);
    }
    strays
}

fn is_meant_as_keyword(lexeme: &Lexeme) -> bool {
    match &lexeme.token {
        Token::Name(word) if lexeme.starts_line => {
            UNRESERVED.iter().any(|pair| pair.0 == word) || keyword_meant(word).is_some()
        }
        token => matches!(token, Token::Keyword(_)),
    }
}

fn can_start_formula(token: &Token) -> bool {
    (token.can_start_term() && !token.is_word("prec")) || matches!(token, Token::Not | Token::Quantifier(_))
}
