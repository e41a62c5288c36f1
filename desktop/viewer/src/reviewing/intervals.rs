//! The intervals over time, their histogram, and each against the one before. A click leads to the trace.

use eframe::egui::{
    self, Align2, Color32, ColorImage, Painter, Pos2, Rect, TextureHandle, Ui, pos2,
};
use leadline_monitor::assessment::{Interval, interval_axis_s, intervals};
use leadline_monitor::files::ecg::Class;

use super::{Reviewing, View, colour_of_class};
use crate::charts::{canvas, caption};
use crate::words::{text, word};
use crate::{BLUE, RED};

const BINS: usize = 100;
const AXIS_WIDTH: f32 = 34.0;
const RULE: Color32 = Color32::from_gray(228);

/// Where an interval lies in a plot, from (0, 0) at the bottom left to (1, 1).
type Place<'a> = &'a dyn Fn(&Interval) -> Option<(f64, f64)>;

#[derive(Default)]
pub(super) struct Plots {
    is_current: bool,
    all: Vec<Interval>,
    axis_s: f64,
    pause_s: f64,
    counts: Vec<usize>,
    /// The dots of the two scatter plots, which are too many to draw in each frame.
    dots: [Option<TextureHandle>; 2],
    /// The one that the trace was last led to.
    picked: Option<Interval>,
}

impl Plots {
    pub(super) fn forget_findings(&mut self) {
        self.is_current = false;
    }

    fn share(&self, seconds: f64) -> f64 {
        (seconds / self.axis_s).min(0.995)
    }

    fn bin(&self, interval: &Interval) -> usize {
        (self.share(interval.seconds) * BINS as f64 + 1e-6) as usize
    }

    /// Extra beats and pauses are drawn last and larger, so that the many do not hide the few.
    fn picture(&self, [width, height]: [usize; 2], place: Place) -> ColorImage {
        let mut image = ColorImage::filled([width, height], Color32::TRANSPARENT);
        for is_rare in [false, true] {
            for it in &self.all {
                let is_pause = it.seconds.max(it.before_s.unwrap_or(0.0)) >= self.pause_s;
                let (colour, size) = match it.class {
                    _ if is_rare != (is_pause || it.class != Class::N) => continue,
                    Class::N if !is_pause => (BLUE, 2),
                    Class::N => (BLUE, 4),
                    class => (colour_of_class(class), if is_pause { 4 } else { 2 }),
                };
                let Some((x, y)) = place(it) else { continue };
                let left = ((x * width as f64) as usize).saturating_sub(size / 2);
                let top = (((1.0 - y) * height as f64) as usize).saturating_sub(size / 2);
                for row in top..height.min(top + size) {
                    image.pixels[row * width..][left.min(width)..width.min(left + size)]
                        .fill(colour);
                }
            }
        }
        image
    }

    /// Gives the interval nearest to a click.
    fn scatter(
        &mut self,
        ui: &Ui,
        which: usize,
        area: Rect,
        click: Option<Pos2>,
        place: Place,
    ) -> Option<Interval> {
        let size = [area.width(), area.height()].map(|it| it.clamp(1.0, 2048.0) as usize);
        if self.dots[which].as_ref().is_none_or(|it| it.size() != size) {
            let picture = self.picture(size, place);
            self.dots[which] =
                Some(ui.ctx().load_texture("dots", picture, egui::TextureOptions::NEAREST));
        }
        let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        ui.painter().image(self.dots[which].as_ref()?.id(), area, whole, Color32::WHITE);
        let point =
            |it: &Interval| place(it).map(|(x, y)| area.lerp_inside([x as f32, 1.0 - y as f32]));
        if let Some(picked) = self.picked.as_ref().and_then(point) {
            ui.painter().circle_stroke(picked, 6.0, (1.5, Color32::BLACK));
        }
        let click = click?;
        let distances = self.all.iter().filter_map(|it| Some((point(it)?.distance_sq(click), it)));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| *it.1)
    }

    /// A click gives the next interval in the nearest bar, so that more clicks go through them all.
    fn histogram(&self, painter: &Painter, area: Rect, click: Option<Pos2>) -> Option<Interval> {
        let height = |count: usize| (count as f32).ln_1p();
        let highest = height(self.counts.iter().copied().max().unwrap_or(0)).max(1.0);
        let x = |bin: usize| area.left() + area.width() * bin as f32 / BINS as f32;
        let filled = || (0..BINS).filter(|&bin| self.counts[bin] > 0);
        for bin in filled() {
            let top = area.bottom() - height(self.counts[bin]) / highest * area.height();
            let is_picked = self.picked.is_some_and(|it| self.bin(&it) == bin);
            let bar = Rect::from_x_y_ranges(x(bin)..=x(bin + 1) - 0.5, top..=area.bottom());
            painter.rect_filled(bar, 0.0, if is_picked { RED } else { BLUE });
        }
        let click = click?;
        let distance = |&bin: &usize| (x(bin).midpoint(x(bin + 1)) - click.x).abs();
        let bin = filled().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let after_s = self.picked.filter(|it| self.bin(it) == bin).map_or(-1.0, |it| it.end_s);
        let mut its = self.all.iter().filter(|it| self.bin(it) == bin);
        its.clone().find(|it| it.end_s > after_s).or_else(|| its.next()).copied()
    }

    /// Draws the title, and an axis of seconds along the sides that have one. Gives the area inside.
    fn frame(
        &self,
        painter: &Painter,
        outer: Rect,
        title: &str,
        [is_along, is_up]: [bool; 2],
    ) -> Rect {
        caption(painter, outer.left() + 4.0, outer.top() + 2.0, Align2::LEFT_TOP, title);
        let area = Rect::from_min_max(
            outer.min + (AXIS_WIDTH, 18.0).into(),
            outer.max - egui::vec2(10.0, 0.0),
        );
        let step_s = if self.axis_s > 3.0 { 1.0 } else { 0.5 };
        for seconds in (0..=(self.axis_s / step_s) as u32).map(|it| f64::from(it) * step_s) {
            let share = (seconds / self.axis_s) as f32;
            let point = area.lerp_inside([share, 1.0 - share]);
            if is_along {
                painter.vline(point.x, area.y_range(), (1.0, RULE));
                caption(painter, point.x, area.bottom() + 1.0, Align2::CENTER_TOP, seconds);
            }
            if is_up {
                painter.hline(area.x_range(), point.y, (1.0, RULE));
                caption(painter, area.left() - 4.0, point.y, Align2::RIGHT_CENTER, seconds);
            }
        }
        area
    }
}

