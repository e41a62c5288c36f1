//! A reviewer's desk: opens what a patient sent, corrects it and signs its report. The corrections
//! are kept in a file beside the recording, whose samples are never touched. `docs/viewer.md` shows it in use.

mod case;
mod checksum;
mod labels;
mod listing;
mod unpacking;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use case::Case;
use leadline_analysis::review::Document;
use leadline_analysis::{Analysis, Assessment, Language, Reporting};
pub use leadline_assessment::{ChosenStrip, Review, Signature};
use leadline_assessment::{Person, is_grave, is_repeated};
use leadline_records::Error as FileError;
use leadline_signal::ecg::Findings;
pub use listing::Listing;

pub use crate::corrections::Correction;
use crate::corrections::{Corrections, Signed};
use crate::library::within;
use crate::{Error, MOST_TITLE_CHARS};

const MOST_UNDO_STEPS: usize = 1000;
/// A clock that is measured anew changes a recording's length by less than this share.
const SAME_LENGTH: f64 = 0.001;

/// Whether a reviewer vouches for the report.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Status {
    /// Nobody has signed it.
    Preliminary,
    /// It is as it was signed.
    Signed(Signature),
    /// Something has changed since it was signed, so it is preliminary again.
    ChangedSince(Signature),
}

/// One case under review. Each change is made and then saved: after an error it holds, but is not on the disk.
#[derive(Clone)]
pub struct Desk {
    case: Case,
    /// With no corrections.
    found: Arc<Analysis>,
    corrected: Arc<Analysis>,
    assessment: Option<Assessment>,
    warnings: Vec<String>,
    /// Worked out when it is first needed, as most analyses are never signed.
    findings_checksum: OnceLock<String>,
    status: Status,
    corrections: Corrections,
    /// The file that the corrections were read from.
    source: Option<PathBuf>,
    /// The file at [`Case::corrections`] could not be read, and must not be lost.
    is_file_damaged: bool,
    is_saved: bool,
    undone: Vec<Corrections>,
    earlier: Vec<Corrections>,
    /// Typing goes on in one step of undoing.
    is_typing: bool,
}

impl Desk {
    /// Analyses the case's `document`, and applies its labels and corrections. `goes_on` is as in
    /// [`Document::analyze`]. What could not be applied is among the analysis's warnings. A stretch
    /// that the case asks for holds until the first new correction.
    pub fn open(
        mut case: Case,
        document: &Document,
        goes_on: &mut (dyn FnMut(f64) -> bool + Send),
    ) -> Result<Self, Error> {
        if let Some(channel) = document.later_recording() {
            case.keep_corrections_apart(channel);
        }
        let mut warnings = case.warnings.clone();
        let own = Some(case.corrections.clone()).filter(|path| path.exists());
        let mut source = own.or(case.sent_corrections.clone()).filter(|_| !case.is_left_as_found);
        let mut is_file_damaged = false;
        let mut corrections = match source.as_deref().map(Corrections::read) {
            None => Corrections::default(),
            Some(Err(Error::File(FileError::Damaged { path, .. }))) => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                warnings
                    .push(format!("its corrections in {name} are damaged, and were not applied"));
                is_file_damaged = path == case.corrections;
                source = None;
                Corrections::default()
            }
            Some(read) => read?,
        };
        // Only a reviewer's own file can say that they signed.
        if source != Some(case.corrections.clone()) {
            corrections.signed = None;
        }

        let mut found = document.analyze(goes_on)?;
        found.info.description.symptoms.clone_from(&document.info().description.symptoms);
        found.info.journal.clone_from(&document.info().journal);
        if let Some(path) = &case.labels {
            warnings.extend(labels::take_labels(&mut found, path)?);
        }
        let duration_s = found.info.duration_s;
        if corrections
            .duration_s
            .is_some_and(|it| (it - duration_s).abs() > SAME_LENGTH * duration_s)
        {
            warnings.push("its corrections were made for a recording of another length".to_owned());
        }
        found.info.description.warnings.extend_from_slice(&warnings);

