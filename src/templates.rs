//! The handlebars templates: embedded in the binary, strict, unescaped, and open to a house style.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use handlebars::Handlebars;
use include_dir::{Dir, include_dir};

static EMBEDDED: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/templates");

#[derive(Debug, thiserror::Error)]
pub enum TemplateError {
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

fn empty_registry() -> Handlebars<'static> {
    let mut registry = Handlebars::new();
    registry.set_strict_mode(true);
    registry.register_escape_fn(handlebars::no_escape);
    registry
}

/// Renders a text that is out of a house style's reach: it has no name, and no partials.
pub fn render_fixed(text: &str, context: &serde_json::Value) -> Result<String, TemplateError> {
    Ok(empty_registry().render_template(text, context)?)
}

impl Templates {
    /// Puts `text` in place of the built-in template at `path`. False if there is none.
    pub fn replace(&mut self, path: &Path, text: String) -> bool {
        EMBEDDED.get_file(path).map(|_| self.overrides.insert(path.to_owned(), text)).is_some()
    }

    pub fn renderer(&self, folder: &'static str) -> Result<Renderer, TemplateError> {
        let mut registry: Handlebars<'static> = empty_registry();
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
