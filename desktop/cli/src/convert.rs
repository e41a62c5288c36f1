//! `leadline convert`.

use std::io::{Write, stdout};
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use leadline_monitor::Error;
use leadline_monitor::Person;
use leadline_monitor::desk::{Case, Desk};
use leadline_monitor::files::{self, Conversion, Exported, NamedFilter, Packing};
use serde_json::json;

use crate::arguments::{Reading, Replacing, Stretch, filter_help};
use crate::cases::{self, Correcting, Unpacking};
use crate::files::{warn, with_force};
use crate::words::printable;

#[derive(Args)]
pub(crate) struct Convert {
    /// The file to read
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, ending in .edf, .hea or .csv
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[arg(long, value_name = "NAME", help = filter_help())]
    filter: Option<NamedFilter>,
    /// Leave out the name, the date and all notes
    #[arg(long)]
    anonymous: bool,
    /// Annotate no beats or episodes of an ECG
    #[arg(long, conflicts_with_all = ["corrections", "labels"])]
    no_findings: bool,
    /// With a CSV, list gaps, symptoms, markers and findings in NAME.events.csv
    #[arg(long)]
    events: bool,
    /// How a WFDB record's samples are stored [default: 212 if that keeps them all]
    #[arg(long, value_name = "NUMBER")]
    wfdb_format: Option<WfdbFormat>,
    #[command(flatten)]
    replacing: Replacing,
    #[command(flatten)]
    unpacking: Unpacking,
    #[command(flatten)]
    correcting: Correcting,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    stretch: Stretch,
}

impl Convert {
    fn conversion(&self) -> Conversion {
        let mut how = Conversion::default();
        how.filter.clone_from(&self.filter);
        how.if_exists = self.replacing.if_exists();
        (how.anonymous, how.without_findings, how.events_table) =
            (self.anonymous, self.no_findings, self.events);
        how.packing = self.wfdb_format.map(|format| match format {
            WfdbFormat::Bits12 => Packing::Format212,
            WfdbFormat::Bits16 => Packing::Format16,
        });
        how
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum WfdbFormat {
    #[value(name = "212")]
    Bits12,
    #[value(name = "16")]
    Bits16,
}

pub(crate) fn convert(asked: &Convert, json: bool) -> Result<bool> {
    const INTERRUPTED_STATUS: i32 = 130;
    let paths = std::slice::from_ref(&asked.input);
    let mut found =
        asked.unpacking.cases(paths, |path| asked.stretch.of(asked.reading.input(path)));
    asked.correcting.apply_to(&mut found.all)?;
    let case = match &found.all[..] {
        [] => return Ok(false),
        [case] => case,
        several => return Err(cases::several(several, "")),
    };
    let out = asked.output.clone();
    ctrlc::set_handler(move || {
        files::discard_drafts(&out);
        std::process::exit(INTERRUPTED_STATUS);
    })?;
    let exported = export(case, asked).map_err(with_force)?;
    warn(&case.origin, &exported.warnings, &exported.settings);
    let files: Vec<_> = exported.files.iter().rev().map(|path| path.to_string_lossy()).collect();
    let said = if json {
        json!({"file": case.origin.to_string_lossy(), "written": files[0], "files": files})
            .to_string()
    } else {
        format!("Wrote {}", printable(&files.join(", ")))
    };
    writeln!(stdout(), "{said}")?;
    Ok(found.is_whole)
}

fn export(case: &Case, asked: &Convert) -> Result<Exported, Error> {
    let mut how = asked.conversion();
    how.subject = case.person().and_then(given_name);
    if !case.has_more_than_samples() {
        return files::convert(&case.input, &asked.output, &how);
    }
    let document = case.open()?;
    if how.without_findings {
        return document.convert(None, &asked.output, &how);
    }
    let desk = Desk::open(case.clone(), &document, &mut |_| true)?;
    cases::tell_of_corrections(&desk);
    how.subject = desk.person().and_then(given_name);
    let mut exported = document.convert(desk.heart(), &asked.output, &how)?;
    for warning in &desk.analysis().info.description.warnings {
        if !exported.warnings.contains(warning) {
            exported.warnings.push(warning.clone());
        }
    }
    Ok(exported)
}

fn given_name(person: &Person) -> Option<String> {
    Some(person.name.clone()).filter(|name| !name.is_empty())
}
