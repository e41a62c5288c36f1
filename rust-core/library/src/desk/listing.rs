//! Finds the recordings in what was sent: a file, a folder, a parcel or a backup.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::case::{Case, corrections_beside};
use super::unpacking::Unpacking;
use crate::study::Task;
use crate::{Error, Unpacked, archive, backup, has_ending, recordings_in};

/// Files with these endings go with a recording, and are none.
const OTHER_ENDINGS: [&str; 11] =
    ["pdf", "json", "damaged", "atr", "xws", "md", "html", "png", "jpg", "jpeg", "docx"];
/// An older parcel may hold one signal in each of these. The first keeps the most.
const EXPORTS: [&str; 3] = ["edf", "hea", "csv"];

/// What a path holds.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// In the order of their names.
    pub cases: Vec<Case>,
    /// What could not be used. If there is no case, this says why.
    pub refused: Vec<Error>,
    /// Whether an archive was refused for want of the right password.
    pub needs_password: bool,
}

impl Listing {
    /// Of a folder, only the files directly in it are taken. Nothing at `path` is changed.
    pub fn of(path: &Path, password: Option<&str>, task: &Task) -> Self {
        let mut listing = Self::default();
        let backup = path.parent().filter(|_| path.ends_with(backup::LIST));
        let folder = backup.map(|it| it.join(".")).or(path.is_dir().then(|| path.to_owned()));
        let files = match &folder {
            Some(folder) => listing.files_in(folder),
            None => vec![path.to_owned()],
        };
        for file in files {
            let taken = match archive::is_archive(&file) {
                true => listing.take_archive(&file, password, task),
                false => Case::at(&file).map(|case| listing.cases.push(case)),
            };
            listing.refused.extend(taken.err());
        }
        if listing.cases.is_empty() && listing.refused.is_empty() {
            let cure = "Name a file, or the folder that the recordings are directly in";
            listing.refused.push(Error::unsuitable(
                path,
                "this is a folder with no recording in it",
                cure,
            ));
        }
        listing
    }

    fn files_in(&mut self, folder: &Path) -> Vec<PathBuf> {
        let list = folder.join(backup::LIST);
        let mut files = match list.is_file() {
            true => self.files_of_backup(folder, &list),
            false => {
                backup::files_in(folder).into_iter().filter(|it| may_be_recording(it)).collect()
            }
        };
        files.sort();
        files
    }

    fn files_of_backup(&mut self, folder: &Path, list: &Path) -> Vec<PathBuf> {
        let lacking = |list: backup::List| {
            list.files.iter().filter(|name| !folder.join(name).exists()).count()
        };
        match backup::List::read(list).map(lacking) {
            Ok(0) => {}
            Ok(lacking) => self.refused.push(Error::unsuitable(
                backup::LIST,
                format!("{lacking} of the files that it lists have not come"),
                "Ask for the backup again",
            )),
            Err(error) => {
                self.refused.push(error);
                return Vec::new();
            }
        }
        recordings_in(folder).map_err(|error| self.refused.push(error)).unwrap_or_default()
    }

    fn take_archive(
        &mut self,
        path: &Path,
        password: Option<&str>,
        task: &Task,
    ) -> Result<(), Error> {
        let mut unpacking = Unpacking::new()?;
        match unpacking.inbox.unpack(path, password, task) {
            Ok(Unpacked::NeedsPassword) => {
                self.needs_password = true;
                let cause = match password {
                    Some(_) => "that is not its password",
                    None => "it has a password",
                };
                return Err(Error::unsuitable(path, cause, "Give the one that its sender chose"));
            }
            Ok(_) => {}
            // The files that came out whole can still be used.
            Err(error) => self.refused.push(error),
        }
        let unpacking = Arc::new(unpacking);
        let files = self.files_under(unpacking.folder());
        if files.is_empty() && self.refused.is_empty() {
            let cure = "Ask for it again with the recording or the signal included";
            return Err(Error::unsuitable(path, "it holds no recording", cure));
        }
        for file in files.iter().filter(|file| !is_lesser_export(file, &files)) {
            let mut case = match Case::at(file) {
                Ok(case) => case,
                Err(error) => {
                    self.refused.push(error);
                    continue;
                }
            };
            // Above it are the inbox, the inbox's own numbered folder and the archive's.
            let within = file.strip_prefix(unpacking.folder()).unwrap_or(file).iter().skip(3);
            let name = within.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/");
            if file.with_extension("pdf").is_file() && EXPORTS.iter().any(|it| has_ending(file, it))
            {
                let warning = "it was sent as a bare signal, so any corrections by its sender are only in the PDF that came with it";
                case.warnings.push(warning.to_owned());
            }
            case.origin = path.to_owned();
            case.corrections = corrections_beside(path, Some(&name));
            case.name_in_archive = Some(name);
            case.unpacking = Some(Arc::clone(&unpacking));
            self.cases.push(case);
        }
        Ok(())
    }

    fn files_under(&mut self, folder: &Path) -> Vec<PathBuf> {
        let mut files = self.files_in(folder);
        if !folder.join(backup::LIST).is_file() {
            let mut inner = backup::files_in(folder);
            inner.sort();
            for inner in inner.iter().filter(|it| it.is_dir()) {
                files.extend(self.files_under(inner));
            }
        }
        files
    }
}

fn may_be_recording(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_known = ["leadline", "bdf", "zip"].iter().chain(&EXPORTS).any(|it| has_ending(path, it));
    let is_of_record = !is_known && path.with_extension("hea").is_file();
    path.is_file()
        && path.extension().is_some()
        && !name.starts_with('.')
        && !name.ends_with(".events.csv")
        && !is_of_record
        && !OTHER_ENDINGS.iter().any(|ending| has_ending(path, ending))
}

fn is_lesser_export(file: &Path, among: &[PathBuf]) -> bool {
    let Some(rank) = EXPORTS.iter().position(|ending| has_ending(file, ending)) else {
        return false;
    };
    EXPORTS[..rank].iter().any(|better| among.contains(&file.with_extension(better)))
}
