//! Which norms and permits come first: the preorder that the `prefer` statements generate.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::claim::named_parts;
use super::norms::Permit;
use super::population::{Population, SortId, instance_name, stem};
use super::statement::Statement;
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Atom, Formula, Name, Side, Signature};
use crate::syntax::ast::{Ranked, Ranking, Role, Word};

/// Each error looks through all the statements for what was meant.
const MOST_UNKNOWN: usize = 20;

/// Groups of names, and between each and the next whether they are tied.
pub type RankChain = (Vec<Vec<Word>>, Vec<bool>);

/// A graph. Each name in a `prefer` has a node below all of its norms and one above them, each sign has a node, and
/// norms that go by the same such names share one.
#[derive(Debug, Default)]
pub struct Priority {
    /// For each norm and each permit that is ranked.
    nodes: FxHashMap<Name, usize>,
    /// For each node, those that are directly above it or tied with it.
    above: Vec<Vec<usize>>,
}

/// A chain for each way to fill the ranking's variables. `schemas` has the sorts of each statement that has instances.
pub fn chains(
    population: &mut Population,
    schemas: &FxHashMap<Name, Vec<SortId>>,
    Ranking { groups, ties }: &Ranking,
) -> Result<Vec<RankChain>, Diagnostic> {
    let (mut variables, mut sorts): (Vec<&Word>, Vec<SortId>) = Default::default();
    for Ranked { whole, span, .. } in groups.iter().flatten().filter(|ranked| !ranked.whole.places.is_empty())
    {
        let (name, own) = (&whole.name.text, schemas.get(&whole.name.text).map_or(&[][..], Vec::as_slice));
        if own.len() != whole.places.len() {
            let message =
                format!("no norm or permit `{name}` has instances for {} individual(s)", whole.places.len());
            return Err(Diagnostic::error(*span, message)
                .help("give an individual for each of its variables, or its name alone"));
        }
        for (word, &sort) in whole.places.iter().zip(own) {
            match variables.iter().position(|known| known.text == word.text) {
                _ if population.has(&word.text) => population.check_member(word, sort, name)?,
                None if let Some(meant) =
                    closest(&word.text, population.members(sort).iter().map(Name::as_str)) =>
                {
                    return Err(Diagnostic::error(word.span, format!("unknown individual `{}`", word.text))
                        .help(format!("did you mean `{meant}`?")));
                }
                None => (variables.push(word), sorts.push(sort)).0,
                Some(place) if sorts[place] == sort => {}
                Some(place) => {
                    let [own, due] = [sorts[place], sort].map(|sort| population.sort_name(sort));
                    let message = format!(
                        "`{}` is of the sort `{own}`, and this place of `{name}` takes the sort `{due}`",
                        word.text
                    );
                    return Err(Diagnostic::error(word.span, message).help("use another variable"));
                }
            }
        }
    }
    if let Some(first) = variables.first() {
        population.allow(&sorts, groups.iter().flatten().count(), first.span)?;
    }
    let chain = |number: usize| {
        let tuple = population.tuple(&sorts, number);
        let word = |Ranked { whole, part, span }: &Ranked| {
            let value = |word: &Name| {
                variables.iter().position(|known| known.text == *word).map_or(word, |at| &tuple[at]).clone()
            };
            let name = instance_name(
                &whole.name.text,
                &whole.places.iter().map(|word| value(&word.text)).collect::<Vec<Name>>(),
            );
            Word {
                text: part.as_ref().map_or(name.clone(), |part| format!("{name}.{}", part.text).into()),
                span: *span,
            }
        };
        (groups.iter().map(|group| group.iter().map(word).collect()).collect(), ties.clone())
    };
    Ok((0..population.count(&sorts)).map(chain).collect())
}

/// The names of the norms that a statement assumes.
fn norm_names(signature: &Signature, statement: &Statement) -> Vec<Name> {
    let mut names = Vec::new();
    for (name, part) in named_parts(&statement.name, (true, &statement.formula)) {
        if let (true, Formula::Atom(Atom::Related(id, ..))) = part
            && statement.role == Role::Assume
            && signature.relation(*id).output_logic().is_some()
        {
            names.push(name);
        }
    }
    names
}

/// All that a `prefer` may call a norm: for `pay(kim).1`, also `pay(kim)`, `pay` and `pay.1`.
fn aliases(norm: &Name) -> SmallVec<[Name; 4]> {
    let (whole, part) = norm.split_at(norm.find('.').unwrap_or(norm.len()));
    let mut names: SmallVec<[Name; 4]> =
        [norm.clone(), whole.into(), stem(whole).into(), [stem(whole), part].concat().into()].into();
    names.sort_unstable();
    names.dedup();
    names
}

