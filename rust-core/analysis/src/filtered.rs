//! A file seen through a filter.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use leadline_records::{Description, Setting, Source};
use leadline_signal::{NamedFilter, ZeroPhase};
use leadline_wire::Signal;

use crate::Error;
use crate::{Input, Opened};

/// A page is filtered with its margins and kept, so a sample's value never depends on how it was asked for.
const LEAST_PAGE_SAMPLES: usize = 16 * 1024;
const KEPT_SAMPLES: usize = 4 << 20;

/// The band in which a signal is usually looked at, if its rate allows that.
pub fn usual_filter(signal: Signal, rate_hz: f64) -> Option<NamedFilter> {
    let name = match signal {
        Signal::Ecg => "monitor",
        Signal::Emg => "20-450",
        Signal::Eeg => "0.5-45",
        Signal::Egg => "0.015-0.15",
    };
    name.parse().ok().filter(|filter: &NamedFilter| filter.at_rate(rate_hz).is_ok())
}

/// The chosen channel alone, so that a slow one beside it cannot refuse the filter.
pub(crate) fn one_channel(
    filter: Option<&NamedFilter>,
    opened: Opened,
) -> Result<Box<dyn Source>, Error> {
    let mut chosen = Input::from(&opened.path);
    chosen.channel = Some(opened.channel.to_string());
    let source = chosen.as_meant(opened.source)?.source;
    match filter {
        Some(filter) => apply(filter, source, &chosen.path),
        None => Ok(source),
    }
}

pub(crate) fn apply(
    filter: &NamedFilter,
    source: Box<dyn Source>,
    path: &Path,
) -> Result<Box<dyn Source>, Error> {
    let mut description = source.description().clone();
    let design = |channel: &leadline_records::Channel| {
        filter.at_rate(channel.sample_rate_hz).map_err(|cause| {
            let cause = format!("in channel {}, {cause}", channel.name);
            Error::needs(
                path,
                cause,
                "Choose another filter or channel",
                &[Setting::Filter, Setting::Channel],
            )
        })
    };
    let filters = description.channels.iter().map(design).collect::<Result<Vec<_>, _>>()?;
    let mut words: Vec<&str> = filters.iter().map(ZeroPhase::description).collect();
    words.sort_unstable();
    words.dedup();
    let earlier = description.filter.map(|earlier| format!("{earlier}; then ")).unwrap_or_default();
    description.filter = Some(format!("{earlier}{}", words.join(" or ")));
    Ok(Box::new(Filtered { source, description, filters, pages: VecDeque::new() }))
}

struct Filtered {
    source: Box<dyn Source>,
    description: Description,
    filters: Vec<ZeroPhase>,
    /// By channel and first sample, the newest first.
    pages: VecDeque<((usize, u64), Vec<f64>)>,
}

impl Filtered {
    /// The filtered samples from `sample` to the end of its page.
    fn rest_of_page(
        &mut self,
        channel: usize,
        sample: u64,
    ) -> Result<&[f64], leadline_records::Error> {
        let (filter, reach) = (&self.filters[channel], self.filters[channel].reach());
        let length = LEAST_PAGE_SAMPLES.max(2 * reach);
        let start = sample - sample % length as u64;
        let kept = self.pages.iter().position(|page| page.0 == (channel, start));
        if kept.is_none() {
            let before = start.min(reach as u64) as usize;
            let mut wide = vec![0.0; before + length + reach];
            let read = self.source.read(channel, start - before as u64, &mut wide)?;
            filter.apply(&mut wide[..read]);
            // Each channel needs its page, and a viewer the ones on either side.
            self.pages.truncate((KEPT_SAMPLES / length).clamp(2, self.filters.len() * 3));
            self.pages.push_front(((channel, start), wide[before..before + length].to_vec()));
        }
        Ok(&self.pages[kept.unwrap_or(0)].1[(sample - start) as usize..])
    }
}

impl Source for Filtered {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        self.source.files()
    }

    fn settings(&self) -> Vec<Setting> {
        self.source.settings()
    }

    fn read(
        &mut self,
        channel: usize,
        first: u64,
        out: &mut [f64],
    ) -> Result<usize, leadline_records::Error> {
        let Some(described) = self.description.channels.get(channel) else {
            return self.source.read(channel, first, out);
        };
        let count = described.samples.saturating_sub(first).min(out.len() as u64) as usize;
        let mut done = 0;
        while done < count {
            let page = self.rest_of_page(channel, first + done as u64)?;
            let length = page.len().min(count - done);
            out[done..done + length].copy_from_slice(&page[..length]);
            done += length;
        }
        Ok(count)
    }

    fn known_gaps(&self, channel: usize) -> Vec<std::ops::Range<u64>> {
        self.source.known_gaps(channel)
    }

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        self.source.time_s(channel, sample)
    }
}
