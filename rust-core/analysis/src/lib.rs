//! Opens any file, and gives findings, stretches of trace, exports and the report.
//! Programs reach it as `leadline_monitor::files` and `leadline_monitor::review`.

mod analysis;
mod channel;
mod channel_names;
mod clipping;
mod convert;
mod filtered;
mod heart;
mod info;
mod input;
mod intervals;
#[doc(hidden)]
pub mod json;
mod lively;
mod measured;
mod report;
pub mod review;
mod samples;
mod strap;
mod stretch;
mod upright;

pub use analysis::{Analysis, analyze, analyze_with_progress};
pub use channel_names::impersonal_name;
pub use convert::{Conversion, convert, events};
pub use filtered::usual_filter;
pub use heart::{Detector, beats_alone, live_beats};
pub use info::{Info, info, open};
pub use input::{Input, Opened};
pub use leadline_assessment::{Assessment, Clock, Language};
use leadline_base::Error;
use leadline_records::{Error as FileError, Event};
pub use leadline_report::{Excerpt, History, Options as Pages, PaperSize};
pub use measured::{Measured, Measurements};
pub use report::{Found, Reporting, report_history};
#[doc(hidden)]
pub use samples::analyze_samples;

/// Changes whenever any code that reads a file or finds something in it does.
pub fn fingerprint() -> String {
    let own = env!("SOURCE_FINGERPRINT");
    [leadline_records::SOURCE_FINGERPRINT, leadline_signal::SOURCE_FINGERPRINT, own].join("-")
}
