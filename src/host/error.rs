//! What can go wrong outside the program.

use std::path::{Path, PathBuf};

use crate::export::ExportError;

#[derive(Debug, thiserror::Error)]
pub enum HostError {
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error("cannot {action} {}: {error}", path.display())]
    Io { action: &'static str, path: PathBuf, error: std::io::Error },
    #[error("{} is in the way, and no export wrote it; move it, or choose another folder", .0.display())]
    Foreign(PathBuf),
    #[error("{} is in the way, and is not a drawing as `prove` left it; move it, or choose another folder", .0.display())]
    ForeignDrawing(PathBuf),
    #[error("{} has been edited since it was exported; move it, or pass --force to replace it", .0.display())]
    Edited(PathBuf),
    #[error("{} replaces no built-in template; name it like one, such as lean/theory.hbs", .0.display())]
    UnknownTemplate(PathBuf),
    #[error("{} holds no template; put there files named like the built-in ones, such as lean/theory.hbs", .0.display())]
    NoTemplate(PathBuf),
    #[error("interrupted")]
    Interrupted,
}

impl HostError {
    pub fn io(action: &'static str, path: &Path) -> impl FnOnce(std::io::Error) -> HostError {
        move |error| HostError::Io { action, path: path.to_owned(), error }
    }
}

impl From<HostError> for ExportError {
    fn from(error: HostError) -> ExportError {
        ExportError::Sink(error.into())
    }
}
