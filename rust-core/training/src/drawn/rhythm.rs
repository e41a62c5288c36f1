//! When a made-up heart beats.

use std::f32::consts::TAU;

use crate::chance::Chance;
use crate::labels::Labels;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Trouble {
    None,
    AtrialExtras,
    AtrialRuns,
    VentricularExtras,
    VentricularRuns,
    Fibrillation,
    Flutter,
    DroppedBeats,
    Standstill,
    CompleteBlock,
    Paced,
}

const TROUBLES: [Trouble; 15] = {
    use Trouble::*;
    [
        None,
        None,
        AtrialExtras,
        AtrialExtras,
        AtrialRuns,
        AtrialRuns,
        VentricularExtras,
        VentricularExtras,
        VentricularRuns,
        Fibrillation,
        Flutter,
        DroppedBeats,
        Standstill,
        CompleteBlock,
        Paced,
    ]
};

pub(crate) struct Script {
    pub labels: Labels,
    /// Their times, and whether they come from outside the sinus node.
    pub(super) p_waves: Vec<(f64, bool)>,
    pub(super) usual_interval_s: f64,
    pub(super) now_s: f64,
    pub(super) pr_s: f64,
    /// The share by which breathing sways the rate, and how often.
    pub(super) sway: [f32; 2],
    /// The spread of single intervals, as a share.
    pub(super) jitter: f32,
    drift: f32,
    /// How early an extra beat comes, and the factor by which that varies.
    coupling: f32,
    coupling_spread: f32,
}

impl Script {
    pub(crate) fn new(seconds: f64, chance: &mut Chance) -> Self {
        let interval_s =
            if chance.happens(0.75) { chance.factor(0.55, 1.3) } else { chance.factor(0.3, 2.1) };
        let mut script = Self::empty(interval_s, chance);
        let troubles = [*chance.pick(&TROUBLES), *chance.pick(&TROUBLES[..9])];
        let (often, every) = (chance.factor(0.03, 0.8), chance.below(6));
        while script.now_s < seconds {
            let trouble = troubles[usize::from(chance.happens(0.15))];
            // One extra beat to every one or two normal ones is bigeminy or trigeminy.
            let calm = if (1..3).contains(&every) && chance.happens(0.9) {
                every
            } else {
                1 + (-chance.between(1e-4, 1.0).ln() / often) as usize
            };
            (0..calm).for_each(|_| script.sinus(chance));
            script.play(trouble, chance);
        }
        script.labels.beats.retain(|beat| (0.0..seconds).contains(&beat.0));
        script
    }

    /// A heart with that sinus interval, which has not beaten yet.
    pub(super) fn empty(interval_s: f32, chance: &mut Chance) -> Self {
        Self {
            labels: Labels::default(),
            p_waves: Vec::new(),
            usual_interval_s: interval_s.into(),
            now_s: chance.between(-interval_s, 0.0).into(),
            pr_s: (chance.between(0.12, 0.24) * interval_s.sqrt().min(1.1)).into(),
            sway: [
                chance.factor(0.001, 0.18) * interval_s.min(1.0).powi(2),
                chance.between(0.1, 0.33),
            ],
            jitter: if chance.happens(0.3) { chance.between(0.0, 0.055) } else { 0.0 },
            drift: 0.0,
            coupling: chance.between(0.5, 0.8),
            coupling_spread: 1.0 + chance.factor(0.03, 0.3),
        }
    }

    /// Sinus beats among atrial extra beats so many and so varied that they look like fibrillation.
    pub(crate) fn of_restless_atria(seconds: f64, chance: &mut Chance) -> Self {
        let mut script = Self::empty(chance.factor(0.6, 1.4), chance);
        let (share, again, earliest) =
            (chance.between(0.2, 0.8), chance.between(0.0, 0.6), chance.between(0.4, 0.65));
        let latest = (earliest + chance.between(0.1, 0.45)).min(0.88);
        while script.now_s < seconds {
            let mut is_extra = chance.happens(share);
            let rest = if is_extra { chance.between(1.0, 1.15) } else { 1.0 };
            while is_extra {
                let early = earliest + (latest - earliest) * chance.between(0.0, 1.0).powi(2);
                script.conducted(script.usual_interval_s * f64::from(early), 'S');
                is_extra = chance.happens(again);
            }
            let interval_s = script.sinus_interval_s(chance) * f64::from(rest);
            script.conducted(interval_s, 'N');
        }
        script
    }

    pub(super) fn sinus_interval_s(&mut self, chance: &mut Chance) -> f64 {
        self.drift += 0.15 * self.sway[0] * chance.normal() - 0.02 * self.drift;
        let breath = self.sway[0] * (TAU * self.sway[1] * self.now_s as f32).sin();
        self.usual_interval_s
            * f64::from((breath + self.drift + self.jitter * chance.normal()).exp())
    }

