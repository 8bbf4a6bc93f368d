//! The families of a code under a constraint, and what follows from all of them or from one.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::basis::{Basis, MOST_SYMBOLS, outline};
use super::defeat::{Defeats, defeats, opponents};
use super::independence::{Split, split};
use super::maximal::{FamilySearch, Wanted};
use super::permission::Permissions;
use super::shorten::shorten;
use super::surroundings::Surroundings;
use crate::logic::{Name, Term};
use crate::reason::budget::{Stopped, Timed};
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{Classes, all, any, atoms, conjuncts, truth};
use crate::theory::Priority;

/// More families are not listed.
pub const MOST_FAMILIES: usize = 1_000;
/// Pairs of norms in conflict of which one is ranked at least as high as the other.
const MOST_RANKED_PAIRS: usize = 4_000_000;

/// Norms whose families do not depend on the other norms.
struct Part {
    norms: Vec<usize>,
    /// The preferred families that are known, and whether there are no others.
    families: Vec<Vec<usize>>,
    is_listed: bool,
}

/// If the code has permits, they are members of the families as its norms are.
pub struct Families<'s> {
    pub code: Permissions<'s>,
    /// The input, with the negation of the constraint.
    violation: Pair,
    /// For each norm, the others that are at least as good.
    rivals: Vec<Vec<usize>>,
    /// The norms that are in every family, since their parts have no conflict.
    undisputed: Vec<usize>,
    /// Those that are in none.
    defeats: Defeats,
    /// If each part needs no more than its own.
    surroundings: Option<Surroundings>,
    parts: Vec<Part>,
    classes: Classes,
    /// The part of each class that has a conflict.
    part_of: FxHashMap<usize, usize>,
}

