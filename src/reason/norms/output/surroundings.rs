//! The few pieces of a long input, and the few facts, that bear on some norms. Without this, each individual's small
//! question would be put with what is known of all.

use rustc_hash::FxHashMap;

use super::permission::Permissions;
use crate::logic::Term;
use crate::reason::norms::operation::Operation;
use crate::reason::norms::pair::Pair;
use crate::reason::norms::proposition::{Classes, all, atoms, conjuncts, not};

pub struct Surroundings {
    /// The conjuncts of the input, those of the constraint, and the facts, each with which of the three it is.
    pieces: Vec<(usize, Term)>,
    classes: Classes,
    by_class: FxHashMap<usize, Vec<usize>>,
}

impl Surroundings {
    /// `violation` is the input with the negation of the constraint.
    pub fn new(violation: &Pair, facts: &[Term]) -> Surroundings {
        let lists = [conjuncts(&violation.body), conjuncts(&not(&violation.head)), facts.to_vec()];
        let pieces: Vec<(usize, Term)> = lists
            .into_iter()
            .enumerate()
            .flat_map(|(kind, list)| list.into_iter().map(move |term| (kind, term)))
            .collect();
        let mut classes = Classes::default();
        pieces.iter().for_each(|(_, term)| _ = classes.add([term]));
        let by_class = classes.groups().into_iter().map(|group| (group[0], group)).collect();
        Surroundings { pieces, classes, by_class }
    }

    /// The members alone, with their facts, and their violation. If that follows from some of them, so does the
    /// whole one. The converse holds if the input is consistent, and the empty set is.
    pub fn of<'s>(&mut self, code: &Permissions<'s>, members: &[usize]) -> (Permissions<'s>, Pair) {
        let Operation { logic, ref search, .. } = code.operation;
        let pairs = code.operation.pairs(members);
        let own = pairs.iter().flat_map(|pair| [&pair.body, &pair.head]).flat_map(atoms);
        let mut classes: Vec<usize> = own.filter_map(|atom| self.classes.class_of(atom)).collect();
        classes.sort_unstable();
        classes.dedup();
        let mut lists: [Vec<Term>; 3] = Default::default();
        for (kind, term) in
            classes.iter().flat_map(|class| &self.by_class[class]).map(|&piece| &self.pieces[piece])
        {
            lists[*kind].push(term.clone());
        }
        let [input, constraint, facts] = lists;
        let part = Permissions {
            operation: Operation::new(logic, pairs.into(), facts, search),
            count: code.split(members).0.len(),
        };
        (part, Pair { body: all(input), head: not(&all(constraint)) })
    }
}
