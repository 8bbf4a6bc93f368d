//! Why the method does not reach a sentence. None of these says that no axiom exists.

use super::MOST_NODES;
use super::occurrence::{Class, is_displayable, keeps_sorts, missing_residual};
use super::roles::{Roles, SidedVariable};
use crate::derivation::residuation::residual;
use crate::diagnostic::Diagnostic;
use crate::engine::clause::Clause;
use crate::logic::{
    Connective, Formula, Inequality, Modality, Name, Occurrence, RelationId, Side, Signature,
};
use crate::source::Span;

const BEYOND: &str = "the method does not reach this condition: ";
pub const PAST_BOUND: &str = "would pass the bound of";

fn beyond(span: Span, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::refusal(span, format!("{BEYOND}{reason}"))
}

/// A refusal's message, without the words that all begin with.
pub fn reason(refusal: &Diagnostic) -> String {
    refusal.message.strip_prefix(BEYOND).unwrap_or(&refusal.message).to_owned()
}

pub fn names_a_bound(refusal: &Diagnostic) -> bool {
    refusal.message.contains(PAST_BOUND)
}

/// Points a refusal that has no place of its own at the statement.
pub fn placed(mut refusal: Diagnostic, statement: Span) -> Diagnostic {
    if refusal.span().is_nowhere() {
        refusal.marks[0].0 = statement;
    }
    refusal
}

pub fn too_large() -> Diagnostic {
    beyond(Span::default(), format_args!("its rewriting {PAST_BOUND} {MOST_NODES} symbols"))
        .help("state it as several smaller conditions")
}

pub fn too_many_clauses(most: usize) -> Diagnostic {
    beyond(Span::default(), format_args!("its clause form {PAST_BOUND} {most} clauses"))
        .help("state it as several smaller conditions")
}

pub fn not_first_order(span: Span) -> Diagnostic {
    beyond(span, "this atom is not about the algebra")
}

/// For a relation whose diamond is only monotone, if a subordination would get this `axiom`.
pub fn only_monotone(signature: &Signature, id: RelationId, span: Span, axiom: &Formula) -> Diagnostic {
    let mut has_box = false;
    axiom.visit_terms(|term| has_box |= term.connective() == Some(Connective::Modal(Modality::Box, id)));
    let needed = if has_box { "to have an adjoint `box`" } else { "to preserve joins" };
    beyond(
        span,
        format_args!(
            "the `dia` of `{}` is only monotone, and this needs it {needed}",
            signature.relation(id).name
        ),
    )
    .help("it does in a logic with OR and BOT, such as `causal out2`")
}

// The next five only say why there is no inequality; the search for a rule goes on.

pub fn no_conclusion() -> Diagnostic {
    beyond(Span::default(), "it denies inequalities and concludes none")
}

pub fn disjunction() -> Diagnostic {
    beyond(Span::default(), "its conclusion is a disjunction of inequalities")
}

pub fn negated_witness(witness: &Name) -> Diagnostic {
    beyond(
        Span::default(),
        format_args!("the existential variable `{witness}` stands in a negated inequality"),
    )
}

pub fn universal_under_witness(witness: &Name, inner: &Name) -> Diagnostic {
    beyond(
        Span::default(),
        format_args!("`{inner}` is universal inside the scope of the existential variable `{witness}`"),
    )
}

pub fn conditional_witness(witness: &Name) -> Diagnostic {
    beyond(
        Span::default(),
        format_args!("the existential variable `{witness}` must serve under different premises"),
    )
}

fn lacks_residual(
    signature: &Signature,
    at: &Occurrence,
    (connective, side, place): (Connective, Side, usize),
) -> Diagnostic {
    let base = signature.base.name();
    let (needed, help): (String, &str) = match (residual(connective, side, place), connective) {
        (_, Connective::Declared(operator)) => (
            format!("a residual of `{}` at place {}", signature.operator_name(operator), place + 1),
            "no base has residuals of declared operators",
        ),
        (Some(Connective::Imp), _) => {
            ("`->`, the residual of `/\\`".into(), "the bases `heyting`, `biheyting` and `boolean` have it")
        }
        _ => {
            ("`-<`, the residual of `\\/`".into(), "the bases `coheyting`, `biheyting` and `boolean` have it")
        }
    };
    beyond(
        at.span,
        format_args!("solving for `{}` needs {needed}, which the base `{base}` lacks; {help}", at.variable),
    )
    .label("to be left alone on its side")
}

/// The residual whose absence is all that keeps the premises from going.
pub fn missing_for_premises(signature: &Signature, roles: &Roles<'_>) -> Option<Diagnostic> {
    let missing = |atom: &Inequality, position: &_| missing_residual(roles.base, atom, position);
    let with_residuals = |declared: bool| {
        let allowed = |node: (Connective, Side, usize)| declared || node.0.is_lattice();
        roles
            .peel(|atom, position| {
                is_displayable(roles.base, atom, position) || missing(atom, position).is_some_and(allowed)
            })
            .ok()
    };
    with_residuals(false).or_else(|| with_residuals(true))?.into_iter().find_map(|claim| {
        let atom = &roles.clause.premises[claim.premise];
        let node = missing(atom, &claim.position)?;
        Some(lacks_residual(signature, &atom.occurrence((claim.position, node.1))?, node))
    })
}

