//! What a correction applies to: the beat at the cursor, a stretch, or a shape.

use std::ops::RangeInclusive;

use leadline_monitor::files::ecg::Span;
use leadline_monitor::review::Calipers;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Moment(f64),
    Stretch(Span),
    Shape(usize),
}

#[derive(Default)]
pub(super) struct Selection {
    pub cursor_s: Option<f64>,
    /// They measure, and mark the stretch.
    pub calipers: Option<Calipers>,
    /// Whichever was touched last.
    pub target: Option<Target>,
    /// A stretch whose ends are set one at a time must outlast the moves between them.
    is_stretch_kept: bool,
}

impl Selection {
    pub(super) fn put_cursor(&mut self, time_s: f64) {
        self.cursor_s = Some(time_s);
        self.target = Some(Target::Moment(time_s));
        self.calipers.take_if(|_| !self.is_stretch_kept);
    }

    /// A key must not change a beat that cannot be seen.
    pub(super) fn drop_cursor_outside(&mut self, shown: RangeInclusive<f64>) {
        if self.cursor_s.take_if(|it| !shown.contains(it)).is_some() {
            self.target.take_if(|it| matches!(it, Target::Moment(_)));
        }
    }

    pub(super) fn drag(&mut self, calipers: Calipers) {
        self.calipers = Some(calipers);
        self.is_stretch_kept = false;
        self.cursor_s = None;
        self.target = self.stretch().map(Target::Stretch);
    }

    pub(super) fn mark(&mut self, span: Span) {
        self.calipers =
            Some(Calipers { from: (span.start_s, f64::NAN), to: (span.end_s, f64::NAN) });
        self.is_stretch_kept = true;
        self.target = self.stretch().map(Target::Stretch).or(self.target);
    }

    pub(super) fn start_stretch_at(&mut self, start_s: f64) {
        let end_s = self.ends().map_or(start_s, |it| it.end_s.max(start_s));
        self.mark(Span { start_s, end_s });
    }

    pub(super) fn end_stretch_at(&mut self, end_s: f64) {
        let other_s = self.ends().map(|it| it.start_s).or(self.cursor_s).unwrap_or(end_s);
        self.mark(Span { start_s: other_s.min(end_s), end_s: other_s.max(end_s) });
    }

    fn ends(&self) -> Option<Span> {
        let Calipers { from, to } = self.calipers?;
        Some(Span { start_s: from.0.min(to.0), end_s: from.0.max(to.0) })
    }

    pub(super) fn stretch(&self) -> Option<Span> {
        self.ends().filter(|it| it.seconds() > 0.0)
    }

    pub(super) fn clear(&mut self) {
        *self = Self::default();
    }
}
