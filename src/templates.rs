//! The handlebars templates: embedded in the binary, strict, unescaped, and open to a house style.

use std::collections::BTreeMap;
use std::path::Path;

use handlebars::Handlebars;
use include_dir::{Dir, File, include_dir};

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
    /// By [name](name_of), as handlebars.
    overrides: BTreeMap<String, String>,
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

/// Whether the file has handlebars. Any other is text of its target, which is taken as it is.
pub fn is_handlebars(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "hbs")
}

/// Whether the built-in templates have a file or a folder at this path.
pub fn is_built_in(path: &Path) -> bool {
    EMBEDDED.contains(path)
}

fn files_under(folder: &'static Dir<'static>) -> Vec<&'static File<'static>> {
    folder.files().chain(folder.dirs().flat_map(files_under)).collect()
}

/// The top folder and the stem. Subfolders only sort the files, so a template may move between them.
fn name_of(path: &Path) -> String {
    let (folder, stem) = (path.iter().next().unwrap_or_default(), path.file_stem().unwrap_or_default());
    format!("{}/{}", folder.display(), stem.display())
}

fn as_handlebars(path: &Path, text: &str) -> String {
    if is_handlebars(path) { text.to_owned() } else { text.replace("{{", "\\{{") }
}

impl Templates {
    /// Puts `text` in place of the built-in template that has the name of `path`. False if there is none.
    pub fn replace(&mut self, path: &Path, text: &str) -> bool {
        let name = name_of(path);
        let is_known = files_under(&EMBEDDED).iter().any(|file| name_of(file.path()) == name);
        self.overrides.extend(is_known.then(|| (name, as_handlebars(path, text))));
        is_known
    }

    pub fn renderer(&self, folder: &'static str) -> Result<Renderer, TemplateError> {
        let mut registry = empty_registry();
        for file in EMBEDDED.get_dir(folder).into_iter().flat_map(files_under) {
            let name = name_of(file.path());
            let built_in = || as_handlebars(file.path(), file.contents_utf8().unwrap_or_default());
            registry.register_template_string(
                &name,
                self.overrides.get(&name).cloned().unwrap_or_else(built_in),
            )?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_file_has_its_own_name_and_is_handlebars_only_if_it_needs_to_be() {
        let files = files_under(&EMBEDDED);
        let names: std::collections::BTreeSet<String> =
            files.iter().map(|file| name_of(file.path())).collect();
        assert_eq!(names.len(), files.len());
        for file in files {
            assert_eq!(
                file.contents_utf8().unwrap().contains("{{"),
                is_handlebars(file.path()),
                "{:?}",
                file.path()
            );
        }
    }

    #[test]
    fn plain_text_keeps_its_braces() {
        let mut templates = Templates::default();
        assert!(templates.replace(Path::new("lean/algebra/logic.lean"), "theorem t {{a : A}} : p"));
        assert_eq!(
            templates.renderer("lean").unwrap().render("logic", &()).unwrap(),
            "theorem t {{a : A}} : p"
        );
    }
}
