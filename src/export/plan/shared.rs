//! The things that several refutations rest on, each written out once.

/// The first theorem that needs it writes it out.
#[derive(Clone)]
pub struct Numbered<T> {
    /// From 1.
    pub number: usize,
    pub is_new: bool,
    pub thing: T,
}

/// The keys that have been given a number.
pub struct Numbering<K>(Vec<K>);

impl<K> Default for Numbering<K> {
    fn default() -> Numbering<K> {
        Numbering(Vec::new())
    }
}

impl<K: PartialEq> Numbering<K> {
    /// Things with equal keys are the same.
    pub fn number<T>(&mut self, key: K, thing: T) -> Numbered<T> {
        let known = self.0.iter().position(|other| *other == key);
        self.0.extend(known.is_none().then_some(key));
        Numbered { number: known.map_or(self.0.len(), |index| index + 1), is_new: known.is_none(), thing }
    }
}
