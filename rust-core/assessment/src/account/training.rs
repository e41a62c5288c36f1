//! A training: each repetition, and how it compares with the other side and with earlier ones.

use jiff::civil::DateTime;
use leadline_records::recording::{Marker, Programme, Side, Task, Training};
use leadline_signal::emg;

use super::graph::scaled;
use super::muscle::{self, mean};
use super::table::{Cell, Column};
use super::{Account, Context, Findings, Graph, Line, Part, Style, Subject, Table, Unit, level};
use crate::{Language, say};

const MOST_EARLIER: usize = 8;

/// A training in brief. Its levels are in the unit that is shown.
#[derive(Debug, Clone, PartialEq)]
pub struct Workout {
    pub training: Training,
    pub started: Option<DateTime>,
    pub squeeze: Option<f64>,
    pub repetitions: usize,
    pub on_target: usize,
    pub mean_level: Option<f64>,
    pub mean_percent: Option<f64>,
}

impl Workout {
    /// `None` for any other recording.
    pub fn of(subject: &Subject) -> Option<Self> {
        let Findings::Emg(found) = subject.findings else { return None };
        let training = subject.journal.programme.as_ref()?.training.clone()?;
        let scale = Unit::of(subject.unit, Language::default()).scale;
        let percents = found.bursts.iter().filter_map(|burst| burst.percent_of_squeeze);
        Some(Self {
            started: subject.started,
            squeeze: found.squeeze_rms.map(|rms| rms * scale),
            repetitions: found.bursts.len(),
            on_target: percents.clone().filter(|&percent| training.is_on_target(percent)).count(),
            mean_level: mean(found.bursts.iter().map(|burst| burst.rms * scale)),
            mean_percent: mean(percents),
            training,
        })
    }
}

impl Language {
    /// The muscle and its side.
    pub fn muscle(self, training: &Training) -> String {
        let muscle = match training.muscle.trim() {
            "" => self.word("account-muscle"),
            named => named,
        };
        match training.side {
            Some(side) => say!(self, "account-muscle-and-side", muscle, side = self.side(side)),
            None => muscle.to_owned(),
        }
    }

    fn side(self, side: Side) -> &'static str {
        match side {
            Side::Left => self.word("account-left"),
            Side::Right => self.word("account-right"),
        }
    }
}

pub(super) fn account(
    context: &Context,
    found: &emg::Findings,
    workout: &Workout,
    subject: &Subject,
) -> Account {
    let (language, unit) = (context.language, &context.unit.name);
    let (muscle, count, on_target) =
        (language.muscle(&workout.training), workout.repetitions, workout.on_target);
    let (headline, strength) = match workout.squeeze {
        Some(squeeze) => {
            let (squeeze, target) = (level(squeeze), workout.training.target_percent);
            let mean = workout.mean_percent.zip(workout.mean_level).map(|(percent, mean)| {
                say!(
                    language,
                    "account-mean-effort",
                    percent = format!("{percent:.0}"),
                    mean = level(mean),
                    unit
                )
            });
            let sentences =
                [say!(language, "account-squeeze", squeeze, unit, target)].into_iter().chain(mean);
            (
                say!(language, "account-repetitions-on-target", muscle, count, on_target),
                language.sentences(sentences),
            )
        }
        None => (
            say!(language, "account-repetitions-only", muscle, count),
            say!(language, "account-no-squeeze"),
        ),
    };
    let sets = sets(context, subject.journal.programme.as_ref());
    let [each, effort] = efforts(context, found, workout);
    let graphs = [
        each,
        Graph { markers: sets.clone(), ..effort },
        Graph { markers: sets.clone(), ..muscle::fatigue(context, found) },
    ];
    let mut parts = graphs.map(Part::Graph).to_vec();
    let comparisons = [
        sides(context, workout, subject.other_workouts),
        earlier(context, workout, subject.other_workouts),
    ];
    let caveat = comparisons.iter().any(Option::is_some).then(|| say!(language, "account-placing"));
    parts.extend(comparisons.into_iter().flatten().map(Part::Table));
    parts.push(Part::Table(repetitions(context, found, &workout.training, &sets)));
    Account {
        headline: Some(headline),
        text: language
            .sentences([strength, language.fatigue(found.fatigue)].into_iter().chain(caveat)),
        parts,
        course: vec![muscle::envelope(context, found)],
    }
}

impl Language {
    /// What the trend of a muscle's median frequency says.
    pub fn fatigue(self, fatigue: Option<emg::Fatigue>) -> String {
        match fatigue {
            Some(it) if it.is_clear => {
                let (start, end) = (format!("{:.0}", it.start_hz), format!("{:.0}", it.end_hz));
                say!(self, "report-fatigue", start, end)
            }
            Some(_) => say!(self, "report-no-fatigue"),
            None => say!(self, "report-too-little-work"),
        }
    }
}

/// Each from its first cue to its last.
fn sets(context: &Context, programme: Option<&Programme>) -> Vec<Marker> {
    let mut sets: Vec<Marker> = Vec::new();
    for step in programme.into_iter().flat_map(Programme::steps) {
        let Task::Work { set, repetition } = step.task else { continue };
        match sets.last_mut() {
            _ if step.start_s >= context.duration_s => break,
            Some(last) if repetition > 1 => last.end_s = step.end_s,
            _ => {
                let name = say!(context.language, "account-set", set);
                sets.push(Marker { name, start_s: step.start_s, end_s: step.end_s });
            }
        }
    }
    sets
}

