//! TPTP's names and formulas, first-order and higher-order.

use super::encoding::{Defined, Encoded};
use crate::export::layout::wrapped;
use crate::export::lemma::stem;
use crate::export::names::{Names, plain_identifier, variable_names};
use crate::logic::{
    Atom, Connective, Formula, Head, Junctor, Name, Notation, Printer, Quantifier, Side, Signature, Term,
    point,
};
use crate::theory::Theory;

/// Our own symbols, and words that some provers' parsers keep for themselves.
const RESERVED: &str = "le meet join himp coimp neg top bot embed closed open element filter ideal meets \
    ext_le ext_meet ext_join ext_himp ext_coimp ext_neg ext_top ext_bot ext_inf ext_sup \
    meet_res1 meet_res2 join_res1 join_res2 \
    fof cnf tff thf tcf tpi include equal equals axiom conjecture true false and or not implies implied equiv forall exists";

/// What the higher-order embedding defines besides.
const RESERVED_IN_THF: &str = "members left_closed left_open left_of_right right_closed right_open right_of_left \
    left_meet left_join left_coimp left_neg right_meet right_join right_himp right_neg";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TptpLanguage {
    Fof,
    Thf,
}

pub struct Tptp<'a> {
    pub signature: &'a Signature,
    language: TptpLanguage,
    symbols: Names,
    variables: Names,
}

fn with_initial(name: &str, change: fn(&mut str)) -> String {
    let mut spelt = plain_identifier(name);
    change(&mut spelt[..1]);
    spelt
}

pub fn lower_word(name: &str) -> String {
    with_initial(name, str::make_ascii_lowercase)
}

fn upper_word(name: &str) -> String {
    with_initial(name, str::make_ascii_uppercase)
}

