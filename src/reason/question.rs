//! Whether a goal follows from a theory.

use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::logic::{Atom, Base, Connective, Formula, Name, Operator, RelationId, Side, Signature, Term};
use crate::model::frame::{INVOLUTION, relation_accessor};
use crate::source::Span;
use crate::theory::{NormsLaw, Role, Statement, Theory};

/// `top = bot`. It follows just if the assumptions are degenerate.
pub static COLLAPSE: LazyLock<Statement> = LazyLock::new(|| {
    unwritten_goal(Formula::Atom(Atom::Eq(Term::trivial(Side::Right), Term::trivial(Side::Left))))
});
pub static ABSURDITY: LazyLock<Statement> = LazyLock::new(|| unwritten_goal(Formula::Truth(false)));

pub fn unwritten_goal(formula: Formula) -> Statement {
    Statement {
        name: Name::default(),
        role: Role::Goal,
        formula,
        modal: false,
        folded: None,
        space: None,
        span: Span::default(),
    }
}

pub struct Question<'a> {
    pub theory: &'a Theory,
    /// As the user stated them, whether they have a correspondent or not. Those that speak only of points are not among them.
    pub hypotheses: Vec<&'a Formula>,
    pub goal: &'a Statement,
    /// The most elements of a countermodel, if the user has bounded them.
    pub size: Option<usize>,
    pub symbols: Symbols,
}

/// The relations, operators and constants that a question mentions. Any algebra can interpret the others.
#[derive(Clone, Default)]
pub struct Symbols {
    of_hypotheses: Rc<FxHashSet<Name>>,
    of_goal: FxHashSet<Name>,
}

impl<'a> Question<'a> {
    pub fn new(theory: &'a Theory, goal: &'a Statement) -> Question<'a> {
        let mentioned = theory.signature.symbols_in_all(theory.hypotheses().map(|given| &given.formula));
        let symbols = Symbols {
            of_hypotheses: Rc::new(mentioned.into_iter().cloned().collect()),
            ..Symbols::default()
        };
        let of_algebra = theory.hypotheses().filter(|given| given.only_of_space().is_none());
        let hypotheses = of_algebra.map(|given| &given.formula).collect();
        Question { theory, hypotheses, goal, size: None, symbols }.about(goal)
    }

    /// The same hypotheses with another goal.
    pub fn about(&self, goal: &'a Statement) -> Question<'a> {
        let of_goal = self.signature().symbols_in(&goal.formula).into_iter().cloned().collect();
        let symbols = Symbols { of_hypotheses: self.symbols.of_hypotheses.clone(), of_goal };
        Question { hypotheses: self.hypotheses.clone(), goal, symbols, ..*self }
    }

    pub fn signature(&self) -> &'a Signature {
        &self.theory.signature
    }

    pub fn is_about_collapse(&self) -> bool {
        std::ptr::eq(self.goal, &*COLLAPSE)
    }

    /// Those of the `norms` relations that it mentions. They are hypotheses that the user has not stated.
    pub fn laws(&self) -> impl Iterator<Item = &'a NormsLaw> {
        self.theory
            .laws
            .iter()
            .filter(|law| self.symbols.contains(&self.signature().relation(law.relation).name))
    }

    /// The most elements of an algebra that is searched.
    pub fn largest_algebra(&self) -> usize {
        self.size.unwrap_or(self.usual_size())
    }

    pub fn usual_size(&self) -> usize {
        if self.signature().base == Base::Boolean { 16 } else { 8 }
    }
}

impl Symbols {
    pub fn contains(&self, name: &Name) -> bool {
        self.of_hypotheses.contains(name) || self.of_goal.contains(name)
    }

    /// The connectives that name the relations of a frame.
    pub fn accessors(&self, signature: &Signature) -> Vec<Connective> {
        let negation = (signature.base == Base::Demorgan).then_some(INVOLUTION);
        let relations = self.relations(signature).map(|id| relation_accessor(signature, id));
        negation
            .into_iter()
            .chain(relations)
            .chain(self.operators(signature).map(Connective::Declared))
            .collect()
    }

    pub fn relations(&self, signature: &Signature) -> impl Iterator<Item = RelationId> {
        signature.relation_ids().filter(|&id| self.contains(&signature.relation(id).name))
    }

    /// Whether each of its relations is one on points.
    pub fn fit_a_frame(&self, signature: &Signature) -> bool {
        self.relations(signature).all(|id| signature.relation(id).traits().is_modal)
    }

    pub fn operators(&self, signature: &Signature) -> impl Iterator<Item = Operator> {
        signature.operators.iter().filter(|(name, _)| self.contains(name)).map(|&(_, operator)| operator)
    }

    /// Each with its place in the signature.
    pub fn constants<'a>(&self, signature: &'a Signature) -> impl Iterator<Item = (usize, &'a Name)> {
        signature.constants.iter().enumerate().filter(|(_, name)| self.contains(name))
    }
}
