//! Moves one file into the library, unless it is there already. Nothing in the library is lost by it.

use std::fs::{self, File};
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use leadline_records::recording::{EXTENSION, Recording};

use crate::backup::files_in;
use crate::imported::{self, Imported, ORIGINALS};
use crate::naming::free_name;
use crate::{CORRECTIONS, Library, cache, companion_in, has_ending, recordings_in};
use crate::{Error, small_file};

/// With a number and an ending, a name still passes through an inbox unchanged.
const MOST_STEM_BYTES: usize = 150;

/// Where a file has ended up.
pub(crate) enum Place {
    New(PathBuf),
    Known(PathBuf),
}

impl Library {
    /// A recording only grows, so of two that begin alike, the longer holds all of the shorter.
    pub(crate) fn take_recording(&self, path: &Path) -> Result<Place, Error> {
        let started_unix_ms = Recording::open(path)?.header().started_unix_ms;
        // Not the whole listing: a backup may bring a thousand recordings, one after the other.
        let own = recordings_in(self.folder())?.into_iter().filter(|it| !imported::is_one(it));
        let known = own
            .filter_map(|it| self.recorded_summary(&it).ok())
            .find(|it| it.started_unix_ms == started_unix_ms && begin_alike(&it.path, path));
        let new_path = match known {
            Some(known) if known.bytes >= size(path) => {
                self.take_corrections(path, &known.path)?;
                return Ok(Place::Known(known.path));
            }
            Some(shorter) => shorter.path,
            None => self.free_path(path, EXTENSION),
        };
        self.take_corrections(path, &new_path)?;
        move_file(path, &new_path)?;
        Ok(Place::New(new_path))
    }

    /// `path` is the file that was chosen, or the one that stands for it in a backup.
    pub(crate) fn take_imported(
        &self,
        path: &Path,
        imported: &Imported,
        originals: &[PathBuf],
    ) -> Result<Place, Error> {
        let kept = |known: &Path, original: &Path| {
            self.companion(known).join(ORIGINALS).join(original.file_name().unwrap_or_default())
        };
        let is_same = |known: &PathBuf| {
            imported::is_one(known)
                && Imported::read(known)
                    .is_ok_and(|it| it.reading == imported.reading && it.bytes == imported.bytes)
                && originals.iter().all(|original| begin_alike(&kept(known, original), original))
        };
        if let Some(known) = recordings_in(self.folder())?.into_iter().find(is_same) {
            self.take_corrections(path, &known)?;
            imported.lend_words(&known)?;
            return Ok(Place::Known(known));
        }
        let new_path = self.free_path(path, imported::EXTENSION);
        let store = || {
            for original in originals {
                move_file(original, &kept(&new_path, original))?;
            }
            self.take_corrections(path, &new_path)?;
            imported.write(&new_path)
        };
        // The name was free, so the folder holds only the copies that were just put there.
        store().inspect_err(|_| drop(small_file::remove_folder(&self.companion(&new_path))))?;
        Ok(Place::New(new_path))
    }

    pub(crate) fn take_backed_up_import(&self, path: &Path) -> Result<Place, Error> {
        let originals = files_in(&companion_beside(path).join(ORIGINALS));
        if originals.is_empty() {
            let cause = "the file that it stands for has not come with it";
            return Err(Error::unsuitable(path, cause, "Choose the whole backup"));
        }
        self.take_imported(path, &Imported::read(path)?, &originals)
    }

    fn take_corrections(&self, from: &Path, to: &Path) -> Result<(), Error> {
        let companion = self.companion(to);
        let (from, to) = (companion_beside(from).join(CORRECTIONS), companion.join(CORRECTIONS));
        if !from.is_file() || to.exists() {
            return Ok(());
        }
        cache::forget_digest(&companion)?;
        move_file(&from, &to)
    }

    fn free_path(&self, path: &Path, ending: &str) -> PathBuf {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let fitting = stem.char_indices().take_while(|it| it.0 < MOST_STEM_BYTES).map(|it| it.1);
        self.folder().join(free_name(self.folder(), &fitting.collect::<String>(), ending))
    }
}

/// By its content, if its name does not say so.
pub(crate) fn is_recording(path: &Path) -> bool {
    has_ending(path, EXTENSION) || Recording::open(path).is_ok()
}

pub(crate) fn size(path: &Path) -> u64 {
    path.metadata().map_or(0, |file| file.len())
}

fn companion_beside(path: &Path) -> PathBuf {
    companion_in(path.parent().unwrap_or(path), path)
}

/// The shell's copy may not have reached the disk yet.
fn move_file(from: &Path, to: &Path) -> Result<(), Error> {
    let work = || {
        fs::create_dir_all(to.parent().unwrap_or(to))?;
        File::options().append(true).open(from)?.sync_all()?;
        fs::rename(from, to)
    };
    work().map_err(|cause| Error::io(to, cause))
}

/// Whether all of the shorter is the start of the longer.
fn begin_alike(one: &Path, other: &Path) -> bool {
    let (Ok(one), Ok(other)) = (File::open(one), File::open(other)) else { return false };
    let mut pairs = BufReader::new(one).bytes().zip(BufReader::new(other).bytes());
    pairs.all(|pair| matches!(pair, (Ok(a), Ok(b)) if a == b))
}
