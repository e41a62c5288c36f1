use proptest::prelude::*;
use proptest::sample::select;

use crate::{noise, opened, refusal, samples, seeded, warnings};

fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        "utf-8" => text.into(),
        "utf-8 marked" => marked.into(),
        "utf-16" => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16 big" => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "utf-16 bare" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "big5" => encoding_rs::BIG5.encode(text).0.into(),
        _ => encoding_rs::WINDOWS_1252.encode(text).0.into(),
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_dialect_gives_the_same_samples(
        separator in select(&[",", ", ", ";", "\t", " ", "   ", "|"][..]),
        line_end in select(&["\n", "\r\n", "\r", "\r\r\n"][..]),
        encoding in select(&["utf-8", "utf-8 marked", "utf-16", "utf-16 big", "utf-16 bare", "big5", "1252"][..]),
        title in select(&["", "Patient 12\n", "Export of 3 March, 2026\n\n", "# made by a script\n"][..]),
        [has_headings, has_time, decimal_comma, quoted, ends_line] in any::<[bool; 5]>(),
        channels in 1..4_usize,
        rows in prop_oneof![4 => 120..200_usize, 1 => Just(9000)],
    ) {
        let decimal_comma = decimal_comma && (quoted || separator != ",");
        let (name, unit) = if encoding == "big5" { ("心電圖", "μV") } else { ("Brüst", "µV") };
        let value = |row: usize, channel: usize| f64::from(noise(row * 3 + channel)) / 100.0;
        let line = |cells: Vec<String>| {
            let cells = cells.into_iter().map(|it| if quoted { format!("\"{it}\"") } else { it });
            cells.collect::<Vec<_>>().join(separator) + "\n"
        };
        let mut text = title.to_owned();
        if has_headings {
            let names = (0..channels).map(|channel| format!("{name}{channel} ({unit})"));
            text += &line(has_time.then(|| "Time (s)".to_owned()).into_iter().chain(names).collect());
        }
        for row in 0..rows {
            let numbers = has_time.then_some(row as f64 / 250.0).into_iter().chain((0..channels).map(|it| value(row, it)));
            text += &line(numbers.map(|it| it.to_string().replace('.', if decimal_comma { "," } else { "." })).collect());
        }
        let text = if ends_line { &text } else { text.trim_end() }.replace('\n', line_end);

        let mut source = opened(encoded(&text, encoding), (!has_time).then_some(250.0)).unwrap();
        prop_assert_eq!(source.description().channels.len(), channels);
        for channel in 0..channels {
            let described = source.description().channels[channel].clone();
            prop_assert_eq!(described.sample_rate_hz, 250.0);
            if has_headings {
                prop_assert_eq!((described.name, described.unit), (format!("{name}{channel}"), Some(unit.to_owned())));
            }
            prop_assert!(samples(&mut *source, channel).into_iter().eq((0..rows).map(|row| Some(value(row, channel)))));
        }
    }
}

#[track_caller]
fn first_channel(text: &str) -> Vec<Option<f64>> {
    samples(&mut *opened(text, Some(100.0)).unwrap(), 0)
}

#[test]
fn an_empty_cell_is_a_gap_and_empty_rows_at_the_end_are_nothing() {
    let expected = [Some(5.0), Some(1.5), None, Some(3.0), Some(-2.0)];
    for text in [
        "ecg\n5\n1.5\n\n3\n-2\n\n\n",
        "ecg\n5\n1.5\n\"\"\n3\n-2\n",
        "5\n1.5\nNaN\n3\n-2\n",
        "a,b\n5,1\n1.5,0\n,1\n\n3,0\n-2,1\n,\n,\n",
        "a;b\n5;1\n1,5;0\n#N/A;1\n# paused\n3;0\na;b\n\u{2212}2;1\n",
        "5,1.5,,3,-2\n",
        "[5, 1.5, null, 3, -2]",
    ] {
        assert_eq!(first_channel(text), expected, "{text:?}");
    }
}