        let found = Arc::new(found);
        let mut desk = Self {
            case,
            corrected: Arc::clone(&found),
            source: source.filter(|_| found.ecg.is_some()),
            found,
            assessment: None,
            warnings,
            findings_checksum: OnceLock::new(),
            status: Status::Preliminary,
            corrections,
            is_file_damaged,
            is_saved: true,
            undone: Vec::new(),
            earlier: Vec::new(),
            is_typing: false,
        };
        desk.apply();
        desk.warn_of_unmatched();
        if desk.case.input.stretch_s.is_some() {
            Arc::make_mut(&mut desk.corrected).cut_as_asked(&desk.case.input)?;
        }
        desk.assess();
        Ok(desk)
    }

    /// Whether the file at `path` holds corrections that can be read.
    pub fn check_corrections(path: &Path) -> Result<(), Error> {
        match Corrections::read(path) {
            Err(Error::File(FileError::Damaged { .. })) => Err(Error::unsuitable(
                path,
                "it is no file of corrections, or a field in it is wrong",
                "Give one that the viewer or the app wrote, or see docs/corrections.md",
            )),
            read => read.map(drop),
        }
    }

    fn warn_of_unmatched(&mut self) {
        let Some((found, corrected)) = self.found.ecg.as_ref().zip(self.heart()) else { return };
        if let count @ 1.. = self.corrections.unmatched(found, corrected) {
            let warning =
                format!("{count} of its corrections match nothing in it, and have no effect");
            for analysis in [&mut self.found, &mut self.corrected] {
                Arc::make_mut(analysis).info.description.warnings.push(warning.clone());
            }
            self.warnings.push(warning);
        }
    }

    /// What it was opened with.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// As corrected.
    pub fn analysis(&self) -> &Arc<Analysis> {
        &self.corrected
    }

    /// The findings as corrected, if it is an ECG or a list of intervals.
    pub fn heart(&self) -> Option<&Findings> {
        self.corrected.ecg.as_ref()
    }

    /// What they mean for this patient.
    pub fn assessment(&self) -> Option<&Assessment> {
        self.assessment.as_ref()
    }

    /// The file from which corrections were read when it was opened.
    pub fn corrections_source(&self) -> Option<&Path> {
        self.source.as_deref()
    }

    /// As the reviewer has them, or else as they were sent.
    pub fn person(&self) -> Option<&Person> {
        self.corrections.person.as_ref().or(self.case.person())
    }

    /// What the reviewer has added to the report.
    pub fn review(&self) -> &Review {
        &self.corrections.report
    }

    /// Whether the report is signed.
    pub fn status(&self) -> &Status {
        &self.status
    }

    /// The conclusion that the report has until one is typed. It follows the corrections.
    pub fn draft(&self, language: Language) -> String {
        let Some((assessment, findings)) = self.assessment().zip(self.heart()) else {
            return String::new();
        };
        let info = &self.corrected.info;
        assessment.draft_conclusion(
            findings,
            &info.description.symptoms,
            info.has_trace(),
            language,
        )
    }

    /// Whether the findings have changed since the conclusion was last typed in.
    pub fn is_conclusion_older_than_findings(&self) -> bool {
        self.review().conclusion.is_some()
            && self
                .corrections
                .concluded_on
                .as_ref()
                .is_some_and(|it| it != self.findings_checksum())
    }

    /// Writes the report with the patient, the review and the signature, whole or not at all. Another
    /// name than the one that was signed for leaves it preliminary.
    pub fn report(&self, document: &Document, out: &Path, how: &Reporting) -> Result<(), Error> {
        let info = &self.corrected.info;
        let mut how = how.clone();
        let pages = &mut how.pages;
        pages.person = self.person().cloned();
        pages.journal = Some(info.journal.clone());
        pages.review = Some(self.review().clone());
        let own_name = self.person().map(|person| person.name.as_str());
        let is_same_patient = pages.name.is_none() || pages.name.as_deref() == own_name;
        pages.signature = match &self.status {
            Status::Signed(signature) if is_same_patient => Some(signature.clone()),
            _ => None,
        };
        document.with_warnings(&self.warnings).report(self.corrected.found(), out, &how)
    }

    /// What could not be applied, or came without something, in English. The analysis has these too.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Works out again all that follows from it.
    pub fn correct(&mut self, correction: Correction) -> Result<(), Error> {
        let Some((found, corrected)) = self.found.ecg.as_ref().zip(self.heart()) else {
            return Ok(());
        };
        self.step_to(self.corrections.with(correction, found, corrected), false)
    }

    /// Takes the place of the details that were sent.
    pub fn set_person(&mut self, person: Person) -> Result<(), Error> {
        let mut next = self.corrections.clone();
        next.person = Some(person);
        self.step_to(next, true)
    }

    /// Changes what the reviewer adds to the report.
    pub fn set_review(&mut self, review: Review) -> Result<(), Error> {
        let before = self.review();
        let is_typing = review.strips.len() == before.strips.len()
            && (review.conclusion.is_some() || before.conclusion.is_none());
        let mut next = self.corrections.clone();
        if review.conclusion != before.conclusion {
            next.concluded_on =
                review.conclusion.as_ref().map(|_| self.findings_checksum().to_owned());
        }
        next.report = review;
        self.step_to(next, is_typing)
    }

    /// Signs the report as it is now, with the date and time.
    pub fn sign(&mut self, name: &str) -> Result<(), Error> {
        within(name, MOST_TITLE_CHARS)?;
        if name.trim().is_empty() {
            return Err(Error::unsuitable(
                &self.case.origin,
                "a signature needs a name",
                "Type yours",
            ));
        }
        let signature = Signature::now(name);
        let mut next = self.corrections.clone();
        next.concluded_on = next.concluded_on.map(|_| self.findings_checksum().to_owned());
        next.signed = Some(Signed { checksum: self.checksum(&signature), signature });
        self.step_to(next, false)
    }

    /// How many grave episodes have been neither confirmed nor dismissed.
    pub fn unreviewed(&self) -> usize {
        let Some(findings) = self.heart() else { return 0 };
        let grave = findings.episodes.iter().filter(|it| is_grave(it.kind));
        grave.filter(|it| !is_repeated(findings, it) && !findings.is_confirmed(it)).count()
    }

    /// False after a change that could not be saved.
    pub fn is_saved(&self) -> bool {
        self.is_saved
    }

    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// Whether there is one to redo.
    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Takes back the last step that was made since the case was opened.
    pub fn undo(&mut self) -> Result<(), Error> {
        let Some(earlier) = self.earlier.pop() else { return Ok(()) };
        self.is_typing = false;
        let left = self.change_to(earlier);
        self.undone.push(left);
        self.save()
    }

    /// Makes it again.
    pub fn redo(&mut self) -> Result<(), Error> {
        let Some(undone) = self.undone.pop() else { return Ok(()) };
        self.is_typing = false;
        let left = self.change_to(undone);
        self.earlier.push(left);
        self.save()
    }

    /// Keeps the corrections at `path` from now on, as when the recording's folder cannot be written to.
    /// It replaces no other file.
    pub fn save_to(&mut self, path: PathBuf) -> Result<(), Error> {
        if path != self.case.corrections {
            if path.exists() {
                return Err(FileError::Exists { path }.into());
            }
            self.case.corrections = path;
            self.is_file_damaged = false;
        }
        self.save()
    }

    fn step_to(&mut self, next: Corrections, is_typing: bool) -> Result<(), Error> {
        if next == self.corrections {
            return Ok(());
        }
        let left = self.change_to(next);
        if !(is_typing && self.is_typing) {
            self.earlier.push(left);
        }
        if self.earlier.len() > MOST_UNDO_STEPS {
            self.earlier.remove(0);
        }
        self.is_typing = is_typing;
        self.undone.clear();
        self.save()
    }

    /// Gives the corrections as they were.
    fn change_to(&mut self, next: Corrections) -> Corrections {
        let left = std::mem::replace(&mut self.corrections, next);
        if !left.corrects_as(&self.corrections) {
            self.apply();
        }
        self.assess();
        left
    }

    fn apply(&mut self) {
        self.corrected = Arc::clone(&self.found);
        if !self.corrections.corrects_as(&Corrections::default())
            && let Some(findings) = &mut Arc::make_mut(&mut self.corrected).ecg
        {
            self.corrections.apply(findings);
        }
        self.findings_checksum = OnceLock::new();
    }

    fn findings_checksum(&self) -> &str {
        let of_findings = || self.heart().map(checksum::of_findings).unwrap_or_default();
        self.findings_checksum.get_or_init(of_findings)
    }

    fn assess(&mut self) {
        let symptoms = &self.corrected.info.description.symptoms;
        self.assessment =
            self.heart().map(|it| Assessment::for_person(it, symptoms, self.person()));
        self.status = match self.corrections.signed.clone() {
            None => Status::Preliminary,
            Some(it) if it.checksum == self.checksum(&it.signature) => Status::Signed(it.signature),
            Some(it) => Status::ChangedSince(it.signature),
        };
    }

    /// Of all that the report says.
    fn checksum(&self, signature: &Signature) -> String {
        let info = &self.corrected.info;
        // A signed draft is not stored, so other words for it would be words that nobody signed.
        let draft = self.review().conclusion.is_none().then(|| self.draft(Language::English));
        checksum::of(&(
            (self.findings_checksum(), self.corrections.of_findings(), draft),
            checksum::of_patient(info, self.person()),
            checksum::of_review(self.review()),
            (&signature.name, &signature.date),
        ))
    }

    fn save(&mut self) -> Result<(), Error> {
        self.is_saved = false;
        let path = &self.case.corrections;
        if self.is_file_damaged {
            std::fs::rename(path, path.with_extension("damaged"))
                .map_err(|it| Error::io(path, it))?;
            self.is_file_damaged = false;
        }
        let mut stored = self.corrections.clone();
        stored.duration_s = Some(self.found.info.duration_s);
        stored.write(path)?;
        self.is_saved = true;
        Ok(())
    }
}
