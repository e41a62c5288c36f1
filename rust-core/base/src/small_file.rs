//! Small files that are replaced whole or not at all.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use leadline_records::{Draft, Error as FileError, IfExists};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Error;

/// Some editors on Windows begin a file with it.
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    content: T,
}

/// Writes `content` with the version of its format.
pub fn write_json(path: &Path, version: u32, content: &impl Serialize) -> Result<(), Error> {
    replace(path, &serde_json::to_vec(&Versioned { version, content }).expect("it is plain data"))
}

/// Refuses a later version than `supported`.
pub fn read_json<T: DeserializeOwned>(path: &Path, supported: u32) -> Result<T, Error> {
    let json = std::fs::read(path).map_err(|cause| Error::io(path, cause))?;
    // The parser's own words could quote a name or a note.
    let damaged = |error: serde_json::Error| FileError::Damaged {
        path: path.to_owned(),
        cause: format!("its JSON has an error of the kind {:?}", error.classify()),
    };
    let Versioned::<serde_json::Value> { version: found, content } =
        serde_json::from_slice(json.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&json))
            .map_err(damaged)?;
    if found > supported {
        return Err(FileError::NewerVersion { path: path.to_owned(), found, supported }.into());
    }
    Ok(serde_json::from_value(content).map_err(damaged)?)
}

/// A file that is absent or damaged gives the default, so that the recordings stay in reach.
/// A damaged one is moved aside; see [`was_lost`].
pub fn read_json_or_default<T: DeserializeOwned + Default>(
    path: &Path,
    supported: u32,
) -> Result<T, Error> {
    match read_json(path, supported) {
        Err(Error::File(FileError::Io { cause, .. })) if cause.kind() == ErrorKind::NotFound => {
            Ok(T::default())
        }
        Err(Error::File(FileError::Damaged { cause, .. })) => {
            log::warn!("a damaged file is moved aside: {cause}");
            // A copy that is left in its place is found again the next time.
            let _ = std::fs::rename(path, aside(path));
            Ok(T::default())
        }
        read => read,
    }
}

/// Whether the file at `path` was found damaged, and has not been written since. The user must be told.
pub fn was_lost(path: &Path) -> bool {
    !path.exists() && aside(path).exists()
}

fn aside(path: &Path) -> PathBuf {
    path.with_extension("damaged")
}

/// The file is its owner's alone.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let folder = path.parent().unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder).map_err(|cause| Error::io(path, cause))?;
    let mut draft = Draft::new(path, IfExists::Overwrite)?;
    draft.make_private()?;
    draft.write(bytes)?;
    Ok(draft.publish()?)
}

/// A file that is not there counts as removed.
pub fn remove(path: &Path) -> Result<(), Error> {
    match std::fs::remove_file(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(Error::io(path, cause)),
        _ => Ok(()),
    }
}

/// The same, for a folder and all in it.
pub fn remove_folder(path: &Path) -> Result<(), Error> {
    match std::fs::remove_dir_all(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(Error::io(path, cause)),
        _ => Ok(()),
    }
}
