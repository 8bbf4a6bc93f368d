//! The rounds of the search: choose, order, appraise, instantiate.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::instances::InstanceSearch;
use super::order::{Advance, Ordered, PlacePair, Sight};
use super::valuation::Appraisal;
use super::{lattice, sets};
use crate::derivation::proof::{
    AlgebraFact, Fact, Label, Lead, LeadKind, NormsFact, Proof, Schema, both_ways, narrate, narrate_within,
    opened, opposite, said,
};
use crate::logic::{Atom, Formula, Fresh, Junctor, Name, NormsRule, Quantifier, Side, Signature, Term};
use crate::reason::bound::Bound;
use crate::reason::budget::{Budget, Stopped, Timed};
use crate::reason::sat::Lit;
use crate::reason::skeleton::Skeleton;

const MOST_TERMS: usize = 2_000;
/// With more, the rules of lattices are too slow to be tried beside the points.
const FEW_TERMS: usize = 200;
/// No instance costs more.
const DEAREST: usize = 12;
const MOST_IN_A_ROUND: usize = 200;

/// A fact for all values of its variables.
struct GeneralLaw {
    fact: Fact,
    variables: Vec<Name>,
    schema: Schema,
    whole: Formula,
}

pub struct TermProver<'p> {
    signature: &'p Signature,
    /// Its leaves are atoms, and formulas that begin with a quantifier.
    skeleton: Skeleton<'p, Formula>,
    sight: Sight,
    laws: Vec<GeneralLaw>,
    /// Each clause's guard and literal, and how a proof tells it. The sentences that are given come first.
    clauses: Vec<(Lit, Lit, Vec<Lead>)>,
    premises: &'p [Formula],
    claim: &'p Formula,
    /// The instances so far, by their sentences. A witness is one with no terms.
    taken: FxHashMap<Formula, FxHashSet<Vec<Term>>>,
    /// Of each quantified leaf: what its witnesses will weigh.
    weights: FxHashMap<Formula, usize>,
    fresh: Fresh<'p>,
}

/// What a proof is told from.
pub struct Outline {
    /// The places of the premises that it needs.
    pub needed: Vec<usize>,
    /// With `true` for each of the others.
    premises: Vec<Formula>,
    claim: Formula,
    leads: Vec<Lead>,
}

impl Outline {
    /// `None` if it is too long. A formula that `is_named` is not taken apart in a line.
    pub fn told(&self, signature: &Signature, is_named: &dyn Fn(&Formula) -> bool) -> Option<Proof> {
        narrate(signature, &self.premises, &self.claim, &self.leads, is_named)
    }

    /// As a part of a longer proof, which has the premises and has used so many labels.
    pub fn told_within(
        &self,
        signature: &Signature,
        premises: &[Proof],
        labels: &mut Label,
    ) -> Option<Proof> {
        narrate_within(signature, premises, &self.claim, &self.leads, &|_| false, labels)
    }
}

/// Of a disjunction if it `is_choice`, and else of a conjunction.
fn members(formula: &Formula, sign: bool, is_choice: bool, parts: &mut Vec<Formula>) {
    match formula {
        Formula::Binary(junctor, a, b)
            if *junctor != Junctor::Iff && ((*junctor == Junctor::And) != sign) == is_choice =>
        {
            members(a, sign != (*junctor == Junctor::Implies), is_choice, parts);
            members(b, sign, is_choice, parts);
        }
        _ => parts.push(formula.clone().signed(sign)),
    }
}

/// The cases that the disjunctions in a formula suggest.
fn choices(signature: &Signature, formula: &Formula, sign: bool, leads: &mut Vec<Lead>) {
    match formula {
        Formula::Not(inner) => choices(signature, inner, !sign, leads),
        Formula::Atom(atom) => {
            said(signature, atom).iter().for_each(|said| choices(signature, said, sign, leads))
        }
        Formula::Binary(Junctor::Iff, a, b) => choices(signature, &both_ways(a, b), sign, leads),
        Formula::Binary(junctor, ..) => {
            let (is_choice, mut parts) = ((*junctor == Junctor::And) != sign, Vec::new());
            members(formula, sign, is_choice, &mut parts);
            if is_choice {
                leads.push(Lead {
                    premises: vec![formula.clone().signed(sign)],
                    cases: parts.clone(),
                    kind: LeadKind::Logic,
                });
            }
            parts.iter().for_each(|part| choices(signature, part, true, leads));
        }
        Formula::Truth(_) | Formula::Bind(..) => {}
    }
}

