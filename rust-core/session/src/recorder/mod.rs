//! One recording from its start to its end: the file, its length and the room left for it.

mod marks;

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use jiff::Timestamp;
use jiff::tz::TimeZone;
use leadline_base::small_file;
use leadline_records::Source;
use leadline_records::recording::{Break, Entry, Header, Recording, Writer};
use leadline_wire::{RecordingId, Run, RunId};

use crate::coach::Coach;
use crate::saver::Saver;
use crate::sensor::{Anchor, History, PlacedRun};
use crate::{Ending, Error, Plan, RecordingStatus, Sensor, back_fill};

/// With the radio's delay, this keeps what a kill can take under 2 s.
const FLUSH_EVERY: Duration = Duration::from_secs(1);

/// How often the length is written, and the disk is looked at.
const NOTE_EVERY: Duration = Duration::from_secs(10);

/// How often, in real time, the file is forced onto the disk: each time wakes a phone's storage.
const SYNC_EVERY: Duration = Duration::from_secs(10);

const REPEAT_HEADER_EVERY: Duration = Duration::from_secs(600);

/// Samples that have not come this long after the end are not coming.
const LAST_SAMPLES_S: f64 = 2.0;

/// A last write that still fails after this long ends the recording as failed. It is tried again all the same.
const LAST_WRITE_PATIENCE: Duration = Duration::from_secs(3);

/// Further than this from the host's clock, the recording's own measure of time does not place its end.
const LARGEST_END_SHIFT_S: f64 = 0.5;

/// A clock that seems out by less than this over a whole recording cannot be told from a true one.
const CLOCK_JITTER_S: f64 = 0.02;

/// A recording that was broken off longer ago than this is not gone on with.
const LONGEST_BREAK: Duration = Duration::from_secs(14 * 86_400);

/// More than any signal takes on disk, to judge how long the space lasts.
const BYTES_A_SAMPLE: f64 = 1.0;
const DAY_S: f64 = 86_400.0;

pub(crate) struct Recorder {
    pub(crate) id: RecordingId,
    pub(crate) status: RecordingStatus,
    pub(crate) plan: Plan,
    pub(crate) coach: Option<Coach>,
    /// In samples, once it has been ended.
    pub(crate) length: u64,
    rate_hz: f64,
    file: Option<Open>,
    closing: Option<Closing>,
}

struct Open {
    saver: Saver,
    header: Header,
    started: Duration,
    /// The length, once it is known, and why.
    end: Option<(u64, Ending)>,
    /// The moment of that end.
    ended: Option<Duration>,
    live_until: u64,
    /// How far the live samples had come at the last write that worked.
    written_until: u64,
    received: u64,
    is_marked_under_way: bool,
    time_off: Option<Break>,
    next_flush: Duration,
    next_note: Duration,
    next_header: Duration,
    synced: Instant,
}

/// An ended recording whose last write has yet to work.
struct Closing {
    saver: Saver,
    why: Ending,
    unwritten_s: f64,
    since: Duration,
    next_try: Duration,
}

impl Recorder {
    pub(crate) fn new(plan: Plan, id: Option<u32>) -> Result<Self, Error> {
        // Found out now, and not when the board answers. The folder is made only with the file.
        let existing = nearest_existing(&plan.folder);
        if !existing.is_dir() {
            return Err(Error::unsuitable(existing, "this is a file", "Name a folder"));
        }
        tempfile::tempfile_in(existing).map_err(|cause| Error::io(&plan.folder, cause))?;
        if spare_bytes(&plan) == Some(0) {
            return Err(leadline_records::Error::DiskFull { path: plan.folder }.into());
        }
        let id = id
            .map_or_else(getrandom::u32, Ok)
            .map_err(|cause| Error::System { what: "random numbers", cause: cause.to_string() })?;
        let id = RecordingId(id.clamp(1, u32::MAX - 1));
        let programme = plan.programme.clone().map(Into::into);
        let status =
            RecordingStatus { planned_s: plan.seconds, programme, ..RecordingStatus::default() };
        let coach = plan.programme.as_ref().map(Coach::new);
        Ok(Self { id, status, plan, coach, length: 0, rate_hz: 1.0, file: None, closing: None })
    }