    pub(super) fn beat(&mut self, after_s: f64, class: char) {
        self.now_s += after_s.max(0.23);
        self.labels.beats.push((self.now_s, class));
    }

    pub(super) fn conducted(&mut self, after_s: f64, class: char) {
        self.beat(after_s, class);
        self.p_waves.push((self.now_s - self.pr_s, class == 'S'));
    }

    pub(super) fn sinus(&mut self, chance: &mut Chance) {
        let interval_s = self.sinus_interval_s(chance);
        self.conducted(interval_s, 'N');
    }

    /// P waves that nothing follows, for `seconds` from `from_s`.
    pub(super) fn lone_p_waves(&mut self, from_s: f64, seconds: f64, interval_s: f64) {
        let count = (seconds / interval_s) as u32;
        self.p_waves
            .extend((1..=count).map(|n| (from_s + f64::from(n) * interval_s - self.pr_s, false)));
    }

    fn play(&mut self, trouble: Trouble, chance: &mut Chance) {
        let (usual_s, start_s) = (self.sinus_interval_s(chance), self.now_s);
        let early_s = (usual_s
            * f64::from(
                self.coupling * chance.factor(1.0 / self.coupling_spread, self.coupling_spread),
            ))
        .clamp(0.27, 0.9);
        let mut vary = |low, high| f64::from(chance.factor(low, high));
        let (count, jitter) = (vary(3.0, 40.0) as usize, vary(1.005, 1.06) as f32);
        match trouble {
            Trouble::None => {}
            // At such a rate no beat can come much earlier.
            Trouble::AtrialExtras | Trouble::AtrialRuns if early_s > 0.85 * usual_s => {}
            Trouble::AtrialExtras | Trouble::AtrialRuns => {
                let count = if trouble == Trouble::AtrialRuns { count - 1 } else { 1 };
                (0..count).for_each(|_| self.conducted(early_s * vary(1.0 / jitter, jitter), 'S'));
                self.conducted(usual_s * vary(1.0, 1.3), 'N');
            }
            Trouble::VentricularExtras => {
                let kind = vary(1.0, 100.0);
                let (after_s, class) =
                    if kind > 70.0 { (0.96 * usual_s, 'F') } else { (early_s, 'V') };
                self.beat(after_s, class);
                if kind < 1.8 {
                    self.beat(early_s * vary(0.7, 1.1), 'V');
                }
                let missed = ((self.now_s - start_s + 0.5) / usual_s)
                    .ceil()
                    .max(2.0 - f64::from(class == 'V' && usual_s > 1.0 && kind > 20.0));
                self.lone_p_waves(start_s, (missed - 0.5) * usual_s, usual_s);
                self.conducted(start_s + missed * usual_s - self.now_s, 'N');
            }
            Trouble::VentricularRuns => {
                let run_s = vary(0.25, 0.6).min(early_s);
                self.beat(early_s, 'V');
                (1..count).for_each(|_| self.beat(run_s * vary(1.0 / jitter, jitter), 'V'));
                self.lone_p_waves(start_s, self.now_s - start_s, usual_s);
                self.conducted(usual_s * vary(1.0, 1.6), 'N');
            }
            Trouble::Fibrillation => {
                let (mean_s, spread) = (usual_s * vary(0.55, 1.0), vary(0.13, 0.28));
                for _ in 0..8 * count {
                    self.beat(mean_s * (spread * f64::from(chance.normal())).exp(), 'N');
                }
                self.labels.af_s.push(start_s..self.now_s + 0.1);
            }
            Trouble::Flutter => {
                let conducted_s = vary(0.19, 0.25) * vary(2.0, 5.0).floor();
                (0..4 * count).for_each(|_| self.beat(conducted_s * vary(0.99, 1.01), 'N'));
                self.labels.atrial_flutter_s.push(start_s..self.now_s + 0.1);
            }
            Trouble::DroppedBeats => {
                self.lone_p_waves(start_s, 1.5 * usual_s, usual_s);
                self.conducted(usual_s * vary(1.8, 2.05), 'N');
            }
            Trouble::Standstill => {
                let pause_s = vary(2.0, 9.0).max(2.0 * usual_s);
                if count % 2 == 0 {
                    self.lone_p_waves(start_s, pause_s - 0.3, usual_s);
                }
                self.conducted(pause_s, 'N');
                (0..12).for_each(|_| self.sinus(chance));
            }
            Trouble::CompleteBlock => {
                let escape_s = vary(1.3, 2.2);
                (0..count).for_each(|_| self.beat(escape_s * vary(0.98, 1.02), 'N'));
                self.lone_p_waves(start_s, self.now_s - start_s, usual_s.min(0.9));
            }
            Trouble::Paced => {
                (0..4 * count).for_each(|_| self.beat(self.usual_interval_s.clamp(0.6, 1.2), 'P'));
            }
        }
    }
}