impl<'s> Families<'s> {
    /// The one family of all norms.
    pub fn whole(code: Permissions<'s>, given: &Term) -> Families<'s> {
        Families {
            violation: Pair::new(given, &truth(false)),
            rivals: Vec::new(),
            undisputed: code.operation.everything(),
            code,
            defeats: Defeats::new(),
            surroundings: None,
            parts: Vec::new(),
            classes: Classes::default(),
            part_of: FxHashMap::default(),
        }
    }

    /// None at all: not even the empty set is consistent.
    pub fn none(code: Permissions<'s>, given: &Term) -> Families<'s> {
        let part = Part { norms: Vec::new(), families: Vec::new(), is_listed: true };
        Families { parts: vec![part], ..Families::whole(code, given) }
    }

    /// Finds the parts that have a conflict. `names` has the name of each norm.
    pub fn new(
        code: Permissions<'s>,
        violation: Pair,
        priority: &Priority,
        names: &[&Name],
    ) -> Timed<Families<'s>> {
        let mut surroundings = Surroundings::new(&violation, &code.operation.facts);
        let mut defeats = defeats(&code, &mut surroundings, priority, names)?;
        let (mut classes, is_local, is_disputed) = loop {
            let (found, before) = (disputes(&code, &defeats, &violation, &mut surroundings)?, defeats.len());
            defeats.retain(|_, betters| betters.iter().all(|&better| !found.2[better]));
            if defeats.len() == before {
                break found;
            }
        };
        let disputed: Vec<usize> = (0..names.len()).filter(|&norm| is_disputed[norm]).collect();
        let ranked = priority
            .among(&disputed.iter().map(|&norm| names[norm]).collect::<Vec<&Name>>(), MOST_RANKED_PAIRS);
        let mut rivals: Vec<Vec<usize>> = vec![Vec::new(); names.len()];
        for (&norm, places) in disputed.iter().zip(ranked.ok_or(Stopped)?) {
            rivals[norm] = places.into_iter().map(|place| disputed[place]).collect();
            rivals[norm].iter().for_each(|&rival| classes.join(norm, rival));
        }
        let (mut parts, mut part_of): (Vec<Part>, FxHashMap<usize, usize>) = Default::default();
        for norm in disputed {
            let part = *part_of.entry(classes.class(norm)).or_insert(parts.len());
            parts.extend((part == parts.len()).then(|| Part {
                norms: Vec::new(),
                families: Vec::new(),
                is_listed: false,
            }));
            parts[part].norms.push(norm);
        }
        let undisputed =
            (0..names.len()).filter(|norm| !is_disputed[*norm] && !defeats.contains_key(norm)).collect();
        let surroundings = is_local.then_some(surroundings);
        Ok(Families { code, violation, rivals, undisputed, defeats, surroundings, parts, classes, part_of })
    }

    /// Some norms, which are in order and which it numbers afresh, with the violation as far as it bears on them.
    fn local(&mut self, norms: &[usize]) -> (Permissions<'s>, Pair) {
        match &mut self.surroundings {
            Some(surroundings) => surroundings.of(&self.code, norms),
            None => (self.code.part(norms), self.violation.clone()),
        }
    }

    /// Among `norms`, of which `code` is made.
    fn search(&self, norms: &[usize], (code, violation): (Permissions<'s>, Pair)) -> FamilySearch<'s> {
        let own = |&norm: &usize| {
            self.rivals[norm].iter().filter_map(|rival| norms.binary_search(rival).ok()).collect()
        };
        FamilySearch::new(code, violation, norms.iter().map(own).collect())
    }

    /// Lists the families of each part, as far as the bounds allow: the small parts first.
    pub fn list_parts(&mut self) {
        let mut open: Vec<usize> =
            (0..self.parts.len()).filter(|&index| !self.parts[index].is_listed).collect();
        open.sort_by_key(|&index| self.parts[index].norms.len());
        for index in open {
            let local = self.local(&self.parts[index].norms.clone());
            let mut search = self.search(&self.parts[index].norms, local);
            let part = &mut self.parts[index];
            part.is_listed = search.list(MOST_FAMILIES).is_ok();
            part.families = search
                .found()
                .map(|family| family.into_iter().map(|place| part.norms[place]).collect())
                .collect();
            part.families.sort_unstable();
        }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.iter().any(|part| part.is_listed && part.families.is_empty())
    }

    /// Whether the families of each part are known, however many they make together.
    pub fn is_known(&self) -> bool {
        self.is_empty() || self.parts.iter().all(|part| part.is_listed)
    }

    /// How many there are at least.
    pub fn least_count(&self) -> usize {
        let known = |part: &Part| part.families.len().max(usize::from(!part.is_listed));
        self.parts.iter().map(known).fold(1, usize::saturating_mul)
    }

    /// Each choice of one family of each of these parts, if they are known and few.
    fn choices(&self, parts: &[usize]) -> Option<Vec<Vec<usize>>> {
        let mut choices: Vec<Vec<usize>> = vec![Vec::new()];
        for part in parts.iter().map(|&index| &self.parts[index]) {
            (part.is_listed && choices.len() * part.families.len() <= MOST_FAMILIES).then_some(())?;
            let longer = |start: &Vec<usize>| {
                part.families.iter().map(|family| [&start[..], family].concat()).collect::<Vec<_>>()
            };
            choices = choices.iter().flat_map(longer).collect();
        }
        Some(choices)
    }

    fn with_undisputed(&self, mut norms: Vec<usize>) -> Vec<usize> {
        norms.extend(&self.undisputed);
        norms.sort_unstable();
        norms
    }

    /// All of them, if they are known and few.
    pub fn listed(&self) -> Option<Vec<Vec<usize>>> {
        let choices = if self.is_empty() {
            Vec::new()
        } else {
            self.choices(&(0..self.parts.len()).collect::<Vec<usize>>())?
        };
        let mut families: Vec<Vec<usize>> =
            choices.into_iter().map(|choice| self.with_undisputed(choice)).collect();
        families.sort_unstable();
        Some(families)
    }

    /// One of them, if each part has one that is known.
    pub fn first(&self) -> Option<Vec<usize>> {
        let firsts = self.parts.iter().map(|part| part.families.first().cloned());
        Some(self.with_undisputed(firsts.collect::<Option<Vec<_>>>()?.concat()))
    }

    /// The members that all of them are known to have.
    pub fn common(&self) -> Vec<usize> {
        let shared = |part: &Part| {
            let is_shared =
                |norm: &usize| part.families.iter().all(|family| family.binary_search(norm).is_ok());
            part.norms.iter().copied().filter(is_shared).collect::<Vec<usize>>()
        };
        self.with_undisputed(self.parts.iter().filter(|part| part.is_listed).flat_map(shared).collect())
    }

    /// If some family lacks the norm: a minimal set of that family's members that it clashes with.
    pub fn overriding(&mut self, norm: usize) -> Timed<Option<Vec<usize>>> {
        if self.is_empty() || self.undisputed.binary_search(&norm).is_ok() {
            return Ok(None);
        }
        if let Some(betters) = self.defeats.get(&norm) {
            return Ok(Some(betters.clone()));
        }
        let part = &self.parts[self.part_of[&self.classes.class(norm)]];
        let lacking = part
            .families
            .iter()
            .find_map(|family| Some((family.clone(), family.binary_search(&norm).err()?)));
        let Some((mut members, place)) = lacking else {
            return if part.is_listed { Ok(None) } else { Err(Stopped) };
        };
        members.insert(place, norm);
        let (mut code, violation) = self.local(&members);
        let by = opponents(&mut code, place, &violation)?.ok_or(Stopped)?;
        Ok(Some(by.into_iter().map(|place| members[place]).collect()))
    }

    /// The term whose consequences every family's output holds, if the parts are listed and it is within the bound.
    pub fn sceptical(&self) -> Timed<Option<Term>> {
        let operation = &self.code.operation;
        let (given, facts, search) = (&self.violation.body, &operation.facts, &operation.search);
        if self.is_empty() {
            return Ok(Some(truth(false)));
        }
        let term = |norms: &[usize]| {
            outline(operation, self.code.split(norms).0, given).map(|Basis { term, .. }| term)
        };
        // What the families share can be taken out of their join only if meets distribute over joins.
        if !search.glossary.base().is_distributive() {
            let outputs = self.listed().ok_or(Stopped)?.into_iter().map(|family| term(&family));
            let outputs: Option<IndexSet<Term>> = outputs.collect::<Timed<_>>()?;
            return Ok(outputs.map(any).filter(|either| either.size() <= MOST_SYMBOLS));
        }
        let Some(common) = term(&self.undisputed)? else { return Ok(None) };
        let mut whole = vec![common];
        for part in &self.parts {
            let mut outputs: Vec<Vec<Term>> = Vec::new();
            for family in part.families.iter().filter(|_| part.is_listed) {
                let Some(output) = term(family)? else { return Ok(None) };
                outputs.push(conjuncts(&output));
            }
            let Some(mut shared) = outputs.first().cloned() else { return Ok(None) };
            shared.retain(|conjunct| outputs.iter().all(|output| output.contains(conjunct)));
            let own =
                |output: Vec<Term>| all(output.into_iter().filter(|conjunct| !shared.contains(conjunct)));
            let either = shorten(&[any(outputs.into_iter().map(own))], facts, search)?;
            if either.size() > MOST_SYMBOLS {
                return Ok(None);
            }
            whole.extend(shared.into_iter().chain([either]));
        }
        shorten(&whole, facts, search).map(Some)
    }

    /// Whether some family is as `wanted` for the term. If so, it gives one, unless a part has none that is known.
    pub fn witness(&mut self, term: &Term, wanted: Wanted) -> Timed<Option<Option<Vec<usize>>>> {
        if self.is_empty() {
            return Ok(None);
        }
        let (mut chosen, mut is_chosen): (Vec<usize>, Vec<bool>) =
            (Vec::new(), vec![false; self.parts.len()]);
        let needs_all = wanted == Wanted::Giving;
        let (mut trouble, mut is_found) = (Ok(()), needs_all);
        let mut groups = self.groups(term);
        // One permit must do for all the conjuncts.
        if wanted == Wanted::Unpermitting {
            groups = vec![(groups.into_iter().flat_map(|group| group.0).collect(), term.clone())];
        }
        for (parts, head) in groups {
            match self.choice(&parts, &Pair { body: self.violation.body.clone(), head }, wanted) {
                Err(stopped) => trouble = Err(stopped),
                Ok(None) if needs_all => return Ok(None),
                Ok(None) => {}
                Ok(Some(choice)) => {
                    chosen.extend(choice);
                    parts.into_iter().for_each(|part| is_chosen[part] = true);
                    if !needs_all {
                        (trouble, is_found) = (Ok(()), true);
                        break;
                    }
                }
            }
        }
        trouble?;
        let others = self.parts.iter().zip(is_chosen).filter(|(_, is_chosen)| !is_chosen);
        let others: Option<Vec<&Vec<usize>>> = others.map(|(part, _)| part.families.first()).collect();
        let family = |others: Vec<&Vec<usize>>| {
            self.with_undisputed(others.into_iter().flatten().copied().chain(chosen).collect())
        };
        Ok(is_found.then(|| others.map(family)))
    }

    /// The term's conjuncts, gathered so that no two groups speak of one part, each with the parts that it does.
    fn groups(&mut self, term: &Term) -> Vec<(Vec<usize>, Term)> {
        let (conjuncts, mut links): (Vec<Term>, Classes) = (conjuncts(term), Classes::default());
        let first = self.parts.len();
        // The conjuncts that speak of no part go together.
        (0..=first).for_each(|_| _ = links.add([]));
        for conjunct in &conjuncts {
            let part = |atom: &Name| self.part_of.get(&self.classes.class_of(atom)?).copied();
            let (thing, parts): (usize, Vec<usize>) =
                (links.add([]), atoms(conjunct).into_iter().filter_map(part).collect());
            parts.iter().chain(parts.is_empty().then_some(&first)).for_each(|&part| links.join(thing, part));
        }
        let gathered = |group: Vec<usize>| {
            let own: Vec<Term> = group
                .iter()
                .filter_map(|thing| conjuncts.get(thing.checked_sub(first + 1)?))
                .cloned()
                .collect();
            (!own.is_empty()).then(|| (group.into_iter().filter(|&thing| thing < first).collect(), all(own)))
        };
        links.groups().into_iter().filter_map(gathered).collect()
    }

    /// A choice of families for these parts that, with the undisputed norms, is as `wanted` for the pair.
    fn choice(&mut self, parts: &[usize], asked: &Pair, wanted: Wanted) -> Timed<Option<Vec<usize>>> {
        let mut norms: Vec<usize> = parts.iter().flat_map(|&part| &self.parts[part].norms).copied().collect();
        let bearing = self.undisputed_about(&asked.head, &norms);
        norms.extend(&bearing);
        norms.sort_unstable();
        let mut code = self.code.part(&norms);
        let mut serves = |choice: &[usize]| {
            let mut places: Vec<usize> =
                choice.iter().chain(&bearing).filter_map(|norm| norms.binary_search(norm).ok()).collect();
            places.sort_unstable();
            places.dedup();
            code.ask(wanted.among(&code, &places), asked)
                .map(|outcome| outcome.is_ok() == (wanted == Wanted::Giving))
        };
        if let Some(choices) = self.choices(parts) {
            for choice in choices {
                if serves(&choice)? {
                    return Ok(Some(choice));
                }
            }
            return Ok(None);
        }
        // Output grows with the norms, and each family lies between none and all of them.
        if !serves(if wanted == Wanted::Giving { &norms } else { &[] })? {
            return Ok(None);
        }
        let found = self.search(&norms, (code, self.violation.clone())).find(asked, wanted)?;
        let disputed = |family: Vec<usize>| {
            family
                .into_iter()
                .map(|place| norms[place])
                .filter(|norm| bearing.binary_search(norm).is_err())
                .collect()
        };
        Ok(found.map(disputed))
    }

    /// The undisputed norms that may bear on the term, or on these norms.
    fn undisputed_about(&mut self, term: &Term, norms: &[usize]) -> Vec<usize> {
        if self.parts.is_empty() {
            return self.undisputed.clone();
        }
        let mut classes: Vec<usize> =
            atoms(term).into_iter().filter_map(|atom| self.classes.class_of(atom)).collect();
        classes.extend(norms.iter().map(|&norm| self.classes.class(norm)));
        classes.sort_unstable();
        self.undisputed
            .iter()
            .copied()
            .filter(|&norm| classes.binary_search(&self.classes.class(norm)).is_ok())
            .collect()
    }
}

/// For the code without its losers: the classes, whether they are local, and for each member whether its class has a
/// conflict.
fn disputes(
    code: &Permissions<'_>,
    defeats: &Defeats,
    violation: &Pair,
    surroundings: &mut Surroundings,
) -> Timed<(Classes, bool, Vec<bool>)> {
    let mut rest = code.part(&code.operation.everything());
    defeats.keys().for_each(|&loser| rest.operation.norms[loser] = Pair::new(&truth(true), &truth(true)));
    let mut is_disputed = vec![false; rest.operation.norms.len()];
    if !defeats.is_empty() && rest.statically(violation)?.is_none() {
        return Ok((Classes::default(), false, is_disputed));
    }
    let Split { mut classes, is_idle, is_local } = split(&rest.operation, violation)?;
    for mut norms in classes.groups() {
        norms.retain(|thing| is_idle.get(*thing) == Some(&false) && !defeats.contains_key(thing));
        if norms.is_empty() {
            continue;
        }
        let (mut part, violation) =
            if is_local { surroundings.of(code, &norms) } else { (code.part(&norms), violation.clone()) };
        if part.statically(&violation)?.is_some() {
            norms.iter().for_each(|&norm| is_disputed[norm] = true);
        }
    }
    Ok((classes, is_local, is_disputed))
}
