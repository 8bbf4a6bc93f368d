//! A plainer equivalent of a correspondent. The correspondent itself keeps its spelling.

use super::clause::{Clause, unless_trivial};
use super::links::remove_links;
use super::literals::{as_inequalities, as_literals};
use super::tidy::{Tidying, is_reducible, tidy_by};
use super::truth::map_inequalities;
use crate::derivation::residuation::residuate;
use crate::derivation::{Log, Rule, conjunct_path};
use crate::logic::{
    Atom, Base, Connective, Formula, Head, Inequality, Junctor, Name, Negation, Side, Signature, Term,
};

/// A larger formula has only its atoms simplified, once, which keeps the work linear.
const MOST_SEARCHED_NODES: usize = 200;

const INVOLUTION: Connective = Connective::Neg(Negation::Involutive);

/// Smaller formulas with the same conjunction as `answer`, which is at the log's position.
pub fn simplify(signature: &Signature, answer: &[Formula], log: &mut Log) -> Option<Vec<Formula>> {
    let mut plainer: Vec<Option<Formula>> = Vec::new();
    for (index, formula) in answer.iter().enumerate() {
        let smaller = |log: &mut Log| {
            Some(plain(signature, formula, log)).filter(|new| new.size() < formula.size()).ok_or(())
        };
        let worth_trying = formula.atoms().any(|atom| may_shrink(signature.base, atom));
        let work = |log: &mut Log| worth_trying.then(|| log.attempt(smaller).ok()).flatten();
        plainer.push(log.within(|| conjunct_path(0, index, answer.len()), work));
    }
    plainer.iter().any(Option::is_some).then_some(())?;
    let all = plainer.into_iter().zip(answer).map(|(new, old)| new.unwrap_or_else(|| old.clone()));
    let kept: Vec<Formula> = super::gather(all.collect(), log);
    if !answer[0].atoms().any(Atom::is_in_extension) {
        return Some(if kept.is_empty() { vec![Formula::Truth(true)] } else { kept });
    }
    Some(super::as_axioms(kept, log))
}

/// A quick test, which most answers fail.
fn may_shrink(base: Base, atom: &Atom) -> bool {
    let mut reducible = false;
    for term in atom.terms() {
        term.visit(Side::Left, &mut |term, _| {
            reducible = reducible || term.connective() == Some(INVOLUTION) || is_reducible(base, term)
        });
    }
    reducible || (!matches!(atom, Atom::Related(..)) && atom.terms().any(is_bound))
}

fn is_bound(term: &Term) -> bool {
    matches!(term.head(), Head::Top | Head::Bot)
}

fn plain(signature: &Signature, formula: &Formula, log: &mut Log) -> Formula {
    let plainer = Plainer { base: signature.base, modal: formula.atoms().any(Atom::is_in_extension) };
    let mut formula = plainer.atoms(&as_inequalities(signature, formula, log), log);
    while formula.size() <= MOST_SEARCHED_NODES
        && let Some(smaller) = plainer.one_change(&formula, log)
    {
        formula = plainer.atoms(&smaller, log);
    }
    if plainer.modal { formula } else { as_literals(&formula, log) }
}

struct Plainer {
    base: Base,
    /// Whether the formula is an axiom. The inequalities of a condition must stay flat.
    modal: bool,
}

impl Plainer {
    fn atoms(&self, formula: &Formula, log: &mut Log) -> Formula {
        map_inequalities(formula, log, |inequality, log| {
            let mut current = tidy_by(self.base, Tidying::All, inequality, log);
            while let Some(smaller) = self.residuated(&current, log) {
                current = smaller;
            }
            unless_trivial(current, log)
        })
    }

    /// A residuation that lets a bound or a double negation go: `top <= a -> b` is `a <= b`.
    fn residuated(&self, inequality: &Inequality, log: &mut Log) -> Option<Inequality> {
        let cancels = |side: &Side| {
            let other = inequality.side(side.opposite());
            is_bound(other) || other.connective() == Some(INVOLUTION)
        };
        let sides = Side::BOTH.into_iter().filter(cancels).filter(|_| self.modal || inequality.is_clopen());
        let mut places =
            sides.flat_map(|side| (0..inequality.side(side).args().len()).map(move |place| (side, place)));
        places.find_map(|(side, place)| {
            let displayed = residuate(self.base, inequality, side, place)?;
            let shrunk = |log: &mut Log| {
                log.step(|| (Rule::Residuation, displayed.formula()));
                let tidied = tidy_by(self.base, Tidying::All, &displayed, log);
                // `a /\ b <= bot` is as plain as `a <= ~b`.
                let plainer = tidied.size() < inequality.size() && arrows(&tidied) <= arrows(inequality);
                plainer.then_some(tidied).ok_or(())
            };
            log.attempt(shrunk).ok()
        })
    }

    /// The formula after the first change, outermost first, that makes a quantifier's scope smaller.
    fn one_change(&self, formula: &Formula, log: &mut Log) -> Option<Formula> {
        if let Formula::Bind(_, variable, _) = formula {
            let smaller = |new: Option<Formula>| new.filter(|new| new.size() < formula.size()).ok_or(());
            let changed = log
                .attempt(|log| smaller(self.unlinked(formula, log)))
                .or_else(|()| log.attempt(|log| smaller(self.negated(formula, variable, log))));
            if let Ok(changed) = changed {
                return Some(changed);
            }
        }
        (0..).zip(formula.children()).find_map(|(index, child)| {
            let changed = log.within(|| vec![index], |log| self.one_change(child, log))?;
            Some(formula.replace_at(&[index], &changed))
        })
    }

    fn unlinked(&self, formula: &Formula, log: &mut Log) -> Option<Formula> {
        let mut clause = Clause::of(formula)?;
        clause.drop_repeats(log);
        remove_links(self.base, &mut clause, log);
        Some(clause.formula())
    }

    /// With `variable`, which `formula` binds first, and its negation exchanged.
    fn negated(&self, formula: &Formula, variable: &Name, log: &mut Log) -> Option<Formula> {
        let (bare, negated) = (Term::var(variable), Term::apply(INVOLUTION, [Term::var(variable)]));
        let mut occurs = false;
        formula.visit_terms(|term| occurs |= *term == negated);
        if !occurs || formula.subformulas().any(|part| matches!(part, Formula::Binary(Junctor::Iff, ..))) {
            return None;
        }
        let exchanged = formula.rewrite_terms(|term| {
            if *term == negated { Some(bare.clone()) } else { (*term == bare).then(|| negated.clone()) }
        });
        log.step(|| (Rule::Involution, exchanged.clone()));
        Some(self.atoms(&exchanged, log))
    }
}

/// How many negations and implications it has.
fn arrows(inequality: &Inequality) -> usize {
    let mut count: usize = 0;
    inequality.visit(|term, _| {
        count += usize::from(matches!(
            term.connective(),
            Some(Connective::Imp | Connective::Coimp | Connective::Neg(_))
        ))
    });
    count
}
