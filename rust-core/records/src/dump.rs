//! Files of bare samples, as older recorders leave them: a flash chip's content, or format 212 with no header.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use leadline_wire::Signal;

use crate::content::open_regular;
use crate::source::readable;
use crate::{Channel, Description, Error, Source};

/// The coding is judged by this much of the start.
const JUDGED_BYTES: u64 = 1 << 20;
/// So many bytes of 0xFF at the end are flash that was never written, and no clipped signal.
const ERASED_BYTES: u64 = 16;

/// How wide the samples are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Width {
    /// One byte each.
    Bits8,
    /// Two in three bytes: WFDB's format 212.
    Bits12,
    /// Two bytes each.
    Bits16,
}

impl Width {
    fn bits(self) -> u64 {
        match self {
            Self::Bits8 => 8,
            Self::Bits12 => 12,
            Self::Bits16 => 16,
        }
    }
}

/// What the user knows of a dump. Build it with [`Layout::new`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Layout {
    width: Width,
    rate_hz: f64,
    gain: f64,
    /// What was recorded.
    pub signal: Option<Signal>,
    /// The converter reads from minus this to plus this.
    pub range_volts: f64,
    /// Whether counts are in two's complement, or else run from the lowest voltage up. `None` judges by the content.
    pub signed: Option<bool>,
    /// For 16 bits. `None` judges by the content.
    pub high_byte_first: Option<bool>,
}

impl Layout {
    /// With a range of ±1.2 V, as the PIC16F877 recorder has; for 12 bits ±1.65 V.
    pub fn new(width: Width, rate_hz: f64, gain: f64) -> Self {
        let range_volts = if width == Width::Bits12 { 1.65 } else { 1.2 };
        Self {
            width,
            rate_hz,
            gain,
            signal: None,
            range_volts,
            signed: None,
            high_byte_first: None,
        }
    }
}

#[derive(Clone, Copy)]
struct Coding {
    width: Width,
    signed: bool,
    high_byte_first: bool,
}

impl Coding {
    /// Around zero.
    fn counts(self, bytes: &[u8]) -> Vec<i32> {
        let word = |low: u8, high: u8| i32::from(u16::from_le_bytes([low, high]));
        let first = usize::from(self.high_byte_first);
        let words: Vec<i32> = match self.width {
            Width::Bits8 => bytes.iter().map(|&byte| byte.into()).collect(),
            Width::Bits16 => {
                bytes.chunks_exact(2).map(|it| word(it[first], it[1 - first])).collect()
            }
            Width::Bits12 => {
                let pair = |it: &[u8]| {
                    [
                        it.get(1).map(|&high| word(it[0], high & 0xF)),
                        it.get(2).map(|&low| word(low, it[1] >> 4)),
                    ]
                };
                bytes.chunks(3).flat_map(pair).flatten().collect()
            }
        };
        let half = 1 << (self.width.bits() - 1);
        words.into_iter().map(|word| if self.signed { word ^ half } else { word } - half).collect()
    }

    /// A wrong coding jumps about. Where two are as smooth, the right one lies nearer to zero.
    fn oddness(self, bytes: &[u8]) -> (u64, u64) {
        let counts = self.counts(bytes);
        let jumps = counts.windows(2).map(|pair| u64::from(pair[0].abs_diff(pair[1]))).sum();
        (jumps, counts.iter().map(|count| u64::from(count.unsigned_abs())).sum())
    }

    fn name(self) -> String {
        let order = match (self.width, self.high_byte_first) {
            (Width::Bits16, true) => ", high byte first",
            (Width::Bits16, false) => ", low byte first",
            _ => "",
        };
        format!("{}{order}", if self.signed { "signed" } else { "unsigned" })
    }
}

struct Dump {
    path: PathBuf,
    file: File,
    coding: Coding,
    count_units: f64,
    description: Description,
}

/// Opens a dump. Its warnings say what was judged by the content.
pub fn open(path: &Path, layout: &Layout) -> Result<Box<dyn Source>, Error> {
    let (mut file, named) = (open_regular(path)?, |cause| Error::io(path, cause));
    let (width, whole) = (layout.width, file.metadata().map_err(named)?.len());
    let written = written_bytes(&mut file, whole).map_err(named)?;
    let samples = (written * 8).div_ceil(width.bits()).min(whole * 8 / width.bits());
    if samples == 0 {
        return Err(Error::unsupported(
            path,
            "it is empty, or erased",
            "Read the recorder's memory again",
        ));
    }
    let opening = read_at(&mut file, 0, written.min(JUDGED_BYTES)).map_err(named)?;
    let either = |stated: Option<bool>| stated.map_or(vec![false, true], |it| vec![it]);
    let orders = either(if width == Width::Bits16 { layout.high_byte_first } else { Some(false) });
    let codings = either(layout.signed).into_iter().flat_map(|signed| {
        orders.iter().map(move |&high_byte_first| Coding { width, signed, high_byte_first })
    });
    let coding = codings.min_by_key(|it| it.oddness(&opening)).expect("there is at least one");

    let mut warnings = Vec::new();
    if layout.signed.is_none() || orders.len() > 1 {
        warnings.push(format!("by their look, its samples were taken to be {}", coding.name()));
    }
    if written < whole {
        warnings.push(format!(
            "its last {} bytes are erased flash, and were left out",
            whole - written
        ));
    }
    let (unit, a_volt) = if layout.signal == Some(Signal::Eeg) { ("uV", 1e6) } else { ("mV", 1e3) };
    let channel = Channel {
        name: layout.signal.map_or("signal", Signal::abbreviation).to_owned(),
        unit: Some(unit.to_owned()),
        sample_rate_hz: layout.rate_hz,
        samples,
    };
    Ok(Box::new(Dump {
        path: path.to_owned(),
        file,
        coding,
        count_units: a_volt * layout.range_volts / layout.gain / f64::from(1 << (width.bits() - 1)),
        description: Description {
            channels: vec![channel],
            signal: layout.signal,
            warnings,
            ..Description::default()
        },
    }))
}

fn read_at(file: &mut File, from: u64, length: u64) -> std::io::Result<Vec<u8>> {
    let mut bytes = vec![0; length as usize];
    file.seek(SeekFrom::Start(from))?;
    file.read_exact(&mut bytes).map(|()| bytes)
}

fn written_bytes(file: &mut File, whole: u64) -> std::io::Result<u64> {
    let mut end = whole;
    while end > 0 {
        let from = end.saturating_sub(JUDGED_BYTES);
        let last = read_at(file, from, end - from)?.iter().rposition(|&byte| byte != 0xFF);
        end = from + last.map_or(0, |at| at as u64 + 1);
        if last.is_some() {
            break;
        }
    }
    Ok(if whole - end >= ERASED_BYTES { end } else { whole })
}

impl Source for Dump {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        vec![self.path.clone()]
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let length = readable(&self.path, &self.description, channel, first, out.len())?;
        if length == 0 {
            return Ok(0);
        }
        let (bits, even) = (self.coding.width.bits(), first & !1);
        let (from, to) = (even * bits / 8, ((first + length as u64) * bits).div_ceil(8));
        let bytes = read_at(&mut self.file, from, to - from)
            .map_err(|cause| Error::io(&self.path, cause))?;
        let marks_gaps = self.coding.width == Width::Bits12 && self.coding.signed;
        for (value, &count) in
            out.iter_mut().zip(&self.coding.counts(&bytes)[(first - even) as usize..])
        {
            *value = if marks_gaps && count == -2048 {
                f64::NAN
            } else {
                f64::from(count) * self.count_units
            };
        }
        Ok(length)
    }
}
