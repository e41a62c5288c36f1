//! WAV files and streams.

use std::io::{self, Read};

use leadline_records::wav::{HIGHEST_RATE_HZ, Header};

/// Reads integer samples of 8 to 32 bits, and floating-point ones of 32 or 64.
pub struct Reader<R> {
    source: io::Take<R>,
    pub(crate) rate_hz: u32,
    pub(crate) channels: usize,
    width: usize,
    floats: bool,
    bytes: Vec<u8>,
}

impl<R: Read> Reader<R> {
    /// Reads up to the first sample. An error of kind `InvalidData` gives cause and cure.
    pub fn new(mut source: R) -> io::Result<Self> {
        let Header { rate_hz, channels, width, floats, length } = Header::read(&mut source)?;
        let source = source.take(length.unwrap_or(u64::MAX));
        Ok(Self { source, rate_hz, channels, width, floats, bytes: Vec::new() })
    }

    /// A stream with no header: one channel of signed 16-bit samples, low byte first.
    pub fn raw(source: R, rate_hz: u32) -> Self {
        let (source, rate_hz) = (source.take(u64::MAX), rate_hz.min(HIGHEST_RATE_HZ));
        Self { source, rate_hz, channels: 1, width: 2, floats: false, bytes: Vec::new() }
    }

    /// Replaces `sound` by up to `frames` of every channel, interleaved. It is empty at the end.
    pub(crate) fn read(&mut self, frames: usize, sound: &mut Vec<f32>) -> io::Result<()> {
        let frame_bytes = self.width * self.channels;
        self.bytes.clear();
        (&mut self.source).take((frames * frame_bytes) as u64).read_to_end(&mut self.bytes)?;
        let whole = &self.bytes[..self.bytes.len() / frame_bytes * frame_bytes];
        sound.clear();
        sound.extend(whole.chunks_exact(self.width).map(|bytes| level(bytes, self.floats)));
        Ok(())
    }
}

fn level(bytes: &[u8], floats: bool) -> f32 {
    let level = match *bytes {
        [byte] => (f32::from(byte) - 128.0) / 128.0,
        [a, b, c, d] if floats => f32::from_le_bytes([a, b, c, d]),
        [a, b, c, d, e, f, g, h] => f64::from_le_bytes([a, b, c, d, e, f, g, h]) as f32,
        _ => {
            let word = bytes.iter().fold(0, |word: u32, &byte| word >> 8 | u32::from(byte) << 24);
            word as i32 as f32 / -(i32::MIN as f32)
        }
    };
    // One wild value would stay in every filter for good.
    if level.abs() < 1e10 { level } else { 0.0 }
}

/// The header of a file with one 16-bit channel.
pub fn header(rate_hz: u32, samples: u64) -> Vec<u8> {
    let length = u32::try_from(samples * 2).unwrap_or(u32::MAX);
    let (pcm_mono, two_bytes_16_bits) = (0x1_0001, 0x10_0002);
    let format = [16, pcm_mono, rate_hz, rate_hz * 2, two_bytes_16_bits].map(u32::to_le_bytes);
    let (whole, length) = (length.saturating_add(36).to_le_bytes(), length.to_le_bytes());
    [b"RIFF", &whole[..], b"WAVEfmt ", format.as_flattened(), b"data", &length].concat()
}

/// A level from -1 to 1 in such a file, at half of full scale.
pub fn bytes(level: f32) -> [u8; 2] {
    ((level * 16_384.0).round() as i16).to_le_bytes()
}
