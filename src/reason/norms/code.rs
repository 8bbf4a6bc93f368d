//! A theory's hypotheses, sorted into norms, facts, denials and choices.

use std::cell::RefCell;
use std::rc::Rc;

use super::compounds::{Glossary, Realiser};
use super::encoding::WorldSearch;
use super::operation::Operation;
use super::pair::Pair;
use super::proposition::binary;
use crate::logic::{Atom, Base, Connective, Formula, Logic, Name, RelationId, Signature, Term};
use crate::reason::budget::Budget;
use crate::theory::claim::{Claim, Parts, named_parts, parts};
use crate::theory::norms::foreign_part;
use crate::theory::{Statement, Theory};

/// Where a claim comes from.
#[derive(Clone)]
pub struct Origin<'a> {
    /// The hypothesis, or the goal if it is one of its premises or a case.
    pub statement: &'a Statement,
    /// Which premise of the goal. The cases that a proof supposes are numbered after those.
    pub premise: Option<usize>,
    /// All that the hypothesis, premise or case says.
    pub whole: Formula,
}

impl<'a> Origin<'a> {
    pub fn new(statement: &'a Statement, premise: Option<usize>, whole: &Formula) -> Origin<'a> {
        Origin { statement, premise, whole: whole.clone() }
    }
}

/// An atom that a hypothesis states or denies.
#[derive(Clone)]
pub struct Given<'a> {
    pub origin: Origin<'a>,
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
pub struct Constraint<'a> {
    pub given: Given<'a>,
    /// The implication that holds in every world.
    pub term: Term,
}

/// A claim that leaves two cases open, such as a disjunction of norms.
#[derive(Clone)]
pub struct Alternative<'a> {
    pub origin: Origin<'a>,
    pub claim: Claim<'a>,
    pub cases: [Vec<Claim<'a>>; 2],
}

#[derive(Clone)]
pub struct Code<'a> {
    pub signature: &'a Signature,
    pub norms: Vec<Norm<'a>>,
    pub facts: Vec<Constraint<'a>>,
    pub denials: Vec<Given<'a>>,
    pub choices: Vec<Alternative<'a>>,
    /// The hypotheses that say something else, in part at least.
    pub unread: Vec<&'a Statement>,
}

/// Whether it is a norm, an inequality or an equation, between terms of the base.
fn is_plain(signature: &Signature, atom: &Atom) -> bool {
    let fits = match atom {
        Atom::Related(id, ..) => signature.output_logic(*id).is_some(),
        _ => matches!(atom, Atom::Le(..) | Atom::Eq(..)),
    };
    fits && atom.terms().all(|term| foreign_part(term, true).is_none())
}

/// Whether it combines such atoms, with no quantifier.
pub fn is_readable(signature: &Signature, formula: &Formula) -> bool {
    formula.subformulas().all(|part| match part {
        Formula::Atom(atom) => is_plain(signature, atom),
        _ => matches!(part, Formula::Not(_) | Formula::Binary(..)),
    })
}

/// The implications that an inequality or an equation says.
pub fn implications(atom: &Atom) -> Vec<Term> {
    let implication = |a: &Term, b: &Term| binary(Connective::Imp, a, b);
    match atom {
        Atom::Le(a, b) => vec![implication(a, b)],
        Atom::Eq(a, b) => vec![implication(a, b), implication(b, a)],
        _ => Vec::new(),
    }
}

impl<'a> Code<'a> {
    pub fn of(theory: &'a Theory) -> Code<'a> {
        let signature = &theory.signature;
        let (norms, facts, denials, choices, unread) = Default::default();
        let mut code = Code { signature, norms, facts, denials, choices, unread };
        for statement in theory.hypotheses() {
            code.read(Origin::new(statement, None, &statement.formula), (true, &statement.formula), None);
        }
        code
    }

    /// Adds the claim, in which free variables count as constants. Its atoms get the `name`, or else their statement's.
    pub fn read(&mut self, origin: Origin<'a>, claim: Claim<'a>, name: Option<&'static str>) {
        let (statement, mut is_read) = (origin.statement, true);
        for (own_name, claim @ (value, formula)) in named_parts(&statement.name, claim) {
            let origin = origin.clone();
            let atom = match (formula, parts(claim)) {
                (Formula::Atom(atom), _) if is_plain(self.signature, atom) => atom,
                (_, Parts::Either(cases)) if is_readable(self.signature, formula) => {
                    self.choices.push(Alternative { origin, claim, cases });
                    continue;
                }
                _ => {
                    is_read &= *formula == Formula::Truth(value);
                    continue;
                }
            };
            let name = name.map_or(own_name, Name::new_static);
            let given = Given { origin, atom, name };
            match atom {
                _ if !value => self.denials.push(given),
                _ if let Some((relation, body, head)) = atom.as_pair() => {
                    self.norms.push(Norm { given, relation, pair: Pair::new(body, head) })
                }
                _ => {
                    let fact = |term| Constraint { given: given.clone(), term };
                    self.facts.extend(implications(atom).into_iter().map(fact));
                }
            }
        }
        self.unread.extend((!is_read).then_some(statement));
    }

    pub fn logic(&self, relation: RelationId) -> Logic {
        self.signature.relation(relation).output_logic().unwrap_or(Logic::SUBORDINATION)
    }

    /// As its [operation](Code::operation) numbers them.
    pub fn norms_of(&self, relation: RelationId) -> Vec<&Norm<'a>> {
        self.norms.iter().filter(|norm| norm.relation == relation).collect()
    }

    /// For the code's terms, the `asked` ones, and the negations of the `negated`.
    pub fn search<'s>(&self, asked: &[&Term], negated: &[&Term], budget: Budget<'s>) -> WorldSearch<'s> {
        let (base, facts) = (self.signature.base, || self.facts.iter().map(|fact| fact.term.args()));
        if base == Base::Boolean {
            return WorldSearch::classical(budget);
        }
        let atoms = self.norms.iter().map(|norm| &norm.given).chain(&self.denials).map(|given| given.atom);
        let atoms = atoms.chain(self.choices.iter().flat_map(|choice| choice.claim.1.atoms()));
        let glossary = Glossary::of(
            base,
            atoms.flat_map(Atom::terms).chain(facts().flatten()).chain(asked.iter().copied()),
            facts().flatten().filter(|_| base == Base::Demorgan).chain(negated.iter().copied()),
        );
        let realiser = Some(Rc::new(RefCell::new(Realiser::new(glossary.clone(), facts(), budget))));
        WorldSearch { glossary, realiser, ..WorldSearch::classical(budget) }
    }

    /// What holds in every world, in plain terms: the facts, and after them any lemmas.
    pub fn fact_terms(&self, search: &WorldSearch<'_>) -> Vec<Term> {
        match &search.realiser {
            Some(realiser) => realiser.borrow().implications(),
            None => self.facts.iter().map(|fact| fact.term.clone()).collect(),
        }
    }

    pub fn operation<'s>(&self, relation: RelationId, search: &WorldSearch<'s>) -> Operation<'s> {
        let plain = |norm: &Norm<'_>| norm.pair.map(|term| search.glossary.plain(term));
        let pairs: Vec<Pair> = self.norms_of(relation).into_iter().map(plain).collect();
        Operation::new(self.logic(relation), pairs, self.fact_terms(search), search)
    }
}
