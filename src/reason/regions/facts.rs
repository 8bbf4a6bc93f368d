//! A sentence as a list of facts: its witnesses are named, and it is split where it is a conjunction.

use std::sync::Arc;

use smol_str::format_smolstr;

use crate::logic::{Formula, Junctor, Name, Printer, Quantifier, Term};
use crate::reason::countermodel::renamed;
use crate::source::Span;
use crate::syntax::ast::{Expr, Kind};
use crate::theory::Statement;

/// One relation of a network, or any other part of a statement.
#[derive(Clone)]
pub struct NetworkFact<'a> {
    pub statement: &'a Statement,
    pub formula: Formula,
    /// The part of the statement as it was typed, and whether that is affirmed.
    typed: Option<(&'a Expr, bool)>,
}

/// A datum, for a report.
#[derive(Clone)]
pub struct Quoted {
    formula: Formula,
    typed: Option<(Arc<Expr>, Span, bool)>,
}

impl<'a> NetworkFact<'a> {
    /// The parts of `formula`, which says that the statement is `true`, or `false`. A defined relation stays in one piece.
    pub fn all_in(statement: &'a Statement, formula: &Formula, truth: bool) -> Vec<NetworkFact<'a>> {
        let (mut parts, mut members) = (Vec::new(), Vec::new());
        split(formula, true, &mut parts);
        statement
            .folded
            .iter()
            .filter(|_| !statement.modal)
            .for_each(|typed| split_typed(typed, truth, &mut members));
        let member = |part: &Formula| {
            let mut found = None;
            part.visit_terms(|term| {
                let (span, last) = (
                    term.span(),
                    members.partition_point(|(member, _)| member.span.start() <= term.span().start()),
                );
                let has = |&index: &usize| {
                    members[index].0.span.file == span.file && span.end() <= members[index].0.span.end()
                };
                found = found.or(last.checked_sub(1).filter(has));
            });
            if members.len() == 1 { Some(0) } else { found }
        };
        let placed: Vec<(Option<usize>, Formula)> =
            parts.into_iter().map(|part| (member(&part), part)).collect();
        let datum = |group: &[(Option<usize>, Formula)]| NetworkFact {
            statement,
            formula: Formula::all(group.iter().map(|(_, part)| part.clone())),
            typed: group[0].0.map(|index| members[index]),
        };
        placed.chunk_by(|a, b| a.0.is_some() && a.0 == b.0).map(datum).collect()
    }

    pub fn whole(statement: &'a Statement, formula: Formula) -> NetworkFact<'a> {
        NetworkFact { statement, formula, typed: statement.folded.as_deref().map(|typed| (typed, false)) }
    }

    pub fn has_quantifier(&self) -> bool {
        self.formula.bound_variables().next().is_some()
    }

    pub fn quoted(&self) -> Quoted {
        let typed = self
            .statement
            .folded
            .clone()
            .zip(self.typed)
            .map(|(whole, (part, truth))| (whole, part.span, truth));
        let plain = |term: &Term| Some(Term::var(&term.as_var()?.split_once('#')?.0.into()));
        Quoted { formula: self.formula.rewrite_terms(plain), typed }
    }
}

impl Quoted {
    pub fn printed(&self, printer: Printer<'_>) -> String {
        let typed = self.typed.as_ref().and_then(|(whole, span, truth)| {
            let is_it = |part: &&Expr| (part.span.start(), part.span.end()) == (span.start(), span.end());
            let text = whole.parts().find(is_it)?.printed(printer);
            Some(if *truth {
                text
            } else {
                format!("{}({text})", printer.spell(["not ", "not ", "\\mathrm{not}\\ "]))
            })
        });
        typed.unwrap_or_else(|| printer.formula(&self.formula))
    }
}

/// The signs of the operands, if a junction with this sign is a conjunction.
fn conjoined(junctor: Junctor, sign: bool) -> Option<[bool; 2]> {
    junctor.pick([
        sign.then_some([true; 2]),
        (!sign).then_some([false; 2]),
        (!sign).then_some([true, false]),
        None,
    ])
}

fn split(formula: &Formula, sign: bool, parts: &mut Vec<Formula>) {
    match formula {
        Formula::Not(inner) => split(inner, !sign, parts),
        Formula::Binary(junctor, a, b) if let Some([of_a, of_b]) = conjoined(*junctor, sign) => {
            split(a, of_a, parts);
            split(b, of_b, parts);
        }
        Formula::Truth(value) if *value == sign => {}
        _ => parts.push(if sign { formula.clone() } else { formula.clone().negated() }),
    }
}

fn split_typed<'e>(typed: &'e Expr, sign: bool, members: &mut Vec<(&'e Expr, bool)>) {
    match typed.kind {
        Kind::Group => split_typed(&typed.args[0], sign, members),
        Kind::Not => split_typed(&typed.args[0], !sign, members),
        Kind::Junction(junctor) if let Some(signs) = conjoined(junctor, sign) => {
            typed.args.iter().zip(signs).for_each(|(part, sign)| split_typed(part, sign, members));
        }
        _ => members.push((typed, sign)),
    }
}

/// Without each quantifier that claims a witness, under this `sign`, and lies in no other kind. Its variable gets a
/// name that no user can type, which is added to `witnesses`.
pub fn opened(formula: &Formula, sign: bool, witnesses: &mut Vec<Name>) -> Formula {
    match formula {
        Formula::Not(inner) => opened(inner, !sign, witnesses).negated(),
        Formula::Binary(junctor, ..) if *junctor != Junctor::Iff => formula.map_children(|place, child| {
            opened(child, sign != (place == 0 && *junctor == Junctor::Implies), witnesses)
        }),
        Formula::Bind(quantifier, variable, body) if sign == (*quantifier == Quantifier::Exists) => {
            let name = format_smolstr!("{variable}#{}", witnesses.len());
            witnesses.push(name.clone());
            opened(&renamed(body, variable, &name), sign, witnesses)
        }
        _ => formula.clone(),
    }
}
