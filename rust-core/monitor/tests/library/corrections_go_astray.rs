use leadline_monitor::files::Verdict;
use leadline_monitor::files::ecg::{Class, EpisodeKind};
use leadline_monitor::study::{Correction, Study};

use crate::phone::*;

fn pauses_s(study: &Study) -> Vec<f64> {
    study.heart().unwrap().episodes_of(EpisodeKind::Pause).map(|it| it.start_s.round()).collect()
}

#[test]
fn a_dismissed_episode_leaves_the_report_is_owned_up_to_and_can_come_back() {
    let phone = Phone::new();
    let path = phone.with_pauses();
    let mut study = phone.study(&path);
    assert!(
        phone.report(&study).contains("Pause: 2 times")
            && !phone.report(&study).contains("changed")
    );
    let span = study.heart().unwrap().episodes[0].span();
    study.correct(Correction::Dismiss(EpisodeKind::Pause, span)).unwrap();

    let path = phone.library().restore(&phone.library().delete(&path).unwrap()).unwrap();
    let mut study = phone.study(&path);
    assert_eq!(pauses_s(&study), [402.0]);
    let report = phone.report(&study);
    assert!(report.contains("Pause: once"), "{report}");
    assert!(report.contains("The user changed the automatic findings. 1 × Pause dismissed."));

    study.correct(Correction::Reinstate(EpisodeKind::Pause, span)).unwrap();
    assert_eq!(pauses_s(&phone.study(&path)), [80.0, 402.0]);
}

#[test]
fn a_relabelled_group_outlasts_a_new_analysis_and_no_sample_changes() {
    let phone = Phone::new();
    let Some(path) = phone.public_record("mitdb/119") else { return };
    let mut study = phone.study(&path);
    let (found, trace) =
        (study.heart().unwrap().clone(), study.strip(0.0, 60.0, 900).unwrap().columns);
    let group = found.groups.iter().position(|it| it.class == Class::V).unwrap();
    study.correct(Correction::Relabel(group, Class::S)).unwrap();
    study.correct(Correction::Relabel(group, Class::N)).unwrap();

    let kept =
        files_under(phone.folder.path()).into_iter().find(|it| it.ends_with("findings")).unwrap();
    std::fs::remove_file(kept).unwrap();
    let mut study = phone.study(&path);
    let beats = found.groups[group].beats;
    assert_eq!(study.heart().unwrap().total.of(Class::V), found.total.of(Class::V) - beats);
    assert!(beats > 400 && phone.report(&study).contains(&format!("{beats} × V relabelled as N")));
    assert_eq!(study.strip(0.0, 60.0, 900).unwrap().columns, trace);

    study.correct(Correction::Relabel(group, Class::V)).unwrap();
    assert_eq!(phone.study(&path).heart().unwrap().episodes, found.episodes);
}

#[test]
fn erasing_leaves_nothing_of_a_recording() {
    let phone = Phone::new();
    let path = phone.with_pauses();
    let mut study = phone.study(&path);
    study.correct(Correction::Relabel(0, Class::Q)).unwrap();
    assert_eq!(files_under(phone.library().folder()).len(), 4);
    let deleted = phone.library().delete(&path).unwrap();
    let namesake = phone.with_pauses();
    assert_eq!(phone.study(&namesake).heart().unwrap().relabelled().count(), 0);
    phone.library().erase(&deleted).unwrap();
    assert_eq!(pauses_s(&phone.study(&namesake)).len(), 2);
    phone.library().erase(&phone.library().delete(&namesake).unwrap()).unwrap();
    assert_eq!(files_under(phone.library().folder()), [] as [&std::path::Path; 0]);
}

#[test]
fn a_recording_that_cannot_be_erased_keeps_neither_the_library_shut_nor_the_others() {
    let phone = Phone::new();
    let paths = [10.0, 11.0, 12.0].map(|seconds| phone.record(leadline_wire::Signal::Ecg, seconds));
    phone.study(&paths[0]);
    // A file in the place of its folder of findings cannot be removed as a folder.
    let findings = files_under(phone.library().folder());
    let findings = findings.iter().find(|it| it.ends_with("findings")).unwrap();
    std::fs::remove_dir_all(findings.parent().unwrap()).unwrap();
    std::fs::write(findings.parent().unwrap(), "").unwrap();
    let long_ago = std::time::SystemTime::now() - 2 * leadline_monitor::KEEP_DELETED;
    for path in &paths[..2] {
        let deleted = std::fs::File::open(phone.library().delete(path).unwrap()).unwrap();
        deleted.set_modified(long_ago).unwrap();
    }

    let library = leadline_monitor::Library::open(phone.library().folder()).unwrap();
    assert_eq!(library.list().unwrap().recordings.len(), 1);
    assert_eq!(library.list_deleted().unwrap().recordings.len(), 1);
}

#[test]
fn a_new_label_does_not_make_noise_readable() {
    let Some(header) = leadline_testkit::public_data("cinc2017/A00056.hea") else { return };
    let mut findings = leadline_monitor::files::analyze(&header.into()).unwrap().ecg.unwrap();
    assert_eq!(Verdict::of(&findings), Verdict::Unreadable);
    findings.relabel(0, Class::Q);
    assert_eq!(Verdict::of(&findings), Verdict::Unreadable);
}

#[test]
fn damaged_corrections_are_told_of_until_new_ones_are_made() {
    let phone = Phone::new();
    let path = phone.with_pauses();
    let dismiss_first = |study: &mut Study| {
        let span = study.heart().unwrap().episodes[0].span();
        study.correct(Correction::Dismiss(EpisodeKind::Pause, span)).unwrap();
    };
    dismiss_first(&mut phone.study(&path));
    assert!(!phone.study(&path).has_lost_corrections());

    let mut files = files_under(phone.folder.path()).into_iter();
    std::fs::write(files.find(|it| it.ends_with("corrections.json")).unwrap(), "{\"ver").unwrap();
    assert!(phone.study(&path).has_lost_corrections());
    let mut study = phone.study(&path);
    assert!(study.has_lost_corrections());
    assert_eq!(pauses_s(&study), [80.0, 402.0]);

    dismiss_first(&mut study);
    assert!(!phone.study(&path).has_lost_corrections());
}
