//! Any stretch of a channel as pixel columns, at a cost that does not grow with the file.

use std::ops::Range;

use leadline_records::{Channel, Source};

use crate::Error;

/// A longer stretch is drawn from the outline.
const MOST_SAMPLES: f64 = 400_000.0;
/// Four megabytes.
const MOST_BLOCKS: u64 = 1 << 19;
const LEAST_BLOCK_SAMPLES: u64 = 64;
const NOTHING: (f32, f32) = (f32::NAN, f32::NAN);

/// One channel through one filter.
pub struct Trace {
    source: Box<dyn Source>,
    values: Vec<f64>,
    outline: Option<Outline>,
}

/// The extremes of each small block of a whole trace.
pub struct Outline {
    block_samples: f64,
    blocks: Vec<(f32, f32)>,
}

impl Trace {
    pub(super) fn new(source: Box<dyn Source>) -> Self {
        Self { source, values: Vec::new(), outline: None }
    }

    /// Its name, unit and rate.
    pub fn channel(&self) -> &Channel {
        &self.source.description().channels[0]
    }

    /// Every filter that it has been through, in words.
    pub fn filters(&self) -> Option<&str> {
        self.source.description().filter.as_deref()
    }

    /// Whether its values are millivolts. If not, they are in the channel's own unit.
    pub fn is_in_millivolts(&self) -> bool {
        self.millivolts_per_unit().is_some()
    }

    fn millivolts_per_unit(&self) -> Option<f64> {
        leadline_records::millivolts_in(self.channel().unit.as_deref()?)
    }

    /// The lowest and highest value in each of `count` columns, or NaN where there is none.
    /// Neighbours touch. `None` if the stretch is so long that it needs [`Self::set_outline`] first.
    pub fn columns(
        &mut self,
        span_s: Range<f64>,
        count: usize,
    ) -> Result<Option<Vec<(f32, f32)>>, Error> {
        // The clock is asked at a few places only: it drifts far too slowly to bend a column.
        const PIECES: usize = 32;
        let time_s = |share: f64| span_s.start + share * (span_s.end - span_s.start);
        let knots: Vec<f64> = (0..=PIECES + 1)
            .map(|it| self.source.sample_at(0, time_s(it as f64 / PIECES as f64)))
            .collect();
        let edge = |column: usize| {
            let place = (column * PIECES) as f64 / count as f64;
            knots[place as usize]
                + place.fract() * (knots[place as usize + 1] - knots[place as usize])
        };
        let (samples, places) =
            (self.channel().samples as f64, (0..count).map(|it| edge(it)..edge(it + 1)));
        let [first, end] =
            [knots[0].floor(), knots[PIECES].ceil() + 1.0].map(|it| it.clamp(0.0, samples));
        if end - first > MOST_SAMPLES {
            return Ok(self
                .outline
                .as_ref()
                .map(|outline| places.map(|it| outline.between(it)).collect()));
        }
        self.read(first as u64, (end - first) as usize)?;
        Ok(Some(places.map(|it| between(&self.values, it.start - first..it.end - first)).collect()))
    }

    /// The height from the lowest to the highest value that most stretches of `seconds` keep within.
    /// It is judged on a few of them, spread over the recording.
    pub fn usual_swing(&mut self, seconds: f64) -> Result<Option<f64>, Error> {
        const GLIMPSES: u32 = 24;
        let duration_s = self.source.time_s(0, self.channel().samples as f64);
        let mut swings = Vec::new();
        for glimpse in 0..GLIMPSES {
            let start_s =
                (duration_s - seconds).max(0.0) * f64::from(glimpse) / f64::from(GLIMPSES);
            let columns = self.columns(start_s..start_s + seconds, 1)?.unwrap_or_default();
            swings.extend(columns.iter().map(|it| f64::from(it.1 - it.0)).filter(|it| *it > 0.0));
        }
        swings.sort_by(f64::total_cmp);
        Ok(swings.get(swings.len() * 4 / 5).copied())
    }

