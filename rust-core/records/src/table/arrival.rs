//! Signs that a column's times tell when its rows were printed or received, and not when they were taken.

/// Fewer long steps show no pattern.
const LEAST_LONG_STEPS: usize = 4;
/// No driver or radio hands over more rows at once.
const MOST_BURST_ROWS: usize = 512;
/// Bursts leave the line idle for at least this share of the time.
const LEAST_IDLE_SHARE: f64 = 0.3;
/// A pause between bursts is longer than any two steps within one.
const LEAST_PAUSE_STEPS: f64 = 2.75;

/// Rows that come in bursts, with a pause after each.
pub(super) struct Bursts {
    /// Any longer step is a pause.
    pub least_pause: f64,
    pub usual_pause: f64,
    /// Any longer one is an interruption.
    pub longest_pause: f64,
    /// The mean step, pauses included.
    pub period: f64,
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Whether the steps that `is_long` come throughout, at distances that differ from their mean by at
/// most `most_spread` of it. Between chance losses that is three quarters, but a few may be alike.
fn come_regularly(steps: &[f64], most_spread: f64, is_long: impl Fn(f64) -> bool) -> bool {
    let rows: Vec<usize> = (0..steps.len()).filter(|&row| is_long(steps[row])).collect();
    let distances: Vec<f64> = rows.windows(2).map(|pair| (pair[1] - pair[0]) as f64).collect();
    let usual = mean(&distances);
    let spread = mean(&distances.iter().map(|it| (it - usual).abs()).collect::<Vec<_>>());
    rows.len() >= LEAST_LONG_STEPS
        && spread <= most_spread.min(0.015 * distances.len() as f64) * usual
        && usual * (rows.len() + 2) as f64 >= steps.len() as f64
}

/// For times that mostly step by their last digit: whether the steps of two are a loop's that takes a
/// little longer than that, and no lost rows. Such a loop skips at even distances, or also repeats a time.
pub(super) fn skips_digits(steps: &[f64], resolution: f64) -> bool {
    let count =
        |digits: f64| steps.iter().filter(|&step| (step / resolution).round() == digits).count();
    (count(0.0) >= 2 && count(2.0) >= LEAST_LONG_STEPS)
        || come_regularly(steps, 0.5, |step| (step / resolution).round() == 2.0)
}

impl Bursts {
    /// `steps` are in the rows' order, and `sorted` are the same by size. `resolution` is how finely
    /// the times are written.
    pub(super) fn find(steps: &[f64], sorted: &[f64], resolution: f64) -> Option<Self> {
        let least_rising = *sorted.iter().find(|&&step| step > 0.0)?;
        let without_interruptions = &sorted[..sorted.len().saturating_sub(2 + sorted.len() / 1000)];
        let period = mean(without_interruptions);
        let least_pause =
            (LEAST_PAUSE_STEPS * sorted[sorted.len() / 2].max(least_rising)).max(1.5 * period);
        let (within, pauses) = sorted.split_at(sorted.partition_point(|&step| step <= least_pause));
        if pauses.len() < LEAST_LONG_STEPS || steps.len() > MOST_BURST_ROWS * (pauses.len() + 1) {
            return None;
        }
        let usual_pause = pauses[pauses.len() / 2];
        let idle = usual_pause * pauses.len() as f64;
        if idle < LEAST_IDLE_SHARE * (idle + within.iter().sum::<f64>()) {
            return None;
        }

        // Where packets were lost, the rows step evenly and each pause is a whole number of steps.
        let inner_step = mean(within);
        let slack = resolution / inner_step + 0.15;
        let is_whole =
            |pause: &&f64| (*pause / inner_step - (*pause / inner_step).round()).abs() < slack;
        let is_on_grid = within[within.len() / 100] > 0.5 * inner_step
            && pauses.iter().filter(is_whole).count() * 10 >= pauses.len() * 7;
        if is_on_grid && !come_regularly(steps, 0.3, |step| step > least_pause) {
            return None;
        }
        let longest_pause = (3.0 * usual_pause).max(2.0 * pauses[(pauses.len() - 1) * 9 / 10]);
        Some(Self { least_pause, usual_pause, longest_pause, period })
    }
}
