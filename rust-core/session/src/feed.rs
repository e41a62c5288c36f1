//! A recording's samples, beats and gaps as they come, for another program.
//!
//! The session only passes on what it records. All the work is done on the reader's thread, so a
//! slow reader cannot hold up the recording.

use std::collections::VecDeque;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use leadline_records::recording::{NO_COUNT, Scale};
use leadline_signal::{Beat, LiveBeats};
use leadline_wire::{MISSING, Run, Signal};

/// A gap is given to the beat detector in pieces of this many samples.
const GAP_PIECE: usize = 1024;

/// One thing in a [`Feed`]. Samples have the recording's numbers. Times count from its start, by
/// the sample rate as it was known at each moment.
#[derive(Debug, Clone, PartialEq, strum::EnumCount)]
#[non_exhaustive]
pub enum Live {
    /// Samples that follow each other, as they are recorded.
    Samples {
        /// The number of the first.
        sample: u64,
        /// Its time.
        time_s: f64,
        /// The sample rate, as lately measured.
        rate_hz: f64,
        /// `None` if the sensor is not calibrated.
        unit: Option<String>,
        /// The samples, in that unit.
        values: Vec<f64>,
    },
    /// A beat that the live detector found, or that a heart-rate strap told of.
    Beat {
        /// Its sample. A strap's beat stands where it arrived.
        sample: u64,
        /// That sample's time.
        time_s: f64,
        /// The time since the beat before, unless that is unknown.
        interval_ms: Option<f64>,
    },
    /// Samples that did not come live. The recording may still get them from a card.
    Gap {
        /// The time of the first that is missing.
        start_s: f64,
        /// The time at which the samples go on.
        end_s: f64,
    },
}

/// What the session passes on.
pub(crate) enum Note {
    Begin { run: Run, scales: Vec<Scale> },
    Counts { first: u64, rate_hz: Option<f64>, counts: Vec<i16> },
    WideCounts { first: u64, rate_hz: Option<f64>, channels: Vec<Vec<i32>> },
    End { samples: u64 },
}

/// The session's end of a feed.
#[derive(Clone)]
pub(crate) struct Tap(Arc<dyn Fn(Note) + Send + Sync + RefUnwindSafe>);

impl Tap {
    pub(crate) fn send(&self, note: Note) {
        (self.0)(note);
    }
}

impl fmt::Debug for Tap {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Tap")
    }
}

/// Waits for each thing that a session records. Get it from [`crate::Options::feed`].
/// It ends when the session and its options have been dropped.
pub struct Feed {
    notes: Receiver<Note>,
    recording: Option<Followed>,
    ready: VecDeque<Live>,
}

impl Feed {
    pub(crate) fn new() -> (Self, Tap) {
        let (sender, notes) = channel();
        // A reader that has gone is no concern of the session's.
        let tap = Tap(Arc::new(move |note| drop(sender.send(note))));
        (Self { notes, recording: None, ready: VecDeque::new() }, tap)
    }

    fn take(&mut self, note: Note) {
        let out = &mut self.ready;
        match (note, &mut self.recording) {
            (Note::Begin { run, scales }, _) => self.recording = Some(Followed::new(&run, scales)),
            (Note::Counts { first, rate_hz, counts }, Some(recording)) => {
                let wide = |&count: &i16| if count == MISSING { NO_COUNT } else { count.into() };
                recording.take(first, rate_hz, &[counts.iter().map(wide).collect()], out);
            }
            (Note::WideCounts { first, rate_hz, channels }, Some(recording)) => {
                recording.take(first, rate_hz, &channels, out);
            }
            (Note::End { samples }, Some(recording)) => {
                recording.end(samples, out);
                self.recording = None;
            }
            (_, None) => {}
        }
    }
}

impl Iterator for Feed {
    type Item = Live;

    fn next(&mut self) -> Option<Live> {
        while self.ready.is_empty() {
            let note = self.notes.recv().ok()?;
            self.take(note);
        }
        self.ready.pop_front()
    }
}

/// How far one recording has been passed on.
struct Followed {
    scales: Vec<Scale>,
    /// A heart-rate strap has a channel of intervals, and no trace.
    intervals_channel: Option<usize>,
    detector: Option<LiveBeats>,
    rate_hz: f64,
    /// The sample that is due, and its time.
    next: u64,
    next_s: f64,
    last_beat: Option<u64>,
    /// No interval reaches back over a gap.
    last_gap_end: u64,
}

