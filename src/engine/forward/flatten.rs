//! Flattening: from `closed <= open` to inequalities with at most one modal operator, at the top.

use super::Named;
use crate::derivation::residuation::{has_residual, residuate};
use crate::derivation::{Elimination, Log, Rule, conjunct_path};
use crate::engine::clause::{Clause, Half};
use crate::engine::links::COPYABLE;
use crate::logic::{Base, Formula, Fresh, Inequality, Name, Position, Quantifier, Side, Term};

/// Adds flat inequalities, and the variables that they need, to a clause.
pub struct Flattener<'a, 's> {
    pub base: Base,
    pub fresh: &'a mut Fresh<'s>,
    pub clause: &'a mut Clause,
}

impl Flattener<'_, '_> {
    pub fn flatten(&mut self, half: Half, mut inequality: Inequality, log: &mut Log) {
        // Against a clopen term, residuation and splitting spare the atom that would hold the context.
        while let Some(side) =
            Side::BOTH.into_iter().find(|&side| inequality.side(side.opposite()).is_clopen())
        {
            let (term, other) = (inequality.side(side), inequality.side(side.opposite()));
            if !term.is_clopen() && term.connective() == Some(side.splitter()) && other.size() <= COPYABLE {
                let parts =
                    [0, 1].map(|place| Inequality::oriented(side, term.args()[place].clone(), other.clone()));
                let rule = Rule::Splitting(Position { side, path: Vec::new() });
                log.step(|| (rule, Formula::all(parts.iter().map(Inequality::formula))));
                for (index, part) in parts.into_iter().enumerate() {
                    log.within(|| vec![index as u8], |log| self.flatten(half, part, log));
                }
                return;
            }
            let Some(places) = self.way_to_operator(term, side).filter(|places| !places.is_empty()) else {
                break;
            };
            let mut side: Side = side;
            for place in places {
                let Some(displayed) = residuate(self.base, &inequality, side, place) else { break };
                side = inequality.side(side).side_of(place, side);
                inequality = displayed;
                log.step(|| (Rule::Residuation, inequality.formula()));
            }
        }
        self.name_modal_parts(half, &inequality, log);
    }

    /// The places that lead, past clopen siblings and through residuals of the base, to modal operators.
    fn way_to_operator(&self, mut term: &Term, mut side: Side) -> Option<Vec<usize>> {
        let mut places: Vec<usize> = Vec::new();
        while !term.has_modal_parts(side) {
            let mut modal = (0..term.args().len()).filter(|&place| !term.args()[place].is_clopen());
            let place: usize = modal.next().filter(|_| modal.next().is_none())?;
            if !has_residual(self.base, term.connective()?, side, place) {
                return None;
            }
            (term, side) = (&term.args()[place], term.side_of(place, side));
            places.push(place);
        }
        Some(places)
    }

    /// Compactness: keeps one outermost operator, if there is one, and names the other modal subterms.
    fn name_modal_parts(&mut self, half: Half, inequality: &Inequality, log: &mut Log) {
        let letter: char = if half == Half::Premises { 'c' } else { 'd' };
        let kept: Option<Side> = Side::BOTH.into_iter().find(|&side| inequality.side(side).is_modal());
        let mut names: Vec<Named> = Vec::new();
        let mut name = |term: &Term, sign: Side| {
            if !term.has_modal_parts(sign) {
                return term.is_clopen().then(|| term.clone());
            }
            let variable: Name = self.fresh.variable(letter);
            let name = Term::var(&variable);
            names.push(Named { variable, side: sign.opposite(), value: term.clone() });
            Some(name)
        };
        let flat: Inequality = inequality.map(|term, side| match term.args() {
            [arg] if kept == Some(side) && arg.is_clopen() => term.clone(),
            [arg] if kept == Some(side) => term.with_args([arg.rewrite(term.side_of(0, side), &mut name)]),
            _ => term.rewrite(side, &mut name),
        });
        let variables = names.iter().map(|name| name.variable.clone());
        if !names.is_empty() {
            log.step(|| {
                let atoms = names.iter().map(|name| name.bound().formula()).chain([flat.formula()]);
                let after =
                    Formula::all(atoms).bind(Quantifier::Exists, &variables.clone().collect::<Vec<Name>>());
                let bindings = names.iter().map(|name| name.binding(letter)).collect();
                (Rule::Elimination(Elimination { bindings, introduces: true }), after)
            });
        }
        if half == Half::Premises { &mut self.clause.universals } else { &mut self.clause.existentials }
            .extend(variables);
        // Lower bounds, the inequality, upper bounds: a chain then reads from left to right.
        self.flatten_bounds(half, &names, Side::Right, log);
        self.clause.atoms_mut(half).push(flat);
        self.flatten_bounds(half, &names, Side::Left, log);
    }

    fn flatten_bounds(&mut self, half: Half, names: &[Named], side: Side, log: &mut Log) {
        for (index, name) in names.iter().enumerate().filter(|(_, name)| name.side == side) {
            log.within(
                || conjunct_path(names.len(), index, names.len() + 1),
                |log| self.flatten(half, name.bound(), log),
            );
        }
    }
}
