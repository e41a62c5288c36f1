//! Findings as a vector PDF for a doctor, made with no outside program. `docs/report.md` describes the pages.
//!
//! ```
//! use leadline_report::{Content, Options, Recording};
//!
//! let findings = leadline_signal::ecg::analyze_intervals(&[800.0; 500]);
//! let recording = Recording { duration_s: findings.duration_s, ..Recording::default() };
//! let pdf = leadline_report::pdf(recording, Content::Ecg(&findings), &Options::default())?;
//! assert!(pdf.starts_with(b"%PDF"));
//! # Ok::<(), leadline_report::Error>(())
//! ```

mod about;
mod account;
mod ecg;
mod embedding;
mod fonts;
mod frame;
mod history;
mod measured;
mod numbers;
mod page;
mod plot;
mod render;
mod sheet;
mod trace;
mod warnings;

#[doc(hidden)]
pub use ecg::Excerpt;
pub use fonts::{FONT, unprintable};
#[doc(hidden)]
pub use history::{History, history_pdf};
use leadline_assessment::account::{Account, Subject, Workout};
pub use leadline_assessment::{Clock, Language, Verdict};
use leadline_assessment::{Person, Review, Signature};
use leadline_records::Description;
use leadline_records::recording::Journal;
use leadline_signal::{ecg::Findings, eeg, egg, emg};
pub use trace::Trace;

use fonts::Fonts;
use frame::Frame;
use sheet::Sheet;

/// The size of a page.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PaperSize {
    /// 210 by 297 mm.
    #[default]
    A4,
    /// 8.5 by 11 inches.
    Letter,
}

/// What the reader wants.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// Of every word but the patient's own.
    pub language: Language,
    /// The paper.
    pub paper: PaperSize,
    /// Adds all of a long ECG, half an hour a page.
    pub full_disclosure: bool,
    /// Leaves out the names of patient and file, the date and time, and every note in anybody's own words.
    pub anonymous: bool,
    /// The patient's name, in the place of any that the file has.
    pub name: Option<String>,
    /// The patient's details. [`Self::name`] goes before the name in them.
    pub person: Option<Person>,
    /// The title, notes and log, in the place of any that the file has.
    pub journal: Option<Journal>,
    /// The trainings with which a training is compared.
    #[doc(hidden)]
    pub other_workouts: Vec<Workout>,
    /// For an ECG: the indication, the referrer, the conclusion and the chosen strips.
    pub review: Option<Review>,
    /// Without it, an ECG's report is marked as preliminary.
    pub signature: Option<Signature>,
}

impl Options {
    /// The name that is to be printed, if one was given.
    #[doc(hidden)]
    pub fn patient_name(&self) -> Option<String> {
        let own = self.person.as_ref().map(|person| person.name.clone());
        self.name.clone().or(own.filter(|name| !name.trim().is_empty()))
    }

    /// Without what [`Self::anonymous`] leaves out.
    fn as_printed(&self) -> Self {
        let mut options = Self { name: self.patient_name(), ..self.clone() };
        if self.anonymous {
            options.name = None;
            options.other_workouts.clear();
            options.person = self.person.as_ref().map(about::without_identity);
            options.journal = self.journal.as_ref().map(about::without_words);
            options.review = self.review.as_ref().map(about::without_captions);
            options.signature = None;
        }
        options
    }
}

/// What was recorded.
#[derive(Default)]
pub struct Recording<'a> {
    /// Who, when, the filters and the symptoms.
    pub description: Description,
    /// The file's name.
    pub file_name: String,
    /// Its length, gaps included.
    pub duration_s: f64,
    /// How much of that was not recorded.
    pub missing_s: f64,
    /// `None` for a list of intervals.
    pub trace: Option<Trace<'a>>,
}

/// What else there is to show of a recording.
#[doc(hidden)]
#[derive(Default)]
pub struct Extras<'a> {
    /// On the sensor. It goes under the heading.
    pub note: Option<String>,
    /// An ECG's other leads, for its strips.
    pub leads: Vec<Trace<'a>>,
}

/// What was found. The second field is the unit of the levels.
#[derive(Debug, Clone, Copy)]
pub enum Content<'a> {
    /// In a heart's signal.
    Ecg(&'a Findings),
    /// In a muscle's.
    Emg(&'a emg::Findings, Option<&'a str>),
    /// In the brain's.
    Eeg(&'a eeg::Findings, Option<&'a str>),
    /// In the stomach's.
    Egg(&'a egg::Findings, Option<&'a str>),
}

/// Why there is no report.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The samples could not be read.
    #[error(transparent)]
    File(#[from] leadline_records::Error),
    /// The report's own fonts are damaged.
    #[error("its font could not be embedded")]
    Font,
}

