//! A table's markers, such as an experiment's conditions or triggers.

use std::io;

use super::Table;
use super::layout::Layout;
use super::rows::Rows;
use crate::Event;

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

fn column_of_markers(layout: &Layout) -> Option<usize> {
    layout.columns.iter().position(|column| {
        let name = column.heading.name.to_lowercase();
        !column.heading.names_time()
            && name.split(|c: char| !c.is_alphabetic()).any(|word| WORDS.contains(&word))
    })
}

impl Table {
    pub(super) fn read_markers(&mut self) -> io::Result<()> {
        match (self.layout.device.marker, column_of_markers(&self.layout)) {
            (Some(name_in), _) => self.read_marker_lines(name_in),
            (None, Some(column)) => self.read_marker_column(column),
            (None, None) => Ok(()),
        }
    }

    /// Makes a note of each, at the row that follows it.
    fn read_marker_lines(&mut self, name_in: fn(&str) -> Option<&str>) -> io::Result<()> {
        let reader = Rows::new(&self.layout, &self.plan);
        let mut values = vec![0.0; self.layout.columns.len()];
        self.lines.seek(self.page_offsets[0])?;
        let mut markers = Vec::new();
        let mut row = 0;
        while row < self.all_rows() && markers.len() < MOST_MARKERS {
            let Some(read) = reader.next(&mut self.lines, &mut values)? else { break };
            if read.is_placed {
                row += 1;
            } else if let Some(name) = name_in(read.text) {
                markers.push((row, name.to_owned()));
            }
        }
        let note = |(row, text)| {
            let start_s = self.time_of_row_s(row);
            Event::Note { text, start_s, end_s: start_s }
        };
        let notes = markers.into_iter().map(note).collect();
        self.description.events = notes;
        Ok(())
    }

    /// Makes a note of each change in it. An empty cell and 0 mark nothing.
    fn read_marker_column(&mut self, column: usize) -> io::Result<()> {
        let all_rows = self.all_rows();
        let (reader, mut values) =
            (Rows::new(&self.layout, &self.plan), vec![0.0; self.layout.columns.len()]);
        self.lines.seek(self.page_offsets[0])?;
        let mut changes: Vec<(u64, String)> = vec![(0, String::new())];
        let mut row = 0;
        while row < all_rows && changes.len() <= 2 * MOST_MARKERS {
            let Some(read) = reader.next(&mut self.lines, &mut values)? else { break };
            let cell =
                || self.layout.dialect.separator.split(read.text).nth(column).unwrap_or_default();
            let mark = match values[column] {
                _ if !read.is_placed => continue,
                0.0 => String::new(),
                number if number.is_finite() => number.to_string(),
                _ => words_in(cell()),
            };
            if changes[changes.len() - 1].1 != mark {
                changes.push((row, mark));
            }
            row += 1;
        }
        if changes.iter().filter(|change| !change.1.is_empty()).count() >= MOST_MARKERS {
            let name = &self.layout.columns[column].heading.name;
            self.description
                .warnings
                .push(format!("its column {name} changes too often to hold markers"));
            return Ok(());
        }
        let ends = changes.iter().skip(1).map(|change| change.0).chain([all_rows]);
        let note = |((row, text), end): (&(u64, String), u64)| {
            let (start_s, end_s) = (self.time_of_row_s(*row), self.time_of_row_s(end));
            let is_held = end > row + 1 && end_s - start_s >= LEAST_HELD_S;
            Event::Note {
                text: text.clone(),
                start_s,
                end_s: if is_held { end_s } else { start_s },
            }
        };
        let notes =
            changes.iter().zip(ends).filter(|(change, _)| !change.1.is_empty()).map(note).collect();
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
