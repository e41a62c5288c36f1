//! Trains the networks of the ECG analysis, and scores it on patients that they were not fitted to.
//! No product code depends on it, and it needs the public recordings.
//!
//! ```no_run
//! use leadline_testkit::sets::Part;
//! use leadline_training::{Examiner, Group};
//!
//! leadline_training::train(&["strip"]);
//! let examiner = Examiner::of_left_out_patients(Part::Development);
//! let figures = examiner.figures(&[Group::Cinc2017]);
//! ```

mod chance;
mod committee;
mod drawn;
mod erasing;
mod grafts;
mod labels;
mod learning;
mod lessons;
mod no_ecg;
mod noise;
mod patients;
mod records;
mod school;
mod scores;

pub use school::{NETWORKS, train, train_each};
pub use scores::{Examiner, Figure, Group};
