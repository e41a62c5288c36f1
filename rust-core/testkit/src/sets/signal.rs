//! A record's samples.

use leadline_records::Error;

use super::{Record, Set};

/// One channel of a record.
#[derive(Debug, Clone)]
pub struct Signal {
    /// Samples a second.
    pub rate_hz: f64,
    /// The samples, with NaN for one that the record marks as invalid.
    pub millivolts: Vec<f32>,
}

impl Record {
    /// The channel that is scored: lead II of `strips`, and the first of any other set.
    /// `ltafdb` has no signals.
    pub fn signal(&self) -> Signal {
        self.channel(if self.set == Set::Strips { 1 } else { 0 })
    }

    /// Any channel, counted from 0.
    pub fn channel(&self, index: usize) -> Signal {
        self.read_channel(index).unwrap_or_else(|cause| panic!("{self}: {cause}"))
    }

    fn read_channel(&self, index: usize) -> Result<Signal, Error> {
        let mut source = leadline_records::open(self.file("hea"))?;
        let channel = source.description().channels[index].clone();
        let mut values = vec![0.0; channel.samples as usize];
        source.read(index, 0, &mut values)?;
        Ok(Signal {
            rate_hz: channel.sample_rate_hz,
            millivolts: values.into_iter().map(|value| value as f32).collect(),
        })
    }

    /// The length of its signal. `None` if it has none.
    pub(super) fn duration_s(&self) -> Option<f64> {
        if !self.has_file("dat") && !self.has_file("mat") {
            return None;
        }
        let source = leadline_records::open(self.file("hea"))
            .unwrap_or_else(|cause| panic!("{self}: {cause}"));
        let channel = &source.description().channels[0];
        Some(channel.samples as f64 / channel.sample_rate_hz)
    }
}
