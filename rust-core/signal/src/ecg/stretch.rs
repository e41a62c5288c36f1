//! The findings of one stretch of a recording.

use super::{Episode, Findings, Quality, Span};

impl Span {
    pub(super) fn cut_to(self, other: Self) -> Option<Self> {
        let cut =
            Self { start_s: self.start_s.max(other.start_s), end_s: self.end_s.min(other.end_s) };
        (cut.end_s > cut.start_s).then_some(cut)
    }
}

impl Findings {
    /// Keeps only what lies within `span`, and sums that up. Times still count from the
    /// recording's start: what lies before becomes a gap, which the totals leave out.
    #[doc(hidden)]
    pub fn cut_to(&mut self, span: Span) {
        let span = Span { end_s: span.end_s.min(self.duration_s), ..span };
        let cut = |episode: &Episode| {
            let Span { start_s, end_s } = episode.span().cut_to(span)?;
            let beats = self.beats_in(Span { start_s, end_s: end_s.next_up() }).len();
            Some(Episode { start_s, end_s, beats: beats.min(episode.beats), ..*episode })
        };
        self.stretches = self.stretches.iter().filter_map(cut).collect();
        self.beats = self.beats_in(span).to_vec();
        self.beats.iter_mut().take(1).for_each(|first| first.interval_is_whole = false);
        self.groups.iter_mut().for_each(|group| group.beats = 0);
        self.beats.iter().for_each(|beat| self.groups[usize::from(beat.group)].beats += 1);
        self.reported_rates.retain(|it| (span.start_s..span.end_s).contains(&it.0));

        let before = (span.start_s > 0.0).then_some(Span { start_s: 0.0, end_s: span.start_s });
        let within = self.gaps.iter().filter_map(|gap| gap.cut_to(span));
        self.gaps = before.into_iter().chain(within).collect();
        self.quality.truncate(span.end_s.ceil() as usize);
        self.quality.iter_mut().take(span.start_s as usize).for_each(|it| *it = Quality::Missing);
        (self.start_s, self.duration_s) = (span.start_s, span.end_s);

        self.sum_up_corrected();
        // Episodes that a reviewer added have just been listed again, whole.
        self.episodes = self
            .episodes
            .iter()
            .filter_map(|episode| {
                let Span { start_s, end_s } = episode.span().cut_to(span)?;
                Some(Episode { start_s, end_s, ..*episode })
            })
            .collect();
    }

    /// What the totals are of.
    #[doc(hidden)]
    pub fn span(&self) -> Span {
        Span { start_s: self.start_s, end_s: self.duration_s }
    }

    /// The length of what the totals are of.
    #[doc(hidden)]
    pub fn length_s(&self) -> f64 {
        self.duration_s - self.start_s
    }
}
