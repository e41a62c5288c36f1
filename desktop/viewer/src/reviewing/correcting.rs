//! Turns a command and the selection into a correction. The core works out what follows.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::Ui;
use leadline_monitor::Error;
use leadline_monitor::desk::{ChosenStrip, Correction, Desk};
use leadline_monitor::files::ecg::{Class, Episode, EpisodeKind, Span};

use super::Reviewing;
use super::commands::Change;
use super::popups::Popup;
use super::selection::Target;
use crate::entry_list::Row;
use crate::words::{language, text, word};
use crate::{failure, field};

/// A beat that is added goes to the highest peak this near to the cursor.
const PEAK_REACH_S: f64 = 0.08;
/// A strip around one moment fills one row of the report.
const STRIP_S: f64 = 7.0;

/// Why the corrections are not on the disk, and where else they might go.
pub(super) struct Unsaved {
    cause: String,
    path: String,
}

impl Reviewing {
    /// A command that lacks its selection says what it needs.
    pub(super) fn change(&mut self, change: Change) {
        if self.heart().is_none() {
            return;
        }
        if let Err(need) = self.try_change(change) {
            self.hint = word(need).to_owned();
        }
    }

    fn try_change(&mut self, change: Change) -> Result<(), &'static str> {
        let stretch = self.selection.stretch().ok_or("viewer-needs-stretch");
        match change {
            Change::Label(class) => match self.selection.target {
                Some(Target::Shape(group)) => self.correct(Correction::Relabel(group, class)),
                _ => self.correct(Correction::LabelBeats(self.selected_beats()?, class)),
            },
            Change::DeleteBeats => self.correct(Correction::DeleteBeats(self.selected_beats()?)),
            Change::InsertBeat => self.insert_beat()?,
            Change::Confirm | Change::Dismiss => self.judge(change == Change::Confirm)?,
            Change::Rename => self.popup = Some(Popup::Rename(self.chosen_episode()?)),
            Change::Resize => {
                let episode = self.chosen_episode()?;
                self.replace(Some(episode), episode.kind, stretch?);
            }
            Change::AddEpisode => self.popup = Some(Popup::Add(stretch?)),
            Change::MarkNoise => self.replace(None, EpisodeKind::Unreadable, stretch?),
            Change::KeepStrip => self.popup = Some(Popup::Caption(self.strip_to_keep()?)),
            Change::Undo => self.with_desk(Desk::undo),
            Change::Redo => self.with_desk(Desk::redo),
        }
        Ok(())
    }

    pub(super) fn correct(&mut self, correction: Correction) {
        self.with_desk(|desk| desk.correct(correction));
    }

    /// Every change goes through here, so that the screen follows it and a failure to save is seen.
    pub(super) fn with_desk(&mut self, change: impl FnOnce(&mut Desk) -> Result<(), Error>) {
        let Some(desk) = &mut self.desk else { return };
        let before = Arc::clone(desk.analysis());
        let saved = change(desk);
        let path = desk.case().corrections.to_string_lossy().into_owned();
        if let Err(error) = saved {
            self.unsaved = Some(Unsaved { cause: error.to_string(), path });
        } else if desk.is_saved() {
            self.unsaved = None;
        }
        if !Arc::ptr_eq(&before, desk.analysis()) {
            self.follow_findings();
        }
    }

    /// The time of the beat at the cursor, or the stretch.
    fn selected_beats(&self) -> Result<Span, &'static str> {
        match self.selection.target {
            Some(Target::Stretch(span)) => Ok(span),
            Some(Target::Moment(time_s)) => {
                self.beat_s(time_s).map(Span::at).ok_or("viewer-needs-beat")
            }
            _ => Err("viewer-needs-beat"),
        }
    }

    pub(super) fn beat_s(&self, near_s: f64) -> Option<f64> {
        let findings = self.heart()?;
        Some(findings.beats[findings.beat_at(near_s)?].time_s)
    }

    fn insert_beat(&mut self) -> Result<(), &'static str> {
        let cursor_s = self.selection.cursor_s.ok_or("viewer-needs-cursor")?;
        let peak_s = self.trace.as_mut().and_then(|it| it.peak_near(cursor_s, PEAK_REACH_S).ok());
        let time_s = peak_s.unwrap_or(cursor_s);
        if self.beat_s(time_s).is_some() {
            return Err("viewer-has-beat");
        }
        self.correct(Correction::AddBeat(time_s, Class::N));
        self.selection.put_cursor(time_s);
        Ok(())
    }

    fn chosen_episode(&self) -> Result<Episode, &'static str> {
        let standing = self.list.chosen().filter(|row| !row.is_dismissed);
        standing.and_then(Row::episode).ok_or("viewer-needs-episode")
    }

    /// Goes on to the next one. Either key brings back one that was dismissed.
    fn judge(&mut self, is_right: bool) -> Result<(), &'static str> {
        let row = self.list.chosen().cloned().ok_or("viewer-needs-episode")?;
        let episode = row.episode().ok_or("viewer-needs-episode")?;
        let (kind, span) = (episode.kind, episode.span());
        let what = row.entry.words_in(language());
        if row.is_dismissed {
            self.correct(Correction::Reinstate(kind, span));
            self.list.choose_where(|it| it.entry == row.entry);
            self.hint = text!("viewer-did-reinstate", what);
            return Ok(());
        }
        let is_marked = self.heart().is_some_and(|it| it.is_marked_as_noise(span));
        if kind == EpisodeKind::Unreadable && !is_right && !is_marked {
            return Err("viewer-unreadable-stays");
        }
        let next = self.list.after_chosen().cloned();
        if is_right {
            self.correct(Correction::Confirm(kind, span));
            self.hint = text!("viewer-did-confirm", what);
        } else {
            self.correct(Correction::Dismiss(kind, span));
            self.hint = text!("viewer-did-dismiss", what);
        }
        self.go_on_to(next);
        Ok(())
    }

    fn go_on_to(&mut self, next: Option<Row>) {
        let start_s = self.list.choose_where(|it| Some(it) == next.as_ref() && !it.is_dismissed);
        self.go_to(start_s);
    }

    /// Puts an episode in the place of the `old` one, or of none, and chooses it. Renaming and marking
    /// noise settle the chosen episode, so they go on to the next as dismissing does.
    pub(super) fn replace(&mut self, old: Option<Episode>, kind: EpisodeKind, span: Span) {
        let next = self.list.after_chosen().cloned();
        let settles = kind == EpisodeKind::Unreadable || old.is_some_and(|old| old.kind != kind);
        self.correct(match old {
            Some(old) => Correction::Replace((old.kind, old.span()), (kind, span)),
            None => Correction::Add(kind, span),
        });
        self.selection.clear();
        let is_it =
            |it: Episode| it.kind == kind && it.start_s < span.end_s && it.end_s > span.start_s;
        if !settles {
            self.list.choose_where(|row| !row.is_dismissed && row.episode().is_some_and(is_it));
        } else if self.list.chosen().is_none() {
            self.go_on_to(next);
        }
        if self.heart().is_some_and(|findings| !findings.episodes.iter().copied().any(is_it)) {
            self.hint = text!("viewer-nothing-readable");
        }
    }

    /// Its caption starts as the name of the episode that it shows.
    fn strip_to_keep(&self) -> Result<ChosenStrip, &'static str> {
        let span = match self.selection.target.filter(|_| self.trace.is_some()) {
            Some(Target::Stretch(span)) => span,
            Some(Target::Moment(time_s)) => {
                let start_s = (time_s - 2.0).max(0.0);
                Span { start_s, end_s: start_s + STRIP_S }
            }
            _ => return Err("viewer-needs-cursor"),
        };
        let is_shown = |row: &&Row| {
            !row.is_dismissed && row.entry.start_s <= span.end_s && row.entry.end_s >= span.start_s
        };
        let caption = self.list.chosen().filter(is_shown).map(|row| row.entry.words_in(language()));
        Ok(ChosenStrip::new(span.start_s, span.end_s, caption.unwrap_or_default()))
    }

    pub(super) fn offer_another_place(&mut self, ui: &mut Ui) {
        let Some(unsaved) = &mut self.unsaved else { return };
        ui.label(failure(text!("viewer-not-saved", cause = unsaved.cause)));
        let row = |ui: &mut Ui| {
            field(ui, word("viewer-keep-corrections-in"), &mut unsaved.path, "", 480.0);
            ui.button(word("viewer-save-there")).clicked()
        };
        if ui.horizontal(row).inner {
            let path = PathBuf::from(unsaved.path.trim());
            self.with_desk(|desk| desk.save_to(path.clone()));
            if self.unsaved.is_none() {
                self.case.corrections = path;
            }
        }
    }
}
