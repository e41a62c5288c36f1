//! Parses a `.hea` file.

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use jiff::civil::{Date, DateTime, Time};

use crate::Error;
use crate::content::Content;

const MAX_BYTES: u64 = 4 << 20;
const MAX_SIGNALS: usize = 1024;
/// Each is opened with the record.
const MAX_SEGMENTS: usize = 20_000;
const DEFAULT_FRAME_RATE_HZ: f64 = 250.0;

pub(super) struct Header {
    pub frame_rate_hz: f64,
    pub frames: Option<u64>,
    pub started: Option<DateTime>,
    pub signals: Vec<Signal>,
    pub segments: Vec<Segment>,
    /// The whole of it, for what the comments say.
    pub text: String,
}

#[derive(Clone)]
pub(super) struct Signal {
    pub file: String,
    pub format: u32,
    pub samples_per_frame: u16,
    pub skew_frames: u32,
    pub offset_bytes: u64,
    /// Counts per unit; `None` if the signal is not calibrated.
    pub gain: Option<f64>,
    pub baseline: i32,
    pub initial: i32,
    pub unit: String,
    pub name: String,
}

pub(super) struct Segment {
    pub name: String,
    pub frames: u64,
}

/// Whether a file that opens with these bytes is a header. A table of numbers is not.
pub(crate) fn is_header(opening: &[u8]) -> bool {
    let text = decode(opening);
    let lines: Vec<&str> = lines(&text).map(|(_, line)| line).collect();
    let Some((record, later)) = lines.split_first() else { return false };
    let mut record = record.split_whitespace();
    let name = record.next().unwrap_or_default();
    if record.next().is_none_or(|count| count.parse::<u64>().is_err()) {
        return false;
    }
    if name.contains(['/', '\\']) && later.first().is_some_and(|line| is_signal_line(line)) {
        return true;
    }
    let is_name = name.chars().all(|c| c.is_alphanumeric() || "_-./".contains(c));
    let is_sample = |first: &str| {
        let is_word = |letter: char| letter.is_alphabetic() && !"eET".contains(letter);
        first.contains(|c: char| c.is_ascii_digit()) && !first.contains(is_word)
    };
    let mut firsts = later.iter().filter_map(|line| line.split_whitespace().next());
    let is_table = !name.contains('/') && firsts.any(is_sample);
    let counts_segments = name.rsplit_once('/').is_none_or(|(record, count)| {
        count.parse::<u64>().is_ok()
            && (!record.contains('/') || record.contains(char::is_alphabetic))
    });
    is_name && counts_segments && !is_table
}

/// A signal's line starts with a file that has an ending, and a segment's with a record that has none.
fn is_signal_line(line: &str) -> bool {
    let mut fields = line.split_whitespace();
    let ending = fields.next().and_then(|file| file.rsplit_once('.')).map(|(_, ending)| ending);
    ending.is_some_and(|it| it.starts_with(char::is_alphabetic) && !it.contains(['/', '\\']))
        && fields.next().is_some_and(|format| format.starts_with(|c: char| c.is_ascii_digit()))
}

impl Header {
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let mut file = Content::open(path)?.file.take(MAX_BYTES + 1);
        file.read_to_end(&mut bytes).map_err(|cause| Error::io(path, cause))?;
        if bytes.len() as u64 > MAX_BYTES {
            let cause = "it is over the limit of 4 MiB for a WFDB header";
            return Err(Error::unsupported(path, cause, "Check that it is the right file"));
        }
        let text = decode(&bytes);
        let on_line =
            |number: usize| move |cause| Error::damaged(path, format!("line {number} {cause}"));
        let mut lines = lines(&text).peekable();
        let (number, line) = lines.next().ok_or_else(|| Error::damaged(path, "it is empty"))?;
        // `data/100` is a record in a folder, or else one of a hundred segments.
        let has_segments = !lines.peek().is_some_and(|(_, line)| is_signal_line(line));
        let (mut header, signals, segments) =
            record_line(line, has_segments).map_err(on_line(number))?;
        if let Some(segments) = segments.filter(|&count| count > MAX_SEGMENTS) {
            let cause = format!("it has {segments} segments, and the limit is 20,000");
            return Err(Error::unsupported(path, cause, "Open the segments one at a time"));
        }
        if !(1..=MAX_SIGNALS).contains(&signals) {
            let cause = format!("it has {signals} signals");
            return Err(Error::unsupported(path, cause, "Give a record with 1 to 1,024 signals"));
        }
        let promised = segments.unwrap_or(signals);
        for index in 0..promised {
            let (number, line) = lines.next().ok_or_else(|| {
                Error::damaged(path, format!("it lists {index} of its {promised} parts"))
            })?;
            if segments.is_some() {
                header.segments.push(segment_line(line).map_err(on_line(number))?);
            } else {
                header.signals.push(signal_line(line, index).map_err(on_line(number))?);
            }
        }
        Ok(Self { text: text.to_string(), ..header })
    }
}

