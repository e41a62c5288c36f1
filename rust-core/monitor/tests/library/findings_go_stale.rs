use leadline_monitor::files::Found;
use leadline_monitor::study::{Shade, Study, Task};
use leadline_monitor::*;

use crate::phone::*;

/// Only findings that were kept can be opened by a task that is already cancelled.
fn is_kept(phone: &Phone, path: &std::path::Path) -> bool {
    let task = Task::default();
    task.cancel();
    match Study::open(phone.library(), path, &task) {
        Err(Error::Cancelled) => false,
        opened => opened.map(|_| true).unwrap(),
    }
}

#[test]
fn each_signal_is_analysed_once_and_a_note_does_not_undo_that() {
    for signal in [Signal::Ecg, Signal::Emg, Signal::Eeg, Signal::Egg] {
        let phone = Phone::new();
        let path = phone.record(signal, if signal == Signal::Egg { 600.0 } else { 120.0 });
        assert!(!is_kept(&phone, &path));
        let first = phone.study(&path);
        phone.library().label(&path, "A name", "and a note").unwrap();
        assert!(is_kept(&phone, &path));
        let again = phone.study(&path);
        assert_eq!(format!("{:?}", again.found()), format!("{:?}", first.found()));
        assert_eq!(matches!(again.found(), Found::Ecg(_)), signal == Signal::Ecg);
        assert!(again.chart(0, 5).levels.len() >= 8);
        let strip = again.strip(30.0, 20.0, 400).unwrap();
        assert!(
            strip.is_in_millivolts
                && strip.columns.iter().all(|it| it.0 <= it.1 && it.1.abs() < 3.0)
        );
    }
}

#[test]
fn new_samples_or_a_changed_byte_bring_a_new_analysis() {
    let phone = Phone::new();
    let session = phone.session(Signal::Ecg);
    session.record(phone.home.plan(None)).unwrap();
    session.advance(40.0);
    let path = session.status().recording.unwrap().path.unwrap();
    let beats = |phone: &Phone| phone.study(&path).heart().unwrap().beats.len();
    let early = beats(&phone);
    session.advance(40.0);
    let late = beats(&phone);
    assert!(late > early + 35);

    let kept =
        files_under(phone.folder.path()).into_iter().find(|it| it.ends_with("findings")).unwrap();
    let mut bytes = std::fs::read(&kept).unwrap();
    bytes[500] ^= 1;
    std::fs::write(kept, bytes).unwrap();
    assert!(!is_kept(&phone, &path));
    assert_eq!(beats(&phone), late);
}

#[test]
fn findings_kept_by_other_code_are_made_again() {
    let phone = Phone::new();
    let path = phone.record(Signal::Ecg, 30.0);
    phone.study(&path);
    let kept =
        files_under(phone.folder.path()).into_iter().find(|it| it.ends_with("findings")).unwrap();
    let mut bytes = std::fs::read(&kept).unwrap();
    let fingerprint = leadline_analysis::fingerprint().to_string();
    let at = bytes.windows(fingerprint.len()).position(|it| it == fingerprint.as_bytes()).unwrap();
    assert!(is_kept(&phone, &path));
    bytes[at] ^= 1;
    std::fs::write(kept, bytes).unwrap();
    assert!(!is_kept(&phone, &path));
}

#[test]
fn progress_rises_to_the_end() {
    let (phone, task) = (Phone::new(), Task::default());
    let path = phone.record(Signal::Emg, 300.0);
    assert_eq!(task.share_done(), 0.0);
    Study::open(phone.library(), &path, &task).unwrap();
    assert!((0.95..=1.0).contains(&task.share_done()));
}

#[test]
fn days_are_charted_one_at_a_time_with_nothing_left_out() {
    let phone = Phone::new();
    let list: String =
        (0..220_000).map(|n| if n == 100_000 { "3000\n" } else { "1000\n" }).collect();
    let study = phone
        .study(&phone.open(&[("rr.txt", list.into())], &[Answer::Intervals]).0.taken().added[0]);
    let charts: Vec<_> = (0..study.days()).map(|day| study.chart(day, 6)).collect();
    let spans: Vec<_> = charts.iter().map(|it| (it.span.start_s, it.span.end_s)).collect();
    assert_eq!(spans, [(0.0, 86_400.0), (86_400.0, 172_800.0), (172_800.0, study.duration_s())]);
    assert!(charts.iter().all(|it| (280..=290).contains(&it.levels.len())));
    assert_eq!(charts.iter().map(|it| it.bands.len()).collect::<Vec<_>>(), [0, 1, 0]);
    assert_eq!(
        (charts[1].bands[0].shade, charts[1].bands[0].span.seconds()),
        (Shade::Episode, 3.0)
    );
}
