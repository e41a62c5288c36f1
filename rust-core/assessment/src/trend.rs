//! Many recordings of one person, counted by day, week or month.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, ToSpan};
use leadline_records::Symptom;
use leadline_records::recording::{Journal, LogKind};

use crate::{Digest, Point, ResultGroup};

/// Up to this many days are counted one by one, and up to the second by the week.
const MOST_DAYS: [i32; 2] = [35, 210];

/// One recording in a person's history.
#[derive(Debug, Clone, PartialEq)]
pub struct Visit {
    /// Its start, by the local clock.
    pub started: DateTime,
    /// Its length.
    pub duration_s: f64,
    /// Its result, or `None` if it could not be analysed.
    pub digest: Option<Digest>,
    /// Its symptoms.
    pub symptoms: Vec<Symptom>,
    /// Its title, notes and log.
    pub journal: Journal,
}

impl Visit {
    /// The date at a time in it.
    pub fn date_at(&self, time_s: f64) -> Date {
        // The millisecond keeps a midnight from falling on the day before.
        let later = SignedDuration::try_from_secs_f64(time_s + 1e-3).unwrap_or_default();
        self.started.saturating_add(later).date()
    }

    /// What its result is counted as.
    pub fn group(&self) -> ResultGroup {
        self.digest.as_ref().map_or(ResultGroup::NotKnown, |digest| digest.group)
    }

    /// Each kind of finding, the gravest first, with the places in `visits` of those that have it.
    #[doc(hidden)]
    pub fn by_finding(visits: &[Self]) -> Vec<Vec<(usize, &Point)>> {
        let mut by_rank = BTreeMap::<u8, Vec<_>>::new();
        for (at, visit) in visits.iter().enumerate() {
            for point in visit.digest.iter().flat_map(|digest| &digest.points) {
                by_rank.entry(point.rank).or_default().push((at, point));
            }
        }
        by_rank.into_values().collect()
    }
}

/// What a day, a week or a month held.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// Its first and last day.
    pub dates: RangeInclusive<Date>,
    /// How many recordings began in it, for each of [`ResultGroup::ALL`].
    pub results: [usize; 4],
    /// The mean heart rate of each recording on each day.
    pub rates_bpm: Vec<f64>,
    /// The time that could be read.
    pub read_s: f64,
    /// How much of it was atrial fibrillation.
    pub af_s: f64,
    /// The symptoms in the diaries.
    pub symptoms: usize,
    /// The doses in them.
    pub doses: usize,
}

impl Period {
    /// All of `dates` as one period.
    pub fn of(visits: &[Visit], dates: RangeInclusive<Date>) -> Self {
        let mut period = Self {
            dates,
            results: [0; 4],
            rates_bpm: Vec::new(),
            read_s: 0.0,
            af_s: 0.0,
            symptoms: 0,
            doses: 0,
        };
        visits.iter().for_each(|visit| period.add(visit));
        period
    }

    /// `dates` cut into days, weeks or months, whichever gives a few dozen at most.
    pub fn all(visits: &[Visit], dates: RangeInclusive<Date>) -> Vec<Self> {
        let (first, last) = dates.into_inner();
        let days = (last - first).get_days() + 1;
        let start_of = |end: Date| match days {
            _ if days <= MOST_DAYS[0] => end,
            _ if days <= MOST_DAYS[1] => end.saturating_sub(6.days()),
            _ => end.first_of_month(),
        };
        // From the end, so that the latest week is a whole one.
        let mut periods = Vec::new();
        let mut next_end = Some(last);
        while let Some(end) = next_end.filter(|&end| end >= first) {
            let start = start_of(end).max(first);
            periods.push(Self::of(visits, start..=end));
            next_end = start.yesterday().ok();
        }
        periods.reverse();
        periods
    }

    fn add(&mut self, visit: &Visit) {
        let is_within = |time_s: f64| self.dates.contains(&visit.date_at(time_s));
        if is_within(0.0) {
            self.results[visit.group() as usize] += 1;
        }
        let days = visit.digest.iter().flat_map(|digest| &digest.days);
        for day in days.filter(|day| is_within(day.start_s)) {
            self.rates_bpm.push(day.mean_bpm);
            self.read_s += day.read_s;
            self.af_s += day.af_s;
        }
        self.symptoms += visit.symptoms.iter().filter(|it| is_within(it.time_s)).count();
        let doses = visit.journal.log.iter().filter(|entry| entry.kind == LogKind::Dose);
        self.doses += doses.filter(|dose| is_within(dose.start_s)).count();
    }

    /// The lowest, the mean and the highest of [`Self::rates_bpm`].
    pub fn rate_range_bpm(&self) -> Option<[f64; 3]> {
        let rates = self.rates_bpm.iter().copied();
        let mean = rates.clone().sum::<f64>() / self.rates_bpm.len() as f64;
        Some([rates.clone().reduce(f64::min)?, mean, rates.reduce(f64::max)?])
    }

    /// The share of the read time that was atrial fibrillation, from 0 to 1.
    pub fn af_share(&self) -> Option<f64> {
        (self.read_s > 0.0).then(|| (self.af_s / self.read_s).min(1.0))
    }
}
