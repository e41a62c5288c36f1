//! An EGG's rhythm and spectrum, by condition and over time.

use std::ops::Range;

use leadline_signal::egg::Findings;
use leadline_signal::spectrum::Spectrum;

use super::conditions::Measured;
use super::graph::{bins, scaled};
use super::table::Column;
use super::{Account, Context, Graph, Line, Part, Style};
use crate::say;

const SHOWN_CPM: Range<f64> = 0.9..10.0;

pub(super) fn account(context: &Context, found: &Findings) -> Account {
    let (language, unit, scale) = (context.language, &context.unit.name, context.unit.scale);
    let cpm = language.word("report-cycles-a-minute");
    let conditions = context.conditions();
    let measured: Vec<_> = conditions.iter().map(|it| (it, found.within(&it.spans))).collect();

    let columns = vec![
        Column::shown("dominant_cpm", say!(language, "account-rhythm", cpm)),
        Column::shown(context.unit.key("rhythm_rms"), say!(language, "account-rhythm-rms", unit)),
    ];
    let rows = measured.iter().map(|(condition, part)| {
        let rms = part.as_ref().and_then(|it| it.dominant_rms).map(|rms| rms * scale);
        let cells = vec![part.as_ref().and_then(|it| it.dominant_cpm).into(), rms.into()];
        Measured { condition, main: rms.map(|rms| rms * rms), cells }
    });
    let mut account =
        context.compare(language.word("account-rhythm-power"), columns, rows.collect());
    if measured.iter().any(|(_, part)| part.is_none()) {
        account.text = language.sentences([account.text, say!(language, "account-four-minutes")]);
    }

    let line = |name: &str, spectrum: &Spectrum| Line {
        name: name.to_owned(),
        points: bins(spectrum, &SHOWN_CPM, 60.0, scale * scale),
    };
    let mut lines: Vec<_> = measured
        .iter()
        .filter_map(|(condition, it)| Some(line(&condition.name, &it.as_ref()?.spectrum)))
        .collect();
    if lines.is_empty() {
        lines.extend(found.spectrum.iter().map(|spectrum| line("", spectrum)));
    }
    let title = say!(language, "report-egg-spectrum", unit, cpm);
    account.parts.push(Part::Graph(Graph::new(title, Style::Lines, 0.0..SHOWN_CPM.end, lines)));
    let title = say!(language, "report-dominant-rhythm-over-time", cpm);
    let rhythm = context.over_time(title, Style::Dots, scaled(&found.running_cpm, 1.0));
    account.parts.push(Part::Graph(rhythm));

    let rows = found.running_cpm.points().map(|(time_s, cpm)| (time_s, vec![cpm.into()]));
    account.course.push(context.course("rhythm", ["dominant_cpm".to_owned()], rows));
    account
}
