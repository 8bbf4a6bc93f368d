//! LaTeX's macros: their definitions, and the text that a use stands for.

use rustc_hash::FxHashMap;

use super::latex;
use super::token::Fault;
use crate::limits::{MACRO_BYTES, MACRO_DEPTH};

const DEFINERS: [&str; 6] =
    ["newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "def", "DeclareMathOperator"];
/// An open brace is followed to the end of the file, so a failure counts as this many bytes written.
const FAILURE: usize = MACRO_BYTES / 200;

#[derive(Clone, Debug)]
struct Macro {
    parameters: usize,
    /// Of the first parameter, if that is optional.
    default: Option<String>,
    body: String,
}

/// Those that are in force. As in LaTeX, a definition holds from where it stands.
#[derive(Clone, Debug, Default)]
pub struct Macros {
    defined: FxHashMap<String, Macro>,
    /// The bytes that expansion has written so far.
    written: usize,
}

/// The start of the text: a command, or else one character.
fn first_token(text: &str) -> &str {
    let length = latex::command(text).map(|command| 1 + command.len());
    &text[..length.unwrap_or_else(|| text.chars().next().map_or(0, char::len_utf8))]
}

/// The text's first token, or its comment; and the rest.
fn piece(text: &str) -> Option<(&str, &str)> {
    let length =
        if text.starts_with('%') { text.find('\n').unwrap_or(text.len()) } else { first_token(text).len() };
    (length > 0).then(|| text.split_at(length))
}

/// What stands between the brackets at the start of `rest`, which is moved past them.
fn enclosed<'t>(rest: &mut &'t str, [open, close]: [&str; 2]) -> Option<&'t str> {
    let inside = rest.trim_start().strip_prefix(open)?;
    let (mut depth, mut left): (usize, &str) = (0, inside);
    loop {
        let (token, after) = piece(left)?;
        if token == close && depth == 0 {
            *rest = after;
            return Some(&inside[..inside.len() - left.len()]);
        }
        depth = (depth + usize::from(token == "{")).checked_sub(usize::from(token == "}"))?;
        left = after;
    }
}

/// A group in braces, or one token.
fn argument<'t>(rest: &mut &'t str) -> Option<&'t str> {
    match piece(rest.trim_start())? {
        ("{", _) => enclosed(rest, ["{", "}"]),
        ("}", _) => None,
        (token, after) => {
            *rest = after;
            Some(token)
        }
    }
}

/// `rest` is what follows the `definer`, and is moved past the definition.
fn definition<'t>(definer: &str, rest: &mut &'t str) -> Option<(&'t str, Macro)> {
    *rest = rest.strip_prefix('*').unwrap_or(rest);
    let name = argument(rest)?.trim();
    let name = latex::command(name).filter(|command| command.len() + 1 == name.len())?;
    let (mut parameters, mut default): (usize, _) = (0, None);
    if definer == "def" {
        while let Some(after) = rest.trim_start().strip_prefix(&format!("#{}", parameters + 1)) {
            (parameters, *rest) = (parameters + 1, after);
        }
        // Anything else before the body would delimit a parameter.
        rest.trim_start().starts_with('{').then_some(())?;
    } else if let Some(count) = enclosed(rest, ["[", "]"]) {
        parameters = count.trim().parse().ok().filter(|&count| count <= 9)?;
        default = enclosed(rest, ["[", "]"]).map(str::to_owned);
    }
    let body = argument(rest)?;
    let body =
        if definer == "DeclareMathOperator" { format!("\\operatorname{{{body}}}") } else { body.into() };
    Some((name, Macro { parameters, default, body }))
}

impl Macros {
    /// If the text starts with a definition: what follows that, or the fault.
    pub(super) fn define<'t>(&mut self, text: &'t str) -> Option<Result<&'t str, Fault>> {
        let definer = latex::command(text).filter(|command| DEFINERS.contains(command))?;
        let mut rest = &text[1 + definer.len()..];
        let Some((name, meaning)) =
            (self.written <= MACRO_BYTES).then(|| definition(definer, &mut rest)).flatten()
        else {
            self.written += if rest.trim_start().starts_with(['{', '[']) { FAILURE } else { 0 };
            return Some(Err(Fault::Definition));
        };
        if definer != "providecommand" || !self.defined.contains_key(name) {
            self.defined.insert(name.to_owned(), meaning);
        }
        Some(Ok(rest))
    }

    /// Takes the definitions of a LaTeX file, and passes over all else.
    pub fn read_preamble(&mut self, mut text: &str) {
        while let Some((_, rest)) = piece(text) {
            text = self.define(text).and_then(Result::ok).unwrap_or(rest);
        }
    }

    /// Whether the text starts with a use of one.
    pub(super) fn has(&self, text: &str) -> bool {
        latex::command(text).is_some_and(|command| self.defined.contains_key(command))
    }

    /// If the text starts with a use of a macro: what that stands for, with no macro left in it. The text is moved past
    /// the arguments.
    pub(super) fn expand(&mut self, text: &mut &str) -> Option<Result<String, Fault>> {
        self.has(text).then(|| {
            let mut expansion = String::new();
            self.write(text, &mut expansion, 0).map(|()| expansion)
        })
    }

    /// Writes out the first token of the text.
    fn write(&mut self, text: &mut &str, out: &mut String, depth: usize) -> Result<(), Fault> {
        let Some((token, rest)) = piece(text) else { return Ok(()) };
        *text = rest;
        let Some(used) = latex::command(token).and_then(|command| self.defined.get(command)) else {
            out.push_str(if token.starts_with('%') { "" } else { token });
            return Ok(());
        };
        if depth == MACRO_DEPTH || self.written > MACRO_BYTES {
            return Err(Fault::Expansion);
        }
        let mut arguments: Vec<&str> = Vec::new();
        arguments
            .extend(used.default.as_deref().map(|default| enclosed(text, ["[", "]"]).unwrap_or(default)));
        while arguments.len() < used.parameters {
            let Some(next) = argument(text) else {
                self.written += FAILURE;
                return Err(Fault::Arguments);
            };
            arguments.push(next);
        }
        let (mut filled, mut body) = (String::new(), used.body.as_str());
        while let Some((token, mut rest)) = piece(body).filter(|_| filled.len() <= MACRO_BYTES) {
            let digit = rest.chars().next().filter(|_| token == "#").and_then(|digit| digit.to_digit(10));
            match digit.and_then(|digit| arguments.get((digit as usize).checked_sub(1)?)) {
                Some(argument) => {
                    // A letter must not lengthen a command.
                    let ends_in_command =
                        |text: &str| text.trim_end_matches(char::is_alphabetic).ends_with('\\');
                    let gap = |text: &str| if ends_in_command(text) { " " } else { "" };
                    filled.extend([gap(&filled), argument, gap(argument)]);
                    rest = &rest[1..];
                }
                None => filled.push_str(token),
            }
            body = rest;
        }
        self.written += filled.len() + 1;
        let mut rest = filled.as_str();
        while !rest.is_empty() && self.written <= MACRO_BYTES {
            self.write(&mut rest, out, depth + 1)?;
        }
        // Nor may a letter that follows.
        out.push(' ');
        if rest.is_empty() { Ok(()) } else { Err(Fault::Expansion) }
    }
}
