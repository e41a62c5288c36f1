//! Measures that lie outside their normal range.

use super::{Findings, Rhythm};

/// 200 ms, and one sample of the trace for the measurement's error.
const LONGEST_PR_MS: f32 = 208.0;
/// One lead misses the start or the end of a complex, so 120 ms on twelve leads is about this on one.
const LONGEST_QRS_MS: f32 = 108.0;
/// 480 ms, and the usual error of one lead's QT.
const LONGEST_QTC_MS: f32 = 500.0;
/// Above this rate the T wave runs into the next P wave, and no correction of QT holds.
const FASTEST_QT_BPM: f64 = 110.0;

/// A median over the recording that is longer than normal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
pub enum Flag {
    /// PR is clearly over 200 ms: first-degree block.
    LongPr,
    /// QRS is wide, as in a bundle branch block.
    WideQrs,
    /// QTc is over 500 ms.
    LongQt,
}

impl Flag {
    /// Its name for a program.
    pub fn name(self) -> &'static str {
        match self {
            Self::LongPr => "long_pr",
            Self::WideQrs => "wide_qrs",
            Self::LongQt => "long_qt",
        }
    }
}

impl Findings {
    /// Each flag, with the milliseconds that raise it. Paced beats are wide by nature, and raise none.
    pub fn flags(&self) -> Vec<(Flag, f32)> {
        if self.rhythm == Rhythm::Unreadable || 2 * self.total.paced > self.total.beats {
            return Vec::new();
        }
        let qrs_ms = self.typical.qrs_ms();
        // A wide complex lengthens QT by as much, which says nothing of the repolarisation.
        let widening_ms = qrs_ms.map_or(0.0, |ms| (ms - LONGEST_QRS_MS).max(0.0));
        let is_calm = self.total.rates.is_some_and(|it| it.mean_bpm <= FASTEST_QT_BPM);
        [
            (Flag::LongPr, self.typical.pr_ms(), LONGEST_PR_MS),
            (Flag::WideQrs, qrs_ms, LONGEST_QRS_MS),
            (Flag::LongQt, self.typical.qtc_ms().filter(|_| is_calm), LONGEST_QTC_MS + widening_ms),
        ]
        .into_iter()
        .filter_map(|(flag, ms, limit_ms)| Some((flag, ms.filter(|ms| ms.round() > limit_ms)?)))
        .collect()
    }
}
