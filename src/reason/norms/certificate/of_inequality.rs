//! Proves an inequality of Boolean algebra, step by step: values spread along the two terms until they clash,
//! and where they are stuck a subterm is supposed true.
//!
//! That a term is true means that the context is below it, and that it is false that the context is below its
//! complement. Each supposition meets the context with one more term.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{CONTEXT, InequalityProof, NormsLabel, NormsLine, NormsProof};
use crate::logic::{Atom, Connective, Formula, Term};
use crate::reason::norms::proposition::{as_truth, binary, complement, gate, truth};

/// A proof inside a proof inside a proof, this many times over, gets a line of its own.
const DEEPEST_PROOF: usize = 6;

type SubtermId = usize;
type Valued = (bool, SubtermId);
type ConsequenceId = usize;

/// What is left of the work that a certificate may take, and the labels that it has used.
pub struct Allowance {
    pub work: usize,
    pub labels: NormsLabel,
}

impl Allowance {
    pub fn label(&mut self) -> NormsLabel {
        self.labels += 1;
        self.labels
    }

    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.work.checked_sub(work).map(|left| self.work = left)
    }
}

struct Subterm {
    term: Term,
    /// As [`gate`] has it.
    gate: Option<(bool, [(bool, SubtermId); 2])>,
    parents: SmallVec<[SubtermId; 2]>,
    value: Option<(bool, ConsequenceId)>,
}

enum Cause {
    Root(NormsProof),
    Supposed,
    /// A lemma about a gate, with the subterm that is the gate.
    Gate(&'static str, SubtermId),
    Clash,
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

#[derive(Default)]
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
    facts: Vec<(Term, NormsProof)>,
    allowance: &mut Allowance,
) -> Option<InequalityProof> {
    let (mut search, labels): (Propagation, [NormsLabel; 2]) =
        (Propagation::default(), [allowance.label(), allowance.label()]);
    let mut roots = vec![
        (true, search.node(lower), NormsProof::Line(labels[0])),
        (false, search.node(upper), NormsProof::Line(labels[1])),
    ];
    roots.extend(
        facts
            .into_iter()
            .map(|(term, proof)| (true, search.node(&term), NormsProof::Lemma("fact", vec![proof]))),
    );
    for (node, subterm) in search.subterms.iter().enumerate() {
        let bound =
            |value: bool| (value, node, NormsProof::Lemma(if value { "top" } else { "not_bot" }, Vec::new()));
        roots.extend(as_truth(&subterm.term).map(bound));
    }
    let clash = search.refute(roots, allowance)?;
    let context = Term::var(&CONTEXT);
    let mut transcript = Transcript::new(&search, clash, allowance);
    let end: NormsProof = transcript.proof(clash, &mut vec![LocalContext::new(None, context.clone())])?.0;
    let below = |term: Term| Formula::Atom(Atom::Le(context.clone(), term));
    Some(InequalityProof {
        supposed: [(labels[0], below(lower.clone())), (labels[1], below(complement(upper)))],
        lower: lower.clone(),
        upper: upper.clone(),
        lines: transcript.lines,
        end: (below(truth(false)), end),
    })
}

impl Propagation {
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
        let mut suppositions: SmallVec<[ConsequenceId; 2]> =
            premises.iter().flat_map(|&premise| &self.deductions[premise].suppositions).copied().collect();
        suppositions.sort_unstable();
        suppositions.dedup();
        match cause {
            Cause::Supposed => suppositions.push(id),
            Cause::Denied(_) => drop(suppositions.pop()),
            _ => {}
        }
        self.deductions.push(Consequence { about, cause, premises: premises.into(), suppositions });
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
            return Err(self.record(None, Cause::Clash, &if value { [new, old] } else { [old, new] }));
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
        let rules: [(&'static str, &[Valued], Valued); 7] = [
            ("left", &[whole], left),
            ("right", &[whole], right),
            ("not_left", &[not(left)], not(whole)),
            ("not_right", &[not(right)], not(whole)),
            ("only_left", &[not(whole), left], not(right)),
            ("only_right", &[not(whole), right], not(left)),
            ("both", &[left, right], whole),
        ];
        for (name, premises, conclusion) in rules {
            if let Some(known) =
                premises.iter().map(|&premise| self.known(premise)).collect::<Option<SmallVec<[_; 2]>>>()
            {
                self.assign(conclusion, Cause::Gate(name, node), &known)?;
            }
        }
        if let (true, Some(known)) = (self.subterms[node].term.args().len() == 1, self.known(not(whole))) {
            self.assign(not(left), Cause::Gate("not_not", node), &[known])?;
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
        roots: Vec<(bool, SubtermId, NormsProof)>,
        allowance: &mut Allowance,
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
    stated: FxHashMap<ConsequenceId, NormsLabel>,
}

impl LocalContext {
    fn new(supposition: Option<ConsequenceId>, context: Term) -> LocalContext {
        LocalContext { supposition, context, stated: FxHashMap::default() }
    }
}

struct Transcript<'w> {
    search: &'w Propagation,
    /// How often the proof cites each deduction.
    uses: Vec<usize>,
    lines: Vec<NormsLine>,
    allowance: &'w mut Allowance,
}

impl<'w> Transcript<'w> {
    fn new(search: &'w Propagation, last: ConsequenceId, allowance: &'w mut Allowance) -> Transcript<'w> {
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
    fn proof(&mut self, id: ConsequenceId, frames: &mut Vec<LocalContext>) -> Option<(NormsProof, usize)> {
        let latest = self.search.deductions[id].suppositions.last().copied();
        let home = frames.iter().rposition(|frame| frame.supposition == latest)?;
        let inner = frames.split_off(home + 1);
        let (proof, depth) = match frames[home].stated.get(&id) {
            Some(&label) => (NormsProof::Line(label), 0),
            None => self.fresh_proof(id, frames)?,
        };
        self.allowance.spend(1 + inner.len())?;
        let weakened = inner.iter().fold(proof, |proof, _| NormsProof::Lemma("weaken", vec![proof]));
        frames.extend(inner);
        Some((weakened, depth))
    }

