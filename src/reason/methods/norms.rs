//! The method for goals and hypotheses that are made of norms and facts. It is complete.

use super::points::guess;
use super::{Workbench, size_bound};
use crate::logic::Base;
use crate::model::frame::MOST_POINTS;
use crate::reason::bound::Bound;
use crate::reason::budget::Budget;
use crate::reason::certificate::{Demonstration, MOST_LATTICE_ELEMENTS, Provenance};
use crate::reason::countermodel::{Countermodel, OnAlgebra};
use crate::reason::decision::{Consistency, Decision, Finding, Trial};
use crate::reason::norms::{Decider, NormsProof, Ruling, Worlds};
use crate::reason::outside::Trouble;
use crate::reason::points::described;
use crate::reason::question::Question;
use crate::theory::Theory;

/// Up to this many, a plain subordination's norms are left to the method on points, whose frames are the smallest.
const FEW_HYPOTHESES: usize = 100;

fn decider<'a, 'm>(theory: &'a Theory, budget: Budget<'m>) -> Option<Decider<'a, 'm>> {
    let declares_norms = theory.signature.norms().next().is_some();
    let is_large = theory.signature.base == Base::Boolean && theory.hypotheses().count() > FEW_HYPOTHESES;
    (declares_norms || is_large)
        .then(|| Decider::new(theory, budget))
        .filter(|decider| declares_norms || decider.reads_all())
}

pub fn decide<'a, 'm>(
    bench: &mut Workbench<'a, 'm>,
    question: &Question<'a>,
    budget: Budget<'m>,
) -> Result<Decision<'a>, Trouble> {
    let Some(decider) = bench.norms.get_or_insert_with(|| decider(question.theory, budget)) else {
        return Ok(Decision::default());
    };
    Ok(match decider.decide(question.goal, budget) {
        Ok(None) => Decision::default(),
        Err(bound) => Decision::undecided([Trial::Bounded(bound)]),
        Ok(Some(Ruling::Proved { needed, proof: Err(bound), .. })) => Decision::proved(needed, Err(bound)),
        Ok(Some(Ruling::Proved { needed, proof: Ok(NormsProof { hypotheses, proof }), .. })) => {
            let premises =
                hypotheses.into_iter().map(|given| (Provenance::Stated(given), given.formula.clone()));
            let checked = Demonstration::checked(question.signature(), question.goal, premises, None, proof)?;
            Decision::proved(needed, Ok(checked))
        }
        Ok(Some(Ruling::Refuted(worlds))) if !worlds.is_faithful(question.signature()) => {
            Decision::undecided([Trial::Bounded(Bound::Count(MOST_POINTS, "worlds"))])
        }
        Ok(Some(Ruling::Refuted(worlds))) => {
            bench.consistency = Some(Consistency::Proper);
            let elements = 1_usize.checked_shl(worlds.worlds.len() as u32).unwrap_or(usize::MAX);
            if let Some(size) = question.size.filter(|&size| elements > size) {
                return Ok(Decision::undecided([Trial::Bounded(size_bound(size))]));
            }
            let Some(model) = countermodel(question, &worlds) else { return Ok(Decision::default()) };
            // A lattice is certified by its tables, so a smaller one is worth a search.
            let is_large = question.signature().base == Base::Lattice
                && model.size().is_none_or(|size| size > MOST_LATTICE_ELEMENTS);
            let smaller = || guess(&mut bench.census, question, budget);
            Decision::decisive(
                Finding::refuted(is_large.then(smaller).flatten().unwrap_or(model), false),
                None,
            )
        }
    })
}

/// A theory that declares no `norms` gets a frame, whichever method has found it.
fn countermodel<'a>(question: &Question<'a>, worlds: &Worlds) -> Option<Countermodel<'a>> {
    if question.signature().norms().next().is_none() {
        let frame = worlds.frame(question.signature())?;
        let values = worlds.variables.iter().map(|name| (name.clone(), worlds.region(name))).collect();
        let found = described(frame, question.symbols.clone(), worlds.falsified.clone(), values, &[]);
        return Some(Countermodel::of_frame(found));
    }
    let tables = worlds.tables(question.signature(), |name| question.symbols.contains(name));
    let tables = tables.map(|(model, values)| {
        OnAlgebra::new(model, question.symbols.clone(), worlds.falsified.clone(), values)
    });
    Some(Countermodel::Worlds(worlds.clone(), tables))
}
