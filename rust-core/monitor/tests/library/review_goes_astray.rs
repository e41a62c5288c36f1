use std::path::Path;

use leadline_monitor::assessment::{Urgency, Verdict};
use leadline_monitor::desk::{Case, Correction, Desk, Status};
use leadline_monitor::files::ecg::{Class, EpisodeKind, Limits, Span};
use leadline_monitor::files::{Language, Reporting};
use leadline_testkit::made_up::{Heart, Origin};
use tempfile::TempDir;

use crate::phone::words_in;

fn open(path: &Path) -> Desk {
    let case = Case::at(path).unwrap();
    let document = case.open().unwrap();
    Desk::open(case, &document, &mut |_| true).unwrap()
}

/// With `middle` from 60 s on.
fn desk_with(middle: impl FnOnce(Heart) -> Heart) -> (Desk, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let heart = middle(Heart::default().sinus(60.0, 60.0)).sinus(60.0, 60.0);
    std::fs::write(folder.path().join("a.csv"), heart.csv()).unwrap();
    (open(&folder.path().join("a.csv")), folder)
}

fn span(start_s: f64, end_s: f64) -> Span {
    Span { start_s, end_s }
}

fn spans(desk: &Desk, kind: EpisodeKind) -> Vec<(f64, f64)> {
    desk.heart()
        .unwrap()
        .episodes_of(kind)
        .map(|it| (it.start_s.round(), it.end_s.round()))
        .collect()
}

fn first(desk: &Desk, kind: EpisodeKind) -> (EpisodeKind, Span) {
    (kind, desk.heart().unwrap().episodes_of(kind).next().unwrap().span())
}

#[test]
fn each_kind_of_episode_can_be_added_is_never_called_regular_and_can_be_taken_back() {
    let (mut desk, _folder) = desk_with(|heart| heart);
    let found = desk.heart().unwrap().total.clone();
    for &kind in EpisodeKind::ALL {
        desk.correct(Correction::Add(kind, span(19.9, 55.1))).unwrap();
        assert_eq!(spans(&desk, kind), [(20.0, 55.0)], "{kind:?}");
        assert_ne!(desk.assessment().unwrap().verdict, Verdict::Regular, "{kind:?}");
        let (kind, listed) = first(&desk, kind);
        desk.correct(Correction::Dismiss(kind, listed)).unwrap();
        assert_eq!(desk.heart().unwrap().total, found, "{kind:?}");
        assert_eq!(desk.assessment().unwrap().verdict, Verdict::Regular, "{kind:?}");
    }
}

#[test]
fn a_run_that_is_renamed_or_resized_takes_its_beats_along() {
    let (mut desk, _folder) = desk_with(|heart| heart.beats(Origin::Ventricular, 20, 150.0));
    let counts = |desk: &Desk| [Class::V, Class::S].map(|it| desk.heart().unwrap().total.of(it));
    let run = first(&desk, EpisodeKind::VentricularTachycardia);
    assert_eq!(counts(&desk), [20, 0]);
    desk.correct(Correction::Replace(run, (run.0, span(60.2, 64.2)))).unwrap();
    assert_eq!(counts(&desk), [10, 0]);
    desk.undo().unwrap();
    desk.correct(Correction::Replace(run, (EpisodeKind::Svt, run.1))).unwrap();
    assert_eq!((counts(&desk), spans(&desk, run.0)), ([0, 20], vec![]));
    assert_eq!(desk.assessment().unwrap().verdict, Verdict::SupraventricularRun);
}

#[test]
fn fibrillation_that_is_renamed_a_tachycardia_stays_urgent_though_it_has_no_beats() {
    let (mut desk, _folder) = desk_with(|heart| heart.ventricular_fibrillation(40.0));
    let found = first(&desk, EpisodeKind::VentricularFibrillation);
    desk.correct(Correction::Replace(found, (EpisodeKind::VentricularTachycardia, found.1)))
        .unwrap();
    let assessment = desk.assessment().unwrap();
    assert_eq!((assessment.verdict, assessment.urgency), (Verdict::VentricularRun, Urgency::Now));
    assert_eq!(spans(&desk, EpisodeKind::Unreadable), []);
}

#[test]
fn noise_is_neither_a_pause_nor_fibrillation_and_a_deleted_beat_can_make_a_pause() {
    let (mut desk, _folder) = desk_with(|heart| heart);
    desk.correct(Correction::Add(EpisodeKind::Af, span(10.0, 50.0))).unwrap();
    desk.correct(Correction::Add(EpisodeKind::Unreadable, span(20.3, 30.3))).unwrap();
    assert_eq!(spans(&desk, EpisodeKind::Af), [(10.0, 20.0), (30.0, 50.0)]);
    assert_eq!(spans(&desk, EpisodeKind::Pause), []);
    assert_eq!(desk.assessment().unwrap().beatless, []);

    desk.correct(Correction::DeleteBeats(span(79.5, 81.5))).unwrap();
    assert_eq!(spans(&desk, EpisodeKind::Pause), [(79.0, 82.0)]);
    desk.correct(Correction::AddBeat(80.6, Class::V)).unwrap();
    assert_eq!(spans(&desk, EpisodeKind::Pause), []);
    let mut limits = Limits::default();
    limits.pause_s = 1.5;
    desk.correct(Correction::SetLimits(limits)).unwrap();
    assert_eq!(spans(&desk, EpisodeKind::Pause), [(79.0, 81.0)]);
}