    /// Also gives what the sensor needs to find its place again.
    pub(crate) fn resume(
        now: Duration,
        path: &Path,
        recording: &Recording,
        plan: Plan,
    ) -> Result<(Self, History), Error> {
        let (header, contents) = (recording.header(), recording.contents());
        if contents.end.is_some() {
            return Err(Error::unsuitable(path, "it has been ended", "Start a new recording"));
        }
        let programme = contents.programme.clone();
        let mut recorder = Self::new(Plan { seconds: header.planned_s, programme, ..plan }, None)?;
        let mut file = Open::new(now, Writer::append(path)?, header.clone());
        file.live_until = contents.received.last().map_or(0, |last| last.end);
        file.written_until = file.live_until;
        file.received = contents.received.iter().map(|stretch| stretch.end - stretch.start).sum();
        file.resume_break(now, &contents.log);

        let history = back_fill::history(now, recording);
        if now.saturating_sub(history.reached.time) > LONGEST_BREAK {
            return Err(Error::TooOld { path: path.to_owned() });
        }
        recorder.id = history.runs[0].run.recording;
        recorder.file = Some(file);
        recorder.status.path = Some(path.to_owned());
        recorder.status.symptoms_marked = contents.symptoms.len() as u32;
        recorder.status.resumed = true;
        Ok((recorder, history))
    }

    pub(crate) fn is_over(&self) -> bool {
        self.status.ending.is_some()
    }

    /// How long it goes on by itself, if that is known.
    pub(crate) fn time_left_s(&self) -> Option<f64> {
        if self.file.as_ref().is_some_and(|file| file.end.is_some()) {
            return Some(0.0);
        }
        Some(self.status.planned_s? - self.status.elapsed_s)
    }

    pub(crate) fn run(
        &mut self,
        now: Duration,
        placed: &PlacedRun,
        sensor: &dyn Sensor,
    ) -> Result<(), Error> {
        if self.status.path.is_none() {
            self.file = Some(self.create(now, &placed.run, sensor)?);
            self.mark_under_way();
            if let Some(id) = self.plan.person.clone() {
                self.add(&Entry::Person { id: Some(id) });
            }
            if let Some(programme) = self.plan.programme.clone() {
                self.add(&Entry::Programme(programme));
            }
        }
        self.add(&Entry::Run { id: placed.run.id.0, start: placed.start });
        Ok(())
    }

    fn create(&mut self, now: Duration, run: &Run, sensor: &dyn Sensor) -> Result<Open, Error> {
        let started =
            now.saturating_sub(Duration::from_secs_f64(f64::from(run.next_sample) / run.rate_hz()));
        let mut header = Header::new(run);
        header.started_unix_ms = Some(started.as_millis() as i64);
        header.utc_offset_s = utc_offset_s(started);
        header.planned_s = self.plan.seconds;
        header.demo = sensor.origin().is_demo;
        header.sensor = sensor.origin().sensor;
        header.channels = sensor.channels(run);
        let (path, writer) = leadline_library::create(&self.plan.folder, &header)?;
        self.status.path = Some(path);
        Ok(Open::new(now, writer, header))
    }

    /// The marker serves only to resume after a kill, so a failure here is tried again later.
    fn mark_under_way(&mut self) {
        if let (Some(file), Some(marker), Some(path)) =
            (&mut self.file, &self.plan.marker, &self.status.path)
            && !file.is_marked_under_way
        {
            let name = path.file_name().unwrap_or_default();
            file.is_marked_under_way = small_file::replace(marker, name.as_encoded_bytes()).is_ok();
        }
    }

    pub(crate) fn clear_marker(&self) {
        if let Some(Err(error)) = self.plan.marker.as_deref().map(small_file::remove) {
            log::warn!("{error}");
        }
    }

    fn add(&mut self, entry: &Entry) {
        if let Some(file) = &mut self.file {
            file.saver.add(entry);
        }
    }

    /// Says how many it kept, which are those before the recording's end.
    pub(crate) fn live(&mut self, first: u64, samples: &[i16]) -> usize {
        let Some(file) = &mut self.file else { return 0 };
        let wanted = file.count_live(first, samples.len());
        file.saver.writer.samples(first, &samples[..wanted]);
        wanted
    }

    /// The same, for channels that are of one length.
    pub(crate) fn live_wide(&mut self, first: u64, channels: &[Vec<i32>]) -> usize {
        let Some(file) = &mut self.file else { return 0 };
        let wanted = file.count_live(first, channels.first().map_or(0, Vec::len));
        for (channel, counts) in (0..).zip(channels) {
            file.saver.writer.wide_samples(channel, first, &counts[..wanted]);
        }
        wanted
    }

    /// Counts samples that have come from the card, also after the end.
    pub(crate) fn count_stored(&mut self, samples: usize) {
        if let Some(file) = &mut self.file {
            file.received += samples as u64;
        }
        self.status.missing_s = (self.status.missing_s - samples as f64 / self.rate_hz).max(0.0);
    }

