//! Keeps decoded samples in a nameless file until they are written, so that their number never matters to memory.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use leadline_records::{Channel, Description, Error as FileError, Setting, Source};
use leadline_sound::{Electrode, Sample, fm};
use leadline_wire::Signal;

use super::{MIDDLE_COUNT, Sound, USUAL_HZ_PER_MV, folder_of};
use crate::Error;

/// A wandering clock's time is noted every so many samples.
const ANCHOR_EVERY: u64 = 64;
/// Finer than any capture's noise, and coarse enough for 16 bits to keep.
const FM_STEPS_A_HZ: f64 = 20.0;

pub(super) struct Spool {
    sound: Sound,
    out: PathBuf,
    /// An `f32` for each number, and NaN for those skipped.
    file: File,
    description: Description,
    /// Numbers, with their times.
    anchors: Vec<(f64, f64)>,
    drift_hz: Vec<f64>,
    pub(super) carrier_hz: Option<f64>,
}

struct Filling {
    file: BufWriter<File>,
    next: u64,
    last: Option<Sample>,
    anchors: Vec<(f64, f64)>,
    drift: fm::Drift,
}

impl Filling {
    fn add(&mut self, sample: &Sample) -> io::Result<()> {
        let anchor = |it: &Sample| (it.number as f64, it.time_s);
        if sample.number > self.next {
            self.anchors.extend(self.last.as_ref().map(anchor));
        }
        if sample.number > self.next || sample.number.is_multiple_of(ANCHOR_EVERY) {
            self.anchors.push(anchor(sample));
        }
        self.skip_to(sample.number)?;
        self.drift.add(sample);
        (self.next, self.last) = (sample.number + 1, Some(*sample));
        self.file.write_all(&sample.value.to_le_bytes())
    }

    fn skip_to(&mut self, number: u64) -> io::Result<()> {
        (self.next..number).try_for_each(|_| self.file.write_all(&f32::NAN.to_le_bytes()))
    }
}

impl Spool {
    pub(super) fn fill(
        sound: &Sound,
        out: &Path,
        goes_on: impl Fn() -> bool,
    ) -> Result<Self, Error> {
        let named = |cause| Error::io(out, cause);
        let file = BufWriter::new(tempfile::tempfile_in(folder_of(out)).map_err(named)?);
        let mut filling = Filling {
            file,
            next: 0,
            last: None,
            anchors: vec![(0.0, 0.0)],
            drift: fm::Drift::default(),
        };
        let (mut capture, mut samples, mut more) = (sound.open()?, Vec::new(), true);
        while more {
            more = capture.read(&mut samples).map_err(|cause| sound.failure(cause))? && goes_on();
            samples.drain(..).try_for_each(|sample| filling.add(&sample)).map_err(named)?;
        }
        let last = filling.last.filter(|it| it.number > 0).ok_or_else(|| sound.nothing_found())?;
        let rate_hz = if sound.electrode == Electrode::Fm {
            sound.electrode.nominal_hz()
        } else {
            last.number as f64 / last.time_s
        };
        // The pieces of a frame at either end are no gap.
        let lost =
            Some((capture.seconds() - last.time_s) * rate_hz - 1.0).filter(|&lost| lost > 2.5);
        let leads = sound.electrode.leads() as u64;
        let rows = (filling.next + lost.unwrap_or(0.0) as u64) / leads;
        filling.skip_to(rows * leads).map_err(named)?;
        let mut anchors = filling.anchors;
        anchors.extend([
            (last.number as f64, last.time_s),
            (last.number as f64 + rate_hz, last.time_s + 1.0),
        ]);
        anchors.dedup_by_key(|anchor| anchor.0);

        let drift_hz =
            if sound.electrode == Electrode::Fm { filling.drift.by_second() } else { Vec::new() };
        let known: Vec<f64> = drift_hz.iter().copied().filter(|hz| hz.is_finite()).collect();
        let carrier_hz = (!known.is_empty())
            .then(|| fm::CARRIER_HZ + known.iter().sum::<f64>() / known.len() as f64);
        Ok(Self {
            file: filling.file.into_inner().map_err(|failure| named(failure.into_error()))?,
            description: describe(sound, rows, rate_hz / leads as f64, capture.rate_hz()),
            sound: sound.clone(),
            out: out.to_owned(),
            anchors,
            drift_hz,
            carrier_hz,
        })
    }

