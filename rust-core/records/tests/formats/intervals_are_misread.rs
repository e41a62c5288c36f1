use leadline_records::{Error, Event, Intervals, Setting, open, read_intervals};

use crate::{made_files, noise, opened, rows, saved};

fn read(text: &str, column: Option<&str>, unit: Option<&str>) -> Result<Intervals, Error> {
    let (_folder, path) = saved(text);
    read_intervals(path, column, unit)
}

#[test]
fn every_layout_gives_milliseconds() {
    for (text, doubt) in [
        ("812.5\n790\n1004.25\n801\n", ""),
        ("\u{feff}RR\r\n812,5\r\n790\r\n\r\n1004,25\r\n801", "read as one number"),
        ("812.5, 790, 1004.25, 801", ""),
        ("rr (s)\n0.8125\n0.79\n1.00425\n0.801\n", ""),
        ("0,8125\n0,79\n1,00425\n0,801\n", "taken as seconds"),
        ("0.8 812.5\n1.6 790\n2.6 1004.25\n3.4 801\n", ""),
        (
            "Phone timestamp;HR [bpm];RR-interval [ms]\n10:00:01;74;812,5\n10:00:02;75;790\n10:00:03;60;1004,25\n10:00:04;74;801\n",
            "",
        ),
    ] {
        let found = read(text, None, None).unwrap();
        let rounded: Vec<_> =
            found.milliseconds.iter().map(|ms| (ms * 1e3).round() / 1e3).collect();
        assert_eq!(rounded, [812.5, 790.0, 1004.25, 801.0], "{text:?}");
        assert!(
            found.warnings.concat().contains(doubt)
                && found.warnings.is_empty() == doubt.is_empty(),
            "{text:?}: {found:?}"
        );
    }
}

#[test]
fn a_bad_line_is_reported() {
    let found = read(&format!("{}-5\nlost\n810\n", "800\n790\n".repeat(9)), None, None).unwrap();
    assert!(
        found.milliseconds.len() == 19
            && found.warnings[0].contains("2 of its lines, from line 19")
    );
}

#[test]
fn what_is_no_list_of_intervals_is_refused() {
    let beat_times: String = (1..40).map(|n| format!("{}\n", n * 800)).collect();
    for (text, cause, settings) in [
        ("72\n75\n71\n", "no heart's interval", &[Setting::Unit][..]),
        ("0.5\n-0.3\n0.9\n-0.2\n", "do not read them as intervals", &[Setting::Intervals]),
        ("a,b\n800,700\n790,720\n", "0 a, 1 b", &[Setting::Channel][..]),
        (&beat_times, "times of beats", &[]),
    ] {
        let error = read(text, None, None).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.settings(), settings, "{error}");
    }
    let chosen = read("a,b\n800,0.7\n790,0.72\n", Some("b"), Some("s")).unwrap();
    assert_eq!((chosen.milliseconds, chosen.warnings), (vec![700.0, 720.0], vec![]));
}

#[test]
fn a_missing_interval_is_reported_unless_most_rows_have_none() {
    for missing in ["NaN", "#N/A", "\"\""] {
        let found = read(&format!("rr\n{}{missing}\n810\n", "800\n790\n".repeat(9)), None, None);
        assert!(found.unwrap().warnings[0].contains("1 of its lines, from line 20"), "{missing}");
    }
    let beside_samples = format!("ecg,rr\n{}", "1,\n3,800\n2,\n0,790\n".repeat(9));
    assert_eq!(read(&beside_samples, None, None).unwrap().warnings, [""; 0]);
}

fn interval_ms(n: usize) -> i32 {
    800 + noise(n) / 40
}

/// Two hundred beats, of which those from 50 to 59 and the 120th are lost. `stamp` gets each one's end.
fn with_losses(heading: &str, stamp: impl Fn(f64) -> String) -> Intervals {
    let end_s = |n: usize| f64::from((0..=n).map(interval_ms).sum::<i32>()) / 1e3;
    let kept = (0..200).filter(|n| !(50..60).contains(n) && *n != 120);
    let rows: String = kept.map(|n| format!("{};{}\n", stamp(end_s(n)), interval_ms(n))).collect();
    read(&format!("{heading};RR-interval [ms]\n{rows}"), None, None).unwrap()
}

