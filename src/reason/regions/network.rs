//! Decides Boolean combinations of contact and order, for a contact that is reflexive and symmetric.
//!
//! A SAT solver chooses which demands to make and which to deny. Each demand that the denials rule out gives it a clause.

use rustc_hash::FxHashMap;

use super::bridges::Bridger;
use super::demands::{Cube, Demand, Lexicon};
use super::graph::ContactGraph;
use super::pairs::PointPair;
use super::triangles::Triangles;
use crate::logic::{Formula, Signature};
use crate::reason::bound::Bound;
use crate::reason::budget::{Budget, Stopped, Timed};
use crate::reason::sat::Lit;
use crate::reason::skeleton::Skeleton;

pub enum Settled {
    /// With the number of its points that the facts ask for. Further ones only connect those.
    Graph(Box<ContactGraph>, usize),
    /// The places of some facts that cannot hold together.
    Clash { facts: Vec<usize>, needs_connection: bool },
    /// They hold only where there is no point.
    Pointless,
}

/// The demands that are made, and those that are denied.
type Choice = [Vec<Demand>; 2];

pub struct Network<'n> {
    signature: &'n Signature,
    lexicon: Lexicon,
    skeleton: Skeleton<'n, Demand>,
    formulas: Vec<&'n Formula>,
    /// For each fact, its guard and what it says.
    facts: Vec<[Lit; 2]>,
    has_point: Lit,
    /// Guards the instances of Con.
    is_connected: Lit,
    /// Each instance says that one of its three literals holds.
    connections: Vec<Lit>,
    /// Has each denial under a guard, to tell which of them rule a demand out.
    judge: PointPair<'n>,
    guards: FxHashMap<Demand, Lit>,
    is_pruned: bool,
}

