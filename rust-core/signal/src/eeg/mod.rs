//! Brain: spectrum, bands, peak alpha and attention, without blinks and movement.
//! `docs/muscle-brain-stomach.md` gives the methods.

mod epochs;

use std::collections::VecDeque;
use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use crate::spectrum::{Average, Plotter, Replay, Series, Spectrogram, Spectrum};
use epochs::{Epochs, Usual};

/// The rates that can be analysed.
pub const RATES_HZ: RangeInclusive<f64> = 62.0..=100_000.0;
/// The edges of delta, theta, alpha and beta.
pub const BAND_EDGES_HZ: [f64; 5] = [0.5, 4.0, 8.0, 13.0, 30.0];
const MOST_POINTS: usize = 1000;
/// Fewer clean epochs than this tell nothing.
const LEAST_EPOCHS: usize = 2;
const LIVE_EPOCHS: usize = 6;
const LIVE_MEMORY_S: f64 = 120.0;

/// What the samples are in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Scale {
    /// Powers come out in microvolts squared.
    Millivolts,
    /// Powers come out in the samples' unit squared, and artefacts are judged only against the rest of the signal.
    Unknown,
}

/// The power in each band: see [`BAND_EDGES_HZ`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the bands' own names")]
#[non_exhaustive]
pub struct BandPower {
    pub delta: f64,
    pub theta: f64,
    pub alpha: f64,
    pub beta: f64,
}

impl BandPower {
    fn of(spectrum: &Spectrum) -> Self {
        let [delta, theta, alpha, beta] =
            [0, 1, 2, 3].map(|band| spectrum.power(BAND_EDGES_HZ[band], BAND_EDGES_HZ[band + 1]));
        Self { delta, theta, alpha, beta }
    }

    /// Delta, theta, alpha and beta.
    pub fn in_order(&self) -> [f64; 4] {
        [self.delta, self.theta, self.alpha, self.beta]
    }

    /// The same as shares of [`Self::total`].
    pub fn shares(&self) -> [f64; 4] {
        self.in_order().map(|power| power / self.total())
    }

    /// Of the four together.
    pub fn total(&self) -> f64 {
        self.delta + self.theta + self.alpha + self.beta
    }

    /// Beta / (alpha + theta). Compare it only within one person and one placing of the electrodes.
    pub fn attention(&self) -> Option<f64> {
        Some(self.beta / (self.alpha + self.theta)).filter(|index| index.is_finite())
    }
}

/// The measures of some clean signal.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measures {
    /// Up to 45 Hz, in steps of half a hertz.
    pub spectrum: Spectrum,
    /// By band.
    pub band_power: BandPower,
    /// `None` if no peak in 7 to 13.5 Hz stands clear of the spectrum's slope.
    pub peak_alpha_hz: Option<f64>,
}

impl Measures {
    fn of(average: &Average) -> Option<Self> {
        let spectrum = average.mean().filter(|_| average.count >= LEAST_EPOCHS)?;
        // The background falls as a power of the frequency, through the flanks at 5 and 16 Hz.
        let (below, above) = (spectrum.power(4.0, 6.0) / 2.0, spectrum.power(14.0, 18.0) / 4.0);
        let background =
            |hz: f64| below * (above / below).powf((hz / 5.0).ln() / (16.0_f64 / 5.0).ln());
        // Chance peaks shrink with the number of epochs.
        let least_rise = 1.25 + 5.0 / (average.count as f64).sqrt();
        let band_power = BandPower::of(&spectrum);
        let is_clear = |&(hz, density): &(f64, f64)| {
            density > least_rise * background(hz) && density > 1e-3 * band_power.total()
        };
        let peak = spectrum.peaks(7.0, 13.5).filter(is_clear).max_by(|a, b| a.1.total_cmp(&b.1));
        Some(Self { band_power, peak_alpha_hz: peak.map(|peak| peak.0), spectrum })
    }
}

/// What was found in an EEG.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// What the powers are in.
    pub scale: Scale,
    /// `None` with under three clean seconds.
    pub measures: Option<Measures>,
    /// The time that the measures rest on.
    pub clean_s: f64,
    /// The start and end of each stretch of blinks, movement, flat or missing signal.
    pub left_out: Vec<(f64, f64)>,
    /// In at most 1,000 columns.
    pub spectrogram: Spectrogram,
    /// Delta, theta, alpha and beta, at the spectrogram's times.
    pub band_power: [Series; 4],
    /// [`BandPower::attention`], likewise.
    pub attention: Series,
}

