//! An ECG's findings, for a person.

use std::io::{self, Write};

use leadline_monitor::assessment::longest;
use leadline_monitor::desk::{Desk, Status};
use leadline_monitor::files::ecg::{Class, EpisodeKind, Findings};
use leadline_monitor::files::{Clock, Language};

const ENGLISH: Language = Language::English;

/// Writes nothing unless it is an ECG or a list of intervals.
pub(super) fn write(out: &mut impl Write, desk: &Desk) -> io::Result<()> {
    let analysis = desk.analysis();
    let (Some(findings), Some(assessment)) = (desk.heart(), desk.assessment()) else {
        return Ok(());
    };
    let mut line = |name: &str, text: &str| writeln!(out, "  {name:<11} {text}");
    let (total, hrv, typical) = (&findings.total, &findings.hrv, &findings.typical);
    let clock = analysis.info.clock();
    line("Result", &assessment.headline(ENGLISH))?;
    for remark in assessment.remarks(ENGLISH, clock) {
        line("", &remark.text)?;
    }
    line("Advice", assessment.next_step.words(ENGLISH))?;
    if let Some(changes) = ENGLISH.changes(findings) {
        line("Corrected", &changes)?;
    }
    if let Status::Signed(signature) = desk.status() {
        line(
            "Signed",
            &crate::words::printable(&format!("{}, {}", signature.name, signature.date)),
        )?;
    }
    if total.unreadable_s > 0.0 {
        line("Unreadable", &ENGLISH.length(total.unreadable_s))?;
    }
    let extra = [
        (total.of(Class::V), "ventricular"),
        (total.of(Class::S), "supraventricular"),
        (total.of(Class::F), "fusion"),
        (total.paced, "paced"),
        (total.of(Class::Q) - total.paced, "unclassified"),
    ];
    let extra: Vec<_> =
        extra.iter().filter(|it| it.0 > 0).map(|(count, name)| format!("{count} {name}")).collect();
    let of_them =
        if extra.is_empty() { String::new() } else { format!(", of them {}", extra.join(", ")) };
    if !findings.is_rate_only() {
        line("Beats", &format!("{}{of_them}", total.beats))?;
    }
    line(
        "Heart rate",
        &assessment.rates.map_or("cannot be told: too little could be read".to_owned(), |it| {
            format!("{:.0} a minute ({:.0} to {:.0})", it.mean_bpm, it.min.bpm, it.max.bpm)
        }),
    )?;
    let intervals = [
        ("PR", typical.pr_ms()),
        ("QRS", typical.qrs_ms()),
        ("QT", typical.qt_ms()),
        ("QTc", typical.qtc_ms()),
    ];
    let variability = [("SDNN", hrv.sdnn_ms), ("RMSSD", hrv.rmssd_ms)]
        .map(|(name, ms)| (name, ms.map(|ms| ms as f32)));
    for (title, values) in [("Intervals", &intervals[..]), ("Variability", &variability)] {
        let known: Vec<_> = values
            .iter()
            .filter_map(|(name, ms)| Some(format!("{name} {:.0} ms", (*ms)?)))
            .collect();
        if !known.is_empty() {
            line(title, &known.join(", "))?;
        }
    }
    let episodes = EpisodeKind::ALL.iter().filter_map(|&kind| episodes(findings, kind, clock));
    for (number, text) in episodes.enumerate() {
        line(if number == 0 { "Episodes" } else { "" }, &text)?;
    }
    if let Some(note) = analysis.info.sensor_note(ENGLISH) {
        writeln!(out, "  {note}")?;
    }
    writeln!(out, "  {}", ENGLISH.not_looked_for(analysis.info.has_trace()))?;
    writeln!(out, "  Found automatically; not a diagnosis.")
}

/// With the same names, sizes and times as the report.
fn episodes(findings: &Findings, kind: EpisodeKind, clock: Clock) -> Option<String> {
    let all = longest(findings, kind);
    let first = all.first().filter(|_| kind != EpisodeKind::Unreadable)?;
    let (initial, rest) = ENGLISH.episode_among(findings, first).split_at(1);
    let mut name = initial.to_lowercase() + rest;
    if kind == EpisodeKind::Af {
        name += &format!(", {:.1} % of the time", findings.total.af_burden_percent()?);
    }
    let which = if all.len() > 1 { "the longest " } else { "" };
    let (size, start) = (ENGLISH.extent(first), clock.moment(first.start_s));
    Some(format!("{} × {name}; {which}{size}, from {start}", all.len()))
}
