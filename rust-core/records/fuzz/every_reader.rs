//! Hands the same bytes to every reader of files. Each must read them or refuse them, and never panic.
#![no_main]

use std::path::Path;
use std::sync::LazyLock;

use leadline_records::dump::{self, Width};
use leadline_records::{Source, open_at_rate, read_intervals, wfdb};
use tempfile::TempDir;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The WFDB header among the seeds names this file, and so is its own signal file.
    let path = FOLDER.path().join("saved.bin");
    std::fs::write(&path, bytes).unwrap();
    try_every_reader(&path, bytes.len());
});

fn try_every_reader(path: &Path, choice: usize) {
    if let Ok(source) = open_at_rate(path, None).or_else(|_| open_at_rate(path, Some(250.0))) {
        read_some(source);
    }
    if let Ok(intervals) = read_intervals(path, None, None) {
        assert!(intervals.milliseconds.iter().all(|ms| ms.is_finite() && *ms > 0.0));
        assert!(intervals.dropouts.iter().all(|it| it.before < intervals.milliseconds.len()));
    }
    let _ = wfdb::read_annotations(path);
    let width = [Width::Bits8, Width::Bits12, Width::Bits16][choice % 3];
    if let Ok(source) = dump::open(path, &dump::Layout::new(width, 250.0, 1000.0)) {
        read_some(source);
    }
}

fn read_some(mut source: Box<dyn Source>) {
    let channels = source.description().channels.clone();
    for (index, channel) in channels.iter().enumerate().take(4) {
        assert!(channel.sample_rate_hz.is_normal());
        assert!(source.time_s(index, channel.samples as f64).is_finite());
        assert!(source.known_gaps(index).iter().all(|gap| gap.start < gap.end));
        for first in [0, channel.samples / 2, channel.samples.saturating_sub(9), u64::MAX] {
            if let Ok(count) = source.read(index, first, &mut [0.0; 64]) {
                assert_eq!(count as u64, channel.samples.saturating_sub(first).min(64));
            }
        }
    }
}
