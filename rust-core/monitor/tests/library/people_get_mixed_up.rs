//! A report carries its own person's details and words, and nobody else's.

use leadline_monitor::study::Parcel;
use leadline_monitor::*;

use crate::phone::*;

fn board(address: &str) -> Option<KnownBoard> {
    Some(KnownBoard { address: address.into(), name: "Board".into(), unframed: None })
}

#[test]
fn a_recording_keeps_its_person_whoever_is_measured_next() {
    let phone = Phone::new();
    let nobodys = phone.record(Signal::Ecg, 12.0);
    let dad = phone.add_person("Dad 珉媖瑠", |dad| {
        dad.birth_date = Some("1950-03-02".into());
        dad.sex = Some(Sex::Male);
        dad.record_number = "A-17".into();
    });
    let his = phone.stage(&sinus_check(), 0);
    phone.library().label(&his, "Morning", "Flecainide 100 mg at 7:00").unwrap();
    let mum = phone.add_person("Mum", |mum| mum.medicines = "Bisoprolol".into());
    phone.home.set_wearer(Some(&mum)).unwrap();
    let hers = phone.record(Signal::Ecg, 12.0);

    let person = |path| phone.library().summary(path).unwrap().person;
    assert_eq!([person(&nobodys), person(&his), person(&hers)], [None, Some(dad), Some(mum)]);
    let report = phone.report(&phone.study(&his));
    for words in [
        "Dad 珉媖瑠",
        "Born 1950-03-02 (aged 75); Male; Record number A-17",
        "Title: Morning",
        "Notes: Flecainide 100 mg at 7:00",
    ] {
        assert!(report.contains(words), "{words}: {report}");
    }
    assert!(!report.contains("Mum") && !report.contains("Bisoprolol"), "{report}");
    assert!(phone.report(&phone.study(&nobodys)).contains("not stated"));
}

#[test]
fn an_anonymous_parcel_has_no_detail_and_no_words() {
    let phone = Phone::new();
    phone.add_person("SECRET", |person| {
        person.birth_date = Some("1950-03-02".into());
        person.record_number = "SECRET".into();
        person.medicines = "SECRET".into();
        person.conditions = "SECRET".into();
    });
    let path = phone.stage(&sinus_check(), 0);
    phone.library().label(&path, "SECRET", &"SECRET ".repeat(250)).unwrap();
    phone.library().log(&path, None, LogKind::Dose, at(10.0), "SECRET").unwrap();
    let study = phone.study(&path);
    assert_eq!(phone.report(&study).matches("SECRET").count(), 257);

    let mut parcel = Parcel::default();
    parcel.pages.anonymous = true;
    parcel.with_recording = true;
    let [pdf] = &phone.pack(&study, &parcel)[..] else { panic!() };
    let report = words_in(pdf);
    assert!(report.contains("Dose taken"), "{report}");
    assert!(!report.contains("SECRET") && !report.contains("1950"), "{report}");
}

#[test]
fn only_what_no_font_has_is_called_unprintable() {
    assert_eq!(files::unprintable("王珉媖瑠堃陈 Núñez\n\u{10fffd}\u{10fffd}"), "\u{10fffd}");
}

#[test]
fn each_person_gets_their_own_sensor_back_and_forgetting_one_leaves_the_others_key() {
    let phone = Phone::new();
    let home = &phone.home;
    let [dad, mum, gran] = ["Dad", "Mum", "Gran"].map(|name| phone.add_person(name, |_| {}));
    home.change_settings(|settings| settings.board = board("DAD")).unwrap();
    home.set_wearer(Some(&mum)).unwrap();
    home.change_settings(|settings| settings.board = board("MUM")).unwrap();
    let keys = phone.folder.path().join("home/pairing-key");
    let key = "ab".repeat(16);
    std::fs::write(&keys, format!("leadline-key-2\nprivate {key} DAD\nprivate {key} MUM\n"))
        .unwrap();
    let sensor_of = |person: &str| {
        home.set_wearer(Some(person)).unwrap();
        home.settings().board
    };
    assert_eq!([&gran, &dad, &mum].map(|it| sensor_of(it)), ["MUM", "DAD", "MUM"].map(board));

    home.forget_board().unwrap();
    assert_eq!(
        std::fs::read_to_string(keys).unwrap(),
        format!("leadline-key-2\nprivate {key} DAD\n")
    );
    assert_eq!([&gran, &dad].map(|it| sensor_of(it)), [None, board("DAD")]);
}

#[test]
fn a_recording_waits_for_the_card_of_its_own_persons_board() {
    let phone = Phone::new();
    let home = &phone.home;
    let [dad, mum] = ["Dad", "Mum"].map(|name| phone.add_person(name, |_| {}));
    home.change_settings(|settings| settings.board = board("DAD")).unwrap();
    let card = DemoCard::Scratch(std::env::temp_dir());
    let mut away = Demo { pace: Pace::Stepped, card, ..Demo::default() };
    away.conditions.outages_s.push(10.0..900.0);
    let session = Session::start(Board::Demo(away), Signal::Ecg).unwrap();
    session.record(home.plan(Some(30.0))).unwrap();
    session.advance(60.0);
    let lacking = session.status().recording.unwrap().path.unwrap();
    drop(session);

    home.set_wearer(Some(&mum)).unwrap();
    assert_eq!(home.options().collect, std::slice::from_ref(&lacking));
    home.change_settings(|settings| settings.board = board("MUM")).unwrap();
    assert!(home.options().collect.is_empty());
    home.set_wearer(Some(&dad)).unwrap();
    assert_eq!(home.options().collect, [lacking]);
}
