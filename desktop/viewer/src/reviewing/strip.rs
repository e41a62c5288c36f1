//! A file's trace on the paper, with its other leads, its labels and the selection.

use eframe::egui::{Context, Ui};
use leadline_monitor::files::ecg::Span;
use leadline_monitor::review::{Calipers, Trace, What};

use super::{Reviewing, View, colour_of_class};
use crate::entry_list::colour_of;
use crate::paper::Paper;
use crate::task::Task;
use crate::words::word;
use crate::{BLUE, GREEN, GREY, failure};

const MOST_ROWS: usize = 6;
/// With less room than this for each beat, the letters would run together.
const COLUMNS_A_LABEL: usize = 12;

/// A lead besides the analysed one.
pub(super) struct Lead {
    pub trace: Trace,
    pub is_shown: bool,
    /// As long as the gain is the first one. It changes in step with that.
    pub mm_per_unit: f64,
}

/// The columns of the last frame, which serve until the view moves.
pub(super) struct Drawn {
    view: (f64, f64, usize, usize),
    own: Columns,
    others: Vec<Columns>,
}

#[derive(Default)]
pub(super) struct Columns {
    pub extremes: Vec<(f32, f32)>,
    /// The value that lies on the baseline.
    pub level: f64,
}

impl Columns {
    pub(super) fn new(extremes: Vec<(f32, f32)>) -> Self {
        let mut values: Vec<f32> =
            extremes.iter().flat_map(|it| [it.0, it.1]).filter(|it| it.is_finite()).collect();
        values.sort_unstable_by(f32::total_cmp);
        Self { level: values.get(values.len() / 2).map_or(0.0, |it| f64::from(*it)), extremes }
    }

    fn in_mm(&self, mm_per_unit: f64) -> impl Iterator<Item = (f64, f64)> {
        let mm = move |value: f32| (f64::from(value) - self.level) * mm_per_unit;
        self.extremes.iter().map(move |it| (mm(it.0), mm(it.1)))
    }
}

impl Reviewing {
    pub(super) fn mm_per_unit(&self) -> f64 {
        self.scale.mm_per_mv * self.size
    }

    pub(super) fn strip(&mut self, ui: &mut Ui) {
        let shown_leads = self.other_leads.iter().filter(|it| it.is_shown).count();
        let paper = match self.view {
            View::Trace => Paper::lay(ui, MOST_ROWS, shown_leads),
            _ => Paper::lay(ui, 1, 0),
        };
        let per_s = Paper::columns_per_s(self.scale);
        if paper.response.hovered() {
            let wheel = ui.input(|input| input.smooth_scroll_delta);
            self.start_s -= f64::from(wheel.x + 3.0 * wheel.y) / per_s;
        }
        self.settle_view(paper.columns() as f64 / per_s);
        self.read(ui.ctx(), paper.columns(), paper.other_leads());

        let start_s = self.start_s;
        let column = |time_s: f64| (time_s - start_s) * per_s;
        self.marks(&paper, column);
        for start in paper.row_starts() {
            paper.note(start, &self.clock.moment(start_s + start / per_s), GREY);
        }
        self.leads(&paper);
        self.point(ui, &paper, per_s);

        let level = self.drawn.as_ref().map_or(0.0, |it| it.own.level);
        if let Some(Calipers { from, to }) = self.selection.calipers {
            paper.shade(
                column(from.0.min(to.0)),
                column(from.0.max(to.0)),
                BLUE.gamma_multiply(0.1),
            );
            for (time_s, value) in [from, to] {
                paper.cross(column(time_s), (value - level) * self.mm_per_unit(), BLUE);
            }
        }
        if let Some(cursor_s) = self.selection.cursor_s {
            let at = column(self.beat_s(cursor_s).unwrap_or(cursor_s));
            paper.shade(at - 7.0, at + 7.0, BLUE.gamma_multiply(0.16));
        }
    }

