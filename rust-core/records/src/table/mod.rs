//! Tables of samples as people and devices save them. `docs/files.md` says what is understood.

mod arrival;
mod cell;
mod clock;
mod decimal;
mod devices;
mod dialect;
mod dropouts;
mod first_row;
mod heading;
mod heading_row;
mod intervals;
mod layout;
mod markers;
mod plan;
mod preamble;
pub(crate) mod rewritten;
mod rows;
mod start;
mod stated_rate;
mod survey;
mod text;
mod timeline;
mod timing;

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::path::{Path, PathBuf};

pub use dropouts::Dropout;
pub(crate) use heading::{names_time, seconds_in};
pub use intervals::Intervals;
pub(crate) use intervals::names_intervals;
use jiff::civil::DateTime;
pub(crate) use rewritten::TableText;
pub(crate) use start::{date, date_time};
pub(crate) use text::{decode_field, decode_opening};

use crate::source::readable;
use crate::{Channel, Description, Error, Setting, Source};
use layout::Layout;
use plan::Plan;
use rows::Rows;
use survey::Survey;
use text::Lines;
use timing::Timing;

/// Rows are found and parsed a page at a time, which keeps a day's index under 100 kB.
const PAGE_ROWS: usize = 4096;
const PAGE_CELLS: usize = 1 << 18;
/// Enough for a block of each channel to be read in turn without parsing it again.
const KEPT_PAGES: usize = 8;

pub(crate) struct Table {
    path: PathBuf,
    description: Description,
    lines: Lines,
    layout: Layout,
    plan: Plan,
    timing: Timing,
    /// For each channel: it has a sample in one row of this many.
    strides: Vec<u64>,
    /// For each channel, if they are recordings of their own.
    starts: Vec<Option<DateTime>>,
    /// Whether a page can be read without its times.
    can_skip_times: bool,
    page_rows: u64,
    page_offsets: Vec<u64>,
    pages: VecDeque<(u64, Vec<f64>)>,
}

impl Table {
    pub(crate) fn open(path: &Path, text: TableText, given_hz: Option<f64>) -> Result<Self, Error> {
        let TableText { mut lines, warnings, starts } = text;
        let mut layout = Layout::detect(path, &mut lines)?;
        let mut plan = Plan::new(&mut layout);
        if given_hz.is_none() && intervals::is_list(&layout) {
            let cause = "it is a list of the intervals between beats, and has no samples";
            let cure = "Intervals can be described, reported, or analysed with no detector";
            return Err(Error::needs(path, cause, cure, &[Setting::Intervals]));
        }
        let page_rows = PAGE_ROWS.min(PAGE_CELLS / layout.columns.len()) as u64;
        // Without any word on its rate, reading a long file through would only delay the refusal.
        let has_times = plan.clock.is_some() && !plan.counts_rows;
        let rate_is_known = given_hz.or(plan.rate_hz).is_some();
        if plan
            .clock
            .is_some_and(|clock| clock.is_uneven && plan.has_mixed_rates(&layout, clock.column))
        {
            let cause = "its channels have rates that share no even row of times";
            return Err(Error::unsupported(path, cause, "Save each channel in a table of its own"));
        }
        let survey = match has_times || rate_is_known {
            true => Survey::take(path, &mut lines, &layout, &plan, page_rows, rate_is_known)?,
            false => Survey::default(),
        };
        let mut warnings =
            [&warnings[..], &layout.warnings, &plan.warnings, &survey.warnings].concat();
        let timing =
            Timing::new(path, &layout, &plan, &survey, page_rows, given_hz, &mut warnings)?;

        // A column that is empty throughout is a channel only if it has a unit.
        plan.tracks.retain(|it| survey.columns[it.column].end > 0 || it.heading.unit.is_some());
        if plan.tracks.is_empty() || survey.rows == 0 {
            return Err(Error::unsupported(
                path,
                "it has no column of samples",
                "Give a table with one",
            ));
        }
        let is_unbroken = has_times && survey.jumps.is_empty();
        let stride = |column: usize| {
            Some(survey.columns[column].stride)
                .filter(|&it| is_unbroken && it > 1 && it * 4 < survey.rows)
        };
        let strides: Vec<u64> =
            plan.tracks.iter().map(|it| stride(it.column).unwrap_or(1)).collect();
        let samples = timing.runs[timing.runs.len() - 1].sample;
        let channels = plan.tracks.iter().zip(&strides).map(|(track, &stride)| {
            let (sample_rate_hz, samples) = match track.own_rate_hz.zip(plan.rate_hz) {
                Some((own_hz, fastest_hz)) => {
                    (own_hz * (timing.rate_hz / fastest_hz), survey.columns[track.column].end)
                }
                None if !starts.is_empty() => (timing.rate_hz, survey.columns[track.column].end),
                None => (timing.rate_hz / stride as f64, samples.div_ceil(stride)),
            };
            let heading = track.heading.clone();
            Channel { name: heading.name, unit: heading.unit, sample_rate_hz, samples }
        });
        let description = Description {
            channels: channels.collect(),
            signal: plan.signal,
            started: starts.first().copied().unwrap_or(plan.started),
            filter: plan.tracks[0].heading.filter.clone(),
            subject: plan.subject.clone(),
            warnings,
            ..Description::default()
        };
        let page_offsets = survey.pages.iter().map(|page| page.0).collect();
        let is_clock = |column| plan.clock.is_some_and(|clock| clock.column == column);
        let can_skip_times =
            !survey.has_other_lines && !plan.tracks.iter().any(|it| is_clock(it.column));
        let mut table = Self {
            path: path.to_owned(),
            description,
            lines,
            layout,
            plan,
            timing,
            strides,
            starts,
            can_skip_times,
            page_rows,
            page_offsets,
            pages: VecDeque::new(),
        };
        table.read_markers().map_err(|cause| Error::io(path, cause))?;
        Ok(table)
    }

