//! What a theory says about norms beside its hypotheses: the rules of their logic, permissions, and which norm comes first.

use rustc_hash::FxHashMap;

use super::claim::named_parts;
use super::laws::norms_laws;
use super::statement::Statement;
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::{Atom, Base, Connective, Formula, Head, Logic, Name, RelationId, Side, Signature, Term};
use crate::source::Span;
use crate::syntax::ast::{Ranking, Role, Word};

/// A rule of a `norms` relation's logic, as an assumption that the user has not stated.
#[derive(Clone, Debug)]
pub struct NormsLaw {
    pub relation: RelationId,
    /// Such as `CT`.
    pub rule: Name,
    pub holds_of_subordinations: bool,
    /// No name of the user's starts with its name, so an export may derive names from that.
    pub statement: Statement,
}

impl NormsLaw {
    pub(super) fn all(signature: &Signature, statements: &[Statement]) -> Vec<NormsLaw> {
        let mut laws = Vec::new();
        for (relation, logic) in signature.norms().filter_map(|id| Some((id, signature.relation(id).logic?)))
        {
            let common = norms_laws(relation, Logic::SUBORDINATION);
            let stem = &signature.relation(relation).name;
            let names = signature.names().chain(statements.iter().map(|statement| &statement.name));
            let alike: Vec<&Name> = names.filter(|name| name.starts_with(stem.as_str())).collect();
            for (rule, formula) in norms_laws(relation, logic) {
                let mut name = format!("{stem}_{rule}");
                while alike.iter().any(|other| other.starts_with(&name)) {
                    name += "_law";
                }
                let (formula, span) = (formula.closure(), Span::default());
                laws.push(NormsLaw {
                    relation,
                    holds_of_subordinations: common.iter().any(|law| law.0 == rule),
                    rule,
                    statement: Statement {
                        name: name.into(),
                        role: Role::Assume,
                        formula,
                        modal: false,
                        folded: None,
                        span,
                    },
                });
            }
        }
        laws
    }
}

/// An explicit permission. It is no hypothesis: only `output` reads it.
#[derive(Clone, Debug)]
pub struct Permit {
    pub name: Name,
    pub relation: RelationId,
    pub body: Term,
    pub head: Term,
    /// Where it is named.
    pub span: Span,
}

/// The preorder that the `prefer` statements generate.
#[derive(Debug, Default)]
pub struct Priority {
    /// For each name that is ranked, a node below all of its norms and one above them. A single norm is its own
    /// node twice. The other nodes each stand for one `>`.
    nodes: FxHashMap<Name, [usize; 2]>,
    /// For each node, those that are directly above it or tied with it.
    above: Vec<Vec<usize>>,
}

/// The first subterm that is not made by the Boolean connectives from constants and, if they may, `variables`.
pub fn foreign_part(term: &Term, variables: bool) -> Option<&Term> {
    match term.head() {
        Head::Constant(_) | Head::Top | Head::Bot => None,
        Head::Var(_) if variables => None,
        Head::Apply(Connective::Modal(..) | Connective::Declared(_)) => Some(term),
        Head::Apply(_) => term.args().iter().find_map(|arg| foreign_part(arg, variables)),
        _ => Some(term),
    }
}

