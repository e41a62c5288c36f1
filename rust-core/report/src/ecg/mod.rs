//! An ECG's pages: one of strips for a short recording, and a Holter report for a long one.

mod banner;
mod conclusion;
mod disclosure;
mod examples;
mod excerpt;
mod shapes;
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
use crate::{Error, Recording, Trace, about};

/// Nine rows of strips fill a page.
pub(crate) fn is_short(findings: &Findings) -> bool {
    findings.length_s() <= 9.0 * strip::ROW_S
}

/// `leads` are those besides the analysed one.
pub(crate) fn write(
    sheet: &mut Sheet,
    recording: &mut Recording,
    leads: &mut [Trace],
    findings: &Findings,
) -> Result<(), Error> {
    let Recording { description, trace, .. } = recording;
    let symptoms = &description.symptoms;
    let has_shapes = trace.is_some();
    let assessment = Assessment::for_person(findings, symptoms, sheet.options.person.as_ref());
    let draft = assessment.draft_conclusion(findings, symptoms, has_shapes, sheet.language);
    let diary = |sheet: &mut Sheet| {
        about::log(sheet);
        about::file_notes(sheet, &description.events);
    };
    banner::write(sheet, findings, &assessment, has_shapes);

    if let Some(trace) = trace.as_mut().filter(|_| is_short(findings)) {
        let is_concluded = sheet.options.review.as_ref().is_some_and(|it| it.conclusion.is_some());
        if is_concluded || sheet.options.signature.is_some() {
            conclusion::write(sheet, &draft);
        }
        short::write(sheet, trace, leads, findings, assessment.rates, symptoms)?;
        tables::symptoms(sheet, symptoms, Some(findings));
        diary(sheet);
        return examples::chosen(sheet, trace, leads, findings, symptoms);
    }

    if let Some(trace) = trace {
        examples::gravest(sheet, trace, leads, findings, &assessment, symptoms)?;
    }
    let has_shown_all = tables::first_symptoms(sheet, symptoms, findings);
    conclusion::write(sheet, &draft);
    summary::write(sheet, findings, &assessment, symptoms, has_shapes);
    trends::heart_rate(sheet, findings, symptoms);
    if !findings.is_rate_only() {
        tables::days(sheet, findings, symptoms, has_shapes);
        trends::extra_beats_and_intervals(sheet, findings, has_shapes);
        tables::episodes(sheet, findings);
    }
    if !has_shown_all {
        tables::symptoms(sheet, symptoms, Some(findings));
    }
    diary(sheet);
    if let Some(trace) = trace {
        examples::chosen(sheet, trace, leads, findings, symptoms)?;
        if !sheet.options.review.as_ref().is_some_and(|it| it.has_only_chosen_strips) {
            examples::write(sheet, trace, leads, findings, &assessment.beatless, symptoms)?;
        }
        shapes::write(sheet, trace, findings)?;
    }
    if !findings.is_rate_only() {
        tables::hours(sheet, findings, symptoms, has_shapes);
    }
    Ok(())
}

pub(crate) use banner::colour_of;
pub(crate) use strip::letters;
pub(crate) use tables::symptoms;
