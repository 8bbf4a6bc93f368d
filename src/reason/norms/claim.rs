//! A formula that is stated or denied, taken apart by lemmas that both embeddings have under one name.

use crate::logic::{Formula, Junctor};

/// A formula, and whether it is to be true.
pub type Claim<'a> = (bool, &'a Formula);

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

/// The conjunction of one claim or two.
pub fn stated(claims: &[Claim<'_>]) -> Formula {
    Formula::all(
        claims
            .iter()
            .map(|&(value, formula)| if value { formula.clone() } else { formula.clone().negated() }),
    )
}