    pub(crate) fn clock(&mut self, anchor: Option<Anchor>) {
        if let Some(Anchor { sample, time }) = anchor {
            self.add(&Entry::Clock { sample, unix_us: time.as_micros() as u64 });
        }
    }

    /// Puts the end at `position`, unless it lies earlier already.
    pub(crate) fn end_at(&mut self, position: u64, why: Ending) {
        match &mut self.file {
            Some(Open { end: Some((end, _)), .. }) if *end <= position => {}
            Some(file) => file.end = Some((position, why)),
            None if self.closing.is_some() => {}
            None => self.status.ending = Some(why),
        }
    }

    /// Does what is due. True when all has come that will, and it is time to [`Self::finish`].
    pub(crate) fn tick(&mut self, now: Duration, sensor: &mut dyn Sensor) -> bool {
        let (Some(position), Some(rate_hz)) = (sensor.position(now), sensor.rate_hz()) else {
            return false;
        };
        self.rate_hz = rate_hz;
        self.end_as_planned(now, position, sensor);
        let on_their_way = ((LAST_SAMPLES_S + sensor.state().lag_s) * rate_hz) as u64;
        self.count_time(position, on_their_way);
        self.write(now, position);
        let Some(file) = &mut self.file else { return false };
        if file.end.is_some() && file.ended.is_none() {
            let planned = self.plan.seconds.and_then(|it| Duration::try_from_secs_f64(it).ok());
            file.ended =
                Some(planned.map_or(now, |length| now.min(file.started.saturating_add(length))));
        }
        let has_all =
            |&(end, _): &(u64, Ending)| file.live_until >= end || position >= end + on_their_way;
        file.end.as_ref().is_some_and(has_all) || file.saver.is_overfull()
    }

    fn end_as_planned(&mut self, now: Duration, position: u64, sensor: &mut dyn Sensor) {
        let (Some(file @ Open { end: None, .. }), Some(planned_s)) =
            (&self.file, self.plan.seconds)
        else {
            return;
        };
        let overdue_s = now.saturating_sub(file.started).as_secs_f64() - planned_s;
        if overdue_s < 0.0 {
            return;
        }
        self.clock(sensor.last_anchor());
        let by_host = position.saturating_sub((overdue_s * self.rate_hz) as u64);
        // The host's estimate has the radio's jitter in it. The file's own times give the planned length exactly.
        let is_near =
            |end: &u64| end.abs_diff(by_host) as f64 <= LARGEST_END_SHIFT_S * self.rate_hz;
        let is_written = self.file.as_mut().is_some_and(|file| file.saver.flush());
        let by_file = is_written.then(|| self.sample_at(planned_s)).flatten().filter(is_near);
        self.end_at(by_file.unwrap_or(by_host), Ending::Complete);
    }

    fn sample_at(&self, time_s: f64) -> Option<u64> {
        let recording = Recording::open(self.status.path.as_ref()?).ok()?;
        let measured = recording.sample_at(0, time_s);
        let nominal = time_s * recording.header().run(RunId::NONE).rate_hz();
        let is_on_time = (measured - nominal).abs() <= CLOCK_JITTER_S * self.rate_hz;
        Some(if is_on_time { nominal } else { measured }.round() as u64)
    }

    fn count_time(&mut self, position: u64, on_their_way: u64) {
        let Some(file) = &self.file else { return };
        let length = file.length(position);
        // What is still on its way is not missing.
        let overdue = length.saturating_sub(on_their_way).max(file.live_until.min(length));
        self.status.elapsed_s = (length as f64 / self.rate_hz).max(self.status.elapsed_s);
        self.status.missing_s = overdue.saturating_sub(file.received) as f64 / self.rate_hz;
    }

    fn write(&mut self, now: Duration, position: u64) {
        let Some(file) = &mut self.file else { return };
        let is_note_due = now >= file.next_note;
        if is_note_due {
            file.note(now, file.length(position));
        }
        if now >= file.next_flush {
            file.next_flush = now + FLUSH_EVERY;
            if file.saver.flush() {
                file.written_until = file.live_until;
            }
        }
        self.status.write_failure.clone_from(&file.saver.failure);
        if is_note_due {
            self.mark_under_way();
            self.check_room(position);
        }
    }

    fn check_room(&mut self, position: u64) {
        let left_s =
            spare_bytes(&self.plan).map(|bytes| bytes as f64 / BYTES_A_SAMPLE / self.rate_hz);
        let needed_s = self.plan.seconds.map_or(DAY_S, |seconds| seconds - self.status.elapsed_s);
        self.status.storage_left_s = left_s.filter(|&left_s| left_s < needed_s);
        if left_s == Some(0.0) {
            self.end_at(position, Ending::StorageFull);
        }
    }

