//! The one language of proofs, and the rules that build them without new hypotheses. `check/` checks them.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::fact::Fact;
use super::matching;
use crate::logic::{Formula, Inequality, Junctor, Name, Quantifier, Side, Signature, Term};

/// A proof could not be built, or is wrong. That is a fault of the engine, never of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ProofError(pub &'static str);

pub type Proved = Result<Proof, ProofError>;

/// The number of a hypothesis.
pub type Label = u32;

/// The rules of logic that need no binder; each target has a lemma for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogicRule {
    Truth,
    /// From `not A` and `A`, `false`.
    Contradiction,
    Conjunction,
    First,
    Second,
    OrFirst,
    OrSecond,
    ModusPonens,
    /// From `A <=> B` and `A`, `B`; and the converse.
    Forwards,
    Backwards,
    Symmetry,
    /// `A <=> A`, up to the names of bound variables.
    Reflexivity,
    /// `t = t`.
    Identity,
    /// From `A`, `A <=> true`.
    IffTrue,
    Biconditional,
    /// These six move a negation inwards.
    NotNot,
    NotAnd,
    NotOr,
    NotImplies,
    NotForall,
    NotExists,
}

#[derive(Clone, Debug)]
pub enum Line {
    /// Names a result. It is `stated` unless its hypotheses determine it.
    Have { label: Label, proof: Proof, stated: bool },
    /// Takes witnesses for the leading quantifiers of `source`; `label` names what is left, `body`.
    Obtain { source: Proof, variables: Vec<Name>, label: Label, body: Formula },
}

#[derive(Debug)]
pub enum KernelInference {
    Hypothesis(Label),
    Fact(Fact, Vec<Proof>),
    Logic(LogicRule, Vec<Proof>),
    Instance(Proof, Term),
    Witness(Term, Proof),
    Fix(Name, Proof),
    /// Proves an implication, or a negation from `false`.
    Assume(Label, Formula, Proof),
    /// Proves the conclusion from `false` under its negation.
    ByContradiction(Label, Proof),
    /// From two implications.
    Equivalence(Proof, Proof),
    /// From a disjunction and an implication for each member.
    Cases(Proof, [Proof; 2]),
    Block(Vec<Line>, Proof),
    /// Follows from the premises by propagation: a conjunction gives its parts, and a disjunction with one false side
    /// gives the other. An atom counts as [what it says](super::reading::said), unless that has a quantifier.
    Argument(Turn, Vec<Proof>),
}

/// What an argument does with a quantifier. The formula is a consequence of its premises, and may be an atom that
/// says something of points.
#[derive(Clone, Debug)]
pub enum Turn {
    None,
    Instance(Formula, Vec<Term>),
    /// The conclusion begins with this many existential quantifiers, for the witnesses of the formula.
    Witness(Formula, usize),
}

#[derive(Clone, Debug)]
pub struct Proof(Rc<(Formula, KernelInference)>);

/// The negation, or what the formula negates.
pub fn opposite(formula: &Formula) -> Formula {
    if let Formula::Not(inner) = formula { (**inner).clone() } else { formula.clone().negated() }
}

impl Proof {
    /// Whether it says anything of all points, or takes one.
    pub fn is_on_points(&self) -> bool {
        self.nodes().any(|node| node.conclusion().binds_points())
    }

    /// The declared symbols of its formulas and of its instances.
    pub fn symbols<'a>(&'a self, signature: &'a Signature) -> FxHashSet<&'a Name> {
        let mut used: FxHashSet<&Name> = FxHashSet::default();
        for node in self.nodes() {
            used.extend(signature.symbols_in(node.conclusion()));
            let values: &[Term] = match node.inference() {
                KernelInference::Instance(_, value) | KernelInference::Witness(value, _) => {
                    std::slice::from_ref(value)
                }
                KernelInference::Argument(Turn::Instance(_, values), _) => values,
                _ => &[],
            };
            for value in values {
                value.visit(Side::Left, &mut |term, _| used.extend(signature.symbol_at(term.head())));
            }
        }
        used
    }

    /// Whether it has a line that follows by propagation.
    pub fn has_arguments(&self) -> bool {
        self.nodes().any(|node| matches!(node.inference(), KernelInference::Argument(..)))
    }

    pub fn new(conclusion: Formula, inference: KernelInference) -> Proof {
        Proof(Rc::new((conclusion, inference)))
    }

    pub fn hypothesis(label: Label, formula: Formula) -> Proof {
        Proof::new(formula, KernelInference::Hypothesis(label))
    }

    /// By propagation alone. A premise that is the conclusion already is its own proof.
    pub fn propagated(conclusion: Formula, premises: Vec<Proof>) -> Proof {
        match &premises[..] {
            [only] if *only.conclusion() == conclusion => only.clone(),
            _ => Proof::new(conclusion, KernelInference::Argument(Turn::None, premises)),
        }
    }

