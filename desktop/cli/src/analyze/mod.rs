//! `leadline analyze`.

mod ecg_summary;
mod eeg;
mod egg;
mod emg;
mod measured;
mod study;

use std::io::{self, BufWriter, Write, stdout};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use leadline_monitor::desk::{Case, Desk, Status};
use leadline_monitor::files::{self, Detector, Info};
use leadline_monitor::review::{Document, Row};
use leadline_monitor::{Signal, json};
use serde::Serialize;
use serde_json::{Value, json};
use study::{Study, Tables};

use crate::arguments::Measuring;
use crate::cases::{self, Correcting, Unpacking};
use crate::files::{gaps_json, rounded, warn};
use crate::side_by_side::{self, Progress};
use crate::words;

#[derive(Args)]
pub(crate) struct Analyze {
    /// Recordings, signal files, parcels, backups, or folders of them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Give the live detector's beats alone
    #[arg(long, conflicts_with_all = ["corrections", "labels"])]
    live: bool,
    /// Give the beats of the classic Pan-Tompkins detector alone, as a baseline
    #[arg(long, conflicts_with_all = ["live", "corrections", "labels"])]
    pan_tompkins: bool,
    #[command(flatten)]
    unpacking: Unpacking,
    #[command(flatten)]
    correcting: Correcting,
    #[command(flatten)]
    reading: Measuring,
    #[command(flatten)]
    study: Study,
}

impl Analyze {
    fn detector(&self) -> Option<Detector> {
        self.live.then_some(Detector::Live).or(self.pan_tompkins.then_some(Detector::PanTompkins))
    }
}

enum Found {
    /// With its rows for the table.
    All(Box<Desk>, Box<Document>, Vec<Row>),
    BeatsAlone(Box<Info>, Vec<f64>),
}

/// Files are analysed side by side and printed in order. One that fails does not stop the others.
pub(crate) fn analyze(asked: &Analyze, json: bool) -> Result<bool> {
    let mut found = asked.unpacking.cases(&asked.files, |path| asked.reading.input(path));
    asked.correcting.apply_to(&mut found.all)?;
    let study = &asked.study;
    study.check(&found.all)?;
    let tables = Tables::default();
    let are_all_done = side_by_side::each(
        &study.by_channel(found.all),
        |case, progress| find(case, asked, progress),
        |case, found| {
            print(case, &found, asked, json)?;
            match found {
                Found::All(desk, document, rows) => study.gather(&tables, &desk, &document, rows),
                Found::BeatsAlone(..) => Ok(()),
            }
        },
    );
    study.write(tables, json)?;
    Ok(found.is_whole && are_all_done)
}

fn find(case: &Case, asked: &Analyze, progress: Progress) -> Result<Found> {
    if let Some(detector) = asked.detector() {
        let (info, beats_s) = files::beats_alone(&case.input, detector)?;
        return Ok(Found::BeatsAlone(info.into(), beats_s));
    }
    let document = case.open()?;
    let desk = Desk::open(case.clone(), &document, progress)?;
    let rows = asked.study.measure(&desk, &document)?;
    Ok(Found::All(desk.into(), document.into(), rows))
}

fn print(case: &Case, found: &Found, asked: &Analyze, json: bool) -> Result<()> {
    let info = match found {
        Found::All(desk, ..) => {
            cases::tell_of_corrections(desk);
            &desk.analysis().info
        }
        Found::BeatsAlone(info, _) => info,
    };
    warn(&case.origin, &info.description.warnings, &info.settings);
    let out = &mut BufWriter::with_capacity(1 << 16, stdout().lock());
    if json {
        match found {
            Found::BeatsAlone(_, beats_s) => {
                print_json(out, case, info, &json::beats_alone(beats_s))?
            }
            Found::All(desk, ..) => match desk.heart() {
                Some(findings) => {
                    print_json(out, case, info, &json::ecg(findings, result_json(desk)))?
                }
                None => {
                    let measured = desk.analysis().measured.as_ref();
                    print_json(out, case, info, &measured.map(json::measured))?
                }
            },
        }
        return Ok(out.flush()?);
    }
    if asked.study.writes_tables() {
        return Ok(());
    }
    writeln!(out, "{}", cases::shown(case))?;
    if let Some(lead) =
        lead(case, info).filter(|_| asked.study.all_channels && info.signal == Signal::Ecg)
    {
        writeln!(out, "  Channel     {}", words::printable(lead))?;
    }
    let start_s = case.input.stretch_s.as_ref().map_or(0.0, |stretch| stretch.start);
    let (length, signal) = (words::length(info.duration_s - start_s), info.signal.abbreviation());
    writeln!(out, "  Length      {length} of {signal}, {}", words::gaps(&info.gaps))?;
    match found {
        Found::BeatsAlone(_, beats_s) => writeln!(out, "  Beats       {}", beats_s.len())?,
        Found::All(desk, ..) => summary(out, desk)?,
    }
    Ok(out.flush()?)
}

/// The name of the channel, if one was chosen.
fn lead<'a>(case: &Case, info: &'a Info) -> Option<&'a str> {
    let channel = info.description.channels.first().filter(|_| case.input.channel.is_some());
    channel.map(|channel| channel.name.as_str())
}

/// `None` unless it is an ECG or a list of intervals.
pub(crate) fn result_json(desk: &Desk) -> Option<Value> {
    let is_signed = matches!(desk.status(), Status::Signed(_));
    Some(json::result(desk.analysis(), desk.assessment()?, is_signed))
}

pub(crate) fn summary(out: &mut impl Write, desk: &Desk) -> io::Result<()> {
    desk.analysis().measured.iter().try_for_each(|it| measured::summary(out, it))?;
    ecg_summary::write(out, desk)
}

/// The findings are written as they are made up: ten days of beats would not fit in memory as JSON.
fn print_json(
    out: &mut impl Write,
    case: &Case,
    info: &Info,
    findings: &impl Serialize,
) -> io::Result<()> {
    write!(out, r#"{{"file":{}"#, json!(case.origin.to_string_lossy()))?;
    if let Some(name) = &case.name_in_archive {
        write!(out, r#","recording":{}"#, json!(name))?;
    }
    if let Some(name) = lead(case, info) {
        write!(out, r#","channel":{}"#, json!(name))?;
    }
    if let Some(stretch) = &case.input.stretch_s {
        write!(out, r#","from_s":{}"#, json!(stretch.start))?;
    }
    let duration_s = json!(rounded(info.duration_s));
    let (gaps, signal) = (gaps_json(&info.gaps), info.signal.abbreviation().to_lowercase());
    write!(out, r#","duration_s":{duration_s},"gaps":{gaps},"{signal}":"#)?;
    serde_json::to_writer(&mut *out, findings)?;
    writeln!(out, "}}")
}
