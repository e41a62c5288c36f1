//! An ECG's pages: one of strips for a short recording, and a Holter report for a long one.

mod banner;
mod disclosure;
mod examples;
mod excerpt;
mod short;
mod strip;
mod summary;
mod tables;
mod trends;

pub(crate) use disclosure::Disclosure;
pub use excerpt::Excerpt;
use leadline_assessment::Assessment;
use leadline_signal::ecg::Findings;

use crate::sheet::Sheet;
use crate::{Error, Recording, about};

/// Nine rows of strips fill a page.
pub(crate) fn is_short(findings: &Findings) -> bool {
    findings.duration_s <= 9.0 * strip::ROW_S
}

pub(crate) fn write(
    sheet: &mut Sheet,
    recording: &mut Recording,
    findings: &Findings,
) -> Result<(), Error> {
    let (symptoms, has_shapes) = (&recording.description.symptoms, recording.trace.is_some());
    let assessment = Assessment::for_person(findings, symptoms, sheet.options.person.as_ref());
    banner::write(sheet, findings, &assessment, has_shapes);
    if let Some(trace) = recording.trace.as_mut().filter(|_| is_short(findings)) {
        short::write(sheet, trace, findings, assessment.rates, symptoms)?;
        tables::symptoms(sheet, symptoms, Some(findings));
        about::log(sheet);
        return Ok(());
    }
    summary::write(sheet, findings, &assessment, symptoms, has_shapes);
    trends::heart_rate(sheet, findings, symptoms);
    summary::room_for_clinician(sheet);
    if findings.is_rate_only() {
        tables::symptoms(sheet, symptoms, Some(findings));
        about::log(sheet);
        return Ok(());
    }
    sheet.new_page();
    trends::extra_beats_and_intervals(sheet, findings, has_shapes);
    tables::hours(sheet, findings, symptoms, has_shapes);
    tables::symptoms(sheet, symptoms, Some(findings));
    about::log(sheet);
    tables::episodes(sheet, findings);
    if let Some(trace) = &mut recording.trace {
        examples::write(sheet, trace, findings, &assessment.beatless, symptoms)?;
    }
    Ok(())
}

pub(crate) use banner::colour_of;
pub(crate) use strip::letters;
pub(crate) use tables::symptoms;
