//! What the engine does with each thing that the link and the sensor tell it.

use std::time::Duration;

use leadline_base::catch_panic;
use leadline_link::{Event as LinkEvent, Link, Trouble};
use leadline_wire::RecordingId;

use super::Engine;
use crate::Ending;
use crate::feed::Note;
use crate::recorder::Recorder;
use crate::sensor::{Event, PlacedRun};
use crate::view::View;

/// A radio at its limit is tried with every frame again and again. It counts as too slow meanwhile.
const THINNED_FOR: Duration = Duration::from_secs(30);

impl Engine {
    pub(crate) fn handle(&mut self, link: &mut dyn Link, now: Duration, event: Option<LinkEvent>) {
        self.now = self.now.max(now);
        let now = self.now;
        if catch_panic("the sensor", || self.ask_sensor(link, event.as_ref())).is_err() {
            // A new connection gives it a clean start, and its card fills the gap.
            self.note_fault();
            link.disconnect();
            let lost = LinkEvent::Disconnected(Trouble::Lost);
            let _ = catch_panic("the sensor", || self.ask_sensor(link, Some(&lost)));
        }
        let mut is_done = false;
        self.with_recorder(|recorder, sensor| {
            if event == Some(LinkEvent::Disconnected(Trouble::Ended)) {
                recorder.end_at(sensor.position(now).unwrap_or(0), Ending::Complete);
            }
            is_done = recorder.tick(now, sensor);
        });
        if is_done {
            self.finish_recording();
        }
        self.write_rest(false);
        let under_way = self.under_way();
        self.back_fill.tick(now, self.sensor.as_mut(), under_way);
        link.set_hurry(
            self.back_fill.progress.fetching.is_some() || self.sensor.state().is_behind(),
        );
        self.follow_card();
        self.watch_leads();
        if self.sensor.state().live_every > 1 {
            self.thinned_until = now + THINNED_FOR;
        }
        self.view.lock().tick(now, self.sensor.rate_hz(), now < self.thinned_until);
    }

    pub(crate) fn note_fault(&mut self) {
        self.fault_at = Some(self.now);
    }

    fn ask_sensor(&mut self, link: &mut dyn Link, event: Option<&LinkEvent>) {
        self.sensor.handle(self.now, event);
        while let Some(event) = self.sensor.poll(link) {
            self.act(event);
        }
    }

    fn act(&mut self, event: Event) {
        let now = self.now;
        match event {
            // This host ended that recording, or was paired anew, while the sensor could not be told.
            Event::Run { placed, .. } if self.is_stray(placed.run.recording) => {
                self.sensor.stop(placed.run.recording, 0);
                self.measure(RecordingId::NONE);
            }
            Event::Run { placed, first } => self.begin_run(&placed, first),
            Event::Live { first, samples } => {
                if let Some(recorder) = self.recording() {
                    let kept = recorder.live(first, &samples);
                    if let Some(tap) = &self.tap {
                        let counts = samples[..kept].to_vec();
                        tap.send(Note::Counts { first, rate_hz: self.sensor.rate_hz(), counts });
                    }
                }
                self.show(|view| view.push(now, first, &samples));
                self.feed_self_test(first, &samples);
            }
            Event::Wide { first, channels } => {
                if let Some(recorder) = self.recording() {
                    let kept = recorder.live_wide(first, &channels);
                    if let Some(tap) = &self.tap {
                        let channels = channels.iter().map(|it| it[..kept].to_vec()).collect();
                        tap.send(Note::WideCounts {
                            first,
                            rate_hz: self.sensor.rate_hz(),
                            channels,
                        });
                    }
                }
                if let Some(counts) = channels.first() {
                    self.show(|view| view.push_wide(now, first, counts));
                }
            }
            Event::Stored { recording, first, samples } => {
                self.back_fill.stored(recording, first, &samples);
                if let Some(recorder) = self.last_recorder(recording) {
                    recorder.count_stored(samples.len());
                }
                if self.under_way() == Some(recording)
                    && self.sensor.state().is_saving_power
                    && let Some(run) = &self.run
                {
                    self.lead_watch.take_fetched(now, run, first, &samples);
                }
            }
            Event::Mark { recording, sample } => {
                if self.back_fill.mark(recording, sample)
                    && let Some(recorder) = self.last_recorder(recording)
                {
                    recorder.status.symptoms_marked += 1;
                }
            }
            Event::Collected(recording) => {
                self.back_fill.finish(recording);
                let link_bytes = self.link_bytes();
                if let Some(recorder) = self.last_recorder(recording) {
                    recorder.status.link_bytes = link_bytes;
                }
            }
            Event::LateClock { recording, anchor } => self.correct_end(recording, anchor),
            Event::LateRun(placed) => self.back_fill.late_run(&placed),
            Event::Unplaced(stored) => {
                let part = self.back_fill.add_part(&stored, self.sensor.origin().is_demo);
                if let Some(Err(error)) = part.map(|path| self.collect(&path)) {
                    self.back_fill.given_up = Some(error.into());
                }
            }
            Event::Listing(listing) => self.set_listing(Some(listing)),
            Event::Clock(anchor) => self.with_recorder(|recorder, _| recorder.clock(Some(anchor))),
        }
    }

    fn feed_self_test(&mut self, first: u64, samples: &[i16]) {
        let (Some(trial), Some(run)) = (&mut self.trial, &self.run) else { return };
        trial.take(run, first, samples);
        if trial.is_due() {
            trial.finish(self.sensor.state(), self.sensor.rate_hz().unwrap_or(run.rate_hz()));
        }
    }

    fn begin_run(&mut self, placed: &PlacedRun, is_first: bool) {
        self.run = Some(placed.run);
        if is_first {
            let sensor = self.sensor.origin().sensor;
            self.show(|view| view.begin(&placed.run, sensor));
        }
        let Some(recorder) = self.recorder.as_mut().filter(|it| !it.is_over()) else { return };
        if let Some(tap) = self.tap.as_ref().filter(|_| recorder.status.path.is_none()) {
            tap.send(Note::Begin { run: placed.run, scales: self.sensor.channels(&placed.run) });
        }
        let mut begun = recorder.run(self.now, placed, self.sensor.as_ref());
        if let Some(path) = recorder.status.path.clone().filter(|_| is_first) {
            begun = self.back_fill.open(&path).map(drop);
        }
        if let Err(error) = begun {
            self.with_recorder(|recorder, _| recorder.fail(error));
        }
    }

    /// The picture is not worth the recording: one that panics is begun again.
    fn show(&mut self, change: impl FnOnce(&mut View)) {
        if catch_panic("the live view", || change(&mut self.view.lock())).is_err() {
            self.note_fault();
            self.view.lock().restart();
        }
    }

    pub(super) fn last_recorder(&mut self, recording: RecordingId) -> Option<&mut Recorder> {
        self.recorder.as_mut().filter(|recorder| recorder.id == recording)
    }

    fn is_stray(&self, recording: RecordingId) -> bool {
        ![Some(RecordingId::NONE), Some(RecordingId::BUTTON), self.under_way()]
            .contains(&Some(recording))
    }
}
