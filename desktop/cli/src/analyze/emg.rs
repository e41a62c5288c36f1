//! A muscle's findings, for a person.

use leadline_monitor::files::emg::Findings;

use super::measured::level;
use crate::words;

pub(super) fn summary(found: &Findings, unit: &str) -> Vec<(&'static str, String)> {
    let Some(rms) =
        found.rms.filter(|_| found.envelope.values.iter().flatten().any(|&it| it > 0.0))
    else {
        return vec![("Muscle", "cannot be told: the signal is flat or missing".to_owned())];
    };
    let at_rest =
        found.rest_rms.map(|rest| format!(", {} at rest", level(rest))).unwrap_or_default();
    let working_s = found.bursts.iter().fold(0.0, |sum, it| sum + it.end_s - it.start_s);
    let bursts = match found.rest_rms {
        Some(_) => format!("{}, lasting {} in all", found.bursts.len(), words::length(working_s)),
        None => {
            "cannot be told: the level is steady, be it rest or one long contraction".to_owned()
        }
    };
    let mut lines = vec![("RMS", format!("{} {unit}{at_rest}", level(rms))), ("Bursts", bursts)];
    let percents = found.bursts.iter().filter_map(|it| it.percent_of_squeeze);
    if let Some((least, most)) = percents.clone().reduce(f64::min).zip(percents.reduce(f64::max)) {
        lines.push(("Effort", format!("{least:.0} to {most:.0} % of the squeeze")));
    }
    if let Some((median_hz, mean_hz)) = found.median_hz.zip(found.mean_hz) {
        let (low_hz, high_hz) = found.band_hz;
        lines.push(("Frequency", format!("median {median_hz:.0} Hz, mean {mean_hz:.0} Hz, within {low_hz:.0} to {high_hz:.0} Hz")));
    }
    let fatigue = found.fatigue.map_or("cannot be told: under 8 s of work".to_owned(), |it| {
        let verdict = if it.is_clear { "a clear fall" } else { "no clear fall" };
        format!("{verdict} in median frequency, {:.0} to {:.0} Hz", it.start_hz, it.end_hz)
    });
    lines.push(("Fatigue", fatigue));
    lines
}