/// Makes the report. Only the stretches that it shows are read.
pub fn pdf(recording: Recording, content: Content, options: &Options) -> Result<Vec<u8>, Error> {
    pdf_with(recording, content, options, Extras::default())
}

/// The same, with more to show.
#[doc(hidden)]
pub fn pdf_with(
    mut recording: Recording,
    content: Content,
    options: &Options,
    mut extras: Extras,
) -> Result<Vec<u8>, Error> {
    let options = &options.as_printed();
    let description = &mut recording.description;
    description.subject = options.name.clone().or(description.subject.take());
    if options.anonymous {
        (description.subject, description.started) = (None, None);
        description.symptoms.iter_mut().for_each(|symptom| symptom.diary.note.clear());
        description.events.clear();
        recording.file_name.clear();
    }
    with_fonts(|fonts| make(&mut recording, content, options, &mut extras, fonts))
}

fn with_fonts(mut make: impl FnMut(&Fonts) -> Result<Vec<u8>, Error>) -> Result<Vec<u8>, Error> {
    match make(&Fonts::new(fonts::OF_SYSTEMS)) {
        // A system's font may be one that cannot be embedded.
        Err(Error::Font) => make(&Fonts::new(&[])),
        made => made,
    }
}

fn make(
    recording: &mut Recording,
    content: Content,
    options: &Options,
    extras: &mut Extras,
    fonts: &Fonts,
) -> Result<Vec<u8>, Error> {
    let clock = Clock::new(recording.description.started, recording.duration_s);
    let frame = Frame::new(recording, content, !extras.leads.is_empty(), options, clock, fonts);
    let mut sheet = Sheet::new(fonts, options, clock, frame.foot_mm());
    frame.open(&mut sheet);
    about::patient(&mut sheet, recording.description.started.map(|it| it.date()));
    about::referral(&mut sheet);
    let later_notes = about::title_and_notes(&mut sheet, &recording.file_name);
    if let Some(note) = &extras.note {
        sheet.paragraph(note, page::BODY.sized(8.0));
        sheet.y += 1.5;
    }
    warnings::write(&mut sheet, &recording.description.warnings, options.anonymous);
    if let Some(account) = account_of(recording, content, options) {
        account::write(&mut sheet, &account);
    }
    match content {
        Content::Ecg(findings) => ecg::write(&mut sheet, recording, &mut extras.leads, findings)?,
        Content::Emg(findings, unit) => measured::muscle(&mut sheet, recording, findings, unit)?,
        Content::Eeg(findings, unit) => measured::brain(&mut sheet, recording, findings, unit)?,
        Content::Egg(findings, unit) => measured::stomach(&mut sheet, recording, findings, unit)?,
    }
    if !matches!(content, Content::Ecg(_)) {
        about::log(&mut sheet);
    }
    about::long_notes(&mut sheet, later_notes);

    let disclosure = match (content, &mut recording.trace) {
        (Content::Ecg(findings), Some(trace))
            if options.full_disclosure && !ecg::is_short(findings) =>
        {
            Some(ecg::Disclosure::new(trace, findings, &recording.description.symptoms))
        }
        _ => None,
    };
    let pages = sheet.take_pages();
    let count = pages.len() + disclosure.as_ref().map_or(0, ecg::Disclosure::pages);
    let (mut pdf, mut number) = (render::Pdf::new(fonts, options, &frame.title), 0);
    let mut add = |mut page: page::Page| {
        number += 1;
        frame.surround(&mut page, number, count);
        pdf.add(&page);
    };
    pages.into_iter().for_each(&mut add);
    // These are drawn one at a time: ten days have 480.
    if let Some(mut disclosure) = disclosure {
        for index in 0..disclosure.pages() {
            disclosure.write(&mut sheet, index)?;
            sheet.take_pages().into_iter().for_each(&mut add);
        }
    }
    pdf.finish()
}

fn account_of(recording: &Recording, content: Content, options: &Options) -> Option<Account> {
    use leadline_assessment::account::Findings;
    let (findings, unit) = match content {
        Content::Ecg(_) => return None,
        Content::Emg(found, unit) => (Findings::Emg(found), unit),
        Content::Eeg(found, unit) => (Findings::Eeg(found), unit),
        Content::Egg(found, unit) => (Findings::Egg(found), unit),
    };
    let subject = Subject {
        findings,
        unit,
        duration_s: recording.duration_s,
        journal: options.journal.as_ref()?,
        other_workouts: &options.other_workouts,
        started: recording.description.started,
    };
    Some(Account::of(&subject, options.language))
}
