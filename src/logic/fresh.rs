//! Variable names that capture nothing.

use rustc_hash::FxHashSet;
use smol_str::format_smolstr;

use super::{Formula, Name, Signature};

#[derive(Clone)]
pub struct Fresh<'a> {
    signature: &'a Signature,
    used: FxHashSet<Name>,
    /// The next number to try for each letter.
    next: [u32; 26],
}

impl<'a> Fresh<'a> {
    /// Avoids the declared names and the variables of `sentence`, all of which are bound.
    pub fn new(signature: &'a Signature, sentence: &Formula) -> Fresh<'a> {
        Fresh { signature, used: sentence.bound_variables().cloned().collect(), next: [0; 26] }
    }

    pub fn avoid(&mut self, names: impl IntoIterator<Item = Name>) {
        self.used.extend(names);
    }

    /// The first free one of `c`, `c1`, `c2`, ..., for a lower-case ASCII letter.
    pub fn variable(&mut self, letter: char) -> Name {
        let slot: usize = (letter as usize - 'a' as usize) % 26;
        loop {
            let number: u32 = self.next[slot];
            self.next[slot] += 1;
            let name: Name = if number == 0 {
                Name::new(letter.encode_utf8(&mut [0; 4]))
            } else {
                format_smolstr!("{letter}{number}")
            };
            if self.claim(&name) {
                return name;
            }
        }
    }

    /// The name itself if it is free, or else a [variant](Fresh::variant).
    pub fn like(&mut self, name: &Name) -> Name {
        if self.claim(name) { name.clone() } else { self.variant(name) }
    }

    /// The first free one of `name1`, `name2`, ....
    pub fn variant(&mut self, name: &str) -> Name {
        let stem: String = name.trim_end_matches('\'').chars().take(20).collect();
        let mut number: usize = 1;
        loop {
            let variant = format_smolstr!("{stem}{number}");
            if self.claim(&variant) {
                return variant;
            }
            number += 1;
        }
    }

    fn claim(&mut self, name: &Name) -> bool {
        !self.signature.declares(name) && self.used.insert(name.clone())
    }
}
