//! The findings in a list of beat-to-beat intervals.

use leadline_records::{Description, Intervals, Setting};
use leadline_signal::ecg::{self, Findings, Pulse, Span};
use leadline_wire::Signal;

use crate::analysis::gaps;
use crate::heart::check_length;
use crate::strap::LONGEST_INTERVAL_S;
use crate::{Analysis, Error, Info, Input};

impl Input {
    /// The same file as a list of intervals, if opening it for its samples has shown that it is one.
    #[doc(hidden)]
    pub fn as_intervals_after(&self, error: Error) -> Result<Self, Error> {
        let may_be = !self.holds_intervals && self.signal.is_none_or(|it| it == Signal::Ecg);
        if may_be && error.settings() == [Setting::Intervals] {
            return Ok(Self { holds_intervals: true, ..self.clone() });
        }
        Err(error)
    }
}

pub(crate) fn analyze(input: &Input) -> Result<Analysis, Error> {
    let (column, unit) = (input.channel.as_deref(), input.unit.as_deref());
    let intervals = leadline_records::read_intervals(&input.path, column, unit)?;
    let lost_s: f64 = intervals.dropouts.iter().map(|dropout| dropout.seconds).sum();
    check_length(&input.path, intervals.milliseconds.iter().sum::<f64>() / 1e3 + lost_s)?;
    let findings = match intervals.dropouts[..] {
        [] => ecg::analyze_intervals(&intervals.milliseconds),
        _ => with_dropouts(&intervals),
    };
    let Intervals { started, subject, events, warnings, settings, .. } = intervals;
    let description = Description { started, subject, events, warnings, ..Description::default() };
    let info = Info::new(description, Signal::Ecg, findings.duration_s);
    Ok(Analysis::new(Info { gaps: gaps(&findings), settings, ..info }, Some(findings), None))
}

/// A dropout is a gap however short it is, and never a pause.
fn with_dropouts(intervals: &Intervals) -> Findings {
    let mut pulse = Pulse::default();
    let mut dropouts = intervals.dropouts.iter().peekable();
    let mut stretch_s = vec![0.0];
    for (at, milliseconds) in intervals.milliseconds.iter().enumerate() {
        let lost_s = dropouts.next_if(|dropout| dropout.before == at).map(|it| it.seconds);
        let steps = lost_s.map(|seconds| (seconds, true)).into_iter();
        for (seconds, is_lost) in steps.chain([(milliseconds / 1e3, false)]) {
            let span = Span { start_s: pulse.duration_s, end_s: pulse.duration_s + seconds };
            if is_lost || seconds > LONGEST_INTERVAL_S {
                pulse.gaps.push(span);
                pulse.stretches_s.push(std::mem::take(&mut stretch_s));
            }
            stretch_s.push(span.end_s);
            pulse.duration_s = span.end_s;
        }
    }
    pulse.stretches_s.push(stretch_s);
    pulse.analyze()
}
