use leadline_monitor::files::FileError;
use leadline_monitor::files::ecg::Class;
use leadline_monitor::study::Correction;
use leadline_monitor::*;

use crate::phone::*;

fn backup(phone: &Phone) -> Vec<(String, Vec<u8>)> {
    let files = phone.home.backup().unwrap().into_iter();
    files.map(|(name, path)| (format!("backup.zip/{name}"), std::fs::read(path).unwrap())).collect()
}

fn shelf(phone: &Phone) -> Vec<String> {
    let described = |it: &Summary| {
        let found = format!("{:?}", phone.study(&it.path).found());
        format!("{} {} {:?} {:?} {found}", it.title, it.bytes, it.started_unix_ms, it.symptoms)
    };
    phone.library().list().unwrap().recordings.iter().map(described).collect()
}

fn used_phone() -> Phone {
    let phone = Phone::new();
    for path in [phone.record(Signal::Ecg, 40.0), phone.with_pauses()] {
        phone.library().label(&path, "名稱", "A note").unwrap();
        phone.study(&path).correct(Correction::Relabel(0, Class::Q)).unwrap();
    }
    phone.library().delete(&phone.record(Signal::Emg, 10.0)).unwrap();
    phone
}

#[test]
fn a_backup_brings_recordings_notes_and_corrections_once() {
    let (old, new) = (used_phone(), Phone::new());
    let (first, _) = new.open(&backup(&old), &[]);
    assert_eq!(
        (first.taken().added.len(), first.taken().refused.len(), first.taken().lacking),
        (2, 0, 0)
    );
    let (second, _) = new.open(&backup(&old), &[]);
    assert_eq!((second.taken().added.len(), second.taken().known.len()), (0, 2));
    assert_eq!(shelf(&new), shelf(&old));
}

#[test]
fn restoring_never_takes_anything_away() {
    let (old, new) = (used_phone(), Phone::new());
    let (early, recording) =
        (backup(&old), |phone: &Phone| phone.library().list().unwrap().recordings.remove(0));
    old.library().label(&recording(&old).path, "Later", "").unwrap();
    for backup in [&early, &backup(&old), &early] {
        new.open(backup, &[]);
    }
    assert_eq!(shelf(&new), shelf(&old));

    old.library().label(&recording(&old).path, "Here", "").unwrap();
    new.library().label(&recording(&new).path, "There", "").unwrap();
    new.open(&backup(&old), &[]);
    let mut titles: Vec<_> =
        new.library().list().unwrap().recordings.into_iter().map(|it| it.title).collect();
    titles.sort();
    assert_eq!(titles, ["Here", "There", "名稱"]);
}

#[test]
fn a_backup_that_is_cut_short_gives_what_it_has_and_says_so() {
    let (whole, new) = (backup(&used_phone()), Phone::new());
    let (inbox, _) = new.open(&whole[..whole.len() - 1], &[]);
    assert_eq!(
        (inbox.taken().added.len(), inbox.taken().refused.len(), inbox.taken().lacking),
        (1, 0, 1)
    );
}

#[test]
fn a_later_releases_backup_is_refused_whole() {
    let (mut files, new) = (backup(&used_phone()), Phone::new());
    files[0].1 = br#"{"version":99}"#.to_vec();
    let (inbox, _) = new.open(&files, &[]);
    assert!(matches!(
        inbox.taken().refused[..],
        [(_, Error::File(FileError::NewerVersion { .. }))]
    ));
    assert_eq!(shelf(&new), [""; 0]);
}

#[test]
fn a_second_backup_brings_what_was_added_since_also_under_a_long_name() {
    let (old, new) = (Phone::new(), Phone::new());
    let recording = old.record(Signal::Ecg, 40.0);
    let (inbox, _) =
        old.open(&[("長".repeat(70) + ".txt", "800\n".repeat(99).into())], &[Answer::Intervals]);
    new.open(&backup(&old), &[]);
    old.library().label(&inbox.taken().added[0], "Named", "Noted").unwrap();
    for path in [&recording, &inbox.taken().added[0]] {
        old.study(path).correct(Correction::Relabel(0, Class::Q)).unwrap();
    }
    assert_eq!(new.open(&backup(&old), &[]).0.taken().lacking, 0);
    assert_eq!(shelf(&new), shelf(&old));
}