impl<'p> TermProver<'p> {
    /// None of the sentences is modal.
    pub fn new(
        signature: &'p Signature,
        premises: &'p [Formula],
        claim: &'p Formula,
        budget: Budget<'p>,
    ) -> Self {
        let mut prover = TermProver {
            signature,
            skeleton: Skeleton::new(budget),
            sight: Side::BOTH.into_iter().map(|side| (Term::trivial(side), 1)).collect(),
            laws: laws(signature, premises.iter().chain([claim])),
            clauses: Vec::new(),
            premises,
            claim,
            taken: FxHashMap::default(),
            weights: FxHashMap::default(),
            fresh: Fresh::new(signature, &Formula::Truth(true)),
        };
        for sentence in premises.iter().cloned().chain([opposite(claim)]) {
            prover.add(Advance { premises: Vec::new(), conclusion: sentence, leads: Vec::new() }, 0);
        }
        prover
    }

    /// Gives it the instance of a law at these values of `a`, `b` and `c`.
    pub fn suggest(&mut self, law: AlgebraFact, values: Vec<Term>) {
        let values = Vec::from_iter(["a", "b", "c"].map(Name::new_static).into_iter().zip(values));
        self.add(Advance::instance(Fact::OfAlgebra(law), &law.schema(), &values), 0);
    }

    /// `None` if no instance is left to try.
    pub fn run(&mut self) -> Result<Option<Outline>, Bound> {
        let late = |Stopped| Bound::Time;
        loop {
            let guards: Vec<Lit> = self.clauses.iter().map(|clause| clause.0).collect();
            if let Some(core) = self.skeleton.sat.core(&[], &guards).map_err(late)? {
                return Ok(Some(self.outline(core)));
            }
            if self.sight.len() > MOST_TERMS {
                return Err(Bound::Count(MOST_TERMS, "terms"));
            }
            let advances = self.round().map_err(late)?;
            if advances.is_empty() {
                return Ok(None);
            }
            advances.into_iter().for_each(|(advance, weight)| self.add(advance, weight));
        }
    }

    fn outline(&mut self, core: Vec<usize>) -> Outline {
        let mut leads: Vec<Lead> =
            core.iter().flat_map(|&place| std::mem::take(&mut self.clauses[place].2)).collect();
        // An instance may be at a witness of which it needs to know nothing.
        let mut spoken_of =
            FxHashSet::from_iter(leads.iter().flat_map(|lead| &lead.cases).flat_map(Formula::free_variables));
        for lead in &leads {
            if let LeadKind::Instance(values) = &lead.kind {
                spoken_of.extend(values.iter().filter_map(Term::as_var).cloned());
            }
        }
        let is_due = |lead: &Lead| matches!(&lead.kind, LeadKind::Witness(names) if names.iter().any(|name| spoken_of.contains(name)));
        leads.extend(self.clauses.drain(..).flat_map(|clause| clause.2).filter(is_due));
        let needed = Vec::from_iter(core.into_iter().filter(|&place| place < self.premises.len()));
        let (mut premises, mut logic) = (vec![Formula::Truth(true); self.premises.len()], Vec::new());
        needed.iter().for_each(|&place| premises[place] = self.premises[place].clone());
        for lead in &leads {
            // A fact applies once its premises are known, so they may have to be supposed.
            let open = lead.premises.iter();
            let either = |premise: &Formula| vec![premise.clone(), opposite(premise)];
            logic.extend(open.map(|premise| Lead {
                premises: Vec::new(),
                cases: either(premise),
                kind: LeadKind::Logic,
            }));
        }
        for stated in
            premises.iter().chain([&opposite(self.claim)]).chain(leads.iter().flat_map(|lead| &lead.cases))
        {
            choices(self.signature, stated, true, &mut logic);
        }
        leads.extend(logic);
        Outline { needed, premises, claim: self.claim.clone(), leads }
    }

