//! A statement with declared operators in place of the modal ones, which are slanted.

use crate::logic::{Connective, Formula, Fresh, Operator, Side, Signature, Term};

pub struct Unslanted {
    pub signature: Signature,
    pub formula: Formula,
    /// Each modal operator of the statement, with the operator of its family and order type that replaces it.
    pub replaced: Vec<(Connective, Operator)>,
}

impl Unslanted {
    pub fn of(signature: &Signature, formula: &Formula) -> Unslanted {
        let mut fresh = Fresh::new(signature, formula);
        let (mut extended, mut replaced): (Signature, Vec<(Connective, Operator)>) =
            (signature.clone(), Vec::new());
        formula.visit_terms(|term| {
            if let Some(modal @ Connective::Modal(modality, _)) = term.connective()
                && replaced.iter().all(|(known, _)| *known != modal)
            {
                let (index, side): (u16, Side) = (extended.operators.len() as u16, modality.side());
                let operator = Operator { index, side, arity: 1, antitone: u16::from(!modal.is_monotone(0)) };
                extended.operators.push((fresh.variable(side.pick('f', 'g')), operator));
                replaced.push((modal, operator));
            }
        });
        let formula: Formula = formula.map_atoms(&mut |atom| atom.map(|term| replace(term, &replaced)));
        Unslanted { signature: extended, formula, replaced }
    }
}

fn replace(term: &Term, replaced: &[(Connective, Operator)]) -> Term {
    let args = term.args().iter().map(|arg| replace(arg, replaced));
    match replaced.iter().find(|(modal, _)| Some(*modal) == term.connective()) {
        Some(&(_, operator)) => Term::apply(Connective::Declared(operator), args),
        None => term.with_args(args),
    }
}
