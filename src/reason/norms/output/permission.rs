//! Positive permission, after Makinson and van der Torre, "Permission from an Input/Output Perspective".

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::extreme::{expressed, on_maximal_worlds};
use crate::logic::{Head, Name, Term};
use crate::reason::budget::Timed;
use crate::reason::norms::encoding::Encoding;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::pair::{Counter, Pair};
use crate::reason::norms::proposition::{Classes, all, atoms, conjuncts, not, truth};
use crate::reason::sat::Lit;

/// Among more heads than this, a clash is guessed so many times before the inputs are gone through.
const FEW_HEADS: usize = 4;
const GUESSES: usize = 50;
/// Among more, random guesses at gates lead to a conflict for each, and so to quadratic time.
const MANY_NORMS: usize = 500;

/// An operation whose first `count` pairs are norms, and whose others are permits.
pub struct Permissions<'s> {
    pub operation: Operation<'s>,
    pub count: usize,
}

/// Where a new prohibition would clash with what is permitted.
pub struct ProtectedInput {
    /// A consistent input.
    pub input: Term,
    /// The permit, by its number in the operation, unless an obligation is enough.
    pub permit: Option<usize>,
    /// Whether the norms forbid the same there without the new one.
    pub is_old: bool,
    /// The norms and the permit that clash, in order.
    pub members: Vec<usize>,
}

/// The search for a protected input. It can go on without the prohibition, which costs less than a new one.
pub struct Prohibition<'s> {
    /// On maximal worlds.
    code: Permissions<'s>,
    sources: Vec<Contribution>,
    inputs: Scenario<'s>,
    /// The groups of sources whose heads share atoms, the next one last. Those that are gone have no clash.
    groups: Vec<Vec<usize>>,
    present: Option<Contradictory<'s>>,
}

/// A group of sources whose heads cannot all hold.
struct Contradictory<'s> {
    group: Vec<usize>,
    outputs: Encoding<'s>,
    heads: Vec<Lit>,
}

/// A head that may be in one of the two outputs that are to clash.
struct Contribution {
    pair: Pair,
    /// Its number in the operation; `None` for the new norm.
    number: Option<usize>,
}

