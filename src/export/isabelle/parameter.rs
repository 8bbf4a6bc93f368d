//! The parameters of a theory's locale.

use serde::Serialize;

use super::dialect::{Isabelle, outer};
use crate::export::context::{DeclaredSymbol, Shape, symbols};
use crate::export::norms;
use crate::export::notation::Dialect;
use crate::logic::{Laws, Name};

/// Isabelle's time for a locale grows with the square of its imports. Past this many, they come in groups.
const MOST_IMPORTS: usize = 200;
const GROUP_SIZE: usize = 25;

#[derive(Serialize)]
pub struct Parameter {
    /// Where a command expects a name.
    name: String,
    pub term: Name,
    /// That of its laws. A constant has none, and no example.
    pub locale: String,
    /// The theory of that locale.
    pub home: &'static str,
    /// After the first `'a`.
    pub rest_of_type: String,
    infix: bool,
    /// An interpretation, and the lemma that it has the laws.
    pub example: String,
    pub lemma: String,
}

/// None, if there are few enough to import them at once.
pub fn groups<T>(structures: &[T]) -> Vec<&[T]> {
    if structures.len() > MOST_IMPORTS { structures.chunks(GROUP_SIZE).collect() } else { Vec::new() }
}

impl Parameter {
    /// With examples in the two-element algebra.
    pub fn all(isabelle: &Isabelle<'_>) -> Vec<Parameter> {
        symbols(isabelle.signature)
            .map(|(name, symbol)| Parameter::of(isabelle, name, symbol, "bool"))
            .collect()
    }

    pub fn of(isabelle: &Isabelle<'_>, name: &Name, symbol: DeclaredSymbol, carrier: &str) -> Parameter {
        let arrows = |count: usize| " \\<Rightarrow> 'a".repeat(count);
        let of_relation = |places: usize| arrows(places - 1) + " \\<Rightarrow> bool";
        let order = || (format!("\\<lambda>(a::{carrier}) b. a \\<le> b"), "order");
        let (locale, rest_of_type, (example, word)) = match symbol {
            DeclaredSymbol::Relation(kind) => {
                let example = match kind.traits().laws {
                    Laws::Contact(side) => {
                        let bound = side.pick("\\<bottom>", "\\<top>");
                        (
                            format!(
                                "\\<lambda>(a::{carrier}) b. a \\<noteq> {bound} \\<and> b \\<noteq> {bound}"
                            ),
                            "full",
                        )
                    }
                    Laws::Subordination | Laws::OfLogic => order(),
                    Laws::None => (
                        format!(
                            "\\<lambda>{}. True",
                            format!("(_::{carrier}) ").repeat(kind.traits().places).trim_end()
                        ),
                        "of",
                    ),
                };
                (kind.keyword().into(), of_relation(kind.traits().places), example)
            }
            DeclaredSymbol::Norms(logic) => (norms::locale(logic), of_relation(2), order()),
            DeclaredSymbol::Operator(operator) => {
                let (arity, bound) = (operator.arity.into(), operator.side.pick("\\<bottom>", "\\<top>"));
                let example = format!("\\<lambda>{}. {bound} :: {carrier}", vec!["_"; arity].join(" "));
                (Shape::of(operator).name, arrows(arity), (example, "trivial"))
            }
            DeclaredSymbol::Constant => Default::default(),
        };
        let term = isabelle.name(name);
        Parameter {
            name: outer(&term),
            home: if let DeclaredSymbol::Norms(_) = symbol { norms::THEORY } else { "Slanted" },
            infix: term == "prec" && rest_of_type == of_relation(2),
            lemma: if locale.is_empty() { String::new() } else { format!("{locale}_{word}") },
            term,
            locale,
            rest_of_type,
            example,
        }
    }

    pub fn has_laws(&self) -> bool {
        !self.locale.is_empty()
    }
}