impl Priority {
    pub(super) fn new(
        signature: &Signature,
        statements: &[Statement],
        permits: &[Permit],
        chains: &[RankChain],
    ) -> Result<Priority, Vec<Diagnostic>> {
        let mut priority = Priority::default();
        if chains.is_empty() {
            return Ok(priority);
        }
        let words = || chains.iter().flat_map(|chain| chain.0.iter().flatten());
        // The node below a name's norms. That above them is the next.
        let mut named: FxHashMap<&Name, usize> = FxHashMap::default();
        for word in words() {
            named.entry(&word.text).or_insert_with(|| (priority.node(), priority.node()).0);
        }
        let norms = statements.iter().flat_map(|statement| norm_names(signature, statement));
        let mut shared: FxHashMap<SmallVec<[usize; 4]>, usize> = FxHashMap::default();
        for norm in norms.chain(permits.iter().map(|permit| permit.name.clone())) {
            let own: SmallVec<[usize; 4]> =
                aliases(&norm).iter().filter_map(|name| named.get(name).copied()).collect();
            if !own.is_empty() {
                let node = *shared.entry(own).or_insert_with_key(|own| {
                    let node = priority.node();
                    own.iter().for_each(|&below| priority.above[below].push(node));
                    priority.above[node].extend(own.iter().map(|below| below + 1));
                    node
                });
                priority.nodes.insert(norm, node);
            }
        }
        let mut reported = FxHashSet::default();
        let unknown = words().filter(|word| {
            priority.above[named[&word.text]].is_empty() && reported.insert(word.span.position())
        });
        let errors: Vec<Diagnostic> =
            unknown.take(MOST_UNKNOWN).map(|word| no_norm(word, signature, statements, permits)).collect();
        if !errors.is_empty() {
            return Err(errors);
        }
        let mut signs: Vec<(usize, &Word, &Word)> = Vec::new();
        for (pair, &is_tie) in chains.iter().flat_map(|(groups, ties)| groups.windows(2).zip(ties)) {
            let sign = priority.node();
            for (group, side) in [(&pair[0], Side::Left), (&pair[1], Side::Right)] {
                for below in group.iter().map(|word| named[&word.text]) {
                    priority.above[sign].extend((is_tie || side == Side::Left).then_some(below));
                    priority.above[below + 1].extend((is_tie || side == Side::Right).then_some(sign));
                }
            }
            signs.extend((!is_tie).then(|| (sign, &pair[0][0], &pair[1][0])));
        }
        let circles = priority.circles();
        let in_circle = |sign: usize| priority.above[sign].iter().any(|&next| circles[next] == circles[sign]);
        match signs.into_iter().rfind(|&(sign, ..)| in_circle(sign)) {
            None => Ok(priority),
            Some((_, higher, lower)) => Err(vec![
                Diagnostic::error(higher.span.to(lower.span), "this preference puts a norm above itself")
                    .help("preferences are transitive, so they may form no circle; `n1 = n2` ranks two norms alike"),
            ]),
        }
    }

    fn node(&mut self) -> usize {
        self.above.push(Vec::new());
        self.above.len() - 1
    }

    /// For each node, a number that it shares with those on a circle through it: Kosaraju's method.
    fn circles(&self) -> Vec<usize> {
        let count = self.above.len();
        let (mut finished, mut next): (Vec<usize>, Vec<Option<usize>>) = (Vec::new(), vec![None; count]);
        let mut below: Vec<Vec<usize>> = vec![Vec::new(); count];
        for start in 0..count {
            let mut path: Vec<usize> = next[start].is_none().then_some(start).into_iter().collect();
            while let Some(&node) = path.last() {
                let edge: usize = next[node].unwrap_or(0);
                next[node] = Some(edge + 1);
                match self.above[node].get(edge) {
                    Some(&up) => {
                        below[up].push(node);
                        path.extend(next[up].is_none().then_some(up));
                    }
                    None => finished.extend(path.pop()),
                }
            }
        }
        let mut circles = vec![count; count];
        for &start in finished.iter().rev() {
            let mut open = vec![start];
            while let Some(node) = open.pop() {
                if circles[node] == count {
                    circles[node] = start;
                    open.extend(&below[node]);
                }
            }
        }
        circles
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// If a `prefer` names this norm or permit, a number that it shares with those that are always named with it.
    pub fn rank(&self, name: &Name) -> Option<usize> {
        self.nodes.get(name).copied()
    }

    /// For each of the norms `names`, the places in that list of the norms that are at least as good, itself aside,
    /// in order. `None` if there are more than `most` such pairs.
    pub fn among(&self, names: &[&Name], most: usize) -> Option<Vec<Vec<usize>>> {
        let mut places: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for (place, &name) in names.iter().enumerate() {
            self.nodes.get(name).into_iter().for_each(|&node| places.entry(node).or_default().push(place));
        }
        let mut pairs = 0;
        let rivals = |(place, &name): (usize, &&Name)| {
            let (mut open, mut found, mut seen): (Vec<usize>, Vec<usize>, FxHashSet<usize>) =
                Default::default();
            open.extend(self.nodes.get(name).into_iter().flat_map(|&node| &self.above[node]));
            while let Some(node) = open.pop() {
                if seen.insert(node) {
                    found.extend(places.get(&node).into_iter().flatten().filter(|&&other| other != place));
                    open.extend(&self.above[node]);
                }
            }
            found.sort_unstable();
            pairs += found.len();
            (pairs <= most).then_some(found)
        };
        names.iter().enumerate().map(rivals).collect()
    }
}

fn no_norm(word: &Word, signature: &Signature, statements: &[Statement], permits: &[Permit]) -> Diagnostic {
    let not_a_norm = || Diagnostic::error(word.span, format!("`{}` is not a norm", word.text));
    let whole = word.text.split('.').next().unwrap_or_default();
    let usage = "`prefer` ranks norms by the names of their `assume` statements, and permits by theirs";
    let statement = statements.iter().find(|given| given.name == whole || stem(&given.name) == whole);
    match statement.map(|statement| norm_names(signature, statement)).as_deref() {
        Some([first, .., last]) => {
            not_a_norm().help(format!("the first norm of `{whole}` is `{first}`, and the last `{last}`"))
        }
        Some([_]) => not_a_norm().help(format!("`{whole}` has just one norm: write `{whole}`")),
        Some([]) => not_a_norm().help(usage),
        None => {
            let assumed =
                statements.iter().filter(|given| given.role == Role::Assume).map(|given| &given.name);
            let names = assumed.chain(permits.iter().map(|permit| &permit.name));
            let meant = closest(&word.text, names.map(|name| stem(name)));
            Diagnostic::error(word.span, format!("unknown norm `{}`", word.text))
                .help(meant.map_or(usage.into(), |meant| format!("did you mean `{meant}`?")))
        }
    }
}
