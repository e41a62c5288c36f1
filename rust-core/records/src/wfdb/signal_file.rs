//! Picks one signal's counts out of a file of interleaved frames.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::format::Format;
use super::header::Signal;
use crate::Error;
use crate::content::{Content, open_regular};

/// The most samples, of all signals together, that are read at once.
const WINDOW_SAMPLES: u64 = 32 * 1024;

pub(super) struct SignalFile {
    pub path: PathBuf,
    pub format: Format,
    /// The whole frames that are really there.
    pub frames: u64,
    file: File,
    data: std::ops::Range<u64>,
    frame_samples: u64,
    window: Vec<u8>,
    counts: Vec<i32>,
}

/// Where a signal lies in each frame.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub first: u64,
    pub samples: u64,
}

impl SignalFile {
    /// Opens the file that all of `signals` share.
    pub(super) fn open(header: &Path, signals: &[Signal]) -> Result<Self, Error> {
        let Signal { file: name, format: number, offset_bytes, .. } = &signals[0];
        let format = Format::from_number(*number).ok_or_else(|| {
            let cause = format!("Leadline does not read WFDB signal format {number}");
            Error::unsupported(header, cause, "Convert it to format 16 with WFDB's xform")
        })?;
        if signals.iter().any(|signal| signal.format != *number) {
            return Err(Error::damaged(header, format!("it gives {name:?} two formats")));
        }
        let path = super::beside(header, name)?;
        if !path.exists() || path.is_dir() {
            let cause = format!("its signal file {name:?} is missing");
            return Err(Error::unsupported(header, cause, "Put that file in the same folder"));
        }
        // Samples may by chance start as gzip does, so here only the name tells.
        let is_packed = path.extension().is_some_and(|ending| ending == "gz");
        let file = if is_packed { Content::open(&path)?.file } else { open_regular(&path)? };
        let end = file.metadata().map_err(|cause| Error::io(&path, cause))?.len();
        let data = end.min(*offset_bytes)..end;
        let frame_samples: u64 = signals.iter().map(|s| u64::from(s.samples_per_frame)).sum();
        let frames = format.samples_in(data.end - data.start) / frame_samples;
        Ok(Self {
            path,
            format,
            frames,
            file,
            data,
            frame_samples,
            window: Vec::new(),
            counts: Vec::new(),
        })
    }

    /// Hands `each` the stored values `samples` of the signal in `slot`, many at a time. All must lie
    /// within `self.frames`.
    pub(super) fn visit(
        &mut self,
        slot: Slot,
        samples: std::ops::Range<u64>,
        mut each: impl FnMut(&mut [i32]),
    ) -> Result<(), Error> {
        let frame_samples = self.frame_samples;
        let place = |n: u64| n / slot.samples * frame_samples + slot.first + n % slot.samples;
        let per_window = (WINDOW_SAMPLES / frame_samples * slot.samples).max(1);
        let mut first = samples.start;
        while first < samples.end {
            let end = samples.end.min(first + per_window);
            let index = self.load(place(first), place(end - 1))?;
            self.counts.clear();
            if slot.samples == 1 {
                // The usual case needs no division for each sample.
                let (step, count) = (frame_samples as usize, (end - first) as usize);
                self.format.decode_every(&self.window, index, step, count, &mut self.counts);
            } else {
                let indices = (first..end).map(|n| index + (place(n) - place(first)) as usize);
                self.format.decode_each(&self.window, indices, &mut self.counts);
            }
            each(&mut self.counts);
            first = end;
        }
        Ok(())
    }

    /// Reads the groups that hold `first..=last`, and returns the index of `first` among them.
    fn load(&mut self, first: u64, last: u64) -> Result<usize, Error> {
        let (group_samples, group_bytes) = self.format.group();
        let start = self.data.start + first / group_samples * group_bytes;
        let end = self.data.start + (last / group_samples + 1) * group_bytes;
        self.window.resize((end - start) as usize, 0);
        let stored = (end.min(self.data.end) - start) as usize;
        self.file
            .seek(SeekFrom::Start(start))
            .and_then(|_| self.file.read_exact(&mut self.window[..stored]))
            .map_err(|cause| Error::io(&self.path, cause))?;
        Ok((first % group_samples) as usize)
    }
}
