//! Waits on the link and hands what comes to the engine, on a thread or a step at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use leadline_base::catch_panic;
use leadline_link::{Event, Link, Trouble};
use leadline_receiver::TICK;
use parking_lot::Mutex;

use crate::engine::Engine;
use crate::view::View;
use crate::{Error, LinkState, Notice, Pace, Status};

/// How long closing waits for the last samples, and for the sensor to confirm that it has stopped.
const CLOSING_TIME: Duration = Duration::from_secs(4);

pub(crate) enum Driver {
    Thread(JoinHandle<()>),
    Stepped(Box<dyn Link>),
}

/// The screen reads `view` and `status`, which are never held while the disk is written.
pub(crate) struct Shared {
    engine: Mutex<Engine>,
    pub view: Arc<Mutex<View>>,
    pub status: Mutex<Status>,
    closing: AtomicBool,
}

impl Driver {
    pub(crate) fn start(
        shared: &Arc<Shared>,
        mut link: Box<dyn Link>,
        pace: Pace,
    ) -> Result<Self, Error> {
        if pace == Pace::Stepped {
            return Ok(Self::Stepped(link));
        }
        let shared = Arc::clone(shared);
        let work = move || {
            while !shared.closing.load(Ordering::Relaxed) {
                shared.pump(link.as_mut(), Duration::MAX);
            }
            shared.wind_down(link.as_mut());
        };
        let thread = thread::Builder::new().name("session".into()).spawn(work);
        thread
            .map(Self::Thread)
            .map_err(|cause| Error::System { what: "a thread", cause: cause.to_string() })
    }

    pub(crate) fn advance(
        &mut self,
        shared: &Shared,
        seconds: f64,
        mut around: impl FnMut(&mut dyn FnMut()),
    ) {
        if let Self::Stepped(link) = self {
            let until = link.now() + Duration::try_from_secs_f64(seconds).unwrap_or_default();
            while shared.pump_with(link.as_mut(), until, &mut around) || link.now() < until {}
        }
    }

    pub(crate) fn close(self, shared: &Shared) {
        shared.closing.store(true, Ordering::Relaxed);
        match self {
            Self::Thread(thread) => drop(thread.join()),
            Self::Stepped(mut link) => shared.wind_down(link.as_mut()),
        }
    }
}

impl Shared {
    pub(crate) fn new(mut engine: Engine, view: Arc<Mutex<View>>) -> Self {
        let status = Mutex::new(engine.status());
        Self { engine: Mutex::new(engine), view, status, closing: AtomicBool::new(false) }
    }

    pub(crate) fn with_engine<T>(&self, work: impl FnOnce(&mut Engine) -> T) -> T {
        let mut engine = self.engine.lock();
        let result = work(&mut engine);
        *self.status.lock() = engine.status();
        result
    }

    fn pump(&self, link: &mut dyn Link, until: Duration) {
        self.pump_with(link, until, &mut |handle| handle());
    }

    /// Whether there was an event.
    fn pump_with(
        &self,
        link: &mut dyn Link,
        until: Duration,
        around: &mut impl FnMut(&mut dyn FnMut()),
    ) -> bool {
        let (now, mut event) =
            match catch_panic("the link", || link.next(until.min(link.now() + TICK))) {
                Ok(Some((time, event))) => (time, Some(event)),
                Ok(None) => (link.now(), None),
                Err(_) => {
                    self.survive_panic();
                    (link.now(), Some(Event::Disconnected(Trouble::Lost)))
                }
            };
        let eventful = event.is_some();
        around(&mut || {
            let handle = || self.with_engine(|engine| engine.handle(link, now, event.take()));
            if catch_panic("the session", handle).is_err() {
                self.survive_panic();
            }
        });
        eventful
    }

    /// The engine guards its sensor and its view itself. This is for a panic anywhere else, which
    /// may come again at once and may keep the status from being worked out.
    fn survive_panic(&self) {
        self.engine.lock().note_fault();
        {
            let mut status = self.status.lock();
            status.link = LinkState::Waiting(Trouble::Lost);
            status.heart_rate_bpm = None;
            status.notice = Some(Notice::InternalFault);
            status.notices = vec![Notice::InternalFault];
        }
        thread::sleep(TICK);
    }

    fn wind_down(&self, link: &mut dyn Link) {
        let until = link.now() + CLOSING_TIME;
        while link.now() < until && self.with_engine(Engine::is_busy) {
            self.pump(link, until);
        }
        self.with_engine(Engine::close);
        link.disconnect();
    }
}
