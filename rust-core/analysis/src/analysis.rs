//! Findings in a file.

use leadline_base::catch_panic;
use leadline_records::recording::{Break, LogEntry};
use leadline_records::{Gap, Setting};
use leadline_signal::ecg;

use crate::Error;
use crate::input::Opened;
use crate::{Assessment, Info, Input, Measured, heart, intervals, strap};

/// What was found in a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Analysis {
    /// The file.
    pub info: Info,
    /// The findings, if it is an ECG or a list of intervals.
    pub ecg: Option<ecg::Findings>,
    /// The findings, if it is an EMG, an EEG or an EGG.
    pub measured: Option<Measured>,
}

impl Analysis {
    /// Puts together one that was kept.
    #[doc(hidden)]
    pub fn new(info: Info, ecg: Option<ecg::Findings>, measured: Option<Measured>) -> Self {
        Self { info, ecg, measured }
    }

    /// What the findings mean, if it is an ECG or a list of intervals.
    pub fn assessment(&self) -> Option<Assessment> {
        Some(Assessment::of(self.ecg.as_ref()?, &self.info.description.symptoms))
    }
}

/// Reads through a file, and says what was found in it.
pub fn analyze(input: &Input) -> Result<Analysis, Error> {
    analyze_with_progress(input, &mut |_| true)
}

/// Tells `goes_on` now and then what share is done, from any thread. If that answers `false`, the
/// result is [`Error::Cancelled`].
pub fn analyze_with_progress(
    input: &Input,
    goes_on: &mut (dyn FnMut(f64) -> bool + Send),
) -> Result<Analysis, Error> {
    let mut analysis = of_whole_ecg(input, goes_on)?;
    analysis.cut_as_asked(input)?;
    Ok(analysis)
}

/// An ECG is not yet cut to the stretch that was asked for.
pub(crate) fn of_whole_ecg(
    input: &Input,
    goes_on: &mut (dyn FnMut(f64) -> bool + Send),
) -> Result<Analysis, Error> {
    if input.holds_intervals {
        return catch_panic("the analysis", || intervals::analyze(input))?;
    }
    match input.open() {
        Ok(opened) => of_opened(input, opened, goes_on),
        Err(error) => of_whole_ecg(&input.as_intervals_after(error)?, goes_on),
    }
}

pub(crate) fn of_opened(
    input: &Input,
    opened: Opened,
    goes_on: &mut (dyn FnMut(f64) -> bool + Send),
) -> Result<Analysis, Error> {
    catch_panic("the analysis", || of_samples(input, opened, goes_on))?
}

fn of_samples(
    input: &Input,
    mut opened: Opened,
    goes_on: &mut (dyn FnMut(f64) -> bool + Send),
) -> Result<Analysis, Error> {
    heart::check_length(&opened.path, opened.duration_s())?;
    input.stretch_of(opened.duration_s())?;
    if opened.is_pulse() {
        let findings = strap::pulse(opened.source.as_mut())?.analyze();
        return Ok(Analysis::new(opened.info_with(gaps(&findings)), Some(findings), None));
    }
    let measured = crate::measured::measure(input, &mut opened, goes_on)?;
    if measured.is_some() {
        return Ok(Analysis {
            info: with_assumptions(opened.info()?, &opened),
            ecg: None,
            measured,
        });
    }
    let (mut findings, clipping) = heart::analyze(&mut opened, goes_on)?;
    let mut info = opened.info_with(gaps(&findings));
    info.description.warnings.extend(clipping);
    let rate_warning = heart::rate_warning(opened.chosen().sample_rate_hz);
    if info.hides_wave_intervals() || rate_warning.is_some() {
        findings.forget_wave_intervals();
    }
    let breaks = info.journal.log.iter().filter(|entry| entry.is_break());
    let breaks: Vec<_> = breaks.map(|entry| time_off(entry, &findings)).collect();
    if !breaks.is_empty() {
        findings.set_breaks(breaks);
    }
    info.description.warnings.extend(rate_warning);
    Ok(Analysis { info: with_assumptions(info, &opened), ecg: Some(findings), measured })
}

/// A break up to where the beats show that the sensor was back on. A phone that was out of reach could not see that.
fn time_off(entry: &LogEntry, findings: &ecg::Findings) -> ecg::Span {
    const STEP_S: f64 = 3.0;
    let mut time_off = Break::new(entry.clone(), entry.start_s);
    let mut now_s = entry.start_s.max(0.0);
    while now_s < findings.duration_s {
        let beats = findings.beats_in(ecg::Span { start_s: now_s, end_s: now_s + STEP_S });
        if let Some(end_s) = time_off.follow(now_s, beats.iter().any(|beat| !beat.is_noisy)) {
            return ecg::Span { start_s: entry.start_s, end_s };
        }
        now_s += STEP_S;
    }
    ecg::Span { start_s: entry.start_s, end_s: entry.end_s() }
}

pub(crate) fn with_assumptions(mut info: Info, opened: &Opened) -> Info {
    if let Some(warning) = &opened.channel_warning {
        info.description.warnings.push(warning.clone());
        info.settings.push(Setting::Channel);
    }
    if opened.signal_assumed {
        let warning = "it does not say what it holds, and was taken as ECG";
        info.description.warnings.push(warning.to_owned());
        info.settings.push(Setting::Signal);
    }
    info
}

pub(crate) fn gaps(findings: &ecg::Findings) -> Vec<Gap> {
    findings.gaps.iter().map(|gap| Gap { start_s: gap.start_s, end_s: gap.end_s }).collect()
}
