//! Splits text into tokens. It never fails: bad text becomes [`Token::Invalid`].

use std::collections::VecDeque;

use unicode_normalization::UnicodeNormalization;

use super::latex;
use super::macros::Macros;
use super::token::{self, Fault, Lexeme, Token};
use crate::limits;
use crate::source::FileId;

pub struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    rest: &'a str,
    starts_line: bool,
    after_modal: bool,
    after_include: bool,
    /// The later tokens of a macro, or of a symbol such as `≠`.
    pending: VecDeque<Lexeme>,
    pub macros: Macros,
    name: String,
}

impl<'a> Lexer<'a> {
    pub fn new(file: FileId, text: &'a str) -> Lexer<'a> {
        Lexer {
            file,
            text,
            rest: text,
            starts_line: true,
            after_modal: false,
            after_include: false,
            pending: VecDeque::new(),
            macros: Macros::default(),
            name: String::new(),
        }
    }

    pub fn peek(&mut self) -> Option<&Lexeme> {
        while self.pending.is_empty() {
            let previous_end = self.offset();
            let c = self.skip_layout()?;
            let start = self.offset();
            if let Some(tokens) = (c == '\\').then(|| self.macro_tokens()).flatten() {
                tokens.into_iter().for_each(|token| self.push(token, start));
                continue;
            }
            let (token, is_struck) = self.token(c, start == previous_end);
            if is_struck {
                self.push(Token::Bang, start);
            }
            self.push(token, start);
        }
        self.pending.front()
    }

    fn push(&mut self, token: Token, start: usize) {
        self.after_modal = token.is_modal() || (self.after_modal && matches!(token, Token::CloseBrace));
        self.after_include = token.is_word("include");
        let (span, starts_line) =
            (self.file.span(start, self.offset()), std::mem::take(&mut self.starts_line));
        self.pending.push_back(Lexeme { token, span, starts_line });
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Skips space, comments and LaTeX's layout, and gives the next character.
    fn skip_layout(&mut self) -> Option<char> {
        loop {
            let c = self.rest.chars().next()?;
            let length: usize = match c {
                '#' => self.rest.find('\n').unwrap_or(self.rest.len()),
                '\\' if self.rest.starts_with("\\/") || self.rest.starts_with(latex::COIMP) => {
                    return Some(c);
                }
                '\\' if self.macros.has(self.rest) => return Some(c),
                '\\' => match latex::command(self.rest).filter(|command| latex::is_layout(command)) {
                    Some(command) => 1 + command.trim_end_matches('\n').len(),
                    None => return Some(c),
                },
                _ if c == '$' || c.is_whitespace() => c.len_utf8(),
                _ => return Some(c),
            };
            self.starts_line |= c == '\n';
            self.rest = &self.rest[length..];
        }
    }

    /// Reads the token that starts with `c`, and says whether it is struck through.
    fn token(&mut self, c: char, touches_previous: bool) -> (Token, bool) {
        if c == '_' && self.after_modal && touches_previous {
            self.rest = &self.rest[1..];
            return (Token::Subscript, false);
        }
        if c == '"' && self.after_include {
            let inside = &self.rest[1..];
            let rest = &inside[inside.find(['"', '\n']).unwrap_or(inside.len())..];
            self.rest = rest.strip_prefix('"').unwrap_or(rest);
            return (Token::Path, false);
        }
        if matches!(c, '<' | '>' | '=' | '-' | '−' | '/' | '\\' | '[' | '|') {
            for (spelling, token) in token::DIGRAPHS.iter().chain(&[(latex::COIMP, Token::Coimp)]) {
                if let Some(rest) = self.rest.strip_prefix(spelling) {
                    self.rest = rest;
                    return (token.clone(), false);
                }
            }
        }
        self.name.clear();
        let rest = latex::read_name(self.rest, &mut self.name);
        if !self.name.is_empty() {
            self.rest = rest;
            // A styled letter or a `\uchar` may have left an accent uncomposed, which would not read back.
            if !self.name.is_ascii() {
                self.name = self.name.nfc().filter_map(token::name_character).collect();
            }
            let too_long = self.name.chars().nth(limits::NAME_LENGTH).is_some();
            return (if too_long { Token::Invalid(Fault::LongName) } else { token::word(&self.name) }, false);
        }
        let command = latex::command(self.rest);
        self.rest = &self.rest[c.len_utf8() + command.map_or(0, str::len)..];
        match command.map_or(Some(c), latex::symbol) {
            None => (Token::Invalid(Fault::Command), false),
            Some(symbol) => match token::unstruck(symbol) {
                Some(plain) => (token::symbol(plain), true),
                None => self.with_stroke(token::symbol(symbol)),
            },
        }
    }

    /// Reads a macro's definition or its use, if one comes next, and gives the tokens that this stands for.
    fn macro_tokens(&mut self) -> Option<Vec<Token>> {
        let (command, mut rest) = (latex::command(self.rest)?, self.rest);
        let read = match self.macros.define(rest) {
            Some(defined) => defined.map(|after| rest = after).map(|()| String::new()),
            None => self.macros.expand(&mut rest)?,
        };
        let tokens = read.map(|text| Vec::from_iter(Lexer::new(self.file, &text).map(|lexeme| lexeme.token)));
        let is_unknown = |token: &Token| matches!(token, Token::Invalid(Fault::Command) | Token::Path);
        // A paper may draw a symbol of ours in its own way.
        if tokens.as_ref().is_ok_and(|tokens| tokens.iter().any(is_unknown))
            && latex::symbol(command).is_some()
        {
            return None;
        }
        self.rest = if tokens.is_ok() { rest } else { &self.rest[1 + command.len()..] };
        Some(match tokens {
            Ok(tokens) if tokens.iter().any(is_unknown) => vec![Token::Invalid(Fault::Meaning)],
            Ok(tokens) => tokens,
            Err(fault) => vec![Token::Invalid(fault)],
        })
    }

    /// Some comparators, such as `≪`, are struck through by a combining stroke only.
    fn with_stroke(&mut self, token: Token) -> (Token, bool) {
        let compares = token.is_order() || token.is_word("prec");
        let rest = self.rest.strip_prefix('\u{338}').filter(|_| compares);
        self.rest = rest.unwrap_or(self.rest);
        (token, rest.is_some())
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        self.peek()?;
        self.pending.pop_front()
    }
}