impl Findings {
    /// The measures of the clean signal within `spans`, and about how many seconds they rest on.
    #[doc(hidden)]
    pub fn within(&self, spans: &[Range<f64>]) -> Option<(Measures, f64)> {
        let average = self.spectrogram.within(spans, 2.0, 1.0);
        Some((Measures::of(&average)?, average.count as f64 * self.spectrogram.step_s))
    }
}

/// Goes through a recording of `samples` twice.
pub fn analyze<E>(
    rate_hz: f64,
    samples: u64,
    scale: Scale,
    mut replay: impl Replay<E>,
) -> Result<Findings, E> {
    let mut epochs = Epochs::new(rate_hz.clamp(*RATES_HZ.start(), *RATES_HZ.end()), scale);
    let (mut first_pass, mut usual) = (epochs.clone(), Usual::default());
    replay(&mut |chunk| {
        chunk.iter().filter_map(|&it| first_pass.step(it)).for_each(|it| usual.add(it, f64::MAX))
    })?;

    let second_s = epochs.second_s;
    let plotter = || Plotter::new(second_s, second_s, samples as f64 / rate_hz, MOST_POINTS);
    let (mut columns, mut bands, mut attention) =
        (plotter(), [(); 4].map(|()| plotter()), plotter());
    let (mut average, mut left_out) = (Average::default(), Vec::<(f64, f64)>::new());
    let (mut seconds, mut used, mut was_clean, mut was_used) = (0.0, 0.0, false, false);
    replay(&mut |chunk| {
        for &sample in chunk {
            let Some(second) = epochs.step(sample) else { continue };
            let is_clean = usual.is_clean(second, scale);
            let spectrum = (is_clean && was_clean).then(|| epochs.spectrum()).flatten();
            if let Some(spectrum) = &spectrum {
                average.add(spectrum);
                used += if was_used { 1.0 } else { 2.0 };
            }
            match left_out.last_mut() {
                _ if is_clean => {}
                Some(last) if !was_clean => last.1 = (seconds + 1.0) * second_s,
                _ => left_out.push((seconds * second_s, (seconds + 1.0) * second_s)),
            }
            if seconds > 0.0 {
                let power = spectrum.as_ref().map(BandPower::of);
                columns.add(spectrum.as_ref().map(|it| &it.density[..]));
                attention.add_value(power.and_then(|it| it.attention()));
                for (band, plotter) in bands.iter_mut().enumerate() {
                    plotter.add_value(power.map(|it| it.in_order()[band]));
                }
            }
            (seconds, was_clean, was_used) = (seconds + 1.0, is_clean, spectrum.is_some());
        }
    })?;
    Ok(Findings {
        scale,
        measures: Measures::of(&average),
        clean_s: used * second_s,
        left_out,
        spectrogram: columns.spectrogram(0.5 / second_s),
        band_power: bands.map(Plotter::series),
        attention: attention.series(),
    })
}

/// What a screen shows.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// Of the clean part of the last seven seconds, if there is enough.
    pub measures: Option<Measures>,
    /// The last second was left out.
    pub is_disturbed: bool,
}

/// Takes samples as they come. Its reading changes once a second.
#[derive(Clone)]
pub struct Live {
    scale: Scale,
    epochs: Epochs,
    usual: Usual,
    is_disturbed: bool,
    spectra: VecDeque<Option<Spectrum>>,
}

impl Live {
    /// For samples at `rate_hz`, within [`RATES_HZ`].
    pub fn new(rate_hz: f64, scale: Scale) -> Self {
        let epochs = Epochs::new(rate_hz.clamp(*RATES_HZ.start(), *RATES_HZ.end()), scale);
        Self {
            scale,
            epochs,
            usual: Usual::default(),
            is_disturbed: false,
            spectra: VecDeque::new(),
        }
    }

    /// Takes the next samples; NaN is a missing one.
    pub fn push(&mut self, samples: &[f32]) {
        for &sample in samples {
            let Some(second) = self.epochs.step(sample) else { continue };
            self.usual.add(second, LIVE_MEMORY_S);
            let is_clean = self.usual.is_clean(second, self.scale);
            self.spectra.truncate(LIVE_EPOCHS - 1);
            self.spectra.push_front(
                (is_clean && !self.is_disturbed).then(|| self.epochs.spectrum()).flatten(),
            );
            self.is_disturbed = !is_clean;
        }
    }

    /// The values now.
    pub fn reading(&self) -> Reading {
        Reading {
            measures: Measures::of(&self.spectra.iter().flatten().collect()),
            is_disturbed: self.is_disturbed,
        }
    }
}
