//! Stomach: running spectrum, dominant frequency and the time in each rhythm.
//! `docs/muscle-brain-stomach.md` gives the methods. The samples may be in any unit.

mod rhythm;
mod windows;

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use crate::samples_in;
use crate::spectrum::{Average, Plotter, Replay, Series, Spectrogram, Spectrum};
use windows::{WINDOW_S, Windows};

/// The rates that can be analysed.
pub const RATES_HZ: RangeInclusive<f64> = 0.45..=100_000.0;
/// The edges of bradygastria, the normal rhythm and tachygastria, in cycles a minute.
pub const BAND_EDGES_CPM: [f64; 4] = [1.0, 2.0, 4.0, 9.0];
const HOP_S: f64 = 30.0;
const LIVE_HOP_S: f64 = 5.0;
const MOST_POINTS: usize = 1000;

/// The kind of a slow wave, by its rate.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, strum::EnumCount)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rhythm {
    /// 1 to 2 cycles a minute.
    Bradygastria,
    /// 2 to 4.
    Normal,
    /// 4 to 9.
    Tachygastria,
}

impl Rhythm {
    /// The kind of a dominant frequency.
    pub fn of(cpm: f64) -> Self {
        match cpm {
            _ if cpm < BAND_EDGES_CPM[1] => Self::Bradygastria,
            _ if cpm <= BAND_EDGES_CPM[2] => Self::Normal,
            _ => Self::Tachygastria,
        }
    }
}

/// Shares of the readable time, which add up to 1.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shares {
    /// At 1 to 2 cycles a minute.
    pub bradygastria: f64,
    /// At 2 to 4.
    pub normal: f64,
    /// At 4 to 9.
    pub tachygastria: f64,
    /// With no line clear of the noise.
    pub unclear: f64,
}

/// What was found in an EGG.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// Of the whole recording. `None` with under two readable minutes, or no clear rhythm.
    pub dominant_cpm: Option<f64>,
    /// The RMS of that line, in the samples' unit.
    pub dominant_rms: Option<f64>,
    /// `None` if no window could be read.
    pub shares: Option<Shares>,
    /// The recording's length, times the share of its windows that could be read.
    pub readable_s: f64,
    /// The mean of those windows, up to 12 cycles a minute.
    pub spectrum: Option<Spectrum>,
    /// Four minutes at a time, every half minute, in at most 1,000 columns.
    pub running_spectrum: Spectrogram,
    /// Each window's dominant frequency, at the running spectrum's times.
    pub running_cpm: Series,
}

/// The measures of a part of an EGG.
#[derive(Debug, Clone, PartialEq)]
#[doc(hidden)]
pub struct Part {
    pub spectrum: Spectrum,
    pub dominant_cpm: Option<f64>,
    pub dominant_rms: Option<f64>,
}

impl Findings {
    /// Of the windows that lie within `spans`. `None` if there is none, as each takes four minutes.
    #[doc(hidden)]
    pub fn within(&self, spans: &[Range<f64>]) -> Option<Part> {
        let average = self.running_spectrum.within(spans, WINDOW_S, HOP_S);
        let spectrum = average.mean()?;
        let covered_s = WINDOW_S + (average.count - 1) as f64 * self.running_spectrum.step_s;
        let dominant_cpm = rhythm::dominant_cpm(&spectrum, WINDOW_S, covered_s, self.dominant_cpm);
        let dominant_rms = dominant_cpm.map(|cpm| line_rms(&spectrum, cpm, WINDOW_S));
        Some(Part { spectrum, dominant_cpm, dominant_rms })
    }
}

fn line_rms(spectrum: &Spectrum, cpm: f64, window_s: f64) -> f64 {
    spectrum.power(cpm / 60.0 - 2.0 / window_s, cpm / 60.0 + 2.0 / window_s).sqrt()
}

