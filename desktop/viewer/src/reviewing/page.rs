//! Many minutes at a glance, in thin lines. A click leads to the trace.

use eframe::egui::{Align2, Color32, Mesh, Rect, Ui, pos2};
use leadline_monitor::files::ecg::{Class, Span};
use leadline_monitor::review::What;

use super::strip::Columns;
use super::{Reviewing, View, colour_of_class};
use crate::charts::{canvas, caption};
use crate::entry_list::colour_of;
use crate::{BLUE, INK, failure};

const LINE_HEIGHT: f32 = 32.0;
const TIMES_WIDTH: f32 = 88.0;
/// A line is this many times as low as a row of the trace.
const SHRINKING: f64 = 4.0;
/// A beat's colour reaches this far to each side of its peak.
const BEAT_S: f64 = 0.15;

pub(super) struct Page {
    line_s: f64,
    /// Its start, its length and its number of columns, with the lines that were read for these.
    read: Option<((f64, f64, usize), Vec<Columns>)>,
}

impl Default for Page {
    fn default() -> Self {
        Self { line_s: 60.0, read: None }
    }
}

impl Page {
    pub(super) fn zoom(&mut self, is_faster: bool) {
        self.line_s = (self.line_s * if is_faster { 0.5 } else { 2.0 }).clamp(15.0, 120.0);
    }

    pub(super) fn forget_trace(&mut self) {
        self.read = None;
    }
}

impl Reviewing {
    pub(super) fn page(&mut self, ui: &mut Ui) {
        let (response, painter, _) = canvas(ui, "viewer-page", ui.available_height());
        painter.rect_filled(response.rect, 0.0, Color32::WHITE);
        let area = response.rect.with_min_x(response.rect.left() + TIMES_WIDTH);
        let lines = ((area.height() / LINE_HEIGHT) as usize).max(1);
        let line_s = self.page.line_s;
        if response.hovered() {
            let wheel = ui.input(|input| input.raw_scroll_delta.y);
            self.start_s -= f64::from((wheel / LINE_HEIGHT).round()) * line_s;
        }
        self.settle_view(lines as f64 * line_s);
        self.read_page(lines, area.width().max(1.0) as usize);

        for (index, columns) in self.page.read.iter().flat_map(|it| &it.1).enumerate() {
            let top = area.top() + index as f32 * LINE_HEIGHT;
            let line = Rect::from_x_y_ranges(area.x_range(), top..=top + LINE_HEIGHT);
            let start_s = self.start_s + index as f64 * line_s;
            if start_s < self.document.info().duration_s {
                caption(
                    &painter,
                    line.left() - 6.0,
                    line.center().y,
                    Align2::RIGHT_CENTER,
                    self.clock.moment(start_s),
                );
                painter.add(self.page_line(
                    line,
                    Span { start_s, end_s: start_s + line_s },
                    columns,
                ));
            }
        }
        if let Some(point) = response.interact_pointer_pos().filter(|_| response.clicked()) {
            let line = ((point.y - area.top()) / LINE_HEIGHT).floor().min(lines as f32 - 1.0);
            let lines_in = line + ((point.x - area.left()) / area.width()).max(0.0);
            self.view = View::Trace;
            self.go_to(Some(self.start_s + f64::from(lines_in) * line_s));
            ui.ctx().request_repaint();
        }
    }

    fn read_page(&mut self, lines: usize, count: usize) {
        let view = (self.start_s, self.shown_s, count);
        let is_read = self.page.read.as_ref().is_some_and(|it| it.0 == view);
        let Some(trace) = self.trace.as_mut().filter(|_| !is_read) else { return };
        let mut all = Vec::new();
        for line in 0..lines {
            let start_s = self.start_s + line as f64 * self.page.line_s;
            match trace.columns(start_s..start_s + self.page.line_s, count) {
                Ok(extremes) => all.push(Columns::new(extremes.unwrap_or_default())),
                Err(error) => return self.trouble = Some(failure(error)),
            }
        }
        self.page.read = Some((view, all));
    }

    fn page_line(&self, line: Rect, span: Span, columns: &Columns) -> Mesh {
        let mut mesh = Mesh::default();
        let share = |time_s: f64| ((time_s - span.start_s) / span.seconds()).clamp(0.0, 1.0) as f32;
        let mut shade = |from_s: f64, to_s: f64, colour: Color32| {
            let [left, right] = [from_s, to_s].map(|it| line.left() + share(it) * line.width());
            mesh.add_colored_rect(line.with_min_x(left).with_max_x(right.max(left + 2.0)), colour);
        };
        let begun = self.list.entries.iter().take_while(|it| it.start_s < span.end_s);
        for entry in begun.filter(|it| it.end_s >= span.start_s) {
            let strength = if let What::Symptom(_) = entry.what { 1.0 } else { 0.13 };
            shade(entry.start_s, entry.end_s, colour_of(entry).gamma_multiply(strength));
        }
        if let Some(it) =
            self.selection.cursor_s.filter(|it| (span.start_s..span.end_s).contains(it))
        {
            shade(it - 0.3, it + 0.3, BLUE.gamma_multiply(0.3));
        }

        let mut colours = vec![INK; columns.extremes.len()];
        let beats = self.heart().map(|it| it.beats_in(span)).unwrap_or_default();
        for beat in beats.iter().filter(|beat| beat.class != Class::N) {
            let [first, end] = [-BEAT_S, BEAT_S]
                .map(|it| (share(beat.time_s + it) * colours.len() as f32) as usize);
            colours[first..end].fill(colour_of_class(beat.class));
        }
        let points_per_unit =
            f64::from(crate::paper::POINTS_PER_MM) * self.mm_per_unit() / SHRINKING;
        let y = |value: f32| {
            let above = ((f64::from(value) - columns.level) * points_per_unit) as f32;
            line.center().y + 2.0 - above.clamp(-0.7 * LINE_HEIGHT, 0.7 * LINE_HEIGHT)
        };
        for (at, (&(low, high), colour)) in columns.extremes.iter().zip(colours).enumerate() {
            if low.is_finite() && high.is_finite() {
                let x = line.left().round() + at as f32;
                mesh.add_colored_rect(
                    Rect::from_min_max(pos2(x, y(high) - 0.5), pos2(x + 1.0, y(low) + 0.5)),
                    colour,
                );
            }
        }
        mesh
    }
}
