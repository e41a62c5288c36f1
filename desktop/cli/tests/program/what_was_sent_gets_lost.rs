use std::fs;
use std::process::Command;

use leadline_monitor::files::ecg::EpisodeKind;
use leadline_monitor::study::{Correction, Format, Parcel, Study, Task};
use leadline_monitor::{Person, write_archive};
use leadline_testkit::made_up::{Heart, Origin};

use crate::rig::Home;

fn with_two_pauses() -> Heart {
    let pause = |heart: Heart| heart.sinus(40.0, 60.0).beat(Origin::Sinus, 3.5);
    pause(pause(Heart::default())).sinus(20.0, 60.0)
}

fn text(home: &Home, pdf: &str) -> String {
    let read = Command::new("pdftotext").arg("-layout").arg(home.path(pdf)).arg("-").output();
    String::from_utf8(read.expect("pdftotext, of poppler-utils, is needed").stdout).unwrap()
}

fn pauses(home: &Home, arguments: &str) -> usize {
    let found = home.run(&format!("analyze --json {arguments}")).json();
    found["ecg"]["episodes"].as_array().unwrap().iter().filter(|it| it["kind"] == "pause").count()
}

/// Writes `copy.zip`, a doctor's copy with a password, and `older.zip`, which has only exports.
/// The patient has dismissed one of two pauses.
fn send(home: &Home) {
    let phone = leadline_monitor::Home::open(home.path("phone")).unwrap();
    let library = phone.library();
    let mut inbox = phone.inbox().unwrap();
    fs::write(inbox.place("night.csv").unwrap(), with_two_pauses().csv()).unwrap();
    assert_eq!(inbox.take_in(library, None), None);
    let path = &inbox.taken().added[0];
    let mut person = Person::default();
    person.name = "Test patient".into();
    person.medicines = "Bisoprolol".into();
    library.assign(path, Some(&library.save_person(person).unwrap())).unwrap();
    let mut study = Study::open(library, path, &Task::default()).unwrap();
    let pause = study.heart().unwrap().episodes_of(EpisodeKind::Pause).next().unwrap().span();
    study.correct(Correction::Dismiss(EpisodeKind::Pause, pause)).unwrap();

    let pack =
        |parcel: &Parcel| study.pack(library, parcel, &home.path("out"), &Task::default()).unwrap();
    let mut parcel = Parcel::default();
    parcel.formats = vec![Format::Edf, Format::Wfdb, Format::Csv];
    let named =
        |path: std::path::PathBuf| (path.file_name().unwrap().to_str().unwrap().to_owned(), path);
    let files: Vec<_> = pack(&parcel).into_iter().map(named).collect();
    write_archive(&files, &home.path("older.zip"), None, &Task::default()).unwrap();
    parcel.with_recording = true;
    parcel.password = Some("secret".into());
    fs::rename(&pack(&parcel)[0], home.path("copy.zip")).unwrap();
}

#[test]
fn a_parcel_opens_with_its_password_person_and_corrections() {
    let home = Home::new();
    send(&home);
    home.run("report copy.zip").assert_fails_with(&["copy.zip", "has a password", "--password"]);
    home.run("report copy.zip --password wrong").assert_fails_with(&["not its password"]);
    let said =
        home.start_after("export LEADLINE_PASSWORD=secret", "report copy.zip").end().success();
    assert!(said.err.contains("corrections that were sent with it were applied"), "{}", said.err);
    let report = text(&home, "copy.pdf");
    for words in ["Test patient", "Bisoprolol", "Pause: once", "1 × Pause dismissed", "Preliminary"]
    {
        assert!(report.contains(words), "no '{words}' in {report}");
    }
    assert_eq!(pauses(&home, "copy.zip --password secret --no-corrections"), 2);
    // The phone's own folder is laid out as an unpacked backup is.
    for file in ["night.imported", "companions/night.imported/files/night.csv"] {
        assert_eq!(pauses(&home, &format!("phone/recordings/{file}")), 1);
    }
    home.run("convert copy.zip a.csv --events --password secret").success();
    assert_eq!(fs::read_to_string(home.path("a.events.csv")).unwrap().matches("pause").count(), 1);

    // An older parcel holds one signal three times, and says that it lacks the corrections.
    let said = home.run("analyze older.zip").success();
    assert_eq!(said.out.matches("Result").count(), 1);
    assert!(said.err.contains("only in the PDF"), "{}", said.err);
}

