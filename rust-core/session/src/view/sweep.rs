//! The trace as pixel columns.

use std::collections::VecDeque;
use std::ops::Range;

use super::trace::{NOTHING, Trace};

/// The share of the width that is blank ahead of the cursor.
const ERASE_SHARE: f64 = 0.025;

/// A picture of the trace, to be handed in again, unchanged, for every frame.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sweep {
    /// For each column, the lowest value in millivolts, or NaN if there is nothing to draw.
    pub low_mv: Vec<f32>,
    /// The highest, likewise. Neighbouring columns always touch.
    pub high_mv: Vec<f32>,
    /// The column being drawn, if the picture is a sweep.
    pub cursor: Option<usize>,
    /// The columns that hold a beat.
    pub beats: Vec<usize>,
    /// The time of the newest point drawn, on the view's own count.
    pub end_s: f64,
    /// The times that can be scrolled to.
    pub held_s: Range<f64>,
    /// The place of the left edge. It is kept, so that a new measurement of the rate does not move the picture.
    left: f64,
    /// What the columns show, if it is a sweep, and up to which place.
    drawn: Option<(Page, f64)>,
}

/// While this stays the same, a frame draws only the columns that the cursor has crossed.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Page {
    edition: u64,
    left: f64,
    span: f64,
}

impl Sweep {
    /// An empty picture, `columns` wide.
    pub fn new(columns: usize) -> Self {
        let blank = vec![f32::NAN; columns];
        Self {
            low_mv: blank.clone(),
            high_mv: blank,
            cursor: None,
            beats: Vec::new(),
            end_s: 0.0,
            held_s: 0.0..0.0,
            left: 0.0,
            drawn: None,
        }
    }

    pub(super) fn clear(&mut self) {
        self.low_mv.fill(f32::NAN);
        self.high_mv.fill(f32::NAN);
        self.beats.clear();
        (self.cursor, self.drawn) = (None, None);
    }

    /// `span` samples across, with the cursor at `now`.
    pub(super) fn wrap(&mut self, trace: &Trace, beats: &VecDeque<u64>, now: f64, span: f64) {
        self.left += ((now - self.left) / span).floor() * span;
        let (left, oldest) = (self.left, now - span * (1.0 - ERASE_SHARE));
        let page = Page { edition: trace.edition, left, span };
        let before = Page { left: left - span, ..page };
        match self.drawn {
            Some((drawn, until)) if drawn == page && until <= now => {
                let erased =
                    self.column(page, until)..self.column(before, oldest).min(self.columns());
                for at in erased {
                    (self.low_mv[at], self.high_mv[at]) = NOTHING;
                }
                // The line to the newest sample could not be drawn until the next had come.
                self.draw(trace, page, until - 1.0..now);
            }
            _ => {
                self.clear();
                self.draw(trace, page, left..now);
                self.draw(trace, before, oldest..left);
            }
        }
        self.drawn = Some((page, now));
        self.cursor = Some(self.column(page, now).min(self.columns().saturating_sub(1)));
        self.beats.clear();
        self.mark(beats, page, left..now);
        self.mark(beats, before, oldest..left);
    }

    /// The `span` samples before `end`, from left to right.
    pub(super) fn still(&mut self, trace: &Trace, beats: &VecDeque<u64>, end: f64, span: f64) {
        let page = Page { edition: trace.edition, left: end - span, span };
        self.clear();
        self.draw(trace, page, page.left..end);
        self.mark(beats, page, page.left..end);
    }

    fn columns(&self) -> usize {
        self.low_mv.len().min(self.high_mv.len())
    }

    fn column(&self, page: Page, place: f64) -> usize {
        ((place - page.left) / (page.span / self.columns() as f64)) as usize
    }

    fn draw(&mut self, trace: &Trace, page: Page, places: Range<f64>) {
        let step = page.span / self.columns() as f64;
        for at in
            self.column(page, places.start)..(self.column(page, places.end) + 1).min(self.columns())
        {
            let from = page.left + at as f64 * step;
            let to = (from + step).min(places.end);
            (self.low_mv[at], self.high_mv[at]) =
                if from < to { trace.between(from, to) } else { NOTHING };
        }
    }

    fn mark(&mut self, beats: &VecDeque<u64>, page: Page, places: Range<f64>) {
        let later = beats.range(beats.partition_point(|&beat| (beat as f64) < places.start)..);
        for place in later.map(|&beat| beat as f64).take_while(|&beat| beat < places.end) {
            let at = self.column(page, place);
            if at < self.columns() {
                self.beats.push(at);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frame_upon_frame_gives_what_drawing_afresh_gives() {
        let (mut trace, mut sweep, beats) = (Trace::new(4096), Sweep::new(300), [400, 900].into());
        let bits = |it: &Sweep| {
            it.low_mv.iter().chain(&it.high_mv).map(|it| it.to_bits()).collect::<Vec<_>>()
        };
        for frame in 1..600_u32 {
            if frame == 300 {
                trace.restart(trace.held().end);
            }
            (0..5).for_each(|n| trace.push(((frame * 5 + n) * 7919 % 101) as f32));
            let now = trace.held().end as f64 - 1.0 - f64::from(frame % 3) * 1.3;
            let mut fresh = Sweep { drawn: None, ..sweep.clone() };
            [&mut sweep, &mut fresh].into_iter().for_each(|it| it.wrap(&trace, &beats, now, 710.3));
            assert_eq!((bits(&sweep), &sweep.beats), (bits(&fresh), &fresh.beats), "frame {frame}");
        }
    }
}
