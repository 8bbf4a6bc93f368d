//! A statement as it was typed, in any notation: with its definitions, its brackets, `<->` and □.

use super::ast::{Binder, Comparator, Compared, Expr, Infix, Kind, Word};
use crate::logic::{Connective, Formula, Head, Modality, Negation, Notation, Printer, Term, clings};

impl Expr {
    pub fn printed(&self, printer: Printer<'_>) -> String {
        let mut typist = Typist { printer, out: String::new() };
        typist.expr(self);
        typist.out
    }
}

struct Typist<'a> {
    printer: Printer<'a>,
    out: String,
}

const NEGATION: Connective = Connective::Neg(Negation::Involutive);

impl Typist<'_> {
    fn symbol(&mut self, spellings: [&'static str; 3]) {
        self.out.push_str(self.printer.spell(spellings));
    }

    fn name(&mut self, name: &str) {
        if clings(name) && !self.out.is_empty() && !self.out.ends_with([' ', '(', '[', '{']) {
            self.out.push(' ');
        }
        self.printer.write_name(name, &mut self.out);
    }

    fn connective(&mut self, connective: Connective) {
        self.printer.write_connective(connective, &mut self.out);
    }

    /// The tree has the brackets that were typed, so no others are needed.
    fn expr(&mut self, expr: &Expr) {
        if let (Kind::Infix(..) | Kind::Compare(_) | Kind::Junction(_), Some(left)) =
            (&expr.kind, expr.args.first())
        {
            self.expr(left);
        }
        match &expr.kind {
            Kind::Name(name) => self.name(name),
            Kind::Top => self.out += &self.printer.term(&Term::leaf(Head::Top)),
            Kind::Bot => self.out += &self.printer.term(&Term::leaf(Head::Bot)),
            Kind::Truth(value) => self.out += &self.printer.formula(&Formula::Truth(*value)),
            Kind::Call(name) | Kind::Access(name) => {
                self.name(&name.text);
                return self.list(&expr.args);
            }
            Kind::Group | Kind::Pair => return self.list(&expr.args),
            Kind::Neg => self.connective(NEGATION),
            Kind::Not
                if self.printer.notation == Notation::Latex
                    && !matches!(expr.args[0].kind, Kind::Truth(_)) =>
            {
                self.out += "\\neg ";
                if !matches!(expr.args[0].kind, Kind::Group) {
                    return self.list(&expr.args);
                }
            }
            Kind::Not => self.symbol(["not ", "not ", "\\mathrm{not}\\ "]),
            Kind::Modal(modality, relation) => self.modality(modality.spellings(), relation),
            Kind::Dual(Modality::Dia, relation) => self.modality(["[]", "□", "\\Box"], relation),
            Kind::Dual(_, relation) => {
                self.modality(["~box", "◆", "\\blacklozenge"], relation);
                // ASCII has no symbol for it.
                self.symbol(["~", "", ""]);
            }
            Kind::Infix(infix, _) => self.infix(*infix),
            Kind::Compare(comparator) => self.comparator(comparator),
            Kind::Junction(junctor) => self.out += self.printer.junctor(*junctor),
            Kind::Bind(binder) => self.binder(binder),
        }
        expr.args.last().into_iter().for_each(|last| self.expr(last));
    }

    fn list(&mut self, members: &[Expr]) {
        for (place, member) in members.iter().enumerate() {
            self.out += if place == 0 { "(" } else { ", " };
            self.expr(member);
        }
        self.out.push(')');
    }

    fn modality(&mut self, spellings: [&'static str; 3], relation: &Option<Word>) {
        self.symbol(spellings);
        if let Some(relation) = relation {
            self.symbol(["[", "[", "_{"]);
            self.name(&relation.text);
            self.symbol(["]", "]", "}"]);
        }
        self.symbol([" ", "", " "]);
    }

    fn infix(&mut self, infix: Infix) {
        match infix {
            Infix::Meet => self.connective(Connective::Meet),
            Infix::Join => self.connective(Connective::Join),
            Infix::Imp => self.connective(Connective::Imp),
            Infix::Coimp => self.connective(Connective::Coimp),
            Infix::Iff => self.symbol([" <-> ", " ↔ ", " \\leftrightarrow "]),
        }
    }

    fn comparator(&mut self, Comparator { relation, negated }: &Comparator) {
        match (relation, negated) {
            (Compared::Named(name), _) => self.printer.write_relation(&name.text, *negated, &mut self.out),
            // It has no spelling in ASCII.
            (Compared::Converse(_), false) => self.symbol([" \\succ ", " ≻ ", " \\succ "]),
            (Compared::Converse(_), true) => self.symbol([" !\\succ ", " ⊁ ", " \\nsucc "]),
            (Compared::Le, false) => self.symbol([" <= ", " ≤ ", " \\leq "]),
            (Compared::Le, true) => self.symbol([" !<= ", " ≰ ", " \\nleq "]),
            (Compared::Ge, false) => self.symbol([" >= ", " ≥ ", " \\geq "]),
            (Compared::Ge, true) => self.symbol([" !>= ", " ≱ ", " \\ngeq "]),
            (Compared::Eq, false) => self.out += " = ",
            (Compared::Eq, true) => self.symbol([" != ", " ≠ ", " \\neq "]),
        }
    }

    fn binder(&mut self, Binder { quantifier, variables, bound, dotless }: &Binder) {
        self.printer.write_binder(
            *quantifier,
            variables.iter().map(|word| &word.text).collect(),
            &mut self.out,
        );
        if let Some((comparator, limit)) = bound.as_deref() {
            self.comparator(comparator);
            self.expr(limit);
        }
        self.symbol(if *dotless { [" ", " ", "\\ "] } else { [". ", ". ", ".\\ "] });
    }
}