    /// Its new terms get that weight.
    fn add(&mut self, Advance { premises, conclusion, leads }: Advance, weight: usize) {
        let clause = Formula::rule(premises, conclusion);
        self.notice(&clause, &mut Vec::new(), weight);
        let (says, guard) =
            (literal(&mut self.skeleton, self.signature, &clause), !self.skeleton.sat.eager());
        self.skeleton.sat.add([!guard, says]);
        self.clauses.push((guard, says, leads));
    }

    fn notice<'f>(&mut self, formula: &'f Formula, bound: &mut Vec<&'f Name>, weight: usize) {
        /// Whether it is in sight now.
        fn see(sight: &mut Sight, term: &Term, bound: &[&Name], weight: usize) -> bool {
            let is_ground = term.as_var().is_none_or(|name| !bound.contains(&name))
                && term.args().iter().fold(true, |all, arg| see(sight, arg, bound, weight) & all);
            if is_ground {
                sight.entry(term.clone()).or_insert(weight);
            }
            is_ground
        }
        match formula {
            Formula::Atom(atom) => {
                atom.terms().for_each(|term| _ = see(&mut self.sight, term, bound, weight))
            }
            Formula::Bind(_, variable, body) => {
                if bound.is_empty() {
                    self.weights.entry(formula.clone()).or_insert(weight);
                }
                bound.push(variable);
                self.notice(body, bound, weight);
                bound.pop();
            }
            _ => formula.children().for_each(|child| self.notice(child, bound, weight)),
        }
    }

    /// What the solver's choice calls for.
    fn round(&mut self) -> Timed<Vec<(Advance, usize)>> {
        let chosen = self.skeleton.needed_for(self.clauses.iter().map(|clause| clause.1).collect());
        let (mut compared, mut related, mut universal, mut advances) =
            (<[Vec<PlacePair>; 2]>::default(), vec![], vec![], vec![]);
        for (truth, leaf) in &chosen {
            match leaf {
                Formula::Atom(Atom::Le(a, b)) => compared[usize::from(*truth)]
                    .extend(self.sight.get_index_of(a).zip(self.sight.get_index_of(b))),
                Formula::Atom(atom) => related.push((*truth, atom)),
                Formula::Bind(quantifier, ..) if *truth == (*quantifier == Quantifier::Forall) => {
                    universal.push((leaf.clone().signed(*truth), leaf.unbind(*quantifier), *truth))
                }
                Formula::Bind(quantifier, ..) => {
                    advances.extend(self.witness(leaf.clone().signed(*truth), leaf.unbind(*quantifier).0))
                }
                _ => {}
            }
        }
        if !advances.is_empty() {
            return Ok(advances);
        }
        let appraised = self
            .ordered(&compared)?
            .and_then(|sets| Appraisal::new(self.signature, &self.sight, sets, &related));
        let mut appraisal = match appraised {
            Ok(appraisal) => appraisal,
            Err(amiss) => {
                return Ok(amiss.into_iter().take(MOST_IN_A_ROUND).map(|advance| (advance, 0)).collect());
            }
        };
        let mut search = InstanceSearch {
            appraisal: &mut appraisal,
            budget: self.skeleton.sat.budget,
            values: Vec::new(),
        };
        for allowance in 0..=DEAREST {
            let mut each = |key: &Formula,
                            variables: &[Name],
                            body: &Formula,
                            make: &dyn Fn(Vec<Term>) -> Option<Advance>| {
                let (taken, most) =
                    (self.taken.entry(key.clone()).or_default(), advances.len() + MOST_IN_A_ROUND);
                search.each(variables, body, allowance, &mut |values, weight| {
                    if taken.insert(values.clone()) {
                        advances.extend(make(values).map(|advance| (advance, weight + 1)));
                    }
                    advances.len() < most
                })
            };
            for (all, (variables, body), truth) in &universal {
                let (variables, body) =
                    (Vec::from_iter(variables.iter().copied().cloned()), (*body).clone().signed(*truth));
                each(all, &variables, &body, &|values| {
                    let body = opened(self.signature, all, Quantifier::Forall, &values)?;
                    Some(Advance::of_quantifier(all.clone(), body, LeadKind::Instance(values)))
                })?;
            }
            for law in &self.laws {
                each(&law.whole, &law.variables, &law.whole, &|values| {
                    let values = Vec::from_iter(law.variables.iter().cloned().zip(values));
                    Some(Advance::instance(law.fact, &law.schema, &values))
                })?;
            }
            if !advances.is_empty() {
                break;
            }
        }
        Ok(advances)
    }

    /// Unless the claim has had its witnesses.
    fn witness(&mut self, claim: Formula, variables: Vec<&Name>) -> Option<(Advance, usize)> {
        self.taken.entry(claim.clone()).or_default().insert(Vec::new()).then_some(())?;
        let names: Vec<Name> = variables.into_iter().map(|wish| self.fresh.like(wish)).collect();
        let body =
            opened(self.signature, &claim, Quantifier::Exists, &Vec::from_iter(names.iter().map(Term::var)))?;
        let leaf = if let Formula::Not(inner) = &claim { inner } else { &claim };
        let weight = self.weights.get(leaf).copied().unwrap_or(0);
        Some((Advance::of_quantifier(claim, body, LeadKind::Witness(names)), weight))
    }

    fn ordered(&self, compared: &[Vec<PlacePair>; 2]) -> Timed<Ordered> {
        let budget = self.skeleton.sat.budget;
        if !self.signature.base.is_distributive() {
            return lattice::ordered(&self.sight, compared, budget);
        }
        Ok(match sets::ordered(self.signature, &self.sight, compared, budget)? {
            // The rules of lattices tell it more plainly, where they suffice.
            Err(on_points) if self.sight.len() <= FEW_TERMS => {
                lattice::ordered(&self.sight, compared, budget)?.and(Err(on_points))
            }
            other => other,
        })
    }
}

