//! Exports a file, or writes its report.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{Context, RichText, Ui};
use leadline_monitor::Error;
use leadline_monitor::files::{
    self, Analysis, Conversion, FileError, IfExists, Language, NamedFilter, Pages, PaperSize,
    Reporting,
};
use leadline_monitor::review::Document;

use crate::opening::in_fields;
use crate::reviewing::Reviewing;
use crate::task::Task;
use crate::{Outcome, choose, failure, field, is_cancelled};

pub(crate) enum Kind {
    Export,
    Report(Arc<Analysis>),
}

pub(crate) struct Writing {
    kind: Kind,
    document: Document,
    /// The one on the screen.
    filter: Option<NamedFilter>,
    is_filtered: bool,
    path: String,
    name: String,
    pages: Pages,
    trouble: Option<RichText>,
    /// The path that was found to be taken.
    taken: Option<String>,
    task: Option<Task<String>>,
}

impl Writing {
    pub(crate) fn new(file: &Reviewing, kind: Kind) -> Self {
        let (input, is_report) = (&file.document.input().path, matches!(kind, Kind::Report(_)));
        let path = Some(input.with_extension(if is_report { "pdf" } else { "edf" }))
            .filter(|it| it != input);
        Self {
            kind,
            document: file.document.clone(),
            filter: file.filter.clone(),
            is_filtered: is_report,
            path: path
                .unwrap_or_else(|| input.with_extension("csv"))
                .to_string_lossy()
                .into_owned(),
            name: file.document.info().description.subject.clone().unwrap_or_default(),
            pages: Pages::default(),
            trouble: None,
            taken: None,
            task: None,
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) -> Option<Outcome> {
        match Task::finished(&mut self.task) {
            Some(Ok(news)) => return Some(Outcome::Wrote(news)),
            Some(Err(error)) => {
                self.taken = matches!(error, Error::File(FileError::Exists { .. }))
                    .then(|| self.path.clone());
                self.trouble = Some(failure(in_fields(&error)));
            }
            None => {}
        }
        ui.heading(if let Kind::Export = self.kind {
            "Export the samples"
        } else {
            "Report for a doctor"
        });
        if self.task.is_some() {
            ui.horizontal(|ui| (ui.spinner(), ui.label("Writing…")));
            return None;
        }
        ui.horizontal(|ui| field(ui, "Save as", &mut self.path, "", f32::INFINITY));
        match self.kind {
            Kind::Export => self.export_choices(ui),
            Kind::Report(_) => self.report_choices(ui),
        }
        ui.checkbox(&mut self.pages.anonymous, "Leave out the name, the date and all notes");
        self.trouble.iter().for_each(|it| _ = ui.label(it.clone()));
        let buttons = |ui: &mut Ui| {
            if ui.button("Save").clicked() {
                self.start(ui.ctx(), IfExists::Refuse);
            }
            if self.taken.as_ref() == Some(&self.path) && ui.button("Overwrite").clicked() {
                self.start(ui.ctx(), IfExists::Overwrite);
            }
            is_cancelled(ui).then_some(Outcome::Cancelled)
        };
        ui.horizontal(buttons).inner
    }

    fn export_choices(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for (ending, name) in [("edf", "EDF+"), ("hea", "WFDB"), ("csv", "CSV")] {
                let path = PathBuf::from(&self.path);
                if ui.radio(path.extension().is_some_and(|it| it == ending), name).clicked() {
                    self.path = path.with_extension(ending).to_string_lossy().into_owned();
                }
            }
        });
        if let Some(filter) = &self.filter {
            ui.checkbox(&mut self.is_filtered, format!("Through the filter {filter}"));
        }
    }

    fn report_choices(&mut self, ui: &mut Ui) {
        let languages = [
            (Language::English, "English".into()),
            (Language::TraditionalChinese, "繁體中文".into()),
        ];
        ui.horizontal(|ui| {
            field(ui, "Patient", &mut self.name, "", 180.0);
            choose(ui, "Language", &mut self.pages.language, languages);
            choose(
                ui,
                "Paper",
                &mut self.pages.paper,
                [(PaperSize::A4, "A4".into()), (PaperSize::Letter, "Letter".into())],
            );
        });
        ui.checkbox(
            &mut self.pages.full_disclosure,
            "Full disclosure: all of a long ECG, half an hour a page",
        );
    }

    fn start(&mut self, context: &Context, if_exists: IfExists) {
        let (document, out) = (self.document.clone(), PathBuf::from(self.path.trim()));
        let filter = self.filter.clone().filter(|_| self.is_filtered);
        let wrote = format!("Wrote {}", out.display());
        self.task = match &self.kind {
            Kind::Export => {
                let mut how = Conversion::default();
                (how.filter, how.if_exists, how.anonymous) =
                    (filter, if_exists, self.pages.anonymous);
                Task::start(context, move |_| {
                    let warnings = files::convert(document.input(), &out, &how)?.warnings;
                    Ok(warnings.iter().fold(wrote, |news, it| format!("{news}; {it}")))
                })
            }
            Kind::Report(analysis) => {
                let (analysis, mut how) = (Arc::clone(analysis), Reporting::default());
                (how.filter, how.if_exists, how.pages) = (filter, if_exists, self.pages.clone());
                how.pages.name = Some(self.name.clone());
                Task::start(context, move |_| {
                    document.report(analysis.found(), &out, &how).map(|()| wrote)
                })
            }
        };
    }
}
