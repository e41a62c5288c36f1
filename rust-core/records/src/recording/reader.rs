//! Opens a recording: one pass finds where everything lies, and samples are decoded when asked for.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use leadline_wire::{Profile, RunId, Signal};
use rangemap::RangeSet;

use super::block::{self, Block, MOST_ITEMS};
use super::time_map::TimeMap;
use super::{
    Diary, Entry, Header, Journal, LogEntry, MAGIC, MOST_SAMPLES, NO_COUNT, PREAMBLE_BYTES,
    Programme, Scale, SensorKind, VERSION, add_to_log,
};
use crate::content::open_regular;
use crate::source::readable;
use crate::{Channel, Description, Error, Source, Symptom};

/// Samples are found and decoded a page at a time, which keeps ten days' index near 200 kB.
const PAGE_SAMPLES: u64 = 1 << 16;

/// Blocks of one page that lie closer than this are read as one stretch of the file.
const NEAR_BYTES: u64 = 16 * 1024;

/// A shorter recording is over before the board's clock can be measured, and too short for a finding.
const SHORTEST_TIMED_S: f64 = 10.0;
/// Between measurements closer than this, the radio's jitter is a per cent of the rate.
const SHORTEST_MEASUREMENT_S: f64 = 5.0;

/// What a recording's entries add up to.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Contents {
    /// The board's runs, each with the number of its first sample.
    pub runs: Vec<(RunId, i64)>,
    /// Samples, and the host's time for them in microseconds from 1970.
    pub clock: Vec<(u64, u64)>,
    /// The last length noted with a time.
    pub reached: Option<(u64, u64)>,
    /// Its length, if it was ended.
    pub end: Option<u64>,
    /// The samples that the board has delivered.
    pub received: RangeSet<u64>,
    /// The marked moments, by sample.
    pub symptoms: BTreeMap<u64, Diary>,
    /// Those too that were taken back.
    pub ever_marked: BTreeSet<u64>,
    /// Whether the board's card has given all that it can.
    pub collected: bool,
    /// The user's name for it.
    pub title: String,
    /// The user's notes.
    pub notes: String,
    /// Doses, sleep and breaks, in order.
    pub log: Vec<LogEntry>,
    /// The library's name for whose it is.
    pub person: Option<String>,
    /// The training or experiment, if it was one.
    pub programme: Option<Programme>,
    /// By sample, a symptom's length and whether its time was recalled.
    timings: BTreeMap<u64, (Option<f64>, bool)>,
}

/// A later run is placed by the rate as it was then known, so its measurements cannot correct the first run's.
fn restarted_untimed(contents: &Contents, rate_hz: f64) -> bool {
    let Some(&(_, restart)) = contents.runs.get(1) else { return false };
    let mut before = contents.clock.iter().map(|it| it.0 as f64).filter(|&it| it < restart as f64);
    let measured = before.next().zip(before.next_back()).map_or(0.0, |(first, last)| last - first);
    restart as f64 >= SHORTEST_TIMED_S * rate_hz && measured < SHORTEST_MEASUREMENT_S * rate_hz
}

/// An open recording.
#[derive(Debug)]
pub struct Recording {
    path: PathBuf,
    file: File,
    header: Header,
    contents: Contents,
    description: Description,
    times: TimeMap,
    pages: BTreeMap<u64, Vec<Range<u64>>>,
    scales: Vec<Scale>,
    /// For each channel, the last page that was decoded.
    decoded: Vec<Option<(u64, Vec<i32>)>>,
}

#[derive(Default)]
struct Survey {
    header: Option<Header>,
    contents: Contents,
    pages: BTreeMap<u64, Vec<Range<u64>>>,
    samples: u64,
    /// Another recording has begun, as when files are joined or packed into an archive.
    foreign: bool,
}

