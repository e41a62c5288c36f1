//! The tables of `leadline analyze`, for a study of many files, windows and channels.

use std::cell::RefCell;
use std::io::{Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{ArgGroup, Args};
use leadline_monitor::desk::{Case, Desk};
use leadline_monitor::files::{self, FileError, IfExists};
use leadline_monitor::review::{Document, Row, TidyTable, Windows};

use crate::arguments::{Replacing, within};
use crate::files::with_force;
use crate::words;

#[derive(Args)]
#[command(group(ArgGroup::new("tables").args(["table", "intervals"]).multiple(true).conflicts_with_all(["live", "pan_tompkins"])))]
pub(crate) struct Study {
    /// Write one row of measures for each file, channel and window
    #[arg(long, value_name = "OUT.csv")]
    table: Option<PathBuf>,
    /// The table's windows: of this many seconds, or from each marker to the next
    #[arg(long, value_name = "SECONDS|markers", requires = "table", value_parser = windows)]
    window: Option<Windows>,
    /// Write one row for each interval between two heartbeats
    #[arg(long, value_name = "OUT.csv")]
    intervals: Option<PathBuf>,
    /// Analyse every channel that holds a signal
    #[arg(long, conflicts_with = "channel")]
    pub(super) all_channels: bool,
    #[command(flatten)]
    replacing: Replacing,
}

fn windows(text: &str) -> Result<Windows, String> {
    match text {
        "markers" => Ok(Windows::Marked),
        _ => within(1.0..=1e7)(text)
            .map(Windows::Every)
            .map_err(|why| format!("{why}, or the word markers")),
    }
}

/// What has been gathered for the two files.
#[derive(Default)]
pub(super) struct Tables {
    measures: RefCell<TidyTable>,
    intervals: RefCell<TidyTable>,
}

impl Study {
    pub(super) fn writes_tables(&self) -> bool {
        self.table.is_some() || self.intervals.is_some()
    }

    /// Refuses now what would be refused only after every file had been analysed.
    pub(super) fn check(&self, cases: &[Case]) -> Result<()> {
        if self.table.is_some() && self.table == self.intervals {
            bail!("--table and --intervals name the same file. Give each its own.");
        }
        for out in self.table.iter().chain(&self.intervals) {
            let place = out.canonicalize().ok();
            if place.is_some() && cases.iter().any(|case| case.origin.canonicalize().ok() == place)
            {
                bail!("{}: it is one of the files to analyse. Choose another name.", out.display());
            }
            if out.exists() && self.replacing.if_exists() == IfExists::Refuse {
                return Err(with_force(FileError::Exists { path: out.clone() }.into()));
            }
        }
        Ok(())
    }

    /// A case for each channel, if that was asked for. One that does not open is left to say so later.
    pub(super) fn by_channel(&self, cases: Vec<Case>) -> Vec<Case> {
        let channels = |case: Case| {
            let document = self.all_channels.then(|| case.open().ok()).flatten();
            let numbers = document.map(|it| it.signal_channels()).unwrap_or_default();
            let one = |number: &usize| {
                let mut one = case.clone();
                one.input.channel = Some(number.to_string());
                one
            };
            if numbers.is_empty() { vec![case] } else { numbers.iter().map(one).collect() }
        };
        cases.into_iter().flat_map(channels).collect()
    }

    pub(super) fn measure(&self, desk: &Desk, document: &Document) -> Result<Vec<Row>> {
        let windows = self.window.unwrap_or(Windows::Whole);
        let rows = self
            .table
            .as_ref()
            .map(|_| document.measure_rows(desk.analysis(), windows, &first_cells(desk)));
        Ok(rows.transpose()?.unwrap_or_default())
    }

    pub(super) fn gather(
        &self,
        tables: &Tables,
        desk: &Desk,
        document: &Document,
        rows: Vec<Row>,
    ) -> Result<()> {
        rows.into_iter().for_each(|row| tables.measures.borrow_mut().add(row));
        if let Some(findings) = desk.heart().filter(|_| self.intervals.is_some()) {
            let add = |row| tables.intervals.borrow_mut().add(row);
            document.interval_rows(findings, &first_cells(desk), add)?;
        }
        Ok(())
    }

    pub(super) fn write(&self, tables: Tables, json: bool) -> Result<()> {
        let write = |out: &Path, table: TidyTable| {
            if table.is_empty() {
                bail!("{}: it was not written, as no file gave a row for it.", out.display());
            }
            files::write_whole(out, table.csv().as_bytes(), self.replacing.if_exists())
                .map_err(|error| with_force(error.into()))?;
            if !json {
                writeln!(stdout(), "Wrote {}", words::shown(out))?;
            }
            Ok(())
        };
        self.table.as_deref().map(|out| write(out, tables.measures.take())).transpose()?;
        self.intervals.as_deref().map(|out| write(out, tables.intervals.take())).transpose()?;
        Ok(())
    }
}

fn first_cells(desk: &Desk) -> Row {
    let (case, mut row) = (desk.case(), Row::default());
    row.text("file", &case.origin.to_string_lossy());
    case.name_in_archive.iter().for_each(|name| row.text("recording", name));
    row
}