    /// A page's cells, row by row.
    fn page(&mut self, page: u64) -> io::Result<&[f64]> {
        if let Some(kept) = self.pages.iter().position(|kept| kept.0 == page) {
            return Ok(&self.pages[kept].1);
        }
        let all_rows = self.timing.runs[self.timing.runs.len() - 1].row;
        let rows = self.page_rows.min(all_rows - page * self.page_rows) as usize;
        let mut cells = vec![0.0; rows * self.layout.columns.len()];
        self.lines.seek(self.page_offsets[page as usize])?;
        let reader = Rows::new(&self.layout, &self.plan);
        let reader = if self.can_skip_times { reader.without_times() } else { reader };
        for row in cells.chunks_mut(self.layout.columns.len()) {
            while !reader.next(&mut self.lines, row)?.ok_or(ErrorKind::UnexpectedEof)?.is_placed {}
        }
        self.pages.truncate(KEPT_PAGES - 1);
        self.pages.push_front((page, cells));
        Ok(&self.pages[0].1)
    }
}

impl Source for Table {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        vec![self.path.clone()]
    }

    fn settings(&self) -> Vec<Setting> {
        if self.timing.rate_is_guessed { vec![Setting::Rate] } else { Vec::new() }
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let count = readable(&self.path, &self.description, channel, first, out.len())?;
        let plan::Track { column, zero, step, .. } = self.plan.tracks[channel];
        let (stride, width, page_rows) =
            (self.strides[channel], self.layout.columns.len(), self.page_rows);
        let mut done = 0;
        while done < count {
            let sample = (first + done as u64) * stride;
            let after = self.timing.runs.partition_point(|run| run.sample <= sample);
            let (run, next) = (self.timing.runs[after - 1], self.timing.runs[after]);
            let row = run.row + sample - run.sample;
            let page_end = (row / page_rows + 1) * page_rows;
            let ahead =
                if row < next.row { next.row.min(page_end) - row } else { next.sample - sample };
            let length = ahead.div_ceil(stride).min((count - done) as u64) as usize;
            let out = &mut out[done..done + length];
            if row < next.row {
                let path = self.path.clone();
                let cells = self.page(row / page_rows).map_err(|cause| Error::io(&path, cause))?;
                let cells = cells[(row % page_rows) as usize * width + column..].iter();
                for (value, cell) in out.iter_mut().zip(cells.step_by(width * stride as usize)) {
                    *value = (cell - zero) * step;
                }
            } else {
                out.fill(f64::NAN);
            }
            done += length;
        }
        Ok(count)
    }

    fn started(&self, channel: usize) -> Option<DateTime> {
        self.starts.get(channel).copied().unwrap_or(self.description.started)
    }

    fn known_gaps(&self, _channel: usize) -> Vec<Range<u64>> {
        // A table with gaps has no slower channels.
        let gaps = self
            .timing
            .runs
            .windows(2)
            .map(|pair| pair[0].sample + (pair[1].row - pair[0].row)..pair[1].sample);
        gaps.filter(|gap| !gap.is_empty()).collect()
    }

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        if self.plan.tracks[channel].own_rate_hz.is_some() {
            return sample / self.description.channels[channel].sample_rate_hz;
        }
        self.timing.time_s(sample * self.strides[channel] as f64)
    }
}
