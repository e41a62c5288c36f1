//! What is known to be true of an ECG.

use std::ops::Range;
use std::path::Path;

use leadline_records::wfdb::read_annotations;
use leadline_testkit::scoring::WINDOW_S;
use leadline_testkit::sets::{Record, Rhythm, Set, beat_labels, rhythm_spans};

#[derive(Debug, Clone, Default)]
pub(crate) struct Labels {
    /// Each beat's time and its class after ANSI/AAMI EC57, but with `P` for a paced beat.
    pub beats: Vec<(f64, char)>,
    /// Before this no rhythm is labelled.
    pub rhythm_from_s: f64,
    pub af_s: Vec<Range<f64>>,
    pub atrial_flutter_s: Vec<Range<f64>>,
    /// Ventricular flutter, whose waves are among the beats as `V`. Nothing is scored there.
    pub ventricular_flutter_s: Vec<Range<f64>>,
    pub lacks_rhythm_labels: bool,
    /// In a set without rhythm labels: normal beats so uneven that they may be fibrillation.
    pub maybe_af_s: Vec<Range<f64>>,
    /// The P waves that came on time and were not conducted. Only made-up signals have them marked.
    pub blocked_p_s: Vec<f64>,
    /// Beyond the outer labels of a set that leaves beats there unlabelled.
    pub unlabelled_s: Vec<Range<f64>>,
}

pub(crate) fn within(spans_s: &[Range<f64>], time_s: f64) -> bool {
    spans_s
        .get(spans_s.partition_point(|span| span.end <= time_s))
        .is_some_and(|span| span.start <= time_s)
}

/// ludb's diagnoses are comments in its headers.
pub(crate) fn header_mentions(record: &Record, diagnosis: &str) -> bool {
    std::fs::read_to_string(record.file("hea")).expect("public data is sound").contains(diagnosis)
}

impl Labels {
    /// Empty for a record without an annotation file.
    pub(crate) fn of(record: &Record) -> Self {
        let annotations = record.annotations();
        let end_s = annotations.last().map_or(0.0, |last| last.time_s);
        let rhythms = rhythm_spans(&annotations, end_s);
        let spans_s = |rhythm| -> Vec<Range<f64>> {
            let spans = rhythms.iter().filter(|span| span.rhythm == rhythm);
            spans.map(|span| span.start_s..span.end_s).collect()
        };
        let times_s =
            |symbol| annotations.iter().filter(move |it| it.symbol == symbol).map(|it| it.time_s);
        // A record of cudb may end before its last bracket closes.
        let flutter_s = times_s('[').zip(times_s(']').chain([f64::MAX]));
        let mut labels = Self {
            beats: beat_labels(&annotations).iter().map(|beat| (beat.time_s, beat.class)).collect(),
            rhythm_from_s: rhythms.first().map_or(0.0, |first| first.start_s),
            af_s: spans_s(Rhythm::Af),
            atrial_flutter_s: spans_s(Rhythm::AtrialFlutter),
            ventricular_flutter_s: flutter_s.map(|(start_s, end_s)| start_s..end_s).collect(),
            lacks_rhythm_labels: record.set == Set::Svdb,
            maybe_af_s: Vec::new(),
            blocked_p_s: Vec::new(),
            unlabelled_s: Vec::new(),
        };
        if record.set == Set::Ludb {
            labels.complete_ludb(record);
        }
        if labels.lacks_rhythm_labels {
            labels.maybe_af_s = labels.uneven_s();
        }
        labels
    }

    /// ludb leaves a strip's outer beats unlabelled, and names its rhythm in the header.
    fn complete_ludb(&mut self, record: &Record) {
        let first_s = self.beats[0].0;
        let last_s = self.beats[self.beats.len() - 1].0;
        self.unlabelled_s = vec![-1.0..first_s - WINDOW_S, last_s + WINDOW_S..f64::MAX];
        if header_mentions(record, "ventricular pacing") {
            self.beats.iter_mut().for_each(|beat| beat.1 = 'P');
        }
        if header_mentions(record, "Atrial fibrillation") {
            self.af_s.push(-1.0..f64::MAX);
        }
    }

