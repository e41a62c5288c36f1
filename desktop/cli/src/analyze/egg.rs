//! The stomach's findings, for a person.

use leadline_monitor::files::egg::Findings;

use crate::words;

pub(super) fn summary(found: &Findings) -> Vec<(&'static str, String)> {
    let Some(shares) = found.shares else {
        return vec![(
            "Rhythm",
            "cannot be told: it takes two minutes without movement or gaps".to_owned(),
        )];
    };
    let share = |share: f64, what: &str| format!("{:3.0} % of that time, {what}", share * 100.0);
    vec![
        (
            "Rhythm",
            found.dominant_cpm.map_or("none stands clear of the noise".to_owned(), |cpm| {
                format!("{cpm:.2} cycles a minute")
            }),
        ),
        ("Readable", words::length(found.readable_s)),
        ("Slow", share(shares.bradygastria, "at 1 to 2 a minute (bradygastria)")),
        ("Normal", share(shares.normal, "at 2 to 4")),
        ("Fast", share(shares.tachygastria, "at 4 to 9 (tachygastria)")),
        ("Unclear", share(shares.unclear, "with no clear rhythm")),
    ]
}
