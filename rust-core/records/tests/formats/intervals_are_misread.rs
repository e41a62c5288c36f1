use leadline_records::{Error, Intervals, Setting, read_intervals};

use crate::saved;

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
