//! Writes a file in another format.

use std::path::Path;

use leadline_records::recording::Marker;
use leadline_records::wfdb::Packing;
use leadline_records::{Event, Export, Exported, Format, IfExists, Source};
use leadline_signal::{NamedFilter, ecg, emg};
use leadline_wire::Signal;

use crate::Error;
use crate::stretch::Cut;
use crate::{Analysis, Found, Input, Measured, Measurements};

/// How to convert. The default writes everything as it is, and replaces nothing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Conversion {
    /// Filters the samples on the way. Beats are still found in the unfiltered ones.
    pub filter: Option<NamedFilter>,
    /// Whether a file may be replaced.
    pub if_exists: IfExists,
    /// Leaves out the name, the date and time, and every note in anybody's own words.
    pub anonymous: bool,
    /// Who was recorded, in the place of what the file says.
    pub subject: Option<String>,
    /// Annotates no beats or episodes of an ECG, and so skips its analysis.
    pub without_findings: bool,
    /// For WFDB. `None` takes format 212 if that keeps every sample, and otherwise 16.
    pub packing: Option<Packing>,
    /// For CSV: lists the annotations in `NAME.events.csv`.
    pub events_table: bool,
}

/// Writes a file in the format that `out`'s ending names: every channel, unless one was chosen.
/// The warnings are about the input too.
pub fn convert(input: &Input, out: &Path, how: &Conversion) -> Result<Exported, Error> {
    convert_with(input, || crate::open(input, how.filter.as_ref()), None, out, how)
}

/// `found` are findings that the caller has, perhaps corrected by hand.
pub(crate) fn convert_with(
    input: &Input,
    open: impl FnOnce() -> Result<Box<dyn Source>, Error>,
    found: Option<&ecg::Findings>,
    out: &Path,
    how: &Conversion,
) -> Result<Exported, Error> {
    let format = Format::of(out)?;
    input.check_output(out, how.if_exists)?;
    let mut source = open()?;
    let journal = source.journal();
    let is_ecg = source.description().signal == Some(Signal::Ecg);
    let lists_bursts = source.description().signal == Some(Signal::Emg) && how.events_table;
    let is_annotated = (is_ecg || lists_bursts)
        && !how.without_findings
        && (format != Format::Csv || how.events_table);
    let mut warnings = source.description().warnings.clone();
    let mut settings = source.settings();

    let mut options = Export::default();
    options.subject.clone_from(&how.subject);
    (options.if_exists, options.anonymous) = (how.if_exists, how.anonymous);
    (options.packing, options.events_table) = (how.packing, how.events_table);
    options.findings = match (is_annotated && found.is_none()).then(|| crate::analyze(input)) {
        Some(Err(unsuitable)) if !unsuitable.settings().is_empty() => {
            settings.extend(unsuitable.settings());
            warnings.push(format!(
                "no {} were annotated: {unsuitable}",
                if is_ecg { "beats" } else { "bursts" }
            ));
            None
        }
        Some(analysis) => events_of(&analysis?),
        None if how.without_findings => Some(Vec::new()),
        None => found.map(events),
    };
    let lengths = source.description().channels.iter().enumerate();
    let duration_s =
        lengths.map(|(at, it)| source.time_s(at, it.samples as f64)).fold(0.0, f64::max);
    for Marker { name, start_s, end_s } in
        journal.markers(duration_s).into_iter().filter(|_| !how.anonymous)
    {
        options.findings.get_or_insert_default().push(Event::Note { text: name, start_s, end_s });
    }
    if input.stretch_s.is_some() {
        let cut = Cut::new(source, input.stretch_of(duration_s)?, format != Format::Csv);
        options.findings = options.findings.map(|events| cut.events(events));
        source = Box::new(cut);
    }
    let mut exported = leadline_records::export(source.as_mut(), out, &options)?;
    exported.warnings.splice(0..0, warnings);
    exported.settings.extend(settings);
    Ok(exported)
}

fn events_of(analysis: &Analysis) -> Option<Vec<Event>> {
    match analysis.found() {
        Found::Ecg(found) => Some(events(found)),
        Found::Measured(Measured { findings: Measurements::Emg(found), .. }) => {
            let burst = |it: &emg::Burst| Event::Episode {
                name: "burst".to_owned(),
                start_s: it.start_s,
                end_s: it.end_s,
            };
            Some(found.bursts.iter().map(burst).collect())
        }
        Found::Measured(_) => None,
    }
}

/// An ECG's beats and episodes.
pub fn events(found: &ecg::Findings) -> Vec<Event> {
    let beats = found
        .beats
        .iter()
        .map(|beat| Event::Beat { time_s: beat.time_s, class: beat.class.letter() });
    let episodes = found.episodes.iter().map(|it| Event::Episode {
        name: it.kind.name().to_owned(),
        start_s: it.start_s,
        end_s: it.end_s,
    });
    beats.chain(episodes).collect()
}
