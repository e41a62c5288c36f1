//! What a Leadline board adds, in comments, to the WFDB records on its card.

use leadline_wire::CardHeader;

use crate::source::local_time;
use crate::{Description, Symptom};

pub(super) fn add_to(description: &mut Description, header_text: &str) {
    let Some(header) = CardHeader::parse(header_text) else { return };
    let symptom = |mark: u32| Symptom {
        sample: mark.into(),
        time_s: f64::from(mark) / header.true_rate_hz,
        ..Symptom::default()
    };
    description.symptoms = header.marks().map(symptom).collect();
    description.signal = Some(header.run.setup.signal);
    description.filter = Some(header.run.setup.profile.filter_name().to_owned());
    description.started =
        header.started.and_then(|date| local_time(date.unix_ms, date.utc_offset_s));
    if description.started.is_none() {
        description.warnings.push(
            "its date is unknown: no phone told the board the time before it was next switched off"
                .to_owned(),
        );
    }
}
