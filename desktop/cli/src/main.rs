//! The `leadline` command: a shell over `leadline-monitor`.

mod analyze;
mod arguments;
mod card;
mod cases;
mod convert;
mod files;
mod following;
mod help;
mod live;
mod marker_keys;
mod older;
mod regulator;
mod report;
mod scan;
mod screen;
mod self_test;
mod side_by_side;
mod stream;
mod words;

use std::io::ErrorKind;
use std::process::ExitCode;

use arguments::{Arguments, Command};

fn main() -> ExitCode {
    let Arguments { json, command } = help::parse_arguments();
    // A limit on file size should be an error that leaves nothing behind, not a silent death.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
    let result = match command {
        Command::Demo(demo) => live::demo(demo, json),
        Command::Scan { seconds } => scan::scan(seconds, json),
        Command::Record(record) => live::record(record, json),
        Command::Decode(kind) => older::decode(kind, json),
        Command::Encode(kind) => older::encode(kind, json),
        Command::Import(import) => older::import(&import, json),
        Command::Regulator(regulator) => regulator::simulate(&regulator, json),
        Command::Card(card) => card::card(card, json),
        Command::SelfTest(test) => self_test::self_test(test, json),
        Command::Info { files, unpacking, reading } => {
            return exit_code(Ok(files::info(&files, &unpacking, &reading, json)));
        }
        Command::Analyze(analyze) => return exit_code(analyze::analyze(&analyze, json)),
        Command::Convert(convert) => return exit_code(convert::convert(&convert, json)),
        Command::Report(report) => return exit_code(report::report(&report, json)),
    };
    exit_code(result.map(|()| true))
}

/// `Ok(false)` stands for failures that have been told of already.
fn exit_code(result: anyhow::Result<bool>) -> ExitCode {
    let is_success = result.unwrap_or_else(|error| succeeded(Err(error)));
    if is_success { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Reports a failure. A reader that has had enough, such as `head`, is none.
fn succeeded(result: anyhow::Result<()>) -> bool {
    let Err(error) = result else { return true };
    let closed = error
        .downcast_ref::<std::io::Error>()
        .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe);
    if !closed {
        eprintln!("error: {}", words::error(&error));
    }
    closed
}
