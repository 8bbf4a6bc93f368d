//! Bounds on input. They keep every recursion within the stack that [`with_stack`] provides.

/// Bytes in a theory file, with all that it includes.
pub const FILE_BYTES: usize = 8 << 20;
/// Files that include one another, in a chain and in all.
pub const INCLUDE_DEPTH: usize = 32;
pub const INCLUDED_FILES: usize = 1_000;
/// LaTeX's macros inside one another, and the bytes that they are expanded to in a whole theory.
pub const MACRO_DEPTH: usize = 50;
pub const MACRO_BYTES: usize = 4 << 20;
/// What the individuals make of a theory's constants, definitions and statements, together.
pub const INSTANCES: usize = 500_000;
/// The symbols of all those.
pub const INSTANCE_SYMBOLS: usize = 5_000_000;
/// Names, connectives and brackets in one statement, as typed and with its abbreviations written out.
pub const STATEMENT_SYMBOLS: usize = 10_000;
/// Connectives, quantifiers and brackets inside one another; a list joined by `&` or `|` is one level.
pub const NESTING: usize = 1_000;
/// Nodes in the terms of a statement whose derivation is shown or exported.
pub const PROVED_NODES: usize = 2_000;
/// Symbols that writing out the abbreviations adds to a whole file.
pub const EXPANSION: usize = 1_000_000;
/// Places of a declared operator or a definition.
pub const ARITY: usize = 16;
/// Characters in a name; names become file names.
pub const NAME_LENGTH: usize = 100;
/// Relations, operators and definitions in a theory, together.
pub const DECLARATIONS: usize = 1_000;
pub const CONSTANTS: usize = 100_000;
/// Constants in a theory that is exported. The assistants' time grows with their square.
pub const EXPORTED_CONSTANTS: usize = 1_000;

/// Runs `job` on a stack deep enough for any input within the limits.
#[cfg(not(target_family = "wasm"))]
pub fn with_stack<T>(job: impl FnOnce() -> T) -> T {
    const STACK_BYTES: usize = 256 << 20;
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, job)
}

/// WebAssembly cannot grow its call stack.
#[cfg(target_family = "wasm")]
pub fn with_stack<T>(job: impl FnOnce() -> T) -> T {
    job()
}
