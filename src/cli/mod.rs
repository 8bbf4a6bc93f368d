//! The command line: a file for each subcommand.

mod catalog;
mod check;
mod compare;
mod console;
mod correspond;
mod export;
mod input;
mod output;
mod project;
mod prove;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::host::house_style;
use crate::report::Format;
use crate::templates::Templates;
use console::{Failure, Outcome, Status};

/// Correspondence for lattices with subordination, precontact and dual precontact relations,
/// with proofs for Isabelle/HOL, Lean 4 and TPTP
#[derive(Parser)]
#[command(name = "slanted", version, after_help = AFTER_HELP)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// A folder whose files replace the built-in templates of the same name, such as lean/theory.hbs
    #[arg(long, global = true, value_name = "DIR")]
    templates: Option<PathBuf>,
}

const AFTER_HELP: &str = "Example:
  slanted correspond -e 'dia p <= dia dia p'

Exit status: 0, all done; 1, a statement is outside the method, a check failed, a goal was not proved or an output is past its bounds; \
2, bad input, bad usage or a missing tool.";

#[derive(Subcommand)]
enum Command {
    /// Print each axiom's condition and each condition's axioms
    #[command(
        after_help = "Examples:\n  slanted correspond axioms.spd --steps\n  slanted correspond -e 'a prec x & x prec y => a prec y'"
    )]
    Correspond(correspond::CorrespondOptions),
    /// Print each axiom's and condition's counterpart on the dual space
    #[command(after_help = "Example:\n  slanted dual -e 'dia dia a <= dia a' --steps")]
    Dual(correspond::CorrespondOptions),
    /// Write Isabelle, Lean and TPTP theories that prove each correspondence
    #[command(
        after_help = "Examples:\n  slanted export axioms.spd --to lean,tptp --out theories\n  slanted export contact.spd deontic.spd --out theories"
    )]
    Export(export::ExportOptions),
    /// Export to a temporary folder and run the installed checkers
    #[command(after_help = "Example:\n  slanted check axioms.spd --with lean,eprover")]
    Check(check::CheckOptions),
    /// Decide each goal: proved, refuted with a countermodel, or unknown
    #[command(after_help = "Example:\n  slanted prove norms.spd --timeout 5")]
    Prove(prove::ProveOptions),
    /// Say which goals imply which, and which are independent of the rest
    #[command(
        after_help = "Example:\n  slanted compare axioms.spd --format fragment --draw pictures",
        mut_arg("draw", |draw| draw.help("A folder that gets implications.svg")),
        mut_arg("steps", |steps| steps.hide(true)),
        mut_arg("text", |text| text.hide(true)),
        mut_arg("base", |base| base.hide(true))
    )]
    Compare(prove::ProveOptions),
    /// Say what a code of norms makes obligatory and permits in a situation
    #[command(
        after_help = "Examples:\n  slanted output code.spd --given 'dog' --ask fence --steps\n  slanted output code.spd --given '~help' --constraint '~help'\n  slanted output code.spd --given 'parks(kim)' --did '~pays(kim)'\n  slanted output code.spd --conflicts"
    )]
    Output(output::OutputOptions),
    /// List the built-in axioms, or print one
    #[command(after_help = "Examples:\n  slanted catalog\n  slanted catalog CT")]
    Catalog(catalog::CatalogOptions),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  slanted completions bash > ~/.local/share/bash-completion/completions/slanted"
    )]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    fn format(&self) -> Format {
        match self {
            Command::Correspond(options) | Command::Dual(options) => options.format,
            Command::Prove(options) | Command::Compare(options) => options.format,
            Command::Output(options) => options.format,
            Command::Catalog(options) => options.format(),
            Command::Export(_) | Command::Check(_) | Command::Completions { .. } => Format::Unicode,
        }
    }
}

/// Runs the `slanted` command on this process's arguments.
pub fn run() -> ExitCode {
    let outcome = match CommandLine::try_parse() {
        Ok(arguments) => {
            let format = arguments.command.format();
            crate::limits::with_stack(|| dispatch(arguments)).map_err(|failure| failure.reported(format))
        }
        Err(message) => match (message.print(), message.use_stderr()) {
            (_, true) => Err(Failure::Reported),
            (printed, false) => console::written(printed).map(|()| Status::Done),
        },
    };
    console::exit_code(outcome)
}

/// To free a large theory piece by piece is slow, and the process is about to end.
fn leave_to_exit<T>(value: T) {
    std::mem::forget(value);
}

fn dispatch(arguments: CommandLine) -> Outcome {
    let templates: Templates =
        arguments.templates.as_deref().map(house_style::templates).transpose()?.unwrap_or_default();
    match arguments.command {
        Command::Correspond(options) => correspond::run(&options, &templates),
        Command::Dual(options) => correspond::run_dual(&options, &templates),
        Command::Prove(options) => prove::run(&options, &templates),
        Command::Compare(options) => compare::run(&options, &templates),
        Command::Output(options) => output::run(&options, &templates),
        Command::Catalog(options) => catalog::run(&options),
        Command::Export(options) => export::run(&options, &templates),
        Command::Check(options) => check::run(&options, &templates),
        Command::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "slanted", &mut script);
            console::print(&String::from_utf8_lossy(&script)).map(|()| Status::Done)
        }
    }
}
