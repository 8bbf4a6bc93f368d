//! The order of a distributive lattice: an inequality fails at a point, which only the true ones constrain.

use fixedbitset::FixedBitSet;

use super::order::{Advance, Ordered, PlacePair, Sets, Sight};
use crate::derivation::proof::{Lead, LeadKind, le, opened};
use crate::logic::{Base, Connective, Formula, Head, Quantifier, Signature, Term, point};
use crate::reason::budget::{Budget, Timed};
use crate::reason::sat::{Lit, Sat};

/// Points that are taken by chance, so that terms seldom have one value unless they are equal.
const SAMPLES: usize = 48;

/// Whether a point's place in its arguments settles whether it lies in such a term.
pub fn is_pointwise(base: Base, connective: Connective) -> bool {
    connective.is_lattice() || (base == Base::Boolean && !matches!(connective, Connective::Declared(_)))
}

pub fn ordered(
    signature: &Signature,
    sight: &Sight,
    [denied, given]: &[Vec<PlacePair>; 2],
    budget: Budget<'_>,
) -> Timed<Ordered> {
    let (mut sat, mut inside) = (Sat::scattering(budget), Vec::<Lit>::new());
    let truth = sat.truth();
    sat.guesses_gates = false;
    for term in sight.keys() {
        let arg = |place: usize| sight.get_index_of(&term.args()[place]).map_or(truth, |arg| inside[arg]);
        let own = match *term.head() {
            Head::Top => truth,
            Head::Bot => !truth,
            Head::Apply(connective) if is_pointwise(signature.base, connective) => match connective {
                Connective::Meet => sat.and(&[arg(0), arg(1)]),
                Connective::Join => sat.or(&[arg(0), arg(1)]),
                Connective::Imp => sat.or(&[!arg(0), arg(1)]),
                Connective::Coimp => sat.and(&[arg(0), !arg(1)]),
                _ => !arg(0),
            },
            _ => sat.fresh(),
        };
        inside.push(own);
    }
    let guard = |&(low, high): &PlacePair| {
        let guard = sat.fresh();
        sat.add([!guard, !inside[low], inside[high]]);
        guard
    };
    let guards: Vec<Lit> = given.iter().map(guard).collect();
    let mut values = vec![FixedBitSet::with_capacity(SAMPLES + denied.len()); sight.len()];
    let (mut advances, mut points) = (Vec::new(), 0..);
    for wanted in std::iter::repeat_n(None, SAMPLES).chain(denied.iter().map(Some)) {
        if wanted.is_some_and(|&(low, high)| !values[low].is_subset(&values[high])) {
            continue;
        }
        let fixed = wanted.map_or(Vec::new(), |&(low, high)| vec![inside[low], !inside[high]]);
        match (sat.core(&fixed, &guards)?, wanted) {
            (None, _) => {
                let point = points.next().unwrap_or_default();
                values.iter_mut().zip(&inside).for_each(|(value, &has)| value.set(point, sat.is_true(has)));
            }
            (Some(core), Some(&pair)) => {
                let said = |(low, high): PlacePair| le(&sight.keys()[low], &sight.keys()[high]);
                let premises = core.into_iter().map(|place| said(given[place])).collect();
                advances.push(at_a_point(signature, premises, said(pair), pair));
            }
            (Some(_), None) => {}
        }
    }
    Ok(if advances.is_empty() { Ok(Sets { values, closures: Vec::new() }) } else { Err(advances) })
}

/// Where the conclusion fails, the premises cannot all hold.
fn at_a_point(
    signature: &Signature,
    premises: Vec<Formula>,
    conclusion: Formula,
    (low, high): PlacePair,
) -> Advance {
    let name = point::name(format_args!("x{low}_{high}"));
    let lead = |claim: Formula, quantifier: Quantifier, kind: LeadKind| {
        let body = opened(signature, &claim, quantifier, &[Term::var(&name)])?;
        Some(Lead { premises: vec![claim], cases: vec![body], kind })
    };
    let instance =
        |all: &Formula| lead(all.clone(), Quantifier::Forall, LeadKind::Instance(vec![Term::var(&name)]));
    let witness =
        lead(conclusion.clone().negated(), Quantifier::Exists, LeadKind::Witness(vec![name.clone()]));
    let leads = witness.into_iter().chain(premises.iter().filter_map(instance)).collect();
    Advance { premises, conclusion, leads }
}