    /// The second around a beat's peak, less its median, for laying beats over one another.
    pub fn beat(&mut self, time_s: f64) -> Result<Vec<f32>, Error> {
        const POINTS: usize = 125;
        let columns = self.columns(time_s - 0.4..time_s + 0.6, POINTS)?.unwrap_or_default();
        let mut known: Vec<f32> =
            columns.iter().map(|it| it.0).filter(|it| it.is_finite()).collect();
        known.sort_by(f32::total_cmp);
        let level = known.get(known.len() / 2).copied().unwrap_or(0.0);
        let farther = |(low, high): (f32, f32)| if high - level > level - low { high } else { low };
        Ok(columns.into_iter().map(|column| farther(column) - level).collect())
    }

    /// The time of the highest peak, up or down, within `reach_s` of `time_s`. A beat that a person
    /// adds is put there.
    pub fn peak_near(&mut self, time_s: f64, reach_s: f64) -> Result<f64, Error> {
        let values = self.beat(time_s)?;
        let time_of = |at: usize| time_s - 0.4 + (at as f64 + 0.5) / values.len() as f64;
        let near = (0..values.len())
            .filter(|&at| (time_of(at) - time_s).abs() <= reach_s && values[at].is_finite());
        let highest = near.max_by(|&a, &b| values[a].abs().total_cmp(&values[b].abs()));
        Ok(highest.map_or(time_s, time_of))
    }

    fn read(&mut self, first: u64, count: usize) -> Result<(), Error> {
        let scale = self.millivolts_per_unit().unwrap_or(1.0);
        self.values.resize(count, 0.0);
        let read = self.source.read(0, first, &mut self.values)?;
        self.values.truncate(read);
        self.values.iter_mut().for_each(|value| *value *= scale);
        Ok(())
    }

    /// Reads all of it, which is work for another thread with a `Trace` of its own. `goes_on` is as
    /// in [`crate::analyze_with_progress`].
    pub fn outline(&mut self, goes_on: &mut dyn FnMut(f64) -> bool) -> Result<Outline, Error> {
        let samples = self.channel().samples;
        let block = samples.div_ceil(MOST_BLOCKS).max(LEAST_BLOCK_SAMPLES) as usize;
        let (mut blocks, chunk) = (Vec::new(), 16_384_usize.next_multiple_of(block));
        for first in (0..samples).step_by(chunk) {
            if !goes_on(first as f64 / samples as f64) {
                return Err(Error::Cancelled);
            }
            self.read(first, chunk)?;
            blocks.extend(self.values.chunks(block).map(|it| extremes(it.iter().copied())));
        }
        Ok(Outline { block_samples: block as f64, blocks })
    }

    /// Takes the outline of the same channel and filter.
    pub fn set_outline(&mut self, outline: Outline) {
        self.outline = Some(outline);
    }
}

impl Outline {
    fn between(&self, places: Range<f64>) -> (f32, f32) {
        let [first, end] =
            [(places.start / self.block_samples).floor(), (places.end / self.block_samples).ceil()];
        let blocks = self.blocks.iter().take(end as usize).skip(first as usize);
        blocks.fold(NOTHING, |all, it| (all.0.min(it.0), all.1.max(it.1)))
    }
}

/// The samples between two places, and the line's height at both.
fn between(values: &[f64], places: Range<f64>) -> (f32, f32) {
    let at = |place: f64| match values.get(place as usize..) {
        Some([left, right, ..]) if place >= 0.0 => left + place.fract() * (right - left),
        _ => f64::NAN,
    };
    let inside = values.iter().take((places.end + 1.0) as usize).skip(places.start.ceil() as usize);
    extremes(inside.copied().chain([at(places.start), at(places.end)]))
}

fn extremes(values: impl Iterator<Item = f64>) -> (f32, f32) {
    values.fold(NOTHING, |all, it| (all.0.min(it as f32), all.1.max(it as f32)))
}
