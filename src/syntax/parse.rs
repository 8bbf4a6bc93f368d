//! Cuts the tokens into statements and runs the grammar on each.

use rustc_hash::FxHashSet;

use super::ast::{Body, CaseClause, Expr, Item, Word};
use super::context::{self, Vocabulary};
use super::grammar::{DeclarationParser, DefinedParser, FormulaParser};
use super::lexer::Lexer;
use super::macros::Macros;
use super::token::{self, Fault, Keyword, Lexeme, Token};
use super::{keywords, latex, mend};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Base, Logic, Name};
use crate::source::{FileId, Span};

#[derive(Default)]
pub struct Parsed {
    pub items: Vec<Item>,
    pub errors: Vec<Diagnostic>,
    /// Whether a declaration was lost, so that names may be unknown through no fault of their own.
    pub lost_declaration: bool,
    pub macros: Macros,
}

/// Parses a file in pieces, since what an `include` brings may define macros for the rest.
pub struct FileParser<'t> {
    text: &'t str,
    lexer: Lexer<'t>,
}

/// For a text that stands alone. Each `include` is passed over.
pub fn parse_file(file: FileId, text: &str) -> Parsed {
    let (mut parser, mut parsed) = (FileParser::new(file, text), Parsed::default());
    while parser.until_include(&mut parsed).is_some() {}
    parsed
}

impl<'t> FileParser<'t> {
    pub fn new(file: FileId, text: &'t str) -> FileParser<'t> {
        FileParser { text, lexer: Lexer::new(file, text) }
    }

    /// Adds the statements up to the next `include`, and gives its path; or else all that are left.
    pub fn until_include(&mut self, parsed: &mut Parsed) -> Option<Word> {
        let (text, mut statement, mut path): (_, Vec<Lexeme>, _) = (self.text, Vec::new(), None);
        std::mem::swap(&mut self.lexer.macros, &mut parsed.macros);
        while let Some(lexeme) = path.is_none().then(|| self.lexer.next()).flatten() {
            if lexeme.token == Token::Path {
                statement.pop_if(|last| last.token.is_word("include"));
                parsed.add(text, std::mem::take(&mut statement));
                path = parsed.path(text, &lexeme);
                continue;
            }
            if starts_statement(statement.last(), &lexeme, self.lexer.peek()) {
                // The whole file's lexemes are held at once, so each statement gets no more room than it needs.
                parsed.add(text, statement.split_off(0));
            } else if lexeme.token == Token::Colon
                && statement.len() <= most_symbols(&statement)
                && let Some((start, keyword)) = unreserved_start(&statement)
            {
                let next = statement.split_off(start);
                parsed.add(text, std::mem::replace(&mut statement, next));
                statement[0].token = Token::Keyword(keyword);
            }
            if statement.len() <= most_symbols(&statement) {
                statement.push(lexeme);
            }
        }
        parsed.add(text, statement);
        std::mem::swap(&mut self.lexer.macros, &mut parsed.macros);
        path
    }
}

/// A reserved word inside a line, where a name is due, is reported as such.
fn starts_statement(previous: Option<&Lexeme>, lexeme: &Lexeme, next: Option<&Lexeme>) -> bool {
    let Token::Keyword(keyword) = lexeme.token else { return false };
    let follows = |next: &Token| match keyword {
        Keyword::Statement(_) => {
            next.can_start_term() || matches!(next, Token::Not | Token::Quantifier(_) | Token::Colon)
        }
        _ => matches!(next, Token::Name(_)),
    };
    lexeme.starts_line
        || (previous.is_some_and(|previous| previous.token.can_end_statement())
            && next.is_some_and(|next| !next.starts_line && follows(&next.token)))
}

/// The place and the keyword of the statement whose heading the lexemes before a colon end in, if that keyword
/// is not reserved.
fn unreserved_start(lexemes: &[Lexeme]) -> Option<(usize, Keyword)> {
    let about_norms = |length: usize| {
        let (before, heading) = lexemes.split_at(lexemes.len().checked_sub(length)?);
        let (_, keyword) = token::UNRESERVED.into_iter().find(|pair| heading[0].token.is_word(pair.0))?;
        let is_whole = match heading {
            [_] => !matches!(keyword, Keyword::Norms | Keyword::Relation | Keyword::Individuals),
            // Inside a line, `case` may end one statement and `permit:` start the next.
            [first, second]
                if matches!(keyword, Keyword::Case | Keyword::Individuals | Keyword::Space)
                    && !first.starts_line
                    && (second.token.is_word("permit") || second.token.is_word("prefer")) =>
            {
                false
            }
            _ => matches!(heading[1].token, Token::Name(_)) && !heading[1].starts_line,
        };
        (is_whole && !takes_colon(before, &heading[0], length)).then_some((before.len(), keyword))
    };
    definition_start(lexemes).map(|start| (start, Keyword::Define)).or(about_norms(2)).or(about_norms(1))
}

/// Whether `count` names from `first` on, and a colon, may continue the lexemes `before` them: as a statement's
/// name, or as a quantifier's variables or bound.
fn takes_colon(before: &[Lexeme], first: &Lexeme, count: usize) -> bool {
    let Some(last) = before.last() else { return false };
    let in_list = |token: &&Token| matches!(token, Token::Name(_) | Token::Comma | Token::Bang);
    let opener = before.iter().rev().map(|lexeme| &lexeme.token).find(|token| !in_list(token));
    let may_end = last.token.can_end_statement() || last.token == Token::Plus;
    matches!(opener, Some(Token::Quantifier(_))) || !(may_end || (first.starts_line && count > 1))
}

/// Where `define` stands, if the lexemes before a colon end in `define k`, `define f(...)` or `define a R b`.
fn definition_start(lexemes: &[Lexeme]) -> Option<usize> {
    let is_name = |lexeme: &Lexeme| matches!(lexeme.token, Token::Name(_));
    let defines = |&start: &usize| lexemes[start].token.is_word("define");
    if lexemes.last()?.token == Token::Close {
        let open = lexemes[..lexemes.len() - 1]
            .iter()
            .rposition(|lexeme| !is_name(lexeme) && lexeme.token != Token::Comma)?;
        return open.checked_sub(2).filter(|start| {
            lexemes[open].token == Token::Open && is_name(&lexemes[open - 1]) && defines(start)
        });
    }
    let mut starts = [2, 4].into_iter().filter_map(|length| lexemes.len().checked_sub(length));
    starts.find(|start| defines(start) && lexemes[*start..].iter().all(is_name))
}

impl Parsed {
    fn path(&mut self, text: &str, quoted: &Lexeme) -> Option<Word> {
        match quoted.spelling(text)[1..].strip_suffix('"') {
            Some(path) if !path.is_empty() => Some(Word { text: path.into(), span: quoted.span }),
            closed => {
                let fault = if closed.is_some() {
                    "this path is empty"
                } else {
                    "this quotation mark is never closed"
                };
                self.errors.push(Diagnostic::error(quoted.span, fault).help(keywords::INCLUDE));
                self.lost_declaration = true;
                None
            }
        }
    }