#[test]
fn text_in_a_cell_is_a_gap_and_is_reported() {
    let mut source = opened(
        "a,b\n7,oops\n2,3\n9,1\n4,1,5\n1,8\n3,3\n8,2\n1,1\n7,7\n2,0\n5,1\n9,9\n0,4\n6,2\n",
        Some(1.0),
    )
    .unwrap();
    assert_eq!(source.description().channels[1].name, "b");
    assert_eq!(samples(&mut *source, 1)[..5], [None, Some(3.0), Some(1.0), None, Some(8.0)]);
    assert!(
        warnings(&*source).contains("2 of its lines")
            && warnings(&*source).contains("line 2: 7,oops")
    );
}

#[test]
fn a_last_line_that_was_cut_off_is_left_out() {
    let mut source = opened("a,b\n1.5,2\n0.5,1\n2.5,4\n1.", Some(1.0)).unwrap();
    assert_eq!(samples(&mut *source, 0).len(), 3);
    assert!(warnings(&*source).contains("cut short"));
}

#[test]
fn what_other_programs_add_is_no_channel() {
    for (text, name, unit) in [
        (",0\n0,0.5\n1,0.1\n2,0.7\n3,0.2\n4,0.3\n", "0", None),
        ("\"ecg\"\n\"1\" 0.5\n\"2\" 0.1\n\"3\" 0.7\n\"4\" 0.2\n\"5\" 0.3\n", "ecg", None),
        (
            "'Elapsed time','MLII'\n'hh:mm:ss.mmm','mV'\n'0:00.000',0.5\n'0:00.010',0.1\n'0:00.020',0.7\n",
            "MLII",
            Some("mV"),
        ),
        (
            "sample,ecg_uV,label\n0,0.5,rest\n1,0.1,rest\n2,0.7,\"up, then down\"\n3,0.2,rest\n4,1,rest\n",
            "ecg",
            Some("uV"),
        ),
    ] {
        let mut source = opened(text, Some(100.0)).unwrap();
        let [channel] = &source.description().channels[..] else {
            panic!("{:?}", source.description())
        };
        assert_eq!((channel.name.as_str(), channel.unit.as_deref()), (name, unit));
        assert_eq!(samples(&mut *source, 0)[..2], [Some(0.5), Some(0.1)]);
    }
}

#[test]
fn a_comma_that_could_be_either_is_never_settled_in_silence() {
    for (text, first, doubt) in [
        ("a;b\n2,034;1\n1,998;0\n2,101;1\n", 2.034, "read as 2.034"),
        ("a;b\n2,034;1\n998;0\n2,101;1\n", 2034.0, "read as 2034"),
        ("512,498\n510,499\n515,497\n", 512.0, "two columns"),
    ] {
        let mut source = opened(text, Some(1.0)).unwrap();
        assert_eq!(samples(&mut *source, 0)[0], Some(first));
        assert!(warnings(&*source).contains(doubt), "{text:?}");
    }
    assert!(refusal("a,b\n1,5,2,25\n0,5,1,75\n3,5,2,5\n", Some(1.0)).contains("semicolons"));
}

#[test]
fn a_rate_above_the_table_is_found_and_a_filter_is_not_taken_for_it() {
    for title in [
        "Sampling rate: 500 Hz",
        "# fs=500",
        "Sample Rate (Hz),500",
        "取樣頻率：500 Hz",
        "rate = 0.5 kHz",
        "Sampling frequency: 5.000000e+002",
        "Sample rate: 5,0E2 Hz",
        "Sample rate: 5e-1 kHz",
        "Sampling interval: 2 ms",
        "Sample period (s): 2e-3",
    ] {
        let text = format!("Notch filter: 50 Hz\nHeart rate: 72\n{title}\nI,II\n1,2\n0,1\n3,1\n");
        assert_eq!(
            opened(text, None).unwrap().description().channels[0].sample_rate_hz,
            500.0,
            "{title}"
        );
    }
    let unheaded = opened("Age,67\nSample rate,500\n1,2\n0,1\n3,1\n2,2\n", None).unwrap();
    assert_eq!(unheaded.description().channels[1].name, "signal 1");
    crate::assert_asks_for_the_rate("Low-pass filter: 40 Hz\necg\n1\n0\n3\n");
}

