//! Other people's files in, and Leadline's out.
#![allow(clippy::unwrap_used, reason = "the helpers fail as a test does")]

mod array_is_misread;
mod device_export_is_misread;
mod edf_is_broken_or_lies;
mod export_loses_something;
mod file_is_mangled;
mod format_is_foreign;
mod header_passes_for_data;
mod intervals_are_misread;
mod lab_export_is_misread;
mod made_files;
mod rows_are_stamped_on_arrival;
mod table_has_another_shape;
mod table_is_saved_another_way;
mod table_times_are_odd;

use std::path::PathBuf;

use leadline_records::{Error, Setting, Source, open_at_rate};
use proptest::test_runner::{Config, RngSeed};
use tempfile::TempDir;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A file whose name gives nothing away.
fn saved(content: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.bin");
    std::fs::write(&path, content).unwrap();
    (folder, path)
}

fn opened(content: impl AsRef<[u8]>, rate_hz: Option<f64>) -> Result<Box<dyn Source>, Error> {
    let (_folder, path) = saved(content);
    open_at_rate(path, rate_hz)
}

#[track_caller]
fn refusal(content: impl AsRef<[u8]>, rate_hz: Option<f64>) -> String {
    let message = opened(content, rate_hz).err().expect("a refusal").to_string();
    assert!(message.contains("saved.bin"), "{message}");
    message
}

#[track_caller]
fn assert_asks_for_the_rate(content: impl AsRef<[u8]>) {
    let error = opened(content, None).err().expect("a refusal");
    assert_eq!(error.settings().first(), Some(&Setting::Rate), "{error}");
}

/// A whole channel, read backwards in odd pieces, with `None` for a missing sample.
fn samples(source: &mut dyn Source, channel: usize) -> Vec<Option<f64>> {
    let mut values = vec![0.0; source.description().channels[channel].samples as usize];
    for (index, piece) in values.chunks_mut(777).enumerate().rev() {
        assert_eq!(source.read(channel, index as u64 * 777, piece).unwrap(), piece.len());
    }
    values.iter().map(|&value| (!value.is_nan()).then_some(value)).collect()
}

/// Each channel's name, unit and rate.
fn channels(source: &dyn Source) -> Vec<(&str, &str, f64)> {
    let channels = source.description().channels.iter();
    channels
        .map(|it| (&*it.name, it.unit.as_deref().unwrap_or_default(), it.sample_rate_hz))
        .collect()
}

fn started(source: &dyn Source) -> String {
    source.description().started.map(|started| started.to_string()).unwrap_or_default()
}

/// The first `count` values of [`noise`], as [`samples`] gives them.
fn noise_samples(count: usize) -> Vec<Option<f64>> {
    (0..count).map(|n| Some(noise(n).into())).collect()
}

fn rows(count: usize, row: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| row(n) + "\n").collect()
}

fn warnings(source: &dyn Source) -> String {
    source.description().warnings.join("\n")
}

/// Samples that repeat no pattern.
fn noise(n: usize) -> i32 {
    ((n as u64 + 1)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
        .rotate_left(17)
        .wrapping_mul(0x2545_f491_4f6c_dd1d)
        >> 52) as i32
        - 2047
}
