//! The brain's findings, for a person.

use leadline_monitor::files::eeg::{BAND_EDGES_HZ, Findings};

use super::measured::level;
use crate::words;

const BANDS: [&str; 4] = ["Delta", "Theta", "Alpha", "Beta"];

pub(super) fn summary(found: &Findings, unit: &str) -> Vec<(&'static str, String)> {
    let Some(measures) = &found.measures else {
        return vec![(
            "Bands",
            "cannot be told: under 3 s is free of blinks, movement and gaps".to_owned(),
        )];
    };
    let power = measures.band_power;
    let mut lines = vec![(
        "Used",
        format!("{}, without blinks, movement and gaps", words::length(found.clean_s)),
    )];
    for ((name, value), edges) in
        BANDS.into_iter().zip(power.in_order()).zip(BAND_EDGES_HZ.windows(2))
    {
        let percent = 100.0 * value / power.total();
        lines.push((
            name,
            format!("{percent:2.0} %, {} {unit}² in {} to {} Hz", level(value), edges[0], edges[1]),
        ));
    }
    lines.push((
        "Peak alpha",
        measures.peak_alpha_hz.map_or("none stands out".to_owned(), |hz| format!("{hz:.1} Hz")),
    ));
    lines.extend(
        power
            .attention()
            .map(|index| ("Attention", format!("{index:.2}, as beta / (alpha + theta)"))),
    );
    lines
}
