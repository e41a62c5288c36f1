//! `leadline analyze`.

mod ecg;
mod ecg_summary;
mod eeg;
mod egg;
mod emg;
mod measured;

use std::io::{self, BufWriter, Write, stdout};
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::sync_channel;
use std::thread;

use anyhow::Result;
pub(crate) use ecg::result_json;
use indicatif::{ProgressBar, ProgressStyle};
use leadline_monitor::Error;
use leadline_monitor::files::{self, Analysis, Detector, Info, Input};
use serde::Serialize;
use serde_json::json;

use crate::arguments::Analyze;
use crate::files::{gaps_json, rounded, warn};
use crate::words;

/// The progress bar's steps for each file.
const STEPS: u64 = 1000;
/// Each holds the findings of up to two files.
const MOST_THREADS: usize = 8;

enum Found {
    All(Box<Analysis>),
    BeatsAlone(Box<Info>, Vec<f64>),
}

/// Files are analysed side by side and printed in order. One that fails does not stop the others.
pub(crate) fn analyze(arguments: &Analyze, json: bool) -> ExitCode {
    let paths = &arguments.files;
    let threads =
        thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS).min(paths.len());
    let bar = &progress_bar(STEPS * paths.len() as u64);
    let failures = thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = sync_channel(1);
            let inputs =
                paths.iter().skip(first).step_by(threads).map(|path| arguments.reading.input(path));
            scope.spawn(move || {
                inputs
                    .map(|input| find(&input, arguments.detector(), bar))
                    .try_for_each(|found| sender.send(found).ok())
            });
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        let printed = paths.iter().zip(receivers.iter().cycle()).map(|(path, receiver)| {
            let found = receiver.recv();
            bar.suspend(|| crate::succeeded((|| print(path, &found??, json))()))
        });
        printed.filter(|succeeded| !succeeded).count()
    });
    bar.finish_and_clear();
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

pub(crate) fn progress_bar(steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("Analysing {wide_bar} {percent} %, {eta} left");
    ProgressBar::new(steps).with_style(style.expect("the template is sound"))
}

fn find(input: &Input, detector: Option<Detector>, bar: &ProgressBar) -> Result<Found, Error> {
    let mut shown = 0;
    let mut show = |done: f64| {
        let steps = ((done * STEPS as f64) as u64).max(shown);
        bar.inc(steps - std::mem::replace(&mut shown, steps));
        true
    };
    let found = match detector {
        Some(detector) => files::beats_alone(input, detector)
            .map(|(info, beats_s)| Found::BeatsAlone(info.into(), beats_s)),
        None => files::analyze_with_progress(input, &mut show).map(|all| Found::All(all.into())),
    };
    show(1.0);
    found
}

fn print(path: &Path, found: &Found, json: bool) -> Result<()> {
    let info = match found {
        Found::All(analysis) => &analysis.info,
        Found::BeatsAlone(info, _) => info,
    };
    warn(path, &info.description.warnings, &info.settings);
    let out = &mut BufWriter::with_capacity(1 << 16, stdout().lock());
    if json {
        match found {
            Found::BeatsAlone(_, beats_s) => {
                print_json(out, path, info, &ecg::beats_alone(beats_s))?
            }
            Found::All(analysis) => match &analysis.ecg {
                Some(findings) => {
                    print_json(out, path, info, &ecg::json(findings, result_json(analysis)))?
                }
                None => {
                    print_json(out, path, info, &analysis.measured.as_ref().map(measured::json))?
                }
            },
        }
        return Ok(out.flush()?);
    }
    writeln!(out, "{}", words::shown(path))?;
    let (length, signal) = (words::length(info.duration_s), info.signal.abbreviation());
    writeln!(out, "  Length      {length} of {signal}, {}", words::gaps(&info.gaps))?;
    match found {
        Found::BeatsAlone(_, beats_s) => writeln!(out, "  Beats       {}", beats_s.len())?,
        Found::All(analysis) => summary(out, analysis)?,
    }
    Ok(out.flush()?)
}

pub(crate) fn summary(out: &mut impl Write, analysis: &Analysis) -> io::Result<()> {
    analysis.measured.iter().try_for_each(|it| measured::summary(out, it))?;
    ecg_summary::write(out, analysis)
}

/// The findings are written as they are made up: ten days of beats would not fit in memory as JSON.
fn print_json(
    out: &mut impl Write,
    path: &Path,
    info: &Info,
    findings: &impl Serialize,
) -> io::Result<()> {
    let (file, duration_s) = (json!(path.to_string_lossy()), json!(rounded(info.duration_s)));
    let (gaps, signal) = (gaps_json(&info.gaps), info.signal.abbreviation().to_lowercase());
    write!(out, r#"{{"file":{file},"duration_s":{duration_s},"gaps":{gaps},"{signal}":"#)?;
    serde_json::to_writer(&mut *out, findings)?;
    writeln!(out, "}}")
}
