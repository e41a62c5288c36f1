//! `leadline card`: what is on a board's card, fetched or deleted over the link.

use std::io::{Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use leadline_monitor::desk::Case;
use leadline_monitor::{CardListing, CardState, Options, Session, Signal, Status, StoredRun};
use serde_json::json;

use crate::arguments::{self, CardAction};
use crate::files::rounded;
use crate::following::Following;
use crate::words;

pub(crate) fn card(arguments: arguments::Card, json: bool) -> Result<()> {
    let mut options = Options::from(Signal::Ecg);
    options.watch = false;
    let mut following = Following::real_board(arguments.board, options)?;
    let listing = list(&mut following)?;
    let named = |name: &String| {
        let run = listing.runs.iter().find(|run| run.name().eq_ignore_ascii_case(name));
        run.with_context(|| {
            format!("{name}: the card has no such recording. The `list` command shows their names.")
        })
    };
    match arguments.action {
        CardAction::List => print(&listing, json),
        CardAction::Download { names, out } => {
            let runs: Vec<_> = names.iter().map(named).collect::<Result<_>>()?;
            let paths = runs
                .iter()
                .map(|run| download(&following.session, run, &out))
                .collect::<Result<Vec<_>>>()?;
            collect(&mut following, &paths, json)
        }
        CardAction::Complete { files } => {
            files.iter().try_for_each(|path| following.session.collect(path))?;
            collect(&mut following, &files, json)
        }
        CardAction::Delete { names } => {
            for run in names.iter().map(named).collect::<Result<Vec<_>>>()? {
                still(run)?;
                following.session.delete_from_card(run);
            }
            print(&list(&mut following)?, json)
        }
    }
}

fn list(following: &mut Following) -> Result<CardListing> {
    following.session.list_card();
    let listed = following.until(|session, _| session.card_listing().is_some())?;
    match following.session.status().card {
        _ if !listed => bail!("{}: stopped before the board answered.", following.name),
        Some(card @ (CardState::Missing | CardState::Unformatted)) => {
            bail!("{}: {}.", following.name, words::card(card))
        }
        _ => Ok(following.session.card_listing().unwrap_or_default()),
    }
}

fn still(run: &StoredRun) -> Result<()> {
    if run.growing {
        bail!("{}: it is still being recorded. Stop it first.", run.name());
    }
    Ok(())
}

fn download(session: &Session, run: &StoredRun, folder: &Path) -> Result<PathBuf> {
    still(run)?;
    Ok(session.download(run, folder)?)
}

fn collect(following: &mut Following, paths: &[PathBuf], json: bool) -> Result<()> {
    following.until(|_, status: &Status| status.collecting.is_empty())?;
    following.close()?;
    paths.iter().try_for_each(|path| crate::files::describe(&Case::at(path)?, json))
}

fn print(listing: &CardListing, json: bool) -> Result<()> {
    let mut out = stdout().lock();
    if json {
        let run = |run: &StoredRun| {
            json!({
                "name": run.name(),
                "signal": run.run.setup.signal.abbreviation().to_lowercase(),
                "started": run.local_start().map(|started| started.to_string()),
                "duration_s": rounded(run.duration_s()),
                "by_button": run.by_button,
                "recording": run.growing,
                "symptoms": run.marks,
            })
        };
        let recordings: Vec<_> = listing.runs.iter().map(run).collect();
        return Ok(writeln!(
            out,
            "{}",
            json!({"recordings": recordings, "free_bytes": listing.free_bytes})
        )?);
    }
    for run in &listing.runs {
        let started = run
            .local_start()
            .map_or("date unknown".to_owned(), |started| started.strftime("%F %R").to_string());
        let (signal, length) =
            (run.run.setup.signal.abbreviation(), words::length(run.duration_s()));
        let notes = [
            (run.by_button, "  by button".to_owned()),
            (run.marks > 0, format!("  {} marked", run.marks)),
            (run.growing, "  still recording".to_owned()),
        ];
        let notes: String =
            notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect();
        writeln!(out, "{}  {signal}  {started:<16}  {length:>12}{notes}", run.name())?;
    }
    if listing.runs.is_empty() {
        writeln!(out, "The card holds no recordings.")?;
    }
    match listing.free_bytes {
        Some(bytes) => Ok(writeln!(out, "{:.1} MB free", bytes as f64 / 1e6)?),
        None => Ok(writeln!(out, "The board is still counting its free space.")?),
    }
}
