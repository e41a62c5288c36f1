//! A backup is the library's files as they are, after a list of them. The shell makes an archive of it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::imported::ORIGINALS;
use crate::{CORRECTIONS, Library, recordings_in};
use crate::{Error, small_file};

pub(crate) const LIST: &str = "leadline-backup.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct List {
    files: Vec<String>,
}

/// The list, which is written in `scratch`, comes first. A recording comes after its companions,
/// so that an archive that is cut short holds none without them.
pub fn files(library: &Library, scratch: &Path) -> Result<Vec<(String, PathBuf)>, Error> {
    let mut paths = Vec::new();
    for recording in recordings_in(library.folder())? {
        let companion = library.companion(&recording);
        paths.extend(files_in(&companion.join(ORIGINALS)));
        paths.extend(Some(companion.join(CORRECTIONS)).filter(|path| path.is_file()));
        paths.push(recording);
    }
    let name = |path: &PathBuf| {
        let parts = path.strip_prefix(library.folder()).unwrap_or(path).iter();
        parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
    };
    let list = List { files: paths.iter().map(name).collect() };
    small_file::write_json(&scratch.join(LIST), VERSION, &list)?;
    let first = (LIST.to_owned(), scratch.join(LIST));
    Ok([first].into_iter().chain(list.files.into_iter().zip(paths)).collect())
}

/// How many of the files on a list have not come with it.
pub(crate) fn lacking(list: &Path) -> Result<usize, Error> {
    let List { files } = small_file::read_json(list, VERSION)?;
    Ok(files.iter().filter(|name| !list.with_file_name(name).exists()).count())
}

pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}
