//! The committed lists of records. What else lies in a data folder is never read.

use std::fmt;
use std::path::PathBuf;

use super::Set;
use super::reference::REFERENCE_FILE;
use crate::{data_folder, public_data};

/// Patients are dealt into this many folds. Each is scored by networks fitted to the others.
pub const FOLDS: usize = 4;

/// Which of a set's records to use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// About three quarters. Designs and thresholds are chosen by these.
    Development,
    /// The rest. Nothing may be chosen by them, so that their scores stand for new patients.
    HeldOut,
    /// Both parts.
    All,
}

/// One line of a set's list. It is displayed as `set/name`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Record {
    /// Its set.
    pub set: Set,
    /// The name that its files share.
    pub name: &'static str,
    /// Its patient's fold, below [`FOLDS`].
    pub fold: usize,
    /// Whether it belongs to [`Part::HeldOut`].
    pub is_held_out: bool,
    same_patient_as: Option<&'static str>,
    pub(super) checksum: u32,
}

impl Set {
    /// Its listed records, whether or not their files are there.
    pub fn listed(self) -> Vec<Record> {
        let parse = |line| {
            Record::parse(self, line)
                .unwrap_or_else(|| panic!("the list of {} has a bad line: {line}", self.name()))
        };
        self.list().lines().skip(1).map(parse).collect()
    }

    /// The listed records of one part. `None`, as for [`public_data`], if a file is missing,
    /// because a score over fewer records would look like any other.
    pub fn records(self, part: Part) -> Option<Vec<Record>> {
        let mut records = self.listed();
        records.retain(|record| record.is_in(part));
        for file in records.iter().flat_map(Record::files) {
            public_data(&file)?;
        }
        if self.has_reference() {
            public_data(&format!("{}/{REFERENCE_FILE}", self.name()))?;
        }
        Some(records)
    }
}

impl Record {
    fn parse(set: Set, line: &'static str) -> Option<Self> {
        let fields: Vec<&str> = line.split(',').collect();
        let [name, checksum, fold, part, same_patient_as] = fields[..] else { return None };
        let is_held_out = match part {
            "development" => false,
            "held-out" => true,
            _ => return None,
        };
        Some(Self {
            set,
            name,
            fold: fold.parse().ok().filter(|&fold| fold < FOLDS)?,
            is_held_out,
            same_patient_as: (!same_patient_as.is_empty()).then_some(same_patient_as),
            checksum: u32::from_str_radix(checksum, 16).ok()?,
        })
    }

    fn is_in(&self, part: Part) -> bool {
        match part {
            Part::Development => !self.is_held_out,
            Part::HeldOut => self.is_held_out,
            Part::All => true,
        }
    }

    /// A name that all the records of one patient share: `set/name` of one of them.
    pub fn patient(&self) -> String {
        self.same_patient_as.map_or_else(|| self.to_string(), str::to_owned)
    }

    /// The path of one of its files, such as `hea`.
    pub fn file(&self, extension: &str) -> PathBuf {
        data_folder().join(format!("{self}.{extension}"))
    }

    /// Whether such a file is part of the record.
    pub fn has_file(&self, extension: &str) -> bool {
        self.set.extensions(self.name).contains(&extension)
    }

    /// Its files, relative to a data folder.
    pub(super) fn files(&self) -> Vec<String> {
        let extensions = self.set.extensions(self.name);
        extensions.iter().map(|extension| format!("{self}.{extension}")).collect()
    }
}

impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.set.name(), self.name)
    }
}
