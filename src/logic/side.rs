//! The two sides of an inequality.

use enum_map::Enum;

/// A side of `<=`. Closed terms and diamonds belong on the left, open terms and boxes on the right;
/// in the paper's signed generation trees, the left is `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Enum)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn opposite(self) -> Side {
        self.pick(Side::Right, Side::Left)
    }

    pub fn pick<T>(self, left: T, right: T) -> T {
        if self == Side::Left { left } else { right }
    }
}
