//! Counts and rates over a stretch of time.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Beat, Class, EpisodeKind, Findings, Span, beat};

/// A rate at a moment is the mean over the fewest intervals that last this long.
const RATE_WINDOW_S: f64 = 6.0;

/// The heart rate at a moment.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rate {
    /// Beats a minute.
    pub bpm: f64,
    /// The middle of the 6 s that it was counted over.
    pub time_s: f64,
}

/// The heart rate over a stretch.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rates {
    /// Over all true intervals.
    pub mean_bpm: f64,
    /// The slowest 6 s outside noise; the mean, if there are no such 6 s.
    pub min: Rate,
    /// The fastest, likewise.
    pub max: Rate,
}

/// What a stretch of time held.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// The time that was recorded and can be read.
    pub readable_s: f64,
    /// The time that was recorded and cannot.
    pub unreadable_s: f64,
    /// The time that was not recorded.
    pub missing_s: f64,
    /// The time in atrial fibrillation.
    pub af_s: f64,
    /// All beats.
    pub beats: usize,
    /// The paced ones.
    pub paced: usize,
    /// `None` without a true interval, and in the total of a strip that cannot be read.
    pub rates: Option<Rates>,
    by_class: [usize; 5],
}

impl Tally {
    /// The beats of one class.
    pub fn of(&self, class: Class) -> usize {
        self.by_class[class as usize]
    }

    /// The beats of class Q that are not paced.
    pub fn unclassified(&self) -> usize {
        self.of(Class::Q) - self.paced
    }

    /// The beats that are neither normal nor paced.
    pub fn extra(&self) -> usize {
        self.beats - self.of(Class::N) - self.paced
    }

    /// The per cent of the readable time that was atrial fibrillation.
    pub fn af_burden_percent(&self) -> Option<f64> {
        (self.beats > 1 && self.readable_s > 0.0)
            .then(|| (100.0 * self.af_s / self.readable_s).min(100.0))
    }
}

/// What the heart did around a moment that the wearer marked.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Around {
    /// The counts and rates.
    pub tally: Tally,
    /// The kinds of episode that reach into that time, the gravest first. Unreadable time is in the tally.
    pub episodes: Vec<EpisodeKind>,
}

impl Around {
    /// A symptom is marked after it is felt.
    pub const BEFORE_S: f64 = 60.0;
    /// The time after the mark.
    pub const AFTER_S: f64 = 15.0;
}

impl Findings {
    /// From [`Around::BEFORE_S`] before a moment to [`Around::AFTER_S`] after it.
    pub fn around(&self, time_s: f64) -> Around {
        self.around_span(Span { start_s: time_s, end_s: time_s })
    }

    /// The same, for something that lasted.
    pub fn around_span(&self, Span { start_s, end_s }: Span) -> Around {
        let span = Span { start_s: start_s - Around::BEFORE_S, end_s: end_s + Around::AFTER_S };
        let is_near = |&kind: &EpisodeKind| {
            kind != EpisodeKind::Unreadable
                && self
                    .episodes_of(kind)
                    .any(|it| it.start_s <= span.end_s && it.end_s >= span.start_s)
        };
        Around {
            tally: self.tally(span),
            episodes: EpisodeKind::ALL.iter().copied().filter(is_near).collect(),
        }
    }

    /// The counts and rates of any stretch, such as an hour or a minute.
    pub fn tally(&self, span: Span) -> Tally {
        let span = Span {
            start_s: span.start_s.max(0.0),
            end_s: span.end_s.min(self.duration_s.next_up()),
        };
        let beats = self.beats_in(span);
        let seconds_of =
            |kind| self.episodes_of(kind).fold(0.0, |sum, it| sum + span.shared_s(it.span()));
        let gaps = self.gaps[self.gaps.partition_point(|gap| gap.end_s < span.start_s)..].iter();
        let missing_s = gaps
            .take_while(|gap| gap.start_s < span.end_s)
            .fold(0.0, |sum, gap| sum + span.shared_s(*gap));
        let unreadable_s = seconds_of(EpisodeKind::Unreadable);
        let mut by_class = [0; 5];
        beats.iter().for_each(|beat| by_class[beat.class as usize] += 1);
        Tally {
            readable_s: (span.seconds() - missing_s - unreadable_s).max(0.0),
            unreadable_s,
            missing_s,
            af_s: seconds_of(EpisodeKind::Af),
            beats: beats.len(),
            paced: beats.iter().filter(|beat| beat.is_paced).count(),
            rates: rates(beats).or_else(|| self.reported_in(span)),
            by_class,
        }
    }

    fn reported_in(&self, span: Span) -> Option<Rates> {
        let before = |limit_s| self.reported_rates.partition_point(|&(time_s, _)| time_s < limit_s);
        let within = self.reported_rates.get(before(span.start_s)..before(span.end_s))?;
        let rates = within.iter().map(|&(time_s, bpm)| Rate { bpm, time_s });
        let by_bpm = |a: &Rate, b: &Rate| a.bpm.total_cmp(&b.bpm);
        Some(Rates {
            min: rates.clone().min_by(by_bpm)?,
            max: rates.clone().max_by(by_bpm)?,
            mean_bpm: rates.map(|rate| rate.bpm).sum::<f64>() / within.len() as f64,
        })
    }

    /// The tally of each `seconds` from the start; the last may be shorter.
    pub fn tallies(&self, seconds: f64) -> impl Iterator<Item = (Span, Tally)> {
        let starts_s =
            (0..(self.duration_s / seconds).ceil() as u32).map(move |n| f64::from(n) * seconds);
        let spans = starts_s
            .map(move |start_s| Span { start_s, end_s: self.duration_s.min(start_s + seconds) });
        spans.filter(|span| span.end_s > self.start_s).map(|span| (span, self.tally(span)))
    }
}

fn rates(beats: &[Beat]) -> Option<Rates> {
    let (count, total_s) =
        beat::intervals(beats).fold((0.0, 0.0), |(n, sum), (it_s, ..)| (n + 1.0, sum + it_s));
    let middle_s =
        |range: Range<usize>| 0.5 * (beats[range.start].time_s + beats[range.end - 1].time_s);
    let mean = (total_s > 0.0)
        .then(|| Rate { bpm: 60.0 * count / total_s, time_s: middle_s(0..beats.len()) })?;
    let (mut min, mut max) = (mean, mean);
    each_rate(beats, |range, bpm| {
        if bpm < min.bpm {
            min = Rate { bpm, time_s: middle_s(range) };
        } else if bpm > max.bpm {
            max = Rate { bpm, time_s: middle_s(range) };
        }
    });
    Some(Rates { mean_bpm: mean.bpm, min, max })
}

/// Visits, for each beat that ends an unbroken and clear window, the window's beats and rate.
pub(super) fn each_rate(beats: &[Beat], mut visit: impl FnMut(Range<usize>, f64)) {
    let mut first = 0;
    for (last, beat) in beats.iter().enumerate() {
        if !beat.interval_is_whole || beat.is_noisy || beats[first].is_noisy {
            first = last;
        }
        while first < last && beat.time_s - beats[first + 1].time_s >= RATE_WINDOW_S {
            first += 1;
        }
        let seconds = beat.time_s - beats[first].time_s;
        if seconds >= RATE_WINDOW_S {
            visit(first..last + 1, 60.0 * (last - first) as f64 / seconds);
        }
    }
}
