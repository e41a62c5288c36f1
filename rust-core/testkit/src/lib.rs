//! What the tests and benchmarks share. No product code depends on it.
//!
//! ```
//! let score = leadline_testkit::scoring::score(&[1.0, 2.0, 3.0], &[1.02, 2.5, 2.9]);
//! assert_eq!((score.matched, score.missed, score.extra), (2, 1, 1));
//! ```

pub mod ecg_sets;
mod every_finding;
pub mod made_up;
mod public_data;
pub mod scoring;
pub mod sets;

pub use every_finding::every_finding;
pub use public_data::{data_folder, public_data};
