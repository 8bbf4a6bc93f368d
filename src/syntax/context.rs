//! Settles the tokens whose meaning depends on where they stand, so that the grammar has one reading.
//!
//! `∧`, `∨`, `→`, `↔` and `¬` next to something that can only be a formula become `&`, `|`, `=>`, `<=>` and
//! `not`, and then bind as those do. `and` and `or` become connectives after a term, unless they are
//! relations. A quantifier's bound and scope get their markers. No step chooses between two good readings.

use super::keywords;
use super::token::{self, Lexeme, Token};
use crate::diagnostic::Diagnostic;

/// What parsing needs to know of a theory's names.
pub trait Vocabulary {
    /// The number of places of a relation or a defined predicate.
    fn predicate_places(&self, name: &str) -> Option<usize>;
    /// Whether it makes a term of arguments.
    fn is_function(&self, name: &str) -> bool;
    /// Whether a quantifier may make a term, as one over individuals does.
    fn has_individuals(&self) -> bool {
        false
    }
}

const WORDS: [(&str, Token); 4] =
    [("and", Token::And), ("or", Token::Or), ("implies", Token::Implies), ("iff", Token::Iff)];

/// What may come next.
#[derive(Clone, Copy, PartialEq)]
enum Due {
    Operand,
    Operator,
    Variable,
    /// A quantifier's dot, or its scope.
    Scope,
}

/// The whole formula, or what is inside a pair of brackets.
#[derive(Default)]
struct Level {
    /// The index of its opening bracket, or of the name that it holds the arguments of.
    start: usize,
    /// For a list of arguments, whether they are a predicate's.
    of_predicate: Option<bool>,
    has_formula: bool,
    /// The index of the quantifier whose variables or bound are being read.
    binder: Option<usize>,
}

struct Marked {
    lexeme: Lexeme,
    starts_formula: bool,
    ends_formula: bool,
}

struct Settler<'a> {
    text: &'a str,
    vocabulary: &'a dyn Vocabulary,
    read: Vec<Marked>,
    due: Due,
    level: Level,
    outer: Vec<Level>,
}

pub fn settle(
    text: &str,
    lexemes: &mut [Lexeme],
    vocabulary: &dyn Vocabulary,
) -> Result<Vec<Lexeme>, Diagnostic> {
    round_square_brackets(lexemes);
    let read: Vec<Marked> = Vec::with_capacity(lexemes.len());
    let mut reader =
        Settler { text, vocabulary, read, due: Due::Operand, level: Level::default(), outer: Vec::new() };
    let mut rest: &[Lexeme] = lexemes;
    while !rest.is_empty() {
        let taken: usize = match reader.due {
            Due::Variable => reader.variable(rest),
            Due::Scope => reader.scope(rest),
            Due::Operand | Due::Operator => reader.symbol(rest)?,
        };
        rest = &rest[taken..];
    }
    Ok(join_formulas(reader.read))
}

/// `[...]` groups as `(...)` does, except around one name, where it picks a relation.
fn round_square_brackets(lexemes: &mut [Lexeme]) {
    let mut open: Vec<usize> = Vec::new();
    for at in 0..lexemes.len() {
        match lexemes[at].token {
            Token::Open | Token::OpenSquare => open.push(at),
            Token::Close => drop(open.pop()),
            Token::CloseSquare => {
                let square = |&start: &usize| lexemes[start].token == Token::OpenSquare && at - start > 2;
                if let Some(start) = open.pop().filter(square) {
                    (lexemes[start].token, lexemes[at].token) = (Token::Open, Token::Close);
                }
            }
            _ => {}
        }
    }
}

