//! The tables: hour by hour, symptoms, and episodes.

use leadline_assessment::{longest, say};
use leadline_records::Symptom;
use leadline_signal::ecg::{Around, Class, EpisodeKind, Findings, Span};

use crate::Clock;
use crate::numbers::{UNKNOWN, count, known};
use crate::page::{SMALL, WIDTH};
use crate::sheet::{Column, Sheet};

const HOUR_S: f64 = 3600.0;
/// More than anyone marks in ten days.
pub(super) const MOST_SYMPTOMS: usize = 500;
const EPISODES_OF_A_KIND: usize = 5;

/// A recording of a few hours or less is cut finer.
pub(super) fn hours(
    sheet: &mut Sheet,
    findings: &Findings,
    symptoms: &[Symptom],
    has_shapes: bool,
) {
    let (language, clock, duration_s) = (sheet.language, sheet.clock, findings.duration_s);
    let word = |id| language.word(id);
    let step_s = Clock::step_s(duration_s, 8.0).clamp(60.0, HOUR_S);
    let inner = clock.round_times(1.0..duration_s - 1.0, step_s);
    let edges: Vec<f64> = [0.0].into_iter().chain(inner).chain([duration_s.next_up()]).collect();
    let stops = leadline_assessment::stops(findings);
    let row = |name: String, span: Span| {
        let (tally, within) = (findings.tally(span), span.start_s..span.end_s);
        let told = |is_told: bool, number: usize| {
            known(tally.rates.filter(|_| is_told), |_| count(number))
        };
        let starts =
            |kind| findings.episodes_of(kind).filter(|it| within.contains(&it.start_s)).count();
        let [low, mean, high] = tally.rates.map_or([UNKNOWN; 3].map(String::from), |it| {
            [it.min.bpm, it.mean_bpm, it.max.bpm].map(|bpm| format!("{bpm:.0}"))
        });
        let minutes = |seconds: f64| {
            if seconds > 0.0 { format!("{:.1}", (seconds / 60.0).max(0.1)) } else { "0".to_owned() }
        };
        vec![
            name,
            minutes(tally.readable_s),
            told(true, tally.beats),
            low,
            mean,
            high,
            told(has_shapes, tally.of(Class::V)),
            told(has_shapes, starts(EpisodeKind::VentricularRun)),
            told(has_shapes, tally.of(Class::S)),
            told(has_shapes, starts(EpisodeKind::SupraventricularRun)),
            told(true, stops.iter().filter(|it| within.contains(&it.start_s)).count()),
            known(tally.rates, |_| minutes(tally.af_s)),
            count(symptoms.iter().filter(|it| within.contains(&it.time_s)).count()),
        ]
    };
    let parts =
        edges.windows(2).map(|it| row(clock.minute(it[0]), Span { start_s: it[0], end_s: it[1] }));
    let all =
        row(word("report-all").to_owned(), Span { start_s: 0.0, end_s: duration_s.next_up() });
    let columns = [
        Column::text(word("report-from"), 21.0),
        Column::number(word("report-analysed-min"), 18.0),
        Column::number(word("report-beats"), 16.0),
        Column::number(word("report-lowest-rate"), 13.0),
        Column::number(word("report-mean-rate"), 12.0),
        Column::number(word("report-highest-rate"), 13.0),
        Column::number(word("report-v-beats"), 14.0),
        Column::number(word("report-v-runs"), 12.0),
        Column::number(word("report-s-beats"), 14.0),
        Column::number(word("report-s-runs"), 12.0),
        Column::number(word("report-pauses"), 12.0),
        Column::number(word("report-af-min"), 14.0),
        Column::number(word("report-marks"), 14.0),
    ];
    let step = language.length(step_s);
    let title = match step_s < HOUR_S {
        true => say!(language, "report-each-step", step),
        false => say!(language, "report-hour-by-hour"),
    };
    sheet.heading(&title, 30.0);
    sheet.table(&columns, parts.chain([all]));
}

/// With the `findings` of an ECG, each stands beside its rhythm.
pub(crate) fn symptoms(sheet: &mut Sheet, symptoms: &[Symptom], findings: Option<&Findings>) {
    let (language, clock) = (sheet.language, sheet.clock);
    if symptoms.is_empty() {
        return;
    }
    let rhythm_mm = if findings.is_some() { 65.0 } else { 0.0 };
    let mut columns = vec![
        Column::text("#", 8.0),
        Column::text(language.word("report-time"), 25.0),
        Column::text(language.word("report-what-the-patient-noted"), WIDTH - 33.0 - rhythm_mm),
    ];
    columns.extend(findings.map(|_| Column::text(language.word("report-rhythm"), rhythm_mm)));
    let rows = symptoms.iter().take(MOST_SYMPTOMS).enumerate().map(|(index, it)| {
        let rhythm = findings.map(|findings| language.rhythm_during(findings, it));
        vec![
            count(index + 1),
            clock.moment(it.time_s),
            language.symptom(it),
            rhythm.unwrap_or_default(),
        ]
    });
    sheet.heading(language.word("report-symptoms"), 14.0);
    sheet.table(&columns, rows);
    if findings.is_some() {
        let (before, after) = (Around::BEFORE_S, Around::AFTER_S);
        sheet.paragraph(&say!(language, "report-rhythm-window", before, after), SMALL);
    }
    if let Some(more @ 1..) = symptoms.len().checked_sub(MOST_SYMPTOMS) {
        sheet.paragraph(&say!(language, "report-later-marks-not-shown", more), SMALL);
    }
}

pub(super) fn episodes(sheet: &mut Sheet, findings: &Findings) {
    let (language, clock, mut rows) = (sheet.language, sheet.clock, Vec::new());
    for &kind in EpisodeKind::ALL.iter().filter(|&&kind| kind != EpisodeKind::Unreadable) {
        let all = longest(findings, kind);
        let is_minor =
            matches!(kind, EpisodeKind::Couplet | EpisodeKind::Bigeminy | EpisodeKind::Trigeminy);
        for (index, it) in
            all.iter().take(if is_minor { 1 } else { EPISODES_OF_A_KIND }).enumerate()
        {
            let total = || language.length(all.iter().map(|it| it.span().seconds()).sum());
            let head = if index == 0 {
                [language.episode(kind).to_owned(), count(all.len()), total()]
            } else {
                Default::default()
            };
            rows.push(
                [head, [clock.moment(it.start_s), clock.moment(it.end_s), language.extent(it)]]
                    .concat(),
            );
        }
    }
    if rows.is_empty() {
        return;
    }
    let columns = [
        Column::text(language.word("report-kind"), 38.0),
        Column::number(language.word("report-in-all"), 15.0),
        Column::number(language.word("report-total-time"), 26.0),
        Column::number(language.word("report-column-start"), 32.0),
        Column::number(language.word("report-column-end"), 27.0),
        Column::number(language.word("report-length-and-mean-rate"), 47.0),
    ];
    sheet.heading(language.word("report-longest-episodes-each-kind"), 20.0);
    sheet.table(&columns, rows);
}