impl Survey {
    fn take(&mut self, place: Range<u64>, block: Block) {
        match block {
            _ if self.foreign => {}
            Block::Samples(coded) => {
                self.samples = self.samples.max(coded.numbers.end);
                self.contents.received.insert(coded.numbers.clone());
                for page in
                    coded.numbers.start / PAGE_SAMPLES..=(coded.numbers.end - 1) / PAGE_SAMPLES
                {
                    let places = self.pages.entry(page).or_default();
                    match places.last_mut() {
                        Some(last) if place.start - last.end <= NEAR_BYTES => last.end = place.end,
                        _ => places.push(place.clone()),
                    }
                }
            }
            Block::Entry(Entry::Header(header)) if header.is_usable() => {
                let id = |header: &Header| header.run(RunId::NONE).recording;
                self.foreign = self.header.as_ref().is_some_and(|own| id(own) != id(&header));
                if !self.foreign {
                    self.header = Some(header);
                }
            }
            Block::Entry(Entry::Run { id, start })
                if start.unsigned_abs() < MOST_SAMPLES
                    && !self.contents.runs.contains(&(RunId(id), start)) =>
            {
                self.contents.runs.push((RunId(id), start));
            }
            Block::Entry(Entry::Clock { sample, unix_us })
                if sample < MOST_SAMPLES
                    && self.contents.clock.last().is_none_or(|last| last.0 < sample) =>
            {
                self.contents.clock.push((sample, unix_us));
            }
            Block::Entry(Entry::Reached { samples, unix_us }) if samples < MOST_SAMPLES => {
                self.samples = self.samples.max(samples);
                self.contents.reached = Some((samples, unix_us));
            }
            Block::Entry(Entry::Symptom { sample, diary }) if sample < MOST_SAMPLES => {
                self.samples = self.samples.max(sample + 1);
                self.contents.symptoms.insert(sample, diary);
                self.contents.ever_marked.insert(sample);
            }
            Block::Entry(Entry::NoSymptom { sample }) => {
                self.contents.symptoms.remove(&sample);
                self.contents.timings.remove(&sample);
            }
            Block::Entry(Entry::SymptomTiming { sample, length_s, is_recalled }) => {
                self.contents.timings.insert(sample, (length_s, is_recalled));
            }
            Block::Entry(Entry::Log(entry)) => add_to_log(&mut self.contents.log, entry),
            Block::Entry(Entry::NoLog { start_s }) => {
                self.contents.log.retain(|entry| entry.start_s != start_s);
            }
            Block::Entry(Entry::Person { id }) => self.contents.person = id,
            Block::Entry(Entry::Programme(programme)) => self.contents.programme = Some(programme),
            Block::Entry(Entry::Collected {}) => self.contents.collected = true,
            Block::Entry(Entry::Label { title, notes }) => {
                (self.contents.title, self.contents.notes) = (title, notes)
            }
            Block::Entry(Entry::End { samples }) if samples < MOST_SAMPLES => {
                self.contents.end = Some(samples)
            }
            _ => {}
        }
    }
}

impl Recording {
    /// Opens it, whether it is finished, broken off or still being written.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::of_file(path, open_regular(path)?)
    }

    pub(crate) fn of_file(path: &Path, mut file: File) -> Result<Self, Error> {
        let mut preamble = [0; PREAMBLE_BYTES];
        if file.read_exact(&mut preamble).is_err() {
            return Err(Error::damaged(path, "it ends before its header"));
        }
        let marked = preamble.starts_with(MAGIC);
        let version =
            u16::from_le_bytes([preamble[PREAMBLE_BYTES - 2], preamble[PREAMBLE_BYTES - 1]]);
        if marked && version > VERSION {
            return Err(Error::NewerVersion {
                path: path.to_owned(),
                found: version.into(),
                supported: VERSION.into(),
            });
        }
        let mut survey = Survey::default();
        let unsound = block::scan(&mut file, |place, block| survey.take(place, block));
        let unsound = unsound.map_err(|cause| Error::io(path, cause))?
            + if marked && version > 0 { 0 } else { PREAMBLE_BYTES as u64 };
        let Survey { header, contents, pages, samples, foreign } = survey;
        let header = header.ok_or_else(|| Error::damaged(path, "no copy of its header is left"))?;

        let measured: Vec<_> =
            contents.clock.iter().map(|&(sample, us)| (sample as f64, us as f64 / 1e6)).collect();
        let run = header.run(RunId::NONE);
        let times = TimeMap::new(run.rate_hz(), &measured);
        let samples = contents.end.unwrap_or(samples);
        let scales = scales(&header);
        let mut description = describe(&header, &scales, samples, times.mean_rate_hz(samples));
        let within = contents.symptoms.iter().filter(|&(&sample, _)| sample <= samples);
        description.symptoms = within
            .map(|(&sample, diary)| {
                let timing = contents.timings.get(&sample).copied();
                let (length_s, is_recalled) = timing.unwrap_or_default();
                let time_s = times.time_s(sample as f64);
                Symptom { sample, time_s, diary: diary.clone(), length_s, is_recalled }
            })
            .collect();
        if contents.end.is_none() {
            description.warnings.push(
                "it was not stopped: it is still being recorded, or was broken off".to_owned(),
            );
        }
        let length_s = samples as f64 / run.rate_hz();
        if is_from_board(&header) && contents.clock.len() < 2 && length_s >= SHORTEST_TIMED_S {
            let warning = "the board's clock could not be measured, so rates and intervals may be off by a few per cent";
            description.warnings.push(warning.to_owned());
        } else if is_from_board(&header) && restarted_untimed(&contents, run.rate_hz()) {
            let warning = "the board restarted before its clock was measured, so rates and intervals until then may be off by a few per cent";
            description.warnings.push(warning.to_owned());
        }
        if foreign {
            description
                .warnings
                .push("another recording follows in the file, and was not read".to_owned());
        }
        if unsound > 0 {
            description
                .warnings
                .push(format!("{unsound} bytes are damaged; any samples in them are a gap"));
        }
        Ok(Self {
            path: path.to_owned(),
            file,
            header,
            contents,
            description,
            times,
            pages,
            decoded: vec![None; scales.len()],
            scales,
        })
    }

    /// What the samples are.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// What else it says.
    pub fn contents(&self) -> &Contents {
        &self.contents
    }

    /// Its length, missing samples included.
    pub fn samples(&self) -> u64 {
        self.description.channels[0].samples
    }

    /// The stretches that the board has not delivered.
    pub fn lacking(&self) -> impl Iterator<Item = Range<u64>> {
        let all: Vec<_> = self.contents.received.gaps(&(0..self.samples())).collect();
        all.into_iter()
    }

    fn scan(&self, place: Range<u64>, mut visit: impl FnMut(Block)) -> Result<(), Error> {
        let mut scan = || -> io::Result<u64> {
            (&self.file).seek(SeekFrom::Start(PREAMBLE_BYTES as u64 + place.start))?;
            block::scan((&self.file).take(place.end - place.start), |_, block| visit(block))
        };
        scan().map(drop).map_err(|cause| Error::io(&self.path, cause))
    }

    fn load(&mut self, channel: usize, page: u64) -> Result<&[i32], Error> {
        let loaded = match self.decoded[channel].take() {
            Some(loaded) if loaded.0 == page => loaded,
            _ => (page, self.decode(channel, page)?),
        };
        Ok(&self.decoded[channel].insert(loaded).1)
    }

    fn decode(&self, channel: usize, page: u64) -> Result<Vec<i32>, Error> {
        let start = page * PAGE_SAMPLES;
        let mut counts = vec![NO_COUNT; PAGE_SAMPLES as usize];
        let mut buffer = [0; MOST_ITEMS];
        for place in self.pages.get(&page).into_iter().flatten() {
            self.scan(place.clone(), |block| {
                let Block::Samples(coded) = block else { return };
                let shared =
                    coded.numbers.start.max(start)..coded.numbers.end.min(start + PAGE_SAMPLES);
                let Some(samples) = (coded.channel == channel && !shared.is_empty())
                    .then(|| coded.decode(&mut buffer))
                    .flatten()
                else {
                    return;
                };
                let samples = &samples[(shared.start - coded.numbers.start) as usize..];
                for (slot, &sample) in
                    counts[(shared.start - start) as usize..].iter_mut().zip(samples)
                {
                    *slot = if sample == NO_COUNT { *slot } else { sample };
                }
            })?;
        }
        Ok(counts)
    }
}

