//! Axes, and what is drawn between them.

use std::ops::Range;

use leadline_assessment::account::ticks;
use leadline_records::recording::Marker;
use leadline_signal::spectrum::{Series, Spectrogram};

use crate::page::{Area, BODY, Colour, GREY, INK, Page, Point, RULE, SMALL, WASH, WIDTH};
use crate::sheet::Sheet;
use crate::trace::simplified;

/// Room for the values left of a plot, for its title above and for the times below.
pub(crate) const INSET_MM: f64 = 17.0;
pub(crate) const LANE_MM: f64 = 3.3;
const TITLE_MM: f64 = 6.5;
const TICKS_MM: f64 = 4.5;
const LABEL: crate::page::Style = SMALL.sized(6.5);
/// From weak to strong. Each is darker than the last, so they survive a grey printer.
const SHADES: [Colour; 8] = [
    [247, 250, 240],
    [224, 241, 208],
    [186, 226, 190],
    [134, 203, 190],
    [80, 172, 196],
    [44, 130, 184],
    [30, 84, 154],
    [14, 38, 96],
];
pub(crate) const SHADES_DB: f64 = 32.0;

pub(crate) struct Plot {
    pub area: Area,
    x: Range<f64>,
    y: Range<f64>,
}

impl Plot {
    /// Over the whole recording, and the full width.
    pub(crate) fn over_time(
        sheet: &mut Sheet,
        title: &str,
        height_mm: f64,
        x: Range<f64>,
        y: Range<f64>,
    ) -> Self {
        let (outer, ticks) = (sheet.take(height_mm), sheet.clock.ticks(x.clone(), 12.0));
        Self::framed(&mut sheet.page, outer, title, x, y, ticks)
    }

    pub(crate) fn new(
        page: &mut Page,
        outer: Area,
        title: &str,
        x: Range<f64>,
        y: Range<f64>,
    ) -> Self {
        let ticks = ticks(&x, outer.width / 12.0);
        Self::framed(page, outer, title, x, y, ticks)
    }

    pub(crate) fn framed(
        page: &mut Page,
        outer: Area,
        title: &str,
        x: Range<f64>,
        y: Range<f64>,
        along: Vec<(f64, String)>,
    ) -> Self {
        let (width, height) = (outer.width - INSET_MM - 3.0, outer.height - TITLE_MM - TICKS_MM);
        let area = Area::new(outer.x + INSET_MM, outer.y + TITLE_MM, width, height);
        let plot = Self { area, x: sound(x), y: sound(y) };
        page.text((area.x, area.y - 1.8), title, BODY.sized(8.0).bold());
        let mut grid = Vec::new();
        for (value, label) in along {
            let x = plot.x_mm(value);
            grid.push(vec![(x, area.y), (x, area.bottom() + 0.8)]);
            page.text((x, area.bottom() + 3.4), label, LABEL.centred());
        }
        for (value, label) in ticks(&plot.y, (height / 5.0).max(2.5)) {
            let y = plot.y_mm(value);
            grid.push(vec![(area.x - 0.8, y), (area.right(), y)]);
            page.text((area.x - 1.4, y + 0.8), label, LABEL.right());
        }
        page.lines(grid, 0.1, RULE);
        page.outline(area, GREY);
        plot
    }

    pub(crate) fn x_mm(&self, x: f64) -> f64 {
        self.area.x + (x - self.x.start) / (self.x.end - self.x.start) * self.area.width
    }

    pub(crate) fn y_mm(&self, y: f64) -> f64 {
        self.area.bottom() - (y - self.y.start) / (self.y.end - self.y.start) * self.area.height
    }

    /// A value that is no number breaks the line.
    pub(crate) fn line(
        &self,
        page: &mut Page,
        values: impl IntoIterator<Item = Point>,
        width_mm: f64,
        colour: Colour,
    ) {
        let points = values.into_iter().map(|(x, y)| (self.x_mm(x), self.y_mm(y)));
        page.curve(simplified(points, 0.02), width_mm, colour, self.area);
    }

