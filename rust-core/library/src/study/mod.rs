//! A recording in the library with its findings, to look through, correct and send. `docs/phone-storage.md`
//! describes what is kept.

mod account;
mod chart;
mod events;
mod kept;
mod parcel;
mod strip;
mod task;

use std::path::{Path, PathBuf};

pub use chart::{Band, Chart, Shade};
pub use events::Event;
use kept::Kept;
use leadline_analysis::review::Document;
use leadline_analysis::{Analysis, Assessment, Clock, Excerpt, Found, Language};
use leadline_assessment::Digest;
pub use leadline_records::Format;
use leadline_records::Gap;
use leadline_signal::ecg;
use leadline_wire::Signal;
pub(crate) use parcel::{IF_EXISTS, in_new_folder};
pub use parcel::{Parcel, SPARE_BYTES};
use parking_lot::Mutex;
use strip::Pen;
pub use strip::Strip;
pub use task::Task;

pub use crate::corrections::Correction;
use crate::corrections::{self, Corrections};
use crate::{CORRECTIONS, Error, Library, cache, small_file};

/// A minute, and the few seconds that it takes to press stop.
const LONGEST_STRIP_S: f64 = 65.0;

/// See the module's description.
pub struct Study {
    path: PathBuf,
    companion: PathBuf,
    document: Document,
    /// With the corrections applied.
    analysis: Analysis,
    corrections: Corrections,
    kept: Kept,
    /// `None` for a list of intervals.
    pen: Option<Mutex<Pen>>,
}

impl Study {
    /// Analyses the recording, unless that was done before and it has gained no samples since.
    pub fn open(library: &Library, path: &Path, task: &Task) -> Result<Self, Error> {
        let companion = library.companion(path);
        // Before the file is opened: samples that arrive meanwhile must make the findings stale.
        let kept = Kept::new(&companion, &library.summary(path)?);
        let document = Document::open(&library.input(path)?)?;
        let corrections = Corrections::read_or_default(&companion.join(CORRECTIONS))?;
        let mut analysis = analysis(&document, &kept, task)?;
        analysis.ecg.iter_mut().for_each(|findings| corrections.apply(findings));
        let pen = Pen::new(&document)?.map(Mutex::new);
        Ok(Self { path: path.to_owned(), companion, document, analysis, corrections, kept, pen })
    }

    /// The findings, as corrected.
    pub fn found(&self) -> Found<'_> {
        self.analysis.found()
    }

    /// The same, if it is an ECG or a list of intervals.
    pub fn heart(&self) -> Option<&ecg::Findings> {
        self.analysis.ecg.as_ref()
    }

    /// What those findings mean, with the diary as it is now.
    pub fn assessment(&self, library: &Library) -> Result<Option<Assessment>, Error> {
        let Some(findings) = self.heart() else { return Ok(None) };
        let summary = library.summary(&self.path)?;
        let person = library.person(summary.person.as_deref())?;
        Ok(Some(Assessment::for_person(findings, &summary.symptoms, person.as_ref())))
    }

    /// The same in brief, which is also kept for the list.
    pub(crate) fn digest(&self, library: &Library) -> Result<Option<Digest>, Error> {
        let Some(findings) = self.heart() else { return Ok(None) };
        let summary = library.summary(&self.path)?;
        let person = library.person(summary.person.as_deref())?;
        let assessment = Assessment::for_person(findings, &summary.symptoms, person.as_ref());
        let digest = Digest::of(&assessment, findings, self.clock());
        // The card may have given more since it was analysed.
        if self.kept == Kept::new(&self.companion, &summary) {
            cache::write_digest(&self.companion, &summary, person.as_ref(), &digest);
        }
        Ok(Some(digest))
    }

    /// The seconds around `time_s` as a strip for a summary. A list of intervals has none.
    pub(crate) fn excerpt(&self, time_s: f64) -> Result<Option<Excerpt>, Error> {
        let Some(findings) = self.heart() else { return Ok(None) };
        let span = ecg::Span { start_s: time_s - 4.0, end_s: time_s + 9.0 };
        self.document.excerpt(findings, time_s, span)
    }

    /// Names a sensor that is no board, and says what it cannot show.
    pub fn sensor_note(&self, language: Language) -> Option<String> {
        self.document.info().sensor_note(language)
    }

    /// Tells its times as the report does.
    pub fn clock(&self) -> Clock {
        self.analysis.info.clock()
    }

    /// Whether corrections were made that could not be read back, so that the findings lack them.
    /// It holds until a new correction is stored.
    pub fn has_lost_corrections(&self) -> bool {
        small_file::was_lost(&self.companion.join(CORRECTIONS))
    }

    /// Its length.
    pub fn duration_s(&self) -> f64 {
        self.analysis.info.duration_s
    }

    /// Who was recorded, if the file says.
    pub fn subject(&self) -> Option<&str> {
        self.analysis.info.description.subject.as_deref()
    }

    /// Whether it is an ECG short enough to be shown whole, with no chart.
    pub fn is_one_strip(&self) -> bool {
        self.heart().is_some() && self.has_trace() && self.duration_s() <= LONGEST_STRIP_S
    }

    /// A list of intervals has none.
    pub fn has_trace(&self) -> bool {
        self.pen.is_some()
    }

    /// Stores a correction, and works out again what follows from it. The samples are never touched.
    pub fn correct(&mut self, correction: Correction) -> Result<(), Error> {
        let Some(findings) = self.heart() else { return Ok(()) };
        let mut analysis = analysis(&self.document, &self.kept, &Task::default())?;
        let Some(found) = &mut analysis.ecg else { return Ok(()) };
        let corrections = self.corrections.with(correction, found, findings);
        corrections.apply(found);
        cache::forget_digest(&self.companion)?;
        corrections.write(&self.companion.join(CORRECTIONS))?;
        (self.analysis, self.corrections) = (analysis, corrections);
        Ok(())
    }

    /// The times of a few beats of a group, spread over the recording.
    pub fn examples_s(&self, group: usize) -> Vec<f64> {
        self.heart().map(|findings| corrections::examples_s(findings, group)).unwrap_or_default()
    }

    fn gaps(&self) -> &[Gap] {
        &self.analysis.info.gaps
    }
}

/// As found, without corrections.
fn analysis(document: &Document, kept: &Kept, task: &Task) -> Result<Analysis, Error> {
    if let Some(analysis) = kept.read(document.info()) {
        return Ok(analysis);
    }
    let passes = if document.info().signal == Signal::Ecg { 1 } else { 2 };
    let analysis = document.analyze(&mut task.stage(0.0..1.0, passes))?;
    // A full disk must not keep the findings from being seen.
    if kept.write(&analysis).is_err() {
        log::warn!("the findings could not be kept");
    }
    Ok(analysis)
}
