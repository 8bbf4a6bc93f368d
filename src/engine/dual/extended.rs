//! Makes ALBA's extended language printable: it has a nominal `j` for each point, `κ(j)`, and every residual.

use rustc_hash::FxHashMap;
use smol_str::format_smolstr;

use crate::derivation::residuation::as_arrow;
use crate::logic::{
    Connective, Formula, Head, Name, Notation, Operator, Printer, Side, Signature, Term, point,
};

const KAPPA: Operator = Operator { index: u16::MAX, side: Side::Right, arity: 1, antitone: 0 };

/// Prints that language in one notation.
pub struct ExtendedPrinter {
    notation: Notation,
    /// Once it is needed.
    extension: Option<Extension>,
}

impl ExtendedPrinter {
    pub fn new(notation: Notation) -> ExtendedPrinter {
        ExtendedPrinter { notation, extension: None }
    }

    pub fn formula(&mut self, signature: &Signature, formula: &Formula) -> String {
        let kappa = if self.notation == Notation::Ascii { "kappa" } else { "κ" };
        let new = || Extension { signature: signature.clone(), kappa, declared: FxHashMap::default() };
        let extension = self.extension.get_or_insert_with(new);
        let declared = formula.map_atoms(&mut |atom| atom.map(|term| extension.term(term)));
        Printer::new(&extension.signature, self.notation).formula(&declared)
    }
}

/// Declares κ and the residuals as operators.
struct Extension {
    signature: Signature,
    kappa: &'static str,
    declared: FxHashMap<Head, Operator>,
}

impl Extension {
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
        let operator = self.declared.entry(head.clone()).or_insert_with(|| {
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
