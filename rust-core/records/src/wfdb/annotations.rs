//! Reads and writes annotation files in MIT format.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use super::header::Header;
use crate::Error;
use crate::content::open_regular;

/// The symbol of each annotation code; a space where WFDB defines none.
const SYMBOLS: &[u8; 42] = b" NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";
const BEAT_SYMBOLS: &str = "NLRBAaJSVrFejnE/fQ?";
/// Codes from here up are not annotations: they move the time or add a field.
const SKIP: u16 = 59;
const TEXT: u16 = 63;
pub(super) const RESOLUTION_NOTE: &str = "## time resolution:";

/// A label on one moment of a record.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Annotation {
    /// Seconds from the record's start.
    pub time_s: f64,
    /// PhysioNet's symbol, such as `N` for a normal beat or `+` for a change of rhythm.
    pub symbol: char,
    /// Its text, such as `(AFIB`; mostly empty.
    pub note: String,
}

impl Annotation {
    /// Whether it marks a heartbeat.
    pub fn is_beat(&self) -> bool {
        BEAT_SYMBOLS.contains(self.symbol)
    }
}

/// Reads a file such as `119.atr`. Unless it states its own rate, `119.hea` must lie beside it.
pub fn read_annotations(path: impl AsRef<Path>) -> Result<Vec<Annotation>, Error> {
    read_annotations_at(path.as_ref(), None)
}

/// The same, with a rate for when there is no such header.
#[doc(hidden)]
pub fn read_annotations_at(path: &Path, rate_hz: Option<f64>) -> Result<Vec<Annotation>, Error> {
    let mut marks = read_marks(BufReader::new(open_regular(path)?)).map_err(|cause| {
        if cause.kind() == io::ErrorKind::UnexpectedEof {
            Error::damaged(path, "it ends in the middle of an annotation")
        } else {
            Error::io(path, cause)
        }
    })?;
    let stated_hz = marks.iter().find_map(|mark| {
        let rate_hz: f64 = mark.note.strip_prefix(RESOLUTION_NOTE)?.trim().parse().ok()?;
        (rate_hz.is_normal() && rate_hz > 0.0).then_some(rate_hz)
    });
    let header = path.with_extension("hea");
    let rate_hz = match stated_hz.or(rate_hz.filter(|_| !header.exists())) {
        Some(rate_hz) => rate_hz,
        None => Header::read(&header)?.frame_rate_hz,
    };
    marks.retain(|mark| mark.code != 0 && !(mark.tick == 0 && mark.note.starts_with("## ")));
    let annotation = |mark: Mark| Annotation {
        time_s: mark.tick as f64 / rate_hz,
        symbol: SYMBOLS.get(usize::from(mark.code)).map_or(' ', |&symbol| symbol.into()),
        note: mark.note,
    };
    Ok(marks.into_iter().map(annotation).collect())
}

struct Mark {
    tick: i64,
    code: u16,
    note: String,
}

fn read_marks(mut file: impl BufRead) -> io::Result<Vec<Mark>> {
    let mut marks: Vec<Mark> = Vec::new();
    let mut tick = 0_i64;
    while !file.fill_buf()?.is_empty() {
        let word = read_word(&mut file)?;
        match (word >> 10, word & 0x3ff) {
            (0, 0) => break,
            (code @ ..SKIP, step) => {
                tick = tick.saturating_add(step.into());
                marks.push(Mark { tick, code, note: String::new() });
            }
            (SKIP, _) => {
                let (high, low) = (read_word(&mut file)?, read_word(&mut file)?);
                tick = tick.saturating_add((i32::from(high) << 16 | i32::from(low)).into());
            }
            (TEXT, length) => {
                let mut padded = vec![0; usize::from(length).next_multiple_of(2)];
                file.read_exact(&mut padded)?;
                let text = padded[..length.into()].split(|&byte| byte == 0).next();
                if let Some(mark) = marks.last_mut() {
                    mark.note = String::from_utf8_lossy(text.unwrap_or_default()).into_owned();
                }
            }
            _ => {}
        }
    }
    Ok(marks)
}

fn read_word(file: &mut impl Read) -> io::Result<u16> {
    let mut bytes = [0; 2];
    file.read_exact(&mut bytes)?;
    Ok(u16::from_le_bytes(bytes))
}

/// A file of `marks`: samples in order, symbols, and texts of up to 255 bytes.
pub(super) fn encode(marks: &[(u64, char, String)]) -> Vec<u8> {
    let (mut bytes, mut tick) = (Vec::new(), 0);
    for (sample, symbol, text) in marks {
        let mut put = |word: u16| bytes.extend(word.to_le_bytes());
        while sample - tick > 0x3ff {
            let skipped = (sample - tick).min(i32::MAX as u64);
            [SKIP << 10, (skipped >> 16) as u16, skipped as u16].into_iter().for_each(&mut put);
            tick += skipped;
        }
        let code =
            SYMBOLS.iter().position(|&known| char::from(known) == *symbol).unwrap_or_default();
        put((code as u16) << 10 | (sample - tick) as u16);
        tick = *sample;
        if !text.is_empty() {
            put(TEXT << 10 | text.len() as u16);
            bytes.extend(text.bytes().chain((text.len() % 2 == 1).then_some(0)));
        }
    }
    bytes.extend([0, 0]);
    bytes
}
