//! An EMG, an EEG or an EGG as its page shows it, and its measures as files.

use std::path::{Path, PathBuf};

use leadline_analysis::Language;
use leadline_assessment::account::{Account, Subject, Workout};
use leadline_records::recording::{Journal, Training};

use super::{IF_EXISTS, Parcel, Study, Task, in_new_folder};
use crate::{Error, Library, Summary};

/// Of each side, the trainings that are nearest in time are looked at.
const MOST_OF_A_SIDE: usize = 16;

impl Study {
    /// `None` for an ECG.
    #[doc(hidden)]
    pub fn account(&self, library: &Library, language: Language) -> Result<Option<Account>, Error> {
        let summary = library.summary(&self.path)?;
        let (journal, others) = (summary.journal(), other_workouts(library, &summary)?);
        Ok(self.as_subject(&journal, &others).map(|subject| Account::of(&subject, language)))
    }

    /// Writes each table of the measures as a CSV file, in a new folder in `outbox`.
    pub fn export_measures(&self, library: &Library, outbox: &Path) -> Result<Vec<PathBuf>, Error> {
        let stem = self.stem(&library.summary(&self.path)?, &Parcel::default());
        let Some(account) = self.account(library, Language::English)? else {
            let cause = "only an EMG, an EEG or an EGG has such measures";
            return Err(Error::unsuitable(&self.path, cause, "Send its report instead"));
        };
        in_new_folder(outbox, &Task::default(), |folder| {
            let mut files = Vec::new();
            for table in account.tables() {
                let path = folder.join(format!("{stem}_{}.csv", table.name));
                leadline_records::write_whole(&path, table.csv().as_bytes(), IF_EXISTS)?;
                files.push(path);
            }
            Ok(files)
        })
    }

    fn as_subject<'a>(
        &'a self,
        journal: &'a Journal,
        others: &'a [Workout],
    ) -> Option<Subject<'a>> {
        let measured = self.analysis.measured.as_ref()?;
        Some(Subject {
            findings: measured.findings(),
            unit: measured.unit.as_deref(),
            duration_s: self.duration_s(),
            journal,
            other_workouts: others,
            started: self.analysis.info.description.started,
        })
    }
}

/// The same person's other trainings of the same muscle, the latest first. One that cannot be read is left out.
pub(super) fn other_workouts(library: &Library, own: &Summary) -> Result<Vec<Workout>, Error> {
    let muscle = |summary: &Summary| training(summary).map(|it| it.muscle.trim().to_lowercase());
    if muscle(own).is_none() {
        return Ok(Vec::new());
    }
    let mut others = library.list()?.recordings;
    others.retain(|it| it.path != own.path && it.ended);
    others.retain(|it| (muscle(it), &it.person, it.demo) == (muscle(own), &own.person, own.demo));
    others
        .sort_by_key(|it| it.started_unix_ms.zip(own.started_unix_ms).map(|(a, b)| a.abs_diff(b)));

    let side = |summary: &Summary| training(summary).and_then(|it| it.side);
    let (same, opposite): (Vec<_>, Vec<_>) = others.iter().partition(|it| side(it) == side(own));
    let earlier = same.into_iter().filter(|it| it.started_unix_ms < own.started_unix_ms);
    let workout = |summary: &Summary| {
        let study = Study::open(library, &summary.path, &Task::default()).ok()?;
        Workout::of(&study.as_subject(&summary.journal(), &[])?)
    };
    let near = earlier.take(MOST_OF_A_SIDE).chain(opposite.into_iter().take(MOST_OF_A_SIDE));
    // One that was stopped before any work compares with nothing.
    let mut workouts: Vec<_> = near.filter_map(workout).filter(|it| it.repetitions > 0).collect();
    workouts.sort_by_key(|it| std::cmp::Reverse(it.started));
    Ok(workouts)
}

fn training(summary: &Summary) -> Option<&Training> {
    summary.programme.as_ref()?.training.as_ref()
}
