//! What the engine knows, as a screen shows it.

use std::time::Duration;

use leadline_analysis::review::Reading;
use leadline_wire::{CardState, Profile, RecordingId};

use super::Engine;
use crate::sensor::State;
use crate::{CardTrouble, LinkState, Notice, Status};

/// How long a panic is told of, after the session has gone on.
const FAULT_SHOWN_FOR: Duration = Duration::from_secs(600);

/// A shorter sleep is not worth waking from.
const SHORTEST_IDLE_S: f64 = 5.0;

impl Engine {
    pub(crate) fn status(&mut self) -> Status {
        let state = self.sensor.state();
        let saving_power = state.is_saving_power
            && matches!(state.link, LinkState::Live | LinkState::Napping | LinkState::Connecting);
        let streaming = state.link == LinkState::Live && state.live_every > 0;
        let under_way = self.under_way();
        let collecting = self.back_fill.status(self.sensor.as_mut(), under_way);
        let recording = self.recorder.as_ref().map(|recorder| recorder.status.clone());
        let card_write_failure = self.back_fill.write_failure();
        let is_not_saving = card_write_failure.is_some()
            || recording.as_ref().is_some_and(|recording| recording.write_failure.is_some());
        // A cue must come on time, also while the sensor is out of reach.
        let is_coached = self.recording().is_some_and(|recorder| recorder.coach.is_some());
        let idle_s = self.idle_s(&state).filter(|_| !is_not_saving && !is_coached);

        let view = self.view.lock();
        let unreadable = if state.lead_is_off {
            Some(Notice::LeadOff)
        } else {
            view.notice().or(state.finds_no_beats.then_some(Notice::NoBeats)).filter(|_| streaming)
        };
        let mut notices = Vec::new();
        notices.extend(is_not_saving.then_some(Notice::NotSaving));
        notices.extend(self.has_recent_fault().then_some(Notice::InternalFault));
        if state.link == LinkState::Live || saving_power {
            let clipped = (state.is_clipped && !saving_power).then_some(Notice::Clipped);
            notices.extend(unreadable.or(clipped).or(self.thinning(&state)));
            notices.extend(state.battery_is_low.then_some(Notice::BatteryLow));
        }
        notices.sort_by_key(|notice| notice.rank());

        let heart_rate_bpm = view.heart_rate_bpm().or(state.heart_rate_bpm);
        let mut status = Status {
            signal: view.signal().unwrap_or(self.setup.signal),
            heart_rate_bpm: heart_rate_bpm
                .filter(|_| streaming && unreadable.is_none() && !state.is_behind()),
            sensor: self.sensor.origin().sensor,
            is_rate_only: state.is_rate_only,
            is_turned: view.is_turned(),
            told_battery_percent: state.battery_percent,
            sample_rate_hz: self.sensor.rate_hz(),
            mains_hz: view.mains_hz(),
            setup: self.run.map(|run| run.setup),
            recording_alone: self.run.is_some_and(|run| run.recording == RecordingId::BUTTON),
            unframed: self.run.is_some_and(|run| run.setup.profile == Profile::UNFRAMED),
            is_private: state.is_private,
            firmware: state.firmware,
            saving_power,
            battery_mv: state.battery_mv,
            card: state.card,
            card_trouble: self.card_trouble(&state),
            card_listings: self.listings,
            fetching: self.back_fill.progress.fetching,
            keep_open: (is_not_saving || !collecting.is_empty())
                && self.back_fill.progress.is_waiting(self.now),
            parts: self.back_fill.parts.clone(),
            collecting,
            collecting_failure: card_write_failure.or(self.back_fill.given_up.clone()),
            notice: notices.first().copied(),
            notices,
            alerts: Vec::new(),
            reminders: 0,
            idle_s,
            host_battery_is_low: self.host_battery_is_low,
            recording,
            link: state.link,
        };
        if let Some(recorder) = self.recorder.as_mut().filter(|it| !it.is_over()) {
            let time_off = recorder.follow_break(self.now, status.is_clear());
            let muscle = || match view.reading().filter(|_| status.has_signal()) {
                Some(Reading::Emg(reading)) => Some(reading),
                _ => None,
            };
            let now_s = recorder.status.elapsed_s;
            let coaching = recorder.coach.as_mut().and_then(|coach| coach.follow(now_s, muscle));
            if let Some(recording) = &mut status.recording {
                (recording.time_off, recording.coaching) = (time_off, coaching);
            }
        }
        status.alerts = self.alerts.follow(self.now, &status);
        status.reminders = self.alerts.reminders;
        status
    }

    fn idle_s(&mut self, state: &State) -> Option<f64> {
        let next_call_s = state.idle_until?.saturating_sub(self.now).as_secs_f64();
        let end_s = self.recording().and_then(|recorder| recorder.time_left_s());
        let idle_s = end_s.map_or(next_call_s, |end_s| end_s.min(next_call_s));
        (idle_s >= SHORTEST_IDLE_S).then_some(idle_s)
    }

    fn has_recent_fault(&self) -> bool {
        self.fault_at.is_some_and(|then| self.now < then + FAULT_SHOWN_FOR)
    }

    fn thinning(&self, state: &State) -> Option<Notice> {
        if state.is_behind() {
            return Some(Notice::Behind);
        }
        let kept =
            self.under_way().is_some() && self.had_card && self.card_trouble(state).is_none();
        let notice = if kept { Notice::CardSuppliesRest } else { Notice::Thinned };
        (self.now < self.thinned_until && state.live_every > 0).then_some(notice)
    }

    fn card_trouble(&self, state: &State) -> Option<CardTrouble> {
        match state.card? {
            CardState::Missing if self.had_card => Some(CardTrouble::Pulled),
            CardState::Missing => Some(CardTrouble::Missing),
            CardState::Full => Some(CardTrouble::Full),
            CardState::Unformatted => Some(CardTrouble::Unformatted),
            CardState::Ready => state.card_is_slow.then_some(CardTrouble::Slow),
        }
    }
}
