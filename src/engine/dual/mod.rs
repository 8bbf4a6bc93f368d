//! Conditions on the dual space.

use crate::logic::{Base, Inequality};

pub fn is_inductive(_base: Base, _inequality: &Inequality) -> bool {
    true
}
