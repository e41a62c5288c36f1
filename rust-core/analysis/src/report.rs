//! Writes the doctor's report.

use std::ops::Range;
use std::path::Path;

use leadline_base::catch_panic;
use leadline_records::{IfExists, Source, check_is_no_input};
use leadline_report::{Content, Excerpt, Extras, History, Recording, Trace};
use leadline_signal::{NamedFilter, ZeroPhase, ecg};

use crate::Error;
use crate::{Analysis, Info, Input, Measured, Measurements, Opened, Pages, filtered, usual_filter};

/// More would leave one strip to a page.
const MOST_OTHER_LEADS: usize = 2;

/// How to report. The default is English on A4, and replaces nothing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Reporting {
    /// Language, paper, name and what to include.
    pub pages: Pages,
    /// For the traces; the findings do not depend on it. `None` takes the signal's usual band.
    pub filter: Option<NamedFilter>,
    /// Whether a file may be replaced.
    pub if_exists: IfExists,
}

/// Findings that the caller has, perhaps corrected by hand.
#[derive(Debug, Clone, Copy)]
pub enum Found<'a> {
    /// In an ECG, or a list of intervals.
    Ecg(&'a ecg::Findings),
    /// In an EMG, an EEG or an EGG.
    Measured(&'a Measured),
}

impl Analysis {
    /// Whichever kind of findings it has.
    pub fn found(&self) -> Found<'_> {
        let found =
            self.ecg.as_ref().map(Found::Ecg).or(self.measured.as_ref().map(Found::Measured));
        found.expect("an analysis has one kind or the other")
    }
}

impl Reporting {
    /// Refuses now what [`crate::review::Document::report`] would refuse only after a day of signal had been analysed.
    pub fn check(&self, input: &Input, out: &Path) -> Result<(), Error> {
        if !out.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("pdf")) {
            return Err(Error::unsuitable(out, "a report is a PDF", "End its name in .pdf"));
        }
        input.check_output(out, self.if_exists)?;
        out.with_file_name(".").metadata().map(drop).map_err(|cause| Error::io(out, cause))
    }
}

/// `opened` is `None` for a list of intervals. `leads` are an ECG's others.
pub(crate) fn report(
    input: &Input,
    opened: Option<Opened>,
    leads: Vec<Opened>,
    info: &Info,
    found: Found,
    out: &Path,
    how: &Reporting,
) -> Result<(), Error> {
    how.check(input, out)?;
    let file_name = input.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut source: Box<dyn Source>;
    let mut recording = Recording { file_name, ..Recording::default() };
    recording.description = match &opened {
        Some(opened) => {
            check_is_no_input(out, &opened.source.files())?;
            opened.source.description().clone()
        }
        None => info.description.clone(),
    };
    if let Some(mut opened) = opened.filter(|_| info.has_trace()) {
        recording.duration_s = opened.duration_s();
        if let Found::Measured(_) = found {
            recording.missing_s =
                opened.info()?.gaps.iter().map(|gap| gap.end_s - gap.start_s).sum();
        }
        let millivolts_per_unit = opened.millivolts_per_unit().ok();
        let filter = how
            .filter
            .clone()
            .or_else(|| usual_filter(opened.signal, opened.chosen().sample_rate_hz));
        let stated_filter = opened.source.description().filter.clone();
        let design = filter.as_ref().and_then(|it| it.at_rate(opened.chosen().sample_rate_hz).ok());
        let steps = design.as_ref().map_or(&[][..], ZeroPhase::steps);
        source = filtered::one_channel(filter.as_ref(), opened)?;
        recording.description = source.description().clone();
        recording.description.filter = how.pages.language.filters(stated_filter.as_deref(), steps);
        recording.trace = Some(Trace { source: source.as_mut(), channel: 0, millivolts_per_unit });
    }
    recording.description.warnings.clone_from(&info.description.warnings);
    if input.stretch_s.is_some() {
        let Range { start, end } = input.stretch_of(info.duration_s)?;
        recording.duration_s = end;
        recording.description.symptoms.retain(|symptom| (start..end).contains(&symptom.time_s));
        let warning =
            format!("only the stretch from {start:.0} to {end:.0} s after its start was analysed");
        recording.description.warnings.insert(0, warning);
    }
    let content = match found {
        Found::Ecg(findings) => {
            (recording.duration_s, recording.missing_s) =
                (findings.duration_s, findings.total.missing_s);
            Content::Ecg(findings)
        }
        Found::Measured(Measured { findings, unit, .. }) => match findings {
            Measurements::Emg(it) => Content::Emg(it, unit.as_deref()),
            Measurements::Eeg(it) => Content::Eeg(it, unit.as_deref()),
            Measurements::Egg(it) => Content::Egg(it, unit.as_deref()),
        },
    };
    let note = info.sensor_note(how.pages.language);
    let mut sources = Vec::new();
    for lead in leads.into_iter().take(MOST_OTHER_LEADS) {
        let millivolts_per_unit = lead.millivolts_per_unit().ok();
        let filter =
            how.filter.clone().or_else(|| usual_filter(lead.signal, lead.chosen().sample_rate_hz));
        // A lead that is too slow for the filter is left out.
        if let Ok(source) = filtered::one_channel(filter.as_ref(), lead) {
            sources.push((source, millivolts_per_unit));
        }
    }
    let leads = sources.iter_mut().map(|(source, millivolts_per_unit)| Trace {
        source: source.as_mut(),
        channel: 0,
        millivolts_per_unit: *millivolts_per_unit,
    });
    let extras = Extras { note, leads: leads.collect() };
    let mut pages = how.pages.clone();
    pages.journal.get_or_insert_with(|| info.journal.clone());
    let make = || leadline_report::pdf_with(recording, content, &pages, extras);
    write(out, how.if_exists, make)
}

/// Writes a summary of many recordings, whole or not at all.
pub fn report_history(history: &History, out: &Path, how: &Reporting) -> Result<(), Error> {
    write(out, how.if_exists, || leadline_report::history_pdf(history, &how.pages))
}

/// A strip of `span` through the usual filter, for such a summary.
pub(crate) fn excerpt(
    opened: Opened,
    info: &Info,
    findings: &ecg::Findings,
    time_s: f64,
    span: ecg::Span,
) -> Result<Excerpt, Error> {
    let path = opened.path.clone();
    let symptoms = opened.source.description().symptoms.clone();
    let millivolts_per_unit = opened.millivolts_per_unit().ok();
    let filter = usual_filter(opened.signal, opened.chosen().sample_rate_hz);
    let mut source = filtered::one_channel(filter.as_ref(), opened)?;
    let mut trace = Trace { source: source.as_mut(), channel: 0, millivolts_per_unit };
    Excerpt::read(&mut trace, findings, &symptoms, info.clock(), time_s, span)
        .map_err(|error| in_general(error, &path))
}

fn write(
    out: &Path,
    if_exists: IfExists,
    make: impl FnOnce() -> Result<Vec<u8>, leadline_report::Error>,
) -> Result<(), Error> {
    let pdf = catch_panic("the report", make)?.map_err(|error| in_general(error, out))?;
    Ok(leadline_records::write_whole(out, &pdf, if_exists)?)
}

fn in_general(error: leadline_report::Error, path: &Path) -> Error {
    match error {
        leadline_report::Error::File(error) => error.into(),
        other => Error::unsuitable(path, other.to_string(), "Install Leadline again"),
    }
}
