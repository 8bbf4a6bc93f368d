//! A countermodel by its points and arrows.

use super::algebra::OnAlgebra;
use super::flaw::Flaw;
use crate::logic::{Formula, Head, Name, Term};
use crate::model::frame::{Frame, Set};
use crate::model::tuples;
use crate::reason::question::Symbols;

pub struct OnFrame<'a> {
    pub frame: Frame<'a>,
    /// What the frame interprets.
    pub symbols: Symbols,
    /// A conjunct of the goal without its leading universal quantifiers, false under `values`.
    pub falsified: Formula,
    pub values: Vec<(Name, Set)>,
    /// What makes it false.
    pub flaw: Flaw<Set>,
    /// If the goal speaks of points alone: the point for each of its leading variables, which then have no `values`.
    pub at_points: Vec<(Name, usize)>,
}

impl<'a> OnFrame<'a> {
    /// The dual space of the algebra, if it is distributive and each of its relations is one on points.
    pub fn of_algebra(found: &OnAlgebra<'a>) -> Option<OnFrame<'a>> {
        let signature = found.model.signature;
        (signature.base.is_distributive() && found.symbols.fit_a_frame(signature)).then_some(())?;
        let (frame, sets) = Frame::of(&found.model, &found.symbols.accessors(signature));
        let values = found.values.iter().map(|(name, a)| (name.clone(), sets[*a])).collect();
        let (symbols, falsified) = (found.symbols.clone(), found.falsified.clone());
        let flaw = found.flaw.map(|a| Some(sets[a]))?;
        Some(OnFrame { frame, symbols, falsified, values, flaw, at_points: Vec::new() })
    }

    /// The algebra of its up-sets, unless the tables are too large.
    pub fn tables(&self) -> Option<OnAlgebra<'a>> {
        let (model, sets) = self.frame.tables()?;
        let flaw = self.flaw.map(|set| sets.iter().position(|&other| other == set))?;
        let (symbols, falsified) = (self.symbols.clone(), self.falsified.clone());
        Some(OnAlgebra { model, symbols, falsified, values: flaw.values[..self.values.len()].to_vec(), flaw })
    }

    /// The same with its points in an order that isomorphic frames share, if they are few. It is for
    /// certificates, which need no [`OnFrame::at_points`].
    pub fn in_normal_form(&self) -> Option<OnFrame<'a>> {
        let count = Some(self.frame.above.len()).filter(|&count| count <= 4)?;
        let is_permutation = |order: &Vec<usize>| self.frame.points().all(|x| order.contains(&x));
        let renumbered = |order: Vec<usize>| {
            let mut flaw = self.flaw.clone();
            (self.frame.restricted(&order, flaw.values.iter_mut().map(|pair| &mut pair.1)), flaw)
        };
        let all = tuples(&vec![self.frame.points().collect(); count])
            .into_iter()
            .filter(is_permutation)
            .map(renumbered);
        let (frame, flaw) = all.min_by(|(a, _), (b, _)| (&a.above, &a.arrows).cmp(&(&b.above, &b.arrows)))?;
        let values = flaw.values[..self.values.len()].to_vec();
        Some(OnFrame {
            frame,
            symbols: self.symbols.clone(),
            falsified: self.falsified.clone(),
            values,
            flaw,
            at_points: Vec::new(),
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
