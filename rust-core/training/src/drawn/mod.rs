//! Made-up patients, for what the public recordings have too little of: pauses, blocked P waves,
//! long runs, pacing, tall T waves, and very slow and very fast hearts.

mod collage;
mod conduction;
mod fast;
mod rhythm;
mod waves;

pub(crate) use collage::{Hearts, add_flutter_waves};
pub(crate) use rhythm::Script;
pub(crate) use waves::wide_tachycardia;
use waves::{Complex, Wave};

use crate::chance::Chance;
use crate::records::{Ecg, LESSON_HZ};

pub(crate) fn patient(seconds: f64, chance: &mut Chance) -> Ecg {
    let script = Script::new(seconds, chance);
    let is_wide = chance.happens(0.2);
    let usual = Complex::conducted(is_wide, chance);
    let ventricular: Vec<_> =
        (0..1 + chance.below(3)).map(|_| Complex::ventricular(chance)).collect();
    let paced = Complex::paced(chance);
    let p_waves = [Wave::atrial(chance), Wave::atrial(chance)];
    let mut samples = vec![0.0; (seconds * LESSON_HZ) as usize];

    for &(time_s, is_ectopic) in &script.p_waves {
        p_waves[usize::from(is_ectopic)].add_to(&mut samples, time_s, 1.0);
    }
    let (sway, breath_hz) = (chance.between(0.0, 0.2), chance.between(0.15, 0.4));
    let (mut interval_s, mut focus) = (script.usual_interval_s, 0);
    let beats = &script.labels.beats;
    for (at, &(time_s, class)) in beats.iter().enumerate() {
        let last = at.checked_sub(1).map(|last| beats[last]);
        interval_s +=
            0.5 * (last.map_or(interval_s, |last| (time_s - last.0).min(1.4)) - interval_s);
        if last.is_none_or(|last| last.1 != 'V') || chance.happens(0.05) {
            focus = chance.below(ventricular.len());
        }
        let gain = 1.0 + sway * (std::f32::consts::TAU * breath_hz * time_s as f32).sin();
        let fused = match class {
            'V' => 1.0,
            'F' => chance.between(0.35, 0.6),
            _ => 0.0,
        };
        let own = if class == 'P' { &paced } else { &usual };
        own.add_to(&mut samples, time_s, interval_s, gain * (1.0 - fused));
        ventricular[focus].add_to(&mut samples, time_s, interval_s, gain * fused);
    }
    waves::add_atrial_ripple(&mut samples, &script.labels.af_s, 0.25, chance);
    waves::add_atrial_ripple(&mut samples, &script.labels.atrial_flutter_s, 0.0, chance);
    let sign = if chance.happens(0.7) { 1.0 } else { -1.0 };
    let floor = if chance.happens(0.15) { 0.0 } else { chance.factor(0.004, 0.05) };
    samples
        .iter_mut()
        .for_each(|sample| *sample = sign * *sample + floor * chance.between(-1.0, 1.0));
    Ecg { rate_hz: LESSON_HZ, samples, labels: script.labels }
}
