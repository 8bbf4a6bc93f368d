//! Writes the lines of a case's theorem.

use super::line::{CaseLine, CasePremise, Datum};
use super::worlds::{
    Justified, against_prospect, against_protection, at_most, inputs_for_output, unconfirmed, world,
};
use crate::logic::{Logic, Name, RelationId, Term};
use crate::reason::budget::Stopped;
use crate::reason::norms::derivation::search::derive;
use crate::reason::norms::derivation::step::NormsRule;
use crate::reason::norms::output::basis::basis;
use crate::reason::norms::output::maximal::FamilySearch;
use crate::reason::norms::output::permission::{Permissions, ProtectedInput};
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{World, all, complement, not};
use crate::theory::Priority;

const MOST_MEMBERS: usize = 100;
/// Before the ranking chooses among them.
const MOST_MAXIMAL: usize = 32;
const MOST_RANKED: usize = 2_000;
const MOST_LINES: usize = 2_000;

/// What `output` has said. Norms and permits are known by their numbers.
pub struct Claims<'c> {
    pub relation: RelationId,
    pub names: &'c [Name],
    pub has_exceptions: bool,
    pub given: &'c Term,
    pub constraint: Option<&'c Term>,
    /// The members of each, and its output.
    pub families: Vec<(Vec<usize>, &'c Term)>,
    pub output: &'c Term,
    /// Whether each term is obligatory, credulous, and negatively, statically and dynamically permitted.
    pub verdicts: Vec<(&'c Term, [bool; 5])>,
}

pub struct CaseTheorem {
    pub relation: RelationId,
    pub logic: Logic,
    pub facts: Term,
    /// The norms and then the permits, with how many are norms.
    pub members: Vec<(Name, Pair)>,
    pub count: usize,
    /// In each pair the first is at least as good.
    pub ranking: Vec<[usize; 2]>,
    pub has_exceptions: bool,
    pub given: Term,
    pub constraint: Option<Term>,
    pub lines: Vec<CaseLine>,
    /// The lines whose claims the theorem states.
    pub stated: Vec<usize>,
}

struct Justifier<'c, 's> {
    code: Permissions<'s>,
    claims: &'c Claims<'c>,
    /// What families are made of.
    members: Vec<usize>,
    lines: Vec<CaseLine>,
    /// The line that lists the families.
    listing: usize,
}

pub fn justify(code: Permissions<'_>, priority: &Priority, claims: &Claims<'_>) -> Justified<CaseTheorem> {
    at_most(claims.names.len(), MOST_MEMBERS, "norms and permits")?;
    let members: Vec<usize> =
        (0..if claims.has_exceptions { claims.names.len() } else { code.count }).collect();
    let rivals =
        priority.among(&Vec::from_iter(&claims.names[..members.len()]), usize::MAX).unwrap_or_default();
    let pairs =
        |(worse, betters): (usize, Vec<usize>)| betters.into_iter().map(move |better| [better, worse]);
    let ranking: Vec<[usize; 2]> = rivals.into_iter().enumerate().flat_map(pairs).collect();
    at_most(ranking.len(), MOST_RANKED, "ranked pairs")?;
    let mut justifier = Justifier { code, claims, members, lines: Vec::new(), listing: 0 };
    justifier.listing = justifier.families()?;
    let mut stated = vec![justifier.sceptical()?, justifier.listing];
    for &(term, verdicts) in &claims.verdicts {
        stated.extend(justifier.verdicts(term, verdicts)?);
    }
    let Justifier { code: Permissions { operation, count }, lines, .. } = justifier;
    at_most(lines.len(), MOST_LINES, "lines")?;
    Ok(CaseTheorem {
        relation: claims.relation,
        logic: operation.logic,
        facts: all(operation.facts),
        members: claims.names.iter().cloned().zip(operation.norms).collect(),
        count,
        ranking,
        has_exceptions: claims.has_exceptions,
        given: claims.given.clone(),
        constraint: claims.constraint.cloned(),
        lines,
        stated,
    })
}

impl Justifier<'_, '_> {
    fn add(&mut self, claim: Datum, rule: &str, witness: Option<Datum>, premises: &[usize]) -> usize {
        let premises = premises.iter().copied().map(CasePremise::Line).collect();
        self.lines.push(CaseLine { claim, rule: rule.to_owned(), witness, premises });
        self.lines.len() - 1
    }

    /// A line whose last premises are lists.
    fn gathering(&mut self, line: usize, lists: impl IntoIterator<Item = Vec<usize>>) -> usize {
        self.lines[line].premises.extend(lists.into_iter().map(CasePremise::Each));
        line
    }

    fn pair(&self, head: &Term) -> Pair {
        Pair::new(self.claims.given, head)
    }

    fn left_out(&self, family: &[usize]) -> Datum {
        Datum::numbers(&Vec::from_iter(
            self.members.iter().copied().filter(|member| !family.contains(member)),
        ))
    }

    fn set(&self, family: &[usize]) -> Datum {
        Datum::Function("without", vec![Datum::of_case("code"), self.left_out(family)])
    }

    /// Derives the pair from some norms and at most one permit among the members. The line is about `code`.
    fn derivation(&mut self, code: &Datum, members: &[usize], asked: &Pair) -> Justified<(usize, Datum)> {
        let used = self.code.ask(members, asked)?.map_err(|_| unconfirmed())?;
        let (first, numbers) = (self.lines.len(), Datum::numbers(&used));
        for step in derive(&self.code.operation, &used, &used, asked)? {
            let [body, head] = [step.pair.body, step.pair.head].map(Datum::Term);
            let claim = Datum::Predicate(true, "Follows", vec![code.clone(), numbers.clone(), body, head]);
            let witness =
                if let NormsRule::Norm(number) = step.rule { Some(Datum::Number(number)) } else { None };
            self.add(
                claim,
                step.rule.name(),
                witness,
                &Vec::from_iter(step.premises.iter().map(|it| first + it)),
            );
        }
        at_most(self.lines.len(), MOST_LINES, "lines")?;
        Ok((self.lines.len() - 1, numbers))
    }

    /// The same for the case's own input, which the rules want under that name.
    fn given(&mut self, members: &[usize], head: &Term) -> Justified<(usize, Datum)> {
        let (code, given) = (Datum::of_case("code"), Datum::of_case("given"));
        let (line, used) = self.derivation(&code, members, &self.pair(head))?;
        let claim =
            Datum::Predicate(true, "Follows", vec![code, used.clone(), given, Datum::Term(head.clone())]);
        Ok((self.add(claim, "SI", None, &[line]), used))
    }

    /// The worlds against the term, unless the members allow it.
    fn counters(&mut self, members: &[usize], head: &Term) -> Justified<Option<Datum>> {
        Ok(self.code.ask(members, &self.pair(head))?.err().map(Datum::counters))
    }

    /// All maximal sets, and clashes of which each other set that is no part of one has some.
    fn maximal(&mut self) -> Justified<[Vec<Vec<usize>>; 2]> {
        let Some(violation) = self.claims.constraint.map(|term| self.pair(&not(term))) else {
            return Ok([vec![self.members.clone()], Vec::new()]);
        };
        if self.code.ask(&[], &violation)?.is_ok() {
            return Ok([Vec::new(), vec![Vec::new()]]);
        }
        let rivals = vec![Vec::new(); self.members.len()];
        let mut search = FamilySearch::new(self.code.part(&self.members), violation, rivals);
        let outcome = search.list(MOST_MAXIMAL);
        let mut sets: Vec<Vec<usize>> = search.found().collect();
        at_most(sets.len(), MOST_MAXIMAL, "maximal sets")?;
        sets.sort_unstable();
        Ok(outcome.map(|()| [sets, search.clashes()])?)
    }

    fn families(&mut self) -> Justified<usize> {
        let ([sets, clashes], claims) = (self.maximal()?, self.claims);
        let (mut lists, mut listed): ([Vec<usize>; 3], Vec<Datum>) = Default::default();
        let violation = claims.constraint.map(not);
        for set in &sets {
            let counters = match &violation {
                Some(term) => self.counters(set, term)?.ok_or_else(unconfirmed)?,
                None => Datum::List(Vec::new()),
            };
            let claim = Datum::Predicate(true, "Consistent", vec![Datum::Case, self.set(set)]);
            lists[0].push(self.add(claim, "consistent", Some(counters), &[]));
        }
        for (clash, term) in clashes.iter().zip(violation.iter().cycle()) {
            let (line, used) = self.given(clash, term)?;
            lists[1].push(self.add(
                Datum::Predicate(true, "Clash", vec![Datum::Case, used]),
                "clash",
                None,
                &[line],
            ));
        }
        for (family, output) in &claims.families {
            let (norms, term) = (self.code.split(family).0, Datum::Term(Term::clone(output)));
            let inputs = inputs_for_output(&mut self.code.operation, norms, claims.given)?;
            let witness = Datum::List(inputs.into_iter().map(Datum::worlds).collect());
            let (line, _) = self.given(norms, output)?;
            let claim = Datum::Predicate(true, "Yields", vec![Datum::Case, self.set(family), term.clone()]);
            lists[2].push(self.add(claim, "yields", Some(witness), &[line]));
            listed.push(Datum::Tuple(vec![self.left_out(family), term]));
        }
        let claim = Datum::Predicate(true, "Families", vec![Datum::Case, Datum::List(listed)]);
        let line = self.add(claim, "families", None, &[]);
        Ok(self.gathering(line, lists))
    }

    /// For each family, a world of its output in which the term is false, if there is one.
    fn against(&self, term: &Term) -> Justified<Vec<Option<World>>> {
        let against =
            |(_, output): &(_, &Term)| world(&self.code.operation, &all([not(term), (*output).clone()]), []);
        Ok(self.claims.families.iter().map(against).collect::<Result<_, Stopped>>()?)
    }

    fn obligatory(&mut self, term: &Term, holds: bool) -> Justified<usize> {
        let witness = self.against(term)?.into_iter().flatten().next().map(Datum::World);
        (witness.is_none() == holds).then_some(()).ok_or_else(unconfirmed)?;
        let rule = if holds { "obligatory" } else { "not_obligatory" };
        Ok(self.add(Datum::verdict(holds, "Obligatory", term), rule, witness, &[self.listing]))
    }

    fn sceptical(&mut self) -> Justified<usize> {
        let premises = [self.listing, self.obligatory(self.claims.output, true)?];
        Ok(self.add(Datum::verdict(true, "Sceptical", self.claims.output), "sceptical", None, &premises))
    }

    fn credulous(&mut self, term: &Term, holds: bool) -> Justified<usize> {
        let against = self.against(term)?;
        let (rule, witness) = match (holds, against.iter().position(Option::is_none)) {
            (true, Some(giving)) => ("credulous", self.left_out(&self.claims.families[giving].0)),
            (false, None) => ("not_credulous", Datum::worlds(against.into_iter().flatten())),
            _ => return Err(unconfirmed()),
        };
        Ok(self.add(Datum::verdict(holds, "Credulous", term), rule, Some(witness), &[self.listing]))
    }

    fn verdicts(&mut self, term: &Term, verdicts: [bool; 5]) -> Justified<[usize; 5]> {
        let [obligatory, credulous, negatively, statically, dynamically] = verdicts;
        let (first, second) = (self.obligatory(term, obligatory)?, self.credulous(term, credulous)?);
        let forbidden = self.obligatory(&complement(term), !negatively)?;
        let rule = if negatively { "negatively" } else { "not_negatively" };
        let third = self.add(Datum::verdict(negatively, "Negatively", term), rule, None, &[forbidden]);
        let claim = Datum::verdict(statically, "Statically", term);
        let fourth = self.statically(claim, term, statically)?;
        let claim = Datum::verdict(dynamically, "Dynamically", term);
        let fifth = match (self.claims.has_exceptions, statically) {
            (true, true) => self.add(claim, "prospect_here", None, &[fourth]),
            (true, false) => self.prospect(claim, term, dynamically, fourth)?,
            (false, _) => self.protection(claim, term, dynamically)?,
        };
        Ok([first, second, third, fourth, fifth])
    }

    fn statically(&mut self, claim: Datum, term: &Term, holds: bool) -> Justified<usize> {
        let (families, everything) = (&self.claims.families, self.code.operation.everything());
        match (self.claims.has_exceptions, holds) {
            (false, true) => {
                self.given(&everything, term).map(|(line, _)| self.add(claim, "statically", None, &[line]))
            }
            (false, false) => {
                let counters = self.counters(&everything, term)?.ok_or_else(unconfirmed)?;
                Ok(self.add(claim, "not_statically", Some(counters), &[]))
            }
            (true, true) => {
                let each = families.iter().map(|(family, _)| Ok(self.given(family, term)?.0));
                let each = each.collect::<Justified<Vec<usize>>>()?;
                let line = self.add(claim, "statically_in_each", None, &[self.listing]);
                Ok(self.gathering(line, [each]))
            }
            (true, false) => {
                for (family, _) in families {
                    if let Some(counters) = self.counters(family, term)? {
                        let witness = Datum::Tuple(vec![self.left_out(family), counters]);
                        return Ok(self.add(claim, "not_statically_in_one", Some(witness), &[self.listing]));
                    }
                }
                Err(unconfirmed())
            }
        }
    }

    fn world(&self, term: &Term) -> Justified<Datum> {
        world(&self.code.operation, term, [])?.map(Datum::World).ok_or_else(unconfirmed)
    }

    /// Dynamic permission, where there is no exception.
    fn protection(&mut self, claim: Datum, term: &Term, holds: bool) -> Justified<usize> {
        let prohibition = self.pair(&complement(term));
        if !holds {
            let worlds = against_protection(&self.code, &prohibition)?;
            return Ok(self.add(claim, "not_dynamically", Some(Datum::worlds(worlds)), &[]));
        }
        let ProtectedInput { input, permit, .. } =
            self.code.dynamically(&self.pair(term))?.ok_or_else(unconfirmed)?;
        let with = |member: Option<usize>| Vec::from_iter((0..self.code.count).chain(member));
        // The prohibition is numbered as one more permit, since that is tried together with the norms.
        let new = self.code.operation.norms.len();
        let (permitting, forbidding) = (with(permit), with(Some(new)));
        let permitted = basis(&self.code.operation, &permitting, &input)?.term.ok_or(Stopped)?;
        let (first, _) =
            self.derivation(&Datum::of_case("code"), &permitting, &Pair::new(&input, &permitted))?;
        let norm = vec![Datum::Number(new), Datum::of_case("given"), Datum::Term(prohibition.head.clone())];
        let code = Datum::Function("adding", vec![Datum::of_case("code"), Datum::Tuple(norm)]);
        let mut wider = self.code.part(&self.code.operation.everything());
        wider.operation.norms.push(prohibition);
        std::mem::swap(&mut self.code, &mut wider);
        let second = self.derivation(&code, &forbidding, &Pair::new(&input, &complement(&permitted)));
        self.code = wider;
        Ok(self.add(claim, "dynamically", Some(self.world(&input)?), &[first, second?.0]))
    }

    /// Dynamic permission with exceptions, of a term that the line `denial` shows not to be statically permitted.
    fn prospect(&mut self, claim: Datum, term: &Term, holds: bool, denial: usize) -> Justified<usize> {
        let (mut common, asked) = (self.members.clone(), self.pair(term));
        common.retain(|member| self.claims.families.iter().all(|family| family.0.contains(member)));
        if !holds {
            let worlds = against_prospect(&self.code, &common, &asked)?;
            return Ok(self.add(claim, "no_prospect", Some(Datum::worlds(worlds)), &[self.listing, denial]));
        }
        let (input, needed) = self.code.prospectively(&common, &asked)?.ok_or_else(unconfirmed)?;
        let heads = needed.iter().map(|&member| self.code.operation.norms[member].head.clone());
        let witness = vec![Datum::numbers(&needed), self.world(&input)?, self.world(&all(heads))?];
        Ok(self.add(claim, "prospect", Some(Datum::Tuple(witness)), &[self.listing]))
    }
}
