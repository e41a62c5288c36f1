//! Writes files whole or not at all.

use std::fs::{DirEntry, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::TempPath;

use super::unnamed;
use crate::Error;

const PREFIX: &str = ".leadline-";
const SUFFIX: &str = ".part";
/// A draft that nobody has written to for this long was left by a process that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// What to do when the name to write is taken.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum IfExists {
    /// Fail with [`Error::Exists`].
    #[default]
    Refuse,
    /// Replace the old file, once the new one is complete.
    Overwrite,
}

/// A file that vanishes unless it is published.
pub struct Draft {
    path: PathBuf,
    if_exists: IfExists,
    file: BufWriter<File>,
    /// `None` where the system lets a file have no name, so that even a kill leaves nothing behind.
    temporary_name: Option<TempPath>,
}

impl Draft {
    /// Begins what is to become the file `path`.
    pub fn new(path: &Path, if_exists: IfExists) -> Result<Self, Error> {
        match path.symlink_metadata() {
            Ok(taken) if taken.is_dir() => {
                return Err(Error::io(path, io::ErrorKind::IsADirectory.into()));
            }
            Ok(_) if if_exists == IfExists::Refuse => {
                return Err(Error::Exists { path: path.to_owned() });
            }
            _ => {}
        }
        discard_drafts_where(path, is_abandoned);
        let (file, temporary_name) = match unnamed::create(&folder_of(path)) {
            Some(file) => (file, None),
            None => {
                // A plain temporary file would be private, and not have the usual permissions.
                let named = name_beside(path, |name| File::create_new(name));
                let (file, name) = named.map_err(|cause| Error::io(path, cause))?;
                (file, Some(name))
            }
        };
        let file = BufWriter::with_capacity(64 * 1024, file);
        Ok(Self { path: path.to_owned(), if_exists, file, temporary_name })
    }

    /// Lets only its owner read it.
    pub fn make_private(&self) -> Result<(), Error> {
        #[cfg(unix)]
        self.file
            .get_ref()
            .set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600))
            .map_err(|cause| Error::io(&self.path, cause))?;
        Ok(())
    }

    /// Adds bytes.
    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        self.file.write_all(bytes.as_ref()).map_err(|cause| Error::io(&self.path, cause))
    }

    /// The same, for code that wants a writer.
    pub fn writer(&mut self) -> &mut impl Write {
        &mut self.file
    }

    /// Gives it its name, once it is safely on the disk.
    pub fn publish(self) -> Result<(), Error> {
        publish(vec![self]).map(drop)
    }

    fn sync(&mut self) -> io::Result<()> {
        self.file.flush()?;
        self.file.get_ref().sync_all()
    }

    fn take_name(self) -> io::Result<()> {
        let temporary_name = match self.temporary_name {
            Some(name) => name,
            None => name_beside(&self.path, |name| unnamed::link(self.file.get_ref(), name))?.1,
        };
        let renamed = match self.if_exists {
            IfExists::Refuse => temporary_name.persist_noclobber(&self.path),
            IfExists::Overwrite => temporary_name.persist(&self.path),
        };
        renamed.map_err(|failure| failure.error)
    }
}

fn folder_of(path: &Path) -> PathBuf {
    path.with_file_name(".")
}

fn own_prefix() -> String {
    format!("{PREFIX}{}-", std::process::id())
}

/// Has `create` make a file under a free temporary name beside `path`.
fn name_beside<T>(
    path: &Path,
    create: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, TempPath)> {
    let named = tempfile::Builder::new()
        .prefix(&own_prefix())
        .suffix(SUFFIX)
        .make_in(folder_of(path), create)?;
    Ok(named.into_parts())
}

/// Deletes what this process has half written beside `path`, for when it is about to be ended.
pub fn discard_drafts(path: &Path) {
    let prefix = own_prefix();
    discard_drafts_where(path, |draft| draft.file_name().to_string_lossy().starts_with(&prefix));
}

fn discard_drafts_where(path: &Path, is_unwanted: impl Fn(&DirEntry) -> bool) {
    for file in folder_of(path).read_dir().into_iter().flatten().flatten() {
        let name = file.file_name().to_string_lossy().into_owned();
        if name.starts_with(PREFIX) && name.ends_with(SUFFIX) && is_unwanted(&file) {
            let _ = std::fs::remove_file(file.path());
        }
    }
}

fn is_abandoned(draft: &DirEntry) -> bool {
    let written = draft.metadata().and_then(|file| file.modified());
    written.is_ok_and(|then| then.elapsed().is_ok_and(|age| age > ABANDONED_AFTER))
}

/// Refuses to write `out` if it is one of `inputs`, under whatever name.
pub fn check_is_no_input(out: &Path, inputs: &[PathBuf]) -> Result<(), Error> {
    // Comparing opens both files, and opening a pipe could wait for ever.
    let is_out = |input: &PathBuf| {
        out.is_file() && input.is_file() && same_file::is_same_file(out, input).unwrap_or(false)
    };
    if inputs.iter().any(is_out) {
        let cause = "this is the input itself, or one of its files";
        return Err(Error::unsupported(out, cause, "Choose another name"));
    }
    Ok(())
}

/// Writes `bytes` as the file `path`, whole or not at all.
pub fn write_whole(path: &Path, bytes: &[u8], if_exists: IfExists) -> Result<(), Error> {
    let mut draft = Draft::new(path, if_exists)?;
    draft.write(bytes)?;
    draft.publish()
}

/// Gives the drafts their names, in order, once all of them are safely on the disk.
pub(super) fn publish(mut drafts: Vec<Draft>) -> Result<Vec<PathBuf>, Error> {
    for draft in &mut drafts {
        draft.sync().map_err(|cause| Error::io(&draft.path, cause))?;
    }
    let mut paths = Vec::new();
    for draft in drafts {
        let path = draft.path.clone();
        draft.take_name().map_err(|cause| Error::io(&path, cause))?;
        paths.push(path);
    }
    Ok(paths)
}
