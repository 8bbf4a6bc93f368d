//! Statements as they were typed, before names are resolved.

use super::token::Lexeme;
use smallvec::SmallVec;

use crate::logic::{Junctor, Modality, Name, Quantifier, RelationKind};
use crate::source::Span;

pub use super::token::Role;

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

/// A catalogue entry in a `use` line, with the relations it is to speak of.
#[derive(Clone, Debug)]
pub struct EntryName {
    pub name: Word,
    pub relations: Vec<Word>,
}

/// A name, with the sorts or the individuals in its places if it has any.
#[derive(Clone, Debug)]
pub struct WithPlaces {
    pub name: Word,
    pub places: Vec<Word>,
}

/// A statement in a ranking, or one of its instances, or a part of either.
#[derive(Clone, Debug)]
pub struct Ranked {
    pub whole: WithPlaces,
    pub part: Option<Word>,
    pub span: Span,
}

/// A piece of a `case`: its word, and the terms after that.
#[derive(Debug)]
pub struct CaseClause {
    pub word: Word,
    pub members: Vec<Body>,
}

/// Groups of norms, each above the next or tied with it.
#[derive(Debug)]
pub struct Ranking {
    pub groups: Vec<Vec<Ranked>>,
    pub ties: Vec<bool>,
}

impl Ranking {
    pub fn new(first: Vec<Ranked>, rest: Vec<(bool, Vec<Ranked>)>) -> Ranking {
        let (ties, mut groups): (Vec<bool>, Vec<Vec<Ranked>>) = rest.into_iter().unzip();
        groups.insert(0, first);
        Ranking { groups, ties }
    }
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
    Constants(Vec<WithPlaces>),
    Individuals {
        sort: Word,
        names: Vec<Word>,
    },
    Space {
        name: Option<Word>,
        body: Body,
    },
    Case {
        name: Option<Word>,
        start: Span,
        clauses: Vec<CaseClause>,
    },
    Statement {
        role: Role,
        name: Option<Word>,
        body: Body,
    },
    Definition {
        name: Word,
        parameters: Vec<Word>,
        body: Body,
    },
    Use(Vec<EntryName>),
    Lawless {
        name: Word,
        places: Word,
    },
    Norms {
        name: Word,
        logic: Word,
    },
    Permit {
        name: Option<Word>,
        body: Body,
    },
    Prefer(Ranking),
}

/// A statement's formula as tokens. It is parsed once the file's names are known, since they say
/// whether `R(a, b)` is a term and `and` a connective.
#[derive(Debug)]
pub struct Body {
    /// The whole statement, of which the first `heading` come before the formula.
    pub(super) lexemes: Vec<Lexeme>,
    pub(super) heading: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Meet,
    Join,
    Imp,
    Coimp,
    Iff,
}

#[derive(Clone, Debug)]
pub enum Compared {
    Le,
    Ge,
    Eq,
    Named(Word),
    /// `≻`, with the relation that it turns round.
    Converse(Word),
}

#[derive(Clone, Debug)]
pub struct Comparator {
    pub relation: Compared,
    pub negated: bool,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub quantifier: Quantifier,
    pub variables: Vec<Word>,
    /// The `≠ ⊥` of `∃b ≠ ⊥`.
    pub bound: Option<Box<(Comparator, Expr)>>,
    /// Whether its scope is only the bracket after it.
    pub dotless: bool,
}

/// A span in a kind is that of the infix symbol.
#[derive(Clone, Debug)]
pub enum Kind {
    Name(Name),
    Top,
    Bot,
    Call(Word),
    Neg,
    Modal(Modality, Option<Word>),
    /// The operator between two negations.
    Dual(Modality, Option<Word>),
    Infix(Infix, Span),
    Group,
    /// The norm `(a, x)`.
    Pair,
    Compare(Comparator),
    Access(Word),
    Truth(bool),
    Not,
    Junction(Junctor),
    Bind(Binder),
}

/// A term or a formula.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub args: Vec<Expr>,
    pub span: Span,
    /// As `limits::NESTING` counts it.
    pub nesting: usize,
}

/// Without recursion: one that is refused as too deep must not overflow a browser's stack as it goes.
impl Drop for Expr {
    fn drop(&mut self) {
        let mut inside = std::mem::take(&mut self.args);
        while let Some(mut expr) = inside.pop() {
            inside.append(&mut expr.args);
        }
    }
}

impl Expr {
    pub fn new(span: Span, kind: Kind, args: Vec<Expr>) -> Expr {
        let level = |arg: &Expr| match (&kind, &arg.kind) {
            (Kind::Junction(outer @ (Junctor::And | Junctor::Or)), Kind::Junction(inner))
                if outer == inner =>
            {
                arg.nesting
            }
            _ => arg.nesting + 1,
        };
        let nesting = args.iter().map(level).max().unwrap_or(0);
        Expr { kind, args, span, nesting }
    }

    pub fn infix(a: Expr, kind: Kind, b: Expr) -> Expr {
        Expr::new(a.span.to(b.span), kind, vec![a, b])
    }

    pub fn junction(junctor: Junctor, a: Expr, b: Expr) -> Expr {
        Expr::infix(a, Kind::Junction(junctor), b)
    }

    pub fn bind(span: Span, binder: Binder, scope: Expr) -> Expr {
        let of_bound = binder.bound.as_ref().map_or(0, |bound| bound.1.nesting + 1);
        let mut expr = Expr::new(span, Kind::Bind(binder), vec![scope]);
        expr.nesting = expr.nesting.max(of_bound);
        expr
    }

    /// Whether the name stands in it as a term, or after a quantifier.
    pub fn mentions(&self, name: &str) -> bool {
        self.parts().any(|part| match &part.kind {
            Kind::Name(other) => other == name,
            Kind::Bind(binder) => binder.variables.iter().any(|variable| variable.text == name),
            _ => false,
        })
    }

    /// Itself and every expression inside it, outermost and leftmost first.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        let mut stack = SmallVec::<[&Expr; 8]>::from_slice(&[self]);
        std::iter::from_fn(move || {
            let expr = stack.pop()?;
            stack.extend(expr.args.iter().rev());
            if let Kind::Bind(Binder { bound: Some(bound), .. }) = &expr.kind {
                stack.push(&bound.1);
            }
            Some(expr)
        })
    }
}
