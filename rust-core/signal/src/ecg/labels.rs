//! Beat labels from elsewhere, in the place of the analysis's own.

use super::stages::spans::{beats_within, without};
use super::{Class, Episode, EpisodeKind, Findings, Span};

/// Labels may begin this late, and end this early, without leaving time unread.
const LONGEST_EDGE_S: f64 = 3.0;
/// An interval in which the analysis found this many beats was left unlabelled, and is no pause.
const UNLABELLED_BEATS: usize = 4;

/// What another program or a person says of a recording.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Labels {
    /// In order: each beat's time and class, and whether it is paced.
    pub beats: Vec<(f64, Class, bool)>,
    /// Atrial fibrillation and flutter, if they say anything of the rhythm.
    pub atrial: Option<Vec<(EpisodeKind, Span)>>,
}

impl Findings {
    /// A label keeps the measures of the beat that was found at its time. Time that the labels do
    /// not cover counts as unreadable.
    pub fn take_labels(&mut self, labels: &Labels) {
        let unlabelled = self.unlabelled(labels);
        let mut beats = Vec::with_capacity(labels.beats.len());
        for &(time_s, class, is_paced) in &labels.beats {
            let mut beat = match self.beat_at(time_s) {
                Some(at) => {
                    self.set_beat_class(at, class);
                    self.beats[at]
                }
                None => self.new_beat(time_s, class),
            };
            beat.time_s = time_s;
            beat.is_paced = is_paced;
            beat.interval_is_whole = false;
            beats.push(beat);
        }
        self.beats = beats;
        self.join_up(|_| true);
        self.mark_unreadable(&unlabelled);

        if let Some(atrial) = &labels.atrial {
            self.stretches.retain(|it| it.kind.rival().is_none());
            let lost = self.lost_time();
            for &(kind, span) in atrial {
                for part in without(&[span], &lost) {
                    let beats = beats_within(&self.beats, part).len();
                    self.stretches.push(Episode::over(kind, part, beats));
                }
            }
        }
        self.recount();
        self.changes.has_other_labels = true;
        self.strip_word = None;
        self.sum_up();
    }

    fn unlabelled(&self, labels: &Labels) -> Vec<Span> {
        let times_s: Vec<f64> = labels.beats.iter().map(|it| it.0).collect();
        let edges_s = [&[0.0], &times_s[..], &[self.duration_s]].concat();
        let mut spans = Vec::new();
        for (at, pair) in edges_s.windows(2).enumerate() {
            let span = Span { start_s: pair[0] + 1e-3, end_s: pair[1] - 1e-3 };
            let is_edge = at == 0 || at == times_s.len();
            let is_passed_over = self.beats_in(span).len() >= UNLABELLED_BEATS;
            let is_explained = || {
                self.stretches
                    .iter()
                    .any(|it| it.kind.has_no_beats() && it.span().shared_s(span) > 0.0)
            };
            if span.seconds() > LONGEST_EDGE_S && (is_passed_over || is_edge && !is_explained()) {
                spans.push(span);
            }
        }
        spans
    }
}