    /// Ends the file, which [`Self::end_at`] or the plan has given its length.
    pub(crate) fn finish(&mut self, now: Duration) {
        self.put_on(now);
        let Some(Open { mut saver, header, end, ended, live_until, written_until, .. }) =
            self.file.take()
        else {
            return;
        };
        let (samples, why) = end.unwrap_or((live_until, Ending::Stopped));
        // The samples stand before the entry that ends them.
        saver.flush();
        saver.add(&Entry::Header(header));
        if let Some(ended) = ended {
            saver.add(&Entry::Reached { samples, unix_us: ended.as_micros() as u64 });
        }
        saver.add(&Entry::End { samples });
        self.length = samples;
        let unwritten_s = samples.saturating_sub(written_until) as f64 / self.rate_hz;
        self.closing = Some(Closing { saver, why, unwritten_s, since: now, next_try: now });
        self.write_rest(now, false);
    }

    /// Tries the last write of a finished recording, if that is due or `is_last_chance`.
    pub(crate) fn write_rest(&mut self, now: Duration, is_last_chance: bool) {
        let Some(closing) = self.closing.as_mut().filter(|it| is_last_chance || now >= it.next_try)
        else {
            return;
        };
        closing.next_try = now + FLUSH_EVERY;
        closing.saver.sync();
        self.status.write_failure.clone_from(&closing.saver.failure);
        let Some(failure) = &closing.saver.failure else {
            self.status.missing_s = (self.status.missing_s - self.status.unwritten_s).max(0.0);
            self.status.unwritten_s = 0.0;
            self.status.ending = self.closing.take().map(|closing| closing.why);
            return;
        };
        let is_hopeless = is_last_chance || now >= closing.since + LAST_WRITE_PATIENCE;
        if is_hopeless && self.status.ending.is_none() {
            self.status.unwritten_s = closing.unwritten_s;
            self.status.missing_s += closing.unwritten_s;
            self.status.ending = Some(Ending::Failed(Arc::clone(failure)));
        }
    }

    pub(crate) fn fail(&mut self, error: Error) {
        self.file = None;
        self.status.ending = Some(Ending::Failed(Arc::new(error)));
    }
}

impl Open {
    fn new(now: Duration, writer: Writer, header: Header) -> Self {
        Self {
            started: Duration::from_millis(header.started_unix_ms.unwrap_or_default().max(0) as u64),
            saver: Saver::new(writer),
            header,
            end: None,
            ended: None,
            live_until: 0,
            written_until: 0,
            received: 0,
            is_marked_under_way: false,
            time_off: None,
            next_flush: now,
            next_note: now,
            next_header: now + NOTE_EVERY,
            synced: Instant::now(),
        }
    }

    /// Notes that `len` samples have come, and says how many of them lie before the end.
    fn count_live(&mut self, first: u64, len: usize) -> usize {
        let end = self.end.as_ref().map_or(u64::MAX, |(end, _)| *end);
        let wanted = end.saturating_sub(first).min(len as u64);
        self.received += wanted;
        self.live_until = first + len as u64;
        wanted as usize
    }

    fn length(&self, position: u64) -> u64 {
        self.end.as_ref().map_or(position, |(end, _)| position.min(*end))
    }

    fn note(&mut self, now: Duration, samples: u64) {
        self.next_note = now + NOTE_EVERY;
        self.saver.add(&Entry::Reached { samples, unix_us: now.as_micros() as u64 });
        if now >= self.next_header {
            self.next_header = now + REPEAT_HEADER_EVERY;
            self.saver.add(&Entry::Header(self.header.clone()));
        }
        if self.synced.elapsed() >= SYNC_EVERY {
            self.synced = Instant::now();
            self.saver.sync();
        }
    }
}

/// How far the local time is ahead of UTC at `time`, which counts from 1970.
pub fn utc_offset_s(time: Duration) -> i32 {
    TimeZone::system()
        .to_offset(Timestamp::from_second(time.as_secs() as i64).unwrap_or_default())
        .seconds()
}

fn nearest_existing(folder: &Path) -> &Path {
    folder.ancestors().find(|path| path.exists()).unwrap_or(Path::new("."))
}

/// What may still be written, if the system can tell.
fn spare_bytes(plan: &Plan) -> Option<u64> {
    Some(
        fs4::available_space(nearest_existing(&plan.folder))
            .ok()?
            .saturating_sub(plan.reserve_bytes),
    )
}
