//! What the wearer adds to a recording while it runs: symptoms, markers, and breaks in wearing the sensor.

use std::time::Duration;

use leadline_records::recording::{Break, Diary, Entry, LogEntry, LogKind};

use super::{Open, Recorder};
use crate::{Error, TimeOff};

impl Recorder {
    pub(crate) fn mark(&mut self, sample: u64) -> Result<u64, Error> {
        let file = self.file.as_mut().ok_or(Error::NotRecording)?;
        let sample = file.end.as_ref().map_or(sample, |(end, _)| sample.min(end.saturating_sub(1)));
        file.saver.add(&Entry::Symptom { sample, diary: Diary::default() });
        file.saver.sync();
        self.status.symptoms_marked += 1;
        Ok(sample)
    }

    pub(crate) fn set_marker(&mut self, now: Duration, name: &str) -> Result<(), Error> {
        let file = self.file.as_mut().ok_or(Error::NotRecording)?;
        let mut entry = LogEntry::new(LogKind::Marker, file.time_s(now));
        entry.text = name.trim().chars().take(leadline_library::MOST_TITLE_CHARS).collect();
        self.status.last_marker = Some(entry.text.clone());
        file.saver.add(&Entry::Log(entry));
        file.saver.sync();
        Ok(())
    }

    pub(crate) fn take_off(&mut self, now: Duration, reason: LogKind) -> Result<(), Error> {
        let file = self.file.as_mut().ok_or(Error::NotRecording)?;
        let now_s = file.time_s(now);
        let entry = LogEntry::new(reason, now_s);
        if entry.is_break() {
            file.end_break(now_s);
            file.saver.add(&Entry::Log(entry.clone()));
            file.saver.sync();
            file.time_off = Some(Break::new(entry, now_s));
        }
        Ok(())
    }

    pub(crate) fn put_on(&mut self, now: Duration) {
        if let Some(file) = &mut self.file {
            file.end_break(file.time_s(now));
        }
    }

    pub(crate) fn is_in_a_break(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.time_off.is_some())
    }

    /// The break, unless it is over. `is_clear` is whether the sensor is plainly being worn.
    pub(crate) fn follow_break(&mut self, now: Duration, is_clear: bool) -> Option<TimeOff> {
        let file = self.file.as_mut()?;
        let now_s = file.time_s(now);
        if let Some(end_s) = file.time_off.as_mut()?.follow(now_s, is_clear) {
            file.end_break(end_s);
        }
        file.time_off.as_ref().map(|time_off| TimeOff::of(time_off, now_s))
    }
}

impl Open {
    fn time_s(&self, now: Duration) -> f64 {
        now.saturating_sub(self.started).as_secs_f64()
    }

    /// Goes on with a break that the app died under.
    pub(super) fn resume_break(&mut self, now: Duration, log: &[LogEntry]) {
        let unended = log.iter().rfind(|entry| entry.is_break() && entry.length_s.is_none());
        self.time_off = unended.map(|entry| Break::new(entry.clone(), self.time_s(now)));
    }

    fn end_break(&mut self, end_s: f64) {
        if let Some(time_off) = self.time_off.take() {
            self.saver.add(&Entry::Log(time_off.end(end_s)));
            self.saver.sync();
        }
    }
}
