//! Writes an export all or nothing, and remembers which files are its own.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use super::{ExportError, Target};

/// Lists the files that exports wrote, in the format of `sha256sum`.
const MANIFEST: &str = ".slanted-files";

/// File names that Windows keeps for devices, whatever their extension.
pub const DEVICE_NAMES: [&str; 4] = ["con", "prn", "aux", "nul"];

/// Digests by path.
type Manifest = BTreeMap<String, String>;

pub struct Folder {
    root: PathBuf,
    /// Inside `root`, so that moving a file out of it cannot run out of space.
    staging: TempDir,
    staged: Manifest,
}

/// What stands at a path now.
#[derive(PartialEq)]
enum Present {
    Nothing,
    File(String),
    Other,
}

pub fn write_file(path: &Path, text: &str) -> Result<(), ExportError> {
    make_parent(path)?;
    fs::write(path, text).map_err(ExportError::io("write", path))
}

fn make_parent(path: &Path) -> Result<(), ExportError> {
    path.parent().map_or(Ok(()), |parent| {
        fs::create_dir_all(parent).map_err(ExportError::io("create the folder", parent))
    })
}

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn present(path: &Path) -> Result<Present, ExportError> {
    match fs::symlink_metadata(path) {
        Ok(metadata) if metadata.is_file() => {
            Ok(Present::File(digest(&fs::read(path).map_err(ExportError::io("read", path))?)))
        }
        Ok(_) => Ok(Present::Other),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(Present::Nothing)
        }
        Err(error) => Err(ExportError::io("read", path)(error)),
    }
}

impl Folder {
    pub fn open(root: &Path) -> Result<Folder, ExportError> {
        fs::create_dir_all(root).map_err(ExportError::io("create the folder", root))?;
        let staging: TempDir =
            TempDir::with_prefix_in(".slanted-staging-", root).map_err(ExportError::io("write in", root))?;
        Ok(Folder { root: root.to_owned(), staging, staged: Manifest::new() })
    }

    pub fn stage(&mut self, path: &str, text: &str) -> Result<(), ExportError> {
        self.staged.insert(path.to_owned(), digest(text.as_bytes()));
        write_file(&self.staging.path().join("new").join(path), text).map_err(|error| match error {
            ExportError::Io { error, .. } => ExportError::io("write", &self.root.join(path))(error),
            other => other,
        })
    }

    /// Moves the staged files into place, and removes the stale ones of these targets.
    /// Gives the stale files that stay because they have been edited.
    pub fn commit(mut self, targets: &[Target], force: bool) -> Result<Vec<PathBuf>, ExportError> {
        let mut manifest: Manifest = self.read_manifest()?;
        let in_targets = |path: &str| targets.iter().any(|target| Path::new(path).starts_with(target.name()));
        let (mut replaced, mut stale, mut kept): (Vec<String>, Vec<String>, Vec<PathBuf>) =
            Default::default();
        for (path, recorded) in
            manifest.extract_if(.., |path, _| in_targets(path) && !self.staged.contains_key(path))
        {
            match present(&self.root.join(&path))? {
                Present::File(found) if found == recorded => stale.push(path),
                Present::Nothing => {}
                _ => kept.push(self.root.join(path)),
            }
        }
        for (path, new) in &self.staged {
            let place: PathBuf = self.root.join(path);
            match (present(&place)?, manifest.get(path)) {
                // A copy that is someone else's stays theirs.
                (Present::File(found), None) if found == *new => continue,
                (Present::File(found), _) if found == *new => {}
                (Present::Nothing, _) => replaced.push(path.clone()),
                (Present::File(found), Some(recorded)) if found == *recorded || force => {
                    replaced.push(path.clone())
                }
                (Present::File(_), Some(_)) => return Err(ExportError::Edited(place)),
                _ => return Err(ExportError::Foreign(place)),
            }
            manifest.insert(path.clone(), new.clone());
        }
        self.stage(
            MANIFEST,
            &manifest.iter().map(|(path, digest)| format!("{digest}  {path}\n")).collect::<String>(),
        )?;
        replaced.push(MANIFEST.to_owned());
        self.swap(&stale, &replaced)?;
        for path in &stale {
            // Only an empty folder can be removed this way.
            let _ = self.root.join(path).parent().map(fs::remove_dir);
        }
        Ok(kept)
    }

    /// Sets the old files aside and moves the new ones in. If a move fails, the earlier ones are undone.
    fn swap(&self, stale: &[String], replaced: &[String]) -> Result<(), ExportError> {
        let mut moves: Vec<(PathBuf, PathBuf)> = Vec::new();
        for (number, path) in stale.iter().chain(replaced).enumerate() {
            let place: PathBuf = self.root.join(path);
            moves.extend(
                place.exists().then(|| (place.clone(), self.staging.path().join(number.to_string()))),
            );
            moves
                .extend((number >= stale.len()).then(|| (self.staging.path().join("new").join(path), place)));
        }
        for (done, (from, to)) in moves.iter().enumerate() {
            let outside: &Path = if to.starts_with(self.staging.path()) { from } else { to };
            if let Err(error) =
                make_parent(to).and_then(|()| fs::rename(from, to).map_err(ExportError::io("write", outside)))
            {
                moves[..done].iter().rev().for_each(|(from, to)| drop(fs::rename(to, from)));
                return Err(error);
            }
        }
        Ok(())
    }

    fn read_manifest(&self) -> Result<Manifest, ExportError> {
        let path: PathBuf = self.root.join(MANIFEST);
        if present(&path)? == Present::Nothing {
            return Ok(Manifest::new());
        }
        let entry = |line: &str| {
            let (digest, file) = line.split_once("  ")?;
            let inside: bool =
                Path::new(file).components().all(|component| matches!(component, Component::Normal(_)));
            (inside && digest.len() == 64).then(|| (file.to_owned(), digest.to_owned()))
        };
        let text: String = fs::read_to_string(&path).map_err(ExportError::io("read", &path))?;
        text.lines().map(entry).collect::<Option<Manifest>>().ok_or(ExportError::Foreign(path))
    }
}
