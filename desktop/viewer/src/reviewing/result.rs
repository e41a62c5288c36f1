//! An ECG's result, as the core gives it.

use eframe::egui::{Label, RichText, Sense, Ui};
use leadline_monitor::assessment::{Assessment, Urgency};
use leadline_monitor::files::Info;

use crate::words::{language, text, word};
use crate::{AMBER, BLUE, RED};

/// Gives the time of the headline or remark that is clicked.
pub(super) fn show(ui: &mut Ui, assessment: &Assessment, info: &Info) -> Option<f64> {
    let colour = match assessment.urgency {
        Urgency::None => BLUE,
        Urgency::Routine => AMBER,
        Urgency::Today | Urgency::Now => RED,
    };
    let headline = RichText::new(assessment.headline(language())).size(17.0).color(colour);
    let mut clicked = leads_to(ui, headline, assessment.time_s());
    for remark in assessment.remarks(language(), info.clock()) {
        clicked = leads_to(ui, RichText::new(remark.text).strong(), remark.time_s).or(clicked);
    }
    clicked
}

/// The advice that the patient was given, and what the result does not cover.
pub(super) fn small_print(ui: &mut Ui, assessment: &Assessment, info: &Info) {
    ui.separator();
    ui.weak(text!("report-advice", advice = assessment.next_step.words(language())));
    info.sensor_note(language()).iter().for_each(|note| _ = ui.weak(note));
    ui.weak(language().not_looked_for(info.has_trace()));
}

fn leads_to(ui: &mut Ui, text: RichText, time_s: Option<f64>) -> Option<f64> {
    if time_s.is_none() {
        ui.label(text);
        return None;
    }
    let label =
        ui.add(Label::new(text).sense(Sense::click())).on_hover_text(word("viewer-click-to-see"));
    time_s.filter(|_| label.clicked())
}
