//! The ground rules that have no solution, as formulas from which a proof is told.

use rustc_hash::FxHashMap;

use super::ground::{FactId, GroundFact, GroundRule, Justification, View};
use super::instantiation::Core;
use super::language::{FIRST_POINT, Language, Node, NodeId, Predicate, Signed, Sort, Symbol, Value};
use crate::derivation::proof::{Fact, Lead, LeadKind, PointFact};
use crate::logic::{Atom, Formula, Fresh, Head, Inequality, Name, Term, point};
use crate::source::Span;

pub struct Transcriber<'w, 'a> {
    language: &'w mut Language<'a>,
    core: &'w Core,
    /// Of the points and the witnesses.
    names: FxHashMap<Value, Name>,
}

impl<'w, 'a> Transcriber<'w, 'a> {
    /// A witness gets the name of its quantifier if that is free, and the goal's have the first choice.
    pub fn new(language: &'w mut Language<'a>, core: &'w Core) -> Self {
        let (mut fresh, mut names) =
            (Fresh::new(language.signature, &Formula::Truth(true)), FxHashMap::default());
        let witnessed = core.rules.iter().filter(|rule| rule.reason == Justification::Witness);
        let mut chosen: Vec<FactId> = witnessed.flat_map(|rule| rule.conclusions.clone()).collect();
        chosen.sort_unstable();
        let (mut elements, mut points) = (Vec::new(), Vec::new());
        for fact in chosen {
            let GroundFact::Chosen(of, values) = &core.facts[fact as usize] else { continue };
            let view = core.facts[*of as usize].view(language);
            match view.map(|view| language.node(view.signed.1)) {
                Some(Node::Bind(_, Sort::Element, wishes, _)) => elements.extend(
                    values
                        .iter()
                        .zip(wishes.iter())
                        .map(|(&value, wish)| (*of != core.denial, value, wish.clone())),
                ),
                _ => points.extend(values.iter().copied()),
            }
        }
        elements.sort();
        names.extend(elements.into_iter().map(|(_, value, wish)| (value, fresh.like(&wish))));
        let letters = "xyzuvw".chars().cycle();
        names.extend(
            points
                .into_iter()
                .zip(letters)
                .map(|(value, letter)| (value, point::name(fresh.variable(letter)))),
        );
        Transcriber { language, core, names }
    }

    pub fn sentence(&self, (sign, id): Signed) -> Formula {
        self.formula(id, &mut Vec::new()).signed(sign)
    }

    pub fn leads(&mut self) -> Vec<Lead> {
        let core = self.core;
        core.rules.iter().flat_map(|rule| self.leads_of(rule).unwrap_or_default()).collect()
    }

    /// `None` if it speaks of a witness that nothing in the core introduces, and so is of no use.
    fn leads_of(&mut self, rule: &GroundRule) -> Option<Vec<Lead>> {
        let facts = &self.core.facts;
        rule.premises
            .iter()
            .chain(&rule.conclusions)
            .all(|&fact| self.is_named(&facts[fact as usize]))
            .then_some(())?;
        let mut stated =
            |all: &[FactId]| all.iter().filter_map(|&fact| self.statement(fact)).collect::<Vec<Formula>>();
        let (premises, cases) = (stated(&rule.premises), stated(&rule.conclusions));
        let by = |fact: PointFact| LeadKind::Fact(Fact::OnPoints(fact));
        let kind = match &rule.reason {
            Justification::Instance(values) if values.is_empty() => LeadKind::Logic,
            Justification::Instance(values) => {
                LeadKind::Instance(values.iter().map(|&it| self.value(it, false)).collect())
            }
            Justification::Witness => {
                let GroundFact::Chosen(of, values) = &facts[rule.conclusions[0] as usize] else {
                    return None;
                };
                let view = facts[*of as usize].view(self.language)?.at(self.language, values);
                let names = values.iter().map(|value| self.names[value].clone()).collect();
                return Some(vec![Lead {
                    premises,
                    cases: vec![self.viewed(&view)],
                    kind: LeadKind::Witness(names),
                }]);
            }
            Justification::Reflexivity => by(PointFact::Reflexivity),
            Justification::Transitivity => by(PointFact::Transitivity),
            Justification::Symmetry => by(PointFact::Symmetric),
            Justification::Persistence => by(PointFact::Persistent),
            Justification::Compatibility(place) => return compatibility(*place, &premises, cases),
            _ => return None,
        };
        Some(vec![Lead { premises, cases, kind }])
    }

    fn is_named(&self, fact: &GroundFact) -> bool {
        fn is_named(transcriber: &Transcriber<'_, '_>, value: Value) -> bool {
            match (value < FIRST_POINT).then(|| transcriber.language.tree(value)) {
                Some(tree) if !matches!(tree.symbol, Symbol::Witness(_)) => {
                    tree.args.iter().all(|&arg| is_named(transcriber, arg))
                }
                _ => transcriber.names.contains_key(&value),
            }
        }
        match fact {
            GroundFact::Atom(_, _, values)
            | GroundFact::Compound(_, values)
            | GroundFact::Chosen(_, values) => values.iter().all(|&value| is_named(self, value)),
            GroundFact::Point(value) | GroundFact::Element(value) => is_named(self, *value),
        }
    }