#[test]
fn time_stamps_give_the_start_and_the_dropouts() {
    let clock = |s: f64| format!("{:02}:{:06.3}", 15 + s as u32 / 60, s % 60.0);
    let dated = with_losses("Phone timestamp", |s| format!("2024-03-02T09:{}", clock(s)));
    assert_eq!(dated.started.unwrap().to_string(), "2024-03-02T09:15:00");
    let lost_s = f64::from((50..60).map(interval_ms).sum::<i32>()) / 1e3;
    for found in [
        dated,
        with_losses("t", |s| format!("{s:.3}")),
        with_losses("time", |s| format!("{:.0}", s * 1e3)),
    ] {
        let dropouts: Vec<_> =
            found.dropouts.iter().map(|it| (it.before, (it.seconds * 1e3).round())).collect();
        assert_eq!(dropouts, [(50, (lost_s * 1e3).round()), (110, interval_ms(120).into())]);
    }
    // A strap reports once a second, which hides one lost beat and must not make up any.
    let [dropout] = with_losses("timestamp", |s| format!("{}", 1.8e9 + s.ceil())).dropouts[..]
    else {
        panic!()
    };
    assert!(dropout.before == 50 && (dropout.seconds - lost_s).abs() < 0.5, "{dropout:?}");
    assert_eq!(with_losses("clock", |s| format!("09:{}:00", 15 + s as u32 / 60)).dropouts, []);
}

#[test]
fn a_polar_watchs_zones_are_no_intervals() {
    let found = read(&made_files::polar_hrm(238), None, None).unwrap();
    assert_eq!((found.milliseconds.len(), found.warnings.len()), (30, 0));
    assert_eq!(found.started.unwrap().to_string(), "2024-03-02T09:15:00");
    assert!(
        read(&made_files::polar_hrm(5), None, None)
            .unwrap_err()
            .to_string()
            .contains("without R-R")
    );
}

#[test]
fn only_a_row_for_each_beat_makes_a_table_a_list() {
    let is_list = |text: String| {
        opened(text, None).err().is_some_and(|error| error.settings() == [Setting::Intervals])
    };
    for heading in ["RR", "R-R (ms)", "IBI_ms", "RRInterval"] {
        assert!(
            is_list(format!("{heading}\n{}", rows(40, |n| interval_ms(n).to_string()))),
            "{heading}"
        );
    }
    let timed =
        |row: &dyn Fn(usize) -> String| rows(400, |n| format!("{},{}", n as f64 / 4.0, row(n)));
    assert!(
        !is_list(format!("time_s,rr\n{}", timed(&|n| interval_ms(n).to_string()))),
        "resampled"
    );
    assert!(
        !is_list(format!(
            "ecg,rr\n{}",
            rows(400, |n| format!("{},{}", noise(n), interval_ms(n / 99)))
        )),
        "held"
    );
    assert!(
        !is_list(format!("RR\n{}", rows(40, |n| (14 + n % 3).to_string()))),
        "breaths a minute"
    );
}

#[test]
fn what_a_spreadsheet_adds_is_no_interval() {
    let text = "time;rr\n10:00:01;990\n10:00:02;1.003\n10:00:03;985\n10:00:04;970\n10:00:05;999\nTotal;4947\n";
    let found = read(text, None, None).unwrap();
    assert_eq!(found.milliseconds, [990.0, 1003.0, 985.0, 970.0, 999.0]);
    assert!(found.warnings.concat().contains("1.003 was read as 1003 ms"));
}

#[test]
fn a_row_may_hold_several_intervals() {
    let all: Vec<f64> = (0..300).map(|n| f64::from(700 + noise(n) % 40)).collect();
    let mut by_second = vec![Vec::new(); 230];
    let mut now_ms = 0.0;
    for interval in &all {
        now_ms += interval;
        by_second[(now_ms / 1e3) as usize].push(interval.to_string());
    }
    by_second.truncate((now_ms / 1e3) as usize + 1);
    for (headings, mark, between) in [
        ("time,hr,rr", ",", " "),
        ("time,hr,rr", ",", ","),
        ("time,hr,rr", ",", "|"),
        ("Phone timestamp;HR [bpm];RR1;RR2", ";", ";"),
    ] {
        let row = |n: usize| {
            let stamp = format!("2024-03-02T09:{:02}:{:02}", n / 60, n % 60);
            [stamp, "85".to_owned(), by_second[n].join(between)].join(mark)
        };
        let (_folder, path) = saved(format!("{headings}\n{}", rows(by_second.len(), row)));
        assert_eq!(open(&path).err().unwrap().settings(), [Setting::Intervals], "{headings}");
        let read = read_intervals(&path, None, None).unwrap();
        assert_eq!(
            (read.milliseconds, read.dropouts, read.warnings),
            (all.clone(), vec![], vec![])
        );
    }
}

#[test]
fn a_column_beside_the_intervals_may_hold_markers() {
    let row = |n: usize| format!("{},{}", 750 + n % 2 * 100, if n < 100 { "rest" } else { "task" });
    let (_folder, path) = saved(format!("RR (ms),EventCode\n{}", rows(150, row)));
    let events = read_intervals(&path, None, None).unwrap().events;
    let rounded = |it: &Event| (it.text(), it.span_s().0.round(), it.span_s().1.round());
    let expected = [("rest".to_owned(), 0.0, 80.0), ("task".to_owned(), 80.0, 120.0)];
    assert_eq!(events.iter().map(rounded).collect::<Vec<_>>(), expected);
}