impl<'n> Network<'n> {
    /// A part of a fact that has a quantifier may be true or false at will. `None` if there is a foreign symbol.
    pub fn new(
        signature: &'n Signature,
        formulas: Vec<&'n Formula>,
        budget: Budget<'n>,
    ) -> Option<Network<'n>> {
        let (mut skeleton, mut lexicon) = (Skeleton::new(budget), Lexicon::default());
        let judge = PointPair::new(&lexicon, &[], budget);
        let (has_point, mut facts) = (literal(&mut skeleton, lexicon.point(Cube::new())), Vec::new());
        let mut read = |skeleton: &mut Skeleton<'_, Demand>, leaf: &Formula| {
            let Formula::Atom(atom) = leaf else { return Some(skeleton.sat.fresh()) };
            let (is_affirmed, demands) = lexicon.atom(signature, atom)?;
            let demands: Vec<Lit> = demands.into_iter().map(|demand| skeleton.leaf(demand)).collect();
            let some = skeleton.any(demands);
            Some(if is_affirmed { some } else { !some })
        };
        for fact in &formulas {
            let (says, guard) = (skeleton.formula(fact, &mut read)?, !skeleton.sat.eager());
            skeleton.sat.add([!guard, says]);
            facts.push([guard, says]);
        }
        Some(Network {
            signature,
            lexicon,
            is_connected: !skeleton.sat.eager(),
            skeleton,
            formulas,
            facts,
            has_point,
            connections: Vec::new(),
            judge,
            guards: FxHashMap::default(),
            is_pruned: false,
        })
    }

    /// Gives the solver the composition table, once. A network that leaves no choice needs none.
    fn prune(&mut self) {
        if std::mem::replace(&mut self.is_pruned, true) {
            return;
        }
        let (known, skeleton) = (Vec::from_iter(self.skeleton.leaves.keys().copied()), &mut self.skeleton);
        if let Some((triangles, clauses)) =
            Triangles::new(&mut self.lexicon, &known, |demand| literal(skeleton, demand))
        {
            clauses
                .into_iter()
                .for_each(|[demand, first, second]| skeleton.sat.add([!demand, first, second]));
            skeleton.sat.triples = Some(Box::new(triangles));
        }
    }

    /// With `must_connect`, only a connected graph will do.
    pub fn settle(&mut self, must_connect: bool) -> Result<Settled, Bound> {
        let (late, all) = (|Stopped| Bound::Time, Vec::from_iter(0..self.facts.len()));
        let extras = [self.has_point, self.is_connected];
        while let Some((choice, mut pair)) = self.choose(&all, &extras).map_err(late)? {
            let mut graph =
                ContactGraph::meeting(&self.lexicon, &mut pair, &choice[0], &choice[1]).map_err(late)?;
            let own = graph.len();
            let mut bridger = Bridger { lexicon: &self.lexicon, pair: &mut pair, graph: &mut graph };
            let is_done = bridger.join_directly().map_err(late)? || !must_connect;
            match if is_done { None } else { bridger.join(own)? } {
                None => return Ok(Settled::Graph(Box::new(graph), own)),
                Some(region) => self.connect(region),
            }
        }
        for extras in [&[][..], &[self.is_connected]] {
            if self.choose(&all, extras).map_err(late)?.is_none() {
                let facts = self.fewest(!extras.is_empty()).map_err(late)?;
                return Ok(Settled::Clash { facts, needs_connection: !extras.is_empty() });
            }
        }
        Ok(Settled::Pointless)
    }

    /// Adds Con for a union of cubes.
    fn connect(&mut self, region: Vec<Cube>) {
        let outside: Cube = region.into_iter().flat_map(|cube| self.lexicon.complement(cube)).collect();
        let inside = self.lexicon.complement(outside.clone());
        let demands = [
            self.lexicon.point(inside.clone()),
            self.lexicon.point(outside.clone()),
            self.lexicon.contact(inside, outside),
        ];
        let [inside, outside, border] = demands.map(|demand| literal(&mut self.skeleton, demand));
        let instance = self.skeleton.any([!inside, !outside, border]);
        self.skeleton.sat.add([!self.is_connected, instance]);
        self.connections.push(instance);
    }

    /// Those of the facts that the last search failed on, less each that can be spared.
    fn fewest(&mut self, is_connected: bool) -> Timed<Vec<usize>> {
        let blamed = Vec::from_iter(
            (0..self.facts.len()).filter(|&fact| self.skeleton.sat.is_blamed(self.facts[fact][0])),
        );
        let own = blamed.iter().map(|&fact| self.formulas[fact]).collect();
        // Each try is much quicker without the others.
        let mut smaller =
            Network::new(self.signature, own, self.skeleton.sat.budget).filter(|_| !is_connected);
        let (network, places) = match &mut smaller {
            Some(smaller) => (smaller, Vec::from_iter(0..blamed.len())),
            None => (self, blamed.clone()),
        };
        let extras = Vec::from_iter(is_connected.then_some(network.is_connected));
        network.prune();
        network.choose(&places, &extras)?;
        let guards = Vec::from_iter(places.iter().map(|&fact| network.facts[fact][0]));
        let core = network.skeleton.sat.core(&extras, &guards)?;
        Ok(core.map(|core| core.into_iter().map(|place| blamed[place]).collect()).unwrap_or(blamed))
    }

    /// A choice that makes these facts true, and whose every demand can be met.
    fn choose(&mut self, facts: &[usize], extras: &[Lit]) -> Timed<Option<(Choice, PointPair<'n>)>> {
        let assumed: Vec<Lit> =
            extras.iter().copied().chain(facts.iter().map(|&fact| self.facts[fact][0])).collect();
        let mut roots: Vec<Lit> =
            facts.iter().map(|&fact| self.facts[fact][1]).chain(extras.iter().copied()).collect();
        roots.extend(self.connections.iter().filter(|_| extras.contains(&self.is_connected)));
        while self.skeleton.sat.solve(&assumed)? {
            let needed = self.skeleton.needed_for(roots.clone());
            let [made, denied] = [true, false]
                .map(|truth| Vec::from_iter(needed.iter().filter(|it| it.0 == truth).map(|it| it.1)));
            let (mut pair, mut unmet) =
                (PointPair::new(&self.lexicon, &denied, self.skeleton.sat.budget), Vec::new());
            for &demand in &made {
                if !pair.sat.solve(&pair.meeting(&self.lexicon, demand))? {
                    unmet.push(demand);
                }
            }
            if unmet.is_empty() {
                return Ok(Some(([made, denied], pair)));
            }
            if self.is_pruned {
                self.rule_out(&unmet, &denied)?;
            }
            self.prune();
        }
        Ok(None)
    }

    /// Gives the solver a clause for each of these demands, with the few denials that rule it out.
    fn rule_out(&mut self, unmet: &[Demand], denied: &[Demand]) -> Timed<()> {
        self.judge.learn_traits(&self.lexicon);
        let guard = |&demand: &Demand| {
            *self.guards.entry(demand).or_insert_with(|| {
                let guard = !self.judge.sat.eager();
                self.judge.deny(&self.lexicon, demand, Some(guard));
                guard
            })
        };
        let guards: Vec<Lit> = denied.iter().map(guard).collect();
        for demand in unmet {
            self.judge.sat.solve(&[&guards[..], &self.judge.meeting(&self.lexicon, *demand)].concat())?;
            let blamed = denied.iter().zip(&guards).filter(|&(_, &guard)| self.judge.sat.is_blamed(guard));
            self.skeleton.sat.add(
                blamed.map(|(denial, _)| self.skeleton.leaves[denial]).chain([!self.skeleton.leaves[demand]]),
            );
        }
        Ok(())
    }
}

fn literal(skeleton: &mut Skeleton<'_, Demand>, demand: Option<Demand>) -> Lit {
    demand.map_or(!skeleton.truth, |demand| skeleton.leaf(demand))
}
