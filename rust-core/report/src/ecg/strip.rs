//! A row of ECG paper, true to scale.

use leadline_assessment::say;
use leadline_records::Symptom;
use leadline_signal::ecg::{Beat, Class, EpisodeKind, Findings, Span};

use crate::page::{AMBER, Area, BLUE, Colour, GREEN, GREY, INK, Page, Point, RED, SMALL, WIDTH};
use crate::plot::quantile;
use crate::sheet::Sheet;
use crate::trace::{Trace, simplified};
use crate::{Error, Language};

const MM_PER_S: f64 = 25.0;
const MM_PER_MV: f64 = 10.0;
/// The calibration pulse has the first two large squares.
const LEAD_IN_MM: f64 = 10.0;
pub(super) const ROW_S: f64 = (WIDTH - LEAD_IN_MM) / MM_PER_S;
/// The beats' letters have the top of a row.
const LABELS_MM: f64 = 4.0;
/// The height of a row of another lead.
pub(super) const LEAST_LEAD_MM: f64 = 20.0;
const MOST_LEAD_MM: f64 = 30.0;
const FINE: Colour = [250, 214, 214];
const COARSE: Colour = [236, 150, 150];

/// Samples that are to be drawn in rows.
pub(super) struct Strip {
    start_s: f64,
    rows: Vec<Vec<Point>>,
    is_calibrated: bool,
    mm_per_unit: f64,
    row_mm: f64,
    lead: String,
    /// The same stretch in other leads. Each of their rows goes under this one's.
    others: Vec<Strip>,
}

/// What is written on a strip.
pub(super) struct Labels {
    beats: Vec<Beat>,
    /// With the name of its message.
    lost: Vec<(Span, &'static str)>,
    marks_s: Vec<f64>,
}

impl Strip {
    /// A row is `least_mm` high and grows with the signal; only beyond `most_mm` is the gain lowered.
    pub(super) fn read(
        trace: &mut Trace,
        start_s: f64,
        rows: usize,
        least_mm: f64,
        most_mm: f64,
    ) -> Result<Self, Error> {
        let starts_s = (0..rows).map(|row| start_s + row as f64 * ROW_S);
        let rows: Vec<_> =
            starts_s.map(|it| trace.read(it, it + ROW_S)).collect::<Result<_, _>>()?;
        // One jolt in a longer strip is cut off, and does not shrink the rest.
        let swing = quantile(
            rows.iter().filter_map(|row| extremes(row)).map(|(low, high)| high - low),
            0.6,
        )
        .unwrap_or(0.0);
        let is_calibrated = trace.millivolts_per_unit.is_some();
        let fits = |gain: &f64| swing * gain <= most_mm - LABELS_MM;
        let mm_per_unit = match is_calibrated {
            true => [MM_PER_MV, 5.0].into_iter().find(fits).unwrap_or(2.5),
            false => 14.0 / swing.max(f64::MIN_POSITIVE.sqrt()),
        };
        let row_mm =
            (((swing * mm_per_unit + LABELS_MM) / 5.0).ceil() * 5.0).clamp(least_mm, most_mm);
        let lead = trace.described().name.clone();
        Ok(Self { start_s, rows, is_calibrated, mm_per_unit, row_mm, lead, others: Vec::new() })
    }

    pub(super) fn add_leads(&mut self, leads: &mut [Trace]) -> Result<(), Error> {
        for lead in leads {
            self.others.push(Self::read(
                lead,
                self.start_s,
                self.rows.len(),
                LEAST_LEAD_MM,
                MOST_LEAD_MM,
            )?);
        }
        Ok(())
    }

    pub(super) fn is_standard(&self) -> bool {
        self.is_calibrated && self.mm_per_unit == MM_PER_MV
    }

    pub(super) fn scale(&self, language: Language) -> String {
        match self.is_calibrated {
            true => format!("{MM_PER_S} mm/s, {} mm/mV", self.mm_per_unit),
            false => say!(language, "report-scale-uncalibrated", mm_per_s = MM_PER_S),
        }
    }