    /// Pieces of 24 beats in which most normal intervals differ from the one before by over 8 %.
    fn uneven_s(&self) -> Vec<Range<f64>> {
        let is_uneven = |piece: &&[(f64, char)]| {
            let normal = piece.windows(3).filter(|three| three.iter().all(|beat| beat.1 == 'N'));
            let changes = normal.map(|it| ((it[2].0 - it[1].0) / (it[1].0 - it[0].0) - 1.0).abs());
            let changes: Vec<f64> = changes.collect();
            changes.len() >= 6
                && 2 * changes.iter().filter(|it| **it > 0.08).count() > changes.len()
        };
        let pieces = self.beats.chunks(24).filter(is_uneven);
        pieces.map(|piece| piece[0].0 - 0.1..piece[piece.len() - 1].0 + 0.1).collect()
    }

    /// From the first rhythm label on. One record of ltafdb has none for its first 19 hours.
    pub(crate) fn with_known_rhythm(mut self) -> Self {
        self.beats.retain(|beat| beat.0 >= self.rhythm_from_s);
        self
    }

    pub(crate) fn is_scored(&self, time_s: f64) -> bool {
        !within(&self.ventricular_flutter_s, time_s) && !within(&self.unlabelled_s, time_s)
    }

    /// The labelled beat nearest to a time, and how far away it is.
    pub(crate) fn nearest(&self, time_s: f64) -> Option<(f64, char)> {
        let next = self.beats.partition_point(|beat| beat.0 < time_s);
        let near = self.beats[next.saturating_sub(1)..].iter().take(2);
        near.map(|beat| ((beat.0 - time_s).abs(), beat.1)).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// The class of a found beat: `-` if it is false, `Q` if nobody knows.
    pub(crate) fn class_at(&self, time_s: f64) -> char {
        match self.nearest(time_s) {
            _ if within(&self.unlabelled_s, time_s) => 'Q',
            Some((away_s, class)) if away_s <= WINDOW_S => class,
            _ => '-',
        }
    }

    /// Those in `span_s`, counted from its start, and played `speed` times as fast.
    pub(crate) fn cut(&self, span_s: Range<f64>, speed: f64) -> Self {
        let moved = |time_s: f64| (time_s - span_s.start) / speed;
        let spans = |spans_s: &[Range<f64>]| {
            spans_s.iter().map(|it| moved(it.start)..moved(it.end)).collect()
        };
        let index = |time_s| self.beats.partition_point(|beat| beat.0 < time_s);
        let beats = &self.beats[index(span_s.start)..index(span_s.end)];
        Self {
            beats: beats.iter().map(|&(time_s, class)| (moved(time_s), class)).collect(),
            rhythm_from_s: moved(self.rhythm_from_s),
            af_s: spans(&self.af_s),
            atrial_flutter_s: spans(&self.atrial_flutter_s),
            ventricular_flutter_s: spans(&self.ventricular_flutter_s),
            lacks_rhythm_labels: self.lacks_rhythm_labels,
            maybe_af_s: spans(&self.maybe_af_s),
            blocked_p_s: self.blocked_p_s.iter().map(|&time_s| moved(time_s)).collect(),
            unlabelled_s: spans(&self.unlabelled_s),
        }
    }
}

/// A beat whose waves were marked.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Outline {
    pub peak_s: f64,
    /// The start of P, the start and end of QRS, and the end of T.
    pub bounds_s: [Option<f64>; 4],
}

/// Reads a file in which each wave is its peak between brackets, as in ludb and qtdb.
pub(crate) fn read_outlines(path: &Path) -> Vec<Outline> {
    let marks = read_annotations(path).expect("public data is sound");
    let bracket =
        |at: usize, symbol| marks.get(at).filter(|it| it.symbol == symbol).map(|it| it.time_s);
    let (mut outlines, mut p_start_s) = (Vec::<Outline>::new(), None);
    for (at, mark) in marks.iter().enumerate() {
        let (start_s, end_s) = (bracket(at.wrapping_sub(1), '('), bracket(at + 1, ')'));
        match (mark.symbol, outlines.last_mut()) {
            ('p', _) => p_start_s = start_s,
            ('t', Some(last)) if mark.time_s < last.peak_s + 0.7 => last.bounds_s[3] = end_s,
            _ if mark.is_beat() => {
                let p_start_s = p_start_s.take().filter(|start_s| *start_s > mark.time_s - 0.45);
                outlines.push(Outline {
                    peak_s: mark.time_s,
                    bounds_s: [p_start_s, start_s, end_s, None],
                });
            }
            _ => {}
        }
    }
    outlines
}
