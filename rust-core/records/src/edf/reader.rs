//! An EDF or BDF file as a [`Source`].

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use jiff::SignedDuration;
use rangemap::RangeSet;

use super::annotations::{Annotation, Annotations};
use super::header::{Header, Signal};
use super::{END_TEXT, GAP_TEXT, SUBJECT_TEXT};
use crate::event::parse_symptom;
use crate::source::{MOST_GAP_SAMPLES, RATES_HZ, readable};
use crate::{Channel, Description, Error, Event, Source};

/// The most that is read at once.
const WINDOW_BYTES: u64 = 128 * 1024;

pub(crate) struct Edf {
    path: PathBuf,
    file: File,
    /// Holds only the signals that are channels.
    header: Header,
    description: Description,
    /// Records that follow each other without a break, with the time of the first.
    runs: Vec<(Range<u64>, f64)>,
    /// For each channel, the samples that an annotation says are only filling.
    filled: Vec<RangeSet<u64>>,
    window: Vec<u8>,
}

impl Edf {
    pub(crate) fn open(path: &Path, mut file: File) -> Result<Self, Error> {
        let mut header = Header::read(path, &mut file)?;
        let mut warnings = std::mem::take(&mut header.warnings);
        let bytes = file.metadata().map_err(|cause| Error::io(path, cause))?.len();
        let stored =
            bytes.saturating_sub(header.data_offset).checked_div(header.record_bytes).unwrap_or(0);
        if stored == 0 {
            return Err(Error::damaged(path, "it ends before its first data record does"));
        }
        match header.records {
            Some(promised) if promised > stored => warnings.push(format!(
                "it is cut short: it holds {stored} of its {promised} data records. Only those are read"
            )),
            Some(promised) if promised < stored => warnings.push(format!(
                "its header counts {promised} data records, but there is room for {stored}. The rest are not read"
            )),
            Some(_) => {}
            None => warnings.push("its header does not count its data records: it may never have been closed".to_owned()),
        }
        let records = header.records.map_or(stored, |promised| promised.min(stored));
        let annotations = Annotations::read(path, &file, &header, records)?;
        warnings.extend(annotations.warnings);
        header.signals.retain(|signal| !signal.is_annotations() && signal.record_samples > 0);
        let runs = runs(path, &header, records, &annotations.breaks)?;

        let uncalibrated = header.signals.iter().filter(|signal| signal.step.is_none());
        warnings.extend(
            uncalibrated.map(|it| format!("{} is not calibrated: its values are counts", it.label)),
        );
        let channels = header.signals.iter().enumerate().map(|(index, signal)| Channel {
            name: if signal.label.is_empty() {
                format!("signal {index}")
            } else {
                signal.label.clone()
            },
            unit: signal.step.map(|_| signal.unit.clone()).filter(|unit| !unit.is_empty()),
            sample_rate_hz: signal.record_samples as f64 / header.record_s,
            samples: runs.last().map_or(0, |run| samples_of(&header, signal, run).end),
        });
        let late = SignedDuration::from_secs_f64(annotations.first_s);
        let filter = header.signals.first().map(|signal| &signal.filter);
        let description = Description {
            channels: channels.collect(),
            started: header.started.and_then(|started| started.checked_add(late).ok()),
            filter: filter
                .filter(|&it| !it.is_empty() && header.signals.iter().all(|s| s.filter == *it))
                .cloned(),
            subject: header.subject.clone(),
            warnings,
            ..Description::default()
        };
        let filled = vec![RangeSet::new(); header.signals.len()];
        let mut edf = Self {
            path: path.to_owned(),
            file,
            header,
            description,
            runs,
            filled,
            window: Vec::new(),
        };
        annotations.kept.into_iter().for_each(|annotation| edf.take(annotation));
        edf.description.symptoms.sort_by_key(|symptom| symptom.sample);
        Ok(edf)
    }

    fn take(&mut self, Annotation { start_s, end_s, text }: Annotation) {
        let sample =
            |channel: &Channel, time_s: f64| (time_s * channel.sample_rate_hz).round() as u64;
        if self.header.is_from_leadline && !self.description.channels.is_empty() {
            let channels = &mut self.description.channels;
            if text == END_TEXT {
                channels.iter_mut().for_each(|it| it.samples = it.samples.min(sample(it, start_s)));
                return;
            }
            if let Some(which) = text.strip_prefix(GAP_TEXT) {
                let only = which.trim_matches(|c: char| !c.is_ascii_digit()).parse::<usize>().ok();
                for (index, (channel, filled)) in channels.iter().zip(&mut self.filled).enumerate()
                {
                    let samples = sample(channel, start_s)..sample(channel, end_s);
                    if !samples.is_empty() && only.is_none_or(|only| only == index) {
                        filled.insert(samples);
                    }
                }
                return;
            }
            if let Some(subject) = text.strip_prefix(SUBJECT_TEXT).filter(|_| start_s == 0.0) {
                self.description.subject = Some(subject.to_owned());
                return;
            }
            if let Some(symptom) = parse_symptom(self, &text, start_s) {
                return self.description.symptoms.push(symptom);
            }
            if let Some(name) = text.strip_prefix("Episode: ") {
                return self.description.events.push(Event::Episode {
                    name: name.to_owned(),
                    start_s,
                    end_s,
                });
            }
        }
        self.description.events.push(Event::Note { text, start_s, end_s });
    }

