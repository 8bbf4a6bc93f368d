//! Why a goal gets no theorem.

use std::fmt;

use crate::reason::bound::Bound;

#[derive(Clone, Debug)]
pub struct Obstacle {
    pub reason: &'static str,
    /// The bound or the statement that is in the way.
    pub detail: Option<String>,
}

impl Obstacle {
    pub fn new(reason: &'static str) -> Obstacle {
        Obstacle { reason, detail: None }
    }

    pub fn past(reason: &'static str, bound: Bound) -> Obstacle {
        Obstacle { reason, detail: Some(format!("past {bound}")) }
    }

    /// For a proof that was found, and met this bound as it was written out.
    pub fn unwritten(bound: Bound) -> Obstacle {
        match bound {
            Bound::Time => Obstacle::new("the time ran out before its proof was written out"),
            Bound::Count(..) => Obstacle::past("its proof is too long to write out", bound),
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.reason)?;
        self.detail.iter().try_for_each(|detail| write!(out, " ({detail})"))
    }
}
