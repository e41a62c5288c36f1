//! Lists of the intervals between heartbeats.

use std::path::Path;

use jiff::SignedDuration;
use jiff::civil::DateTime;

use super::TableText;
use super::dropouts::{Dropout, Stamps, may_be_stamps};
use super::heading::{Heading, seconds_in};
use super::layout::{Column, Kind, Layout, Row, next_line};
use super::markers::MarkerColumn;
use super::plan::Plan;
use super::preamble::Preamble;
use crate::foreign::unknown_format;
use crate::{Error, Event, Setting};

/// A month at 110 beats a minute.
const MOST_INTERVALS: usize = 5_000_000;
/// No heart's median interval lies outside this.
const MEDIANS_MS: std::ops::RangeInclusive<f64> = 200.0..=3000.0;
const NAMES: [&str; 9] = ["rr", "rri", "rrs", "nn", "nni", "ibi", "ppi", "interval", "intervals"];

/// The intervals in a file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Intervals {
    /// In order. Each is finite and above zero.
    pub milliseconds: Vec<f64>,
    /// Where the list's time stamps show that intervals are lacking, in order.
    pub dropouts: Vec<Dropout>,
    /// The local date and time at which the first interval began.
    pub started: Option<DateTime>,
    /// Who was recorded, in the file's own words.
    pub subject: Option<String>,
    /// The notes that a column of markers gives.
    pub events: Vec<Event>,
    /// What was left out, or taken for granted.
    pub warnings: Vec<String>,
    /// What the caller could set to settle those.
    pub settings: Vec<Setting>,
}

pub(crate) fn names_intervals(name: &str) -> bool {
    let letters = name.to_lowercase().replace(['-', '_', ' '], "");
    Heading::new(name, None).has_word(&NAMES)
        || letters.starts_with("rr")
        || letters.contains("interbeat")
}

/// In milliseconds or in seconds.
pub(super) fn is_interval(value: f64) -> bool {
    MEDIANS_MS.contains(&value) || MEDIANS_MS.contains(&(value * 1e3))
}

/// Whether the table has a row for each beat, and a column that is named as its intervals.
pub(super) fn is_list(layout: &Layout) -> bool {
    let numbers =
        || layout.columns.iter().filter(|it| it.kind == Kind::Numbers && !may_be_stamps(it));
    let rows = layout.columns.iter().map(|column| column.opening.len()).max().unwrap_or(0);
    let holds_intervals = |column: &Column| {
        let values = &column.opening;
        // Beside samples, an interval is given once, or stays until the next beat.
        let changes = values.windows(2).filter(|pair| pair[0] != pair[1]).count();
        values.iter().filter(|&&value| is_interval(value)).count() * 4 >= rows * 3
            && (numbers().count() == 1 || changes * 2 > rows)
    };
    let is_resampled =
        |column: &Column| layout.columns.iter().any(|times| is_even_beside(times, column));
    numbers()
        .any(|it| names_intervals(&it.heading.name) && holds_intervals(it) && !is_resampled(it))
}

/// Whether `times` step evenly, and not by the mean of `intervals` in any unit, as a pacemaker's would.
fn is_even_beside(times: &Column, intervals: &Column) -> bool {
    let steps: Vec<f64> = times.opening.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_even = steps.len() > 20 && steps.iter().all(|it| (it / steps[0] - 1.0).abs() < 1e-3);
    let mean = intervals.opening.iter().sum::<f64>() / intervals.opening.len() as f64;
    let keeps_pace = |unit: &f64| (steps[0] * unit / mean - 1.0).abs() < 0.02;
    may_be_stamps(times) && is_even && ![1e-3, 1.0, 1e3].iter().any(keeps_pace)
}

