//! Gives each kind of finding its grade, by its size. `docs/results.md` lists these limits.

use std::cmp::Reverse;

use leadline_base::match_all;
use leadline_signal::ecg::{Beat, Class, Episode, EpisodeKind, Findings, Flag, Rhythm, Span};

use crate::grade::{Finding, Grade, Size};
use crate::{longest, rhythms};

/// Guidelines call a tachycardia sustained, and fibrillation clinical, from this length on.
pub(crate) const SUSTAINED_S: f64 = 30.0;
const TACHYCARDIA_BPM: f64 = 100.0;
const BRADYCARDIA_BPM: f64 = 50.0;
pub(crate) const RAPID_BPM: f64 = 150.0;
const LONG_VENTRICULAR_RUN_BEATS: usize = 8;
/// A rapid ventricular run this long can already make a person faint.
const LONG_RAPID_RUN_S: f64 = 15.0;
/// Shorter supraventricular runs are common, and count as extra beats.
const NOTABLE_SUPRAVENTRICULAR_RUN_S: f64 = 10.0;

/// Shorter pauses are common in sleep.
pub(crate) const LONG_PAUSE_S: f64 = 3.0;
pub(crate) const VERY_LONG_PAUSE_S: f64 = 6.0;
/// A recording up to this long is a check that someone makes awake and at rest.
pub(crate) const LONGEST_CHECK_S: f64 = 300.0;

/// Fibrillation is taken to go on through a break this short.
pub(crate) const AF_BREAK_S: f64 = 10.0;
/// Bursts of atrial extra beats can pass for a shorter spell, in a rhythm that is otherwise not fibrillation.
const CERTAIN_AF_S: f64 = 120.0;
/// Nearly everyone has a few extra beats in a day, and noise gives a few irregular seconds.
const NOTABLE_SHARE: f64 = 0.01;

/// A spell's rate is judged over windows of at least this length.
const RATE_WINDOW_S: f64 = 20.0;

/// Time beyond `bpm` earns `grade` once it adds up to `seconds`.
struct SpellLimit {
    bpm: f64,
    seconds: f64,
    grade: Grade,
}

/// A spell may be of sleep or of sport, so its limits are wider than those of the mean.
const SLOW_SPELLS: [SpellLimit; 5] = [
    SpellLimit { bpm: 30.0, seconds: 0.0, grade: Grade::ExtremelySlow },
    SpellLimit { bpm: 35.0, seconds: 0.0, grade: Grade::VerySlow },
    SpellLimit { bpm: 40.0, seconds: 300.0, grade: Grade::VerySlow },
    SpellLimit { bpm: 40.0, seconds: 0.0, grade: Grade::MarkedSlowSpell },
    SpellLimit { bpm: BRADYCARDIA_BPM, seconds: 0.0, grade: Grade::SlowSpell },
];
const FAST_SPELLS: [SpellLimit; 4] = [
    SpellLimit { bpm: 220.0, seconds: 0.0, grade: Grade::ExtremelyFast },
    SpellLimit { bpm: 200.0, seconds: 300.0, grade: Grade::ExtremelyFast },
    SpellLimit { bpm: 170.0, seconds: 0.0, grade: Grade::VeryFast },
    SpellLimit { bpm: 120.0, seconds: 0.0, grade: Grade::FastSpell },
];

/// The gravest of a kind. A new kind of episode does not compile until it is graded here.
pub(crate) fn of_kind(findings: &Findings, kind: EpisodeKind) -> Option<Finding> {
    match_all!(kind, EpisodeKind {
        EpisodeKind::Af => fibrillation(findings),
        EpisodeKind::Pause => pause(findings),
        EpisodeKind::VentricularRun => gravest_run(findings, kind, ventricular_run),
        EpisodeKind::VentricularTachycardia => rhythms::broken_tachycardia(findings),
        EpisodeKind::VentricularFibrillation => rhythms::ventricular_fibrillation(findings),
        EpisodeKind::Standstill => rhythms::standstill(findings),
        EpisodeKind::AvBlock => rhythms::block(findings),
        EpisodeKind::AtrialFlutter => rhythms::flutter(findings),
        EpisodeKind::Svt => gravest_run(findings, kind, svt),
        EpisodeKind::SupraventricularRun => gravest_run(findings, kind, supraventricular_run),
        EpisodeKind::Slow => spells(findings, kind, &SLOW_SPELLS, |bpm, limit| bpm < limit),
        EpisodeKind::Fast => spells(findings, kind, &FAST_SPELLS, |bpm, limit| bpm > limit),
        EpisodeKind::Couplet | EpisodeKind::Bigeminy | EpisodeKind::Trigeminy => {
            findings.episodes_of(kind).next().map(|_| Finding::overall(Grade::ExtraBeats))
        },
        EpisodeKind::Unreadable => None,
    })
}

