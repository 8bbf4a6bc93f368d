//! A theory's hypotheses, sorted into norms, facts and denials.

use smallvec::SmallVec;
use smol_str::format_smolstr;

use super::operation::Operation;
use super::pair::Pair;
use super::proposition::binary;
use super::sat::Deadline;
use crate::logic::{Atom, Connective, Formula, Junctor, Logic, Name, RelationId, Signature, Term};
use crate::theory::norms::foreign_part;
use crate::theory::{Role, Statement, Theory};

/// An atom that a hypothesis states or denies.
#[derive(Clone)]
pub struct Given<'a> {
    /// The hypothesis, or the goal if it is one of its premises.
    pub statement: &'a Statement,
    /// Which premise of the goal.
    pub premise: Option<usize>,
    /// The way to it through conjunctions: true for each second part.
    pub path: SmallVec<[bool; 8]>,
    pub atom: &'a Atom,
    /// The statement's name, with a number after it if the statement has several atoms.
    pub name: Name,
}

#[derive(Clone)]
pub struct Norm<'a> {
    pub given: Given<'a>,
    pub relation: RelationId,
    pub pair: Pair,
}

/// An inequality, or a half of an equation.
#[derive(Clone)]
pub struct Fact<'a> {
    pub given: Given<'a>,
    /// Whether it reads the equation from the right.
    pub is_turned: bool,
    /// The implication that holds in every world.
    pub term: Term,
}

#[derive(Clone)]
pub struct Code<'a> {
    pub signature: &'a Signature,
    pub norms: Vec<Norm<'a>>,
    pub facts: Vec<Fact<'a>>,
    pub denials: Vec<Given<'a>>,
    /// The hypotheses that say something else, in part at least.
    pub unread: Vec<&'a Statement>,
}

/// Whether it is a norm, an inequality or an equation, between Boolean terms.
pub fn is_plain(signature: &Signature, atom: &Atom) -> bool {
    let fits: bool = match atom {
        Atom::Related(id, ..) => signature.relation(*id).output_logic().is_some(),
        _ => matches!(atom, Atom::Le(..) | Atom::Eq(..)),
    };
    fits && atom.terms().all(|term| foreign_part(term, true).is_none())
}

/// The implications that an inequality or an equation says, each with whether it is turned.
pub fn implications(atom: &Atom) -> Vec<(bool, Term)> {
    let implication = |a: &Term, b: &Term| binary(Connective::Imp, a, b);
    match atom {
        Atom::Le(a, b) => vec![(false, implication(a, b))],
        Atom::Eq(a, b) => vec![(false, implication(a, b)), (true, implication(b, a))],
        _ => Vec::new(),
    }
}

type Path = SmallVec<[bool; 8]>;

fn visit_conjuncts<'f>(formula: &'f Formula, path: &mut Path, visit: &mut impl FnMut(&'f Formula, &Path)) {
    let Formula::Binary(Junctor::And, first, second) = formula else { return visit(formula, path) };
    for (is_second, part) in [(false, first), (true, second)] {
        path.push(is_second);
        visit_conjuncts(part, path, visit);
        path.pop();
    }
}

impl<'a> Code<'a> {
    /// The theory's base is `boolean`.
    pub fn of(theory: &'a Theory) -> Code<'a> {
        let signature: &Signature = &theory.signature;
        let mut code =
            Code { signature, norms: Vec::new(), facts: Vec::new(), denials: Vec::new(), unread: Vec::new() };
        for statement in theory.statements.iter().filter(|statement| statement.role != Role::Goal) {
            code.read(statement, None, &statement.formula);
        }
        code
    }

    /// Adds the statement, or a premise of it. Variables that are free in `formula` count as constants.
    pub fn read(&mut self, statement: &'a Statement, premise: Option<usize>, formula: &'a Formula) {
        let (mut number, mut is_read): (usize, bool) = (0, true);
        visit_conjuncts(formula, &mut Path::new(), &mut |conjunct, path| {
            let (is_denied, inner): (bool, &Formula) =
                if let Formula::Not(inner) = conjunct { (true, inner) } else { (false, conjunct) };
            number += 1;
            let atom: &Atom = match inner {
                Formula::Atom(atom) if is_plain(self.signature, atom) => atom,
                _ => return is_read &= *conjunct == Formula::Truth(true),
            };
            let name: Name = match premise {
                Some(_) => "premise".into(),
                None if path.is_empty() => statement.name.clone(),
                None => format_smolstr!("{}.{number}", statement.name),
            };
            let given = Given { statement, premise, path: path.clone(), atom, name };
            match atom {
                _ if is_denied => self.denials.push(given),
                Atom::Related(id, body, head) => {
                    self.norms.push(Norm { given, relation: *id, pair: Pair::new(body, head) })
                }
                _ => {
                    let fact = |(is_turned, term)| Fact { given: given.clone(), is_turned, term };
                    self.facts.extend(implications(atom).into_iter().map(fact));
                }
            }
        });
        self.unread.extend((!is_read).then_some(statement));
    }

    pub fn logic(&self, relation: RelationId) -> Logic {
        self.signature.relation(relation).output_logic().unwrap_or(Logic::SUBORDINATION)
    }

    /// As its [operation](Code::operation) numbers them.
    pub fn norms_of(&self, relation: RelationId) -> Vec<&Norm<'a>> {
        self.norms.iter().filter(|norm| norm.relation == relation).collect()
    }

    pub fn fact_terms(&self) -> Vec<Term> {
        self.facts.iter().map(|fact| fact.term.clone()).collect()
    }

    pub fn operation<'s>(&self, relation: RelationId, deadline: Deadline<'s>) -> Operation<'s> {
        let pairs: Vec<Pair> = self.norms_of(relation).into_iter().map(|norm| norm.pair.clone()).collect();
        Operation::new(self.logic(relation), pairs, self.fact_terms(), deadline)
    }
}