/// Goes through a recording of `samples` twice.
pub fn analyze<E>(rate_hz: f64, samples: u64, mut replay: impl Replay<E>) -> Result<Findings, E> {
    let windows = Windows::new(rate_hz.clamp(*RATES_HZ.start(), *RATES_HZ.end()));
    let duration_s = samples as f64 / rate_hz;
    let window_s = WINDOW_S.min(duration_s);
    let hop_s = samples_in(HOP_S, windows.slow_hz) as f64 / windows.slow_hz;
    let plotter = || Plotter::new(window_s / 2.0, hop_s, duration_s, MOST_POINTS);
    let (mut columns, mut average, mut all) = (plotter(), Average::default(), 0.0);
    each_window(windows.clone(), &mut replay, |spectrum| {
        spectrum.iter().for_each(|spectrum| average.add(spectrum));
        columns.add(spectrum.as_ref().map(|it| &it.density[..]));
        all += 1.0;
    })?;
    let (read, spectrum) = (average.count as f64, average.mean());
    let covered_s = window_s + (read - 1.0) * hop_s;
    let dominant_cpm =
        spectrum.as_ref().and_then(|it| rhythm::dominant_cpm(it, window_s, covered_s, None));

    let (mut running_cpm, mut by_rhythm) = (plotter(), [0.0; 3]);
    each_window(windows, &mut replay, |spectrum| {
        let cpm =
            spectrum.and_then(|it| rhythm::dominant_cpm(&it, window_s, window_s, dominant_cpm));
        running_cpm.add_value(cpm);
        cpm.into_iter().for_each(|cpm| by_rhythm[Rhythm::of(cpm) as usize] += 1.0);
    })?;
    let [bradygastria, normal, tachygastria] = by_rhythm.map(|count| count / read);
    let unclear = (read - by_rhythm.iter().sum::<f64>()) / read;
    let line = |(spectrum, cpm)| line_rms(spectrum, cpm, window_s);
    Ok(Findings {
        dominant_cpm,
        dominant_rms: spectrum.as_ref().zip(dominant_cpm).map(line),
        shares: (read > 0.0).then_some(Shares { bradygastria, normal, tachygastria, unclear }),
        readable_s: duration_s * read / all,
        running_spectrum: columns
            .spectrogram(spectrum.as_ref().map_or(0.25 / WINDOW_S, |it| it.step_hz)),
        running_cpm: running_cpm.series(),
        spectrum,
    })
}

/// A recording that is shorter than a window is one window.
fn each_window<E>(
    mut windows: Windows,
    replay: &mut impl Replay<E>,
    mut visit: impl FnMut(Option<Spectrum>),
) -> Result<(), E> {
    let (full, hop) = (samples_in(WINDOW_S, windows.slow_hz), samples_in(HOP_S, windows.slow_hz));
    let mut slow = 0;
    replay(&mut |chunk| {
        for &sample in chunk {
            if windows.step(sample) {
                slow += 1;
                if slow >= full && (slow - full).is_multiple_of(hop) {
                    visit(windows.spectrum());
                }
            }
        }
    })?;
    if slow < full {
        visit(windows.spectrum());
    }
    Ok(())
}

/// What a screen shows.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// How long until there can be a first result.
    pub wait_s: f64,
    /// Of the last four minutes, if they can be read.
    pub spectrum: Option<Spectrum>,
    /// If a line stands clear in it. [`Rhythm::of`] names its kind.
    pub dominant_cpm: Option<f64>,
}

/// Takes samples as they come. Its reading changes every five seconds.
#[derive(Clone)]
pub struct Live {
    windows: Windows,
    slow: usize,
    spectrum: Option<Spectrum>,
    dominant_cpm: Option<f64>,
}

impl Live {
    /// For samples at `rate_hz`, within [`RATES_HZ`].
    pub fn new(rate_hz: f64) -> Self {
        let windows = Windows::new(rate_hz.clamp(*RATES_HZ.start(), *RATES_HZ.end()));
        Self { windows, slow: 0, spectrum: None, dominant_cpm: None }
    }

    /// Takes the next samples; NaN is a missing one.
    pub fn push(&mut self, samples: &[f32]) {
        for &sample in samples {
            if self.windows.step(sample) {
                self.slow = (self.slow + 1) % samples_in(LIVE_HOP_S, self.windows.slow_hz);
                if self.slow == 0 {
                    let held_s = self.windows.held_s();
                    self.spectrum = self.windows.spectrum();
                    self.dominant_cpm = self
                        .spectrum
                        .as_ref()
                        .and_then(|it| rhythm::dominant_cpm(it, held_s, held_s, self.dominant_cpm));
                }
            }
        }
    }

    /// The values now.
    pub fn reading(&self) -> Reading {
        Reading {
            wait_s: (windows::SHORTEST_WINDOW_S - self.windows.held_s()).max(0.0),
            spectrum: self.spectrum.clone(),
            dominant_cpm: self.dominant_cpm,
        }
    }
}
