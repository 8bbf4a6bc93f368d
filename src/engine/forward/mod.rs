//! From an axiom to its condition: approximation, flattening, simplification, translation.

mod analytic;
mod approximation;
mod flatten;

use super::clause::{Clause, Half, unless_trivial};
use super::links::remove_links;
use super::tidy::tidy;
use super::truth::map_atoms;
use crate::derivation::{Binding, Log, Rule, conjunct_path, translation};
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Base, Formula, Fresh, Inequality, Name, Quantifier, Side, Signature, Term};

pub use analytic::check_analytic;

pub fn conditions(signature: &Signature, axiom: &Formula, log: &mut Log) -> Result<Vec<Formula>, Diagnostic> {
    if !axiom.is_inequalities() {
        return Ok(vec![in_place(signature, axiom, &mut Fresh::new(signature, axiom), log)?]);
    }
    let parts: Vec<&Formula> = axiom.conjuncts();
    let mut conditions: Vec<Formula> = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        log.within(
            || conjunct_path(0, index, parts.len()),
            |log| {
                let variables: Vec<Name> = part.bound_variables().cloned().collect();
                let inequalities: Vec<Inequality> = inequalities(part, &variables, log);
                for (index, inequality) in inequalities.iter().enumerate() {
                    check_analytic(signature, inequality)?;
                    let work = |log: &mut Log| {
                        condition(
                            signature.base,
                            &mut Fresh::new(signature, part),
                            &variables,
                            inequality,
                            log,
                        )
                    };
                    conditions.push(log.within(|| conjunct_path(0, index, inequalities.len()), work));
                }
                Ok::<(), Diagnostic>(())
            },
        )?;
    }
    let conditions: Vec<Formula> = super::gather(conditions, log);
    Ok(if conditions.is_empty() { vec![Formula::Truth(true)] } else { conditions })
}

/// Every step holds for fixed values of the variables, so each inequality of a rule or of a modal
/// sentence is replaced where it stands.
fn in_place(
    signature: &Signature,
    formula: &Formula,
    fresh: &mut Fresh<'_>,
    log: &mut Log,
) -> Result<Formula, Diagnostic> {
    map_atoms(formula, log, &mut |atom, log| match atom {
        Formula::Atom(Atom::Below(inequality)) => {
            check_analytic(signature, inequality)?;
            Ok(condition(signature.base, fresh, &[], inequality, log))
        }
        Formula::Atom(Atom::Same(..)) => {
            let halves: Vec<Inequality> = inequalities(atom, &[], log);
            in_place(signature, &Formula::all(halves.iter().map(Inequality::formula)), fresh, log)
        }
        _ => Ok(atom.clone()),
    })
}

/// The inequality itself, or the two halves of an equation.
fn inequalities(part: &Formula, variables: &[Name], log: &mut Log) -> Vec<Inequality> {
    match part.unbind(Quantifier::Forall).1 {
        Formula::Atom(Atom::Same(a, b)) => {
            let halves =
                [(a, b), (b, a)].map(|(left, right)| Inequality { left: left.clone(), right: right.clone() });
            let both = || (Rule::Antisymmetry, Formula::all(halves.iter().map(Inequality::formula)));
            log.within(|| vec![0; variables.len()], |log| log.step(both));
            log.regroup(|| {
                Formula::all(halves.iter().map(|half| half.formula().bind(Quantifier::Forall, variables)))
            });
            halves.into()
        }
        matrix => matrix.as_inequality().into_iter().cloned().collect(),
    }
}

fn condition(
    base: Base,
    fresh: &mut Fresh<'_>,
    variables: &[Name],
    inequality: &Inequality,
    log: &mut Log,
) -> Formula {
    let mut clause = Clause { universals: variables.to_vec(), ..Clause::default() };
    log.within(
        || vec![0; variables.len()],
        |log| {
            let Some(inequality) = unless_trivial(tidy(base, inequality, log), log) else { return };
            let (names, conclusion) = approximation::approximate(base, &inequality, fresh, log);
            clause.universals.extend(names.iter().map(|name| name.variable.clone()));
            let mut flattener = flatten::Flattener { base, fresh, clause: &mut clause };
            // Each name opened one level: `forall x. bound => ...`.
            for (level, name) in names.iter().enumerate() {
                let path = || [[0, 1].repeat(level), vec![0, 0]].concat();
                log.within(path, |log| flattener.flatten(Half::Premises, name.bound(), log));
            }
            log.within(
                || [0, 1].repeat(names.len()),
                |log| flattener.flatten(Half::Conclusions, conclusion, log),
            );
        },
    );
    clause.drop_repeats(log);
    remove_links(base, &mut clause, log);
    clause.translate(log, translation::to_literal);
    clause.formula_by(translation::to_literal)
}

/// A variable that stands for a subterm.
struct Named {
    variable: Name,
    /// The variable's side in its bound.
    side: Side,
    value: Term,
}

impl Named {
    fn bound(&self) -> Inequality {
        Inequality::oriented(self.side, Term::var(&self.variable), self.value.clone())
    }

    fn binding(&self, role: char) -> Binding {
        Binding {
            variable: self.variable.clone(),
            side: self.side,
            value: self.value.clone(),
            bounds: 1,
            role,
        }
    }
}
