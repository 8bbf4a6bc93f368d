//! Questions about all consistent inputs. By SI the input may as well say all that is true in one maximal world, and
//! each term is true there or contradicts it, as on `boolean`.

use indexmap::IndexSet;

use crate::logic::Term;
use crate::reason::budget::{Stopped, Timed};
use crate::reason::norms::encoding::{Encoding, WorldSearch};
use crate::reason::norms::operation::Operation;
use crate::reason::norms::proposition::{all, atoms, conjuncts, is_positive};
use crate::reason::sat::Lit;

/// The operation in which only maximal worlds count.
pub fn on_maximal_worlds<'s>(operation: &Operation<'s>) -> Operation<'s> {
    let (search, mut facts) = (&operation.search, operation.facts.clone());
    let bound: IndexSet<_> = operation.facts.iter().flat_map(atoms).collect();
    facts.extend(
        search.glossary.atoms().filter(|(atom, _)| !bound.contains(atom)).map(|(_, atom)| atom.clone()),
    );
    Operation::new(
        operation.logic,
        operation.norms.clone(),
        facts,
        &WorldSearch { is_for_maximal: true, ..search.clone() },
    )
}

/// A consistent term of the base that gives `input`, which some maximal world has and which may have complements.
pub fn expressed(operation: &Operation<'_>, input: Term) -> Timed<Term> {
    if operation.is_classical() || is_positive(&input) {
        return Ok(input);
    }
    let [mut maximal, mut sat] = [true, false]
        .map(|is_for_maximal| Encoding::new(&WorldSearch { is_for_maximal, ..operation.search.clone() }));
    for fact in &operation.facts {
        maximal.require(fact);
        sat.require(fact);
    }
    maximal.require(&input);
    maximal.solve(&[])?.then_some(()).ok_or(Stopped)?;
    let holding = operation.search.glossary.atoms().filter(|(atom, _)| maximal.value(atom));
    let mut parts: IndexSet<Term> = conjuncts(&input).into_iter().filter(is_positive).collect();
    parts.extend(holding.map(|(_, atom)| atom.clone()));
    let (fails, literals): (Lit, Vec<Lit>) =
        (!sat.literal(&input), parts.iter().map(|part| sat.literal(part)).collect());
    Ok(all(sat.core(&[fails], &literals)?.ok_or(Stopped)?.into_iter().map(|place| parts[place].clone())))
}
