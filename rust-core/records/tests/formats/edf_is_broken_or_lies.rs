use leadline_records::{Event, Gap, gaps};

use crate::{opened, refusal, samples, warnings};

/// Records of one second: four samples of half a millivolt a count, then annotations.
pub(crate) fn edf(kind: &str, records: &[&str]) -> Vec<u8> {
    let count = records.len().to_string();
    let fixed = [
        ("0", 8),
        ("X X X X", 80),
        ("Startdate 02-MAR-2026 X X X", 80),
        ("02.03.26", 8),
        ("09.15.00", 8),
        ("768", 8),
        (kind, 44),
        (&count, 8),
        ("1", 8),
        ("2", 4),
    ];
    let signals = [
        (["ECG", "EDF Annotations"], 16),
        (["", ""], 80),
        (["mV", ""], 8),
        (["-50", "-1"], 8),
        (["50", "1"], 8),
        (["-100", "-32768"], 8),
        (["100", "32767"], 8),
        (["", ""], 80),
        (["4", "30"], 8),
        (["", ""], 32),
    ];
    let fields = fixed
        .into_iter()
        .chain(signals.into_iter().flat_map(|(both, width)| both.map(|it| (it, width))));
    let mut bytes =
        fields.map(|(text, width)| format!("{text:width$}")).collect::<String>().into_bytes();
    for (record, lists) in (0_i16..).zip(records) {
        bytes.extend((0..4).flat_map(|n| (record * 4 + n - 2).to_le_bytes()));
        bytes.extend(lists.bytes().chain([0; 60]).take(60));
    }
    bytes
}

fn plain() -> Vec<u8> {
    edf("EDF+C", &["+0\x14\x14\0", "+1\x14\x14\0", "+2\x14\x14\0"])
}

fn with(at: usize, field: &str) -> Vec<u8> {
    let mut bytes = plain();
    bytes[at..at + field.len()].copy_from_slice(field.as_bytes());
    bytes
}

#[test]
fn a_break_in_edf_d_is_a_gap_and_its_annotations_keep_their_times() {
    let records = ["+0.5\x14\x14\0", "+1.5\x14\x14\0", "+10.75\x14\x14\0+11\x150.5\x14頭暈\x14\0"];
    let mut source = opened(edf("EDF+D", &records), None).unwrap();
    assert_eq!(source.description().started.unwrap().to_string(), "2026-03-02T09:15:00.5");
    assert_eq!(
        source.description().events,
        [Event::Note { text: "頭暈".into(), start_s: 10.5, end_s: 11.0 }]
    );
    assert_eq!(gaps(&mut *source, 0).unwrap(), [Gap { start_s: 2.0, end_s: 10.25 }]);
    let values: Vec<_> = samples(&mut *source, 0).into_iter().flatten().collect();
    assert_eq!(values, (-2..10).map(|n| f64::from(n) / 2.0).collect::<Vec<_>>());
}

#[test]
fn what_is_sound_is_kept_with_a_warning() {
    let whole = plain();
    for (bytes, count, warning) in [
        (whole[..whole.len() - 5].to_vec(), 8, "holds 2 of its 3"),
        (with(236, "99999999"), 12, "holds 3 of its 99999999"),
        (with(236, "-1      "), 12, "never have been closed"),
        (with(236, "2       "), 8, "room for 3"),
        (with(184, "99999999"), 12, "misstates its own size"),
        (with(480, "-50     "), 12, "not calibrated"),
        (edf("EDF+C", &["+0\x14\x14\0junk\0"]), 4, "annotations are damaged"),
    ] {
        let mut source = opened(bytes, None).unwrap();
        assert_eq!(samples(&mut *source, 0).len(), count, "{warning}");
        assert!(warnings(&*source).contains(warning), "{}", warnings(&*source));
    }
}

#[test]
fn what_is_not_is_refused_with_its_cause() {
    for (bytes, cause) in [
        (plain()[..100].to_vec(), "inside its header"),
        (plain()[..770].to_vec(), "first data record"),
        (with(252, "9999"), "1,024 signals"),
        (with(252, "900 "), "inside its header"),
        (with(244, "0       "), "sample rate"),
        (with(688, "99999999"), "first data record"),
        (with(688, "-4      "), "-4 samples"),
        (edf("EDF+D", &["+0\x14\x14\0", "+0.2\x14\x14\0"]), "starts before"),
        (edf("EDF+D", &["+0\x14\x14\0", "+999999999\x14\x14\0"]), "leaps"),
    ] {
        assert!(refusal(&bytes, None).contains(cause), "{}", refusal(&bytes, None));
    }
}

#[test]
fn an_odd_version_field_does_not_hide_the_format() {
    let expected = samples(&mut *opened(plain(), None).unwrap(), 0);
    for version in [b"0\0\0\0\0\0\0\0", b"       0", b"1.0     ", b"        "] {
        let odd = [version, &plain()[8..]].concat();
        assert_eq!(samples(&mut *opened(odd, None).unwrap(), 0), expected);
    }
    // Three bytes to a sample leave room for two records.
    let bdf =
        |version: &[u8]| samples(&mut *opened([version, &plain()[8..]].concat(), None).unwrap(), 0);
    assert_eq!(bdf(b"\xffBIOSEMI").len(), 8);
    for version in [b"BIOSEMI ", b" BIOSEMI", b"?BIOSEMI"] {
        assert_eq!(bdf(version), bdf(b"\xffBIOSEMI"));
    }
}

#[test]
fn a_microvolt_is_known_in_any_encoding() {
    let units: [&[u8]; 6] =
        [b"\xb5V ", b"\xc2\xb5V", b"\x83\xcaV", b"\xa6\xccV", b"\xa3gV", b"\xa5\xecV"];
    for unit in units {
        let mut bytes = plain();
        bytes[448..451].copy_from_slice(unit);
        let unit = opened(bytes, None).unwrap().description().channels[0].unit.clone().unwrap();
        assert_eq!(leadline_records::millivolts_in(&unit), Some(1e-3), "{unit}");
    }
}