    pub fn by_fact(fact: Fact, premises: Vec<Proof>, conclusion: Formula) -> Proof {
        Proof::new(conclusion, KernelInference::Fact(fact, premises))
    }

    /// The implication, from this proof in which `supposed` has the label.
    pub fn discharging(self, label: Label, supposed: &Formula) -> Proof {
        let implication = Formula::binary(Junctor::Implies, supposed.clone(), self.conclusion().clone());
        Proof::new(implication, KernelInference::Assume(label, supposed.clone(), self))
    }

    /// The hypotheses that it cites, in order, with repetitions.
    pub fn citations(&self) -> impl Iterator<Item = (Label, &Formula)> {
        self.nodes().filter_map(|node| match node.inference() {
            KernelInference::Hypothesis(label) => Some((*label, node.conclusion())),
            _ => None,
        })
    }

    pub fn block(lines: Vec<Line>, last: Proof) -> Proof {
        if lines.is_empty() {
            last
        } else {
            Proof::new(last.conclusion().clone(), KernelInference::Block(lines, last))
        }
    }

    /// The [opposite](opposite) of `supposed`, from a proof of `false` in which that has the label.
    pub fn refuting(label: Label, supposed: &Formula, absurd: Proof) -> Proof {
        Proof::new(
            opposite(supposed),
            match supposed {
                Formula::Not(_) => KernelInference::ByContradiction(label, absurd),
                _ => KernelInference::Assume(label, supposed.clone(), absurd),
            },
        )
    }

    pub fn conclusion(&self) -> &Formula {
        &self.0.0
    }

    pub fn inference(&self) -> &KernelInference {
        &self.0.1
    }

