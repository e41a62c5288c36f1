//! The small windows that a command opens. Each can be answered from the keyboard alone.

use eframe::egui::{self, Context, Key, Ui};
use leadline_monitor::desk::ChosenStrip;
use leadline_monitor::files::ecg::{Episode, EpisodeKind, Span};

use super::Reviewing;
use crate::words::{language, text, word};
use crate::{failure, field, is_cancelled};

pub(super) enum Popup {
    Add(Span),
    Rename(Episode),
    Caption(ChosenStrip),
    GoTo,
    Keys,
}

/// Each with the message that says what it does.
const KEYS: [(&str, &str); 19] = [
    ("1  2  3  4  5", "viewer-keys-views"),
    ("Left  Right  PgUp  PgDn  Home  End", "viewer-keys-scroll"),
    ("+  -", "viewer-keys-zoom"),
    ("G", "viewer-go-to"),
    ("Down  Up", "viewer-keys-step"),
    ("O", "viewer-keys-order"),
    ("C  D", "viewer-keys-judge"),
    ("R  Z", "viewer-keys-replace"),
    ("Ctrl+Left  Ctrl+Right", "viewer-keys-beat"),
    ("Shift+Left  Shift+Right", "viewer-keys-nudge"),
    ("[  ]  E", "viewer-keys-stretch"),
    ("N  S  V  F  Q", "viewer-keys-label"),
    ("I  Delete", "viewer-keys-insert"),
    ("A  X", "viewer-keys-add"),
    ("K", "viewer-keys-strip"),
    ("L  Shift+L", "viewer-keys-intervals"),
    ("Ctrl+Z  Ctrl+Y", "viewer-keys-undo"),
    ("Tab  Space  Esc", "viewer-keys-fields"),
    ("Ctrl+P", "viewer-keys-report"),
];

impl Reviewing {
    pub(super) fn popups(&mut self, context: &Context) {
        let Some(mut popup) = self.popup.take() else { return };
        let modal = egui::Modal::new("popup".into()).show(context, |ui| {
            let is_done = self.popup_content(ui, &mut popup);
            ui.add_space(4.0);
            is_cancelled(ui) || is_done
        });
        if modal.inner {
            context.request_repaint();
        } else {
            self.popup = Some(popup);
        }
    }

    /// True once it is answered.
    fn popup_content(&mut self, ui: &mut Ui, popup: &mut Popup) -> bool {
        let is_entered = ui.input(|input| input.key_pressed(Key::Enter));
        match popup {
            Popup::Add(span) => {
                ui.heading(text!("viewer-add-what", length = language().length(span.seconds())));
                let Some(kind) = choose_kind(ui) else { return false };
                self.replace(None, kind, *span);
            }
            Popup::Rename(episode) => {
                ui.heading(text!("viewer-rename-to", name = language().episode(episode.kind)));
                let Some(kind) = choose_kind(ui) else { return false };
                self.replace(Some(*episode), kind, episode.span());
            }
            Popup::Caption(strip) => {
                ui.heading(word("viewer-keep-strip-heading"));
                field(ui, word("viewer-caption"), &mut strip.caption, "", 460.0).request_focus();
                if !(ui.button(word("viewer-keep")).clicked() || is_entered) {
                    return false;
                }
                self.with_desk(|desk| {
                    let mut review = desk.review().clone();
                    review.strips.push(strip.clone());
                    desk.set_review(review)
                });
                self.hint = text!("viewer-did-keep");
            }
            Popup::GoTo => return self.ask_for_time(ui, is_entered),
            Popup::Keys => {
                ui.heading(word("viewer-keys-heading"));
                egui::Grid::new("keys").striped(true).show(ui, |ui| {
                    for (keys, meaning) in KEYS {
                        ui.strong(keys);
                        ui.label(word(meaning));
                        ui.end_row();
                    }
                });
                return is_entered;
            }
        }
        true
    }

    fn ask_for_time(&mut self, ui: &mut Ui, is_entered: bool) -> bool {
        let example = self.clock.moment(self.start_s);
        field(ui, word("viewer-go-to"), &mut self.typed_time, &example, 200.0).request_focus();
        let time_s = self.clock.time_s(&self.typed_time, self.start_s);
        if time_s.is_none() && self.typed_time.contains(':') {
            let [from, to] = [0.0, self.document.info().duration_s].map(|it| self.clock.moment(it));
            ui.label(failure(text!("viewer-no-such-time", from, to)));
        }
        self.go_to(time_s.filter(|_| is_entered));
        is_entered && time_s.is_some()
    }
}

/// Each kind has a letter, in the order of the alphabet.
fn choose_kind(ui: &mut Ui) -> Option<EpisodeKind> {
    let mut chosen = None;
    for (&kind, letter) in EpisodeKind::ALL.iter().zip('A'..) {
        let key = Key::from_name(&letter.to_string());
        let is_pressed = |event: &egui::Event| matches!(event, egui::Event::Key { key: it, pressed: true, repeat: false, .. } if Some(*it) == key);
        let label = format!("{letter}  {}", language().episode(kind));
        if ui.selectable_label(false, label).clicked()
            || ui.input(|it| it.events.iter().any(is_pressed))
        {
            chosen = Some(kind);
        }
    }
    chosen
}
