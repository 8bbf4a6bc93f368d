//! A question about one algebra as a SAT problem, and its solution as a model.

use rustc_hash::FxHashMap;

use super::operators::{Arguments, Operators, modal_operator};
use super::values::{Unknown, Unknowns};
use super::{Halt, OnAlgebra, Question};
use crate::logic::{
    Atom, Connective, Formula, Head, Junctor, Name, Quantifier, RelationId, RelationKind, Signature, Term,
};
use crate::model::{Algebra, Element, Model};
use crate::reason::budget::Budget;
use crate::reason::sat::Lit;

struct Grounder<'a> {
    signature: &'a Signature,
    operators: Operators<'a>,
    /// For each relation with no laws, whether it holds of each tuple.
    lawless: FxHashMap<RelationId, Vec<Lit>>,
    constants: FxHashMap<&'a Name, Unknown>,
    /// Innermost last.
    variables: Vec<(&'a Name, Unknown)>,
}

/// A conjunct of the goal, without its leading quantifiers.
struct GoalConjunct<'a> {
    matrix: &'a Formula,
    variables: Vec<(&'a Name, Unknown)>,
    fails: Lit,
}

/// What the solver takes for a countermodel on `algebra`, if there is one.
pub fn candidate<'q>(
    question: &Question<'q>,
    algebra: &Algebra,
    budget: Budget<'_>,
) -> Result<Option<OnAlgebra<'q>>, Halt> {
    let mut grounder = Grounder::new(question, Unknowns::new(algebra, budget))?;
    let claims: Vec<GoalConjunct<'_>> = question
        .goal
        .formula
        .conjuncts()
        .into_iter()
        .map(|part| grounder.claim(part))
        .collect::<Result<_, Halt>>()?;
    grounder.values().circuit.require_any(claims.iter().map(|claim| claim.fails));
    for hypothesis in
        question.hypotheses.iter().copied().chain(question.laws().map(|law| &law.statement.formula))
    {
        grounder.require(hypothesis)?;
    }
    if !grounder.values().circuit.solve()? {
        return Ok(None);
    }
    let model = grounder.model(question)?;
    let values = grounder.values();
    let failed = claims.iter().find(|claim| values.circuit.is_true(claim.fails)).ok_or(Halt::Fault)?;
    let solved = failed.variables.iter().map(|&(name, value)| (name.clone(), values.solved(value)));
    Ok(Some(OnAlgebra::new(model, question.symbols.clone(), failed.matrix.clone(), solved.collect())))
}

