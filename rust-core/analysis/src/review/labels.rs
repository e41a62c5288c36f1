//! Reads beat labels from a WFDB annotation file.

use std::path::Path;

use leadline_records::wfdb::{Annotation, read_annotations_at};
use leadline_signal::ecg::{Class, EpisodeKind, Labels, Span};

use crate::Error;

/// The labels within a recording of `duration_s`, and how many beats lie beyond its end.
/// The recording's `rate_hz` counts if nothing gives the labels' own.
pub fn read_labels(
    path: &Path,
    duration_s: f64,
    rate_hz: Option<f64>,
) -> Result<(Labels, usize), Error> {
    let mut annotations = read_annotations_at(path, rate_hz)?;
    annotations.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
    let mut labels = Labels::default();
    labels.beats = annotations.iter().filter(|it| it.is_beat()).map(beat).collect();
    labels.beats.dedup_by_key(|beat| beat.0);
    let all = labels.beats.len();
    labels.beats.retain(|beat| (0.0..=duration_s).contains(&beat.0));
    if labels.beats.is_empty() {
        let cause = "it labels no beat within the recording";
        return Err(Error::unsuitable(path, cause, "Give this recording's own annotation file"));
    }

    let is_rhythm = |it: &&Annotation| it.symbol == '+' && it.note.starts_with('(');
    let rhythms: Vec<_> = annotations.iter().filter(is_rhythm).collect();
    let ends_s = rhythms.iter().skip(1).map(|it| it.time_s).chain([duration_s]);
    let atrial = rhythms.iter().zip(ends_s).filter_map(|(rhythm, end_s)| {
        let kind = match rhythm.note.trim() {
            "(AFIB" => EpisodeKind::Af,
            "(AFL" => EpisodeKind::AtrialFlutter,
            _ => return None,
        };
        Some((kind, Span { start_s: rhythm.time_s, end_s: end_s.min(duration_s) }))
    });
    labels.atrial = (!rhythms.is_empty()).then(|| atrial.collect());
    let beyond = all - labels.beats.len();
    Ok((labels, beyond))
}

/// In the classes of ANSI/AAMI EC57. An escape beat from above the ventricles is not early, and counts as N.
fn beat(annotation: &Annotation) -> (f64, Class, bool) {
    let class = match annotation.symbol {
        'N' | 'L' | 'R' | 'B' | 'e' | 'j' | 'n' => Class::N,
        'A' | 'a' | 'J' | 'S' => Class::S,
        'V' | 'E' | 'r' => Class::V,
        'F' => Class::F,
        _ => Class::Q,
    };
    (annotation.time_s, class, matches!(annotation.symbol, '/' | 'f'))
}
