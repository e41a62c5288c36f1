//! What a reviewer types for the report, and the signature.

use eframe::egui::{self, Button, TextEdit, Ui};
use leadline_monitor::desk::{Correction, Desk, Review, Status};
use leadline_monitor::files::ecg::Limits;
use leadline_monitor::{MOST_NOTE_CHARS, MOST_TITLE_CHARS, Person, Sex};

use super::Reviewing;
use crate::words::{language, text, word};
use crate::{AMBER, GREEN, choose, field};

#[derive(Default)]
pub(super) struct Form {
    draft: Option<String>,
    reviewer: String,
    /// Tab leads straight into the form, past the menu and the buttons.
    pub wants_keys: bool,
}

impl Form {
    pub(super) fn forget_findings(&mut self) {
        self.draft = None;
    }
}

impl Reviewing {
    pub(super) fn report_form(&mut self, ui: &mut Ui) {
        let Some((desk, findings)) = self.desk.as_ref().and_then(|it| Some((it, it.heart()?)))
        else {
            return;
        };
        let known =
            (desk.person().cloned().unwrap_or_default(), desk.review().clone(), findings.limits());
        let (mut person, mut review, mut limits) = known.clone();
        let unreviewed = desk.unreviewed();
        let subject = self.document.info().description.subject.as_deref().unwrap_or_default();
        let (mut signs, mut shown_s) = (false, None);

        egui::ScrollArea::vertical().id_salt("form").auto_shrink(false).show(ui, |ui| {
            heading(ui, "report-patient");
            patient(
                ui,
                &mut person,
                &mut review,
                subject,
                std::mem::take(&mut self.form.wants_keys),
            );
            heading(ui, "viewer-limits");
            ui.horizontal_wrapped(|ui| choose_limits(ui, &mut limits));
            heading(ui, "viewer-strips");
            shown_s = strips(ui, &mut review, |time_s| self.clock.moment(time_s));
            let draft = self.form.draft.get_or_insert_with(|| desk.draft(language()));
            conclusion(ui, &mut review, draft, desk);
            heading(ui, "viewer-signature");
            signs = signature(ui, &mut self.form.reviewer, desk, unreviewed);
        });

        if person != known.0 {
            self.with_desk(|desk| desk.set_person(person));
        }
        if review != known.1 {
            self.with_desk(|desk| desk.set_review(review));
        }
        if limits != known.2 {
            self.correct(Correction::SetLimits(limits));
        }
        if signs {
            let name = self.form.reviewer.clone();
            self.with_desk(|desk| desk.sign(&name));
        }
        self.go_to(shown_s);
    }
}

fn heading(ui: &mut Ui, name: &'static str) -> egui::Response {
    ui.add_space(8.0);
    ui.label(egui::RichText::new(word(name)).size(15.0).color(crate::BLUE))
}

/// `subject` is what the file says of the patient, which is printed if no name is typed.
fn patient(ui: &mut Ui, person: &mut Person, review: &mut Review, subject: &str, takes_keys: bool) {
    ui.horizontal_wrapped(|ui| {
        let name = field(ui, word("viewer-name"), &mut person.name, subject, 170.0);
        if takes_keys {
            name.request_focus();
        }
        let mut born = person.birth_date.clone().unwrap_or_default();
        if field(ui, word("viewer-born"), &mut born, "YYYY-MM-DD", 90.0).changed() {
            person.birth_date = Some(born).filter(|it| !it.is_empty());
        }
        let sexes = [
            (None, "report-not-stated"),
            (Some(Sex::Female), "report-female"),
            (Some(Sex::Male), "report-male"),
            (Some(Sex::Other), "viewer-other"),
        ];
        choose(
            ui,
            word("viewer-sex"),
            &mut person.sex,
            sexes.map(|(sex, name)| (sex, word(name).to_owned())),
        );
        field(ui, word("viewer-record-number"), &mut person.record_number, "", 100.0);
    });
    if person.birth_date.is_some() && person.born().is_none() {
        ui.colored_label(AMBER, word("viewer-born-form"));
    }
    let width = ui.available_width() - 130.0;
    egui::Grid::new("patient").num_columns(2).show(ui, |ui| {
        for (name, text) in [
            ("viewer-indication", &mut review.indication),
            ("viewer-referrer", &mut review.referrer),
            ("viewer-medicines", &mut person.medicines),
            ("viewer-conditions", &mut person.conditions),
        ] {
            let label = ui.label(word(name));
            let line = TextEdit::singleline(text).char_limit(MOST_NOTE_CHARS).desired_width(width);
            ui.add(line).labelled_by(label.id);
            ui.end_row();
        }
    });
    ui.checkbox(&mut person.has_known_af, word("viewer-known-af"));
}

