//! Leads the wearer through a training or an experiment, and counts as it goes.

use std::collections::VecDeque;

use leadline_records::recording::{Programme, Step, Task, Training};
use leadline_signal::emg;

/// The line on the screen has a point this often, and this many of them.
const POINT_S: f64 = 0.1;
const POINTS: usize = 150;
/// Once the target is reached, the effort must fall under this share of it to be reached anew.
const LETTING_GO: f64 = 0.6;

/// Where a training or an experiment stands.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Coaching {
    /// What to do now.
    pub step: Step,
    /// Its place among the steps, from 0.
    pub number: usize,
    /// How long it still lasts.
    pub left_s: f64,
    /// What comes then.
    pub next: Option<Task>,
    /// For a training.
    pub effort: Option<Effort>,
}

/// How a training goes. The result afterwards is worked out anew, from every sample.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Effort {
    /// The RMS of the last half second. `None` while no signal comes.
    pub microvolts: Option<f64>,
    /// The strongest half second of the squeeze, if one was seen.
    pub squeeze_microvolts: Option<f64>,
    /// The one against the other.
    pub percent: Option<f64>,
    /// The same for the last 15 s, evenly spaced. What is not known is NaN.
    pub recent_percent: VecDeque<f32>,
    /// Whether the contraction that is under way has reached the target.
    pub has_reached_target: bool,
    /// How many contractions have ended since the squeeze.
    pub repetitions: u32,
    /// How many of them were on target.
    pub on_target: u32,
}

pub(crate) struct Coach {
    steps: Vec<Step>,
    training: Option<Training>,
    effort: Effort,
    points: usize,
    last_burst: Option<emg::Burst>,
}

impl Coach {
    pub(crate) fn new(programme: &Programme) -> Self {
        let effort = Effort { recent_percent: vec![f32::NAN; POINTS].into(), ..Effort::default() };
        let training = programme.training.clone();
        Self { steps: programme.steps(), training, effort, points: 0, last_burst: None }
    }

    /// `None` if nothing is timed. `muscle` is asked only in a training.
    pub(crate) fn follow(
        &mut self,
        now_s: f64,
        muscle: impl FnOnce() -> Option<emg::Reading>,
    ) -> Option<Coaching> {
        let last = self.steps.len().checked_sub(1)?;
        let number = self.steps.partition_point(|step| step.end_s <= now_s).min(last);
        let effort = self.training.clone().map(|training| {
            let reading = muscle().unwrap_or_default();
            self.measure(now_s, &reading, &training);
            self.count(now_s, &reading, &training);
            self.effort.clone()
        });
        let step = self.steps[number].clone();
        let next = self.steps.get(number + 1).map(|step| step.task.clone());
        Some(Coaching { left_s: (step.end_s - now_s).max(0.0), step, number, next, effort })
    }

    fn measure(&mut self, now_s: f64, reading: &emg::Reading, training: &Training) {
        let effort = &mut self.effort;
        effort.microvolts = reading.rms.map(|millivolts| 1000.0 * millivolts);
        if Training::SQUEEZE_S.contains(&now_s) && reading.working_since_s.is_some() {
            let both = effort.squeeze_microvolts.into_iter().chain(effort.microvolts);
            effort.squeeze_microvolts = both.reduce(f64::max);
        }
        effort.percent =
            effort.microvolts.zip(effort.squeeze_microvolts).map(|(now, most)| 100.0 * now / most);

        let share = if effort.has_reached_target { LETTING_GO } else { 1.0 };
        effort.has_reached_target = now_s > Training::SQUEEZE_S.end
            && effort.percent.is_some_and(|percent| percent >= share * training.target_percent);

        let points = (now_s / POINT_S) as usize;
        for _ in 0..points.saturating_sub(self.points).min(POINTS) {
            effort.recent_percent.pop_front();
            effort.recent_percent.push_back(effort.percent.map_or(f32::NAN, |it| it as f32));
        }
        self.points = points;
    }

    fn count(&mut self, now_s: f64, reading: &emg::Reading, training: &Training) {
        let Some(burst) = reading.last_burst.filter(|&it| Some(it) != self.last_burst) else {
            return;
        };
        self.last_burst = Some(burst);
        // The meter has its own clock, but a burst is told of as soon as it has ended.
        let start_s = now_s - (burst.end_s - burst.start_s) - emg::Live::TOLD_AFTER_S;
        if start_s >= Training::SQUEEZE_S.end {
            let percent =
                self.effort.squeeze_microvolts.map(|most| 100.0 * 1000.0 * burst.rms / most);
            self.effort.repetitions += 1;
            self.effort.on_target += u32::from(percent.is_some_and(|it| training.is_on_target(it)));
        }
    }
}