    /// What a large square stands for, and the letters.
    pub(super) fn key(&self, language: Language) -> String {
        let millivolts = 5.0 / self.mm_per_unit;
        let squares = match self.is_calibrated {
            true => say!(language, "report-squares", millivolts),
            false => say!(language, "report-squares-uncalibrated"),
        };
        let scale = self.scale(language);
        language.sentences([
            say!(language, "report-scale-squares", scale, squares),
            letters(language).to_owned(),
        ])
    }

    /// `is_labelled` is false where the beats are not to be trusted.
    pub(super) fn labels(
        &self,
        findings: &Findings,
        symptoms: &[Symptom],
        is_labelled: bool,
    ) -> Labels {
        let span =
            Span { start_s: self.start_s, end_s: self.start_s + self.rows.len() as f64 * ROW_S };
        let gaps = findings.gaps.iter().map(|gap| (*gap, "report-strip-not-recorded"));
        let unreadable = findings.episodes_of(EpisodeKind::Unreadable);
        let lost = gaps.chain(unreadable.map(|it| (it.span(), "report-strip-unreadable")));
        Labels {
            beats: if is_labelled { findings.beats_in(span).to_vec() } else { Vec::new() },
            lost: lost.filter(|it| overlaps(it.0, span)).collect(),
            marks_s: symptoms.iter().map(|symptom| symptom.time_s).collect(),
        }
    }

    pub(super) fn height_mm(&self) -> f64 {
        self.rows.len() as f64 * self.all_leads_mm()
    }

    fn all_leads_mm(&self) -> f64 {
        self.row_mm + self.others.iter().map(|it| it.row_mm).sum::<f64>()
    }

    fn draw_other_leads(&self, sheet: &mut Sheet, row: usize, x: impl Fn(f64) -> f64) {
        for other in &self.others {
            let area = sheet.take(other.row_mm);
            grid(&mut sheet.page, area);
            other.signal(&mut sheet.page, area, &other.rows[row], &x);
            let name = sheet.fonts.fit(&other.lead, SMALL, 30.0);
            let label = format!("{name}   {}", other.scale(sheet.language));
            sheet.page.text((0.5, area.y + 2.8), label, SMALL.sized(6.0).coloured(INK));
        }
    }

    pub(super) fn draw(&self, sheet: &mut Sheet, labels: &Labels) {
        for (index, row) in self.rows.iter().enumerate() {
            sheet.keep_together(self.all_leads_mm());
            let (area, start_s) = (sheet.take(self.row_mm), self.start_s + index as f64 * ROW_S);
            let span = Span { start_s, end_s: start_s + ROW_S };
            let x = |time_s: f64| LEAD_IN_MM + (time_s - start_s) * MM_PER_S;
            grid(&mut sheet.page, area);
            self.signal(&mut sheet.page, area, row, x);
            let time = sheet.clock.time_of_day(start_s);
            sheet.page.text((0.5, area.bottom() - 0.8), time, SMALL.sized(6.0).coloured(INK));
            let before = |time_s: f64| labels.beats.partition_point(|beat| beat.time_s < time_s);
            beats(&mut sheet.page, area, &labels.beats[before(start_s)..before(span.end_s)], x);
            lost_time(sheet, area, labels, span, x);
            for &mark_s in labels.marks_s.iter().filter(|it| (start_s..span.end_s).contains(it)) {
                let at = x(mark_s);
                sheet.page.lines(
                    vec![vec![(at, area.y + LABELS_MM), (at, area.bottom())]],
                    0.35,
                    GREEN,
                );
                let style = SMALL.bold().coloured(GREEN);
                let (x, style) =
                    if at > WIDTH - 15.0 { (at - 0.8, style.right()) } else { (at + 0.8, style) };
                sheet.page.text(
                    (x, area.y + LABELS_MM + 3.0),
                    sheet.language.word("report-marked"),
                    style,
                );
            }
            if !self.others.is_empty() {
                let name = sheet.fonts.fit(&self.lead, SMALL, LEAD_IN_MM);
                sheet.page.text((0.5, area.y + 2.8), name, SMALL.sized(6.0).coloured(INK));
                self.draw_other_leads(sheet, index, x);
            }
        }
    }

