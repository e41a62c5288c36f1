//! Filters for a finished recording, chosen by name. All have zero phase: they move no wave.

mod fir;
mod holter_taps;
mod step;
mod zero_phase;

use std::fmt;
use std::str::FromStr;

pub use step::FilterStep;
pub use zero_phase::ZeroPhase;

use super::HIGHEST_EDGE;
use super::butterworth::{Cascade, warped};
use zero_phase::Pass;

/// Each pass of a notch is this wide. The grid stays within 0.2 Hz of its nominal frequency.
const NOTCH_HZ: f64 = 2.0;
const HARMONICS: u32 = 5;
const MOST_STAGES: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Stage {
    Mains(f64),
    /// Edges that are 3 dB down after both passes, and the order of the lower one.
    Band {
        low_hz: Option<f64>,
        high_hz: Option<f64>,
        low_order: u32,
    },
    Butterworth30,
    Order422,
    Holter(u32),
}

const fn ecg_band(low_hz: f64, high_hz: Option<f64>) -> Stage {
    // A gentle lower edge keeps the ST segment level.
    Stage::Band { low_hz: Some(low_hz), high_hz, low_order: 2 }
}

const NAMED: [(&str, Stage); 9] = [
    ("mains-50", Stage::Mains(50.0)),
    ("mains-60", Stage::Mains(60.0)),
    ("baseline", ecg_band(0.5, None)),
    ("monitor", ecg_band(0.67, Some(40.0))),
    ("diagnostic", ecg_band(0.05, Some(150.0))),
    ("order-422", Stage::Order422),
    ("holter-50", Stage::Holter(50)),
    ("holter-60", Stage::Holter(60)),
    ("butterworth-30", Stage::Butterworth30),
];

/// One filter or several in a row: parse `monitor`, `diagnostic+mains-60`, or a band in hertz such
/// as `1-35`, `0-35` or `1-`.
#[derive(Debug, Clone, PartialEq)]
pub struct NamedFilter {
    name: String,
    stages: Vec<Stage>,
}

/// Why a filter cannot be had, in words for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FilterError(String);

impl fmt::Display for FilterError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for FilterError {}

impl FromStr for NamedFilter {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Self, FilterError> {
        let name = text.trim().to_lowercase();
        let stage =
            |word: &str| NAMED.iter().find(|it| it.0 == word).map(|it| it.1).or_else(|| band(word));
        let stages: Option<Vec<_>> = name.split('+').map(str::trim).map(stage).collect();
        let stages = stages.filter(|stages| stages.len() <= MOST_STAGES).ok_or_else(|| {
            let names = Self::names().collect::<Vec<_>>().join(", ");
            FilterError(format!("give one of {names}, or a band in hertz such as 0.5-40, 0-40 or 0.5-. Join up to 8 with +"))
        })?;
        Ok(Self { name, stages })
    }
}

/// The name that it was parsed from.
impl fmt::Display for NamedFilter {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.name)
    }
}

fn band(word: &str) -> Option<Stage> {
    let (low, high) = word.trim_end_matches("hz").split_once('-')?;
    let hertz =
        |text: &str| text.trim().parse().ok().filter(|hz: &f64| hz.is_finite() && *hz >= 0.0);
    let (low_hz, high_hz) = (hertz(low)?, if high.is_empty() { None } else { Some(hertz(high)?) });
    let is_band = high_hz.map_or(low_hz > 0.0, |high_hz| high_hz > low_hz);
    is_band.then_some(Stage::Band {
        low_hz: (low_hz > 0.0).then_some(low_hz),
        high_hz,
        low_order: 4,
    })
}

impl NamedFilter {
    /// The names that stand for a filter, for a menu.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|named| named.0)
    }

    /// The filter for samples at `rate_hz`. An upper edge that the rate cannot carry is left out.
    pub fn at_rate(&self, rate_hz: f64) -> Result<ZeroPhase, FilterError> {
        let designs = self.stages.iter().map(|stage| stage.design(rate_hz));
        let designs: Option<Vec<_>> = designs.collect();
        let too = |how| {
            FilterError(format!("a rate of {rate_hz:.1} Hz is too {how} for the filter {self}"))
        };
        let (passes, steps): (Vec<_>, Vec<_>) =
            designs.ok_or_else(|| too("low"))?.into_iter().unzip();
        ZeroPhase::new(rate_hz, passes, steps).ok_or_else(|| too("high"))
    }
}

impl Stage {
    fn design(self, rate_hz: f64) -> Option<(Pass, FilterStep)> {
        let carries = |hz: &f64| *hz <= HIGHEST_EDGE * rate_hz;
        let both_ways = |cascade, keeps_level| Pass::BothWays { cascade, keeps_level };
        match self {
            Self::Mains(hz) => {
                let lines = (1..=HARMONICS)
                    .map(|n| hz * f64::from(n))
                    .filter(|hz| hz + NOTCH_HZ < rate_hz / 2.0);
                let cascade =
                    lines.fold(Cascade::default(), |all, hz| all.notch(hz, NOTCH_HZ, rate_hz));
                (hz + NOTCH_HZ < rate_hz / 2.0)
                    .then(|| (both_ways(cascade, true), FilterStep::Notch { hz }))
            }
            Self::Band { low_hz, high_hz, low_order } => {
                // Each pass may take only half of the 3 dB.
                let widening = |order: u32| (2_f64.sqrt() - 1.0).powf(-0.5 / f64::from(order));
                let (mut cascade, high_hz) = (Cascade::default(), high_hz.filter(carries));
                if let Some(hz) = low_hz {
                    cascade = cascade.butterworth(
                        low_order,
                        warped(hz, rate_hz) / widening(low_order),
                        true,
                    );
                }
                if let Some(hz) = high_hz {
                    cascade = cascade.butterworth(4, warped(hz, rate_hz) * widening(4), false);
                }
                let step = match (low_hz, high_hz) {
                    (Some(low_hz), Some(high_hz)) => FilterStep::BandPass { low_hz, high_hz },
                    (Some(low_hz), None) if carries(&low_hz) => FilterStep::HighPass { hz: low_hz },
                    (None, Some(high_hz)) => FilterStep::LowPass { hz: high_hz },
                    _ => return None,
                };
                Some((both_ways(cascade, low_hz.is_none()), step))
            }
            Self::Butterworth30 => carries(&30.0).then(|| {
                let cascade = Cascade::default().low_pass(7, 30.0, rate_hz);
                (both_ways(cascade, true), FilterStep::Butterworth { hz: 30.0, order: 7 })
            }),
            Self::Order422 => Some((
                Pass::Centred(fir::order_422(rate_hz)?),
                FilterStep::Fir { hz: 100.0, order: 422 },
            )),
            Self::Holter(hz) => Some((
                Pass::Centred(fir::holter(hz, rate_hz)?),
                FilterStep::FirWithNotch { hz: 100.0, notch_hz: hz.into() },
            )),
        }
    }
}
