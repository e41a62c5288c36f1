//! An EMG's level and frequency, by condition and over time.

use leadline_signal::emg::{Burst, Findings};

use super::conditions::{Condition, Measured};
use super::graph::{bins, scaled};
use super::table::{Cell, Column};
use super::{Account, Context, Graph, Line, Part, Style, Table};
use crate::say;

pub(super) fn account(context: &Context, found: &Findings) -> Account {
    let (language, unit, scale) = (context.language, &context.unit.name, context.unit.scale);
    let conditions = context.conditions();
    let columns = vec![
        Column::shown(
            context.unit.key("mean_envelope"),
            say!(language, "account-mean-level", unit),
        ),
        Column::shown("contractions", language.word("account-contractions")),
        Column::shown("median_hz", language.word("account-median-hz")),
    ];
    let rows = conditions.iter().map(|condition| row(found, condition, scale)).collect();
    let mut account = context.compare(language.word("account-the-level"), columns, rows);

    let title = say!(language, "report-effort-rms-envelope", unit);
    let effort = context.over_time(title, Style::Lines, scaled(&found.envelope, scale));
    let band_hz = 0.0..found.band_hz.1;
    let lines = found.spectrum.iter().map(|spectrum| Line {
        name: String::new(),
        points: bins(spectrum, &band_hz, 1.0, scale * scale),
    });
    let title = say!(language, "report-emg-spectrum", unit);
    let spectrum = Graph::new(title, Style::Lines, band_hz.clone(), lines.collect());
    account.parts.extend([effort, fatigue(context, found), spectrum].map(Part::Graph));

    let keys = ["length_s".to_owned(), context.unit.key("rms"), "median_hz".to_owned()];
    let rows = found.bursts.iter().map(|burst| {
        let measures =
            [Some(burst.end_s - burst.start_s), Some(burst.rms * scale), median_hz(found, burst)];
        (burst.start_s, measures.map(Cell::from).to_vec())
    });
    account.course = vec![context.course("contractions", keys, rows), envelope(context, found)];
    account
}

pub(super) fn fatigue(context: &Context, found: &Findings) -> Graph {
    let title = say!(context.language, "report-fatigue-median-frequency-hz");
    let medians = found.frequencies.iter().map(|point| (point.time_s, point.median_hz));
    context.over_time(title, Style::Dots, medians.collect())
}

pub(super) fn envelope(context: &Context, found: &Findings) -> Table {
    let points = scaled(&found.envelope, context.unit.scale).into_iter();
    let rows = points.map(|(time_s, level)| (time_s, vec![level.into()]));
    context.course("envelope", [context.unit.key("envelope")], rows)
}

pub(super) fn median_hz(found: &Findings, burst: &Burst) -> Option<f64> {
    let first = found.frequencies.partition_point(|point| point.time_s < burst.start_s);
    let within = found.frequencies[first..].iter().take_while(|point| point.time_s <= burst.end_s);
    mean(within.map(|point| point.median_hz))
}

pub(super) fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

fn row<'a>(found: &Findings, condition: &'a Condition, scale: f64) -> Measured<'a> {
    let levels = found.envelope.points().filter(|point| condition.holds(point.0));
    let level = mean(levels.filter_map(|point| point.1)).map(|level| level * scale);
    let contractions = found.bursts.iter().filter(|burst| condition.holds(burst.start_s)).count();
    let frequencies = found.frequencies.iter().filter(|point| condition.holds(point.time_s));
    let median_hz = mean(frequencies.map(|point| point.median_hz));
    let cells = vec![level.into(), Cell::Count(contractions), median_hz.into()];
    Measured { condition, main: level, cells }
}
