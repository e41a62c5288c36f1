//! `leadline report`, and the report that ends a demo.

use std::io::{Write, stdout};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use leadline_monitor::Error;
use leadline_monitor::files::{Analysis, Input, Language, NamedFilter, PaperSize, Reporting};
use leadline_monitor::review::Document;
use serde_json::json;

use crate::arguments::{Measuring, Replacing, filter_help};
use crate::files::{warn, with_force};
use crate::words;

#[derive(Args)]
pub(crate) struct Report {
    /// A recording, a signal file, or with --signal rr a list of intervals
    file: PathBuf,
    /// The PDF to write [default: FILE, ending in .pdf]
    #[arg(short, long, alias = "out", value_name = "OUT.pdf")]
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

pub(crate) fn report(asked: &Report, json: bool) -> Result<()> {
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
    let out = asked.output.clone().unwrap_or_else(|| asked.file.with_extension("pdf"));
    let analysis = make(&asked.reading.input(&asked.file), &out, &how).map_err(with_force)?;
    warn(&asked.file, &analysis.info.description.warnings, &analysis.info.settings);
    let said = match json {
        true => json!({"file": asked.file.to_string_lossy(), "written": out.to_string_lossy()})
            .to_string(),
        false => format!("Wrote {}", words::shown(&out)),
    };
    Ok(writeln!(stdout(), "{said}")?)
}

/// Writes the report next to a demo's recording, under a name that is free.
pub(crate) fn beside(recording: &Path) -> Result<(Analysis, PathBuf), Error> {
    let endings =
        ["pdf".to_owned()].into_iter().chain((2..100).map(|number| format!("{number}.pdf")));
    let free = endings.map(|it| recording.with_extension(it)).find(|it| !it.exists());
    let out = free.unwrap_or_else(|| recording.with_extension("pdf"));
    let mut how = Reporting::default();
    how.pages.name = Some("None: a demo on a virtual board".to_owned());
    Ok((make(&recording.into(), &out, &how)?, out))
}

fn make(input: &Input, out: &Path, how: &Reporting) -> Result<Analysis, Error> {
    how.check(input, out)?;
    let (document, bar) = (Document::open(input)?, crate::analyze::progress_bar(1000));
    let analysis = document.analyze(&mut |done| {
        bar.set_position((done * 1000.0) as u64);
        !crate::following::is_interrupted()
    });
    bar.finish_and_clear();
    let analysis = analysis?;
    document.report(analysis.found(), out, how)?;
    Ok(analysis)
}
