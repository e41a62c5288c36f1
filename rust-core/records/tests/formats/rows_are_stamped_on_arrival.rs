use leadline_records::{Source, gaps};

use crate::{channels, noise, opened, rows, warnings};

const ROWS: usize = 12_000;

/// From 0 to 1.
fn chance(n: usize) -> f64 {
    f64::from(noise(n * n + 7) + 2047) / 4095.0
}

fn log(heading: &str, time: impl Fn(usize) -> String) -> String {
    heading.to_owned() + &rows(ROWS, |n| format!("{},{}", time(n), noise(n)))
}

#[track_caller]
fn assert_is_even(source: &mut dyn Source, rate_hz: f64) {
    let found_hz = channels(source)[0].2;
    assert!((found_hz / rate_hz - 1.0).abs() < 2e-3, "{found_hz} Hz for {rate_hz}");
    assert_eq!(gaps(source, 0).unwrap().len(), 0, "at {rate_hz} Hz");
}

#[test]
fn a_loop_timed_by_millis_loses_no_rows() {
    for rate_hz in [977.0, 995.0, 890.0, 490.0, 243.0] {
        for (heading, jitter_ms) in [("time_ms,adc\n", 0.0), ("time_ms,adc\n", 0.2), ("", 0.0)] {
            let time = |n| (n as f64 * 1e3 / rate_hz + jitter_ms * chance(n)).floor().to_string();
            assert_is_even(&mut *opened(log(heading, time), None).unwrap(), rate_hz);
        }
    }
}

#[test]
fn rows_lost_by_chance_at_a_millisecond_are_still_gaps() {
    let kept: Vec<usize> = (0..2 * ROWS).filter(|&n| chance(n) > 0.02).collect();
    let source = opened(log("time_ms,adc\n", |n| kept[n].to_string()), None).unwrap();
    let channel = &source.description().channels[0];
    assert_eq!(
        (channel.sample_rate_hz, channel.samples),
        (1000.0, (kept[ROWS - 1] - kept[0] + 1) as u64)
    );
}

#[test]
fn bursts_of_any_size_give_the_true_rate() {
    for (size, digits) in [(4, 4), (10, 4), (16, 3), (16, 6), (64, 4), (200, 3)] {
        for jitter in [0.0, 0.15] {
            let time = |n: usize| {
                let burst = ((n / size) as f64 + jitter * chance(n / size)) * size as f64 / 500.0;
                format!("{:.digits$}", burst + (n % size) as f64 * 0.0006)
            };
            for given_hz in [None, Some(500.0)] {
                assert_is_even(&mut *opened(log("time (s),ecg\n", time), given_hz).unwrap(), 500.0);
            }
        }
    }
}

#[test]
fn an_interruption_among_bursts_is_a_gap() {
    let time = |n: usize| {
        let lost_s = if n >= 6400 { 3.0 } else { 0.0 };
        format!("{:.4}", (n / 16) as f64 * 0.032 + (n % 16) as f64 * 0.0006 + lost_s)
    };
    let mut source = opened(log("time (s),ecg\n", time), None).unwrap();
    let [gap] = gaps(&mut *source, 0).unwrap()[..] else { panic!() };
    assert!((gap.end_s - gap.start_s - 3.0).abs() < 0.04 && warnings(&*source).contains("uneven"));
}

#[test]
fn packets_lost_by_chance_are_no_bursts() {
    let kept: Vec<usize> = (0..2 * ROWS).filter(|&n| chance(n / 10) > 0.35).collect();
    let source =
        opened(log("time (s),ecg\n", |n| format!("{:.3}", kept[n] as f64 / 250.0)), None).unwrap();
    assert_eq!((channels(&*source)[0].2, &*warnings(&*source)), (250.0, ""));
}

#[test]
fn rows_that_waited_in_a_buffer_are_not_lost() {
    // Every three seconds the computer is busy for a tenth of one.
    let time =
        |n: usize| if n % 1500 >= 1450 { n.next_multiple_of(1500) } else { n } as f64 / 500.0;
    assert_is_even(
        &mut *opened(log("time (s),ecg\n", |n| format!("{:.4}", time(n + 99))), None).unwrap(),
        500.0,
    );
}
