//! The list of episodes and symptoms.

use std::ops::Range;

use eframe::egui::{self, Color32, RichText, Ui};
use leadline_monitor::files::ecg::{Episode, Findings};
use leadline_monitor::files::{Clock, Found, Info};
use leadline_monitor::match_all;
use leadline_monitor::review::{self, Entry, What};

use crate::words::{language, word};
use crate::{AMBER, BLUE, GREEN, GREY, RED};

const ROW_HEIGHT: f32 = 21.0;

#[derive(Clone, PartialEq)]
pub(crate) struct Row {
    pub entry: Entry,
    pub is_dismissed: bool,
}

impl Row {
    pub(crate) fn episode(&self) -> Option<Episode> {
        if let What::Episode(episode) = self.entry.what { Some(episode) } else { None }
    }
}

#[derive(Default)]
pub(crate) struct EntryList {
    /// Those that stand, in order of time.
    pub entries: Vec<Entry>,
    /// Asked for. Only an ECG's can be put gravest first.
    pub wants_time_order: bool,
    rows: Vec<Row>,
    is_in_time_order: bool,
    chosen: Option<usize>,
    /// Where the chosen one was when a correction took it away, so that stepping goes on from there.
    left_at: usize,
    must_scroll: bool,
}

impl EntryList {
    /// The chosen one stays chosen if it is still there.
    pub(crate) fn fill(&mut self, info: &Info, found: Option<Found>) {
        let chosen = self.chosen().cloned();
        let findings = if let Some(Found::Ecg(findings)) = found { Some(findings) } else { None };
        self.entries = review::entries(info, found);
        self.is_in_time_order = self.wants_time_order || findings.is_none();
        let standing = match findings.filter(|_| !self.is_in_time_order) {
            Some(findings) => review::entries_gravest_first(info, findings),
            None => self.entries.clone(),
        };
        self.rows = standing.into_iter().map(|entry| Row { entry, is_dismissed: false }).collect();
        let dismissed = findings.iter().flat_map(|it| it.dismissed());
        self.rows.extend(dismissed.map(|&it| Row { entry: it.into(), is_dismissed: true }));
        if self.is_in_time_order {
            self.rows.sort_by(|a, b| a.entry.start_s.total_cmp(&b.entry.start_s));
        }
        self.left_at = self.chosen.take().unwrap_or(self.left_at).min(self.rows.len());
        self.choose_where(|row| Some(row) == chosen.as_ref());
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn chosen(&self) -> Option<&Row> {
        self.rows.get(self.chosen?)
    }

    pub(crate) fn after_chosen(&self) -> Option<&Row> {
        self.rows.get(self.chosen? + 1)
    }

    /// Chooses the first that is wanted, and gives its start.
    pub(crate) fn choose_where(&mut self, is_wanted: impl Fn(&Row) -> bool) -> Option<f64> {
        self.choose(self.rows.iter().position(is_wanted)?)
    }

    fn choose(&mut self, index: usize) -> Option<f64> {
        let start_s = self.rows.get(index)?.entry.start_s;
        self.chosen = Some(index);
        self.must_scroll = true;
        Some(start_s)
    }

    /// Chooses the next or the one before. In order of time, that counts from what is `shown` unless the chosen one is.
    pub(crate) fn step(&mut self, is_forward: bool, shown: Range<f64>) -> Option<f64> {
        let is_shown =
            |&at: &usize| (shown.start..=shown.end).contains(&self.rows[at].entry.start_s);
        let (here, first) = match self.is_in_time_order {
            true => (
                self.chosen.filter(is_shown),
                self.rows.partition_point(|it| it.entry.start_s < shown.start),
            ),
            false => (self.chosen, self.left_at),
        };
        match is_forward {
            true => self.choose(here.map_or(first, |it| it + 1)),
            false => self.choose(here.unwrap_or(first).checked_sub(1)?),
        }
    }

    /// Gives the start of the one that is clicked.
    pub(crate) fn show(
        &mut self,
        ui: &mut Ui,
        clock: Clock,
        findings: Option<&Findings>,
    ) -> Option<f64> {
        let (mut area, mut clicked) = (egui::ScrollArea::vertical().auto_shrink(false), None);
        if let Some(chosen) = self.chosen.filter(|_| std::mem::take(&mut self.must_scroll)) {
            let top = chosen as f32 * (ROW_HEIGHT + ui.spacing().item_spacing.y);
            area = area.vertical_scroll_offset((top - ui.available_height() / 2.0).max(0.0));
        }
        area.show_rows(ui, ROW_HEIGHT, self.rows.len(), |ui, rows| {
            for index in rows {
                let row = &self.rows[index];
                let button = egui::Button::selectable(
                    self.chosen == Some(index),
                    line(row, clock, findings),
                );
                if ui.add(button.truncate().min_size(egui::vec2(0.0, ROW_HEIGHT))).clicked() {
                    self.chosen = Some(index);
                    clicked = Some(row.entry.start_s);
                }
            }
        });
        clicked
    }
}

fn line(row: &Row, clock: Clock, findings: Option<&Findings>) -> RichText {
    let words =
        format!("{}  {:.120}", clock.moment(row.entry.start_s), row.entry.words_in(language()));
    if row.is_dismissed {
        return RichText::new(format!("{}  {words}", word("viewer-dismissed"))).color(GREY);
    }
    let is_confirmed = findings.zip(row.episode()).is_some_and(|(all, it)| all.is_confirmed(&it));
    let tick = if is_confirmed { "✔ " } else { "" };
    RichText::new(format!("{tick}{words}")).color(colour_of(&row.entry))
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