fn literal(skeleton: &mut Skeleton<'_, Formula>, signature: &Signature, formula: &Formula) -> Lit {
    let leaf = &mut |skeleton: &mut Skeleton<'_, Formula>, leaf: &Formula| match leaf {
        Formula::Atom(atom) if let Some(said) = said(signature, atom) => {
            Some(literal(skeleton, signature, &said))
        }
        _ => Some(skeleton.leaf(leaf.clone())),
    };
    skeleton.formula(formula, leaf).unwrap_or(skeleton.truth)
}

/// Those of the relations and connectives that are mentioned. A valuation sees to those that only respect the order.
fn laws<'f>(signature: &Signature, sentences: impl Iterator<Item = &'f Formula>) -> Vec<GeneralLaw> {
    let (mut connectives, mut relations) = (BTreeSet::new(), BTreeSet::new());
    for sentence in sentences {
        sentence.visit_terms(|term| connectives.extend(term.connective()));
        relations.extend(sentence.atoms().filter_map(Atom::as_pair).map(|pair| pair.0));
    }
    let own =
        connectives.into_iter().flat_map(|connective| AlgebraFact::of_connective(signature.base, connective));
    let own = own.chain(relations.iter().flat_map(|&id| AlgebraFact::of_relation(signature, id)));
    let of_norms = relations.iter().flat_map(|&id| {
        let rules = signature
            .relation(id)
            .logic
            .into_iter()
            .flat_map(|logic| NormsRule::OF_LOGICS.into_iter().filter(move |&rule| logic.has(rule)));
        rules.map(move |rule| Fact::OfNorms(NormsFact::Rule(id, rule)))
    });
    let law = |fact: Fact| {
        let schema = fact.schema(signature.base);
        let whole = Formula::rule(schema.premises.clone(), schema.conclusion.clone());
        GeneralLaw { fact, variables: whole.free_variables(), schema, whole }
    };
    let is_of_order = |fact: &Fact| {
        matches!(
            fact,
            Fact::OfAlgebra(AlgebraFact::Widening(_) | AlgebraFact::Growth(..))
                | Fact::OfNorms(NormsFact::Rule(_, NormsRule::Si | NormsRule::Wo))
        )
    };
    own.map(Fact::OfAlgebra).chain(of_norms).filter(|fact| !is_of_order(fact)).map(law).collect()
}
