//! What a shell calls. A [`Session`] connects to a board, keeps a trace for the screen and
//! records; a [`Home`] keeps an app's settings and recordings, and a [`study`] reviews one of them;
//! [`files`] reads, analyses and converts what was recorded.
//!
//! ```
//! use leadline_monitor::{Board, Demo, LinkState, Pace, Session, Signal, Sweep};
//!
//! let demo = Demo { pace: Pace::Stepped, ..Demo::default() };
//! let session = Session::start(Board::Demo(demo), Signal::Ecg)?;
//! session.advance(10.0);
//!
//! let status = session.status();
//! assert_eq!(status.link, LinkState::Live);
//! assert!((60.0..90.0).contains(&status.heart_rate_bpm.unwrap()));
//!
//! let mut sweep = Sweep::new(800);
//! session.sweep(4.0, &mut sweep);
//! assert!(sweep.beats.len() >= 3);
//! # Ok::<(), leadline_monitor::Error>(())
//! ```

mod home;
#[cfg(feature = "test-hooks")]
#[doc(hidden)]
pub mod rehearsal;
mod settings;

pub use home::Home;
#[doc(hidden)]
pub use leadline_analysis::json;
pub use leadline_analysis::review::{Paper, Reading, paper};
#[doc(hidden)]
pub use leadline_assessment::say;
pub use leadline_assessment::{Person, Sex};
pub use leadline_base::Error;
#[doc(hidden)]
pub use leadline_base::match_all;
pub use leadline_library::{
    Answer, Asking, Inbox, KEEP_DELETED, Library, Listing, MOST_NOTE_CHARS, MOST_TITLE_CHARS,
    Selection, Summary, Taken, Timing, Trends, Unpacked, write_archive,
};
#[cfg(feature = "bluetooth")]
pub use leadline_link::bluetooth::{Nearby, identify, scan};
#[cfg(feature = "serial")]
pub use leadline_link::serial::ports as serial_ports;
pub use leadline_link::{Service, Trouble};
pub use leadline_receiver::{CardListing, Pairing, StoredRun, Unframed};
pub use leadline_records::Symptom;
pub use leadline_records::recording::{
    Activity, Diary, Feeling, Journal, LogEntry, LogKind, SensorKind,
};
#[cfg(feature = "bluetooth")]
pub use leadline_sensors::sensor_kind;
pub use leadline_sensors::{Board, Demo, DemoBoard, DemoCard, older, profiles};
pub use leadline_session::{
    Alert, BatteryLife, CardRun, CardTrouble, Check, Coaching, Collecting, Effort, Ending, Feed,
    Fetching, Filter, LinkState, Live, Look, Notice, Options, Pace, Plan, RecordingStatus,
    SelfTest, Session, Status, Sweep, TimeOff, Whereabouts,
};
pub use leadline_virtual::Conditions;
pub use leadline_wire::{CardState, PairingCode, Profile, Setup, Signal};
pub use settings::{KnownBoard, Settings};

/// A training or an experiment that a [`Plan`] leads the wearer through.
pub mod programme {
    pub use leadline_records::recording::{Cue, Programme, Side, Step, Task, Training};
}

/// What an ECG's findings mean. Every shell shows this, and decides nothing.
pub mod assessment {
    #[doc(hidden)]
    pub use leadline_assessment::account;
    pub use leadline_assessment::{
        Assessment, CHECK_S, DayTally, Digest, Interval, NOTABLE_LOSS_S, NextStep, Period, Remark,
        ResultGroup, Urgency, Verdict, examples_of_group, interval_axis_s, intervals, is_emergency,
        longest,
    };
}

/// What is done with a file: describe it, analyse it, convert it.
pub mod files {
    pub use leadline_analysis::{
        Analysis, Conversion, Detector, Found, Info, Input, Measured, Measurements, Reporting,
        analyze, analyze_with_progress, beats_alone, convert, info, live_beats, open, usual_filter,
    };
    pub use leadline_records::wfdb::Packing;
    pub use leadline_records::{
        Channel, Description, Error as FileError, Event, Exported, Gap, IfExists, Setting, Source,
        discard_drafts, write_whole,
    };
    pub use leadline_report::{
        Clock, FONT, Language, Options as Pages, PaperSize, Verdict, unprintable,
    };
    pub use leadline_signal::{NamedFilter, ecg, eeg, egg, emg, spectrum};
}

/// Looking through a finished recording: its trace at any zoom, its overview, and what to step through.
pub mod review {
    pub use leadline_analysis::review::{
        Calipers, Document, Entry, Gauges, Level, Outline, Overview, Question, Trace, What,
        entries, entries_gravest_first,
    };
    #[doc(hidden)]
    pub use leadline_analysis::review::{Row, TidyTable, Windows};
}

/// A reviewer's desk: opens what a patient sent, corrects it and signs its report.
///
/// ```
/// use leadline_monitor::desk::{Correction, Desk, Listing, Status};
/// use leadline_monitor::files::ecg::EpisodeKind;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("rr.txt");
/// std::fs::write(&path, "800\n".repeat(100) + "3100\n" + &"800\n".repeat(100))?;
/// let mut case = Listing::of(&path, None, &Default::default()).cases.remove(0);
/// case.input.holds_intervals = true;
/// let document = case.open()?;
/// let mut desk = Desk::open(case, &document, &mut |_| true)?;
///
/// let pause = desk.heart().unwrap().episodes[0].span();
/// desk.correct(Correction::Confirm(EpisodeKind::Pause, pause))?;
/// desk.sign("The reviewer")?;
/// desk.correct(Correction::Dismiss(EpisodeKind::Pause, pause))?;
/// assert!(matches!(desk.status(), Status::ChangedSince(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub use leadline_library::desk;
/// A recording in the library with its findings, to look through, correct and send.
///
/// ```
/// use leadline_monitor::study::{Study, Task};
/// use leadline_monitor::{Board, Demo, Home, Pace, Session, Signal};
///
/// # let folder = tempfile::tempdir()?;
/// let home = Home::open(folder.path())?;
/// let session = Session::start(Board::Demo(Demo { pace: Pace::Stepped, ..Demo::default() }), Signal::Ecg)?;
/// session.record(home.plan(Some(30.0)))?;
/// session.advance(40.0);
///
/// let check = &home.library().list()?.recordings[0];
/// let study = Study::open(home.library(), &check.path, &Task::default())?;
/// assert!(study.strip(10.0, 5.0, 500)?.beats.len() >= 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub use leadline_library::study;
