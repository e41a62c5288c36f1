use crate::{channels, noise, noise_samples, opened, rows, samples, started, warnings};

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
