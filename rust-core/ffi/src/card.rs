//! The board's card.

use leadline_monitor as monitor;

use crate::mirror::mirror;
use crate::{CoreError, Session, Signal, text};

/// Why the card does not keep every sample.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum CardTrouble {
    /// There is none.
    Missing,
    /// It was pulled, or has failed.
    Pulled,
    /// It is full, or takes no writes.
    Full,
    /// It is neither FAT16 nor FAT32.
    Unformatted,
    /// It has been too slow for some of this recording's samples.
    Slow,
}
mirror!(CardTrouble: Missing, Full, Unformatted, Slow, Pulled);

/// What is on its way from the card.
#[derive(Debug, Clone, Copy, PartialEq, uniffi::Record)]
pub struct Fetching {
    /// How much signal is still to come.
    pub left_s: f64,
    /// The share that has come, from 0 to 1.
    pub share_done: f64,
    /// How long the rest will take. Absent while nothing is gained.
    pub time_left_s: Option<f64>,
}

impl From<monitor::Fetching> for Fetching {
    fn from(it: monitor::Fetching) -> Self {
        Self { left_s: it.left_s, share_done: it.share_done, time_left_s: it.time_left_s }
    }
}

/// Where a run's samples are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum Whereabouts {
    /// It is still being recorded.
    Growing,
    /// On their way into the library.
    Fetching,
    /// Nowhere else: deleting the run loses them.
    OnlyOnCard,
    /// The library has some, and the card has more.
    PartlyInLibrary,
    /// The library has them all.
    InLibrary,
}
mirror!(Whereabouts: Growing, Fetching, PartlyInLibrary, InLibrary, OnlyOnCard);

/// A run on the card.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct CardRun {
    /// Its files' name on the card, which names it.
    pub name: String,
    /// What was measured.
    pub signal: Signal,
    /// Its start, in milliseconds from 1970 UTC, if a phone could tell the board the time.
    pub started_unix_ms: Option<i64>,
    /// How far the local time was then ahead of UTC.
    pub utc_offset_s: i32,
    /// Its length.
    pub duration_s: f64,
    /// Whether the board's button started it.
    pub by_button: bool,
    /// How many symptoms the button marked in it.
    pub marks: i32,
    /// Where its samples are.
    pub whereabouts: Whereabouts,
    /// The recording that has some or all of them.
    #[uniffi(default)]
    pub path: Option<String>,
}

impl From<monitor::CardRun> for CardRun {
    fn from(run: monitor::CardRun) -> Self {
        let stored = &run.stored;
        Self {
            name: stored.name(),
            signal: stored.run.setup.signal.into(),
            started_unix_ms: stored.started.map(|date| date.unix_ms),
            utc_offset_s: stored.started.map_or(0, |date| date.utc_offset_s),
            duration_s: stored.duration_s(),
            by_button: stored.by_button,
            marks: stored.marks as i32,
            whereabouts: run.whereabouts.into(),
            path: run.path.as_deref().map(text),
        }
    }
}

/// What is on the card.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct CardContents {
    /// The newest first.
    pub runs: Vec<CardRun>,
    /// The space left, unless the board is still counting it.
    pub free_bytes: Option<i64>,
    /// How long that lasts at the present rate.
    pub room_s: Option<f64>,
}

#[uniffi::export]
impl Session {
    /// Asks what is on the card. The status counts the answers.
    pub fn list_card(&self) {
        self.session.refresh_card();
    }

    /// The last answer to [`Self::list_card`].
    pub fn card_contents(&self) -> Result<Option<CardContents>, CoreError> {
        let (listing, rate_hz) =
            (self.session.card_listing(), self.session.status().sample_rate_hz);
        let runs = self.session.card_runs(self.home.0.library())?;
        Ok(runs.zip(listing).map(|(runs, listing)| CardContents {
            runs: runs.into_iter().map(CardRun::from).collect(),
            free_bytes: listing.free_bytes.map(|bytes| bytes as i64),
            room_s: rate_hz.and_then(|rate_hz| listing.room_s(rate_hz)),
        }))
    }

    /// Starts to fetch whatever the library lacks of a listed run.
    pub fn fetch(&self, name: &str) -> Result<(), CoreError> {
        let Some(run) = self.listed(name)? else { return Ok(()) };
        Ok(self.session.fetch(&run, self.home.0.library())?)
    }

    /// Deletes a listed run from the card, and lists the card again.
    pub fn delete_from_card(&self, name: &str) -> Result<(), CoreError> {
        self.listed(name)?.iter().for_each(|run| self.session.delete_from_card(&run.stored));
        Ok(())
    }

    /// Begins or ends the wait that the status's `keep_open` tells of.
    pub fn wait_for_card(&self, on: bool) {
        self.session.wait_for_card(on);
    }
}

impl Session {
    fn listed(&self, name: &str) -> Result<Option<monitor::CardRun>, CoreError> {
        let runs = self.session.card_runs(self.home.0.library())?;
        Ok(runs.into_iter().flatten().find(|run| run.stored.name() == name))
    }
}
