//! Beat classes. Scores are gross, with a 150 ms window.

use std::collections::BTreeMap;

use leadline_signal::ecg::{Beat, Class};
use leadline_testkit::scoring::Score;
use leadline_testkit::sets::Set;

use super::beats::scored;
use super::figure::Detail;
use super::{Analysed, Examiner, Figure, percent};
use crate::labels::Labels;

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let mitdb = examiner.analysed_sets(&[Set::Mitdb])?;
    let qtdb = examiner.analysed_sets(&[Set::Qtdb])?;
    // ANSI/AAMI EC57 leaves paced patients out of the scores for classes.
    let (paced, unpaced): (Vec<&Analysed>, Vec<_>) =
        mitdb.iter().partition(|it| it.labels.beats.iter().any(|beat| beat.1 == 'P'));
    let mut figures = Vec::new();
    figures.extend(held("mitdb", &unpaced, Class::V, [92.5, 94.0]));
    figures.push(ventricular_precision_by_the_standard(&unpaced).at_least(95.0));
    let [sensitivity, precision] = held("mitdb", &unpaced, Class::S, [68.0, 80.0]);
    figures.push(sensitivity.with_goal(65.0));
    figures.push(precision.with_goal(50.0));
    figures.extend(held("mitdb", &unpaced, Class::F, [50.0, 80.0]));
    figures.extend(held("qtdb", &qtdb, Class::V, [92.0, 92.0]));
    figures.extend(held("qtdb", &qtdb, Class::S, [90.0, 60.0]));
    figures.push(paced_called_ventricular(&paced).at_most(0.5));
    figures.extend(held("mitdb with its paced patients", &mitdb, Class::Q, [90.0, 93.0]));
    Some(figures)
}

fn held(set: &str, all: &[&Analysed], class: Class, floors: [f64; 2]) -> [Figure; 2] {
    let [sensitivity, precision] = sensitivity_and_precision(set, all, class);
    [sensitivity.at_least(floors[0]), precision.at_least(floors[1])]
}

/// A missed beat counts against the sensitivity, and a false beat against the precision.
/// [`Class::Q`] stands for the paced beats.
pub(super) fn sensitivity_and_precision(set: &str, all: &[&Analysed], class: Class) -> [Figure; 2] {
    let is_paced = class == Class::Q;
    let letter = if is_paced { 'P' } else { class.letter() };
    let name = if is_paced { "Paced".to_owned() } else { letter.to_string() };
    let mut scores = Vec::new();
    let mut misses = Vec::new();
    let mut extras = Vec::new();
    for Analysed { record, labels, findings } in all {
        let beats = labels.beats.iter().copied().filter(|beat| beat.1 == letter).collect();
        let called =
            findings.beats.iter().filter(|it| it.class == class && it.is_paced == is_paced);
        let called_s: Vec<f64> = called.map(|beat| beat.time_s).collect();
        let score = scored(&Labels { beats, ..labels.clone() }, called_s.iter().copied());
        let text = format!("{} of {} missed", score.missed, score.matched + score.missed);
        misses.push(Detail::new(record, score.missed as f64, text));
        let by_label = labelled(labels, &called_s);
        let text = format!("{} false; the beats so called are labelled {by_label:?}", score.extra);
        extras.push(Detail::new(record, score.extra as f64, text));
        scores.push(score);
    }
    let Score { matched, missed, extra } = scores.into_iter().sum();
    let sensitivity = Figure::new(
        format!("{name} beats, {set}: sensitivity, %"),
        percent(matched as f64, missed as f64),
        format!("{} beats", matched + missed),
    );
    let precision = Figure::new(
        format!("{name} beats, {set}: precision, %"),
        percent(matched as f64, extra as f64),
        format!("{extra} false"),
    );
    [sensitivity.with_details(misses), precision.with_details(extras)]
}

/// How many of the beats at `times_s` have each label.
fn labelled(labels: &Labels, times_s: &[f64]) -> BTreeMap<char, usize> {
    let mut counts = BTreeMap::new();
    for &time_s in times_s.iter().filter(|&&time_s| labels.is_scored(time_s)) {
        *counts.entry(labels.class_at(time_s)).or_default() += 1;
    }
    counts
}

/// EC57 does not count a fusion or unclassifiable beat that is called ventricular.
fn ventricular_precision_by_the_standard(all: &[&Analysed]) -> Figure {
    let (mut right, mut wrong) = (0.0, 0.0);
    for Analysed { labels, findings, .. } in all {
        for beat in findings
            .beats
            .iter()
            .filter(|beat| beat.class == Class::V && labels.is_scored(beat.time_s))
        {
            match labels.class_at(beat.time_s) {
                'V' => right += 1.0,
                'F' | 'Q' => {}
                _ => wrong += 1.0,
            }
        }
    }
    Figure::new(
        "V beats, mitdb: precision as EC57 counts it, %",
        percent(right, wrong),
        format!("{wrong} false"),
    )
}

fn paced_called_ventricular(all: &[&Analysed]) -> Figure {
    let classes = all.iter().flat_map(|it| {
        it.findings.beats.iter().filter(|beat| it.labels.class_at(beat.time_s) == 'P')
    });
    let (wrong, others): (Vec<&Beat>, Vec<_>) = classes.partition(|beat| beat.class == Class::V);
    let share = percent(wrong.len() as f64, others.len() as f64);
    Figure::new("Paced beats called V, mitdb, %", share, format!("{} beats", wrong.len()))
}
