//! Lean's compiled embedding, kept in the user's cache folder from one `check` to the next.
//!
//! Nothing here can fail a check: what cannot be read is compiled again, and what cannot be written is not kept.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use tempfile::TempDir;

use crate::export::Supplement;
use crate::export::manifest::{self, Manifest};

/// Those of the embedding, as paths with no ending. Each comes after those that it imports.
pub fn modules() -> impl Iterator<Item = String> {
    let supplements = Supplement::ALL.map(|supplement| supplement.lean_module().replace('.', "/"));
    ["Slanted", "SlantedSpace", "SlantedNorms"].map(String::from).into_iter().chain(supplements)
}

/// Each takes up to some 10 MB. Those that have gone unused the longest make room.
const MOST_ENTRIES: usize = 48;

/// `SLANTED_CACHE`, or else a folder in the system's place for caches.
pub fn folder() -> Option<PathBuf> {
    let chosen = std::env::var_os("SLANTED_CACHE").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    Some(chosen.or_else(|| Some(dirs::cache_dir()?.join("slanted")))?.join("lean"))
}

/// The place in the cache of one module of a project.
pub struct CachedModule<'p> {
    project: &'p Path,
    module: String,
    entry: PathBuf,
}

impl<'p> CachedModule<'p> {
    /// Those that the project has. `toolchain` is what the program that compiles them says of its version. A theory
    /// may have a module's name, in a project without that part of the embedding; `theories` are their files.
    pub fn all(cache: &Path, project: &'p Path, toolchain: &str, theories: &[&str]) -> Vec<CachedModule<'p>> {
        let source = |module: String| {
            let file = Some(format!("{module}.lean")).filter(|file| !theories.contains(&file.as_str()))?;
            Some((module, fs::read_to_string(project.join(file)).ok()?))
        };
        let sources: Vec<(String, String)> = modules().filter_map(source).collect();
        let cached = |(module, text): &(String, String)| {
            let is_read = |other: &str| {
                other == module || text.contains(&format!("import {}", other.replace('/', ".")))
            };
            let read = sources.iter().filter(|source| is_read(&source.0)).map(|source| source.1.as_str());
            let key = [toolchain, module].into_iter().chain(read).collect::<Vec<&str>>().join("\0");
            CachedModule {
                project,
                module: module.clone(),
                entry: cache.join(manifest::digest(key.as_bytes())),
            }
        };
        sources.iter().map(cached).collect()
    }

    /// What Lake or plain Lean has made of it under `folder`, by path.
    fn compiled(&self, folder: &Path) -> Vec<(String, Vec<u8>)> {
        let module = &self.module;
        let of_library = ["olean", "olean.hash", "ilean", "ilean.hash", "trace"]
            .map(|ending| format!(".lake/build/lib/lean/{module}.{ending}"));
        let of_code = ["c", "c.hash"].map(|ending| format!(".lake/build/ir/{module}.{ending}"));
        let paths = of_library.into_iter().chain(of_code).chain([format!("{module}.olean")]);
        paths.filter_map(|path| fs::read(folder.join(&path)).ok().map(|bytes| (path, bytes))).collect()
    }

    fn is_listed(&self, files: &[(String, Vec<u8>)]) -> bool {
        fs::read_to_string(self.entry.join(manifest::FILE)).is_ok_and(|listed| listed == listing(files))
    }

    /// Copies it into the project, if it is there and undamaged.
    pub fn restore(&self) {
        let files = self.compiled(&self.entry);
        if !self.is_listed(&files) {
            let _ = fs::remove_dir_all(&self.entry);
        } else if write_all(self.project, &files).is_err() {
            files.iter().for_each(|(path, _)| drop(fs::remove_file(self.project.join(path))));
        } else if let Ok(listing) = fs::File::options().write(true).open(self.entry.join(manifest::FILE)) {
            let _ = listing.set_modified(SystemTime::now());
        }
    }

    /// Keeps what has been compiled, unless the cache has just that.
    pub fn store(&self) -> Option<()> {
        let (files, cache) = (self.compiled(self.project), self.entry.parent()?);
        (files.iter().any(|(path, _)| path.ends_with(".olean")) && !self.is_listed(&files)).then_some(())?;
        fs::create_dir_all(cache).ok()?;
        // It appears whole or not at all, also to a check that runs beside this one.
        let new = TempDir::new_in(cache).ok()?;
        write_all(new.path(), &files).ok()?;
        fs::write(new.path().join(manifest::FILE), listing(&files)).ok()?;
        let _ = fs::remove_dir_all(&self.entry);
        fs::rename(new.path(), &self.entry).ok()?;
        make_room(cache)
    }
}

fn listing(files: &[(String, Vec<u8>)]) -> String {
    manifest::text(
        &files.iter().map(|(path, bytes)| (path.clone(), manifest::digest(bytes))).collect::<Manifest>(),
    )
}

fn write_all(folder: &Path, files: &[(String, Vec<u8>)]) -> std::io::Result<()> {
    files.iter().try_for_each(|(path, bytes)| {
        let path = folder.join(path);
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, bytes)
    })
}

/// Only folders that are named by a digest and have a listing are ours to remove.
fn make_room(cache: &Path) -> Option<()> {
    let last_used = |entry: fs::DirEntry| {
        (entry.file_name().len() == manifest::digest(&[]).len()).then_some(())?;
        Some((fs::metadata(entry.path().join(manifest::FILE)).ok()?.modified().ok()?, entry.path()))
    };
    let mut entries: Vec<(SystemTime, PathBuf)> =
        fs::read_dir(cache).ok()?.flatten().filter_map(last_used).collect();
    entries.sort();
    entries.iter().rev().skip(MOST_ENTRIES).for_each(|(_, entry)| drop(fs::remove_dir_all(entry)));
    Some(())
}
