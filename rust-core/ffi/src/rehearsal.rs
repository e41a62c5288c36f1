//! What only the app's tests call. The APK is built without it.

use leadline_monitor::rehearsal::Rehearsal;
use leadline_monitor::{Conditions, Demo, DemoBoard, DemoCard, Pace, Setup, Signal};
use parking_lot::Mutex;

use crate::{CoreError, Session, StandIn};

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
            Mishap::PulledCard => drop(board.swap_card(None)),
            Mishap::SlowPhone => {
                let conditions = board.conditions();
                (conditions.interval_s, conditions.packets_an_interval) = (0.045, 1);
            }
        });
    }
}
