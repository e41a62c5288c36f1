//! The header of a WAV file or stream. `hound` refuses those that a recorder writes to a pipe, whose
//! length is unknown, and files that were cut short.

use std::io::{self, ErrorKind, Read};

const MOST_CHANNELS: usize = 64;
/// No sound card is faster.
pub const HIGHEST_RATE_HZ: u32 = 768_000;
/// A writer that cannot go back to its header leaves a length of 0, or one at least this large.
const UNKNOWN_LENGTH: u32 = 0x7FFF_0000;
const CONVERT: &str = "Save it as a WAV file of PCM or floating-point samples";

/// Integer samples of 8 to 32 bits, or floating-point ones of 32 or 64.
#[derive(Debug, Clone, Copy)]
pub struct Header {
    /// Frames a second.
    pub rate_hz: u32,
    /// Samples in a frame.
    pub channels: usize,
    /// Bytes in a sample.
    pub width: usize,
    /// Whether the samples are floating-point numbers.
    pub floats: bool,
    /// The bytes of all samples, if the writer knew.
    pub length: Option<u64>,
}

pub(crate) fn is_wav(opening: &[u8]) -> bool {
    matches!(opening.get(..4), Some(b"RIFF" | b"RF64")) && opening.get(8..12) == Some(b"WAVE")
}

impl Header {
    /// Reads up to the first sample. An error of kind `InvalidData` gives cause and cure.
    pub fn read(source: &mut dyn Read) -> io::Result<Self> {
        let refusal = |cause_and_cure| io::Error::new(ErrorKind::InvalidData, cause_and_cure);
        let no_wav = |error: io::Error| match error.kind() {
            ErrorKind::UnexpectedEof => refusal(format!("it holds no WAV sound. {CONVERT}")),
            _ => error,
        };
        let (format, length) = find_samples(source).map_err(no_wav)?;
        let word = |at: usize| usize::from(u16::from_le_bytes([format[at], format[at + 1]]));
        let coding = if word(0) == 0xFFFE && format.len() >= 26 { word(24) } else { word(0) };
        let rate_hz = u32::from_le_bytes([format[4], format[5], format[6], format[7]]);
        let (channels, width) = (word(2), word(12) / word(2).max(1));
        if !matches!((coding, width), (1, 1..=4) | (3, 4 | 8)) {
            return Err(refusal(format!("its sound is compressed, or of an odd width. {CONVERT}")));
        }
        if !(1..=MOST_CHANNELS).contains(&channels) || rate_hz > HIGHEST_RATE_HZ {
            return Err(refusal(format!(
                "it claims {channels} channels at {rate_hz} Hz. Give at most {MOST_CHANNELS} at {HIGHEST_RATE_HZ} Hz"
            )));
        }
        let length = (1..UNKNOWN_LENGTH).contains(&length).then_some(length.into());
        Ok(Self { rate_hz, channels, width, floats: coding == 3, length })
    }
}

fn find_samples(source: &mut dyn Read) -> io::Result<(Vec<u8>, u32)> {
    let mut head = [0; 12];
    source.read_exact(&mut head)?;
    let is_wav = is_wav(&head);
    let mut format = Vec::new();
    while is_wav && source.read_exact(&mut head[..8]).is_ok() {
        let length = u32::from_le_bytes([head[4], head[5], head[6], head[7]]);
        let mut chunk = (&mut *source).take(u64::from(length) + u64::from(length & 1));
        match &head[..4] {
            b"data" if format.len() >= 16 => return Ok((format, length)),
            b"fmt " if format.is_empty() => drop(chunk.by_ref().take(40).read_to_end(&mut format)?),
            _ => {}
        }
        io::copy(&mut chunk, &mut io::sink())?;
    }
    Err(ErrorKind::UnexpectedEof.into())
}
