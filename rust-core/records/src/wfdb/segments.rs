//! A record that is a row of other records, as a [`Source`].

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::header::{Header, Signal};
use super::record::{Record, channel};
use crate::{Description, Error, Source};

/// The name of a segment in which nothing was recorded.
const EMPTY_SEGMENT: &str = "~";
/// Empty segments cost no bytes, so nothing else would stop a header from claiming centuries.
const MAX_CHANNEL_SAMPLES: u64 = 1 << 34;
/// Of all segments' headers together, since any number of them may be the same large one.
const MAX_HEADER_BYTES: usize = 16 << 20;

pub(super) struct SegmentedRecord {
    path: PathBuf,
    description: Description,
    files: Vec<PathBuf>,
    layout: Vec<Signal>,
    /// Whether segments hold differing signals, which are then matched by name.
    variable: bool,
    parts: Vec<Part>,
    /// One part is open at a time: there may be thousands.
    current: Option<(usize, Record)>,
}

struct Part {
    header: PathBuf,
    frames: Range<u64>,
}

impl SegmentedRecord {
    pub(super) fn open(path: &Path, header: &Header) -> Result<Self, Error> {
        let mut layout: Option<Vec<Signal>> = None;
        let (mut parts, mut warnings, mut frames) = (Vec::new(), Vec::new(), 0_u64);
        let mut files = vec![path.to_owned(), path.with_extension("atr")];
        let mut header_bytes = 0;
        for segment in &header.segments {
            let start = frames;
            frames = frames.saturating_add(segment.frames);
            if segment.name == EMPTY_SEGMENT {
                continue;
            }
            let part_path = super::beside(path, &format!("{}.hea", segment.name))?;
            let part = read_part(&part_path)?;
            header_bytes += part.text.len();
            if header_bytes > MAX_HEADER_BYTES {
                let cause = "its segments' headers add up to over the limit of 16 MiB";
                return Err(Error::unsupported(path, cause, "Open the segments one at a time"));
            }
            if part.frame_rate_hz != header.frame_rate_hz {
                return Err(Error::damaged(&part_path, "its rate is not that of its record"));
            }
            layout.get_or_insert_with(|| part.signals.clone());
            files.push(part_path.clone());
            if segment.frames > 0 {
                let record = Record::open(&part_path, &part)?;
                warnings.extend_from_slice(&record.description().warnings);
                files.extend(record.files());
                parts.push(Part { header: part_path, frames: start..frames });
            }
        }
        warnings.sort();
        warnings.dedup();
        let layout = layout.ok_or_else(|| Error::damaged(path, "all its segments are empty"))?;
        let channels: Vec<_> =
            layout.iter().map(|signal| channel(signal, header.frame_rate_hz, frames)).collect();
        if channels.iter().any(|channel| channel.samples > MAX_CHANNEL_SAMPLES) {
            let cause = "its segments add up to over 2^34 samples a signal";
            return Err(Error::unsupported(path, cause, "Open the segments one at a time"));
        }
        Ok(Self {
            path: path.to_owned(),
            description: Description {
                channels,
                started: header.started,
                warnings,
                ..Description::default()
            },
            files,
            layout,
            variable: header.segments[0].frames == 0,
            parts,
            current: None,
        })
    }

    /// Fills as much of `out` as part `index` has of `channel`, from its own sample `first` on.
    fn read_from(
        &mut self,
        index: usize,
        channel: usize,
        first: u64,
        out: &mut [f64],
    ) -> Result<(), Error> {
        let path = &self.parts[index].header;
        let record = match &mut self.current {
            Some((open, record)) if *open == index => record,
            other => &mut other.insert((index, Record::open(path, &read_part(path)?)?)).1,
        };
        let wanted = &self.description.channels[channel];
        let offered = record.description().channels.iter().enumerate().find(|(place, offered)| {
            if self.variable { offered.name == wanted.name } else { *place == channel }
        });
        let Some((place, offered)) = offered else { return Ok(()) };
        if offered.sample_rate_hz != wanted.sample_rate_hz || offered.unit != wanted.unit {
            let cause = format!("it changes the rate or unit of {:?}", wanted.name);
            return Err(Error::unsupported(path, cause, "Open the segments one at a time"));
        }
        record.read(place, first, out).map(drop)
    }
}

fn read_part(path: &Path) -> Result<Header, Error> {
    let header = Header::read(path)?;
    if header.signals.is_empty() {
        return Err(Error::damaged(path, "a segment has segments of its own"));
    }
    Ok(header)
}

impl Source for SegmentedRecord {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        self.files.clone()
    }

    fn known_gaps(&self, channel: usize) -> Vec<Range<u64>> {
        let Some(signal) = self.layout.get(channel) else { return Vec::new() };
        let sample = |frame: u64| frame * u64::from(signal.samples_per_frame);
        let ends = [0].into_iter().chain(self.parts.iter().map(|part| sample(part.frames.end)));
        let starts = self.parts.iter().map(|part| sample(part.frames.start));
        let starts = starts.chain([self.description.channels[channel].samples]);
        ends.zip(starts).map(|(end, start)| end..start).filter(|gap| !gap.is_empty()).collect()
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let count =
            crate::source::readable(&self.path, &self.description, channel, first, out.len())?;
        out[..count].fill(f64::NAN);
        let per_frame = u64::from(self.layout[channel].samples_per_frame);
        let end = first + count as u64;
        let from = self.parts.partition_point(|part| part.frames.end * per_frame <= first);
        let to = self.parts.partition_point(|part| part.frames.start * per_frame < end);
        for index in from..to {
            let frames = &self.parts[index].frames;
            let part_start = frames.start * per_frame;
            let (start, stop) = (first.max(part_start), end.min(frames.end * per_frame));
            let stretch = &mut out[(start - first) as usize..(stop - first) as usize];
            self.read_from(index, channel, start - part_start, stretch)?;
        }
        Ok(count)
    }
}
