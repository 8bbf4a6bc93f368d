//! Proves an inequality of Boolean algebra, step by step: values spread along the two terms until they clash,
//! and where they are stuck a subterm is supposed true.
//!
//! That a term is true means that the context is below it, and that it is false that the context is below its
//! complement. Each supposition meets the context with one more term.

use std::sync::LazyLock;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::Allowance;
use crate::derivation::proof::{AlgebraFact, Fact, GateRule, Line, NormsFact, Proof, Schema, is_instance};
use crate::logic::{Atom, Base, Connective, Formula, Name, Side, Term};
use crate::reason::norms::proposition::{as_truth, binary, complement, gate, truth};

/// The element that stands for the worlds in which an inequality is supposed to fail. No user can type its name.
const CONTEXT: Name = Name::new_static("#c");
/// A proof inside a proof inside a proof, this many times over, gets a line of its own.
const DEEPEST_PROOF: usize = 6;
const USUAL_SUBTERMS: usize = 64;

type SubtermId = usize;
type ConsequenceId = usize;

struct Subterm {
    term: Term,
    /// As [`gate`] has it.
    gate: Option<(bool, [(bool, SubtermId); 2])>,
    parents: SmallVec<[SubtermId; 2]>,
    value: Option<(bool, ConsequenceId)>,
}

enum Cause {
    Root(Proof),
    Supposed,
    Fact(NormsFact),
    /// The supposition, which has led to the clash that is the premise.
    Denied(ConsequenceId),
}

/// That a subterm has a value, or that the context is empty.
struct Consequence {
    about: Option<(bool, SubtermId)>,
    cause: Cause,
    premises: SmallVec<[ConsequenceId; 2]>,
    /// The suppositions that it rests on, in order.
    suppositions: SmallVec<[ConsequenceId; 2]>,
}

struct Propagation {
    subterms: Vec<Subterm>,
    nodes: FxHashMap<Term, SubtermId>,
    deductions: Vec<Consequence>,
    /// The subterms that have a value, and how many of them have been followed up.
    trail: Vec<SubtermId>,
    spread: usize,
}

/// `facts` are implications, each with a proof of its inequality. `None` if the allowance runs out.
pub fn prove(
    [lower, upper]: [&Term; 2],
    facts: Vec<(Term, Proof)>,
    allowance: &mut Allowance<'_>,
) -> Option<Proof> {
    let claim = below(lower, upper.clone());
    if facts.is_empty()
        && let Some(fact) = law_of(&claim)
    {
        return Some(Proof::by_fact(fact, Vec::new(), claim));
    }
    let (mut search, context) =
        (Propagation::with_room((lower.size() + upper.size()).min(USUAL_SUBTERMS)), Term::var(&CONTEXT));
    let supposed = [lower.clone(), complement(upper)].map(|term| (allowance.label(), below(&context, term)));
    let [first, second] = supposed.clone().map(|(label, formula)| Proof::hypothesis(label, formula));
    let mut roots = vec![(true, search.node(lower), first), (false, search.node(upper), second)];
    for (term, proof) in facts {
        roots.push((
            true,
            search.node(&term),
            by(NormsFact::Implication, vec![proof], below(&context, term)),
        ));
    }
    for (node, Subterm { term, .. }) in search.subterms.iter().enumerate() {
        roots.extend(as_truth(term).map(|value| {
            let (fact, said) =
                if value { (NormsFact::Top, term.clone()) } else { (NormsFact::NotBot, complement(term)) };
            (value, node, by(fact, Vec::new(), below(&context, said)))
        }));
    }
    let clash = search.refute(roots, allowance)?;
    let mut transcript = Transcript::new(&search, clash, allowance);
    let end = transcript.proof(clash, &mut vec![LocalContext::new(None, context)])?.0;
    let absurd = Proof::block(transcript.lines, end);
    let absurd = supposed.iter().rfold(absurd, |proof, (label, formula)| proof.discharging(*label, formula));
    Some(by(NormsFact::Below, vec![absurd.generalised(&CONTEXT)], claim))
}

/// The law that the inequality is an instance of, if it needs no more.
fn law_of(inequality: &Formula) -> Option<Fact> {
    static LAWS: LazyLock<Vec<(Fact, Schema)>> = LazyLock::new(|| {
        let parts =
            Side::BOTH.into_iter().flat_map(|side| [0, 1].map(|place| AlgebraFact::Part(side, place)));
        let of_order = parts.chain([AlgebraFact::Reflexivity]).map(Fact::OfAlgebra);
        let boolean =
            [NormsFact::Consequent, NormsFact::Antecedent, NormsFact::ExcludedMiddle].map(Fact::OfNorms);
        of_order.chain(boolean).map(|fact| (fact, fact.schema(Base::Boolean))).collect()
    });
    LAWS.iter().find(|(_, schema)| is_instance(schema, std::iter::empty(), inequality)).map(|law| law.0)
}

