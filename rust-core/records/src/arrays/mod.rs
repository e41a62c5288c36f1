//! Formats that keep their samples as binary numbers at even steps. Each reader says only where those lie.

mod as_table;
mod kardia;
mod matlab;
mod number;
mod numpy;
mod sound;

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

pub(crate) use matlab::is_matlab;
use number::Number;

use crate::content::Content;
use crate::source::{RATES_HZ, readable};
use crate::{Channel, Description, Error, Setting, Source};

const MOST_CHANNELS: u64 = 1024;
/// The most that is read at once.
const WINDOW_BYTES: u64 = 128 * 1024;

type Reader = fn(&Path, Content) -> Result<Arrays, Error>;

pub(crate) fn reader_for(opening: &[u8]) -> Option<Reader> {
    let formats: [(bool, Reader); 4] = [
        (opening.starts_with(kardia::MAGIC), kardia::read),
        (opening.starts_with(numpy::MAGIC), numpy::read),
        (is_matlab(opening), matlab::read),
        (crate::wav::is_wav(opening), sound::read),
    ];
    formats.into_iter().find_map(|(is_it, read)| is_it.then_some(read))
}

/// Where one channel's samples lie.
#[derive(Debug, Clone)]
struct Track {
    name: String,
    unit: Option<String>,
    number: Number,
    offset: u64,
    /// Bytes from one sample to the next.
    stride: u64,
    samples: u64,
    /// What a stored 1 is in the unit.
    scale: f64,
}

impl Track {
    /// Samples that follow each other directly.
    fn new(name: String, number: Number, offset: u64, samples: u64) -> Self {
        Self { name, unit: None, number, offset, stride: number.bytes(), samples, scale: 1.0 }
    }
}

/// A matrix in which the index that `shape` gives first changes fastest.
struct Matrix {
    number: Number,
    offset: u64,
    shape: [u64; 2],
}

impl Matrix {
    /// `None` if more than two of `dimensions` are above 1, or if no file could hold them.
    fn new(number: Number, offset: u64, dimensions: &[u64]) -> Option<Self> {
        let long: Vec<u64> = dimensions.iter().copied().filter(|&it| it != 1).collect();
        let shape = match long[..] {
            [] => [1, 1],
            [only] => [only, 1],
            [first, second] => [first, second],
            _ => return None,
        };
        let bytes = shape[0].max(1).checked_mul(shape[1].max(1))?.checked_mul(number.bytes())?;
        (bytes < 1 << 62).then_some(Self { number, offset, shape })
    }

    /// Time runs along the longer side.
    fn samples(&self) -> u64 {
        if self.channels() == 0 { 0 } else { self.shape[0].max(self.shape[1]) }
    }

    fn channels(&self) -> u64 {
        self.shape[0].min(self.shape[1])
    }

    fn track(&self, channel: u64, name: String) -> Track {
        let bytes = self.number.bytes();
        let (start, stride) = match self.shape[0] >= self.shape[1] {
            true => (channel * self.samples() * bytes, bytes),
            false => (channel * bytes, self.channels() * bytes),
        };
        Track { stride, ..Track::new(name, self.number, self.offset + start, self.samples()) }
    }
}

fn check_channels(path: &Path, channels: u64) -> Result<(), Error> {
    if channels > MOST_CHANNELS {
        let cause = format!("it has {channels} channels, and the limit is 1,024");
        return Err(Error::unsupported(path, cause, "Save only the channels that you need"));
    }
    Ok(())
}

pub(crate) struct Arrays {
    /// Its columns may be anything that a table's are, such as times or intervals.
    pub may_be_table: bool,
    path: PathBuf,
    file: File,
    tracks: Vec<Track>,
    rate_hz: Option<f64>,
    /// Without the channels, until it is a [`Source`].
    description: Description,
    window: Vec<u8>,
}

impl Arrays {
    /// Shortens the tracks to what the file really holds.
    fn new(path: &Path, content: Content, mut tracks: Vec<Track>) -> Result<Self, Error> {
        let file_bytes = content.length(path)?;
        let mut is_cut_short = false;
        for track in &mut tracks {
            let room = file_bytes.checked_sub(track.offset + track.number.bytes());
            let stored = room.map_or(0, |room| room / track.stride + 1);
            is_cut_short |= stored < track.samples;
            track.samples = track.samples.min(stored);
        }
        tracks.retain(|track| track.samples > 0);
        if tracks.is_empty() {
            return Err(Error::unsupported(path, "it holds no samples", "Give a file with some"));
        }
        let mut description = Description::default();
        if is_cut_short {
            description.warnings.push("it is cut short. Only what is there is read".to_owned());
        }
        Ok(Self {
            may_be_table: false,
            path: path.to_owned(),
            file: content.file,
            tracks,
            rate_hz: None,
            description,
            window: Vec::new(),
        })
    }

    pub(crate) fn into_source(
        mut self: Box<Self>,
        given_hz: Option<f64>,
    ) -> Result<Box<dyn Source>, Error> {
        let stated_hz = self.rate_hz.filter(|rate_hz| RATES_HZ.contains(rate_hz));
        let sample_rate_hz = stated_hz.or(given_hz).ok_or_else(|| {
            let cause = "it does not state its sample rate";
            let cure = "Give the rate in hertz, or say if these are intervals between beats";
            Error::needs(&self.path, cause, cure, &[Setting::Rate, Setting::Intervals])
        })?;
        let channel = |track: &Track| Channel {
            name: track.name.clone(),
            unit: track.unit.clone(),
            sample_rate_hz,
            samples: track.samples,
        };
        self.description.channels = self.tracks.iter().map(channel).collect();
        Ok(self)
    }

    /// All of `out` must lie within the track.
    fn read_track(&mut self, track: usize, first: u64, out: &mut [f64]) -> Result<(), Error> {
        let Track { number, offset, stride, scale, .. } = self.tracks[track];
        let per_window = (WINDOW_BYTES / stride).max(1) as usize;
        for (first, out) in (first..).step_by(per_window).zip(out.chunks_mut(per_window)) {
            self.window.resize(((out.len() as u64 - 1) * stride + number.bytes()) as usize, 0);
            self.file
                .seek(SeekFrom::Start(offset + first * stride))
                .and_then(|_| self.file.read_exact(&mut self.window))
                .map_err(|cause| Error::io(&self.path, cause))?;
            for (value, bytes) in out.iter_mut().zip(self.window.chunks(stride as usize)) {
                *value = number.decode(bytes) * scale;
            }
        }
        Ok(())
    }
}

impl Source for Arrays {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        vec![self.path.clone()]
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let count = readable(&self.path, &self.description, channel, first, out.len())?;
        if count > 0 {
            self.read_track(channel, first, &mut out[..count])?;
        }
        Ok(count)
    }
}
