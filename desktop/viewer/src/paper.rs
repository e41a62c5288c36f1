//! ECG paper: rows of grid, along which the trace runs on like text.

use eframe::egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Response, Sense, Stroke, Ui, WidgetInfo,
    WidgetType, pos2,
};
use leadline_monitor::Signal;

use crate::words::word;
use crate::{GREY, INK, choose};

/// A millimetre on a usual monitor. Ctrl with + and - changes the size of everything.
pub(crate) const POINTS_PER_MM: f32 = 4.0;
const LEAST_ROW_MM: f32 = 40.0;
/// The height of each lead under the analysed one.
const LEAD_HEIGHT: f32 = 25.0 * POINTS_PER_MM;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Scale {
    pub mm_per_s: f64,
    pub mm_per_mv: f64,
}

impl Scale {
    pub(crate) fn usual(signal: Signal) -> Self {
        let paper = leadline_monitor::paper(signal);
        Self {
            mm_per_s: paper.speeds_mm_per_s[1].into(),
            mm_per_mv: paper.gains_mm_per_mv[1].into(),
        }
    }

    /// Without `is_in_millivolts`, the gain is only a size.
    pub(crate) fn controls(&mut self, ui: &mut Ui, signal: Signal, is_in_millivolts: bool) {
        let usual = Self::usual(signal);
        let steps =
            |usual: f64| [0.25, 0.5, 1.0, 2.0, 4.0].map(|factor| usual * factor).into_iter();
        let other = Some(self.mm_per_s).filter(|it| !steps(usual.mm_per_s).any(|step| step == *it));
        let speeds = steps(usual.mm_per_s)
            .chain(other)
            .map(|it| (it, format!("{} mm/s", (it * 1e4).round() / 1e4)));
        choose(ui, word("viewer-speed"), &mut self.mm_per_s, speeds);
        let words = |it: f64| {
            if is_in_millivolts {
                format!("{it} mm/mV")
            } else {
                format!("× {}", it / usual.mm_per_mv)
            }
        };
        let gains = [usual.mm_per_mv / 8.0].into_iter().chain(steps(usual.mm_per_mv));
        choose(ui, word("viewer-gain"), &mut self.mm_per_mv, gains.map(|it| (it, words(it))));
    }
}

/// A place on the paper is a column, counted on from row to row.
pub(crate) struct Paper {
    pub response: Response,
    painter: Painter,
    area: Rect,
    rows: usize,
    row_columns: usize,
    /// With the other leads.
    row_height: f32,
    other_leads: usize,
}

