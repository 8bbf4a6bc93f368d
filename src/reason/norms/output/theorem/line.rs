//! The lines of a case's theorem, in the words that both assistants' libraries of outputs have.

use crate::logic::Term;
use crate::reason::norms::pair::Counter;
use crate::reason::norms::proposition::World;

/// A claim, or something that a claim or a rule takes.
#[derive(Clone)]
pub enum Datum {
    /// The case that the theorem is about.
    Case,
    Number(usize),
    World(World),
    Term(Term),
    List(Vec<Datum>),
    Tuple(Vec<Datum>),
    Function(&'static str, Vec<Datum>),
    /// A predicate, in Lean's spelling, and whether it holds.
    Predicate(bool, &'static str, Vec<Datum>),
}

/// The earlier lines for one premise of a rule.
pub enum CasePremise {
    Line(usize),
    /// One for each member of a list.
    Each(Vec<usize>),
}

/// Each rule also has one side condition, which the assistant evaluates.
pub struct CaseLine {
    pub claim: Datum,
    pub rule: String,
    pub witness: Option<Datum>,
    pub premises: Vec<CasePremise>,
}

impl Datum {
    pub fn numbers(numbers: &[usize]) -> Datum {
        Datum::List(numbers.iter().copied().map(Datum::Number).collect())
    }

    pub fn worlds(worlds: impl IntoIterator<Item = World>) -> Datum {
        Datum::List(worlds.into_iter().map(Datum::World).collect())
    }

    pub fn counters(counters: Vec<Counter>) -> Datum {
        let pair = |it: Counter| Datum::Tuple(vec![Datum::worlds(it.inputs), Datum::World(it.output)]);
        Datum::List(counters.into_iter().map(pair).collect())
    }

    /// The case's `code` or its `given`.
    pub fn of_case(field: &'static str) -> Datum {
        Datum::Function(field, vec![Datum::Case])
    }

    pub fn verdict(holds: bool, predicate: &'static str, term: &Term) -> Datum {
        Datum::Predicate(holds, predicate, vec![Datum::Case, Datum::Term(term.clone())])
    }
}