/// All that was found, in no order.
pub(crate) fn all(findings: &Findings) -> Vec<Finding> {
    let mut all: Vec<_> =
        EpisodeKind::ALL.iter().filter_map(|&kind| of_kind(findings, kind)).collect();
    all.extend(findings.changes().added.iter().filter_map(|&(kind, span)| added(kind, span)));
    all.extend(mean_rate(findings));
    all.extend(findings.flags().into_iter().map(flag));
    let overall = [
        (2 * findings.total.paced > findings.total.beats, Grade::Paced),
        (has_many_extra_beats(findings), Grade::ExtraBeats),
        (findings.rhythm == Rhythm::Other, Grade::Other),
    ];
    all.extend(
        overall.iter().filter(|(holds, _)| *holds).map(|&(_, grade)| Finding::overall(grade)),
    );
    all
}

/// A reviewer's word stands, also where the beats give no rate or another one.
fn added(kind: EpisodeKind, span: Span) -> Option<Finding> {
    let seconds = span.seconds();
    let grade = match kind {
        EpisodeKind::VentricularTachycardia if seconds >= SUSTAINED_S => {
            Grade::SustainedVentricularTachycardia
        }
        EpisodeKind::VentricularTachycardia => Grade::FastVentricularRun,
        EpisodeKind::VentricularRun => Grade::SlowVentricularRun,
        EpisodeKind::Svt => Grade::Svt,
        EpisodeKind::Slow => Grade::SlowSpell,
        EpisodeKind::Fast => Grade::FastSpell,
        _ => return None,
    };
    Some(Finding { grade, size: Size::Length { seconds }, time_s: Some(span.start_s) })
}

fn flag((flag, ms): (Flag, f32)) -> Finding {
    let grade = match_all!(flag, Flag {
        Flag::LongPr => Grade::LongPr,
        Flag::WideQrs => Grade::WideQrs,
        Flag::LongQt => Grade::LongQt,
    });
    Finding { grade, size: Size::Interval { ms }, time_s: None }
}

fn fibrillation(findings: &Findings) -> Option<Finding> {
    let spell = rhythms::longest_spell(findings, EpisodeKind::Af, AF_BREAK_S)?;
    let total = &findings.total;
    let adds_up = total.af_s >= SUSTAINED_S;
    let is_frequent = adds_up && total.af_s >= NOTABLE_SHARE * total.readable_s;
    let is_pressing = findings.rhythm == Rhythm::Af || spell.seconds >= SUSTAINED_S || is_frequent;
    let is_certain = spell.seconds >= CERTAIN_AF_S
        || total.af_s >= 0.5 * total.readable_s
        || findings.length_s() <= LONGEST_CHECK_S
        || findings.episodes_of(EpisodeKind::Af).any(|it| findings.is_confirmed(it));
    let (grade, size) = if is_pressing && is_certain {
        (Grade::Af, Size::Unstated)
    } else if is_pressing {
        (Grade::ShortSpellsOfAf, Size::Unstated)
    } else if adds_up {
        (Grade::ScatteredAf, Size::Unstated)
    } else {
        (Grade::BrieflyIrregular, Size::Length { seconds: spell.seconds })
    };
    Some(Finding { grade, size, time_s: Some(spell.start_s) })
}

fn pause(findings: &Findings) -> Option<Finding> {
    let pause = *longest(findings, EpisodeKind::Pause).first()?;
    let seconds = pause.span().seconds();
    let grade = if seconds >= VERY_LONG_PAUSE_S {
        Grade::VeryLongPause
    } else if seconds >= LONG_PAUSE_S || findings.length_s() <= LONGEST_CHECK_S {
        Grade::LongPause
    } else {
        Grade::ShortPause
    };
    Some(Finding { grade, size: Size::Length { seconds }, time_s: Some(pause.start_s) })
}

/// `grade` is given a run and its rate. Of equal grades, the run with the most beats stands.
fn gravest_run(
    findings: &Findings,
    kind: EpisodeKind,
    grade: fn(&Episode, f64) -> Grade,
) -> Option<Finding> {
    let (grade, run, bpm) = findings
        .episodes_of(kind)
        .filter_map(|run| run.bpm().map(|bpm| (grade(run, bpm), run, bpm)))
        .min_by_key(|&(grade, run, _)| (grade, Reverse(run.beats)))?;
    if grade == Grade::ExtraBeats {
        return Some(Finding::overall(grade));
    }
    Some(Finding { grade, size: Size::Run { beats: run.beats, bpm }, time_s: Some(run.start_s) })
}

