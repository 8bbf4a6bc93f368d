//! A definition, and writing it out at a place of use.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Formula, Fresh, Head, Name, Side, Signature, Term};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Definiens {
    Abbreviation(Term),
    Predicate(Formula),
}

/// Its meaning has no free variable but the parameters, and other definitions are written out in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub parameters: Vec<Name>,
    pub meaning: Definiens,
}

impl Definiens {
    /// The number of symbols, written out.
    pub fn size(&self) -> usize {
        match self {
            Definiens::Abbreviation(term) => term.size(),
            Definiens::Predicate(formula) => formula.size() + formula.subformulas().count(),
        }
    }
}

impl Definition {
    pub fn is_predicate(&self) -> bool {
        matches!(self.meaning, Definiens::Predicate(_))
    }

    /// Whether a formula shows where it stood. A parameter alone would fit every term, and a modal operator is of the
    /// extension, where no definition is.
    pub fn can_be_folded(&self) -> bool {
        let is_used = |parameter: &Name| match &self.meaning {
            Definiens::Abbreviation(term) => term.mentions(parameter),
            Definiens::Predicate(formula) => formula.free_variables().contains(parameter),
        };
        self.parameters.iter().all(is_used)
            && match &self.meaning {
                Definiens::Abbreviation(term) => term.is_clopen() && !term.args().is_empty(),
                Definiens::Predicate(formula) => {
                    formula.atoms().next().is_some()
                        && formula.atoms().flat_map(|atom| atom.terms()).all(Term::is_clopen)
                }
            }
    }

    /// The meaning with `args` for the parameters, and everything else placed at `span`.
    pub fn apply(&self, signature: &Signature, args: &[Term], span: Span) -> Definiens {
        let values = self.parameters.iter().cloned().zip(args.iter().cloned()).collect();
        let mut substitution = Substitution { values, renamed: FxHashMap::default(), span };
        match &self.meaning {
            Definiens::Abbreviation(term) => Definiens::Abbreviation(substitution.term(term)),
            Definiens::Predicate(formula) => {
                substitution.renamed = self.renaming(signature, formula, args);
                Definiens::Predicate(substitution.formula(formula))
            }
        }
    }

    /// New names for the bound variables that would capture a variable of `args`.
    fn renaming(&self, signature: &Signature, formula: &Formula, args: &[Term]) -> FxHashMap<Name, Name> {
        let mut renamed: FxHashMap<Name, Name> = FxHashMap::default();
        if formula.bound_variables().next().is_none() {
            return renamed;
        }
        let mut passed: FxHashSet<&Name> = FxHashSet::default();
        args.iter().for_each(|arg| arg.visit(Side::Left, &mut |term, _| passed.extend(term.as_var())));
        let mut fresh = Fresh::new(signature, formula);
        fresh.avoid(passed.iter().copied().cloned());
        for name in formula.bound_variables().filter(|name| passed.contains(name)) {
            renamed.entry(name.clone()).or_insert_with(|| fresh.variant(name));
        }
        renamed
    }
}

struct Substitution {
    /// For the parameters, and for the variables that are bound at this point.
    values: FxHashMap<Name, Term>,
    renamed: FxHashMap<Name, Name>,
    span: Span,
}

impl Substitution {
    fn term(&self, term: &Term) -> Term {
        match term.as_var().and_then(|name| self.values.get(name)) {
            Some(value) => value.clone(),
            None => Term::new(term.head().clone(), term.args().iter().map(|arg| self.term(arg)), self.span),
        }
    }

    fn formula(&mut self, formula: &Formula) -> Formula {
        match formula {
            Formula::Atom(atom) => Formula::Atom(atom.map(|term| self.term(term))),
            Formula::Bind(quantifier, variable, body) => {
                let name = self.renamed.get(variable).unwrap_or(variable).clone();
                let value = Term::new(Head::Var(name.clone()), [], self.span);
                let shadowed = self.values.insert(variable.clone(), value);
                let body = self.formula(body);
                self.values.extend(shadowed.map(|value| (variable.clone(), value)));
                body.bind(*quantifier, &[name])
            }
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }
}
