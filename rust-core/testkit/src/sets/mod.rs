//! The public ECG sets: which records belong to each, their folds, signals and labels.
//!
//! ```no_run
//! use leadline_testkit::sets::{Part, Rhythm, Set};
//!
//! for record in Set::Vfdb.records(Part::Development).unwrap_or_default() {
//!     let signal = record.signal();
//!     for span in record.rhythms() {
//!         if span.rhythm == Rhythm::VentricularFibrillation {
//!             let first_sample = (span.start_s * signal.rate_hz) as usize;
//!             println!("{record}, fold {}: {} mV", record.fold, signal.millivolts[first_sample]);
//!         }
//!     }
//! }
//! ```
//!
//! Reading a damaged file panics. [`check`] finds such files.

mod annotations;
mod check;
mod list;
mod reference;
mod set;
mod signal;

pub use annotations::{BeatLabel, Rhythm, RhythmSpan, beat_labels, rhythm_spans};
pub use check::{Problem, check};
pub use list::{FOLDS, Part, Record};
pub use reference::{Alarm, AlarmKind, Diagnosis};
pub use set::Set;
pub use signal::Signal;
