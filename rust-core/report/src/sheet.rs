//! Lays headings, text, figures and tables down the pages.

use leadline_records::recording::LogEntry;

use crate::fonts::Fonts;
use crate::page::{Area, BLUE, BODY, Colour, GREY, Page, Point, RULE, SMALL, Style, WASH, WIDTH};
use crate::{Clock, Language, Options};

/// Below the running head.
const TOP_MM: f64 = 6.5;
/// The longest note that the app takes fits; a longer one, from another program, is cut.
const MOST_CELL_LINES: usize = 100;
/// A higher row is parted, so that it can go on over the page.
const MOST_ROW_LINES: usize = 10;

/// A name and its value.
pub(crate) type Fact<'a> = (&'a str, String);

pub(crate) struct Column<'a> {
    pub heading: &'a str,
    pub width_mm: f64,
    pub is_number: bool,
}

impl<'a> Column<'a> {
    pub(crate) fn text(heading: &'a str, width_mm: f64) -> Self {
        Self { heading, width_mm, is_number: false }
    }

    pub(crate) fn number(heading: &'a str, width_mm: f64) -> Self {
        Self { heading, width_mm, is_number: true }
    }
}

pub(crate) struct Sheet<'a> {
    pub fonts: &'a Fonts,
    pub options: &'a Options,
    pub language: Language,
    pub clock: Clock,
    pub page: Page,
    /// Where the next thing goes.
    pub y: f64,
    bottom: f64,
    full: Vec<Page>,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(fonts: &'a Fonts, options: &'a Options, clock: Clock, foot_mm: f64) -> Self {
        let bottom = options.paper.printed_height_mm() - foot_mm - 1.5;
        Self {
            fonts,
            options,
            language: options.language,
            clock,
            page: Page::default(),
            y: 0.0,
            bottom,
            full: Vec::new(),
        }
    }

    /// The recording's doses, sleep and breaks.
    pub(crate) fn log(&self) -> &'a [LogEntry] {
        self.options.journal.as_ref().map_or(&[], |journal| &journal.log)
    }

    pub(crate) fn left_mm(&self) -> f64 {
        self.bottom - self.y
    }

    pub(crate) fn new_page(&mut self) {
        if !self.page.marks.is_empty() {
            self.full.push(std::mem::take(&mut self.page));
        }
        self.y = TOP_MM;
    }

    pub(crate) fn take_pages(&mut self) -> Vec<Page> {
        self.new_page();
        std::mem::take(&mut self.full)
    }

    pub(crate) fn keep_together(&mut self, height_mm: f64) {
        if self.left_mm() < height_mm {
            self.new_page();
        }
    }

    /// The next `height_mm` of the full width.
    pub(crate) fn take(&mut self, height_mm: f64) -> Area {
        self.keep_together(height_mm);
        self.y += height_mm;
        Area::new(0.0, self.y - height_mm, WIDTH, height_mm)
    }

    /// It stays on one page with the `next_mm` that follow.
    pub(crate) fn heading(&mut self, text: &str, next_mm: f64) {
        self.keep_together(9.0 + next_mm);
        let area = self.take(9.0);
        self.page.headings.push((text.to_owned(), area.y));
        self.page.text((0.0, area.y + 6.5), text, BODY.sized(11.5).bold().coloured(BLUE));
    }

    /// As the title of a panel, over the full width.
    pub(crate) fn subheading(&mut self, text: &str) {
        let area = self.take(7.6);
        self.page.text((0.0, area.y + 5.2), text, BODY.sized(9.5).bold().coloured(BLUE));
        self.page.rule((0.0, area.y + 6.6), (WIDTH, area.y + 6.6), BLUE);
    }

    pub(crate) fn lines_at(&mut self, (x, y): Point, lines: Vec<String>, style: Style) {
        for (index, line) in lines.into_iter().enumerate() {
            self.page.text((x, y + index as f64 * style.line_mm()), line, style);
        }
    }

    pub(crate) fn paragraph(&mut self, text: &str, style: Style) {
        for line in self.fonts.wrap(text, style, WIDTH, MOST_CELL_LINES) {
            let area = self.take(style.line_mm());
            self.page.text((0.0, area.y + 0.75 * area.height), line, style);
        }
    }

    /// The result, set off from all else.
    pub(crate) fn banner(&mut self, headline: &str, text: &str, colour: Colour) {
        self.banner_with(headline, &[(text.to_owned(), BODY)], colour);
    }

    /// The same, with several paragraphs.
    pub(crate) fn banner_with(
        &mut self,
        headline: &str,
        paragraphs: &[(String, Style)],
        colour: Colour,
    ) {
        const BETWEEN_MM: f64 = 0.8;
        let wrap = |(text, style): &(String, Style)| {
            (self.fonts.wrap(text, *style, WIDTH - 8.0, 8), *style)
        };
        let paragraphs: Vec<_> = paragraphs.iter().map(wrap).collect();
        let height_mm = |(lines, style): &(Vec<String>, Style)| {
            lines.len() as f64 * style.line_mm() + BETWEEN_MM
        };
        let area = self.take(8.4 + paragraphs.iter().map(height_mm).sum::<f64>());
        self.page.fill([area], WASH);
        self.page.fill([Area { width: 1.5, ..area }], colour);
        self.page.text((4.5, area.y + 6.0), headline, BODY.sized(12.5).bold().coloured(colour));
        let mut y = area.y + 10.9;
        for paragraph in paragraphs {
            let next_y = y + height_mm(&paragraph);
            self.lines_at((4.5, y), paragraph.0, paragraph.1);
            y = next_y;
        }
        self.y += 2.0;
    }

    /// A few values in large type, side by side.
    pub(crate) fn figures(&mut self, facts: &[Fact]) {
        let (area, style) = (self.take(11.0), BODY.sized(11.0).bold());
        let width = |(name, value): &Fact| {
            self.fonts.width_mm(name, SMALL).max(self.fonts.width_mm(value, style))
        };
        let widths: Vec<_> = facts.iter().map(width).collect();
        let (spare, mut x) = ((WIDTH - widths.iter().sum::<f64>()) / facts.len() as f64, 0.0);
        for ((name, value), width) in facts.iter().zip(widths) {
            self.page.text((x, area.y + 3.0), *name, SMALL);
            self.page.text((x, area.y + 8.0), value, style);
            x += width + spare;
        }
    }

    /// Titled lists of facts, side by side.
    pub(crate) fn panels(&mut self, panels: &[(&str, Vec<Fact>)]) {
        const GUTTER_MM: f64 = 5.0;
        const ROW_MM: f64 = 3.9;
        let rows = panels.iter().map(|panel| panel.1.len()).max().unwrap_or(0);
        let area = self.take(7.5 + rows as f64 * ROW_MM);
        // Each panel's share of the width is that of its longest line.
        let needed = |(name, value): &Fact| {
            self.fonts.width_mm(name, BODY) + self.fonts.width_mm(value, BODY) + 2.0
        };
        let needs: Vec<f64> =
            panels.iter().map(|panel| panel.1.iter().map(needed).fold(0.0, f64::max)).collect();
        let room = WIDTH - (panels.len() - 1) as f64 * GUTTER_MM;
        let widths: Vec<f64> =
            needs.iter().map(|it| room * it / needs.iter().sum::<f64>()).collect();
        for (index, (title, facts)) in panels.iter().enumerate() {
            let width = widths[index];
            let x = widths[..index].iter().sum::<f64>() + index as f64 * GUTTER_MM;
            self.page.text((x, area.y + 4.5), *title, BODY.sized(9.5).bold().coloured(BLUE));
            self.page.rule((x, area.y + 6.0), (x + width, area.y + 6.0), BLUE);
            for (row, (name, value)) in facts.iter().enumerate() {
                let y = area.y + 6.0 + (row + 1) as f64 * ROW_MM;
                let needed = self.fonts.width_mm(name, BODY) + self.fonts.width_mm(value, BODY);
                let style = BODY.sized(BODY.points * ((width - 2.0) / needed).min(1.0));
                self.page.text((x, y), *name, style.coloured(GREY));
                self.page.text((x + width, y), value, style.right());
            }
        }
    }

    /// Its headings are repeated on each page.
    pub(crate) fn table(
        &mut self,
        columns: &[Column],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let (style, head_style) = (BODY.sized(8.0), SMALL.bold());
        let headings: Vec<_> = columns.iter().map(|it| it.heading.to_owned()).collect();
        let head = self.cells(columns, &headings, head_style);
        for (index, row) in rows.into_iter().enumerate() {
            let cells = self.cells(columns, &row, style);
            for first in (0..cells.iter().map(Vec::len).max().unwrap_or(0)).step_by(MOST_ROW_LINES)
            {
                let part = |lines: &Vec<String>| {
                    lines.iter().skip(first).take(MOST_ROW_LINES).cloned().collect()
                };
                let part: Vec<_> = cells.iter().map(part).collect();
                if (index, first) == (0, 0) || self.left_mm() < row_mm(&part, style) {
                    self.keep_together(row_mm(&head, head_style) + row_mm(&part, style));
                    self.row(columns, head.clone(), head_style, false);
                    self.page.rule((0.0, self.y), (WIDTH, self.y), GREY);
                }
                self.row(columns, part, style, index % 2 == 1);
            }
        }
        self.page.rule((0.0, self.y), (WIDTH, self.y), RULE);
        self.y += 1.0;
    }

    fn cells(&self, columns: &[Column], texts: &[String], style: Style) -> Vec<Vec<String>> {
        let wrap = |(column, text): (&Column, &String)| {
            self.fonts.wrap(text, style, column.width_mm - 2.0, MOST_CELL_LINES)
        };
        columns.iter().zip(texts).map(wrap).collect()
    }

    fn row(&mut self, columns: &[Column], cells: Vec<Vec<String>>, style: Style, is_shaded: bool) {
        let (area, mut x) = (self.take(row_mm(&cells, style)), 0.0);
        self.page.fill(is_shaded.then_some(area), WASH);
        for (column, lines) in columns.iter().zip(cells) {
            let y = area.y + 0.8 * style.line_mm();
            match column.is_number {
                true => self.lines_at((x + column.width_mm - 1.0, y), lines, style.right()),
                false => self.lines_at((x + 1.0, y), lines, style),
            }
            x += column.width_mm;
        }
    }
}

fn row_mm(cells: &[Vec<String>], style: Style) -> f64 {
    cells.iter().map(Vec::len).max().unwrap_or(1) as f64 * style.line_mm() + 0.3
}