impl Intervals {
    pub(crate) fn read(
        path: &Path,
        text: TableText,
        column: Option<&str>,
        unit: Option<&str>,
    ) -> Result<Self, Error> {
        let named = |cause| Error::io(path, cause);
        let TableText { mut lines, mut warnings, .. } = text;
        let mut layout = Layout::detect(path, &mut lines)?;
        let plan = Plan::new(&mut layout);
        let chosen = choose(path, &layout.columns, column)?;
        let stamped = (0..layout.columns.len())
            .find(|&at| at != chosen && may_be_stamps(&layout.columns[at]));

        let (mut intervals, mut values) = (Vec::new(), vec![0.0; layout.columns.len()]);
        let mut times = Vec::new();
        let mut markers = MarkerColumn::of(&layout);
        let filled = |column: &Column| column.opening.len();
        let is_list =
            layout.columns.iter().all(|it| filled(it) * 4 < filled(&layout.columns[chosen]) * 5);
        let (mut left_out, mut first_left_out) = (0, None);
        lines.seek(layout.first_offset).map_err(named)?;
        for number in layout.first_line_number.. {
            let Some(line) = next_line(path, &mut lines, number)? else { break };
            let row = layout.read_row(line.text, &mut values);
            let value = values[chosen];
            // Beside samples, most rows have no interval. In a list, such a row is one that was lost.
            let is_due = is_list && line.text.contains(|c: char| c.is_alphanumeric() || c == '"');
            // A row of totals has a word where its time belongs.
            let is_timeless =
                row == Row::Unreadable && stamped.is_some_and(|at| values[at].is_nan());
            if row != Row::Aside && !is_timeless && value > 0.0 && value < 1e12 {
                if let Some(markers) = &mut markers {
                    markers.take(intervals.len() as u64, &layout, line.text, &values);
                }
                intervals.push(value);
                times.extend(stamped.map(|column| values[column]));
            } else if row == Row::Unreadable || (row == Row::Sound && (is_due || !value.is_nan())) {
                left_out += 1;
                first_left_out.get_or_insert(number);
            }
            if intervals.len() > MOST_INTERVALS {
                let cause = "it is over the limit of 5 million intervals";
                return Err(Error::unsupported(path, cause, "Split it"));
            }
        }

        warnings.extend_from_slice(&layout.warnings);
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
        intervals.iter_mut().for_each(|interval| *interval *= unit_ms);
        if unit_ms == 1.0 {
            warnings.extend(restore_thousands(&mut intervals));
        }
        let stamped = stamped.map(|column| &layout.columns[column]);
        let stamps = stamped.and_then(|column| Stamps::new(times, column, &intervals));
        warnings.extend(first_left_out.map(|number| {
        let effect = if stamps.is_some() { "" } else { ", so later times may be early" };
        format!("{left_out} of its lines, from line {number} on, hold no interval above zero; they were left out{effect}")
    }));

        // The first row's stamp is mostly that of its interval's end, unlike a date above the list.
        let is_from_row =
            plan.started != Preamble::read(&layout.preamble).started && stamped.is_some();
        let is_late =
            is_from_row && is_list && stamps.as_ref().is_some_and(|it| it.mark_ends(&intervals));
        let late =
            SignedDuration::from_millis(if is_late { intervals[0].round() as i64 } else { 0 });
        let dropouts = stamps.map(|stamps| stamps.dropouts(&intervals)).unwrap_or_default();
        let events = markers.map(|markers| {
            let starts_s = starts_s(&intervals, &dropouts);
            markers.notes(intervals.len() as u64, |row| starts_s[row as usize], &mut warnings)
        });
        Ok(Self {
            dropouts,
            events: events.unwrap_or_default(),
            started: plan.started.and_then(|started| started.checked_sub(late).ok()),
            subject: plan.subject,
            milliseconds: intervals,
            warnings,
            settings,
        })
    }
}

/// When each interval starts, and when the last ends.
fn starts_s(milliseconds: &[f64], dropouts: &[Dropout]) -> Vec<f64> {
    let mut dropouts = dropouts.iter().peekable();
    let mut starts_s = Vec::new();
    let mut now_s = 0.0;
    for (at, interval_ms) in milliseconds.iter().enumerate() {
        now_s += dropouts.next_if(|it| it.before == at).map_or(0.0, |it| it.seconds);
        starts_s.push(now_s);
        now_s += interval_ms / 1e3;
    }
    starts_s.push(now_s);
    starts_s
}

/// Among milliseconds, 1.003 is a thousand and three. Gives a warning if there was such a one.
fn restore_thousands(milliseconds: &mut [f64]) -> Option<String> {
    let mut warning = None;
    for value in milliseconds.iter_mut().filter(|it| (1.0..3.0).contains(*it) && it.fract() != 0.0)
    {
        let whole = (*value * 1e3).round();
        warning.get_or_insert_with(|| {
            format!("{value:.3} was read as {whole} ms, and others likewise")
        });
        *value = whole;
    }
    warning
}

fn choose(path: &Path, columns: &[Column], wanted: Option<&str>) -> Result<usize, Error> {
    let is_times = |it: &Column| {
        it.opening.len() > 3 && it.opening.is_sorted_by(|a, b| a < b)
            || (it.heading.has_word(&["time", "timestamp"]) && may_be_stamps(it))
    };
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
        (None, _) => find(&|column| names_intervals(&column.heading.name)),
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
