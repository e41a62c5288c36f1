//! What is sent to a doctor: the report, and the signal in the formats that were asked for.

use std::fs;
use std::io::ErrorKind;
use std::ops::Range;
use std::path::{Path, PathBuf};

use leadline_analysis::review::Document;
use leadline_analysis::{Language, Pages, PaperSize, Reporting};
use leadline_records::{Description, Error as FileError, Export, Format, IfExists};

use super::{Study, Task, account};
use crate::backup::{self, Named};
use crate::{Error, Library, Summary, small_file, write_archive};

/// Making or copying files gives up rather than leave less, which would end a recording that is under way.
pub const SPARE_BYTES: u64 = 50_000_000;
/// The folder is new, so nothing is ever replaced. Refusing to would take a hard link on a kernel
/// before 3.15, and Android's apps may make none.
pub(crate) const IF_EXISTS: IfExists = IfExists::Overwrite;
/// The countries whose printers hold Letter, by CLDR's `paperSize`.
const LETTER_COUNTRIES: [&str; 14] =
    ["BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"];

/// What to make. The default is the report alone, in English on A4.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Parcel {
    /// The report's language and paper, and whether anything says who the patient is.
    pub pages: Pages,
    /// The signal's formats.
    pub formats: Vec<Format>,
    /// Adds the recording itself with its person, diary and corrections, for a doctor who has Leadline.
    /// An anonymous parcel never has it.
    pub with_recording: bool,
    /// With a password, or with the recording, the files go into one ZIP archive.
    pub password: Option<String>,
}

impl Parcel {
    /// Chooses language and paper by a language's tag and a country's two letters.
    pub fn for_locale(language: &str, country: &str) -> Self {
        let mut parcel = Self::default();
        parcel.pages.language = Language::for_tag(language);
        if LETTER_COUNTRIES.contains(&country) {
            parcel.pages.paper = PaperSize::Letter;
        }
        parcel
    }

    /// `files` as they are, or in their place an archive with the password.
    pub(crate) fn wrap(&self, files: Vec<PathBuf>, task: &Task) -> Result<Vec<PathBuf>, Error> {
        match self.password {
            Some(_) => self.archive(&by_name(&files), &files[0], task),
            None => Ok(files),
        }
    }

    /// The archive is named after the `report`, and is all that stays in its folder.
    fn archive(&self, files: &[Named], report: &Path, task: &Task) -> Result<Vec<PathBuf>, Error> {
        let out = report.with_extension("zip");
        write_archive(files, &out, self.password.as_deref(), task)?;
        for (_, path) in files.iter().filter(|(_, path)| path.parent() == out.parent()) {
            small_file::remove(path)?;
        }
        Ok(vec![out])
    }
}

fn by_name(files: &[PathBuf]) -> Vec<Named> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    files.iter().map(|path| (name(path), path.clone())).collect()
}

/// The folder is removed again if `make` fails or is cancelled.
pub(crate) fn in_new_folder(
    outbox: &Path,
    task: &Task,
    make: impl FnOnce(&Path) -> Result<Vec<PathBuf>, Error>,
) -> Result<Vec<PathBuf>, Error> {
    let folder = fs::create_dir_all(outbox)
        .and_then(|()| tempfile::Builder::new().prefix("parcel-").tempdir_in(outbox))
        .map_err(|cause| Error::io(outbox, cause))?;
    let made = make(folder.path());
    let files = if task.is_cancelled() { Err(Error::Cancelled) } else { made }?;
    drop(folder.keep());
    Ok(files)
}

