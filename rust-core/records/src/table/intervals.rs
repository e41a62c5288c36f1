//! Lists of the intervals between heartbeats.

use std::io::ErrorKind;
use std::path::Path;

use super::heading::seconds_in;
use super::layout::{Column, Kind, Layout, Row, too_long, unknown_format};
use super::text::{Lines, Text};
use crate::open::{open_regular, opening};
use crate::{Error, Setting};

/// A month at 110 beats a minute.
const MOST_INTERVALS: usize = 5_000_000;
/// No heart's median interval lies outside this.
const MEDIANS_MS: std::ops::RangeInclusive<f64> = 200.0..=3000.0;
const NAMES: [&str; 8] = ["rr", "rri", "rrs", "nn", "ibi", "ppi", "interval", "intervals"];

/// The intervals in a file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Intervals {
    /// In order. Each is finite and above zero.
    pub milliseconds: Vec<f64>,
    /// What was left out, or taken for granted.
    pub warnings: Vec<String>,
    /// What the caller could set to settle those.
    pub settings: Vec<Setting>,
}

/// Reads a list of intervals, or the column of a table that is named as one.
/// `column` names or numbers another, and `unit` is `ms` or `s`.
pub fn read_intervals(
    path: impl AsRef<Path>,
    column: Option<&str>,
    unit: Option<&str>,
) -> Result<Intervals, Error> {
    let path = path.as_ref();
    let named = |cause| Error::io(path, cause);
    let text = Text::detect(&opening(path)?).ok_or_else(|| {
        let cause = "it is not a list of intervals in text";
        Error::needs(path, cause, "Do not read it as intervals", &[Setting::Intervals])
    })?;
    let mut lines = Lines::new(open_regular(path)?, text).map_err(named)?;
    let layout = Layout::detect(path, &mut lines)?;
    let chosen = choose(path, &layout.columns, column)?;

    let (mut intervals, mut values) = (Vec::new(), vec![0.0; layout.columns.len()]);
    let filled = |column: &Column| column.opening.len();
    let is_list =
        layout.columns.iter().all(|it| filled(it) * 4 < filled(&layout.columns[chosen]) * 5);
    let (mut left_out, mut first_left_out) = (0, None);
    lines.seek(layout.first_offset).map_err(named)?;
    for number in layout.first_line_number.. {
        let line = lines.next().map_err(|cause| match cause.kind() {
            ErrorKind::InvalidData => too_long(path, number),
            _ => named(cause),
        })?;
        let Some(line) = line else { break };
        let row = layout.read_row(line.text, &mut values);
        let value = values[chosen];
        // Beside samples, most rows have no interval. In a list, such a row is one that was lost.
        let is_due = is_list && line.text.contains(|c: char| c.is_alphanumeric() || c == '"');
        if row != Row::Aside && value > 0.0 && value < 1e12 {
            intervals.push(value);
        } else if row == Row::Unreadable || (row == Row::Sound && (is_due || !value.is_nan())) {
            left_out += 1;
            first_left_out.get_or_insert(number);
        }
        if intervals.len() > MOST_INTERVALS {
            let cause = "it is over the limit of 5 million intervals";
            return Err(Error::unsupported(path, cause, "Split it"));
        }
    }

    let mut warnings = layout.warnings.clone();
    let mut settings = Vec::new();
    let unit_ms = milliseconds_per_unit(
        path,
        &intervals,
        &layout.columns[chosen],
        unit,
        &mut warnings,
        &mut settings,
    )?;
    if left_out * 5 > intervals.len() {
        let cause = format!("{left_out} of its lines hold no interval above zero");
        let cure = "If these are samples, do not read them as intervals";
        return Err(Error::needs(path, cause, cure, &[Setting::Intervals]));
    }
    warnings.extend(first_left_out.map(|number| {
        format!("{left_out} of its lines, from line {number} on, hold no interval above zero; they were left out, so later times may be early")
    }));
    intervals.iter_mut().for_each(|interval| *interval *= unit_ms);
    Ok(Intervals { milliseconds: intervals, warnings, settings })
}

fn choose(path: &Path, columns: &[Column], wanted: Option<&str>) -> Result<usize, Error> {
    let is_times = |it: &Column| it.opening.len() > 3 && it.opening.is_sorted_by(|a, b| a < b);
    let numbers = (0..columns.len()).filter(|&at| columns[at].kind == Kind::Numbers);
    let mut candidates: Vec<usize> =
        numbers.filter(|&at| !columns[at].opening.is_empty()).collect();
    if candidates.len() > 1 {
        candidates.retain(|&at| !is_times(&columns[at]));
    }
    let find =
        |fits: &dyn Fn(&Column) -> bool| candidates.iter().copied().find(|&at| fits(&columns[at]));
    let found = match (wanted, &candidates[..]) {
        (_, []) => return Err(unknown_format(path)),
        (None, [only]) => Some(*only),
        (None, _) => find(&|column| column.heading.has_word(&NAMES)),
        (Some(wanted), _) => find(&|column| column.heading.name.eq_ignore_ascii_case(wanted))
            .or_else(|| candidates.get(wanted.parse::<usize>().ok()?).copied()),
    };
    found.ok_or_else(|| {
        let name = |(number, &at): (usize, &usize)| {
            format!("{number} {}", columns[at].heading.name).trim().to_owned()
        };
        let list: Vec<_> = candidates.iter().enumerate().map(name).collect();
        let cure = format!("Choose one of the channels {}", list.join(", "));
        let cause = "which column holds the intervals cannot be told";
        Error::needs(path, cause, &cure, &[Setting::Channel])
    })
}

fn milliseconds_per_unit(
    path: &Path,
    intervals: &[f64],
    column: &Column,
    given: Option<&str>,
    warnings: &mut Vec<String>,
    settings: &mut Vec<Setting>,
) -> Result<f64, Error> {
    let needs_unit = |cause: &str| {
        Error::needs(
            path,
            cause,
            "Give intervals between beats, in the unit ms or s",
            &[Setting::Unit],
        )
    };
    let mut sorted = intervals.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    let median = *sorted.get(sorted.len() / 2).ok_or_else(|| needs_unit("it holds no interval"))?;
    let given = given.map(|unit| {
        seconds_in(unit).ok_or_else(|| needs_unit(&format!("{unit} is no unit of time")))
    });
    let stated_ms =
        given.transpose()?.or(column.heading.seconds_per_unit()).map(|unit_s| unit_s * 1e3);
    let fits = |unit_ms: &f64| MEDIANS_MS.contains(&(median * unit_ms));
    if stated_ms.is_none() && fits(&1e3) {
        let warning = "its intervals are too short for milliseconds, and were taken as seconds";
        warnings.push(warning.to_owned());
        settings.push(Setting::Unit);
        return Ok(1e3);
    }
    if intervals.len() > 20 && intervals.is_sorted_by(|a, b| a < b) {
        let cause = "its values only rise, so they are the times of beats";
        return Err(Error::unsupported(path, cause, "Give the differences between them"));
    }
    Some(stated_ms.unwrap_or(1.0))
        .filter(fits)
        .ok_or_else(|| needs_unit(&format!("its median value, {median}, is no heart's interval")))
}
