//! The sixteen input/output logics.

use std::fmt;

/// Each has the rules TOP, SI, WO and AND.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Logic {
    /// BOT: `bot O bot`.
    pub causal: bool,
    /// ID: `a O a`.
    pub throughput: bool,
    /// CT, in out3 and out4.
    pub reusable: bool,
    /// OR, in out2 and out4.
    pub by_cases: bool,
}

impl Logic {
    /// The rules of a subordination, `causal out2`.
    pub const SUBORDINATION: Logic =
        Logic { causal: true, throughput: false, reusable: false, by_cases: true };

    pub fn all() -> impl Iterator<Item = Logic> {
        (0..16).map(|bits: u8| {
            let [by_cases, reusable, throughput, causal] = [1, 2, 4, 8].map(|bit| bits & bit != 0);
            Logic { causal, throughput, reusable, by_cases }
        })
    }

    /// Reads `causal out3+`, whatever its case, spaces and underscores.
    pub fn from_spelling(spelling: &str) -> Option<Logic> {
        let plain = |text: &str| text.to_lowercase().replace([' ', '_'], "");
        Logic::all().find(|logic| plain(&logic.to_string()) == plain(spelling))
    }

    /// The 3 of out3.
    pub fn number(self) -> u8 {
        1 + u8::from(self.by_cases) + 2 * u8::from(self.reusable)
    }

    /// Whether `bot O bot` holds, as a rule or by ID.
    pub fn has_bot(self) -> bool {
        self.causal || self.throughput
    }

    /// Whether each relation with its laws is a subordination.
    pub fn is_subordination(self) -> bool {
        self.by_cases && self.has_bot()
    }
}

impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) =
            (if self.causal { "causal " } else { "" }, if self.throughput { "+" } else { "" });
        write!(out, "{before}out{}{after}", self.number())
    }
}
