//! A summary's rate and fibrillation over time, with its symptoms and doses.

use jiff::civil::DateTime;
use leadline_assessment::{Period, ResultGroup, Visit};
use leadline_records::recording::LogKind;

use super::{DAY_S, History};
use crate::page::{AMBER, BLUE, Colour, GREEN, GREY, PURPLE, RULE};
use crate::plot::{Plot, up_to};
use crate::sheet::Sheet;

fn colour_of(group: ResultGroup) -> Colour {
    match group {
        ResultGroup::Regular => BLUE,
        ResultGroup::Af => PURPLE,
        ResultGroup::OtherFinding => AMBER,
        ResultGroup::NotKnown => GREY,
    }
}

pub(super) fn write(sheet: &mut Sheet, history: &History, periods: &[Period], length_s: f64) {
    let language = sheet.language;
    let origin = DateTime::from(*history.dates.start());
    let place_s = |moment: DateTime| moment.duration_since(origin).as_secs_f64();
    let rates = |visit: &Visit| -> Vec<(f64, f64)> {
        let days = visit.digest.iter().flat_map(|digest| &digest.days);
        days.map(|day| (place_s(visit.started) + day.start_s, day.mean_bpm)).collect()
    };

    let highest = up_to(history.visits.iter().flat_map(rates).map(|it| it.1)).end.max(120.0);
    let title = language.word("history-rate-plot");
    let plot = Plot::over_time(sheet, title, 50.0, 0.0..length_s, 0.0..highest);
    let mut legend = Vec::new();
    for group in ResultGroup::ALL {
        let visits = history.visits.iter().filter(|visit| visit.group() == group);
        let dots: Vec<_> = visits.flat_map(rates).collect();
        if !dots.is_empty() {
            legend.push((super::tables::short_name(language, group), colour_of(group)));
        }
        plot.dots(&mut sheet.page, dots, 1.1, colour_of(group));
    }
    plot.legend(sheet, &legend);

    let title = language.word("history-af-plot");
    let plot = Plot::over_time(sheet, title, 34.0, 0.0..length_s, 0.0..100.0);
    for period in periods {
        let Some(share) = period.af_share() else { continue };
        let start_s = place_s((*period.dates.start()).into());
        let end_s = place_s((*period.dates.end()).into()) + DAY_S;
        let margin_s = 0.08 * (end_s - start_s);
        let bar = plot.block(start_s + margin_s..end_s - margin_s, 0.0..100.0 * share);
        sheet.page.fill([bar], if share > 0.0 { PURPLE } else { RULE });
    }

    let mut symptoms = Vec::new();
    let mut doses = Vec::new();
    for visit in &history.visits {
        let moment = |time_s: f64| place_s(visit.started) + time_s..place_s(visit.started) + time_s;
        symptoms.extend(visit.symptoms.iter().map(|symptom| moment(symptom.time_s)));
        let taken = visit.journal.log.iter().filter(|entry| entry.kind == LogKind::Dose);
        doses.extend(taken.map(|dose| moment(dose.start_s)));
    }
    for (name, colour, mut spans) in
        [("report-symptom", GREEN, symptoms), ("report-dose", BLUE, doses)]
    {
        spans.retain(|span| (0.0..length_s).contains(&span.start));
        if !spans.is_empty() {
            plot.lane(sheet, language.word(name), spans, colour);
        }
    }
}
