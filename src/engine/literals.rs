//! Translates all the atoms of a formula, to inequalities or back.

use super::truth::settled;
use crate::derivation::translation::{to_inequality, to_literal};
use crate::derivation::{Log, Rule};
use crate::logic::{Formula, Signature};

/// Each atom as an inequality or its negation. `formula` has no equation.
pub fn as_inequalities(signature: &Signature, formula: &Formula, log: &mut Log) -> Formula {
    let (literal, negated): (&Formula, bool) =
        if let Formula::Not(inner) = formula { (inner, true) } else { (formula, false) };
    let said = if let Formula::Atom(atom) = literal { to_inequality(signature, atom) } else { None };
    match said {
        Some((inequality, positive)) if positive != negated => {
            log.step(|| (Rule::Translation, inequality.formula()));
            inequality.formula()
        }
        Some(_) if !negated => {
            let twice: Formula = formula.clone().negated().negated();
            log.by_logic(|| twice.clone());
            as_inequalities(signature, &twice, log)
        }
        _ => formula.map_children(|index, child| {
            log.within(|| vec![index], |log| as_inequalities(signature, child, log))
        }),
    }
}

/// Each inequality, which must be flat, as an atom about the algebra or its negation.
pub fn as_literals(formula: &Formula, log: &mut Log) -> Formula {
    if let Some(flat) = formula.as_inequality() {
        log.step(|| (Rule::Translation, to_literal(flat)));
        return to_literal(flat);
    }
    let inside =
        formula.map_children(|index, child| log.within(|| vec![index], |log| as_literals(child, log)));
    if let Formula::Not(_) = inside { settled(inside, log) } else { inside }
}
