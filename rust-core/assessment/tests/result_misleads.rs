//! The gravest finding leads, by its size, and nothing reassures over time that was not read.
#![allow(clippy::unwrap_used, reason = "the rig fails as a test does")]

use leadline_assessment::{Assessment, Clock, Language, NextStep, Person, Urgency, Verdict};
use leadline_records::Symptom;
use leadline_records::recording::Feeling;
use leadline_signal::ecg::{self, Findings};
use leadline_testkit::made_up::Origin::{Atrial, Sinus, Ventricular};
use leadline_testkit::made_up::{Heart, RATE_HZ};
use rand::{Rng, SeedableRng};

fn findings(heart: &Heart) -> Findings {
    ecg::analyze(&mut (&heart.samples()[..], RATE_HZ)).unwrap()
}

fn assess(heart: &Heart) -> Assessment {
    Assessment::of(&findings(heart), &[])
}

/// Each part is a rate and a number of beats.
fn of_rates(parts: &[(f64, usize)]) -> Assessment {
    let intervals_ms: Vec<_> =
        parts.iter().flat_map(|&(bpm, beats)| vec![60e3 / bpm; beats]).collect();
    Assessment::of(&ecg::analyze_intervals(&intervals_ms), &[])
}

fn result(assessment: &Assessment) -> (Verdict, Urgency) {
    (assessment.verdict, assessment.urgency)
}

fn remarks(assessment: &Assessment) -> String {
    let all = assessment.remarks(Language::English, Clock::new(None, assessment.duration_s));
    Language::English.sentences(all.into_iter().map(|remark| remark.text))
}

fn resting(seconds: f64) -> Heart {
    Heart::default().sinus(seconds, 72.0)
}

fn symptom_at(time_s: f64) -> [Symptom; 1] {
    let mut symptom = Symptom::default();
    symptom.time_s = time_s;
    [symptom]
}

#[test]
fn a_pause_is_graded_by_its_length() {
    let urgency = |beats: usize, seconds: f64| {
        let assessment = of_rates(&[(67.0, beats), (60.0 / seconds, 1), (67.0, beats)]);
        assert_eq!(assessment.verdict, Verdict::Pause);
        assessment.urgency
    };
    assert_eq!(urgency(450, 2.2), Urgency::Routine);
    assert_eq!(urgency(450, 3.1), Urgency::Today);
    assert_eq!(urgency(450, 14.0), Urgency::Now);
    // Someone who makes a short check is awake.
    assert_eq!(urgency(15, 2.2), Urgency::Today);
}

#[test]
fn a_ventricular_run_is_graded_by_its_beats_and_rate() {
    let run =
        |beats, bpm| assess(&resting(200.0).beats(Ventricular, beats, bpm).sinus(200.0, 72.0));
    assert_eq!(result(&run(3, 80.0)), (Verdict::VentricularRun, Urgency::Routine));
    assert_eq!(run(5, 160.0).urgency, Urgency::Today);
    let sustained = run(146, 200.0);
    assert_eq!((sustained.urgency, sustained.next_step), (Urgency::Now, NextStep::GetHelpNow));
}

#[test]
fn an_extreme_rate_is_named_even_if_it_passes() {
    let passing = |bpm, beats| result(&of_rates(&[(70.0, 8000), (bpm, beats), (70.0, 8000)]));
    assert_eq!(passing(186.0, 3900), (Verdict::Fast, Urgency::Today));
    assert_eq!(passing(145.0, 3900), (Verdict::Fast, Urgency::Routine));
    assert_eq!(passing(44.0, 300), (Verdict::Slow, Urgency::Routine));
    assert_eq!(passing(31.0, 300), (Verdict::Slow, Urgency::Today));

    let whole = |bpm, beats| result(&of_rates(&[(bpm, beats)]));
    assert_eq!(whole(110.0, 1100), (Verdict::Fast, Urgency::Routine));
    assert_eq!(whole(190.0, 95), (Verdict::Fast, Urgency::Today));
    assert_eq!(whole(45.0, 23), (Verdict::Slow, Urgency::Routine));
    assert_eq!(whole(32.0, 16), (Verdict::Slow, Urgency::Today));
    assert_eq!(whole(28.0, 40), (Verdict::Slow, Urgency::Now));
}

