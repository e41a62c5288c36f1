//! Headers as editors save them, and records that are damaged.

mod wfdb_files;

use leadline_records::{Error, open, wfdb};
use proptest::prelude::*;
use wfdb_files::{record, samples};

fn refusal(header: &str) -> String {
    let (_folder, path) = record(header, &[1, 2]);
    let message = open(&path).err().map(|error| error.to_string()).unwrap_or_default();
    assert!(message.contains("r.hea"), "{header:?} gave {message:?}");
    message
}

#[test]
fn any_encoding_and_line_end_reads_alike() {
    let plain = "# note\n\nr 1 100\nr.dat\t16 2(10)/µV 16 0 0 0 0 lead II\n";
    let utf16 = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = plain.chars().map(|c| c as u8).collect();
    let windows = format!("\u{feff}{}", plain.replace('\n', "\r\n")).into_bytes();
    for header in [plain.into(), plain.replace('\n', "\r").into_bytes(), windows, utf16, latin1] {
        let (_folder, path) = record(header, &[12, i16::MIN, 6]);
        let mut source = open(path).unwrap();
        let channel = &source.description().channels[0];
        assert_eq!((channel.name.as_str(), channel.unit.as_deref()), ("lead II", Some("µV")));
        assert_eq!(samples(&mut *source, 0), [Some(1.0), None, Some(-2.0)]);
    }
}

#[test]
fn a_length_that_is_not_there_keeps_the_rest_and_warns() {
    let (_folder, path) = record("r 2 100 999999999999999\nr.dat 16 1\nr.dat 16 1", &[1, 2, 3]);
    let mut source = open(path).unwrap();
    assert_eq!(samples(&mut *source, 1), [Some(2.0)]);
    assert!(source.description().warnings[0].contains("r.dat is cut short"));
    assert!(matches!(source.read(2, 0, &mut [0.0]), Err(Error::NoSuchChannel { .. })));
}

#[test]
fn refusals_name_the_cause() {
    for (header, cause) in [
        ("", "empty"),
        ("1 2\n3 4\n", "sample rate"),
        ("r 99999999999 100\nr.dat 16", "1,024 signals"),
        ("r 2 100\nr.dat 16", "1 of its 2"),
        ("r 1 0\nr.dat 16", "sample rate"),
        ("r 1 100\nr.dat 16 2,5", "line 2 has \"2,5\" for its gain"),
        ("r 1 100\nr.dat 516", "format 516"),
        ("r 1 100\ngone.dat 16", "\"gone.dat\" is missing"),
        ("r 1 100\n. 16", "\".\" is missing"),
        ("r 1 100\n../r.dat 16", "outside its folder"),
        ("r/1 1 100\nr 2", "segments of its own"),
        ("r/300000 1 100\ns 2", "the limit is 20,000"),
    ] {
        assert!(refusal(header).contains(cause), "{}", refusal(header));
    }
}

#[test]
fn the_signal_file_points_to_its_header() {
    let (_folder, path) = record("r 1 100\nr.dat 16", &[1, 2]);
    assert!(open(path.with_extension("dat")).err().unwrap().to_string().contains("r.hea"));
}

#[test]
fn an_empty_segment_or_absent_signal_is_a_gap() {
    let (folder, _) = record("r 1 100\nr.dat 16 1 16 0 0 0 0 B", &[1, 2]);
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write("layout.hea", "layout 2 100 0\n~ 0 1 16 0 0 0 0 A\n~ 0 1 16 0 0 0 0 B");
    write("all.hea", "all/4 2 100 5\nlayout 0\nr 2\n~ 1\nr 2");
    let mut source = open(folder.path().join("all.hea")).unwrap();
    assert_eq!(samples(&mut *source, 0), [None; 5]);
    assert_eq!(samples(&mut *source, 1), [Some(1.0), Some(2.0), None, Some(1.0), Some(2.0)]);
}

#[test]
fn a_folder_in_a_name_is_passed_over() {
    for folder in ["sub_dir/", "data/2024/", "/home/ann/", "C:\\ecg\\", "./"] {
        for name in ["r", "100"] {
            let (_folder, path) =
                record(format!("{folder}{name} 1 100\n{folder}r.dat 16 1"), &[1, 2]);
            assert_eq!(samples(&mut *open(path).unwrap(), 0), [Some(1.0), Some(2.0)], "{folder}");
        }
    }
}

#[test]
fn the_date_may_come_first() {
    for start in
        ["09:15:00 02/03/2024", "02/03/2024 09:15:00", "02-Mar-2024 09:15:00", "2024-03-02 9:15:00"]
    {
        let (_folder, path) = record(format!("r.mat 1 100 2 {start}\nr.dat 16"), &[1, 2]);
        let started = open(path).unwrap().description().started;
        assert_eq!(started, Some(jiff::civil::date(2024, 3, 2).at(9, 15, 0, 0)), "{start}");
    }
}

#[test]
fn a_year_of_empty_segments_is_not_read() {
    let (folder, _) = record("r 1 100\nr.dat 16", &[1, 2]);
    let path = folder.path().join("all.hea");
    std::fs::write(&path, "all/3 1 100\nr 2\n~ 16000000000\nr 2").unwrap();
    let gaps = leadline_records::gaps(&mut *open(path).unwrap(), 0).unwrap();
    assert_eq!(gaps, [leadline_records::Gap { start_s: 0.02, end_s: 160_000_000.02 }]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_layout_reads_past_its_data(
        layout in "(8|16|24|32|61|80|160|212|310|311)(x[0-9])?(:[0-9]{1,9})?(\\+[0-9])?",
        length in "[0-9]{0,19}",
        counts in prop::collection::vec(any::<i16>(), 0..40),
        first in prop_oneof![0..50_u64, any::<u64>()],
    ) {
        let header = format!("r 2 100 {length}\nr.dat {layout}\nr.dat {layout}");
        let (_folder, path) = record(header, &counts);
        if let Ok(mut source) = open(&path) {
            let samples = source.description().channels[1].samples;
            prop_assert!(samples <= counts.len() as u64);
            let count = source.read(1, first, &mut [0.0; 64]).unwrap();
            prop_assert_eq!(count as u64, samples.saturating_sub(first));
        }
        if let Ok(annotations) = wfdb::read_annotations(path.with_extension("dat")) {
            prop_assert!(annotations.len() <= counts.len());
        }
    }
}
