//! Teaches the word for a short strip.

use leadline_signal::ecg::stages::models::Models;
use leadline_signal::ecg::stages::network::Network;
use leadline_signal::ecg::stages::strip::{self, INPUTS};
use leadline_signal::ecg::stages::survey::survey;
use leadline_testkit::sets::Set;

use super::Material;
use crate::chance::Chance;
use crate::learning::{Course, Example};
use crate::patients::Patient;

/// cinc2017's letters, in the order of `strip::WORDS`.
pub(crate) const LETTERS: [char; 4] = ['N', 'A', 'O', '~'];
/// The rarer words count for more, as the challenge's score has it.
const WEIGHTS: [f32; 4] = [1.0, 1.4, 1.3, 1.0];

/// There are few strips, so each is shown with its summary shaken by up to this.
const BLUR: f32 = 0.5;

pub(crate) fn train(
    material: &Material,
    left_out: Option<usize>,
    models: &Models,
    chance: &mut Chance,
) -> Network {
    let course = Course {
        inputs: INPUTS,
        layers: &[[64, 1, 1, 1], [32, 1, 1, 1]],
        updates: 14_000,
        batch: 1,
        rate: 4e-3,
        decay: 0.3,
    };
    let mut rows = Vec::new();
    for Patient { record, .. } in material.teachers(Set::Cinc2017, left_out) {
        let letter = record.strip_class().expect("every strip has a class");
        let ecg = record.signal();
        // Either way up, and now and then a short part, which may have lost what made the strip "other".
        let part =
            ((chance.between(9.0, 20.0) as f64 * ecg.rate_hz) as usize).min(ecg.millivolts.len());
        let part = &ecg.millivolts[chance.below(ecg.millivolts.len() - part)..][..part];
        let upside_down: Vec<f32> = ecg.millivolts.iter().map(|sample| -sample).collect();
        let takes_part =
            "NA".contains(letter) && chance.happens(0.3) || letter == 'O' && chance.happens(0.15);
        for samples in
            [&ecg.millivolts[..], &upside_down].into_iter().chain(takes_part.then_some(part))
        {
            let Ok(survey) = survey(&mut (samples, ecg.rate_hz), models);
            rows.extend(
                strip::input(&survey, &survey.readings(models)).map(|input| (input, letter)),
            );
        }
    }
    course.train(chance, |chance| {
        let mut example = Example::default();
        for step in 0..192 {
            let (input, letter) = chance.pick(&rows);
            let weight = WEIGHTS[LETTERS.iter().position(|it| it == letter).unwrap_or(0)];
            example.input.extend(input);
            LETTERS
                .iter()
                .enumerate()
                .for_each(|(output, it)| example.want(step, output, it == letter, weight));
        }
        example.blurred(BLUR, chance)
    })
}
