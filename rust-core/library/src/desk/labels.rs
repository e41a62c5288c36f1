//! Puts beat labels from elsewhere in the place of the beats that were found.

use std::path::Path;

use leadline_analysis::Analysis;
use leadline_analysis::review::read_labels;

use crate::Error;

/// Gives warnings if the labels do not fit the recording.
pub(super) fn take_labels(analysis: &mut Analysis, path: &Path) -> Result<Vec<String>, Error> {
    let rate_hz = analysis.info.description.channels.first().map(|it| it.sample_rate_hz);
    let Some(findings) = &mut analysis.ecg else {
        let cause = "these are labels of heartbeats, and the recording is no ECG";
        return Err(Error::unsuitable(path, cause, "Leave them out"));
    };
    let (labels, beyond) = read_labels(path, findings.duration_s, rate_hz)?;
    let mut warnings = Vec::new();
    if beyond > 0 {
        warnings.push(format!("{beyond} of the labelled beats lie after its end"));
    }
    // By chance, up to half of another patient's would.
    let matched = labels.beats.iter().filter(|it| findings.beat_at(it.0).is_some()).count();
    let comparable = labels.beats.len().min(findings.beats.len());
    if 4 * matched < 3 * comparable {
        let all = labels.beats.len();
        warnings.push(format!(
            "only {matched} of the {all} labelled beats lie on a beat that was found, so the labels may be another recording's"
        ));
    }
    findings.take_labels(&labels);
    Ok(warnings)
}