impl<'s> Permissions<'s> {
    /// The norms among these members, which are in order, and the permits.
    pub fn split<'m>(&self, members: &'m [usize]) -> (&'m [usize], &'m [usize]) {
        members.split_at(members.partition_point(|&member| member < self.count))
    }

    /// These members alone, which are in order, and which it numbers afresh.
    pub fn part(&self, members: &[usize]) -> Permissions<'s> {
        Permissions { operation: self.operation.part(members), count: self.split(members).0.len() }
    }

    /// Some norms and at most one permit, among the members, from which the pair follows. Or else worlds that refute
    /// it: all of them satisfy the norms, and each permit is satisfied by some.
    pub fn ask(&mut self, members: &[usize], asked: &Pair) -> Timed<Result<Vec<usize>, Vec<Counter>>> {
        let (norms, permits) = self.split(members);
        let (mut counters, mut open): (Vec<Counter>, _) = (Vec::new(), vec![permits.to_vec(), Vec::new()]);
        // Many permits are tried together, and halved only if several of them add up to the pair.
        while let Some(mut group) = open.pop() {
            let Operation { logic, norms: ref pairs, .. } = self.operation;
            group.retain(|&permit| !counters.iter().any(|counter| counter.holds(logic, &pairs[permit])));
            if group.is_empty() && !counters.is_empty() {
                continue;
            }
            match self.operation.ask(&[norms, &group].concat(), asked)? {
                Err(counter) => counters.push(counter),
                Ok(sufficient) if self.split(&sufficient).1.len() <= 1 => return Ok(Ok(sufficient)),
                Ok(_) => open.extend([group.split_off(group.len() / 2), group]),
            }
        }
        Ok(Err(counters))
    }

    /// Some norms and at most one permit from which the pair follows.
    pub fn statically(&mut self, asked: &Pair) -> Timed<Option<Vec<usize>>> {
        Ok(self.ask(&self.operation.everything(), asked)?.ok())
    }

    /// Dynamic permission where there are exceptions, and so a code that forbids what it permits: some norms and at
    /// most one permit, among the members, whose bodies can hold together with the input, and whose heads are
    /// consistent and give the pair's. They come after an input under which they all fire.
    pub fn prospectively(&self, members: &[usize], asked: &Pair) -> Timed<Option<(Term, Vec<usize>)>> {
        let Operation { ref norms, ref facts, ref search, .. } = self.operation;
        let mut classes = Classes::default();
        let heads = members.iter().map(|&member| &norms[member].head);
        std::iter::once(&asked.head).chain(heads).chain(facts).for_each(|term| _ = classes.add([term]));
        let members: Vec<usize> =
            (0..members.len()).filter(|at| classes.class(at + 1) == 0).map(|at| members[at]).collect();
        let (mut choices, mut outputs) = (Encoding::new(search), Encoding::new(search));
        for fact in facts {
            (0..2).for_each(|world| choices.require_in(world, fact));
            outputs.require(fact);
        }
        choices.require(&asked.body);
        choices.require_in(1, &asked.head);
        let (mut taken, mut chosen, mut heads) = (choices.literal(&truth(false)), Vec::new(), Vec::new());
        for &member in &members {
            let (is_chosen, Pair { body, head }) = (choices.eager(), &norms[member]);
            for (world, term) in [body, head].into_iter().enumerate() {
                let holds = choices.literal_in(world, term);
                choices.add([!is_chosen, holds]);
            }
            if member >= self.count {
                choices.add([!is_chosen, !taken]);
                taken = choices.or(&[taken, is_chosen]);
            }
            chosen.push(is_chosen);
            heads.push(outputs.literal(head));
        }
        let fails = !outputs.literal(&asked.head);
        while choices.solve(&[])? {
            let places: Vec<usize> =
                (0..members.len()).filter(|&place| choices.is_true(chosen[place])).collect();
            let Some(core) =
                outputs.core(&[fails], &places.iter().map(|&place| heads[place]).collect::<Vec<Lit>>())?
            else {
                choices.add(
                    (0..members.len())
                        .filter(|&place| !outputs.is_true(heads[place]))
                        .map(|place| chosen[place]),
                );
                continue;
            };
            let needed: Vec<usize> = core.into_iter().map(|at| members[places[at]]).collect();
            let bodies = needed.iter().map(|&member| &norms[member].body).chain([&asked.body]);
            let input = all(bodies.flat_map(conjuncts).collect::<IndexSet<Term>>());
            return Ok(Some((input, needed)));
        }
        Ok(None)
    }

    /// Whether forbidding the pair's head under its body would, for some consistent input, forbid what is
    /// statically permitted there.
    ///
    /// By SI that input may as well be one maximal world. The question is then whether the output of the norms with a
    /// permit contradicts that of the norms with the prohibition.
    pub fn dynamically(&self, asked: &Pair) -> Timed<Option<ProtectedInput>> {
        self.protected(&mut self.prohibition(asked), true)
    }

    pub fn prohibition(&self, asked: &Pair) -> Prohibition<'s> {
        let code = Permissions { operation: on_maximal_worlds(&self.operation), count: self.count };
        let new = Contribution { pair: Pair::new(&asked.body, &not(&asked.head)), number: None };
        let old = code.operation.norms.iter().enumerate();
        let old = old.map(|(number, pair)| Contribution { pair: pair.clone(), number: Some(number) });
        let sources: Vec<Contribution> = std::iter::once(new).chain(old).collect();
        let mut classes = Classes::default();
        if !code.explodes_by_violation() {
            let heads = sources.iter().map(|source| &source.pair.head);
            heads.chain(&code.operation.facts).for_each(|term| _ = classes.add([term]));
        }
        let mut groups = classes.groups();
        groups.iter_mut().for_each(|group| group.retain(|&thing| thing < sources.len()));
        groups.reverse();
        Prohibition { inputs: Scenario::new(&code, &sources), code, sources, groups, present: None }
    }

    /// If the prohibition is not `in_force`, the clash is one that the code has already.
    pub fn protected(&self, search: &mut Prohibition<'s>, in_force: bool) -> Timed<Option<ProtectedInput>> {
        let Some(found) = search.protected_world(in_force)? else { return Ok(None) };
        Ok(Some(ProtectedInput { input: expressed(&self.operation, found.input)?, ..found }))
    }

    /// Whether a world that violates a norm has an inconsistent output, while any other satisfies its output.
    fn explodes_by_violation(&self) -> bool {
        let logic = self.operation.logic;
        logic.throughput || (logic.causal && logic.reusable)
    }

    /// A minimal set of these members, with at most one permit, whose output for this input is inconsistent. Everything
    /// is then statically permitted. `None` also if the output is so with no norm at all.
    pub fn static_clash(&mut self, members: &[usize], input: &Term) -> Timed<Option<Vec<usize>>> {
        let absurdity = Pair::new(input, &truth(false));
        let Ok(sufficient) = self.ask(members, &absurdity)? else { return Ok(None) };
        Ok(Some(self.operation.minimal(&sufficient, &[], &absurdity)?).filter(|clash| !clash.is_empty()))
    }
}