    fn value(&self, value: Value, in_extension: bool) -> Term {
        if value >= FIRST_POINT {
            Term::var(&self.names[&value])
        } else {
            self.term(value, &[], in_extension)
        }
    }

    fn viewed(&self, View { signed, environment }: &View) -> Formula {
        let mut environment = environment.iter().map(|&value| self.value(value, true)).collect();
        self.formula(signed.1, &mut environment).signed(signed.0)
    }

    /// `None` if it only says that something exists.
    fn statement(&mut self, id: FactId) -> Option<Formula> {
        match &self.core.facts[id as usize] {
            GroundFact::Atom(sign, predicate, args) => Some(
                self.atom(
                    *predicate,
                    |place, in_extension| self.value(args[place], in_extension),
                    args.len(),
                )
                .signed(*sign),
            ),
            GroundFact::Compound(signed, environment) => {
                Some(self.viewed(&View { signed: *signed, environment: environment.clone() }))
            }
            _ => None,
        }
    }

    /// In the extension, a compound term of the algebra is embedded as a whole.
    fn term(&self, term: Value, environment: &[Term], in_extension: bool) -> Term {
        let tree = self.language.tree(term);
        let head = match tree.symbol {
            Symbol::Slot(slot) => {
                let value = &environment[slot as usize];
                return if !in_extension && *value.head() == Head::Embed {
                    value.args()[0].clone()
                } else {
                    value.clone()
                };
            }
            Symbol::Constant(index) => {
                return Term::leaf(Head::Constant(self.language.signature.constants[index as usize].clone()));
            }
            Symbol::Witness(_) => return Term::var(&self.names[&term]),
            Symbol::Top => Head::Top,
            Symbol::Bot => Head::Bot,
            Symbol::Apply(connective) => Head::Apply(connective),
        };
        let whole = Term::new(
            head,
            tree.args.iter().map(|&arg| self.term(arg, environment, tree.extended)),
            Span::default(),
        );
        if in_extension && !tree.extended { Term::new(Head::Embed, [whole], Span::default()) } else { whole }
    }

    fn atom(&self, predicate: Predicate, argument: impl Fn(usize, bool) -> Term, count: usize) -> Formula {
        let pair = |in_extension: bool| (argument(0, in_extension), argument(count - 1, in_extension));
        let ((a, b), (u, v)) = (pair(false), pair(true));
        Formula::Atom(match predicate {
            Predicate::In => Atom::Holds(a, v),
            Predicate::Order | Predicate::Le { extended: false } => Atom::Le(a, b),
            Predicate::SamePoint | Predicate::Eq { extended: false } => Atom::Eq(a, b),
            Predicate::Le { .. } => Atom::Below(Inequality { left: u, right: v }),
            Predicate::Eq { .. } => Atom::Same(u, v),
            Predicate::Related(id) => Atom::related(id, (0..count).map(|place| argument(place, false))),
            Predicate::Access(connective) => {
                Atom::Access(connective, (0..count).map(|place| argument(place, false)).collect())
            }
        })
    }

    fn formula(&self, id: NodeId, environment: &mut Vec<Term>) -> Formula {
        match self.language.node(id) {
            Node::Truth(value) => Formula::Truth(*value),
            Node::Atom(predicate, args) => self.atom(
                *predicate,
                |place, in_extension| self.term(args[place], environment, in_extension),
                args.len(),
            ),
            Node::Not(inner) => self.formula(*inner, environment).negated(),
            Node::Binary(junctor, a, b) => {
                Formula::binary(*junctor, self.formula(*a, environment), self.formula(*b, environment))
            }
            Node::Bind(quantifier, sort, wishes, body) => {
                let (outer, mut variables) = (environment.len(), Vec::new());
                for wish in wishes.iter() {
                    let mut name =
                        if *sort == Sort::Point { point::name(point::unmarked(wish)) } else { wish.clone() };
                    // It must capture nothing.
                    while environment.iter().any(|value| value.mentions(&name)) {
                        name = format!("{name}'").into();
                    }
                    environment.push(Term::var(&name));
                    variables.push(name);
                }
                let body = self.formula(*body, environment);
                environment.truncate(outer);
                body.bind(*quantifier, &variables)
            }
        }
    }
}

/// The embeddings' lemma moves all points at once, so those that stay are each below themselves.
fn compatibility(moved: usize, premises: &[Formula], cases: Vec<Formula>) -> Option<Vec<Lead>> {
    let [related @ Formula::Atom(Atom::Access(connective, points)), step] = premises else { return None };
    let by = |fact: PointFact| LeadKind::Fact(Fact::OnPoints(fact));
    let order = |(place, point): (usize, &Term)| {
        if place == moved { step.clone() } else { Formula::Atom(Atom::Le(point.clone(), point.clone())) }
    };
    let orders: Vec<Formula> = points.iter().enumerate().map(order).collect();
    let staying = orders.iter().filter(|&order| order != step);
    let reflexive = |order: &Formula| Lead {
        premises: vec![],
        cases: vec![order.clone()],
        kind: by(PointFact::Reflexivity),
    };
    let premises = [related].into_iter().chain(&orders).cloned().collect();
    Some(
        staying
            .map(reflexive)
            .chain([Lead { premises, cases, kind: by(PointFact::Compatible(*connective)) }])
            .collect(),
    )
}
