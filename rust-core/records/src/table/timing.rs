//! From a table's rows to sample numbers and seconds.

use std::path::Path;

use super::clock::{resolution, seconds_per_unit};
use super::layout::Layout;
use super::plan::Plan;
use super::preamble::Preamble;
use super::survey::Survey;
use crate::source::{MOST_GAP_SAMPLES, RATES_HZ};
use crate::{Error, Setting};

/// A row is stamped no later than this after it was taken.
const MOST_LATENESS_S: f64 = 0.2;

/// Rows that follow each other without a gap.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    pub row: u64,
    pub sample: u64,
}

pub(super) struct Timing {
    pub rate_hz: f64,
    pub rate_is_guessed: bool,
    /// In order, and ended by one that holds the number of rows and of samples.
    pub runs: Vec<Run>,
    /// Samples and their true times, if the clock drifts.
    anchors: Vec<(f64, f64)>,
}

impl Timing {
    pub(super) fn new(
        path: &Path,
        layout: &Layout,
        plan: &Plan,
        survey: &Survey,
        page_rows: u64,
        given_hz: Option<f64>,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let runs = runs(path, survey)?;
        let samples = runs[runs.len() - 1].sample;
        let times = plan.clock.filter(|_| !plan.counts_rows && given_hz.is_none());
        let unit =
            times.and_then(|clock| seconds_per_unit(&layout.columns[clock.column], survey.period));
        let measured_hz = unit.as_ref().map(|(unit_s, _)| 1.0 / (survey.period * unit_s));
        let measured_hz = measured_hz.filter(|rate_hz| RATES_HZ.contains(rate_hz));
        let stated_hz = plan.rate_hz.filter(|rate_hz| RATES_HZ.contains(rate_hz));
        let (unit_s, doubt) = unit.unwrap_or((f64::NAN, None));
        let opening = plan.clock.map_or(&[][..], |clock| &layout.columns[clock.column].opening);
        let resolution_s = resolution(opening).max(survey.last_digit) * unit_s;
        let mut rate_is_guessed = false;
        let rate_hz = match (given_hz, stated_hz, measured_hz) {
            (Some(rate_hz), ..) | (None, Some(rate_hz), None) => rate_hz,
            (None, Some(stated_hz), Some(measured_hz))
                if (stated_hz / measured_hz - 1.0).abs() > 0.05 =>
            {
                if doubt.is_none() {
                    let cause =
                        format!("it states {stated_hz} Hz, but its times give {measured_hz:.1} Hz");
                    return Err(Error::needs(path, cause, "Give the true rate", &[Setting::Rate]));
                }
                stated_hz
            }
            (None, stated_hz, Some(measured_hz)) => {
                let doubt = doubt.filter(|_| stated_hz.is_none());
                rate_is_guessed = doubt.is_some();
                warnings.extend(doubt);
                tidy(measured_hz, stated_hz, resolution_s * measured_hz / samples as f64)
            }
            (None, None, None) => {
                let cause = match times {
                    Some(_) => "the unit of its times, and so its sample rate, cannot be told",
                    None if Preamble::read(&layout.preamble).states_several_rates => {
                        "it states several sample rates"
                    }
                    None => "it does not state its sample rate",
                };
                let cure = "Give the rate in hertz, or say if these are intervals between beats";
                return Err(Error::needs(path, cause, cure, &[Setting::Rate, Setting::Intervals]));
            }
        };
        let is_uneven = times.is_some_and(|clock| clock.is_uneven);
        let explains_times = |usual_hz: &f64| {
            (samples as f64 * (1.0 / usual_hz - 1.0 / rate_hz)).abs() < MOST_LATENESS_S
                && (usual_hz / rate_hz - 1.0).abs() < 0.05
        };
        let usual_hz =
            plan.usual_rates_hz.iter().copied().find(explains_times).filter(|_| is_uneven);
        let rate_hz = usual_hz.unwrap_or(rate_hz);
        if is_uneven && usual_hz.is_none() {
            warnings.push(format!(
                "its times are uneven; the rows were taken as evenly spaced at {rate_hz:.2} Hz"
            ));
            rate_is_guessed = true;
        }
        let length_s = samples as f64 / rate_hz;
        if let Some(witnessed_s) = survey.witnessed_s.filter(|it| *it > length_s * 1.02 + 0.5) {
            warnings.push(format!("its time stamps span {witnessed_s:.1} s and its samples {length_s:.1} s: more was lost than its counter shows, so later times are early"));
        }

        let mut timing = Self { rate_hz, rate_is_guessed, runs, anchors: Vec::new() };
        let agrees = measured_hz.is_some_and(|it| (it / rate_hz - 1.0).abs() < 1e-3);
        if agrees && times.is_some_and(|clock| !clock.is_uneven) {
            let pages = (0..survey.rows).step_by(page_rows as usize).zip(&survey.pages);
            let anchors: Vec<_> =
                pages.map(|(row, page)| (timing.sample_of(row) as f64, page.1 * unit_s)).collect();
            let slack_s = (2.0 / rate_hz).max(resolution_s * 2.0);
            let rises = anchors.is_sorted_by(|a, b| a.1 < b.1);
            if rises
                && anchors
                    .iter()
                    .any(|(sample, time_s)| (sample / rate_hz - time_s).abs() > slack_s)
            {
                timing.anchors = anchors;
            }
        }
        Ok(timing)
    }

    fn sample_of(&self, row: u64) -> u64 {
        let run = self.runs[self.runs.partition_point(|run| run.row <= row) - 1];
        run.sample + row - run.row
    }

    pub(super) fn time_s(&self, sample: f64) -> f64 {
        if self.anchors.len() < 2 {
            return sample / self.rate_hz;
        }
        let after =
            self.anchors.partition_point(|it| it.0 <= sample).clamp(1, self.anchors.len() - 1);
        let ((from, from_s), (to, to_s)) = (self.anchors[after - 1], self.anchors[after]);
        from_s + (sample - from) / (to - from) * (to_s - from_s)
    }
}

fn runs(path: &Path, survey: &Survey) -> Result<Vec<Run>, Error> {
    let mut runs = vec![Run { row: 0, sample: 0 }];
    let mut missing = 0.0;
    for &(row, step) in survey.jumps.iter().filter(|jump| jump.0 < survey.rows) {
        missing += ((step / survey.period).round() - 1.0).max(0.0);
        if missing > MOST_GAP_SAMPLES as f64 {
            let cause =
                format!("its time leaps at row {}, leaving over a billion samples out", row + 1);
            return Err(Error::unsupported(
                path,
                cause,
                "Correct that time, or split the file there",
            ));
        }
        runs.push(Run { row, sample: row + missing as u64 });
    }
    runs.push(Run { row: survey.rows, sample: survey.rows + missing as u64 });
    Ok(runs)
}

/// The stated rate or a whole number, if the rounding of the times explains the difference.
fn tidy(measured_hz: f64, stated_hz: Option<f64>, doubt: f64) -> f64 {
    let is_near = |rate_hz: &f64| (rate_hz / measured_hz - 1.0).abs() <= doubt + 1e-9;
    stated_hz.into_iter().chain([measured_hz.round()]).find(is_near).unwrap_or(measured_hz)
}