impl<'a> Tptp<'a> {
    pub fn new(theory: &'a Theory, language: TptpLanguage) -> Tptp<'a> {
        let more = if language == TptpLanguage::Thf { RESERVED_IN_THF } else { "" };
        let symbols = Names::new(lower_word, RESERVED.split_whitespace().chain(more.split_whitespace()))
            .keeping(theory.signature.names());
        theory.signature.names().for_each(|name| drop(symbols.get(name)));
        Tptp {
            signature: &theory.signature,
            language,
            symbols,
            variables: Names::new(upper_word, [""; 0]).keeping(variable_names(theory)),
        }
    }

    /// A relation, operator or constant.
    pub fn symbol(&self, name: &str) -> Name {
        self.symbols.get(name)
    }

    /// A symbol made for a relation or operator. No user's name has a space, so the key is none of theirs.
    pub fn derived(&self, prefix: &str, owner: &str) -> Name {
        self.symbols.get(&format!("{prefix}_ {}", self.symbol(owner)))
    }

    /// A symbol of the dual space. It gives way to a user's name, which has no space in it.
    fn of_space(&self, word: &str) -> Name {
        self.symbols.get(&format!("{word} "))
    }

    pub fn connective(&self, connective: Connective, in_extension: bool) -> Name {
        match (self.signature.owner(connective), in_extension) {
            (Some(owner), true) => self.derived(stem(connective), owner),
            (Some(owner), false) => self.symbol(owner),
            (None, true) => format!("ext_{}", stem(connective)).into(),
            (None, false) => stem(connective).into(),
        }
    }

    pub fn defined(&self, symbol: Defined) -> Name {
        let word = |side: Side| side.pick("left", "right");
        let of = |prefix: &str, connective: Connective| match self.signature.owner(connective) {
            Some(owner) if connective.is_modal() => {
                self.derived(&format!("{prefix}_{}", stem(connective)), owner)
            }
            Some(owner) => self.derived(prefix, owner),
            None => format!("{prefix}_{}", stem(connective)).into(),
        };
        match symbol {
            Defined::Sorted(connective) => self.connective(connective, true),
            Defined::Family { side, sort } => {
                format!("{}_{}", word(side), sort.pick("closed", "open")).into()
            }
            Defined::Turned(side) => format!("{}_of_{}", word(side), word(side.opposite())).into(),
            Defined::Skeleton(side, connective) => of(word(side), connective),
            Defined::Below(None) => "ext_le".into(),
            Defined::Below(Some(modal)) if modal.belongs_on(Side::Left) => self.derived(
                &format!("{}_le", stem(modal)),
                self.signature.owner(modal).map_or("", Name::as_str),
            ),
            Defined::Below(Some(modal)) => of("le", modal),
        }
    }

    /// A formula in our own syntax, for a header.
    pub fn comment(&self, formula: &Formula) -> String {
        let text = Printer::new(self.signature, Notation::Ascii).formula(formula);
        let ascii = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
        let text: String = if text.is_ascii() { text } else { text.chars().map(ascii).collect() };
        wrapped(10, &text).replace('\n', "\n%")
    }

    /// A closed formula. Variables over the extension, which only facts have, are bound here.
    pub fn sentence(&self, formula: &Formula) -> String {
        let mut out = String::new();
        self.write_formula(&formula.clone().bind(Quantifier::Forall, &formula.elements()), &mut out);
        out
    }

    fn write_application(&self, head: &str, args: &[&Term], in_extension: bool, out: &mut String) {
        if args.is_empty() {
            return out.push_str(head);
        }
        out.extend(if self.language == TptpLanguage::Fof { [head, "("] } else { ["(", head] });
        for (index, arg) in args.iter().enumerate() {
            out.push_str(if self.language == TptpLanguage::Thf {
                " @ "
            } else if index > 0 {
                ", "
            } else {
                ""
            });
            self.write_term(arg, in_extension, out);
        }
        out.push(')');
    }

    fn write_term(&self, term: &Term, in_extension: bool, out: &mut String) {
        let head: Name = match term.head() {
            Head::Var(_) | Head::Constant(_) if in_extension && !point::is_point(term) => {
                return self.write_application("embed", &[term], false, out);
            }
            Head::Embed => return self.write_application("embed", &[&term.args()[0]], false, out),
            Head::Var(name) | Head::Element(name) => self.variables.get(name),
            Head::Constant(name) | Head::Defined(name) => self.symbol(name),
            Head::Top => if in_extension { "ext_top" } else { "top" }.into(),
            Head::Bot => if in_extension { "ext_bot" } else { "bot" }.into(),
            Head::Apply(connective) => self.connective(*connective, in_extension),
            Head::Point(side) => self.of_space(side.pick("nominal", "kappa")),
            Head::Star => self.of_space("star"),
            Head::AnyPoint => self.of_space("any_point"),
            Head::Residual(connective, place) => match self.signature.owner(*connective) {
                Some(owner) => self.derived(&format!("res{}", place + 1), owner),
                None => format!("{}_res{}", stem(*connective), place + 1).into(),
            },
        };
        self.write_application(&head, &term.args().iter().collect::<Vec<&Term>>(), in_extension, out);
    }

    fn write_encoded(&self, encoded: &Encoded, out: &mut String) {
        match encoded {
            Encoded::Element(term) => self.write_application("embed", &[term], false, out),
            Encoded::Apply(symbol, args) => {
                out.extend(["(", &self.defined(*symbol)]);
                for arg in args {
                    out.push_str(" @ ");
                    self.write_encoded(arg, out);
                }
                out.push(')');
            }
        }
    }

    fn write_atom(&self, atom: &Atom, out: &mut String) {
        if self.language == TptpLanguage::Thf && atom.is_in_extension() {
            let parts = Encoded::of(self.signature.base, atom);
            out.push_str(if parts.len() > 1 { "(" } else { "" });
            for (index, part) in parts.iter().enumerate() {
                out.push_str(if index > 0 { " & " } else { "" });
                self.write_encoded(part, out);
            }
            return out.push_str(if parts.len() > 1 { ")" } else { "" });
        }
        let (terms, in_extension): (Vec<&Term>, bool) = (atom.terms().collect(), atom.is_in_extension());
        let predicate: Name = match atom {
            Atom::Eq(a, b) | Atom::Same(a, b) => {
                out.push('(');
                self.write_term(a, in_extension, out);
                out.push_str(" = ");
                self.write_term(b, in_extension, out);
                return out.push(')');
            }
            Atom::Related(relation, ..) => self.symbol(&self.signature.relation(*relation).name),
            Atom::Access(connective, _) => match self.signature.owner(*connective) {
                Some(owner) => self.derived("r", owner),
                None => self.of_space("r_neg"),
            },
            Atom::Holds(..) => self.of_space("point_of"),
            Atom::Le(low, _) if point::is_point(low) => self.of_space("point_le"),
            Atom::Sorted(side, _) => if *side == Side::Left { "closed" } else { "open" }.into(),
            _ => if in_extension { "ext_le" } else { "le" }.into(),
        };
        self.write_application(&predicate, &terms, in_extension, out);
    }

    /// Every formula comes out unitary: it can stand anywhere without further brackets.
    fn write_formula(&self, formula: &Formula, out: &mut String) {
        let [open, close] = if self.language == TptpLanguage::Thf { ["(", ")"] } else { ["", ""] };
        match formula {
            Formula::Truth(value) => out.push_str(if *value { "$true" } else { "$false" }),
            Formula::Atom(atom) => self.write_atom(atom, out),
            Formula::Not(inner) => {
                out.extend([open, "~ "]);
                self.write_formula(inner, out);
                out.push_str(close);
            }
            Formula::Binary(junctor, a, b) => {
                let parts: Vec<&Formula> =
                    if *junctor == Junctor::And { formula.conjuncts() } else { vec![a, b] };
                for (index, part) in parts.into_iter().enumerate() {
                    out.push_str(if index == 0 {
                        "("
                    } else {
                        junctor.pick([" & ", " | ", " => ", " <=> "])
                    });
                    self.write_formula(part, out);
                }
                out.push(')');
            }
            Formula::Bind(quantifier, ..) => {
                let (variables, body) = formula.unbind(*quantifier);
                let typed = |variable: &Name| {
                    format!(
                        "{}{}",
                        self.variables.get(variable),
                        if self.language == TptpLanguage::Thf { ": element" } else { "" }
                    )
                };
                // An outer binding of the same variable is idle, and some provers reject the repetition.
                let distinct = variables
                    .iter()
                    .enumerate()
                    .filter(|(index, variable)| !variables[index + 1..].contains(variable));
                let list: Vec<String> = distinct.map(|(_, variable)| typed(variable)).collect();
                out.extend([
                    open,
                    if *quantifier == Quantifier::Forall { "! [" } else { "? [" },
                    &list.join(", "),
                    "] : ",
                ]);
                self.write_formula(body, out);
                out.push_str(close);
            }
        }
    }
}