    fn add(&mut self, text: &str, lexemes: Vec<Lexeme>) {
        // Whatever stands before it, a bad definition is a fault of its own, and the rest of its line says nothing.
        if let Some(at) = lexemes.iter().position(|lexeme| lexeme.token == Token::Invalid(Fault::Definition))
        {
            self.errors.push(mend::invalid(Fault::Definition, lexemes[at].span, ""));
            self.lost_declaration = true;
            return;
        }
        let Some(first) = lexemes.first() else { return };
        let has_places = || lexemes.iter().any(|lexeme| lexeme.token == Token::Open);
        let declares =
            declares(&first.token) || (first.token == Token::Keyword(Keyword::Constants) && has_places());
        if let Err(error) = check_size(&lexemes) {
            self.lost_declaration |= declares;
            return self.errors.push(error);
        }
        // In a case, braces may stand around a set.
        let is_case = first.token == Token::Keyword(Keyword::Case);
        let mut lexemes = if is_case { lexemes } else { latex::resolve_braces(lexemes) };
        allow_any_word_as_title(text, &mut lexemes);
        if lexemes.first().is_some_and(|first| first.token == Token::Keyword(Keyword::Prefer)) {
            let is_above = |lexeme: &&mut Lexeme| {
                matches!(lexeme.token, Token::Invalid(Fault::Character('>')) | Token::Succ)
            };
            lexemes.iter_mut().filter(is_above).for_each(|lexeme| lexeme.token = Token::Above);
        }
        let heading = heading(&lexemes);
        // A list of names would swallow a misspelt line after it. A formula cannot, if that line has a colon.
        let suspect = heading
            .is_none_or(|heading| lexemes[heading..].iter().any(|lexeme| lexeme.token == Token::Colon));
        let misspelt = (0..lexemes.len())
            .filter(|_| suspect)
            .find_map(|at| Some((at, keywords::misspelt(&lexemes, at)?)));
        if let Some((at, (error, keyword))) = misspelt {
            let mut mended = lexemes.split_off(at);
            mended[0].token = Token::Keyword(keyword);
            self.add(text, lexemes);
            self.errors.push(error);
            return self.add(text, mended);
        }
        let item: Result<Item, Diagnostic> = match (heading, lexemes.first().map(|first| &first.token)) {
            (_, None) => return,
            (Some(heading), Some(&Token::Keyword(Keyword::Statement(role)))) => Ok(Item::Statement {
                role,
                name: title(&lexemes[..heading]),
                body: Body { lexemes, heading },
            }),
            (Some(heading), Some(Token::Keyword(Keyword::Permit))) => {
                Ok(Item::Permit { name: title(&lexemes[..heading]), body: Body { lexemes, heading } })
            }
            (Some(heading), Some(Token::Keyword(Keyword::Space))) => {
                let (name, lexemes) =
                    (title(&lexemes[..heading]), latex::resolve_relations_on_points(lexemes));
                Ok(Item::Space { name, body: Body { lexemes, heading } })
            }
            (Some(heading), _) if is_case => case(text, &lexemes, heading),
            (Some(heading), _) => definition(text, Body { lexemes, heading }),
            (None, _) => {
                let item = declaration(text, &lexemes);
                if let Some((at, error)) = stray_line(text, &lexemes, &item) {
                    lexemes.truncate(at);
                    self.add(text, lexemes);
                    self.lost_declaration = true;
                    return self.errors.push(error);
                }
                item
            }
        };
        match item {
            Ok(item) => self.items.push(item),
            Err(error) => {
                self.lost_declaration |= declares;
                self.errors.push(error);
            }
        }
    }
}

fn declares(first: &Token) -> bool {
    matches!(
        first,
        Token::Keyword(
            Keyword::Base
                | Keyword::Relation
                | Keyword::Relations(_)
                | Keyword::Operator
                | Keyword::Define
                | Keyword::Norms
                | Keyword::Individuals
        )
    )
}

/// `axiom box: ...` is a fine name for a statement.
fn allow_any_word_as_title(text: &str, lexemes: &mut [Lexeme]) {
    let titled: bool = match lexemes.first().map(|first| &first.token) {
        Some(Token::Keyword(Keyword::Statement(_))) => {
            lexemes.get(2).is_some_and(|third| third.token == Token::Colon)
        }
        first => first == Some(&Token::Keyword(Keyword::Theory)),
    };
    if let Some(title) = lexemes.get_mut(1).filter(|_| titled)
        && !matches!(title.token, Token::Keyword(_) | Token::Name(_))
        && token::word(title.spelling(text)) == title.token
    {
        title.token = Token::Name(title.spelling(text).into());
    }
}

/// How many lexemes come before the formula, if the statement has one.
fn heading(lexemes: &[Lexeme]) -> Option<usize> {
    let token = |at: usize| lexemes.get(at).map(|lexeme| &lexeme.token);
    match (token(0)?, token(1), token(2)) {
        (Token::Keyword(Keyword::Statement(_)), Some(Token::Name(_)), Some(Token::Colon)) => Some(3),
        (Token::Keyword(Keyword::Statement(_)), second, _) => {
            Some(1 + usize::from(second == Some(&Token::Colon)))
        }
        (Token::Keyword(Keyword::Define | Keyword::Permit | Keyword::Case | Keyword::Space), ..) => {
            lexemes.iter().position(|lexeme| lexeme.token == Token::Colon).map(|colon| colon + 1)
        }
        _ => None,
    }
}

fn title(heading: &[Lexeme]) -> Option<Word> {
    match heading {
        [_, Lexeme { token: Token::Name(name), span, .. }, _] => {
            Some(Word { text: name.clone(), span: *span })
        }
        _ => None,
    }
}

fn definition(text: &str, mut body: Body) -> Result<Item, Diagnostic> {
    let heading = &body.lexemes[..body.heading];
    let (name, parameters) = DefinedParser::new()
        .parse(file_of(heading), triples(heading))
        .map_err(|error| mend::explain_declaration(text, heading, error))?;
    // `:=` is a colon too.
    body.heading += usize::from(body.lexemes.get(body.heading).is_some_and(|next| next.token == Token::Eq));
    Ok(Item::Definition { name, parameters, body })
}

fn case(text: &str, lexemes: &[Lexeme], heading: usize) -> Result<Item, Diagnostic> {
    let pieces = lexemes[heading..].split(|lexeme| lexeme.token == Token::Invalid(Fault::Character(';')));
    let clause = |(first, rest): (&Lexeme, &[Lexeme])| {
        let word = Word { text: first.spelling(text).into(), span: first.span };
        let error = |span: Span, message: String| {
            Diagnostic::error(span, message).help(keywords::usage(Keyword::Case))
        };
        if !CASE_WORDS.contains(&word.text.as_str()) {
            return Err(error(word.span, format!("`{}` starts no piece of a case", word.text)));
        }
        let is_word = |lexeme: &Lexeme| CASE_WORDS.iter().any(|word| lexeme.token.is_word(word));
        if let Some([_, next]) =
            rest.windows(2).find(|pair| pair[0].token.can_end_statement() && is_word(&pair[1]))
        {
            return Err(error(next.span, format!("a `;` is missing before `{}`", next.spelling(text))));
        }
        let member = |lexemes: &[Lexeme]| {
            if lexemes.is_empty() {
                return Err(error(word.span, format!("a term is missing after `{}`", word.text)));
            }
            check_size(lexemes)
                .map(|()| Body { lexemes: latex::resolve_braces(lexemes.to_vec()), heading: 0 })
        };
        let members = members(rest).into_iter().map(member).collect::<Result<_, _>>()?;
        Ok(CaseClause { word, members })
    };
    let clauses = pieces.filter_map(<[Lexeme]>::split_first).map(clause).collect::<Result<_, _>>()?;
    Ok(Item::Case { name: title(&lexemes[..heading]), start: lexemes[0].span, clauses })
}

const CASE_WORDS: [&str; 5] = ["given", "did", "constraint", "ask", "of"];

/// The terms of `a, b` or of `{a, b}`.
fn members(lexemes: &[Lexeme]) -> Vec<&[Lexeme]> {
    let is_brace = |lexeme: &Lexeme| matches!(lexeme.token, Token::OpenBrace | Token::CloseBrace);
    let list = match lexemes {
        [open, inside @ .., close]
            if open.token == Token::OpenBrace
                && close.token == Token::CloseBrace
                && !inside.iter().any(is_brace) =>
        {
            if inside.is_empty() {
                return Vec::new();
            }
            inside
        }
        _ => lexemes,
    };
    let mut depth: isize = 0;
    let separates = |lexeme: &Lexeme| {
        depth += isize::from(matches!(lexeme.token, Token::Open | Token::OpenSquare | Token::OpenBrace));
        depth -= isize::from(matches!(lexeme.token, Token::Close | Token::CloseSquare | Token::CloseBrace));
        lexeme.token == Token::Comma && depth == 0
    };
    list.split(separates).collect()
}

fn declaration(text: &str, lexemes: &[Lexeme]) -> Result<Item, Diagnostic> {
    DeclarationParser::new()
        .parse(file_of(lexemes), triples(lexemes))
        .map_err(|error| mend::explain_declaration(text, lexemes, error))
}

/// Where a declaration is first seen to be bad, as far as its own words show.
fn fault(item: &Result<Item, Diagnostic>) -> Option<Span> {
    match item {
        Err(error) => Some(error.span()),
        Ok(Item::Base(name)) => Base::from_spelling(&name.text).is_none().then_some(name.span),
        Ok(Item::Norms { logic, .. }) => Logic::from_spelling(&logic.text).is_none().then_some(logic.span),
        Ok(Item::Constants(constants)) => repeated(constants.iter().map(|constant| &constant.name)),
        Ok(Item::Relations(_, names) | Item::Individuals { names, .. }) => repeated(names.iter()),
        Ok(_) => None,
    }
}

fn repeated<'w>(mut names: impl Iterator<Item = &'w Word>) -> Option<Span> {
    let mut seen: FxHashSet<&Name> = FxHashSet::default();
    names.find(|name| !seen.insert(&name.text)).map(|name| name.span)
}

