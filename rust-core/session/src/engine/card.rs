//! What the engine asks of a sensor's card. With no card, each request does nothing.

use std::path::{Path, PathBuf};
use std::time::Duration;

use leadline_records::recording::Entry;
use leadline_wire::{CardState, RecordingId, RunId};

use super::Engine;
use crate::sensor::{Anchor, CardListing, StoredRun};
use crate::{Error, LinkState, back_fill};

/// A recording shorter than this is watched as it is made, so it saves no power.
const SHORTEST_SAVING_S: f64 = 60.0;

/// While the sensor counts the card's free space, it is asked again this often.
const RELIST_AFTER: Duration = Duration::from_secs(5);

impl Engine {
    pub(crate) fn save_power(&mut self, on: bool) {
        self.saving_power = on;
        let planned_s = self.recording().and_then(|recorder| recorder.plan.seconds);
        let is_long = planned_s.is_none_or(|it| it >= SHORTEST_SAVING_S);
        let is_coached = self.recording().is_some_and(|recorder| recorder.coach.is_some());
        // Only live samples can show that a break is over.
        let needs_live = is_coached || self.was_in_a_break || self.lead_watch.wants_live_samples();
        if let Some(card) = self.sensor.card() {
            card.save_power(on && is_long && !needs_live);
        }
    }

    pub(super) fn watch_leads(&mut self) {
        let state = self.sensor.state();
        let live_is_good = !state.lead_is_off && self.view.lock().notice().is_none();
        let is_napping = state.link == LinkState::Napping;
        let watch_changed = self.lead_watch.follow(self.now, is_napping, live_is_good);
        let is_in_a_break = self.recording().is_some_and(|recorder| recorder.is_in_a_break());
        if watch_changed || is_in_a_break != self.was_in_a_break {
            self.was_in_a_break = is_in_a_break;
            self.save_power(self.saving_power);
        }
    }

    pub(super) fn correct_end(&mut self, recording: RecordingId, anchor: Anchor) {
        let Some((path, shift_s)) = self.back_fill.correct_end(recording, anchor) else { return };
        if let Some(recorder) = self.last_recorder(recording) {
            recorder.status.missing_s = (recorder.status.missing_s + shift_s).max(0.0);
        }
        if let Err(error) = self.collect(&path) {
            self.back_fill.given_up = Some(error.into());
        }
    }

    pub(crate) fn wait_for_card(&mut self, on: bool) {
        self.back_fill.progress.wait(self.now, on);
    }

    pub(crate) fn list_card(&mut self) {
        self.set_listing(None);
        self.refresh_card();
    }

    pub(crate) fn refresh_card(&mut self) {
        match self.sensor.card() {
            Some(card) => card.list(),
            None => self.set_listing(Some(CardListing::default())),
        }
    }

    pub(crate) fn delete_from_card(&mut self, run: RunId) {
        if let Some(card) = self.sensor.card() {
            card.delete(run);
        }
    }

    fn has_card(&self) -> bool {
        self.sensor.state().card.is_some_and(CardState::is_readable)
    }

    pub(super) fn follow_card(&mut self) {
        let has_card = self.has_card();
        self.had_card |= has_card;
        // The next card may be another, with other runs under the same names.
        if !has_card && self.listing.as_ref().is_some_and(|it| !it.runs.is_empty()) {
            self.set_listing(None);
        }
        if self.relist_at.take_if(|&mut then| self.now >= then).is_some() {
            self.refresh_card();
        }
    }

    pub(super) fn set_listing(&mut self, listing: Option<CardListing>) {
        let counting =
            self.has_card() && listing.as_ref().is_some_and(|it| it.free_bytes.is_none());
        self.relist_at = counting.then_some(self.now + RELIST_AFTER);
        self.listing = listing;
        self.listings = self.listings.wrapping_add(1);
    }

    pub(crate) fn collect(&mut self, path: &Path) -> Result<(), Error> {
        let recording = self.open_own(path)?;
        let id = recording.header().run(RunId::NONE).recording;
        if self.under_way() == Some(id) {
            return Err(Error::Recording);
        }
        if recording.contents().end.is_none() {
            leadline_library::append(path, &Entry::End { samples: recording.samples() })?;
            self.sensor.stop(id, recording.samples());
        }
        let history = back_fill::history(self.now, &self.back_fill.open(path)?);
        match self.sensor.card() {
            Some(card) => card.collect(&history),
            None => self.back_fill.finish(id),
        }
        Ok(())
    }

    pub(crate) fn download(&mut self, stored: &StoredRun, folder: &Path) -> Result<PathBuf, Error> {
        if stored.growing || self.back_fill.is_filling(stored.copy) {
            return Err(Error::Recording);
        }
        let path = back_fill::empty_copy(stored, self.sensor.origin().is_demo, |header| {
            leadline_library::create(folder, header)
        })?;
        self.wait_for_card(true);
        self.collect(&path).map(|()| path)
    }
}
