//! The instances of a universal sentence that a valuation does not make true, up to a cost.

use super::valuation::{Appraisal, Worth, Worths};
use crate::logic::{Atom, Formula, Head, Junctor, Name, Quantifier, Term};
use crate::reason::budget::{Budget, Stopped, Timed};

/// What an atom costs that the valuation leaves open. An instance costs the weights of its terms besides.
const OPEN_ATOM: usize = 2;

/// What a formula lacks to be false: `None` if it is true, and else the cost of its open atoms.
type Shortfall = Option<usize>;

enum Reckoned {
    Known(Worth),
    /// It has this many values of operators that are not in sight.
    Unknown(usize),
    /// One of its variables has no value yet.
    Later,
}

pub struct InstanceSearch<'s, 'v> {
    pub appraisal: &'s mut Appraisal<'v>,
    pub budget: Budget<'s>,
    /// Each variable's place in the domain, innermost last.
    pub values: Vec<(Name, Option<usize>)>,
}

impl InstanceSearch<'_, '_> {
    /// Gives `take` the terms for the `variables`, and their weight, until it says no more.
    pub fn each(
        &mut self,
        variables: &[Name],
        body: &Formula,
        allowance: usize,
        take: &mut dyn FnMut(Vec<Term>, usize) -> bool,
    ) -> Timed<()> {
        self.values = variables.iter().map(|name| (name.clone(), None)).collect();
        // A relation rules most values out, so its variables come first.
        let mut atoms: Vec<&Atom> = body.atoms().collect();
        let own = |atom: &Atom| {
            Vec::from_iter(
                (0..variables.len()).filter(|&slot| atom.terms().any(|term| term.mentions(&variables[slot]))),
            )
        };
        atoms.sort_by_key(|atom| (!matches!(atom, Atom::Related(..)), own(atom).len()));
        let order: indexmap::IndexSet<usize> = atoms.into_iter().flat_map(own).collect();
        self.extend(&Vec::from_iter(order), body, allowance, take).map(drop)
    }

    fn extend(
        &mut self,
        slots: &[usize],
        body: &Formula,
        allowance: usize,
        take: &mut dyn FnMut(Vec<Term>, usize) -> bool,
    ) -> Timed<bool> {
        (!self.budget.poll()).then_some(()).ok_or(Stopped)?;
        let Some(left) = self.lack(body, true).and_then(|lack| allowance.checked_sub(lack)) else {
            return Ok(true);
        };
        let Some((&slot, rest)) = slots.split_first() else {
            let chosen = self.values.iter().map(|(_, place)| &self.appraisal.domain[place.unwrap_or(0)]);
            return Ok(take(chosen.clone().map(|it| it.1.clone()).collect(), chosen.map(|it| it.2).sum()));
        };
        let mut wants_more = true;
        for place in 0..self.appraisal.domain.partition_point(|it| it.2 <= left) {
            self.values[slot].1 = Some(place);
            wants_more =
                wants_more && self.extend(rest, body, allowance - self.appraisal.domain[place].2, take)?;
        }
        self.values[slot].1 = None;
        Ok(wants_more)
    }

    /// With `sign` false, of its negation. A part that has a variable with no value lacks nothing so far.
    fn lack(&mut self, formula: &Formula, sign: bool) -> Shortfall {
        match formula {
            Formula::Truth(value) => (*value != sign).then_some(0),
            Formula::Not(inner) => self.lack(inner, !sign),
            Formula::Atom(atom) => self.atom(atom, sign),
            Formula::Binary(Junctor::Iff, a, b) => {
                let halves =
                    [true, false].map(|first| Some(self.lack(a, first)? + self.lack(b, first != sign)?));
                halves.into_iter().flatten().min()
            }
            Formula::Binary(junctor, a, b) => {
                let first = self.lack(a, sign != (*junctor == Junctor::Implies));
                match (*junctor == Junctor::And) == sign {
                    true => first.into_iter().chain(self.lack(b, sign)).min(),
                    false => Some(first? + self.lack(b, sign)?),
                }
            }
            Formula::Bind(..)
                if self.values.iter().any(|(name, place)| place.is_none() && formula.mentions(name)) =>
            {
                Some(0)
            }
            Formula::Bind(quantifier, ..) if (*quantifier == Quantifier::Forall) == sign => Some(OPEN_ATOM),
            Formula::Bind(quantifier, ..) => {
                let (variables, body) = formula.unbind(*quantifier);
                (!self.has_witness(&variables, body, sign)).then_some(OPEN_ATOM)
            }
        }
    }

    fn has_witness(&mut self, variables: &[&Name], body: &Formula, sign: bool) -> bool {
        let Some((&first, rest)) = variables.split_first() else { return self.lack(body, sign).is_none() };
        (0..self.appraisal.domain.len()).any(|place| {
            self.values.push((first.clone(), Some(place)));
            let is_one = self.budget.charge(1) && self.has_witness(rest, body, sign);
            self.values.pop();
            is_one
        })
    }

    fn atom(&mut self, atom: &Atom, sign: bool) -> Shortfall {
        let args = match self.all(atom.terms()) {
            Ok(args) => args,
            Err(Reckoned::Unknown(count)) => return Some(OPEN_ATOM * count),
            Err(_) => return Some(0),
        };
        let truth = match atom {
            Atom::Related(id, _) => self.appraisal.related(*id, args),
            Atom::Eq(..) => Some(args[0] == args[1]),
            _ => Some(self.appraisal.le(args[0], args[1])),
        };
        truth.map_or(Some(OPEN_ATOM), |truth| (truth != sign).then_some(0))
    }

    fn all<'t>(&mut self, terms: impl Iterator<Item = &'t Term>) -> Result<Worths, Reckoned> {
        let (mut known, mut unknown) = (Worths::new(), 0);
        for term in terms {
            match self.term(term) {
                Reckoned::Known(worth) => known.push(worth),
                Reckoned::Unknown(count) => unknown += count,
                Reckoned::Later => return Err(Reckoned::Later),
            }
        }
        if unknown == 0 { Ok(known) } else { Err(Reckoned::Unknown(unknown)) }
    }

    fn term(&mut self, term: &Term) -> Reckoned {
        let worth = match term.head() {
            Head::Var(name)
                if let Some((_, place)) = self.values.iter().rfind(|(bound, _)| bound == name) =>
            {
                match place {
                    Some(place) => Some(self.appraisal.domain[*place].0),
                    None => return Reckoned::Later,
                }
            }
            &Head::Apply(connective) => match self.all(term.args().iter()) {
                Ok(args) => self.appraisal.apply(connective, args),
                Err(other) => return other,
            },
            _ => self.appraisal.of(term),
        };
        worth.map_or(Reckoned::Unknown(1), Reckoned::Known)
    }
}
