//! `leadline report`, and the report that ends a demo.

use std::collections::HashSet;
use std::io::{Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use leadline_monitor::Error;
use leadline_monitor::desk::{Case, Desk};
use leadline_monitor::files::{Language, NamedFilter, PaperSize, Reporting};
use serde_json::json;

use crate::arguments::{Measuring, Replacing, filter_help};
use crate::cases::{self, Correcting, Unpacking};
use crate::files::{warn, with_force};
use crate::side_by_side::{self, Progress};
use crate::words;

#[derive(Args)]
pub(crate) struct Report {
    /// Recordings, signal files, parcels, backups, or folders of them; with --signal rr, lists of intervals
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The PDF to write, or a folder for a report of each [default: beside FILE, ending in .pdf]
    #[arg(short, long, alias = "out", value_name = "OUT.pdf|FOLDER")]
    output: Option<PathBuf>,
    /// The report's language
    #[arg(long, default_value = "en", ignore_case = true)]
    lang: LanguageName,
    /// The size of its pages
    #[arg(long, default_value = "a4", ignore_case = true)]
    paper: PaperName,
    #[arg(long, value_name = "NAME", help = filter_help() + " [default for an ECG: monitor]")]
    filter: Option<NamedFilter>,
    /// Add all of a long ECG, half an hour a page
    #[arg(long)]
    full_disclosure: bool,
    /// The patient's name [default: as the file says]
    #[arg(long, conflicts_with = "anonymous")]
    name: Option<String>,
    /// Leave out the names of patient and file, the date and all notes
    #[arg(long)]
    anonymous: bool,
    #[command(flatten)]
    replacing: Replacing,
    #[command(flatten)]
    unpacking: Unpacking,
    #[command(flatten)]
    correcting: Correcting,
    #[command(flatten)]
    reading: Measuring,
}

#[derive(Clone, Copy, ValueEnum)]
enum LanguageName {
    En,
    #[value(name = "zh-TW")]
    ZhTw,
}

#[derive(Clone, Copy, ValueEnum)]
enum PaperName {
    A4,
    Letter,
}

fn reporting(asked: &Report) -> Reporting {
    let mut how = Reporting::default();
    how.filter.clone_from(&asked.filter);
    how.if_exists = asked.replacing.if_exists();
    how.pages.name.clone_from(&asked.name);
    (how.pages.anonymous, how.pages.full_disclosure) = (asked.anonymous, asked.full_disclosure);
    how.pages.language = match asked.lang {
        LanguageName::En => Language::English,
        LanguageName::ZhTw => Language::TraditionalChinese,
    };
    how.pages.paper = match asked.paper {
        PaperName::A4 => PaperSize::A4,
        PaperName::Letter => PaperSize::Letter,
    };
    how
}

/// Files are reported side by side. One that fails does not stop the others.
pub(crate) fn report(asked: &Report, json: bool) -> Result<bool> {
    let mut found = asked.unpacking.cases(&asked.files, |path| asked.reading.input(path));
    asked.correcting.apply_to(&mut found.all)?;
    if found.all.len() > 1 && asked.name.is_some() {
        bail!(
            "--name would put one name on {} reports. Leave it out, or give one recording.",
            found.all.len()
        );
    }
    let how = reporting(asked);
    let jobs: Vec<_> = found.all.iter().zip(outputs(asked, &found.all)?).collect();
    let are_all_done = side_by_side::each(
        &jobs,
        |(case, out), progress| make(case, out, &how, progress).map_err(with_force),
        |(case, out), desk| {
            let info = &desk.analysis().info;
            cases::tell_of_corrections(&desk);
            warn(&case.origin, &info.description.warnings, &info.settings);
            let mut object =
                json!({"file": case.origin.to_string_lossy(), "written": out.to_string_lossy()});
            if let Some(name) = &case.name_in_archive {
                object["recording"] = json!(name);
            }
            let said =
                if json { object.to_string() } else { format!("Wrote {}", words::shown(out)) };
            Ok(writeln!(stdout(), "{said}")?)
        },
    );
    Ok(found.is_whole && are_all_done)
}

/// Where each report goes. No two go to the same place.
fn outputs(asked: &Report, cases: &[Case]) -> Result<Vec<PathBuf>> {
    let is_pdf = |path: &Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("pdf"));
    let is_batch = cases.len() > 1 || asked.files.len() > 1 || asked.files[0].is_dir();
    let folder = match &asked.output {
        _ if cases.is_empty() => return Ok(Vec::new()),
        Some(out) if out.is_dir() || !is_pdf(out) && (is_batch || out.extension().is_none()) => {
            let made = std::fs::create_dir_all(out);
            made.with_context(|| {
                format!("{}: the folder could not be made. Choose another.", out.display())
            })?;
            Some(out)
        }
        Some(_) if cases.len() > 1 => return Err(cases::several(cases, ", or give -o a folder")),
        Some(out) => return Ok(vec![out.clone()]),
        None => None,
    };
    let mut taken = HashSet::new();
    let output = |case: &Case| {
        let stem = |name: &Path| name.file_stem().unwrap_or_default().to_owned();
        let mut name = stem(&case.origin);
        let is_alone = cases.iter().filter(|it| it.origin == case.origin).count() == 1;
        if let Some(inner) =
            case.name_in_archive.as_ref().filter(|_| !is_alone || asked.unpacking.chooses())
        {
            name.push("-");
            name.push(stem(Path::new(inner)));
        }
        let numbered = |number: usize| {
            let mut name = name.clone();
            name.push(if number == 1 { ".pdf".to_owned() } else { format!("-{number}.pdf") });
            folder.map_or_else(|| case.origin.with_file_name(&name), |folder| folder.join(&name))
        };
        // Some file systems take no note of case.
        let mut paths = (1..).map(numbered);
        paths.find(|path| taken.insert(path.to_string_lossy().to_lowercase())).unwrap_or_default()
    };
    Ok(cases.iter().map(output).collect())
}

/// Writes the report next to a demo's recording, under a name that is free.
pub(crate) fn beside(recording: &Path) -> Result<(Desk, PathBuf), Error> {
    let endings =
        ["pdf".to_owned()].into_iter().chain((2..100).map(|number| format!("{number}.pdf")));
    let free = endings.map(|it| recording.with_extension(it)).find(|it| !it.exists());
    let out = free.unwrap_or_else(|| recording.with_extension("pdf"));
    let mut how = Reporting::default();
    how.pages.name = Some("None: a demo on a virtual board".to_owned());
    let bar = side_by_side::progress_bar(1);
    let desk = make(&Case::at(recording)?, &out, &how, &mut side_by_side::shown_on(&bar));
    bar.finish_and_clear();
    Ok((desk?, out))
}

fn make(case: &Case, out: &Path, how: &Reporting, progress: Progress) -> Result<Desk, Error> {
    how.check(&case.input, out)?;
    let document = case.open()?;
    let desk = Desk::open(case.clone(), &document, progress)?;
    desk.report(&document, out, how)?;
    Ok(desk)
}
