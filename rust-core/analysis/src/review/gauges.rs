//! The few figures and the spectrum that stand beside a trace, live or in review.

use leadline_assessment::say;
use leadline_signal::spectrum::Spectrum;
use leadline_signal::{ecg, eeg, egg, emg};

use crate::{Assessment, Found, Language, Measurements};

/// The live measures of a signal other than an ECG. Frequencies go by the board's own clock.
#[derive(Debug, Clone, PartialEq)]
pub enum Reading {
    /// Levels are in millivolts.
    Emg(emg::Reading),
    /// Powers are in microvolts squared.
    Eeg(eeg::Reading),
    /// Levels are in millivolts.
    Egg(egg::Reading),
}

/// What to show beside a trace. It is in English unless a language is given.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Gauges {
    /// Each name with its value, which is `--` if it cannot be told.
    pub figures: Vec<(&'static str, String)>,
    /// Frequencies and their power, over the band that matters. Empty for an ECG.
    pub spectrum: Vec<(f64, f64)>,
    /// The unit of those frequencies.
    pub frequency_unit: &'static str,
}

fn known(value: Option<f64>, decimals: usize, unit: &str) -> String {
    value.map_or("--".to_owned(), |it| format!("{it:.decimals$} {unit}").trim_end().to_owned())
}

fn band(spectrum: Option<&Spectrum>, per_hz: f64, low: f64, high: f64) -> Vec<(f64, f64)> {
    let bins = spectrum.iter().flat_map(|it| {
        (0..).map(|bin| f64::from(bin) * it.step_hz * per_hz).zip(it.density.iter().copied())
    });
    bins.filter(|bin| (low..=high).contains(&bin.0)).collect()
}

impl Gauges {
    /// An ECG's figures, for a shell that shows its assessment above them.
    pub fn beside(assessment: &Assessment, findings: &ecg::Findings) -> Self {
        Self::beside_in(assessment, findings, Language::English)
    }

    /// The same in any language.
    pub fn beside_in(
        assessment: &Assessment,
        findings: &ecg::Findings,
        language: Language,
    ) -> Self {
        let Some(rates) = assessment.rates else { return Self::default() };
        let total = &findings.total;
        let range = say!(
            language,
            "review-rate-range",
            mean = language.bpm(rates.mean_bpm),
            lowest = format!("{:.0}", rates.min.bpm),
            highest = format!("{:.0}", rates.max.bpm),
        );
        let beats = say!(
            language,
            "review-beat-counts",
            all = total.beats,
            v = total.of(ecg::Class::V),
            s = total.of(ecg::Class::S)
        );
        let figures = vec![
            (language.word("review-heart-rate"), range),
            (language.word("review-beats"), beats),
        ];
        Self { figures, ..Self::default() }
    }

    fn heart(findings: &ecg::Findings, language: Language) -> Self {
        let assessment = Assessment::of(findings, &[]);
        let mut gauges = Self::beside_in(&assessment, findings, language);
        gauges.figures.insert(0, (language.word("review-result"), assessment.headline(language)));
        gauges
    }

    fn muscle(figures: Vec<(&'static str, String)>, spectrum: Option<&Spectrum>) -> Self {
        Self { figures, spectrum: band(spectrum, 1.0, 0.0, 450.0), frequency_unit: "Hz" }
    }

    fn brain(language: Language, measures: Option<&eeg::Measures>) -> Self {
        let power = measures.map(|it| it.band_power);
        let share = |band: usize| known(power.map(|it| 100.0 * it.shares()[band]), 0, "%");
        let figures = vec![
            ("Delta", share(0)),
            ("Theta", share(1)),
            ("Alpha", share(2)),
            ("Beta", share(3)),
            (language.word("review-attention"), known(power.and_then(|it| it.attention()), 2, "")),
        ];
        Self {
            figures,
            spectrum: band(measures.map(|it| &it.spectrum), 1.0, 0.4, 40.0),
            frequency_unit: "Hz",
        }
    }

    fn stomach(language: Language, rhythm: String, spectrum: Option<&Spectrum>) -> Self {
        Self {
            figures: vec![(language.word("review-rhythm"), rhythm)],
            spectrum: band(spectrum, 60.0, 0.9, 10.0),
            frequency_unit: language.word("review-cycles-a-minute"),
        }
    }

    /// A live signal's.
    pub fn of_reading(reading: &Reading, language: Language) -> Self {
        match reading {
            Reading::Emg(it) => Self::muscle(
                vec![
                    (language.word("review-effort"), known(it.rms, 3, "mV")),
                    (
                        language.word("review-median"),
                        known(it.frequencies.map(|it| it.median_hz), 0, "Hz"),
                    ),
                    (language.word("review-contractions"), it.bursts.to_string()),
                ],
                it.spectrum.as_ref(),
            ),
            Reading::Eeg(it) => Self::brain(language, it.measures.as_ref()),
            Reading::Egg(it) if it.wait_s > 0.0 => Self::stomach(
                language,
                say!(language, "review-rhythm-in", seconds = format!("{:.0}", it.wait_s)),
                None,
            ),
            Reading::Egg(it) => Self::stomach(
                language,
                known(it.dominant_cpm, 1, language.word("review-a-minute")),
                it.spectrum.as_ref(),
            ),
        }
    }

    /// A whole recording's.
    pub fn of_found(found: Found, language: Language) -> Self {
        let measured = match found {
            Found::Ecg(findings) => return Self::heart(findings, language),
            Found::Measured(measured) => measured,
        };
        match &measured.findings {
            Measurements::Emg(it) => Self::muscle(
                vec![
                    (language.word("review-contractions"), it.bursts.len().to_string()),
                    (language.word("review-median"), known(it.median_hz, 0, "Hz")),
                    (
                        language.word("review-trend"),
                        known(
                            it.fatigue.map(|it| it.hz_per_minute),
                            1,
                            language.word("review-hz-a-minute"),
                        ),
                    ),
                ],
                it.spectrum.as_ref(),
            ),
            Measurements::Eeg(it) => Self::brain(language, it.measures.as_ref()),
            Measurements::Egg(it) => Self::stomach(
                language,
                known(it.dominant_cpm, 1, language.word("review-a-minute")),
                it.spectrum.as_ref(),
            ),
        }
    }
}

impl From<&Reading> for Gauges {
    fn from(reading: &Reading) -> Self {
        Self::of_reading(reading, Language::English)
    }
}

impl From<Found<'_>> for Gauges {
    fn from(found: Found) -> Self {
        Self::of_found(found, Language::English)
    }
}
