//! What the files in a library are called.

use std::fs;
use std::path::{Path, PathBuf};

use leadline_records::recording::{EXTENSION, Header, Writer};

use crate::Error;
use crate::{COMPANIONS, DELETED};

/// In a file's name, between that of a recording and that of its run that has no place in it.
pub(crate) const PART: &str = "-part-";

/// Begins a recording in `folder`, named for its signal and its start.
pub fn create(folder: &Path, header: &Header) -> Result<(PathBuf, Writer), Error> {
    let new_folders: Vec<_> = folder.ancestors().take_while(|path| !path.exists()).collect();
    create_in(folder, header).inspect_err(|_| {
        for new_folder in new_folders {
            let _ = fs::remove_dir(new_folder);
        }
    })
}

fn create_in(folder: &Path, header: &Header) -> Result<(PathBuf, Writer), Error> {
    fs::create_dir_all(folder).map_err(|cause| Error::io(folder, cause))?;
    let when = header
        .started()
        .map_or("undated".to_owned(), |local| local.strftime("%F-%H%M%S").to_string());
    let (demo, signal) =
        (if header.demo { "demo-" } else { "" }, header.signal.abbreviation().to_lowercase());
    let path = folder.join(free_name(folder, &format!("{demo}{signal}-{when}"), EXTENSION));
    Ok((path.clone(), Writer::create(&path, header)?))
}

/// Where the run of this name goes, which belongs to the recording at `path` but has no place in it.
pub fn part_of(path: &Path, run_name: &str) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    path.with_file_name(format!("{stem}{PART}{run_name}.{EXTENSION}"))
}

/// Free among the deleted recordings too, which keep their names and companions.
pub(crate) fn free_name(folder: &Path, stem: &str, ending: &str) -> String {
    let folders = [folder.to_owned(), folder.join(DELETED), folder.join(COMPANIONS)];
    let (mut name, mut number) = (format!("{stem}.{ending}"), 1);
    while folders.iter().any(|folder| folder.join(&name).exists()) {
        number += 1;
        name = format!("{stem}-{number}.{ending}");
    }
    name
}
