//! The scale on which findings of different kinds and sizes are compared.

use crate::{Language, Urgency, Verdict, say};

/// The gravest first. `grading.rs` has the limits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Grade {
    VentricularFibrillation,
    SustainedVentricularTachycardia,
    Standstill,
    LikelyStandstill,
    VeryLongPause,
    SlowBlock,
    ExtremelySlow,
    ExtremelyFast,

    LongVentricularRun,
    LastingVentricularRhythm,
    SymptomWithoutBeats,
    BriefStandstill,
    Block,
    PossibleStandstill,
    Af,
    ShortSpellsOfAf,
    AtrialFlutter,
    LongPause,
    VerySlow,
    FastVentricularRun,
    SustainedSvt,
    VeryFast,

    BriefBlock,
    ScatteredAf,
    BriefFlutter,
    ShortPause,
    SlowVentricularRun,
    MarkedSlowSpell,
    Svt,
    SupraventricularRun,
    Paced,
    FastMean,
    SlowMean,
    LongQt,
    BrieflyIrregular,
    ExtraBeats,
    WideQrs,
    LongPr,
    SlowSpell,
    FastSpell,
    Other,
}

impl Grade {
    pub(crate) fn urgency(self) -> Urgency {
        if self <= Self::ExtremelyFast {
            Urgency::Now
        } else if self <= Self::VeryFast {
            Urgency::Today
        } else {
            Urgency::Routine
        }
    }

    pub(crate) fn verdict(self) -> Verdict {
        match self {
            Self::SustainedVentricularTachycardia
            | Self::LongVentricularRun
            | Self::FastVentricularRun
            | Self::LastingVentricularRhythm
            | Self::SlowVentricularRun => Verdict::VentricularRun,
            Self::VeryLongPause | Self::LongPause | Self::ShortPause => Verdict::Pause,
            Self::ExtremelySlow
            | Self::VerySlow
            | Self::MarkedSlowSpell
            | Self::SlowMean
            | Self::SlowSpell => Verdict::Slow,
            Self::ExtremelyFast | Self::VeryFast | Self::FastMean | Self::FastSpell => {
                Verdict::Fast
            }
            Self::SymptomWithoutBeats => Verdict::NoBeats,
            Self::Af | Self::ShortSpellsOfAf | Self::ScatteredAf => Verdict::Af,
            Self::SustainedSvt | Self::Svt | Self::SupraventricularRun => {
                Verdict::SupraventricularRun
            }
            Self::VentricularFibrillation => Verdict::VentricularFibrillation,
            Self::Standstill
            | Self::BriefStandstill
            | Self::LikelyStandstill
            | Self::PossibleStandstill => Verdict::Standstill,
            Self::SlowBlock | Self::Block | Self::BriefBlock => Verdict::AvBlock,
            Self::AtrialFlutter | Self::BriefFlutter => Verdict::AtrialFlutter,
            Self::LongPr => Verdict::LongPr,
            Self::WideQrs => Verdict::WideQrs,
            Self::LongQt => Verdict::LongQt,
            Self::Paced => Verdict::Paced,
            Self::ExtraBeats => Verdict::ExtraBeats,
            Self::BrieflyIrregular | Self::Other => Verdict::Other,
        }
    }

    /// Whether it is said beside a graver headline.
    pub(crate) fn is_remarkable(self) -> bool {
        self <= Self::Svt || matches!(self, Self::LongQt | Self::WideQrs | Self::LongPr)
    }

    fn name(self, language: Language) -> &'static str {
        match self {
            Self::SustainedVentricularTachycardia => language.word("result-sustained-vt"),
            Self::LongVentricularRun | Self::FastVentricularRun => language.word("result-brief-vt"),
            Self::Standstill | Self::BriefStandstill => {
                language.word("result-standstill-with-p-waves")
            }
            Self::SustainedSvt | Self::Svt => language.word("result-svt"),
            Self::ExtremelySlow | Self::VerySlow => language.word("result-very-slow"),
            Self::ExtremelyFast | Self::VeryFast => language.word("result-very-fast"),
            Self::MarkedSlowSpell | Self::SlowSpell => language.word("result-slow-spell"),
            Self::FastSpell => language.word("result-fast-spell"),
            Self::ShortSpellsOfAf | Self::ScatteredAf => language.word("result-possible-af"),
            Self::BrieflyIrregular => language.word("result-briefly-irregular"),
            _ => self.verdict().headline(language),
        }
    }
}

/// How large a finding is, as its headline states it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Size {
    /// The name says all.
    Unstated,
    Length {
        seconds: f64,
    },
    Interval {
        ms: f32,
    },
    Run {
        beats: usize,
        bpm: f64,
    },
    Rate {
        seconds: f64,
        bpm: f64,
    },
}

/// The gravest instance of one kind of finding.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Finding {
    pub grade: Grade,
    pub size: Size,
    /// Where to look, if it has a place.
    pub time_s: Option<f64>,
}

impl Finding {
    /// One that is true of the recording as a whole.
    pub(crate) fn overall(grade: Grade) -> Self {
        Self { grade, size: Size::Unstated, time_s: None }
    }

    pub(crate) fn headline(&self, language: Language) -> String {
        let headline = self.grade.name(language);
        let size = match self.size {
            Size::Unstated => return headline.to_owned(),
            Size::Length { seconds } => language.length(seconds),
            Size::Interval { ms } => {
                say!(language, "result-interval-size", ms = format!("{ms:.0}"))
            }
            Size::Run { beats, bpm } => {
                say!(language, "result-run-size", beats, rate = language.bpm(bpm))
            }
            Size::Rate { seconds, bpm } => {
                let length = language.length(seconds);
                say!(language, "result-rate-size", length, rate = language.bpm(bpm))
            }
        };
        say!(language, "result-with-size", headline, size)
    }
}