#[test]
fn of_many_files_a_bad_one_costs_only_itself() {
    let home = Home::new();
    for folder in ["in", "more"] {
        fs::create_dir(home.path(folder)).unwrap();
        fs::write(home.path(&format!("{folder}/a.csv")), with_two_pauses().csv()).unwrap();
    }
    fs::write(home.path("in/b.edf"), "no EDF").unwrap();
    fs::write(home.path("in/c.zip"), b"PK\x03\x04 cut short").unwrap();
    fs::write(home.path("in/d.csv"), Heart::default().sinus(20.0, 60.0).csv()).unwrap();
    home.run("report in -o one.pdf").assert_fails_with(&["3 recordings", "--recording", "d.csv"]);
    home.run("report in more/a.csv -o reports").assert_fails_with(&["b.edf", "c.zip"]);
    let mut written: Vec<_> =
        fs::read_dir(home.path("reports")).unwrap().map(|it| it.unwrap().file_name()).collect();
    written.sort();
    assert_eq!(written, ["a-2.pdf", "a.pdf", "d.pdf"]);
}

#[test]
fn corrections_that_are_written_by_hand_apply_or_are_refused_with_the_reason() {
    let home = Home::new();
    fs::write(home.path("a.csv"), with_two_pauses().csv()).unwrap();
    let write = |fields: &str| {
        fs::write(home.path("c.json"), format!("\u{feff}{{\"version\":2,{fields}}}")).unwrap()
    };
    write(r#""beats":[{"time_s":41.75,"class":"N"}]"#);
    assert_eq!(pauses(&home, "a.csv --corrections c.json"), 1);
    write(r#""dismissed":[{"kind":"pause","start_s":5,"end_s":8}]"#);
    assert!(home.run("analyze a.csv --corrections c.json").success().err.contains("match nothing"));
    for (fields, cause) in [
        (r#""added":[{"kind":"afib","start_s":5,"end_s":8}]"#, "atrial_flutter"),
        (r#""limits":{"pause_s":10}"#, "pause_s within 1.5 to 3"),
        (r#""beats":[{"time_s":5}]"#, "a field in it is wrong"),
        (r#""noize":[]"#, "a field in it is wrong"),
    ] {
        write(fields);
        home.run("analyze a.csv --corrections c.json").assert_fails_with(&["c.json", cause]);
    }
    home.run("report a.csv --corrections absent.json").assert_fails_with(&["absent.json"]);
}

#[test]
fn labels_from_elsewhere_take_the_place_of_the_beats() {
    let Some(header) = leadline_testkit::public_data("mitdb/201.hea") else { return };
    let labels = header.with_extension("atr");
    let reference = leadline_records::wfdb::read_annotations(&labels).unwrap();
    let count = |symbols: &str| reference.iter().filter(|it| symbols.contains(it.symbol)).count();
    let arguments = format!("analyze --json {} --labels {}", header.display(), labels.display());
    let ecg = Home::new().run(&arguments).json()["ecg"].take();
    let found = |class: &str| {
        ecg["beats"].as_array().unwrap().iter().filter(|it| it["class"] == class).count()
    };
    assert_eq!(["N", "S", "V", "F"].map(found), ["Nj", "AaJ", "V", "F"].map(count));
    let spells = ecg["episodes"].as_array().unwrap().iter().filter(|it| it["kind"] == "af");
    assert_eq!(spells.count(), reference.iter().filter(|it| it.note == "(AFIB").count());
}

#[test]
fn labels_need_no_header_and_another_recordings_are_warned_of() {
    let Some(header) = leadline_testkit::public_data("mitdb/119.hea") else { return };
    let home = Home::new();
    for (labels, is_foreign) in [("119.atr", false), ("201.atr", true)] {
        std::fs::copy(header.with_file_name(labels), home.path("lone.atr")).unwrap();
        let ended = home.run(&format!("analyze {} --labels lone.atr", header.display()));
        assert_eq!(ended.err.contains("another recording's"), is_foreign, "{}", ended.err);
        ended.success();
    }
}
