//! Makes beats of a heart-rate strap's intervals. The strap tells no times: an interval is known only
//! to have ended before it arrived, and the strap may leave intervals out without a word.

use leadline_records::recording::Scale;
use leadline_records::{Source, gaps};
use leadline_signal::ecg::{Pulse, Span};

use crate::Error;

const CHUNK_SAMPLES: usize = 16 * 1024;
/// Intervals arrive about once a second. If their lateness varies by more than this, some were left out.
const MOST_JITTER_S: f64 = 3.0;
/// As in any list of intervals, a longer one is a break.
pub(crate) const LONGEST_INTERVAL_S: f64 = 15.0;

pub(crate) fn pulse(source: &mut dyn Source) -> Result<Pulse, Error> {
    let mut chains = Chains::default();
    each_sample(source, Scale::INTERVALS, |arrival_s, milliseconds| {
        if milliseconds.is_nan() {
            chains.end();
        } else if milliseconds > 0.0 {
            chains.add(arrival_s, milliseconds / 1000.0);
        }
    })?;
    chains.end();

    let mut rates: Vec<(f64, f64)> = Vec::new();
    let mut worn: Vec<Span> = Vec::new();
    let mut start_s = 0.0;
    each_sample(source, Scale::RATE, |end_s, bpm| {
        if bpm > 0.0 {
            match worn.last_mut().filter(|last| last.end_s == start_s) {
                Some(last) => last.end_s = end_s,
                None => worn.push(Span { start_s, end_s }),
            }
            if chains.done.is_empty() && rates.last().is_none_or(|last| end_s >= last.0 + 1.0) {
                rates.push((end_s, bpm));
            }
        }
        start_s = end_s;
    })?;
    let gaps =
        gaps(source, 0)?.into_iter().map(|gap| Span { start_s: gap.start_s, end_s: gap.end_s });
    Ok(Pulse {
        duration_s: source.time_s(0, source.description().channels[0].samples as f64),
        gaps: gaps.collect(),
        worn,
        stretches_s: chains.done,
        rates,
    })
}

/// Visits each value of the channel `name`, with the time at which its sample ends.
fn each_sample(
    source: &mut dyn Source,
    name: &str,
    mut visit: impl FnMut(f64, f64),
) -> Result<(), Error> {
    let channels = &source.description().channels;
    let Some(channel) = channels.iter().position(|it| it.name == name) else { return Ok(()) };
    let mut values = vec![0.0; CHUNK_SAMPLES];
    for first in (0..channels[channel].samples).step_by(CHUNK_SAMPLES) {
        let len = source.read(channel, first, &mut values)?;
        for (end, &value) in (first + 1..).zip(&values[..len]) {
            visit(source.time_s(channel, end as f64), value);
        }
    }
    Ok(())
}

#[derive(Default)]
struct Chains {
    done: Vec<Vec<f64>>,
    /// The beats of the chain under way, counted from its first.
    times_s: Vec<f64>,
    /// The least and the most by which they arrived after those times.
    lateness_s: Option<(f64, f64)>,
}

impl Chains {
    fn add(&mut self, arrival_s: f64, interval_s: f64) {
        if interval_s > LONGEST_INTERVAL_S {
            return self.end();
        }
        let time_s = self.times_s.last().unwrap_or(&0.0) + interval_s;
        let late_s = arrival_s - time_s;
        let (least_s, most_s) = self.lateness_s.unwrap_or((late_s, late_s));
        if most_s.max(late_s) - least_s.min(late_s) > MOST_JITTER_S {
            self.end();
            return self.add(arrival_s, interval_s);
        }
        if self.times_s.is_empty() {
            self.times_s.push(0.0);
        }
        self.times_s.push(time_s);
        self.lateness_s = Some((least_s.min(late_s), most_s.max(late_s)));
    }

    /// Places the chain as late as its arrivals allow.
    fn end(&mut self) {
        let Some((start_s, _)) = self.lateness_s.take() else { return };
        let taken_until_s = self.done.last().and_then(|it| it.last()).copied().unwrap_or(0.0);
        let placed = self.times_s.drain(..).map(|time_s| start_s + time_s);
        let chain: Vec<f64> = placed.filter(|&time_s| time_s > taken_until_s).collect();
        if chain.len() > 1 {
            self.done.push(chain);
        }
    }
}