    fn fresh_proof(
        &mut self,
        id: ConsequenceId,
        frames: &mut Vec<LocalContext>,
    ) -> Option<(NormsProof, usize)> {
        let Consequence { about, cause, premises, .. } = &self.search.deductions[id];
        let (name, mut parts): (&'static str, Vec<NormsProof>) = match *cause {
            Cause::Root(ref proof) => return Some((proof.clone(), 0)),
            Cause::Supposed => return Some((NormsProof::Lemma("supposed", Vec::new()), 0)),
            Cause::Clash => ("clash", Vec::new()),
            Cause::Gate("not_not", _) => ("not_not", Vec::new()),
            Cause::Gate(name, node) => (name, vec![gate_lemma(&self.search.subterms[node].term)]),
            Cause::Denied(supposition) => {
                let supposed = self.term(self.search.deductions[supposition].about);
                let context = binary(Connective::Meet, &frames.last()?.context, &supposed);
                frames.push(LocalContext::new(Some(supposition), context));
                ("deny", Vec::new())
            }
        };
        let mut depth: usize = 0;
        for &premise in premises {
            let (part, below) = self.proof(premise, frames)?;
            parts.push(part);
            depth = depth.max(below + 1);
        }
        if let Cause::Denied(_) = cause {
            frames.pop();
        }
        let proof = NormsProof::Lemma(name, parts);
        let is_case = about.is_none() && frames.len() > 1;
        if self.uses[id] == 1 && depth < DEEPEST_PROOF && !is_case {
            return Some((proof, depth));
        }
        let (label, frame) = (self.allowance.label(), frames.last_mut()?);
        let formula = Formula::Atom(Atom::Le(frame.context.clone(), self.term(*about)));
        self.allowance.spend(formula.size())?;
        self.lines.push(NormsLine::Have(label, formula, proof));
        frame.stated.insert(id, label);
        Some((NormsProof::Line(label), 0))
    }
}

fn gate_lemma(term: &Term) -> NormsProof {
    let name = match term.connective() {
        Some(Connective::Meet) => "meet",
        Some(Connective::Join) => "join",
        Some(Connective::Imp) => "imp",
        Some(Connective::Coimp) => "coimp",
        _ => "neg",
    };
    NormsProof::Lemma(name, Vec::new())
}
