//! What has become of each duty, once it is known what was done.

use super::basis::firing;
use super::families::Families;
use crate::logic::Term;
use crate::reason::budget::Timed;
use crate::reason::norms::operation::firing::fire;
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{not, truth};

/// `M` is a norm or a permit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing<M> {
    Violated,
    /// By these together; by none, if it cannot be kept under the constraint at all.
    Overridden(Vec<M>),
    Open,
    Fulfilled,
    /// It is not known whether some family lacks it.
    Unknown,
}

pub struct Compliance {
    /// For each norm that fires in the whole code.
    pub norms: Vec<(usize, Standing<usize>)>,
    /// Whether the input, what was done and the facts can hold together.
    pub is_possible: bool,
}

pub fn compliance(families: &mut Families<'_>, given: &Term, did: &Term) -> Timed<Compliance> {
    let (operation, count) = (&families.code.operation, families.code.count);
    let (mut fired, _) = firing(operation, &operation.norms[..count], given)?;
    fired.retain(|&norm| norm < count);
    // A term follows from what is known iff a norm with it for a body fires.
    let heads = fired.iter().map(|&norm| &operation.norms[norm].head);
    // A negation that is no complement refutes a head without contradicting it.
    let denied = |head: &Term| operation.search.glossary.negated(head).unwrap_or(truth(false));
    let terms = heads.flat_map(|head| [not(head), denied(head), head.clone()]).chain([truth(false)]);
    let probes: Vec<Pair> = terms.map(|term| Pair::new(&term, &truth(true))).collect();
    let known: Vec<Term> = [given, did].into_iter().chain(&operation.facts).cloned().collect();
    let mut follows = vec![false; probes.len()];
    fire(&probes, &known, false, &operation.search)?
        .order
        .into_iter()
        .for_each(|probe| follows[probe] = true);
    let standing = |(norm, verdicts): (usize, &[bool])| match (families.overriding(norm), verdicts) {
        (Err(_), _) => (norm, Standing::Unknown),
        (Ok(Some(by)), _) => (norm, Standing::Overridden(by)),
        (_, [true, ..] | [_, true, _]) => (norm, Standing::Violated),
        (_, [.., true]) => (norm, Standing::Fulfilled),
        _ => (norm, Standing::Open),
    };
    let norms = fired.into_iter().zip(follows.chunks(3)).map(standing).collect();
    Ok(Compliance { norms, is_possible: follows.last() == Some(&false) })
}

impl<M> Standing<M> {
    pub fn map<N>(self, change: impl FnMut(M) -> N) -> Standing<N> {
        match self {
            Standing::Overridden(by) => Standing::Overridden(by.into_iter().map(change).collect()),
            Standing::Violated => Standing::Violated,
            Standing::Open => Standing::Open,
            Standing::Fulfilled => Standing::Fulfilled,
            Standing::Unknown => Standing::Unknown,
        }
    }

    pub fn word(&self) -> &'static str {
        match self {
            Standing::Violated => "violated",
            Standing::Overridden(_) => "overridden",
            Standing::Open => "open",
            Standing::Fulfilled => "fulfilled",
            Standing::Unknown => "unknown",
        }
    }

    pub fn overriders(&self) -> &[M] {
        if let Standing::Overridden(by) = self { by } else { &[] }
    }
}
