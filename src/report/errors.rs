//! Bad input, for a program to read.

use serde_json::{Value, json};

use super::view::JSON_VERSION;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

/// There are no `sources` if the errors are about no text.
pub fn json(sources: Option<&Sources>, errors: &[Diagnostic]) -> String {
    let error = |error: &Diagnostic| {
        let place = sources.and_then(|sources| sources.place(error.span()));
        json!({
            "message": error.message,
            "help": error.help,
            "file": sources.map(|sources| &sources.get(error.span().file).name),
            "line": place.as_ref().map(|place| place.line),
            "column": place.map(|place| place.column),
        })
    };
    format!("{:#}\n", json!({"version": JSON_VERSION, "errors": errors.iter().map(error).collect::<Value>()}))
}
