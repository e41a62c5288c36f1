//! What only the app's tests call. The APK is built without it.

use leadline_monitor::assessment::CHECK_S;
use leadline_monitor::rehearsal::{self, Rehearsal};
use leadline_monitor::{Conditions, Demo, DemoBoard, DemoCard, Pace, Setup, Signal, files};
use parking_lot::Mutex;

use crate::{CoreError, Home, Session, StandIn, text};

static PANICKING: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// From now on these calls panic, and no others: `status`, `draw`, `mark` and `analyse`.
#[uniffi::export]
pub fn stage_panics(calls: Vec<String>) {
    *PANICKING.lock() = calls;
}

pub(crate) fn panic_if_staged(call: &str) {
    if PANICKING.lock().iter().any(|it| it == call) {
        // Unlike `panic!`, this prints no trace among the tests' output.
        std::panic::resume_unwind(Box::new(format!("a staged panic in {call}")));
    }
}

#[uniffi::export]
impl StandIn {
    /// It sees the ECG in `input`, and keeps its card in `folder`. `loss` and `clock_error` are shares.
    #[uniffi::constructor]
    pub fn new(
        input: String,
        folder: String,
        loss: f64,
        clock_error: f64,
    ) -> Result<Self, CoreError> {
        let mut conditions = Conditions::default();
        (conditions.loss, conditions.clock_error) = (loss, clock_error);
        let demo = Demo {
            input: Some(input.into()),
            conditions,
            pace: Pace::Stepped,
            card: DemoCard::Scratch(folder.into()),
            elf: None,
        };
        Ok(Self(DemoBoard::new(demo, Setup::keeping(Signal::Ecg))?))
    }

    /// Lets `seconds` pass with no app running.
    pub fn run_alone(&self, seconds: f64) {
        self.0.with(|board| board.run_for(seconds));
    }
}

#[uniffi::export]
impl Home {
    /// Puts a check of the wearer's into the library, as if a real board had recorded it at that time.
    /// Its signal is the 30 s of the ECG in `input` from `from_s` on. Gives its path.
    pub fn stage_check(
        &self,
        input: &str,
        from_s: f64,
        started_unix_ms: i64,
    ) -> Result<String, CoreError> {
        let mut source = files::open(&input.into(), None)?;
        let rate_hz = source.description().channels[0].sample_rate_hz.round();
        let mut values = vec![0.0; (CHECK_S * rate_hz) as usize];
        source
            .read(0, (from_s * rate_hz) as u64, &mut values)
            .map_err(leadline_monitor::Error::from)?;
        let millivolts: Vec<f32> = values.into_iter().map(|value| value as f32).collect();
        Ok(text(&rehearsal::stage_recording(&self.0, &millivolts, rate_hz, started_unix_ms)?))
    }
}

/// Something that befalls a demo's board.
#[derive(Debug, Clone, Copy, uniffi::Enum)]
pub enum Mishap {
    /// Its button is held.
    Press {
        /// For how long.
        seconds: f64,
    },
    /// The phone goes out of reach.
    Outage {
        /// For how long.
        seconds: f64,
    },
    /// Its battery is out for a second.
    PowerCut,
    /// Its battery is out while it is changed.
    BatteryChange {
        /// How long that takes.
        seconds: f64,
    },
    /// Its card is taken out.
    PulledCard,
    /// The phone takes only one packet every 45 ms.
    SlowPhone,
}

#[uniffi::export]
impl Session {
    /// Lets `seconds` pass for a stepped demo.
    pub fn advance(&self, seconds: f64) {
        self.session.advance(seconds);
    }

    /// The recording under way stops rather than leave the storage with less than this.
    pub fn set_storage_reserve(&self, bytes: i64) {
        self.session.set_storage_reserve(u64::try_from(bytes).unwrap_or(0));
    }

    /// Hangs up and leaves the recording unfinished, as if the process had been killed.
    pub fn abandon(&self) {
        self.session.abandon();
    }

    /// Takes an electrode off a demo's board.
    pub fn loosen_lead(&self) {
        if let Some(demo) = self.session.demo_board() {
            demo.with(|board| board.set_lead_off(true));
        }
    }

    /// Puts it on again.
    pub fn fasten_lead(&self) {
        if let Some(demo) = self.session.demo_board() {
            demo.with(|board| board.set_lead_off(false));
        }
    }

    /// Does nothing to a real board.
    pub fn stage(&self, mishap: Mishap) {
        let Some(demo) = self.session.demo_board() else { return };
        demo.with(|board| match mishap {
            Mishap::Press { seconds } => board.press_button(seconds),
            Mishap::Outage { seconds } => {
                let now_s = board.now_s() - board.first_sample_s().unwrap_or(board.now_s());
                board.conditions().outages_s.push(now_s..now_s + seconds);
            }
            Mishap::PowerCut => board.cut_power(1.0),
            Mishap::BatteryChange { seconds } => board.cut_power(seconds),
            Mishap::PulledCard => drop(board.swap_card(None)),
            Mishap::SlowPhone => {
                let conditions = board.conditions();
                (conditions.interval_s, conditions.packets_an_interval) = (0.045, 1);
            }
        });
    }
}
