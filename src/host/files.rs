//! Reading and writing single files.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::error::HostError;
use crate::limits;
use crate::source::decoded;
use crate::theory::include::Shelf;

/// The bytes of a theory file, or of standard input if `piped`.
pub fn read_theory(path: &Path, piped: bool) -> std::io::Result<Vec<u8>> {
    let reader: Box<dyn Read> =
        if piped { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes: Vec<u8> = Vec::new();
    reader.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::FILE_BYTES {
        return Err(std::io::Error::other(format!(
            "it is past the limit of {} MiB",
            limits::FILE_BYTES >> 20
        )));
    }
    Ok(bytes)
}

pub fn write_file(path: &Path, text: &str) -> Result<(), HostError> {
    make_parent(path)?;
    fs::write(path, text).map_err(HostError::io("write", path))
}

pub fn make_parent(path: &Path) -> Result<(), HostError> {
    path.parent().map_or(Ok(()), |parent| {
        fs::create_dir_all(parent).map_err(HostError::io("create the folder", parent))
    })
}

pub fn scratch_folder() -> Result<TempDir, HostError> {
    // A colon splits Lean's search path, and Isabelle takes none of these in a path.
    const AWKWARD: &[char] = &[':', '\\', '$', '"', '\'', '<', '>', '|', '?', '*'];
    let wished: PathBuf = std::env::temp_dir();
    let is_awkward: bool =
        cfg!(unix) && wished.canonicalize().is_ok_and(|path| path.to_string_lossy().contains(AWKWARD));
    let instead: Option<TempDir> =
        is_awkward.then(|| TempDir::with_prefix_in("slanted-", "/tmp").ok()).flatten();
    instead
        .map_or_else(|| TempDir::with_prefix("slanted-"), Ok)
        .map_err(HostError::io("create a folder in", &wished))
}

/// Included files come from the disk.
pub struct Disk;

impl Shelf for Disk {
    fn text(&mut self, path: &Path) -> Result<String, String> {
        // Opening a pipe or a device could wait for ever.
        match fs::metadata(path).map_err(|error| error.to_string())?.is_file() {
            true => read_theory(path, false).map(|bytes| decoded(&bytes)).map_err(|error| error.to_string()),
            false => Err("it is not a file".into()),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}
