//! One pass over a table, which finds its length, its gaps and where each page of rows starts.

use std::io::ErrorKind;
use std::path::Path;

use super::devices::Aside;
use super::layout::{Layout, Row, too_long};
use super::plan::Plan;
use super::rows::Rows;
use super::text::Lines;
use super::timeline::{Timeline, Trouble};
use crate::{Error, Setting};

/// The gap before a block of rows whose own time is unknown. No beat is measured across it.
const UNKNOWN_BREAK_S: f64 = 1.0;

#[derive(Default)]
pub(super) struct Survey {
    pub rows: u64,
    /// Whether a comment, a blank line or a row without its time lies between the rows.
    pub has_other_lines: bool,
    /// For each page: its place in the file, and the clock's reading since the first row.
    pub pages: Vec<(u64, f64)>,
    /// Each row that follows a gap, and the clock's step to it.
    pub jumps: Vec<(u64, f64)>,
    /// The clock's mean step, without the jumps. Without a clock it is 1, and jumps count rows.
    pub period: f64,
    /// What the last digit of its last reading is worth.
    pub last_digit: f64,
    pub columns: Vec<Filling>,
    /// How long the plan's witness says that it took.
    pub witnessed_s: Option<f64>,
    pub warnings: Vec<String>,
}

/// In which rows a column has a value.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Filling {
    /// The greatest common divisor of their numbers.
    pub stride: u64,
    /// One past the last of them; 0 if there is none.
    pub end: u64,
}

impl Survey {
    /// With `rate_is_known`, times that go back are passed over.
    pub(super) fn take(
        path: &Path,
        lines: &mut Lines,
        layout: &Layout,
        plan: &Plan,
        page_rows: u64,
        rate_is_known: bool,
    ) -> Result<Self, Error> {
        let columns = vec![Filling::default(); layout.columns.len()];
        let mut survey = Self { columns, period: 1.0, ..Self::default() };
        let rows = Rows::new(layout, plan).without_samples(plan);
        let mut values = vec![0.0; layout.columns.len()];
        let mut timeline = plan.clock.map(Timeline::new);
        let mut blocks = Blocks { rate_hz: plan.rate_hz.unwrap_or(1.0), ..Blocks::default() };
        let (mut unreadable, mut first_unreadable, mut first_back) = (0_u64, None, None);
        let (mut row, mut next_page, mut last_filled, mut witness_first) = (0, 0, 0, None);
        lines.seek(layout.first_offset).map_err(|cause| Error::io(path, cause))?;
        let mut is_after_other_line = false;
        let is_one_row = lines.is_one_row();
        for number in layout.first_line_number.. {
            let line = match rows.next(lines, &mut values) {
                Ok(Some(line)) => line,
                Ok(None) => break,
                Err(cause) if cause.kind() != ErrorKind::InvalidData => {
                    return Err(Error::io(path, cause));
                }
                Err(_) if is_one_row => {
                    return Err(too_long(path, 1));
                }
                Err(_) => {
                    survey.warnings.push(format!(
                        "line {number} is over the limit of 64 KiB; it and the rest were not read"
                    ));
                    break;
                }
            };
            let cells = || layout.dialect.separator.split(line.text).count();
            match line.kind {
                Row::Aside => match layout.aside(line.text) {
                    Some(Aside::End) => {
                        survey.warnings.push(format!(
                            "its channels, units or rate change at line {number}; the rest was not read"
                        ));
                        break;
                    }
                    Some(Aside::NewBlock(start_s)) => blocks.announced = Some(start_s),
                    Some(Aside::Remark) | None => {}
                },
                _ if !line.is_ended && cells() < last_filled => {
                    survey
                        .warnings
                        .push(format!("its last line, {number}, is cut short, and was left out"));
                    break;
                }
                Row::Unreadable => {
                    unreadable += 1;
                    first_unreadable.get_or_insert_with(|| {
                        (number, line.text.chars().take(40).collect::<String>())
                    });
                }
                Row::Sound => {}
            }
            if !line.is_placed {
                is_after_other_line = true;
                continue;
            }
            survey.has_other_lines |= is_after_other_line;
            match timeline.as_mut().map(|timeline| timeline.add(row, &values)) {
                Some(Ok(())) => {}
                Some(Err(Trouble::GoesBack)) if rate_is_known => {
                    first_back.get_or_insert(number);
                }
                Some(Err(trouble)) => return Err(refusal(path, trouble, number)),
                None => blocks.add(row),
            }
            if row == next_page {
                survey.pages.push((line.offset, timeline.as_ref().map_or(0.0, |it| it.elapsed)));
                next_page += page_rows;
            }
            if let Some(now) = plan.witness.map(|column| values[column]).filter(|it| !it.is_nan()) {
                survey.witnessed_s = Some(now - *witness_first.get_or_insert(now));
            }
            last_filled = survey.fill(row, &values);
            row += 1;
        }

        survey.warnings.extend(blocks.warning());
        survey.jumps = blocks.jumps;
        if let Some(timeline) = timeline {
            (survey.period, survey.last_digit) = (timeline.period(), timeline.last_digit());
            survey.jumps = timeline.jumps;
        }
        // Empty rows at the end are a spreadsheet's leavings, not a gap.
        survey.rows = survey.columns.iter().map(|column| column.end).max().unwrap_or(0);
        survey.warnings.extend(first_unreadable.map(|(number, text)| {
            format!("{unreadable} of its lines could not be read in full, and what they lack is missing. The first is line {number}: {text}")
        }));
        survey.warnings.extend(first_back.map(|number| {
            format!("its time goes back at line {number}; the rows were read as they stand")
        }));
        Ok(survey)
    }

