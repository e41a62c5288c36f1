//! The list's results and the trends are one person's, are up to date, and cost no second reading.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use jiff::civil::date;
use leadline_monitor::assessment::{ResultGroup, Urgency};
use leadline_monitor::files::ecg::Class;
use leadline_monitor::study::{Correction, Parcel, Task};
use leadline_monitor::*;
use leadline_testkit::made_up::Heart;
use leadline_testkit::made_up::Origin::Sinus;

use crate::phone::*;

fn first_quarter(person: Option<String>) -> Selection {
    Selection { person, dates: date(2026, 1, 1)..=date(2026, 3, 31) }
}

#[test]
fn a_list_of_a_thousand_opens_again_with_none_of_them_read() {
    let phone = Phone::new();
    let first = phone.stage(&af_check(), 0);
    phone.library().digest(&first, &Task::default()).unwrap();
    for number in 1..1000 {
        fs::copy(&first, first.with_file_name(format!("{number}.leadline"))).unwrap();
    }
    let before = phone.library().list().unwrap().recordings;
    // Were any of them read now, it would be listed as damaged.
    for summary in &before {
        fs::write(&summary.path, vec![0; summary.bytes as usize]).unwrap();
    }
    let after = Library::open(phone.library().folder()).unwrap().list().unwrap().recordings;
    assert!(after.len() == 1000 && after == before);
    let digest = after.iter().find(|it| it.path == first).unwrap().digest.as_ref().unwrap();
    assert_eq!(digest.group, ResultGroup::Af);
}

#[test]
fn a_listed_result_never_outlives_what_it_rests_on() {
    let phone = Phone::new();
    let library = phone.library();
    let path = phone.stage(&af_check(), 0);
    let urgency_anew = || {
        assert_eq!(library.summary(&path).unwrap().digest, None);
        library.digest(&path, &Task::default()).unwrap();
        library.summary(&path).unwrap().digest.unwrap().urgency
    };
    assert_eq!(urgency_anew(), Urgency::Today);
    let known = phone.add_person("Dad", |dad| dad.has_known_af = true);
    library.assign(&path, Some(&known)).unwrap();
    assert_eq!(urgency_anew(), Urgency::Routine);
    library.place_symptom(&path, None, at(10.0), felt(Feeling::Breathlessness)).unwrap();
    assert_eq!(urgency_anew(), Urgency::Today);
    phone.study(&path).correct(Correction::Relabel(0, Class::Q)).unwrap();
    urgency_anew();
}

#[test]
fn trends_count_only_that_persons_real_recordings_of_those_dates() {
    let phone = Phone::new();
    let nameless = phone.stage(&af_check(), 20);
    let dad = phone.add_person("Dad", |_| {});
    for day in [-1, 10, 89, 90] {
        phone.stage(&sinus_check(), day);
    }
    let af = phone.stage(&af_check(), 88);
    phone.library().log(&af, None, LogKind::Dose, at(-60.0), "").unwrap();
    phone.library().place_symptom(&af, None, at(10.0), felt(Feeling::Palpitations)).unwrap();
    phone.home.set_wearer(Some(&phone.add_person("Mum", |_| {}))).unwrap();
    phone.stage(&af_check(), 30);

    let selection = first_quarter(Some(dad));
    assert_eq!(phone.library().trends(&selection).unwrap().whole.results, [0, 0, 0, 3]);
    let pack = phone.library().pack_history(
        &selection,
        &Parcel::default(),
        &phone.outbox(),
        &Task::default(),
    );
    let summary = words_in(&pack.unwrap()[0]);
    assert!(
        summary.contains("found in 1 of 3 recordings") && !summary.contains("Mum"),
        "{summary}"
    );

    let trends = phone.library().trends(&selection).unwrap();
    assert_eq!((trends.whole.results, trends.nameless), ([2, 1, 0, 0], vec![nameless]));
    assert_eq!(*trends.periods[0].dates.start(), date(2026, 1, 11));
    let last = trends.periods.last().unwrap();
    assert_eq!(last.dates, date(2026, 3, 25)..=date(2026, 3, 31));
    assert_eq!((last.results, last.symptoms, last.doses), ([1, 1, 0, 0], 1, 1));
    assert!((0.45..0.55).contains(&last.af_share().unwrap()), "{last:?}");
}

#[test]
fn a_summary_names_what_lies_beside_a_headline() {
    let summary_of = |heart: Heart| {
        let phone = Phone::new();
        phone.stage(&heart, 0);
        let parcel = Parcel::default();
        let task = Task::default();
        let files =
            phone.library().pack_history(&first_quarter(None), &parcel, &phone.outbox(), &task);
        words_in(&files.unwrap()[0])
    };
    let with_pause = summary_of(af_check().fibrillation(200.0).beat(Sinus, 5.0).fibrillation(60.0));
    assert!(
        with_pause.contains("Signs of atrial fibrillation That is the gravest"),
        "{with_pause}"
    );
    assert!(with_pause.contains("Also found: "), "{with_pause}");
    // In the banner, over its strip, and in the recording's row.
    assert_eq!(with_pause.matches("5.0 s").count(), 3, "{with_pause}");

    let silent = summary_of(Heart::default().sinus(200.0, 70.0).flat(12.0).sinus(200.0, 70.0));
    assert!(silent.contains("No beats for") && !silent.contains("Nothing was found"), "{silent}");
}

#[test]
fn a_removed_persons_recordings_are_not_offered_to_another() {
    let phone = Phone::new();
    let mum = phone.add_person("Mum", |_| {});
    phone.stage(&sinus_check(), 0);
    phone.home.remove_person(&mum).unwrap();
    let nobodys = phone.stage(&sinus_check(), 1);
    let selection = first_quarter(Some(phone.add_person("Dad", |_| {})));
    assert_eq!(phone.library().trends(&selection).unwrap().nameless, [nobodys]);
}

#[test]
fn a_backup_is_due_once_a_recording_has_waited_two_weeks_for_one() {
    let phone = Phone::new();
    let path = phone.stage(&sinus_check(), 0);
    let is_due = || phone.home.backup_is_due(&phone.library().list().unwrap().recordings);
    assert!(!is_due());
    let long_ago = SystemTime::now() - Duration::from_secs(15 * 86_400);
    File::options().append(true).open(path).unwrap().set_modified(long_ago).unwrap();
    assert!(is_due());
    let now_ms = jiff::Timestamp::now().as_millisecond();
    phone.home.change_settings(|settings| settings.backed_up_unix_ms = Some(now_ms)).unwrap();
    assert!(!is_due());
}