fn choose_limits(ui: &mut Ui, limits: &mut Limits) {
    let steps = |range: std::ops::RangeInclusive<f64>, step: f64, own: f64| {
        let first = *range.start();
        let steps = (0..).map(move |it| first + f64::from(it) * step);
        let mut all: Vec<f64> = steps.take_while(|it| range.contains(it)).collect();
        all.extend((!all.contains(&own)).then_some(own));
        all.into_iter()
    };
    let in_bpm = |it: f64| (it, language().bpm(it));
    let in_seconds = |it: f64| (it, text!("unit-seconds", seconds = it));
    let slow = steps(Limits::SLOW_BPM, 5.0, limits.slow_bpm).map(in_bpm);
    let fast = steps(Limits::FAST_BPM, 10.0, limits.fast_bpm).map(in_bpm);
    let pause = steps(Limits::PAUSE_S, 0.5, limits.pause_s).map(in_seconds);
    choose(ui, word("viewer-limit-slow"), &mut limits.slow_bpm, slow);
    choose(ui, word("viewer-limit-fast"), &mut limits.fast_bpm, fast);
    choose(ui, word("viewer-limit-pause"), &mut limits.pause_s, pause);
}

/// Gives the start of one that is to be shown.
fn strips(ui: &mut Ui, review: &mut Review, moment: impl Fn(f64) -> String) -> Option<f64> {
    let (mut shown_s, mut removed) = (None, None);
    if review.strips.is_empty() {
        ui.weak(word("viewer-no-strips"));
    }
    for (index, strip) in review.strips.iter_mut().enumerate() {
        ui.horizontal(|ui| {
            if ui.button(moment(strip.start_s)).clicked() {
                shown_s = Some(strip.start_s);
            }
            let name = text!("report-chosen-strip", number = index + 1);
            field(
                ui,
                &name,
                &mut strip.caption,
                word("viewer-caption"),
                ui.available_width() - 170.0,
            );
            if ui.button(word("viewer-remove")).clicked() {
                removed = Some(index);
            }
        });
    }
    if let Some(index) = removed {
        review.strips.remove(index);
    }
    ui.checkbox(&mut review.has_only_chosen_strips, word("viewer-only-chosen-strips"));
    shown_s
}

fn conclusion(ui: &mut Ui, review: &mut Review, draft: &str, desk: &Desk) {
    let label = heading(ui, "report-conclusion");
    let mut text = review.conclusion.clone().unwrap_or_else(|| draft.to_owned());
    let lines = TextEdit::multiline(&mut text).desired_rows(5).desired_width(f32::INFINITY);
    if ui.add(lines).labelled_by(label.id).changed() {
        review.conclusion = Some(text);
    }
    if review.conclusion.is_none() {
        ui.weak(word("viewer-draft-follows"));
    } else if ui.button(word("viewer-back-to-draft")).clicked() {
        review.conclusion = None;
    }
    if desk.is_conclusion_older_than_findings() {
        ui.colored_label(AMBER, text!("viewer-conclusion-is-older", draft));
    }
}

/// True if the report is to be signed.
fn signature(ui: &mut Ui, reviewer: &mut String, desk: &Desk, unreviewed: usize) -> bool {
    match desk.status() {
        Status::Signed(it) => {
            ui.colored_label(GREEN, text!("report-signed", name = it.name, date = it.date));
            ui.label(word("viewer-write-signed"));
            return false;
        }
        Status::ChangedSince(it) => {
            ui.colored_label(AMBER, text!("viewer-changed-since", name = it.name, date = it.date));
        }
        Status::Preliminary => _ = ui.label(word("report-not-signed")),
    }
    if unreviewed > 0 {
        ui.colored_label(AMBER, text!("viewer-unreviewed", count = unreviewed));
    }
    let row = |ui: &mut Ui| {
        let label = ui.label(word("viewer-reviewer"));
        let line = TextEdit::singleline(reviewer).char_limit(MOST_TITLE_CHARS).desired_width(220.0);
        ui.add(line).labelled_by(label.id);
        ui.add_enabled(!reviewer.trim().is_empty(), Button::new(word("viewer-sign"))).clicked()
    };
    ui.horizontal(row).inner
}
