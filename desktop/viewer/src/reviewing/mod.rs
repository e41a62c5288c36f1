//! A file on the screen: its state, and the panels round the trace.

mod commands;
mod controls;
mod correcting;
mod findings;
mod intervals;
mod page;
mod popups;
mod report_form;
mod result;
mod selection;
mod shapes;
mod strip;
mod toolbar;

use eframe::egui::{self, Color32, Context, RichText, Ui};
use leadline_monitor::Signal;
use leadline_monitor::desk::{Case, Desk};
use leadline_monitor::files::ecg::{Class, Findings};
use leadline_monitor::files::{self, Clock, Language, NamedFilter};
use leadline_monitor::review::{Document, Gauges, Outline, Overview, Trace};

use crate::entry_list::EntryList;
use crate::opening::in_fields;
use crate::paper::Scale;
use crate::task::Task;
use crate::words::{language, text};
use crate::{AMBER, BLUE, GREY, RED, Reading, charts, failure};
use popups::Popup;
use selection::Selection;
use strip::Lead;

const OVERVIEW_STEPS: usize = 720;

/// What fills the middle of the window.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Trace,
    Page,
    Shapes,
    Intervals,
    Report,
}

pub(crate) struct Reviewing {
    pub case: Case,
    pub document: Document,
    pub reading: Reading,
    pub filter: Option<NamedFilter>,
    /// Once the analysis is done.
    pub desk: Option<Desk>,
    analysing: Option<Task<Desk>>,
    outlining: Option<Task<Outline>>,
    view: View,
    popup: Option<Popup>,

    /// These follow from the findings, in this language.
    language: Language,
    overview: Option<Overview>,
    gauges: Gauges,
    list: EntryList,
    gallery: shapes::Gallery,
    plots: intervals::Plots,
    page: page::Page,
    form: report_form::Form,

    trace: Option<Trace>,
    other_leads: Vec<Lead>,
    drawn: Option<strip::Drawn>,
    clock: Clock,
    scale: Scale,
    /// The gain that fitted the signal when it was opened.
    first_gain: f64,
    /// What a trace with no unit of voltage is multiplied by, to be drawn as if it had one.
    size: f64,
    start_s: f64,
    shown_s: f64,
    /// A moment that is brought into view once it is known how much the view holds.
    wanted_s: Option<f64>,
    selection: Selection,
    has_labels: bool,

    typed_filter: String,
    typed_time: String,
    /// What the last command did, or why it did nothing.
    hint: String,
    filter_trouble: Option<RichText>,
    trouble: Option<RichText>,
    unsaved: Option<correcting::Unsaved>,
}

impl Reviewing {
    pub(crate) fn new(context: &Context, case: Case, document: Document, reading: Reading) -> Self {
        let info = document.info().clone();
        let title = format!("{} - Leadline", case.name());
        context.send_viewport_cmd(egui::ViewportCommand::Title(title));
        let (its_case, its_document) = (case.clone(), document.clone());
        let scale = Scale::usual(info.signal);
        let mut reviewing = Self {
            case,
            document,
            reading,
            filter: None,
            desk: None,
            analysing: Task::start(context, move |goes_on| {
                Desk::open(its_case, &its_document, goes_on)
            }),
            outlining: None,
            view: View::Trace,
            popup: None,
            language: language(),
            overview: None,
            gauges: Gauges::default(),
            list: EntryList::default(),
            gallery: Default::default(),
            plots: Default::default(),
            page: Default::default(),
            form: Default::default(),
            trace: None,
            other_leads: Vec::new(),
            drawn: None,
            clock: info.clock(),
            scale,
            first_gain: scale.mm_per_mv,
            size: 1.0,
            start_s: 0.0,
            shown_s: 0.0,
            wanted_s: None,
            selection: Selection::default(),
            has_labels: true,
            typed_filter: String::new(),
            typed_time: String::new(),
            hint: String::new(),
            filter_trouble: None,
            trouble: None,
            unsaved: None,
        };
        reviewing.list.fill(&info, None);
        let plain = reviewing.document.trace(None).ok().flatten();
        let usual =
            plain.and_then(|it| files::usual_filter(info.signal, it.channel().sample_rate_hz));
        reviewing.set_filter(usual);
        reviewing.fit_gain();
        reviewing
    }

    pub(crate) fn is_analysing(&self) -> bool {
        self.analysing.is_some()
    }

    /// Whether closing it would lose corrections.
    pub(crate) fn has_unsaved_changes(&self) -> bool {
        self.unsaved.is_some()
    }

    fn heart(&self) -> Option<&Findings> {
        self.desk.as_ref()?.heart()
    }

    fn take_results(&mut self) {
        match Task::finished(&mut self.analysing) {
            Some(Ok(desk)) => {
                self.desk = Some(desk);
                self.follow_findings();
            }
            Some(Err(error)) => {
                self.trouble =
                    Some(failure(text!("viewer-no-findings", cause = in_fields(&error))));
            }
            None => {}
        }
        match (Task::finished(&mut self.outlining), &mut self.trace) {
            (Some(Ok(outline)), Some(trace)) => trace.set_outline(outline),
            (Some(Err(error)), _) => (self.trouble, self.trace) = (Some(failure(error)), None),
            _ => {}
        }
        if std::mem::replace(&mut self.language, language()) != self.language {
            self.hint.clear();
            self.follow_findings();
        }
    }

