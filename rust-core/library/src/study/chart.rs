//! A day at a glance: the heart rate or its like, and what lies on it.

use leadline_analysis::review::{Level, Overview};
use leadline_analysis::{Found, Measured, Measurements};
use leadline_signal::ecg::{EpisodeKind, Span};

use super::Study;

const DAY_S: f64 = 86_400.0;
/// A day and a little more is still one chart.
const LONGEST_S: f64 = 26.0 * 3600.0;
/// Five minutes each, in a day.
const STEPS: usize = 288;
const SHORTEST_SCALE_S: f64 = 7200.0;
/// Bands of one shade are joined when they are closer than this share of the width.
const FINEST_SHARE: f64 = 1.0 / 500.0;

/// One day of a recording, or all of a shorter one.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Chart {
    /// The time that it shows.
    pub span: Span,
    /// As in [`Overview`].
    pub levels: Vec<Level>,
    /// By shade, and then in order.
    pub bands: Vec<Band>,
    /// Round times, with their labels.
    pub ticks: Vec<(f64, String)>,
}

/// A stretch to be marked.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// Why.
    pub shade: Shade,
    /// When.
    pub span: Span,
}

/// The kinds of [`Band`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shade {
    /// Recorded, but nothing can be told of it.
    Unreadable,
    /// Not recorded.
    Gap,
    /// Any episode but the next.
    Episode,
    /// Atrial fibrillation.
    Af,
}

impl Study {
    /// How many charts it takes.
    pub fn days(&self) -> usize {
        1 + ((self.duration_s() - LONGEST_S) / DAY_S).ceil().max(0.0) as usize
    }

    /// The chart of one `day`, from 0, with at most `most_ticks`.
    pub fn chart(&self, day: usize, most_ticks: usize) -> Chart {
        let day = day.min(self.days() - 1);
        let start_s = day as f64 * DAY_S;
        let end_s = if day + 1 == self.days() { self.duration_s() } else { start_s + DAY_S };
        self.chart_of(Span { start_s, end_s }, most_ticks)
    }

    /// Its part of each calendar day, if it is too long for one chart.
    pub fn calendar_days(&self) -> Vec<Span> {
        if self.days() > 1 { self.clock().days() } else { Vec::new() }
    }

    /// The chart of any stretch, with at most `most_ticks`.
    pub fn chart_of(&self, span: Span, most_ticks: usize) -> Chart {
        let Span { start_s, end_s } = span;
        // The first and the last day may be only minutes long.
        let scale_s = span.seconds().max(self.duration_s().min(SHORTEST_SCALE_S));
        let steps = (STEPS as f64 * self.duration_s() / scale_s).round() as usize;
        let mut levels = Overview::of(self.found(), steps).levels;
        levels.retain(|it| (start_s..end_s).contains(&it.start_s.midpoint(it.end_s)));
        let ticks = self.clock().ticks(start_s..end_s, most_ticks.max(1) as f64);
        Chart { span, levels, bands: self.bands(span), ticks }
    }

    /// Cut to `within`.
    pub(super) fn bands(&self, within: Span) -> Vec<Band> {
        let mut all: Vec<_> =
            self.gaps().iter().map(|it| (Shade::Gap, it.start_s, it.end_s)).collect();
        match self.found() {
            Found::Ecg(findings) => all.extend(findings.episodes.iter().map(|it| {
                let shade = match it.kind {
                    EpisodeKind::Unreadable => Shade::Unreadable,
                    EpisodeKind::Af => Shade::Af,
                    _ => Shade::Episode,
                };
                (shade, it.start_s, it.end_s)
            })),
            Found::Measured(Measured { findings: Measurements::Eeg(brain), .. }) => {
                all.extend(brain.left_out.iter().map(|it| (Shade::Unreadable, it.0, it.1)));
            }
            Found::Measured(_) => {}
        }
        all.retain(|it| it.2 > within.start_s && it.1 < within.end_s);
        all.sort_by_key(|it| it.0);
        let mut bands: Vec<Band> = Vec::new();
        for (shade, start_s, end_s) in all {
            let span =
                Span { start_s: start_s.max(within.start_s), end_s: end_s.min(within.end_s) };
            let joins = |last: &&mut Band| {
                last.shade == shade && start_s - last.span.end_s < FINEST_SHARE * within.seconds()
            };
            match bands.last_mut().filter(joins) {
                Some(last) => last.span.end_s = last.span.end_s.max(span.end_s),
                None => bands.push(Band { shade, span }),
            }
        }
        bands
    }
}
