//! Formulas as clauses, however they are nested, and what the embeddings' tactics make of one.

use rustc_hash::FxHashSet;

use crate::logic::{Base, Formula, Inequality, Junctor, Name, Quantifier, Side, Term};

/// Indexes the halves of a [`FlatClause`].
pub const PREMISES: usize = 0;
pub const CONCLUSIONS: usize = 1;

/// `forall xs. premises => exists ds. conclusions`, over atoms and negated atoms.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FlatClause {
    /// The universal ones, then the existential ones.
    pub variables: [Vec<Name>; 2],
    pub literals: [Vec<Formula>; 2],
}

impl FlatClause {
    /// The clause that `formula` is, once its quantifiers are moved out and each `true` is dropped.
    pub fn of(formula: &Formula) -> Option<FlatClause> {
        let clause = FlatClause::within(formula, CONCLUSIONS)?;
        let mut names: FxHashSet<Name> = formula.free_variables().into_iter().collect();
        clause.variables.iter().flatten().all(|variable| names.insert(variable.clone())).then_some(clause)
    }

    /// What `formula` adds to a clause in which it stands in `half`.
    pub fn within(mut formula: &Formula, half: usize) -> Option<FlatClause> {
        let mut clause = FlatClause::default();
        loop {
            formula = match formula {
                Formula::Bind(Quantifier::Forall, variable, body) if half == CONCLUSIONS => {
                    clause.variables[PREMISES].push(variable.clone());
                    body
                }
                Formula::Binary(Junctor::Implies, premises, rest) if half == CONCLUSIONS => {
                    clause.add(premises, PREMISES)?;
                    rest
                }
                _ => return clause.add(formula, half).map(|()| clause),
            };
        }
    }

    fn add(&mut self, formula: &Formula, half: usize) -> Option<()> {
        match formula {
            Formula::Truth(true) => {}
            Formula::Atom(_) => self.literals[half].push(formula.clone()),
            Formula::Not(inner) if matches!(**inner, Formula::Atom(_)) => {
                self.literals[half].push(formula.clone())
            }
            Formula::Binary(Junctor::And, a, b) => self.add(a, half).and_then(|()| self.add(b, half))?,
            Formula::Bind(Quantifier::Exists, variable, body) => {
                self.variables[half].push(variable.clone());
                self.add(body, half)?;
            }
            _ => return None,
        }
        Some(())
    }

    pub fn formula(&self) -> Formula {
        let [premises, conclusions] = self.literals.clone();
        Formula::rule(
            premises,
            Formula::all(conclusions).bind(Quantifier::Exists, &self.variables[CONCLUSIONS]),
        )
        .bind(Quantifier::Forall, &self.variables[PREMISES])
    }

    /// The path in [`FlatClause::formula`] to a literal.
    pub fn path(&self, half: usize, index: usize) -> Vec<u8> {
        let mut path = vec![0; self.variables[PREMISES].len()];
        path.extend((!self.literals[PREMISES].is_empty()).then_some(half as u8));
        let witnesses = if half == CONCLUSIONS { self.variables[half].len() } else { 0 };
        [path, crate::derivation::conjunct_path(witnesses, index, self.literals[half].len())].concat()
    }

    /// Does what the tactics do with a variable that is on `side` in its bounds, under the conditions
    /// on which their rules apply. Gives the variable's number, from 1.
    pub fn eliminate(&mut self, base: Base, variable: &Name, side: Side, ackermann: bool) -> Option<usize> {
        let number = 1 + self.variables.iter().flatten().position(|bound| bound == variable)?;
        let half = usize::from(number > self.variables[PREMISES].len());
        self.variables[half].retain(|bound| bound != variable);
        let limit = |literal: &Formula| {
            let atom = literal.as_inequality()?;
            let other = atom.side(side.opposite());
            (atom.side(side).as_var() == Some(variable) && !other.mentions(variable)).then(|| other.clone())
        };
        let limits =
            self.literals[half].iter().filter_map(limit).filter(|term| !term.is_trivial(side.opposite()));
        let value = limits
            .rev()
            .reduce(|rest, limit| Term::combine(side.opposite(), [limit, rest]))
            .unwrap_or_else(|| Term::trivial(side.opposite()));
        self.literals[half].retain(|literal| limit(literal).is_none());
        let has_witnesses = !self.variables[CONCLUSIONS].is_empty();
        for (at, literals) in self.literals.iter_mut().enumerate().skip(half) {
            for literal in literals.iter_mut().filter(|literal| literal.mentions(variable)) {
                let atom = literal.as_inequality()?;
                let solved = atom.substitute(variable, &value);
                let allowed =
                    atom.find(|term, _| term.as_var() == Some(variable)).into_iter().all(|(place, sign)| {
                        let in_skeleton = || base.skeleton_depth(atom.branch(&place)) == place.path.len();
                        match at == half {
                            true => {
                                sign != side
                                    && (ackermann || Side::BOTH.iter().all(|&s| solved.side(s).fits(s)))
                            }
                            false => sign == side && (ackermann || (!has_witnesses && in_skeleton())),
                        }
                    });
                *literal = allowed.then(|| solved.formula())?;
            }
        }
        if ackermann { value.is_clopen() } else { value.fits(side.opposite()) }.then_some(number)
    }

    /// With every meet and join nested to the right.
    pub fn reassociated(&self) -> Formula {
        fn nested(term: &Term) -> Term {
            let Some(side) = Side::BOTH.into_iter().find(|side| term.connective() == Some(side.splitter()))
            else {
                return term.with_args(term.args().iter().map(nested));
            };
            let parts = parts(term, side).into_iter().map(nested).rev();
            parts.reduce(|rest, part| Term::combine(side, [part, rest])).unwrap_or_else(|| term.clone())
        }
        self.formula().map_atoms(&mut |atom| atom.map(nested))
    }

    /// With the joins on the left split, or the meets on the right.
    pub fn split(&self, side: Side) -> FlatClause {
        let split = |literal: &Formula| match literal.as_inequality() {
            None => vec![literal.clone()],
            Some(atom) => {
                let with = |part: &Term| {
                    Inequality::oriented(side, part.clone(), atom.side(side.opposite()).clone())
                };
                parts(atom.side(side), side).into_iter().map(|part| with(part).formula()).collect()
            }
        };
        let literals = self.literals.each_ref().map(|literals| literals.iter().flat_map(split).collect());
        FlatClause { variables: self.variables.clone(), literals }
    }
}

/// The members of a join (left) or a meet (right).
pub fn parts(term: &Term, side: Side) -> Vec<&Term> {
    let (mut found, mut stack): (Vec<&Term>, Vec<&Term>) = (Vec::new(), vec![term]);
    while let Some(term) = stack.pop() {
        match term.connective() == Some(side.splitter()) {
            true => stack.extend(term.args().iter().rev()),
            false => found.push(term),
        }
    }
    found
}
