//! The first pages of a training or an experiment.

use leadline_assessment::account::{Account, Graph, Part, Style, Table};

use crate::page::{AMBER, BLUE, Colour, GREEN, GREY, INK, PURPLE, RED, SMALL, WIDTH};
use crate::plot::Plot;
use crate::sheet::{Column, Sheet};

const GRAPH_MM: f64 = 34.0;
const COLOURS: [Colour; 6] = [BLUE, AMBER, GREEN, PURPLE, GREY, INK];
const LEGEND_MM: f64 = 110.0;

/// Writes nothing for a recording that was neither.
pub(crate) fn write(sheet: &mut Sheet, account: &Account) {
    let Some(headline) = &account.headline else { return };
    sheet.banner(headline, &account.text, BLUE);
    for part in &account.parts {
        match part {
            Part::Table(it) => table(sheet, it),
            Part::Graph(it) => graph(sheet, it),
        }
    }
    sheet.heading(sheet.language.word("account-whole-recording"), 220.0);
}

fn table(sheet: &mut Sheet, table: &Table) {
    let mut rows = table.cells().into_iter();
    let Some(headings) = rows.next() else { return };
    let width_mm = WIDTH / (headings.len() as f64 + 0.5);
    let column = |(at, heading)| match at {
        0 => Column::text(heading, 1.5 * width_mm),
        _ => Column::number(heading, width_mm),
    };
    let columns: Vec<_> = headings.iter().map(String::as_str).enumerate().map(column).collect();
    sheet.heading(&table.title, 15.0);
    sheet.table(&columns, rows);
}

fn graph(sheet: &mut Sheet, graph: &Graph) {
    let ticks = match graph.is_over_time {
        true => sheet.clock.ticks(graph.x.clone(), 12.0),
        false => graph.x_ticks(15.0),
    };
    let outer = sheet.take(GRAPH_MM);
    let plot =
        Plot::framed(&mut sheet.page, outer, &graph.title, graph.x.clone(), graph.y(), ticks);
    let mut legend = Vec::new();
    for (line, &colour) in graph.lines.iter().zip(COLOURS.iter().cycle()) {
        let points = line.points.iter().copied();
        match graph.style {
            Style::Lines => plot.line(&mut sheet.page, points, 0.3, colour),
            Style::Dots => plot.dots(&mut sheet.page, points, 0.8, colour),
            Style::Bars => {
                sheet.page.fill(points.map(|(x, y)| plot.block(x - 0.35..x + 0.35, 0.0..y)), colour)
            }
        }
        let room_mm = LEGEND_MM / graph.lines.len() as f64 - 7.0;
        let name = sheet.fonts.fit(&line.name, SMALL, room_mm.max(4.0));
        legend.extend((!name.is_empty()).then_some((name, colour)));
    }
    if let Some(target) = graph.target {
        plot.line(&mut sheet.page, [(graph.x.start, target), (graph.x.end, target)], 0.35, RED);
        legend.push((sheet.language.word("account-target").to_owned(), RED));
    }
    plot.mark(sheet, &graph.markers);
    plot.legend(
        sheet,
        &legend.iter().map(|(name, colour)| (name.as_str(), *colour)).collect::<Vec<_>>(),
    );
}
