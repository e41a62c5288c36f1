//! Trainings and experiments on the virtual board: what is counted, compared, printed and exported.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use leadline_monitor::assessment::account::Account;
use leadline_monitor::files::Language;
use leadline_monitor::programme::{Cue, Programme, Side, Task, Training};
use leadline_monitor::study::Parcel;
use leadline_monitor::*;

use crate::phone::*;

type Row = HashMap<String, String>;

impl Phone {
    /// Starts `programme` on a board that sees `values`, in the unit that `heading` names.
    fn begin(
        &self,
        signal: Signal,
        heading: &str,
        rate_hz: f64,
        values: &[f64],
        programme: Programme,
    ) -> Session {
        let input = tempfile::Builder::new()
            .suffix(".csv")
            .tempfile_in(self.folder.path())
            .unwrap()
            .keep()
            .unwrap()
            .1;
        let rows =
            values.iter().enumerate().map(|(at, it)| format!("{},{it}\n", at as f64 / rate_hz));
        std::fs::write(&input, format!("time (s),{heading}\n{}", rows.collect::<String>()))
            .unwrap();
        let demo = Demo { pace: Pace::Stepped, input: Some(input.into()), ..Demo::default() };
        let session = Session::start(Board::Demo(demo), signal).unwrap();
        let mut plan = self.home.plan(None);
        plan.programme = Some(programme);
        session.record(plan).unwrap();
        session
    }

    /// A squeeze of `squeeze_mv`, and then two sets of two repetitions at these shares of 0.5 mV.
    fn train(&self, side: Side, squeeze_mv: f64, shares: [f64; 4]) -> (PathBuf, Effort) {
        let mut training = Training::default();
        (training.muscle, training.side) = ("Biceps".to_owned(), Some(side));
        (training.sets, training.repetitions) = (2, 2);
        (training.work_s, training.rest_s, training.set_rest_s) = (3.0, 2.0, 4.0);
        let mut programme = Programme::default();
        programme.training = Some(training);
        let mut shares = shares.into_iter();
        let mut values = Vec::new();
        for step in programme.steps() {
            let rms = match step.task {
                Task::Squeeze => squeeze_mv,
                Task::Work { .. } => 0.5 * shares.next().unwrap(),
                _ => 0.0,
            };
            // The wearer takes a moment to follow.
            let level = |at: usize| if at < 400 { 0.0 } else { rms } + 0.004;
            let tone = |at: usize| 2_f64.sqrt() * (TAU * 83.0 * at as f64 / 1000.0).sin();
            values.extend(
                (0..((step.end_s - step.start_s) * 1000.0) as usize).map(|at| level(at) * tone(at)),
            );
        }
        let session = self.begin(Signal::Emg, "EMG (mV)", 1000.0, &values, programme);
        session.advance(36.8);
        let effort = session.status().recording.unwrap().coaching.unwrap().effort.unwrap();
        (finish(&session, 5.0), effort)
    }

    fn account(&self, path: &Path) -> Account {
        self.study(path).account(self.library(), Language::English).unwrap().unwrap()
    }

    fn exported(&self, path: &Path, table: &str) -> Option<Vec<Row>> {
        let files = self.study(path).export_measures(self.library(), &self.outbox()).unwrap();
        let file =
            files.iter().find(|it| it.to_string_lossy().ends_with(&format!("_{table}.csv")))?;
        let text = std::fs::read_to_string(file).unwrap();
        let mut lines =
            text.trim_start_matches('\u{feff}').lines().map(|it| it.split(',').map(str::to_owned));
        let keys = lines.next().unwrap();
        Some(lines.map(|cells| keys.clone().zip(cells).collect()).collect())
    }
}

fn finish(session: &Session, seconds: f64) -> PathBuf {
    session.advance(seconds + 10.0);
    let recording = session.status().recording.unwrap();
    assert!(matches!(recording.ending, Some(Ending::Complete)), "{recording:?}");
    recording.path.unwrap()
}

fn numbers(rows: &[Row], key: &str) -> Vec<f64> {
    rows.iter().map(|row| row[key].parse().unwrap()).collect()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], share: f64) {
    let is_near = |(found, expected): (&f64, &f64)| (found / expected - 1.0).abs() <= share;
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_near), "{found:?}");
}

fn cued(cues: &[(&str, f64)]) -> Programme {
    let mut programme = Programme::default();
    programme.cues =
        cues.iter().map(|&(name, length_s)| Cue { name: name.to_owned(), length_s }).collect();
    programme
}

#[test]
fn each_repetition_is_given_in_microvolts_and_against_the_squeeze() {
    let phone = Phone::new();
    let (path, live) = phone.train(Side::Left, 0.5, [0.3, 0.6, 0.9, 0.3]);
    let rows = phone.exported(&path, "repetitions").unwrap();
    assert_near(&numbers(&rows, "rms_uv"), &[150.0, 300.0, 450.0, 150.0], 0.08);
    assert_near(&numbers(&rows, "percent_of_squeeze"), &[30.0, 60.0, 90.0, 30.0], 0.08);
    assert_eq!(numbers(&rows, "set"), [1.0, 1.0, 2.0, 2.0]);
    assert_eq!((live.repetitions, live.on_target), (4, 2));
    let headline = "Biceps (left): 2 of 4 repetitions on target";
    assert_eq!(phone.account(&path).headline.unwrap(), headline);
    assert!(phone.report(&phone.study(&path)).contains(headline));
}

