//! Reads the folder that `--templates` names.

use std::path::{Path, PathBuf};

use super::error::HostError;
use crate::templates::{Templates, is_built_in, is_handlebars};

/// The built-in templates, but for those that `folder` has a file for.
pub fn templates(folder: &Path) -> Result<Templates, HostError> {
    let relative = |path: &Path| path.strip_prefix(folder).unwrap_or(path).to_owned();
    let (mut paths, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(inner) = pending.pop() {
        for path in list(&inner)? {
            let is_ours = is_built_in(&relative(&path));
            if path.is_dir() {
                // One level is always read, so that a misspelt folder is an error.
                pending.extend((is_ours || inner == folder).then_some(path));
            } else if is_ours || is_handlebars(&path) {
                paths.push(path);
            }
        }
    }
    paths.sort();
    if paths.is_empty() {
        return Err(HostError::NoTemplate(folder.to_owned()));
    }
    let mut templates = Templates::default();
    for path in paths {
        let text = std::fs::read_to_string(&path).map_err(HostError::io("read", &path))?;
        if !templates.replace(&relative(&path), &text) {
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
