//! [`leadline_monitor`] as the Android app sees it, through UniFFI: conversions, and no decisions.
//!
//! ```
//! use leadline_ffi::{Board, Home, Link, Session};
//!
//! let folder = tempfile::tempdir()?;
//! let home = Home::new(&folder.path().to_string_lossy())?;
//! let board = Board::Demo { input: None, stepped: true, stand_in: None };
//! let session = Session::new(home.into(), board, false)?;
//! session.advance(10.0);
//! assert_eq!(session.status().link, Link::Live);
//!
//! let sweep = session.sweep(4.0, 800);
//! assert_eq!(sweep.spans_mv.len(), 800 * 2 * size_of::<f32>());
//! assert!(sweep.beat_columns.len() >= 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod account;
mod archives;
mod card;
mod diary;
mod episodes;
mod error;
mod heart;
mod history;
mod home;
mod inbox;
mod library;
mod log_entries;
mod measures;
mod mirror;
mod outcome;
mod people;
mod pictures;
mod profile;
mod programme;
#[cfg(feature = "test-hooks")]
mod rehearsal;
mod scan;
mod self_test;
mod sensor;
mod session;
mod settings;
mod start;
mod status;
mod study;
mod sweep;
mod wearing;

pub use account::*;
pub use archives::Unpacked;
pub use card::{CardContents, CardRun, CardTrouble, Fetching, Whereabouts};
pub use diary::{Activity, Diary, Feeling, Symptom, is_emergency};
pub use episodes::{FoundEpisode, FoundKind};
pub use error::{CoreError, Fault, FaultKind};
pub use heart::{
    Around, BeatClass, Episode, EpisodeCount, EpisodeKind, Group, Heart, Rates, Verdict,
};
pub use history::{Digest, Period, ResultGroup, Selection, Trends};
pub use home::Home;
pub use inbox::{Answer, Asking, BackupFile, Inbox, Lacks, Taken};
pub use library::{Limits, Listing, Summary, Unreadable, limits};
pub use log_entries::{LogEntry, LogKind, Timing};
pub use measures::{Fatigue, GastricRhythm, Measures};
pub use outcome::{Outcome, Remark, Urgency};
pub use people::{People, Person, Sex, unprintable};
pub use pictures::{
    Band, Chart, Distance, Event, Label, Level, Shade, Span, Strip, Tick, distance,
};
pub use profile::{Profile, profiles};
pub use programme::*;
#[cfg(feature = "test-hooks")]
pub use rehearsal::{Mishap, stage_panics};
pub use scan::{Heard, Nearby, Scan, Strength, strength};
pub use self_test::{Check, SelfTest};
pub use sensor::{OtherSensor, SensorKind};
pub use session::{Board, Session, StandIn, is_pairing_code};
pub use settings::{Filter, KnownBoard, Settings, Signal, Unframed};
pub use status::{Alert, Ending, Link, Notice, RecordingStatus, Status};
pub use study::{Format, Parcel, Review, Study, Task};
pub use sweep::{PaperScale, Sweep, paper_scale};
pub use wearing::{BatteryLife, TimeOff, battery_changes_s};
// Nothing calls it by name, but panics unwind through it.
#[cfg(all(feature = "own-unwinder", target_os = "android", target_pointer_width = "64"))]
use unwinding as _;

uniffi::setup_scaffolding!();

/// Android's paths are all UTF-8.
fn text(path: &std::path::Path) -> String {
    path.to_string_lossy().into_owned()
}
