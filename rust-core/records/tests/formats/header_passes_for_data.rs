use crate::{channels, noise, noise_samples, opened, refusal, rows, samples, started, warnings};

#[test]
fn a_first_line_that_was_cut_is_left_out() {
    let timed = rows(200, |n| format!("{},{}", 12_000 + 5 * n, noise(n)));
    for first in ["7,416", "995,416", "416", "1199011995,416", "time (ms),ecg\n7,416"] {
        let mut source = opened(format!("{first}\n{timed}"), None).unwrap();
        assert_eq!(channels(&*source)[0].2, 200.0, "{first}");
        assert_eq!(samples(&mut *source, 0), noise_samples(200), "{first}");
        assert!(warnings(&*source).contains("cut off"));
    }
    let bare = rows(200, |n| (500 + noise(n) / 50).to_string());
    for (first, count) in [("16", 200), ("480", 201)] {
        let mut source = opened(format!("{first}\n{bare}"), Some(200.0)).unwrap();
        assert_eq!(samples(&mut *source, 0).len(), count);
    }
}

#[test]
fn the_start_is_found_wherever_its_order_is_beyond_doubt() {
    let start =
        |above: &str| started(&*opened(format!("{above}\necg\n1\n5\n2\n"), Some(1.0)).unwrap());
    for above in [
        "Date: 2024-03-14\nTime: 09:15:00",
        "Date of birth: 1970-01-01\nDate: 14.03.2024\nTime: 9:15:00",
        "Exported: 2024-04-01 10:00:00\nRecording on: 2024-03-14 09:15:00",
        "Start: 3/14/2024 9:15:00 AM",
        "Start: 14-Mar-2024 09:15:00",
    ] {
        assert_eq!(start(above), "2024-03-14T09:15:00", "{above}");
    }
    assert_eq!(start("Start: 01/02/2024 09:15:00"), "");
}

#[test]
fn unix_times_give_the_start() {
    let moment = jiff::Timestamp::from_second(1_709_370_900).unwrap();
    let expected = jiff::tz::TimeZone::system().to_datetime(moment).to_string();
    for per_second in [1.0, 1e3, 1e9] {
        let row = |n| format!("{},{}", (1_709_370_900.0 + n as f64 / 200.0) * per_second, noise(n));
        let source = opened(format!("Timestamp,Sample\n{}", rows(99, row)), None).unwrap();
        assert_eq!(started(&*source), expected);
    }
}

#[test]
fn a_channels_name_is_not_the_patients() {
    for (above, subject) in
        [("Name: ECG", None), ("Leads:\n  name: chest", None), ("Patient name: Ann", Some("Ann"))]
    {
        let source = opened(format!("{above}\n1\n5\n2\n"), Some(1.0)).unwrap();
        assert_eq!(source.description().subject.as_deref(), subject);
    }
}

#[test]
fn the_signals_own_rate_is_found_among_others() {
    let samples = rows(600, |n| noise(n).to_string());
    for lines in [
        "Accelerometer sample rate: 104 Hz\nECG sample rate: 250 Hz",
        "Frame rate: 100\nSample rate: 250",
        "Original sample rate: 500 Hz\nExport sample rate: 250 Hz",
        "Display refresh rate: 60 Hz\nSample rate: 250 Hz",
        "Sample rate ch1: 250 Hz",
        "Sample rate (12 bit ADC): 250 Hz",
        "Frequency: 250 Hz",
        "Samples per second: 250",
        "サンプリング周波数: 250 Hz",
        "Taxa de amostragem: 250 Hz",
        "Частота дискретизации: 250 Гц",
    ] {
        let source = opened(format!("{lines}\nECG\n{samples}"), None).expect(lines);
        assert_eq!(source.description().channels[0].sample_rate_hz, 250.0, "{lines}");
    }
    let in_doubt = format!("Sample rate A: 500 Hz\nSample rate B: 250 Hz\nECG\n{samples}");
    assert!(refusal(in_doubt, None).contains("several sample rates"));
}

#[test]
fn bare_numbers_above_one_column_are_no_samples() {
    let values = rows(600, |n| format!("{:.3}", f64::from(noise(n)) / 1e4));
    for header in ["250\n7500", "1709370900.000000\n250.000000"] {
        let source = opened(format!("{header}\n{values}"), Some(250.0)).unwrap();
        assert_eq!(source.description().channels[0].samples, 600);
        assert!(warnings(&*source).contains("taken for a header"));
    }
}

#[test]
fn the_date_of_an_export_is_not_the_start() {
    let lines = "Exported: 2024-05-01 10:00:00\nDate: 2024-03-02 09:15:00\nECG";
    let source = opened(format!("{lines}\n{}", rows(99, |n| noise(n).to_string())), Some(250.0));
    assert_eq!(started(&*source.unwrap()), "2024-03-02T09:15:00");
}
