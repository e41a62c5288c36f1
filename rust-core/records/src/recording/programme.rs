//! What the wearer was led through: a muscle's training, or an experiment. The names are stored, so they must not change.

use serde::{Deserialize, Serialize};

/// A training begins with this long at rest, and then as long for the strongest squeeze.
const CALIBRATION_STEP_S: f64 = 5.0;
/// From the end of that squeeze to the first repetition.
const GET_READY_S: f64 = 5.0;
/// No programme is followed past this many steps.
const MOST_STEPS: usize = 10_000;

/// A side of the body.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// The wearer's left.
    Left,
    /// The wearer's right.
    Right,
}

/// Repetitions against a target, after a strongest squeeze.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Training {
    /// The user's name for the muscle.
    pub muscle: String,
    /// `None` for a muscle that has no side.
    pub side: Option<Side>,
    /// The level to hold, in per cent of the squeeze.
    pub target_percent: f64,
    /// How many sets there are.
    pub sets: u32,
    /// In each set.
    pub repetitions: u32,
    /// The length of one.
    pub work_s: f64,
    /// After each.
    pub rest_s: f64,
    /// In its place after a set.
    pub set_rest_s: f64,
}

impl Default for Training {
    fn default() -> Self {
        Self {
            muscle: String::new(),
            side: None,
            target_percent: 50.0,
            sets: 3,
            repetitions: 10,
            work_s: 5.0,
            rest_s: 5.0,
            set_rest_s: 60.0,
        }
    }
}

impl Training {
    /// When the strongest squeeze is asked for. Any contraction that begins later is a repetition.
    pub const SQUEEZE_S: std::ops::Range<f64> = CALIBRATION_STEP_S..2.0 * CALIBRATION_STEP_S;

    /// A repetition's mean includes its rise and fall, so one that is held on the line comes out a little under it.
    pub fn is_on_target(&self, mean_percent: f64) -> bool {
        mean_percent >= 0.9 * self.target_percent
    }

    fn tasks(&self) -> impl Iterator<Item = (Task, f64)> {
        let calibration = [
            (Task::Relax, CALIBRATION_STEP_S),
            (Task::Squeeze, CALIBRATION_STEP_S),
            (Task::Rest, GET_READY_S),
        ];
        let repetition = move |set, repetition| {
            let ends_set = repetition == self.repetitions && set < self.sets;
            let rest_s = if ends_set { self.set_rest_s } else { self.rest_s };
            [(Task::Work { set, repetition }, self.work_s), (Task::Rest, rest_s)]
        };
        let set = move |set| (1..=self.repetitions.max(1)).flat_map(move |it| repetition(set, it));
        calibration.into_iter().chain((1..=self.sets).flat_map(set))
    }
}

/// A timed condition of an experiment.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Cue {
    /// The user's name for it, such as "Eyes closed".
    pub name: String,
    /// How long it lasts.
    pub length_s: f64,
}

/// See the module's description.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Programme {
    /// With it, the cues are not used.
    pub training: Option<Training>,
    /// In order.
    pub cues: Vec<Cue>,
    /// How often the cues are gone through. It is once at least.
    pub rounds: u32,
    /// The names of the markers that are offered for a tap.
    pub markers: Vec<String>,
    /// Whether a tone tells of each step.
    pub sound: bool,
    /// Whether a vibration does.
    pub vibration: bool,
}

/// What the wearer is to do.
#[derive(Debug, Clone, PartialEq)]
pub enum Task {
    /// Let the muscle go, before the strongest squeeze.
    Relax,
    /// Squeeze as hard as they can.
    Squeeze,
    /// Hold the target.
    Work {
        /// From 1.
        set: u32,
        /// From 1 in each set.
        repetition: u32,
    },
    /// Rest until the next repetition.
    Rest,
    /// What a cue's name says.
    Cue(String),
}

/// A task, and its time from the recording's start.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// What to do.
    pub task: Task,
    /// From when.
    pub start_s: f64,
    /// Until when.
    pub end_s: f64,
}

impl Programme {
    /// One after the other. There are none if nothing is timed.
    pub fn steps(&self) -> Vec<Step> {
        let tasks: Vec<_> = match &self.training {
            Some(training) => training.tasks().take(MOST_STEPS).collect(),
            None => {
                let round = self.cues.iter().map(|cue| (Task::Cue(cue.name.clone()), cue.length_s));
                let count = self.cues.len().saturating_mul(self.rounds.max(1) as usize);
                round.cycle().take(count.min(MOST_STEPS)).collect()
            }
        };
        let mut now_s = 0.0;
        let place = |(task, length_s): (Task, f64)| {
            let start_s = now_s;
            now_s += length_s.max(0.0);
            Step { task, start_s, end_s: now_s }
        };
        tasks.into_iter().map(place).collect()
    }

    /// `None` if nothing is timed.
    pub fn length_s(&self) -> Option<f64> {
        self.steps().last().map(|step| step.end_s)
    }
}
