//! A file on the screen: its state, and the panels round the trace.

mod result;
mod strip;

use std::sync::Arc;

use eframe::egui::{self, Context, RichText, Ui};
use leadline_monitor::assessment::Assessment;
use leadline_monitor::files::{Analysis, Clock, Language, NamedFilter};
use leadline_monitor::review::{self, Calipers, Document, Gauges, Outline, Overview, Trace, What};

use crate::entry_list::EntryList;
use crate::opening::{in_fields, see_fields};
use crate::paper::Scale;
use crate::task::Task;
use crate::{AMBER, BLUE, Reading, charts, choose, failure, field};

const OVERVIEW_STEPS: usize = 720;
const SHOWN_WARNINGS: usize = 3;

pub(crate) struct Reviewing {
    pub document: Document,
    pub reading: Reading,
    pub filter: Option<NamedFilter>,
    pub analysis: Option<Arc<Analysis>>,
    analysing: Option<Task<(Analysis, Overview)>>,
    outlining: Option<Task<Outline>>,
    overview: Option<Overview>,
    assessment: Option<Assessment>,
    gauges: Gauges,
    list: EntryList,
    trace: Option<Trace>,
    drawn: Option<strip::Drawn>,
    clock: Clock,
    scale: Scale,
    /// What a trace with no unit of voltage is multiplied by, to be drawn as if it had one.
    size: Option<f64>,
    start_s: f64,
    shown_s: f64,
    calipers: Option<Calipers>,
    has_labels: bool,
    typed_filter: String,
    filter_trouble: Option<RichText>,
    trouble: Option<RichText>,
}

impl Reviewing {
    pub(crate) fn new(context: &Context, document: Document, reading: Reading) -> Self {
        let (info, for_analysis) = (document.info().clone(), document.clone());
        let name = document.input().path.file_name().unwrap_or_default().to_string_lossy();
        context.send_viewport_cmd(egui::ViewportCommand::Title(format!("{name} - Leadline")));
        let mut reviewing = Self {
            document,
            reading,
            filter: None,
            analysis: None,
            analysing: Task::start(context, move |goes_on| {
                let analysis = for_analysis.analyze(goes_on)?;
                let overview = Overview::of(analysis.found(), OVERVIEW_STEPS);
                Ok((analysis, overview))
            }),
            outlining: None,
            overview: None,
            assessment: None,
            gauges: Gauges::default(),
            list: EntryList::default(),
            trace: None,
            drawn: None,
            clock: info.clock(),
            scale: Scale::usual(info.signal),
            size: None,
            start_s: 0.0,
            shown_s: 0.0,
            calipers: None,
            has_labels: true,
            typed_filter: String::new(),
            filter_trouble: None,
            trouble: None,
        };
        reviewing.list.replace(review::entries(&info, None));
        reviewing.set_filter(None);
        let rate_hz = reviewing.trace.as_ref().map(|it| it.channel().sample_rate_hz);
        reviewing.set_filter(
            rate_hz.and_then(|it| leadline_monitor::files::usual_filter(info.signal, it)),
        );
        reviewing
    }

    /// One that cannot be had leaves the last in place.
    fn set_filter(&mut self, filter: Option<NamedFilter>) {
        match self.document.trace(filter.as_ref()) {
            Ok(trace) => {
                (self.trace, self.filter, self.drawn, self.outlining, self.filter_trouble) =
                    (trace, filter, None, None, None)
            }
            Err(error) => self.filter_trouble = Some(failure(in_fields(&error))),
        }
    }

    fn take_results(&mut self) {
        match Task::finished(&mut self.analysing) {
            Some(Ok((analysis, overview))) => {
                self.list.replace(review::entries(&analysis.info, Some(analysis.found())));
                self.overview = Some(overview);
                self.assessment = analysis.assessment();
                self.gauges = match (&self.assessment, &analysis.ecg) {
                    (Some(assessment), Some(findings)) => Gauges::beside(assessment, findings),
                    _ => analysis.found().into(),
                };
                self.analysis = Some(analysis.into());
            }
            Some(Err(error)) => {
                self.trouble =
                    Some(failure(format!("There are no findings. {}", in_fields(&error))))
            }
            None => {}
        }
        match (Task::finished(&mut self.outlining), &mut self.trace) {
            (Some(Ok(outline)), Some(trace)) => trace.set_outline(outline),
            (Some(Err(error)), _) => (self.trouble, self.trace) = (Some(failure(error)), None),
            _ => {}
        }
    }

    /// Puts a moment a little way in, so that what led to it is seen too.
    fn go_to(&mut self, time_s: Option<f64>) {
        self.start_s = time_s.map_or(self.start_s, |it| it - 0.1 * self.shown_s);
    }

    pub(crate) fn show(&mut self, context: &Context, has_keys: bool) {
        self.take_results();
        if has_keys {
            self.keys(context);
        }
        egui::TopBottomPanel::top("controls").show(context, |ui| {
            ui.horizontal_wrapped(|ui| self.controls(ui));
            self.troubles(ui);
        });
        let status = egui::TopBottomPanel::bottom("status")
            .exact_height(22.0)
            .show(context, |ui| ui.max_rect())
            .inner;
        egui::TopBottomPanel::bottom("overview").show(context, |ui| {
            let (whole, shown) = (
                (self.clock, self.document.info().duration_s),
                self.start_s..self.start_s + self.shown_s,
            );
            let pointed =
                charts::overview(ui, self.overview.as_ref(), &self.list.entries, whole, shown);
            self.go_to(pointed);
        });
        egui::SidePanel::right("findings")
            .default_width(330.0)
            .min_width(290.0)
            .show(context, |ui| self.findings(ui));
        egui::CentralPanel::default().show(context, |ui| self.strip(ui));
        // It is filled in last, when the trace has settled where it is.
        let place = egui::UiBuilder::new()
            .max_rect(status)
            .layout(egui::Layout::left_to_right(egui::Align::Center));
        self.status(&mut Ui::new(context.clone(), "status line".into(), place));
    }