    pub(crate) fn dots(
        &self,
        page: &mut Page,
        values: impl IntoIterator<Item = Point>,
        size_mm: f64,
        colour: Colour,
    ) {
        let dots = values
            .into_iter()
            .filter(|it| it.1.is_finite())
            .map(|(x, y)| vec![(self.x_mm(x), self.y_mm(y))]);
        page.curve(dots.collect(), size_mm, colour, self.area);
    }

    /// The part of the plot between these values, and never too thin to see.
    pub(crate) fn block(&self, x: Range<f64>, y: Range<f64>) -> Area {
        let [left, right] =
            [x.start, x.end].map(|x| self.x_mm(x).clamp(self.area.x, self.area.right()));
        let [bottom, top] =
            [y.start, y.end].map(|y| self.y_mm(y).clamp(self.area.y, self.area.bottom()));
        let height = (bottom - top).max(0.2);
        Area::new(left, bottom - height, (right - left).max(0.2), height)
    }

    /// Stretches of time, from `top` down. Those that touch on the page are joined.
    pub(crate) fn stretches(
        &self,
        spans: impl IntoIterator<Item = Range<f64>>,
        top: f64,
        height: f64,
    ) -> Vec<Area> {
        let mut areas: Vec<Area> = Vec::new();
        for block in spans.into_iter().map(|span| self.block(span, self.y.clone())) {
            match areas.last_mut() {
                Some(last) if (last.x..=last.right()).contains(&block.x) => {
                    last.width = last.width.max(block.right() - last.x)
                }
                _ => areas.push(Area::new(block.x, top, block.width.max(0.3), height)),
            }
        }
        areas
    }

    /// A named row under the plot, with a mark for each of `spans`.
    pub(crate) fn lane(
        &self,
        sheet: &mut Sheet,
        name: &str,
        spans: Vec<Range<f64>>,
        colour: Colour,
    ) {
        let y = sheet.take(LANE_MM).y + 0.4;
        sheet.page.text((self.area.x - 1.4, y + 2.1), name, LABEL.right());
        sheet.page.fill([Area { y, height: 2.6, ..self.area }], WASH);
        sheet.page.fill(self.stretches(spans, y, 2.6), colour);
    }

    /// Parts the plot into named bands along x.
    pub(crate) fn bands(&self, page: &mut Page, edges: &[f64], names: &[&str]) {
        let line = |&edge: &f64| {
            vec![(self.x_mm(edge), self.area.y), (self.x_mm(edge), self.area.bottom())]
        };
        page.lines(edges.iter().map(line).collect(), 0.15, GREY);
        for (pair, name) in edges.windows(2).zip(names) {
            page.text(
                (self.x_mm((pair[0] + pair[1]) / 2.0), self.area.y + 3.0),
                *name,
                LABEL.centred(),
            );
        }
    }

    /// A line at the start of each, and its name where there is room.
    pub(crate) fn mark(&self, sheet: &mut Sheet, markers: &[Marker]) {
        let line = |marker: &Marker| {
            let x = self.x_mm(marker.start_s);
            vec![(x, self.area.y), (x, self.area.bottom())]
        };
        sheet.page.lines(markers.iter().map(line).collect(), 0.3, INK);
        for (at, marker) in markers.iter().enumerate() {
            let x = self.x_mm(marker.start_s) + 0.8;
            let next = markers.get(at + 1).map_or(self.area.right(), |it| self.x_mm(it.start_s));
            if next - x > 4.0 {
                let name = sheet.fonts.fit(&marker.name, LABEL, next - x);
                let width = sheet.fonts.width_mm(&name, LABEL);
                sheet.page.fill([Area::new(x - 0.3, self.area.y + 1.9, width + 0.6, 2.8)], WASH);
                sheet.page.text((x, self.area.y + 4.1), name, LABEL.coloured(INK));
            }
        }
    }