/// By repetition and over time: against the squeeze if there was one.
fn efforts(context: &Context, found: &emg::Findings, workout: &Workout) -> [Graph; 2] {
    let language = context.language;
    let (unit, scale, target) = match found.squeeze_rms {
        Some(squeeze) => (
            language.word("account-percent-of-squeeze"),
            100.0 / squeeze,
            Some(workout.training.target_percent),
        ),
        None => (context.unit.name.as_str(), context.unit.scale, None),
    };
    let points =
        (1..).zip(&found.bursts).map(|(number, burst)| (f64::from(number), burst.rms * scale));
    let lines = vec![Line { name: String::new(), points: points.collect() }];
    let numbers = 0.5..found.bursts.len().max(5) as f64 + 0.5;
    let each =
        Graph::new(say!(language, "account-each-repetition", unit), Style::Bars, numbers, lines);
    let title = say!(language, "account-effort", unit);
    let effort = context.over_time(title, Style::Lines, scaled(&found.envelope, scale));
    [each, effort].map(|graph| Graph { target, ..graph })
}

fn repetitions(
    context: &Context,
    found: &emg::Findings,
    training: &Training,
    sets: &[Marker],
) -> Table {
    let word = |id| context.language.word(id);
    let columns = vec![
        Column::shown("repetition", "#"),
        Column::shown("set", word("account-set-heading")),
        Column::saved("start_s"),
        Column::shown("length_s", word("account-seconds")),
        Column::shown(context.unit.key("rms"), &context.unit.name),
        Column::shown("percent_of_squeeze", "%"),
        Column::shown("median_hz", "Hz"),
        Column::shown("on_target", word("account-on-target")),
    ];
    let row = |(at, burst): (usize, &emg::Burst)| {
        vec![
            Cell::Count(at + 1),
            Cell::Count(sets.partition_point(|set| set.start_s <= burst.end_s).max(1)),
            burst.start_s.into(),
            (burst.end_s - burst.start_s).into(),
            (burst.rms * context.unit.scale).into(),
            burst.percent_of_squeeze.into(),
            muscle::median_hz(found, burst).into(),
            Cell::YesOrNo(burst.percent_of_squeeze.map(|percent| training.is_on_target(percent))),
        ]
    };
    let rows = found.bursts.iter().enumerate().map(row).collect();
    Table::new("repetitions", word("account-repetitions"), columns, rows)
}

/// Against the other side's training that is nearest in time.
fn sides(context: &Context, workout: &Workout, others: &[Workout]) -> Option<Table> {
    let side = workout.training.side?;
    let apart = |other: &&Workout| Some(other.started?.duration_since(workout.started?).abs());
    let opposite = others.iter().filter(|other| other.training.side.is_some_and(|it| it != side));
    let other = opposite.min_by_key(apart)?;
    let pair = if side == Side::Left { [workout, other] } else { [other, workout] };
    let strongest = workout.squeeze.zip(other.squeeze).map(|(one, other)| one.max(other));

    let language = context.language;
    let mut table = compared(context, "sides", "account-sides", pair.into_iter());
    table.columns.insert(0, Column::shown("side", language.word("account-side")));
    table
        .columns
        .push(Column::shown("percent_of_stronger", language.word("account-of-the-stronger")));
    for ((row, workout), side) in table.rows.iter_mut().zip(pair).zip([Side::Left, Side::Right]) {
        row.insert(0, Cell::Text(language.side(side).to_owned()));
        row.push(workout.squeeze.zip(strongest).map(|(own, most)| 100.0 * own / most).into());
    }
    Some(Table { compares: true, ..table })
}

fn earlier(context: &Context, workout: &Workout, others: &[Workout]) -> Option<Table> {
    let is_earlier = |other: &&Workout| {
        other.training.side == workout.training.side && other.started < workout.started
    };
    let mut before = others.iter().filter(is_earlier).take(MOST_EARLIER).peekable();
    before.peek()?;
    Some(compared(context, "sessions", "account-earlier", [workout].into_iter().chain(before)))
}

fn compared<'a>(
    context: &Context,
    name: &'static str,
    title: &'static str,
    workouts: impl Iterator<Item = &'a Workout>,
) -> Table {
    let (language, unit) = (context.language, &context.unit.name);
    let columns = vec![
        Column::saved("started"),
        Column::shown("day", language.word("account-date")),
        Column::shown(context.unit.key("squeeze"), say!(language, "account-squeeze-heading", unit)),
        Column::shown(context.unit.key("mean_rms"), say!(language, "account-mean-heading", unit)),
        Column::shown(
            "mean_percent_of_squeeze",
            say!(language, "account-mean-heading", unit = "%"),
        ),
        Column::shown("repetitions", language.word("account-count")),
        Column::saved("on_target"),
    ];
    let row = |workout: &Workout| {
        let started =
            |form| workout.started.map(|it| it.strftime(form).to_string()).unwrap_or_default();
        vec![
            Cell::Text(started("%Y-%m-%d %H:%M")),
            Cell::Text(started("%Y-%m-%d")),
            workout.squeeze.into(),
            workout.mean_level.into(),
            workout.mean_percent.into(),
            Cell::Count(workout.repetitions),
            Cell::Count(workout.on_target),
        ]
    };
    Table::new(name, language.word(title), columns, workouts.map(row).collect())
}
