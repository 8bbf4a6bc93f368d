//! Clause form. An atom that denies an inequality, such as `a C b`, changes sides: contraposition.

use super::{MOST_NODES, refusal};
use crate::derivation::translation::{to_inequality, to_literal};
use crate::derivation::{Log, conjunct_path};
use crate::diagnostic::Diagnostic;
use crate::engine::clause::Clause;
use crate::logic::{Formula, Inequality, Junctor, Name, Quantifier, Signature};

pub const MOST_CLAUSES: usize = 1_000;

/// `exists variables. atoms`.
#[derive(Clone, Default, PartialEq)]
pub struct ExistentialBlock {
    variables: Vec<Name>,
    pub atoms: Vec<Inequality>,
}

/// A clause whose conclusion is still a disjunction.
#[derive(Clone, Default)]
pub struct Draft {
    pub universals: Vec<Name>,
    pub premises: Vec<Inequality>,
    pub alternatives: Vec<ExistentialBlock>,
}

/// `sentence` has no `<=>`, no `=`, and no variable bound twice.
pub fn clauses(signature: &Signature, sentence: &Formula, log: &mut Log) -> Result<Vec<Clause>, Diagnostic> {
    let mut clauses: Vec<Clause> = Vec::new();
    for Draft { universals, premises, mut alternatives } in drafts(signature, sentence, true)? {
        alternatives.dedup();
        let given = |block: &ExistentialBlock| block.atoms.iter().all(|atom| premises.contains(atom));
        let ExistentialBlock { variables, atoms } = match &alternatives[..] {
            [only] => only.clone(),
            several if several.iter().any(given) => continue,
            [] => return Err(refusal::no_conclusion()),
            _ => return Err(refusal::disjunction()),
        };
        clauses.push(Clause { universals, premises, existentials: variables, conclusions: atoms });
    }
    let form = || Formula::all(clauses.iter().map(|clause| clause.formula_by(to_literal)));
    log.by_logic(form);
    for (index, clause) in clauses.iter().enumerate() {
        log.within(
            || conjunct_path(0, index, clauses.len()),
            |log| clause.translate(log, Inequality::formula),
        );
    }
    Ok(clauses)
}

/// The conjunctive normal form of `formula`, or of its negation if it is not `asserted`.
pub fn drafts(signature: &Signature, formula: &Formula, asserted: bool) -> Result<Vec<Draft>, Diagnostic> {
    match formula {
        Formula::Truth(value) => Ok(if *value == asserted { Vec::new() } else { vec![Draft::default()] }),
        Formula::Atom(atom) => {
            let (inequality, positive) =
                to_inequality(signature, atom).ok_or_else(|| refusal::not_first_order(atom.span()))?;
            let mut draft = Draft::default();
            if positive == asserted {
                draft.alternatives.push(ExistentialBlock { variables: Vec::new(), atoms: vec![inequality] });
            } else {
                draft.premises.push(inequality);
            }
            Ok(vec![draft])
        }
        Formula::Not(inner) => drafts(signature, inner, !asserted),
        Formula::Binary(junctor, a, b) => {
            let a = drafts(signature, a, asserted != (*junctor == Junctor::Implies))?;
            let b = drafts(signature, b, asserted)?;
            if (*junctor == Junctor::And) == asserted { conjoin(a, b) } else { disjoin(&a, &b) }
        }
        Formula::Bind(quantifier, variable, body) => {
            let mut drafts = drafts(signature, body, asserted)?;
            if (*quantifier == Quantifier::Forall) != asserted {
                return witness(variable, drafts);
            }
            drafts.iter_mut().for_each(|draft| draft.universals.insert(0, variable.clone()));
            Ok(drafts)
        }
    }
}

fn conjoin(mut a: Vec<Draft>, mut b: Vec<Draft>) -> Result<Vec<Draft>, Diagnostic> {
    let is_fact = |draft: &Draft| {
        draft.universals.is_empty() && draft.premises.is_empty() && draft.alternatives.len() == 1
    };
    match (&mut a[..], &mut b[..]) {
        ([first], [second]) if is_fact(first) && is_fact(second) => {
            first.alternatives[0].absorb(second.alternatives.remove(0))
        }
        _ => a.extend(b),
    }
    if a.len() > MOST_CLAUSES { Err(refusal::too_many_clauses(MOST_CLAUSES)) } else { Ok(a) }
}

fn disjoin(a: &[Draft], b: &[Draft]) -> Result<Vec<Draft>, Diagnostic> {
    if a.len() * b.len() > MOST_CLAUSES {
        return Err(refusal::too_many_clauses(MOST_CLAUSES));
    }
    let size = |drafts: &[Draft]| drafts.iter().flat_map(Draft::atoms).map(Inequality::size).sum::<usize>();
    if size(a) * b.len() + size(b) * a.len() > MOST_NODES {
        return Err(refusal::too_large());
    }
    let pair = |a: &Draft, b: &Draft| Draft {
        universals: [&a.universals[..], &b.universals].concat(),
        premises: [&a.premises[..], &b.premises].concat(),
        alternatives: [&a.alternatives[..], &b.alternatives].concat(),
    };
    Ok(a.iter().flat_map(|a| b.iter().map(move |b| pair(a, b))).collect())
}

/// Moves `exists variable` past the premises, into the one conclusion that has the variable.
fn witness(variable: &Name, drafts: Vec<Draft>) -> Result<Vec<Draft>, Diagnostic> {
    let (users, mut others): (Vec<Draft>, Vec<Draft>) =
        drafts.into_iter().partition(|draft| draft.atoms().any(|atom| atom.mentions(variable)));
    let mut merged: Option<Draft> = None;
    for mut draft in users {
        if draft.premises.iter().any(|atom| atom.mentions(variable)) {
            return Err(refusal::negated_witness(variable));
        }
        if draft.alternatives.len() > 1 {
            return Err(refusal::disjunction());
        }
        let block: ExistentialBlock = draft.alternatives.pop().unwrap_or_default();
        let inner = |atom: &Inequality| draft.universals.iter().find(|inner| atom.mentions(inner));
        if let Some(inner) = block.atoms.iter().find_map(inner) {
            return Err(refusal::universal_under_witness(variable, inner));
        }
        match &mut merged {
            None => merged = Some(Draft { alternatives: vec![block], ..draft }),
            Some(first) if first.premises == draft.premises => first.alternatives[0].absorb(block),
            Some(_) => return Err(refusal::conditional_witness(variable)),
        }
    }
    if let Some(mut draft) = merged {
        draft.alternatives[0].variables.insert(0, variable.clone());
        others.push(draft);
    }
    Ok(others)
}

impl ExistentialBlock {
    fn absorb(&mut self, other: ExistentialBlock) {
        let new: Vec<Name> =
            other.variables.into_iter().filter(|variable| !self.variables.contains(variable)).collect();
        self.variables.extend(new);
        self.atoms.extend(other.atoms);
    }
}

impl Draft {
    fn atoms(&self) -> impl Iterator<Item = &Inequality> {
        self.premises.iter().chain(self.alternatives.iter().flat_map(|block| &block.atoms))
    }
}
