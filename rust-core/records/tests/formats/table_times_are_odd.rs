use leadline_records::{Source, gaps};

use crate::{noise, opened, refusal, samples, warnings};

fn table(heading: &str, rows: impl Iterator<Item = usize>, time: impl Fn(f64) -> String) -> String {
    rows.fold(format!("{heading},ecg\n"), |text, n| {
        text + &format!("{},{}\n", time(n as f64), noise(n))
    })
}

fn rate_hz(source: &dyn Source) -> f64 {
    source.description().channels[0].sample_rate_hz
}

#[test]
fn rows_that_are_left_out_are_a_gap_however_time_is_written() {
    let clock = |n: f64| {
        let s = (86_390.0 + n / 360.0) % 86_400.0;
        format!("{:02}:{:02}:{:06.3}", s as u32 / 3600, s as u32 / 60 % 60, s % 60.0)
    };
    let day = |n: f64| if n < 3600.0 { 1 } else { 2 };
    let ways: [(&str, &dyn Fn(f64) -> String); 7] = [
        ("time", &|n| format!("{:.6}", n / 360.0)),
        ("t [ms]", &|n| format!("{:.0}", n / 0.36)),
        ("時間", &|n| format!("{:.3}", 7.0 + n / 360.0)),
        ("timestamp", &|n| format!("{:.0}", 1.8e12 + n / 0.36)),
        ("clock", &clock),
        ("when", &|n| format!("2026-03-0{}T{}+08:00", day(n), clock(n))),
        ("when", &|n| format!("0{}/03/2026 {}", day(n), clock(n))),
    ];
    for (heading, time) in ways {
        let kept = |n: &usize| !(5000..5900).contains(n) && *n != 9000;
        let mut source = opened(table(heading, (0..12_000).filter(kept), time), None).unwrap();
        assert_eq!(
            (rate_hz(&*source), warnings(&*source)),
            (360.0, String::new()),
            "{}",
            time(1.0)
        );
        let expected = (0..12_000).map(|n| kept(&n).then(|| f64::from(noise(n))));
        assert!(samples(&mut *source, 0).into_iter().eq(expected), "{}", time(1.0));
    }
}

#[test]
fn times_coarser_than_the_samples_make_no_gaps() {
    for digits in [0, 2] {
        let cut =
            |n: f64| format!("{}", (n / 250.0 * 10_f64.powi(digits)).floor() / 10_f64.powi(digits));
        let mut source = opened(table("time_s", 0..20_000, cut), None).unwrap();
        assert_eq!(rate_hz(&*source), 250.0);
        assert_eq!(gaps(&mut *source, 0).unwrap(), []);
    }
}

#[test]
fn times_of_arrival_make_no_gaps_but_a_warning() {
    let arrival = |n: f64| {
        format!("{:.4}", (n / 4.0).floor() * 0.016 + f64::from(noise(n as usize / 4)).abs() * 4e-6)
    };
    let mut source = opened(table("time_s", 0..5000, arrival), None).unwrap();
    assert!((rate_hz(&*source) - 250.0).abs() < 0.5 && warnings(&*source).contains("uneven"));
    assert_eq!(gaps(&mut *source, 0).unwrap(), []);
}

#[test]
fn a_drifting_clock_keeps_its_true_times() {
    let true_s = |n: f64| n / 250.0 * (1.0 + n * 1e-7);
    let source = opened(table("time_s", 0..50_000, |n| format!("{:.6}", true_s(n))), None).unwrap();
    for n in [10.0, 25_000.0, 49_000.0] {
        assert!((source.time_s(0, n) - true_s(n)).abs() < 0.004, "{n}");
        assert!((source.sample_at(0, source.time_s(0, n)) - n).abs() < 1e-3);
    }
}

#[test]
fn a_time_without_a_unit_is_never_guessed_in_silence() {
    let stepping = |step: f64| table("time", 0..50, move |n| (n * step).to_string());
    let source = opened(stepping(4.0), None).unwrap();
    assert!(rate_hz(&*source) == 250.0 && warnings(&*source).contains("taken as milliseconds"));
    for step in [0.5, 1.0] {
        crate::assert_asks_for_the_rate(stepping(step));
        assert_eq!(rate_hz(&*opened(stepping(step), Some(2.0)).unwrap()), 2.0);
    }
}