    /// Adds the proofs that this one is made from.
    fn add_parts<'p>(&'p self, list: &mut Vec<&'p Proof>) {
        match self.inference() {
            KernelInference::Hypothesis(_) => {}
            KernelInference::Fact(_, premises)
            | KernelInference::Logic(_, premises)
            | KernelInference::Argument(_, premises) => list.extend(premises),
            KernelInference::Instance(a, _)
            | KernelInference::Witness(_, a)
            | KernelInference::Fix(_, a)
            | KernelInference::Assume(_, _, a)
            | KernelInference::ByContradiction(_, a) => list.push(a),
            KernelInference::Equivalence(a, b) => list.extend([a, b]),
            KernelInference::Cases(source, [a, b]) => list.extend([source, a, b]),
            KernelInference::Block(lines, last) => list.extend(
                lines
                    .iter()
                    .map(|(Line::Have { proof, .. } | Line::Obtain { source: proof, .. })| proof)
                    .chain([last]),
            ),
        }
    }

    /// This proof and all those inside it.
    pub fn nodes(&self) -> impl Iterator<Item = &Proof> {
        self.nodes_down_to(|_| false)
    }

    /// As [`Proof::nodes`], without what is inside a proof that `is_leaf`.
    pub fn nodes_down_to(&self, is_leaf: impl Fn(&Proof) -> bool) -> impl Iterator<Item = &Proof> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let proof = stack.pop()?;
            let waiting = stack.len();
            if !is_leaf(proof) {
                proof.add_parts(&mut stack);
                stack[waiting..].reverse();
            }
            Some(proof)
        })
    }

    pub(super) fn inequality(&self) -> Result<&Inequality, ProofError> {
        super::inequality(self.conclusion())
    }

    pub(super) fn by_logic(
        rule: LogicRule,
        premises: impl IntoIterator<Item = Proof>,
        conclusion: Formula,
    ) -> Proof {
        Proof::new(conclusion, KernelInference::Logic(rule, premises.into_iter().collect()))
    }

    pub(super) fn expect(self, conclusion: &Formula) -> Proved {
        if self.conclusion() == conclusion {
            Ok(self)
        } else {
            Err(ProofError("a proof has the wrong conclusion"))
        }
    }

    fn operands(&self, expected: Junctor) -> Result<(Formula, Formula), ProofError> {
        match self.conclusion() {
            Formula::Binary(junctor, a, b) if *junctor == expected => Ok(((**a).clone(), (**b).clone())),
            _ => Err(ProofError("a proof has the wrong connective")),
        }
    }

    /// Whether it is a hypothesis, perhaps applied to terms.
    pub(super) fn root_hypothesis(&self) -> Option<Label> {
        match self.inference() {
            KernelInference::Hypothesis(label) => Some(*label),
            KernelInference::Instance(inner, _) => inner.root_hypothesis(),
            _ => None,
        }
    }

    pub(super) fn conjunction(a: Proof, b: Proof) -> Proof {
        if let (
            KernelInference::Logic(LogicRule::First, whole),
            KernelInference::Logic(LogicRule::Second, same),
        ) = (a.inference(), b.inference())
            && Rc::ptr_eq(&whole[0].0, &same[0].0)
        {
            return whole[0].clone();
        }
        let both = Formula::binary(Junctor::And, a.conclusion().clone(), b.conclusion().clone());
        Proof::by_logic(LogicRule::Conjunction, [a, b], both)
    }

    /// As [`Formula::all`].
    pub fn all(parts: Vec<Proof>) -> Proof {
        let truth = || Proof::by_logic(LogicRule::Truth, [], Formula::Truth(true));
        parts.into_iter().rev().reduce(|rest, part| Proof::conjunction(part, rest)).unwrap_or_else(truth)
    }

    pub(super) fn conjuncts(&self) -> Result<(Proof, Proof), ProofError> {
        let (a, b) = self.operands(Junctor::And)?;
        Ok((
            Proof::by_logic(LogicRule::First, [self.clone()], a),
            Proof::by_logic(LogicRule::Second, [self.clone()], b),
        ))
    }

    pub(super) fn modus_ponens(self, antecedent: Proof) -> Proved {
        let (a, b) = self.operands(Junctor::Implies)?;
        Ok(Proof::by_logic(LogicRule::ModusPonens, [self, antecedent.expect(&a)?], b))
    }

    pub fn symmetric(self) -> Proved {
        if let KernelInference::Logic(LogicRule::Symmetry, inner) = self.inference() {
            return Ok(inner[0].clone());
        }
        let (a, b) = self.operands(Junctor::Iff)?;
        Ok(Proof::by_logic(LogicRule::Symmetry, [self], Formula::iff(b, a)))
    }

    /// From this equivalence and its left side, its right side.
    pub(super) fn rewrite(self, left: Proof) -> Proved {
        let (a, b) = self.operands(Junctor::Iff)?;
        Ok(match self.inference() {
            KernelInference::Logic(LogicRule::Symmetry, inner) => {
                Proof::by_logic(LogicRule::Backwards, [inner[0].clone(), left.expect(&a)?], b)
            }
            _ => Proof::by_logic(LogicRule::Forwards, [self, left.expect(&a)?], b),
        })
    }

    pub(super) fn instance(self, value: &Term) -> Proved {
        let Formula::Bind(Quantifier::Forall, variable, body) = self.conclusion() else {
            return Err(ProofError("a universal formula was expected"));
        };
        Ok(Proof::new(
            matching::instantiate(body, variable, value),
            KernelInference::Instance(self.clone(), value.clone()),
        ))
    }

    /// Proves the existential `goal` from this proof about `value`.
    pub(super) fn witnessing(self, goal: &Formula, value: &Term) -> Proved {
        let Formula::Bind(Quantifier::Exists, variable, body) = goal else {
            return Err(ProofError("an existential formula was expected"));
        };
        Ok(Proof::new(
            goal.clone(),
            KernelInference::Witness(
                value.clone(),
                self.expect(&matching::instantiate(body, variable, value))?,
            ),
        ))
    }

    /// No hypothesis in scope may mention `variable`.
    pub fn generalised(self, variable: &Name) -> Proof {
        let all = self.conclusion().clone().bind(Quantifier::Forall, std::slice::from_ref(variable));
        match self.inference() {
            KernelInference::Instance(inner, value)
                if value.as_var() == Some(variable)
                    && *inner.conclusion() == all
                    && matches!(inner.inference(), KernelInference::Hypothesis(_)) =>
            {
                inner.clone()
            }
            _ => Proof::new(all, KernelInference::Fix(variable.clone(), self)),
        }
    }

    pub(super) fn cases(self, branches: [Proof; 2]) -> Proved {
        let (first, second) = self.operands(Junctor::Or)?;
        let (_, goal) = branches[0].operands(Junctor::Implies)?;
        let branch =
            |proof: &Proof, case: Formula| proof.clone().expect(&Formula::rule(vec![case], goal.clone()));
        let branches = [branch(&branches[0], first)?, branch(&branches[1], second)?];
        Ok(Proof::new(goal, KernelInference::Cases(self, branches)))
    }

    /// Whether a checker can work out the conclusion from the proof's text, with no goal to go by.
    pub fn is_determined(&self) -> bool {
        match self.inference() {
            KernelInference::Hypothesis(_) => true,
            KernelInference::Instance(inner, _) => inner.is_determined(),
            KernelInference::Logic(LogicRule::Forwards | LogicRule::Backwards, premises) => {
                premises[1].is_determined()
            }
            KernelInference::Logic(
                LogicRule::First | LogicRule::Second | LogicRule::ModusPonens,
                premises,
            ) => {
                premises[0].is_determined()
                    && premises.iter().flat_map(Proof::nodes).all(Proof::binds_nothing)
            }
            _ => false,
        }
    }

    /// Whether the last inference is a plain application of a rule to premises.
    pub fn binds_nothing(&self) -> bool {
        matches!(
            self.inference(),
            KernelInference::Hypothesis(_)
                | KernelInference::Fact(..)
                | KernelInference::Logic(..)
                | KernelInference::Instance(..)
        )
    }
}
