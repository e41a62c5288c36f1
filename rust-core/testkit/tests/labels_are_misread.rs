//! A label that is lost on loading would leave its row of the scores empty, or flatter it.

use leadline_testkit::sets::{AlarmKind, Diagnosis, Part, Record, Rhythm, Set};

const PARTS: [Part; 2] = [Part::Development, Part::HeldOut];

#[test]
fn rhythms_cover_the_whole_signal() {
    for set in [Set::Vfdb, Set::Cudb] {
        let Some(records) = set.records(Part::All) else { return };
        for record in records {
            let signal = record.signal();
            let spans = record.rhythms();
            let duration_s = signal.millivolts.len() as f64 / signal.rate_hz;
            assert!(spans[0].start_s < 1.0, "{record}");
            assert!(spans.windows(2).all(|pair| pair[0].end_s == pair[1].start_s), "{record}");
            assert_eq!(spans[spans.len() - 1].end_s, duration_s, "{record}");
            assert!(spans.iter().any(|span| span.rhythm.is_ventricular()), "{record}");
        }
    }
}

#[test]
fn both_parts_have_each_dangerous_rhythm() {
    for part in PARTS {
        let Some(records) = Set::Vfdb.records(part) else { return };
        let spans: Vec<_> = records.iter().flat_map(Record::rhythms).collect();
        for rhythm in [
            Rhythm::VentricularTachycardia,
            Rhythm::VentricularFlutter,
            Rhythm::VentricularFibrillation,
            Rhythm::Asystole,
        ] {
            let has_spell = spans.iter().any(|it| it.rhythm == rhythm && it.seconds() >= 10.0);
            assert!(has_spell, "{rhythm:?} in {part:?}");
        }
    }
}

#[test]
fn both_parts_have_true_and_false_alarms() {
    for part in PARTS {
        let Some(records) = Set::Cinc2015.records(part) else { return };
        let alarms: Vec<_> = records.iter().map(|record| record.alarm().unwrap()).collect();
        for kind in [
            AlarmKind::Asystole,
            AlarmKind::VentricularTachycardia,
            AlarmKind::VentricularFibrillation,
        ] {
            assert!(alarms.iter().any(|it| it.kind == kind && it.is_true), "{kind:?}");
            assert!(alarms.iter().any(|it| it.kind == kind && !it.is_true), "{kind:?}");
        }
    }
}

#[test]
fn both_parts_have_each_scored_diagnosis() {
    for part in PARTS {
        let Some(records) = Set::Strips.records(part) else { return };
        let diagnoses: Vec<_> = records.iter().flat_map(Record::diagnoses).collect();
        for diagnosis in [
            Diagnosis::AtrialFlutter,
            Diagnosis::FirstDegreeBlock,
            Diagnosis::OtherAvBlock,
            Diagnosis::BundleBranchBlock,
            Diagnosis::SinusArrhythmia,
        ] {
            assert!(diagnoses.contains(&diagnosis), "{diagnosis:?} in {part:?}");
        }
    }
}

#[test]
fn a_strips_signal_is_lead_ii() {
    let Some(records) = Set::Strips.records(Part::All) else { return };
    for record in records {
        let source = leadline_records::open(record.file("hea")).unwrap();
        let lead_ii = source.description().channels.iter().position(|it| it.name == "II").unwrap();
        assert_eq!(record.signal().millivolts, record.channel(lead_ii).millivolts, "{record}");
    }
}
