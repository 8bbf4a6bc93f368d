//! Checks an argument by propagation, as the assistants' tactics replay it.

use rustc_hash::FxHashMap;

use super::{Soundness, is_free, require};
use crate::derivation::proof::kernel::{ProofError, Turn};
use crate::derivation::proof::reading::{both_ways, opened, said};
use crate::logic::{Formula, Junctor, Quantifier, Signature, Term};

/// Something has both truth values.
struct Absurd;

struct TruthValues<'a> {
    signature: &'a Signature,
    /// Of atoms, and of quantified formulas without the names of their variables.
    leaves: FxHashMap<Formula, bool>,
    /// Disjunctions, by their truth values, of which neither side is false so far.
    open: Vec<(bool, Formula)>,
}

enum Junction {
    Leaf,
    /// It has the truth value of the formula, or with `false` the other one.
    Like(bool, Formula),
    /// It has the first truth value just if both parts have theirs.
    Both(bool, [(bool, Formula); 2]),
}

pub fn check<'p>(
    signature: &Signature,
    turn: &'p Turn,
    premises: impl Iterator<Item = &'p Formula> + Clone,
    claim: &Formula,
) -> Soundness {
    let mut known = TruthValues { signature, leaves: FxHashMap::default(), open: Vec::new() };
    let denial = (!matches!(turn, Turn::Witness(..))).then_some((false, claim));
    let mut given = premises.clone().map(|premise| (true, premise)).chain(denial);
    if given
        .try_for_each(|(value, formula)| known.assume(value, formula))
        .and_then(|()| known.settle())
        .is_err()
    {
        return Ok(());
    }
    let (quantified, kind, values, rest) = match turn {
        Turn::None => return Err(ProofError("it does not follow by propagation")),
        Turn::Instance(all, values) => (all, Quantifier::Forall, values.clone(), None),
        Turn::Witness(some, count) => {
            let mut names = claim.unbind(Quantifier::Exists).0;
            names.truncate(*count);
            let is_new = |(place, name): (usize, &&_)| {
                !names[..place].contains(name)
                    && !premises.clone().chain([some]).any(|given| is_free(name, given))
            };
            require(names.len() == *count && names.iter().enumerate().all(is_new), "a witness is not new")?;
            (
                some,
                Quantifier::Exists,
                names.into_iter().map(Term::var).collect(),
                Some(claim.at(&vec![0; *count])),
            )
        }
    };
    require(known.value(quantified) == Some(true), "the quantified formula does not follow")?;
    let body =
        opened(signature, quantified, kind, &values).ok_or(ProofError("the quantifiers do not fit"))?;
    let is_absurd = known.assume(true, &body).and_then(|()| known.settle()).is_err();
    require(
        is_absurd || rest.is_some_and(|rest| known.value(rest) == Some(true)),
        "it does not follow by propagation",
    )
}

impl TruthValues<'_> {
    fn form(&self, formula: &Formula) -> Junction {
        match formula {
            Formula::Not(inner) => Junction::Like(false, (**inner).clone()),
            Formula::Atom(atom) => {
                said(self.signature, atom).map_or(Junction::Leaf, |said| Junction::Like(true, said))
            }
            Formula::Binary(Junctor::Iff, a, b) => Junction::Like(true, both_ways(a, b)),
            Formula::Binary(junctor, a, b) => {
                let is_and = *junctor == Junctor::And;
                Junction::Both(is_and, [(*junctor != Junctor::Or, (**a).clone()), (is_and, (**b).clone())])
            }
            _ => Junction::Leaf,
        }
    }

    fn value(&self, formula: &Formula) -> Option<bool> {
        match (formula, self.form(formula)) {
            (Formula::Truth(value), _) => Some(*value),
            (_, Junction::Leaf) => self.leaves.get(&formula.nameless()).copied(),
            (_, Junction::Like(sign, other)) => Some(self.value(&other)? == sign),
            (_, Junction::Both(whole, parts)) => {
                match parts.map(|(wanted, part)| Some(self.value(&part)? == wanted)) {
                    [Some(false), _] | [_, Some(false)] => Some(!whole),
                    [Some(true), Some(true)] => Some(whole),
                    _ => self.open.iter().find(|(_, other)| other.is_variant_of(formula)).map(|open| open.0),
                }
            }
        }
    }

    fn assume(&mut self, value: bool, formula: &Formula) -> Result<(), Absurd> {
        let agrees = match (formula, self.form(formula)) {
            (Formula::Truth(truth), _) => *truth == value,
            (_, Junction::Leaf) => *self.leaves.entry(formula.nameless()).or_insert(value) == value,
            (_, Junction::Like(sign, other)) => return self.assume(value == sign, &other),
            (_, Junction::Both(whole, parts)) if whole == value => {
                return parts.iter().try_for_each(|(wanted, part)| self.assume(*wanted, part));
            }
            _ => {
                self.open.push((value, formula.clone()));
                true
            }
        };
        agrees.then_some(()).ok_or(Absurd)
    }

    /// A disjunction with a false side gives the other, for as long as there is one.
    fn settle(&mut self) -> Result<(), Absurd> {
        let (mut place, mut progress) = (0, false);
        while place < self.open.len() || std::mem::take(&mut progress) {
            place %= self.open.len().max(1);
            let Some(Junction::Both(_, parts)) = self.open.get(place).map(|open| self.form(&open.1)) else {
                break;
            };
            match parts.iter().position(|(wanted, part)| self.value(part) == Some(*wanted)) {
                Some(side) => {
                    self.open.swap_remove(place);
                    self.assume(!parts[1 - side].0, &parts[1 - side].1)?;
                    progress = true;
                }
                None => place += 1,
            }
        }
        Ok(())
    }
}
