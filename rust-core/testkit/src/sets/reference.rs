//! The labels that a set's `REFERENCE.csv` gives to a whole record.

use super::{Record, Set};
use crate::data_folder;

pub(super) const REFERENCE_FILE: &str = "REFERENCE.csv";

/// A diagnosis of a record of `strips`, made from all twelve leads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Diagnosis {
    /// Sinus rhythm.
    Sinus,
    /// Sinus bradycardia.
    SinusBradycardia,
    /// Sinus tachycardia.
    SinusTachycardia,
    /// Sinus arrhythmia.
    SinusArrhythmia,
    /// Atrial fibrillation.
    Af,
    /// Atrial flutter.
    AtrialFlutter,
    /// First-degree AV block: a long PR.
    FirstDegreeBlock,
    /// AV block of the second, third or an unstated degree.
    OtherAvBlock,
    /// Bundle branch block.
    BundleBranchBlock,
    /// Premature atrial beats.
    Pac,
    /// Premature ventricular beats.
    Pvc,
    /// A paced rhythm.
    Paced,
}

/// What a bedside monitor claimed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AlarmKind {
    /// No QRS complex for 4 s.
    Asystole,
    /// An extremely slow rate.
    Bradycardia,
    /// An extremely fast rate.
    Tachycardia,
    /// Ventricular tachycardia.
    VentricularTachycardia,
    /// Ventricular flutter or fibrillation.
    VentricularFibrillation,
}

/// The alarm at the end of a record of `cinc2015`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Alarm {
    /// What the monitor claimed.
    pub kind: AlarmKind,
    /// Whether the challenge's experts agreed.
    pub is_true: bool,
}

impl Record {
    /// The diagnoses of a record of `strips`. A few have none, as have all other sets.
    pub fn diagnoses(&self) -> Vec<Diagnosis> {
        let diagnosis = |word| match word {
            "sinus" => Diagnosis::Sinus,
            "sinus_bradycardia" => Diagnosis::SinusBradycardia,
            "sinus_tachycardia" => Diagnosis::SinusTachycardia,
            "sinus_arrhythmia" => Diagnosis::SinusArrhythmia,
            "af" => Diagnosis::Af,
            "flutter" => Diagnosis::AtrialFlutter,
            "av_block_1" => Diagnosis::FirstDegreeBlock,
            "av_block_other" => Diagnosis::OtherAvBlock,
            "bundle_branch_block" => Diagnosis::BundleBranchBlock,
            "pac" => Diagnosis::Pac,
            "pvc" => Diagnosis::Pvc,
            "paced" => Diagnosis::Paced,
            _ => panic!("{self} has the unknown diagnosis {word}"),
        };
        let labels = self.labels_in(Set::Strips).unwrap_or_default();
        labels.split_whitespace().map(diagnosis).collect()
    }

    /// The alarm of a record of `cinc2015`.
    pub fn alarm(&self) -> Option<Alarm> {
        let labels = self.labels_in(Set::Cinc2015)?;
        let (kind, judgement) = labels.split_once(',').expect("an alarm has a judgement");
        let kind = match kind {
            "asystole" => AlarmKind::Asystole,
            "bradycardia" => AlarmKind::Bradycardia,
            "tachycardia" => AlarmKind::Tachycardia,
            "ventricular_tachycardia" => AlarmKind::VentricularTachycardia,
            "ventricular_flutter_fib" => AlarmKind::VentricularFibrillation,
            _ => panic!("{self} has the unknown alarm {kind}"),
        };
        Some(Alarm { kind, is_true: judgement.parse().expect("an alarm is true or false") })
    }

    /// The class of a record of `cinc2017`: `N` normal, `A` AF, `O` other or `~` noisy.
    pub fn strip_class(&self) -> Option<char> {
        self.labels_in(Set::Cinc2017)?.chars().next()
    }

    /// `None` if the record is of another set.
    fn labels_in(&self, set: Set) -> Option<String> {
        if self.set != set {
            return None;
        }
        let path = data_folder().join(set.name()).join(REFERENCE_FILE);
        let reference = std::fs::read_to_string(path).expect("public data is sound");
        let labels = find_labels(&reference, self.name)
            .unwrap_or_else(|| panic!("{self} has no line in {REFERENCE_FILE}"));
        Some(labels.to_owned())
    }
}

/// What follows the record's name on its line.
pub(super) fn find_labels<'a>(reference: &'a str, record: &str) -> Option<&'a str> {
    reference.lines().find_map(|line| line.strip_prefix(record)?.strip_prefix(','))
}