impl Prohibition<'_> {
    fn protected_world(&mut self, in_force: bool) -> Timed<Option<ProtectedInput>> {
        let Prohibition { code, sources, inputs, groups, present } = self;
        let setting = if in_force { inputs.prohibits } else { !inputs.prohibits };
        if code.explodes_by_violation() {
            for violated in [inputs.violated[0], inputs.violated[sources.len()]] {
                if inputs.sat.solve(&[setting, violated])? {
                    return Ok(Some(inputs.clash(sources, &[])));
                }
            }
        }
        loop {
            if let Some(present) = present
                && let Some(clash) = present.clash(inputs, sources, setting)?
            {
                return Ok(Some(clash));
            }
            let Some(group) = groups.pop() else { return Ok(None) };
            let mut outputs = Encoding::new(&code.operation.search);
            code.operation.facts.iter().for_each(|fact| outputs.require(fact));
            let heads: Vec<Lit> =
                group.iter().map(|&source| outputs.literal(&sources[source].pair.head)).collect();
            *present = (!outputs.solve(&heads)?).then_some(Contradictory { group, outputs, heads });
        }
    }
}

impl Contradictory<'_> {
    /// Looks for an input under which some of the heads fire that contradict each other. Each output world that
    /// is found tells the next input what to do differently. `setting` says whether the prohibition is in force.
    fn clash(
        &mut self,
        inputs: &mut Scenario<'_>,
        sources: &[Contribution],
        setting: Lit,
    ) -> Timed<Option<ProtectedInput>> {
        let Contradictory { group, outputs, heads } = self;
        let (has_new, in_force) = (group.first() == Some(&0), setting == inputs.prohibits);
        let searching = inputs.sat.fresh();
        // A clash where the prohibition applies says most about it, so that is tried first.
        let with_new = (has_new && in_force)
            .then(|| vec![setting, searching, inputs.sat.literal(&sources[0].pair.body)]);
        for assumptions in with_new.into_iter().chain([vec![setting, searching]]) {
            // Among many norms, some heads that contradict each other most likely have bodies that do not.
            let mut left: Vec<usize> = (usize::from(has_new && !in_force)..group.len()).collect();
            for _ in 0..if group.len() > FEW_HEADS { GUESSES } else { 0 } {
                let candidates: Vec<Lit> = left.iter().map(|&place| heads[place]).collect();
                let Some(core) = outputs.core(&[], &candidates)? else { break };
                let clashing: Vec<usize> = core.iter().map(|&at| group[left[at]]).collect();
                let fires: Vec<Lit> = clashing.iter().map(|&source| inputs.fires[source]).collect();
                if inputs.sat.solve(&[&assumptions[..], &fires].concat())? {
                    return Ok(Some(inputs.clash(sources, &clashing)));
                }
                let Some(at) = fires.iter().rposition(|&fires| inputs.sat.is_blamed(fires)) else { break };
                left.remove(core[at]);
            }
            while inputs.sat.solve(&assumptions)? {
                let fired: Vec<usize> = (0..group.len())
                    .filter(|&place| inputs.sat.is_true(inputs.fires[group[place]]))
                    .collect();
                if let Some(core) =
                    outputs.core(&[], &fired.iter().map(|&place| heads[place]).collect::<Vec<Lit>>())?
                {
                    let clashing: Vec<usize> = core.into_iter().map(|at| group[fired[at]]).collect();
                    return Ok(Some(inputs.clash(sources, &clashing)));
                }
                let failing = (0..group.len()).filter(|&place| !outputs.is_true(heads[place]));
                inputs.sat.add(failing.map(|place| inputs.fires[group[place]]).chain([!searching]));
            }
        }
        Ok(None)
    }
}

