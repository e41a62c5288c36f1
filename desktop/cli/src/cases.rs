//! From the paths that were given to the recordings in them, with their corrections.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::Args;
use leadline_monitor::desk::{Case, Desk, Listing, Status};
use leadline_monitor::files::{Input, Language};
use leadline_monitor::study::Task;

use crate::words::{self, printable};

/// Other users of a computer can see a command's arguments, but not its environment.
const PASSWORD_VARIABLE: &str = "LEADLINE_PASSWORD";

/// For a parcel, a backup or a folder.
#[derive(Args)]
pub(crate) struct Unpacking {
    /// The password of a parcel or a backup [default: $LEADLINE_PASSWORD]
    #[arg(long)]
    password: Option<String>,
    /// Which of its recordings, by name or by number from 1
    #[arg(long, value_name = "NAME_OR_NUMBER")]
    recording: Option<String>,
}

/// What takes the place of the automatic findings.
#[derive(Args)]
pub(crate) struct Correcting {
    /// A reviewer's changes [default: those beside the recording, or else those sent with it]
    #[arg(long, value_name = "FILE.json")]
    corrections: Option<PathBuf>,
    /// Apply no corrections
    #[arg(long, conflicts_with = "corrections")]
    no_corrections: bool,
    /// Beat labels from a WFDB annotation file, in the place of the beats that are found
    #[arg(long, value_name = "FILE.atr")]
    labels: Option<PathBuf>,
}

/// The recordings, and whether nothing had to be left out.
pub(crate) struct Cases {
    pub all: Vec<Case>,
    pub is_whole: bool,
}

impl Unpacking {
    /// What cannot be used is told of, and costs only itself. `input` says how a file is read.
    pub(crate) fn cases(&self, paths: &[PathBuf], input: impl Fn(&Path) -> Input) -> Cases {
        let password = self.password.clone().or_else(|| std::env::var(PASSWORD_VARIABLE).ok());
        let mut cases = Cases { all: Vec::new(), is_whole: true };
        for path in paths {
            let listing = Listing::of(path, password.as_deref(), &Task::default());
            for error in listing.refused {
                cases.is_whole &= crate::succeeded(Err(error.into()));
            }
            if listing.needs_password {
                eprintln!("note: give it with --password, or in {PASSWORD_VARIABLE}");
            }
            match self.chosen(path, listing.cases) {
                Ok(chosen) => cases.all.extend(chosen),
                Err(error) => cases.is_whole &= crate::succeeded(Err(error)),
            }
        }
        for case in &mut cases.all {
            case.read_as(&input(&case.origin));
        }
        cases
    }

    pub(crate) fn chooses(&self) -> bool {
        self.recording.is_some()
    }

    fn chosen(&self, path: &Path, mut cases: Vec<Case>) -> Result<Vec<Case>> {
        let Some(wanted) = self.recording.as_deref().filter(|_| !cases.is_empty()) else {
            return Ok(cases);
        };
        let by_name = cases.iter().position(|case| case.name() == wanted);
        let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        match by_name.or(by_number).filter(|&at| at < cases.len()) {
            Some(at) => Ok(vec![cases.swap_remove(at)]),
            None => {
                list(&cases);
                bail!(
                    "{}: it has no recording {wanted}. Choose one of those above.",
                    path.display()
                )
            }
        }
    }
}

impl Correcting {
    pub(crate) fn apply_to(&self, cases: &mut [Case]) -> Result<()> {
        if (self.corrections.is_some() || self.labels.is_some()) && cases.len() > 1 {
            list(cases);
            bail!(
                "--corrections and --labels belong to one recording. Give one file, or choose with --recording."
            );
        }
        if let Some(path) = &self.corrections {
            // Those that are merely found are passed over with a warning if they are damaged.
            Desk::check_corrections(path)?;
        }
        for case in cases {
            case.corrections = self.corrections.clone().unwrap_or(case.corrections.clone());
            case.is_left_as_found = self.no_corrections;
            case.labels.clone_from(&self.labels);
        }
        Ok(())
    }
}

/// Numbered as `--recording` counts them.
fn list(cases: &[Case]) {
    for (index, case) in cases.iter().enumerate() {
        eprintln!("{:>4}  {}", index + 1, printable(&case.line(Language::English)));
    }
}

/// `cure` says what else could be done with several.
pub(crate) fn several(cases: &[Case], cure: &str) -> anyhow::Error {
    list(cases);
    anyhow!(
        "there are {} recordings, listed above. Choose one with --recording{cure}.",
        cases.len()
    )
}

/// The file, and the recording in it if it is an archive.
pub(crate) fn shown(case: &Case) -> String {
    match &case.name_in_archive {
        Some(name) => format!("{}: {}", words::shown(&case.origin), printable(name)),
        None => words::shown(&case.origin),
    }
}

/// Findings never differ from the automatic ones without a word.
pub(crate) fn tell_of_corrections(desk: &Desk) {
    let case = desk.case();
    if let Some(source) = desk.corrections_source() {
        let whose = match case.sent_corrections.as_deref() == Some(source) {
            true => "that were sent with it".to_owned(),
            false => format!("in {}", words::shown(source)),
        };
        eprintln!("note: {}: the corrections {whose} were applied", shown(case));
    }
    if let Status::ChangedSince(signature) = desk.status() {
        let signed = printable(&format!("{} signed it on {}", signature.name, signature.date));
        eprintln!(
            "warning: {}: it has changed since {signed}, so it is preliminary again",
            shown(case)
        );
    }
}