#[test]
fn twelve_minutes_at_37_lead_over_extra_beats() {
    let with_extra_beat =
        |heart: Heart, _| heart.sinus(20.0, 72.0).beat(Ventricular, 0.5).beat(Sinus, 1.15);
    let heart = (0..30).fold(Heart::default(), with_extra_beat).sinus(720.0, 37.0);
    assert_eq!(result(&assess(&heart)), (Verdict::Slow, Urgency::Today));
}

#[test]
fn a_spell_of_fibrillation_leads_over_a_fast_rate() {
    let heart = Heart::default().sinus(300.0, 110.0).fibrillation(45.0).sinus(300.0, 110.0);
    assert_eq!(result(&assess(&heart)), (Verdict::Af, Urgency::Today));
}

#[test]
fn the_width_of_a_page_does_not_change_the_result() {
    let with_early_beat =
        |seconds: f64| assess(&resting(30.0).beat(Atrial, 0.5).sinus(seconds - 31.0, 72.0)).verdict;
    assert_eq!([with_early_beat(62.0), with_early_beat(64.0)], [Verdict::ExtraBeats; 2]);
}

#[test]
fn a_few_good_beats_are_no_regular_rhythm() {
    let heard = |seconds, lost_s| assess(&resting(seconds).gap(lost_s));
    assert_eq!(result(&heard(300.0, 2.0)), (Verdict::Regular, Urgency::None));
    assert_eq!(remarks(&heard(300.0, 2.0)), "");
    assert_eq!(heard(300.0, 30.0).verdict, Verdict::Regular);
    assert!(remarks(&heard(300.0, 30.0)).starts_with("Only 5 min"));
    assert_eq!(heard(200.0, 100.0).verdict, Verdict::PartlyRead);
    for (seconds, lost_s) in [(5.0, 0.0), (5.0, 25.0), (35.0, 85.0), (100.0, 3500.0)] {
        assert_eq!(heard(seconds, lost_s).verdict, Verdict::Unreadable);
    }
}

#[test]
fn a_flat_line_between_clear_beats_is_never_a_regular_rhythm() {
    let findings = findings(&resting(900.0).flat(40.0).sinus(900.0, 72.0));
    let unmarked = Assessment::of(&findings, &[]);
    assert_ne!(unmarked.urgency, Urgency::None);
    assert!(remarks(&unmarked).contains("standstill"), "{}", remarks(&unmarked));

    let dizzy = Assessment::of(&findings, &symptom_at(925.0));
    assert!(dizzy.urgency >= Urgency::Today);
    assert!((dizzy.time_s().unwrap() - 900.0).abs() < 3.0);
    let rhythm = Language::English.rhythm_around(&findings, 925.0);
    assert!(rhythm.starts_with("Not known") && !rhythm.contains("no event"), "{rhythm}");
}

#[test]
fn a_symptom_in_a_gap_is_said_beside_the_headline() {
    let findings = findings(&resting(900.0).gap(20.0).sinus(900.0, 72.0));
    assert_eq!(Assessment::of(&findings, &symptom_at(300.0)).verdict, Verdict::Regular);
    let hidden = Assessment::of(&findings, &symptom_at(915.0));
    assert_eq!(result(&hidden), (Verdict::PartlyRead, Urgency::Routine));
    assert!(remarks(&hidden).contains("The symptom marked at +0:15:15"), "{}", remarks(&hidden));
}

#[test]
fn a_break_does_not_make_a_sustained_tachycardia_a_short_one() {
    let first = resting(60.0).beats(Ventricular, 40, 200.0).gap(0.6);
    let assessment = assess(&first.beats(Ventricular, 40, 200.0).sinus(60.0, 72.0));
    assert_eq!(result(&assessment), (Verdict::VentricularRun, Urgency::Now));
}

#[test]
fn minutes_of_slow_block_are_not_averaged_away() {
    let mild = || resting(60.0).block(600.0, 70.0, 5);
    assert_eq!(result(&assess(&mild())), (Verdict::AvBlock, Urgency::Today));
    assert_eq!(result(&assess(&mild().block(60.0, 70.0, 2))), (Verdict::AvBlock, Urgency::Now));
}

