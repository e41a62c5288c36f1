//! How soon to act on a result, and what to do.

use leadline_records::recording::{Diary, Feeling};
use serde::{Deserialize, Serialize};

use crate::Language;

/// How soon a doctor should see a recording.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Urgency {
    /// Enough was read, and nothing was found.
    None,
    /// There is something to do, with no hurry.
    Routine,
    /// On the same day.
    Today,
    /// At once.
    Now,
}

impl Urgency {
    /// Its name for a program.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Routine => "routine",
            Self::Today => "today",
            Self::Now => "now",
        }
    }

    /// The few words that must be seen before all else, if it is pressing.
    pub fn call_to_act(self, language: Language) -> Option<&'static str> {
        match self {
            Self::None | Self::Routine => None,
            Self::Today => Some(language.word("next-call-today")),
            Self::Now => Some(language.word("next-call-now")),
        }
    }
}

/// What the patient should do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum NextStep {
    /// Go to an emergency department.
    GetHelpNow,
    /// Contact a doctor on the same day.
    ContactDoctorToday,
    /// A second check can set aside the rate of a short one.
    RestAndCheckAgain,
    /// Show it at the next visit.
    ShowDoctor,
    /// Too much was unreadable: record again.
    CheckElectrodes,
    /// Too much was not recorded: record again.
    StayInReach,
    /// Finding nothing does not explain a symptom.
    SeeDoctorIfSymptoms,
    /// The fibrillation is known, and its rate is under control.
    KeepToTreatment,
}

impl NextStep {
    /// As it is said to the patient.
    pub fn words(self, language: Language) -> &'static str {
        language.word(match self {
            Self::GetHelpNow => "next-get-help-now",
            Self::ContactDoctorToday => "next-contact-doctor-today",
            Self::RestAndCheckAgain => "next-rest-and-check-again",
            Self::ShowDoctor => "next-show-doctor",
            Self::CheckElectrodes => "next-check-electrodes",
            Self::StayInReach => "next-stay-in-reach",
            Self::SeeDoctorIfSymptoms => "next-see-doctor-if-symptoms",
            Self::KeepToTreatment => "next-keep-to-treatment",
        })
    }
}

/// Whether what a patient says of a symptom calls for emergency advice, whatever the recording shows.
pub fn is_emergency(diary: &Diary) -> bool {
    let felt = |feeling| diary.feelings.contains(&feeling);
    felt(Feeling::ChestPain)
        || felt(Feeling::Fainting)
        || (felt(Feeling::ChestTightness) && felt(Feeling::Breathlessness))
}
