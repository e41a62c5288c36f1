//! A titled strip. It holds all that it shows, so that a summary can take one from each of many recordings.

use leadline_records::Symptom;
use leadline_signal::ecg::{Findings, Span};

use super::strip::{Labels, ROW_S, Strip};
use crate::page::{BODY, INK, SMALL, WIDTH};
use crate::sheet::Sheet;
use crate::{Clock, Error, Trace};

pub(super) const MOST_ROWS: f64 = 3.0;
const MOST_REMARK_LINES: usize = 3;

/// See the module's description.
pub struct Excerpt {
    /// What it shows.
    pub title: String,
    /// Lines under the title.
    pub remarks: Vec<String>,
    /// The moment that the title speaks of.
    time_s: f64,
    clock: Clock,
    strip: Strip,
    labels: Labels,
}

impl Excerpt {
    /// As much of `span` as three rows hold, with `time_s` as its time. It has no title yet.
    pub fn read(
        trace: &mut Trace,
        findings: &Findings,
        symptoms: &[Symptom],
        clock: Clock,
        time_s: f64,
        span: Span,
    ) -> Result<Self, Error> {
        let rows = (span.seconds() / ROW_S).ceil().clamp(1.0, MOST_ROWS);
        let spare_s = (rows * ROW_S - span.seconds()).max(0.0);
        let start_s =
            (span.start_s - spare_s / 2.0).min(findings.duration_s - rows * ROW_S).max(0.0);
        let strip = Strip::read(trace, start_s, rows as usize, 25.0, 55.0)?;
        let labels = strip.labels(findings, symptoms, true);
        Ok(Self { title: String::new(), remarks: Vec::new(), time_s, clock, strip, labels })
    }

    pub(super) fn add_leads(&mut self, leads: &mut [Trace]) -> Result<(), Error> {
        self.strip.add_leads(leads)
    }

    fn remark_lines(&self, sheet: &Sheet) -> Vec<String> {
        self.remarks
            .iter()
            .flat_map(|it| sheet.fonts.wrap(it, BODY, WIDTH, MOST_REMARK_LINES))
            .collect()
    }

    pub(crate) fn height_mm(&self, sheet: &Sheet) -> f64 {
        7.0 + self.remark_lines(sheet).len() as f64 * BODY.line_mm() + self.strip.height_mm()
    }

    pub(crate) fn draw(&self, sheet: &mut Sheet) {
        sheet.keep_together(self.height_mm(sheet));
        let y = sheet.take(6.5).y + 5.2;
        let scale = self.strip.scale(sheet.language);
        let place = format!("{}    {scale}", self.clock.in_full(self.time_s));
        sheet.page.text((0.0, y), &self.title, BODY.sized(9.0).bold());
        let style = if self.strip.is_standard() { SMALL } else { SMALL.bold().coloured(INK) };
        sheet.page.text((WIDTH, y), place, style.right());
        self.remark_lines(sheet).iter().for_each(|line| sheet.paragraph(line, BODY));
        let own_clock = std::mem::replace(&mut sheet.clock, self.clock);
        self.strip.draw(sheet, &self.labels);
        sheet.clock = own_clock;
    }
}
