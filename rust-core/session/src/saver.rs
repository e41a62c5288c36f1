//! Writes to a recording through failures. What could not be written waits in memory, and is tried again.

use std::sync::Arc;

use leadline_records::recording::{Entry, Writer};

use crate::Error;

/// About four days of ECG. Beyond it, a disk that takes nothing is given up.
const MOST_UNWRITTEN_BYTES: usize = 64 << 20;

pub(crate) struct Saver {
    pub writer: Writer,
    /// Why the last try failed.
    pub failure: Option<Arc<Error>>,
}

impl Saver {
    pub(crate) fn new(writer: Writer) -> Self {
        Self { writer, failure: None }
    }

    /// For a session's own entries. Only one with a long text can be refused, and those have none.
    pub(crate) fn add(&mut self, entry: &Entry) {
        let _ = self.writer.entry(entry);
    }

    /// Hands all to the system, and says whether that worked. A failure is over only once the disk has confirmed a write.
    pub(crate) fn flush(&mut self) -> bool {
        if self.failure.is_some() {
            return self.sync();
        }
        let written = self.writer.flush();
        self.note(written)
    }

    /// The same, and waits until it would outlive a power cut.
    pub(crate) fn sync(&mut self) -> bool {
        let written = self.writer.sync();
        self.note(written)
    }

    pub(crate) fn is_overfull(&self) -> bool {
        self.writer.unwritten_bytes() > MOST_UNWRITTEN_BYTES
    }

    fn note(&mut self, written: Result<(), leadline_records::Error>) -> bool {
        if written.is_err() && self.failure.is_none() {
            log::warn!("a recording could not be written, and is kept in memory");
        }
        self.failure = written.err().map(|error| Arc::new(error.into()));
        self.failure.is_none()
    }
}