    /// Brings all that shows the findings up to date.
    fn follow_findings(&mut self) {
        let Some(desk) = &self.desk else { return };
        let analysis = desk.analysis();
        self.list.fill(&analysis.info, Some(analysis.found()));
        self.overview =
            Some(Overview::in_language(analysis.found(), OVERVIEW_STEPS, self.language));
        self.gauges = match desk.assessment().zip(desk.heart()) {
            Some((assessment, findings)) => Gauges::beside_in(assessment, findings, self.language),
            None => Gauges::of_found(analysis.found(), self.language),
        };
        self.gallery.forget_findings();
        self.plots.forget_findings();
        self.form.forget_findings();
    }

    /// Brings a moment into view, with the cursor on it.
    fn go_to(&mut self, time_s: Option<f64>) {
        let Some(time_s) = time_s else { return };
        self.wanted_s = Some(time_s);
        self.selection.put_cursor(time_s);
        if self.view == View::Report {
            self.view = View::Trace;
        }
    }

    /// For a view that holds `shown_s`. A wanted moment comes a little way in, so that what led to it is seen too.
    fn settle_view(&mut self, shown_s: f64) {
        self.shown_s = shown_s;
        if let Some(time_s) = self.wanted_s.take() {
            self.start_s = time_s - (0.1 * shown_s).max((0.3 * shown_s).min(2.5));
        }
        self.start_s = self.start_s.min(self.document.info().duration_s - shown_s).max(0.0);
        self.selection.drop_cursor_outside(self.start_s..=self.start_s + shown_s);
    }

    pub(crate) fn show(&mut self, context: &Context, has_keys: bool) {
        self.take_results();
        if has_keys && self.popup.is_none() {
            self.keys(context);
        } else {
            self.popups(context);
        }
        egui::TopBottomPanel::top("controls").show(context, |ui| {
            ui.horizontal_wrapped(|ui| self.controls(ui));
            self.troubles(ui);
        });
        let status = egui::TopBottomPanel::bottom("status")
            .exact_height(22.0)
            .show(context, |ui| ui.max_rect())
            .inner;
        egui::SidePanel::right("findings")
            .default_width(340.0)
            .min_width(290.0)
            .show(context, |ui| self.findings(ui));
        if self.document.info().signal == Signal::Ecg {
            egui::TopBottomPanel::top("toolbar").show(context, |ui| self.toolbar(ui));
        }
        if self.view != View::Report {
            egui::TopBottomPanel::bottom("overview").show(context, |ui| self.overview(ui));
        }
        egui::CentralPanel::default().show(context, |ui| self.middle(ui));
        // It is filled in last, when the trace has settled where it is.
        let place = egui::UiBuilder::new()
            .max_rect(status)
            .layout(egui::Layout::left_to_right(egui::Align::Center));
        self.status(&mut Ui::new(context.clone(), "status line".into(), place));
    }

    fn overview(&mut self, ui: &mut Ui) {
        let whole = (self.clock, self.document.info().duration_s);
        let shown = self.start_s..self.start_s + self.shown_s;
        let pointed =
            charts::overview(ui, self.overview.as_ref(), &self.list.entries, whole, shown);
        self.wanted_s = pointed.or(self.wanted_s);
    }

    fn middle(&mut self, ui: &mut Ui) {
        // The trace keeps one row under the shapes and the plots.
        let above = egui::vec2(ui.available_width(), (ui.available_height() - 170.0).max(120.0));
        match self.view {
            View::Trace => {}
            View::Page => return self.page(ui),
            View::Report => return self.report_form(ui),
            View::Shapes => _ = ui.allocate_ui(above, |ui| self.shapes(ui)),
            View::Intervals => _ = ui.allocate_ui(above, |ui| self.intervals(ui)),
        }
        self.strip(ui);
    }

    fn status(&self, ui: &mut Ui) {
        let info = self.document.info();
        let [from, to] = [self.start_s, info.duration_s.min(self.start_s + self.shown_s)]
            .map(|it| self.clock.moment(it));
        ui.strong(text!("viewer-showing", from, to));
        let facts = match &self.trace {
            Some(trace) => {
                let channel = trace.channel();
                let design =
                    self.filter.as_ref().and_then(|it| it.at_rate(channel.sample_rate_hz).ok());
                let steps = design.as_ref().map_or(&[][..], |it| it.steps());
                let filters = language().filters(info.description.filter.as_deref(), steps);
                let filters = filters.unwrap_or_else(|| text!("report-none"));
                let rate = format!("{:.1}", channel.sample_rate_hz);
                text!("viewer-channel-facts", name = channel.name, rate, filters)
            }
            None => text!("viewer-no-trace"),
        };
        let length = language().length(info.duration_s);
        let line = text!("viewer-file-facts", length, signal = info.signal.abbreviation(), facts);
        ui.add(egui::Label::new(line).truncate());
    }
}

fn colour_of_class(class: Class) -> Color32 {
    match class {
        Class::N => GREY,
        Class::S => AMBER,
        Class::V | Class::F => RED,
        Class::Q => BLUE,
    }
}
