//! Compares a data folder with the lists.

use std::fmt;
use std::path::Path;

use crc::{CRC_32_ISO_HDLC, Crc};

use super::reference::{REFERENCE_FILE, find_labels};
use super::{Record, Set};

/// The CRC-32 of zip and gzip. It guards against mistakes, not against forgery.
static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// What is wrong with a listed record.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Problem {
    /// This file is absent or cannot be read.
    MissingFile(String),
    /// Its set's `REFERENCE.csv` is absent, or has no line for it.
    MissingLabels(Record),
    /// Its files or labels are not the listed ones, and have this checksum.
    Different(Record, u32),
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingFile(file) => write!(out, "{file} is missing or cannot be read"),
            Self::MissingLabels(record) => write!(out, "{record} has no line in {REFERENCE_FILE}"),
            Self::Different(record, checksum) => {
                let listed = record.checksum;
                write!(out, "{record} has the checksum {checksum:08x}, not {listed:08x}")
            }
        }
    }
}

/// The first problem of each listed record of `set`. `folder` holds a folder for each set.
pub fn check(folder: &Path, set: Set) -> Vec<Problem> {
    // Without the file, each record is reported as having no labels.
    let reference = folder.join(set.name()).join(REFERENCE_FILE);
    let reference = std::fs::read_to_string(reference).unwrap_or_default();
    let records = set.listed().into_iter();
    records.filter_map(|record| check_record(folder, record, &reference).err()).collect()
}

fn check_record(folder: &Path, record: Record, reference: &str) -> Result<(), Problem> {
    let mut digest = CRC_32.digest();
    for file in record.files() {
        let bytes = std::fs::read(folder.join(&file)).map_err(|_| Problem::MissingFile(file))?;
        digest.update(&bytes);
    }
    // Only its own labels count, so that a longer `REFERENCE.csv` passes too.
    if record.set.has_reference() {
        let labels = find_labels(reference, record.name).ok_or(Problem::MissingLabels(record))?;
        digest.update(labels.as_bytes());
    }
    let checksum = digest.finalize();
    if checksum == record.checksum { Ok(()) } else { Err(Problem::Different(record, checksum)) }
}
