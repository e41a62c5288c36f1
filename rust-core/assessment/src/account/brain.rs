//! An EEG's bands and spectrum, by condition and over time.

use std::ops::Range;

use leadline_signal::eeg::{Findings, Measures};

use super::conditions::{Condition, Measured};
use super::graph::{bins, scaled};
use super::table::{Cell, Column};
use super::{Account, Context, Graph, Line, Part, Style};
use crate::say;

const BANDS: [&str; 4] = ["Delta", "Theta", "Alpha", "Beta"];
const SHOWN_HZ: Range<f64> = 0.5..30.0;
/// Following a cue takes a moment.
const SETTLING_S: f64 = 2.0;

pub(super) fn account(context: &Context, found: &Findings) -> Account {
    let (language, unit) = (context.language, &context.unit.name);
    let keys = BANDS.map(|band| context.unit.power_key(&band.to_lowercase()));
    let conditions = context.conditions();
    let measured: Vec<_> = conditions.iter().map(|it| (it, settled(found, it))).collect();

    let mut columns = vec![Column::shown("clean_s", language.word("account-clean-s"))];
    let band = |(key, band)| Column::shown(key, format!("{band} ({unit}²)"));
    columns.extend(keys.iter().zip(BANDS).map(band));
    columns.push(Column::shown("peak_alpha_hz", language.word("account-peak-alpha")));
    let rows = measured.iter().map(|(condition, it)| row(condition, it.as_ref())).collect();
    let mut account = context.compare(language.word("account-alpha-power"), columns, rows);

    let line = |name: &str, measures: &Measures| Line {
        name: name.to_owned(),
        points: bins(&measures.spectrum, &SHOWN_HZ, 1.0, 1.0),
    };
    let mut lines: Vec<_> = measured
        .iter()
        .filter_map(|(condition, it)| Some(line(&condition.name, &it.as_ref()?.0)))
        .collect();
    if lines.is_empty() {
        lines.extend(found.measures.iter().map(|measures| line("", measures)));
    }
    let title = say!(language, "report-eeg-spectrum", unit);
    account.parts.push(Part::Graph(Graph::new(title, Style::Lines, 0.0..SHOWN_HZ.end, lines)));
    for (band, power) in BANDS.iter().zip(&found.band_power) {
        let title = say!(language, "account-band-over-time", band, unit);
        account.parts.push(Part::Graph(context.over_time(title, Style::Lines, scaled(power, 1.0))));
    }

    let rows = found.band_power[0].points().enumerate().map(|(at, (time_s, _))| {
        let powers = found.band_power.iter().map(|band| band.values[at].map(f64::from).into());
        (time_s, powers.collect())
    });
    account.course.push(context.course("bands", keys, rows));
    account
}

fn settled(found: &Findings, condition: &Condition) -> Option<(Measures, f64)> {
    let spans = condition.spans.iter().map(|span| span.start + SETTLING_S..span.end);
    found.within(&spans.collect::<Vec<_>>())
}

fn row<'a>(condition: &'a Condition, measured: Option<&(Measures, f64)>) -> Measured<'a> {
    let measures = measured.map(|it| &it.0);
    let mut cells = vec![Cell::from(measured.map_or(0.0, |it| it.1))];
    cells.extend(
        (0..BANDS.len()).map(|band| Cell::from(measures.map(|it| it.band_power.in_order()[band]))),
    );
    cells.push(measures.and_then(|it| it.peak_alpha_hz).into());
    Measured { condition, main: measures.map(|it| it.band_power.alpha), cells }
}
