//! What a patient says about a marked moment. The names are stored, so they must not change.

use serde::{Deserialize, Serialize};

/// What was felt.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, strum::EnumCount)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Feeling {
    /// A racing or pounding heart.
    Palpitations,
    /// A missed or extra beat.
    SkippedBeat,
    /// Dizzy or light-headed.
    Dizziness,
    /// Fainted, or nearly.
    Fainting,
    /// Pain in the chest.
    ChestPain,
    /// Short of breath.
    Breathlessness,
    /// Unusually tired.
    Tiredness,
    /// Tightness in the chest, without pain.
    ChestTightness,
    /// Anything else, a later release's words included.
    #[serde(other)]
    Other,
}

/// What the patient was doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, strum::EnumCount)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Activity {
    /// Sitting or lying awake.
    Resting,
    /// In bed, or just woken.
    Sleeping,
    /// Walking, or doing light work.
    Walking,
    /// Sport, stairs or hard work.
    Exercising,
    /// Eating or drinking.
    Eating,
    /// Upset or under strain.
    Stressed,
    /// Anything else, a later release's words included.
    #[serde(other)]
    Other,
}

/// One page of the symptom diary. All of it may be empty.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Diary {
    /// What was felt.
    pub feelings: Vec<Feeling>,
    /// What the patient was doing.
    pub activity: Option<Activity>,
    /// The patient's own words.
    pub note: String,
}
