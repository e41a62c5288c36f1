//! Every beat of a long ECG, a minute a line.

use leadline_assessment::say;
use leadline_records::Symptom;
use leadline_signal::ecg::{Class, EpisodeKind, Findings, Span};

use super::strip::colour_of;
use crate::page::{Area, GREEN, Mark, RULE, SMALL, WIDTH};
use crate::plot::quantile;
use crate::sheet::Sheet;
use crate::trace::simplified;
use crate::{Error, Trace};

const LINE_S: f64 = 60.0;
const LINES: usize = 30;
const PAGE_S: f64 = LINE_S * LINES as f64;
const MM_PER_S: f64 = 2.8;
const LEFT_MM: f64 = WIDTH - LINE_S * MM_PER_S;
/// The usual beat is drawn at most this high.
const BEAT_MM: f64 = 6.5;

pub(crate) struct Disclosure<'a, 'b> {
    trace: &'a mut Trace<'b>,
    findings: &'a Findings,
    symptoms: &'a [Symptom],
    /// The pages' starts. A half hour with nothing recorded has no page.
    starts_s: Vec<f64>,
}

impl<'a, 'b> Disclosure<'a, 'b> {
    pub(crate) fn new(
        trace: &'a mut Trace<'b>,
        findings: &'a Findings,
        symptoms: &'a [Symptom],
    ) -> Self {
        let recorded =
            findings.tallies(PAGE_S).filter(|(_, it)| it.readable_s + it.unreadable_s > 0.05);
        let starts_s = recorded.map(|(span, _)| span.start_s).collect();
        Self { trace, findings, symptoms, starts_s }
    }

    /// Each page has its own gain, as the beats' height changes with posture.
    fn mm_per_unit(&mut self, start_s: f64) -> Result<f64, Error> {
        let (beats, mut swings) =
            (self.findings.beats_in(Span { start_s, end_s: start_s + PAGE_S }), Vec::new());
        for beat in beats.iter().step_by(beats.len() / 7 + 1) {
            let values =
                self.trace.read(beat.time_s - 0.2, beat.time_s + 0.4)?.into_iter().map(|it| it.1);
            swings.push(values.clone().fold(f64::NAN, f64::max) - values.fold(f64::NAN, f64::min));
        }
        let fitting = BEAT_MM / quantile(swings, 0.5).filter(|it| *it > 0.0).unwrap_or(2.0);
        Ok(match self.trace.millivolts_per_unit {
            Some(_) => [10.0, 5.0, 2.5].into_iter().find(|it| *it <= fitting).unwrap_or(1.25),
            None => fitting,
        })
    }

    pub(crate) fn pages(&self) -> usize {
        self.starts_s.len()
    }

    pub(crate) fn write(&mut self, sheet: &mut Sheet, index: usize) -> Result<(), Error> {
        let (language, first_s) = (sheet.language, self.starts_s[index]);
        let from = sheet.clock.in_full(first_s);
        sheet.heading(&say!(language, "report-full-disclosure-from", from), 0.0);
        let mm_per_unit = self.mm_per_unit(first_s)?;
        let gain = match self.trace.millivolts_per_unit {
            Some(_) => format!("{mm_per_unit} mm/mV"),
            None => say!(language, "report-height-not-calibrated"),
        };
        let key = say!(language, "report-disclosure-key", mm_per_s = MM_PER_S, gain);
        sheet.paragraph(&key, SMALL);
        let line_mm = (sheet.left_mm() - 4.0) / LINES as f64;
        sheet.y += 2.0;
        let starts_s = (0..LINES).map(|line| first_s + line as f64 * LINE_S);
        for start_s in starts_s.take_while(|it| *it < self.findings.duration_s) {
            let area = sheet.take(line_mm);
            self.line(sheet, area, Span { start_s, end_s: start_s + LINE_S }, mm_per_unit)?;
        }
        Ok(())
    }

    fn line(
        &mut self,
        sheet: &mut Sheet,
        area: Area,
        span: Span,
        mm_per_unit: f64,
    ) -> Result<(), Error> {
        let x = |time_s: f64| LEFT_MM + (time_s - span.start_s).clamp(0.0, LINE_S) * MM_PER_S;
        let (page, level_y) = (&mut sheet.page, area.y + 0.62 * area.height);
        page.text((0.0, level_y + 0.8), sheet.clock.time_of_day(span.start_s), SMALL);
        let unreadable = self.findings.episodes_of(EpisodeKind::Unreadable);
        let unreadable = unreadable.filter(|it| it.end_s > span.start_s && it.start_s < span.end_s);
        page.fill(
            unreadable.map(|it| Area {
                x: x(it.start_s),
                width: x(it.end_s) - x(it.start_s),
                ..area
            }),
            RULE,
        );

        let samples = self.trace.read(span.start_s, span.end_s)?;
        let level = quantile(samples.iter().step_by(16).map(|it| it.1), 0.5).unwrap_or(0.0);
        let points = samples.iter().map(|it| (x(it.0), level_y - (it.1 - level) * mm_per_unit));
        let within = Area { y: area.y - 2.0, height: area.height + 4.0, ..area };
        let lines = simplified(points, 0.1);
        page.marks.push(Mark::Miniature { lines, level_y, width_mm: 0.12, within });
        let beats = self.findings.beats_in(span);
        for class in [Class::S, Class::V, Class::F, Class::Q] {
            let mut these = beats.iter().filter(|it| it.class == class).peekable();
            if let Some(colour) = these.peek().map(|it| colour_of(it)) {
                page.lines(
                    these.map(|it| vec![(x(it.time_s), area.y + 0.5)]).collect(),
                    0.8,
                    colour,
                );
            }
        }
        let marks =
            self.symptoms.iter().filter(|it| (span.start_s..span.end_s).contains(&it.time_s));
        page.lines(
            marks.map(|it| vec![(x(it.time_s), area.y), (x(it.time_s), area.bottom())]).collect(),
            0.5,
            GREEN,
        );
        Ok(())
    }
}
