//! The panel beside the trace: the result, the counts, and the list to step through.

use eframe::egui::{self, Button, RichText, Ui};
use leadline_monitor::files::ecg::EpisodeKind;
use leadline_monitor::review::What;

use super::commands::{Change, Command};
use super::{Reviewing, result};
use crate::entry_list::Row;
use crate::words::{language, text, word};
use crate::{BLUE, charts};

impl Reviewing {
    pub(super) fn findings(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        self.analysing.iter().for_each(|it| it.progress(ui, word("viewer-analysing")));
        self.outlining.iter().for_each(|it| it.progress(ui, word("viewer-outlining")));
        // However much was found, the list keeps its room.
        let share = if self.heart().is_some() { 0.52 } else { 0.7 };
        let area = egui::ScrollArea::vertical().id_salt("summary");
        area.max_height(share * ui.available_height()).show(ui, |ui| self.summary(ui));
        ui.separator();
        ui.horizontal(|ui| {
            ui.strong(text!("viewer-entries", count = self.list.len()));
            if self.heart().is_some() {
                let order = if self.list.wants_time_order {
                    "viewer-by-time"
                } else {
                    "viewer-gravest-first"
                };
                self.button(ui, order, true, Command::SwapOrder);
            }
        });
        egui::TopBottomPanel::bottom("chosen").show_inside(ui, |ui| self.chosen(ui));
        let rest = egui::CentralPanel::default().frame(egui::Frame::NONE);
        let findings = self.desk.as_ref().and_then(|desk| desk.heart());
        let clicked = rest.show_inside(ui, |ui| self.list.show(ui, self.clock, findings)).inner;
        self.go_to(clicked);
    }

    fn summary(&mut self, ui: &mut Ui) {
        let Some(desk) = &self.desk else { return };
        if let Some(person) = desk.person().filter(|it| !it.name.trim().is_empty()) {
            ui.add(egui::Label::new(RichText::new(&person.name).size(15.0)).truncate());
        }
        let clicked = desk.assessment().and_then(|it| result::show(ui, it, self.document.info()));
        charts::gauges(ui, &self.gauges);
        let changes = desk.heart().and_then(|it| language().changes(it));
        self.go_to(clicked);
        self.kinds(ui);
        if let Some(changes) = changes {
            ui.colored_label(BLUE, text!("report-corrected-and-signed", changes));
        }
        if let Some(assessment) = self.desk.as_ref().and_then(|desk| desk.assessment()) {
            result::small_print(ui, assessment, self.document.info());
        }
        ui.weak(word("viewer-not-a-diagnosis"));
    }

    /// How many there are of each kind. A click leads to the first.
    fn kinds(&mut self, ui: &mut Ui) {
        let Some(findings) = self.heart() else { return };
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(3.0, 3.0);
            for &kind in EpisodeKind::ALL {
                let count = findings.episodes_of(kind).count();
                let words = format!("{count} × {}", language().episode(kind));
                if count > 0
                    && ui
                        .add(Button::new(words).small().wrap_mode(egui::TextWrapMode::Extend))
                        .clicked()
                {
                    clicked = findings.episodes_of(kind).next().copied();
                }
            }
        });
        if let Some(first) = clicked {
            let is_of_kind = |row: &Row| {
                !row.is_dismissed && row.episode().is_some_and(|it| it.kind == first.kind)
            };
            let start_s = self.list.choose_where(is_of_kind);
            self.go_to(start_s.or(Some(first.start_s)));
        }
    }

    fn chosen(&mut self, ui: &mut Ui) {
        ui.add_space(4.0);
        let Some(row) = self.list.chosen().cloned() else {
            ui.weak(word("viewer-step-hint"));
            return;
        };
        ui.label(format!("{:.400}", row.entry.words_in(language())));
        if let Some(findings) = self.heart().filter(|_| matches!(row.entry.what, What::Symptom(_)))
        {
            let rhythm = language().rhythm_around(findings, row.entry.start_s);
            ui.label(text!("report-rhythm-at-symptom", rhythm));
        }
        if row.episode().is_none() {
            return;
        }
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 4.0;
            if row.is_dismissed {
                return self.button(ui, "viewer-reinstate", true, Command::Change(Change::Dismiss));
            }
            let has_stretch = self.selection.stretch().is_some();
            for (name, is_enabled, change) in [
                ("viewer-confirm", true, Change::Confirm),
                ("viewer-dismiss", true, Change::Dismiss),
                ("viewer-rename", true, Change::Rename),
                ("viewer-resize", has_stretch, Change::Resize),
            ] {
                self.button(ui, name, is_enabled, Command::Change(change));
            }
        });
    }
}
