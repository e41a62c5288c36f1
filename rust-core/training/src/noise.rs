//! Noise for the lessons: recorded, and made up.

use std::f32::consts::TAU;
use std::ops::Range;

use leadline_testkit::sets::Record;

use crate::chance::Chance;
use crate::records::{LESSON_HZ, at_lesson_rate};

/// The parts of nstdb's noise records that its ECGs have added to their first channel.
pub(crate) fn scored_noise_s() -> impl Iterator<Item = Range<usize>> {
    (300..1800).step_by(240).map(|start_s| start_s..1800.min(start_s + 120))
}

/// The lots that kinds of noise are drawn from. The last few are heel strikes.
const KINDS: usize = 24;
const HEEL_STRIKE_KINDS: usize = 4;

pub(crate) struct Noises {
    /// Electrode motion, muscle and wander: each record's two channels.
    recorded: [[Vec<f32>; 2]; 3],
}

impl Noises {
    /// No sample that is scored is learnt from.
    pub(crate) fn load(nstdb: &[Record]) -> Self {
        let channels = |name| {
            let record = nstdb.iter().find(|record| record.name == name).expect("nstdb has it");
            let (first, mut unscored) = (at_lesson_rate(record, 0), Vec::new());
            let mut from_s = 0;
            for scored_s in scored_noise_s() {
                let part = &first[from_s * LESSON_HZ as usize..scored_s.start * LESSON_HZ as usize];
                let shift = unscored.last().unwrap_or(&0.0) - part[0];
                unscored.extend(part.iter().map(|value| value + shift));
                from_s = scored_s.end;
            }
            [unscored, at_lesson_rate(record, 1)]
        };
        Self { recorded: ["em", "ma", "bw"].map(channels) }
    }

    /// Electrode motion, whose quick waves have a root mean square of 1.
    pub(crate) fn motion(&self, len: usize, chance: &mut Chance) -> Vec<f32> {
        normalised(replayed(&self.recorded[0][chance.below(2)], len, chance))
    }

    /// As [`Self::draw`], but never heel strikes. With no heart beside them, they look like its beats.
    pub(crate) fn without_rhythm(&self, len: usize, chance: &mut Chance) -> Vec<f32> {
        self.numbered(chance.below(KINDS - HEEL_STRIKE_KINDS), len, chance)
    }

    /// Noise of some kind whose quick waves have a root mean square of 1.
    pub(crate) fn draw(&self, len: usize, chance: &mut Chance) -> Vec<f32> {
        let mut noise = self.one_kind(len, chance);
        if chance.happens(0.3) {
            let share = chance.between(0.2, 1.0);
            let other = self.one_kind(len, chance);
            noise.iter_mut().zip(other).for_each(|(value, other)| *value += share * other);
        }
        normalised(noise)
    }

    fn one_kind(&self, len: usize, chance: &mut Chance) -> Vec<f32> {
        self.numbered(chance.below(KINDS), len, chance)
    }

    fn numbered(&self, kind: usize, len: usize, chance: &mut Chance) -> Vec<f32> {
        normalised(match kind {
            0..8 => replayed(&self.recorded[0][0], len, chance),
            8..10 => replayed(&self.recorded[0][1], len, chance),
            10..13 => replayed(&self.recorded[1][chance.below(2)], len, chance),
            13..15 => replayed(&self.recorded[2][chance.below(2)], len, chance),
            15..17 => jolts(len, chance),
            17..19 => hiss(len, chance),
            19 => tremor(len, chance),
            _ => heel_strikes(len, chance),
        })
    }
}

/// Adds `noise` at a level that is steady, or comes in bursts.
pub(crate) fn in_bursts(noise: &mut [f32], chance: &mut Chance) {
    let (mut level, mut wanted, mut left) = (0.0, 0.0, 0);
    for value in noise {
        if left == 0 {
            wanted = if chance.happens(0.45) {
                chance.between(0.5, 1.5)
            } else {
                chance.between(0.0, 0.1)
            };
            left = (chance.factor(0.4, 12.0) * LESSON_HZ as f32) as usize;
        }
        left -= 1;
        level += 0.02 * (wanted - level);
        *value *= level;
    }
}

/// How far each value stands out from those 48 ms either side.
pub(crate) fn quick_waves(samples: &[f32]) -> Vec<f32> {
    let mut quick = vec![0.0; samples.len()];
    let sums: Vec<f32> = samples.windows(3).map(|near| near[0] + near[1] + near[2]).collect();
    if sums.len() > 24 {
        let flanks = sums.iter().zip(&sums[24..]);
        for ((quick, sum), (before, after)) in quick[13..].iter_mut().zip(&sums[12..]).zip(flanks) {
            *quick = (sum - 0.5 * (before + after)) * (1.0 / 3.0);
        }
    }
    quick
}

fn normalised(mut noise: Vec<f32>) -> Vec<f32> {
    let quick = quick_waves(&noise);
    let power = leadline_signal::ecg::stages::numbers::dot(&quick, &quick) / quick.len() as f32;
    let (offset, gain) = (noise[0], 1.0 / power.sqrt().max(1e-6));
    noise.iter_mut().for_each(|value| *value = (*value - offset) * gain);
    noise
}