    fn controls(&mut self, ui: &mut Ui) {
        let signal = self.document.info().signal;
        self.scale.controls(ui, signal, self.trace.as_ref().is_none_or(Trace::is_in_millivolts));
        let mut filters: Vec<NamedFilter> =
            NamedFilter::names().filter_map(|it| it.parse().ok()).collect();
        let usual = self.trace.as_ref().and_then(|it| {
            leadline_monitor::files::usual_filter(signal, it.channel().sample_rate_hz)
        });
        for filter in usual.into_iter().chain(self.filter.clone()) {
            filters.extend((!filters.contains(&filter)).then_some(filter));
        }
        let (named, mut chosen) =
            (filters.into_iter().map(|it| (Some(it.clone()), it.to_string())), self.filter.clone());
        if choose(ui, "Filter", &mut chosen, [(None, "none".to_owned())].into_iter().chain(named)) {
            self.set_filter(chosen);
        }
        if field(ui, "or", &mut self.typed_filter, "1-35+mains-50", 100.0).lost_focus()
            && !self.typed_filter.is_empty()
        {
            match self.typed_filter.parse() {
                Ok(filter) => self.set_filter(Some(filter)),
                Err(error) => {
                    self.filter_trouble = Some(failure(format!("No such filter: {error}")))
                }
            }
        }
        if signal == leadline_monitor::Signal::Ecg {
            ui.checkbox(&mut self.has_labels, "Beat labels");
        }
        ui.label(match self.calipers {
            Some(it) => RichText::new(self.measurement(it)).color(BLUE).strong().size(15.0),
            None => RichText::new("Drag on the trace to measure").weak(),
        });
    }

    fn measurement(&self, it: Calipers) -> String {
        let time = if it.seconds() < 10.0 {
            format!("{:.0} ms", 1000.0 * it.seconds())
        } else {
            format!("{:.1} s", it.seconds())
        };
        let rate = it.per_minute().map(|it| format!(", {it:.1} a minute")).unwrap_or_default();
        let own = self.trace.as_ref().filter(|it| !it.is_in_millivolts());
        let unit = own.map_or("mV", |it| it.channel().unit.as_deref().unwrap_or("units"));
        format!("Calipers: {time}{rate}, {:+.3} {unit}", it.rise())
    }

    fn troubles(&self, ui: &mut Ui) {
        for warning in self.document.info().description.warnings.iter().take(SHOWN_WARNINGS) {
            ui.colored_label(AMBER, format!("Warning: {warning}"));
        }
        let fields = see_fields(&self.document.info().settings);
        if !fields.is_empty() {
            ui.colored_label(AMBER, format!("\"Read as…\" can settle that.{fields}"));
        }
        if self.trace.as_ref().is_some_and(|it| !it.is_in_millivolts()) {
            ui.colored_label(AMBER, "The height is not calibrated. If the values are a voltage, give their Unit in \"Read as…\".");
        }
        self.filter_trouble.iter().chain(&self.trouble).for_each(|it| _ = ui.label(it.clone()));
    }

    fn findings(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        self.analysing.iter().for_each(|it| it.progress(ui, "Analysing"));
        self.outlining.iter().for_each(|it| it.progress(ui, "Reading the whole trace"));
        if let Some(assessment) = &self.assessment {
            let clicked = result::show(ui, assessment, self.document.info());
            self.go_to(clicked);
        }
        charts::gauges(ui, &self.gauges);
        ui.weak("Found automatically; not a diagnosis.");
        ui.separator();
        ui.strong(format!("Episodes and symptoms: {}", self.list.entries.len()));
        ui.weak("Down and Up step through them.");
        if let Some(entry) = self.list.chosen() {
            let findings = self.analysis.as_ref().and_then(|it| it.ecg.as_ref());
            let findings = findings.filter(|_| matches!(entry.what, What::Symptom(_)));
            let rhythm = findings.map(|it| {
                format!("\nRhythm: {}", Language::English.rhythm_around(it, entry.start_s))
            });
            let words = format!("{:.400}{}", entry.words(), rhythm.unwrap_or_default());
            egui::TopBottomPanel::bottom("chosen").show_inside(ui, |ui| ui.label(words));
        }
        let rest = egui::CentralPanel::default().frame(egui::Frame::NONE);
        let clicked = rest.show_inside(ui, |ui| self.list.show(ui, self.clock)).inner;
        self.go_to(clicked);
    }

    fn status(&self, ui: &mut Ui) {
        let info = self.document.info();
        let [from, to] = [self.start_s, info.duration_s.min(self.start_s + self.shown_s)]
            .map(|it| self.clock.moment(it));
        ui.strong(format!("Showing {from} to {to}"));
        let facts =
            self.trace.as_ref().map_or("A list of intervals has no trace".to_owned(), |it| {
                let (channel, filters) = (it.channel(), it.filters().unwrap_or("none"));
                format!("{}, {:.1} Hz. Filters: {filters}", channel.name, channel.sample_rate_hz)
            });
        let length = Language::English.length(info.duration_s);
        ui.add(
            egui::Label::new(format!("of {length} of {}. {facts}", info.signal.abbreviation()))
                .truncate(),
        );
    }
}
