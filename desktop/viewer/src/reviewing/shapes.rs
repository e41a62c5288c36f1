//! The gallery of beat shapes, each with some of its beats laid over one another.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use eframe::egui::{
    self, Align2, Color32, FontId, Rect, Sense, Shape, StrokeKind, Ui, Vec2, WidgetInfo,
    WidgetType, pos2,
};
use leadline_monitor::assessment::examples_of_group;
use leadline_monitor::files::ecg::ShapeGroup;

use super::selection::Target;
use super::{Reviewing, colour_of_class};
use crate::words::{text, word};
use crate::{BLUE, GREY};

const CARD: Vec2 = Vec2::new(122.0, 118.0);
const OVERLAID: usize = 16;
/// Beats are read for this long in each frame, so that the window stays alive.
const READING: Duration = Duration::from_millis(25);
/// A little less than the trace has, as a card is lower than a row.
const POINTS_PER_MM: f64 = 3.0;

#[derive(Default)]
pub(super) struct Gallery {
    pub chosen: Option<usize>,
    /// For each group, the times of the beats that are laid over one another.
    examples_s: Option<Vec<Vec<f64>>>,
    /// By the bits of their times.
    beats: HashMap<u64, Vec<f32>>,
    must_scroll: bool,
}

impl Gallery {
    pub(super) fn forget_findings(&mut self) {
        self.examples_s = None;
    }

    pub(super) fn forget_trace(&mut self) {
        self.beats.clear();
    }
}

impl Reviewing {
    /// A shape keeps its place when it is relabelled, so that none is seen twice or passed over.
    fn groups(&self) -> Vec<(usize, ShapeGroup)> {
        let groups = self.heart().into_iter().flat_map(|it| it.groups.iter().cloned().enumerate());
        groups.filter(|it| it.1.beats > 0).collect()
    }

    pub(super) fn choose_first_shape(&mut self) {
        let groups = self.groups();
        let chosen = groups.iter().find(|it| Some(it.0) == self.gallery.chosen);
        if let Some((group, _)) = chosen.or(groups.first()) {
            self.choose_shape(*group);
        }
    }

    pub(super) fn step_shape(&mut self, is_forward: bool) {
        let chosen = self.gallery.chosen.unwrap_or(0);
        let mut groups = self.groups().into_iter().map(|it| it.0);
        let next = if is_forward {
            groups.find(|&it| it > chosen)
        } else {
            groups.rfind(|&it| it < chosen)
        };
        self.choose_shape(next.unwrap_or(chosen));
    }

    /// The trace below goes to its first beat.
    fn choose_shape(&mut self, group: usize) {
        let first =
            self.heart().and_then(|it| it.beats.iter().find(|it| usize::from(it.group) == group));
        self.go_to(first.map(|beat| beat.time_s));
        self.selection.target = Some(Target::Shape(group));
        self.gallery.chosen = Some(group);
        self.gallery.must_scroll = true;
    }

    pub(super) fn shapes(&mut self, ui: &mut Ui) {
        if self.gallery.examples_s.is_none() {
            self.gallery.examples_s = self.heart().map(|it| examples_of_group(it, OVERLAID));
        }
        if !self.read_beats() {
            ui.ctx().request_repaint();
        }
        let must_scroll = std::mem::take(&mut self.gallery.must_scroll);
        let mut clicked = None;
        egui::ScrollArea::vertical().id_salt("shapes").auto_shrink(false).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = Vec2::splat(5.0);
                for (index, group) in self.groups() {
                    let (area, response) = ui.allocate_exact_size(CARD, Sense::CLICK);
                    let title =
                        text!("viewer-shape", class = group.class.letter(), beats = group.beats);
                    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, &title));
                    if ui.is_rect_visible(area) {
                        self.card(ui, area, index, &group, &title);
                    }
                    if must_scroll && self.gallery.chosen == Some(index) {
                        response.scroll_to_me(None);
                    }
                    clicked = clicked.or(response.clicked().then_some(index));
                }
            });
        });
        if let Some(group) = clicked {
            self.hint.clear();
            self.choose_shape(group);
        }
    }

    /// True once all are read.
    fn read_beats(&mut self) -> bool {
        let began = Instant::now();
        let Some(trace) = &mut self.trace else { return true };
        for &time_s in self.gallery.examples_s.iter().flatten().flatten() {
            if began.elapsed() > READING {
                return false;
            }
            let read = || trace.beat(time_s).unwrap_or_default();
            self.gallery.beats.entry(time_s.to_bits()).or_insert_with(read);
        }
        true
    }

    fn card(&self, ui: &Ui, area: Rect, index: usize, group: &ShapeGroup, title: &str) {
        let painter = ui.painter_at(area);
        let colour = colour_of_class(group.class);
        let edge = match self.gallery.chosen == Some(index) {
            true => (2.5, BLUE),
            false => (1.0, Color32::from_gray(210)),
        };
        painter.rect(area, 3.0, Color32::WHITE, edge, StrokeKind::Inside);
        let examples_s = self.gallery.examples_s.iter().filter_map(|all| all.get(index)).flatten();
        let beats: Vec<_> =
            examples_s.filter_map(|it| self.gallery.beats.get(&it.to_bits())).collect();
        let ink = colour.gamma_multiply((1.5 / beats.len() as f32).clamp(0.35, 1.0));
        let points_per_unit = (POINTS_PER_MM * self.mm_per_unit()) as f32;
        for beat in beats {
            let known = beat.iter().enumerate().filter(|it| it.1.is_finite());
            let points = known.map(|(at, value)| {
                let x = area.left() + area.width() * at as f32 / beat.len() as f32;
                pos2(x, area.center().y + 8.0 - (value * points_per_unit).clamp(-200.0, 200.0))
            });
            painter.add(Shape::line(points.collect(), (1.0, ink)));
        }
        painter.text(
            area.min + (6.0, 4.0).into(),
            Align2::LEFT_TOP,
            title,
            FontId::proportional(14.0),
            colour,
        );
        let remark = if self.heart().is_some_and(|it| it.is_of_single_beats(index)) {
            word("viewer-shape-single").to_owned()
        } else if group.class != group.found_as {
            text!("viewer-shape-was", class = group.found_as.letter())
        } else if group.mean.is_empty() {
            word("viewer-shape-mixed").to_owned()
        } else {
            return;
        };
        let foot = area.left_bottom() + (6.0, -4.0).into();
        painter.text(foot, Align2::LEFT_BOTTOM, remark, FontId::proportional(11.0), GREY);
    }
}