#[test]
fn what_is_past_a_limit_or_no_table_is_refused() {
    let wide = format!("{}\n", ["1"; 2000].join(",")).repeat(3);
    for (content, cause) in [
        (wide.as_bytes(), "limit is 1,024"),
        ("7".repeat(1 << 20).as_bytes(), "limit of 64 KiB"),
        (b"time,ecg\n", "no rows"),
        (b"time,a,b,c", "no rows"),
        (b"Sample rate: 250 Hz\nECG (mV)\n", "no rows"),
        (b"Dear doctor,\nI felt dizzy.\n", "not a format"),
        (format!("{}\n", ["1.5"; 900].join(",")).repeat(2).as_bytes(), "one sample a row"),
        (b"PK\x03\x04 a workbook", "as CSV"),
    ] {
        assert!(refusal(content, Some(1.0)).contains(cause), "{cause}");
    }
}

#[test]
fn a_long_column_with_few_different_decimals_is_not_cut_in_two_in_silence() {
    let column = |parts: f64| -> Vec<_> {
        (0..2000).map(|n| f64::from(noise(n)) / parts + 3000.0).collect()
    };
    let text = |values: &[f64]| -> String {
        values.iter().map(|it| format!("{it:.3}\n").replace('.', ",")).collect()
    };
    let quarters: Vec<_> = column(2.0).into_iter().map(|it| it + 0.25).collect();
    for above in ["", "ecg\n", "Einheit,µV\n\n"] {
        let read = first_channel(&(above.to_owned() + &text(&quarters)));
        assert!(read.into_iter().eq(quarters.iter().copied().map(Some)), "{above}");
    }
    let odd: Vec<_> = column(1.0).into_iter().map(|it| it + 0.123).collect();
    assert!(warnings(&*opened(text(&odd), Some(1.0)).unwrap()).contains("two columns"));
}

#[test]
fn an_empty_cell_between_spaces_does_not_move_its_neighbour() {
    let row = |n: usize| match n {
        20 => format!("{:6.2} {:6} {:6}\n", n as f64 / 100.0, "", 9999),
        _ => format!("{:6.2} {:6} {:6}\n", n as f64 / 100.0, noise(n), 9999),
    };
    let text = format!("time_s    ecg   resp\n{}", (0..50).map(row).collect::<String>());
    let mut source = opened(text, None).unwrap();
    let expected = (0..50).map(|n| (n != 20).then(|| f64::from(noise(n))));
    assert!(samples(&mut *source, 0).into_iter().eq(expected));
    assert!(warnings(&*source).contains("line 22"));
}

#[test]
fn a_gap_that_opens_a_single_column_is_kept() {
    assert_eq!(first_channel("ecg\n\n\n\n5\n1\n3\n")[..4], [None, None, None, Some(5.0)]);
    assert_eq!(first_channel("ecg\n\n5\n1\n3\n")[0], Some(5.0));
}

#[test]
fn a_rare_remark_in_a_column_of_its_own_is_no_fault() {
    let row = |n: usize| format!("{},1,{}\n", noise(n), if n == 30 { "dizzy" } else { "" });
    let source = opened(format!("a,b,note\n{}", (0..50).map(row).collect::<String>()), Some(1.0));
    assert_eq!(warnings(&*source.unwrap()), "");
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_number_of_any_length_is_read_to_the_last_bit(
        cells in prop::collection::vec("-?[0-9]{1,8}(\\.[0-9]{0,7})?([eE]-?[0-9])?", 300),
    ) {
        let text = format!("ECG\n{}\n", cells.join("\n"));
        let expected: Vec<_> = cells.iter().map(|cell| cell.parse::<f64>().ok()).collect();
        prop_assert_eq!(first_channel(&text), expected);
    }
}