#[test]
fn a_standstill_is_called_a_possible_loose_lead_unless_p_waves_go_on() {
    let headline = |heart: Heart| {
        let assessment = assess(&heart.sinus(60.0, 72.0));
        let text = assessment.headline(Language::English);
        (text.split(':').next().unwrap().to_owned(), assessment.urgency)
    };
    let certain = ("Signs of ventricular standstill".to_owned(), Urgency::Now);
    assert_eq!(headline(resting(60.0).blocked(40, 60.0)), certain);
    let doubtful = |urgency| ("Standstill or loose lead".to_owned(), urgency);
    assert_eq!(headline(resting(60.0).still(40.0)), doubtful(Urgency::Now));
    assert_eq!(headline(resting(60.0).still(200.0)), doubtful(Urgency::Today));
}

#[test]
fn a_slow_ventricular_rhythm_is_not_called_a_tachycardia() {
    // Beats as even as a clock's would look paced.
    let rates = [82.0, 86.0, 84.0, 88.0, 85.0].repeat(10);
    let heart = rates.iter().fold(resting(120.0), |heart, &bpm| heart.beats(Ventricular, 1, bpm));
    let assessment = assess(&heart.sinus(120.0, 72.0));
    assert_eq!(result(&assessment), (Verdict::VentricularRun, Urgency::Today));
    assert!(!assessment.headline(Language::English).contains("tachycardia"));
}

#[test]
fn known_fibrillation_is_routine_only_while_nothing_else_presses() {
    let mut known = Person::default();
    known.has_known_af = true;
    let step = |heart: &Heart, symptoms: &[Symptom], person: Option<&Person>| {
        Assessment::for_person(&findings(heart), symptoms, person).next_step
    };
    let af = Heart::default().fibrillation(60.0);
    assert_eq!(step(&af, &[], Some(&known)), NextStep::KeepToTreatment);
    assert_eq!(step(&af, &[], Some(&Person::default())), NextStep::ContactDoctorToday);

    let mut dizzy = symptom_at(30.0);
    dizzy[0].diary.feelings.push(Feeling::Dizziness);
    assert_eq!(step(&af, &dizzy, Some(&known)), NextStep::ContactDoctorToday);
    let with_pause = Heart::default().fibrillation(60.0).beat(Sinus, 4.0).fibrillation(30.0);
    assert_eq!(step(&with_pause, &[], Some(&known)), NextStep::ContactDoctorToday);
    // The same samples, played faster and slower.
    for speed in [1.5, 0.57] {
        let found = ecg::analyze(&mut (&af.samples()[..], speed * RATE_HZ)).unwrap();
        let assessment = Assessment::for_person(&found, &[], Some(&known));
        assert_eq!(result(&assessment), (Verdict::Af, Urgency::Today), "{:?}", found.total.rates);
    }
}

#[test]
fn a_calm_mean_does_not_hide_rapid_spells_of_known_fibrillation() {
    let mut known = Person::default();
    known.has_known_af = true;
    let urgency = |rapid_beats: usize| {
        let mut chance = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let mut intervals_ms: Vec<f64> =
            (0..8000).map(|_| chance.random_range(500.0..1000.0)).collect();
        intervals_ms.extend((0..rapid_beats).map(|_| chance.random_range(290.0..480.0)));
        let assessment =
            Assessment::for_person(&ecg::analyze_intervals(&intervals_ms), &[], Some(&known));
        assert_eq!(assessment.verdict, Verdict::Af);
        assessment.urgency
    };
    assert_eq!([200, 2500].map(urgency), [Urgency::Routine, Urgency::Today]);
}

#[test]
fn a_short_spell_in_a_long_recording_is_as_pressing_as_fibrillation_but_not_stated_as_certain() {
    let with_spell = |seconds| assess(&resting(300.0).fibrillation(seconds).sinus(200.0, 72.0));
    let (short, long) = (with_spell(60.0), with_spell(150.0));
    assert_eq!([result(&short), result(&long)], [(Verdict::Af, Urgency::Today); 2]);
    assert!(short.headline(Language::English).contains("may be"));
    assert_eq!(long.headline(Language::English), "Signs of atrial fibrillation");
}
