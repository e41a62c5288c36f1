//! What an ECG's findings mean: the result, its urgency, the next step and how much was read. Every
//! shell shows an [`Assessment`] and decides nothing. The core's words in each [`Language`] are here too.
//!
//! ```
//! use leadline_assessment::{Assessment, Language, Urgency};
//!
//! let mut intervals_ms = vec![800.0; 500];
//! intervals_ms[200] = 4200.0;
//! let assessment = Assessment::of(&leadline_signal::ecg::analyze_intervals(&intervals_ms), &[]);
//! assert_eq!(assessment.urgency, Urgency::Today);
//! assert_eq!(assessment.headline(Language::English), "Signs of a pause: 4.2 s");
//! ```

#[doc(hidden)]
pub mod account;
mod advice;
mod assessment;
mod clock;
mod conclusion;
mod digest;
mod figures;
mod grade;
mod grading;
mod known_af;
mod person;
mod ranking;
mod review;
mod rhythms;
mod trend;
mod unread;
mod verdict;
mod words;

pub use advice::{NextStep, Urgency, is_emergency};
pub use assessment::{Assessment, Remark};
pub use clock::Clock;
pub use digest::{DayTally, Digest, Point, ResultGroup};
pub use figures::{DayAndNight, Interval, af_rates, interval_axis_s, intervals, long_stops};
pub use person::{Person, Sex};
pub use ranking::{
    examples_of_group, fastest, gravest_first, is_grave, is_repeated, is_run, longest, stops,
};
pub use review::{ChosenStrip, Review, Signature};
pub use trend::{Period, Visit};
pub use verdict::Verdict;
pub use words::Language;

/// The length of a spot check.
pub const CHECK_S: f64 = 30.0;
/// A lost packet or two is not worth a word. This much lost time is.
pub const NOTABLE_LOSS_S: f64 = 1.0;
