//! One pass over a table, which finds its length, its gaps and where each page of rows starts.

use std::io::ErrorKind;
use std::path::Path;

use super::clock::{Precision, Step};
use super::layout::{Layout, Row, too_long};
use super::plan::Plan;
use super::text::Lines;
use crate::{Error, Setting};

/// More jumps in time than this are no recording with gaps.
const MOST_JUMPS: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Survey {
    pub rows: u64,
    /// For each page: its place in the file, and the clock's reading since the first row.
    pub pages: Vec<(u64, f64)>,
    /// Each row that follows a gap, and the clock's step to it.
    pub jumps: Vec<(u64, f64)>,
    /// The clock's mean step, without the jumps.
    pub period: f64,
    /// What the last digit of its last reading is worth.
    pub last_digit: f64,
    /// For each column, the greatest common divisor of the rows in which it has a value.
    pub strides: Vec<Option<u64>>,
    /// How long the plan's witness says that it took.
    pub witnessed_s: Option<f64>,
    pub warnings: Vec<String>,
}

/// Reads a line as every pass must: a row without its time has no place.
pub(super) fn read_row(
    layout: &Layout,
    plan: &Plan,
    line: &str,
    values: &mut [f64],
) -> (Row, bool) {
    let row = layout.read_row(line, values);
    let is_timeless = plan.clock.is_some_and(|clock| values[clock.column].is_nan());
    let has_values = || values.iter().any(|value| !value.is_nan());
    match row {
        Row::Sound if is_timeless && has_values() => (Row::Unreadable, false),
        _ => (row, row != Row::Aside && !is_timeless),
    }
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
        let mut survey = Self { strides: vec![None; layout.columns.len()], ..Self::default() };
        let mut values = vec![0.0; layout.columns.len()];
        let (mut row, mut reading, mut elapsed) = (0, None, 0.0);
        let (mut steady, mut precision) = (Steady::default(), Precision::default());
        let (mut unreadable, mut first_unreadable, mut first_back) = (0_u64, None, None);
        let (mut witness_first, mut last_filled) = (None, 0);
        lines.seek(layout.first_offset).map_err(|cause| Error::io(path, cause))?;
        let is_one_row = lines.is_one_row();
        for number in layout.first_line_number.. {
            let line = match lines.next() {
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
            let (kind, is_placed) = read_row(layout, plan, line.text, &mut values);
            let cells = || layout.dialect.separator.split(line.text).count();
            if !line.is_ended && kind != Row::Aside && cells() < last_filled {
                survey
                    .warnings
                    .push(format!("its last line, {number}, is cut short, and was left out"));
                break;
            }
            if kind == Row::Unreadable {
                unreadable += 1;
                first_unreadable.get_or_insert_with(|| {
                    (number, line.text.chars().take(40).collect::<String>())
                });
            }
            if !is_placed {
                continue;
            }
            if let Some(clock) = plan.clock {
                let now = values[clock.column];
                precision.note(now);
                let step = reading.replace(now).map(|before| match clock.step(before, now) {
                    Step::Jump(step) if precision.explains(step, steady.period()) => {
                        Step::Next(step)
                    }
                    step => step,
                });
                match step {
                    Some(Step::Next(step)) => {
                        steady.add(step);
                        elapsed += step;
                    }
                    Some(Step::Jump(step)) if survey.jumps.len() < MOST_JUMPS => {
                        survey.jumps.push((row, step));
                        elapsed += step;
                    }
                    Some(Step::Jump(_)) => {
                        let cause = "its times jump more than a million times";
                        let cure = "Take out the column of times, and give the rate";
                        return Err(Error::needs(path, cause, cure, &[Setting::Rate]));
                    }
                    Some(Step::Back) if rate_is_known => drop(first_back.get_or_insert(number)),
                    Some(Step::Back) => {
                        let cause = format!("its time goes back at line {number}");
                        let cure =
                            "Sort the rows by time, or give the rate to read them as they stand";
                        return Err(Error::needs(path, cause, cure, &[Setting::Rate]));
                    }
                    None => {}
                }
            }
            if row.is_multiple_of(page_rows) {
                survey.pages.push((line.offset, elapsed));
            }
            if let Some(now) = plan.witness.map(|column| values[column]).filter(|it| !it.is_nan()) {
                survey.witnessed_s = Some(now - *witness_first.get_or_insert(now));
            }
            last_filled = 0;
            for (index, (stride, _)) in
                survey.strides.iter_mut().zip(&values).enumerate().filter(|it| !it.1.1.is_nan())
            {
                if *stride != Some(1) {
                    *stride = Some(gcd(stride.unwrap_or(0), row));
                }
                last_filled = index + 1;
            }
            row += 1;
            // Empty rows at the end are a spreadsheet's leavings, not a gap.
            if last_filled > 0 {
                survey.rows = row;
            }
        }
        (survey.period, survey.last_digit) = (steady.period(), precision.last_digit);
        survey.warnings.extend(first_unreadable.map(|(number, text)| {
            format!("{unreadable} of its lines could not be read in full, and what they lack is missing. The first is line {number}: {text}")
        }));
        survey.warnings.extend(first_back.map(|number| {
            format!("its time goes back at line {number}; the rows were read as they stand")
        }));
        Ok(survey)
    }
}

/// The steps that leave no row out, each tally being their sum and their number.
#[derive(Default)]
struct Steady {
    all: (f64, f64),
    /// As the clock first moved, and as it last did.
    moved: Option<[(f64, f64); 2]>,
}

impl Steady {
    fn add(&mut self, step: f64) {
        self.all = (self.all.0 + step, self.all.1 + 1.0);
        if step != 0.0 {
            self.moved.get_or_insert([self.all; 2])[1] = self.all;
        }
    }

    /// Times that are coarser than the rows are true only at the rows where they change.
    fn period(&self) -> f64 {
        match self.moved {
            Some([first, last]) if last.1 > first.1 && (first.1 > 1.0 || last != self.all) => {
                (last.0 - first.0) / (last.1 - first.1)
            }
            _ => self.all.0 / self.all.1,
        }
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
