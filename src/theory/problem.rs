//! One of rio's problems as a theory: its norms are assumptions, and the rest is a case.

use super::case::{CaseStatement, Conjectures, proposition};
use super::priority::Priority;
use super::read::Reader;
use super::scope::Scope;
use super::statement::Statement;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::logic::{Atom, Base, Formula, Logic, Relation, RelationId, Signature, Term};
use crate::source::Span;
use crate::syntax::ast::Expr;
use crate::syntax::rio::RioProblem;

pub fn read(problem: RioProblem) -> Result<Reader, Vec<Diagnostic>> {
    let RioProblem {
        logic,
        is_credulous,
        constraints,
        keeps_input,
        mut preference,
        atoms,
        norms,
        inputs,
        conjectures,
    } = problem;
    if atoms.len() > limits::CONSTANTS {
        let message = format!("the problem is past the limit of {} atoms", limits::CONSTANTS);
        return Err(vec![Diagnostic::error(Span::default(), message)]);
    }
    let mut reader = Reader::new(Scope::new(Signature {
        base: Base::Boolean,
        relations: vec![Relation::of_norms("O".into(), logic.unwrap_or(Logic::SUBORDINATION))],
        constants: atoms.into_iter().collect(),
        ..Signature::default()
    }));
    let terms = |formulas: &[Expr]| {
        let read = formulas.iter().map(|formula| proposition(&reader.scope, formula));
        read.collect::<Result<Vec<Term>, Diagnostic>>().map_err(|error| vec![error])
    };
    for (name, sides) in norms {
        let formula = Formula::Atom(Atom::related(RelationId(0), terms(&sides)?));
        reader.statements.push(Statement::assumed(name.text, formula, name.span));
    }
    let (given, mut constraint) = (terms(&inputs)?, terms(&constraints)?);
    constraint.extend(given.iter().filter(|_| keeps_input).cloned());
    let (names, asked): (_, Vec<Expr>) = conjectures.into_iter().unzip();
    let mut candidates = std::iter::successors(Some("problem".to_owned()), |name| Some(format!("{name}_1")));
    let name = candidates.find(|name| reader.statements.iter().all(|norm| norm.name != name));
    reader.cases.push(CaseStatement {
        name: name.unwrap_or_default().into(),
        given: Some(given),
        constraint: is_credulous.map(|_| constraint),
        asks: terms(&asked)?,
        conjectures: Some(Conjectures { names, is_credulous: is_credulous == Some(true) }),
        ..CaseStatement::default()
    });
    preference.retain(|rank| !rank.is_empty());
    // The norms of one rank are equally good: a chain with `=` inside the ranks and `>` between them.
    let ties = preference.iter().flat_map(|rank| (0..rank.len()).map(|place| place > 0)).skip(1).collect();
    let chain = (preference.into_iter().flatten().map(|word| vec![word]).collect(), ties);
    reader.priority = Priority::new(&reader.scope.signature, &reader.statements, &[], &[chain])?;
    Ok(reader)
}
