//! The virtual board as a sensor. It tells a session only what a real board could, and that it is a demo.

use std::time::Duration;

use leadline_link::{Event as LinkEvent, Link};
use leadline_session::Sensor;
use leadline_session::sensor::{Anchor, Card, Event, Goal, History, Origin, State};
use leadline_wire::{RecordingId, Setup};

use crate::board::BoardSensor;
use crate::{DemoBoard, Error};

/// A virtual board, spoken to as a real one is.
pub struct DemoSensor {
    protocol: BoardSensor,
    board: DemoBoard,
}

impl DemoSensor {
    pub(crate) fn new(protocol: BoardSensor, board: DemoBoard) -> Self {
        Self { protocol, board }
    }

    /// A handle on the board.
    pub fn board(&self) -> DemoBoard {
        self.board.clone()
    }
}

impl Sensor for DemoSensor {
    fn origin(&self) -> Origin {
        Origin { is_demo: true, ..self.protocol.origin() }
    }

    fn prepare(&mut self, setup: Setup) -> Result<Setup, Error> {
        self.board.wear(setup)
    }

    fn state(&self) -> State {
        let mut state = self.protocol.state();
        // Unlike a real link, this one can count the bytes that were lost on the way.
        state.bytes_sent = self.board.with(|board| board.bytes_sent());
        state
    }

    fn length_s(&self) -> Option<f64> {
        self.board.input_s()
    }

    fn take_failure(&mut self) -> Option<Error> {
        self.board.with(|board| board.take_input_error()).map(Error::from)
    }

    fn measure(&mut self, goal: Option<Goal>, history: Option<&History>) {
        self.protocol.measure(goal, history);
    }

    fn stop(&mut self, recording: RecordingId, end: u64) {
        self.protocol.stop(recording, end);
    }

    fn handle(&mut self, now: Duration, event: Option<&LinkEvent>) {
        self.protocol.handle(now, event);
    }

    fn poll(&mut self, link: &mut dyn Link) -> Option<Event> {
        self.protocol.poll(link)
    }

    fn position(&self, now: Duration) -> Option<u64> {
        self.protocol.position(now)
    }

    fn rate_hz(&self) -> Option<f64> {
        self.protocol.rate_hz()
    }

    fn last_anchor(&mut self) -> Option<Anchor> {
        self.protocol.last_anchor()
    }

    fn is_busy(&self) -> bool {
        self.protocol.is_busy()
    }

    fn card(&mut self) -> Option<&mut dyn Card> {
        self.protocol.card()
    }
}
