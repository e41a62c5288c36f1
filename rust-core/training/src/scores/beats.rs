//! Beat detection. Scores are gross, with a 150 ms window.

use leadline_signal::ecg::PanTompkins;
use leadline_testkit::ecg_sets::resampled;
use leadline_testkit::scoring::{Score, score};
use leadline_testkit::sets::{Record, Set, Signal};

use super::figure::Detail;
use super::{Analysed, Examiner, Figure};
use crate::labels::Labels;

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let mitdb = examiner.analysed(Set::Mitdb)?;
    let coarse_mitdb = examiner.analyze_each(&examiner.records(Set::Mitdb)?, coarse);
    let lead_ii = examiner.analyze_each(&examiner.records(Set::Ludb)?, |record| record.channel(1));
    let nstdb = examiner.analysed(Set::Nstdb)?;
    let with_noise = |ending| nstdb.iter().filter(move |it| it.record.name.ends_with(ending));
    Some(vec![
        found("mitdb", mitdb).at_least(99.9),
        found("mitdb at 100 Hz, gain -0.3", &coarse_mitdb).at_least(99.9),
        found("qtdb", examiner.analysed(Set::Qtdb)?).at_least(99.97),
        found("ludb, lead I", examiner.analysed(Set::Ludb)?).at_least(99.85),
        found("ludb, lead II", &lead_ii).at_least(99.9),
        found("nstdb, 12 dB", with_noise("e12")).at_least(99.7),
        found("nstdb, 6 dB", with_noise("e06")).at_least(98.7),
        found("nstdb, 0 dB", with_noise("e00")).at_least(94.5),
        f1("mitdb, by Pan-Tompkins", mitdb.iter().map(pan_tompkins).sum()).at_least(99.3),
    ])
}

fn coarse(record: &Record) -> Signal {
    let signal = record.signal();
    let samples = resampled(&signal.millivolts, signal.rate_hz, 100);
    Signal { rate_hz: 100.0, millivolts: samples.iter().map(|mv| -0.3 * mv).collect() }
}

pub(super) fn scored(labels: &Labels, found_s: impl Iterator<Item = f64>) -> Score {
    let only_scored = |times_s: Vec<f64>| {
        times_s.into_iter().filter(|&it| labels.is_scored(it)).collect::<Vec<_>>()
    };
    score(
        &only_scored(labels.beats.iter().map(|beat| beat.0).collect()),
        &only_scored(found_s.collect()),
    )
}

fn counts(score: Score) -> String {
    let Score { matched, missed, extra } = score;
    format!("{} beats, {missed} missed, {extra} false", matched + missed)
}

fn f1(set: &str, score: Score) -> Figure {
    Figure::new(format!("Beat F1, {set}, %"), score.f1_percent(), counts(score))
}

fn found<'a>(set: &str, all: impl IntoIterator<Item = &'a Analysed>) -> Figure {
    let mut scores = Vec::new();
    let mut details = Vec::new();
    for Analysed { record, labels, findings } in all {
        let score = scored(labels, findings.beats.iter().map(|beat| beat.time_s));
        let text = format!("{}, {:.0} s unreadable", counts(score), findings.total.unreadable_s);
        details.push(Detail::new(record, (score.missed + score.extra) as f64, text));
        scores.push(score);
    }
    f1(set, scores.into_iter().sum()).with_details(details)
}

fn pan_tompkins(analysed: &Analysed) -> Score {
    let signal = analysed.record.signal();
    let mut detector = PanTompkins::new(signal.rate_hz);
    let mut beats = Vec::new();
    detector.push(&signal.millivolts, &mut beats);
    detector.finish(&mut beats);
    scored(&analysed.labels, beats.iter().map(|&sample| sample as f64 / signal.rate_hz))
}
