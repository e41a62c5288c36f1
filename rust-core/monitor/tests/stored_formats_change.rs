//! What an earlier release stored must open whole. Never change these samples; add new ones.

mod rig;

use leadline_monitor::*;
use rig::*;

#[test]
fn a_version_1_recording_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.leadline");
    std::fs::write(&path, include_bytes!("samples/version-1.leadline")).unwrap();
    let summary = Library::open(folder.path()).unwrap().summary(&path).unwrap();
    assert_eq!((summary.title.as_str(), summary.notes.as_str()), ("早上", "After the stairs"));
    assert_eq!(
        (summary.signal, summary.demo, summary.ended, summary.collected),
        (Signal::Ecg, true, true, true)
    );
    let [symptom] = &summary.symptoms[..] else { panic!() };
    let diary = Diary {
        feelings: vec![Feeling::ChestPain],
        activity: Some(Activity::Walking),
        note: "=1".into(),
    };
    assert_eq!((symptom.time_s.round(), &symptom.diary), (3.0, &diary));

    let samples = samples_of(&path);
    let (present, sum_mv) = samples
        .iter()
        .filter(|it| !it.is_nan())
        .fold((0, 0.0), |all, it| (all.0 + 1, all.1 + it.abs()));
    assert_eq!(
        format!("{} {present} {sum_mv:.3} {:.3}", samples.len(), summary.duration_s),
        "3090 3018 345.689 12.002"
    );
}

#[test]
fn version_2_recordings_open_whole() {
    let folder = tempfile::tempdir().unwrap();
    let read = |bytes: &[u8]| {
        let path = folder.path().join("old.leadline");
        std::fs::write(&path, bytes).unwrap();
        let analysis = files::analyze(&path.as_path().into()).unwrap();
        let (info, samples) = (analysis.info, samples_of(&path));
        let sum: f64 = samples.iter().filter(|it| !it.is_nan()).map(|it| it.abs()).sum();
        let (channels, beats) =
            (info.description.channels.len(), analysis.ecg.unwrap().beats.len());
        format!(
            "{:?} {channels} {} {sum:.3} {} {beats}",
            info.sensor,
            samples.len(),
            info.gaps.len()
        )
    };
    assert_eq!(
        read(include_bytes!("samples/version-2-h10.leadline")),
        "Some(PolarH10) 1 2574 263.162 1 23"
    );
    assert_eq!(
        read(include_bytes!("samples/version-2-strap.leadline")),
        "Some(HeartRate) 2 320 17985.000 1 40"
    );
}

#[test]
fn version_1_settings_in_the_eeprom_are_obeyed() {
    // Boot 7, paired with the demo's key, EEG at 500 Hz, gain 1234, recording 9, a true clock, module not set up.
    let mut copy = [
        &[1, 0, 7, 0, 1][..],
        b"a virtual board.",
        &[2, 0, 0, 2, 0, 0xD2, 0x04, 9, 0, 0, 0],
        &[0; 6],
    ]
    .concat();
    copy.extend(leadline_wire::crc32(&copy).to_le_bytes());
    let rig = Rig::watch(with_card(clean()), Signal::Ecg);
    rig.board.with(|board| {
        board.load_eeprom(&copy);
        board.cut_power(1.0);
        board.run_for(5.0);
    });
    let run = rig.listing().runs[0].run;
    assert_eq!((run.id.0 >> 12, run.recording.0), (8, 9));
    assert_eq!(
        run.setup,
        Setup { signal: Signal::Eeg, profile: Profile::STANDARD_500, gain: 1234 }
    );
}

