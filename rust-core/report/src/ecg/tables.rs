//! The tables: by day and by hour, symptoms, and episodes.

use leadline_assessment::{longest, say};
use leadline_records::Symptom;
use leadline_signal::ecg::{Around, Class, EpisodeKind, Findings, Span};

use crate::numbers::{UNKNOWN, count, known};
use crate::page::{BODY, SMALL, WIDTH};
use crate::sheet::{Column, Sheet};
use crate::{Clock, Language};

const HOUR_S: f64 = 3600.0;
/// More than anyone marks in ten days.
pub(super) const MOST_SYMPTOMS: usize = 500;
const FIRST_PAGE_SYMPTOMS: usize = 5;
const EPISODES_OF_A_KIND: usize = 5;

/// For a recording of more than a day.
pub(super) fn days(sheet: &mut Sheet, findings: &Findings, symptoms: &[Symptom], has_shapes: bool) {
    let clock = sheet.clock;
    if findings.length_s() <= 25.0 * HOUR_S {
        return;
    }
    let name = |span: Span| match clock.date_and_minute(span.start_s).split_once(' ') {
        Some((date, _)) => date.to_owned(),
        None => clock.minute(span.start_s),
    };
    let days = clock.days().into_iter().map(|span| (name(span), span)).collect();
    sheet.heading(sheet.language.word("report-day-by-day"), 30.0);
    periods(sheet, days, findings, symptoms, has_shapes);
}

/// A recording of a few hours or less is cut finer.
pub(super) fn hours(
    sheet: &mut Sheet,
    findings: &Findings,
    symptoms: &[Symptom],
    has_shapes: bool,
) {
    let (language, clock) = (sheet.language, sheet.clock);
    let Span { start_s, end_s } = findings.span();
    let step_s = Clock::step_s(findings.length_s(), 8.0).clamp(60.0, HOUR_S);
    let inner = clock.round_times(start_s + 1.0..end_s - 1.0, step_s);
    let edges: Vec<f64> = [start_s].into_iter().chain(inner).chain([end_s.next_up()]).collect();
    let parts =
        edges.windows(2).map(|it| (clock.minute(it[0]), Span { start_s: it[0], end_s: it[1] }));
    let title = match step_s < HOUR_S {
        true => say!(language, "report-each-step", step = language.length(step_s)),
        false => say!(language, "report-hour-by-hour"),
    };
    sheet.heading(&title, 30.0);
    periods(sheet, parts.collect(), findings, symptoms, has_shapes);
}

/// A row for each named period, and one for all.
fn periods(
    sheet: &mut Sheet,
    periods: Vec<(String, Span)>,
    findings: &Findings,
    symptoms: &[Symptom],
    has_shapes: bool,
) {
    let (language, duration_s) = (sheet.language, findings.duration_s);
    let word = |id| language.word(id);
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
    let rows: Vec<_> =
        periods.into_iter().map(|(name, span)| row(name, span)).chain([all]).collect();
    let has_unknown = rows.iter().flatten().any(|cell| cell == UNKNOWN);
    sheet.table(&columns, rows);
    if has_unknown {
        sheet.paragraph(word("report-dash-key"), SMALL);
    }
}

/// For the first page: a few symptoms in brief, chosen by the gravity of their rhythm.
/// True if that was all there is to say of them.
pub(super) fn first_symptoms(sheet: &mut Sheet, symptoms: &[Symptom], findings: &Findings) -> bool {
    let language = sheet.language;
    if symptoms.is_empty() {
        return true;
    }
    let mut shown: Vec<_> = symptoms.iter().take(MOST_SYMPTOMS).enumerate().collect();
    shown.sort_by_cached_key(|(_, it)| {
        let around = findings.around_span(Span { start_s: it.time_s, end_s: it.end_s() });
        let rank = |kind| EpisodeKind::ALL.iter().position(|it| it == kind);
        (around.episodes.first().and_then(rank).unwrap_or(usize::MAX), around.tally.extra() == 0)
    });
    shown.truncate(FIRST_PAGE_SYMPTOMS);
    shown.sort_by_key(|it| it.0);

    let columns = symptom_columns(language, true);
    let mut is_all = shown.len() == symptoms.len();
    let mut rows = Vec::new();
    for &(index, symptom) in &shown {
        let mut row = symptom_row(sheet, index, symptom, Some(findings));
        let brief = sheet.fonts.fit(&row[2], BODY, 1.6 * columns[2].width_mm);
        is_all &= !brief.ends_with('…');
        row[2] = brief;
        rows.push(row);
    }
    sheet.subheading(&match shown.len() < symptoms.len() {
        true => say!(language, "report-some-symptoms", shown = shown.len(), all = symptoms.len()),
        false => say!(language, "report-symptoms"),
    });
    sheet.table(&columns, rows);
    if is_all {
        rhythm_window(sheet);
    }
    is_all
}

fn symptom_columns(language: Language, has_rhythm: bool) -> Vec<Column<'static>> {
    let rhythm_mm = if has_rhythm { 85.0 } else { 0.0 };
    let mut columns = vec![
        Column::text("#", 8.0),
        Column::text(language.word("report-time"), 25.0),
        Column::text(language.word("report-what-the-patient-noted"), WIDTH - 33.0 - rhythm_mm),
    ];
    columns.extend(has_rhythm.then(|| Column::text(language.word("report-rhythm"), rhythm_mm)));
    columns
}

fn symptom_row(
    sheet: &Sheet,
    index: usize,
    it: &Symptom,
    findings: Option<&Findings>,
) -> Vec<String> {
    let language = sheet.language;
    let rhythm = findings.map(|findings| language.rhythm_during(findings, it));
    vec![
        count(index + 1),
        sheet.clock.moment(it.time_s),
        language.symptom(it),
        rhythm.unwrap_or_default(),
    ]
}

fn rhythm_window(sheet: &mut Sheet) {
    let (before, after) = (Around::BEFORE_S, Around::AFTER_S);
    sheet.paragraph(&say!(sheet.language, "report-rhythm-window", before, after), SMALL);
}

/// With the `findings` of an ECG, each stands beside its rhythm.
pub(crate) fn symptoms(sheet: &mut Sheet, symptoms: &[Symptom], findings: Option<&Findings>) {
    let language = sheet.language;
    if symptoms.is_empty() {
        return;
    }
    let shown = symptoms.iter().take(MOST_SYMPTOMS).enumerate();
    let rows: Vec<_> = shown.map(|(index, it)| symptom_row(sheet, index, it, findings)).collect();
    sheet.heading(language.word("report-symptoms"), 14.0);
    sheet.table(&symptom_columns(language, findings.is_some()), rows);
    if findings.is_some() {
        rhythm_window(sheet);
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
