//! Follows a clock from row to row, and tells rows that were lost from rows that only came late.

use super::clock::{Clock, Step};

/// More jumps in time than this are no recording with gaps.
const MOST_JUMPS: usize = 1 << 20;
/// A jump was only a delay if the rows after it make up for all but this share of it.
const LASTING_SHARE: f64 = 1.0 / 3.0;

#[derive(Debug, Clone, Copy)]
pub(super) enum Trouble {
    GoesBack,
    TooManyJumps,
}

pub(super) struct Timeline {
    /// The clock's reading since the first row.
    pub elapsed: f64,
    /// Each row that follows a gap, and the clock's step to it.
    pub jumps: Vec<(u64, f64)>,
    clock: Clock,
    reading: Option<f64>,
    steady: Steady,
    precision: Precision,
    delay: Option<Delay>,
}

/// The last jump, for as long as rows that waited in a buffer may yet make up for it.
struct Delay {
    at_first: f64,
    remaining: f64,
    rows_left: f64,
}

impl Timeline {
    pub(super) fn new(clock: Clock) -> Self {
        Self {
            elapsed: 0.0,
            jumps: Vec::new(),
            clock,
            reading: None,
            steady: Steady::default(),
            precision: Precision::default(),
            delay: None,
        }
    }

    #[inline]
    pub(super) fn add(&mut self, row: u64, values: &[f64]) -> Result<(), Trouble> {
        let now = values[self.clock.column];
        self.precision.note(now);
        let Some(before) = self.reading.replace(now) else { return Ok(()) };
        match self.clock.step(before, now) {
            Step::Back => return Err(Trouble::GoesBack),
            Step::Jump(step) if !self.precision.explains(step, self.steady.period()) => {
                if self.jumps.len() == MOST_JUMPS {
                    return Err(Trouble::TooManyJumps);
                }
                self.jumps.push((row, step));
                self.elapsed += step;
                let late = step - self.clock.usual_step;
                let rows_left = step / self.clock.usual_step;
                self.delay = Some(Delay { at_first: late, remaining: late, rows_left });
            }
            Step::Next(step) | Step::Jump(step) => {
                self.steady.add(step, step.abs() > self.clock.least_tick);
                self.elapsed += step;
                self.catch_up(step);
            }
        }
        Ok(())
    }

    fn catch_up(&mut self, step: f64) {
        let Some(delay) = &mut self.delay else { return };
        delay.remaining += step - self.clock.usual_step;
        delay.rows_left -= 1.0;
        if delay.remaining < LASTING_SHARE * delay.at_first {
            if let Some((_, jump)) = self.jumps.pop() {
                self.steady.add(jump, false);
            }
            self.delay = None;
        } else if delay.rows_left < 0.0 {
            self.delay = None;
        }
    }

    /// The clock's mean step, without the jumps.
    pub(super) fn period(&self) -> f64 {
        self.steady.period()
    }

    /// What the last digit of the latest reading is worth.
    pub(super) fn last_digit(&self) -> f64 {
        self.precision.last_digit
    }
}

/// The steps that leave no row out, each tally being their sum and their number.
#[derive(Default)]
struct Steady {
    all: (f64, f64),
    /// As the clock first ticked, and as it last did.
    ticked: Option<[(f64, f64); 2]>,
}

impl Steady {
    fn add(&mut self, step: f64, is_tick: bool) {
        self.all = (self.all.0 + step, self.all.1 + 1.0);
        if is_tick {
            self.ticked.get_or_insert([self.all; 2])[1] = self.all;
        }
    }

    /// Times that are coarser than the rows, or that come in bursts, are true only where they tick.
    fn period(&self) -> f64 {
        match self.ticked {
            Some([first, last]) if last.1 > first.1 && (first.1 > 1.0 || last != self.all) => {
                (last.0 - first.0) / (last.1 - first.1)
            }
            _ => self.all.0 / self.all.1,
        }
    }
}

/// Many programs write only five or six digits, so that their times grow coarser as they grow.
#[derive(Default)]
struct Precision {
    /// The most digits that a time has had, beyond five.
    more_digits: i32,
    /// What the last digit of the latest time is worth.
    last_digit: f64,
    /// The times that have as many digits before the point as the latest.
    decade: std::ops::Range<f64>,
}

impl Precision {
    /// An `f64` can vouch for no more.
    const MOST_MORE_DIGITS: i32 = 8;

    #[inline]
    fn note(&mut self, time: f64) {
        if time == 0.0 || self.more_digits > Self::MOST_MORE_DIGITS {
            self.last_digit = 0.0;
            self.decade = 0.0..0.0;
        } else if !(self.decade.contains(&time.abs()) && self.holds(time)) {
            self.count_digits(time);
        }
    }

    fn count_digits(&mut self, time: f64) {
        let power = time.abs().log10().floor() as i32;
        self.decade = 10_f64.powi(power)..10_f64.powi(power.saturating_add(1));
        while self.more_digits <= Self::MOST_MORE_DIGITS {
            self.last_digit = 10_f64.powi(power.saturating_sub(4 + self.more_digits));
            if self.holds(time) {
                return;
            }
            self.more_digits += 1;
        }
        self.last_digit = 0.0;
    }

    /// Whether `time` is a whole number of last digits.
    fn holds(&self, time: f64) -> bool {
        let count = time.abs() / self.last_digit;
        (count - (count + 0.5) as i64 as f64).abs() < 8.0 * f64::EPSILON * count
    }

    /// Whether rounding alone can have made `step` of `period`.
    fn explains(&self, step: f64, period: f64) -> bool {
        step / self.last_digit < (period / self.last_digit - 0.02).ceil().max(1.0) + 0.5
            && self.last_digit > 0.4 * period
    }
}
