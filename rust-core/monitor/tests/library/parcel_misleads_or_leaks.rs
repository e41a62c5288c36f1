use leadline_monitor::files::ecg::Class;
use leadline_monitor::study::{Correction, Format, Parcel, Task};
use leadline_monitor::*;

use crate::phone::*;

fn everything(anonymous: bool) -> Parcel {
    let mut parcel = Parcel::default();
    parcel.formats = vec![Format::Edf, Format::Wfdb, Format::Csv];
    (parcel.pages.name, parcel.pages.anonymous) = (Some("Testname".into()), anonymous);
    parcel
}

#[test]
fn name_date_and_notes_go_only_where_they_are_wanted() {
    let phone = Phone::new();
    let path = phone.record(Signal::Ecg, 120.0);
    let study = phone.study(&path);
    let mark = phone.library().summary(&path).unwrap().symptoms[0].sample;
    let diary =
        Diary { feelings: vec![Feeling::Dizziness], activity: None, note: "Ownwords".into() };
    phone.library().describe_symptom(&path, mark, diary).unwrap();
    let year = jiff::Zoned::now().year().to_string();
    for anonymous in [false, true] {
        let files = phone.pack(&study, &everything(anonymous));
        assert_eq!(files.len(), 7);
        let (report, all) = (words_in(&files[0]), read_all(&files[1..]));
        let text: String = all.iter().map(|it| String::from_utf8_lossy(&it.1)).collect();
        for private in ["Testname", "Ownwords"] {
            assert_eq!(
                [report.contains(private), text.contains(private)],
                [!anonymous; 2],
                "{private}"
            );
        }
        assert!(
            all.iter().all(|it| it.0.starts_with("demo_ecg") && it.0.contains(&year) != anonymous)
        );
        assert_eq!(report.contains(&year), !anonymous);
        assert!(report.contains("Dizziness") && report.contains("report (demo)"), "{report}");
    }
}

#[test]
fn the_files_carry_the_corrections_and_open_on_another_phone() {
    let (phone, doctor) = (Phone::new(), Phone::new());
    let mut study = phone.study(&phone.record(Signal::Ecg, 120.0));
    study.correct(Correction::Relabel(0, Class::Q)).unwrap();
    let files = phone.pack(&study, &everything(false));
    let annotations =
        leadline_records::wfdb::read_annotations(files[3].with_extension("atr")).unwrap();
    let unclassified = annotations.iter().filter(|it| it.symbol == 'Q');
    assert_eq!(unclassified.count(), study.heart().unwrap().groups[0].beats);

    let (inbox, _) = doctor.open(&read_all(&files[1..5]), &[]);
    assert_eq!((inbox.taken().added.len(), inbox.taken().refused.len()), (2, 0));
    for path in &inbox.taken().added {
        assert_eq!(
            doctor.study(path).heart().unwrap().beats.len(),
            study.heart().unwrap().beats.len()
        );
        assert_eq!(doctor.library().summary(path).unwrap().symptoms.len(), 1);
    }
}

#[test]
fn a_cancelled_parcel_leaves_no_file() {
    let (phone, task) = (Phone::new(), Task::default());
    let study = phone.study(&phone.record(Signal::Ecg, 30.0));
    task.cancel();
    let packed = study.pack(phone.library(), &everything(false), &phone.outbox(), &task);
    assert!(matches!(packed, Err(Error::Cancelled)));
    assert_eq!(phone.outbox().read_dir().unwrap().count(), 0);
}

#[test]
fn language_and_paper_follow_the_phone() {
    let pages = [("en", "US"), ("zh-TW", "TW")].map(|it| Parcel::for_locale(it.0, it.1).pages);
    let (english, chinese) = (files::Language::English, files::Language::TraditionalChinese);
    assert_eq!(
        pages.map(|it| (it.language, it.paper)),
        [(english, files::PaperSize::Letter), (chinese, files::PaperSize::A4)]
    );
}

#[test]
fn a_name_in_a_columns_heading_is_left_out_too() {
    let phone = Phone::new();
    let table = "Testname ECG (mV)\n".to_owned() + &"0.1\n0.2\n".repeat(2000);
    let (inbox, _) = phone.open(&[("a.csv", table.into())], &[Answer::Rate(250.0)]);
    let files = phone.pack(&phone.study(&inbox.taken().added[0]), &everything(true));
    assert!(!words_in(&files[0]).contains("Testname"));
    assert!(read_all(&files).iter().all(|it| !String::from_utf8_lossy(&it.1).contains("Testname")));
}

#[test]
fn a_title_is_not_the_patients_name() {
    let phone = Phone::new();
    let path = phone.record(Signal::Ecg, 30.0);
    phone.library().label(&path, "Aftercoffee", "").unwrap();
    let mut parcel = Parcel::default();
    parcel.formats = vec![Format::Edf];
    let files = phone.pack(&phone.study(&path), &parcel);

    let report = words_in(&files[0]);
    assert!(!report.contains("Patient: Aftercoffee"), "{report}");
    let edf = std::fs::read(&files[1]).unwrap();
    let patient_field = String::from_utf8_lossy(&edf[8..88]);
    assert_eq!(patient_field.trim(), "X X X X");
}