/// Each method reads from the start of its lexemes, and says how many it took.
impl Settler<'_> {
    fn push(&mut self, lexeme: &Lexeme, token: Token) {
        let starts_formula = matches!(token, Token::Quantifier(_) | Token::Not);
        self.read.push(Marked { lexeme: Lexeme { token, ..*lexeme }, starts_formula, ends_formula: false });
    }

    fn take(&mut self, lexemes: &[Lexeme], due: Due) -> usize {
        lexemes.iter().for_each(|lexeme| self.push(lexeme, lexeme.token.clone()));
        self.due = due;
        lexemes.len()
    }

    fn places(&self, token: &Token) -> Option<usize> {
        if let Token::Name(name) = token { self.vocabulary.predicate_places(name) } else { None }
    }

    fn variable(&mut self, lexemes: &[Lexeme]) -> usize {
        let (first, next): (&Lexeme, Option<&Token>) = (&lexemes[0], lexemes.get(1).map(|next| &next.token));
        let has_variable = self.level.binder != Some(self.read.len() - 1);
        let places = self.places(&first.token).filter(|_| has_variable);
        let starts_scope = places.is_some_and(|places| places != 2 || has_comma(&lexemes[1..]));
        // `≺` is no variable, even in a theory without `prec`.
        let is_symbol = has_variable
            && first.token.is_word("prec")
            && matches!(first.spelling(self.text), "≺" | "≪" | "<<" | "\\prec" | "\\ll");
        let comparator: usize = match &first.token {
            Token::Name(_) if starts_scope => 0,
            Token::Name(_) if (places.is_some() || is_symbol) && next.is_some_and(Token::can_start_term) => 1,
            Token::Name(_) | Token::Comma => return self.take(&lexemes[..1], Due::Variable),
            Token::Bang if next.is_some_and(|next| next.is_order() || matches!(next, Token::Name(_))) => 2,
            token => token.is_order().into(),
        };
        if comparator == 0 {
            self.due = Due::Scope;
            return 0;
        }
        self.push(first, Token::Bound);
        self.take(&lexemes[..comparator], Due::Operand)
    }

    fn scope(&mut self, lexemes: &[Lexeme]) -> usize {
        let (lexeme, has_arguments) =
            (&lexemes[0], lexemes.get(1).is_some_and(|next| next.token == Token::Open));
        let binder = self.level.binder.take();
        self.due = Due::Operand;
        match lexeme.token {
            Token::Dot | Token::Colon => {
                self.push(lexeme, Token::Dot);
                return 1;
            }
            // The brackets of `(∀a)` say nothing.
            Token::Close
                if binder == Some(self.level.start + 1)
                    && let Some(outer) = self.outer.pop() =>
            {
                self.read.remove(self.level.start);
                (self.level, self.due) = (Level { has_formula: true, ..outer }, Due::Scope);
                return 1;
            }
            Token::Open | Token::Quantifier(_) | Token::Not | Token::Neg | Token::Bang => {
                self.push(lexeme, Token::Scope)
            }
            Token::Name(_)
                if self.places(&lexeme.token).is_some_and(|places| places == 0 || has_arguments) =>
            {
                self.push(lexeme, Token::Scope)
            }
            _ => {}
        }
        0
    }

    fn symbol(&mut self, lexemes: &[Lexeme]) -> Result<usize, Diagnostic> {
        use Token::*;
        let (first, next): (&Lexeme, Option<&Token>) = (&lexemes[0], lexemes.get(1).map(|next| &next.token));
        let after_operand = self.due == Due::Operator;
        let due: Due = match &first.token {
            Meet | Join | Imp | Coimp | MirroredCoimp | Biimp => Due::Operand,
            _ if after_operand && self.level.binder.is_some() => return Ok(self.take(&[], Due::Scope)),
            OpenSquare if lexemes.get(2).is_some_and(|third| third.token == CloseSquare) => {
                return Ok(self.take(&lexemes[..3], self.due));
            }
            Name(name) if after_operand => return self.word_after_operand(first, name).map(|()| 1),
            Name(name) => return Ok(self.name(lexemes, name)),
            Top | Bot | True | False => Due::Operator,
            Open => {
                self.open(None);
                Due::Operand
            }
            Close => return Ok(self.close(first)),
            Quantifier(_) => {
                self.level.has_formula |= !self.vocabulary.has_individuals();
                self.level.binder = Some(self.read.len());
                Due::Variable
            }
            // `a ¬C b`
            Neg | Not
                if after_operand
                    && next.is_some_and(|next| next.is_order() || self.places(next) == Some(2)) =>
            {
                self.push(first, Bang);
                return Ok(1);
            }
            Bang => self.due,
            // The norm `(a, x)`.
            Comma if self.level.of_predicate.is_none() => {
                self.level.has_formula = true;
                Due::Operand
            }
            Le | Ge | Succ | Eq | Not | And | Or | Implies | Iff => {
                self.level.has_formula = true;
                Due::Operand
            }
            _ => Due::Operand,
        };
        Ok(self.take(&lexemes[..1], due))
    }

    /// A relation, or else a connective in words.
    fn word_after_operand(&mut self, lexeme: &Lexeme, name: &str) -> Result<(), Diagnostic> {
        let mut token = lexeme.token.clone();
        (self.level.has_formula, self.due) = (true, Due::Operand);
        if self.places(&token).is_none() {
            if let Some((relation, term)) = self.relation_in_font(lexeme, name) {
                self.push(lexeme, Token::Name(relation.into()));
                self.push(lexeme, token::word(term));
                self.due = Due::Operator;
                return Ok(());
            }
            match WORDS.iter().find(|word| word.0 == name) {
                Some((_, connective)) => token = connective.clone(),
                None => keywords::check_line_start(self.text, lexeme)?,
            }
        }
        self.push(lexeme, token);
        Ok(())
    }

    /// The lexer reads `\mathcal{C}b` as one name, as it must `\mathit{x}_1`. The font shows where a relation ends.
    fn relation_in_font<'n>(&self, lexeme: &Lexeme, name: &'n str) -> Option<(&'n str, &'n str)> {
        let spelling = lexeme.spelling(self.text).strip_prefix('\\')?;
        let length: usize =
            match spelling.trim_start_matches(|c: char| c.is_ascii_alphabetic()).split_at_checked(1)? {
                ("{", inside) => inside.find('}')?,
                (" ", _) => 1,
                _ => return None,
            };
        let (relation, term) = name.split_at_checked(length)?;
        (!term.is_empty() && self.vocabulary.predicate_places(relation) == Some(2))
            .then_some((relation, term))
    }

    fn name(&mut self, lexemes: &[Lexeme], name: &str) -> usize {
        let places = self.vocabulary.predicate_places(name);
        // In `∀c ≺ a (...)` the bracket is the scope.
        let is_call = lexemes.get(1).is_some_and(|next| next.token == Token::Open)
            && (self.level.binder.is_none() || self.vocabulary.is_function(name));
        if is_call {
            self.open(Some(places.is_some()));
            return self.take(&lexemes[..2], Due::Operand);
        }
        self.take(&lexemes[..1], Due::Operator);
        if places == Some(0) {
            self.mark_formula(self.read.len() - 1);
        }
        1
    }

    fn open(&mut self, of_predicate: Option<bool>) {
        let inner = Level { start: self.read.len(), of_predicate, ..Level::default() };
        self.outer.push(std::mem::replace(&mut self.level, inner));
    }

    fn close(&mut self, lexeme: &Lexeme) -> usize {
        self.take(std::slice::from_ref(lexeme), Due::Operator);
        if let Some(outer) = self.outer.pop() {
            let inner = std::mem::replace(&mut self.level, outer);
            if inner.of_predicate.unwrap_or(inner.has_formula) {
                self.mark_formula(inner.start);
            }
        }
        1
    }

    /// What has been read from `start` on is a formula.
    fn mark_formula(&mut self, start: usize) {
        let end = self.read.len() - 1;
        (self.read[start].starts_formula, self.read[end].ends_formula, self.level.has_formula) =
            (true, true, true);
    }
}

