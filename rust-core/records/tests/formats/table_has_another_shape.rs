use crate::made_files::{gzip, one_of_each, workbook};
use crate::{channels, noise, noise_samples, opened, refusal, rows, samples, started, warnings};

#[test]
fn a_sketchs_labels_head_the_columns() {
    for row in ["ECG:@,b:1", "ECG: @\tb: 1", "ECG=@ b=1", ">ECG:@\n>b:1"] {
        let printed = rows(50, |n| row.replace('@', &noise(n).to_string()));
        let mut source =
            opened(format!("G:416\nReady\nSample rate: 200 Hz\n{printed}"), None).unwrap();
        assert_eq!(channels(&*source), [("ECG", "", 200.0), ("b", "", 200.0)], "{row}");
        assert_eq!((samples(&mut *source, 0), &*warnings(&*source)), (noise_samples(50), ""));
    }
}

#[test]
fn a_message_among_labelled_values_is_a_gap() {
    let text =
        rows(50, |n| if n == 9 { "Lead off!".to_owned() } else { format!("ECG:{}", noise(n)) });
    let mut source = opened(text, Some(200.0)).unwrap();
    assert_eq!(samples(&mut *source, 0)[9..11], [None, Some(noise(10).into())]);
    assert!(warnings(&*source).contains("line 10: Lead off!"));
}

#[test]
fn the_serial_monitors_times_give_the_rate() {
    for label in ["", "ECG:"] {
        let row =
            |n: usize| format!("09:15:{:06.3} -> {label}{}", (n / 7 * 7) as f64 / 200.0, noise(n));
        let mut source = opened(rows(999, row), None).unwrap();
        assert_eq!(
            (channels(&*source)[0].2, samples(&mut *source, 0)),
            (200.0, noise_samples(999))
        );
    }
}

#[test]
fn a_workbook_is_read_as_its_sheet_of_samples() {
    let mut source = opened(workbook(500, zip::CompressionMethod::Deflated), None).unwrap();
    assert_eq!(channels(&*source), [("A & B", "µV", 250.0)]);
    assert_eq!(
        (samples(&mut *source, 0), &*started(&*source)),
        (noise_samples(500), "2024-03-02T12:00:00")
    );
    assert_eq!(warnings(&*source), "of its 2 sheets, number 2 was read");
}

#[test]
fn any_file_reads_alike_in_gzip() {
    let edf = crate::edf_is_broken_or_lies::edf("EDF+C", &["+0\x14\x14\0"]);
    let mut compared = 0;
    for file in one_of_each().into_iter().chain([edf]) {
        // One is in gzip already, and one is a WFDB header that names itself for its samples.
        let is_comparable = !file.starts_with(b"\x1f\x8b") && !file.starts_with(b"r 2");
        let Some(mut plain) = opened(&file, Some(250.0)).ok().filter(|_| is_comparable) else {
            continue;
        };
        let (first, second) = file.split_at(file.len() / 2);
        let mut packed = opened([gzip(first), gzip(second)].concat(), Some(250.0)).unwrap();
        assert_eq!(packed.description(), plain.description());
        assert_eq!(samples(&mut *packed, 0), samples(&mut *plain, 0));
        compared += 1;
    }
    assert_eq!(compared, 21);
}

#[test]
fn gzip_that_is_cut_or_swells_without_end_is_refused() {
    let sound = gzip(rows(999, |n| noise(n).to_string()).as_bytes());
    assert!(refusal(&sound[..sound.len() / 2], None).contains("cut short"));
    assert!(refusal(gzip(&[b'0'; 1 << 20]).repeat(4000), None).contains("limit of 64 MiB"));
}
