//! Cuts the tokens into statements and runs the grammar on each.

use super::ast::{Expr, Item};
use super::grammar::{FormulaParser, ItemParser};
use super::lexer::Lexer;
use super::token::{self, Keyword, Lexeme, Token};
use super::{latex, mend};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

#[derive(Default)]
pub struct Parsed {
    pub items: Vec<Item>,
    pub errors: Vec<Diagnostic>,
    /// Whether a declaration was lost, so that names may be unknown through no fault of their own.
    pub lost_declaration: bool,
}

pub fn parse_file(text: &str) -> Parsed {
    let (mut parsed, mut statement): (Parsed, Vec<Lexeme>) = Default::default();
    let mut lexemes = Lexer::new(text).peekable();
    while let Some(lexeme) = lexemes.next() {
        // A reserved word inside a line, where a name is due, is reported as such.
        let starts_statement: bool = matches!(lexeme.token, Token::Keyword(_))
            && (lexeme.starts_line
                || (statement.last().is_some_and(mend::can_end_statement)
                    && lexemes
                        .peek()
                        .is_some_and(|next| !next.starts_line && matches!(next.token, Token::Name(_)))));
        if starts_statement {
            parsed.add(text, std::mem::take(&mut statement));
        }
        if statement.len() <= limits::STATEMENT_SYMBOLS {
            statement.push(lexeme);
        }
    }
    parsed.add(text, statement);
    parsed
}

/// Parses text that is one formula and nothing else.
pub fn parse_formula(text: &str) -> Result<Expr, Diagnostic> {
    let lexemes: Vec<Lexeme> = Lexer::new(text).take(limits::STATEMENT_SYMBOLS + 1).collect();
    check_size(&lexemes)?;
    let lexemes: Vec<Lexeme> = latex::resolve_braces(lexemes);
    let formula: Expr = FormulaParser::new()
        .parse(triples(&lexemes))
        .map_err(|error| mend::explain(text, &lexemes, error))?;
    check_nesting(&formula)?;
    Ok(formula)
}

impl Parsed {
    fn add(&mut self, text: &str, lexemes: Vec<Lexeme>) {
        let Some(first) = lexemes.first() else { return };
        let declares: bool = declares(&first.token);
        if let Err(error) = check_size(&lexemes) {
            self.lost_declaration |= declares;
            return self.errors.push(error);
        }
        let mut lexemes: Vec<Lexeme> = latex::resolve_braces(lexemes);
        allow_any_word_as_title(text, &mut lexemes);
        let result: Result<Item, Diagnostic> = parse_item(text, &lexemes);
        // A list of names would swallow a misspelt line after it, so it is searched even if it parses.
        let suspect: bool = !matches!(result, Ok(Item::Statement { .. }));
        let misspelt = (0..lexemes.len())
            .filter(|_| suspect)
            .find_map(|at| Some((at, mend::misspelt_keyword(&lexemes, at)?)));
        match (misspelt, result) {
            (Some((at, (error, keyword))), _) => {
                let mut mended: Vec<Lexeme> = lexemes.split_off(at);
                mended[0].token = Token::Keyword(keyword);
                self.add(text, lexemes);
                self.errors.push(error);
                self.add(text, mended);
            }
            (None, Ok(item)) => self.items.push(item),
            (None, Err(error)) => {
                self.lost_declaration |= declares;
                self.errors.push(error);
            }
        }
    }
}

fn declares(first: &Token) -> bool {
    matches!(first, Token::Keyword(Keyword::Base | Keyword::Relations(_) | Keyword::Operator))
}

/// `axiom box: ...` is a fine name for a statement.
fn allow_any_word_as_title(text: &str, lexemes: &mut [Lexeme]) {
    if let [first, title, ..] = lexemes
        && matches!(first.token, Token::Keyword(Keyword::Statement(_) | Keyword::Theory))
        && !matches!(title.token, Token::Keyword(_) | Token::Name(_))
    {
        let spelling: &str = &text[title.span.start()..title.span.end()];
        if token::word(spelling) == title.token {
            title.token = Token::Name(spelling.into());
        }
    }
}

fn parse_item(text: &str, lexemes: &[Lexeme]) -> Result<Item, Diagnostic> {
    let item: Item =
        ItemParser::new().parse(triples(lexemes)).map_err(|error| mend::explain(text, lexemes, error))?;
    if let Item::Statement { body, .. } = &item {
        check_nesting(body)?;
    }
    Ok(item)
}

fn triples(lexemes: &[Lexeme]) -> impl Iterator<Item = (usize, Token, usize)> {
    lexemes.iter().map(|lexeme| (lexeme.span.start(), lexeme.token.clone(), lexeme.span.end()))
}

fn check_size(lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
    if lexemes.len() <= limits::STATEMENT_SYMBOLS {
        return Ok(());
    }
    let message = format!("this statement is past the limit of {} symbols", limits::STATEMENT_SYMBOLS);
    Err(Diagnostic::error(lexemes[0].span, message).help("split it into several statements"))
}

fn check_nesting(formula: &Expr) -> Result<(), Diagnostic> {
    if formula.nesting <= limits::NESTING {
        return Ok(());
    }
    let mut first: &Expr = formula;
    while let Some(arg) = first.args.first() {
        first = arg;
    }
    let span: Span = first.span;
    let message = format!("this formula is nested past the limit of {} levels", limits::NESTING);
    Err(Diagnostic::error(span, message).help("drop needless brackets, or bracket a long chain into groups"))
}
