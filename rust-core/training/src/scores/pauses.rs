//! Pauses in mitdb, against the intervals between its labelled beats.

use leadline_signal::ecg::EpisodeKind;
use leadline_testkit::sets::Set;

use super::figure::Detail;
use super::{Analysed, Examiner, Figure};
use crate::labels::Labels;

/// An interval within 30 ms of the limit of 2 s may fall either way.
const SURELY_A_PAUSE_S: f64 = 2.03;
const PERHAPS_A_PAUSE_S: f64 = 1.97;

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let mut found = 0;
    let mut missed = 0;
    let mut extra = 0;
    let mut details = Vec::new();
    for Analysed { record, labels, findings } in examiner.analysed(Set::Mitdb)? {
        let pauses = || findings.episodes_of(EpisodeKind::Pause).map(|it| it.start_s..it.end_s);
        let (found_s, missed_s): (Vec<f64>, Vec<f64>) = middles_s(labels, SURELY_A_PAUSE_S)
            .partition(|middle_s| pauses().any(|pause| pause.contains(middle_s)));
        let false_s: Vec<_> = pauses()
            .filter(|pause| !middles_s(labels, PERHAPS_A_PAUSE_S).any(|it| pause.contains(&it)))
            .collect();
        found += found_s.len();
        missed += missed_s.len();
        extra += false_s.len();
        let text = format!("missed at {missed_s:.0?} s, false at {false_s:.0?} s");
        details.push(Detail::new(record, (missed_s.len() + false_s.len()) as f64, text));
    }
    let counts = format!("{found} found, {missed} missed, {extra} false");
    let figure = Figure::new("Pauses missed or false, mitdb", (missed + extra) as f64, counts);
    Some(vec![figure.at_most(2.0).with_details(details)])
}

/// The middle of each labelled interval that is longer than `limit_s`.
fn middles_s(labels: &Labels, limit_s: f64) -> impl Iterator<Item = f64> {
    let long = labels.beats.windows(2).filter(move |pair| pair[1].0 - pair[0].0 > limit_s);
    long.map(|pair| 0.5 * (pair[0].0 + pair[1].0))
}
