//! False findings in nstdb's noise.

use leadline_signal::ecg::EpisodeKind;
use leadline_testkit::scoring::WINDOW_S;
use leadline_testkit::sets::{Set, Signal};

use super::figure::Detail;
use super::share::summary;
use super::{Analysed, Examiner, Figure, percent};
use crate::noise::scored_noise_s;

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let nstdb = examiner.analysed(Set::Nstdb)?;
    let six_db: Vec<_> = nstdb.iter().filter(|it| it.record.name.ends_with("e06")).collect();
    let [unreadable, episodes] = noise_alone(examiner)?;
    Some(vec![false_runs(&six_db).at_most(0.9), unreadable.at_least(99.0), episodes.at_most(0.0)])
}

fn false_runs(all: &[&Analysed]) -> Figure {
    let is_true = |it: &Analysed, start_s: f64, end_s: f64| {
        let beats = it.labels.cut(start_s - WINDOW_S..end_s + WINDOW_S, 1.0).beats;
        beats.windows(3).any(|three| three.iter().all(|beat| beat.1 == 'V'))
    };
    let runs = |it: &&Analysed| {
        it.findings
            .episodes_of(EpisodeKind::VentricularRun)
            .filter(|run| !is_true(it, run.start_s, run.end_s))
            .count()
    };
    let count: usize = all.iter().map(runs).sum();
    let hours = all.iter().map(|it| it.findings.duration_s).sum::<f64>() / 3600.0;
    Figure::new(
        "False ventricular runs an hour, nstdb, 6 dB",
        count as f64 / hours,
        format!("{count} in {hours:.1} h"),
    )
}

/// nstdb's motion and muscle noise, in the stretches that no network has learnt from. Its wander
/// record is left out: that holds a true ECG of 0.02 mV.
fn noise_alone(examiner: &Examiner) -> Option<[Figure; 2]> {
    let mut unreadable_s = 0.0;
    let mut readable_s = 0.0;
    let mut episodes = 0;
    let mut details = Vec::new();
    for record in examiner.records(Set::Nstdb)?.iter().filter(|it| ["em", "ma"].contains(&it.name))
    {
        let Signal { rate_hz, millivolts } = record.signal();
        for span_s in scored_noise_s() {
            let samples = span_s.start * rate_hz as usize..span_s.end * rate_hz as usize;
            let stretch = Signal { rate_hz, millivolts: millivolts[samples].to_vec() };
            let findings = examiner.analyze(record, &stretch);
            let read_s = findings.total.readable_s;
            let text = format!("{read_s:.0} s of {span_s:?} readable; {}", summary(&findings));
            details.push(Detail::new(record, read_s, text));
            unreadable_s += findings.total.unreadable_s;
            readable_s += read_s;
            episodes +=
                findings.episodes.iter().filter(|it| it.kind != EpisodeKind::Unreadable).count();
        }
    }
    let minutes = format!("{:.0} min", (unreadable_s + readable_s) / 60.0);
    let unreadable = Figure::new(
        "Noise alone called unreadable, % of the time",
        percent(unreadable_s, readable_s),
        minutes.clone(),
    );
    let episodes = Figure::new("Episodes found in noise alone", episodes as f64, minutes);
    Some([unreadable.with_details(details), episodes])
}
