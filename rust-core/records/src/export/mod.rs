//! Writes any [`Source`] as EDF+C, WFDB or CSV.

mod csv;
mod draft;
mod frames;
mod grid;
mod unnamed;

use std::path::{Path, PathBuf};

pub use csv::text_cell;
pub use draft::{Draft, IfExists, check_is_no_input, discard_drafts, write_whole};
pub(crate) use frames::{Frames, samples_per_frame};
pub(crate) use grid::{Census, Grid, Rounding};

use crate::event::symptom_text;
use crate::wfdb::Packing;
use crate::{Description, Error, Event, Setting, Source};

/// Marks a file as Leadline's, whose annotations of gaps and symptoms can be trusted.
pub(crate) const WRITER: &str = "Leadline";

/// How to write a file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Export {
    /// Beats and episodes to annotate. They take the place of any that the source has.
    pub findings: Option<Vec<Event>>,
    /// Leave out the name, the date and time, and every note in anybody's own words.
    pub anonymous: bool,
    /// Who was recorded, in the place of what the source says.
    pub subject: Option<String>,
    /// Whether a file may be replaced.
    pub if_exists: IfExists,
    /// For WFDB. `None` takes format 212 if that keeps every sample, and otherwise 16.
    pub packing: Option<Packing>,
    /// For CSV, which has no room for annotations: list them in `NAME.events.csv`.
    pub events_table: bool,
}

/// What was written.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Exported {
    /// The files, with the one that was asked for last.
    pub files: Vec<PathBuf>,
    /// What the format could not hold.
    pub warnings: Vec<String>,
    /// What the caller could set to settle those.
    pub settings: Vec<Setting>,
}

/// A format that Leadline writes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
pub enum Format {
    /// EDF+C: `.edf`.
    Edf,
    /// A WFDB record: `.hea`, with `.dat` and `.atr` beside it.
    Wfdb,
    /// A table: `.csv`.
    Csv,
}

impl Format {
    /// The format that `path`'s ending names.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let ending = path.extension().unwrap_or_default();
        let all = [Self::Edf, Self::Wfdb, Self::Csv];
        all.into_iter().find(|it| ending.eq_ignore_ascii_case(it.ending())).ok_or_else(|| {
            let cause = "its ending names no format that Leadline writes";
            Error::unsupported(path, cause, "End it in .edf, .hea or .csv")
        })
    }

    /// The ending that names it.
    pub fn ending(self) -> &'static str {
        ["edf", "hea", "csv"][self as usize]
    }
}

/// One export under way.
pub(crate) struct Job<'a> {
    pub source: &'a mut dyn Source,
    pub path: &'a Path,
    pub options: &'a Export,
    /// Without what an anonymous export hides, and with all to annotate but gaps in `events`.
    pub description: Description,
    pub warnings: Vec<String>,
    pub settings: Vec<Setting>,
}

impl Job<'_> {
    /// Begins one of the files to write.
    pub(crate) fn draft(&self, path: &Path) -> Result<Draft, Error> {
        check_is_no_input(path, &self.source.files())?;
        Draft::new(path, self.options.if_exists)
    }
}

/// Writes every channel of `source` in the format that `path`'s ending names.
pub fn export(source: &mut dyn Source, path: &Path, options: &Export) -> Result<Exported, Error> {
    let format = Format::of(path)?;
    let mut description = source.description().clone();
    if description.channels.iter().all(|channel| channel.samples == 0) {
        return Err(Error::unsupported(
            path,
            "there are no samples to write",
            "Give a file with some",
        ));
    }
    let input = source.files().into_iter().next().unwrap_or_else(|| path.to_owned());
    crate::check_is_not_mostly_gaps(source, 0, &input)?;
    description.subject = options.subject.clone().or(description.subject);
    if options.anonymous {
        (description.subject, description.started) = (None, None);
        description.events.retain(|event| !matches!(event, Event::Note { .. }));
        description.symptoms.iter_mut().for_each(|symptom| symptom.diary.note.clear());
    }
    let events = &mut description.events;
    if let Some(findings) = &options.findings {
        events.retain(|event| matches!(event, Event::Note { .. }));
        events.extend_from_slice(findings);
    }
    events.extend(description.symptoms.iter().map(|symptom| Event::Note {
        text: symptom_text(&symptom.diary),
        start_s: symptom.time_s,
        end_s: symptom.time_s,
    }));
    events.sort_by(|a, b| a.span_s().0.total_cmp(&b.span_s().0));

    let mut job =
        Job { source, path, options, description, warnings: Vec::new(), settings: Vec::new() };
    let drafts = match format {
        Format::Edf => crate::edf::write(&mut job)?,
        Format::Wfdb => crate::wfdb::write(&mut job)?,
        Format::Csv => csv::write(&mut job)?,
    };
    Ok(Exported { files: draft::publish(drafts)?, warnings: job.warnings, settings: job.settings })
}

/// A channel's name for such a header. One in Chinese still says what signal it is.
pub(crate) fn ascii_label(name: &str) -> String {
    match crate::signal_in_chinese(name) {
        Some(signal) => {
            let rest: String = name.chars().filter(char::is_ascii).collect();
            ascii(&format!("{} {}", signal.abbreviation(), rest.trim()))
        }
        None => ascii(name),
    }
}

/// `text` in printable ASCII, which is all that EDF and WFDB allow in a header.
pub(crate) fn ascii(text: &str) -> String {
    /// For the letters from À to ÿ.
    const UNACCENTED: &[u8; 64] =
        b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty";
    let plain = |letter: char| match letter {
        'µ' | 'μ' => 'u',
        ' '..='~' => letter,
        'À'..='ÿ' => char::from(UNACCENTED[letter as usize - 'À' as usize]),
        _ if letter.is_control() || letter.is_whitespace() => ' ',
        _ => '_',
    };
    text.chars().map(plain).collect::<String>().trim().to_owned()
}
