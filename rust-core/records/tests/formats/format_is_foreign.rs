use leadline_records::open;
use leadline_testkit::public_data;

use crate::{noise, noise_samples, opened, refusal, rows, samples};

#[test]
fn a_format_that_is_not_read_is_named_with_the_way_out() {
    let at = |offset: usize, magic: &[u8]| [&vec![0; offset], magic, &[0; 99]].concat();
    let numbers = rows(20_000, |n| format!("{},", noise(n)));
    let utf_16 = "\u{feff}<?xml version=\"1.0\"?><RestingECG/>".encode_utf16();
    for (file, name, cure) in [
        (at(0, b"\x89HDF\r\n\x1a\n"), "HDF5", "h5py"),
        (at(0, b"MATLAB 7.3 MAT-file"), "MATLAB 7.3", "-v7"),
        (at(128, b"DICM"), "DICOM", "pydicom"),
        (at(16, b"SCPECG"), "SCP-ECG", "EDF"),
        (at(8, b".FIT\0\0\x40"), "FIT", "FitCSVTool"),
        (at(0, b"XDF:"), "XDF", "pyxdf"),
        (at(5, &[84, 0, 0, 0, 100]), "Biopac", "as text"),
        (
            format!("<AnnotatedECG xmlns=\"urn:hl7-org:v3\"><digits>\n{numbers}").into(),
            "aECG",
            "EDF",
        ),
        (utf_16.flat_map(u16::to_le_bytes).collect(), "XML", "CSV"),
        (format!("{{\n\"ecg\": [\n{numbers}0]}}").into(), "JSON", "CSV"),
        (format!("[\n[\n{numbers}0]]").into(), "JSON", "CSV"),
        (rows(9, |n| format!("{{\"t\": {n}, \"ecg\": 5}}")).into(), "JSON", "CSV"),
    ] {
        let message = refusal(file, Some(250.0));
        assert!(message.contains(name) && message.contains(cure), "{name}: {message}");
    }
}

#[test]
fn real_files_of_those_formats_are_named() {
    for (file, name) in [
        ("biopac.acq", "Biopac"),
        ("hl7-example.scp", "SCP-ECG"),
        ("hl7-example.xml", "HL7 aECG"),
        ("minimal.xdf", "XDF"),
        ("opensignals-ecg.h5", "HDF5"),
    ] {
        let Some(path) = public_data(&format!("devices/{file}")) else { return };
        let message = open(path).err().unwrap().to_string();
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn a_table_under_a_line_of_json_is_a_table() {
    let text = format!("{{\"device\": \"mine\"}}\necg\n{}", rows(30, |n| noise(n).to_string()));
    assert_eq!(samples(&mut *opened(text, Some(1.0)).unwrap(), 0), noise_samples(30));
}