impl Paper {
    /// Fills what is left of `ui`. Each row has room for `other_leads`, as far as they fit.
    pub(crate) fn lay(ui: &mut Ui, most_rows: usize, other_leads: usize) -> Self {
        let (response, painter) =
            ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, word("viewer-trace")));
        let (area, square) = (response.rect, 5.0 * POINTS_PER_MM);
        let least_height = LEAST_ROW_MM * POINTS_PER_MM;
        let other_leads =
            other_leads.min(((area.height() - 0.75 * least_height) / LEAD_HEIGHT) as usize);
        let rows = area.height() / (least_height + other_leads as f32 * LEAD_HEIGHT);
        let rows = (rows as usize).clamp(1, most_rows);
        let row_height = (area.height() / square).floor().max(1.0) * square / rows as f32;
        let row_columns = ((area.width() / square).floor().max(1.0) * square) as usize;
        let area = Rect::from_min_size(
            area.min.round(),
            (row_columns as f32, rows as f32 * row_height).into(),
        );
        painter.rect_filled(area, 0.0, Color32::WHITE);
        for (step, colour) in [
            (POINTS_PER_MM, Color32::from_rgb(253, 235, 235)),
            (square, Color32::from_rgb(243, 186, 186)),
        ] {
            let places =
                |length: f32| (0..=(length / step) as u32).map(move |it| it as f32 * step + 0.5);
            places(area.width())
                .for_each(|x| _ = painter.vline(area.left() + x, area.y_range(), (1.0, colour)));
            places(area.height())
                .for_each(|y| _ = painter.hline(area.x_range(), area.top() + y, (1.0, colour)));
        }
        Self { response, painter, area, rows, row_columns, row_height, other_leads }
    }

    pub(crate) fn other_leads(&self) -> usize {
        self.other_leads
    }

    pub(crate) fn columns(&self) -> usize {
        self.rows * self.row_columns
    }

    pub(crate) fn row_starts(&self) -> impl Iterator<Item = f64> + use<> {
        (0..self.columns()).step_by(self.row_columns).map(|it| it as f64)
    }

    pub(crate) fn columns_per_s(scale: Scale) -> f64 {
        scale.mm_per_s * f64::from(POINTS_PER_MM)
    }

    /// The top of the row at a column, if that is on the paper.
    fn top(&self, column: f64) -> Option<Pos2> {
        let width = self.row_columns as f64;
        let place = self.area.min
            + ((column % width) as f32, (column / width).floor() as f32 * self.row_height).into();
        (0.0..self.columns() as f64).contains(&column).then_some(place)
    }

    /// How far below the top of its row a lead's lane begins and ends. The analysed lead is 0.
    fn lane(&self, lead: usize) -> (f32, f32) {
        let end = self.row_height - (self.other_leads - lead) as f32 * LEAD_HEIGHT;
        (if lead == 0 { 0.0 } else { end - LEAD_HEIGHT }, end)
    }

    fn baseline(&self, lead: usize) -> f32 {
        let (top, bottom) = self.lane(lead);
        top + 0.55 * (bottom - top)
    }

    fn point(&self, lead: usize, column: f64, height_mm: f64) -> Option<Pos2> {
        let above = (height_mm as f32 * POINTS_PER_MM).clamp(-1e4, 1e4);
        self.top(column).map(|top| pos2(top.x, top.y + self.baseline(lead) - above))
    }

    /// The column at a point, and its height above the row's baseline in millimetres.
    pub(crate) fn place(&self, point: Pos2) -> (f64, f64) {
        let inside = self.area.shrink(0.01).clamp(point) - self.area.min;
        let row = (inside.y / self.row_height).floor();
        let above = row * self.row_height + self.baseline(0) - inside.y;
        (
            f64::from(row) * self.row_columns as f64 + f64::from(inside.x),
            f64::from(above / POINTS_PER_MM),
        )
    }

    /// Each column's lowest and highest, in millimetres above the baseline. What strays far from
    /// its lane is cut off, so that it hides no other.
    pub(crate) fn trace(&self, lead: usize, columns_mm: impl Iterator<Item = (f64, f64)>) {
        let (lane_top, lane_bottom) = self.lane(lead);
        let within_lane = |start: f64| {
            let top = self.top(start).unwrap_or(self.area.min).y;
            let lane =
                Rect::from_x_y_ranges(self.area.x_range(), top + lane_top..=top + lane_bottom);
            self.painter.with_clip_rect(lane.expand(0.2 * lane.height()).intersect(self.area))
        };
        let painters: Vec<Painter> = self.row_starts().map(within_lane).collect();
        let mut last = 0.0_f64;
        for (column, (low, high)) in
            columns_mm.enumerate().filter(|it| it.1.0.is_finite() && it.1.1.is_finite())
        {
            let (from, to) =
                if (low - last).abs() <= (high - last).abs() { (low, high) } else { (high, low) };
            last = to;
            if let Some((from, to)) =
                self.point(lead, column as f64, from).zip(self.point(lead, column as f64, to))
            {
                // Each stroke reaches a little into its neighbours, so that no seam shows.
                let (to, stroke) = (pos2(to.x + 1.0, to.y), Stroke::new(1.3_f32, INK));
                let reach = (to - from).normalized() * 0.4;
                painters[column / self.row_columns]
                    .line_segment([from - reach, to + reach], stroke);
            }
        }
    }

    pub(crate) fn name_lead(&self, lead: usize, name: &str) {
        for top in self.row_starts().filter_map(|start| self.top(start)) {
            let below = if lead == 0 { 20.0 } else { self.lane(lead).0 + 3.0 };
            let place = pos2(top.x + 3.0, top.y + below);
            self.painter.text(place, Align2::LEFT_TOP, name, FontId::proportional(12.0), GREY);
        }
    }

    /// At the head of a row.
    pub(crate) fn label(&self, column: f64, text: &str, colour: Color32) {
        if let Some(top) = self.top(column) {
            self.painter.text(
                pos2(top.x, top.y + 3.0),
                Align2::CENTER_TOP,
                text,
                FontId::proportional(13.0),
                colour,
            );
        }
    }

    /// At the foot of a row.
    pub(crate) fn note(&self, column: f64, text: &str, colour: Color32) {
        if let Some(top) = self.top(column) {
            let place = pos2(top.x + 3.0, top.y + self.row_height - 2.0);
            self.painter.text(place, Align2::LEFT_BOTTOM, text, FontId::proportional(12.0), colour);
        }
    }

    /// Tints a stretch, which may run over several rows.
    pub(crate) fn shade(&self, from: f64, to: f64, colour: Color32) {
        self.fill(from, to, 0.0, self.row_height, colour);
    }

    /// Draws a line under the letters of a stretch.
    pub(crate) fn underline(&self, from: f64, to: f64, colour: Color32) {
        self.fill(from, to, 18.0, 2.0, colour);
    }

    fn fill(&self, from: f64, to: f64, below: f32, height: f32, colour: Color32) {
        for start in self.row_starts() {
            let (left, right) = (from.max(start), to.min(start + self.row_columns as f64));
            if let Some(top) =
                self.top(left).filter(|_| left <= right && left < start + self.row_columns as f64)
            {
                let size = (((right - left) as f32).max(1.5), height);
                self.painter.rect_filled(
                    Rect::from_min_size(top + (0.0, below).into(), size.into()),
                    0.0,
                    colour,
                );
            }
        }
    }

    /// One leg of the calipers.
    pub(crate) fn cross(&self, column: f64, height_mm: f64, colour: Color32) {
        self.shade(column, column, colour);
        if let Some(point) = self.point(0, column, height_mm).filter(|_| height_mm.is_finite()) {
            self.painter.hline(point.x - 7.0..=point.x + 7.0, point.y, (1.5, colour));
        }
    }
}
