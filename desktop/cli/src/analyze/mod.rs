//! `leadline analyze`.

mod ecg_summary;
mod eeg;
mod egg;
mod emg;
mod measured;

use std::io::{self, BufWriter, Write, stdout};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use leadline_monitor::desk::{Case, Desk, Status};
use leadline_monitor::files::{self, Detector, Info};
use leadline_monitor::json;
use serde::Serialize;
use serde_json::{Value, json};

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
}

impl Analyze {
    fn detector(&self) -> Option<Detector> {
        self.live.then_some(Detector::Live).or(self.pan_tompkins.then_some(Detector::PanTompkins))
    }
}

enum Found {
    All(Box<Desk>),
    BeatsAlone(Box<Info>, Vec<f64>),
}

/// Files are analysed side by side and printed in order. One that fails does not stop the others.
pub(crate) fn analyze(asked: &Analyze, json: bool) -> Result<bool> {
    let mut found = asked.unpacking.cases(&asked.files, |path| asked.reading.input(path));
    asked.correcting.apply_to(&mut found.all)?;
    let are_all_done = side_by_side::each(
        &found.all,
        |case, progress| find(case, asked.detector(), progress),
        |case, found| print(case, &found, json),
    );
    Ok(found.is_whole && are_all_done)
}

fn find(case: &Case, detector: Option<Detector>, progress: Progress) -> Result<Found> {
    Ok(match detector {
        Some(detector) => {
            let (info, beats_s) = files::beats_alone(&case.input, detector)?;
            Found::BeatsAlone(info.into(), beats_s)
        }
        None => Found::All(Desk::open(case.clone(), &case.open()?, progress)?.into()),
    })
}

fn print(case: &Case, found: &Found, json: bool) -> Result<()> {
    let info = match found {
        Found::All(desk) => {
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
            Found::All(desk) => match desk.heart() {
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
    writeln!(out, "{}", cases::shown(case))?;
    let (length, signal) = (words::length(info.duration_s), info.signal.abbreviation());
    writeln!(out, "  Length      {length} of {signal}, {}", words::gaps(&info.gaps))?;
    match found {
        Found::BeatsAlone(_, beats_s) => writeln!(out, "  Beats       {}", beats_s.len())?,
        Found::All(desk) => summary(out, desk)?,
    }
    Ok(out.flush()?)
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
    let duration_s = json!(rounded(info.duration_s));
    let (gaps, signal) = (gaps_json(&info.gaps), info.signal.abbreviation().to_lowercase());
    write!(out, r#","duration_s":{duration_s},"gaps":{gaps},"{signal}":"#)?;
    serde_json::to_writer(&mut *out, findings)?;
    writeln!(out, "}}")
}
