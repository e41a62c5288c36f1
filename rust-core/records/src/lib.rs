//! Recordings and signal files, all read through one [`Source`] and written by [`export`].
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("strip.hea");
//! # std::fs::write(&path, "strip 1 250\nstrip.dat 16 100/mV\n")?;
//! # std::fs::write(path.with_extension("dat"), [50, 0, 100, 0])?;
//! let mut source = leadline_records::open(&path)?;
//! let mut millivolts = [0.0; 2];
//! source.read(0, 0, &mut millivolts)?;
//! assert_eq!(millivolts, [0.5, 1.0]);
//! # Ok(()) }
//! ```

mod arrays;
mod content;
pub mod dump;
mod edf;
mod error;
mod event;
mod export;
mod foreign;
mod gaps;
mod names;
mod open;
pub mod recording;
mod setting;
mod source;
mod table;
#[doc(hidden)]
pub mod wav;
pub mod wfdb;

pub use error::Error;
pub use event::Event;
#[doc(hidden)]
pub use export::text_cell;
#[doc(hidden)]
pub use export::{Draft, check_is_no_input};
pub use export::{Export, Exported, Format, IfExists, discard_drafts, export, write_whole};
#[doc(hidden)]
pub use gaps::check_is_not_mostly_gaps;
pub use gaps::{Gap, gaps};
#[doc(hidden)]
pub use names::{signal_in_chinese, words_of};
pub use open::{open, open_at_rate, read_intervals};
pub use setting::Setting;
pub use source::{Channel, Description, Source, Symptom, millivolts_in};
pub use table::{Dropout, Intervals};

/// Changes whenever this crate's source does.
#[doc(hidden)]
pub const SOURCE_FINGERPRINT: &str = env!("SOURCE_FINGERPRINT");
