//! The method for goals and hypotheses that are made of norms and facts, on `boolean`. It is complete.

use super::{Workbench, size_bound};
use crate::logic::Base;
use crate::model::frame::{Frame, MOST_POINTS, Set, relation_accessor};
use crate::reason::budget::Budget;
use crate::reason::certificate::{Demonstration, Provenance};
use crate::reason::countermodel::{Countermodel, OnAlgebra, OnFrame};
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
        Ok(Some(Ruling::Refuted(worlds))) => {
            bench.consistency = Some(Consistency::Proper);
            let elements = 1_usize.checked_shl(worlds.worlds.len() as u32).unwrap_or(usize::MAX);
            if let Some(size) = question.size.filter(|&size| elements > size) {
                return Ok(Decision::undecided([Trial::Bounded(size_bound(size))]));
            }
            let Some(model) = countermodel(question, &worlds) else { return Ok(Decision::default()) };
            Decision::decisive(Finding::refuted(model, false), None)
        }
    })
}

/// A theory that declares no `norms` gets a frame, whichever method has found it.
fn countermodel<'a>(question: &Question<'a>, worlds: &Worlds) -> Option<Countermodel<'a>> {
    if question.signature().norms().next().is_none() {
        return frame(question, worlds).map(Countermodel::of_frame);
    }
    let tables = worlds.tables(question.signature(), |name| question.symbols.contains(name));
    let tables = tables.map(|(model, values)| {
        OnAlgebra::new(model, question.symbols.clone(), worlds.falsified.clone(), values)
    });
    Some(Countermodel::Worlds(worlds.clone(), tables))
}

/// Each exception of a subordination has one premise world, and so is a set of arrows.
fn frame<'a>(question: &Question<'a>, model: &Worlds) -> Option<OnFrame<'a>> {
    let (signature, count) =
        (question.signature(), Some(model.worlds.len()).filter(|&count| count <= MOST_POINTS)?);
    let set = |atom| (0..count).filter(|&x| model.worlds[x].0.contains(atom)).map(|x| 1 << x).sum::<Set>();
    let mut frame = Frame {
        signature,
        above: (0..count).map(|x| 1 << x).collect(),
        arrows: Default::default(),
        constants: signature.constants.iter().map(set).collect(),
    };
    for exception in &model.exceptions {
        let [input] = exception.premises[..] else { return None };
        let arrows = frame.arrows.entry(relation_accessor(signature, exception.relation)).or_default();
        arrows.extend(exception.conclusions.iter().map(|&output| [output, input].into()));
    }
    let values = model.variables.iter().map(|name| (name.clone(), set(name))).collect();
    Some(described(frame, question.symbols.clone(), model.falsified.clone(), values, &[]))
}
