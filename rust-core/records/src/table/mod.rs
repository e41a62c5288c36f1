//! Tables of samples as people and devices save them. `docs/files.md` says what is understood.

mod cell;
mod clock;
mod dialect;
mod heading;
mod heading_row;
mod intervals;
mod layout;
mod plan;
mod preamble;
mod survey;
mod text;
mod timing;

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

pub use intervals::{Intervals, read_intervals};
pub(crate) use layout::unknown_format;
pub(crate) use text::{Text, decode_field};

use crate::open::open_regular;
use crate::source::readable;
use crate::{Channel, Description, Error, Setting, Source};
use layout::Layout;
use plan::Plan;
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
    page_rows: u64,
    page_offsets: Vec<u64>,
    pages: VecDeque<(u64, Vec<f64>)>,
}

impl Table {
    pub(crate) fn open(path: &Path, text: Text, given_hz: Option<f64>) -> Result<Self, Error> {
        let mut lines =
            Lines::new(open_regular(path)?, text).map_err(|cause| Error::io(path, cause))?;
        let layout = Layout::detect(path, &mut lines)?;
        let mut plan = Plan::new(&layout);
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
        let mut warnings = [&layout.warnings[..], &plan.warnings, &survey.warnings].concat();
        let timing =
            Timing::new(path, &layout, &plan, &survey, page_rows, given_hz, &mut warnings)?;

        // A column that is empty throughout is a channel only if it has a unit.
        plan.tracks.retain(|it| survey.strides[it.column].is_some() || it.heading.unit.is_some());
        if plan.tracks.is_empty() || survey.rows == 0 {
            return Err(Error::unsupported(
                path,
                "it has no column of samples",
                "Give a table with one",
            ));
        }
        let is_unbroken = has_times && survey.jumps.is_empty();
        let stride = |column: usize| {
            survey.strides[column].filter(|&it| is_unbroken && it > 1 && it * 4 < survey.rows)
        };
        let strides: Vec<u64> =
            plan.tracks.iter().map(|it| stride(it.column).unwrap_or(1)).collect();
        let samples = timing.runs[timing.runs.len() - 1].sample;
        let channels = plan.tracks.iter().zip(&strides).map(|(track, &stride)| Channel {
            name: track.heading.name.clone(),
            unit: track.heading.unit.clone(),
            sample_rate_hz: timing.rate_hz / stride as f64,
            samples: samples.div_ceil(stride),
        });
        let description = Description {
            channels: channels.collect(),
            signal: plan.signal,
            started: plan.started,
            filter: plan.tracks[0].heading.filter.clone(),
            subject: plan.subject.clone(),
            warnings,
            ..Description::default()
        };
        let page_offsets = survey.pages.iter().map(|page| page.0).collect();
        let (path, pages) = (path.to_owned(), VecDeque::new());
        Ok(Self {
            path,
            description,
            lines,
            layout,
            plan,
            timing,
            strides,
            page_rows,
            page_offsets,
            pages,
        })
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
        for row in cells.chunks_mut(self.layout.columns.len()) {
            loop {
                let line = self.lines.next()?.ok_or(ErrorKind::UnexpectedEof)?;
                if survey::read_row(&self.layout, &self.plan, line.text, row).1 {
                    break;
                }
            }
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

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        self.timing.time_s(sample * self.strides[channel] as f64)
    }
}
