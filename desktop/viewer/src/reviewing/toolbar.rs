//! The buttons above an ECG: its views, and what can be done to the selection.

use eframe::egui::{self, Button, RichText, Ui};
use leadline_monitor::desk::{Desk, Status};
use leadline_monitor::files::ecg::Class;

use super::commands::{Change, Command};
use super::selection::Target;
use super::{Reviewing, View};
use crate::words::{language, text, word};
use crate::{AMBER, BLUE, GREEN};

const VIEWS: [(View, &str); 5] = [
    (View::Trace, "viewer-view-trace"),
    (View::Page, "viewer-view-page"),
    (View::Shapes, "viewer-view-shapes"),
    (View::Intervals, "viewer-view-intervals"),
    (View::Report, "viewer-view-report"),
];
const CLASSES: [(Class, &str); 5] = [
    (Class::N, "viewer-class-n"),
    (Class::S, "viewer-class-s"),
    (Class::V, "viewer-class-v"),
    (Class::F, "viewer-class-f"),
    (Class::Q, "viewer-class-q"),
];

impl Reviewing {
    pub(super) fn toolbar(&mut self, ui: &mut Ui) {
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| self.views(ui));
        if self.view != View::Report {
            ui.horizontal_wrapped(|ui| self.changes(ui));
            let line = match self.hint.is_empty() {
                true => RichText::new(self.selected_in_words()),
                false => RichText::new(&self.hint).color(BLUE),
            };
            ui.add(egui::Label::new(line).truncate());
        }
        ui.add_space(2.0);
    }

    /// `name` is that of a message.
    pub(super) fn button(
        &mut self,
        ui: &mut Ui,
        name: &'static str,
        is_enabled: bool,
        command: Command,
    ) {
        if ui.add_enabled(is_enabled, Button::new(word(name))).clicked() {
            self.run(command);
        }
    }

    fn views(&mut self, ui: &mut Ui) {
        for (view, name) in VIEWS {
            let tab = Button::selectable(self.view == view, word(name));
            if ui.add_enabled(self.can_show(view), tab).clicked() {
                self.run(Command::Show(view));
            }
        }
        ui.separator();
        let can = |ask: fn(&Desk) -> bool| self.desk.as_ref().is_some_and(ask);
        let (can_undo, can_redo) = (can(Desk::can_undo), can(Desk::can_redo));
        self.button(ui, "viewer-undo", can_undo, Command::Change(Change::Undo));
        self.button(ui, "viewer-redo", can_redo, Command::Change(Change::Redo));
        self.button(ui, "viewer-go-to-button", true, Command::GoTo);
        self.button(ui, "viewer-keys-button", true, Command::Help);
        match self.desk.as_ref().map(Desk::status) {
            Some(Status::Signed(_)) => _ = ui.colored_label(GREEN, word("report-status-signed")),
            Some(Status::Preliminary) => {
                _ = ui.colored_label(AMBER, word("report-status-preliminary"))
            }
            Some(Status::ChangedSince(_)) => {
                _ = ui.colored_label(AMBER, word("viewer-preliminary-again"))
            }
            None => {}
        }
    }

    fn changes(&mut self, ui: &mut Ui) {
        let is_ready = self.heart().is_some();
        let target = self.selection.target.filter(|_| is_ready);
        let has_beats = match target {
            Some(Target::Moment(time_s)) => self.beat_s(time_s).is_some(),
            other => other.is_some(),
        };
        let is_shape = matches!(target, Some(Target::Shape(_)));
        let is_free_moment = matches!(target, Some(Target::Moment(_))) && !has_beats;
        let has_stretch = is_ready && self.selection.stretch().is_some();
        ui.spacing_mut().item_spacing.x = 4.0;
        for (class, name) in CLASSES {
            self.button(ui, name, has_beats, Command::Change(Change::Label(class)));
        }
        for (name, is_enabled, change) in [
            ("viewer-delete-beat", has_beats && !is_shape, Change::DeleteBeats),
            ("viewer-insert-beat", is_free_moment, Change::InsertBeat),
            ("viewer-add-episode", has_stretch, Change::AddEpisode),
            ("viewer-mark-noise", has_stretch, Change::MarkNoise),
            ("viewer-keep-strip", target.is_some() && !is_shape, Change::KeepStrip),
        ] {
            self.button(ui, name, is_enabled, Command::Change(change));
        }
    }

    fn selected_in_words(&self) -> String {
        let Some((findings, target)) = self.heart().zip(self.selection.target) else {
            return text!("viewer-selected-nothing");
        };
        match target {
            Target::Moment(time_s) => {
                let time = self.clock.moment(time_s);
                match findings.beat_at(time_s) {
                    Some(at) => {
                        text!("viewer-selected-beat", class = findings.beats[at].letter(), time)
                    }
                    None => text!("viewer-selected-moment", time),
                }
            }
            Target::Stretch(span) => text!(
                "viewer-selected-stretch",
                time = self.clock.moment(span.start_s),
                length = language().length(span.seconds()),
            ),
            Target::Shape(group) => {
                let beats = findings.groups.get(group).map_or(0, |it| it.beats);
                text!("viewer-selected-shape", beats)
            }
        }
    }
}
