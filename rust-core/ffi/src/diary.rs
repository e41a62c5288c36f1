//! What a patient says about a marked moment.

use leadline_monitor as monitor;

use crate::mirror::mirror;

/// What was felt.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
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
    /// Anything else.
    Other,
}
mirror!(Feeling: Palpitations, SkippedBeat, Dizziness, Fainting, ChestPain, Breathlessness, Tiredness, Other; ChestTightness => Other);

/// What the patient was doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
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
    /// Anything else.
    Other,
}
mirror!(Activity: Resting, Sleeping, Walking, Exercising, Eating, Stressed, Other);

/// One page of the symptom diary. All of it may be empty.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
pub struct Diary {
    /// What was felt.
    #[uniffi(default)]
    pub feelings: Vec<Feeling>,
    /// What the patient was doing.
    #[uniffi(default)]
    pub activity: Option<Activity>,
    /// The patient's own words.
    #[uniffi(default)]
    pub note: String,
    /// Whether the chest felt tight. It is no [`Feeling`], as a released enum cannot grow.
    #[uniffi(default)]
    pub chest_is_tight: bool,
}

impl From<Diary> for monitor::Diary {
    fn from(diary: Diary) -> Self {
        let tightness = diary.chest_is_tight.then_some(monitor::Feeling::ChestTightness);
        Self {
            feelings: diary.feelings.into_iter().map(Into::into).chain(tightness).collect(),
            activity: diary.activity.map(Into::into),
            note: diary.note,
        }
    }
}

/// A marked moment.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Symptom {
    /// The sample at which it was marked, which names it.
    pub sample: i64,
    /// Its time from the recording's start.
    pub time_s: f64,
    /// What was said of it.
    pub diary: Diary,
    /// How long it lasted, if that was said.
    #[uniffi(default)]
    pub length_s: Option<f64>,
}

impl From<monitor::Symptom> for Symptom {
    fn from(symptom: monitor::Symptom) -> Self {
        let feelings = symptom.diary.feelings.into_iter();
        let (tightness, others): (Vec<_>, Vec<_>) =
            feelings.partition(|&feeling| feeling == monitor::Feeling::ChestTightness);
        let diary = Diary {
            chest_is_tight: !tightness.is_empty(),
            feelings: others.into_iter().map(Into::into).collect(),
            activity: symptom.diary.activity.map(Into::into),
            note: symptom.diary.note,
        };
        Self {
            sample: symptom.sample as i64,
            time_s: symptom.time_s,
            diary,
            length_s: symptom.length_s,
        }
    }
}

/// Whether what a patient says of a symptom calls for emergency advice.
#[uniffi::export]
pub fn is_emergency(diary: Diary) -> bool {
    monitor::assessment::is_emergency(&diary.into())
}
