//! Passes what the sensor gives to the view and the recording.

mod card;
mod events;
mod status;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use leadline_records::recording::{LogKind, Programme, Recording};
use leadline_wire::{Profile, RecordingId, Run, RunId, Setup};
use parking_lot::Mutex;

use crate::alerts::Alerts;
use crate::back_fill::BackFill;
use crate::feed::{Note, Tap};
use crate::lead_watch::LeadWatch;
use crate::recorder::Recorder;
use crate::self_test::Trial;
use crate::sensor::{CardListing, Goal, Origin};
use crate::view::View;
use crate::{Ending, Error, Plan, Sensor};

pub(crate) struct Engine {
    pub(crate) sensor: Box<dyn Sensor>,
    /// Whether to show live samples when not recording.
    watching: bool,
    back_fill: BackFill,
    saving_power: bool,
    was_in_a_break: bool,
    lead_watch: LeadWatch,
    pub(crate) trial: Option<Trial>,
    pub(crate) listing: Option<CardListing>,
    listings: u32,
    relist_at: Option<Duration>,
    had_card: bool,
    thinned_until: Duration,
    setup: Setup,
    /// The run that the sensor was last heard to begin.
    run: Option<Run>,
    view: Arc<Mutex<View>>,
    recorder: Option<Recorder>,
    pub(crate) tap: Option<Tap>,
    alerts: Alerts,
    pub(crate) host_battery_is_low: bool,
    /// When something last panicked.
    fault_at: Option<Duration>,
    now: Duration,
    bytes_before_recording: u64,
}

impl Engine {
    pub(crate) fn new(
        now: Duration,
        sensor: Box<dyn Sensor>,
        setup: Setup,
        watching: bool,
        view: Arc<Mutex<View>>,
    ) -> Result<Self, Error> {
        let mut engine = Self {
            sensor,
            watching,
            back_fill: BackFill::default(),
            saving_power: false,
            was_in_a_break: false,
            lead_watch: LeadWatch::default(),
            trial: None,
            listing: None,
            listings: 0,
            relist_at: None,
            had_card: false,
            thinned_until: Duration::ZERO,
            setup,
            run: None,
            view,
            recorder: None,
            tap: None,
            alerts: Alerts::default(),
            host_battery_is_low: false,
            fault_at: None,
            now,
            bytes_before_recording: 0,
        };
        engine.set_setup(setup)?;
        Ok(engine)
    }

    pub(crate) fn set_setup(&mut self, setup: Setup) -> Result<(), Error> {
        if self.recording().is_some() {
            return Err(Error::Recording);
        }
        self.setup = self.sensor.prepare(setup)?;
        self.measure(RecordingId::NONE);
        self.view.lock().clear();
        self.thinned_until = Duration::ZERO;
        Ok(())
    }

    pub(crate) fn record(&mut self, mut plan: Plan) -> Result<(), Error> {
        if self.recording().is_some() {
            return Err(Error::Recording);
        }
        self.write_rest(true);
        let lengths_s = [
            plan.seconds,
            self.sensor.length_s(),
            plan.programme.as_ref().and_then(Programme::length_s),
        ];
        plan.seconds = lengths_s.into_iter().flatten().reduce(f64::min);
        let recorder = Recorder::new(plan, self.sensor.recording_id())?;
        let id = self.recorder.insert(recorder).id;
        self.lead_watch = LeadWatch::default();
        self.bytes_before_recording = self.sensor.state().bytes_sent;
        self.measure(id);
        self.save_power(self.saving_power);
        Ok(())
    }

    pub(crate) fn resume(&mut self, path: &Path, plan: Plan) -> Result<(), Error> {
        let (recorder, history) = Recorder::resume(self.now, path, &self.open_own(path)?, plan)?;
        self.back_fill.open(path)?;
        let run = history.runs[0].run;
        self.set_setup(run.setup)?;
        self.view.lock().begin(&run, self.sensor.origin().sensor);
        self.sensor
            .measure(Some(Goal { setup: run.setup, recording: run.recording }), Some(&history));
        self.recorder = Some(recorder);
        self.run = Some(run);
        self.save_power(self.saving_power);
        Ok(())
    }

    /// A demo's samples must never get into a patient's recording, nor the other way round.
    fn open_own(&self, path: &Path) -> Result<Recording, Error> {
        let recording = Recording::open(path)?;
        let header = recording.header();
        let is_unframed = header.run(RunId::NONE).setup.profile == Profile::UNFRAMED;
        let origin = Origin { is_demo: header.demo, is_unframed, sensor: header.sensor };
        if self.sensor.origin() != origin {
            return Err(Error::unsuitable(
                path,
                "it is from another board",
                "Connect to the board that recorded it",
            ));
        }
        Ok(recording)
    }

