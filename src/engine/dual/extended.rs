//! Makes ALBA's extended language printable: it has a nominal `j` for each point, `κ(j)`, and every residual.

use rustc_hash::FxHashMap;
use smol_str::format_smolstr;

use crate::derivation::residuation::as_arrow;
use crate::logic::{Connective, Formula, Head, Name, Operator, Side, Signature, Term, point};

const KAPPA: Operator = Operator { index: u16::MAX, side: Side::Right, arity: 1, antitone: 0 };

/// Declares κ and the residuals as operators.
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
            Head::Var(ref name) => Head::Var(point::unmarked(name).into()),
            Head::Point(Side::Left) => return self.term(&term.args()[0]),
            Head::Point(Side::Right) => self.declare(term.head(), KAPPA, self.kappa.into()),
            Head::Residual(Connective::Declared(operator), place) => {
                let name = format_smolstr!("{}_res{}", self.signature.operator_name(operator), place + 1);
                self.declare(term.head(), operator, name)
            }
            _ if let Some(arrow) = as_arrow(term) => return self.term(&arrow),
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
