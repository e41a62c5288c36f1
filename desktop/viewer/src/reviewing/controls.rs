//! How the trace is drawn: its speed, gain, filter and leads. Under them stand the warnings.

use eframe::egui::{RichText, Ui};
use leadline_monitor::Signal;
use leadline_monitor::desk::Desk;
use leadline_monitor::files::{self, NamedFilter};
use leadline_monitor::review::{Calipers, Trace};

use super::Reviewing;
use super::strip::Lead;
use crate::opening::{in_fields, see_fields};
use crate::words::{text, word};
use crate::{AMBER, BLUE, choose, failure, field};

const SHOWN_WARNINGS: usize = 3;
const LEADS_SHOWN_AT_FIRST: usize = 2;
/// What a trace may take of its row, and another lead of its own.
const ROW_SWING_MM: f64 = 32.0;
const LEAD_SWING_MM: f64 = 22.0;
/// The height of a signal is judged over this much paper.
const SWING_OVER_MM: f64 = 75.0;

impl Reviewing {
    /// One that cannot be had leaves the last in place.
    pub(super) fn set_filter(&mut self, filter: Option<NamedFilter>) {
        match self.document.trace(filter.as_ref()) {
            Ok(trace) => self.trace = trace,
            Err(error) => return self.filter_trouble = Some(failure(in_fields(&error))),
        }
        let before = std::mem::take(&mut self.other_leads);
        for (index, mut trace) in
            self.document.other_traces(filter.as_ref()).into_iter().enumerate()
        {
            let (is_shown, mm_per_unit) = match before.get(index) {
                Some(lead) => (lead.is_shown, lead.mm_per_unit),
                None => {
                    (index < LEADS_SHOWN_AT_FIRST, self.fitting_gain(&mut trace, LEAD_SWING_MM))
                }
            };
            self.other_leads.push(Lead { trace, is_shown, mm_per_unit });
        }
        self.filter = filter;
        self.drawn = None;
        self.outlining = None;
        self.filter_trouble = None;
        self.page.forget_trace();
        self.gallery.forget_trace();
    }

    /// A trace with no unit is sized to half of `height_mm`.
    fn fitting_gain(&self, trace: &mut Trace, height_mm: f64) -> f64 {
        let paper = leadline_monitor::paper(self.document.info().signal);
        let seconds = SWING_OVER_MM / f64::from(paper.speeds_mm_per_s[1]);
        match trace.usual_swing(seconds).ok().flatten() {
            Some(swing) if !trace.is_in_millivolts() => 0.5 * height_mm / swing,
            swing => paper.fitting_gain(swing.unwrap_or(0.0), height_mm),
        }
    }

    pub(super) fn fit_gain(&mut self) {
        let Some(mut trace) = self.trace.take() else { return };
        let gain = self.fitting_gain(&mut trace, ROW_SWING_MM);
        if trace.is_in_millivolts() {
            self.scale.mm_per_mv = gain;
            self.first_gain = gain;
        } else {
            self.size = gain / self.scale.mm_per_mv;
        }
        self.trace = Some(trace);
    }

    pub(super) fn controls(&mut self, ui: &mut Ui) {
        let signal = self.document.info().signal;
        self.scale.controls(ui, signal, self.trace.as_ref().is_none_or(Trace::is_in_millivolts));
        self.filters(ui);
        if signal == Signal::Ecg {
            ui.checkbox(&mut self.has_labels, word("viewer-beat-labels"));
        }
        if !self.other_leads.is_empty() {
            ui.menu_button(word("viewer-other-leads"), |ui| {
                for lead in &mut self.other_leads {
                    if ui.checkbox(&mut lead.is_shown, &lead.trace.channel().name).changed() {
                        self.drawn = None;
                    }
                }
            });
        }
        ui.label(match self.selection.calipers.filter(|it| it.rise().is_finite()) {
            Some(it) => RichText::new(self.measurement(it)).color(BLUE).strong().size(15.0),
            None => RichText::new(word("viewer-drag-to-measure")).weak(),
        });
    }

    fn filters(&mut self, ui: &mut Ui) {
        let signal = self.document.info().signal;
        let mut filters: Vec<NamedFilter> =
            NamedFilter::names().filter_map(|it| it.parse().ok()).collect();
        let rate_hz = self.trace.as_ref().map(|it| it.channel().sample_rate_hz);
        let usual = rate_hz.and_then(|it| files::usual_filter(signal, it));
        for filter in usual.into_iter().chain(self.filter.clone()) {
            filters.extend((!filters.contains(&filter)).then_some(filter));
        }
        let named = filters.into_iter().map(|it| (Some(it.clone()), it.to_string()));
        let choices = [(None, word("report-none").to_owned())].into_iter().chain(named);
        let mut chosen = self.filter.clone();
        if choose(ui, word("viewer-filter"), &mut chosen, choices) {
            self.set_filter(chosen);
        }
        let typed = field(ui, word("viewer-or"), &mut self.typed_filter, "1-35+mains-50", 100.0);
        if typed.lost_focus() && !self.typed_filter.is_empty() {
            match self.typed_filter.parse() {
                Ok(filter) => self.set_filter(Some(filter)),
                Err(cause) => {
                    self.filter_trouble = Some(failure(text!("viewer-no-such-filter", cause)))
                }
            }
        }
    }

    fn measurement(&self, it: Calipers) -> String {
        let time = match it.seconds() < 10.0 {
            true => text!("result-interval-size", ms = format!("{:.0}", 1000.0 * it.seconds())),
            false => text!("unit-seconds", seconds = format!("{:.1}", it.seconds())),
        };
        let rate = it.per_minute().map_or("--".to_owned(), |it| format!("{it:.1}"));
        let own = self.trace.as_ref().filter(|it| !it.is_in_millivolts());
        let unit =
            own.map_or("mV", |it| it.channel().unit.as_deref().unwrap_or(word("report-units")));
        text!("viewer-calipers", time, rate, rise = format!("{:+.3} {unit}", it.rise()))
    }

    pub(super) fn troubles(&mut self, ui: &mut Ui) {
        let of_file = self.document.info().description.warnings.iter().take(SHOWN_WARNINGS);
        for warning in of_file.chain(self.desk.iter().flat_map(|desk| desk.warnings())) {
            ui.colored_label(AMBER, text!("viewer-warning", warning));
        }
        // Until the reviewer's first change, which makes them the reviewer's own.
        let is_as_sent = |desk: &Desk| {
            let source = desk.corrections_source();
            source.is_some()
                && source == desk.case().sent_corrections.as_deref()
                && !desk.can_undo()
        };
        if self.desk.as_ref().is_some_and(is_as_sent) {
            ui.colored_label(AMBER, word("viewer-sent-corrections"));
        }
        let fields = see_fields(&self.document.info().settings);
        if !fields.is_empty() {
            ui.colored_label(AMBER, text!("viewer-read-as-settles", fields));
        }
        if self.trace.as_ref().is_some_and(|it| !it.is_in_millivolts()) {
            ui.colored_label(AMBER, word("viewer-not-calibrated"));
        }
        self.filter_trouble.iter().chain(&self.trouble).for_each(|it| _ = ui.label(it.clone()));
        self.offer_another_place(ui);
    }
}
