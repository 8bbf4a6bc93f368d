//! From a system without variables to its conditions: translation, simplification and names.

use rustc_hash::FxHashMap;

use super::condition::{Condition, Point, Variable, Witnesses};
use super::naming::{arranged, named};
use super::present::{numeral, sentences};
use super::simplify::simplify;
use super::star::without_stars;
use super::steps::{on_points, read_out};
use super::translate::{FIRST_SPARED, Variables, translate};
use crate::derivation::{Log, PointRule, Rule};
use crate::logic::{Formula, Inequality, Name, Signature, Term, point};

pub struct Written {
    pub conditions: Vec<Formula>,
    /// Before simplification, if the steps are recorded.
    pub translation: Formula,
}

/// In the one-element algebra every inequality is true, so a sequent `holds_if_empty` iff it has a conclusion.
/// `log` stands at the claim that no points satisfy the system.
pub fn write(
    signature: &Signature,
    system: &[Inequality],
    holds_if_empty: bool,
    log: &mut Log,
    room: usize,
) -> Written {
    let (translated, mut variables) = translate(signature, system);
    let written = |parts: Vec<Condition>, next: &mut Variable, witnesses: &mut Witnesses| -> Vec<Formula> {
        let parts: Vec<Condition> =
            parts.into_iter().map(|part| without_stars(part, next, witnesses)).collect();
        sentences(signature, &parts, holds_if_empty)
    };
    let name_all = |numbered: &[Formula]| -> Vec<Formula> {
        numbered.iter().map(|sentence| named(signature, sentence)).collect()
    };
    let unsimplified: Vec<Condition> = log.is_recording().then(|| translated.clone()).into_iter().collect();
    let translation =
        Formula::all(name_all(&written(unsimplified, &mut variables.next.clone(), &mut Vec::new())));
    let mut witnesses: Witnesses = std::mem::take(&mut variables.spared);
    let simplified: Vec<Condition> = simplify(signature.base, translated, &mut witnesses);
    let numbered: Vec<Formula> = written(simplified, &mut variables.next, &mut witnesses);
    let conditions: Vec<Formula> = name_all(&numbered);
    if let Some(refuted) = log.here().cloned() {
        let names: FxHashMap<Name, Name> = point_names(&variables, &witnesses);
        let name = |variable: Variable| names[&numeral(variable)].clone();
        let mut bound = variables.in_reading_order.iter().copied().map(name);
        read_out(signature.base, &refuted, &mut || bound.next().unwrap_or_default(), log, room);
        let witness = |&(variable, value): &(Variable, Point)| {
            let plain = Term::var(&name(value.variable));
            (name(variable), if value.starred { point::star(&plain) } else { plain })
        };
        let rule = PointRule::Simplification { witnesses: witnesses.iter().map(witness).collect() };
        let after = Formula::all(numbered.iter().map(|sentence| arranged(signature, sentence)));
        log.step(|| (Rule::OnPoints(rule), point::renamed(&after, &|numeral| names[numeral].clone())));
        log.step(|| (Rule::Renaming, on_points(&conditions)));
    }
    Written { conditions, translation }
}

/// For each variable's numeral, its name in the derivation.
fn point_names(variables: &Variables, witnesses: &Witnesses) -> FxHashMap<Name, Name> {
    let spared = witnesses.iter().map(|&(variable, _)| variable).filter(|&variable| variable >= FIRST_SPARED);
    let mut names: FxHashMap<Name, Name> =
        variables.nominals.iter().map(|(name, &variable)| (numeral(variable), name.clone())).collect();
    let nominals: usize = names.len();
    for variable in (0..variables.next).chain(spared).chain([Variable::MAX]) {
        let number: usize = names.len() + 1 - nominals;
        names.entry(numeral(variable)).or_insert_with(|| point::name(format_args!("y{number}")));
    }
    names
}
