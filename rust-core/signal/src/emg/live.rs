//! The muscle's state now, for a screen.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::bursts::{Finder, HalfSecond, LULL_S, Survey, Thresholds};
use super::front::{Frame, Front, HOP_FRAMES};
use super::{Burst, Fatigue, Frequencies, RATES_HZ, fatigue};
use crate::spectrum::{Average, Spectrum};

/// Rest and work are judged against about the last two minutes.
const MEMORY_FRAMES: f64 = 12_000.0;
/// The frequencies are those of the last second.
const SPECTRA: usize = 4;
/// Fatigue is judged on at most this many seconds of work.
const WORK_SECONDS: usize = 600;

/// What a screen shows. Anything that cannot be told is `None`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The RMS over 90 ms, 45 ms ago.
    pub envelope: Option<f64>,
    /// The RMS over the last half second.
    pub rms: Option<f64>,
    /// `rms` against the strongest half second of work so far, so that one hard squeeze calibrates it.
    pub percent_of_hardest: Option<f64>,
    /// When the burst that is under way began.
    pub working_since_s: Option<f64>,
    /// How many bursts have ended.
    pub bursts: u64,
    /// The last of them.
    pub last_burst: Option<Burst>,
    /// While the muscle works.
    pub frequencies: Option<Frequencies>,
    /// Over the last ten minutes of work.
    pub fatigue: Option<Fatigue>,
    /// Of the last second, at work or at rest.
    pub spectrum: Option<Spectrum>,
}

/// Takes samples as they come. It finds bursts once it has seen both rest and work.
#[derive(Clone)]
pub struct Live {
    front: Front,
    survey: Survey,
    thresholds: Option<Thresholds>,
    finder: Finder,
    latest: HalfSecond,
    frame: Option<Frame>,
    spectra: VecDeque<Option<Spectrum>>,
    bursts: u64,
    last_burst: Option<Burst>,
    hardest_rms: Option<f64>,
    /// One for each second of work.
    course: VecDeque<Frequencies>,
    fatigue: Option<Fatigue>,
}

impl Live {
    /// About how long after its end a burst is in the reading.
    #[doc(hidden)]
    pub const TOLD_AFTER_S: f64 = LULL_S + 0.05;

    /// For samples at `rate_hz`, within [`RATES_HZ`].
    pub fn new(rate_hz: f64) -> Self {
        let front = Front::new(rate_hz.clamp(*RATES_HZ.start(), *RATES_HZ.end()));
        Self {
            finder: Finder::new(front.frame_s),
            front,
            survey: Survey::default(),
            thresholds: None,
            latest: HalfSecond::default(),
            frame: None,
            spectra: VecDeque::new(),
            bursts: 0,
            last_burst: None,
            hardest_rms: None,
            course: VecDeque::new(),
            fatigue: None,
        }
    }

    /// Takes the next samples; NaN is a missing one.
    pub fn push(&mut self, samples: &[f32]) {
        for &sample in samples {
            let Some(frame) = self.front.step(sample) else { continue };
            self.survey.add(&frame);
            self.survey.fade_beyond(MEMORY_FRAMES);
            if frame.index.is_multiple_of(5) {
                self.thresholds = self.survey.thresholds();
            }
            if let Some(burst) = self.finder.step(&frame, self.thresholds) {
                (self.bursts, self.last_burst) = (self.bursts + 1, Some(burst));
            }
            self.latest.add(frame);
            if frame.index.is_multiple_of(HOP_FRAMES) {
                self.spectra.truncate(SPECTRA - 1);
                self.spectra.push_front(self.front.spectrum());
            }
            self.frame = Some(frame);
            if self.is_at_work() {
                self.note_work(frame.index.is_multiple_of(HOP_FRAMES * SPECTRA as u64));
            }
        }
    }

    fn is_at_work(&self) -> bool {
        self.finder.since_s().is_some() && self.latest.is_work(self.thresholds)
    }

    fn note_work(&mut self, is_whole_second: bool) {
        self.hardest_rms = self.hardest_rms.into_iter().chain(self.latest.rms()).reduce(f64::max);
        if is_whole_second {
            self.course.extend(self.reading().frequencies);
            self.course.drain(..self.course.len().saturating_sub(WORK_SECONDS));
            self.fatigue = fatigue(self.course.make_contiguous());
        }
    }

    /// The values now.
    pub fn reading(&self) -> Reading {
        let (rms, working_since_s) = (self.latest.rms(), self.finder.since_s());
        let spectrum = self.spectra.iter().flatten().collect::<Average>().mean();
        let now_s = self.frame.map_or(0.0, |it| it.index as f64 * self.front.frame_s);
        let at_work = spectrum.as_ref().filter(|_| self.is_at_work());
        Reading {
            envelope: self.frame.and_then(|frame| frame.envelope),
            rms,
            percent_of_hardest: rms
                .zip(self.hardest_rms)
                .map(|(now, most)| (100.0 * now / most).min(100.0)),
            fatigue: self.fatigue,
            working_since_s,
            bursts: self.bursts,
            last_burst: self.last_burst,
            frequencies: at_work
                .and_then(|it| Frequencies::of(it, self.front.band_hz, (now_s - 0.6).max(0.0))),
            spectrum,
        }
    }
}
