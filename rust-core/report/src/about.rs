//! The patient's details, and what they wrote of the recording besides symptoms.

use jiff::civil::Date;
use leadline_assessment::{Person, Review, Sex, say};
use leadline_records::Event;
use leadline_records::recording::{Journal, LogEntry, LogKind};

use crate::page::{BODY, SMALL, WIDTH};
use crate::sheet::{Column, Sheet};

/// Longer notes would push the result down the first page.
const MOST_OPENING_LINES: usize = 3;
const MOST_FILE_NOTES: usize = 200;

/// Known fibrillation stays, as the advice rests on it.
pub(crate) fn without_identity(person: &Person) -> Person {
    let mut nobody = Person::default();
    nobody.has_known_af = person.has_known_af;
    nobody
}

/// Conditions are numbered in the place of their names, so that they can still be compared.
pub(crate) fn without_words(journal: &Journal) -> Journal {
    let mut names = Vec::new();
    let mut number = |name: &mut String| {
        if !names.contains(name) {
            names.push(name.clone());
        }
        *name = format!("#{}", 1 + names.iter().take_while(|known| *known != name).count());
    };
    let mut silent = Journal::default();
    silent.programme.clone_from(&journal.programme);
    if let Some(programme) = &mut silent.programme {
        programme.cues.iter_mut().for_each(|cue| number(&mut cue.name));
        programme.training.iter_mut().for_each(|training| training.muscle.clear());
    }
    silent.log.clone_from(&journal.log);
    for entry in &mut silent.log {
        match entry.kind {
            LogKind::Marker => number(&mut entry.text),
            _ => entry.text.clear(),
        }
    }
    silent
}

/// Anything that a reviewer types may name the patient.
pub(crate) fn without_captions(review: &Review) -> Review {
    let mut silent = Review::default();
    silent.has_only_chosen_strips = review.has_only_chosen_strips;
    silent.strips.clone_from(&review.strips);
    silent.strips.iter_mut().for_each(|strip| strip.caption.clear());
    silent
}

pub(crate) fn referral(sheet: &mut Sheet) {
    let Some(review) = &sheet.options.review else { return };
    let language = sheet.language;
    let indication =
        given(&review.indication).map(|text| say!(language, "report-indication", text));
    let referrer = given(&review.referrer).map(|text| say!(language, "report-referrer", text));
    write(sheet, [Some(language.list(indication.into_iter().chain(referrer)))]);
}

/// What another program or its user noted in the file, as EDF+ allows.
pub(crate) fn file_notes(sheet: &mut Sheet, events: &[Event]) {
    let (language, clock) = (sheet.language, sheet.clock);
    let notes: Vec<_> = events.iter().filter(|it| matches!(it, Event::Note { .. })).collect();
    if notes.is_empty() {
        return;
    }
    let columns = [
        Column::text(language.word("report-time"), 33.0),
        Column::text(language.word("diary-other-entry"), WIDTH - 63.0),
        Column::number(language.word("report-length"), 30.0),
    ];
    let rows = notes.iter().take(MOST_FILE_NOTES).map(|note| {
        let (start_s, end_s) = note.span_s();
        let length = (end_s > start_s).then(|| language.length(end_s - start_s));
        vec![clock.in_full(start_s), note.text(), length.unwrap_or_default()]
    });
    sheet.heading(language.word("report-file-notes"), 10.0);
    sheet.table(&columns, rows);
    if let Some(more @ 1..) = notes.len().checked_sub(MOST_FILE_NOTES) {
        sheet.paragraph(&say!(language, "report-later-marks-not-shown", more), SMALL);
    }
}

/// The age is that on `day`.
pub(crate) fn patient(sheet: &mut Sheet, day: Option<Date>) {
    let Some(person) = &sheet.options.person else { return };
    let language = sheet.language;
    let born = person.born().map(|date| match day.and_then(|day| person.age_on(day)) {
        Some(years) => say!(language, "report-born-aged", date, years),
        None => say!(language, "report-born", date),
    });
    let sex = person.sex.map(|sex| match sex {
        Sex::Female => say!(language, "report-female"),
        Sex::Male => say!(language, "report-male"),
        Sex::Other => say!(language, "report-other-sex"),
    });
    let number =
        given(&person.record_number).map(|text| say!(language, "report-record-number", text));
    let known_af = person.has_known_af.then(|| say!(language, "report-known-af"));
    let conditions =
        language.list(known_af.into_iter().chain([person.conditions.trim().to_owned()]));
    let lines = [
        Some(language.list([born, sex, number].into_iter().flatten())),
        given(&conditions).map(|text| say!(language, "report-conditions", text)),
        given(&person.medicines).map(|text| say!(language, "report-medicines", text)),
    ];
    write(sheet, lines);
}

/// Gives the notes back if they are too long for the first page.
pub(crate) fn title_and_notes<'a>(sheet: &mut Sheet<'a>, file_name: &str) -> Option<&'a str> {
    let journal = sheet.options.journal.as_ref()?;
    let language = sheet.language;
    // A file from elsewhere is titled with its name, which the foot has already.
    let title = given(&journal.title).filter(|&title| title != file_name);
    let notes = given(&journal.notes);
    let lines = |text: &str| sheet.fonts.wrap(text, BODY, WIDTH, usize::MAX).len();
    let later = notes.filter(|text| lines(text) > MOST_OPENING_LINES);
    let notes = match later {
        Some(_) => Some(say!(language, "report-notes-follow")),
        None => notes.map(|text| say!(language, "report-notes", text)),
    };
    write(sheet, [title.map(|text| say!(language, "report-title", text)), notes]);
    later
}

pub(crate) fn long_notes(sheet: &mut Sheet, notes: Option<&str>) {
    let Some(notes) = notes else { return };
    sheet.heading(sheet.language.word("report-notes-heading"), 15.0);
    notes.lines().filter_map(given).for_each(|line| sheet.paragraph(line, BODY));
}

/// Doses, sleep and breaks.
pub(crate) fn log(sheet: &mut Sheet) {
    let (language, clock) = (sheet.language, sheet.clock);
    if sheet.log().is_empty() {
        return;
    }
    let columns = [
        Column::text(language.word("report-time"), 33.0),
        Column::text(language.word("report-what-the-patient-noted"), WIDTH - 63.0),
        Column::number(language.word("report-length"), 30.0),
    ];
    let row = |entry: &LogEntry| {
        let length = entry.length_s.map(|seconds| language.length(seconds));
        let time = clock.date_and_minute(entry.start_s);
        vec![time, language.log_entry(entry), length.unwrap_or_default()]
    };
    sheet.heading(language.word("report-log"), 10.0);
    sheet.table(&columns, sheet.log().iter().map(row));
}

fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

fn write(sheet: &mut Sheet, lines: impl IntoIterator<Item = Option<String>>) {
    let lines: Vec<_> = lines.into_iter().flatten().filter(|line| !line.is_empty()).collect();
    lines.iter().for_each(|line| sheet.paragraph(line, BODY));
    if !lines.is_empty() {
        sheet.y += 1.0;
    }
}
