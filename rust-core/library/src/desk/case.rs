//! One recording, with all that came with it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use leadline_analysis::Input;
use leadline_analysis::review::Document;
use leadline_assessment::{Language, Person};
use leadline_records::Symptom;
use leadline_records::recording::Recording;

use super::unpacking::Unpacking;
use crate::imported::{self, Imported, ORIGINALS};
use crate::people::{self, PEOPLE};
use crate::summary::summarise;
use crate::{CORRECTIONS, Error, Summary, companion_in, intake};

/// No file has more.
const MOST_CHANNELS: usize = 1024;

/// See the module's description. [`super::Listing::of`] finds them.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Case {
    /// How its samples are read. For one in an archive, the path is that of a copy which lasts as long as the case.
    pub input: Input,
    /// The file on the user's disk: the recording, or the archive that holds it.
    pub origin: PathBuf,
    /// Its name in that archive.
    pub name_in_archive: Option<String>,
    /// Where a reviewer's corrections are kept. It is beside [`Self::origin`], unless it is changed.
    pub corrections: PathBuf,
    /// The corrections that came with it. They apply until there is a file at [`Self::corrections`], and are never changed.
    pub sent_corrections: Option<PathBuf>,
    /// A WFDB annotation file, whose beats take the place of those that are found.
    pub labels: Option<PathBuf>,
    /// Takes no corrections at all.
    pub is_left_as_found: bool,
    pub(super) person: Option<Person>,
    pub(super) warnings: Vec<String>,
    /// Only a recording from a library has one.
    summary: Option<Summary>,
    pub(super) unpacking: Option<Arc<Unpacking>>,
}

impl Case {
    /// Takes the person, the diary and the corrections from around the file, if it lies in a backup.
    pub fn at(path: &Path) -> Result<Self, Error> {
        let path = &entry_for(path).unwrap_or_else(|| path.to_owned());
        let folder = path.parent().unwrap_or(Path::new(""));
        let companion = companion_in(folder, path);
        let mut input = Input::from(path);
        let mut summary = None;
        if imported::is_one(path) {
            input = Imported::read(path)?.input(&companion);
            summary = Some(Imported::read(path)?.summary(path));
        } else if folder.join(PEOPLE).is_file() || folder.join(crate::backup::LIST).is_file() {
            let recording = path.is_file().then(|| Recording::open(path).ok()).flatten();
            summary = recording.map(|it| summarise(path, &it, intake::size(path)));
        }

        let mut warnings = Vec::new();
        let mut person = None;
        if let Some(id) = summary.as_ref().and_then(|it| it.person.as_ref()) {
            match people::read(&folder.join(PEOPLE)) {
                Ok(people) => person = people.into_iter().find(|it| it.id == *id),
                Err(_) => warnings.push("the patient's details could not be read".to_owned()),
            }
        }
        Ok(Self {
            input,
            origin: path.to_owned(),
            name_in_archive: None,
            corrections: corrections_beside(path, None),
            sent_corrections: Some(companion.join(CORRECTIONS)).filter(|it| it.is_file()),
            labels: None,
            is_left_as_found: false,
            person,
            warnings,
            summary,
            unpacking: None,
        })
    }

    /// Takes what the user says of the file. What they leave unsaid stays as the patient's phone had it.
    pub fn read_as(&mut self, said: &Input) {
        let input = &mut self.input;
        if said.signal.is_some() || said.holds_intervals {
            input.signal = said.signal;
            input.holds_intervals = said.holds_intervals;
        }
        let known = std::mem::replace(input, said.clone());
        input.path = known.path;
        input.signal = known.signal;
        input.holds_intervals = known.holds_intervals;
        input.channel = input.channel.take().or(known.channel);
        input.rate_hz = input.rate_hz.or(known.rate_hz);
        input.unit = input.unit.take().or(known.unit);
    }

    /// With its diary. It reads no more than the format needs.
    pub fn open(&self) -> Result<Document, Error> {
        let document = Document::open(&self.input)?;
        Ok(match self.summary.as_ref().filter(|it| it.is_imported) {
            Some(summary) => document.with_diary(&summary.symptoms, &summary.journal()),
            None => document,
        })
    }

    /// Whether it has corrections, labels or a diary that its own file does not hold.
    pub fn has_more_than_samples(&self) -> bool {
        let has_corrections = self.corrections.exists() || self.sent_corrections.is_some();
        let may_have_its_own = self.input.channel.is_some()
            && (1..MOST_CHANNELS).any(|channel| self.corrections_of(channel).exists());
        has_corrections || may_have_its_own || self.labels.is_some() || self.summary.is_some()
    }

    /// For a channel that is a recording of its own. A place that the user chose stands.
    pub(super) fn keep_corrections_apart(&mut self, channel: usize) {
        if self.corrections == corrections_beside(&self.origin, self.name_in_archive.as_deref()) {
            self.corrections = self.corrections_of(channel);
        }
    }

    fn corrections_of(&self, channel: usize) -> PathBuf {
        let parts: Vec<_> =
            self.name_in_archive.iter().cloned().chain([channel.to_string()]).collect();
        corrections_beside(&self.origin, Some(&parts.join(".")))
    }

    /// Its symptoms, if it comes from a library, which may keep them outside the file.
    pub fn symptoms(&self) -> Option<&[Symptom]> {
        Some(&self.summary.as_ref()?.symptoms)
    }

    /// The patient, if their details came with it.
    pub fn person(&self) -> Option<&Person> {
        self.person.as_ref()
    }

    /// Its file's name.
    pub fn name(&self) -> String {
        let own = || self.origin.file_name().unwrap_or_default().to_string_lossy().into_owned();
        self.name_in_archive.clone().unwrap_or_else(own)
    }

    /// With another ending, it names a report or an export. It lies beside [`Self::origin`].
    pub fn path_to_name_outputs_by(&self) -> PathBuf {
        match &self.name_in_archive {
            Some(name) => self.origin.with_file_name(name.replace('/', "_")),
            None => self.origin.clone(),
        }
    }

    /// One line by which to choose it from a list: its name, and whose, when and how long, if that is known.
    pub fn line(&self, language: Language) -> String {
        let mut parts = vec![self.name()];
        parts.extend(self.person.iter().map(|person| person.name.clone()));
        if let Some(summary) = &self.summary {
            parts.extend(summary.started().map(|it| it.strftime("%F %R").to_string()));
            parts.push(language.length(summary.duration_s));
            parts.push(summary.signal.abbreviation().to_owned());
            parts.push(summary.title.clone());
        }
        language.list(parts).replace(char::is_control, " ")
    }
}

/// An imported file lies at `companions/NAME.imported/files/FILE`, and `NAME.imported` stands for it.
fn entry_for(original: &Path) -> Option<PathBuf> {
    let original = std::path::absolute(original).ok()?;
    let companion = original.parent().filter(|it| it.ends_with(ORIGINALS))?.parent()?;
    let entry = companion.parent()?.parent()?.join(companion.file_name()?);
    (imported::is_one(&entry) && entry.is_file()).then_some(entry)
}

pub(super) fn corrections_beside(origin: &Path, name_in_archive: Option<&str>) -> PathBuf {
    let mut path = origin.as_os_str().to_owned();
    if let Some(name) = name_in_archive {
        path.push(format!(".{}", name.replace('/', "_")));
    }
    path.push(format!(".{CORRECTIONS}"));
    path.into()
}
