//! ALBA's reduction (Conradie and Palmigiano, 2012), from one case to a system with no variable.
//!
//! `s <= t` fails iff some point has `j <= s` and `t <= κ(j)`. So a system stands for the claim that no
//! points and no values of the variables satisfy all of its inequalities. A rule's premises are among them.

use rustc_hash::FxHashMap;

use super::bounds::{Overflow, Quota};
use super::critical::Critical;
use super::sequent::Sequent;
use crate::derivation::residuation::residuate_in_extension;
use crate::derivation::{Binding, Log, PointRule, Rule, conjunct_path, points};
use crate::logic::point::{self, approximant, as_approximant};
use crate::logic::{
    Base, Formula, Fresh, Head, Inequality, Name, Position, Quantifier, Side, Signature, Term,
};

/// An inequality, and the sign in the generation tree of its part of the axiom. That part stands opposite:
/// a positive one is on the right, as in `j <= s`.
type SidedInequality = (Inequality, Side);

pub struct Reduction<'a> {
    base: Base,
    critical: &'a mut Critical,
    fresh: Fresh<'a>,
    points: Vec<Name>,
    system: Vec<SidedInequality>,
}

impl<'a> Reduction<'a> {
    /// `sentence` is the closure of the case.
    pub fn new(signature: &'a Signature, critical: &'a mut Critical, sentence: &Formula) -> Reduction<'a> {
        let fresh = Fresh::new(signature, sentence);
        Reduction { base: signature.base, critical, fresh, points: Vec::new(), system: Vec::new() }
    }

    /// `case` is inductive for `order_type`, which has its variables and no others, and has no join left to split.
    /// `log` stands at its closure, and ends at `not exists points. system`; it is given up on past `room` nodes.
    pub fn run(
        mut self,
        case: &Sequent,
        order_type: &[(Name, Side)],
        budget: &mut Quota,
        (log, room): (&mut Log, usize),
    ) -> Result<Vec<Inequality>, Overflow> {
        self.approximate_first(case, order_type.len(), log);
        self.system.iter().try_for_each(|(inequality, _)| budget.grow_by(inequality.size()))?;
        let pure = match log.is_recording() {
            true => self.solve_in_turn(order_type, log, room)?,
            false => self.solve_at_once(order_type),
        };
        pure.iter().try_for_each(|inequality| budget.grow_by(inequality.size()))?;
        Ok(pure)
    }

    fn new_point(&mut self) -> Name {
        self.points.push(point::name(self.fresh.variable('j')));
        self.points[self.points.len() - 1].clone()
    }

    /// Makes the system of a case that is under `binders` quantifiers.
    fn approximate_first(&mut self, case: &Sequent, binders: usize, log: &mut Log) {
        let points: Vec<Name> = case.conclusions.iter().map(|_| self.new_point()).collect();
        for (index, (conclusion, point)) in case.conclusions.iter().zip(&points).enumerate() {
            let rule = || {
                (
                    Rule::OnPoints(PointRule::FirstApproximation),
                    points::first_approximation(conclusion, point),
                )
            };
            log.within(|| case.conclusion_path(binders, index), |log| log.step(rule));
        }
        for (index, given) in case.premises.iter().enumerate() {
            let sign =
                if self.critical.occurs_in(&given.right, Side::Left) { Side::Left } else { Side::Right };
            let path = || conjunct_path(binders + 1, index, case.premises.len());
            log.within(path, |log| self.reduce((given.clone(), sign), log));
        }
        for (index, (conclusion, point)) in case.conclusions.iter().zip(&points).enumerate() {
            for sign in Side::BOTH {
                let half = premise(approximant(&Term::var(point), sign), conclusion.side(sign), sign);
                let path = || [case.conclusion_path(binders, index), vec![0, 0, sign.pick(0, 1)]].concat();
                log.within(path, |log| self.reduce(half, log));
            }
        }
    }

    /// Adds to the system what is left when the connectives above each critical occurrence have been taken off.
    fn reduce(&mut self, (inequality, sign): SidedInequality, log: &mut Log) {
        let (context, part) = (inequality.side(sign), inequality.side(sign.opposite()));
        let Some((connective, place)) = part.connective().zip(self.critical.place_in(part, sign)) else {
            return self.system.push((inequality, sign));
        };
        if connective == sign.opposite().splitter() {
            let halves = [0, 1].map(|place| premise(context.clone(), &part.args()[place], sign));
            let position = Position { side: sign.opposite(), path: Vec::new() };
            log.step(|| {
                (Rule::Splitting(position), Formula::all(halves.iter().map(|half| half.0.formula())))
            });
            return (0..)
                .zip(halves)
                .for_each(|(index, half)| log.within(|| vec![index], |log| self.reduce(half, log)));
        }
        if self.points_are_new(context) && connective.belongs_on(sign) {
            return self.approximate(inequality, sign, log);
        }
        let inner = sign.under(connective, place);
        match residuate_in_extension(self.base, &inequality, sign.opposite(), place) {
            Some(displayed) if !(log.is_recording() && must_wait(displayed.side(inner))) => {
                log.step(|| (Rule::Residuation, displayed.formula()));
                self.reduce((displayed, inner), log);
            }
            _ => self.system.push((inequality, sign)),
        }
    }

    /// Puts a new point between the connective and each argument that has a critical occurrence.
    fn approximate(&mut self, mut outer: Inequality, sign: Side, log: &mut Log) {
        let part = outer.side(sign.opposite()).clone();
        let mut arguments: Vec<SidedInequality> = Vec::new();
        for (place, arg) in part.args().iter().enumerate() {
            let inner = part.side_of(place, sign);
            if self.critical.occurs_in(arg, inner) {
                let point = self.new_point();
                let halves = points::approximation(&outer, sign, place, &point);
                let rule = Rule::OnPoints(PointRule::Approximation(sign, place as u8));
                let after = || {
                    Formula::all(halves.iter().map(Inequality::formula)).bind(Quantifier::Exists, &[point])
                };
                log.within(|| vec![0; 2 * arguments.len()], |log| log.step(|| (rule, after())));
                let [rest, argument] = halves;
                outer = rest;
                arguments.push((argument, inner));
            }
        }
        self.system.push((outer, sign));
        for (index, argument) in arguments.into_iter().enumerate() {
            log.within(|| [vec![0; 2 * index + 1], vec![1]].concat(), |log| self.reduce(argument, log));
        }
    }

    fn bounded(&mut self, (inequality, sign): &SidedInequality) -> Option<Name> {
        let part = inequality.side(sign.opposite());
        part.as_var().filter(|_| self.critical.occurs_in(part, *sign)).cloned()
    }

    /// Gives each variable the join of its lower bounds, or the meet of its upper ones, in linear time.
    fn solve_at_once(mut self, order_type: &[(Name, Side)]) -> Vec<Inequality> {
        let (mut bounds, mut others): (FxHashMap<Name, Vec<Inequality>>, Vec<Inequality>) =
            Default::default();
        for premise in std::mem::take(&mut self.system) {
            match self.bounded(&premise) {
                Some(variable) => bounds.entry(variable).or_default().push(premise.0),
                None => others.push(premise.0),
            }
        }
        let mut values: FxHashMap<&Name, Term> = FxHashMap::default();
        let evaluate = |term: &Term, values: &FxHashMap<&Name, Term>| {
            term.rewrite(Side::Left, &mut |term, _| values.get(term.as_var()?).cloned())
        };
        for (variable, sign) in order_type {
            let own: &[Inequality] = bounds.get(variable).map_or(&[], Vec::as_slice);
            values.insert(
                variable,
                Term::combine(*sign, own.iter().map(|bound| evaluate(bound.side(*sign), &values))),
            );
        }
        others.iter().map(|inequality| inequality.map(|term, _| evaluate(term, &values))).collect()
    }

    /// The same, with a step for each variable. The next one is bound last.
    fn solve_in_turn(
        mut self,
        order_type: &[(Name, Side)],
        log: &mut Log,
        room: usize,
    ) -> Result<Vec<Inequality>, Overflow> {
        let mut binders = std::mem::take(&mut self.points);
        binders.extend(order_type.iter().rev().map(|(variable, _)| variable.clone()));
        log.by_logic(|| self.conjunction().bind(Quantifier::Exists, &binders).negated());
        for (variable, sign) in order_type {
            if log.weight() > room {
                return Err(Overflow::Nodes);
            }
            let mut bounds: Vec<Term> = Vec::new();
            for premise in std::mem::take(&mut self.system) {
                match self.bounded(&premise) {
                    Some(bounded) if bounded == *variable => bounds.push(premise.0.side(*sign).clone()),
                    _ => self.system.push(premise),
                }
            }
            let (count, value) = (bounds.len(), Term::combine(*sign, bounds));
            for (inequality, _) in &mut self.system {
                *inequality = inequality.map(|term, _| term.substitute(variable, &value));
            }
            let binding = Binding {
                variable: variable.clone(),
                side: sign.opposite(),
                value,
                bounds: count,
                role: 'c',
            };
            binders.pop();
            log.within(
                || vec![0; 1 + binders.len()],
                |log| log.step(|| (Rule::OnPoints(PointRule::Ackermann(binding)), self.conjunction())),
            );
            log.within(|| vec![0; 1 + binders.len()], |log| self.resume(log));
        }
        Ok(self.system.into_iter().map(|(inequality, _)| inequality).collect())
    }

    /// Takes the residuations that had to wait for a variable.
    fn resume(&mut self, log: &mut Log) {
        let waiting = std::mem::take(&mut self.system);
        let count = waiting.len();
        for (index, premise) in waiting.into_iter().enumerate() {
            log.within(|| conjunct_path(0, index, count), |log| self.reduce(premise, log));
        }
        log.regroup(|| self.conjunction());
    }

    /// Whether approximation applies under `context`. A variable's value may be a nominal, but by then it is over.
    fn points_are_new(&self, context: &Term) -> bool {
        as_approximant(context).is_some() && !self.points.is_empty()
    }

    fn conjunction(&self) -> Formula {
        Formula::all(self.system.iter().map(|(inequality, _)| inequality.formula()))
    }
}

/// A proof takes no limit under a residual that the base lacks. So that is formed once its variables are gone.
fn must_wait(context: &Term) -> bool {
    fn has_variable(term: &Term) -> bool {
        as_approximant(term).is_none() && (term.as_var().is_some() || term.args().iter().any(has_variable))
    }
    matches!(context.head(), Head::Residual(..)) && has_variable(context)
}

fn premise(context: Term, part: &Term, sign: Side) -> SidedInequality {
    (Inequality::oriented(sign, context, part.clone()), sign)
}