/// Forwards or backwards, and faster or slower.
fn replayed(recorded: &[f32], len: usize, chance: &mut Chance) -> Vec<f32> {
    let (speed, sign) = (chance.factor(0.8, 1.7), chance.sign());
    let span = (len as f32 * speed) as usize + 2;
    let recorded = &recorded[chance.below(recorded.len() - span)..][..span];
    let value = |at: usize| {
        let place = at as f32 * speed;
        let (before, after) = (recorded[place as usize], recorded[place as usize + 1]);
        sign * (before + (after - before) * (place - (place as usize) as f32))
    };
    let mut noise: Vec<f32> = (0..len).map(value).collect();
    if chance.happens(0.3) {
        noise.reverse();
    }
    noise
}

/// Steps that die away, as from a tugged lead, and spikes, as from static.
fn jolts(len: usize, chance: &mut Chance) -> Vec<f32> {
    let each_sample = chance.factor(0.15, 3.0) / LESSON_HZ as f32;
    let (mut held, mut level, mut fade, mut rise) = (0.0, 0.0, 0.0, 1.0);
    let value = |at: usize| {
        if at == len / 2 || chance.happens(each_sample) {
            let is_spike = chance.happens(0.3);
            fade = if is_spike { chance.between(0.5, 1.0) } else { chance.factor(0.003, 0.05) };
            rise = if is_spike { 1.0 } else { chance.factor(0.05, 1.0) };
            held += chance.normal();
        }
        level += rise * (held - level);
        held = if held.abs() < 1e-6 { 0.0 } else { held * (1.0 - fade) };
        level = if level.abs() < 1e-6 { 0.0 } else { level };
        level
    };
    (0..len).map(value).collect()
}

/// A knock on the electrodes at every step of a walk or a run: one swing, or a few that die away.
pub(crate) fn heel_strikes(len: usize, chance: &mut Chance) -> Vec<f32> {
    let rate_hz = LESSON_HZ as f32;
    let (step_s, unevenness) = (chance.factor(0.32, 0.8), chance.between(0.0, 0.06));
    let (width_s, swing_hz) = (chance.factor(0.012, 0.07), chance.factor(2.0, 14.0));
    let (phase, other_foot) = (chance.between(0.0, TAU), chance.factor(0.6, 1.6));
    let tail = chance.factor(1.0, 3.0);
    let strike: Vec<f32> = (0..(12.0 * width_s * rate_hz) as usize)
        .map(|at| {
            let time_s = at as f32 / rate_hz - 3.0 * width_s;
            let away = time_s / if time_s > 0.0 { tail * width_s } else { width_s };
            (-0.5 * away * away).exp() * (TAU * swing_hz * time_s + phase).cos()
        })
        .collect();
    let mut noise = vec![0.0; len];
    let (mut time_s, mut is_left) = (chance.between(0.0, step_s), false);
    while let Some(rest) = noise.get_mut((time_s * rate_hz) as usize..) {
        let gain = chance.factor(0.8, 1.25) * if is_left { other_foot } else { 1.0 };
        rest.iter_mut().zip(&strike).for_each(|(value, strike)| *value += gain * strike);
        time_s += step_s * (1.0 + unevenness * chance.normal());
        is_left = !is_left;
    }
    noise
}

/// A scratching hand or a toothbrush: as slow and as smooth as a ventricular tachycardia.
pub(crate) fn shaking(len: usize, chance: &mut Chance) -> Vec<f32> {
    let (hz, wobble) = (chance.factor(2.0, 7.0), chance.between(0.0, 0.3));
    let second = chance.between(0.0, 0.4);
    let (mut phase, mut drift) = (0.0_f32, 0.0);
    let value = |_| {
        drift += 0.15 * wobble * chance.normal() - 0.01 * drift;
        phase = (phase + TAU * hz * (1.0 + drift) / LESSON_HZ as f32) % TAU;
        (1.0 - drift) * (phase.sin() + second * (2.0 * phase).cos())
    };
    (0..len).map(value).collect()
}

/// From white to brown.
pub(crate) fn hiss(len: usize, chance: &mut Chance) -> Vec<f32> {
    let (follows, mut level) = (chance.factor(0.01, 3.0).min(1.0), 0.0);
    let value = |_| {
        level += follows * (chance.normal() - level);
        level
    };
    (0..len).map(value).collect()
}

/// A tone from a shaking hand up to what is left of hum.
fn tremor(len: usize, chance: &mut Chance) -> Vec<f32> {
    let hz = if chance.happens(0.5) { chance.factor(5.5, 45.0) } else { chance.factor(0.2, 1.5) };
    let (wobble, floor) = (chance.between(0.0, 0.5), chance.factor(1e-3, 0.1));
    let mut phase = 0.0;
    let value = |_| {
        phase = (phase + TAU * hz / LESSON_HZ as f32 * (1.0 + wobble * chance.normal())) % TAU;
        phase.sin() + floor * chance.between(-1.0, 1.0)
    };
    (0..len).map(value).collect()
}