/// The start of a line that has spoilt the declaration before it, and the error for that line.
fn stray_line(
    text: &str,
    lexemes: &[Lexeme],
    item: &Result<Item, Diagnostic>,
) -> Option<(usize, Diagnostic)> {
    let seen = fault(item)?;
    let mut starts =
        (0..lexemes.len()).filter(|&at| lexemes[at].starts_line && lexemes[at].span.start() < seen.end());
    // Only a list of names goes on for lines.
    let at = match lexemes[0].token {
        Token::Keyword(Keyword::Base) => starts.find(|&at| at > 1)?,
        Token::Keyword(_) => starts.next_back()?,
        _ => 0,
    };
    let error = keywords::check_line_start(text, &lexemes[at]).err()?;
    let is_list = matches!(item, Ok(Item::Constants(_) | Item::Relations(..) | Item::Individuals { .. }));
    let unknown = keywords::keyword_meant(lexemes[at].spelling(text)).is_none();
    (!(is_list && unknown) && (at == 0 || fault(&declaration(text, &lexemes[..at])).is_none()))
        .then_some((at, error))
}

impl Body {
    /// Text that is one formula and nothing else.
    pub fn of_text(file: FileId, text: &str, macros: &Macros) -> Result<Body, Diagnostic> {
        let mut lexer = Lexer::new(file, text);
        lexer.macros = macros.clone();
        let lexemes: Vec<Lexeme> = lexer.take(limits::STATEMENT_SYMBOLS + 1).collect();
        check_size(&lexemes)?;
        Ok(Body { lexemes: latex::resolve_braces(lexemes), heading: 0 })
    }

