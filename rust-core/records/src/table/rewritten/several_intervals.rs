//! The log of a heart-rate strap, which sends once a second every interval that has ended since. Those of one row
//! share a cell, or follow each other in further cells.

use std::path::Path;

use crate::Error;
use crate::content::Scratch;
use crate::table::TableText;
use crate::table::cell::Separator;
use crate::table::intervals::{is_interval, names_intervals};
use crate::table::layout::next_line;
use crate::table::text::Lines;

/// The headings lie within this many lines.
const TOP_LINES: usize = 24;

pub(super) struct Shape {
    mark: u8,
    /// The column of a row's first interval.
    column: usize,
    /// Whether all later cells hold intervals too.
    is_last: bool,
    headings: String,
}

impl Shape {
    /// `None` unless some rows of `opening` hold one interval, and some several.
    pub(super) fn of(opening: &str) -> Option<Self> {
        let mut lines = opening.split(['\r', '\n']).filter(|line| !line.is_empty());
        let shape = lines.by_ref().take(TOP_LINES).find_map(Self::of_headings)?;
        let rows: Vec<Vec<&str>> = lines.map(|line| shape.intervals(line)).collect();
        let with = |is_it: fn(usize) -> bool| rows.iter().filter(|row| is_it(row.len())).count();
        // Beside samples, an interval is given once, or stays until the next beat.
        let changes = rows.windows(2).filter(|pair| pair[0] != pair[1]).count();
        let most = rows.iter().map(Vec::len).max()?;
        let varies =
            with(|count| count > 0) > rows.iter().filter(|row| row.len() == most).count() + 1;
        (most > 1 && varies && changes * 2 > rows.len()).then_some(shape)
    }

    fn of_headings(line: &str) -> Option<Self> {
        let mark = [b'\t', b';', b','].into_iter().find(|&mark| line.contains(char::from(mark)))?;
        let cells: Vec<&str> = Separator::Mark(mark).split(line).collect();
        let column = cells.iter().position(|cell| names_intervals(cell))?;
        let is_further = |cell: &&str| {
            cell.is_empty()
                || (names_intervals(cell) && cell.contains(|c: char| c.is_ascii_digit()))
        };
        let is_last = cells[column + 1..].iter().all(is_further);
        Some(Self { mark, column, is_last, headings: line.to_owned() })
    }

    /// None, unless the row's cells hold nothing but intervals.
    fn intervals<'a>(&self, line: &'a str) -> Vec<&'a str> {
        let cells = Separator::Mark(self.mark).split(line).skip(self.column);
        let cells = cells.take(if self.is_last { usize::MAX } else { 1 });
        let parts_cell =
            |c: char| c.is_whitespace() || "|;/[]".contains(c) || c == char::from(self.mark);
        let words = cells.flat_map(|cell| cell.split(parts_cell)).map(|it| it.trim_matches(','));
        // A strap's log may have 0 in the place of none.
        let words: Vec<&str> = words.filter(|word| !["", "0"].contains(word)).collect();
        let is_one = |word: &&str| word.replace(',', ".").parse().is_ok_and(is_interval);
        let is_thousand = matches!(words[..], ["1" | "2", _]);
        if words.iter().all(is_one) && !is_thousand { words } else { Vec::new() }
    }

    /// `line` with `interval` as the only one.
    fn row(&self, line: &str, interval: &str) -> String {
        let mut cells: Vec<&str> = Separator::Mark(self.mark).split(line).collect();
        if self.is_last {
            cells.truncate(self.column + 1);
        }
        cells[self.column] = interval;
        let cells: Vec<String> = cells.iter().map(|cell| format!("\"{cell}\"")).collect();
        cells.join(&char::from(self.mark).to_string())
    }

    /// Gives each interval a row of its own, and leaves out the seconds in which none ended.
    pub(super) fn rewrite(&self, path: &Path, mut lines: Lines) -> Result<TableText, Error> {
        let mut table = Scratch::new(path)?;
        let mut is_below_headings = false;
        for number in 1.. {
            let Some(line) = next_line(path, &mut lines, number)? else { break };
            let own =
                Separator::Mark(self.mark).split(line.text).nth(self.column).unwrap_or_default();
            let rows = match self.intervals(line.text) {
                _ if line.text == self.headings => vec![self.row(line.text, own)],
                _ if !is_below_headings => vec![line.text.to_owned()],
                none if none.is_empty()
                    && own.contains(|c: char| c.is_alphanumeric() && c != '0') =>
                {
                    vec![line.text.to_owned()]
                }
                intervals => intervals.iter().map(|it| self.row(line.text, it)).collect(),
            };
            is_below_headings |= line.text == self.headings;
            for row in rows {
                table.write(row + "\n")?;
            }
        }
        TableText::rewritten(path, table, Vec::new())
    }
}
