//! A seeded fuzz. `FUZZ_CASES` makes it longer, and `FUZZ_SEEDS` names a folder for its sound files.

use std::fs;
use std::sync::LazyLock;

use leadline_records::dump::{self, Width};
use leadline_records::{Export, export, open_at_rate, read_intervals};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::edf_is_broken_or_lies::edf;
use crate::export_loses_something::patient;
use crate::{made_files, noise, saved, seeded};

const INSERTS: [&str; 24] = [
    "\n", "\r", ",", ";", "\t", " ", "\"", "\0", "-", ".", "0", ":", "#", "(", "99999999", "1e308",
    "-1e308", "1e-308", "nan", "\x14", "\x15", "µ", "時間", "\u{feff}",
];

static SOUND: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let rows = |head: &str, row: fn(usize) -> String| {
        format!("{head}{}", (0..24).map(row).collect::<String>())
    };
    let folder = tempfile::tempdir().unwrap();
    export(&mut patient("note"), &folder.path().join("own.edf"), &Export::default()).unwrap();
    let timed = rows("Sample rate: 250 Hz\ntime_s,ecg (mV)\n", |n| {
        format!("{},{}\n", n as f64 / 250.0, noise(n))
    });
    let signals = "# OpenSignals\n# {\"a\": {\"device\": \"bitalino\", \"sensor\": [\"ECG\"], \"label\": [\"A1\"], \"column\": [\"nSeq\", \"A1\"], \"resolution\": [4, 10], \"sampling rate\": 100}}\n";
    let discontinuous =
        edf("EDF+D", &["+0\x14\x14\0", "+5\x14\x14\0+5\x151\x14note\x14\0", "+6\x14\x14\0"]);
    let mut files = vec![
        [b"\xffBIOSEMI", &discontinuous[8..]].concat(),
        discontinuous,
        fs::read(folder.path().join("own.edf")).unwrap(),
        timed.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        timed.into(),
        rows("when;a\n", |n| format!("2026-03-01 10:00:00,{n:02};{},5\n", noise(n))).into(),
        rows(signals, |n| format!("{}\t{}\t\n", n % 16, noise(n).abs())).into(),
        rows("%OpenBCI\n%Sample Rate = 250 Hz\n", |n| {
            format!("{n}, {}, 1, 2, 3, 12:00:00.{n:03}\n", noise(n))
        })
        .into(),
        rows("rr\n", |n| format!("{}\n", 800 + noise(n) / 50)).into(),
    ];
    files.extend(made_files::one_of_each());
    if let Some(folder) = std::env::var_os("FUZZ_SEEDS") {
        for (number, file) in files.iter().enumerate() {
            fs::write(std::path::Path::new(&folder).join(number.to_string()), file).unwrap();
        }
    }
    files
});

fn cases() -> u32 {
    std::env::var("FUZZ_CASES").map_or(6000, |cases| cases.parse().unwrap())
}

proptest! {
    #![proptest_config(seeded(cases()))]

    #[test]
    fn it_is_read_or_refused_and_never_panics(
        which in any::<Index>(),
        edits in prop::collection::vec((any::<Index>(), 0..6, select(&INSERTS[..]), any::<u8>()), 1..6),
        rate_hz in select(&[None, Some(100.0)][..]),
        ending in select(&["edf", "hea", "csv", "", "", "", "", "", "", ""][..]),
    ) {
        let mut bytes = which.get(&SOUND).clone();
        for (at, kind, insert, byte) in edits {
            let at = at.index(bytes.len() + 1);
            let end = bytes.len().min(at + insert.len());
            match kind {
                0 => bytes.truncate(at),
                1 => drop(bytes.drain(at..end)),
                2 => drop(bytes.splice(at..at, insert.bytes())),
                3 => bytes.iter_mut().skip(at).take(1).for_each(|old| *old = byte),
                _ => drop(bytes.splice(at..end, insert.bytes())),
            }
        }
        let (_folder, path) = saved(&bytes);
        if let Ok(intervals) = read_intervals(&path, None, None) {
            prop_assert!(intervals.milliseconds.iter().all(|ms| ms.is_finite() && *ms > 0.0));
        }
        let mut source = match open_at_rate(&path, rate_hz) {
            Ok(source) => source,
            Err(error) => {
                prop_assert!(error.to_string().contains("saved.bin"), "{error}");
                return Ok(());
            }
        };
        let channels = source.description().channels.clone();
        for (index, channel) in channels.iter().enumerate() {
            prop_assert!(channel.sample_rate_hz.is_normal() && source.time_s(index, channel.samples as f64).is_finite());
            for first in [0, channel.samples / 2, channel.samples.saturating_sub(9), u64::MAX] {
                let count = source.read(index, first, &mut [0.0; 200]).unwrap();
                prop_assert_eq!(count as u64, channel.samples.saturating_sub(first).min(200));
            }
        }
        // Whatever could be read can be written, or is refused, and what is written opens.
        let out = path.with_file_name("out").with_extension(ending);
        if channels.iter().all(|it| it.samples < 5000) && export(&mut *source, &out, &Export::default()).is_ok() && ending != "csv" {
            prop_assert_eq!(open_at_rate(&out, None).unwrap().description().channels.len(), channels.len());
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_bytes_are_a_dump_or_are_refused(
        bytes in prop::collection::vec(any::<u8>(), 0..200),
        width in select(&[Width::Bits8, Width::Bits12, Width::Bits16][..]),
        first in 0..300_u64,
    ) {
        let (_folder, path) = saved(&bytes);
        if let Ok(mut source) = dump::open(&path, &dump::Layout::new(width, 250.0, 1000.0)) {
            let samples = source.description().channels[0].samples;
            prop_assert!(samples <= bytes.len() as u64);
            prop_assert_eq!(source.read(0, first, &mut [0.0; 300]).unwrap() as u64, samples.saturating_sub(first));
        }
    }
}
