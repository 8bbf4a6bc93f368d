//! Finds the entry that a condition is, up to renaming, order and contraposition.

use std::sync::{LazyLock, OnceLock};

use super::{Entry, FILES, instance, read_entry};
use crate::logic::{
    Atom, Connective, Formula, Head, Junctor, Name, Quantifier, RelationId, RelationKind, Side, Signature,
    Term,
};

/// No entry has more nodes or variables than these.
const MOST_NODES: usize = 24;
const MOST_VARIABLES: usize = 4;

/// How often each kind of relation occurs, then meets, joins, negations, and inequalities or equations.
type Fingerprint = [usize; 7];

/// A condition of the catalogue. Most runs need none of them, so each is read only once its census fits.
struct Candidate {
    lines: Vec<&'static str>,
    census: Fingerprint,
    read: OnceLock<Option<(Entry, Formula)>>,
    /// One for each numbering of its variables.
    keys: OnceLock<Vec<String>>,
}

static CANDIDATES: LazyLock<Vec<Candidate>> = LazyLock::new(|| {
    let lines: Vec<&str> = FILES.iter().flat_map(|text| text.lines()).collect();
    let candidate = |lines: &[&'static str]| {
        let (_, body) = lines.last()?.strip_prefix("condition ")?.split_once(':')?;
        let census = census_of_text(body);
        Some(Candidate { lines: lines.to_vec(), census, read: OnceLock::new(), keys: OnceLock::new() })
    };
    lines.split_inclusive(|line| line.starts_with("condition ")).filter_map(candidate).collect()
});

/// In one pass, since most runs of `correspond` pay for it.
fn census_of_text(condition: &str) -> Fingerprint {
    let mut census = Fingerprint::default();
    for word in condition.split_ascii_whitespace() {
        match word.trim_start_matches('!') {
            "prec" => census[0] += 1,
            "C" => census[1] += 1,
            "D" => census[2] += 1,
            "/\\" => census[3] += 1,
            "\\/" => census[4] += 1,
            "<=" | "=" => census[6] += 1,
            term => census[5] += usize::from(term.starts_with('~')),
        }
    }
    census
}

/// The entry that `condition` is, as a `use` line would ask for it.
pub fn recognise(signature: &Signature, condition: &Formula) -> Option<String> {
    if condition.size() > MOST_NODES {
        return None;
    }
    let (census, relations) = census(signature, condition)?;
    let mut candidates = CANDIDATES.iter().filter(|candidate| candidate.census == census).peekable();
    candidates.peek()?;
    let variables = Vec::from_iter(condition.bound_variables());
    let own = Key { signature, variables: &variables }.of(condition, true);
    let entry = candidates.find_map(|candidate| {
        let (entry, stated) = candidate.read.get_or_init(|| read(&candidate.lines)).as_ref()?;
        let may_be = entry.fits(signature.base) && stated.bound_variables().count() <= variables.len();
        (may_be && candidate.keys.get_or_init(|| keys(entry, stated)).contains(&own)).then_some(entry)
    })?;
    let is_one_of_several =
        |&id: &RelationId| signature.relations_of(signature.relation(id).kind).nth(1).is_some();
    let chosen: Vec<&str> = relations
        .into_iter()
        .flatten()
        .filter(is_one_of_several)
        .map(|id| signature.relation(id).name.as_str())
        .collect();
    Some(if chosen.is_empty() {
        entry.name.to_string()
    } else {
        format!("{}[{}]", entry.name, chosen.join(", "))
    })
}

/// Also the relation of each kind; `None` if it has two of one kind, as no entry does.
fn census(signature: &Signature, condition: &Formula) -> Option<(Fingerprint, [Option<RelationId>; 3])> {
    let (mut census, mut relations): (Fingerprint, [Option<RelationId>; 3]) = Default::default();
    for atom in condition.atoms() {
        if let Atom::Related(id, ..) = atom {
            let kind = RelationKind::ALL.iter().position(|&kind| kind == signature.relation(*id).kind)?;
            census[kind] += 1;
            (relations[kind].get_or_insert(*id) == id).then_some(())?;
        } else {
            census[6] += 1;
        }
    }
    condition.visit_terms(|term| match term.connective() {
        Some(Connective::Meet) => census[3] += 1,
        Some(Connective::Join) => census[4] += 1,
        Some(Connective::Neg(_)) => census[5] += 1,
        _ => {}
    });
    Some((census, relations))
}

/// `lines` end with the entry's own: its meaning, its base and its condition.
fn read(lines: &[&'static str]) -> Option<(Entry, Formula)> {
    let entry = read_entry("", lines.last_chunk::<3>()?)?;
    let condition = instance::on_defaults(&entry, entry.base).ok()?.statements.pop()?.formula;
    Some((entry, condition))
}

fn keys(entry: &Entry, condition: &Formula) -> Vec<String> {
    let signature = crate::theory::declarations::default_signature(entry.base);
    let mut numberings: Vec<Vec<&Name>> = vec![Vec::new()];
    for variable in condition.bound_variables().take(MOST_VARIABLES) {
        let longer = |order: &Vec<_>| {
            (0..=order.len()).map(|at| [&order[..at], &[variable], &order[at..]].concat()).collect::<Vec<_>>()
        };
        numberings = numberings.iter().flat_map(longer).collect();
    }
    numberings.iter().map(|variables| Key { signature: &signature, variables }.of(condition, true)).collect()
}

/// Writes a formula in negation normal form, with numbers for its variables and all operands sorted.
struct Key<'a> {
    signature: &'a Signature,
    variables: &'a [&'a Name],
}

