//! A sensor, watched and recorded on a thread of its own.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use leadline_analysis::review::Reading;
use leadline_assessment::Language;
use leadline_records::recording::LogKind;
use leadline_wire::{Setup, Signal};
use parking_lot::Mutex;

use crate::alerts::LOW_HOST_BATTERY_PERCENT;
use crate::driver::{Driver, Shared};
use crate::engine::Engine;
use crate::sensor::{CardListing, Connect, Connection, Pairing, StoredRun};
use crate::view::View;
use crate::{Error, Look, Options, Pace, Plan, SelfTest, Status, Sweep};

/// A connection to a sensor that mends itself until it is closed or dropped.
pub struct Session {
    pub(crate) shared: Arc<Shared>,
    driver: Mutex<Option<Driver>>,
}

impl Session {
    /// Starts to connect, and returns at once.
    pub fn start(sensor: impl Connect, options: impl Into<Options>) -> Result<Self, Error> {
        let mut options = options.into();
        let Connection { link, sensor, pace } = sensor.connect(&mut options)?;
        let view = Arc::new(Mutex::new(View::new(pace == Pace::RealTime)));
        let mut engine =
            Engine::new(link.now(), sensor, options.setup, options.watch, Arc::clone(&view))?;
        engine.tap = options.tap;
        engine.save_power(options.save_power);
        match (options.resume, options.record) {
            (Some((path, plan)), _) => engine.resume(&path, plan)?,
            (None, Some(plan)) => engine.record(plan)?,
            (None, None) => {}
        }
        for path in &options.collect {
            // One that this sensor cannot complete is left for a later session.
            let _ = engine.collect(path);
        }
        let shared = Arc::new(Shared::new(engine, view));
        let driver = Driver::start(&shared, link, pace)?;
        Ok(Self { shared, driver: Mutex::new(Some(driver)) })
    }

    /// Pairs in this way once the board's button has been held, unless the board knows this host already.
    /// With a code, an open link is given up for a private one.
    pub fn pair(&self, pairing: Pairing) {
        self.shared.with_engine(|engine| engine.sensor.pair(pairing));
    }

    /// Begins to test the board, whose three leads must be joined. It takes 20 s of live samples.
    pub fn start_self_test(&self) -> Result<(), Error> {
        self.shared.with_engine(Engine::start_self_test)
    }

    /// How the last self-test is doing, or what it found.
    pub fn self_test(&self, language: Language) -> Option<SelfTest> {
        self.shared.with_engine(|engine| Some(engine.trial.as_ref()?.report(language)))
    }

    /// How things stand.
    pub fn status(&self) -> Status {
        self.shared.status.lock().clone()
    }

    /// Draws the last `seconds` as a monitor does: a cursor that moves across and wraps round.
    pub fn sweep(&self, seconds: f64, sweep: &mut Sweep) {
        self.shared.view.lock().sweep(seconds, sweep);
    }

    /// Draws the `seconds` before `end_s` from left to right, for a frozen screen to scroll through.
    pub fn strip(&self, end_s: f64, seconds: f64, sweep: &mut Sweep) {
        self.shared.view.lock().strip(end_s, seconds, sweep);
    }

    /// What an EMG, EEG or EGG measures now. `None` for an ECG, and while no samples come or an
    /// electrode is off.
    pub fn reading(&self) -> Option<Reading> {
        let is_sound = self.shared.status.lock().has_signal();
        self.shared.view.lock().reading().filter(|_| is_sound)
    }

    /// Changes how the trace is filtered, the part already seen included. A recording is not affected.
    pub fn set_look(&self, look: Look) {
        self.shared.view.lock().set_look(look);
    }

    /// Measures another signal, with the profile and gain that the board has for it.
    pub fn set_signal(&self, signal: Signal) -> Result<(), Error> {
        self.set_setup(Setup::keeping(signal))
    }

    /// Measures with another signal, profile or gain.
    pub fn set_setup(&self, setup: Setup) -> Result<(), Error> {
        self.shared.with_engine(|engine| engine.set_setup(setup))
    }

    /// Starts a recording, as soon as the board answers.
    pub fn record(&self, plan: Plan) -> Result<(), Error> {
        self.shared.with_engine(|engine| engine.record(plan))
    }

