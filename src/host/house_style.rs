//! Reads the folder that `--templates` names.

use std::path::{Path, PathBuf};

use super::error::HostError;
use crate::templates::Templates;

/// The built-in templates, but for those that `folder` has a file for.
pub fn templates(folder: &Path) -> Result<Templates, HostError> {
    let mut paths: Vec<PathBuf> = list(folder)?;
    for inner in paths.clone().iter().filter(|path| path.is_dir()) {
        paths.extend(list(inner)?);
    }
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hbs"));
    if paths.is_empty() {
        return Err(HostError::NoTemplate(folder.to_owned()));
    }
    let mut templates = Templates::default();
    for path in paths {
        let text: String = std::fs::read_to_string(&path).map_err(HostError::io("read", &path))?;
        if !templates.replace(path.strip_prefix(folder).unwrap_or(&path), text) {
            return Err(HostError::UnknownTemplate(path));
        }
    }
    Ok(templates)
}

fn list(folder: &Path) -> Result<Vec<PathBuf>, HostError> {
    let entries =
        std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    entries.map_err(HostError::io("read", folder))
}
