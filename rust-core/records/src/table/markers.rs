//! A table's markers, such as an experiment's conditions or triggers.

use std::io;

use super::Table;
use super::layout::Layout;
use super::rows::Rows;
use crate::{Event, words_of};

const WORDS: [&str; 12] = [
    "marker",
    "markers",
    "event",
    "events",
    "trigger",
    "stim",
    "condition",
    "label",
    "annotation",
    "comment",
    "標記",
    "事件",
];
/// A column that changes more often is a signal.
const MOST_MARKERS: usize = 10_000;
/// A mark that is held for less is a moment, as a trigger's pulse is.
const LEAST_HELD_S: f64 = 1.0;

/// The changes in a column of markers. An empty cell and 0 mark nothing.
pub(super) struct MarkerColumn {
    column: usize,
    name: String,
    /// Each row in which the mark changes, and what to.
    changes: Vec<(u64, String)>,
}

impl MarkerColumn {
    pub(super) fn of(layout: &Layout) -> Option<Self> {
        let column = layout.columns.iter().position(|column| {
            let words = words_of(&column.heading.name);
            !column.heading.names_time() && words.iter().any(|word| WORDS.contains(&word.as_str()))
        })?;
        let name = layout.columns[column].heading.name.clone();
        Some(Self { column, name, changes: vec![(0, String::new())] })
    }

    fn is_full(&self) -> bool {
        self.changes.len() > 2 * MOST_MARKERS
    }

    /// `values` are those of `line`.
    pub(super) fn take(&mut self, row: u64, layout: &Layout, line: &str, values: &[f64]) {
        let mark = match values[self.column] {
            0.0 => String::new(),
            number if number.is_finite() => number.to_string(),
            _ => {
                words_in(layout.dialect.separator.split(line).nth(self.column).unwrap_or_default())
            }
        };
        if self.changes[self.changes.len() - 1].1 != mark && !self.is_full() {
            self.changes.push((row, mark));
        }
    }

    pub(super) fn notes(
        self,
        all_rows: u64,
        time_s: impl Fn(u64) -> f64,
        warnings: &mut Vec<String>,
    ) -> Vec<Event> {
        let is_mark = |change: &(u64, String)| !change.1.is_empty();
        if self.changes.iter().filter(|it| is_mark(it)).count() >= MOST_MARKERS {
            warnings.push(format!("its column {} changes too often to hold markers", self.name));
            return Vec::new();
        }
        let ends = self.changes.iter().skip(1).map(|change| change.0).chain([all_rows]);
        let note = |((row, text), end): (&(u64, String), u64)| {
            let (start_s, end_s) = (time_s(*row), time_s(end));
            let is_held = end > row + 1 && end_s - start_s >= LEAST_HELD_S;
            Event::Note {
                text: text.clone(),
                start_s,
                end_s: if is_held { end_s } else { start_s },
            }
        };
        self.changes.iter().zip(ends).filter(|(change, _)| is_mark(change)).map(note).collect()
    }
}

impl Table {
    pub(super) fn read_markers(&mut self) -> io::Result<()> {
        let mut column = MarkerColumn::of(&self.layout);
        let name_in = self.layout.device.marker;
        if column.is_none() && name_in.is_none() {
            return Ok(());
        }
        let reader = Rows::new(&self.layout, &self.plan);
        let mut values = vec![0.0; self.layout.columns.len()];
        self.lines.seek(self.page_offsets[0])?;
        let mut notes = Vec::new();
        let mut row = 0;
        while row < self.all_rows() && !column.as_ref().is_some_and(MarkerColumn::is_full) {
            let Some(read) = reader.next(&mut self.lines, &mut values)? else { break };
            let name = name_in.and_then(|name_in| name_in(read.text)).map(str::to_owned);
            if let Some(column) = column.as_mut().filter(|_| read.is_placed) {
                column.take(row, &self.layout, read.text, &values);
            }
            let is_placed = read.is_placed;
            if let Some(text) = name.filter(|_| notes.len() < MOST_MARKERS) {
                let start_s = self.time_of_row_s(row);
                notes.push(Event::Note { text, start_s, end_s: start_s });
            }
            row += u64::from(is_placed);
        }
        let mut warnings = Vec::new();
        if let Some(column) = column {
            notes.extend(column.notes(
                self.all_rows(),
                |row| self.time_of_row_s(row),
                &mut warnings,
            ));
        }
        self.description.warnings.extend(warnings);
        self.description.events = notes;
        Ok(())
    }

    fn all_rows(&self) -> u64 {
        self.timing.runs[self.timing.runs.len() - 1].row
    }

    fn time_of_row_s(&self, row: u64) -> f64 {
        let run = self.timing.runs[self.timing.runs.partition_point(|run| run.row <= row) - 1];
        self.timing.time_s((run.sample + row - run.row) as f64)
    }
}

/// Programs fill the rest of such a column with their word for nothing.
fn words_in(cell: &str) -> String {
    let words = cell.trim().trim_matches('"').trim();
    let is_nothing = ["nan", "na", "n/a", "null", "none", "-", "0"]
        .iter()
        .any(|it| words.eq_ignore_ascii_case(it));
    if is_nothing { String::new() } else { words.to_owned() }
}
