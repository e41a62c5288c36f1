//! Parses the header of an EDF or BDF file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use jiff::civil::{Date, DateTime, Time};

use crate::Error;
use crate::table::decode_field;

pub(super) const BLOCK_BYTES: usize = 256;
pub(super) const MOST_SIGNALS: usize = 1024;
const EDF_MAGIC: &[u8] = b"0       ";
/// It should follow the byte 255.
const BDF_NAME: &[u8] = b"BIOSEMI";
/// The width of each of a signal's fields.
pub(super) const SIGNAL_FIELDS: [usize; 10] = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];

pub(super) struct Header {
    pub sample_bytes: usize,
    pub subject: Option<String>,
    pub is_from_leadline: bool,
    pub started: Option<DateTime>,
    pub is_discontinuous: bool,
    /// `None` if the recorder never came to write it.
    pub records: Option<u64>,
    pub record_s: f64,
    pub record_bytes: u64,
    pub data_offset: u64,
    pub signals: Vec<Signal>,
    pub warnings: Vec<String>,
}

pub(super) struct Signal {
    pub label: String,
    pub unit: String,
    pub filter: String,
    pub digital_min: f64,
    pub physical_min: f64,
    /// `None` if it is not calibrated.
    pub step: Option<f64>,
    pub record_samples: u64,
    /// Where its samples start in each record.
    pub offset: u64,
}

impl Signal {
    pub(super) fn is_annotations(&self) -> bool {
        matches!(self.label.as_str(), "EDF Annotations" | "BDF Annotations")
    }
}

/// A table whose first cell is a padded 0 has line ends, and a header has none.
pub(crate) fn is_edf(opening: &[u8]) -> bool {
    let fixed = &opening[..opening.len().min(BLOCK_BYTES)];
    let has_line_end = fixed.iter().any(|byte| b"\r\n".contains(byte));
    let has_date = fixed.get(168..176).is_some_and(|date| date[2] == b'.' && date[5] == b'.');
    opening.strip_prefix(b"\xff").is_some_and(|rest| rest.starts_with(BDF_NAME))
        || (opening.starts_with(EDF_MAGIC) && (has_date || !has_line_end))
        || states_its_own_size(fixed)
}

/// Writers differ in the version field, but the header's size always follows from its signals.
fn states_its_own_size(fixed: &[u8]) -> bool {
    let number =
        |field: std::ops::Range<usize>| decode_field(fixed.get(field)?).parse::<u64>().ok();
    let size = number(252..256).map(|signals| (signals + 1) * BLOCK_BYTES as u64);
    size.is_some() && size == number(184..192) && !fixed.iter().any(|byte| b"\r\n".contains(byte))
}

fn is_bdf(fixed: &[u8]) -> bool {
    let reserved = &fixed[192..];
    fixed[0] == 0xff
        || fixed[..8].windows(BDF_NAME.len()).any(|name| name.eq_ignore_ascii_case(BDF_NAME))
        || reserved.starts_with(b"24BIT")
        || reserved.starts_with(b"BDF")
}

/// EDF+ gives a code, a sex, a birthday and a name, with `X` for what is unknown and `_` for a space.
pub(super) fn subject(field: &str) -> Option<String> {
    match field.split_whitespace().collect::<Vec<_>>()[..] {
        ref words if words.iter().all(|word| *word == "X") => None,
        ["X", "X", "X", name] => Some(name.replace('_', " ")),
        _ => Some(field.to_owned()),
    }
}

impl Header {
    pub(super) fn read(path: &Path, file: &mut File) -> Result<Self, Error> {
        let mut read = |blocks: usize| {
            let mut bytes = vec![0; blocks * BLOCK_BYTES];
            let cut_short = |_| Error::damaged(path, "it ends inside its header");
            file.read_exact(&mut bytes).map(|()| bytes).map_err(cut_short)
        };
        let number = |bytes: &[u8], what: &str| {
            let text = decode_field(bytes);
            let value = text.replace(',', ".").parse::<f64>().ok().filter(|it| it.is_finite());
            value.ok_or_else(|| Error::damaged(path, format!("its header has {text:?} for {what}")))
        };
        let fixed = read(1)?;
        let count = number(&fixed[252..], "the number of signals")?;
        if !(1.0..=MOST_SIGNALS as f64).contains(&count) {
            let cause = format!("it has {count} signals");
            return Err(Error::unsupported(path, cause, "Give a file with 1 to 1,024 signals"));
        }
        let count = count as usize;
        let (fields, sample_bytes) = (read(count)?, if is_bdf(&fixed) { 3 } else { 2 });
        let (mut signals, mut record_bytes) = (Vec::new(), 0);
        for index in 0..count {
            let field = |at: usize| {
                let start = SIGNAL_FIELDS[..at].iter().sum::<usize>() * count;
                &fields[start + index * SIGNAL_FIELDS[at]..][..SIGNAL_FIELDS[at]]
            };
            let [physical_min, physical_max, digital_min, digital_max] =
                [3, 4, 5, 6].map(|at| number(field(at), "a limit").unwrap_or(f64::NAN));
            let step = (physical_max - physical_min) / (digital_max - digital_min);
            let record_samples = number(field(8), "the samples in a record")?;
            if !(0.0..1e8).contains(&record_samples) {
                return Err(Error::damaged(
                    path,
                    format!("signal {index} has {record_samples} samples in a record"),
                ));
            }
            signals.push(Signal {
                label: decode_field(field(0)),
                unit: decode_field(field(2)),
                filter: decode_field(field(7)),
                digital_min,
                physical_min,
                step: step.is_normal().then_some(step),
                record_samples: record_samples as u64,
                offset: record_bytes,
            });
            record_bytes += record_samples as u64 * sample_bytes as u64;
        }

        let data_offset = ((count + 1) * BLOCK_BYTES) as u64;
        let mut warnings = Vec::new();
        if number(&fixed[184..192], "its size").ok() != Some(data_offset as f64) {
            warnings.push(format!("its header misstates its own size; the {data_offset} bytes that its signals need were taken"));
        }
        let recording = decode_field(&fixed[88..168]);
        let records = number(&fixed[236..244], "the number of records").ok();
        Ok(Self {
            sample_bytes,
            subject: subject(&decode_field(&fixed[8..88])),
            is_from_leadline: recording.split(' ').nth(4) == Some(crate::export::WRITER),
            started: started(
                &recording,
                &decode_field(&fixed[168..176]),
                &decode_field(&fixed[176..184]),
            ),
            is_discontinuous: &fixed[195..197] == b"+D",
            records: records.filter(|&it| it > 0.0).map(|it| it as u64),
            record_s: number(&fixed[244..252], "the length of a record")?,
            record_bytes,
            data_offset,
            signals,
            warnings,
        })
    }
}

/// EDF+ gives the full year, or `X` for a hidden date. Plain EDF's two digits span 1985 to 2084.
fn started(recording: &str, date: &str, time: &str) -> Option<DateTime> {
    let three = |text: &str| {
        let parts = text.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
        <[i8; 3]>::try_from(parts.collect::<Vec<_>>()).ok()
    };
    let [hour, minute, second] = three(time)?;
    let full = recording.strip_prefix("Startdate ").and_then(|rest| rest.split(' ').next());
    if full == Some("X") {
        return None;
    }
    let date = full.and_then(|full| Date::strptime("%d-%b-%Y", full).ok()).or_else(|| {
        let [day, month, year] = three(date)?;
        Date::new(i16::from(year) + if year < 85 { 2000 } else { 1900 }, month, day).ok()
    })?;
    Some(date.to_datetime(Time::new(hour, minute, second, 0).ok()?))
}
