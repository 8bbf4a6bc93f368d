//! Puts the statements of included files in the places of their `include` lines.

use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::limits::{FILE_BYTES, INCLUDE_DEPTH, INCLUDED_FILES};
use crate::source::{FileId, Sources};
use crate::syntax::ast::{Item, Word};
use crate::syntax::{FileParser, Parsed};

/// Where included files come from.
pub trait Shelf {
    /// The text, or why there is none.
    fn text(&mut self, path: &Path) -> Result<String, String>;

    /// The same for all paths to one file.
    fn identity(&self, path: &Path) -> PathBuf {
        tidied(path)
    }
}

/// For a text that stands alone.
pub struct NoFiles;

impl Shelf for NoFiles {
    fn text(&mut self, _: &Path) -> Result<String, String> {
        Err("other files cannot be read here; paste its text in the place of this line".into())
    }
}

/// Without `.`, and without a `..` that undoes a folder.
pub fn tidied(path: &Path) -> PathBuf {
    let mut parts: Vec<Component<'_>> = Vec::new();
    for part in path.components() {
        match (part, parts.last()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.into_iter().collect()
}

struct Includer<'a> {
    sources: &'a mut Sources,
    shelf: &'a mut dyn Shelf,
    whole: Parsed,
    /// Identities: of all files so far, and of those that are being read, each with its id.
    seen: FxHashSet<PathBuf>,
    open: Vec<(PathBuf, FileId)>,
    bytes: usize,
}

/// Parses the first of the `sources`, which is at `path`, and adds to them what it includes.
pub fn parse_all(sources: &mut Sources, path: &Path, shelf: &mut dyn Shelf) -> Parsed {
    let (identity, bytes) = (shelf.identity(path), sources.main().text.len());
    let (whole, seen, open) = Default::default();
    let mut includer = Includer { sources, shelf, whole, seen, open, bytes };
    includer.read(FileId::default(), path, identity);
    includer.whole
}

fn is_latex(path: &Path, text: &str) -> bool {
    ["tex", "sty", "cls", "ltx"]
        .iter()
        .any(|ending| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending)))
        || ["%", "\\documentclass", "\\usepackage"].iter().any(|start| text.trim_start().starts_with(start))
}

impl Includer<'_> {
    fn read(&mut self, file: FileId, path: &Path, identity: PathBuf) {
        let source = self.sources.shared(file);
        self.seen.insert(identity.clone());
        if !self.open.is_empty() && is_latex(path, &source.text) {
            return self.whole.macros.read_preamble(&source.text);
        }
        self.open.push((identity, file));
        let (mut parser, earlier) = (FileParser::new(file, &source.text), self.whole.items.len());
        while let Some(quoted) = parser.until_include(&mut self.whole) {
            let path = path.parent().unwrap_or(Path::new("")).join(quoted.text.as_str());
            if let Err(error) = self.include(&quoted, &path) {
                self.whole.errors.push(error);
                self.whole.lost_declaration = true;
            }
        }
        // An included file may be a theory by itself too.
        if self.open.len() > 1 {
            self.whole.items.extract_if(earlier.., |item| matches!(item, Item::Theory(_))).for_each(drop);
        }
        self.open.pop();
    }

    fn include(&mut self, quoted: &Word, path: &Path) -> Result<(), Diagnostic> {
        let (identity, name) = (self.shelf.identity(path), tidied(path).display().to_string());
        let error = |message: String| Diagnostic::error(quoted.span, message);
        if let Some(start) = self.open.iter().position(|(open, _)| *open == identity) {
            let names = self.open[start..].iter().map(|&(_, file)| self.sources.get(file).name.as_str());
            let circle = names.chain([name.as_str()]).collect::<Vec<&str>>().join(" includes ");
            return Err(error(format!("these files include each other in a circle: {circle}"))
                .help("move what they share to a file of its own"));
        }
        if self.seen.contains(&identity) {
            return Ok(());
        }
        let past = |limit: String| {
            Err(error(format!("this `include` is past the limit of {limit}")).help("include less"))
        };
        if self.open.len() > INCLUDE_DEPTH {
            return past(format!("{INCLUDE_DEPTH} levels of nesting"));
        }
        if self.seen.len() > INCLUDED_FILES {
            return past(format!("{INCLUDED_FILES} files"));
        }
        if self.bytes <= FILE_BYTES {
            let text =
                self.shelf.text(path).map_err(|cause| error(format!("cannot include {name}: {cause}")))?;
            self.bytes += text.len();
            if self.bytes <= FILE_BYTES {
                let file = self.sources.add(&name, &text).id;
                self.read(file, path, identity);
                return Ok(());
            }
        }
        past(format!("{} MiB for all the files of a theory", FILE_BYTES >> 20))
    }
}
