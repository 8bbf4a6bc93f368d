//! ALBA's reduction (Conradie and Palmigiano, 2012), from one case to a system with no variable.
//!
//! `s <= t` fails iff some point has `j <= s` and `t <= κ(j)`. So a system stands for the claim that no
//! points and no values of the variables satisfy all of its inequalities. A rule's premises are among them.

use rustc_hash::FxHashMap;

use super::bounds::{Budget, Overflow};
use super::critical::Critical;
use super::extended::{approximant, as_approximant};
use super::sequent::Sequent;
use super::trace::Trace;
use crate::derivation::residuation::residuate_in_extension;
use crate::logic::{Base, Formula, Fresh, Inequality, Name, Side, Term};

/// The canonical extension of a distributive lattice has both arrows.
const EXTENSION: Base = Base::Biheyting;

/// An inequality, and the sign in the generation tree of its part of the axiom. That part stands opposite:
/// a positive one is on the right, as in `j <= s`.
type Premise = (Inequality, Side);

pub struct Reduction<'a> {
    critical: &'a mut Critical,
    fresh: Fresh<'a>,
    trace: &'a mut Trace,
    /// The next one last.
    pending: Vec<Premise>,
    /// Each with the variable that it bounds, if it does.
    reduced: Vec<(Inequality, Option<Name>)>,
}

impl<'a> Reduction<'a> {
    pub fn new(critical: &'a mut Critical, fresh: Fresh<'a>, trace: &'a mut Trace) -> Reduction<'a> {
        Reduction { critical, fresh, trace, pending: Vec::new(), reduced: Vec::new() }
    }

    /// `case` is inductive for `order_type`, and has no join left to split.
    pub fn run(
        mut self,
        case: &Sequent,
        order_type: &[(Name, Side)],
        budget: &mut Budget,
    ) -> Result<Vec<Inequality>, Overflow> {
        let mut system: Vec<Premise> = Vec::new();
        for given in &case.premises {
            let sign: Side =
                if self.critical.occurs_in(&given.right, Side::Left) { Side::Left } else { Side::Right };
            system.push((given.clone(), sign));
        }
        for conclusion in &case.conclusions {
            let point: Name = self.fresh.variable('j');
            system.extend(
                Side::BOTH.map(|sign| premise(approximant(&point, sign), conclusion.side(sign), sign)),
            );
        }
        self.replace("first approximation", system);
        while let Some((inequality, sign)) = self.pending.pop() {
            if let Some((rule, premises)) = self.reduce(&inequality, sign) {
                self.replace(rule, premises);
                continue;
            }
            budget.grow_by(inequality.size())?;
            let part: &Term = inequality.side(sign.opposite());
            let bounded: Option<Name> =
                part.as_var().filter(|_| self.critical.occurs_in(part, sign)).cloned();
            self.reduced.push((inequality, bounded));
        }
        let pure: Vec<Inequality> = self.ackermann(order_type);
        pure.iter().try_for_each(|inequality| budget.grow_by(inequality.size()))?;
        Ok(pure)
    }

    fn replace(&mut self, rule: &'static str, premises: Vec<Premise>) {
        self.pending.extend(premises.into_iter().rev());
        self.trace.step(rule, || {
            let reduced = self.reduced.iter().map(|(inequality, _)| inequality);
            refuted(reduced.chain(self.pending.iter().rev().map(|(inequality, _)| inequality)))
        });
    }

    /// Takes off the outermost connective, if there is a critical occurrence under it.
    fn reduce(&mut self, inequality: &Inequality, sign: Side) -> Option<(&'static str, Vec<Premise>)> {
        let (context, part): (&Term, &Term) = (inequality.side(sign), inequality.side(sign.opposite()));
        let (connective, place) = (part.connective()?, self.critical.place_in(part, sign)?);
        if connective == sign.opposite().splitter() {
            let halves = part.args().iter().map(|arg| premise(context.clone(), arg, sign));
            return Some(("splitting", halves.collect()));
        }
        if as_approximant(context).is_some() && connective.belongs_on(sign) {
            return Some(("approximation", self.approximate(context, part, sign)));
        }
        let displayed: Inequality = residuate_in_extension(EXTENSION, inequality, sign.opposite(), place)?;
        Some(("residuation", vec![(displayed, sign.under(connective, place))]))
    }

    /// Puts a new point between the connective and each argument that has a critical occurrence.
    fn approximate(&mut self, context: &Term, part: &Term, sign: Side) -> Vec<Premise> {
        let (mut outer, mut premises): (Term, Vec<Premise>) = (part.clone(), Vec::new());
        for (place, arg) in part.args().iter().enumerate() {
            let inner: Side = part.side_of(place, sign);
            if self.critical.occurs_in(arg, inner) {
                let new: Term = approximant(&self.fresh.variable('j'), inner);
                outer = outer.with_arg(place, new.clone());
                premises.push(premise(new, arg, inner));
            }
        }
        premises.insert(0, premise(context.clone(), &outer, sign));
        premises
    }

    /// Gives each variable the join of its lower bounds, or the meet of its upper ones.
    fn ackermann(self, order_type: &[(Name, Side)]) -> Vec<Inequality> {
        let mut bounds: FxHashMap<&Name, Vec<&Inequality>> = FxHashMap::default();
        for (inequality, bounded) in &self.reduced {
            bounded.iter().for_each(|variable| bounds.entry(variable).or_default().push(inequality));
        }
        let system = |values: &Values<'_>| -> Vec<Inequality> {
            let solved = |bounded: &Option<Name>| bounded.iter().any(|name| values.contains_key(name));
            let kept = self.reduced.iter().filter(|(_, bounded)| !solved(bounded));
            kept.map(|(inequality, _)| inequality.map(|term, _| evaluate(term, values))).collect()
        };
        let mut values = Values::default();
        for (variable, sign) in order_type {
            let own: &[&Inequality] = bounds.get(variable).map_or(&[], Vec::as_slice);
            let value = Term::combine(*sign, own.iter().map(|bound| evaluate(bound.side(*sign), &values)));
            values.insert(variable, value);
            self.trace.step("Ackermann", || refuted(system(&values).iter()));
        }
        system(&values)
    }
}

type Values<'a> = FxHashMap<&'a Name, Term>;

fn evaluate(term: &Term, values: &Values<'_>) -> Term {
    term.rewrite(Side::Left, &mut |term, _| values.get(term.as_var()?).cloned())
}

fn premise(context: Term, part: &Term, sign: Side) -> Premise {
    (Inequality::oriented(sign, context, part.clone()), sign)
}

fn refuted<'a>(system: impl Iterator<Item = &'a Inequality>) -> Formula {
    Formula::rule(system.map(Inequality::formula).collect(), Formula::Truth(false))
}
