//! What an export did to its folder.

use std::path::PathBuf;

pub struct Exported {
    /// Each target's folder, with the number of its files.
    pub folders: Vec<(PathBuf, usize)>,
    /// Files of an earlier export that stay, because they have been edited.
    pub kept: Vec<PathBuf>,
}
