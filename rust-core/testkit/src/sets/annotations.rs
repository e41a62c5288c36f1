//! The beats and rhythms in a record's annotation file.

use leadline_records::wfdb::{Annotation, read_annotations};

use super::{Record, Set};
use crate::scoring::Reference;

/// A labelled beat.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct BeatLabel {
    /// Seconds from the record's start.
    pub time_s: f64,
    /// `N`, `S`, `V`, `F` or `Q` as in ANSI/AAMI EC57, but `P` for a paced beat.
    /// A wave of ventricular flutter is `V`.
    pub class: char,
}

/// A labelled rhythm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rhythm {
    /// Ventricular tachycardia.
    VentricularTachycardia,
    /// Ventricular flutter.
    VentricularFlutter,
    /// Ventricular fibrillation. `cudb` does not tell flutter from it.
    VentricularFibrillation,
    /// Asystole.
    Asystole,
    /// Noise, under which the rhythm is unknown.
    Noise,
    /// Atrial fibrillation.
    Af,
    /// Atrial flutter.
    AtrialFlutter,
    /// Supraventricular tachyarrhythmia.
    Svt,
    /// Second-degree AV block.
    SecondDegreeBlock,
    /// Third-degree AV block.
    ThirdDegreeBlock,
    /// Any other, sinus rhythm included.
    Other,
}

impl Rhythm {
    fn of_label(label: &str) -> Self {
        match label {
            "VT" => Self::VentricularTachycardia,
            "VFL" => Self::VentricularFlutter,
            "VF" | "VFIB" => Self::VentricularFibrillation,
            "ASYS" => Self::Asystole,
            "NOISE" => Self::Noise,
            "AFIB" => Self::Af,
            "AFL" => Self::AtrialFlutter,
            "SVTA" => Self::Svt,
            "BII" => Self::SecondDegreeBlock,
            "B3" => Self::ThirdDegreeBlock,
            _ => Self::Other,
        }
    }

    /// Whether it is ventricular tachycardia, flutter or fibrillation.
    pub fn is_ventricular(self) -> bool {
        matches!(
            self,
            Self::VentricularTachycardia | Self::VentricularFlutter | Self::VentricularFibrillation
        )
    }
}

/// A stretch of one rhythm.
#[derive(Debug, Clone, PartialEq)]
pub struct RhythmSpan {
    /// The rhythm.
    pub rhythm: Rhythm,
    /// The set's own word, such as `N` or `HGEA`, which tells the [`Rhythm::Other`] apart.
    /// It is empty where `cudb` says nothing.
    pub label: String,
    /// Its start, in seconds from the record's.
    pub start_s: f64,
    /// Its end.
    pub end_s: f64,
}

impl RhythmSpan {
    fn new(label: &str, start_s: f64, end_s: f64) -> Self {
        Self { rhythm: Rhythm::of_label(label), label: label.to_owned(), start_s, end_s }
    }

    /// Its length.
    pub fn seconds(&self) -> f64 {
        self.end_s - self.start_s
    }
}

impl Record {
    /// Its labelled beats in order. Empty if its set labels none.
    pub fn beats(&self) -> Vec<BeatLabel> {
        beat_labels(&self.annotations())
    }

    /// Its rhythms in order, from the first label to the end. Empty if its set labels none.
    pub fn rhythms(&self) -> Vec<RhythmSpan> {
        let annotations = self.annotations();
        let Some(last) = annotations.last() else { return Vec::new() };
        let end_s = self.duration_s().unwrap_or(last.time_s);
        if self.set == Set::Cudb {
            return self.bracketed_fibrillation(end_s);
        }
        rhythm_spans(&annotations, end_s)
    }

    /// Everything in its annotation file; for `ludb`, in that of lead II.
    pub fn annotations(&self) -> Vec<Annotation> {
        let Some(extension) = ["atr", "ii"].into_iter().find(|it| self.has_file(it)) else {
            return Vec::new();
        };
        read_annotations(self.file(extension)).unwrap_or_else(|cause| panic!("{self}: {cause}"))
    }

    /// `cudb` has only `[` and `]` around fibrillation, so its tachycardia is [`Rhythm::Other`].
    fn bracketed_fibrillation(&self, end_s: f64) -> Vec<RhythmSpan> {
        let reference =
            Reference::read(self.file("atr")).unwrap_or_else(|cause| panic!("{self}: {cause}"));
        let mut spans = Vec::new();
        let mut covered_s = 0.0;
        for bracket_s in reference.left_out_s {
            spans.push(RhythmSpan::new("", covered_s, bracket_s.start));
            covered_s = bracket_s.end.min(end_s);
            spans.push(RhythmSpan::new("VF", bracket_s.start, covered_s));
        }
        spans.push(RhythmSpan::new("", covered_s, end_s));
        spans.retain(|span| span.seconds() > 0.0);
        spans
    }
}

/// The beats among `annotations`.
pub fn beat_labels(annotations: &[Annotation]) -> Vec<BeatLabel> {
    let label = |annotation: &Annotation| {
        let class = match annotation.symbol {
            'N' | 'L' | 'R' | 'B' | 'e' | 'j' | 'n' => 'N',
            'A' | 'a' | 'J' | 'S' => 'S',
            'V' | 'E' | 'r' | '!' => 'V',
            '/' | 'f' => 'P',
            'F' => 'F',
            'Q' | '?' => 'Q',
            _ => return None,
        };
        Some(BeatLabel { time_s: annotation.time_s, class })
    };
    annotations.iter().filter_map(label).collect()
}

/// The rhythms among `annotations`. Each lasts until the next, and the last until `end_s`.
pub fn rhythm_spans(annotations: &[Annotation], end_s: f64) -> Vec<RhythmSpan> {
    let mut spans: Vec<RhythmSpan> = Vec::new();
    for change in annotations.iter().filter(|annotation| annotation.symbol == '+') {
        let Some(label) = change.note.strip_prefix('(') else { continue };
        if let Some(previous) = spans.last_mut() {
            previous.end_s = change.time_s;
        }
        spans.push(RhythmSpan::new(label, change.time_s, end_s));
    }
    spans
}
