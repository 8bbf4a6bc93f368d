//! A formula that is stated or denied, taken apart.

use smol_str::format_smolstr;

use crate::logic::{Formula, Junctor, Name};

/// A formula, and whether it is to be true.
pub type Claim<'a> = (bool, &'a Formula);

pub enum Parts<'a> {
    /// It says no more than each of these.
    Each(Vec<Claim<'a>>),
    /// One of two cases holds.
    Either([Vec<Claim<'a>>; 2]),
    Whole,
}

pub fn parts((value, formula): Claim<'_>) -> Parts<'_> {
    match formula {
        Formula::Not(inner) => Parts::Each(vec![(!value, inner)]),
        Formula::Binary(Junctor::Iff, p, q) => {
            Parts::Either([true, false].map(|first| vec![(first, &**p), (first == value, &**q)]))
        }
        Formula::Binary(junctor, p, q) => {
            let both: [Claim<'_>; 2] = [(value != (*junctor == Junctor::Implies), p), (value, q)];
            match value == (*junctor == Junctor::And) {
                true => Parts::Each(both.into()),
                false => Parts::Either(both.map(|case| vec![case])),
            }
        }
        _ => Parts::Whole,
    }
}

/// The claims that together say what this one does, none of which splits again. Each is named `n.1`, `n.2` and so on,
/// or `n` if it is the whole of the statement `n`.
pub fn named_parts<'a>(statement: &Name, whole: Claim<'a>) -> impl Iterator<Item = (Name, Claim<'a>)> {
    let is_whole = move |part: &Formula| {
        std::ptr::eq(part, whole.1)
            || matches!(whole.1, Formula::Not(denied) if std::ptr::eq(part, &**denied))
    };
    let mut stack = vec![whole];
    let each = std::iter::from_fn(move || {
        loop {
            let claim = stack.pop()?;
            let Parts::Each(each) = parts(claim) else { return Some(claim) };
            stack.extend(each.into_iter().rev());
        }
    });
    each.zip(1..).map(move |(part, number): (Claim<'a>, usize)| {
        (if is_whole(part.1) { statement.clone() } else { format_smolstr!("{statement}.{number}") }, part)
    })
}

/// The conjunction of one claim or two.
pub fn stated(claims: &[Claim<'_>]) -> Formula {
    Formula::all(claims.iter().map(|&(value, formula)| formula.clone().signed(value)))
}