    fn value(&self, row: u64, stored: f32) -> f64 {
        let stored = f64::from(stored);
        match (self.sound.electrode, self.sound.gain) {
            _ if stored.is_nan() => f64::NAN,
            (Electrode::Fm, _) => {
                let time_s = self.time_s(0, row as f64);
                let [before, after] = [0, 1].map(|next| self.drift_hz[time_s as usize + next]);
                let hz = stored - before - (after - before) * time_s.fract();
                // Adding zero takes the sign off -0.
                (hz * FM_STEPS_A_HZ).round() / (FM_STEPS_A_HZ * self.sound.per_mv()) + 0.0
            }
            (_, Some(_)) => (stored - MIDDLE_COUNT) / self.sound.per_mv(),
            (_, None) => stored,
        }
    }
}

fn describe(sound: &Sound, samples: u64, sample_rate_hz: f64, sound_hz: u32) -> Description {
    let (is_fm, leads) = (sound.electrode == Electrode::Fm, sound.electrode.leads());
    let channel = |lead| Channel {
        name: sound.signal.abbreviation().to_owned()
            + &if leads > 1 { format!(" {lead}") } else { String::new() },
        unit: Some(if is_fm || sound.gain.is_some() { "mV" } else { "counts" }.to_owned()),
        sample_rate_hz,
        samples,
    };
    let mut warnings = Vec::new();
    if is_fm && sound.gain.is_none() {
        warnings.push(format!("a millivolt was taken to move the carrier by {USUAL_HZ_PER_MV} Hz"));
    }
    if is_fm && sound.signal == Signal::Egg {
        warnings.push(
            "most of an EGG is as slow as the carrier's drift, and was taken out with it"
                .to_owned(),
        );
    }
    if !is_fm && sound_hz < 16_000 {
        warnings.push("a slot is hardly longer than one sample of this sound, so some counts may be wrong; capture at 44100 Hz".to_owned());
    }
    if leads > 1 {
        warnings.push("no frame says which lead it is from: the first frame is taken as lead 1, and after a long gap the leads are told apart by their levels".to_owned());
    }
    Description {
        channels: (1..=leads).map(channel).collect(),
        signal: Some(sound.signal),
        filter: is_fm.then(|| "FM demodulator 0.05-70 Hz".to_owned()),
        warnings,
        ..Description::default()
    }
}

impl Source for Spool {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        vec![self.sound.path.clone()]
    }

    fn settings(&self) -> Vec<Setting> {
        let is_guessed = self.sound.electrode == Electrode::Fm && self.sound.gain.is_none();
        if is_guessed { vec![Setting::HertzPerMillivolt] } else { Vec::new() }
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, FileError> {
        let Channel { samples, .. } = self.description.channels[channel];
        let (rows, row_bytes) =
            (samples.saturating_sub(first).min(out.len() as u64), 4 * self.sound.electrode.leads());
        let mut bytes = vec![0; rows as usize * row_bytes];
        let read = self
            .file
            .seek(SeekFrom::Start(first * row_bytes as u64))
            .and_then(|_| self.file.read_exact(&mut bytes));
        read.map_err(|cause| FileError::io(&self.out, cause))?;
        for ((row, bytes), value) in (first..).zip(bytes.chunks_exact(row_bytes)).zip(out) {
            *value = self
                .value(row, f32::from_le_bytes(std::array::from_fn(|at| bytes[4 * channel + at])));
        }
        Ok(rows as usize)
    }

    fn time_s(&self, channel: usize, sample: f64) -> f64 {
        if self.sound.electrode == Electrode::Fm {
            return sample / self.description.channels[channel].sample_rate_hz;
        }
        let number = sample * self.sound.electrode.leads() as f64;
        let next =
            self.anchors.partition_point(|it| it.0 <= number).clamp(1, self.anchors.len() - 1);
        let (before, after) = (self.anchors[next - 1], self.anchors[next]);
        before.1 + (after.1 - before.1) * (number - before.0) / (after.0 - before.0)
    }
}
