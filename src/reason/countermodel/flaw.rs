//! The part of a goal that fails in a countermodel, and the witnesses of the quantifiers on the way to it.

use crate::logic::{Formula, Fresh, Junctor, Name, Quantifier, Signature, Term};

/// A formula that is false under `values`, each of which is an element of type `V`.
#[derive(Clone)]
pub struct Flaw<V> {
    pub formula: Formula,
    /// The goal's leading variables, and then the witnesses, each under a name of its own.
    pub values: Vec<(Name, V)>,
}

/// The truth of a formula under some values; `None` if that is too much work.
pub type Judge<'j, V> = &'j dyn Fn(&Formula, &[(Name, V)]) -> Option<bool>;

impl<V: Copy> Flaw<V> {
    /// Goes as far into the formula as the judge can follow. Witnesses are taken from `elements`.
    pub fn narrowed(self, signature: &Signature, elements: &[V], judge: Judge<'_, V>) -> Flaw<V> {
        let mut fresh = Fresh::new(signature, &self.formula);
        fresh.avoid(self.values.iter().map(|(name, _)| name.clone()));
        let mut descent = Descent { values: self.values, fresh, elements, judge };
        Flaw { formula: descent.decisive(&self.formula, false), values: descent.values }
    }

    /// The same in another form of the model.
    pub fn map<W>(&self, convert: impl Fn(V) -> Option<W>) -> Option<Flaw<W>> {
        let values = self.values.iter().map(|(name, value)| Some((name.clone(), convert(*value)?)));
        Some(Flaw { formula: self.formula.clone(), values: values.collect::<Option<_>>()? })
    }

    /// The sides that are worth evaluating, if the formula is an atom or denies one.
    pub fn compound_sides(&self) -> Vec<&Term> {
        let bare = if let Formula::Not(inner) = &self.formula { inner } else { &self.formula };
        let Formula::Atom(atom) = bare else { return Vec::new() };
        atom.terms().filter(|term| !term.args().is_empty()).collect()
    }

    /// The names that a report must not give to anything else.
    pub fn variables(&self) -> impl Iterator<Item = &Name> {
        self.values.iter().map(|(name, _)| name).chain(self.formula.bound_variables())
    }
}

struct Descent<'d, V> {
    values: Vec<(Name, V)>,
    fresh: Fresh<'d>,
    elements: &'d [V],
    judge: Judge<'d, V>,
}

impl<V: Copy> Descent<'_, V> {
    /// The part that gives the formula its `truth`, and has that truth too.
    fn decisive(&mut self, formula: &Formula, truth: bool) -> Formula {
        let part: Option<Formula> = match formula {
            Formula::Truth(_) | Formula::Atom(_) => None,
            Formula::Not(inner) => Some(opposite(self.decisive(inner, !truth))),
            Formula::Binary(junctor, a, b) => self.decisive_operand(*junctor, [a, b], truth),
            Formula::Bind(quantifier, variable, body) if truth == (*quantifier == Quantifier::Exists) => {
                self.instance(variable, body, truth).map(|body| self.decisive(&body, truth))
            }
            Formula::Bind(..) => None,
        };
        part.unwrap_or_else(|| formula.clone())
    }

    fn decisive_operand(&mut self, junctor: Junctor, [a, b]: [&Formula; 2], truth: bool) -> Option<Formula> {
        let has = |part: &Formula, truth: bool| (self.judge)(part, &self.values) == Some(truth);
        Some(match (junctor, truth) {
            (Junctor::And, true) | (Junctor::Or, false) => {
                Formula::binary(junctor, self.decisive(a, truth), self.decisive(b, truth))
            }
            (Junctor::And | Junctor::Or, _) => {
                let is_first = (self.judge)(a, &self.values)? == truth;
                self.decisive(if is_first { a } else { b }, truth)
            }
            (Junctor::Implies, false) => self.conclusion(a, b),
            (Junctor::Implies, true) if has(a, false) => opposite(self.decisive(a, false)),
            (Junctor::Implies, true) if has(b, true) => self.decisive(b, true),
            (Junctor::Iff, false) if has(a, true) => self.conclusion(a, b),
            (Junctor::Iff, false) if has(b, true) => self.conclusion(b, a),
            (Junctor::Implies | Junctor::Iff, _) => return None,
        })
    }

    /// What fails of a false conclusion. The true premise only adds its witnesses, unless the conclusion is `false`.
    fn conclusion(&mut self, premise: &Formula, conclusion: &Formula) -> Formula {
        let premise = self.decisive(premise, true);
        if let Formula::Truth(_) = conclusion { opposite(premise) } else { self.decisive(conclusion, false) }
    }

    /// Gives the variable a value at which the body has this `truth`, and a new name if its own has one already.
    fn instance(&mut self, variable: &Name, body: &Formula, truth: bool) -> Option<Formula> {
        let is_taken = self.values.iter().any(|(name, _)| name == variable);
        let name = if is_taken { self.fresh.variant(variable) } else { variable.clone() };
        let body = if is_taken { renamed(body, variable, &name) } else { body.clone() };
        for &element in self.elements {
            self.values.push((name.clone(), element));
            if (self.judge)(&body, &self.values) == Some(truth) {
                return Some(body);
            }
            self.values.pop();
        }
        None
    }
}

fn opposite(formula: Formula) -> Formula {
    if let Formula::Not(inner) = formula { Formula::clone(&inner) } else { formula.negated() }
}

/// With the free occurrences of `old` as `new`, which no quantifier binds.
pub fn renamed(formula: &Formula, old: &Name, new: &Name) -> Formula {
    match formula {
        Formula::Atom(atom) => Formula::Atom(atom.map(|term| term.substitute(old, &Term::var(new)))),
        Formula::Bind(_, variable, _) if variable == old => formula.clone(),
        _ => formula.map_children(|_, child| renamed(child, old, new)),
    }
}
