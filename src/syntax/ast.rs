//! Statements as they were typed, before names are resolved.

use crate::logic::{Junctor, Modality, Name, Quantifier, RelationKind};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Word {
    pub text: Name,
    pub span: Span,
}

impl Word {
    /// Several words as one, for `De Morgan` and `bi-Heyting`.
    pub fn joined(first: Word, rest: Vec<Word>) -> Word {
        let join = |all: Word, word: Word| Word {
            text: format!("{} {}", all.text, word.text).into(),
            span: all.span.to(word.span),
        };
        rest.into_iter().fold(first, join)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Axiom,
    Condition,
    Assume,
    Goal,
}

impl Role {
    pub fn keyword(self) -> &'static str {
        ["axiom", "condition", "assume", "goal"][self as usize]
    }
}

/// A catalogue entry in a `use` line, with the relations it is to speak of.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: Word,
    pub relations: Vec<Word>,
}

#[derive(Debug)]
pub enum Item {
    Theory(Word),
    Base(Word),
    Relations(RelationKind, Vec<Word>),
    /// `signs` holds `true` for each `+`.
    Operator {
        name: Word,
        signs: Vec<bool>,
        family: Word,
    },
    Constants(Vec<Word>),
    Statement {
        role: Role,
        name: Word,
        body: Expr,
    },
    Use(Vec<Entry>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Meet,
    Join,
    Imp,
    Coimp,
}

#[derive(Debug)]
pub enum Compared {
    Le,
    Ge,
    Eq,
    Named(Word),
}

#[derive(Debug)]
pub struct Comparator {
    pub relation: Compared,
    pub negated: bool,
}

/// A span in a kind is that of the infix symbol.
#[derive(Debug)]
pub enum Kind {
    Name(Name),
    Top,
    Bot,
    Call(Word),
    Neg,
    Modal(Modality, Option<Word>),
    Infix(Infix, Span),
    Group,
    Compare(Comparator, Span),
    Access(Word),
    Truth(bool),
    Not,
    Junction(Junctor),
    Bind(Quantifier, Vec<Word>),
}

/// A term or a formula.
#[derive(Debug)]
pub struct Expr {
    pub kind: Kind,
    pub args: Vec<Expr>,
    pub span: Span,
    /// As `limits::NESTING` counts it.
    pub nesting: usize,
}

impl Expr {
    pub fn new(start: usize, end: usize, kind: Kind, args: Vec<Expr>) -> Expr {
        let level = |arg: &Expr| match (&kind, &arg.kind) {
            (Kind::Junction(outer @ (Junctor::And | Junctor::Or)), Kind::Junction(inner))
                if outer == inner =>
            {
                arg.nesting
            }
            _ => arg.nesting + 1,
        };
        let nesting: usize = args.iter().map(level).max().unwrap_or(0);
        Expr { kind, args, span: Span::new(start, end), nesting }
    }

    pub fn infix(a: Expr, kind: Kind, b: Expr) -> Expr {
        Expr::new(a.span.start(), b.span.end(), kind, vec![a, b])
    }

    pub fn junction(junctor: Junctor, a: Expr, b: Expr) -> Expr {
        Expr::infix(a, Kind::Junction(junctor), b)
    }

    pub fn ungrouped(&self) -> &Expr {
        if let Kind::Group = self.kind { self.args[0].ungrouped() } else { self }
    }

    /// Whether its outermost symbol makes it a formula.
    pub fn is_formula(&self) -> bool {
        match self.kind {
            Kind::Group | Kind::Neg => self.args[0].is_formula(),
            Kind::Compare(..)
            | Kind::Access(_)
            | Kind::Truth(_)
            | Kind::Not
            | Kind::Junction(_)
            | Kind::Bind(..) => true,
            _ => false,
        }
    }

    pub fn has_modality(&self) -> bool {
        matches!(self.kind, Kind::Modal(..)) || self.args.iter().any(Expr::has_modality)
    }

    /// Whether it is an inequality or an equation, or several joined by `&`.
    pub fn is_inequalities(&self) -> bool {
        match &self.kind {
            Kind::Group | Kind::Junction(Junctor::And) => self.args.iter().all(Expr::is_inequalities),
            Kind::Compare(comparator, _) => {
                !comparator.negated && !matches!(comparator.relation, Compared::Named(_))
            }
            _ => false,
        }
    }
}
