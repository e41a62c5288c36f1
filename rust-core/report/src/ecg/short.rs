//! A short ECG, whole, on one page.

use leadline_records::Symptom;
use leadline_signal::ecg::{Findings, Rates};

use super::strip::{LEAST_LEAD_MM, ROW_S, Strip};
use crate::numbers::{count, milliseconds};
use crate::page::SMALL;
use crate::sheet::Sheet;
use crate::{Error, Trace};

const KEY_MM: f64 = 8.5;

pub(super) fn write(
    sheet: &mut Sheet,
    trace: &mut Trace,
    leads: &mut [Trace],
    findings: &Findings,
    rates: Option<Rates>,
    symptoms: &[Symptom],
) -> Result<(), Error> {
    let language = sheet.language;
    let is_readable = rates.is_some();
    if let Some(rates) = rates {
        let typical = &findings.typical;
        sheet.figures(&[
            (language.word("report-heart-rate"), language.bpm(rates.mean_bpm)),
            (
                language.word("report-range-over-6-s"),
                format!("{:.0}–{:.0}", rates.min.bpm, rates.max.bpm),
            ),
            (language.word("report-beats"), count(findings.total.beats)),
            ("PR", milliseconds(language, typical.pr_ms())),
            ("QRS", milliseconds(language, typical.qrs_ms())),
            ("QT", milliseconds(language, typical.qt_ms())),
            ("QTc (Fridericia)", milliseconds(language, typical.qtc_ms())),
        ]);
    }
    // A last sample or two are not worth a row.
    let rows = ((findings.length_s() - 0.05) / ROW_S).ceil().max(1.0);
    let symptoms_mm = if symptoms.is_empty() { 0.0 } else { 19.0 + 8.5 * symptoms.len() as f64 };
    let log_mm = if sheet.log().is_empty() { 0.0 } else { 14.0 + 4.5 * sheet.log().len() as f64 };
    let leads_mm = LEAST_LEAD_MM * leads.len() as f64;
    let fitting_mm = |kept_mm: f64| {
        let row_mm = (sheet.left_mm() - KEY_MM - kept_mm) / rows - leads_mm;
        ((row_mm / 5.0).floor() * 5.0).clamp(20.0, 40.0)
    };
    let (least_mm, most_mm) = (fitting_mm(symptoms_mm + log_mm), fitting_mm(0.0).max(30.0));
    let mut strip = Strip::read(trace, findings.span().start_s, rows as usize, least_mm, most_mm)?;
    strip.add_leads(leads)?;
    let labels = strip.labels(findings, symptoms, is_readable);
    let key = |sheet: &mut Sheet| {
        sheet.y += 0.5;
        sheet.paragraph(&strip.key(language), SMALL);
        sheet.y += 0.5;
    };
    // The first page must state its scale, even if the strips go on over the page.
    if strip.height_mm() + KEY_MM > sheet.left_mm() {
        key(sheet);
        strip.draw(sheet, &labels);
    } else {
        strip.draw(sheet, &labels);
        key(sheet);
    }
    Ok(())
}
