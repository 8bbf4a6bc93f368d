//! Facts about particular points and elements, and rules between them: if all the premises hold, so does a conclusion.
//!
//! A formula and its negation are two facts. So a solution of the rules is a branch of a tableau, and where
//! there is none, a tableau closes.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::language::{FIRST_POINT, Language, Node, NodeId, Predicate, Signed, Sort, Symbol, Value, Values};
use crate::logic::{Junctor, Name, Quantifier};
use crate::model::tuples;

/// Bounds the memory, whatever the steps allow.
pub const MOST_RULES: usize = 2_000_000;

pub type FactId = u32;
pub type Facts = SmallVec<[FactId; 3]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum GroundFact {
    Atom(bool, Predicate, Values),
    /// Any other formula but a negation, with its environment.
    Compound(Signed, Values),
    /// These are witnesses of that fact's quantifiers.
    Chosen(FactId, Values),
    Point(Value),
    /// The term is a witness.
    Element(Value),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Justification {
    /// The premises are a formula and its negation.
    Clash,
    /// The conclusion is a conjunct of the first premise, which may be chosen witnesses.
    Conjunct,
    /// The first premise, at these values if it is universal, is a disjunction.
    Instance(Values),
    /// An equivalence holds both ways, or its sides differ.
    Equivalence,
    Witness,
    /// A witness exists.
    Existence,
    Reflexivity,
    Transitivity,
    /// On `boolean`.
    Symmetry,
    /// An element holds above where it holds.
    Persistence,
    /// A relation's point at this place moves along the order.
    Compatibility(usize),
}

#[derive(Clone, Debug)]
pub struct GroundRule {
    pub premises: Facts,
    pub conclusions: Facts,
    pub reason: Justification,
}

/// A formula with its environment: what a fact says, unfolded if it is an atom.
#[derive(Clone, Debug)]
pub struct View {
    pub signed: Signed,
    pub environment: Values,
}

pub struct Witness {
    pub name: Name,
    pub binder: NodeId,
    /// One more than that of the latest witness that it depends on.
    pub generation: usize,
}

#[derive(Default)]
pub struct Ground {
    pub facts: Vec<GroundFact>,
    pub rules: Vec<GroundRule>,
    numbers: FxHashMap<GroundFact, FactId>,
    /// The quantified facts, which are expanded only once they are on a branch.
    pub waiting: FxHashMap<FactId, View>,
    unexpanded: Vec<FactId>,
    /// How many there are.
    pub points: Value,
    pub witnesses: Vec<Witness>,
}

/// Whether a part of a disjunction only limits it to related points.
pub fn is_guard(language: &Language<'_>, (sign, id): Signed) -> bool {
    !sign && matches!(language.node(id), Node::Atom(Predicate::Order | Predicate::Access(_), _))
}

impl Ground {
    /// Rules may then be missing, so the work must end.
    pub fn is_full(&self) -> bool {
        self.rules.len() > MOST_RULES
    }

    pub fn find(&self, fact: &GroundFact) -> Option<FactId> {
        self.numbers.get(fact).copied()
    }

    pub fn fact(&mut self, fact: GroundFact) -> FactId {
        *self.numbers.entry(fact).or_insert_with_key(|fact| {
            self.unexpanded.push(self.facts.len() as FactId);
            self.facts.push(fact.clone());
            self.facts.len() as FactId - 1
        })
    }

    pub fn of(&mut self, language: &mut Language<'_>, signed: Signed, environment: &[Value]) -> FactId {
        self.fact(GroundFact::of(language, signed, environment))
    }

    pub fn rule(&mut self, premises: &[FactId], conclusions: &[FactId], reason: Justification) {
        self.rules.push(GroundRule { premises: premises.into(), conclusions: conclusions.into(), reason });
    }

    /// Adds the propositional rules of the facts that are new.
    pub fn expand(&mut self, language: &mut Language<'_>) {
        while let Some(id) = self.unexpanded.pop().filter(|_| !self.is_full()) {
            let fact = self.facts[id as usize].clone();
            if let Some(opposite) =
                fact.opposite().and_then(|opposite| self.find(&opposite)).filter(|&other| other < id)
            {
                self.rule(
                    &if fact.sign() { [id, opposite] } else { [opposite, id] },
                    &[],
                    Justification::Clash,
                );
            }
            if let GroundFact::Atom(sign, Predicate::Order, points) = &fact
                && points[0] == points[1]
            {
                let (exists, itself) = (
                    self.fact(GroundFact::Point(points[0])),
                    self.fact(GroundFact::Atom(true, Predicate::Order, points.clone())),
                );
                if *sign {
                    self.rule(&[exists], &[itself], Justification::Reflexivity);
                }
            }
            let Some(view) = fact.view(language) else { continue };
            let (mut sign, mut node) = view.signed;
            while let Node::Not(inner) = language.node(node) {
                (sign, node) = (!sign, *inner);
            }
            match *language.node(node) {
                Node::Bind(..) => drop(self.waiting.insert(id, view)),
                Node::Truth(value) if value == sign => {}
                Node::Truth(_) => self.rule(&[id], &[], Justification::Instance(Values::new())),
                Node::Binary(Junctor::Iff, a, b) => {
                    let [there, back] =
                        [(a, b), (b, a)].map(|(a, b)| language.add(Node::Binary(Junctor::Implies, a, b)));
                    let both = language.add(Node::Binary(Junctor::And, there, back));
                    let both = self.of(language, (sign, both), &view.environment);
                    self.rule(&[id], &[both], Justification::Equivalence);
                }
                _ if language.operands((sign, node)).is_some_and(|(both, _)| !both) => {
                    self.disjunction(language, smallvec![id], &view, Values::new());
                }
                _ => self.conjunction(language, id, &view),
            }
        }
    }

    fn conjunction(&mut self, language: &mut Language<'_>, id: FactId, view: &View) {
        for part in language.parts(view.signed, true) {
            let part = self.of(language, part, &view.environment);
            self.rule(&[id], &[part], Justification::Conjunct);
        }
    }

    fn disjunction(&mut self, language: &mut Language<'_>, mut premises: Facts, view: &View, values: Values) {
        let mut conclusions = Facts::new();
        for part in language.parts(view.signed, false) {
            match is_guard(language, part) {
                true => premises.push(self.of(language, (true, part.1), &view.environment)),
                false => conclusions.push(self.of(language, part, &view.environment)),
            }
        }
        self.rules.push(GroundRule { premises, conclusions, reason: Justification::Instance(values) });
    }

    /// `existence` are the facts that the points and witnesses among the values exist.
    pub fn instantiate(
        &mut self,
        language: &mut Language<'_>,
        id: FactId,
        view: &View,
        values: Values,
        existence: &[FactId],
    ) {
        let premises: Facts = [id].into_iter().chain(existence.iter().copied()).collect();
        self.disjunction(language, premises, &view.at(language, &values), values);
    }

    /// Gives an existential fact new witnesses, or a choice among the points of a `fixed` frame.
    pub fn choose(&mut self, language: &mut Language<'_>, id: FactId, view: &View, fixed: bool) {
        let Node::Bind(_, sort, names, _) = language.node(view.signed.1).clone() else { return };
        let choices: Vec<Values> = match sort {
            Sort::Point if fixed => {
                let all = tuples(&vec![(0..self.points as usize).collect(); names.len()]).into_iter();
                all.map(|tuple| tuple.into_iter().map(|point| FIRST_POINT + point as Value).collect())
                    .collect()
            }
            Sort::Point => {
                self.points += names.len() as Value;
                vec![
                    (self.points - names.len() as Value..self.points)
                        .map(|point| FIRST_POINT + point)
                        .collect(),
                ]
            }
            Sort::Element => {
                let generation: usize = 1 + view
                    .environment
                    .iter()
                    .map(|&term| self.generation(language, term))
                    .max()
                    .unwrap_or(0);
                let witness = |name: &Name| {
                    let term = language.term(Symbol::Witness(self.witnesses.len() as u32), &[], false);
                    self.witnesses.push(Witness { name: name.clone(), binder: view.signed.1, generation });
                    term
                };
                vec![names.iter().map(witness).collect()]
            }
        };
        let mut conclusions = Facts::new();
        for values in choices {
            let chosen = self.fact(GroundFact::Chosen(id, values.clone()));
            for &value in values.iter().filter(|_| sort == Sort::Element || !fixed) {
                let exists = self.fact(if sort == Sort::Point {
                    GroundFact::Point(value)
                } else {
                    GroundFact::Element(value)
                });
                self.rule(&[chosen], &[exists], Justification::Existence);
            }
            self.conjunction(language, chosen, &view.at(language, &values));
            conclusions.push(chosen);
        }
        self.rule(&[id], &conclusions, Justification::Witness);
    }

    fn generation(&self, language: &Language<'_>, term: Value) -> usize {
        match language.tree(term).symbol {
            Symbol::Witness(index) => self.witnesses[index as usize].generation,
            _ => {
                language.tree(term).args.iter().map(|&arg| self.generation(language, arg)).max().unwrap_or(0)
            }
        }
    }
}

impl GroundFact {
    pub fn of(language: &mut Language<'_>, (sign, id): Signed, environment: &[Value]) -> GroundFact {
        match language.node(id) {
            &Node::Not(inner) => GroundFact::of(language, (!sign, inner), environment),
            Node::Atom(predicate, args) => {
                let (predicate, mut args) = (*predicate, args.clone());
                args.iter_mut().for_each(|arg| *arg = language.substitute(*arg, environment));
                GroundFact::Atom(sign, predicate, args)
            }
            _ => GroundFact::Compound((sign, id), environment.into()),
        }
    }

    pub fn sign(&self) -> bool {
        !matches!(self, GroundFact::Atom(false, ..) | GroundFact::Compound((false, _), _))
    }

    fn opposite(&self) -> Option<GroundFact> {
        if let GroundFact::Atom(sign, predicate, args) = self {
            Some(GroundFact::Atom(!sign, *predicate, args.clone()))
        } else {
            None
        }
    }

    pub fn view(&self, language: &mut Language<'_>) -> Option<View> {
        match self {
            GroundFact::Atom(sign, predicate, args) => language
                .unfold(*predicate, args)
                .map(|(node, environment)| View { signed: (*sign, node), environment }),
            GroundFact::Compound(signed, environment) => {
                Some(View { signed: *signed, environment: environment.clone() })
            }
            _ => None,
        }
    }
}

impl View {
    pub fn is_universal(&self, language: &Language<'_>) -> bool {
        matches!(language.node(self.signed.1), Node::Bind(quantifier, ..) if (*quantifier == Quantifier::Forall) == self.signed.0)
    }

    /// The body of a quantified formula at these values. Any other formula is its own body.
    pub fn at(&self, language: &Language<'_>, values: &[Value]) -> View {
        let Node::Bind(.., body) = language.node(self.signed.1) else { return self.clone() };
        View {
            signed: (self.signed.0, *body),
            environment: self.environment.iter().chain(values).copied().collect(),
        }
    }
}
