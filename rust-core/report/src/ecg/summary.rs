//! The figures of a long recording's first page.

use leadline_assessment::{
    Assessment, DayAndNight, af_rates, fastest, long_stops, longest, say, stops,
};
use leadline_records::Symptom;
use leadline_signal::ecg::{Class, EpisodeKind, Findings, Rate};

use crate::Language;
use crate::numbers::{count, measured, milliseconds, percent};
use crate::page::SMALL;
use crate::sheet::{Fact, Sheet};

/// Without `has_shapes`, there were only intervals to go by.
pub(super) fn write(
    sheet: &mut Sheet,
    findings: &Findings,
    assessment: &Assessment,
    symptoms: &[Symptom],
    has_shapes: bool,
) {
    let (language, clock, total, hrv, typical) =
        (sheet.language, sheet.clock, &findings.total, &findings.hrv, &findings.typical);
    let word = |id| language.word(id);
    let time = |seconds: f64| {
        format!("{} ({})", language.length(seconds), percent(seconds / findings.length_s()))
    };
    let beats =
        |beats: usize| format!("{} ({})", count(beats), percent(beats as f64 / total.beats as f64));
    let times = |kind| count(findings.episodes_of(kind).count());
    let at =
        |what: String, time_s: f64| say!(language, "report-at", what, time = clock.moment(time_s));
    let rate = |rate: Rate| at(language.bpm(rate.bpm), rate.time_s);
    let or_none = |value: Option<String>| value.unwrap_or_else(|| word("report-none").to_owned());
    let longest_run =
        |kind| or_none(longest(findings, kind).first().map(|it| language.run_in_full(it)));
    let fastest_run = |kind| or_none(fastest(findings, kind).map(|it| language.run_in_full(&it)));
    let bpm = |value: Option<f64>| measured(language, value, |it| language.bpm(it));
    let has_result = assessment.rates.is_some();
    let whole = findings
        .beats
        .windows(2)
        .filter(|it| it[1].interval_is_whole && !it[0].is_noisy && !it[1].is_noisy);
    let longest_rr = whole
        .map(|it| (it[1].time_s - it[0].time_s, it[0].time_s))
        .max_by(|a, b| a.0.total_cmp(&b.0));

    let recording = vec![
        (word("report-end"), clock.in_full(findings.duration_s)),
        (word("report-recorded"), time(findings.length_s() - total.missing_s)),
        (word("report-missing"), time(total.missing_s)),
        (word("report-unreadable"), time(total.unreadable_s)),
        (word("report-analysed"), time(total.readable_s)),
        (word("report-symptoms-marked"), count(symptoms.len())),
    ];
    let by_time = DayAndNight::of(findings, clock);
    let range = vec![
        (word("report-mean"), bpm(total.rates.map(|it| it.mean_bpm))),
        (word("report-lowest"), measured(language, total.rates, |it| rate(it.min))),
        (word("report-highest"), measured(language, total.rates, |it| rate(it.max))),
        (word("report-day-rate"), bpm(by_time.day_bpm)),
        (word("report-night-rate"), bpm(by_time.night_bpm)),
    ];
    if findings.is_rate_only() {
        return sheet
            .panels(&[(word("report-recording"), recording), (word("report-heart-rate"), range)]);
    }
    let limits = findings.limits();
    let slow = say!(language, "report-slow-episodes", limit = limits.slow_bpm);
    let fast = say!(language, "report-fast-episodes", limit = limits.fast_bpm);
    let pauses = say!(language, "report-pause-count", limit = limits.pause_s);
    let spells =
        vec![(slow.as_str(), times(EpisodeKind::Slow)), (fast.as_str(), times(EpisodeKind::Fast))];
    let rates = [vec![(word("report-total-beats"), count(total.beats))], range, spells].concat();
    let stops = stops(findings);
    let longest_af = longest(findings, EpisodeKind::Af).first().map(|it| it.span().seconds());
    let af_rate = measured(language, af_rates(findings), |it| {
        let [lowest, highest] = [it.min.bpm, it.max.bpm].map(|bpm| format!("{bpm:.0}"));
        say!(language, "review-rate-range", mean = language.bpm(it.mean_bpm), lowest, highest)
    });
    let rhythm = vec![
        (
            word("report-af-burden"),
            measured(language, total.af_burden_percent(), |it| percent(it / 100.0)),
        ),
        (word("report-af-episodes"), times(EpisodeKind::Af)),
        (word("report-longest-af"), or_none(longest_af.map(|it| language.length(it)))),
        (word("report-af-rate"), or_none(longest_af.map(|_| af_rate))),
        (pauses.as_str(), count(stops.len())),
        (word("report-long-pauses"), count(long_stops(findings))),
        (
            word("report-longest-pause"),
            or_none(stops.first().map(|it| at(language.extent(it), it.start_s))),
        ),
        (
            word("report-longest-clear-rr"),
            measured(language, longest_rr, |(rr_s, _)| {
                say!(language, "unit-seconds", seconds = format!("{rr_s:.2}"))
            }),
        ),
    ];
    sheet.panels(&[
        (word("report-recording"), recording),
        (word("report-heart-rate"), told(language, has_result, rates)),
        (word("report-fibrillation-and-pauses"), told(language, has_result, rhythm)),
    ]);

    let ventricular = vec![
        (word("report-beats-v"), beats(total.of(Class::V))),
        (word("report-couplets"), times(EpisodeKind::Couplet)),
        (word("report-bigeminy"), times(EpisodeKind::Bigeminy)),
        (word("report-trigeminy"), times(EpisodeKind::Trigeminy)),
        (word("report-runs-3-or-more"), times(EpisodeKind::VentricularRun)),
        (word("report-longest-run"), longest_run(EpisodeKind::VentricularRun)),
        (word("report-fastest-run"), fastest_run(EpisodeKind::VentricularRun)),
        (word("report-fusion-beats-f"), count(total.of(Class::F))),
    ];
    let supraventricular = vec![
        (word("report-beats-s"), beats(total.of(Class::S))),
        (word("report-runs-3-or-more"), times(EpisodeKind::SupraventricularRun)),
        (word("report-longest-run"), longest_run(EpisodeKind::SupraventricularRun)),
        (word("report-fastest-run"), fastest_run(EpisodeKind::SupraventricularRun)),
        (word("report-paced-beats-p"), beats(total.paced)),
    ];
    let unclassified = vec![(word("report-unclassified-q"), beats(total.unclassified()))];
    let power = |value: Option<f64>| measured(language, value, |it| format!("{it:.0} ms²"));
    let variability = vec![
        ("SDNN", milliseconds(language, hrv.sdnn_ms)),
        ("SDANN", milliseconds(language, hrv.sdann_ms)),
        ("RMSSD", milliseconds(language, hrv.rmssd_ms)),
        ("pNN50", measured(language, hrv.pnn50_percent, |it| percent(it / 100.0))),
        (word("report-lf-power"), power(hrv.lf_ms2)),
        (word("report-hf-power"), power(hrv.hf_ms2)),
    ];
    let intervals = vec![
        ("PR", milliseconds(language, typical.pr_ms())),
        ("QRS", milliseconds(language, typical.qrs_ms())),
        ("QT", milliseconds(language, typical.qt_ms())),
        ("QTcF", milliseconds(language, typical.qtc_ms())),
    ];
    sheet.panels(&[
        (word("report-ventricular"), told(language, has_result && has_shapes, ventricular)),
        (
            word("report-supraventricular-and-other"),
            [
                told(language, has_result && has_shapes, supraventricular),
                told(language, has_result, unclassified),
            ]
            .concat(),
        ),
        (word("report-variability"), told(language, has_result, variability)),
        (word("report-intervals"), told(language, has_result, intervals)),
    ]);
    let mut method = vec![say!(language, "report-method")];
    if !has_shapes {
        method.push(say!(language, "report-method-for-intervals"));
    }
    if !clock.knows_start() {
        method.push(say!(language, "report-times-from-start"));
    }
    sheet.paragraph(&language.sentences(method), SMALL);
}

/// Where nothing could be counted, a count of 0 would read as a clean bill.
fn told(language: Language, is_told: bool, mut facts: Vec<Fact>) -> Vec<Fact> {
    for fact in facts.iter_mut().filter(|_| !is_told) {
        fact.1 = language.word("report-not-measured").to_owned();
    }
    facts
}