impl Followed {
    fn new(run: &Run, mut scales: Vec<Scale>) -> Self {
        if scales.is_empty() {
            scales.push(Scale::new(run.setup.signal.abbreviation(), "mV", run.count_millivolts()));
        }
        let rate_hz = run.rate_hz();
        let intervals_channel = scales.iter().position(|scale| scale.name == Scale::INTERVALS);
        let has_beats = run.setup.signal == Signal::Ecg
            && intervals_channel.is_none()
            && LiveBeats::RATES_HZ.contains(&rate_hz);
        Self {
            scales,
            intervals_channel,
            detector: has_beats.then(|| LiveBeats::new(rate_hz)),
            rate_hz,
            next: 0,
            next_s: 0.0,
            last_beat: None,
            last_gap_end: 0,
        }
    }

    fn time_s(&self, sample: u64) -> f64 {
        self.next_s + (sample as f64 - self.next as f64) / self.rate_hz
    }

    fn move_to(&mut self, sample: u64) {
        self.next_s = self.time_s(sample);
        self.next = sample;
    }

    fn take(
        &mut self,
        first: u64,
        rate_hz: Option<f64>,
        channels: &[Vec<i32>],
        out: &mut VecDeque<Live>,
    ) {
        self.rate_hz = rate_hz.unwrap_or(self.rate_hz);
        let Some(counts) = channels.first() else { return };
        let mut offset = 0;
        for stretch in counts.chunk_by(|a, b| (*a == NO_COUNT) == (*b == NO_COUNT)) {
            let within = offset..offset + stretch.len();
            offset = within.end;
            if stretch[0] == NO_COUNT {
                continue;
            }
            self.skip_to(first + within.start as u64, out);
            match self.intervals_channel {
                Some(channel) => self.take_intervals(channel, &channels[channel][within], out),
                None => self.take_trace(stretch, out),
            }
            self.move_to(first + offset as u64);
        }
    }

    fn take_trace(&mut self, counts: &[i32], out: &mut VecDeque<Live>) {
        let scale = &self.scales[0];
        let values: Vec<f64> = counts.iter().map(|&it| f64::from(it) * scale.count).collect();
        let for_detector: Vec<f32> = values.iter().map(|&value| value as f32).collect();
        out.push_back(Live::Samples {
            sample: self.next,
            time_s: self.next_s,
            rate_hz: self.rate_hz,
            unit: scale.unit.clone(),
            values,
        });
        self.detect(out, |detector, found| detector.push(&for_detector, found));
    }

    fn take_intervals(&self, channel: usize, counts: &[i32], out: &mut VecDeque<Live>) {
        for (sample, &count) in (self.next..).zip(counts).filter(|(_, count)| **count > 0) {
            let interval_ms = Some(f64::from(count) * self.scales[channel].count);
            out.push_back(Live::Beat { sample, time_s: self.time_s(sample), interval_ms });
        }
    }

    /// Tells of the gap before `sample`, if there is one.
    fn skip_to(&mut self, sample: u64, out: &mut VecDeque<Live>) {
        if sample <= self.next {
            return;
        }
        for first in (self.next..sample).step_by(GAP_PIECE) {
            let len = (sample - first).min(GAP_PIECE as u64) as usize;
            self.detect(out, |detector, found| detector.push(&[f32::NAN; GAP_PIECE][..len], found));
        }
        out.push_back(Live::Gap { start_s: self.next_s, end_s: self.time_s(sample) });
        self.last_gap_end = sample;
        self.move_to(sample);
    }

    fn end(&mut self, samples: u64, out: &mut VecDeque<Live>) {
        self.skip_to(samples, out);
        self.detect(out, LiveBeats::finish);
    }

    fn detect(
        &mut self,
        out: &mut VecDeque<Live>,
        step: impl FnOnce(&mut LiveBeats, &mut Vec<Beat>),
    ) {
        let Some(detector) = &mut self.detector else { return };
        let mut found = Vec::new();
        step(detector, &mut found);
        for Beat { sample, .. } in found {
            let before = self.last_beat.replace(sample).filter(|&it| it >= self.last_gap_end);
            let time_s = self.time_s(sample);
            let interval_ms = before.map(|before| 1000.0 * (time_s - self.time_s(before)));
            out.push_back(Live::Beat { sample, time_s, interval_ms });
        }
    }
}
