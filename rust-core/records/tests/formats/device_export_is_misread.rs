use leadline_records::{gaps, open};
use leadline_testkit::public_data;

use crate::{channels, made_files, noise, noise_samples, opened, rows, samples, started, warnings};

#[test]
fn the_public_exports_open_with_no_flags() {
    for (file, name, unit, rate_hz, count, first) in [
        ("exports/apple-watch-layout.csv", "Lead I", Some("µV"), 512.0, 15_360, 45.03),
        ("exports/openbci-v6.txt", "EXG Channel 0", Some("µV"), 250.0, 5000, 61_379.36),
        (
            "exports/opensignals-ecg.txt",
            "ECG A2",
            Some("mV"),
            1000.0,
            22_350,
            (496.0 / 1024.0 - 0.5) * 3.0,
        ),
        ("emg/biosppy-emg.txt", "EMG", None, 1000.0, 63_880, 2034.0),
    ] {
        let Some(path) = public_data(file) else { return };
        let mut source = open(path).unwrap();
        let channel = source.description().channels[0].clone();
        assert_eq!(
            (&*channel.name, channel.unit.as_deref(), channel.sample_rate_hz),
            (name, unit, rate_hz)
        );
        let values = samples(&mut *source, 0);
        assert_eq!(
            (values.iter().flatten().count(), values.len(), values[0]),
            (count, count, Some(first))
        );
        assert_eq!(warnings(&*source), "");
    }
}

#[test]
fn an_apple_watch_in_another_language() {
    for (rate, unit, quote) in [
        ("Messrate,\"511,422 Hertz\"", "Einheit", ""),
        ("取樣頻率,511.422赫茲", "單位", "\""),
        ("Frecuencia de muestreo,511.422 hercios", "Unidad", ""),
        ("Частота,\"511,422 Гц\"", "Единица", ""),
    ] {
        let rows: String = (0..200)
            .map(|n| format!("{quote}{:.3}{quote}\n", f64::from(noise(n)) / 7.0).replace('.', ","))
            .collect();
        let text = format!(
            "Name,A\nDatum,2024-03-02 09:15:00 +0100\nVersion,1.90\nGerät,\"Watch5,1\"\n{rate}\n\n\nAbleitung,Ableitung I\n{unit},µV\n\n{rows}"
        );
        let mut source = opened(text, None).unwrap();
        let [channel] = &source.description().channels[..] else {
            panic!("{:?}", source.description())
        };
        assert_eq!(
            (channel.sample_rate_hz, channel.unit.as_deref(), channel.samples),
            (511.422, Some("µV"), 200)
        );
        assert!((samples(&mut *source, 0)[0].unwrap() - f64::from(noise(0)) / 7.0).abs() < 1e-3);
    }
}

#[test]
fn a_polar_strap_is_not_at_its_nominal_rate() {
    let ns = |n: usize| 599_626_023_839_800_192 + (n as f64 * 1e9 / 129.87) as u64;
    let sensor_logger = |n| {
        format!(
            "2026-06-01T21:17:{:06.3};{};{};{}\n",
            9.0 + (n / 73 * 73) as f64 / 129.87,
            ns(n),
            (n as f64 / 0.12987) as f32,
            noise(n)
        )
    };
    let ecg_logger = |n| {
        format!(
            "{},{}{}\n",
            ns(n),
            f64::from(noise(n)) / 1000.0,
            if n % 130 == 9 { ",60,998" } else { "" }
        )
    };
    let layouts = [
        (
            "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]\n",
            &sensor_logger as &dyn Fn(usize) -> String,
            "uV",
        ),
        ("time,ecg,hr,rr,marker\n", &ecg_logger, "mV"),
    ];
    for (headings, row, unit) in layouts {
        let rows = (0..3000).filter(|n| !(730..803).contains(n)).map(row);
        let mut source = opened(format!("{headings}{}", rows.collect::<String>()), None).unwrap();
        let [channel] = &source.description().channels[..] else {
            panic!("{:?}", source.description())
        };
        assert!((channel.sample_rate_hz - 129.87).abs() < 1e-3, "{channel:?}");
        assert_eq!(
            (channel.unit.as_deref(), channel.samples, warnings(&*source)),
            (Some(unit), 3000, String::new())
        );
        assert!((gaps(&mut *source, 0).unwrap()[0].start_s - 730.0 / 129.87).abs() < 1e-3);
    }
}

