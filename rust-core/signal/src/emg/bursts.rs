//! Tells work from rest.

use std::collections::VecDeque;

use super::Burst;
use super::front::{Frame, WINDOW_FRAMES};
use crate::spectrum::Levels;

/// A muscle is taken to rest for at least this share of the time.
const REST_SHARE: f64 = 0.1;
const STRONG_SHARE: f64 = 0.99;
/// The envelope of steady noise never rises this far above its own low level.
const LEAST_RISE: f64 = 3.5;
/// This far above rest is work, however hard the muscle works at other times.
const MOST_RISE: f64 = 8.0;
/// A burst runs from and to this share of the level that proves it.
const EDGE_SHARE: f64 = 0.7;
/// Shorter lulls are part of the burst.
pub(super) const LULL_S: f64 = 0.2;
/// Filters ring after a strong burst: for this long, what is under this share of it is not part of it.
const RINGING: (f64, f64) = (0.5, 0.2);
/// Anything shorter is a twitch of one motor unit, a heartbeat or a knock.
const SHORTEST_S: f64 = 0.12;

#[derive(Debug, Clone, Copy)]
pub(super) struct Thresholds {
    pub rest: f64,
    proof: f64,
    pub edge: f64,
}

/// The envelope's levels so far.
#[derive(Debug, Clone, Default)]
pub(super) struct Survey {
    levels: Levels,
    flat: f64,
}

impl Survey {
    pub(super) fn add(&mut self, frame: &Frame) {
        match frame.envelope {
            Some(_) if frame.is_flat => self.flat += 1.0,
            Some(envelope) => self.levels.add(envelope),
            None => {}
        }
    }

    pub(super) fn fade_beyond(&mut self, frames: f64) {
        let before = self.levels.total;
        self.levels.fade_beyond(frames);
        if self.levels.total < before {
            self.flat /= 2.0;
        }
    }

    /// `None` if the level never changes enough to tell work from rest.
    pub(super) fn thresholds(&self) -> Option<Thresholds> {
        let (low, strong) = (self.levels.below(REST_SHARE)?, self.levels.below(STRONG_SHARE)?);
        // Bursts may be rarer than one part in a hundred, and rest rarer than one in ten.
        let few = (20.0 / self.levels.total).min(0.01);
        let (lowest, highest) = (self.levels.below(0.02)?, self.levels.below(1.0 - few)?);
        let rest = match () {
            () if highest > LEAST_RISE * low => low,
            () if low > LEAST_RISE * lowest && self.flat == 0.0 => lowest,
            // A flat line is a loose lead, unless it is all the rest that there is.
            () if self.flat > REST_SHARE * self.levels.total => strong / 20.0,
            () => return None,
        };
        // Half way between rest and hard work, as the eye judges it on a logarithmic scale.
        let proof = (rest * strong).sqrt().clamp(LEAST_RISE * rest, MOST_RISE * rest);
        Some(Thresholds { rest, proof, edge: EDGE_SHARE * proof })
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Sums {
    squares: f64,
    frames: f64,
    proving: f64,
    peak: f64,
}

#[derive(Debug, Clone, Copy)]
struct Open {
    first: u64,
    last: u64,
    /// As `last`, but with any ringing.
    last_heard: u64,
    /// Up to `last`, and up to now.
    closed: Sums,
    running: Sums,
}

#[derive(Debug, Clone)]
pub(super) struct Finder {
    frame_s: f64,
    open: Option<Open>,
}

impl Finder {
    pub(super) fn new(frame_s: f64) -> Self {
        Self { frame_s, open: None }
    }

    /// The start of the burst that is under way.
    pub(super) fn since_s(&self) -> Option<f64> {
        self.open.filter(|open| self.is_proven(open)).map(|open| open.first as f64 * self.frame_s)
    }

    fn is_proven(&self, open: &Open) -> bool {
        let lasted_s = (open.last + 1 - open.first) as f64 * self.frame_s;
        open.closed.proving * self.frame_s >= SHORTEST_S && lasted_s >= SHORTEST_S
    }

    pub(super) fn step(&mut self, frame: &Frame, thresholds: Option<Thresholds>) -> Option<Burst> {
        if let (Some(power), Some(envelope), Some(Thresholds { proof, edge, .. })) =
            (frame.power, frame.envelope, thresholds)
        {
            // The envelope spreads an edge; the frame's own level says where it is.
            let is_work = envelope > edge && frame.level > edge;
            if is_work && self.open.is_none() {
                let (closed, running) = Default::default();
                self.open = Some(Open {
                    first: frame.index,
                    last: frame.index,
                    last_heard: frame.index,
                    closed,
                    running,
                });
            }
            if let Some(open) = &mut self.open {
                let sums = &mut open.running;
                (sums.squares, sums.frames) = (sums.squares + power, sums.frames + 1.0);
                sums.proving += f64::from(is_work && envelope > proof);
                sums.peak = sums.peak.max(envelope);
                let may_ring = (frame.index - open.last) as f64 * self.frame_s < RINGING.0;
                let is_faint =
                    frame.level.min(envelope) < RINGING.1 * (sums.squares / sums.frames).sqrt();
                if is_work {
                    open.last_heard = frame.index;
                }
                if is_work && !(may_ring && is_faint) {
                    (open.last, open.closed) = (frame.index, open.running);
                }
            }
        }
        let lull_s = (frame.index - self.open?.last_heard) as f64 * self.frame_s;
        // What has not yet proven itself must not draw a later burst's onset back.
        let allowed_s = if self.open?.closed.proving > 0.0 { LULL_S } else { LULL_S / 4.0 };
        (lull_s >= allowed_s).then(|| self.close())?
    }

    pub(super) fn close(&mut self) -> Option<Burst> {
        let Open { first, last, closed, .. } =
            self.open.take().filter(|open| self.is_proven(open))?;
        Some(Burst {
            start_s: first as f64 * self.frame_s,
            end_s: (last + 1) as f64 * self.frame_s,
            rms: (closed.squares / closed.frames).sqrt(),
            peak: closed.peak,
            percent_of_squeeze: None,
        })
    }
}

/// The frames of the latest half second.
#[derive(Debug, Clone, Default)]
pub(super) struct HalfSecond(VecDeque<Frame>);

impl HalfSecond {
    pub(super) fn add(&mut self, frame: Frame) {
        if self.0.len() == WINDOW_FRAMES {
            self.0.pop_front();
        }
        self.0.push_back(frame);
    }

    pub(super) fn rms(&self) -> Option<f64> {
        let powers = self
            .0
            .iter()
            .filter_map(|it| it.power.map(|power| if it.is_flat { 0.0 } else { power }));
        let count = powers.clone().count();
        (count * 4 >= WINDOW_FRAMES * 3).then(|| (powers.sum::<f64>() / count as f64).sqrt())
    }

    /// Whether the muscle worked in its middle, which its spectrum stands for. With no rest to
    /// compare, that is taken on trust.
    pub(super) fn is_work(&self, thresholds: Option<Thresholds>) -> bool {
        let edge = thresholds.map_or(0.0, |it| it.edge);
        let middle = self.0.iter().skip(WINDOW_FRAMES / 2 - 4).take(16);
        middle.filter(|it| it.envelope.is_some_and(|it| it > edge)).count() > 10
    }
}
