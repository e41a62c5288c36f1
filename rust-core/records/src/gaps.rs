//! Finds the stretches of a channel that hold no samples.

use std::path::Path;

use crate::{Error, Source};

const BLOCK_SAMPLES: usize = 16 * 1024;
/// Work that must pass every sample takes a second or so for this many.
const MOST_IDLE_SAMPLES: u64 = 100_000_000;

/// A run of missing samples, in true seconds from the start.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Gap {
    /// The time of the first missing sample.
    pub start_s: f64,
    /// The time of the first sample after it, or the channel's end.
    pub end_s: f64,
}

/// Every gap in `channel`, in order, read a block at a time. Those that the file knows of are not read.
pub fn gaps(source: &mut dyn Source, channel: usize) -> Result<Vec<Gap>, Error> {
    let gap = |source: &dyn Source, start: u64, end: u64| Gap {
        start_s: source.time_s(channel, start as f64),
        end_s: source.time_s(channel, end as f64),
    };
    let mut block = vec![0.0; BLOCK_SAMPLES];
    let mut found = Vec::new();
    let mut missing_since = None;
    let mut sample = 0;
    let mut known = source.known_gaps(channel).into_iter().peekable();
    loop {
        while let Some(gap) = known.next_if(|gap| gap.start <= sample) {
            if gap.end > sample {
                missing_since.get_or_insert(sample);
                sample = gap.end;
            }
        }
        let count = source.read(channel, sample, &mut block)?;
        for value in &block[..count] {
            if value.is_nan() {
                missing_since.get_or_insert(sample);
            } else if let Some(start) = missing_since.take() {
                found.push(gap(source, start, sample));
            }
            sample += 1;
        }
        if count < block.len() {
            found.extend(missing_since.map(|start| gap(source, start, sample)));
            return Ok(found);
        }
    }
}

/// For work that cannot skip a gap. It refuses a channel whose gaps would be nearly all of that work.
pub fn check_is_not_mostly_gaps(
    source: &dyn Source,
    channel: usize,
    path: &Path,
) -> Result<(), Error> {
    let missing: u64 = source.known_gaps(channel).iter().map(|gap| gap.end - gap.start).sum();
    let samples = source.description().channels.get(channel).map_or(0, |it| it.samples);
    if missing > MOST_IDLE_SAMPLES && missing > samples / 10 * 9 {
        let cause =
            "its gaps are over the limit of 100 million samples and nine tenths of its length";
        return Err(Error::unsupported(
            path,
            cause,
            "Correct its times, or split it at the longest gap",
        ));
    }
    Ok(())
}
