//! A sound in the place of a board, so that it is shown and recorded as one is.

use std::io::Read;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use leadline_link::{Event, HostClock, Link, Trouble};
use leadline_receiver::Stream;
use leadline_sound::{Capture, Electrode, Sample};
use leadline_wire::SAMPLE_LIMIT;

use super::{MIDDLE_COUNT, Sound};
use crate::{Error, Pace};

/// An FM electrode is stored in steps this large, which reach to ±10 mV.
const FM_COUNT_MV: f64 = 0.005;
/// Its carrier's drift is followed with a corner at 0.05 Hz.
const DRIFT_S: f64 = 3.2;
/// A decoder gives a sample sooner than this after its sound.
const DECODING_S: f64 = 0.2;
/// A sound card delivers more often than this. After it, time passes without the sound.
const LONGEST_DELAY: Duration = Duration::from_secs(1);
/// A file is played a little faster than real time, so that a sound card that runs fast never queues up.
const FASTEST: f64 = 1.005;

/// Its clock is the sound card's, and stands still between deliveries.
pub(crate) struct SoundLink {
    pub(crate) stream: Stream,
    /// How much sound has passed, and the bytes that it gave.
    deliveries: mpsc::Receiver<(Duration, Vec<u8>)>,
    origin: Duration,
    last: (Duration, Instant),
    dialled: bool,
    ended: bool,
}

impl SoundLink {
    pub(crate) fn new(sound: &Sound, pace: Pace) -> Result<Self, Error> {
        let count_mv =
            if sound.electrode == Electrode::Fm { FM_COUNT_MV } else { 1.0 / sound.per_mv() };
        let stream = Stream::Decoded {
            rate_hz: sound.electrode.nominal_hz() / sound.electrode.leads() as f64,
            count_nanovolts: ((count_mv * 1e6).round() as u32).max(1),
        };
        let (capture, sound, (sender, deliveries)) =
            (sound.open()?, sound.clone(), mpsc::sync_channel(4));
        // It ends with the sound, or at its next delivery after the link has gone.
        let thread = std::thread::Builder::new().name("sound".into());
        thread
            .spawn(move || play(capture, &sound, pace, &sender))
            .map_err(|cause| Error::System { what: "a thread", cause: cause.to_string() })?;
        let origin = HostClock::new().now();
        Ok(Self {
            stream,
            deliveries,
            origin,
            last: (origin, Instant::now()),
            dialled: false,
            ended: false,
        })
    }
}

fn play(
    mut capture: Capture<impl Read>,
    sound: &Sound,
    pace: Pace,
    to: &mpsc::SyncSender<(Duration, Vec<u8>)>,
) {
    let (began, leads) = (Instant::now(), sound.electrode.leads() as u64);
    let (mut samples, mut carrier_hz, mut seen, mut more) = (Vec::new(), 0.0, 0.0, true);
    let mut count = |sample: &Sample| {
        let value = f64::from(sample.value);
        if sound.electrode != Electrode::Fm {
            return (value - MIDDLE_COUNT) as i16;
        }
        seen = f64::min(seen + 1.0, DRIFT_S * sound.electrode.nominal_hz());
        carrier_hz += (value - carrier_hz) / seen;
        (((value - carrier_hz) / sound.per_mv() / FM_COUNT_MV).round() as i16)
            .clamp(-SAMPLE_LIMIT, SAMPLE_LIMIT)
    };
    while more {
        more =
            capture.read(&mut samples).inspect_err(|error| log::warn!("{error}")).unwrap_or(false);
        // By the samples' own times the clock is measured exactly. In a gap, the sound's time goes on.
        let passed_s = samples.last().map_or(capture.seconds() - DECODING_S, |last| last.time_s);
        let passed = Duration::from_secs_f64(passed_s.max(0.0));
        if pace == Pace::RealTime {
            std::thread::sleep(passed.div_f64(FASTEST).saturating_sub(began.elapsed()));
        }
        let first_lead = samples.drain(..).filter(|it| it.number % leads == 0);
        let bytes =
            first_lead.flat_map(|it| Stream::numbered((it.number / leads) as u32, count(&it)));
        more &= to.send((passed, bytes.collect())).is_ok();
    }
}

impl Link for SoundLink {
    fn now(&self) -> Duration {
        self.last.0 + self.last.1.elapsed().saturating_sub(LONGEST_DELAY)
    }

    fn connect(&mut self) {
        self.dialled = !self.ended;
    }

    fn disconnect(&mut self) {}

    fn send(&mut self, _: &[u8]) {}

    fn next(&mut self, until: Duration) -> Option<(Duration, Event)> {
        let waited = until.saturating_sub(self.now());
        if std::mem::take(&mut self.dialled) {
            return Some((self.now(), Event::Connected));
        }
        match self.deliveries.recv_timeout(waited) {
            Ok((passed, bytes)) => {
                self.last = (self.now().max(self.origin + passed), Instant::now());
                Some((self.last.0, Event::Bytes(bytes)))
            }
            Err(RecvTimeoutError::Disconnected) if !std::mem::replace(&mut self.ended, true) => {
                Some((self.now(), Event::Disconnected(Trouble::Ended)))
            }
            Err(RecvTimeoutError::Disconnected) => {
                std::thread::sleep(waited);
                None
            }
            Err(RecvTimeoutError::Timeout) => None,
        }
    }
}