#[test]
fn times_that_cannot_be_true_are_refused() {
    let with = |odd: f64| {
        table("time_s", 0..300, move |n| {
            (n / 100.0 + if n >= 200.0 { odd } else { 0.0 }).to_string()
        })
    };
    assert!(refusal(with(-1.0), None).contains("goes back at line 202"));
    assert!(warnings(&*opened(with(-1.0), Some(100.0)).unwrap()).contains("as they stand"));
    assert!(refusal(with(1e12), None).contains("leaps at row 201"));
    assert!(
        refusal(format!("Sample rate: 250 Hz\n{}", with(0.0)), None)
            .contains("its times give 100.0 Hz")
    );
}

#[test]
fn a_slower_channel_keeps_its_own_rate() {
    let row = |n: usize| {
        format!(
            "{},{},{}\n",
            n as f64 / 100.0,
            noise(n),
            if n.is_multiple_of(50) { "36.5" } else { "" }
        )
    };
    let mut source =
        opened(format!("time_s,ecg,warmth\n{}", (0..9000).map(row).collect::<String>()), None)
            .unwrap();
    assert_eq!(source.description().channels[1].sample_rate_hz, 2.0);
    assert_eq!(samples(&mut *source, 1), [Some(36.5); 180]);
}

#[test]
fn heavy_loss_is_not_taken_for_a_lower_rate() {
    for true_hz in [250.0, 1000.0] {
        let kept = (0..5000).filter(|&n| noise(n * n) > -1300);
        let source =
            opened(table("time_s", kept, |n| format!("{:.3}", n / true_hz)), None).unwrap();
        assert_eq!(rate_hz(&*source), true_hz);
    }
    let source = opened(table("time_s", 0..5000, |n| format!("{:.3}", n / 700.0)), None).unwrap();
    assert_eq!((rate_hz(&*source), source.description().channels[0].samples), (700.0, 5000));
}

#[test]
fn channels_with_no_common_rate_are_refused() {
    let cell = |n: usize, every| if n.is_multiple_of(every) { "1" } else { "" };
    let rows = (0..9000).map(|n| format!("{},{},{}\n", n as f64 / 1e3, cell(n, 7), cell(n, 9)));
    let rows: String = rows.filter(|row| !row.ends_with(",,\n")).collect();
    assert!(refusal(format!("time_s,a,b\n{rows}"), None).contains("table of its own"));
}

#[test]
fn times_with_few_digits_make_no_false_gaps_as_they_grow() {
    for (digits, true_hz, from_s) in [(6, 360.0, 950.0), (5, 250.0, 60.0), (6, 800.0, 80.0)] {
        let time = |n: f64| {
            let rounded: f64 = format!("{:.*e}", digits - 1, from_s + n / true_hz).parse().unwrap();
            rounded.to_string()
        };
        let kept = (0..40_000).filter(|n| !(30_000..31_000).contains(n));
        let mut source = opened(table("time_s", kept, time), None).unwrap();
        assert!((rate_hz(&*source) / true_hz - 1.0).abs() < 2e-4, "{}", rate_hz(&*source));
        assert_eq!(gaps(&mut *source, 0).unwrap().len(), 1, "{true_hz}");
    }
}

#[test]
fn a_gap_between_two_round_times_is_not_taken_for_rounding() {
    let kept = (0..20_000).filter(|n| !(15_011..15_020).contains(n));
    let text = table("time_s", kept, |n| format!("{:.2}", 900.0 + n / 100.0));
    assert_eq!(gaps(&mut *opened(text, None).unwrap(), 0).unwrap().len(), 1);
}

#[test]
fn unnamed_times_after_row_numbers_are_no_channel() {
    let rows = (0..300).map(|n| format!("{n},{:.3},{}\n", n as f64 / 250.0, noise(n)));
    let mut source = opened(rows.collect::<String>(), None).unwrap();
    assert_eq!(rate_hz(&*source), 250.0);
    assert_eq!(samples(&mut *source, 0)[1], Some(noise(1).into()));
}