fn below(low: &Term, high: Term) -> Formula {
    Formula::Atom(Atom::Le(low.clone(), high))
}

fn by(fact: NormsFact, premises: Vec<Proof>, conclusion: Formula) -> Proof {
    Proof::by_fact(Fact::OfNorms(fact), premises, conclusion)
}

impl Propagation {
    /// A long derivation has thousands of small inequalities, and to grow the lists for each is slow.
    fn with_room(subterms: usize) -> Propagation {
        Propagation {
            subterms: Vec::with_capacity(subterms),
            nodes: FxHashMap::with_capacity_and_hasher(subterms, FxBuildHasher),
            deductions: Vec::with_capacity(2 * subterms),
            trail: Vec::with_capacity(subterms),
            spread: 0,
        }
    }

    fn node(&mut self, term: &Term) -> SubtermId {
        if let Some(&known) = self.nodes.get(term) {
            return known;
        }
        let gate =
            gate(term).map(|(value, parts)| (value, parts.map(|(wanted, part)| (wanted, self.node(part)))));
        let node = self.subterms.len();
        gate.iter().flat_map(|gate| gate.1).for_each(|(_, part)| self.subterms[part].parents.push(node));
        self.subterms.push(Subterm { term: term.clone(), gate, parents: SmallVec::new(), value: None });
        self.nodes.insert(term.clone(), node);
        node
    }

    fn record(
        &mut self,
        about: Option<(bool, SubtermId)>,
        cause: Cause,
        premises: &[ConsequenceId],
    ) -> ConsequenceId {
        let id = self.deductions.len();
        let mut suppositions: SmallVec<[ConsequenceId; 2]> = SmallVec::new();
        premises
            .iter()
            .for_each(|&premise| suppositions.extend_from_slice(&self.deductions[premise].suppositions));
        suppositions.sort_unstable();
        suppositions.dedup();
        match cause {
            Cause::Supposed => suppositions.push(id),
            Cause::Denied(_) => drop(suppositions.pop()),
            _ => {}
        }
        self.deductions.push(Consequence {
            about,
            cause,
            premises: SmallVec::from_slice(premises),
            suppositions,
        });
        id
    }

    /// The error is a clash.
    fn assign(
        &mut self,
        (value, node): (bool, SubtermId),
        cause: Cause,
        premises: &[ConsequenceId],
    ) -> Result<(), ConsequenceId> {
        let old = self.subterms[node].value;
        if old.is_some_and(|old| old.0 == value) {
            return Ok(());
        }
        let new = self.record(Some((value, node)), cause, premises);
        if let Some((_, old)) = old {
            return Err(self.record(
                None,
                Cause::Fact(NormsFact::Clash),
                &if value { [new, old] } else { [old, new] },
            ));
        }
        self.subterms[node].value = Some((value, new));
        self.trail.push(node);
        Ok(())
    }

    fn known(&self, (value, node): (bool, SubtermId)) -> Option<ConsequenceId> {
        self.subterms[node].value.filter(|known| known.0 == value).map(|known| known.1)
    }

    /// Draws what follows between a compound subterm and its parts.
    fn examine(&mut self, node: SubtermId) -> Result<(), ConsequenceId> {
        let Some((value, [left, right])) = self.subterms[node].gate else { return Ok(()) };
        let (whole, not) = ((value, node), |(value, node): (bool, SubtermId)| (!value, node));
        let Some(connective) = self.subterms[node].term.connective() else { return Ok(()) };
        let valued = |(has, place): (bool, usize)| {
            [whole, left, right].map(|it| if has { it } else { not(it) })[place]
        };
        for rule in GateRule::ALL {
            let (premises, conclusion) = rule.sequent();
            let mut known = [0; 2];
            let mut places = premises.iter().zip(&mut known);
            if places.all(|(&premise, place)| self.known(valued(premise)).map(|id| *place = id).is_some()) {
                let cause = Cause::Fact(NormsFact::Gate(rule, connective));
                self.assign(valued(conclusion), cause, &known[..premises.len()])?;
            }
        }
        if let (true, Some(known)) = (self.subterms[node].term.args().len() == 1, self.known(not(whole))) {
            self.assign(not(left), Cause::Fact(NormsFact::NotNot), &[known])?;
        }
        Ok(())
    }

    fn spread(&mut self) -> Result<(), ConsequenceId> {
        while let Some(&node) = self.trail.get(self.spread) {
            self.spread += 1;
            self.examine(node)?;
            for index in 0..self.subterms[node].parents.len() {
                self.examine(self.subterms[node].parents[index])?;
            }
        }
        Ok(())
    }

    /// A part of the latest subterm whose value its parts do not account for.
    fn stuck_at(&self) -> Option<SubtermId> {
        self.trail.iter().rev().find_map(|&node| {
            let (_, parts) = self.subterms[node].gate?;
            let [left, right] = parts.map(|(_, part)| self.subterms[part].value.is_none().then_some(part));
            left.and(right).and(left)
        })
    }

