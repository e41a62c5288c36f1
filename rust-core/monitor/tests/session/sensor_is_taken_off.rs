//! A break holds the alerts and is no standstill. Forgetting to end it costs neither signal nor alerts.

use std::path::Path;

use leadline_monitor::assessment::Verdict;
use leadline_monitor::*;
use leadline_records::recording::{Entry, LogEntry};
use leadline_testkit::made_up::{Heart, RATE_HZ};

use crate::rig::*;

fn worn() -> Rig {
    let rig = Rig::record(clean(), None);
    rig.session.advance(30.0);
    rig
}

fn set_lead_off(rig: &Rig, is_off: bool) {
    rig.board.with(|board| board.set_lead_off(is_off));
}

/// The start and the length of each, to ten seconds.
fn breaks(path: &Path) -> Vec<(f64, Option<f64>)> {
    let rounded = |seconds: f64| (seconds / 10.0).round() * 10.0;
    let log = files::info(&path.into()).unwrap().journal.log;
    log.iter().map(|it| (rounded(it.start_s), it.length_s.map(rounded))).collect()
}

#[test]
fn it_ends_by_itself_when_the_signal_is_back() {
    let rig = worn();
    rig.session.take_off(LogKind::OffForShower).unwrap();
    set_lead_off(&rig, true);
    rig.session.advance(600.0);
    assert_eq!(rig.session.status().alerts, []);
    set_lead_off(&rig, false);
    rig.session.advance(80.0);
    assert_eq!(rig.recording().time_off, None);
    assert_eq!(breaks(&rig.recording().path.unwrap()), [(30.0, Some(600.0))]);

    set_lead_off(&rig, true);
    rig.session.advance(130.0);
    assert_eq!(rig.session.status().alerts, [Alert::Lead]);
}

#[test]
fn it_ends_by_itself_also_while_power_is_saved() {
    let rig = Rig::record(with_card(clean()), None);
    rig.session.save_power(true);
    rig.session.advance(100.0);
    rig.session.take_off(LogKind::OffForBattery).unwrap();
    set_lead_off(&rig, true);
    rig.session.advance(300.0);
    set_lead_off(&rig, false);
    rig.session.advance(900.0);
    assert_eq!(rig.recording().time_off, None);
    assert!(rig.session.status().saving_power);
}

#[test]
fn a_break_that_was_never_ended_hides_no_later_standstill() {
    let folder = tempfile::tempdir().unwrap();
    let heart = Heart::default().sinus(60.0, 72.0).flat(60.0).sinus(200.0, 72.0);
    let samples = heart.still(40.0).sinus(60.0, 72.0).samples();
    let home = Home::open(folder.path()).unwrap();
    let path = rehearsal::stage_recording(&home, &samples, RATE_HZ, 0).unwrap();
    let entry = Entry::Log(LogEntry::new(LogKind::OffForBattery, 50.0));
    leadline_library::append(&path, &entry).unwrap();
    let assessment = files::analyze(&path.into()).unwrap().assessment().unwrap();
    assert_eq!(assessment.verdict, Verdict::Standstill);
    assert_eq!(assessment.beatless, []);
}

#[test]
fn it_outlasts_the_app_but_not_an_hour() {
    let rig = worn();
    rig.session.take_off(LogKind::OffForElectrodes).unwrap();
    set_lead_off(&rig, true);
    let path = rig.recording().path.unwrap();
    rehearsal::Rehearsal::abandon(&rig.session);
    let plan = Plan::new(path.parent().unwrap(), None);
    let rig = rig.relaunch(|options| options.resume = Some((path.clone(), plan)));
    rig.session.advance(3500.0);
    assert_eq!(rig.session.status().alerts, []);
    rig.session.advance(240.0);
    assert_eq!(rig.session.status().alerts, [Alert::Lead]);
    assert_eq!(breaks(&path), [(30.0, Some(3600.0))]);
}

#[test]
fn a_quiet_line_in_a_break_is_no_standstill_but_a_rhythm_in_one_is_still_read() {
    let verdict = |middle: fn(Heart) -> Heart, takes_a_break: bool| {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("heart.csv");
        std::fs::write(
            &input,
            middle(Heart::default().sinus(200.0, 72.0)).sinus(100.0, 72.0).csv(),
        )
        .unwrap();
        let rig = Rig::record(Demo { input: Some(input.into()), ..clean() }, Some(320.0));
        rig.session.advance(190.0);
        if takes_a_break {
            rig.session.take_off(LogKind::OffForOther).unwrap();
        }
        rig.session.advance(150.0);
        files::analyze(&rig.recording().path.unwrap().into()).unwrap().assessment().unwrap().verdict
    };
    assert_eq!(verdict(|heart| heart.still(40.0), false), Verdict::Standstill);
    assert_eq!(verdict(|heart| heart.still(40.0), true), Verdict::Regular);
    assert_eq!(
        verdict(|heart| heart.ventricular_fibrillation(40.0), true),
        Verdict::VentricularFibrillation
    );
}

#[test]
fn a_week_on_a_battery_that_is_not_full_needs_its_changes() {
    let rig = worn();
    let status = rig.session.status();
    assert_eq!(status.battery_percent(), Some(60));
    let changes_s = status.battery_life().unwrap().changes_s(7.0 * 86_400.0);
    assert_eq!(changes_s.iter().map(|it| (it / 3600.0).round()).collect::<Vec<_>>(), [41.0, 110.0]);
}