impl Study {
    /// Makes the files in a new folder in `outbox`, the report first. The caller removes it.
    pub fn pack(
        &self,
        library: &Library,
        parcel: &Parcel,
        outbox: &Path,
        task: &Task,
    ) -> Result<Vec<PathBuf>, Error> {
        let summary = library.summary(&self.path)?;
        let mut parcel = parcel.clone();
        parcel.pages.journal = Some(summary.journal());
        parcel.pages.other_workouts = account::other_workouts(library, &summary)?;
        parcel.pages.person = library.person(summary.person.as_deref())?;
        in_new_folder(outbox, task, |folder| {
            let files = self.make(&summary, &parcel, folder, task)?;
            if !parcel.with_recording || parcel.pages.anonymous {
                return parcel.wrap(files, task);
            }
            let person = parcel.pages.person.clone();
            let all = backup::doctors_copy(library, &self.path, person, by_name(&files), folder)?;
            parcel.archive(&all, &files[0], task)
        })
    }

    fn make(
        &self,
        summary: &Summary,
        parcel: &Parcel,
        folder: &Path,
        task: &Task,
    ) -> Result<Vec<PathBuf>, Error> {
        let named = |ending: &str| folder.join(format!("{}.{ending}", self.stem(summary, parcel)));
        let document =
            |part: Range<f64>| self.to_send(summary, parcel, folder, task.stage(part, 2));

        let mut files = vec![named("pdf")];
        let mut how = Reporting::default();
        how.pages = parcel.pages.clone();
        how.if_exists = IF_EXISTS;
        // Its strips jump about in the recording, and say nothing of how far it has come.
        let reported = if parcel.pages.full_disclosure {
            1.0 / (1 + parcel.formats.len()) as f64
        } else {
            0.0
        };
        document(0.0..reported).report(self.found(), &files[0], &how)?;

        let mut export = Export::default();
        (export.anonymous, export.events_table) = (parcel.pages.anonymous, true);
        export.if_exists = IF_EXISTS;
        export.findings = self.heart().map(leadline_analysis::events);
        let share = (1.0 - reported) / parcel.formats.len() as f64;
        for (index, format) in parcel.formats.iter().enumerate() {
            let start = reported + index as f64 * share;
            if let Some(mut source) = document(start..start + share).samples()? {
                let path = named(format.ending());
                files.extend(leadline_records::export(source.as_mut(), &path, &export)?.files);
            }
        }
        Ok(files)
    }

    /// With the diary as it is now.
    fn to_send(
        &self,
        summary: &Summary,
        parcel: &Parcel,
        folder: &Path,
        mut goes_on: impl FnMut(f64) -> bool + Send + 'static,
    ) -> Document {
        let (folder, mut reads) = (folder.to_owned(), 0_u32);
        let before_reading = move |share| {
            reads += 1;
            let is_full = || fs4::available_space(&folder).is_ok_and(|free| free < SPARE_BYTES);
            match () {
                () if !goes_on(share) => Err(FileError::io(&folder, ErrorKind::Interrupted.into())),
                // A short recording is done in fewer, and needs next to no room.
                () if reads.is_multiple_of(64) && is_full() => {
                    Err(FileError::DiskFull { path: folder.clone() })
                }
                () => Ok(()),
            }
        };
        let change = |description: &mut Description| {
            description.symptoms.clone_from(&summary.symptoms);
            description.subject = parcel.pages.patient_name().or(description.subject.take());
            if parcel.pages.anonymous {
                description
                    .channels
                    .iter_mut()
                    .for_each(|it| it.name = leadline_analysis::impersonal_name(it));
            }
            if summary.demo {
                description.channels.iter_mut().for_each(|it| it.name.insert_str(0, "Demo "));
            }
        };
        self.document.amended(change, before_reading)
    }

    /// WFDB allows a record's name only letters, digits and underscores.
    pub(super) fn stem(&self, summary: &Summary, parcel: &Parcel) -> String {
        let started = self.analysis.info.description.started.filter(|_| !parcel.pages.anonymous);
        let when = started.map(|it| it.strftime("_%Y%m%d_%H%M").to_string()).unwrap_or_default();
        let demo = if summary.demo { "demo_" } else { "" };
        format!("{demo}{}{when}", summary.signal.abbreviation().to_lowercase())
    }
}
