//! Reads all channels in step, for the formats that interleave them.

use super::Job;
use crate::{Error, Setting};

/// About this many samples, of all channels together, are read at once.
const BATCH_SAMPLES: usize = 16 * 1024;
const MOST_SLOWEST_SAMPLES: u32 = 5000;

/// Each channel's samples in the shortest time in which all have a whole number.
pub(crate) fn samples_per_frame(job: &Job) -> Result<Vec<usize>, Error> {
    let rates_hz = || job.description.channels.iter().map(|channel| channel.sample_rate_hz);
    let slowest_hz = rates_hz().fold(f64::MAX, f64::min);
    let counts =
        |slowest: u32| rates_hz().map(move |rate_hz| rate_hz / slowest_hz * f64::from(slowest));
    let is_whole = |count: f64| (count - count.round()).abs() < 1e-6 && count < 30_000.0;
    let slowest = (1..=MOST_SLOWEST_SAMPLES).find(|&slowest| counts(slowest).all(is_whole));
    let slowest = slowest.ok_or_else(|| {
        let cause = "the channels' rates have no short common period";
        Error::needs(
            job.path,
            cause,
            "Write one channel at a time, or write CSV",
            &[Setting::Channel],
        )
    })?;
    Ok(counts(slowest).map(|count| count.round() as usize).collect())
}

pub(crate) struct Frames<'a> {
    each: &'a [usize],
    batch_frames: u64,
    batch: Option<u64>,
    blocks: Vec<Vec<f64>>,
}

impl<'a> Frames<'a> {
    pub(crate) fn new(each: &'a [usize]) -> Self {
        let batch_frames = (BATCH_SAMPLES / each.iter().sum::<usize>()).max(1);
        let blocks = each.iter().map(|each| vec![0.0; each * batch_frames]).collect();
        Self { each, batch_frames: batch_frames as u64, batch: None, blocks }
    }

    /// How many frames hold every sample.
    pub(crate) fn count(&self, job: &Job) -> u64 {
        let lengths = job.description.channels.iter().zip(self.each);
        lengths.map(|(channel, &each)| channel.samples.div_ceil(each as u64)).max().unwrap_or(0)
    }

    /// Each channel's samples in `frame`, with NaN past its end.
    pub(crate) fn read(
        &mut self,
        job: &mut Job,
        frame: u64,
    ) -> Result<impl Iterator<Item = &[f64]> + use<'_>, Error> {
        let batch = frame / self.batch_frames;
        if self.batch.replace(batch) != Some(batch) {
            for (channel, block) in self.blocks.iter_mut().enumerate() {
                let count = job.source.read(channel, batch * block.len() as u64, block)?;
                block[count..].fill(f64::NAN);
            }
        }
        let within = (frame % self.batch_frames) as usize;
        Ok(self
            .blocks
            .iter()
            .zip(self.each)
            .map(move |(block, &each)| &block[within * each..][..each]))
    }
}