#[test]
fn lost_packets_do_not_shorten_an_openbci_recording() {
    let file = |lost: std::ops::Range<usize>| {
        let row = |n: usize| {
            format!(
                "{}, {},25, 1,50, 2,50, 3,50, 12:00:{:06.3}\n",
                n % 256,
                noise(n).abs(),
                n as f64 / 250.0
            )
        };
        let rows: String = (0..1500).filter(|n| !lost.contains(n)).map(row).collect();
        opened(
            format!(
                "%OpenBCI Raw EEG Data\n%Number of channels = 4\n%Sample Rate = 250.0 Hz\n{rows}"
            ),
            None,
        )
        .unwrap()
    };
    let mut source = file(500..520);
    let expected =
        (0..1500).map(|n| (!(500..520).contains(&n)).then(|| f64::from(noise(n).abs()) + 0.25));
    assert!(samples(&mut *source, 0).into_iter().eq(expected));
    assert_eq!((source.description().channels.len(), warnings(&*source)), (4, String::new()));
    // An 8-bit counter hides the loss of exactly 256.
    assert!(warnings(&*file(500..756)).contains("more was lost than its counter shows"));
}

#[test]
fn real_files_from_devices_open_with_no_flags() {
    for (file, channel, described, count, start) in [
        ("kardia.atc", 0, ("Lead I", "mV", 300.0), 9000, "2016-06-01T18:15:25.777"),
        ("delsys-trigno.csv", 7, ("Mini sensor 11: EMG 11", "V", 1259.259), 2519, ""),
        ("delsys-trigno.csv", 13, ("Mini sensor 11: GYRO.Z 11", "°/s", 148.1481), 297, ""),
        ("labchart-blocks.txt", 0, ("Flow", "L/s", 100.0), 24_006, "2022-04-07T16:32:35.513"),
        ("mind-monitor.csv", 20, ("RAW_TP9", "µV", 256.0), 418, "2021-04-05T15:48:04.834"),
    ] {
        let Some(path) = public_data(&format!("devices/{file}")) else { return };
        let mut source = open(path).unwrap();
        assert_eq!((channels(&*source)[channel], &*started(&*source)), (described, start));
        assert_eq!(samples(&mut *source, channel).iter().flatten().count(), count, "{file}");
        assert_eq!(warnings(&*source), "", "{file}");
    }
}

#[test]
fn each_withings_recording_is_a_channel_with_its_own_start() {
    let mut source = opened(made_files::withings(&[150]), None).unwrap();
    assert_eq!(
        (channels(&*source), &*started(&*source)),
        (vec![("ECG", "µV", 300.0)], "2024-03-01T09:15:00")
    );
    assert_eq!(samples(&mut *source, 0), noise_samples(150));

    let mut source = opened(made_files::withings(&[20_000, 150]), None).unwrap();
    assert_eq!(samples(&mut *source, 0), noise_samples(20_000));
    assert_eq!(samples(&mut *source, 1), noise_samples(150));
    assert_eq!(source.started(1).unwrap().to_string(), "2024-03-02T09:15:00");
    assert!(warnings(&*source).contains("2 recordings"));
}

#[test]
fn mind_monitors_markers_become_notes() {
    let marked = made_files::mind_monitor(1200).replacen(
        "\n2024-03-02 09:15:02.",
        "\n2024-03-02 09:15:02.000,,,/Marker/2\n2024-03-02 09:15:02.",
        1,
    );
    let mut source = opened(marked, None).unwrap();
    let [marker] = &source.description().events[..] else { panic!("no single marker") };
    assert_eq!(marker.text(), "2");
    assert!((marker.span_s().0 - 2.0).abs() < 0.05, "{marker:?}");
    assert_eq!(samples(&mut *source, 1), noise_samples(1200));
}

#[test]
fn a_muses_blinks_are_no_samples() {
    let mut source = opened(made_files::mind_monitor(1200), None).unwrap();
    assert_eq!(channels(&*source), [("Delta_TP9", "", 256.0), ("RAW_TP9", "µV", 256.0)]);
    assert_eq!(samples(&mut *source, 1), noise_samples(1200));

    let row = |n| format!("{:.3},{},1,2,3", 1.7e9 + n as f64 / 256.0, noise(n));
    let source = opened(format!("timestamps,TP9,AF7,AF8,TP10\n{}", rows(999, row)), None).unwrap();
    assert_eq!((channels(&*source)[0], &*warnings(&*source)), (("TP9", "µV", 256.0), ""));
}
