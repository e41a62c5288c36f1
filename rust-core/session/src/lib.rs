//! Live view and recording, from anything that implements [`Sensor`]. It does not know which sensor
//! that is. Programs reach it through `leadline-monitor`.

mod alerts;
mod back_fill;
mod battery;
mod card_runs;
mod coach;
mod driver;
mod engine;
mod feed;
#[cfg(feature = "test-hooks")]
pub mod hooks;
mod late_clock;
mod lead_watch;
mod options;
mod progress;
mod recorder;
mod saver;
mod self_test;
pub mod sensor;
mod session;
mod status;
mod time_off;
mod view;
mod wording;

pub use alerts::Alert;
pub use battery::BatteryLife;
pub use card_runs::{CardRun, Whereabouts};
pub use coach::{Coaching, Effort};
pub use feed::{Feed, Live};
use leadline_base::Error;
pub use options::{Options, Plan};
pub use progress::Fetching;
pub use recorder::utc_offset_s;
pub use self_test::{Check, SelfTest};
pub use sensor::{Pace, Sensor};
pub use session::Session;
pub use status::{CardTrouble, Collecting, Ending, LinkState, Notice, RecordingStatus, Status};
pub use time_off::TimeOff;
pub use view::{Filter, Look, Sweep};
