//! The handlebars templates: embedded in the binary, strict, unescaped, and open to a house style.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use handlebars::Handlebars;
use include_dir::{Dir, include_dir};

static EMBEDDED: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/templates");

#[derive(Debug, thiserror::Error)]
pub enum TemplateError {
    #[error("cannot read {}: {error}", path.display())]
    Unreadable { path: PathBuf, error: std::io::Error },
    #[error("{} replaces no built-in template; name it like one, such as lean/theory.hbs", .0.display())]
    Unknown(PathBuf),
    #[error("{} holds no template; put there files named like the built-in ones, such as lean/theory.hbs", .0.display())]
    Empty(PathBuf),
    #[error("in a template: {0}")]
    Malformed(#[from] handlebars::TemplateError),
    #[error("in a template: {0}")]
    Unrenderable(#[from] handlebars::RenderError),
}

#[derive(Default)]
pub struct Templates {
    /// By path under the templates' folder.
    overrides: BTreeMap<PathBuf, String>,
}

/// The templates of one folder, compiled. Each is named `folder/stem`, as a partial too.
pub struct Renderer {
    folder: &'static str,
    registry: Handlebars<'static>,
}

impl Templates {
    /// The built-in templates, but for those that `folder` has a file for.
    pub fn with_overrides(folder: &Path) -> Result<Templates, TemplateError> {
        let mut overrides: BTreeMap<PathBuf, String> = BTreeMap::new();
        let mut paths: Vec<PathBuf> = list(folder)?;
        for inner in paths.clone().iter().filter(|path| path.is_dir()) {
            paths.extend(list(inner)?);
        }
        for path in
            paths.into_iter().filter(|path| path.extension().is_some_and(|extension| extension == "hbs"))
        {
            let relative: &Path = path.strip_prefix(folder).unwrap_or(&path);
            EMBEDDED.get_file(relative).ok_or_else(|| TemplateError::Unknown(path.clone()))?;
            let text = std::fs::read_to_string(&path)
                .map_err(|error| TemplateError::Unreadable { path: path.clone(), error })?;
            overrides.insert(relative.to_owned(), text);
        }
        if overrides.is_empty() {
            Err(TemplateError::Empty(folder.to_owned()))
        } else {
            Ok(Templates { overrides })
        }
    }

    pub fn renderer(&self, folder: &'static str) -> Result<Renderer, TemplateError> {
        let mut registry: Handlebars<'static> = Handlebars::new();
        registry.set_strict_mode(true);
        registry.register_escape_fn(handlebars::no_escape);
        for file in EMBEDDED.get_dir(folder).into_iter().flat_map(Dir::files) {
            let text: &str = self
                .overrides
                .get(file.path())
                .map(String::as_str)
                .or(file.contents_utf8())
                .unwrap_or_default();
            let stem = file.path().file_stem().unwrap_or_default().to_string_lossy();
            registry.register_template_string(&format!("{folder}/{stem}"), text)?;
        }
        Ok(Renderer { folder, registry })
    }
}

impl Renderer {
    /// As [`Renderer::render`], without a copy of the context.
    pub fn render_owned(&self, template: &str, context: serde_json::Value) -> Result<String, TemplateError> {
        Ok(self.registry.render_with_context(&format!("{}/{template}", self.folder), &context.into())?)
    }

    pub fn render(&self, template: &str, context: &impl serde::Serialize) -> Result<String, TemplateError> {
        Ok(self.registry.render(&format!("{}/{template}", self.folder), context)?)
    }
}

fn list(folder: &Path) -> Result<Vec<PathBuf>, TemplateError> {
    let entries =
        std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    entries.map_err(|error| TemplateError::Unreadable { path: folder.to_owned(), error })
}
