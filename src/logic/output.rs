//! The sixteen input/output logics, and their rules.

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

    pub fn has(self, rule: NormsRule) -> bool {
        match rule {
            NormsRule::Norm(_) => false,
            NormsRule::Top | NormsRule::Si | NormsRule::Wo | NormsRule::And => true,
            NormsRule::Bot => self.has_bot(),
            NormsRule::Id => self.throughput,
            NormsRule::Or => self.by_cases,
            NormsRule::Ct => self.reusable,
        }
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum NormsRule {
    /// One of the norms, by its number.
    Norm(usize),
    Top,
    Bot,
    Id,
    Si,
    Wo,
    And,
    Or,
    Ct,
}

impl NormsRule {
    pub const OF_LOGICS: [NormsRule; 8] = {
        use NormsRule::*;
        [Top, Bot, Id, Si, Wo, And, Or, Ct]
    };

    pub fn name(self) -> &'static str {
        match self {
            NormsRule::Norm(_) => "norm",
            NormsRule::Top => "TOP",
            NormsRule::Bot => "BOT",
            NormsRule::Id => "ID",
            NormsRule::Si => "SI",
            NormsRule::Wo => "WO",
            NormsRule::And => "AND",
            NormsRule::Or => "OR",
            NormsRule::Ct => "CT",
        }
    }
}
