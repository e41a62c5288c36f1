//! Recordings that need no doctor that day, and that the report sends to one.

use leadline_assessment::Verdict;
use leadline_testkit::sets::Set;

use super::share::{Counting, Share};
use super::strips::is_plain_sinus;
use super::{Analysed, Examiner, Figure};

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let cinc2017 = examiner.analysed(Set::Cinc2017)?;
    let of_class = |class| cinc2017.iter().filter(move |it| it.record.strip_class() == Some(class));
    let strips = examiner.analysed(Set::Strips)?;
    Some(vec![
        sent(examiner.analysed(Set::Nsrdb)?)
            .figure("Sent to a doctor that day: healthy people, nsrdb, %")
            .at_most(0.0)
            .with_goal(0.0),
        sent(of_class('N'))
            .figure("Sent to a doctor that day: normal strips, cinc2017, %")
            .at_most(0.7)
            .with_goal(0.7),
        sent(of_class('~'))
            .figure("Sent to a doctor that day: noisy strips, cinc2017, %")
            .at_most(5.0)
            .with_goal(5.0),
        sent(strips.iter().filter(|it| is_plain_sinus(&it.record)))
            .figure("Sent to a doctor that day: plain sinus, strips, %")
            .at_most(0.5),
    ])
}

/// The share of `records` whose verdict, on the whole record, is pressing.
fn sent<'a>(records: impl IntoIterator<Item = &'a Analysed>) -> Share {
    Share::of_records(Counting::Errors, records, Verdict::is_pressing)
}