    /// A clash that rests on no supposition.
    fn refute(
        &mut self,
        roots: Vec<(bool, SubtermId, Proof)>,
        allowance: &mut Allowance<'_>,
    ) -> Option<ConsequenceId> {
        let mut state = roots
            .into_iter()
            .try_for_each(|(value, node, proof)| self.assign((value, node), Cause::Root(proof), &[]));
        loop {
            let before = self.deductions.len();
            state = match state.and_then(|()| self.spread()) {
                Ok(()) => self.assign((true, self.stuck_at()?), Cause::Supposed, &[]),
                Err(clash) => {
                    let Some(&latest) = self.deductions[clash].suppositions.last() else {
                        return Some(clash);
                    };
                    let (_, supposed) = self.deductions[latest].about?;
                    while self.subterms[supposed].value.is_some() {
                        self.subterms[self.trail.pop()?].value = None;
                    }
                    self.spread = self.trail.len();
                    self.assign((false, supposed), Cause::Denied(latest), &[clash])
                }
            };
            allowance.spend((self.deductions.len() - before).div_ceil(8))?;
        }
    }
}

/// A context, with what has been stated in it.
struct LocalContext {
    supposition: Option<ConsequenceId>,
    context: Term,
    stated: FxHashMap<ConsequenceId, Proof>,
}

impl LocalContext {
    fn new(supposition: Option<ConsequenceId>, context: Term) -> LocalContext {
        LocalContext { supposition, context, stated: FxHashMap::default() }
    }
}

struct Transcript<'w, 'a> {
    search: &'w Propagation,
    /// How often the proof cites each deduction.
    uses: Vec<usize>,
    lines: Vec<Line>,
    allowance: &'w mut Allowance<'a>,
}

impl<'w, 'a> Transcript<'w, 'a> {
    fn new(search: &'w Propagation, last: ConsequenceId, allowance: &'w mut Allowance<'a>) -> Self {
        let mut uses = vec![0; last + 1];
        uses[last] = 1;
        for id in (0..=last).rev() {
            if uses[id] > 0 {
                search.deductions[id].premises.iter().for_each(|&premise| uses[premise] += 1);
            }
        }
        Transcript { search, uses, lines: Vec::new(), allowance }
    }

    fn term(&self, about: Option<(bool, SubtermId)>) -> Term {
        let Some((value, node)) = about else { return truth(false) };
        let term = &self.search.subterms[node].term;
        if value { term.clone() } else { complement(term) }
    }

    /// The proof in the last of the `frames`, and its depth. It is made in the first frame that will do.
    fn proof(&mut self, id: ConsequenceId, frames: &mut Vec<LocalContext>) -> Option<(Proof, usize)> {
        let latest = self.search.deductions[id].suppositions.last().copied();
        let home = frames.iter().rposition(|frame| frame.supposition == latest)?;
        let inner = frames.split_off(home + 1);
        let (proof, depth) = match frames[home].stated.get(&id) {
            Some(cited) => (cited.clone(), 0),
            None => self.fresh_proof(id, frames)?,
        };
        self.allowance.spend(1 + inner.len())?;
        let weaken = |proof, frame: &LocalContext| {
            let term = self.term(self.search.deductions[id].about);
            by(NormsFact::Weaken, vec![proof], below(&frame.context, term))
        };
        let weakened = inner.iter().fold(proof, weaken);
        frames.extend(inner);
        Some((weakened, depth))
    }

    fn fresh_proof(&mut self, id: ConsequenceId, frames: &mut Vec<LocalContext>) -> Option<(Proof, usize)> {
        let Consequence { about, cause, premises, .. } = &self.search.deductions[id];
        let conclusion = below(&frames.last()?.context, self.term(*about));
        let fact = match *cause {
            Cause::Root(ref proof) => return Some((proof.clone(), 0)),
            Cause::Supposed => return Some((by(NormsFact::Supposed, Vec::new(), conclusion), 0)),
            Cause::Fact(fact) => fact,
            Cause::Denied(supposition) => {
                let supposed = self.term(self.search.deductions[supposition].about);
                let context = binary(Connective::Meet, &frames.last()?.context, &supposed);
                frames.push(LocalContext::new(Some(supposition), context));
                NormsFact::Deny
            }
        };
        let (mut depth, mut parts) = (0, Vec::with_capacity(premises.len()));
        for &premise in premises {
            let (part, below) = self.proof(premise, frames)?;
            parts.push(part);
            depth = depth.max(below + 1);
        }
        if let Cause::Denied(_) = cause {
            frames.pop();
        }
        let proof = by(fact, parts, conclusion);
        let is_case = about.is_none() && frames.len() > 1;
        if self.uses[id] == 1 && depth < DEEPEST_PROOF && !is_case {
            return Some((proof, depth));
        }
        let cited = self.allowance.state(proof, &mut self.lines)?;
        frames.last_mut()?.stated.insert(id, cited.clone());
        Some((cited, 0))
    }
}