pub fn stuck_premise(roles: &Roles<'_>, left: &[usize]) -> Diagnostic {
    let premise = &roles.clause.premises[left[0]];
    let mut reasons: Vec<(SidedVariable, String)> = Vec::new();
    for (at, &user) in premise.occurrences().iter().zip(&roles.users[left[0]]) {
        let choice = user ^ 1;
        let reason = if roles.users[left[0]].contains(&choice) {
            "has both signs in it"
        } else if !is_displayable(roles.base, premise, &at.position) {
            "cannot be left alone on its side"
        } else if roles.prospects[choice].obstructed {
            "also stands where a modal term would not be analytic"
        } else {
            "has the opposite sign in another premise that cannot be removed first"
        };
        if reasons.len() < 4 && reasons.iter().all(|(other, _)| other / 2 != choice / 2) {
            reasons.push((choice, format!("`{}` {reason}", at.variable)));
        }
    }
    let reasons: Vec<String> = reasons.into_iter().map(|(_, reason)| reason).collect();
    let why: String =
        if reasons.is_empty() { "it has no variable to solve for".into() } else { reasons.join("; ") };
    beyond(premise.span(), format_args!("a premise cannot be made the bound of a variable: {why}"))
}

pub fn stuck_witness(signature: &Signature, clause: &Clause) -> Diagnostic {
    let mut occurrences: Vec<(&Inequality, Occurrence)> = Vec::new();
    for atom in &clause.conclusions {
        occurrences.extend(
            atom.occurrences()
                .into_iter()
                .filter(|at| clause.existentials.contains(&at.variable))
                .map(|at| (atom, at)),
        );
    }
    let missing =
        |(atom, at): &(&Inequality, Occurrence)| missing_residual(signature.base, atom, &at.position);
    // A residual is to blame only if it alone is in the way.
    let blamed = occurrences.iter().find_map(|occurrence| {
        let (_, at) = occurrence;
        let node = missing(occurrence)?;
        let siblings = || occurrences.iter().filter(|(_, other)| other.variable == at.variable);
        let fine = |sibling @ (atom, other): &(&Inequality, Occurrence)| {
            if other.sign != at.sign {
                return keeps_sorts(Class::Wide, atom, &other.position);
            }
            siblings().filter(|(same, _)| same == atom).count() == 1
                && (is_displayable(signature.base, atom, &other.position) || missing(sibling).is_some())
        };
        siblings().all(fine).then(|| lacks_residual(signature, at, node))
    });
    blamed.unwrap_or_else(|| {
        let (span, variable) = occurrences.first().map_or_else(Default::default, |(_, at)| (at.span, at.variable.clone()));
        beyond(span, format_args!("the existential variable `{variable}` cannot be eliminated"))
            .label("no set of bounds determines it")
            .help("for one sign, it must stand once in each atom that has it so, and residuation must leave it alone there")
    })
}

/// Why `variables` stay in `exists variables. asserted & not denied`, for each of `denied`.
pub fn stuck_quantifier(
    signature: &Signature,
    variables: &[Name],
    asserted: &[Inequality],
    denied: &[Inequality],
) -> Diagnostic {
    let own = |atom: &Inequality| {
        atom.occurrences()
            .into_iter()
            .filter(|at| variables.contains(&at.variable))
            .collect::<Vec<Occurrence>>()
    };
    let both_signs = |atom: &Inequality| {
        let own = own(atom);
        own.iter()
            .find(|at| own.iter().any(|other| other.variable == at.variable && other.sign != at.sign))
            .cloned()
    };
    let mixed = asserted.iter().chain(denied).find_map(|atom| Some((atom, both_signs(atom)?)));
    let in_denied = denied.iter().flat_map(own).next();
    match (mixed, in_denied) {
        (Some((atom, at)), _) => beyond(
            atom.span(),
            format_args!("the existential variable `{}` cannot be eliminated, as one atom has it with both signs", at.variable),
        )
        .label(format!("neither a larger nor a smaller `{}` is sure to keep this true", at.variable))
        .help("an inequality or a rule needs a best value for each variable of an `exists`, or of a `forall` in a premise"),
        (None, None) => {
            let clause = Clause { existentials: variables.to_vec(), conclusions: asserted.to_vec(), ..Clause::default() };
            stuck_witness(signature, &clause)
        }
        (None, Some(at)) => {
            let lacking = |atom: &Inequality| {
                own(atom).into_iter().filter(|bound| bound.variable == at.variable && bound.sign == at.sign).find_map(|bound| {
                    Some(lacks_residual(signature, &bound, missing_residual(signature.base, atom, &bound.position)?))
                })
            };
            asserted.iter().find_map(lacking).unwrap_or_else(|| {
                beyond(at.span, format_args!("the existential variable `{}` cannot be eliminated", at.variable))
                    .label("it stands in a negated inequality")
                    .help(
                        "the negated inequalities must all get easier as it grows, with bounds above it, \
                         or all as it shrinks, with bounds below it",
                    )
            })
        }
    }
}
