//! How each bound variable of a formula is used, which decides how its binder is written.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Atom, Connective, Formula, Head, Name, Side, Term};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Idle,
    Mentioned,
    /// It shares an atom with a relation, operator or constant of the theory, which fixes its type.
    Typed,
}

/// Found in one pass: asking again at each quantifier would make printing quadratic.
pub struct Usage<'a> {
    uses: FxHashMap<&'a Name, Use>,
    bound_twice: FxHashSet<&'a Name>,
}

impl<'a> Usage<'a> {
    pub fn of(formula: &'a Formula) -> Usage<'a> {
        let (mut uses, mut bound): (FxHashMap<&Name, Use>, FxHashSet<&Name>) = Default::default();
        for atom in formula.atoms() {
            let typed: bool = matches!(
                atom,
                Atom::Related(..) | Atom::Access(Connective::Modal(..) | Connective::Declared(_), _)
            ) || atom.terms().any(has_declared_symbol);
            let mut note = |term: &'a Term, _| {
                if let Some(variable) = term.as_var() {
                    let known: &mut Use = uses.entry(variable).or_insert(Use::Mentioned);
                    *known = if typed { Use::Typed } else { *known };
                }
            };
            atom.terms().for_each(|term| term.visit(Side::Left, &mut note));
        }
        Usage {
            uses,
            bound_twice: formula.bound_variables().filter(|&variable| !bound.insert(variable)).collect(),
        }
    }

    /// The uses of `variables`, which a run of quantifiers in the formula binds over `body`.
    pub fn of_bound<'b>(&self, variables: &[&'b Name], body: &Formula) -> Vec<(&'b Name, Use)> {
        let ambiguous: bool = variables.iter().any(|variable| self.bound_twice.contains(variable));
        let local: Option<(Usage<'_>, Vec<Name>)> =
            ambiguous.then(|| (Usage::of(body), body.free_variables()));
        let usage = |index: usize, variable: &Name| match &local {
            None => self.uses.get(variable).copied().unwrap_or(Use::Idle),
            Some((_, free)) if !free.contains(variable) || variables[index + 1..].contains(&variable) => {
                Use::Idle
            }
            Some(_) if body.bound_variables().any(|inner| inner == variable) => Use::Mentioned,
            Some((inside, _)) => inside.uses[variable],
        };
        variables.iter().enumerate().map(|(index, &variable)| (variable, usage(index, variable))).collect()
    }
}

pub fn has_declared_symbol(term: &Term) -> bool {
    matches!(term.head(), Head::Constant(_) | Head::Apply(Connective::Declared(_) | Connective::Modal(..)))
        || term.args().iter().any(has_declared_symbol)
}

pub fn has_variable(term: &Term) -> bool {
    matches!(term.head(), Head::Var(_) | Head::Element(_) | Head::AnyPoint)
        || term.args().iter().any(has_variable)
}
