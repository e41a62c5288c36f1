//! Leadline's own recording: one file that is only ever appended to, in blocks that check
//! themselves. `docs/recording-format.md` describes it.

mod block;
mod breaks;
mod diary;
mod entry;
mod journal;
mod programme;
mod reader;
mod sensor;
mod time_map;
mod wide_code;
mod writer;

pub use breaks::Break;
pub use diary::{Activity, Diary, Feeling};
pub use entry::{Entry, Header, SignalName};
pub use journal::{Journal, LogEntry, LogKind, Marker, add_to_log};
pub use programme::{Cue, Programme, Side, Step, Task, Training};
pub use reader::{Contents, Recording};
pub use sensor::{Scale, SensorKind};
pub use writer::Writer;

/// The ending of a recording's name.
pub const EXTENSION: &str = "leadline";

/// Among wide counts, a sample that the sensor could not give.
pub const NO_COUNT: i32 = i32::MIN;

/// No recording is longer: more than a year at 2000 Hz. A later sample can only be damage.
const MOST_SAMPLES: u64 = 1 << 36;

const MAGIC: &[u8; 10] = b"\x89LEADLINE\n";
/// A board's recording needs nothing of version 2, and so stays readable by earlier releases.
const BOARD_VERSION: u16 = 1;
const VERSION: u16 = 2;
const PREAMBLE_BYTES: usize = MAGIC.len() + size_of::<u16>();

/// A recording whose first sector is lost is still known by its blocks.
pub(crate) fn is_recording(opening: &[u8]) -> bool {
    opening.starts_with(MAGIC) || block::any_in(opening)
}
