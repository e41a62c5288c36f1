//! Exports a file, or writes its report.

use std::path::PathBuf;

use eframe::egui::{Context, Key, RichText, Ui};
use leadline_monitor::Error;
use leadline_monitor::desk::{Desk, Status};
use leadline_monitor::files::{
    Conversion, FileError, IfExists, NamedFilter, Pages, PaperSize, Reporting,
};
use leadline_monitor::review::Document;

use crate::opening::in_fields;
use crate::reviewing::Reviewing;
use crate::task::Task;
use crate::words::{language, languages, text, word};
use crate::{AMBER, GREEN, Outcome, choose, failure, field, is_cancelled};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Export,
    Report,
}

pub(crate) struct Writing {
    kind: Kind,
    document: Document,
    /// An export may lack it, if the analysis failed.
    desk: Option<Desk>,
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
        let (input, is_report) = (&file.case.path_to_name_outputs_by(), kind == Kind::Report);
        let mut pages = Pages::default();
        pages.language = language();
        let person = file.desk.as_ref().and_then(Desk::person).map(|it| it.name.clone());
        let path = Some(input.with_extension(if is_report { "pdf" } else { "edf" }))
            .filter(|it| it != input);
        Self {
            kind,
            document: file.document.clone(),
            desk: file.desk.clone(),
            filter: file.filter.clone(),
            is_filtered: is_report,
            path: path
                .unwrap_or_else(|| input.with_extension("csv"))
                .to_string_lossy()
                .into_owned(),
            name: person.or(file.document.info().description.subject.clone()).unwrap_or_default(),
            pages,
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
            word("viewer-export-heading")
        } else {
            word("viewer-report-heading")
        });
        if self.task.is_some() {
            ui.horizontal(|ui| (ui.spinner(), ui.label(word("viewer-writing"))));
            return None;
        }
        ui.horizontal(|ui| field(ui, word("viewer-save-as"), &mut self.path, "", f32::INFINITY));
        match self.kind {
            Kind::Export => self.export_choices(ui),
            Kind::Report => self.report_choices(ui),
        }
        ui.checkbox(&mut self.pages.anonymous, word("viewer-anonymous"));
        self.trouble.iter().for_each(|it| _ = ui.label(it.clone()));
        let buttons = |ui: &mut Ui| {
            let is_entered = ui.input(|input| input.key_pressed(Key::Enter))
                && ui.memory(|it| it.focused().is_none());
            if ui.button(word("viewer-save")).clicked() || is_entered {
                self.start(ui.ctx(), IfExists::Refuse);
            }
            if self.taken.as_ref() == Some(&self.path)
                && ui.button(word("viewer-overwrite")).clicked()
            {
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
            ui.checkbox(&mut self.is_filtered, text!("viewer-through-filter", filter));
        }
    }

    fn report_choices(&mut self, ui: &mut Ui) {
        let heart_desk = self.desk.as_ref().filter(|desk| desk.heart().is_some());
        match heart_desk.map(Desk::status).filter(|_| !self.pages.anonymous) {
            Some(Status::Signed(it)) => {
                ui.colored_label(GREEN, text!("report-signed", name = it.name, date = it.date));
            }
            _ if heart_desk.is_some() => {
                _ = ui.colored_label(AMBER, word("viewer-will-be-preliminary"))
            }
            _ => {}
        }
        let asks_for_name = heart_desk.is_none();
        ui.horizontal(|ui| {
            if asks_for_name {
                field(ui, word("report-patient"), &mut self.name, "", 180.0);
            }
            choose(ui, word("viewer-language"), &mut self.pages.language, languages());
            choose(
                ui,
                word("viewer-paper"),
                &mut self.pages.paper,
                [(PaperSize::A4, "A4".into()), (PaperSize::Letter, "Letter".into())],
            );
        });
        ui.checkbox(&mut self.pages.full_disclosure, word("viewer-full-disclosure"));
    }

    fn start(&mut self, context: &Context, if_exists: IfExists) {
        let (document, out) = (self.document.clone(), PathBuf::from(self.path.trim()));
        let filter = self.filter.clone().filter(|_| self.is_filtered);
        let wrote = text!("viewer-wrote", path = out.display());
        self.task = match (self.kind, self.desk.clone()) {
            (Kind::Report, Some(desk)) => {
                let mut how = Reporting::default();
                (how.filter, how.if_exists, how.pages) = (filter, if_exists, self.pages.clone());
                how.pages.name = desk.heart().is_none().then(|| self.name.clone());
                Task::start(context, move |_| desk.report(&document, &out, &how).map(|()| wrote))
            }
            (Kind::Report, None) => None,
            (Kind::Export, desk) => {
                let mut how = Conversion::default();
                (how.filter, how.if_exists, how.anonymous) =
                    (filter, if_exists, self.pages.anonymous);
                Task::start(context, move |_| {
                    let findings = desk.as_ref().and_then(Desk::heart);
                    let warnings = document.convert(findings, &out, &how)?.warnings;
                    Ok(warnings.iter().fold(wrote, |news, it| format!("{news}; {it}")))
                })
            }
        };
    }
}