/// Headers should be ASCII, but editors add byte-order marks, and `µV` comes in any encoding.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = rest.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => str::from_utf8(rest)
            .map_or_else(|_| rest.iter().copied().map(char::from).collect(), str::to_owned),
    }
}

/// The lines that are neither blank nor comments, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().flat_map(|line| line.split('\r')).map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

fn number<T: FromStr>(text: &str, what: &str) -> Result<T, String> {
    text.parse()
        .map_err(|_| format!("has \"{:.40}\" for its {what}", text.escape_debug().to_string()))
}

fn optional<T: FromStr>(text: Option<&str>, what: &str) -> Result<Option<T>, String> {
    text.map(|text| number(text, what)).transpose()
}

fn split_off(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

/// The header so far, and how many signals and segments it promises.
fn record_line(
    line: &str,
    may_have_segments: bool,
) -> Result<(Header, usize, Option<usize>), String> {
    let mut fields = line.split_whitespace();
    let name = fields.next().unwrap_or_default();
    let segments = name.rsplit_once('/').map(|(_, count)| count).filter(|_| may_have_segments);
    let segments = optional(segments, "number of segments")?.filter(|&count| count > 0);
    let signals = number(fields.next().unwrap_or_default(), "number of signals")?;
    let rate = fields.next().map(|field| split_off(field, '/').0);
    let frame_rate_hz = optional(rate, "sample rate")?.unwrap_or(DEFAULT_FRAME_RATE_HZ);
    if !crate::source::RATES_HZ.contains(&frame_rate_hz) {
        return Err(format!("has a sample rate of {frame_rate_hz:?} Hz"));
    }
    let frames = optional(fields.next(), "length")?.filter(|&frames| frames > 0);
    let started = fields.next().zip(fields.next()).and_then(started);
    let header = Header {
        frame_rate_hz,
        frames,
        started,
        signals: vec![],
        segments: vec![],
        text: String::new(),
    };
    Ok((header, signals, segments))
}

/// The time should come first, and the date should be `02/03/2024`, but MATLAB writes them otherwise.
fn started((first, second): (&str, &str)) -> Option<DateTime> {
    let (time, date) = if first.contains(':') { (first, second) } else { (second, first) };
    let time = Time::strptime("%H:%M:%S%.f", time).ok()?;
    let date = Date::strptime("%d/%m/%Y", date).ok().or_else(|| crate::table::date(date))?;
    (date.year() > 99).then(|| date.to_datetime(time))
}

fn segment_line(line: &str) -> Result<Segment, String> {
    let mut fields = line.split_whitespace();
    let name = fields.next().unwrap_or_default().to_owned();
    Ok(Segment { name, frames: number(fields.next().unwrap_or_default(), "length")? })
}

/// `file format[xN][:skew][+offset] gain[(baseline)][/unit] bits zero initial checksum block name`
fn signal_line(line: &str, index: usize) -> Result<Signal, String> {
    let mut fields = line.split_whitespace();
    let file = fields.next().unwrap_or_default().to_owned();
    let (format, offset) = split_off(fields.next().unwrap_or_default(), '+');
    let (format, skew) = split_off(format, ':');
    let (format, per_frame) = split_off(format, 'x');
    let (gain, unit) = split_off(fields.next().unwrap_or("0"), '/');
    let (gain, baseline) = split_off(gain.trim_end_matches(')'), '(');
    let gain: f64 = number(gain, "gain")?;
    if gain != 0.0 && !gain.is_normal() {
        return Err(format!("has a gain of {gain:?}"));
    }
    optional::<u8>(fields.next(), "resolution")?;
    let zero = optional(fields.next(), "zero level")?.unwrap_or(0);
    let initial = optional(fields.next(), "first value")?.unwrap_or(zero);
    let name = fields.skip(2).collect::<Vec<_>>().join(" ");
    Ok(Signal {
        file,
        format: number(format, "format")?,
        samples_per_frame: optional(per_frame, "samples a frame")?.unwrap_or(1).max(1),
        skew_frames: optional(skew, "skew")?.unwrap_or(0),
        offset_bytes: optional(offset, "byte offset")?.unwrap_or(0),
        gain: (gain != 0.0).then_some(gain),
        baseline: optional(baseline, "baseline")?.unwrap_or(zero),
        initial,
        unit: unit.filter(|unit| !unit.is_empty()).unwrap_or("mV").to_owned(),
        name: if name.is_empty() { format!("signal {index}") } else { name },
    })
}
