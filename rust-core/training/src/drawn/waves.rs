//! The waves of a made-up patient, built from bell curves. A usual complex is 1 high.

use std::f32::consts::TAU;
use std::ops::Range;

use crate::chance::Chance;
use crate::records::LESSON_HZ;

/// Bell curves: seconds after the wave's time, standard deviation in seconds, height.
pub(super) struct Wave(Vec<[f32; 3]>);

impl Wave {
    pub(super) fn atrial(chance: &mut Chance) -> Self {
        let height = chance.factor(0.03, 0.3) * if chance.happens(0.85) { 1.0 } else { -1.0 };
        let second = if chance.happens(0.5) { chance.between(-0.7, 0.8) } else { 0.0 };
        Self(vec![[0.0, chance.between(0.015, 0.028), height], [0.035, 0.017, second * height]])
    }

    pub(super) fn add_to(&self, samples: &mut [f32], time_s: f64, gain: f32) {
        for &[after_s, width_s, height] in self.0.iter().filter(|bell| bell[2] * gain != 0.0) {
            let middle = ((time_s + f64::from(after_s)) * LESSON_HZ) as f32;
            let width = width_s * LESSON_HZ as f32;
            let end = samples.len().min((middle + 3.5 * width) as usize + 1);
            for (at, sample) in
                samples[..end].iter_mut().enumerate().skip((middle - 3.5 * width) as usize)
            {
                *sample += gain * height * (-0.5 * ((at as f32 - middle) / width).powi(2)).exp();
            }
        }
    }
}

pub(super) struct Complex {
    qrs: Wave,
    /// The T wave at 60 beats a minute.
    t: [f32; 3],
    st_level: f32,
}

impl Complex {
    pub(super) fn conducted(is_wide: bool, chance: &mut Chance) -> Self {
        let width = if is_wide { chance.between(1.5, 2.2) } else { chance.between(0.7, 1.3) };
        let (r, s) = if chance.happens(0.7) {
            (1.0, chance.between(0.0, 0.7))
        } else {
            (chance.between(0.1, 1.0), 1.0)
        };
        let second_r = if chance.happens(if is_wide { 0.5 } else { 0.1 }) {
            chance.between(0.1, 0.8)
        } else {
            0.0
        };
        let qrs = [
            [-0.024, 0.007, -chance.between(0.0, 0.25) * r],
            [0.0, chance.between(0.008, 0.012), r],
            [chance.between(0.02, 0.03), chance.between(0.007, 0.012), -s],
            [0.042, 0.008, second_r],
        ];
        let t =
            if chance.happens(0.15) { chance.between(0.5, 1.3) } else { chance.between(-0.3, 0.5) };
        Self {
            qrs: Wave(
                qrs.map(|[after_s, width_s, height]| [after_s * width, width_s * width, height])
                    .into(),
            ),
            t: [chance.between(0.22, 0.36), chance.between(0.035, 0.07), t],
            st_level: if chance.happens(0.25) {
                chance.factor(0.05, 1.5) * 1.0_f32.copysign(t)
            } else {
                0.0
            },
        }
    }

    pub(super) fn ventricular(chance: &mut Chance) -> Self {
        let height = chance.factor(0.6, 2.5) * chance.sign();
        let qrs = vec![
            [
                chance.between(-0.06, -0.03),
                chance.between(0.012, 0.025),
                height * chance.between(-0.4, 0.4),
            ],
            [0.0, chance.between(0.018, 0.036), height],
            [
                chance.between(0.04, 0.07),
                chance.between(0.015, 0.03),
                height * chance.between(-0.7, 0.5),
            ],
        ];
        let t = [
            chance.between(0.25, 0.35),
            chance.between(0.05, 0.08),
            -height * chance.between(0.15, 0.55),
        ];
        Self { qrs: Wave(qrs), t, st_level: 0.0 }
    }

