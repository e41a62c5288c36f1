//! The day's overview, and the figures with their spectrum.

use std::ops::Range;

use eframe::egui::{
    self, Align2, Color32, FontId, Rect, Response, RichText, Sense, Ui, WidgetInfo, WidgetType,
    pos2, vec2,
};
use leadline_monitor::files::Clock;
use leadline_monitor::review::{Entry, Gauges, Overview};

use crate::entry_list::colour_of;
use crate::words::{text, word};
use crate::{BLUE, GREY};

const PALE_BLUE: Color32 = Color32::from_rgb(176, 202, 228);

/// `name` is that of a message. The area that is given leaves room for labels below it.
pub(crate) fn canvas(
    ui: &mut Ui,
    name: &'static str,
    height: f32,
) -> (Response, egui::Painter, Rect) {
    let (response, painter) =
        ui.allocate_painter(vec2(ui.available_width(), height), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Image, true, word(name)));
    let area = response.rect.with_max_y(response.rect.bottom() - 15.0);
    painter.rect_filled(area, 2.0, Color32::WHITE);
    (response, painter, area)
}

pub(crate) fn caption(painter: &egui::Painter, x: f32, y: f32, align: Align2, text: impl ToString) {
    painter.text(pos2(x, y), align, text, FontId::proportional(11.0), GREY);
}

/// The whole recording, with the part that is `shown`. Gives the time that is pointed at.
pub(crate) fn overview(
    ui: &mut Ui,
    overview: Option<&Overview>,
    entries: &[Entry],
    (clock, duration_s): (Clock, f64),
    shown: Range<f64>,
) -> Option<f64> {
    let (response, painter, area) = canvas(ui, "viewer-overview", 100.0);
    let x = |time_s: f64| {
        area.left() + (time_s / duration_s.max(1e-9)).clamp(0.0, 1.0) as f32 * area.width()
    };
    let across = |from_s: f64, to_s: f64| x(from_s)..=x(to_s).max(x(from_s) + 1.5);
    for (time_s, label) in clock.ticks(0.0..duration_s, f64::from(area.width()) / 75.0) {
        painter.vline(x(time_s), area.y_range(), (1.0, Color32::from_gray(228)));
        if (area.left() + 20.0..area.right() - 20.0).contains(&x(time_s)) {
            caption(&painter, x(time_s), area.bottom() + 1.0, Align2::CENTER_TOP, label);
        }
    }
    if let Some(overview) = overview.filter(|it| !it.levels.is_empty()) {
        let (low, high) = overview
            .levels
            .iter()
            .fold((f64::MAX, 0.0_f64), |all, it| (all.0.min(it.low), all.1.max(it.high)));
        let y = |value: f64| {
            area.bottom() - 12.0 - (value / high.max(1e-30)) as f32 * (area.height() - 28.0)
        };
        for it in &overview.levels {
            painter.rect_filled(
                Rect::from_x_y_ranges(across(it.start_s, it.end_s), y(it.high)..=y(it.low)),
                0.0,
                PALE_BLUE,
            );
        }
        overview.levels.iter().for_each(|it| {
            _ = painter.hline(across(it.start_s, it.end_s), y(it.mean), (1.5, BLUE))
        });
        let decimals = if high < 30.0 { 2 } else { 0 };
        caption(
            &painter,
            area.left() + 4.0,
            area.top() + 2.0,
            Align2::LEFT_TOP,
            text!(
                "viewer-overview-range",
                name = overview.name,
                low = format!("{low:.decimals$}"),
                high = format!("{high:.decimals$}")
            ),
        );
    }
    let mut last = None;
    for entry in entries {
        let (mark, colour) = (across(entry.start_s, entry.end_s), colour_of(entry));
        // A pixel is painted once, however many entries fall on it.
        let pixels = Some((*mark.start() as i32, *mark.end() as i32, colour));
        if std::mem::replace(&mut last, pixels) != pixels {
            painter.rect_filled(
                Rect::from_x_y_ranges(mark, area.bottom() - 9.0..=area.bottom()),
                0.0,
                colour,
            );
        }
    }
    let window = Rect::from_x_y_ranges(across(shown.start, shown.end), area.y_range());
    painter.rect(
        window,
        0.0,
        BLUE.gamma_multiply(0.1),
        (1.0, Color32::BLACK),
        egui::StrokeKind::Inside,
    );
    response
        .interact_pointer_pos()
        .map(|it| f64::from((it.x - area.left()) / area.width()) * duration_s)
}

pub(crate) fn gauges(ui: &mut Ui, gauges: &Gauges) {
    egui::Grid::new("figures").show(ui, |ui| {
        for (name, value) in &gauges.figures {
            ui.label(*name);
            ui.label(RichText::new(value).strong().size(15.0));
            ui.end_row();
        }
    });
    let [_, .., (highest, _)] = gauges.spectrum[..] else { return };
    let (_, painter, area) = canvas(ui, "viewer-spectrum", 170.0);
    let strongest = gauges.spectrum.iter().fold(f64::MIN_POSITIVE, |most, it| most.max(it.1));
    let x = |frequency: f64| area.left() + (frequency / highest) as f32 * area.width();
    let step = [2.0, 10.0, 20.0, 50.0].into_iter().find(|it| highest / it <= 6.0).unwrap_or(100.0);
    for frequency in (1..).map(|it| f64::from(it) * step).take_while(|it| *it < 0.97 * highest) {
        painter.vline(x(frequency), area.y_range(), (1.0, Color32::from_gray(228)));
        caption(&painter, x(frequency), area.bottom() + 1.0, Align2::CENTER_TOP, frequency);
    }
    let points = gauges.spectrum.iter().map(|it| {
        pos2(x(it.0), area.bottom() - (it.1 / strongest) as f32 * (area.height() - 18.0))
    });
    painter.line(points.collect(), (1.3, BLUE));
    caption(
        &painter,
        area.right() - 4.0,
        area.top() + 2.0,
        Align2::RIGHT_TOP,
        text!("viewer-power-by", unit = gauges.frequency_unit),
    );
}
