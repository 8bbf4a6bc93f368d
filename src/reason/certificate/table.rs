//! A countermodel that is small enough for an assistant to evaluate each sentence in it.

use super::obstacle::Obstacle;
use crate::logic::{Formula, Name, Quantifier};
use crate::model::{Element, Model};
use crate::reason::bound::Bound;
use crate::reason::countermodel::{Countermodel, OnFrame};
use crate::reason::question::Symbols;
use crate::theory::{Statement, Theory};

/// The laws of an algebra have three variables, and take the assistants a minute at twice this size.
const MOST_ELEMENTS: usize = 16;
/// The instances of one sentence.
const MOST_INSTANCES: usize = 70_000;

pub struct Table<'a> {
    pub model: Model<'a>,
    /// What the model interprets.
    pub symbols: Symbols,
    /// Which conjunct of the goal fails, and how many there are.
    pub conjunct: (usize, usize),
    /// For the leading universal quantifiers of that conjunct.
    pub values: Vec<Element>,
}

fn instances(sentence: &Formula, size: usize) -> usize {
    let inner = sentence.children().map(|child| instances(child, size)).max().unwrap_or(1);
    if let Formula::Bind(..) = sentence { inner.saturating_mul(size) } else { inner }
}

impl<'a> Table<'a> {
    pub(super) fn new(
        theory: &'a Theory,
        goal: &'a Statement,
        found: &Countermodel<'a>,
    ) -> Result<Table<'a>, Obstacle> {
        let past = |most: usize, things: &'static str| {
            Obstacle::past(
                "its countermodel is too large for the assistants to evaluate",
                Bound::Count(most, things),
            )
        };
        let (large_table, large_sentence) = (
            || past(MOST_INSTANCES, "instances of an operator's laws"),
            || past(MOST_INSTANCES, "instances of a sentence"),
        );
        let tables = match (found.tables(), found.frame()) {
            (Some(tables), _) if tables.model.algebra.size() <= MOST_ELEMENTS => tables,
            (None, Some(found)) if found.frame.up_sets(MOST_ELEMENTS).is_some() => return Err(large_table()),
            _ => return Err(past(MOST_ELEMENTS, "elements")),
        };
        // Goals with the same frame up to isomorphism share its proofs.
        let normal = found.frame().and_then(OnFrame::in_normal_form).and_then(|normal| normal.tables());
        let found = normal.as_ref().unwrap_or(tables);
        let (model, size) = (&found.model, found.model.algebra.size());
        let is_small = |sentence: &Formula| {
            (instances(sentence, size) <= MOST_INSTANCES).then_some(()).ok_or_else(large_sentence)
        };
        for statement in theory.hypotheses() {
            is_small(&statement.formula)?;
        }
        if found
            .symbols
            .operators(model.signature)
            .any(|f| size.saturating_pow(u32::from(f.arity) + 1) > MOST_INSTANCES)
        {
            return Err(large_table());
        }
        let conjuncts = goal.formula.conjuncts();
        for (index, conjunct) in conjuncts.iter().enumerate() {
            let (names, matrix) = conjunct.unbind(Quantifier::Forall);
            if is_small(matrix).is_ok()
                && let Some(values) = falsify(model, &names, matrix, &found.values)
            {
                return Ok(Table {
                    model: model.clone(),
                    symbols: found.symbols.clone(),
                    conjunct: (index, conjuncts.len()),
                    values,
                });
            }
        }
        Err(large_sentence())
    }
}

/// Values at which the matrix is false. Those that are `known` are tried first, and then changed from the last on.
fn falsify(
    model: &Model<'_>,
    names: &[&Name],
    matrix: &Formula,
    known: &[(Name, Element)],
) -> Option<Vec<Element>> {
    let size = model.algebra.size();
    let start = |name: &Name| known.iter().find(|(other, _)| other == name).map(|pair| pair.1);
    let mut order: Vec<usize> = (0..names.len()).rev().collect();
    order.sort_by_key(|&index| start(names[index]).is_some());
    let mut values: Vec<(Name, Element)> = names.iter().map(|&name| (name.clone(), 0)).collect();
    let tries = size.saturating_pow(names.len() as u32).min(16 * MOST_INSTANCES / instances(matrix, size));
    (0..tries).find_map(|mut number| {
        for &index in &order {
            values[index].1 = (start(names[index]).unwrap_or(0) + number) % size;
            number /= size;
        }
        (!model.holds_under(matrix, &values)).then(|| values.iter().map(|pair| pair.1).collect())
    })
}
