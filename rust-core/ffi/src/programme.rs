//! Trainings and experiments: what they ask of the wearer, and where one stands.

use leadline_monitor as monitor;
use leadline_monitor::programme as planned;

use crate::mirror::mirror;
use crate::{CoreError, Session};

/// A side of the wearer's body.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Side {
    Left,
    Right,
}
mirror!(exhaustive Side = planned::Side, Left, Right);

/// Repetitions against a target, after a strongest squeeze.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Training {
    /// The user's name for the muscle.
    pub muscle: String,
    /// Absent for a muscle that has no side.
    pub side: Option<Side>,
    /// The level to hold, in per cent of the squeeze.
    pub target_percent: i32,
    /// How many sets there are.
    pub sets: i32,
    /// In each set.
    pub repetitions: i32,
    /// The length of one.
    pub work_s: i32,
    /// After each.
    pub rest_s: i32,
    /// In its place after a set.
    pub set_rest_s: i32,
}

impl From<planned::Training> for Training {
    fn from(training: planned::Training) -> Self {
        Self {
            muscle: training.muscle,
            side: training.side.map(Side::from),
            target_percent: training.target_percent as i32,
            sets: training.sets as i32,
            repetitions: training.repetitions as i32,
            work_s: training.work_s as i32,
            rest_s: training.rest_s as i32,
            set_rest_s: training.set_rest_s as i32,
        }
    }
}

impl From<Training> for planned::Training {
    fn from(wanted: Training) -> Self {
        let mut training = Self::default();
        training.muscle = wanted.muscle.trim().to_owned();
        training.side = wanted.side.map(Into::into);
        training.target_percent = wanted.target_percent.into();
        training.sets = wanted.sets.max(1) as u32;
        training.repetitions = wanted.repetitions.max(1) as u32;
        training.work_s = wanted.work_s.into();
        training.rest_s = wanted.rest_s.into();
        training.set_rest_s = wanted.set_rest_s.into();
        training
    }
}

/// A training for someone who has done none.
#[uniffi::export]
pub fn usual_training() -> Training {
    planned::Training::default().into()
}

/// A timed condition of an experiment.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct Cue {
    /// The user's name for it.
    pub name: String,
    /// How long it lasts.
    pub length_s: f64,
}

/// What a recording leads the wearer through.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Programme {
    /// With it, the cues are not used.
    #[uniffi(default)]
    pub training: Option<Training>,
    /// In order.
    #[uniffi(default)]
    pub cues: Vec<Cue>,
    /// How often the cues are gone through.
    #[uniffi(default = 1)]
    pub rounds: i32,
    /// The names of the markers that are offered for a tap.
    #[uniffi(default)]
    pub markers: Vec<String>,
    /// Whether a tone tells of each step.
    #[uniffi(default = true)]
    pub sound: bool,
    /// Whether a vibration does.
    #[uniffi(default = true)]
    pub vibration: bool,
}

impl From<planned::Programme> for Programme {
    fn from(programme: planned::Programme) -> Self {
        let cue = |cue: planned::Cue| Cue { name: cue.name, length_s: cue.length_s };
        Self {
            training: programme.training.map(Training::from),
            cues: programme.cues.into_iter().map(cue).collect(),
            rounds: programme.rounds as i32,
            markers: programme.markers,
            sound: programme.sound,
            vibration: programme.vibration,
        }
    }
}

impl From<Programme> for planned::Programme {
    fn from(wanted: Programme) -> Self {
        let cue =
            |cue: Cue| planned::Cue { name: cue.name.trim().to_owned(), length_s: cue.length_s };
        let mut programme = Self::default();
        programme.training = wanted.training.map(Into::into);
        programme.cues = wanted.cues.into_iter().map(cue).collect();
        programme.rounds = wanted.rounds.max(1) as u32;
        programme.markers = wanted.markers.iter().map(|name| name.trim().to_owned()).collect();
        programme.sound = wanted.sound;
        programme.vibration = wanted.vibration;
        programme
    }
}

/// Absent if nothing in it is timed.
#[uniffi::export]
pub fn programme_length_s(programme: Programme) -> Option<f64> {
    planned::Programme::from(programme).length_s()
}

/// What the wearer is to do.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Instruction {
    Relax,
    Squeeze,
    Work { set: i32, repetition: i32 },
    Rest,
    Follow { cue: String },
}

impl From<planned::Task> for Instruction {
    fn from(task: planned::Task) -> Self {
        match task {
            planned::Task::Relax => Self::Relax,
            planned::Task::Squeeze => Self::Squeeze,
            planned::Task::Work { set, repetition } => {
                Self::Work { set: set as i32, repetition: repetition as i32 }
            }
            planned::Task::Rest => Self::Rest,
            planned::Task::Cue(cue) => Self::Follow { cue },
        }
    }
}

/// Where a training or an experiment stands.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Coaching {
    /// What to do now.
    pub now: Instruction,
    /// Its place among the steps, from 0.
    pub number: i32,
    /// How long it still lasts.
    pub left_s: f64,
    /// What comes then.
    #[uniffi(default)]
    pub next: Option<Instruction>,
    /// For a training.
    #[uniffi(default)]
    pub effort: Option<Effort>,
}

/// How a training goes.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Effort {
    /// The RMS of the last half second. Absent while no signal comes.
    pub microvolts: Option<f64>,
    /// The strongest half second of the squeeze, if one was seen.
    pub squeeze_microvolts: Option<f64>,
    /// The one against the other.
    pub percent: Option<f64>,
    /// The same for the last 15 s, evenly spaced. What is not known is NaN.
    pub recent_percent: Vec<f32>,
    /// Whether the contraction that is under way has reached the target.
    pub has_reached_target: bool,
    /// How many contractions have ended since the squeeze.
    pub repetitions: i32,
    /// How many of them were on target.
    pub on_target: i32,
}

impl From<monitor::Coaching> for Coaching {
    fn from(coaching: monitor::Coaching) -> Self {
        let effort = |effort: monitor::Effort| Effort {
            microvolts: effort.microvolts,
            squeeze_microvolts: effort.squeeze_microvolts,
            percent: effort.percent,
            recent_percent: effort.recent_percent.into(),
            has_reached_target: effort.has_reached_target,
            repetitions: effort.repetitions as i32,
            on_target: effort.on_target as i32,
        };
        Self {
            now: coaching.step.task.into(),
            number: coaching.number as i32,
            left_s: coaching.left_s,
            next: coaching.next.map(Instruction::from),
            effort: coaching.effort.map(effort),
        }
    }
}

#[uniffi::export]
impl Session {
    /// Starts a recording that leads the wearer through `programme`. A timed one needs no `seconds`.
    pub fn record_with(&self, programme: Programme, seconds: Option<f64>) -> Result<(), CoreError> {
        let mut plan = self.home.0.plan(seconds);
        plan.programme = Some(programme.into());
        Ok(self.session.record(plan)?)
    }

    /// Sets a named marker in the recording.
    pub fn set_marker(&self, name: &str) -> Result<(), CoreError> {
        Ok(self.session.set_marker(name)?)
    }
}
