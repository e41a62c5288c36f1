//! `leadline info`, and what the commands on files share.

use std::io::{Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use leadline_monitor::Error;
use leadline_monitor::desk::Case;
use leadline_monitor::files::{self, Event, FileError, Gap, Setting};
pub(crate) use leadline_monitor::json::rounded;
use serde_json::{Value, json};

use crate::arguments::Reading;
use crate::cases::{self, Unpacking};
use crate::words::{self, printable};

const SHOWN_EVENTS: usize = 10;

/// A file that fails does not keep the others from their turn. True if none did.
pub(crate) fn info(
    paths: &[PathBuf],
    unpacking: &Unpacking,
    reading: &Reading,
    json: bool,
) -> bool {
    let found = unpacking.cases(paths, |path| reading.input(path));
    let failures = found.all.iter().filter(|case| !crate::succeeded(describe(case, json))).count();
    found.is_whole && failures == 0
}

pub(crate) fn gaps_json(gaps: &[Gap]) -> Value {
    gaps.iter()
        .map(|gap| json!({"start_s": rounded(gap.start_s), "end_s": rounded(gap.end_s)}))
        .collect()
}

/// `settings` are what could settle the warnings.
pub(crate) fn warn(path: &Path, warnings: &[String], settings: &[Setting]) {
    for warning in warnings {
        eprintln!("warning: {}: {}", words::shown(path), printable(warning));
    }
    if let Some(flags) = words::flags(settings) {
        eprintln!("note: {flags} can settle that");
    }
}

pub(crate) fn describe(case: &Case, json: bool) -> Result<()> {
    let mut info = files::info(&case.input)?;
    if let Some(symptoms) = case.symptoms() {
        info.description.symptoms = symptoms.to_vec();
    }
    if let Some(person) = case.person().filter(|person| !person.name.is_empty()) {
        info.description.subject = Some(person.name.clone());
    }
    let description = &info.description;
    warn(&case.origin, &description.warnings, &info.settings);
    let markers = info.journal.markers(info.duration_s);
    let mut out = stdout().lock();
    if json {
        let channels = description.channels.iter().map(|channel| {
            json!({"name": channel.name, "unit": channel.unit, "sample_rate_hz": rounded(channel.sample_rate_hz), "samples": channel.samples})
        });
        let mut object = json!({
            "file": case.origin.to_string_lossy(),
            "duration_s": rounded(info.duration_s),
            "started": description.started.map(|started| started.to_string()),
            "filter": description.filter,
            "gaps": gaps_json(&info.gaps),
            "symptoms": description.symptoms.iter().map(|it| json!({"time_s": rounded(it.time_s)})).collect::<Value>(),
            "annotations": description.events.iter().map(event_json).collect::<Value>(),
            "markers": markers.iter().map(|it| json!({"start_s": rounded(it.start_s), "end_s": rounded(it.end_s), "name": it.name})).collect::<Value>(),
            "subject": description.subject,
            "sensor": info.sensor.map(leadline_monitor::SensorKind::code),
            "channels": channels.collect::<Value>(),
        });
        if let Some(name) = &case.name_in_archive {
            object["recording"] = json!(name);
        }
        return Ok(writeln!(out, "{object}")?);
    }
    writeln!(out, "{}", cases::shown(case))?;
    writeln!(out, "  Length     {}, {}", words::length(info.duration_s), words::gaps(&info.gaps))?;
    if info.sensor.is_some() {
        writeln!(out, "  Sensor     {}", words::sensor(info.sensor))?;
    }
    if let Some(subject) = &description.subject {
        writeln!(out, "  Subject    {}", printable(subject))?;
    }
    if let Some(started) = description.started {
        writeln!(out, "  Started    {}", started.strftime("%F %T"))?;
    }
    if let Some(filter) = &description.filter {
        writeln!(out, "  Filter     {}", printable(filter))?;
    }
    for symptom in &description.symptoms {
        writeln!(
            out,
            "  Symptom    {} {}",
            info.clock().moment(symptom.time_s),
            printable(&symptom.diary.note)
        )?;
    }
    let markers = markers.into_iter().map(|it| ("Marker", it.start_s, it.name));
    let notes = description.events.iter().map(|it| ("Note", it.span_s().0, it.text()));
    let mut marks = markers.chain(notes);
    for (kind, time_s, text) in marks.by_ref().take(SHOWN_EVENTS) {
        writeln!(out, "  {kind:<10} {} {}", info.clock().moment(time_s), printable(&text))?;
    }
    if let more @ 1.. = marks.count() {
        writeln!(out, "             and {more} more, which --json lists")?;
    }
    for (index, channel) in description.channels.iter().enumerate() {
        let unit = channel.unit.as_deref().unwrap_or("no unit");
        let rate = words::rate(channel.sample_rate_hz);
        let facts = format!("{}: {unit}, {rate}, {} samples", channel.name, channel.samples);
        writeln!(out, "  Channel {index:<2} {}", printable(&facts))?;
    }
    Ok(())
}

fn event_json(event: &Event) -> Value {
    let (start_s, end_s) = event.span_s();
    json!({"start_s": rounded(start_s), "end_s": rounded(end_s), "text": event.text()})
}

/// Names the flag, where the core says only that a file exists.
pub(crate) fn with_force(error: Error) -> anyhow::Error {
    match error {
        Error::File(FileError::Exists { path }) => {
            anyhow!("{}: it already exists. Choose another name, or add --force.", path.display())
        }
        other => other.into(),
    }
}
