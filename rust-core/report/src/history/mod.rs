//! One person's recordings over weeks or months, summed up for a doctor.

mod plots;
mod tables;

use std::ops::RangeInclusive;

use jiff::civil::Date;
use leadline_assessment::{Period, ResultGroup, Visit, say};

use crate::ecg::{self, Excerpt};
use crate::fonts::Fonts;
use crate::frame::Frame;
use crate::numbers::percent;
use crate::page::{BLUE, BODY, GREY, SMALL};
use crate::sheet::Sheet;
use crate::{Clock, Error, Options, about, render, with_fonts};

const DAY_S: f64 = 86_400.0;

/// What a summary is made of.
pub struct History {
    /// Its first and last day.
    pub dates: RangeInclusive<Date>,
    /// The recordings, the earliest first.
    pub visits: Vec<Visit>,
    /// The strips that matter.
    pub excerpts: Vec<Excerpt>,
    /// Whether the recordings came from a virtual board.
    pub is_demo: bool,
}

/// Makes the summary. It cannot be anonymous, as it is all about dates.
pub fn history_pdf(history: &History, options: &Options) -> Result<Vec<u8>, Error> {
    let options = Options { name: options.patient_name(), ..options.clone() };
    with_fonts(|fonts| make(history, &options, fonts))
}

fn make(history: &History, options: &Options, fonts: &Fonts) -> Result<Vec<u8>, Error> {
    let (first, last) = history.dates.clone().into_inner();
    let length_s = f64::from((last - first).get_days() + 1) * DAY_S;
    let clock = Clock::new(Some(first.into()), length_s);
    let frame = Frame::of_history(history, options, fonts);
    let mut sheet = Sheet::new(fonts, options, clock, frame.foot_mm());
    let periods = Period::all(&history.visits, history.dates.clone());
    frame.open(&mut sheet);
    about::patient(&mut sheet, Some(last));
    banner(&mut sheet, history);
    plots::write(&mut sheet, history, &periods, length_s);
    tables::periods(&mut sheet, &periods);
    strips(&mut sheet, &history.excerpts);
    tables::visits(&mut sheet, &history.visits);

    let pages = sheet.take_pages();
    let count = pages.len();
    let mut pdf = render::Pdf::new(fonts, options, &frame.title);
    for (number, mut page) in (1..).zip(pages) {
        frame.surround(&mut page, number, count);
        pdf.add(&page);
    }
    pdf.finish()
}

fn banner(sheet: &mut Sheet, history: &History) {
    let language = sheet.language;
    let visits = &history.visits;
    let whole = Period::of(visits, history.dates.clone());
    let by_finding = Visit::by_finding(visits);
    let mut latest = by_finding.iter().filter_map(|all| all.last());
    let time_of = |at: usize| visits[at].started.strftime("%F %R");

    let mut said = Vec::new();
    let (headline, colour) = match latest.next() {
        Some(&(at, point)) => {
            said.push(say!(language, "history-gravest-on", time = time_of(at)));
            let colour = visits[at].digest.as_ref().map_or(GREY, |it| ecg::colour_of(it.urgency));
            (point.headline(language).to_owned(), colour)
        }
        None if whole.read_s > 0.0 => (say!(language, "history-no-finding"), BLUE),
        None => (say!(language, "history-not-known"), GREY),
    };
    for &(at, point) in latest.filter(|(_, point)| point.is_remarkable) {
        let headline = point.headline(language);
        said.push(say!(language, "history-also", headline, time = time_of(at)));
    }
    let digests = visits.iter().filter_map(|visit| visit.digest.as_ref());
    let count = digests.filter(|it| it.has_af()).count();
    if let Some(share) = whole.af_share().filter(|_| count > 0).map(percent) {
        let read = language.length(whole.read_s);
        said.push(say!(language, "history-af", count, all = visits.len(), share, read));
    }
    let counts = ResultGroup::ALL.iter().filter_map(|&group| {
        let count = visits.iter().filter(|visit| visit.group() == group).count();
        (count > 0).then(|| say!(language, "history-count", name = group.name(language), count))
    });
    let mut paragraphs = vec![
        (language.sentences(said), BODY.bold()),
        (language.list(counts), BODY),
        (say!(language, "history-between"), BODY),
        (language.not_looked_for(true), SMALL),
    ];
    paragraphs.retain(|(text, _)| !text.is_empty());
    sheet.banner_with(&headline, &paragraphs, colour);
}

fn strips(sheet: &mut Sheet, excerpts: &[Excerpt]) {
    let Some(first) = excerpts.first() else { return };
    let language = sheet.language;
    sheet.heading(language.word("history-strips"), first.height_mm(sheet) + 11.0);
    sheet.paragraph(language.word("history-strip-choice"), SMALL);
    sheet.paragraph(ecg::letters(language), SMALL);
    excerpts.iter().for_each(|excerpt| excerpt.draw(sheet));
}
