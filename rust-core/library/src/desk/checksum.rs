//! Checksums of what a reviewer saw. They show that something has changed since, and are no
//! defence against someone who forges one.

use crc::{CRC_64_XZ, Crc, Table};
use leadline_signal::ecg::Findings;
use serde::Serialize;

static CRC: Crc<u64, Table<16>> = Crc::<u64, Table<16>>::new(&CRC_64_XZ);

pub(super) fn of(content: &impl Serialize) -> String {
    let bytes = postcard::to_stdvec(content).expect("it is plain data");
    format!("{:016x}", CRC.checksum(&bytes))
}

/// Times count to the millisecond, so that two computers agree.
pub(super) fn of_findings(findings: &Findings) -> String {
    let ms = |time_s: f64| (1000.0 * time_s).round() as i64;
    let beats: Vec<_> = findings.beats.iter().map(|it| (ms(it.time_s), it.letter())).collect();
    let episodes: Vec<_> =
        findings.episodes.iter().map(|it| (it.kind.name(), ms(it.start_s), ms(it.end_s))).collect();
    of(&(beats, episodes, ms(findings.duration_s), findings.limits()))
}
