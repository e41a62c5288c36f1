//! A backup is the library's files as they are, after a list of them. A doctor's copy of one
//! recording has the same form.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use leadline_assessment::Person;
use serde::{Deserialize, Serialize};

use crate::imported::ORIGINALS;
use crate::people::{self, PEOPLE};
use crate::{CORRECTIONS, Library, Summary, recordings_in};
use crate::{Error, small_file};

pub(crate) const LIST: &str = "leadline-backup.json";
/// Version 2 added the people's file and attachments. A backup with neither is still version 1.
const VERSION: u32 = 2;

/// A backup is due when a recording has gone this long without one.
const DUE_AFTER: Duration = Duration::from_secs(14 * 86_400);

/// A file's name in an archive, and where it is.
pub(crate) type Named = (String, PathBuf);

#[derive(Serialize, Deserialize)]
pub(crate) struct List {
    pub files: Vec<String>,
    /// The report and exports that go with a doctor's copy. They are for people, and are not taken in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attached: Vec<String>,
}

impl List {
    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        small_file::read_json(path, VERSION)
    }
}

/// The list, which is written in `scratch`, comes first. A recording comes after its companions,
/// so that an archive that is cut short holds none without them.
pub fn files(library: &Library, scratch: &Path) -> Result<Vec<(String, PathBuf)>, Error> {
    let people = Some(library.folder().join(PEOPLE)).filter(|path| path.is_file());
    let mut files: Vec<Named> = people.map(|path| (PEOPLE.to_owned(), path)).into_iter().collect();
    for recording in recordings_in(library.folder())? {
        files.extend(files_of(library, recording));
    }
    listed(files, Vec::new(), scratch)
}

/// One recording with its person and corrections, and the files that are `attached`.
pub(crate) fn doctors_copy(
    library: &Library,
    recording: &Path,
    person: Option<Person>,
    attached: Vec<Named>,
    scratch: &Path,
) -> Result<Vec<Named>, Error> {
    // Nobody else's details may go with it.
    people::write(&scratch.join(PEOPLE), person.into_iter().collect())?;
    let mut files = vec![(PEOPLE.to_owned(), scratch.join(PEOPLE))];
    files.extend(files_of(library, recording.to_owned()));
    listed(files, attached, scratch)
}

fn files_of(library: &Library, recording: PathBuf) -> Vec<Named> {
    let companion = library.companion(&recording);
    let mut paths = files_in(&companion.join(ORIGINALS));
    paths.extend(Some(companion.join(CORRECTIONS)).filter(|path| path.is_file()));
    paths.push(recording);
    let named = |path: PathBuf| {
        let parts = path.strip_prefix(library.folder()).unwrap_or(&path).iter();
        (parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"), path)
    };
    paths.into_iter().map(named).collect()
}

fn listed(files: Vec<Named>, attached: Vec<Named>, scratch: &Path) -> Result<Vec<Named>, Error> {
    let names = |files: &[Named]| files.iter().map(|(name, _)| name.clone()).collect();
    let list = List { files: names(&files), attached: names(&attached) };
    let version = if list.files.iter().any(|name| name == PEOPLE) { VERSION } else { 1 };
    small_file::write_json(&scratch.join(LIST), version, &list)?;
    Ok([vec![(LIST.to_owned(), scratch.join(LIST))], attached, files].concat())
}

/// Whether a recording that has changed since the `last` backup has waited too long for the next.
pub fn is_due(recordings: &[Summary], last: Option<SystemTime>) -> bool {
    let real = recordings.iter().filter(|summary| !summary.demo);
    let changes =
        real.filter_map(|summary| summary.path.metadata().and_then(|it| it.modified()).ok());
    let oldest = changes.filter(|&changed| Some(changed) > last).min();
    oldest.is_some_and(|changed| changed.elapsed().is_ok_and(|age| age > DUE_AFTER))
}

pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}