    pub(super) fn paced(chance: &mut Chance) -> Self {
        let mut complex = Self::ventricular(chance);
        let before_s = chance.between(0.05, 0.1);
        complex.qrs.0.push([-before_s, 0.003, chance.factor(0.3, 4.0) * chance.sign()]);
        if chance.happens(0.3) {
            complex.qrs.0.push([
                -before_s - chance.between(0.12, 0.22),
                0.003,
                chance.factor(0.2, 2.0) * chance.sign(),
            ]);
        }
        complex
    }

    pub(super) fn add_to(&self, samples: &mut [f32], time_s: f64, interval_s: f64, gain: f32) {
        self.qrs.add_to(samples, time_s, gain);
        let ([after_s, width_s, height], stretch) = (self.t, interval_s.sqrt() as f32);
        let st = [0.15, 0.3, 0.45, 0.6, 0.75, 0.9].map(|share| {
            [share * after_s * stretch, 0.085 * after_s * stretch, 0.7 * self.st_level]
        });
        Wave(st.into()).add_to(samples, time_s, gain);
        // A T wave rises more slowly than it falls.
        let t = [
            [after_s, width_s * 0.8, height * 0.75],
            [after_s - width_s, width_s * 1.2, height * 0.35],
        ];
        Wave(
            t.map(|[after_s, width_s, height]| [after_s * stretch, width_s * stretch, height])
                .into(),
        )
        .add_to(samples, time_s, gain);
    }
}

/// Flutter waves, or with some `wobble` those of fibrillation.
pub(super) fn add_atrial_ripple(
    samples: &mut [f32],
    spans_s: &[Range<f64>],
    wobble: f32,
    chance: &mut Chance,
) {
    let (hz, height) = if wobble > 0.0 {
        (chance.between(5.0, 8.0), chance.factor(0.01, 0.1))
    } else {
        (chance.between(4.0, 5.3), chance.factor(0.04, 0.2))
    };
    let (mut phase, mut drift) = (0.0_f32, 0.0);
    for span_s in spans_s {
        let index = |time_s: f64| samples.len().min((time_s * LESSON_HZ) as usize);
        let span = index(span_s.start)..index(span_s.end);
        for sample in &mut samples[span] {
            drift += 0.2 * wobble * chance.normal() - 0.02 * drift;
            phase = (phase + TAU * hz * (1.0 + drift) / LESSON_HZ as f32) % TAU;
            *sample += height * (1.0 - drift) * (phase.sin() + 0.3 * (2.0 * phase).sin());
        }
    }
}

/// A ventricular tachycardia so wide that its complexes and T waves have become one repeating swing.
/// Also gives its beats a minute.
pub(crate) fn wide_tachycardia(len: usize, chance: &mut Chance) -> (Vec<f32>, f32) {
    let bpm = chance.factor(108.0, 230.0);
    let fall = chance.between(0.7, 2.2);
    let harmonics: Vec<(f32, f32)> = (1..=7)
        .map(|number| {
            let share = if number == 1 { 1.0 } else { chance.between(0.1, 1.0) };
            (share / (number as f32).powf(fall), chance.between(0.0, TAU))
        })
        .collect();
    let (unrest, floor) = (chance.factor(0.002, 0.04), chance.factor(0.002, 0.04));
    let (mut phase, mut drift, mut swell) = (0.0_f32, 0.0, 0.0);
    let value = |_| {
        drift += 0.14 * unrest * chance.normal() - 0.01 * drift;
        swell += 0.4 * unrest * chance.normal() - 0.005 * swell;
        phase = (phase + TAU * bpm / 60.0 * (1.0 + drift) / LESSON_HZ as f32) % TAU;
        let waves = (1..)
            .zip(&harmonics)
            .map(|(n, (share, start))| share * (n as f32 * phase + start).sin());
        (1.0 + swell) * waves.sum::<f32>() + floor * chance.normal()
    };
    ((0..len).map(value).collect(), bpm)
}
