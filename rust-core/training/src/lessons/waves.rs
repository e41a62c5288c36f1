//! Teaches where the waves of an averaged beat begin and end.

use leadline_signal::ecg::stages::finder::Candidate;
use leadline_signal::ecg::stages::groups::{Groups, average};
use leadline_signal::ecg::stages::network::Network;
use leadline_signal::ecg::stages::numbers::median;
use leadline_signal::ecg::stages::resampler::{RATE_HZ, Resampler};
use leadline_signal::ecg::stages::trace::Trace;
use leadline_signal::ecg::stages::waves::{
    self, BEAT_LEN, BOUNDS, HAS_P_WAVE, INPUTS, R_PEAK, STRIDE,
};

use super::{Material, Speeds, Teachers};
use crate::chance::Chance;
use crate::labels::{Outline, read_outlines};
use crate::learning::{Course, Example};
use crate::patients::Patient;
use crate::records::LESSON_HZ;

const EXAMPLES: usize = 40_000;
/// The standard deviation of each bound's mark, in samples.
const MARK_WIDTHS: [f32; BOUNDS] = [2.0, 1.6, 1.6, 2.6];

struct Teacher<'a> {
    patient: &'a Patient,
    /// For the first and the second lead.
    outlines: [Vec<Outline>; 2],
}

pub(crate) fn train(material: &Material, left_out: Option<usize>, chance: &mut Chance) -> Network {
    let course = Course {
        inputs: INPUTS,
        layers: &[
            [16, 6, 2, 1],
            [16, 3, 1, 1],
            [16, 3, 1, 2],
            [16, 3, 1, 4],
            [16, 3, 1, 8],
            [16, 3, 1, 12],
            [16, 3, 1, 1],
        ],
        updates: 12_000,
        batch: 24,
        rate: 6e-3,
        decay: 0.1,
    };
    let Teachers { qtdb, ludb, .. } = Teachers::new(material, left_out);
    let [qtdb, ludb] = [(qtdb, ["q1c"; 2]), (ludb, ["i", "ii"])].map(|(set, endings)| {
        let teacher = |patient| Teacher {
            patient,
            outlines: endings.map(|ending| read_outlines(&patient.record.file(ending))),
        };
        set.into_iter().map(teacher).collect::<Vec<_>>()
    });
    let speeds = Speeds::up_to(1.25);
    let any = |_| {
        let set = if chance.happens(0.8) { &ludb } else { &qtdb };
        let (teacher, (speed, resampler)) = (chance.pick(set), speeds.any(chance));
        example(teacher, speed, resampler, chance)
    };
    let examples: Vec<Example> = (0..EXAMPLES).filter_map(any).collect();
    course.train(chance, |chance| chance.pick(&examples).clone())
}

