//! Reads the arguments, with a `--help` that sets the older designs' commands apart.

use std::fmt::Write;

use clap::{Command, CommandFactory, FromArgMatches};

use crate::arguments::Arguments;
use crate::words;

const OLDER_DESIGNS: [&str; 4] = ["decode", "encode", "import", "regulator"];

pub(crate) fn parse_arguments() -> Arguments {
    let matches = command().try_get_matches();
    matches
        .and_then(|matches| Arguments::from_arg_matches(&matches))
        .unwrap_or_else(|error| exit(&error))
}

/// Clap has one list of commands, so the older ones are hidden from it and listed after the options.
fn command() -> Command {
    let mut command = Arguments::command();
    let styles = command.get_styles().clone();
    let (heading, literal) = (styles.get_header(), styles.get_literal());
    let mut after = format!("{heading}Commands for older designs:{heading:#}\n");
    for name in OLDER_DESIGNS {
        let about = command.find_subcommand(name).and_then(Command::get_about).cloned();
        let _ = writeln!(after, "  {literal}{name:<9}{literal:#}  {}", about.unwrap_or_default());
        command = command.mut_subcommand(name, |older| older.hide(true));
    }
    command.after_help(after + "\nWith no board at hand, try: leadline demo")
}

/// Clap quotes a wrong argument as it is, and that may be a file's name.
fn exit(error: &clap::Error) -> ! {
    let mut arguments = std::env::args_os();
    if !arguments.any(|argument| argument.to_string_lossy().contains(words::steers_terminal)) {
        error.exit();
    }
    for line in error.to_string().lines() {
        eprintln!("{}", words::printable(line));
    }
    std::process::exit(error.exit_code())
}