    /// Fills some of `out` from the signal's stored sample `first` on, and says how much.
    fn read_stored(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let Header { sample_bytes: width, record_bytes, data_offset, .. } = self.header;
        let signal = &self.header.signals[channel];
        let each = signal.record_samples;
        let place = |n: u64| {
            data_offset + n / each * record_bytes + signal.offset + n % each * width as u64
        };
        let most = match WINDOW_BYTES / record_bytes {
            0 => (each - first % each).min(WINDOW_BYTES / 3),
            records => records * each,
        };
        let count = most.min(out.len() as u64);
        let start = place(first);
        self.window.resize((place(first + count - 1) - start) as usize + width, 0);
        self.file
            .seek(SeekFrom::Start(start))
            .and_then(|_| self.file.read_exact(&mut self.window))
            .map_err(|cause| Error::io(&self.path, cause))?;
        let (step, offset) = signal
            .step
            .map_or((1.0, 0.0), |step| (step, signal.physical_min / step - signal.digital_min));
        // Most files put zero on a whole count, where it should come out as exactly zero.
        let offset = if (offset - offset.round()).abs() < 1e-6 { offset.round() } else { offset };
        let mut done = 0;
        while done < count {
            let length = (each - (first + done) % each).min(count - done);
            let stored = self.window[(place(first + done) - start) as usize..].chunks_exact(width);
            for (value, bytes) in out[done as usize..][..length as usize].iter_mut().zip(stored) {
                let counts = match *bytes {
                    [low, middle, high] => i32::from_le_bytes([0, low, middle, high]) >> 8,
                    _ => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
                };
                *value = (f64::from(counts) + offset) * step;
            }
            done += length;
        }
        Ok(count as usize)
    }
}

fn samples_of(
    header: &Header,
    signal: &Signal,
    (records, start_s): &(Range<u64>, f64),
) -> Range<u64> {
    let start = (start_s / header.record_s * signal.record_samples as f64).round() as u64;
    start..start + (records.end - records.start) * signal.record_samples
}

fn runs(
    path: &Path,
    header: &Header,
    records: u64,
    breaks: &[(u64, f64)],
) -> Result<Vec<(Range<u64>, f64)>, Error> {
    let rates_hz =
        header.signals.iter().map(|signal| signal.record_samples as f64 / header.record_s);
    if let Some(rate_hz) = rates_hz.clone().find(|rate_hz| !RATES_HZ.contains(rate_hz)) {
        return Err(Error::damaged(
            path,
            format!("its header gives a sample rate of {rate_hz:?} Hz"),
        ));
    }
    let Some(fastest_hz) = rates_hz.reduce(f64::max) else { return Ok(Vec::new()) };
    let mut runs = vec![(0..records, 0.0)];
    for &(record, time_s) in breaks {
        let last = runs.len() - 1;
        runs[last].0.end = record;
        if time_s < runs[last].1 + (record - runs[last].0.start) as f64 * header.record_s {
            return Err(Error::damaged(
                path,
                format!("data record {record} starts before the one before it ends"),
            ));
        }
        if (time_s - record as f64 * header.record_s) * fastest_hz > MOST_GAP_SAMPLES as f64 {
            let cause = format!(
                "its time leaps at data record {record}, leaving over a billion samples out"
            );
            return Err(Error::unsupported(path, cause, "Split the file there"));
        }
        runs.push((record..records, time_s));
    }
    Ok(runs)
}

impl Source for Edf {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        vec![self.path.clone()]
    }

    fn known_gaps(&self, channel: usize) -> Vec<Range<u64>> {
        let Some(signal) = self.header.signals.get(channel) else { return Vec::new() };
        let samples = |run| samples_of(&self.header, signal, run);
        let end = self.description.channels[channel].samples;
        let gaps = self
            .runs
            .windows(2)
            .map(|pair| samples(&pair[0]).end..samples(&pair[1]).start.min(end));
        gaps.filter(|gap| !gap.is_empty()).collect()
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let count = readable(&self.path, &self.description, channel, first, out.len())?;
        let wanted = first..first + count as u64;
        let at = |sample: u64| (sample.clamp(wanted.start, wanted.end) - first) as usize;
        let samples =
            |edf: &Self, run| samples_of(&edf.header, &edf.header.signals[channel], &edf.runs[run]);
        out[..count].fill(f64::NAN);
        let signal = &self.header.signals[channel];
        let each = signal.record_samples;
        let from =
            self.runs.partition_point(|run| samples_of(&self.header, signal, run).end <= first);
        for run in from..self.runs.len() {
            let held = samples(self, run);
            if held.start >= wanted.end {
                break;
            }
            let mut done = at(held.start);
            while done < at(held.end) {
                let stored = self.runs[run].0.start * each + first + done as u64 - held.start;
                done += self.read_stored(channel, stored, &mut out[done..at(held.end)])?;
            }
        }
        for gap in self.filled[channel].overlapping(&wanted) {
            out[at(gap.start)..at(gap.end)].fill(f64::NAN);
        }
        Ok(count)
    }
}
