//! What an input gives when no heart is on it.

use std::f32::consts::TAU;

use leadline_signal::ecg::stages::numbers::largest;

use crate::chance::Chance;
use crate::noise::{self, Noises};
use crate::records::LESSON_HZ;

/// Noise or hum, which may strike the converter's limits or flicker between a few of its steps.
/// Its peaks are about 1.
pub(crate) fn loose_input(noises: &Noises, len: usize, chance: &mut Chance) -> Vec<f32> {
    let mut samples =
        if chance.happens(0.3) { hum(len, chance) } else { noises.without_rhythm(len, chance) };
    let peak = largest(&samples).max(1e-6);
    let (gain, offset) = if chance.happens(0.35) {
        (chance.factor(1.5, 30.0), chance.between(-0.8, 0.8))
    } else {
        (1.0, 0.0)
    };
    samples.iter_mut().for_each(|it| *it = (gain * *it / peak + offset).clamp(-1.0, 1.0));
    if chance.happens(0.2) {
        let steps = chance.factor(1.0, 8.0);
        samples.iter_mut().for_each(|it| *it = (*it * steps).round() / steps);
    }
    samples
}

/// Mains hum with its harmonics, which swells as a lead moves.
fn hum(len: usize, chance: &mut Chance) -> Vec<f32> {
    let hz = *chance.pick(&[50.0, 60.0]) + chance.between(-0.3, 0.3);
    let (third, swell) = (chance.between(0.0, 0.5), chance.between(0.0, 1.0));
    let (floor, hiss) = (chance.factor(0.003, 0.5), noise::hiss(len, chance));
    let swell_hz = chance.factor(0.1, 3.0);
    let value = |(at, hiss): (usize, f32)| {
        let time_s = at as f32 / LESSON_HZ as f32;
        let phase = TAU * (hz * time_s).fract();
        let size = 1.0 + swell * (TAU * swell_hz * time_s).sin();
        size * (phase.sin() + third * (3.0 * phase).sin()) + floor * hiss
    };
    hiss.into_iter().enumerate().map(value).collect()
}

/// A pulse from a finger or an artery: a quick rise, a slow fall, and a second wave on the way down.
/// Above 105 a minute it cannot be told from a ventricular tachycardia, which must not be missed.
pub(crate) fn pulse_wave(len: usize, chance: &mut Chance) -> Vec<f32> {
    let rate_hz = LESSON_HZ as f32;
    let usual_s = chance.factor(0.57, 1.35);
    let (rise_s, fall_s) =
        (chance.between(0.035, 0.08), chance.between(0.08, 0.2) * usual_s.sqrt());
    let (echo_s, echo) = (chance.between(0.2, 0.36) * usual_s.sqrt(), chance.between(0.0, 0.6));
    let echo_width_s = chance.between(0.05, 0.16);
    let bell = |away: f32| (-0.5 * away * away).exp();
    let pulse: Vec<f32> = (0..(1.2 * rate_hz) as usize)
        .map(|at| {
            let time_s = at as f32 / rate_hz - 0.25;
            bell(time_s / if time_s < 0.0 { rise_s } else { fall_s })
                + echo * bell((time_s - echo_s) / echo_width_s)
        })
        .collect();
    let (unevenness, sign) = (chance.factor(0.005, 0.12), chance.sign());
    let floor = chance.factor(0.001, 0.04);
    let mut samples: Vec<f32> = (0..len).map(|_| floor * chance.normal()).collect();
    let mut time_s = chance.between(0.0, usual_s);
    while let Some(rest) = samples.get_mut((time_s * rate_hz) as usize..) {
        let gain = sign * chance.factor(0.88, 1.12);
        rest.iter_mut().zip(&pulse).for_each(|(sample, pulse)| *sample += gain * pulse);
        time_s += usual_s * (unevenness * chance.normal()).exp();
    }
    samples
}