impl Source for Recording {
    fn description(&self) -> &Description {
        &self.description
    }

    fn files(&self) -> Vec<PathBuf> {
        vec![self.path.clone()]
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        let len = readable(&self.path, &self.description, channel, first, out.len())?;
        let count_size = self.scales[channel].count;
        let mut done = 0;
        while done < len {
            let sample = first + done as u64;
            let counts =
                &self.load(channel, sample / PAGE_SAMPLES)?[(sample % PAGE_SAMPLES) as usize..];
            for (value, &count) in out[done..len].iter_mut().zip(counts) {
                *value = if count == NO_COUNT { f64::NAN } else { f64::from(count) * count_size };
            }
            done += counts.len();
        }
        Ok(len)
    }

    fn known_gaps(&self, _channel: usize) -> Vec<Range<u64>> {
        self.lacking().collect()
    }

    fn clipping_level(&self) -> Option<f64> {
        /// An amplifier's output stops up to 0.15 V short of a rail, which is 1.65 V from mid-supply.
        const SWING_MV: f64 = 1500.0;
        let setup = self.header.run(RunId::NONE).setup;
        let level = SWING_MV / f64::from(setup.gain) * unit(self.header.signal).1;
        is_from_board(&self.header).then_some(level)
    }

    fn sensor(&self) -> Option<SensorKind> {
        self.header.sensor
    }

    fn journal(&self) -> Journal {
        let Contents { title, notes, log, programme, .. } = &self.contents;
        Journal {
            title: title.clone(),
            notes: notes.clone(),
            log: log.clone(),
            programme: programme.clone(),
        }
    }

    fn time_s(&self, _channel: usize, sample: f64) -> f64 {
        self.times.time_s(sample)
    }
}

/// Whether it is from a board that speaks Leadline's protocol.
fn is_from_board(header: &Header) -> bool {
    let profile = header.run(RunId::NONE).setup.profile;
    ![Profile::STRAP, Profile::UNFRAMED, Profile::DECODED].contains(&profile)
}

/// The unit in which the signal is usually given, and how many of it make a millivolt.
fn unit(signal: Signal) -> (&'static str, f64) {
    if signal == Signal::Eeg { ("uV", 1000.0) } else { ("mV", 1.0) }
}

fn scales(header: &Header) -> Vec<Scale> {
    if !header.channels.is_empty() {
        return header.channels.clone();
    }
    let (unit, per_millivolt) = unit(header.signal);
    let count = header.run(RunId::NONE).count_millivolts() * per_millivolt;
    vec![Scale::new(header.signal.abbreviation(), unit, count)]
}

fn describe(header: &Header, scales: &[Scale], samples: u64, sample_rate_hz: f64) -> Description {
    let channel = |scale: &Scale| Channel {
        name: scale.name.clone(),
        unit: scale.unit.clone(),
        sample_rate_hz,
        samples,
    };
    let started = header.started();
    Description {
        channels: scales.iter().map(channel).collect(),
        signal: Some(header.signal),
        started,
        filter: Some(header.filter.clone()),
        is_demo: header.demo,
        ..Description::default()
    }
}
