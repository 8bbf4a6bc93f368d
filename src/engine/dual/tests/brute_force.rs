//! Inductive and analytic inequalities by the paper's definitions, trying every order type.

use std::collections::BTreeSet;

use crate::logic::{Base, Connective, Inequality, Name, Position, Side, Term};

/// The paper's table: whether a signed node is skeleton, SRA and SRR.
fn classes(base: Base, connective: Connective, sign: Side) -> [bool; 3] {
    match (connective, sign) {
        (Connective::Join, Side::Left) | (Connective::Meet, Side::Right) => {
            [true, false, base.is_distributive()]
        }
        (Connective::Meet, Side::Left) | (Connective::Join, Side::Right) => {
            [base.is_distributive(), true, false]
        }
        _ => [connective.belongs_on(sign), false, connective.belongs_on(sign.opposite())],
    }
}

/// The variables beside the SRR nodes of the branch, with their signs, if the branch is good.
fn companions(base: Base, inequality: &Inequality, leaf: &Position) -> Option<Vec<(Name, Side)>> {
    let branch: Vec<_> = inequality.branch(leaf).enumerate().collect();
    let mut found = Vec::new();
    for &(depth, (connective, sign, place)) in
        branch.iter().skip_while(|(_, (connective, sign, _))| classes(base, *connective, *sign)[0])
    {
        let [_, sra, srr] = classes(base, connective, sign);
        if !sra && !srr {
            return None;
        }
        let node = inequality.side(leaf.side).at(&leaf.path[..depth]);
        for other in (0..connective.arity()).filter(|&other| srr && other != place) {
            node.args()[other].visit(sign.under(connective, other), &mut |term: &Term, sign| {
                found.extend(term.as_var().map(|name| (name.clone(), sign)))
            });
        }
    }
    Some(found)
}

pub fn is_analytic(base: Base, inequality: &Inequality) -> bool {
    let leaves = inequality.find(|term, _| term.args().is_empty());
    leaves.iter().all(|(leaf, _)| companions(base, inequality, leaf).is_some())
}

/// Whether the skeleton ends in open terms at `+` and closed ones at `-`, wherever a variable has both signs.
pub fn ends_in_the_right_sorts(base: Base, inequality: &Inequality) -> bool {
    let all = inequality.occurrences();
    let ends = inequality.find(|term, sign| term.connective().is_none_or(|c| !classes(base, c, sign)[0]));
    ends.iter().all(|(position, sign)| {
        let term = inequality.at(position);
        let mut inside = all.iter().filter(|one| term.mentions(&one.variable));
        term.fits(sign.opposite())
            || inside
                .all(|one| all.iter().all(|other| other.variable != one.variable || other.sign == one.sign))
    })
}

/// The least dependency order for an order type, if there is one.
pub fn dependency_order(
    base: Base,
    inequality: &Inequality,
    order_type: &[(Name, Side)],
) -> Option<BTreeSet<(Name, Name)>> {
    let mut order = BTreeSet::new();
    for (leaf, sign) in inequality.find(|term, _| term.args().is_empty()) {
        let Some(variable) = inequality.at(&leaf).as_var() else { continue };
        if order_type.contains(&(variable.clone(), sign)) {
            let beside = companions(base, inequality, &leaf)?;
            if beside.iter().any(|occurrence| order_type.contains(occurrence)) {
                return None;
            }
            order.extend(beside.into_iter().map(|(earlier, _)| (earlier, variable.clone())));
        }
    }
    let mut closure = order.clone();
    for _ in order_type {
        let longer = |(a, b): (Name, Name)| {
            order.iter().filter(move |(c, _)| *c == b).map(move |(_, d)| (a.clone(), d.clone()))
        };
        closure.extend(closure.clone().into_iter().flat_map(longer));
    }
    closure.iter().all(|(a, b)| a != b).then_some(order)
}

/// The dependency orders of all the order types that have one.
pub fn dependency_orders(base: Base, inequality: &Inequality) -> Vec<BTreeSet<(Name, Name)>> {
    let variables = inequality.formula().free_variables();
    let order_type = |bits: usize| -> Vec<(Name, Side)> {
        variables.iter().enumerate().map(|(i, name)| (name.clone(), Side::BOTH[bits >> i & 1])).collect()
    };
    (0..1 << variables.len())
        .filter_map(|bits| dependency_order(base, inequality, &order_type(bits)))
        .collect()
}