fn sorted(head: &str, mut parts: Vec<String>) -> String {
    parts.sort_unstable();
    format!("{head}({})", parts.join(","))
}

impl Key<'_> {
    fn of(&self, formula: &Formula, asserted: bool) -> String {
        match formula {
            Formula::Not(inner) => self.of(inner, !asserted),
            Formula::Atom(atom) => format!("{}{}", if asserted { '+' } else { '-' }, self.atom(atom)),
            Formula::Bind(quantifier, ..) => {
                let (variables, body) = formula.unbind(*quantifier);
                let head = if (*quantifier == Quantifier::Forall) == asserted { "forall" } else { "exists" };
                sorted(head, variables.into_iter().map(|name| self.variable(name)).collect())
                    + &self.of(body, asserted)
            }
            Formula::Truth(_) | Formula::Binary(Junctor::Iff, ..) => "?".into(),
            Formula::Binary(junctor, ..) => {
                let (conjunction, mut parts): (bool, Vec<String>) =
                    ((*junctor == Junctor::And) == asserted, Vec::new());
                self.operands(formula, asserted, conjunction, &mut parts);
                sorted(if conjunction { "and" } else { "or" }, parts)
            }
        }
    }

    fn operands(&self, formula: &Formula, asserted: bool, conjunction: bool, parts: &mut Vec<String>) {
        match formula {
            Formula::Not(inner) => self.operands(inner, !asserted, conjunction, parts),
            Formula::Binary(junctor, a, b)
                if *junctor != Junctor::Iff && ((*junctor == Junctor::And) == asserted) == conjunction =>
            {
                self.operands(a, asserted != (*junctor == Junctor::Implies), conjunction, parts);
                self.operands(b, asserted, conjunction, parts);
            }
            _ => parts.push(self.of(formula, asserted)),
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        let (name, a, b): (&str, &Term, &Term) = match atom {
            _ if let Some((id, a, b)) = atom.as_pair() => (self.signature.relation(id).kind.keyword(), a, b),
            Atom::Le(a, b) => ("le", a, b),
            Atom::Eq(a, bot) if bot.is_trivial(Side::Left) => ("le", a, bot),
            Atom::Eq(a, top) if top.is_trivial(Side::Right) => ("le", top, a),
            _ => return "?".into(),
        };
        format!("{name}({},{})", self.term(a), self.term(b))
    }

    fn term(&self, term: &Term) -> String {
        let arguments = || term.args().iter().map(|arg| self.term(arg)).collect();
        match term.head() {
            Head::Var(name) => self.variable(name),
            Head::Top => "top".into(),
            Head::Bot => "bot".into(),
            Head::Apply(Connective::Meet) => sorted("meet", arguments()),
            Head::Apply(Connective::Join) => sorted("join", arguments()),
            Head::Apply(Connective::Neg(_)) => sorted("neg", arguments()),
            _ => "?".into(),
        }
    }

    fn variable(&self, name: &Name) -> String {
        self.variables.iter().position(|&other| other == name).map_or("?".into(), |number| number.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::theory;

    fn name(text: &str) -> Option<String> {
        let theory = theory(text);
        recognise(&theory.signature, &theory.statements[0].formula)
    }

    #[test]
    fn every_condition_of_the_catalogue_is_recognised() {
        for entry in super::super::entries()
            .iter()
            .filter(|entry| entry.role() == Some(crate::theory::Role::Condition))
        {
            assert_eq!(
                name(&format!("base boolean\nuse {}", entry.name)).as_deref(),
                Some(entry.name.as_str())
            );
        }
        // A `?` stands for what a key cannot say, and would match anything of the kind.
        assert!(
            CANDIDATES
                .iter()
                .map(|candidate| read(&candidate.lines).unwrap())
                .flat_map(|(entry, condition)| keys(&entry, &condition))
                .all(|key| !key.contains('?'))
        );
    }

    #[test]
    fn renaming_order_and_contraposition_do_not_matter_and_all_else_does() {
        for (text, expected) in [
            ("condition c: y prec z & x prec y => x prec z", Some("T")),
            ("condition c: x prec z & y prec z => x prec y", None),
            ("condition c: q /\\ p prec r & p prec q => p prec r", Some("CT")),
            ("condition c: p !C q => q !C p", Some("C_symmetric")),
            ("condition c: p !C p => p <= bot", Some("C_reflexive")),
            ("condition c: p prec q => forall r. p prec r & r prec q", None),
            ("subordination O P condition c: p P p", Some("ID[P]")),
            ("subordination O P condition c: x O y & y P z => x O z", None),
            ("constants k condition c: k prec k", None),
            ("base heyting condition c: a prec b => ~b prec ~a", None),
        ] {
            assert_eq!(name(text).as_deref(), expected, "{text}");
        }
    }
}
