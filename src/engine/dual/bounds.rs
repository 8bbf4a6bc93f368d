//! Bounds on growth. Splitting multiplies cases, and each variable's value may copy those solved before it.

/// Cases that one inequality or rule is split into.
pub const MOST_CASES: usize = 4_096;
/// Nodes in all the systems of one statement, before and after Ackermann's rule.
pub const MOST_NODES: usize = 100_000;
/// Nodes in the steps that are shown for one statement.
pub const MOST_SHOWN_NODES: usize = 200_000;
/// Nodes in the steps of one statement's proof.
pub const MOST_PROVED_NODES: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    Cases,
    Nodes,
}

/// What is left of a bound on size or work.
#[derive(Clone, Copy, Debug)]
pub struct Quota(pub usize);

impl Quota {
    /// Whether `amount` was there to spend. If not, nothing is left.
    pub fn spend(&mut self, amount: usize) -> bool {
        let enough = amount <= self.0;
        self.0 = self.0.saturating_sub(amount);
        enough
    }

    pub fn grow_by(&mut self, nodes: usize) -> Result<(), Overflow> {
        if self.spend(nodes) { Ok(()) } else { Err(Overflow::Nodes) }
    }

    pub fn is_spent(self) -> bool {
        self.0 == 0
    }
}
