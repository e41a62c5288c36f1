//! Checksums of what a reviewer saw. They show that something has changed since, and are no
//! defence against someone who forges one. They are stored, so the fields are named one by one:
//! a field that is added elsewhere must not undo every signature.

use crc::{CRC_64_XZ, Crc, Table};
use leadline_analysis::Info;
use leadline_assessment::{Person, Review};
use leadline_signal::ecg::Findings;
use serde::Serialize;

static CRC: Crc<u64, Table<16>> = Crc::<u64, Table<16>>::new(&CRC_64_XZ);

pub(super) fn of(content: &impl Serialize) -> String {
    let bytes = postcard::to_stdvec(content).expect("it is plain data");
    format!("{:016x}", CRC.checksum(&bytes))
}

/// Times count to the millisecond, so that two computers agree.
fn ms(time_s: f64) -> i64 {
    (1000.0 * time_s).round() as i64
}

pub(super) fn of_findings(findings: &Findings) -> String {
    let beats: Vec<_> = findings.beats.iter().map(|it| (ms(it.time_s), it.letter())).collect();
    let episodes: Vec<_> =
        findings.episodes.iter().map(|it| (it.kind.name(), ms(it.start_s), ms(it.end_s))).collect();
    let flags: Vec<_> = findings.flags().iter().map(|it| it.0.name()).collect();
    of(&(beats, episodes, flags, ms(findings.duration_s), findings.limits()))
}

/// Who was recorded and when, and their diary.
pub(super) fn of_patient(info: &Info, person: Option<&Person>) -> String {
    let Info { description, journal, .. } = info;
    let started = description.started.map(|it| it.to_string());
    let person = person.map(|it| {
        let identity = (&it.name, &it.birth_date, it.sex, &it.record_number);
        (identity, &it.medicines, &it.conditions, it.has_known_af)
    });
    let symptoms: Vec<_> =
        description.symptoms.iter().map(|it| (ms(it.time_s), ms(it.end_s()), &it.diary)).collect();
    let log: Vec<_> =
        journal.log.iter().map(|it| (it.kind, ms(it.start_s), ms(it.end_s()), &it.text)).collect();
    of(&(&description.subject, started, person, symptoms, log, &journal.title, &journal.notes))
}

pub(super) fn of_review(review: &Review) -> String {
    let strips: Vec<_> =
        review.strips.iter().map(|it| (ms(it.start_s), ms(it.end_s), &it.caption)).collect();
    let words = (&review.indication, &review.referrer, &review.conclusion);
    of(&(words, strips, review.has_only_chosen_strips))
}
