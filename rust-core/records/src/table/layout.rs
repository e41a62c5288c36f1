//! Finds, from a file's first lines, where its table starts and what its columns hold.

use std::io::ErrorKind;
use std::path::Path;

use super::cell::{Cell, Separator};
use super::devices::{Aside, Device, Header};
use super::dialect::Dialect;
use super::first_row::{first_row, header_numbers, is_cut};
use super::heading::Heading;
use super::heading_row::take_headings;
use super::preamble::is_fact;
use super::text::{Line, Lines};
use crate::Error;
use crate::foreign::unknown_format;

const PROBE_LINES: usize = 8192;
const PROBE_BYTES: u64 = 2 << 20;
/// The dialect is told from this many rows.
const DIALECT_ROWS: usize = 1000;
pub(super) const MOST_COLUMNS: usize = 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Numbers,
    Stamps,
    Text,
}

pub(super) struct Column {
    pub heading: Heading,
    pub kind: Kind,
    /// Its values in the first rows, without the missing ones.
    pub opening: Vec<f64>,
}

pub(super) struct Layout {
    pub device: &'static Device,
    pub dialect: Dialect,
    pub columns: Vec<Column>,
    /// The lines above the headings.
    pub preamble: Vec<String>,
    /// The line of headings, which comes again where files were joined.
    pub heading_line: Option<String>,
    pub first_row: String,
    pub first_offset: u64,
    pub first_line_number: u64,
    /// In one column that is not double-spaced, a blank line is an empty cell.
    blank_is_gap: bool,
    /// How many columns are usually filled. Any others have only a heading and a rare entry.
    width: usize,
    pub warnings: Vec<String>,
}

/// What a line in the table turned out to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Row {
    Sound,
    /// It has text where a number belongs, or too many cells.
    Unreadable,
    /// A comment, a blank line or the headings again.
    Aside,
}

struct Probed {
    number: u64,
    offset: u64,
    text: String,
    /// The number and offset of the first of the empty lines above it, or its own.
    blanks_from: (u64, u64),
}

/// Tells a table that has no rows from text that is no table.
fn no_rows(path: &Path, lines: &[&str], is_from_device: bool) -> Error {
    let is_heading = |line: &&str| {
        let cells: Vec<&str> =
            line.split([',', ';', '\t']).map(str::trim).filter(|it| !it.is_empty()).collect();
        let is_name =
            |cell: &&str| cell.split_whitespace().count() <= 4 && !cell.ends_with(['.', '!', '?']);
        cells.iter().all(is_name) && (cells.len() > 1 || Heading::parse(line).is_telling())
    };
    let is_header = |line: &&str| is_comment(line) || is_fact(line) || is_heading(line);
    if is_from_device || (lines.last().is_some_and(is_heading) && lines.iter().all(is_header)) {
        let cure = "Check that the recording ran, and export it again";
        return Error::unsupported(path, "it has a heading, but no rows of numbers", cure);
    }
    unknown_format(path)
}