#[test]
fn version_1_settings_remember_an_older_board() {
    let folder = tempfile::tempdir().unwrap();
    for (name, kind) in
        [("bytes", Unframed::Bytes), ("packed", Unframed::Packed), ("lines", Unframed::Lines)]
    {
        let board = format!(r#"{{"address":"A","name":"HMSoft","unframed":"{name}"}}"#);
        let stored = format!(r#"{{"version":1,"board":{board},"unframed_gain":1100}}"#);
        std::fs::write(folder.path().join("settings.json"), stored).unwrap();
        let settings = Home::open(folder.path()).unwrap().settings();
        assert_eq!(
            (settings.board.unwrap().unframed, settings.unframed_gain),
            (Some(kind), Some(1100))
        );
    }
}

#[test]
fn a_version_1_backup_with_an_imported_file_and_corrections_opens_whole() {
    let list = r#"{"version":1,"files":["companions/rr.imported/files/rr.txt",
        "companions/rr.imported/corrections.json","rr.imported","absent.leadline"]}"#;
    let imported = r#"{"version":1,"reading":{"file":"rr.txt","signal":"ecg","holds_intervals":true,
        "channel":null,"rate_hz":null,"unit":"ms"},"title":"夜","notes":"N","started_ms":1773104700000,
        "duration_s":103.0,"missing_s":0.0,"bytes":505,"warnings":["W"],
        "symptoms":[{"sample":5,"time_s":2.5,"feelings":["dizziness"],"activity":null,"note":"S"}]}"#;
    let corrections = r#"{"version":1,"relabelled":[{"beats_s":[10.0,20.0,90.0],"found_as":"N","class":"Q"}],
        "dismissed":[{"kind":"pause","start_s":50.0,"end_s":53.0}]}"#;
    let intervals = "1000\n".repeat(50) + "3000\n" + &"1000\n".repeat(50);

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("settings.json"), r#"{"version":1,"patient":"受檢者"}"#)
        .unwrap();
    let home = Home::open(folder.path()).unwrap();
    assert_eq!(home.settings().patient, "受檢者");
    let mut inbox = home.inbox().unwrap();
    for (name, text) in [
        ("leadline-backup.json", list),
        ("companions/rr.imported/files/rr.txt", &intervals),
        ("companions/rr.imported/corrections.json", corrections),
        ("rr.imported", imported),
    ] {
        std::fs::write(inbox.place(name).unwrap(), text).unwrap();
    }
    assert_eq!((inbox.take_in(home.library(), None), inbox.taken().lacking), (None, 1));

    let it = home.library().list().unwrap().recordings.remove(0);
    assert_eq!(
        [it.title, it.notes, it.warnings.concat(), it.symptoms[0].diary.note.clone()],
        ["夜", "N", "W", "S"]
    );
    assert_eq!((it.started_unix_ms, it.symptoms[0].time_s), (Some(1_773_104_700_000), 2.5));
    let study = study::Study::open(home.library(), &it.path, &study::Task::default()).unwrap();
    let findings = study.heart().unwrap();
    assert_eq!((findings.total.of(files::ecg::Class::Q), findings.dismissed().len()), (102, 1));
}

#[test]
fn a_version_2_backup_with_version_1_people_and_a_version_2_import_opens_whole() {
    let list = r#"{"version":2,"files":["people.json","companions/rr.imported/files/rr.txt","rr.imported"],
        "attached":["report.pdf"]}"#;
    let people = r#"{"version":1,"people":[{"id":"7f","name":"珉","birth_date":"1950-03-02","sex":"male",
        "record_number":"R","medicines":"M","conditions":"C","has_known_af":true}]}"#;
    let imported = r#"{"version":2,"reading":{"file":"rr.txt","signal":"ecg","holds_intervals":true,
        "channel":null,"rate_hz":null,"unit":"ms"},"title":"","notes":"","started_ms":null,
        "duration_s":50.0,"missing_s":0.0,"bytes":250,"warnings":[],"person":"7f",
        "symptoms":[{"sample":2500,"time_s":2.5,"feelings":["chest_tightness"],"activity":null,"note":"",
        "length_s":10.0,"is_recalled":true}],"log":[{"kind":"dose","start_s":1.5,"length_s":null,"text":"D"}]}"#;
    let settings = r#"{"version":1,"reminder_minute":435,"is_locked":true,"backed_up_unix_ms":5,"wearer":"1",
        "others_sensors":{"7f":{"board":{"address":"A","name":"H10"},"kind":null,"unframed_gain":null,
        "sketch_bits":null}}}"#;

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("settings.json"), settings).unwrap();
    let home = Home::open(folder.path()).unwrap();
    let mut inbox = home.inbox().unwrap();
    for (name, text) in [
        ("leadline-backup.json", list),
        ("report.pdf", "%PDF"),
        ("people.json", people),
        ("companions/rr.imported/files/rr.txt", &"1000\n".repeat(50)),
        ("rr.imported", imported),
    ] {
        std::fs::write(inbox.place(name).unwrap(), text).unwrap();
    }
    assert_eq!((inbox.take_in(home.library(), None), inbox.taken().refused.len()), (None, 0));

    let it = home.library().list().unwrap().recordings.remove(0);
    let symptom = &it.symptoms[0];
    assert_eq!(symptom.diary.feelings, [Feeling::ChestTightness]);
    assert_eq!((symptom.length_s, symptom.is_recalled), (Some(10.0), true));
    assert_eq!(
        (it.log[0].kind, it.log[0].start_s, it.log[0].text.as_str()),
        (LogKind::Dose, 1.5, "D")
    );
    home.set_wearer(it.person.as_deref()).unwrap();
    let person = home.wearer().unwrap().unwrap();
    assert_eq!((person.born(), person.sex), (Some(jiff::civil::date(1950, 3, 2)), Some(Sex::Male)));
    assert!(person.has_known_af);
    assert_eq!(
        [person.name, person.record_number, person.medicines, person.conditions],
        ["珉", "R", "M", "C"]
    );
    let settings = home.settings();
    assert_eq!(
        (settings.reminder_minute, settings.is_locked, settings.backed_up_unix_ms),
        (Some(435), true, Some(5))
    );
    assert_eq!(settings.board.unwrap().address, "A");
}