impl Reviewing {
    fn update_plots(&mut self) {
        let Some(findings) = self.heart().filter(|_| !self.plots.is_current) else { return };
        let all: Vec<_> = intervals(findings).collect();
        let mut plots = Plots {
            is_current: true,
            axis_s: interval_axis_s(all.iter().copied()),
            pause_s: findings.limits().pause_s,
            all,
            picked: self.plots.picked,
            ..Plots::default()
        };
        let mut counts = vec![0; BINS];
        plots.all.iter().for_each(|it| counts[plots.bin(it)] += 1);
        plots.counts = counts;
        self.plots = plots;
    }

    pub(super) fn intervals(&mut self, ui: &mut Ui) {
        self.update_plots();
        let height = (ui.available_height() - ui.spacing().item_spacing.y) / 2.0;
        let (duration_s, axis_s) = (self.document.info().duration_s, self.plots.axis_s);
        let share = |seconds: f64| (seconds / axis_s).min(0.995);
        let click = |response: &egui::Response| {
            response.interact_pointer_pos().filter(|_| response.clicked())
        };

        let (response, painter, outer) = canvas(ui, "viewer-plot-over-time", height);
        let area = self.plots.frame(&painter, outer, word("viewer-plot-over-time"), [false, true]);
        for (time_s, label) in self.clock.ticks(0.0..duration_s, f64::from(area.width()) / 75.0) {
            let x = area.left() + (time_s / duration_s) as f32 * area.width();
            painter.vline(x, area.y_range(), (1.0, RULE));
            if x < area.right() - 16.0 {
                caption(&painter, x, area.bottom() + 1.0, Align2::CENTER_TOP, label);
            }
        }
        let over_time = |it: &Interval| Some((it.end_s / duration_s, share(it.seconds)));
        let mut picked = self.plots.scatter(ui, 0, area, click(&response), &over_time);

        ui.columns_const(|[left, right]| {
            let (response, painter, outer) = canvas(left, "viewer-plot-histogram", height);
            let area =
                self.plots.frame(&painter, outer, word("viewer-plot-histogram"), [true, false]);
            picked = picked.or(self.plots.histogram(&painter, area, click(&response)));

            let (response, painter, outer) = canvas(right, "viewer-plot-poincare", height);
            let area =
                self.plots.frame(&painter, outer, word("viewer-plot-poincare"), [true, true]);
            let paired = |it: &Interval| Some((share(it.before_s?), share(it.seconds)));
            picked = picked.or(self.plots.scatter(right, 1, area, click(&response), &paired));
        });
        self.pick(picked);
    }

    /// From the longest down, or from the shortest up. Missed and false beats are at the two ends.
    pub(super) fn step_interval(&mut self, is_longest_first: bool) {
        self.update_plots();
        let sign = if is_longest_first { -1.0 } else { 1.0 };
        let order = |it: &Interval| (sign * it.seconds, it.end_s);
        let ahead =
            |it: &Interval| self.plots.all.iter().filter(|other| order(other) < order(it)).count();
        // From the other end's half, it starts anew.
        let last = self.plots.picked.filter(|it| 2 * ahead(it) < self.plots.all.len());
        let later =
            self.plots.all.iter().filter(|it| last.is_none_or(|last| order(it) > order(&last)));
        let next = later.min_by(|a, b| order(a).0.total_cmp(&order(b).0)).copied();
        if self.view == View::Page {
            self.view = View::Trace;
        }
        self.pick(next);
    }

    fn pick(&mut self, interval: Option<Interval>) {
        let Some(interval) = interval else { return };
        self.plots.picked = Some(interval);
        self.go_to(Some(interval.end_s));
        // Of a long one the start is shown, as its end may not fit.
        let start_s = interval.end_s - interval.seconds;
        self.wanted_s = Some(start_s);
        let ms = format!("{:.0}", 1000.0 * interval.seconds);
        self.hint = text!("viewer-picked-interval", ms, time = self.clock.moment(start_s));
    }
}
