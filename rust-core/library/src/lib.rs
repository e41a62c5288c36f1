//! What a phone or a clinic keeps, and what it sends. `docs/phone-storage.md` describes the files.
//! Programs reach it through `leadline-monitor`.

mod archive;
mod backup;
mod cache;
mod corrections;
pub mod desk;
mod diary;
mod history;
mod holding;
mod imported;
mod inbox;
mod intake;
mod library;
mod naming;
mod people;
pub mod study;
mod summary;

pub use archive::{Unpacked, write_archive};
pub use backup::{files as backup_files, is_due as backup_is_due};
pub use diary::Timing;
pub use history::{Selection, Trends};
pub use holding::Holding;
pub use inbox::{Answer, Asking, Inbox, Taken};
use leadline_base::{Error, small_file};
use library::{COMPANIONS, CORRECTIONS, DELETED, companion_in, has_ending, recordings_in};
pub use library::{KEEP_DELETED, Library, Listing, MOST_NOTE_CHARS, MOST_TITLE_CHARS, append};
pub use naming::{create, part_of};
pub use summary::Summary;
