//! What the branch above an occurrence of a variable allows.

use crate::derivation::residuation::{has_residual, residuate};
use crate::derivation::{Log, Rule};
use crate::engine::clause::{Clause, Half, Solved};
use crate::engine::links::census;
use crate::logic::{Base, Connective, Inequality, Name, Position, Side, Term};

/// Whether residuation can leave the subterm at `position` alone on its side.
pub fn is_displayable(base: Base, atom: &Inequality, position: &Position) -> bool {
    atom.branch(position).all(|(connective, side, place)| has_residual(base, connective, side, place))
}

/// The connective on the branch whose residual is missing, if nothing else keeps the subterm from display.
pub fn missing_residual(
    base: Base,
    atom: &Inequality,
    position: &Position,
) -> Option<(Connective, Side, usize)> {
    let residuable = atom
        .branch(position)
        .all(|(connective, side, _)| connective.belongs_on(side) && connective.is_normal());
    atom.branch(position)
        .find(|&(connective, side, place)| residuable && !has_residual(base, connective, side, place))
}

/// Which connectives a modal term may be put under. The wide class is tried only where the paper's
/// fails: it could otherwise change an answer that users' proofs unfold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Paper,
    Wide,
}

impl Class {
    fn keeps_sort(self, connective: Connective, side: Side) -> bool {
        match self {
            Class::Paper => connective.keeps_sort_by_family(side),
            Class::Wide => connective.keeps_sort(side),
        }
    }
}

/// Whether `closed <= open` stays so when a closed (or open) term is put at `position`.
pub fn keeps_sorts(class: Class, atom: &Inequality, position: &Position) -> bool {
    atom.branch(position).all(|(connective, side, _)| class.keeps_sort(connective, side))
}

/// How many nodes at the top of the branch are skeleton nodes.
pub fn skeleton_depth(base: Base, atom: &Inequality, position: &Position) -> usize {
    base.skeleton_depth(atom.branch(position))
}

/// Whether a conclusion stays analytic when an open term is put at a `position` that counts on the left
/// (or dually): the branch is skeleton, down to a clopen subterm that then becomes open.
pub fn is_approximable(base: Base, class: Class, goal: &Inequality, position: &Position) -> bool {
    let depth = skeleton_depth(base, goal, position);
    goal.side(position.side).at(&position.path[..depth]).is_clopen()
        && goal
            .branch(position)
            .skip(depth)
            .all(|(connective, side, _)| class.keeps_sort(connective, side.opposite()))
}

/// Displays the variable in each atom of `half` where it counts on `side`, and eliminates it.
pub fn solve_for(base: Base, clause: &mut Clause, half: Half, variable: &Name, side: Side, log: &mut Log) {
    let mut bounds: Vec<usize> = Vec::new();
    for index in 0..clause.atoms(half).len() {
        let atom = &clause.atoms(half)[index];
        if !atom.mentions(variable) {
            continue;
        }
        if let Some((position, _)) =
            atom.find(|term, sign| sign == side && term.as_var() == Some(variable)).first()
        {
            clause.atoms_mut(half)[index] =
                clause.at_atom(half, index, log, |atom, log| display(base, atom, position, log));
            bounds.push(index);
        }
    }
    let value = Term::combine(
        side.opposite(),
        bounds.iter().map(|&index| clause.atoms(half)[index].side(side.opposite()).clone()),
    );
    clause.eliminate(&Solved { half, variable: variable.clone(), side, value, bounds }, log);
}

pub fn display(base: Base, atom: &Inequality, position: &Position, log: &mut Log) -> Inequality {
    atom.branch(position).fold(atom.clone(), |current, (_, side, place)| {
        let displayed = residuate(base, &current, side, place).unwrap_or(current);
        log.step(|| (Rule::Residuation, displayed.formula()));
        displayed
    })
}

/// Sets to a bound each variable of `half` that occurs there with one sign, and nowhere else.
pub fn drop_one_signed(base: Base, clause: &mut Clause, half: Half, log: &mut Log) {
    loop {
        let (own, goal) = (
            census(clause.atoms(half)),
            census(if half == Half::Premises { &clause.conclusions } else { &[] }),
        );
        let one_signed = |variable: &Name| {
            let counts = own.get(variable).filter(|_| !goal.contains_key(variable))?;
            let side = Side::BOTH.into_iter().find(|&side| counts[side] == 0)?;
            Some(Solved {
                half,
                variable: variable.clone(),
                side,
                value: Term::trivial(side.opposite()),
                bounds: Vec::new(),
            })
        };
        let idle: Vec<Solved> = clause.variables(half).iter().filter_map(one_signed).collect();
        if idle.is_empty() {
            return;
        }
        idle.iter().for_each(|solved| clause.eliminate(solved, log));
        clause.clean(base, log);
    }
}
