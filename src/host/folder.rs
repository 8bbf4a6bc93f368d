//! Writes an export all or nothing, and remembers which files are its own.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use tempfile::TempDir;

use super::error::HostError;
use super::files::{make_parent, write_file};
use super::process;
use crate::answers::Exported;
use crate::export::manifest::{self, FILE as MANIFEST, LAKE_MANIFEST, Manifest, digest};
use crate::export::{Project, Target};
use crate::templates::Templates;

/// Is locked in place of the folder, where a folder cannot be.
const LOCK: &str = ".slanted-lock";

struct Folder {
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

/// Writes the targets under `root`. `force` also replaces exported files that have been edited.
pub fn write(
    project: &Project<'_>,
    targets: &[Target],
    templates: &Templates,
    root: &Path,
    force: bool,
) -> Result<Exported, HostError> {
    let targets: Vec<Target> = Target::ALL.into_iter().filter(|target| targets.contains(target)).collect();
    let mut folder = Folder::open(root)?;
    let mut folders: Vec<(PathBuf, usize)> = Vec::new();
    for &target in &targets {
        let before = folder.staged.len();
        project.write(target, templates, None, &mut |path, text| {
            Ok(if process::is_interrupted() {
                Err(HostError::Interrupted)
            } else {
                folder.stage(path, text)
            }?)
        })?;
        folders.push((root.join(target.name()), folder.staged.len() - before));
    }
    Ok(Exported { folders, kept: folder.commit(&targets, force)? })
}

fn present(path: &Path) -> Result<Present, HostError> {
    match fs::symlink_metadata(path) {
        Ok(metadata) if metadata.is_file() => {
            Ok(Present::File(digest(&fs::read(path).map_err(HostError::io("read", path))?)))
        }
        Ok(_) => Ok(Present::Other),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(Present::Nothing)
        }
        Err(error) => Err(HostError::io("read", path)(error)),
    }
}

impl Folder {
    fn open(root: &Path) -> Result<Folder, HostError> {
        fs::create_dir_all(root).map_err(HostError::io("create the folder", root))?;
        let staging =
            TempDir::with_prefix_in(".slanted-staging-", root).map_err(HostError::io("write in", root))?;
        Ok(Folder { root: root.to_owned(), staging, staged: Manifest::new() })
    }

    fn stage(&mut self, path: &str, text: &str) -> Result<(), HostError> {
        self.staged.insert(path.to_owned(), digest(text.as_bytes()));
        write_file(&self.staging.path().join("new").join(path), text).map_err(|error| match error {
            HostError::Io { error, .. } => HostError::io("write", &self.root.join(path))(error),
            other => other,
        })
    }

    /// Moves the staged files into place, and removes the stale ones of these targets.
    /// Gives the stale files that stay because they have been edited.
    fn commit(mut self, targets: &[Target], force: bool) -> Result<Vec<PathBuf>, HostError> {
        let _lock = self.lock()?;
        let mut manifest = self.read_manifest()?;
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
            let place = self.root.join(path);
            match (present(&place)?, manifest.get(path)) {
                // A copy that is someone else's stays theirs.
                (Present::File(found), None) if found == *new => continue,
                (Present::File(found), _) if found == *new => {}
                (Present::Nothing, _) => replaced.push(path.clone()),
                (Present::File(found), Some(recorded)) if found == *recorded || force => {
                    replaced.push(path.clone())
                }
                (Present::File(_), _) if place.ends_with(LAKE_MANIFEST) => {
                    manifest.remove(path);
                    continue;
                }
                (Present::File(_), Some(_)) => return Err(HostError::Edited(place)),
                _ => return Err(HostError::Foreign(place)),
            }
            manifest.insert(path.clone(), new.clone());
        }
        self.stage(MANIFEST, &manifest::text(&manifest))?;
        replaced.push(MANIFEST.to_owned());
        self.swap(&stale, &replaced)?;
        for folder in stale.iter().flat_map(|path| Path::new(path).ancestors().skip(1)) {
            // Only an empty folder can be removed this way, and the root holds the manifest.
            let _ = fs::remove_dir(self.root.join(folder));
        }
        Ok(kept)
    }

    /// Waits for other exports into this folder, and holds them off until the file is dropped.
    fn lock(&self) -> Result<File, HostError> {
        let locked = |file: File| file.lock().map(|()| file);
        File::open(&self.root)
            .and_then(locked)
            .or_else(|_| {
                File::options()
                    .append(true)
                    .read(true)
                    .create(true)
                    .open(self.root.join(LOCK))
                    .and_then(locked)
            })
            .map_err(HostError::io("lock", &self.root))
    }

    /// Sets the old files aside and moves the new ones in. If a move fails, the earlier ones are undone.
    fn swap(&self, stale: &[String], replaced: &[String]) -> Result<(), HostError> {
        let mut moves: Vec<(PathBuf, PathBuf)> = Vec::new();
        for (number, path) in stale.iter().chain(replaced).enumerate() {
            let place = self.root.join(path);
            moves.extend(
                place.exists().then(|| (place.clone(), self.staging.path().join(number.to_string()))),
            );
            moves
                .extend((number >= stale.len()).then(|| (self.staging.path().join("new").join(path), place)));
        }
        for (done, (from, to)) in moves.iter().enumerate() {
            let outside = if to.starts_with(self.staging.path()) { from } else { to };
            if let Err(error) =
                make_parent(to).and_then(|()| fs::rename(from, to).map_err(HostError::io("write", outside)))
            {
                moves[..done].iter().rev().for_each(|(from, to)| drop(fs::rename(to, from)));
                return Err(error);
            }
        }
        Ok(())
    }

    fn read_manifest(&self) -> Result<Manifest, HostError> {
        let path = self.root.join(MANIFEST);
        if present(&path)? == Present::Nothing {
            return Ok(Manifest::new());
        }
        let entry = |line: &str| {
            let (digest, file) = line.split_once("  ")?;
            let inside =
                Path::new(file).components().all(|component| matches!(component, Component::Normal(_)));
            (inside && digest.len() == 64).then(|| (file.to_owned(), digest.to_owned()))
        };
        let text = fs::read_to_string(&path).map_err(HostError::io("read", &path))?;
        text.lines().map(entry).collect::<Option<Manifest>>().ok_or(HostError::Foreign(path))
    }
}
