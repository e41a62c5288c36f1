//! The stages of the analysis. `survey` takes a recording through `section`, which runs `trace`,
//! `finder`, `groups`, `referee`, `ventricles`, `readable`, `kinds`, `origin`, `fusion`, `atria` and
//! `intervals`, and then through `atrial_waves` and `quiet`. Then `conclusion` runs `rhythm`, `strip`,
//! `af`, `flutter`, `conduction`, `tachycardia` and `catalogue` on the beats of the whole.

mod af;
pub mod atria;
pub mod atrial_waves;
pub mod catalogue;
pub mod clues;
pub mod conclusion;
mod conduction;
mod cut_beats;
mod false_beats;
pub mod finder;
mod flat_line;
mod flutter;
mod fusion;
pub mod groups;
pub mod habit;
pub mod intervals;
pub mod kinds;
pub mod models;
pub mod network;
pub mod numbers;
pub mod origin;
pub mod quiet;
pub mod readable;
pub mod referee;
pub mod resampler;
pub mod rhythm;
pub mod search;
pub mod section;
pub(super) mod spans;
pub mod strip;
pub mod survey;
mod tachycardia;
pub mod threads;
pub mod trace;
pub mod ventricles;
mod ventricular_runs;
pub mod waves;
mod wide_beats;
pub mod windows;