fn example(
    teacher: &Teacher,
    speed: f64,
    resampler: &Resampler,
    chance: &mut Chance,
) -> Option<Example> {
    // The labels are those of the first two leads. Other leads share most of the timing, and add shapes.
    let labelled = usize::from(chance.happens(0.6));
    let leads = &teacher.patient.leads;
    let main = if chance.happens(0.3) { chance.below(leads.len()) } else { labelled };
    let (other, share) = (
        chance.below(leads.len()),
        if chance.happens(0.6) { chance.between(-0.6, 0.6) } else { 0.0 },
    );
    let outlines = &teacher.outlines[labelled];
    let outlines = &outlines[chance.below(outlines.len().saturating_sub(3))..];
    let start_s = (outlines.first()?.peak_s - 2.0).max(0.0);
    let outlines: Vec<_> =
        outlines.iter().take(1 + chance.below(10)).filter(|it| it.peak_s < start_s + 9.0).collect();
    let first = (start_s * LESSON_HZ) as usize;
    let len =
        (((outlines.last()?.peak_s + 2.0) * LESSON_HZ) as usize).min(leads[main].len()) - first;
    let mut samples: Vec<f32> =
        (first..first + len).map(|at| leads[main][at] + share * leads[other][at]).collect();
    if chance.happens(0.5) {
        let level = chance.factor(0.005, 0.06);
        samples
            .iter_mut()
            .zip(crate::noise::hiss(len, chance))
            .for_each(|(sample, noise)| *sample += level * noise);
    }

    let place = |time_s: f64| ((time_s - first as f64 / LESSON_HZ) / speed * RATE_HZ) as f32;
    let trace = Trace::new(&mut samples, resampler);
    let found: Vec<_> = outlines
        .iter()
        .map(|it| Candidate {
            at: place(it.peak_s),
            log_odds: 9.0,
            was_seen: true,
            noise: 0.1,
            drowned: -9.0,
        })
        .collect();
    let members = Groups::learn(&trace, &found).sort(&trace, &found);
    let group = chance.pick(&members).group;
    let (beats, outlines): (Vec<_>, Vec<&Outline>) = members
        .iter()
        .zip(outlines)
        .filter(|(it, _)| it.group == group)
        .map(|(it, outline)| (it.wave, outline))
        .unzip();
    let intervals = teacher.patient.labels.cut(start_s..start_s + 10.0, speed).beats;
    let interval_s = median(intervals.windows(2).map(|pair| (pair[1].0 - pair[0].0) as f32))?;
    let shift = chance.between(-1.0, 1.0);
    let mut mean = average(&trace.levels, &beats, shift - R_PEAK as f32);

    let mut bounds: [Option<f32>; BOUNDS] = std::array::from_fn(|bound| {
        median(
            beats
                .iter()
                .zip(&outlines)
                .filter_map(|(beat, it)| Some(place(it.bounds_s[bound]?) - beat.at - shift)),
        )
    });
    let with_p = outlines.iter().filter(|it| it.bounds_s[0].is_some()).count() as f32
        / outlines.len() as f32;
    let mut has_p_wave =
        (with_p > 0.6 || with_p == 0.0 && outlines.len() > 2).then_some(with_p > 0.0);
    if let ([Some(p_start), Some(qrs_start), ..], true) = (bounds, chance.happens(0.3)) {
        bounds[0] = move_p_wave(&mut mean, p_start, qrs_start, chance);
        has_p_wave = Some(bounds[0].is_some());
    }

    let mut example = Example {
        input: waves::input(&mean, interval_s * chance.factor(0.85, 1.18) * RATE_HZ as f32),
        targets: Vec::new(),
    };
    for step in 0..BEAT_LEN / STRIDE {
        for (output, bound) in bounds.iter().enumerate() {
            let Some(bound) = bound else { continue };
            let away = (waves::sample_of(step as f32) - bound) / MARK_WIDTHS[output];
            example.want(step, output, (-0.5 * away * away).max(-20.0).exp(), 1.0);
        }
    }
    has_p_wave.into_iter().for_each(|has| example.want(R_PEAK / STRIDE, HAS_P_WAVE, has, 0.5));
    Some(example)
}

/// Takes the P wave away, or moves it earlier as in a heart block. Gives its new start.
fn move_p_wave(mean: &mut [f32], p_start: f32, qrs_start: f32, chance: &mut Chance) -> Option<f32> {
    let (from, to) =
        ((R_PEAK as f32 + p_start - 1.0) as usize, (R_PEAK as f32 + qrs_start - 1.0) as usize);
    let mut wave = Vec::new();
    let (start, end) = (mean[from], mean[to]);
    for (at, level) in mean.iter_mut().enumerate().take(to).skip(from) {
        let line = start + (end - start) * (at - from) as f32 / (to - from) as f32;
        wave.push(std::mem::replace(level, line) - line);
    }
    let earlier = chance.below(from.clamp(1, 14));
    let is_kept = chance.happens(0.5);
    let gain = if is_kept {
        chance.factor(0.6, 1.5) * if chance.happens(0.2) { -1.0 } else { 1.0 }
    } else {
        0.0
    };
    mean[from - earlier.min(from)..]
        .iter_mut()
        .zip(wave)
        .for_each(|(level, wave)| *level += gain * wave);
    is_kept.then_some(p_start - earlier as f32)
}