#[test]
fn with_no_squeeze_there_is_no_per_cent_and_nothing_is_on_target() {
    let phone = Phone::new();
    let (path, live) = phone.train(Side::Left, 0.0, [0.6; 4]);
    assert_eq!((live.squeeze_microvolts, live.repetitions, live.on_target), (None, 4, 0));
    assert!(phone.account(&path).text.starts_with("No strongest squeeze was found"));
    let rows = phone.exported(&path, "repetitions").unwrap();
    assert!(
        rows.iter().all(|row| row["percent_of_squeeze"].is_empty() && row["on_target"].is_empty())
    );
}

#[test]
fn a_side_is_compared_with_the_other_side_of_the_same_person_only() {
    let phone = Phone::new();
    let (left, _) = phone.train(Side::Left, 0.25, [0.3; 4]);
    assert_eq!(phone.exported(&left, "sides"), None);
    let (right, _) = phone.train(Side::Right, 0.5, [0.6; 4]);
    for path in [&left, &right] {
        let rows = phone.exported(path, "sides").unwrap();
        assert_near(&numbers(&rows, "percent_of_stronger"), &[50.0, 100.0], 0.05);
        assert_eq!(phone.exported(path, "sessions"), None);
    }
    phone.library().assign(&right, Some(&phone.add_person("Mum", |_| {}))).unwrap();
    assert_eq!(phone.exported(&left, "sides"), None);
}

#[test]
fn closing_the_eyes_raises_alpha_as_much_as_welchs_method_says() {
    let Some(folder) = leadline_testkit::public_data("eeg") else { return };
    let oz = |name: String| {
        let text = std::fs::read_to_string(folder.join(name)).unwrap();
        let cells =
            text.lines().skip(1).map(|line| line.split(',').nth(1).unwrap().parse().unwrap());
        cells.collect::<Vec<f64>>()
    };
    let ratios = (1..=5).map(|person| {
        let phone = Phone::new();
        let values =
            ["open", "closed"].map(|eyes| oz(format!("s00{person}-eyes-{eyes}.csv"))).concat();
        let programme = cued(&[("Open", 61.0), ("Closed", 60.0)]);
        let session = phone.begin(Signal::Eeg, "EEG Oz (uV)", 160.0, &values, programme);
        let alpha =
            numbers(&phone.exported(&finish(&session, 121.0), "conditions").unwrap(), "alpha_uv2");
        alpha[1] / alpha[0]
    });
    let ratios: Vec<_> = ratios.collect();
    println!("{ratios:.1?}");
    // SciPy's estimate takes the blinks too.
    assert_near(&ratios, &[12.5, 9.5, 14.4, 20.2, 1.5], 0.12);
}

#[test]
fn one_marker_parts_before_from_after_and_its_name_stays_text_and_private() {
    let phone = Phone::new();
    let wave =
        |at: usize| (TAU * 0.05 * at as f64 / 4.0).sin() * if at < 2400 { 0.05 } else { 0.1 };
    let values: Vec<_> = (0..4800).map(wave).collect();
    let session = phone.begin(Signal::Egg, "EGG (mV)", 4.0, &values, Programme::default());
    session.advance(600.0);
    session.set_marker("=Lunch").unwrap();
    let path = finish(&session, 600.0);

    let rows = phone.exported(&path, "conditions").unwrap();
    assert_eq!([&rows[0]["condition"], &rows[1]["condition"]], ["Before: =Lunch", "'=Lunch"]);
    assert_near(&numbers(&rows, "dominant_cpm"), &[3.0, 3.0], 0.02);
    let rms = numbers(&rows, "rhythm_rms_uv");
    assert_near(&[rms[1] / rms[0]], &[2.0], 0.05);

    let (study, mut anonymous) = (phone.study(&path), Parcel::default());
    anonymous.pages.anonymous = true;
    assert!(phone.report(&study).contains("Lunch"));
    let words = words_in(&phone.pack(&study, &anonymous)[0]);
    assert!(words.contains("times that with") && !words.contains("Lunch"), "{words}");
}

#[test]
fn a_condition_that_was_cut_short_is_not_compared() {
    let phone = Phone::new();
    let session = phone.session(Signal::Eeg);
    let mut plan = phone.home.plan(Some(32.0));
    plan.programme = Some(cued(&[("Open", 30.0), ("Closed", 30.0)]));
    session.record(plan).unwrap();
    assert_eq!(phone.account(&finish(&session, 32.0)).headline.unwrap(), "Nothing to compare");
}

#[test]
fn the_cues_go_on_in_their_place_after_the_app_was_killed() {
    let phone = Phone::new();
    let demo = Demo { pace: Pace::Stepped, ..Demo::default() };
    let board = DemoBoard::new(demo, Setup::keeping(Signal::Eeg)).unwrap();
    let session = Session::start(Board::Virtual(board.clone()), Signal::Eeg).unwrap();
    let mut plan = phone.home.plan(None);
    plan.programme = Some(cued(&[("Open", 30.0), ("Closed", 30.0)]));
    session.record(plan).unwrap();
    session.advance(40.0);
    rehearsal::Rehearsal::abandon(&session);

    let mut options = Options::from(Signal::Eeg);
    options.resume = Some((phone.home.interrupted().unwrap(), phone.home.plan(None)));
    let session = Session::start(Board::Virtual(board), options).unwrap();
    session.advance(5.0);
    let coaching = session.status().recording.unwrap().coaching.unwrap();
    assert_eq!(coaching.step.task, Task::Cue("Closed".to_owned()));
    assert!((14.0..17.0).contains(&coaching.left_s), "{coaching:?}");
}
