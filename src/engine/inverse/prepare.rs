//! Spells out `<=>` and `=`, and gives each quantifier a variable of its own.

use rustc_hash::FxHashSet;

use super::{MOST_NODES, refusal};
use crate::derivation::{Log, Rule};
use crate::diagnostic::Diagnostic;
use crate::logic::{Atom, Formula, Fresh, Head, Junctor, Name, Side, Term};

pub fn prepare(sentence: &Formula, fresh: &mut Fresh<'_>, log: &mut Log) -> Result<Formula, Diagnostic> {
    if spelt_out_size(sentence) > MOST_NODES {
        return Err(refusal::too_large());
    }
    let renamed: Formula =
        rename_apart(&spell_out(sentence, log), &mut FxHashSet::default(), &mut Vec::new(), fresh);
    log.step(|| (Rule::Renaming, renamed.clone()));
    Ok(renamed)
}

fn spelt_out_size(formula: &Formula) -> usize {
    let size: usize = match formula {
        Formula::Atom(atom) => atom.terms().map(Term::size).sum(),
        _ => formula.children().map(spelt_out_size).fold(1, usize::saturating_add),
    };
    if matches!(formula, Formula::Binary(Junctor::Iff, ..)) { size.saturating_mul(2) } else { size }
}

fn spell_out(formula: &Formula, log: &mut Log) -> Formula {
    let inside: Formula =
        formula.map_children(|index, child| log.within(|| vec![index], |log| spell_out(child, log)));
    let (rule, halves): (Rule, [Formula; 2]) = match &inside {
        Formula::Atom(Atom::Eq(a, b)) => {
            (Rule::Antisymmetry, [(a, b), (b, a)].map(|(a, b)| Formula::Atom(Atom::Le(a.clone(), b.clone()))))
        }
        Formula::Binary(Junctor::Iff, a, b) => (
            Rule::Biconditional,
            [(a, b), (b, a)].map(|(a, b)| Formula::Binary(Junctor::Implies, a.clone(), b.clone())),
        ),
        _ => return inside,
    };
    let both = Formula::all(halves);
    log.step(|| (rule, both.clone()));
    both
}

/// `scope` holds, innermost last, the old and new names of the enclosing quantifiers that were renamed.
fn rename_apart(
    formula: &Formula,
    seen: &mut FxHashSet<Name>,
    scope: &mut Vec<(Name, Name)>,
    fresh: &mut Fresh<'_>,
) -> Formula {
    match formula {
        Formula::Atom(atom) => Formula::Atom(atom.map(|term| {
            term.rewrite(Side::Left, &mut |term, _| {
                let (_, new) = scope.iter().rfind(|(old, _)| term.as_var() == Some(old))?;
                Some(Term::new(Head::Var(new.clone()), [], term.span()))
            })
        })),
        Formula::Bind(quantifier, variable, body) if !seen.insert(variable.clone()) => {
            let new: Name = fresh.variant(variable);
            scope.push((variable.clone(), new.clone()));
            let body: Formula = rename_apart(body, seen, scope, fresh);
            scope.pop();
            body.bind(*quantifier, &[new])
        }
        _ => formula.map_children(|_, child| rename_apart(child, seen, scope, fresh)),
    }
}