/// A world as the input, and a choice of at most one permit.
struct Scenario<'s> {
    sat: Encoding<'s>,
    count: usize,
    /// Whether the new norm is in force.
    prohibits: Lit,
    /// For each source, whether its head is in one of the two outputs.
    fires: Vec<Lit>,
    /// For each source, whether it is in force and the world violates it; and last, whether that is so of any.
    violated: Vec<Lit>,
}

impl<'s> Scenario<'s> {
    fn new(permissions: &Permissions<'s>, sources: &[Contribution]) -> Scenario<'s> {
        let (operation, count) = (&permissions.operation, permissions.count);
        let mut sat = Encoding::scattering(&operation.search);
        sat.guesses_gates = sources.len() <= MANY_NORMS;
        operation.facts.iter().for_each(|fact| sat.require(fact));
        let (always, mut taken) = (sat.literal(&truth(true)), sat.literal(&truth(false)));
        let (mut in_force, mut violated): (Vec<Lit>, Vec<Lit>) = Default::default();
        let prohibits = sat.fresh();
        for source in sources {
            let chosen = match source.number {
                None => prohibits,
                Some(norm) if norm < count => always,
                Some(_) => {
                    let chosen = sat.fresh();
                    sat.add([!chosen, !taken]);
                    taken = sat.or(&[taken, chosen]);
                    chosen
                }
            };
            let fails = !sat.literal(&source.pair.conditional());
            violated.push(sat.and(&[chosen, fails]));
            in_force.push(chosen);
        }
        let (prohibiting, permitting) = (sat.or(&violated[..=count]), sat.or(&violated[1..]));
        let any = sat.or(&[prohibiting, permitting]);
        // With CT, a world that violates a norm of a code fires all the norms of that code.
        let fires = |(place, source): (usize, &Contribution)| {
            let explodes = match place {
                _ if !operation.logic.reusable => !always,
                0 => prohibiting,
                _ if place <= count => any,
                _ => permitting,
            };
            let body = sat.literal(&source.pair.body);
            let triggered = sat.or(&[body, explodes]);
            sat.and(&[in_force[place], triggered])
        };
        let fires: Vec<Lit> = sources.iter().enumerate().map(fires).collect();
        violated.push(any);
        Scenario { sat, count, prohibits, fires, violated }
    }

    /// Describes the last solution, in which the heads of these sources clash; or, with none, a norm is violated.
    fn clash(&self, sources: &[Contribution], clashing: &[usize]) -> ProtectedInput {
        let world = self.sat.world(0);
        let is_violated = |place: &usize| self.sat.is_true(self.violated[*place]);
        let mut blamed: IndexSet<usize> = IndexSet::new();
        blamed.extend(clashing.is_empty().then(|| (0..sources.len()).find(is_violated)).flatten());
        for &place in clashing.iter().filter(|&&place| !world.satisfies(&sources[place].pair.body)) {
            let code =
                if place == 0 { 0..self.count + 1 } else { usize::from(place > self.count)..sources.len() };
            blamed.extend(code.into_iter().find(is_violated));
        }
        let bodies = clashing.iter().chain(&blamed).map(|&place| &sources[place].pair.body);
        let named: IndexSet<&Name> =
            bodies.chain(blamed.iter().map(|&place| &sources[place].pair.head)).flat_map(atoms).collect();
        let literal = |atom: &Name| {
            let leaf = Term::leaf(Head::Constant(atom.clone()));
            if world.0.contains(atom) { leaf } else { not(&leaf) }
        };
        let involved = || clashing.iter().chain(&blamed).map(|&place| sources[place].number);
        ProtectedInput {
            input: all(named.into_iter().map(literal)),
            permit: involved().flatten().find(|&number| number >= self.count),
            is_old: involved().all(|number| number.is_some()),
            members: Vec::from_iter(involved().flatten().collect::<BTreeSet<usize>>()),
        }
    }
}
