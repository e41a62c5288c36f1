//! An EMG, an EEG or an EGG in words, tables and graphs.

use std::path::Path;

use leadline_monitor::assessment::account;
use leadline_monitor::files::{Clock, Language};

use crate::mirror::mirror;
use crate::{CoreError, Study, text};

const MOST_TICKS: f64 = 4.0;

/// What the page of such a recording shows.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Account {
    /// The result of a training, or of comparing conditions. Other recordings have none.
    pub headline: Option<String>,
    /// What goes with it.
    pub text: String,
    /// In order.
    pub parts: Vec<AccountPart>,
}

/// A table or a graph.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub enum AccountPart {
    /// The first row holds the headings.
    Table {
        title: String,
        rows: Vec<Vec<String>>,
    },
    Plot {
        graph: Graph,
    },
}

/// How a graph's points are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum GraphStyle {
    Lines,
    Dots,
    Bars,
}
mirror!(exhaustive GraphStyle = account::Style, Lines, Dots, Bars);

/// Every place in it is a share of its width or height, from the lower left.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Graph {
    /// With the units.
    pub title: String,
    /// Of all its lines.
    pub style: GraphStyle,
    /// Whether its width is the whole recording.
    pub is_over_time: bool,
    /// The width of one unit, which a bar nearly fills.
    pub unit_width: f32,
    /// What is drawn.
    pub lines: Vec<GraphLine>,
    /// A level to be drawn across it.
    pub target: Option<f32>,
    /// Round values along it.
    pub x_ticks: Vec<GraphLabel>,
    /// The same, up its side.
    pub y_ticks: Vec<GraphLabel>,
    /// Where each marked stretch begins.
    pub markers: Vec<GraphLabel>,
}

/// A `y` that is NaN breaks it.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct GraphLine {
    pub name: String,
    pub x: Vec<f32>,
    pub y: Vec<f32>,
}

/// Words at a place along an axis.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[expect(missing_docs, reason = "the fields' names say all")]
pub struct GraphLabel {
    pub at: f32,
    pub text: String,
}

impl Graph {
    fn new(graph: account::Graph, clock: Clock) -> Self {
        let (x, y) = (graph.x.clone(), graph.y());
        let across = |value: f64| ((value - x.start) / (x.end - x.start)) as f32;
        let up = |value: f64| (value / y.end) as f32;
        let labels = |labels: Vec<(f64, String)>, place: &dyn Fn(f64) -> f32| {
            labels.into_iter().map(|(value, text)| GraphLabel { at: place(value), text }).collect()
        };
        let x_ticks = match graph.is_over_time {
            true => clock.ticks(x.clone(), MOST_TICKS),
            false => graph.x_ticks(2.0 * MOST_TICKS),
        };
        let line = |line: account::Line| GraphLine {
            name: line.name,
            x: line.points.iter().map(|point| across(point.0)).collect(),
            y: line.points.iter().map(|point| up(point.1)).collect(),
        };
        let markers = graph.markers.into_iter().map(|marker| (marker.start_s, marker.name));
        Self {
            title: graph.title,
            style: graph.style.into(),
            is_over_time: graph.is_over_time,
            unit_width: across(x.start + 1.0),
            lines: graph.lines.into_iter().map(line).collect(),
            target: graph.target.map(up),
            x_ticks: labels(x_ticks, &across),
            y_ticks: labels(account::ticks(&y, MOST_TICKS + 1.0), &up),
            markers: labels(markers.collect(), &across),
        }
    }
}

#[uniffi::export]
impl Study {
    /// In the language of this tag. Absent for an ECG.
    pub fn account(&self, language: &str) -> Result<Option<Account>, CoreError> {
        let study = self.study.read();
        let part = |part| match part {
            account::Part::Table(table) => {
                AccountPart::Table { rows: table.cells(), title: table.title }
            }
            account::Part::Graph(graph) => {
                AccountPart::Plot { graph: Graph::new(graph, study.clock()) }
            }
        };
        let account = study.account(self.home.0.library(), Language::for_tag(language))?;
        Ok(account.map(|it| Account {
            headline: it.headline,
            text: it.text,
            parts: it.parts.into_iter().map(part).collect(),
        }))
    }

    /// Writes each table of the measures as a CSV file, in a new folder in `outbox`. Gives their paths.
    pub fn export_measures(&self, outbox: &str) -> Result<Vec<String>, CoreError> {
        let files = self.study.read().export_measures(self.home.0.library(), Path::new(outbox))?;
        Ok(files.iter().map(|path| text(path)).collect())
    }
}