impl<'a> Grounder<'a> {
    fn new(question: &Question<'a>, values: Unknowns<'a>) -> Result<Grounder<'a>, Halt> {
        let (signature, symbols) = (question.signature(), &question.symbols);
        let (mut operators, mut lawless) = (Operators::new(values), FxHashMap::default());
        for id in symbols.relations(signature) {
            match signature.relation(id).kind {
                kind if kind.traits().is_modal => operators.declare(modal_operator(kind, id))?,
                RelationKind::Lawless(places) => {
                    drop(lawless.insert(id, operators.values.relation(places.into())?))
                }
                kind => operators.declare_monotone(modal_operator(kind, id)),
            }
        }
        for operator in symbols.operators(signature) {
            operators.declare(Connective::Declared(operator))?;
        }
        let constants =
            symbols.constants(signature).map(|(_, name)| (name, operators.values.unknown())).collect();
        Ok(Grounder { signature, operators, lawless, constants, variables: Vec::new() })
    }

    fn values(&mut self) -> &mut Unknowns<'a> {
        &mut self.operators.values
    }

    fn claim(&mut self, conjunct: &'a Formula) -> Result<GoalConjunct<'a>, Halt> {
        let (names, matrix) = conjunct.unbind(Quantifier::Forall);
        for name in names {
            self.values().circuit.charge(1)?;
            if self.variables.iter().all(|(known, _)| *known != name) {
                self.variables.push((name, self.operators.values.unknown()));
            }
        }
        let fails = !self.formula(matrix, Some(false))?;
        Ok(GoalConjunct { matrix, variables: std::mem::take(&mut self.variables), fails })
    }

    fn with<T>(&mut self, variable: &'a Name, value: Unknown, job: impl FnOnce(&mut Self) -> T) -> T {
        self.variables.push((variable, value));
        let result = job(self);
        self.variables.pop();
        result
    }

    /// An instance of a rule becomes one clause, with no gate of its own.
    fn require(&mut self, formula: &'a Formula) -> Result<(), Halt> {
        match formula {
            _ if self.values().circuit.is_contradictory() => Ok(()),
            Formula::Binary(Junctor::And, a, b) => self.require(a).and_then(|()| self.require(b)),
            Formula::Bind(Quantifier::Forall, variable, body) => {
                self.values().algebra.elements().try_for_each(|element| {
                    self.with(variable, Unknown::known(element), |grounder| grounder.require(body))
                })
            }
            _ => {
                let mut clause: Vec<Lit> = Vec::new();
                self.alternatives(formula, true, &mut clause)?;
                self.values().circuit.require_any(clause);
                Ok(())
            }
        }
    }

    /// Adds to `clause` the ways in which `formula` can have the value `wanted`.
    fn alternatives(
        &mut self,
        formula: &'a Formula,
        wanted: bool,
        clause: &mut Vec<Lit>,
    ) -> Result<(), Halt> {
        match (formula, wanted) {
            _ if clause.last() == Some(&self.values().circuit.constant(true)) => {}
            (Formula::Not(inner), _) => self.alternatives(inner, !wanted, clause)?,
            (Formula::Binary(junctor @ (Junctor::Or | Junctor::Implies), a, b), true)
            | (Formula::Binary(junctor @ Junctor::And, a, b), false) => {
                self.alternatives(a, *junctor == Junctor::Or, clause)?;
                self.alternatives(b, wanted, clause)?;
            }
            _ => {
                let truth = self.formula(formula, Some(wanted))?;
                clause.push(if wanted { truth } else { !truth });
            }
        }
        Ok(())
    }

    /// The formula's truth. Where only one value is `wanted` of it, the solver picks the witnesses of that.
    fn formula(&mut self, formula: &'a Formula, wanted: Option<bool>) -> Result<Lit, Halt> {
        self.values().circuit.charge(0)?;
        let opposite = wanted.map(|value| !value);
        Ok(match formula {
            Formula::Truth(value) => self.values().circuit.constant(*value),
            Formula::Atom(atom) => self.atom(atom)?,
            Formula::Not(inner) => !self.formula(inner, opposite)?,
            Formula::Binary(junctor, a, b) => {
                let [of_a, of_b]: [Option<bool>; 2] = match junctor {
                    Junctor::And | Junctor::Or => [wanted, wanted],
                    Junctor::Implies => [opposite, wanted],
                    Junctor::Iff => [None, None],
                };
                let (a, b) = (self.formula(a, of_a)?, self.formula(b, of_b)?);
                let circuit = &mut self.values().circuit;
                match junctor {
                    Junctor::And => circuit.and([a, b]),
                    Junctor::Or => circuit.or([a, b]),
                    Junctor::Implies => circuit.implies(a, b),
                    Junctor::Iff => circuit.iff(a, b),
                }
            }
            Formula::Bind(quantifier, variable, body) => {
                let exists = *quantifier == Quantifier::Exists;
                let range: Vec<Unknown> = match wanted == Some(exists) {
                    true => vec![self.values().unknown()],
                    false => self.values().algebra.elements().map(Unknown::known).collect(),
                };
                let instance =
                    |value: Unknown| self.with(variable, value, |inner| inner.formula(body, wanted));
                let instances: Vec<Lit> = range.into_iter().map(instance).collect::<Result<_, Halt>>()?;
                let circuit = &mut self.values().circuit;
                if exists { circuit.or(instances) } else { circuit.and(instances) }
            }
        })
    }

    fn atom(&mut self, atom: &Atom) -> Result<Lit, Halt> {
        let terms: Arguments = atom.terms().map(|term| self.term(term)).collect::<Result<_, Halt>>()?;
        match (atom, &terms[..]) {
            (Atom::Le(..) | Atom::Below(_), &[a, b]) => Ok(self.values().le(a, b)),
            (Atom::Eq(..) | Atom::Same(..), &[a, b]) => Ok(self.values().eq(a, b)),
            (Atom::Related(id, ..), _) if let Some(table) = self.lawless.get(id) => {
                self.operators.values.looked_up(table, &terms)
            }
            (Atom::Related(id, ..), &[a, b]) => {
                self.operators.related(self.signature.relation(*id).kind, *id, a, b)
            }
            _ => Err(Halt::Fault),
        }
    }

    fn term(&mut self, term: &Term) -> Result<Unknown, Halt> {
        match term.head() {
            Head::Var(name) => {
                self.variables.iter().rfind(|(bound, _)| *bound == name).map(|pair| pair.1).ok_or(Halt::Fault)
            }
            Head::Constant(name) => self.constants.get(name).copied().ok_or(Halt::Fault),
            Head::Top => Ok(Unknown::known(self.values().algebra.top())),
            Head::Bot => Ok(Unknown::known(self.values().algebra.bot())),
            Head::Apply(connective) => {
                let args = term.args().iter().map(|arg| self.term(arg)).collect::<Result<_, Halt>>()?;
                self.operators.apply(*connective, args)
            }
            Head::Embed
            | Head::Residual(..)
            | Head::Element(_)
            | Head::Point(_)
            | Head::Star
            | Head::Defined(_)
            | Head::AnyPoint => Err(Halt::Fault),
        }
    }

    /// The symbols that the question does not mention get empty tables.
    fn model<'q>(&mut self, question: &Question<'q>) -> Result<Model<'q>, Halt> {
        let (signature, symbols, algebra) = (question.signature(), &question.symbols, self.values().algebra);
        let mut model = Model {
            signature,
            algebra: algebra.clone(),
            relations: vec![Vec::new(); signature.relations.len()],
            operators: vec![Vec::new(); signature.operators.len()],
            constants: vec![algebra.bot(); signature.constants.len()],
        };
        for id in symbols.relations(signature) {
            model.relations[usize::from(id.0)] = self.relation(id)?;
        }
        for operator in symbols.operators(signature) {
            model.operators[usize::from(operator.index)] =
                self.operators.solved(Connective::Declared(operator))?;
        }
        for (index, name) in symbols.constants(signature) {
            model.constants[index] = self.operators.values.solved(self.constants[name]);
        }
        Ok(model)
    }

    fn relation(&mut self, id: RelationId) -> Result<Vec<bool>, Halt> {
        if let Some(table) = self.lawless.get(&id) {
            return Ok(table.iter().map(|&cell| self.operators.values.circuit.is_true(cell)).collect());
        }
        let (kind, algebra) = (self.signature.relation(id).kind, self.values().algebra);
        let image = self.operators.solved(modal_operator(kind, id))?;
        let first = kind.modalities()[0];
        let holds = |a: Element, b: Element| {
            let (argument, other) = if first.takes_first() { (a, b) } else { (b, a) };
            algebra.le_on(first.side(), image[argument], other) == kind.traits().is_positive
        };
        Ok(algebra.elements().flat_map(|a| algebra.elements().map(move |b| holds(a, b))).collect())
    }
}