#[test]
fn a_recordings_person_log_programme_and_symptom_timing_open_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.leadline");
    std::fs::write(&path, include_bytes!("samples/version-1.leadline")).unwrap();
    let library = Library::open(folder.path()).unwrap();
    let sample = library.summary(&path).unwrap().symptoms[0].sample;
    for json in [
        r#"{"person":{"id":"7f"}}"#,
        r#"{"log":{"kind":"off_for_shower","start_s":2.0,"length_s":3.0,"text":""}}"#,
        r#"{"log":{"kind":"sleep","start_s":4.0,"length_s":null,"text":""}}"#,
        r#"{"no_log":{"start_s":4.0}}"#,
        r#"{"log":{"kind":"marker","start_s":6.0,"length_s":null,"text":"Music"}}"#,
        r#"{"programme":{"training":{"muscle":"Biceps","side":"left","target_percent":40.0,"sets":2,
            "repetitions":2,"work_s":3.0,"rest_s":2.0,"set_rest_s":9.0},"cues":[{"name":"Open","length_s":60.0}],
            "rounds":1,"markers":["Music"],"sound":true,"vibration":false}}"#,
        &format!(r#"{{"symptom_timing":{{"sample":{sample},"length_s":6.0,"is_recalled":true}}}}"#),
    ] {
        leadline_library::append(&path, &serde_json::from_str(json).unwrap()).unwrap();
    }
    let it = library.summary(&path).unwrap();
    assert_eq!((it.person.as_deref(), it.symptoms[0].length_s), (Some("7f"), Some(6.0)));
    let log: Vec<_> =
        it.log.iter().map(|entry| (entry.kind, entry.start_s, entry.end_s())).collect();
    assert_eq!(log, [(LogKind::OffForShower, 2.0, 5.0), (LogKind::Marker, 6.0, 6.0)]);
    let programme = it.programme.unwrap();
    assert_eq!((programme.length_s(), &programme.cues[0].name[..]), (Some(42.0), "Open"));
    assert_eq!(programme.training.unwrap().side, Some(leadline_monitor::programme::Side::Left));
}

#[test]
fn version_2_corrections_apply_whole() {
    use files::ecg::{Class, EpisodeKind};
    let corrections = r#"{"version":2,"relabelled":[],"dismissed":[{"kind":"pause","start_s":50.0,"end_s":53.0}],
        "beats":[{"time_s":10.0,"class":"V"},{"time_s":20.0,"class":null},{"time_s":30.5,"class":"S"}],
        "added":[{"kind":"af","start_s":60.0,"end_s":95.0}],"confirmed":[{"kind":"pause","start_s":19.0,"end_s":21.0}],
        "noise":[{"start_s":39.5,"end_s":44.5}],"limits":{"slow_bpm":45.0,"fast_bpm":140.0,"pause_s":1.5},
        "person":{"id":"","name":"受檢者","birth_date":"1950-03-02","sex":"female","record_number":"7",
        "medicines":"M","conditions":"C","has_known_af":true},
        "report":{"indication":"I","referrer":"R","conclusion":"結論","strips":[{"start_s":8.0,"end_s":15.0,"caption":"S"}],
        "has_only_chosen_strips":true},"concluded_on":"4dff1aed4e9bece0",
        "signed":{"name":"Test reviewer","date":"2026-12-25 22:03","checksum":"715ad4dc748b27ba"},"duration_s":103.0}"#;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rr.txt");
    std::fs::write(&path, "1000\n".repeat(50) + "3000\n" + &"1000\n".repeat(50)).unwrap();
    std::fs::write(folder.path().join("rr.txt.corrections.json"), corrections).unwrap();
    let mut case = desk::Case::at(&path).unwrap();
    case.input.holds_intervals = true;
    let desk = desk::Desk::open(case.clone(), &case.open().unwrap(), &mut |_| true).unwrap();

    let findings = desk.heart().unwrap();
    let total = &findings.total;
    assert_eq!((total.beats, total.of(Class::V), total.of(Class::S)), (97, 1, 1));
    assert_eq!((total.af_s, total.unreadable_s, findings.limits().fast_bpm), (35.0, 5.0, 140.0));
    let [pause] = findings.episodes_of(EpisodeKind::Pause).collect::<Vec<_>>()[..] else {
        panic!()
    };
    assert!(pause.start_s == 19.0 && findings.is_confirmed(pause));
    let review = desk.review();
    assert_eq!([&review.indication, &review.referrer, &review.strips[0].caption], ["I", "R", "S"]);
    assert_eq!(desk.person().unwrap().name, "受檢者");
    assert!(review.has_only_chosen_strips && desk.warnings().is_empty());
    assert!(
        matches!(desk.status(), desk::Status::Signed(_))
            && !desk.is_conclusion_older_than_findings()
    );
}
