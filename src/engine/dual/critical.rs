//! Which subterms hold an occurrence that ALBA solves for. The others are never taken apart.

use rustc_hash::FxHashMap;

use crate::logic::{Name, Side, Term};

pub struct Critical {
    order_type: FxHashMap<Name, Side>,
    /// Asking afresh at each ancestor would be quadratic.
    known: FxHashMap<(Term, Side), bool>,
}

impl Critical {
    pub fn new(order_type: &[(Name, Side)]) -> Critical {
        Critical { order_type: order_type.iter().cloned().collect(), known: FxHashMap::default() }
    }

    pub fn occurs_in(&mut self, term: &Term, sign: Side) -> bool {
        if let Some(name) = term.as_var() {
            return self.order_type.get(name) == Some(&sign);
        }
        let key: (Term, Side) = (term.clone(), sign);
        if let Some(&occurs) = self.known.get(&key) {
            return occurs;
        }
        let occurs: bool = self.place_in(term, sign).is_some();
        self.known.insert(key, occurs);
        occurs
    }

    /// The first argument that holds a critical occurrence.
    pub fn place_in(&mut self, term: &Term, sign: Side) -> Option<usize> {
        (0..term.args().len()).find(|&place| self.occurs_in(&term.args()[place], term.side_of(place, sign)))
    }
}