impl Layout {
    pub(super) fn detect(path: &Path, lines: &mut Lines) -> Result<Self, Error> {
        let probed = probe(path, lines)?;
        let filled: Vec<&Probed> = probed.iter().filter(|it| !it.text.trim().is_empty()).collect();
        let all: Vec<&str> = filled.iter().map(|line| line.text.as_str()).collect();
        let (device, header) = Device::recognise(&all);
        let header_lines = match header {
            Header::Usual => 0,
            Header::Lines(count) => count.min(all.len()),
        };
        let mut preamble: Vec<String> =
            all[..header_lines].iter().map(|&it| it.to_owned()).collect();
        let aside = |line: &Probed| (device.aside)(&preamble, &line.text);
        let body = filled[header_lines..]
            .iter()
            .copied()
            .take_while(|it| !matches!(aside(it), Some(Aside::End)));
        let filled: Vec<&Probed> = body.filter(|line| aside(line).is_none()).collect();
        let texts: Vec<&str> = filled.iter().map(|line| line.text.as_str()).collect();
        // The cells of a file's only line come as lines.
        let only_line = all.join(",");
        let all = if lines.is_one_row() { vec![only_line.as_str()] } else { all };
        let no_rows = || no_rows(path, &all, header_lines > 0);

        let looks_numeric = |line: &&Probed| {
            let is_value = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
            let words = line.text.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
            let (values, others): (Vec<_>, Vec<_>) = words.partition(|word| is_value(word));
            !is_comment(&line.text) && !values.is_empty() && values.len() >= others.len().min(2)
        };
        let numeric: Vec<&Probed> = filled.iter().copied().filter(looks_numeric).collect();
        let late = &numeric[(numeric.len() / 4).max(numeric.len().saturating_sub(DIALECT_ROWS))..];
        let late_first = late.first().ok_or_else(no_rows)?;
        let rows: Vec<&str> = late.iter().map(|line| line.text.as_str()).collect();
        let mut above = filled.iter().rev().filter(|line| line.number < late_first.number);
        let lettered =
            above.find(|line| !looks_numeric(line) && line.text.contains(char::is_alphabetic));
        let mut warnings = Vec::new();
        let heading = lettered.map(|it| it.text.as_str()).or(preamble.last().map(String::as_str));
        let dialect = device.has_one_column.then(|| Dialect::of_one_column(&rows)).flatten();
        let dialect = dialect.unwrap_or_else(|| Dialect::detect(&rows, heading, &mut warnings));

        let kinds = kinds(dialect, &rows);
        if kinds.len() > MOST_COLUMNS {
            let cause = format!("it has {} columns, and the limit is 1,024", kinds.len());
            return Err(Error::unsupported(path, cause, "Save it with one sample a row"));
        }
        let mut first = first_row(dialect, &kinds, &texts).ok_or_else(no_rows)?;
        preamble.extend(texts[..first].iter().map(|&line| line.to_owned()));
        preamble.retain(|line| dialect.separator.split(line).any(|cell| !cell.is_empty()));
        let (headings, heading_line) = match header {
            Header::Usual => take_headings(path, &mut preamble, dialect, kinds.len(), &rows)?,
            Header::Lines(_) => (Vec::new(), None),
        };
        if header_lines == 0 && is_cut(dialect, &texts[first..], heading_line.is_some()) {
            let Probed { number, text, .. } = filled[first];
            warnings.push(format!(
                "line {number} was taken to be cut off, and was left out: {text:.40}"
            ));
            first += 1;
        }
        if header_lines == 0 && heading_line.is_none() && kinds.len() == 1 {
            let numbers = &texts[first..][..header_numbers(dialect, &texts[first..])];
            if !numbers.is_empty() {
                let listed = numbers.join(", ");
                warnings.push(format!(
                    "the numbers {listed:.60} were taken for a header, and left out"
                ));
                first += numbers.len();
            }
        }

        let data = &filled[first..];
        let spaced = data.windows(2).filter(|pair| pair[1].number > pair[0].number + 1).count();
        // A slower channel may have ended before the rows that gave the kinds.
        let first_cells = dialect.cells(&data[0].text).take(MOST_COLUMNS).enumerate();
        let first_width = first_cells
            .filter(|it| header_lines > 0 && it.1.value().is_some())
            .last()
            .map_or(0, |it| it.0 + 1);
        let mut columns: Vec<Column> = (0..kinds.len().max(headings.len()).max(first_width))
            .map(|index| Column {
                heading: headings.get(index).cloned().unwrap_or_default(),
                kind: kinds.get(index).copied().unwrap_or(Kind::Numbers),
                opening: Vec::new(),
            })
            .collect();
        for line in data {
            for (column, cell) in columns.iter_mut().zip(dialect.cells(&line.text)) {
                column.opening.extend(cell.value());
            }
        }
        if kinds.len() > 16
            && kinds.len() > 4 * data.len()
            && probed.last().is_some_and(|it| it.offset < PROBE_BYTES / 2)
        {
            let cause = format!("it has {} columns and only {} rows", kinds.len(), data.len());
            return Err(Error::unsupported(path, cause, "Save it with one sample a row"));
        }
        let blank_is_gap =
            columns.len() == 1 && (data.len() < 4 || spaced * 10 < (data.len() - 1) * 9);
        // A line or two under a heading only set it off.
        let opens_with_gap =
            blank_is_gap && heading_line.is_some() && data[0].number > data[0].blanks_from.0 + 2;
        let (first_line_number, first_offset) =
            if opens_with_gap { data[0].blanks_from } else { (data[0].number, data[0].offset) };
        Ok(Self {
            device,
            dialect,
            blank_is_gap,
            width: kinds.len(),
            columns,
            preamble,
            heading_line,
            first_row: data[0].text.clone(),
            first_offset,
            first_line_number,
            warnings,
        })
    }

    /// Makes room for columns that are empty in the first rows.
    pub(super) fn widen(&mut self, columns: usize) {
        let empty =
            || Column { heading: Heading::default(), kind: Kind::Numbers, opening: Vec::new() };
        self.columns.resize_with(columns.min(MOST_COLUMNS).max(self.columns.len()), empty);
    }

    pub(super) fn set_headings(&mut self, headings: impl IntoIterator<Item = Heading>) {
        for (column, heading) in self.columns.iter_mut().zip(headings) {
            column.heading = heading;
        }
    }

    pub(super) fn cells(&self, line: &str) -> Vec<String> {
        self.dialect.separator.split(line).map(str::to_owned).collect()
    }

