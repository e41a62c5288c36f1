//! The list of episodes and symptoms.

use eframe::egui::{self, Color32, RichText, Ui};
use leadline_monitor::files::Clock;
use leadline_monitor::match_all;
use leadline_monitor::review::{Entry, What};

use crate::{AMBER, BLUE, GREEN, GREY, RED};

const ROW_HEIGHT: f32 = 21.0;

#[derive(Default)]
pub(crate) struct EntryList {
    pub entries: Vec<Entry>,
    chosen: Option<usize>,
    must_scroll: bool,
}

impl EntryList {
    pub(crate) fn replace(&mut self, entries: Vec<Entry>) {
        self.chosen = self.chosen().and_then(|chosen| entries.iter().position(|it| it == chosen));
        self.entries = entries;
    }

    pub(crate) fn chosen(&self) -> Option<&Entry> {
        self.entries.get(self.chosen?)
    }

    /// Chooses the next or the one before: from the chosen one if that is `shown`, and otherwise from there.
    pub(crate) fn step(&mut self, is_forward: bool, shown: std::ops::Range<f64>) -> Option<f64> {
        let here =
            self.chosen.filter(|&it| (shown.start..=shown.end).contains(&self.entries[it].start_s));
        let first = self.entries.partition_point(|it| it.start_s < shown.start);
        let next = if is_forward {
            here.map_or(first, |it| it + 1)
        } else {
            here.unwrap_or(first).checked_sub(1)?
        };
        let start_s = self.entries.get(next)?.start_s;
        (self.chosen, self.must_scroll) = (Some(next), true);
        Some(start_s)
    }

    /// Gives the start of the one that is clicked.
    pub(crate) fn show(&mut self, ui: &mut Ui, clock: Clock) -> Option<f64> {
        let (mut area, mut clicked) = (egui::ScrollArea::vertical().auto_shrink(false), None);
        if let Some(chosen) = self.chosen.filter(|_| std::mem::take(&mut self.must_scroll)) {
            let top = chosen as f32 * (ROW_HEIGHT + ui.spacing().item_spacing.y);
            area = area.vertical_scroll_offset((top - ui.available_height() / 2.0).max(0.0));
        }
        area.show_rows(ui, ROW_HEIGHT, self.entries.len(), |ui, rows| {
            for index in rows {
                let entry = &self.entries[index];
                let words = RichText::new(format!(
                    "{}  {:.120}",
                    clock.moment(entry.start_s),
                    entry.words()
                ));
                let row = egui::Button::selectable(
                    self.chosen == Some(index),
                    words.color(colour_of(entry)),
                );
                if ui.add(row.truncate().min_size(egui::vec2(0.0, ROW_HEIGHT))).clicked() {
                    (self.chosen, clicked) = (Some(index), Some(entry.start_s));
                }
            }
        });
        clicked
    }
}

pub(crate) fn colour_of(entry: &Entry) -> Color32 {
    if entry.is_lost_time() {
        return GREY;
    }
    match_all!(&entry.what, What {
        What::Episode(_) | What::Burst => if entry.is_grave() { RED } else { AMBER },
        What::Symptom(_) => GREEN,
        What::Note(_) => BLUE,
        What::Gap => GREY,
    })
}