    /// Where the statement starts.
    pub fn start(&self) -> Span {
        self.lexemes.first().map_or(Span::default(), |first| first.span)
    }

    pub fn names(&self) -> impl Iterator<Item = (&Name, Span)> {
        self.lexemes[self.heading..].iter().filter_map(|lexeme| match &lexeme.token {
            Token::Name(name) => Some((name, lexeme.span)),
            _ => None,
        })
    }

    pub fn parse(mut self, text: &str, vocabulary: &dyn Vocabulary) -> Result<Expr, Diagnostic> {
        let (heading, lexemes) = self.lexemes.split_at_mut(self.heading);
        let lexemes = context::settle(text, lexemes, vocabulary)?;
        let formula: Expr = FormulaParser::new()
            .parse(file_of(&lexemes), triples(&lexemes))
            .map_err(|error| mend::explain_formula(text, heading, &lexemes, vocabulary, error))?;
        check_nesting(&formula)?;
        Ok(formula)
    }
}

fn file_of(lexemes: &[Lexeme]) -> FileId {
    lexemes.first().map(|first| first.span.file).unwrap_or_default()
}

fn triples(lexemes: &[Lexeme]) -> impl Iterator<Item = (usize, Token, usize)> {
    lexemes.iter().map(|lexeme| (lexeme.span.start(), lexeme.token.clone(), lexeme.span.end()))
}

