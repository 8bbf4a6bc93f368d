//! An axiom or rule as a conjunction of sequents: inequalities that imply a disjunction of inequalities.

use super::bounds::{MOST_CASES, Overflow, Quota};
use crate::derivation::conjunct_path;
use crate::derivation::points::without_arrow;
use crate::logic::{Atom, Formula, Inequality, Junctor, Quantifier, Side, Term};

/// Read universally. A plain inequality is the one conclusion of no premises.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sequent {
    pub premises: Vec<Inequality>,
    pub conclusions: Vec<Inequality>,
}

impl Sequent {
    pub fn of(inequality: &Inequality) -> Sequent {
        Sequent { premises: Vec::new(), conclusions: vec![inequality.clone()] }
    }

    pub fn is_rule(&self) -> bool {
        !self.premises.is_empty() || self.conclusions.len() != 1
    }

    /// What a message calls it.
    pub fn noun(&self) -> &'static str {
        if self.is_rule() { "rule" } else { "axiom" }
    }

    pub fn size(&self) -> usize {
        self.premises.iter().chain(&self.conclusions).map(Inequality::size).sum()
    }

    pub fn formula(&self) -> Formula {
        let or = |rest: Formula, part: Formula| Formula::binary(Junctor::Or, part, rest);
        let conclusion = self.conclusions.iter().rev().map(Inequality::formula).reduce(or);
        let premises: Vec<Formula> = self.premises.iter().map(Inequality::formula).collect();
        Formula::rule(premises, conclusion.unwrap_or(Formula::Truth(false)))
    }

    /// The path to a conclusion in [`Sequent::formula`], under `binders` quantifiers.
    pub fn conclusion_path(&self, binders: usize, index: usize) -> Vec<u8> {
        let mut path = vec![0; binders];
        path.extend((!self.premises.is_empty()).then_some(1));
        path.extend(conjunct_path(0, index, self.conclusions.len()));
        path
    }

    /// On a Boolean base, where `~`, meet and join are skeleton and PIA nodes at both signs and the arrows are not.
    pub fn without_arrows(&self) -> Sequent {
        fn plain(term: &Term) -> Term {
            without_arrow(&term.with_args(term.args().iter().map(plain)))
        }
        let each = |all: &[Inequality]| all.iter().map(|one| one.map(|term, _| plain(term))).collect();
        Sequent { premises: each(&self.premises), conclusions: each(&self.conclusions) }
    }

    /// The disjunction of the two, unless it is a tautology.
    fn or(&self, other: &Sequent) -> Option<Sequent> {
        let crosses =
            |a: &Sequent, b: &Sequent| a.premises.iter().any(|premise| b.conclusions.contains(premise));
        let union = |a: &[Inequality], b: &[Inequality]| {
            a.iter().chain(b.iter().filter(|new| !a.contains(new))).cloned().collect()
        };
        (!crosses(self, other) && !crosses(other, self)).then(|| Sequent {
            premises: union(&self.premises, &other.premises),
            conclusions: union(&self.conclusions, &other.conclusions),
        })
    }
}

/// The sequents of a universally closed Boolean combination of inequalities.
pub fn sequents(axiom: &Formula, budget: &mut Quota) -> Result<Vec<Sequent>, Overflow> {
    saying(axiom.unbind(Quantifier::Forall).1, true, budget)
}

/// Sequents whose conjunction says that `formula` has the truth `value`.
fn saying(formula: &Formula, value: bool, budget: &mut Quota) -> Result<Vec<Sequent>, Overflow> {
    budget.grow_by(1)?;
    let implies = |a: &Formula, b: &Formula| Formula::binary(Junctor::Implies, a.clone(), b.clone());
    match formula {
        Formula::Truth(truth) => Ok(if *truth == value { Vec::new() } else { vec![Sequent::default()] }),
        Formula::Not(inner) => saying(inner, !value, budget),
        Formula::Atom(Atom::Below(inequality)) if value => Ok(vec![Sequent::of(inequality)]),
        Formula::Atom(Atom::Below(inequality)) => {
            Ok(vec![Sequent { premises: vec![inequality.clone()], conclusions: Vec::new() }])
        }
        Formula::Atom(Atom::Same(a, b)) => {
            let halves = Side::BOTH.map(|side| Inequality::oriented(side, a.clone(), b.clone()).formula());
            saying(&Formula::all(halves), value, budget)
        }
        Formula::Binary(Junctor::Iff, a, b) => {
            let b = if value { (**b).clone() } else { (**b).clone().negated() };
            saying(&Formula::all([implies(a, &b), implies(&b, a)]), true, budget)
        }
        Formula::Binary(junctor, a, b) => {
            let mut first = saying(a, value != (*junctor == Junctor::Implies), budget)?;
            let second = saying(b, value, budget)?;
            if (*junctor == Junctor::And) == value {
                first.extend(second);
                return Ok(first);
            }
            if first.len() * second.len() > MOST_CASES {
                return Err(Overflow::Cases);
            }
            let mut products: Vec<Sequent> = Vec::new();
            for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
                budget
                    .grow_by([a, b].iter().map(|part| part.premises.len() + part.conclusions.len()).sum())?;
                products.extend(a.or(b));
            }
            Ok(products)
        }
        Formula::Atom(_) | Formula::Bind(..) => {
            unreachable!("an axiom has no relation and no inner quantifier")
        }
    }
}
