//! Decides which columns are channels and which one keeps time.

use jiff::civil::DateTime;
use leadline_wire::Signal;

use super::clock::Clock;
use super::heading::Heading;
use super::layout::{Kind, Layout};
use super::preamble::Preamble;
use super::start::{date_time_among, of_unix_time};
use crate::source::RATES_HZ;

/// A column of samples.
pub(super) struct Track {
    pub column: usize,
    pub heading: Heading,
    /// Value = (cell − zero) × step.
    pub zero: f64,
    pub step: f64,
    /// It has a rate of its own, and fills the rows from the top for as long as it lasts.
    pub own_rate_hz: Option<f64>,
}

impl Track {
    pub(super) fn new(column: usize, heading: Heading) -> Self {
        Self { column, heading, zero: 0.0, step: 1.0, own_rate_hz: None }
    }
}

#[derive(Default)]
pub(super) struct Plan {
    pub tracks: Vec<Track>,
    pub clock: Option<Clock>,
    /// The clock counts rows, and so gives no rate.
    pub counts_rows: bool,
    /// Times of arrival, beside a counter that can wrap unseen.
    pub witness: Option<usize>,
    pub rate_hz: Option<f64>,
    /// The rates that the device can have, for when its times leave some doubt.
    pub usual_rates_hz: &'static [f64],
    pub signal: Option<Signal>,
    pub started: Option<DateTime>,
    pub subject: Option<String>,
    pub warnings: Vec<String>,
}

impl Plan {
    /// What is known of the device that wrote the table, or else what any table shows.
    pub(super) fn new(layout: &mut Layout) -> Self {
        (layout.device.plan)(layout)
    }

    /// Only what the lines above the table and its first row say.
    pub(super) fn without_tracks(layout: &Layout) -> Self {
        let said = Preamble::read(&layout.preamble);
        let first_row: Vec<_> = layout.dialect.separator.split(&layout.first_row).collect();
        let times =
            layout.columns.iter().filter(|it| it.kind == Kind::Numbers && it.heading.names_time());
        let mut first_times = times.filter_map(|column| column.opening.first().copied());
        Self {
            rate_hz: said.rate_hz,
            started: date_time_among(&first_row)
                .or(said.started)
                .or_else(|| first_times.find_map(of_unix_time)),
            subject: said.subject,
            ..Self::default()
        }
    }

    pub(super) fn plain(layout: &Layout) -> Self {
        let mut plan = Self::without_tracks(layout);
        plan.sort_columns(layout);
        plan.name_tracks(&Preamble::read(&layout.preamble));
        plan
    }

    /// The last columns are channels with these headings, and any before them are passed over.
    pub(super) fn of_last_columns(layout: &mut Layout, headings: Vec<Heading>) -> Self {
        let cells =
            layout.dialect.separator.split(&layout.first_row).take_while(|it| !it.starts_with('#'));
        let filled =
            (1..).zip(cells).filter(|(_, cell)| !cell.is_empty()).last().map_or(0, |it| it.0);
        let usual = layout
            .columns
            .iter()
            .rposition(|it| it.kind == Kind::Numbers && !it.opening.is_empty());
        let width = filled.max(usual.map_or(0, |last| last + 1)).max(headings.len());
        layout.widen(width);
        let columns = width - headings.len()..layout.columns.len();
        let tracks = columns.zip(headings).map(|(column, heading)| Track::new(column, heading));
        Self { tracks: tracks.collect(), ..Self::without_tracks(layout) }
    }

    /// The table's rate is then that of the fastest such track.
    pub(super) fn add_at_own_rate(&mut self, track: Track) {
        let Some(own_hz) = track.own_rate_hz.filter(|rate_hz| RATES_HZ.contains(rate_hz)) else {
            return;
        };
        let fastest_hz = self.rate_hz.filter(|_| !self.tracks.is_empty()).unwrap_or(0.0);
        self.rate_hz = Some(fastest_hz.max(own_hz));
        self.tracks.push(track);
    }

    /// Whether every channel leaves many of the rows in `time_column` to the others.
    pub(super) fn has_mixed_rates(&self, layout: &Layout, time_column: usize) -> bool {
        let filled = |column: usize| layout.columns[column].opening.len();
        let is_sparse =
            |track: &Track| (1..filled(time_column) * 3 / 4).contains(&filled(track.column));
        self.tracks.len() > 1 && self.tracks.iter().all(is_sparse)
    }

    fn sort_columns(&mut self, layout: &Layout) {
        let mut clocks = Vec::new();
        for (index, column) in
            layout.columns.iter().enumerate().filter(|it| it.1.kind != Kind::Text)
        {
            let (heading, opening) = (&column.heading, &column.opening);
            let clock = Clock::of_times(index, column).filter(|_| layout.columns.len() > 1);
            let is_time = column.kind == Kind::Stamps || (heading.names_time() && clock.is_some());
            let is_steady =
                clock.is_some_and(|it| !it.is_uneven) && opening.len() > 3 && opening.is_sorted();
            let rises = opening.windows(2).filter(|pair| pair[1] > pair[0]).count();
            let by_ones = opening.windows(2).filter(|pair| pair[1] == pair[0] + 1.0).count();
            let is_millis = heading.name.is_empty() && clock.is_some_and(|it| it.skips_digits);
            let counts_rows = !is_time
                && !is_millis
                && is_steady
                && heading.names_count()
                && by_ones * 10 >= opening.len() * 7;
            let follows_row_numbers =
                index == 1 && heading.name.is_empty() && matches!(clocks[..], [(_, true, _)]);
            let is_unnamed_time = (index == 0 || follows_row_numbers)
                && is_steady
                && heading.unit.is_none()
                && !heading.names_group()
                && rises * 5 >= opening.len();
            if is_time
                || (counts_rows && (index == 0 || !heading.name.is_empty()))
                || is_unnamed_time
            {
                clocks.extend(clock.map(|clock| (clock, counts_rows, is_time)));
            } else if heading.has_word(&["time", "timestamp"]) && layout.columns.len() > 1 {
                self.warnings.push(format!(
                    "the times in column \"{}\" do not rise, and were not used",
                    heading.name
                ));
            } else {
                self.tracks.push(Track::new(index, heading.clone()));
            }
        }
        // A sensor's own count of time is truer than the stamps of the phone that received it.
        let best = clocks.into_iter().min_by_key(|&(clock, counts_rows, is_time)| {
            (
                counts_rows,
                !is_time,
                clock.is_uneven,
                layout.columns[clock.column].kind == Kind::Stamps,
            )
        });
        if let Some((clock, counts_rows, is_time)) = best {
            (self.clock, self.counts_rows) = (Some(clock), counts_rows);
            if !is_time && !counts_rows {
                let which = if clock.column == 0 { "first" } else { "second" };
                self.warnings
                    .push(format!("its {which} column rises steadily, and was taken as time"));
            }
        }
    }

    fn name_tracks(&mut self, said: &Preamble) {
        let labels = said.labels.as_deref().unwrap_or_default();
        let labels: Vec<_> = match self.tracks.len() {
            1 => vec![labels],
            _ => labels.split(['\t', ',', ';', ' ']).filter(|it| !it.is_empty()).collect(),
        };
        for (index, Track { heading, .. }) in self.tracks.iter_mut().enumerate() {
            if heading.name.is_empty() {
                let label = labels.get(index).filter(|label| !label.is_empty());
                heading.name =
                    label.map_or_else(|| format!("signal {index}"), |it| (*it).to_owned());
            }
            heading.unit = heading.unit.take().or_else(|| said.unit.clone());
        }
    }
}
