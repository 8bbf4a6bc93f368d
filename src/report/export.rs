//! The summary of an export.

use crate::answers::Exported;

pub fn summary(exported: &Exported) -> String {
    exported.folders.iter().map(|(folder, count)| format!("{}: {count} files\n", folder.display())).collect()
}

pub fn warnings(exported: &Exported) -> impl Iterator<Item = String> {
    let stays = "is no longer part of the export; it has been edited, so it stays";
    exported.kept.iter().map(move |path| format!("{} {stays}", path.display()))
}