    pub(crate) fn start_self_test(&mut self) -> Result<(), Error> {
        if self.recording().is_some() {
            return Err(Error::Recording);
        }
        if !std::mem::replace(&mut self.watching, true) {
            self.measure(RecordingId::NONE);
        }
        self.trial = Some(Trial::default());
        Ok(())
    }

    pub(crate) fn mark_symptom(&mut self) -> Result<u64, Error> {
        let position = self.sensor.position(self.now);
        let (recorder, sample) = self.recording().zip(position).ok_or(Error::NotRecording)?;
        recorder.mark(sample)
    }

    pub(crate) fn set_marker(&mut self, name: &str) -> Result<(), Error> {
        let now = self.now;
        self.recording().ok_or(Error::NotRecording)?.set_marker(now, name)
    }

    pub(crate) fn take_off(&mut self, reason: LogKind) -> Result<(), Error> {
        let now = self.now;
        self.recording().ok_or(Error::NotRecording)?.take_off(now, reason)
    }

    pub(crate) fn put_on(&mut self) {
        let now = self.now;
        if let Some(recorder) = self.recording() {
            recorder.put_on(now);
        }
    }

    /// Lets go of the recording as a killed process would.
    #[cfg(feature = "test-hooks")]
    pub(crate) fn abandon(&mut self) {
        self.recorder = None;
        self.back_fill = BackFill::default();
    }

    pub(crate) fn stop_recording(&mut self) {
        // Counts the sample being taken, so that a mark made just now lies inside.
        let position = self.sensor.position(self.now).map_or(0, |sample| sample + 1);
        self.with_recorder(|recorder, _| recorder.end_at(position, Ending::Stopped));
    }

    /// Whether closing now would leave a recording unfinished here or running on the sensor.
    pub(crate) fn is_busy(&mut self) -> bool {
        self.recording().is_some() || self.sensor.is_busy()
    }

    pub(crate) fn close(&mut self) {
        self.finish_recording();
        self.write_rest(true);
    }

    fn finish_recording(&mut self) {
        let now = self.now;
        self.back_fill.write();
        self.with_recorder(|recorder, sensor| {
            recorder.clock(sensor.last_anchor());
            recorder.finish(now);
            if let Some(error) = sensor.take_failure() {
                recorder.fail(error);
            }
        });
    }

    /// A recording that has ended as failed is still completed, if the disk comes back in time.
    fn write_rest(&mut self, is_last_chance: bool) {
        let now = self.now;
        if self.under_way().is_some() {
            self.with_recorder(|recorder, _| recorder.write_rest(now, is_last_chance));
        } else if let Some(recorder) = &mut self.recorder {
            recorder.write_rest(now, is_last_chance);
        }
    }

    fn under_way(&self) -> Option<RecordingId> {
        self.recorder.as_ref().filter(|recorder| !recorder.is_over()).map(|recorder| recorder.id)
    }

    pub(crate) fn recording(&mut self) -> Option<&mut Recorder> {
        self.recorder.as_mut().filter(|recorder| !recorder.is_over())
    }

    /// Works on the recording under way. If that ends it, the sensor is told, and watching goes on.
    fn with_recorder(&mut self, work: impl FnOnce(&mut Recorder, &mut dyn Sensor)) {
        let link_bytes = self.link_bytes();
        let Some(recorder) = self.recorder.as_mut().filter(|recorder| !recorder.is_over()) else {
            return;
        };
        recorder.status.link_bytes = link_bytes;
        work(recorder, self.sensor.as_mut());
        if recorder.is_over() {
            recorder.clear_marker();
            if let Some(tap) = &self.tap {
                tap.send(Note::End { samples: recorder.length });
            }
            self.sensor.stop(recorder.id, recorder.length);
            if self.sensor.card().is_none() {
                self.back_fill.finish(recorder.id);
            }
            self.measure(RecordingId::NONE);
            self.wait_for_card(true);
        }
    }

    fn measure(&mut self, recording: RecordingId) {
        let wanted = self.watching || recording != RecordingId::NONE;
        self.sensor.measure(wanted.then_some(Goal { setup: self.setup, recording }), None);
    }

    /// Since the recording began.
    fn link_bytes(&self) -> u64 {
        self.sensor.state().bytes_sent - self.bytes_before_recording
    }
}
