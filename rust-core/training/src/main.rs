//! Trains or scores the networks of the ECG analysis, and checks the data that they need.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, ValueEnum};
use leadline_testkit::data_folder;
use leadline_testkit::sets::{self, FOLDS, Part, Set};
use leadline_training::{Examiner, Figure, Group, NETWORKS, train_each};

const MISSING_DATA: &str =
    "Some recordings are missing. `check` says which, and where to get them.";
const HELD_OUT_FOLD: usize = FOLDS - 1;
/// A set that is absent would otherwise fill the screen.
const MOST_PROBLEMS_SHOWN: usize = 10;

/// Trains and scores the networks of the ECG analysis.
#[derive(Parser)]
enum Command {
    /// Trains networks, for the product and once without each fold.
    Train {
        /// The default is all of them.
        #[arg(value_parser = PossibleValuesParser::new(NETWORKS))]
        networks: Vec<String>,
        /// Train only the networks that score the development part, which is quicker for a trial.
        #[arg(long)]
        development: bool,
        /// Train only the others: those that score the held-out part, and the product's.
        #[arg(long, conflicts_with = "development")]
        rest: bool,
    },
    /// Scores the development part, each patient with networks that never saw that patient.
    Score(ScoreOptions),
    /// Compares a data folder with the lists of records, and says where to get what is missing.
    Check {
        /// The default is LEADLINE_DATA, or ../shared/data beside the project.
        folder: Option<PathBuf>,
    },
}

#[derive(Args)]
struct ScoreOptions {
    /// The groups of rows. The default is all of them.
    groups: Vec<Group>,
    /// List the records that go wrong in each row, the worst first.
    #[arg(short, long)]
    verbose: bool,
    /// Score the held-out part instead. Choose nothing by the result.
    #[arg(long, conflicts_with = "both_parts")]
    held_out: bool,
    /// Score both parts together, as the tests do.
    #[arg(long)]
    both_parts: bool,
}

fn main() -> ExitCode {
    let done = match Command::parse() {
        Command::Train { networks, development, rest } => {
            let is_wanted = |left_out: &Option<usize>| {
                let scores_development = left_out.is_some_and(|fold| fold != HELD_OUT_FOLD);
                if scores_development { !rest } else { !development }
            };
            let left_out: Vec<_> = (0..FOLDS).map(Some).chain([None]).filter(is_wanted).collect();
            train_networks(&networks, &left_out)
        }
        Command::Score(options) => score(&options),
        Command::Check { folder } => check(&folder.unwrap_or_else(data_folder)),
    };
    match done {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn train_networks(names: &[String], left_out: &[Option<usize>]) -> Result<(), String> {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let names = if names.is_empty() { &NETWORKS[..] } else { &names };
    let written = train_each(names, left_out).ok_or(MISSING_DATA)?;
    written.map_err(|cause| format!("The weights could not be written: {cause}"))
}

fn score(options: &ScoreOptions) -> Result<(), String> {
    let (part, title) = if options.held_out {
        (Part::HeldOut, "The held-out part")
    } else if options.both_parts {
        (Part::All, "Both parts")
    } else {
        (Part::Development, "The development part")
    };
    let groups = if options.groups.is_empty() { Group::value_variants() } else { &options.groups };
    let figures = Examiner::of_left_out_patients(part).figures(groups).ok_or(MISSING_DATA)?;
    println!("{title}. The limits under \"Held at\" apply to both parts together.\n");
    println!("{}", Figure::TABLE_HEAD);
    for figure in &figures {
        println!("{figure}");
    }
    if options.verbose {
        for figure in figures.iter().filter(|figure| !figure.details.is_empty()) {
            println!("\n{}", figure.name);
            for detail in &figure.details {
                println!("    {detail}");
            }
        }
    }
    Ok(())
}

fn check(folder: &Path) -> Result<(), String> {
    let mut bad_records = 0;
    for set in Set::ALL {
        let problems = sets::check(folder, set);
        let listed = set.listed().len();
        println!("{}: {} of {listed} records match", set.name(), listed - problems.len());
        for problem in problems.iter().take(MOST_PROBLEMS_SHOWN) {
            println!("    {problem}");
        }
        if problems.len() > MOST_PROBLEMS_SHOWN {
            println!("    and {} more", problems.len() - MOST_PROBLEMS_SHOWN);
        }
        if !problems.is_empty() {
            println!("    Source: {}", set.source());
        }
        bad_records += problems.len();
    }
    if bad_records > 0 {
        let folder = folder.display();
        return Err(format!("Missing or different in {folder}: {bad_records}. See docs/data.md."));
    }
    Ok(())
}