    /// What the device means by a line that is no row.
    pub(super) fn aside(&self, line: &str) -> Option<Aside> {
        (self.device.aside)(&self.preamble, line)
    }

    /// Reads a line into `values`, one for each column, with NaN for what is missing.
    pub(super) fn read_row(&self, line: &str, values: &mut [f64]) -> Row {
        values.fill(f64::NAN);
        if self.aside(line).is_some() {
            return Row::Aside;
        }
        if line.is_empty() || (!line.contains('\t') && line.trim_start().is_empty()) {
            return if self.blank_is_gap { Row::Sound } else { Row::Aside };
        }
        let mut row = Row::Sound;
        for (index, cell) in self.dialect.cells(line).enumerate() {
            match (self.columns.get(index).map(|column| column.kind), cell) {
                (Some(Kind::Numbers), Cell::Number(value))
                | (Some(Kind::Stamps), Cell::Stamp(value)) => values[index] = value,
                (_, Cell::Empty) | (Some(Kind::Text), _) | (None, Cell::Text) => {}
                (Some(_), Cell::Text) if index >= self.width => {}
                (Some(_), _) => row = Row::Unreadable,
                (None, _) => {
                    values.fill(f64::NAN);
                    row = Row::Unreadable;
                    break;
                }
            }
        }
        if self.has_unplaced_cells(line) {
            values.fill(f64::NAN);
            row = Row::Unreadable;
        }
        let is_aside = || is_comment(line) || self.heading_line.as_deref() == Some(line);
        if row == Row::Unreadable && is_aside() { Row::Aside } else { row }
    }

    /// Spaces do not show which cell is empty, so those after it would land in other columns.
    fn has_unplaced_cells(&self, line: &str) -> bool {
        self.dialect.separator == Separator::Spaces
            && (line.starts_with(' ') || line.trim_end().contains("  "))
            && Separator::Spaces.split(line).count() < self.width
    }
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let first_cell = line.split([',', ';', '\t', ' ']).next().unwrap_or_default();
    (line.starts_with(['#', '%']) || line.starts_with("//"))
        && Cell::parse(first_cell, false) != Cell::Empty
}

fn probe(path: &Path, lines: &mut Lines) -> Result<Vec<Probed>, Error> {
    let (mut probed, mut blanks_from) = (Vec::new(), None);
    for number in 1.. {
        match lines.next() {
            Ok(Some(line)) if probed.len() < PROBE_LINES && line.offset < PROBE_BYTES => {
                let from = blanks_from.take().unwrap_or((number, line.offset));
                if line.text.is_empty() {
                    blanks_from = Some(from);
                } else {
                    let (offset, text) = (line.offset, line.text.to_owned());
                    probed.push(Probed { number, offset, text, blanks_from: from });
                }
            }
            Ok(_) => break,
            Err(cause) if cause.kind() != ErrorKind::InvalidData => {
                return Err(Error::io(path, cause));
            }
            Err(_) if probed.len() > DIALECT_ROWS => break,
            Err(_) => return Err(too_long(path, number)),
        }
    }
    Ok(probed)
}

/// `number` is the line's, for the message if it is too long.
pub(super) fn next_line<'a>(
    path: &Path,
    lines: &'a mut Lines,
    number: u64,
) -> Result<Option<Line<'a>>, Error> {
    lines.next().map_err(|cause| match cause.kind() {
        ErrorKind::InvalidData => too_long(path, number),
        _ => Error::io(path, cause),
    })
}

pub(super) fn too_long(path: &Path, line_number: u64) -> Error {
    let cause = format!("line {line_number} is over the limit of 64 KiB");
    Error::unsupported(path, cause, "Save the table with one sample a row")
}

/// What each column mostly holds, up to the last that often holds something.
fn kinds(dialect: Dialect, rows: &[&str]) -> Vec<Kind> {
    let mut tallies: Vec<[usize; 3]> = Vec::new();
    for row in rows {
        for (index, cell) in dialect.cells(row).enumerate() {
            let slot = match cell {
                Cell::Empty => continue,
                Cell::Text => 0,
                Cell::Stamp(_) => 1,
                Cell::Number(_) => 2,
            };
            tallies.resize(tallies.len().max(index + 1), [0; 3]);
            tallies[index][slot] += 1;
        }
    }
    while tallies.last().is_some_and(|tally| tally.iter().sum::<usize>() * 10 <= rows.len()) {
        tallies.pop();
    }
    let kind = |tally: &[usize; 3]| {
        let commonest = (0..3).max_by_key(|&slot| tally[slot]).unwrap_or_default();
        [Kind::Text, Kind::Stamps, Kind::Numbers][commonest]
    };
    tallies.iter().map(kind).collect()
}
