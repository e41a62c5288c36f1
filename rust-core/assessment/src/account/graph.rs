//! A graph, as screen and page both draw it.

use std::ops::Range;

use leadline_records::recording::Marker;
use leadline_signal::spectrum::{Series, Spectrum};

use super::Context;

/// How a graph's points are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Lines,
    Dots,
    /// Each stands on a whole number.
    Bars,
}

/// A value that is no number breaks it.
#[derive(Debug, Clone, PartialEq)]
pub struct Line {
    /// Empty if the graph's title says it.
    pub name: String,
    pub points: Vec<(f64, f64)>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    /// With the units.
    pub title: String,
    pub style: Style,
    pub x: Range<f64>,
    /// Whether `x` is the time from the recording's start.
    pub is_over_time: bool,
    pub lines: Vec<Line>,
    /// A level to be drawn across it.
    pub target: Option<f64>,
    pub markers: Vec<Marker>,
}

impl Graph {
    pub(super) fn new(title: String, style: Style, x: Range<f64>, lines: Vec<Line>) -> Self {
        Self { title, style, x, is_over_time: false, lines, target: None, markers: Vec::new() }
    }

    /// From zero to a little above the highest.
    pub fn y(&self) -> Range<f64> {
        let values = self.lines.iter().flat_map(|line| &line.points).map(|point| point.1);
        let highest = values.chain(self.target).filter(|it| it.is_finite()).fold(0.0, f64::max);
        sound(0.0..1.15 * highest)
    }

    /// At most about `most` round values along an axis that is no time.
    pub fn x_ticks(&self, most: f64) -> Vec<(f64, String)> {
        // There is no half of a bar.
        let most =
            if self.style == Style::Bars { most.min(self.x.end - self.x.start) } else { most };
        ticks(&self.x, most)
    }
}

impl Context {
    /// Over the whole recording, with its markers.
    pub(super) fn over_time(&self, title: String, style: Style, points: Vec<(f64, f64)>) -> Graph {
        let lines = vec![Line { name: String::new(), points }];
        let graph = Graph::new(title, style, 0.0..self.duration_s, lines);
        Graph { is_over_time: true, markers: self.markers.clone(), ..graph }
    }
}

pub(super) fn scaled(series: &Series, scale: f64) -> Vec<(f64, f64)> {
    series
        .points()
        .map(|(time_s, value)| (time_s, value.map_or(f64::NAN, |it| it * scale)))
        .collect()
}

/// The bins of `spectrum` that lie within `x`, whose unit is `x_per_hz`.
pub(super) fn bins(
    spectrum: &Spectrum,
    x: &Range<f64>,
    x_per_hz: f64,
    scale: f64,
) -> Vec<(f64, f64)> {
    let point =
        |(bin, density): (usize, &f64)| (bin as f64 * spectrum.step_hz * x_per_hz, density * scale);
    let points = spectrum.density.iter().enumerate().map(point);
    points.filter(|point| (x.start..=x.end).contains(&point.0)).collect()
}

fn sound(range: Range<f64>) -> Range<f64> {
    if (range.end - range.start).is_normal() && range.end > range.start { range } else { 0.0..1.0 }
}

/// At most about `most` round values.
pub fn ticks(range: &Range<f64>, most: f64) -> Vec<(f64, String)> {
    let range = sound(range.clone());
    let least = (range.end - range.start) / most;
    let power = 10_f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|it| it * power)
        .into_iter()
        .find(|it| *it >= least)
        .unwrap_or(10.0 * power);
    let label = |value: f64| match (1e-4..1e6).contains(&step) {
        true => format!("{value:.*}", (-step.log10().floor()).max(0.0) as usize),
        false => level(value),
    };
    let values = (0..40).map(|n| ((range.start / step).ceil() + f64::from(n)) * step);
    values.take_while(|it| *it <= range.end).map(|it| (it, label(it))).collect()
}

/// To three digits.
pub fn level(value: f64) -> String {
    match value.abs().log10().floor() {
        _ if value == 0.0 => "0".to_owned(),
        digits @ -4.0..6.0 => format!("{value:.*}", (2.0 - digits).max(0.0) as usize),
        _ => format!("{value:.2e}"),
    }
}