    /// Gives how many of the row's cells there are, up to the last that has a value.
    fn fill(&mut self, row: u64, values: &[f64]) -> usize {
        let mut last_filled = 0;
        for (index, (column, value)) in self.columns.iter_mut().zip(values).enumerate() {
            if !value.is_nan() {
                if column.stride != 1 {
                    column.stride = gcd(column.stride, row);
                }
                column.end = row + 1;
                last_filled = index + 1;
            }
        }
        last_filled
    }
}

fn refusal(path: &Path, trouble: Trouble, line_number: u64) -> Error {
    let (cause, cure) = match trouble {
        Trouble::TooManyJumps => (
            "its times jump more than a million times".to_owned(),
            "Take out the column of times, and give the rate",
        ),
        Trouble::GoesBack => (
            format!("its time goes back at line {line_number}"),
            "Sort the rows by time, or give the rate to read them as they stand",
        ),
    };
    Error::needs(path, cause, cure, &[Setting::Rate])
}

/// Places the blocks of a table that has no clock, but says when each block began.
#[derive(Default)]
struct Blocks {
    rate_hz: f64,
    /// The next row starts a block, this many seconds after the first if that is known.
    announced: Option<Option<f64>>,
    jumps: Vec<(u64, f64)>,
    missing_rows: f64,
    unplaced: usize,
}

impl Blocks {
    fn add(&mut self, row: u64) {
        let Some(start_s) = self.announced.take() else { return };
        let break_rows = (UNKNOWN_BREAK_S * self.rate_hz).ceil();
        let missing =
            start_s.map(|it| (it * self.rate_hz - row as f64 - self.missing_rows).round());
        let missing = missing.filter(|&rows| rows > -break_rows);
        self.unplaced += usize::from(missing.is_none());
        let missing = missing.unwrap_or(break_rows);
        if missing > 0.0 {
            self.jumps.push((row, missing + 1.0));
            self.missing_rows += missing;
        }
    }

    fn warning(&self) -> Option<String> {
        (self.unplaced > 0).then(|| {
            let count = self.unplaced;
            format!("when {count} of its blocks began is unknown; each was put a second after the one before")
        })
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