/// The error, unless the term is a proposition about the theory's constants.
pub fn check_proposition(signature: &Signature, term: &Term) -> Result<(), Diagnostic> {
    let Some(part) = foreign_part(term, false) else { return Ok(()) };
    let Some(name) = part.as_var() else {
        return Err(Diagnostic::error(part.span(), "an operator cannot stand here")
            .help("norms speak of constants, joined by `~`, `/\\`, `\\/`, `->`, `-<` and `<->`"));
    };
    let help: String = match closest(name, signature.constants.iter().map(Name::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("add `constants {name}` to the theory"),
    };
    Err(Diagnostic::error(part.span(), format!("`{name}` is not a declared constant")).help(help))
}

impl Permit {
    /// `whole` is the place of the formula.
    pub(super) fn new(
        signature: &Signature,
        name: Word,
        formula: &Formula,
        whole: Span,
    ) -> Result<Permit, Diagnostic> {
        let pair = if let Formula::Atom(atom) = formula { atom.as_pair() } else { None };
        let Some((relation, body, head)) = pair else {
            return Err(Diagnostic::error(
                whole,
                "a `permit` is one pair, of a condition and what it permits",
            )
            .help("write it as a norm is written, as in `permit p: a O x`"));
        };
        let declared = signature.relation(relation);
        if declared.output_logic().is_none() || signature.base != Base::Boolean {
            let message = format!("`{}` has no output, so nothing can be permitted under it", declared.name);
            return Err(Diagnostic::error(whole, message)
                .help("a `permit` speaks of a `norms` relation or a subordination, on the base `boolean`"));
        }
        [body, head].into_iter().try_for_each(|term| check_proposition(signature, term))?;
        Ok(Permit { name: name.text, relation, body: body.clone(), head: head.clone(), span: name.span })
    }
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

impl Priority {
    pub(super) fn new(
        signature: &Signature,
        statements: &[Statement],
        permits: &[Permit],
        rankings: &[Ranking],
    ) -> Result<Priority, Vec<Diagnostic>> {
        let mut priority = Priority::default();
        if rankings.is_empty() {
            return Ok(priority);
        }
        let mut norms: FxHashMap<Name, Vec<Name>> = FxHashMap::default();
        for statement in statements {
            let own = norm_names(signature, statement);
            norms.extend(own.iter().map(|name| (name.clone(), vec![name.clone()])));
            norms.extend((!own.is_empty()).then(|| (statement.name.clone(), own)));
        }
        let words = || rankings.iter().flat_map(|ranking| ranking.groups.iter().flatten());
        let unknown = words().filter(|word| !norms.contains_key(&word.text));
        let errors: Vec<Diagnostic> =
            unknown.take(MOST_UNKNOWN).map(|word| no_norm(word, &norms, statements, permits)).collect();
        if !errors.is_empty() {
            return Err(errors);
        }
        for word in words() {
            priority.enter(&word.text, &norms);
        }
        let mut signs: Vec<(usize, &Word, &Word)> = Vec::new();
        for ranking in rankings {
            for (pair, &is_tie) in ranking.groups.windows(2).zip(&ranking.ties) {
                let sign = priority.link(&pair[0], &pair[1], is_tie);
                signs.extend((!is_tie).then(|| (sign, &pair[0][0], &pair[1][0])));
            }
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

    /// The two nodes of a name. `norms` has those that each name stands for.
    fn enter(&mut self, name: &Name, norms: &FxHashMap<Name, Vec<Name>>) -> [usize; 2] {
        if let Some(&known) = self.nodes.get(name) {
            return known;
        }
        let parts = norms[name].iter().filter(|&part| part != name);
        let parts: Vec<usize> = parts.map(|part| self.enter(part, norms)[0]).collect();
        let below = self.above.len();
        let over = below + usize::from(!parts.is_empty());
        self.above.resize(over + 1, Vec::new());
        parts.iter().for_each(|&part| self.above[part].push(over));
        self.above[below] = parts;
        self.nodes.insert(name.clone(), [below, over]);
        [below, over]
    }

    /// Adds a node for the sign between two groups.
    fn link(&mut self, higher: &[Word], lower: &[Word], is_tie: bool) -> usize {
        let sign = self.above.len();
        self.above.push(Vec::new());
        for (group, side) in [(higher, Side::Left), (lower, Side::Right)] {
            for [below, over] in group.iter().map(|word| self.nodes[&word.text]) {
                self.above[sign].extend((is_tie || side == Side::Left).then_some(below));
                self.above[over].extend((is_tie || side == Side::Right).then_some(sign));
            }
        }
        sign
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

    /// For each of the norms `names`, the places in that list of the norms that are at least as good, itself aside.
    /// `None` if there are more than `most` such pairs.
    pub fn among(&self, names: &[&Name], most: usize) -> Option<Vec<Vec<usize>>> {
        let mut places: Vec<Vec<usize>> = vec![Vec::new(); self.above.len()];
        for (place, &name) in names.iter().enumerate() {
            self.nodes.get(name).into_iter().for_each(|&[node, _]| places[node].push(place));
        }
        let (mut seen, mut pairs): (Vec<usize>, usize) = (vec![names.len(); self.above.len()], 0);
        let rivals = |(place, &name): (usize, &&Name)| {
            let (mut open, mut found): (Vec<usize>, Vec<usize>) = Default::default();
            open.extend(self.nodes.get(name).into_iter().flat_map(|&[node, _]| &self.above[node]));
            while let Some(node) = open.pop() {
                if std::mem::replace(&mut seen[node], place) != place {
                    found.extend(places[node].iter().filter(|&&other| other != place));
                    open.extend(&self.above[node]);
                }
            }
            pairs += found.len();
            (pairs <= most).then_some(found)
        };
        names.iter().enumerate().map(rivals).collect()
    }
}

/// Each error looks through all the statements for what was meant.
const MOST_UNKNOWN: usize = 20;

fn no_norm(
    word: &Word,
    norms: &FxHashMap<Name, Vec<Name>>,
    statements: &[Statement],
    permits: &[Permit],
) -> Diagnostic {
    let not_a_norm = || Diagnostic::error(word.span, format!("`{}` is not a norm", word.text));
    if let Some((whole, parts)) = word.text.split_once('.').and_then(|(whole, _)| norms.get_key_value(whole))
    {
        return not_a_norm().help(match &parts[..] {
            [first, .., last] => format!("the first norm of `{whole}` is `{first}`, and the last `{last}`"),
            _ => format!("`{whole}` has just one norm: write `{whole}`"),
        });
    }
    let mut names =
        statements.iter().map(|given| &given.name).chain(permits.iter().map(|permit| &permit.name));
    let usage = "`prefer` ranks norms by the names of their `assume` statements";
    if names.any(|name| *name == word.text) {
        return not_a_norm().help(usage);
    }
    let assumed = statements.iter().filter(|given| given.role == Role::Assume);
    let meant = closest(&word.text, assumed.map(|given| given.name.as_str()));
    Diagnostic::error(word.span, format!("unknown norm `{}`", word.text))
        .help(meant.map_or(usage.into(), |meant| format!("did you mean `{meant}`?")))
}
