//! A summary's tables: period by period, and each recording.

use leadline_assessment::{Digest, Period, ResultGroup, Visit, say};
use leadline_records::recording::LogKind;

use crate::numbers::{count, known, percent};
use crate::page::WIDTH;
use crate::sheet::{Column, Sheet};
use crate::{Clock, Language};

pub(super) fn short_name(language: Language, group: ResultGroup) -> &'static str {
    language.word(match group {
        ResultGroup::Regular => "history-regular",
        ResultGroup::Af => "report-af",
        ResultGroup::OtherFinding => "history-other",
        ResultGroup::NotKnown => "history-not-judged",
    })
}

pub(super) fn periods(sheet: &mut Sheet, periods: &[Period]) {
    let language = sheet.language;
    let mut columns = vec![Column::text(language.word("history-period"), 36.0)];
    columns.extend(ResultGroup::ALL.map(|it| Column::number(short_name(language, it), 17.0)));
    columns.extend([
        Column::number(language.word("history-af-share"), 22.0),
        Column::number(language.word("history-rates"), 29.0),
        Column::number(language.word("report-symptoms"), 17.0),
        Column::number(language.word("history-doses"), 13.0),
    ]);
    let row = |period: &Period| {
        let (first, last) = (period.dates.start(), period.dates.end());
        let dates = match first == last {
            true => first.to_string(),
            false => format!("{first} – {}", last.strftime("%m-%d")),
        };
        let rates = |[low, mean, high]: [f64; 3]| match period.rates_bpm.len() {
            1 => format!("{mean:.0}"),
            _ => format!("{mean:.0} ({low:.0}–{high:.0})"),
        };
        let mut cells = vec![dates];
        cells.extend(period.results.map(count));
        cells.push(known(period.af_share(), percent));
        cells.push(known(period.rate_range_bpm(), rates));
        cells.extend([period.symptoms, period.doses].map(count));
        cells
    };
    sheet.heading(language.word("history-by-period"), 20.0);
    sheet.table(&columns, periods.iter().map(row));
}

pub(super) fn visits(sheet: &mut Sheet, visits: &[Visit]) {
    let language = sheet.language;
    let columns = [
        Column::text(language.word("report-start"), 27.0),
        Column::number(language.word("report-length"), 20.0),
        Column::number(language.word("report-heart-rate"), 18.0),
        Column::text(language.word("review-result"), 55.0),
        Column::text(language.word("history-diary"), WIDTH - 120.0),
    ];
    let row = |visit: &Visit| {
        let digest = visit.digest.as_ref();
        vec![
            visit.started.strftime("%F %R").to_string(),
            language.length(visit.duration_s),
            known(digest.and_then(|it| it.mean_bpm), |bpm| language.bpm(bpm)),
            digest
                .map_or_else(|| say!(language, "history-not-analysed"), |it| result(language, it)),
            diary(language, visit),
        ]
    };
    sheet.heading(language.word("history-each"), 20.0);
    sheet.table(&columns, visits.iter().map(row));
}

fn result(language: Language, digest: &Digest) -> String {
    let headline = digest.headline(language);
    let others = digest.points.iter().map(|it| it.headline(language)).filter(|&it| it != headline);
    language.list([headline].into_iter().chain(others).map(str::to_owned))
}

fn diary(language: Language, visit: &Visit) -> String {
    let clock = Clock::new(Some(visit.started), visit.duration_s);
    let journal = &visit.journal;
    let symptoms = visit.symptoms.iter().map(|symptom| language.diary(&symptom.diary));
    let log = journal.log.iter().map(|entry| match entry.kind {
        LogKind::NoSymptoms => language.log_entry(entry),
        _ => {
            let time = clock.hour_and_minute(entry.start_s);
            say!(language, "report-at", what = language.log_entry(entry), time)
        }
    });
    let words = [&journal.title, &journal.notes].map(|text| text.trim().to_owned());
    language.list(words.into_iter().chain(symptoms).chain(log))
}