    /// Names the lines, right of the title.
    pub(crate) fn legend(&self, sheet: &mut Sheet, entries: &[(&str, Colour)]) {
        let (mut x, y) = (self.area.right(), self.area.y - 1.8);
        for (name, colour) in entries.iter().rev() {
            sheet.page.text((x, y), *name, SMALL.right());
            x -= sheet.fonts.width_mm(name, SMALL) + 4.0;
            sheet.page.fill([Area::new(x, y - 1.6, 3.0, 1.4)], *colour);
            x -= 3.0;
        }
    }

    /// Shades the top [`SHADES_DB`] of power. `y_per_hz` is the plot's unit.
    pub(crate) fn spectrogram(&self, page: &mut Page, spectra: &Spectrogram, y_per_hz: f64) {
        const MOST_COLUMNS: usize = 250;
        const MOST_ROWS: usize = 100;
        let step_y = spectra.step_hz * y_per_hz;
        let bins = (self.y.end / step_y) as usize + 1;
        let (across, up) =
            (spectra.columns.len().div_ceil(MOST_COLUMNS).max(1), bins.div_ceil(MOST_ROWS).max(1));
        let cell_db = |columns: &[Option<Vec<f32>>], row: usize| {
            let values = columns.iter().flatten().flat_map(|it| it.iter().skip(row * up).take(up));
            let (sum, count) =
                values.fold((0.0, 0.0), |(sum, n), it| (sum + f64::from(*it), n + 1.0));
            10.0 * f64::log10(sum / count)
        };
        let columns: Vec<Vec<f64>> = (spectra.columns.chunks(across))
            .map(|columns| (0..bins.div_ceil(up)).map(|row| cell_db(columns, row)).collect())
            .collect();
        let top_db = quantile(columns.iter().flatten().copied(), 0.995).unwrap_or(0.0);
        let shade = |db: &f64| {
            db.is_finite()
                .then(|| (((db - top_db) / SHADES_DB + 1.0) * 8.0).clamp(0.0, 7.0) as usize)
        };
        let mut areas: [Vec<Area>; 8] = Default::default();
        for (index, column) in columns.iter().enumerate() {
            let x = |index: usize| {
                spectra.start_s
                    + ((index * across).min(spectra.columns.len()) as f64 - 0.5) * spectra.step_s
            };
            let y = |row: usize| ((row * up) as f64 - 0.5) * step_y;
            let mut row = 0;
            for run in column.chunk_by(|a, b| shade(a) == shade(b)) {
                if let Some(shade) = shade(&run[0]) {
                    areas[shade]
                        .push(self.block(x(index)..x(index + 1), y(row)..y(row + run.len())));
                }
                row += run.len();
            }
        }
        areas.into_iter().zip(SHADES).for_each(|(areas, colour)| page.fill(areas, colour));
        page.outline(self.area, GREY);
    }
}

pub(crate) fn halves(area: Area) -> [Area; 2] {
    [0.0, WIDTH / 2.0].map(|x| Area { x, width: WIDTH / 2.0, ..area })
}

pub(crate) fn values(series: &Series) -> impl Iterator<Item = Point> + Clone {
    series.points().map(|(time_s, value)| (time_s, value.unwrap_or(f64::NAN)))
}

/// From zero to a little above the highest.
pub(crate) fn up_to(values: impl IntoIterator<Item = f64>) -> Range<f64> {
    0.0..1.15 * values.into_iter().filter(|it| it.is_finite()).fold(0.0, f64::max)
}

/// Of the values that are numbers.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().filter(|it| it.is_finite()).collect();
    let at = (values.len().checked_sub(1)? as f64 * share).round() as usize;
    Some(*values.select_nth_unstable_by(at, f64::total_cmp).1)
}

fn sound(range: Range<f64>) -> Range<f64> {
    if (range.end - range.start).is_normal() && range.end > range.start { range } else { 0.0..1.0 }
}