/// One line may declare all the constants, with commas between them, or rank as many norms.
fn most_symbols(statement: &[Lexeme]) -> usize {
    match statement.first().map(|first| &first.token) {
        Some(Token::Keyword(Keyword::Constants | Keyword::Prefer | Keyword::Individuals)) => {
            2 * limits::CONSTANTS + 2
        }
        // Each of its terms has the limit of a statement.
        Some(Token::Keyword(Keyword::Case)) => limits::INSTANCE_SYMBOLS,
        _ => limits::STATEMENT_SYMBOLS,
    }
}

fn check_size(lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    if lexemes.len() <= most_symbols(lexemes) {
        return Ok(());
    }
    let message = format!("this statement is past the limit of {} symbols", most_symbols(lexemes));
    Err(Diagnostic::error(lexemes[0].span, message).help("split it into several statements"))
}

pub fn check_nesting(formula: &Expr) -> Result<(), Diagnostic> {
    if formula.nesting <= limits::NESTING {
        return Ok(());
    }
    let mut first = formula;
    while let Some(arg) = first.args.first() {
        first = arg;
    }
    let span = first.span;
    let message = format!("this formula is nested past the limit of {} levels", limits::NESTING);
    Err(Diagnostic::error(span, message).help("drop needless brackets, or bracket a long chain into groups"))
}
