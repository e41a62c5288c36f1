//! A gross percentage: a part and a whole, each summed over the records.

use leadline_signal::ecg::Findings;
use leadline_testkit::sets::Record;

use super::figure::Detail;
use super::{Analysed, Figure};

/// Whether the part is what should be found, or what should not.
#[derive(Clone, Copy)]
pub(super) enum Counting {
    Hits,
    Errors,
}

pub(super) struct Share {
    counting: Counting,
    unit: &'static str,
    part: f64,
    whole: f64,
    details: Vec<Detail>,
}

impl Share {
    pub(super) fn new(counting: Counting, unit: &'static str) -> Self {
        Self { counting, unit, part: 0.0, whole: 0.0, details: Vec::new() }
    }

    /// The share of `records` whose findings pass `test`.
    pub(super) fn of_records<'a>(
        counting: Counting,
        records: impl IntoIterator<Item = &'a Analysed>,
        test: impl Fn(&Findings) -> bool,
    ) -> Self {
        let mut share = Self::new(counting, "records");
        for Analysed { record, findings, .. } in records {
            share.add(record, f64::from(test(findings)), 1.0, &summary(findings));
        }
        share
    }

    /// `note` is shown with the record's detail.
    pub(super) fn add(&mut self, record: &Record, part: f64, whole: f64, note: &str) {
        self.part += part;
        self.whole += whole;
        let error = match self.counting {
            Counting::Hits => whole - part,
            Counting::Errors => part,
        };
        let text = format!("{:.0} of {whole:.0}; {note}", part.abs());
        self.details.push(Detail::new(record, error, text));
    }

    pub(super) fn figure(self, name: impl Into<String>) -> Figure {
        let counts = format!("{:.0} of {:.0} {}", self.part, self.whole, self.unit);
        Figure::new(name, 100.0 * self.part / self.whole, counts).with_details(self.details)
    }
}

/// The findings in one line, to show why a record went wrong.
pub(super) fn summary(findings: &Findings) -> String {
    let mut kinds: Vec<&str> = findings.episodes.iter().map(|it| it.kind.name()).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let number = |value: Option<f64>| value.map_or("none".to_owned(), |it| format!("{it:.0}"));
    format!(
        "{}, rate {}, PR {}, QRS {}, episodes [{}]",
        findings.rhythm.name(),
        number(findings.total.rates.map(|rates| rates.mean_bpm)),
        number(findings.typical.pr_ms().map(f64::from)),
        number(findings.typical.qrs_ms().map(f64::from)),
        kinds.join(" "),
    )
}
