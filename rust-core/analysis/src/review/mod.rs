//! Looking through a finished recording: its trace at any zoom, its overview, and what to step through.
//!
//! ```
//! use leadline_analysis::Input;
//! use leadline_analysis::review::Document;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("ramp.csv");
//! std::fs::write(&path, (0..1000).map(|n| format!("{n}\n")).collect::<String>())?;
//! let mut input = Input::from(path);
//! input.rate_hz = Some(100.0);
//! let mut trace = Document::open(&input)?.trace(None)?.expect("it has samples");
//! let columns = trace.columns(2.0..4.0, 2)?.expect("a short stretch needs no outline");
//! assert_eq!(columns, [(200.0, 300.0), (300.0, 400.0)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calipers;
mod document;
mod entries;
mod gauges;
mod labels;
mod measure_rows;
mod overview;
mod paper;
mod question;
mod tidy_table;
mod trace;

pub use calipers::Calipers;
pub use document::Document;
pub use entries::{Entry, What, entries, entries_gravest_first};
pub use gauges::{Gauges, Reading};
pub use labels::read_labels;
pub use measure_rows::Windows;
pub use overview::{Level, Overview};
pub use paper::{Paper, paper};
pub use question::Question;
pub use tidy_table::{Row, TidyTable};
pub use trace::{Outline, Trace};