/// Of a ventricular rhythm.
pub(crate) fn is_sustained(seconds: f64, bpm: f64) -> bool {
    (bpm >= TACHYCARDIA_BPM && seconds >= SUSTAINED_S)
        || (bpm >= RAPID_BPM && seconds >= LONG_RAPID_RUN_S)
}

fn ventricular_run(run: &Episode, bpm: f64) -> Grade {
    let seconds = run.span().seconds();
    let is_fast = bpm >= TACHYCARDIA_BPM;
    if is_sustained(seconds, bpm) {
        Grade::SustainedVentricularTachycardia
    } else if is_fast && run.beats >= LONG_VENTRICULAR_RUN_BEATS {
        Grade::LongVentricularRun
    } else if seconds >= SUSTAINED_S {
        Grade::LastingVentricularRhythm
    } else if is_fast {
        Grade::FastVentricularRun
    } else {
        Grade::SlowVentricularRun
    }
}

fn svt(run: &Episode, bpm: f64) -> Grade {
    let is_sustained = run.span().seconds() >= SUSTAINED_S && bpm >= RAPID_BPM;
    if is_sustained { Grade::SustainedSvt } else { Grade::Svt }
}

fn supraventricular_run(run: &Episode, _bpm: f64) -> Grade {
    let is_notable = run.span().seconds() >= NOTABLE_SUPRAVENTRICULAR_RUN_S;
    if is_notable { Grade::SupraventricularRun } else { Grade::ExtraBeats }
}

/// Part of a slow or fast spell.
pub(crate) struct Window {
    pub start_s: f64,
    pub seconds: f64,
    pub intervals: usize,
}

impl Window {
    pub(crate) fn bpm(&self) -> f64 {
        60.0 * self.intervals as f64 / self.seconds
    }
}

/// A long spell's mean would hide its worst minutes, so it is cut up. The last window takes the remainder.
pub(crate) fn windows(findings: &Findings, spell: &Episode) -> Vec<Window> {
    let mut windows = Vec::new();
    let mut start_s = spell.start_s;
    let mut intervals = 0;
    for beat in findings.beats_in(spell.span()).iter().skip(1) {
        intervals += 1;
        let seconds = beat.time_s - start_s;
        if seconds >= RATE_WINDOW_S && spell.end_s - beat.time_s >= RATE_WINDOW_S {
            windows.push(Window { start_s, seconds, intervals });
            start_s = beat.time_s;
            intervals = 0;
        }
    }
    // `beats_in` leaves out the beat that ends the spell.
    windows.push(Window { start_s, seconds: spell.end_s - start_s, intervals: intervals + 1 });
    windows
}

fn spells(
    findings: &Findings,
    kind: EpisodeKind,
    limits: &[SpellLimit],
    is_beyond: fn(f64, f64) -> bool,
) -> Option<Finding> {
    let all: Vec<_> = findings.episodes_of(kind).flat_map(|it| windows(findings, it)).collect();
    limits.iter().find_map(|limit| {
        let beyond: Vec<_> = all.iter().filter(|it| is_beyond(it.bpm(), limit.bpm)).collect();
        let together = Window {
            start_s: beyond.first()?.start_s,
            seconds: beyond.iter().map(|it| it.seconds).sum(),
            intervals: beyond.iter().map(|it| it.intervals).sum(),
        };
        (together.seconds >= limit.seconds).then(|| Finding {
            grade: limit.grade,
            size: Size::Rate { seconds: together.seconds, bpm: together.bpm() },
            time_s: Some(together.start_s),
        })
    })
}

fn mean_rate(findings: &Findings) -> Option<Finding> {
    let bpm = findings.total.rates?.mean_bpm;
    let grade = match bpm {
        ..30.0 => Grade::ExtremelySlow,
        ..40.0 => Grade::VerySlow,
        ..BRADYCARDIA_BPM => return Some(Finding::overall(Grade::SlowMean)),
        ..=TACHYCARDIA_BPM => return None,
        ..RAPID_BPM => return Some(Finding::overall(Grade::FastMean)),
        ..200.0 => Grade::VeryFast,
        _ => Grade::ExtremelyFast,
    };
    let seconds = match findings.is_rate_only() {
        true => findings.length_s() - findings.total.missing_s,
        false => findings.total.readable_s,
    };
    Some(Finding { grade, size: Size::Rate { seconds, bpm }, time_s: None })
}

fn has_many_extra_beats(findings: &Findings) -> bool {
    let clear = findings.beats.iter().filter(|beat| !beat.is_noisy);
    let extra = findings.beats.iter().filter(|beat| is_clear_extra(beat));
    extra.count() as f64 > NOTABLE_SHARE * clear.count() as f64
}

pub(crate) fn is_clear_extra(beat: &Beat) -> bool {
    !beat.is_noisy && beat.class != Class::N && !beat.is_paced
}