#[test]
fn a_dismissed_pause_sets_no_lowest_rate() {
    let (mut desk, _folder) = desk_with(|heart| heart.beat(Origin::Sinus, 4.0));
    let lowest_bpm = |desk: &Desk| desk.heart().unwrap().total.rates.unwrap().min.bpm;
    assert!(lowest_bpm(&desk) < 40.0);
    let (kind, pause) = first(&desk, EpisodeKind::Pause);
    desk.correct(Correction::Dismiss(kind, pause)).unwrap();
    assert!(lowest_bpm(&desk) > 59.0);
    desk.correct(Correction::Reinstate(kind, pause)).unwrap();
    assert_eq!(spans(&desk, kind), [(60.0, 64.0)]);
}

#[test]
fn a_signature_holds_only_for_what_was_signed() {
    let (mut desk, folder) = desk_with(|heart| heart.beat(Origin::Sinus, 3.5));
    let path = folder.path().join("a.csv");
    let is_signed = |desk: &Desk| matches!(desk.status(), Status::Signed(_));
    let mut review = desk.review().clone();
    review.conclusion = Some("One pause.".into());
    desk.set_review(review.clone()).unwrap();
    desk.sign("Test reviewer").unwrap();
    assert!(is_signed(&open(&path)));

    review.referrer = "A clinic".into();
    desk.set_review(review).unwrap();
    assert!(!is_signed(&desk));
    desk.undo().unwrap();
    assert!(is_signed(&desk) && !desk.is_conclusion_older_than_findings());
    desk.correct(Correction::LabelBeats(span(9.5, 10.5), Class::S)).unwrap();
    assert!(!is_signed(&desk) && desk.is_conclusion_older_than_findings());
    desk.undo().unwrap();

    for (name, anonymous, is_printed) in
        [(None, false, true), (Some("Another"), false, false), (None, true, false)]
    {
        let mut how = Reporting::default();
        how.pages.name = name.map(str::to_owned);
        how.pages.anonymous = anonymous;
        let out = folder.path().join(format!("{}-{anonymous}.pdf", name.is_some()));
        desk.report(&desk.case().open().unwrap(), &out, &how).unwrap();
        let words = words_in(&out);
        assert_eq!(
            [words.contains("Test reviewer"), !words.contains("Preliminary")],
            [is_printed; 2]
        );
        assert_eq!(words.contains("One pause."), !anonymous);
    }

    let stored = std::fs::read_to_string(&desk.case().corrections).unwrap();
    std::fs::write(&desk.case().corrections, stored.replace("One pause", "No pause")).unwrap();
    assert!(matches!(open(&path).status(), Status::ChangedSince(_)));
}

#[test]
fn corrections_are_not_lost_to_a_damaged_file_or_a_folder_that_cannot_be_written() {
    let (desk, folder) = desk_with(|heart| heart);
    let stored = desk.case().corrections.clone();
    std::fs::write(&stored, "{\"ver").unwrap();
    let mut desk = open(&folder.path().join("a.csv"));
    assert!(desk.warnings()[0].contains("damaged"));
    desk.correct(Correction::LabelBeats(span(9.5, 10.5), Class::S)).unwrap();
    assert_eq!(std::fs::read(stored.with_extension("damaged")).unwrap(), b"{\"ver");

    assert!(desk.save_to(folder.path().join("a.csv")).is_err(), "it must replace no other file");
    assert!(desk.save_to(folder.path().join("a.csv/c.json")).is_err());
    assert!(
        desk.correct(Correction::LabelBeats(span(19.5, 20.5), Class::S)).is_err()
            && !desk.is_saved()
    );
    desk.save_to(folder.path().join("c.json")).unwrap();
    let mut case = Case::at(&folder.path().join("a.csv")).unwrap();
    case.corrections = folder.path().join("c.json");
    let again = Desk::open(case.clone(), &case.open().unwrap(), &mut |_| true).unwrap();
    assert!(again.draft(Language::English).contains("supraventricular 2 ("));
}

#[test]
fn recordings_that_share_a_file_are_not_each_others_leads_and_keep_their_own_corrections() {
    let folder = tempfile::tempdir().unwrap();
    let samples = Heart::default().sinus(30.0, 60.0).samples();
    let cell = samples.iter().map(|it| format!("{:.0}", 1000.0 * it)).collect::<Vec<_>>().join(",");
    let row =
        |day| format!("2024-03-0{day}T09:15:00+01:00,Electrocardiogram,250,30,1,\"{cell}\"\n");
    let path = folder.path().join("signal.csv");
    std::fs::write(
        &path,
        format!("date,type,frequency,duration,wearposition,signal\n{}{}", row(1), row(2)),
    )
    .unwrap();
    let second = || {
        let mut case = Case::at(&path).unwrap();
        case.input.channel = Some("1".into());
        let document = case.open().unwrap();
        assert!(document.other_traces(None).is_empty());
        Desk::open(case, &document, &mut |_| true).unwrap()
    };
    second().correct(Correction::LabelBeats(span(9.5, 10.5), Class::V)).unwrap();
    assert_eq!([open(&path), second()].map(|it| it.heart().unwrap().total.of(Class::V)), [0, 1]);
}
