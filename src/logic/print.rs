//! Formulas as text that reads back as the same formula.

use unicode_normalization::char::is_combining_mark;

use super::latex;
use super::{
    Atom, Connective, Formula, Head, Junctor, Modality, Name, Quantifier, RelationId, Signature, Term,
};

/// Room for a short formula. A long derivation prints thousands, and to grow a string for each is slow.
const USUAL_BYTES: usize = 48;

/// A way of writing formulas. Each reads back as the same formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `dia p <= p`
    Ascii,
    /// `◇p ≤ p`
    Unicode,
    /// `\Diamond p \leq p`, for math mode
    Latex,
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub signature: &'a Signature,
    pub notation: Notation,
}

/// A symbol in ASCII, Unicode and LaTeX.
pub type Spellings = [&'static str; 3];

impl<'a> Printer<'a> {
    pub fn new(signature: &'a Signature, notation: Notation) -> Printer<'a> {
        Printer { signature, notation }
    }

    pub fn term(&self, term: &Term) -> String {
        let mut out = String::with_capacity(USUAL_BYTES);
        self.write_term(term, &mut out);
        out
    }

    pub fn formula(&self, formula: &Formula) -> String {
        let mut out = String::with_capacity(USUAL_BYTES);
        self.write_formula(formula, true, &mut out);
        out
    }

    /// A formula without its leading universal quantifiers, as axioms are written.
    pub fn matrix(&self, formula: &Formula) -> String {
        self.formula(formula.unbind(Quantifier::Forall).1)
    }

    pub fn name(&self, name: &str) -> String {
        let mut out = String::new();
        self.write_name(name, &mut out);
        out
    }

    pub fn connective(&self, connective: Connective) -> String {
        let mut out = String::new();
        self.write_connective(connective, &mut out);
        out.trim().to_owned()
    }

    /// The relation on points of a symbol, whose name has been printed.
    pub fn access(&self, name: &str) -> String {
        match (self.notation, name) {
            (Notation::Latex, "\\mathit{prec}") => "R_{\\prec}".into(),
            (Notation::Latex, "\\mathit{neg}") => "R_{\\neg}".into(),
            (Notation::Latex, _) => format!("R_{{{name}}}"),
            _ => format!("R[{name}]"),
        }
    }

    pub fn spell(&self, [ascii, unicode, latex]: Spellings) -> &'static str {
        match self.notation {
            Notation::Ascii => ascii,
            Notation::Unicode => unicode,
            Notation::Latex => latex,
        }
    }

    pub fn write_name(&self, name: &str, out: &mut String) {
        let name = super::point::unmarked(name);
        if self.notation == Notation::Latex { latex::write_name(name, out) } else { out.push_str(name) }
    }

    pub fn write_connective(&self, connective: Connective, out: &mut String) {
        match connective {
            Connective::Meet => out.push_str(self.spell([" /\\ ", " ∧ ", " \\wedge "])),
            Connective::Join => out.push_str(self.spell([" \\/ ", " ∨ ", " \\vee "])),
            Connective::Imp => out.push_str(self.spell([" -> ", " → ", " \\rightarrow "])),
            Connective::Coimp => out.push_str(self.spell([" -< ", " ⤙ ", " \\mathbin{-\\!\\!<} "])),
            Connective::Neg(_) => out.push_str(self.spell(["~", "¬", "\\neg "])),
            Connective::Modal(modality, relation) => self.write_modality(modality, relation, out),
            Connective::Declared(operator) => self.write_name(self.signature.operator_name(operator), out),
        }
    }

    fn write_modality(&self, modality: Modality, relation: RelationId, out: &mut String) {
        out.push_str(self.spell(modality.spellings()));
        if self.signature.is_indexed(modality) {
            out.push_str(self.spell(["[", "[", "_{"]));
            self.write_name(&self.signature.relation(relation).name, out);
            out.push_str(self.spell(["]", "]", "}"]));
        }
        out.push_str(self.spell([" ", "", " "]));
    }

    fn write_term(&self, term: &Term, out: &mut String) {
        use Connective::*;
        let operand = |arg: &Term, bare: &[Connective], out: &mut String| {
            let bracket = arg
                .connective()
                .is_some_and(|c| matches!(c, Meet | Join | Imp | Coimp) && !bare.contains(&c));
            bracketed(bracket, out, |out| self.write_term(arg, out));
        };
        match (term.head(), term.args()) {
            (Head::Var(name) | Head::Constant(name) | Head::Element(name), _) => self.write_name(name, out),
            (Head::Top, _) => out.push_str(self.spell(["top", "⊤", "\\top"])),
            (Head::Bot, _) => out.push_str(self.spell(["bot", "⊥", "\\bot"])),
            (Head::Apply(prefix @ (Neg(_) | Modal(..))), [arg]) => {
                self.write_connective(*prefix, out);
                let first: Option<&Name> = match arg.head() {
                    Head::Var(name) | Head::Constant(name) | Head::Defined(name) => Some(name),
                    Head::Apply(Declared(operator)) => Some(self.signature.operator_name(*operator)),
                    _ => None,
                };
                if first.is_some_and(|name| clings(name)) && !out.ends_with(' ') {
                    out.push(' ');
                }
                operand(arg, &[], out);
            }
            (Head::Apply(infix @ (Meet | Join | Imp | Coimp)), [a, b]) => {
                let (left, right): (&[Connective], &[Connective]) = match infix {
                    Imp => (&[Meet, Join], &[Meet, Join, Imp]),
                    Coimp => (&[Meet, Join], &[Meet, Join]),
                    _ => (std::slice::from_ref(infix), &[]),
                };
                operand(a, left, out);
                self.write_connective(*infix, out);
                operand(b, right, out);
            }
            (Head::Apply(connective) | Head::Residual(connective, _), args) => {
                self.write_connective(*connective, out);
                self.write_arguments(args, out);
            }
            (Head::Point(super::Side::Left), args) => self.write_term(&args[0], out),
            (head @ (Head::Point(_) | Head::Star), args) => {
                out.push_str(if *head == Head::Star {
                    "star"
                } else {
                    self.spell(["kappa", "κ", "\\kappa"])
                });
                self.write_arguments(args, out);
            }
            (Head::Defined(name), args) => self.write_call(name, args, out),
            (Head::AnyPoint, _) => out.push('_'),
            (Head::Embed, [inner]) if inner.args().is_empty() => self.write_term(inner, out),
            (Head::Embed, args) => self.write_arguments(args, out),
        }
    }

    fn write_call(&self, name: &str, args: &[Term], out: &mut String) {
        self.write_name(name, out);
        if !args.is_empty() {
            self.write_arguments(args, out);
        }
    }

    fn write_arguments(&self, args: &[Term], out: &mut String) {
        for (place, arg) in args.iter().enumerate() {
            out.push_str(if place == 0 { "(" } else { ", " });
            self.write_term(arg, out);
        }
        out.push(')');
    }

    /// Between its two arguments.
    pub fn write_relation(&self, name: &str, negated: bool, out: &mut String) {
        if name == "prec" {
            let spellings =
                if negated { [" !prec ", " ⊀ ", " \\nprec "] } else { [" prec ", " ≺ ", " \\prec "] };
            return out.push_str(self.spell(spellings));
        }
        out.push_str(self.spell(if negated {
            [" !", " !", " \\not\\mathrel{"]
        } else {
            [" ", " ", " \\mathrel{"]
        }));
        self.write_name(name, out);
        out.push_str(self.spell([" ", " ", "} "]));
    }

    /// Only equations and relations of two places have a negated spelling, and in LaTeX the order.
    fn write_atom(&self, atom: &Atom, negated: bool, out: &mut String) {
        if let Atom::Holds(point, element) = atom {
            let element = if *element.head() == Head::Embed { &element.args()[0] } else { element };
            bracketed(!element.args().is_empty(), out, |out| self.write_term(element, out));
            return self.write_arguments(std::slice::from_ref(point), out);
        }
        if let (Atom::Related(relation, terms), None) = (atom, atom.as_pair()) {
            return self.write_call(&self.signature.relation(*relation).name, terms, out);
        }
        if let Atom::Defined(name, terms) = atom
            && terms.len() != 2
        {
            return self.write_call(name, terms, out);
        }
        if let Atom::Access(connective, points) = atom {
            out.push_str(&self.access(&match connective {
                Connective::Modal(_, relation) => self.name(&self.signature.relation(*relation).name),
                Connective::Neg(_) => self.name("neg"),
                _ => self.connective(*connective),
            }));
            return self.write_arguments(points, out);
        }
        for (index, term) in atom.terms().enumerate() {
            match atom {
                _ if index == 0 => {}
                Atom::Related(relation, ..) => {
                    self.write_relation(&self.signature.relation(*relation).name, negated, out)
                }
                Atom::Defined(name, _) => self.write_relation(name, negated, out),
                Atom::Eq(..) | Atom::Same(..) if negated => {
                    out.push_str(self.spell([" != ", " ≠ ", " \\neq "]))
                }
                Atom::Eq(..) | Atom::Same(..) => out.push_str(" = "),
                _ if negated => out.push_str(" \\nleq "),
                _ => out.push_str(self.spell([" <= ", " ≤ ", " \\leq "])),
            }
            self.write_term(term, out);
        }
    }

    pub fn junctor(&self, junctor: Junctor) -> &'static str {
        self.spell(match junctor {
            Junctor::And => [" & ", " & ", " \\mathbin{\\&} "],
            // The word would be read as that relation or predicate.
            Junctor::Or if self.signature.declares("or") => [" | ", " | ", " \\mid "],
            Junctor::Or => [" | ", " | ", " \\mathbin{\\mathrm{or}} "],
            Junctor::Implies => [" => ", " ⇒ ", " \\Rightarrow "],
            Junctor::Iff => [" <=> ", " ⇔ ", " \\Leftrightarrow "],
        })
    }

    /// Without the dot.
    pub fn write_binder(&self, quantifier: Quantifier, variables: Vec<&Name>, out: &mut String) {
        out.push_str(self.spell(match quantifier {
            Quantifier::Forall => ["forall ", "∀", "\\forall "],
            Quantifier::Exists => ["exists ", "∃", "\\exists "],
        }));
        for (index, variable) in variables.into_iter().enumerate() {
            if index > 0 {
                out.push_str(self.spell([" ", " ", "\\, "]));
            } else if variable.starts_with(is_combining_mark) && !out.ends_with(' ') {
                out.push(' ');
            }
            self.write_name(variable, out);
        }
    }

    /// `last` says that nothing follows, so that a quantifier needs no brackets.
    fn write_formula(&self, formula: &Formula, last: bool, out: &mut String) {
        use Junctor::*;
        let is_latex = self.notation == Notation::Latex;
        let operand = |part: &Formula, bare: &[Junctor], last: bool, out: &mut String| {
            let bracket = matches!(part, Formula::Binary(junctor, ..) if !bare.contains(junctor));
            bracketed(bracket, out, |out| self.write_formula(part, last || bracket, out));
        };
        match formula {
            Formula::Truth(true) => out.push_str(self.spell(["true", "true", "\\mathrm{true}"])),
            Formula::Truth(false) => out.push_str(self.spell(["false", "false", "\\mathrm{false}"])),
            Formula::Atom(atom) => self.write_atom(atom, false, out),
            Formula::Not(inner) => match &**inner {
                Formula::Atom(atom)
                    if matches!(atom, Atom::Eq(..) | Atom::Same(..))
                        || matches!(atom, Atom::Defined(_, terms) if terms.len() == 2)
                        || (is_latex && matches!(atom, Atom::Le(..) | Atom::Below(_)))
                        || atom.as_pair().is_some() =>
                {
                    self.write_atom(atom, true, out)
                }
                // Only before a bracketed formula is this sign not read as that of a term.
                _ if is_latex && !matches!(**inner, Formula::Truth(_)) => {
                    out.push_str("\\neg ");
                    let is_bare = matches!(**inner, Formula::Atom(Atom::Access(..) | Atom::Holds(..)));
                    bracketed(!is_bare, out, |out| self.write_formula(inner, true, out));
                }
                _ => {
                    out.push_str(self.spell(["not ", "not ", "\\mathrm{not}\\ "]));
                    operand(inner, &[], last, out);
                }
            },
            Formula::Binary(junctor, a, b) => {
                let (left, right): (&[Junctor], &[Junctor]) = match junctor {
                    And => (&[], &[And]),
                    Or => (&[], &[Or]),
                    Implies => (&[And, Or], &[And, Or, Implies]),
                    Iff => (&[And, Or], &[And, Or]),
                };
                operand(a, left, false, out);
                out.push_str(self.junctor(*junctor));
                operand(b, right, last, out);
            }
            Formula::Bind(quantifier, ..) => bracketed(!last, out, |out| {
                let (variables, body) = formula.unbind(*quantifier);
                self.write_binder(*quantifier, variables, out);
                out.push_str(self.spell([". ", ". ", ".\\ "]));
                self.write_formula(body, true, out);
            }),
        }
    }
}

/// Whether it would become part of a symbol just before it: `◇_x` is an operator with a subscript.
pub fn clings(name: &str) -> bool {
    name.starts_with(|c: char| c == '_' || is_combining_mark(c))
}

fn bracketed(bracket: bool, out: &mut String, write: impl FnOnce(&mut String)) {
    out.push_str(if bracket { "(" } else { "" });
    write(out);
    out.push_str(if bracket { ")" } else { "" });
}
