//! What is kept beside a recording so that a list need not read or analyse it. All of it can be
//! made again, so a file that does not fit is passed over, and one that cannot be written is left out.

use std::fs;
use std::path::Path;

use crc::{CRC_32_ISO_HDLC, Crc, Table};
use leadline_assessment::{Digest, Person};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Error, Summary, small_file};

static CRC: Crc<u32, Table<16>> = Crc::<u32, Table<16>>::new(&CRC_32_ISO_HDLC);

const SUMMARY: &str = "summary";
const DIGEST: &str = "result";
/// Raise it when a summary or a digest changes in form or meaning.
const LAYOUT: u32 = 2;

/// A file is its heading, a CRC-32 and its content. The heading says what it was made from.
pub(crate) fn encoded(heading: &str, content: &impl Serialize) -> Vec<u8> {
    let start = [heading.as_bytes(), &[0; 4]].concat();
    let content_at = start.len();
    let mut bytes = postcard::to_extend(content, start).expect("it is plain data");
    let crc = CRC.checksum(&bytes[content_at..]).to_le_bytes();
    bytes[heading.len()..content_at].copy_from_slice(&crc);
    bytes
}

pub(crate) fn read<T: DeserializeOwned>(path: &Path, heading: &str) -> Option<T> {
    let bytes = fs::read(path).ok()?;
    let (crc, content) = bytes.strip_prefix(heading.as_bytes())?.split_first_chunk()?;
    let content = Some(content).filter(|it| CRC.checksum(it).to_le_bytes() == *crc)?;
    postcard::from_bytes(content).ok()
}

/// It does not wait for the disk, as a first listing may write a thousand.
fn write(companion: &Path, name: &str, heading: &str, content: &impl Serialize) {
    let bytes = encoded(heading, content);
    if fs::create_dir_all(companion).and_then(|()| fs::write(companion.join(name), bytes)).is_err()
    {
        log::warn!("a recording's {name} could not be kept");
    }
}

/// A recording only grows, so its size says whether its summary still holds.
fn summary_heading(bytes: u64) -> String {
    format!(
        "Leadline summary {LAYOUT} by {}: {bytes} bytes\n",
        leadline_records::SOURCE_FINGERPRINT
    )
}

pub(crate) fn read_summary(companion: &Path, path: &Path, bytes: u64) -> Option<Summary> {
    let summary = read(&companion.join(SUMMARY), &summary_heading(bytes))?;
    Some(Summary { path: path.to_owned(), ..summary })
}

pub(crate) fn write_summary(companion: &Path, summary: &Summary) {
    write(companion, SUMMARY, &summary_heading(summary.bytes), summary);
}

/// All that a result rests on, but for the corrections.
fn digest_heading(of: &Summary, person: Option<&Person>) -> String {
    let code = leadline_analysis::fingerprint();
    let release = env!("CARGO_PKG_VERSION");
    let has_known_af = person.is_some_and(|person| person.has_known_af);
    let grounds = (of.duration_s, of.missing_s, &of.symptoms, has_known_af);
    let grounds = CRC.checksum(&encoded("", &grounds));
    format!("Leadline result {LAYOUT} by {release} {code}: {grounds:08x}\n")
}

pub(crate) fn read_digest(
    companion: &Path,
    of: &Summary,
    person: Option<&Person>,
) -> Option<Digest> {
    read(&companion.join(DIGEST), &digest_heading(of, person))
}

pub(crate) fn write_digest(
    companion: &Path,
    of: &Summary,
    person: Option<&Person>,
    digest: &Digest,
) {
    write(companion, DIGEST, &digest_heading(of, person), digest);
}

/// For when the corrections are about to change.
pub(crate) fn forget_digest(companion: &Path) -> Result<(), Error> {
    small_file::remove(&companion.join(DIGEST))
}
