//! ALBA's extended language: a nominal `j` for each point, its conominal `κ(j)`, and every residual.

use rustc_hash::FxHashMap;
use smol_str::format_smolstr;

use crate::logic::{Connective, Formula, Head, Name, Operator, Side, Signature, Term};

/// No signature has this many operators.
const KAPPA: Operator = Operator { index: u16::MAX, side: Side::Right, arity: 1, antitone: 0 };
const CONOMINAL: Head = Head::Apply(Connective::Declared(KAPPA));

/// The point's nominal (left) or conominal (right).
pub fn approximant(point: &Name, side: Side) -> Term {
    let nominal = Term::leaf(Head::Element(point.clone()));
    if side == Side::Left { nominal } else { Term::apply(Connective::Declared(KAPPA), [nominal]) }
}

/// The inverse of [`approximant`].
pub fn as_approximant(term: &Term) -> Option<(&Name, Side)> {
    match (term.head(), term.args()) {
        (Head::Element(point), _) => Some((point, Side::Left)),
        (&CONOMINAL, [nominal]) => Some((as_approximant(nominal)?.0, Side::Right)),
        _ => None,
    }
}

/// Makes the extended language printable, by declaring κ and the residuals as operators.
pub struct Spelling {
    pub signature: Signature,
    kappa: &'static str,
    declared: FxHashMap<Head, Operator>,
}

impl Spelling {
    pub fn new(signature: &Signature, kappa: &'static str) -> Spelling {
        Spelling { signature: signature.clone(), kappa, declared: FxHashMap::default() }
    }

    pub fn formula(&mut self, formula: &Formula) -> Formula {
        formula.map_atoms(&mut |atom| atom.map(|term| self.term(term)))
    }

    fn term(&mut self, term: &Term) -> Term {
        let head: Head = match *term.head() {
            CONOMINAL => self.declare(term.head(), KAPPA, self.kappa.into()),
            Head::Residual(Connective::Declared(operator), place) => {
                let name = format_smolstr!("{}_res{}", self.signature.operator_name(operator), place + 1);
                self.declare(term.head(), operator, name)
            }
            _ => term.head().clone(),
        };
        Term::new(head, term.args().iter().map(|arg| self.term(arg)), term.span())
    }

    fn declare(&mut self, head: &Head, like: Operator, mut name: Name) -> Head {
        let operator: &Operator = self.declared.entry(head.clone()).or_insert_with(|| {
            while self.signature.declares(&name) {
                name = format_smolstr!("{name}'");
            }
            let operator = Operator { index: self.signature.operators.len() as u16, ..like };
            self.signature.operators.push((name, operator));
            operator
        });
        Head::Apply(Connective::Declared(*operator))
    }
}
