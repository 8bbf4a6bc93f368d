//! The folder of drawings. Each ends in a seal, so that no other file, and no edited one, is ever replaced.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::HostError;
use super::files::write_file;
use crate::export::DEVICE_NAMES;
use crate::export::manifest::digest;
use crate::logic::Name;

/// With a number and the extension, within every file system's limit.
const LONGEST_STEM_BYTES: usize = 200;

pub struct Gallery {
    /// By goal. They differ even where the case of letters is ignored.
    paths: FxHashMap<Name, PathBuf>,
}

fn seal(drawing: &str) -> String {
    format!("<!-- Drawn by slanted prove; sha256 {} -->\n", digest(drawing.as_bytes()))
}

fn is_drawing(path: &Path) -> bool {
    let is_sealed = |text: String| {
        let parts: Option<(&str, &str)> = text.rfind("<!--").map(|start| text.split_at(start));
        parts.is_some_and(|(drawing, last_line)| last_line == seal(drawing))
    };
    fs::symlink_metadata(path).is_ok_and(|metadata| metadata.is_file())
        && fs::read_to_string(path).is_ok_and(is_sealed)
}

impl Gallery {
    pub fn open<'a>(folder: &Path, goals: impl Iterator<Item = &'a Name>) -> Result<Gallery, HostError> {
        fs::create_dir_all(folder).map_err(HostError::io("create the folder", folder))?;
        let mut taken: FxHashSet<String> = DEVICE_NAMES.map(String::from).into_iter().collect();
        let path = |goal: &Name| {
            let stem: &str = &goal[..goal.floor_char_boundary(LONGEST_STEM_BYTES)];
            // No name has a hyphen, so a numbered stem is no other goal's.
            let mut stems =
                std::iter::once(stem.to_owned()).chain((2..).map(|n: usize| format!("{stem}-{n}")));
            let free: String = stems.find(|stem| taken.insert(stem.to_lowercase())).unwrap_or_default();
            (goal.clone(), folder.join(free + ".svg"))
        };
        Ok(Gallery { paths: goals.map(path).collect() })
    }

    pub fn hang(&self, goal: &Name, drawing: &str) -> Result<&Path, HostError> {
        let path: &Path = &self.paths[goal];
        match fs::symlink_metadata(path) {
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(HostError::io("read", path)(error));
            }
            Ok(_) if !is_drawing(path) => return Err(HostError::ForeignDrawing(path.to_owned())),
            _ => write_file(path, &format!("{drawing}{}", seal(drawing)))?,
        }
        Ok(path)
    }

    /// Removes an earlier drawing for a goal that has since been proved.
    pub fn take_down(&self, goal: &Name) -> Result<(), HostError> {
        let path: &Path = &self.paths[goal];
        if is_drawing(path) {
            fs::remove_file(path).map_err(HostError::io("remove", path))?;
        }
        Ok(())
    }
}