/// Whether the lexemes start with a bracket that holds a list.
fn has_comma(lexemes: &[Lexeme]) -> bool {
    let depths = lexemes.iter().scan(0, |depth: &mut isize, lexeme| {
        *depth += isize::from(lexeme.token == Token::Open) - isize::from(lexeme.token == Token::Close);
        (*depth > 0).then_some((*depth, &lexeme.token))
    });
    depths.into_iter().any(|(depth, token)| depth == 1 && *token == Token::Comma)
}

/// From the right, so that a negation is known to start a formula before the connective ahead of it is seen.
fn join_formulas(mut read: Vec<Marked>) -> Vec<Lexeme> {
    for at in (0..read.len()).rev() {
        let previous = at.checked_sub(1).map(|previous| &read[previous]);
        let before_formula = read.get(at + 1).is_some_and(|next| next.starts_formula);
        let joins = before_formula || previous.is_some_and(|previous| previous.ends_formula);
        // There it stays a negation of terms, and the resolver says that a term is due.
        let in_term = previous
            .is_some_and(|previous| previous.lexeme.token.is_modal() || previous.lexeme.token.is_order());
        read[at].lexeme.token = match read[at].lexeme.token {
            Token::Meet if joins => Token::And,
            Token::Join if joins => Token::Or,
            Token::Imp if joins => Token::Implies,
            Token::Biimp if joins => Token::Iff,
            Token::Neg | Token::Bang if before_formula && !in_term => {
                read[at].starts_formula = true;
                Token::Not
            }
            _ => continue,
        };
    }
    read.into_iter().map(|marked| marked.lexeme).collect()
}
