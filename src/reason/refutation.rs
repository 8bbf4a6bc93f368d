//! A countermodel, as an algebra and as a frame.

use super::flaw::Flaw;
use super::norms::Worlds;
use super::question::{Countermodel, Question, Symbols};
use crate::logic::{Formula, Head, Name, Term};
use crate::model::frame::{Frame, Set};
use crate::model::tuples;

pub struct OnFrame<'a> {
    pub frame: Frame<'a>,
    /// What the frame interprets.
    pub symbols: Symbols,
    /// A conjunct of the goal without its leading universal quantifiers, false under `values`.
    pub falsified: Formula,
    pub values: Vec<(Name, Set)>,
    /// What makes it false.
    pub flaw: Flaw<Set>,
}

/// It has at least one of its three forms.
pub struct Refutation<'a> {
    /// Unless they are too large.
    pub tables: Option<Countermodel<'a>>,
    /// On a distributive base, unless it has norms that are no subordination.
    pub on_frame: Option<OnFrame<'a>>,
    /// If the method for norms found it.
    pub worlds: Option<Worlds>,
    /// Whether it is the one-element algebra, and it has been proved that no other will do.
    pub is_the_only: bool,
}

impl<'a> Refutation<'a> {
    pub fn of_algebra(found: Countermodel<'a>, is_the_only: bool) -> Refutation<'a> {
        let signature = found.model.signature;
        let has_frame: bool = signature.base.is_distributive() && found.symbols.fit_a_frame(signature);
        let on_frame: Option<OnFrame<'a>> = has_frame
            .then(|| {
                let (frame, sets) = Frame::of(&found.model, &found.symbols.accessors(found.model.signature));
                let values = found.values.iter().map(|(name, a)| (name.clone(), sets[*a])).collect();
                let (symbols, falsified) = (found.symbols.clone(), found.falsified.clone());
                Some(OnFrame { frame, symbols, falsified, values, flaw: found.flaw.map(|a| Some(sets[a]))? })
            })
            .flatten();
        Refutation { tables: Some(found), on_frame, worlds: None, is_the_only }
    }

    pub fn of_frame(found: OnFrame<'a>, is_the_only: bool) -> Refutation<'a> {
        let tables: Option<Countermodel<'a>> = found.frame.tables().and_then(|(model, sets)| {
            let flaw = found.flaw.map(|set| sets.iter().position(|&other| other == set))?;
            Some(Countermodel {
                model,
                symbols: found.symbols.clone(),
                falsified: found.falsified.clone(),
                values: flaw.values[..found.values.len()].to_vec(),
                flaw,
            })
        });
        Refutation { tables, on_frame: Some(found), worlds: None, is_the_only }
    }

    pub(super) fn of_worlds(worlds: Worlds, question: &Question<'a>) -> Refutation<'a> {
        let tables = worlds.tables(question.signature, |name| question.symbols.contains(name)).map(
            |(model, values)| {
                Countermodel::new(model, question.symbols.clone(), worlds.falsified.clone(), values)
            },
        );
        Refutation { tables, on_frame: None, worlds: Some(worlds), is_the_only: false }
    }

    /// Whether it has two elements or more.
    pub fn is_proper(&self) -> bool {
        self.tables.as_ref().is_none_or(|tables| tables.model.algebra.size() > 1)
    }
}

impl<'a> OnFrame<'a> {
    /// The same with its points in an order that isomorphic frames share, if they are few.
    pub fn in_normal_form(&self) -> Option<OnFrame<'a>> {
        let count: usize = Some(self.frame.above.len()).filter(|&count| count <= 4)?;
        let is_permutation = |order: &Vec<usize>| self.frame.points().all(|x| order.contains(&x));
        let renumbered = |order: Vec<usize>| {
            let mut flaw: Flaw<Set> = self.flaw.clone();
            (self.frame.restricted(&order, flaw.values.iter_mut().map(|pair| &mut pair.1)), flaw)
        };
        let all = tuples(&vec![self.frame.points().collect(); count])
            .into_iter()
            .filter(is_permutation)
            .map(renumbered);
        let (frame, flaw) = all.min_by(|(a, _), (b, _)| (&a.above, &a.arrows).cmp(&(&b.above, &b.arrows)))?;
        let values: Vec<(Name, Set)> = flaw.values[..self.values.len()].to_vec();
        Some(OnFrame {
            frame,
            symbols: self.symbols.clone(),
            falsified: self.falsified.clone(),
            values,
            flaw,
        })
    }

    /// Where a term of the flaw holds.
    pub fn value(&self, term: &Term) -> Option<Set> {
        Some(match term.head() {
            Head::Var(name) => self.flaw.values.iter().find(|(other, _)| other == name)?.1,
            Head::Constant(name) => {
                self.frame.constants[self.frame.signature.constants.get_index_of(name)?]
            }
            Head::Top => self.frame.everything(),
            Head::Apply(connective) => {
                let args: Vec<Set> = term.args().iter().map(|arg| self.value(arg)).collect::<Option<_>>()?;
                self.frame.apply(*connective, &args)
            }
            _ => 0,
        })
    }
}
