//! Terms and formulas in a proof assistant's notation. Lean and Isabelle differ only in a [`Dialect`].

use super::usage::{Usage, Use, has_declared_symbol, has_variable};
use crate::logic::{Atom, Connective, Formula, Head, Junctor, Name, Quantifier, RelationId, Term, point};
use crate::reason::certificate::{OnPoints, PointList};

/// How a term's head is written.
pub enum Form {
    /// Before its arguments, as in `f x y`; or alone.
    Applied(String),
    /// Directly before its one argument, which needs no brackets if it is prefixed too.
    Prefix(String),
    Postfix(&'static str),
    /// Bracketed under any other; `chains` if it needs no brackets on its own left.
    Infix {
        symbol: &'static str,
        chains: bool,
    },
}

/// The symbols that differ between the assistants.
pub struct TargetSymbols {
    pub le: &'static str,
    pub not: &'static str,
    /// For [`Junctor::pick`].
    pub junctors: [&'static str; 4],
    pub embed: [&'static str; 2],
    pub closed: &'static str,
    pub open: &'static str,
    /// Between a point and an element above it.
    pub holds: &'static str,
}

pub trait Dialect {
    const SYMBOLS: TargetSymbols;
    /// Whether a quantifier may end a formula without brackets.
    const OPEN_ENDED: bool;

    fn name(&self, name: &Name) -> Name;
    fn form(&self, head: &Head, in_extension: bool) -> Form;
    fn relation(&self, relation: RelationId) -> Form;
    /// The abbreviation for a definition of the user's, with whatever it takes before its arguments.
    fn abbreviation(&self, name: &Name) -> String;
    /// The connective's relation on points.
    fn access(&self, connective: Connective) -> Form;
    /// What follows a term, inside brackets, to give it the type of the algebra or of its extension.
    fn ascription(&self, in_extension: bool) -> String;
    fn binder(&self, quantifier: Quantifier, variables: &[(&Name, Use)]) -> String;

    fn formula(&self, formula: &Formula) -> String {
        let mut out = String::new();
        self.write_formula(formula, &Usage::of(formula), true, &mut out);
        out
    }

    /// A formula that can stand beside an equivalence sign.
    fn operand(&self, formula: &Formula) -> String {
        match formula {
            Formula::Truth(_) | Formula::Not(_) | Formula::Atom(_)
                if !formula.subformulas().any(|part| matches!(part, Formula::Bind(..))) =>
            {
                self.formula(formula)
            }
            _ => format!("({})", self.formula(formula)),
        }
    }

    fn term(&self, term: &Term) -> String {
        let mut out = String::new();
        self.write_term(term, false, &mut out);
        out
    }

    /// A term of the algebra that can stand as an argument.
    fn argument(&self, term: &Term) -> String {
        let mut out = String::new();
        self.write_operand(term, false, |_| false, &mut out);
        out
    }

    /// Brackets the term unless it is one token, or `bare` says that its form needs none.
    fn write_operand(&self, term: &Term, in_extension: bool, bare: impl Fn(&Form) -> bool, out: &mut String) {
        let simple = (term.args().is_empty() && !matches!(term.head(), Head::Defined(_)))
            || *term.head() == Head::Embed
            || matches!(term.head(), Head::Defined(name) if term.args().is_empty() && !self.abbreviation(name).contains(' '))
            || matches!(self.form(term.head(), in_extension), Form::Postfix(field) if field.starts_with('.'))
            || bare(&self.form(term.head(), in_extension));
        out.push_str(if simple { "" } else { "(" });
        self.write_term(term, in_extension, out);
        out.push_str(if simple { "" } else { ")" });
    }

    fn write_term(&self, term: &Term, in_extension: bool, out: &mut String) {
        match term.head() {
            Head::Var(_) | Head::Constant(_) | Head::Embed if in_extension && !point::is_point(term) => {
                out.push_str(Self::SYMBOLS.embed[0]);
                self.write_term(term.args().first().unwrap_or(term), false, out);
                out.push_str(Self::SYMBOLS.embed[1]);
            }
            Head::Var(name) | Head::Constant(name) | Head::Element(name) => out.push_str(&self.name(name)),
            Head::Defined(name) => self.write_form(
                Form::Applied(self.abbreviation(name)),
                &Vec::from_iter(term.args()),
                false,
                out,
            ),
            head => self.write_form(
                self.form(head, in_extension),
                &term.args().iter().collect::<Vec<&Term>>(),
                in_extension,
                out,
            ),
        }
    }

    fn write_form(&self, form: Form, args: &[&Term], in_extension: bool, out: &mut String) {
        match form {
            Form::Applied(head) => {
                out.push_str(&head);
                for arg in args {
                    out.push(' ');
                    self.write_operand(arg, in_extension, |_| false, out);
                }
            }
            Form::Prefix(head) => {
                out.push_str(&head);
                self.write_operand(args[0], in_extension, |inner| matches!(inner, Form::Prefix(_)), out);
            }
            Form::Postfix(symbol) => {
                self.write_operand(args[0], in_extension, |_| false, out);
                out.push_str(symbol);
            }
            Form::Infix { symbol, chains } => {
                let on_left = |inner: &Form| !matches!(inner, Form::Infix { symbol: other, .. } if !chains || *other != symbol);
                self.write_operand(args[0], in_extension, on_left, out);
                out.extend([" ", symbol, " "]);
                self.write_operand(args[1], in_extension, |inner| !matches!(inner, Form::Infix { .. }), out);
            }
        }
    }

    fn write_atom(&self, atom: &Atom, out: &mut String) {
        let (terms, in_extension): (Vec<&Term>, bool) = (atom.terms().collect(), atom.is_in_extension());
        let symbol: &str = match atom {
            Atom::Related(relation, ..) => {
                return self.write_form(self.relation(*relation), &terms, false, out);
            }
            Atom::Access(connective, _) => {
                return self.write_form(self.access(*connective), &terms, false, out);
            }
            Atom::Defined(name, _) => {
                return self.write_form(Form::Applied(self.abbreviation(name)), &terms, false, out);
            }
            Atom::Holds(..) => Self::SYMBOLS.holds,
            Atom::Sorted(side, _) => {
                return self.write_form(
                    Form::Applied(side.pick(Self::SYMBOLS.closed, Self::SYMBOLS.open).into()),
                    &terms,
                    true,
                    out,
                );
            }
            Atom::Eq(..) | Atom::Same(..) => "=",
            _ => Self::SYMBOLS.le,
        };
        let typed = terms.iter().any(|term| has_declared_symbol(term) || has_variable(term));
        out.push_str(if typed { "" } else { "(" });
        self.write_term(terms[0], in_extension, out);
        if !typed {
            out.extend([&self.ascription(in_extension), ")"]);
        }
        out.extend([" ", symbol, " "]);
        self.write_term(terms[1], in_extension, out);
    }

    /// `last` says that nothing follows, so that a quantifier needs no brackets.
    fn write_formula(&self, formula: &Formula, usage: &Usage<'_>, last: bool, out: &mut String) {
        let operand = |part: &Formula, bare: &[Junctor], last: bool, out: &mut String| {
            let bracket = match part {
                Formula::Binary(junctor, ..) => !bare.contains(junctor),
                Formula::Bind(..) => !(last && Self::OPEN_ENDED),
                _ => false,
            };
            out.push_str(if bracket { "(" } else { "" });
            self.write_formula(part, usage, last || bracket, out);
            out.push_str(if bracket { ")" } else { "" });
        };
        match formula {
            Formula::Truth(value) => out.push_str(if *value { "True" } else { "False" }),
            Formula::Atom(atom) => self.write_atom(atom, out),
            Formula::Not(inner) => {
                out.extend([Self::SYMBOLS.not, " "]);
                operand(inner, &[], last, out);
            }
            Formula::Binary(junctor, a, b) => {
                let (left, right): (&[Junctor], &[Junctor]) = match junctor {
                    Junctor::And | Junctor::Or => (&[], std::slice::from_ref(junctor)),
                    Junctor::Implies => {
                        (&[Junctor::And, Junctor::Or], &[Junctor::And, Junctor::Or, Junctor::Implies])
                    }
                    Junctor::Iff => (&[Junctor::And, Junctor::Or], &[Junctor::And, Junctor::Or]),
                };
                operand(a, left, false, out);
                out.extend([" ", junctor.pick(Self::SYMBOLS.junctors), " "]);
                operand(b, right, last, out);
            }
            Formula::Bind(quantifier, ..) => {
                let (variables, body) = formula.unbind(*quantifier);
                out.push_str(&self.binder(*quantifier, &usage.of_bound(&variables, body)));
                self.write_formula(body, usage, true, out);
            }
        }
    }
}

/// `[1, 2]`, as both assistants write it.
pub fn list<T: std::fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(", "))
}

pub fn pairs(pairs: &[(usize, usize)]) -> String {
    list(pairs.iter().map(|(x, y)| format!("({x}, {y})")))
}

/// `up_set` writes an element of the algebra.
pub fn on_points(given: &OnPoints, up_set: impl Fn(&PointList) -> String) -> String {
    match given {
        OnPoints::Constant(points) => up_set(points),
        OnPoints::Rows(rows) => list(rows.iter().map(|(x, ends)| format!("({x}, {})", list(ends)))),
        OnPoints::Arrows(arrows) => list(arrows.iter().map(list)),
        OnPoints::Tuples(_, all) => list(all.iter().map(|tuple| list(tuple.iter().map(&up_set)))),
        OnPoints::Exceptions(all) => list(all.iter().map(|[a, x]| format!("({}, {})", up_set(a), up_set(x)))),
    }
}
