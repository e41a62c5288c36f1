//! Turns a column of times or of row numbers into a rate and gaps.

use super::arrival::{Bursts, skips_digits};
use super::cell::DAY_S;
use super::layout::{Column, Kind};

/// A column that says when each row was taken.
#[derive(Debug, Clone, Copy)]
pub(super) struct Clock {
    pub column: usize,
    /// A longer step leaves rows out.
    longest_step: f64,
    /// The mean of the first steps that leave none out.
    pub usual_step: f64,
    /// The time is true only after a longer step than this.
    pub least_tick: f64,
    /// The count at which it starts again.
    wraps_at: Option<f64>,
    /// The steps vary by more than rounding explains, as times of arrival do.
    pub is_uneven: bool,
    /// It steps by its last digit, and at even distances by two.
    pub skips_digits: bool,
    is_counter: bool,
}

pub(super) enum Step {
    Next(f64),
    Jump(f64),
    Back,
}

/// Rows that a driver or a radio has held back for longer are no burst.
const LONGEST_BURST_S: f64 = 2.0;

fn steps(values: &[f64]) -> Vec<f64> {
    values.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

fn sorted(mut steps: Vec<f64>) -> Vec<f64> {
    steps.sort_by(f64::total_cmp);
    steps
}

/// How finely times are written: the coarsest power of ten that divides their steps.
pub(super) fn resolution(times: &[f64]) -> f64 {
    let divides = |unit: &f64| {
        times.iter().map(|it| (it - times[0]) / unit).all(|it| (it - it.round()).abs() < 0.01)
    };
    (0..9).map(|digits| 0.1_f64.powi(digits)).find(divides).unwrap_or(1e-9)
}

impl Clock {
    /// `None` unless the column's first values rise as times do.
    pub(super) fn of_times(index: usize, column: &Column) -> Option<Self> {
        let in_order = steps(&column.opening);
        let steps = sorted(in_order.clone());
        let rising = &steps[steps.partition_point(|&step| step <= 0.0)..];
        let falling = steps.partition_point(|&step| step < 0.0);
        if rising.is_empty() || falling > 1 + steps.len() / 100 || falling >= rising.len() {
            return None;
        }
        let share = |part: f64| steps[((steps.len() - 1) as f64 * part) as usize];
        // Rounded times step by two neighbouring amounts, of which the lesser may be nothing.
        let (low, high) = (share(0.1), share(0.9).max(rising[(rising.len() - 1) / 2]));
        // Or the greater is twice the lesser, because many single rows are left out.
        let is_last_digit = (low.log10() - low.log10().round()).abs() < 0.01;
        let is_loss =
            (high / low - 2.0).abs() < 0.1 && (!is_last_digit || share(0.995) > 2.5 * low);
        let high = if is_loss { low } else { high };
        let resolution = resolution(&column.opening);
        let digits = |step: f64| (step / resolution).round();
        let steps_by_digits = digits(low) == 1.0 && digits(high) <= 2.0;
        let is_slow_loop = steps_by_digits && skips_digits(&in_order, resolution);
        let high = if is_slow_loop { 2.0 * resolution } else { high };

        let rounding = (0.1 * high).max(1.01 * resolution);
        let is_stray = |step: &&f64| {
            **step < 1.5 * high && (*step - low).abs().min((*step - high).abs()) > rounding
        };
        let is_brief = |bursts: &Bursts| {
            let unit = seconds_per_unit(column, bursts.period);
            unit.is_none_or(|(unit_s, _)| bursts.usual_pause * unit_s < LONGEST_BURST_S)
        };
        let bursts = Bursts::find(&in_order, &steps, resolution).filter(is_brief);
        let is_uneven =
            bursts.is_some() || steps.iter().filter(is_stray).count() > 1 + steps.len() / 50;
        let longest_step = match &bursts {
            Some(bursts) => bursts.longest_pause,
            None if is_uneven => 3.0 * share(0.99).max(high),
            None if high < 1.5 * resolution => 1.5 * high,
            None => (1.5 * high).max(high + 1.25 * resolution),
        };
        let usual =
            &steps[falling..steps.partition_point(|&step| step <= longest_step).max(falling)];
        Some(Self {
            column: index,
            longest_step,
            usual_step: usual.iter().sum::<f64>() / usual.len() as f64,
            least_tick: bursts.map_or(0.0, |bursts| bursts.least_pause),
            wraps_at: (column.kind == Kind::Stamps).then_some(DAY_S),
            is_uneven,
            skips_digits: is_slow_loop,
            is_counter: false,
        })
    }

    /// A device's count of its samples, which may wrap, and may go up in twos.
    pub(super) fn of_counter(index: usize, column: &Column) -> Option<Self> {
        let steps = sorted(steps(&column.opening));
        let usual = *steps.get(steps.len() / 2).filter(|&&step| step >= 1.0)?;
        let (least, most) = column
            .opening
            .iter()
            .fold((f64::MAX, f64::MIN), |(least, most), &n| (least.min(n), most.max(n)));
        let wraps_at = (steps[0] < 0.0).then_some(most - least + usual);
        Some(Self {
            column: index,
            longest_step: 1.5 * usual,
            usual_step: usual,
            least_tick: 0.0,
            wraps_at,
            is_uneven: false,
            skips_digits: false,
            is_counter: true,
        })
    }

    pub(super) fn step(&self, from: f64, to: f64) -> Step {
        let step = match self.wraps_at {
            Some(turn) if to < from && (self.is_counter || from - to > turn / 2.0) => {
                to - from + turn
            }
            _ => to - from,
        };
        match step {
            _ if step > self.longest_step => Step::Jump(step),
            _ if self.is_counter => Step::Next(self.usual_step),
            _ if step < -self.longest_step => Step::Back,
            _ => Step::Next(step),
        }
    }
}

/// Seconds in one unit of a time column whose rows are `period` apart, with a warning if that
/// rests on what is usual. `None` if it cannot be told.
pub(super) fn seconds_per_unit(column: &Column, period: f64) -> Option<(f64, Option<String>)> {
    let stated = (column.kind == Kind::Stamps).then_some(1.0).or(column.heading.seconds_per_unit());
    // Times since 1970, or since 2000 as Polar counts, show their unit by their size.
    let first = *column.opening.first()?;
    let since_epoch = [1.0, 1e-3, 1e-6, 1e-9].into_iter().find(|unit| {
        (5e8..4e9).contains(&(first * unit)) && (1e-5..=10.0).contains(&(period * unit))
    });
    if let Some(unit) = stated.or(since_epoch) {
        return Some((unit, None));
    }
    let (unit, name) = match period {
        ..0.04 => return Some((1.0, None)),
        ..0.4 => (1.0, "seconds"),
        // Row numbers and whole seconds step by exactly 1, and a loop timed by `millis()` does not.
        1.001..=20.0 => (1e-3, "milliseconds"),
        _ => return None,
    };
    let rate_hz = 1.0 / (period * unit);
    let warning =
        format!("its times have no unit, and were taken as {name}, which gives {rate_hz:.1} Hz");
    Some((unit, Some(warning)))
}
