//! Spectra and plots of bounded size, which the EMG, EEG and EGG findings share.

mod levels;
mod part;
mod periodogram;
mod plot;

use serde::{Deserialize, Serialize};

pub(crate) use levels::Levels;
pub(crate) use periodogram::Periodogram;
pub(crate) use plot::Plotter;
pub use plot::{Series, Spectrogram};

/// Hands a recording to `visit` in chunks, from its start to its end, each time that it is called.
pub trait Replay<E>: FnMut(&mut dyn FnMut(&[f32])) -> Result<(), E> {}

impl<E, F: FnMut(&mut dyn FnMut(&[f32])) -> Result<(), E>> Replay<E> for F {}

/// Power for each hertz, in the samples' unit squared.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spectrum {
    /// Bin `n` is centred on `n` times this.
    pub step_hz: f64,
    /// One value a bin.
    pub density: Vec<f64>,
}

impl Spectrum {
    /// The part of each bin that lies within a band: its lower edge, its width and its density.
    fn within(&self, low_hz: f64, high_hz: f64) -> impl Iterator<Item = (f64, f64, f64)> {
        self.density.iter().enumerate().filter_map(move |(bin, &density)| {
            let from_hz = ((bin as f64 - 0.5) * self.step_hz).max(low_hz);
            let to_hz = ((bin as f64 + 0.5) * self.step_hz).min(high_hz);
            (to_hz > from_hz).then_some((from_hz, to_hz - from_hz, density))
        })
    }

    /// The power between two frequencies.
    pub fn power(&self, low_hz: f64, high_hz: f64) -> f64 {
        self.within(low_hz, high_hz).map(|(_, width_hz, density)| width_hz * density).sum()
    }

    /// The frequency that halves a band's power.
    pub(crate) fn median_hz(&self, low_hz: f64, high_hz: f64) -> Option<f64> {
        let mut left = self.power(low_hz, high_hz) / 2.0;
        self.within(low_hz, high_hz).find_map(|(from_hz, width_hz, density)| {
            let found =
                (density > 0.0 && left <= width_hz * density).then(|| from_hz + left / density);
            left -= width_hz * density;
            found
        })
    }

    pub(crate) fn mean_hz(&self, low_hz: f64, high_hz: f64) -> Option<f64> {
        let moments = self
            .within(low_hz, high_hz)
            .map(|(from_hz, width_hz, it)| (from_hz + width_hz / 2.0) * width_hz * it);
        Some(moments.sum::<f64>() / self.power(low_hz, high_hz)).filter(|hz| hz.is_finite())
    }

    /// Each local maximum within a band: its frequency, placed between bins by a parabola, and its density.
    pub(crate) fn peaks(&self, low_hz: f64, high_hz: f64) -> impl Iterator<Item = (f64, f64)> {
        let tops =
            self.density.windows(3).enumerate().filter(|(_, it)| it[1] > it[0] && it[1] >= it[2]);
        let placed = tops.map(|(before, three)| {
            let [a, b, c] = [0, 1, 2].map(|at| three[at].max(f64::MIN_POSITIVE).ln());
            ((before as f64 + 1.0 + 0.5 * (a - c) / (a - 2.0 * b + c)) * self.step_hz, three[1])
        });
        placed.filter(move |(hz, _)| (low_hz..=high_hz).contains(hz))
    }
}

/// The mean of spectra that have the same bins.
#[derive(Debug, Clone, Default)]
pub(crate) struct Average {
    sum: Option<Spectrum>,
    pub count: usize,
}

impl Average {
    pub(crate) fn add(&mut self, spectrum: &Spectrum) {
        match &mut self.sum {
            Some(sum) => {
                sum.density.iter_mut().zip(&spectrum.density).for_each(|(sum, it)| *sum += it)
            }
            None => self.sum = Some(spectrum.clone()),
        }
        self.count += 1;
    }

    pub(crate) fn mean(&self) -> Option<Spectrum> {
        let mut mean = self.sum.clone()?;
        mean.density.iter_mut().for_each(|sum| *sum /= self.count as f64);
        Some(mean)
    }
}

impl<'a> FromIterator<&'a Spectrum> for Average {
    fn from_iter<I: IntoIterator<Item = &'a Spectrum>>(spectra: I) -> Self {
        let mut average = Self::default();
        spectra.into_iter().for_each(|spectrum| average.add(spectrum));
        average
    }
}

/// Reorders `values`.
pub(crate) fn median(values: &mut [f64]) -> Option<f64> {
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
