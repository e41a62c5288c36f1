//! AliveCor's `.atc`, from a Kardia. After the signature and a version come blocks: a name, a length,
//! the content and a checksum.

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use leadline_wire::Signal;

use super::number::Number;
use super::{Arrays, Track};
use crate::Error;
use crate::content::Content;
use crate::table::{date_time, decode_field};

pub(super) const MAGIC: &[u8] = b"ALIVE\0\0\0";
const FIRST_BLOCK: u64 = 12;
const BLOCK_HEAD_BYTES: u64 = 8;
const CHECKSUM_BYTES: u64 = 4;
/// A file has about twenty.
const MOST_BLOCKS: usize = 256;
const DATE_BYTES: u64 = 32;
/// The last letter of each lead's block, and the lead.
const LEADS: [(u8, &str); 12] = [
    (b' ', "I"),
    (b'2', "II"),
    (b'3', "III"),
    (b'4', "aVR"),
    (b'5', "aVL"),
    (b'6', "aVF"),
    (b'7', "V1"),
    (b'8', "V2"),
    (b'9', "V3"),
    (b'a', "V4"),
    (b'b', "V5"),
    (b'c', "V6"),
];

pub(super) fn read(path: &Path, content: Content) -> Result<Arrays, Error> {
    let bytes_at = |offset: u64, most: u64| {
        let (mut file, mut bytes) = (&content.file, Vec::new());
        file.seek(SeekFrom::Start(offset))
            .and_then(|_| file.take(most).read_to_end(&mut bytes))
            .map(|_| bytes)
            .map_err(|cause| Error::io(path, cause))
    };
    let (mut tracks, mut format, mut started) = (Vec::new(), Vec::new(), None);
    let mut block = FIRST_BLOCK;
    for _ in 0..MOST_BLOCKS {
        let head = bytes_at(block, BLOCK_HEAD_BYTES)?;
        let [name, length] = head.as_chunks::<4>().0 else { break };
        let length = u64::from(u32::from_le_bytes(*length));
        let start = block + BLOCK_HEAD_BYTES;
        match name {
            b"info" => started = date_time(&decode_field(&bytes_at(start, DATE_BYTES)?)),
            b"fmt " => format = bytes_at(start, 5)?,
            [b'e', b'c', b'g', letter] => {
                if let Some((_, lead)) = LEADS.iter().find(|lead| lead.0 == *letter) {
                    let name = format!("Lead {lead}");
                    tracks.push(Track::new(name, Number::LITTLE_I16, start, length / 2));
                }
            }
            _ => {}
        }
        block = start + length + CHECKSUM_BYTES;
    }

    let [coding, rate_low, rate_high, step_low, step_high] = format[..] else {
        return Err(Error::damaged(path, "it has no block that gives its sample rate"));
    };
    if coding != 1 {
        let cause = format!("its samples are in Kardia's format {coding}, and not of 16 bits");
        return Err(Error::unsupported(path, cause, "Export it from Kardia as EDF"));
    }
    let nanovolts = u16::from_le_bytes([step_low, step_high]);
    for track in tracks.iter_mut().filter(|_| nanovolts > 0) {
        track.unit = Some("mV".to_owned());
        track.scale = f64::from(nanovolts) / 1e6;
    }
    let mut arrays = Arrays::new(path, content, tracks)?;
    arrays.rate_hz = Some(u16::from_le_bytes([rate_low, rate_high]).into());
    arrays.description.started = started;
    arrays.description.signal = Some(Signal::Ecg);
    Ok(arrays)
}