    /// Ends the recording here. Its status says when it is over; what it lacks is then collected from
    /// the board's card, by this session or a later one, while anything else goes on.
    pub fn stop_recording(&self) {
        self.shared.with_engine(Engine::stop_recording);
    }

    /// Marks this moment in the recording, at once and with or without a link. The answer names
    /// the mark for `Library::describe_symptom`.
    pub fn mark_symptom(&self) -> Result<u64, Error> {
        self.shared.with_engine(Engine::mark_symptom)
    }

    /// Sets a named marker in the recording. What it names holds until the next.
    pub fn set_marker(&self, name: &str) -> Result<(), Error> {
        self.shared.with_engine(|engine| engine.set_marker(name))
    }

    /// Notes in the recording that the sensor is being taken off, and holds the alerts about it.
    /// The break ends with [`Self::put_on`], when the signal has been clear for a minute, or after
    /// [`LogKind::longest_break_s`]. A `reason` that is no break does nothing.
    pub fn take_off(&self, reason: LogKind) -> Result<(), Error> {
        self.shared.with_engine(|engine| engine.take_off(reason))
    }

    /// Ends that break.
    pub fn put_on(&self) {
        self.shared.with_engine(Engine::put_on);
    }

    /// While recording to a card, has the board send nothing live, and connects only every ten
    /// minutes to collect. With no card, and for a recording of under a minute, it changes nothing.
    pub fn save_power(&self, on: bool) {
        self.shared.with_engine(|engine| engine.save_power(on));
    }

    /// Tells of the battery of the phone or computer, for [`crate::Alert::HostBattery`].
    pub fn set_host_battery(&self, percent: u8, is_charging: bool) {
        let is_low = percent <= LOW_HOST_BATTERY_PERCENT && !is_charging;
        self.shared.with_engine(|engine| engine.host_battery_is_low = is_low);
    }

    /// Asks what is on the board's card. [`Self::card_listing`] has the answer when it has come.
    pub fn list_card(&self) {
        self.shared.with_engine(Engine::list_card);
    }

    /// The same, but the last answer stands until the next has come.
    pub fn refresh_card(&self) {
        self.shared.with_engine(Engine::refresh_card);
    }

    /// The answer to [`Self::list_card`]. With no card it is empty.
    pub fn card_listing(&self) -> Option<CardListing> {
        self.shared.with_engine(|engine| engine.listing.clone())
    }

    /// Makes a recording in `folder` of a run on the card, and starts to collect its samples.
    pub fn download(&self, run: &StoredRun, folder: &Path) -> Result<PathBuf, Error> {
        self.shared.with_engine(|engine| engine.download(run, folder))
    }

    /// Starts to collect from the card what a recording lacks. One that was broken off is ended first.
    pub fn collect(&self, path: &Path) -> Result<(), Error> {
        self.shared.with_engine(|engine| engine.collect(path))
    }

    /// Deletes a run from the card, unless it is still being recorded, and lists the card again.
    pub fn delete_from_card(&self, run: &StoredRun) {
        self.shared.with_engine(|engine| engine.delete_from_card(run.run.id));
        self.list_card();
    }

    /// Begins or ends the wait that [`Status::keep_open`] tells of. What is lacking stays on the card.
    pub fn wait_for_card(&self, on: bool) {
        self.shared.with_engine(|engine| engine.wait_for_card(on));
    }

    /// Lets `seconds` of simulated time pass, if the pace is [`Pace::Stepped`].
    pub fn advance(&self, seconds: f64) {
        self.advance_with(seconds, |handle| handle());
    }

    /// `around` is given each piece of the host's work, without the link's.
    pub(crate) fn advance_with(&self, seconds: f64, around: impl FnMut(&mut dyn FnMut())) {
        if let Some(driver) = &mut *self.driver.lock() {
            driver.advance(&self.shared, seconds, around);
        }
    }

    /// Stops any recording, and hangs up.
    pub fn close(&self) {
        self.stop_recording();
        if let Some(driver) = self.driver.lock().take() {
            driver.close(&self.shared);
        }
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.close();
    }
}
