//! The runs on a board's card, set against the recordings in a library.

use std::path::PathBuf;

use leadline_library::{Holding, Library, Summary};

use crate::sensor::StoredRun;
use crate::{Error, Session, Status};

/// A board always records on for a moment, until it hears of the end.
const OVERRUN_S: f64 = 60.0;

/// Where a run's samples are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::EnumCount)]
#[non_exhaustive]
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

/// A run on the card, and what the library has of it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct CardRun {
    /// The run.
    pub stored: StoredRun,
    /// Where its samples are.
    pub whereabouts: Whereabouts,
    /// The recording that has some or all of them.
    pub path: Option<PathBuf>,
    /// Whether that recording has a gap which the run can fill.
    fills_a_gap: bool,
    /// Whether a recording reaches to the run's end.
    is_spanned: bool,
}

fn spans(holding: &Holding, stored: &StoredRun) -> bool {
    holding.end + (OVERRUN_S * stored.true_rate_hz) as u64 >= stored.samples.into()
}

impl Session {
    /// The runs of [`Self::card_listing`], the newest first. It reads the library.
    pub fn card_runs(&self, library: &Library) -> Result<Option<Vec<CardRun>>, Error> {
        let Some(listing) = self.card_listing() else { return Ok(None) };
        let (status, recordings) = (self.status(), library.list()?.recordings);
        let runs = listing.runs.into_iter().rev();
        Ok(Some(runs.map(|stored| card_run(stored, &recordings, &status)).collect()))
    }

    /// Starts to fetch whatever `library` lacks of the run.
    pub fn fetch(&self, run: &CardRun, library: &Library) -> Result<(), Error> {
        if run.whereabouts == Whereabouts::Fetching {
            return Ok(());
        }
        // A recording never grows past its end, so a run that outlasted it becomes one of its own.
        if !run.is_spanned {
            self.download(&run.stored, library.folder())?;
        }
        run.path.iter().filter(|_| run.fills_a_gap).try_for_each(|path| self.collect(path))
    }
}

fn card_run(stored: StoredRun, recordings: &[Summary], status: &Status) -> CardRun {
    let is_it = |holding: &&Holding| {
        holding.run == stored.run.id
            && [stored.run.recording, stored.copy].contains(&holding.recording)
    };
    let best = recordings
        .iter()
        .filter_map(|summary| Some((summary.holdings.iter().find(is_it)?, summary)))
        .max_by_key(|(holding, _)| (spans(holding, &stored), holding.whole_until));
    let is_spanned = best.is_some_and(|(holding, _)| spans(holding, &stored));
    let fills_a_gap = best.is_some_and(|(holding, _)| holding.whole_until < stored.samples.into());
    let is_filling = |path: &PathBuf| {
        let under_way = status.recording.as_ref().filter(|it| it.ending.is_none());
        under_way.is_some_and(|it| it.path.as_ref() == Some(path))
            || status.collecting.iter().any(|it| it.path == *path)
    };
    let whereabouts = match best {
        _ if stored.growing => Whereabouts::Growing,
        None => Whereabouts::OnlyOnCard,
        Some((_, summary)) if is_filling(&summary.path) => Whereabouts::Fetching,
        Some(_) if is_spanned && !fills_a_gap => Whereabouts::InLibrary,
        Some(_) => Whereabouts::PartlyInLibrary,
    };
    let path = best.map(|(_, summary)| summary.path.clone());
    CardRun { stored, whereabouts, path, fills_a_gap, is_spanned }
}
