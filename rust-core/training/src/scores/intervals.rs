//! Each record's median PR, QRS and QT against the cardiologists', on ludb's lead II.

use leadline_signal::ecg::Measures;
use leadline_signal::ecg::stages::numbers::{mean, median};
use leadline_testkit::sets::Set;

use super::figure::Detail;
use super::{Analysed, Examiner, Figure};
use crate::labels::read_outlines;

struct Interval {
    name: &'static str,
    /// The two of an outline's bounds that it lies between.
    bounds: [usize; 2],
    measure: fn(&Measures) -> Option<f32>,
    most_spread_ms: f64,
    most_bias_ms: f64,
}

const INTERVALS: [Interval; 3] = [
    Interval {
        name: "PR",
        bounds: [0, 1],
        measure: Measures::pr_ms,
        most_spread_ms: 9.5,
        most_bias_ms: 5.0,
    },
    Interval {
        name: "QRS",
        bounds: [1, 2],
        measure: Measures::qrs_ms,
        most_spread_ms: 11.5,
        most_bias_ms: 5.0,
    },
    Interval {
        name: "QT",
        bounds: [1, 3],
        measure: Measures::qt_ms,
        most_spread_ms: 20.5,
        most_bias_ms: 5.0,
    },
];

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let all = examiner.analyze_each(&examiner.records(Set::Ludb)?, |record| record.channel(1));
    let outlines: Vec<_> = all.iter().map(|it| read_outlines(&it.record.file("ii"))).collect();
    let mut figures = Vec::new();
    for Interval { name, bounds: [from, to], measure, most_spread_ms, most_bias_ms } in INTERVALS {
        let (mut errors_ms, mut labelled) = (Vec::new(), 0);
        let mut details = Vec::new();
        for (Analysed { record, findings, .. }, outlines) in all.iter().zip(&outlines) {
            let true_ms =
                median(outlines.iter().filter_map(|it| {
                    Some(1000.0 * (it.bounds_s[to]? - it.bounds_s[from]?) as f32)
                }));
            let found_ms = median(findings.beats.iter().filter_map(|beat| measure(&beat.measures)));
            let error_ms = found_ms.zip(true_ms).map(|(found, truth)| found - truth);
            let miss_ms = error_ms.map_or(f64::INFINITY, |ms| ms.abs().into());
            if found_ms != true_ms && miss_ms > 2.0 * most_spread_ms {
                let text = format!("{found_ms:.0?} ms for {true_ms:.0?}");
                details.push(Detail::new(record, miss_ms, text));
            }
            labelled += usize::from(true_ms.is_some());
            errors_ms.extend(error_ms);
        }
        let bias_ms = mean(errors_ms.iter().copied()).unwrap_or(f32::NAN);
        let squares: f32 = errors_ms.iter().map(|ms| (ms - bias_ms).powi(2)).sum();
        let spread_ms = (f64::from(squares) / (errors_ms.len() as f64 - 1.0)).sqrt();
        let counts = format!("{} of {labelled} records", errors_ms.len());
        let spread =
            Figure::new(format!("{name}, ludb: SD of the error, ms"), spread_ms, counts.clone());
        figures.push(spread.at_most(most_spread_ms).with_details(details));
        let bias = Figure::new(format!("{name}, ludb: bias, ms"), bias_ms.into(), counts);
        figures.push(bias.within(-most_bias_ms..=most_bias_ms));
    }
    Some(figures)
}