    fn signal(&self, page: &mut Page, area: Area, row: &[Point], x: impl Fn(f64) -> f64) {
        let level = quantile(row.iter().map(|it| it.1), 0.5).unwrap_or(0.0);
        let fits = |(low, high): &(f64, f64)| (high - low) * self.mm_per_unit <= area.height;
        // A jolt that must be cut off anyway does not push the rest off the row.
        let most = || {
            quantile(row.iter().map(|it| it.1), 0.02).zip(quantile(row.iter().map(|it| it.1), 0.98))
        };
        let (low, high) = extremes(row).filter(fits).or_else(most).unwrap_or((level, level));
        let middle = area.y + (area.height + LABELS_MM) / 2.0;
        let level_y = (middle + ((low + high) / 2.0 - level) * self.mm_per_unit)
            .clamp(area.y + LABELS_MM + 1.0, area.bottom() - 1.0);
        let points = row
            .iter()
            .map(|(time_s, value)| (x(*time_s), level_y - (value - level) * self.mm_per_unit));
        let within = Area { x: LEAD_IN_MM, width: WIDTH - LEAD_IN_MM, ..area };
        page.curve(simplified(points, 0.015), 0.25, INK, within);
        if self.is_calibrated {
            let foot =
                area.y + (((level_y - area.y) / 5.0).round() * 5.0).clamp(15.0, area.height - 5.0);
            let top = foot - self.mm_per_unit;
            let pulse =
                vec![(0.5, foot), (2.5, foot), (2.5, top), (7.5, top), (7.5, foot), (9.0, foot)];
            page.lines(vec![pulse], 0.25, INK);
        }
    }
}

pub(crate) fn letters(language: Language) -> &'static str {
    language.word("report-letters-key")
}

pub(super) fn colour_of(beat: &Beat) -> Colour {
    colour_of_class(beat.class)
}

pub(super) fn colour_of_class(class: Class) -> Colour {
    match class {
        Class::N => GREY,
        Class::S => AMBER,
        Class::V | Class::F => RED,
        Class::Q => BLUE,
    }
}

fn extremes(row: &[Point]) -> Option<(f64, f64)> {
    let values = row.iter().map(|it| it.1).filter(|it| it.is_finite());
    values.clone().reduce(f64::min).zip(values.reduce(f64::max))
}

fn grid(page: &mut Page, area: Area) {
    for (every, width_mm, colour) in [(1, 0.08, FINE), (5, 0.16, COARSE)] {
        let steps = |length: f64| (0..=length as u32).step_by(every).map(f64::from);
        let upright = steps(area.width).map(|x| vec![(x, area.y), (x, area.bottom())]);
        let level = steps(area.height).map(|y| vec![(0.0, area.y + y), (WIDTH, area.y + y)]);
        page.lines(upright.chain(level).collect(), width_mm, colour);
    }
}

fn beats(page: &mut Page, area: Area, beats: &[Beat], x: impl Fn(f64) -> f64) {
    for beat in beats {
        let style = SMALL.centred().coloured(colour_of(beat));
        let style = if beat.class == Class::N { style } else { style.bold().sized(8.0) };
        page.text((x(beat.time_s), area.y + 3.2), beat.letter(), style);
    }
    for pair in beats.windows(2).filter(|pair| pair[1].interval_is_whole) {
        let (left, right) = (x(pair[0].time_s), x(pair[1].time_s));
        if right - left > 6.5 {
            let rr_ms = format!("{:.0}", 1000.0 * (pair[1].time_s - pair[0].time_s));
            page.text(((left + right) / 2.0, area.y + 3.0), rr_ms, SMALL.sized(5.5).centred());
        }
    }
}

fn overlaps(one: Span, other: Span) -> bool {
    one.end_s > other.start_s && one.start_s < other.end_s
}

/// A blank or a flat line must never pass for a pause.
fn lost_time(sheet: &mut Sheet, area: Area, labels: &Labels, span: Span, x: impl Fn(f64) -> f64) {
    for (it, name) in labels.lost.iter().filter(|it| overlaps(it.0, span)) {
        let name = sheet.language.word(name);
        let (left, right) = (x(it.start_s.max(span.start_s)), x(it.end_s.min(span.end_s)));
        sheet.page.fill([Area::new(left, area.bottom() - 1.0, (right - left).max(0.3), 1.0)], GREY);
        if right - left > 14.0 {
            sheet.page.text(((left + right) / 2.0, area.bottom() - 1.8), name, SMALL.centred());
        }
    }
}