    fn leads(&self, paper: &Paper) {
        let Some(drawn) = &self.drawn else { return };
        paper.trace(0, drawn.own.in_mm(self.mm_per_unit()));
        if let Some(trace) = self.trace.as_ref().filter(|_| !drawn.others.is_empty()) {
            paper.name_lead(0, &trace.channel().name);
        }
        let shown = self.other_leads.iter().filter(|it| it.is_shown);
        for (index, (lead, columns)) in shown.zip(&drawn.others).enumerate() {
            let gain = lead.mm_per_unit * self.scale.mm_per_mv / self.first_gain;
            let name = &lead.trace.channel().name;
            paper.trace(index + 1, columns.in_mm(gain));
            match lead.trace.is_in_millivolts() {
                true => paper.name_lead(index + 1, &format!("{name}, {gain} mm/mV")),
                false => paper.name_lead(index + 1, name),
            }
        }
    }

    /// A click puts the cursor down, or with Shift ends a stretch. A drag measures.
    fn point(&mut self, ui: &Ui, paper: &Paper, per_s: f64) {
        let level = self.drawn.as_ref().map_or(0.0, |it| it.own.level);
        let at = |point| {
            let (column, height_mm) = paper.place(point);
            (self.start_s + column / per_s, level + height_mm / self.mm_per_unit())
        };
        let Some(to) = paper.response.interact_pointer_pos().map(at) else { return };
        let pressed = ui.input(|input| input.pointer.press_origin()).map(at);
        let held = self.selection.calipers.filter(|_| !paper.response.drag_started());
        if paper.response.clicked() && ui.input(|input| input.modifiers.shift) {
            self.selection.end_stretch_at(to.0);
        } else if paper.response.clicked() {
            self.selection.put_cursor(self.beat_s(to.0).unwrap_or(to.0));
        } else if let Some(from) =
            held.map(|it| it.from).or(pressed).filter(|_| paper.response.dragged())
        {
            self.selection.drag(Calipers { from, to });
        }
        self.hint.clear();
        ui.ctx().request_repaint();
    }

    fn read(&mut self, context: &Context, count: usize, other_leads: usize) {
        let view = (self.start_s, self.shown_s, count, other_leads);
        self.drawn.take_if(|it| it.view != view);
        let Some(trace) = self.trace.as_mut().filter(|_| self.drawn.is_none()) else { return };
        let span_s = self.start_s..self.start_s + self.shown_s;
        match trace.columns(span_s.clone(), count) {
            Ok(Some(extremes)) => {
                let shown = self.other_leads.iter_mut().filter(|it| it.is_shown).take(other_leads);
                // A stretch that needs an outline is drawn in the analysed lead alone.
                let others =
                    shown.map(|lead| lead.trace.columns(span_s.clone(), count).ok().flatten());
                let others = others.map(|it| Columns::new(it.unwrap_or_default())).collect();
                self.drawn = Some(Drawn { view, own: Columns::new(extremes), others });
            }
            Ok(None) if self.outlining.is_none() => {
                if let Ok(Some(mut own)) = self.document.trace(self.filter.as_ref()) {
                    self.outlining = Task::start(context, move |goes_on| own.outline(goes_on));
                    context.request_repaint();
                }
            }
            Ok(None) => {}
            Err(error) => self.trouble = Some(failure(error)),
        }
    }

    fn marks(&self, paper: &Paper, column: impl Fn(f64) -> f64) {
        let span = Span { start_s: self.start_s, end_s: self.start_s + self.shown_s };
        let begun = self.list.entries.iter().take_while(|it| it.start_s <= span.end_s);
        for entry in begun.filter(|it| it.end_s >= span.start_s) {
            let (from, to) = (column(entry.start_s), column(entry.end_s));
            if let What::Symptom(_) = entry.what {
                paper.shade(from, to, GREEN);
                paper.note(from, word("report-symptom"), GREEN);
            } else if entry.is_lost_time() {
                paper.shade(from, to, GREY.gamma_multiply(0.16));
            } else {
                paper.underline(from, to, colour_of(entry));
            }
        }
        if let Some(row) = self.list.chosen().filter(|row| !row.entry.is_lost_time()) {
            let colour = if row.is_dismissed { GREY } else { colour_of(&row.entry) };
            paper.shade(
                column(row.entry.start_s),
                column(row.entry.end_s),
                colour.gamma_multiply(0.12),
            );
        }
        let beats = self.heart().filter(|_| self.has_labels).map(|it| it.beats_in(span));
        for beat in
            beats.filter(|it| it.len() * COLUMNS_A_LABEL <= paper.columns()).unwrap_or_default()
        {
            paper.label(
                column(beat.time_s),
                &beat.letter().to_string(),
                colour_of_class(beat.class),
            );
        }
    }
}
