//! A formula that is stated or denied, taken apart by lemmas that both embeddings have under one name.

use smallvec::SmallVec;
use smol_str::format_smolstr;

use crate::logic::{Formula, Junctor, Name};

/// A formula, and whether it is to be true.
pub type Claim<'a> = (bool, &'a Formula);

/// The lemmas that lead from a claim to one of its parts.
pub type Path = SmallVec<[&'static str; 1]>;

pub enum Parts<'a> {
    /// It says no more than each of these, which follows by its lemma, if it needs one.
    Each(Vec<(Option<&'static str>, Claim<'a>)>),
    /// One of two cases holds, by the lemma.
    Either(&'static str, [Vec<Claim<'a>>; 2]),
    Whole,
}

pub fn parts((value, formula): Claim<'_>) -> Parts<'_> {
    let (junctor, p, q): (Junctor, &Formula, &Formula) = match formula {
        Formula::Not(inner) => return Parts::Each(vec![((!value).then_some("stable"), (!value, inner))]),
        Formula::Binary(junctor, p, q) => (*junctor, p, q),
        _ => return Parts::Whole,
    };
    let each = |[first, second]: [&'static str; 2], [a, b]: [bool; 2]| {
        Parts::Each(vec![(Some(first), (a, p)), (Some(second), (b, q))])
    };
    let either = |lemma: &'static str, [a, b]: [bool; 2]| Parts::Either(lemma, [vec![(a, p)], vec![(b, q)]]);
    match (junctor, value) {
        (Junctor::And, true) => each(["first", "second"], [true, true]),
        (Junctor::Or, false) => each(["not_first", "not_second"], [false, false]),
        (Junctor::Implies, false) => each(["antecedent", "not_consequent"], [true, false]),
        (Junctor::And, false) => either("by_not_and", [false, false]),
        (Junctor::Or, true) => either("by_or", [true, true]),
        (Junctor::Implies, true) => either("by_implies", [false, true]),
        (Junctor::Iff, _) => Parts::Either(
            if value { "by_iff" } else { "by_not_iff" },
            [true, false].map(|first| vec![(first, p), (first == value, q)]),
        ),
    }
}

/// Visits the claims that together say what this one does, none of which splits again. Each comes with `path`
/// extended to it.
pub fn visit_parts<'a>(claim: Claim<'a>, path: &mut Path, visit: &mut impl FnMut(Claim<'a>, &Path)) {
    let Parts::Each(each) = parts(claim) else { return visit(claim, path) };
    let length = path.len();
    for (lemma, part) in each {
        path.extend(lemma);
        visit_parts(part, path, visit);
        path.truncate(length);
    }
}

/// `n.1`, `n.2` and so on, in the order of the visits; or `n`, if the part is the whole statement.
pub fn part_name(statement: &Name, path: &Path, number: usize) -> Name {
    if path.is_empty() { statement.clone() } else { format_smolstr!("{statement}.{number}") }
}

/// The conjunction of one claim or two.
pub fn stated(claims: &[Claim<'_>]) -> Formula {
    Formula::all(
        claims
            .iter()
            .map(|&(value, formula)| if value { formula.clone() } else { formula.clone().negated() }),
    )
}
