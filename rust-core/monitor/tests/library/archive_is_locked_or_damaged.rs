//! A password keeps a parcel from strangers and not from another program. Damage costs only what it touches.

use std::path::Path;
use std::process::Command;

use leadline_monitor::files::ecg::Class;
use leadline_monitor::study::{Correction, Parcel, Task};
use leadline_monitor::*;

use crate::phone::*;

const PASSWORD: &str = "三個 plain words";

fn placed(phone: &Phone, bytes: &[u8]) -> (Inbox, std::path::PathBuf) {
    let mut inbox = phone.home.inbox().unwrap();
    let path = inbox.place("sent.zip").unwrap();
    std::fs::write(&path, bytes).unwrap();
    (inbox, path)
}

/// The program of libarchive, which macOS and Windows have too.
fn bsdtar_unpacks(archive: &Path, password: &str, into: &Path) -> bool {
    let mut command = Command::new("bsdtar");
    command.args(["-x", "--passphrase", password, "-f"]).arg(archive).arg("-C").arg(into);
    command.output().expect("install libarchive-tools").status.success()
}

#[test]
fn a_doctors_copy_opens_only_with_its_password_and_holds_only_its_own_person() {
    let (phone, clinic) = (Phone::new(), Phone::new());
    phone.add_person("Dad", |_| {});
    phone.add_person("Mum", |_| {});
    let mut study = phone.study(&phone.stage(&sinus_check(), 0));
    study.correct(Correction::Relabel(0, Class::Q)).unwrap();
    let mut parcel = Parcel::default();
    parcel.with_recording = true;
    parcel.password = Some(PASSWORD.into());
    let [archive] = &phone.pack(&study, &parcel)[..] else { panic!() };
    assert_eq!(files_under(&phone.outbox()), std::slice::from_ref(archive));

    let into = clinic.folder.path();
    assert!(!bsdtar_unpacks(archive, "another", into));
    assert!(bsdtar_unpacks(archive, PASSWORD, into));
    assert!(words_in(&into.join("ecg_20260101_0730.pdf")).contains("Dad"));

    let (mut inbox, path) = placed(&clinic, &std::fs::read(archive).unwrap());
    let tries = [None, Some("another"), Some(PASSWORD)];
    assert_eq!(
        tries.map(|password| inbox.unpack(&path, password, &Task::default()).unwrap()),
        [Unpacked::NeedsPassword, Unpacked::NeedsPassword, Unpacked::Done]
    );
    assert_eq!((inbox.take_in(clinic.library(), None), inbox.taken().refused.len()), (None, 0));
    let names: Vec<_> = clinic.library().people().unwrap().into_iter().map(|it| it.name).collect();
    assert_eq!(names, ["Dad"]);
    let report = clinic.report(&clinic.study(&inbox.taken().added[0]));
    assert!(report.contains("Dad") && report.contains("relabelled as Q"), "{report}");
}

#[test]
fn whatever_a_cut_or_a_changed_byte_leaves_of_a_backup_is_whole() {
    let phone = Phone::new();
    let originals = [0, 1, 2].map(|day| std::fs::read(phone.stage(&sinus_check(), day)).unwrap());
    let archive = phone.folder.path().join("backup.zip");
    write_archive(&phone.home.backup().unwrap(), &archive, None, &Task::default()).unwrap();
    let whole = std::fs::read(archive).unwrap();

    let restored = |bytes: &[u8]| {
        let new = Phone::new();
        let (mut inbox, path) = placed(&new, bytes);
        assert!(inbox.unpack(&path, None, &Task::default()).is_err());
        inbox.take_in(new.library(), None);
        let added = &inbox.taken().added;
        assert!(added.iter().all(|path| originals.contains(&std::fs::read(path).unwrap())));
        (added.len(), inbox.taken().lacking)
    };
    let middle = whole.len() / 2;
    assert_eq!(restored(&whole[..middle]), (1, 2));
    assert_eq!(restored(&whole[..whole.len() - 10]), (3, 0));
    let mut changed = whole.clone();
    changed[middle] ^= 0x10;
    assert_eq!(restored(&changed), (2, 1));
}
